Optimal - objective value -260.00000000
      0 gens                   2                     -90
      1 v_gens                 6                       0
      2 v_gens_2               0                       1
