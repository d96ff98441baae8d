# Solution for model model
# Objective value = -260
gens 2
v_gens 6
v_gens_2 0
