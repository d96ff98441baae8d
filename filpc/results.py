"""The results of the Python API: views of an answer by the model's own names."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any, overload

from filpc.answer.answer import Answer, Finding, Objective
from filpc.base.errors import nearest
from filpc.base.extras import require
from filpc.interval_math.interval import Interval
from filpc.model.labels import quoted
from filpc.report import exports
from filpc.studies.compare import Candidate
from filpc.studies.sweep import Step

FilePath = str | PathLike[str]


@dataclass(frozen=True)
class Constraint:
    """A row's two sides at the answer. Its slack is negative if it fails."""

    lhs: Interval
    rhs: Interval
    slack: float


class _Outcome:
    def frame(self, name: str | None = None) -> Any:
        raise NotImplementedError

    def to_xlsx(self, path: FilePath) -> None:
        raise NotImplementedError


class Result(_Outcome):
    """What `Model.solve` and `Model.decode` return. `result["x1"]` is a variable's interval."""

    def __init__(self, answer: Answer, changes: tuple[str, ...] = (), title: str = "") -> None:
        self._answer = answer
        self.title = title or answer.title
        self.status: str = answer.status
        self.method: str = answer.method.name
        self.alpha: float | None = answer.alpha
        self.verified: bool = answer.verified
        self.objective: Objective | None = answer.objective
        self.violations: tuple[Finding, ...] = answer.violations
        self.conflict: tuple[Finding, ...] = answer.conflict
        self.runaway: tuple[Finding, ...] = answer.runaway
        self.notes: tuple[str, ...] = answer.notes
        self.box_is_feasible: bool | None = answer.box_is_feasible
        self.parts: Mapping[str, Result] = {k: Result(part) for k, part in answer.parts.items()}
        self.changes = changes

    @cached_property
    def variables(self) -> Mapping[str, Interval]:
        found = exports.variables_of(self._answer)
        return {name: Interval(*ends) for name, ends in found}

    @cached_property
    def constraints(self) -> Mapping[str, Constraint]:
        return {
            name: Constraint(Interval(*left), Interval(*right), slack)
            for name, left, right, slack in exports.rows_of(self._answer)
        }

    def __getitem__(self, key: str | tuple[object, ...]) -> Interval:
        if isinstance(key, tuple):
            key = f"{key[0]}[{','.join(quoted(str(label)) for label in key[1:])}]"
        if key in self.variables:
            return self.variables[key]
        if self._answer.values is None:
            raise KeyError(f"{key}: the status is {self.status}, so there are no values")
        near = next((name for name in self if name.startswith(f"{key}[")), None)
        near = near or nearest(str(key), self.variables)
        raise KeyError(f"{key}: did you mean {near}?" if near else key)

    def __iter__(self) -> Iterator[str]:
        return iter(self.variables)

    def report(self, everything: bool = False) -> str:
        """The tables that `filpc solve` prints; long ones are summarised unless `everything`."""
        from filpc.report.tables import answer_text

        return answer_text(self._answer, everything)

    def to_dict(self) -> dict[str, Any]:
        """The content of `--json`."""
        return exports.answer_json(self._answer)

    def to_csv(self) -> str:
        """The content of `--csv`."""
        return exports.answer_csv(self._answer)

    def plot(self, path: FilePath | None = None) -> Any:
        require("matplotlib", "plot")
        from filpc.report.plots import plot_answer

        plot_answer(self._answer, Path(path or ""))

    def __str__(self) -> str:
        return self.report()

    def __repr__(self) -> str:
        return f"<Result {self.status}: {self.objective}>"


class Sweep(_Outcome, Sequence[Result]):
    """What `Model.sweep` returns: a result for each alpha, with its `changes`."""

    def __init__(self, steps: Sequence[Step]) -> None:
        self._steps = steps
        self._results = [Result(step.answer, step.changes) for step in steps]

    def __len__(self) -> int:
        return len(self._results)

    @overload
    def __getitem__(self, at: int) -> Result: ...
    @overload
    def __getitem__(self, at: slice) -> Sequence[Result]: ...
    def __getitem__(self, at: int | slice) -> Result | Sequence[Result]:
        return self._results[at]

    def report(self, everything: bool = False) -> str:
        from filpc.report.tables import sweep_text

        return sweep_text(self._steps, everything)

    def to_dict(self) -> dict[str, Any]:
        return exports.sweep_json(self._steps)

    def to_csv(self) -> str:
        return exports.sweep_csv(self._steps)

    def plot(self, path: FilePath | None = None) -> Any:
        require("matplotlib", "plot")
        from filpc.report.plots import plot_sweep

        plot_sweep(self._steps, Path(path or ""))

    def __str__(self) -> str:
        return self.report()


class Comparison(_Outcome, Sequence[Result]):
    """What `Model.compare` returns: a result for each plan, with its `title`."""

    def __init__(self, candidates: Sequence[Candidate]) -> None:
        self._results = [Result(plan.answer, title=plan.title) for plan in candidates]

    def __len__(self) -> int:
        return len(self._results)

    def __getitem__(self, at: Any) -> Any:
        return self._results[at]

    def report(self, everything: bool = False) -> str:
        return "\n\n".join(f"{plan.title}\n{plan.report(everything)}" for plan in self)

    def to_dict(self) -> dict[str, Any]:
        return {"plans": [{"title": plan.title} | plan.to_dict() for plan in self]}

    def to_csv(self) -> str:
        raise NotImplementedError

    def plot(self, path: FilePath | None = None) -> Any:
        raise NotImplementedError
