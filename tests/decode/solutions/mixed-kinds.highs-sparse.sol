Model status
Optimal

# Primal solution values
Feasible
Objective -349
Objective_bound -349
MIP_rel_gap 0
# Columns -5 sparse
x_lo 50 0
x_hi 50 1
t_neg -20 2
n 100 4
open 1 5
