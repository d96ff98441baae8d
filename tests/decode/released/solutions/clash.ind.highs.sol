Model status
Optimal

# Primal solution values
Feasible
Objective -260
# Columns 3
gens 2
v_gens 6
v_gens_2 0
# Rows 1
cones 8

# Dual solution values
Feasible
# Columns 3
gens -90
v_gens 0
v_gens_2 1
# Rows 1
cones -10

# Basis
HiGHS_basis_file v2
Valid
# Columns 3
gens 2
v_gens 1
v_gens_2 0
# Rows 1
cones 2
