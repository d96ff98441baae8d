"""The answer of a program that is not the plain lowering of its model."""

from dataclasses import replace

from filpc.answer.answer import Answer
from filpc.answer.conflict_in_program import conflict_in_program
from filpc.methods.method import Job
from filpc.methods.one_program import OneProgram
from filpc.program.linear_program import Program
from filpc.solver.outcome import Outcome


def bare_answer(method: OneProgram, job: Job, program: Program, outcome: Outcome) -> Answer:
    answer = method.answer(job._replace(explains=False), program, outcome, lambda *_: program)
    if outcome.status == "infeasible" and job.explains:
        return replace(answer, conflict=conflict_in_program(program, job.effort, outcome))
    return answer
