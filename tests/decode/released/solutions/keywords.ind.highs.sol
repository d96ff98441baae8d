Model status
Optimal

# Primal solution values
Feasible
Objective -3
Objective_bound -3
MIP_rel_gap 0
# Columns 3
bins 1
gens 0
scenario 0
# Rows 1
row1 2

# Dual solution values
None

# Basis
HiGHS_basis_file v2
None
