Columns
    Index Status        Lower        Upper       Primal         Dual  Name
        0                   0          inf                            x
        1                   0          inf                            y
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0                -inf            1                            row1
        1                   5          inf                            row2

Model status: Infeasible

Objective value: 0
