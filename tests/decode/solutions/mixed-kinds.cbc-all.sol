Optimal - objective value -349.00000000
      0 row1                    0                       0
      1 row2                  114                       0
      2 x_ord                   0                       0
      3 t_neg_cap              20                       0
      4 t_pos_cap               0                       0
      0 x_lo                   50                    -1.2
      1 x_hi                   50                    -4.2
      2 t_neg                 -20                     2.4
      3 t_pos                   0                     1.6
      4 n                     100                   -0.64
      5 open                    1                      33
      6 t_is_pos                0                       0
