Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0                   0           50           50               Continuous  x_lo
        1                   0           50           50               Continuous  x_hi
        2                 -20            0          -20               Continuous  t_neg
        3                   0           20            0               Continuous  t_pos
        4                   0          inf          100               Integer     n
        5                   0            1            1               Integer     open
        6                   0            1           -0               Integer     t_is_pos
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0                -inf            0 -2.77556e-15               row1
        1                -inf          114          114               row2
        2                -inf            0            0               x_ord
        3                -inf           20           20               t_neg_cap
        4                -inf            0            0               t_pos_cap

Model status: Optimal

Objective value: -349
Objective bound: -349
MIP rel gap: 0%
