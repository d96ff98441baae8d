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
    bin       big                     3703.70367  Obj                              1 
    bin       need                            -1 
    max       same                            -2  Obj                             -4 
    max       big                     6172.83945  cap                              1 
    RHS       Obj                              0  floor                           -1 
    RHS       band                             2  big                     9876.54312 
    gen       Obj                              1  floor                            1 
    gen       big                     12345.6789 
    INTEND    'MARKER'                            'INTEND'                           
    st        need                             1  Obj                             -3 
    st        band                            -1  cap                              1 
    st        big                     1234.56789 
    end       same                             1  cap                              1 
    end       big                     2469.13578  Obj                             -2 
    name      big                     4938.27156  Obj                         -1e-05 
    free      band                             1  big                     7407.40734 
    free      Obj                            2.5 
    bounds    Obj                             -1  big                     8641.97523 
    inf       Obj                           -0.5  big                    11111.11101 
    x[1,a     Obj                              0 
RHS
    RHS       cap                              8  need                          -2.5 
    RHS       same                             1  band                           7.5 
    RHS       floor                          2.5  big                        1000000 
    RHS       empty                            3  Obj                             10 
RANGES
    RANGE     band                           5.5 
BOUNDS
 BV Bound     max                                
 PL Bound     RHS                                
 LO Bound     bin                             -5 
 UP Bound     bin                              9 
 PL Bound     gen                                
 FR Bound     end                                
 LO Bound     free                             2 
 PL Bound     free                               
 MI Bound     bounds                             
 UP Bound     bounds                          -1 
 LO Bound     st                              -3 
 UP Bound     st                               4 
 FX Bound     inf                            1.5 
 UP Bound     name                             1 
 PL Bound     x[1,a                              
ENDATA