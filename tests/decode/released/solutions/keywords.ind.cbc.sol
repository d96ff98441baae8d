Optimal - objective value -3.00000000
      0 bins                   1                      -3
      1 gens                   0                      -2
      2 scenario               0                      -2
