# Solution for model model
# Objective value = -3
bins 1
gens 0
scenario 0
