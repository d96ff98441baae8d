Problem:    model
Rows:       1
Columns:    3 (3 integer, 3 binary)
Non-zeros:  3
Status:     INTEGER OPTIMAL
Objective:  objective = -3 (MINimum)

   No.   Row name        Activity     Lower bound   Upper bound
------ ------------    ------------- ------------- -------------
     1 row1                        2                           3 

   No. Column name       Activity     Lower bound   Upper bound
------ ------------    ------------- ------------- -------------
     1 bins         *              1             0             1 
     2 gens         *              0             0             1 
     3 scenario     *              0             0             1 

Integer feasibility conditions:

KKT.PE: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

KKT.PB: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

End of output
