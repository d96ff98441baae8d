Columns
    Index Status        Lower        Upper       Primal         Dual  Name
        0     BS            0          150          131            0  make_North_1_lo
        1     BS            0          150          131            0  make_North_1_hi
        2     BS            0          150          141            0  make_North_3_lo
        3     BS            0          150          141            0  make_North_3_hi
        4     BS            0          150           -0            0  make_South_East_3_lo
        5     LB            0          150            0          1.7  make_South_East_3_hi
        6     LB            0          150            0        2.568  make_South_East_4_lo
        7     LB            0          150            0       10.892  make_South_East_4_hi
        8     BS            0          inf           84            0  stock_1
        9     LB            0          inf            0         1.08  stock_2
       10     BS            0          inf          121            0  stock_3
       11     LB            0          inf            0        13.48  stock_4
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0     FX           47           47           47         10.4  first
        1     FX           84           84           84        11.44  flow_2
        2     FX           20           20           20         11.4  flow_3
        3     FX          121          121          121        12.44  flow_4
        4     UB         -inf            0            0        -0.42  make_North_1_ord
        5     UB         -inf            0            0        -0.42  make_North_3_ord
        6     UB         -inf            0            0        -0.12  make_South_East_3_ord
        7     BS         -inf            0            0           -0  make_South_East_4_ord

Model status: Optimal

Objective value: 3183
