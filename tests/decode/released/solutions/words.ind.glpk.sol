Problem:    model
Rows:       21
Columns:    29 (7 integer, 5 binary)
Non-zeros:  64
Status:     INTEGER OPTIMAL
Objective:  subjectto = -62.4 (MINimum)

   No.   Row name        Activity     Lower bound   Upper bound
------ ------------    ------------- ------------- -------------
     1 cones                    10.2                        10.2 
     2 check_Cafe_neg_ord
                                   0                           0 
     3 check_cafe_2_neg_ord
                                   0                           0 
     4 check_a_b_neg_ord
                                   0                           0 
     5 check_a_b_2_neg_ord
                                   0                           0 
     6 check_u062au0647u_u7yepz_neg_ord
                                   0                           0 
     7 check_Cafe_pos_ord
                                   0                           0 
     8 check_cafe_2_pos_ord
                                  -4                           0 
     9 check_a_b_pos_ord
                                  -3                           0 
    10 check_a_b_2_pos_ord
                                   0                           0 
    11 check_u062au0647u_u7yepz_pos_ord
                                   0                           0 
    12 check_Cafe_neg_cap
                                   3                           3 
    13 check_cafe_2_neg_cap
                                   3                           3 
    14 check_a_b_neg_cap
                                   3                           3 
    15 check_a_b_2_neg_cap
                                   3                           3 
    16 check_u062au0647u_u7yepz_neg_cap
                                   3                           3 
    17 check_Cafe_pos_cap
                                   0                           0 
    18 check_cafe_2_pos_cap
                                   0                           0 
    19 check_a_b_pos_cap
                                   0                           0 
    20 check_a_b_2_pos_cap
                                   0                           0 
    21 check_u062au0647u_u7yepz_pos_cap
                                   0                           0 

   No. Column name       Activity     Lower bound   Upper bound
------ ------------    ------------- ------------- -------------
     1 check_Cafe_neg_lo
                                  -3            -3             0 
     2 check_Cafe_neg_hi
                                  -3            -3             0 
     3 check_Cafe_pos_lo
                                   0             0             4 
     4 check_Cafe_pos_hi
                                   0             0             4 
     5 check_cafe_2_neg_lo
                                   0            -3             0 
     6 check_cafe_2_neg_hi
                                   0            -3             0 
     7 check_cafe_2_pos_lo
                                   0             0             4 
     8 check_cafe_2_pos_hi
                                   4             0             4 
     9 check_a_b_neg_lo
                                   0            -3             0 
    10 check_a_b_neg_hi
                                   0            -3             0 
    11 check_a_b_pos_lo
                                   1             0             4 
    12 check_a_b_pos_hi
                                   4             0             4 
    13 check_a_b_2_neg_lo
                                   0            -3             0 
    14 check_a_b_2_neg_hi
                                   0            -3             0 
    15 check_a_b_2_pos_lo
                                   4             0             4 
    16 check_a_b_2_pos_hi
                                   4             0             4 
    17 check_u062au0647u_u7yepz_neg_lo
                                   0            -3             0 
    18 check_u062au0647u_u7yepz_neg_hi
                                   0            -3             0 
    19 check_u062au0647u_u7yepz_pos_lo
                                   4             0             4 
    20 check_u062au0647u_u7yepz_pos_hi
                                   4             0             4 
    21 suchthat                    0             0           2.5 
    22 stage                       0             0           2.5 
    23 ints         *              0             0             6 
    24 pwl          *              0             0             6 
    25 check_Cafe_is_pos
                    *              0             0             1 
    26 check_cafe_2_is_pos
                    *              1             0             1 
    27 check_a_b_is_pos
                    *              1             0             1 
    28 check_a_b_2_is_pos
                    *              1             0             1 
    29 check_u062au0647u_u7yepz_is_pos
                    *              1             0             1 

Integer feasibility conditions:

KKT.PE: max.abs.err = 1.78e-15 on row 1
        max.rel.err = 6.48e-17 on row 1
        High quality

KKT.PB: max.abs.err = 1.78e-15 on row 1
        max.rel.err = 1.59e-16 on row 1
        High quality

End of output
