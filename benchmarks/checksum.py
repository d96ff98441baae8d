"""Print the sum of the sizes of a file's costs, entries and finite limits, as HiGHS reads them."""

import sys

import highspy
import numpy as np

highs = highspy.Highs()
highs.silent()
if highs.readModel(sys.argv[1]) == highspy.HighsStatus.kError:
    sys.exit(f"HiGHS cannot read {sys.argv[1]}")
lp = highs.getLp()
sizes = np.abs(np.concatenate([lp.col_cost_, lp.a_matrix_.value_, lp.row_lower_, lp.row_upper_]))
print(sizes[np.isfinite(sizes)].sum())
