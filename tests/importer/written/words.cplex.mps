* ENCODING=ISO-8859-1
NAME          
ROWS
 N  obj1    
 L  cap     
 G  need    
 E  same    
 G  band    
 G  floor   
 L  big     
 L  empty   
COLUMNS
    st        obj1                           -3
    st        cap                             1
    st        need                            1
    st        band                           -1
    st        big                    1234.56789
    end       obj1                           -2
    end       cap                             1
    end       same                            1
    end       big                    2469.13578
    MARK0000  'MARKER'                 'INTORG'
    bin       obj1                            1
    bin       need                           -1
    bin       big                    3703.70367
    MARK0001  'MARKER'                 'INTEND'
    name      obj1                     -0.00001
    name      big                    4938.27156
    MARK0002  'MARKER'                 'INTORG'
    max       obj1                           -4
    max       cap                             1
    max       same                           -2
    max       big                    6172.83945
    MARK0003  'MARKER'                 'INTEND'
    free      obj1                          2.5
    free      band                            1
    free      big                    7407.40734
    bounds    obj1                           -1
    bounds    big                    8641.97523
    MARK0004  'MARKER'                 'INTORG'
    RHS       band                            2
    RHS       floor                          -1
    RHS       big                    9876.54312
    MARK0005  'MARKER'                 'INTEND'
    inf       obj1                         -0.5
    inf       big                   11111.11101
    MARK0006  'MARKER'                 'INTORG'
    gen       obj1                            1
    gen       floor                           1
    gen       big                    12345.6789
    MARK0007  'MARKER'                 'INTEND'
    x[1,a b]  obj1      0
RHS
    rhs       obj1                           10
    rhs       cap                             8
    rhs       need                         -2.5
    rhs       same                            1
    rhs       band                            2
    rhs       floor                         2.5
    rhs       big                       1000000
    rhs       empty                           3
RANGES
    rng       band                          5.5
BOUNDS
 LO bnd       st                             -3
 UP bnd       st                              4
 FR bnd       end     
 LO bnd       bin                            -5
 UP bnd       bin                             9
 UP bnd       name                            1
 BV bnd       max     
 LO bnd       free                            2
 MI bnd       bounds  
 UP bnd       bounds                         -1
 LI bnd       RHS       0
 FX bnd       inf                           1.5
 LI bnd       gen       0
ENDATA
