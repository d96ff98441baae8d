Problem:    model
Rows:       3
Columns:    5
Non-zeros:  14
Status:     OPTIMAL
Objective:  cost = 20.71984848 (MINimum)

   No.   Row name   St   Activity     Lower bound   Upper bound    Marginal
------ ------------ -- ------------- ------------- ------------- -------------
     1 weight       NS           100           100             =      0.188424 
     2 enough_protein
                    NL            18            18                     0.68447 
     3 little_fibre NU             6                           6      -1.65909 

   No. Column name  St   Activity     Lower bound   Upper bound    Marginal
------ ------------ -- ------------- ------------- ------------- -------------
     1 use_maize    B        10.2273             0           100 
     2 use_barley   NU            40             0            40    -0.0122121 
     3 use_wheat_bran
                    B        29.0606             0           100 
     4 use_soybean_meal
                    B        20.7121             0           100 
     5 use_fish_meal
                    NL             0             0             5      0.500894 

Karush-Kuhn-Tucker optimality conditions:

KKT.PE: max.abs.err = 1.42e-14 on row 1
        max.rel.err = 9.60e-17 on row 2
        High quality

KKT.PB: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

KKT.DE: max.abs.err = 0.00e+00 on column 0
        max.rel.err = 0.00e+00 on column 0
        High quality

KKT.DB: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

End of output
