# Solution for model model
# Objective value = -349
x_lo 50
x_hi 50
t_neg -20
t_pos 0
n 100
open 1
t_is_pos 0
