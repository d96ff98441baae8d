Infeasible - objective value -2.50000000
      0 x                      0                    -0.5
      1 y                    2.5                       0
