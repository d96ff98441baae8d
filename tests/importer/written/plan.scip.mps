* SCIP STATISTICS
*   Problem name     : _MPS_
*   Variables        : 11 (1 binary, 3 integer, 0 implicit integer, 7 continuous)
*   Constraints      : 7
NAME          _MPS_
OBJSENSE
  MIN
ROWS
 N  Obj 
 L  cap 
 G  need 
 E  same 
 L  band 
 G  floor 
 L  big 
 L  empty 
COLUMNS
    INTSTART  'MARKER'                            'INTORG'                           
    n         big                     3703.70367  Obj                              1 
    n         need                            -1 
    b         same                            -2  Obj                             -4 
    b         big                     6172.83945  cap                              1 
    crew      Obj                              0  floor                           -1 
    crew      band                             2  big                     9876.54312 
    trucks    Obj                              1  floor                            1 
    trucks    big                     12345.6789 
    INTEND    'MARKER'                            'INTEND'                           
    x         need                             1  Obj                             -3 
    x         band                            -1  cap                              1 
    x         big                     1234.56789 
    y(1,2)    same                             1  cap                              1 
    y(1,2)    big                     2469.13578  Obj                             -2 
    e_1       big                     4938.27156  Obj                         -1e-05 
    stock     band                             1  big                     7407.40734 
    stock     Obj                            2.5 
    debt      Obj                             -1  big                     8641.97523 
    fixed     Obj                           -0.5  big                    11111.11101 
    idle      Obj                              0 
RHS
    RHS       cap                              8  need                          -2.5 
    RHS       same                             1  band                           7.5 
    RHS       floor                          2.5  big                        1000000 
    RHS       empty                            3  Obj                            -10 
RANGES
    RANGE     band                           5.5 
BOUNDS
 BV Bound     b                                  
 PL Bound     crew                               
 LO Bound     n                               -5 
 UP Bound     n                                9 
 PL Bound     trucks                             
 FR Bound     y(1,2)                             
 LO Bound     stock                            2 
 PL Bound     stock                              
 MI Bound     debt                               
 UP Bound     debt                            -1 
 LO Bound     x                               -3 
 UP Bound     x                                4 
 FX Bound     fixed                          1.5 
 UP Bound     e_1                              1 
 PL Bound     idle                               
ENDATA