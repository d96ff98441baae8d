"""Solve a file by a solver alone, and print its status and objective.

usage: solving_peer.py highs|relaxation|scip FILE
"""

import sys

peer, path = sys.argv[1:]
if peer == "scip":
    import pyscipopt

    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.readProblem(path)
    scip.optimize()
    print(scip.getStatus(), scip.getObjVal())
else:
    import highspy

    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("solve_relaxation", peer == "relaxation")
    highs.readModel(path)
    highs.run()
    print(highs.getModelStatus().name.removeprefix("k").lower(), highs.getObjectiveValue())
