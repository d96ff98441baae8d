"""Print the size of a file's optimum by HiGHS. With `relaxed`, integrality is left out."""

import sys

import highspy

highs = highspy.Highs()
highs.silent()
highs.setOptionValue("mip_rel_gap", 0.0)
highs.setOptionValue("solve_relaxation", "relaxed" in sys.argv[2:])
highs.readModel(sys.argv[1])
highs.run()
if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
    sys.exit(f"{sys.argv[1]} has no optimum")
# An MPS file holds a maximisation negated.
print(abs(highs.getObjectiveValue()))
