Optimal - objective value -1110.00000000
      0 v_end                                      0                       0
      1 v_st                                       2                      -1
      2 v_bin                                      3                      -2
      3 v_e1                                       4                      -5
      4 v_inflow                                   5                      -6
      5 v_name                                     6                      -7
      6 v_Model                                    6                       0
      7 v_model_2                                  8                      -1
      8 grosse                                     9                     -10
      9 u4ea7u91cf                                10                     -11
     10 x_lo                                      11                    -3.6
     11 x_hi                                      11                    -8.4
     12 x_lo_2                                    12                     -13
     13 a_very_long_name_that_hdq0yq              13                     -14
     14 a_very_long_name_that_stnger              14                     -15
