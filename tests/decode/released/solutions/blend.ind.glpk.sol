Problem:    model
Rows:       3
Columns:    5
Non-zeros:  14
Status:     OPTIMAL
Objective:  cost = 25.78610417 (MINimum)

   No.   Row name   St   Activity     Lower bound   Upper bound    Marginal
------ ------------ -- ------------- ------------- ------------- -------------
     1 weight       NS           100           100             =      0.205558 
     2 enough_protein
                    NL            18            18                    0.825052 
     3 little_fibre NU           5.6                         5.6      -1.57812 

   No. Column name  St   Activity     Lower bound   Upper bound    Marginal
------ ------------ -- ------------- ------------- ------------- -------------
     1 use_maize    B        21.6797             0           100 
     2 use_barley   NU            40             0            40    -0.0195792 
     3 use_wheat_bran
                    B        15.3177             0           100 
     4 use_soybean_meal
                    B        23.0026             0           100 
     5 use_fish_meal
                    NL             0             0             5       0.60941 

Karush-Kuhn-Tucker optimality conditions:

KKT.PE: max.abs.err = 1.42e-14 on row 1
        max.rel.err = 9.60e-17 on row 2
        High quality

KKT.PB: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

KKT.DE: max.abs.err = 1.11e-16 on column 5
        max.rel.err = 4.62e-17 on column 5
        High quality

KKT.DB: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

End of output
