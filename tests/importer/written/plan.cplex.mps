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
    x         obj1                           -3
    x         cap                             1
    x         need                            1
    x         band                           -1
    x         big                    1234.56789
    y(1,2)    obj1                           -2
    y(1,2)    cap                             1
    y(1,2)    same                            1
    y(1,2)    big                    2469.13578
    MARK0000  'MARKER'                 'INTORG'
    n         obj1                            1
    n         need                           -1
    n         big                    3703.70367
    MARK0001  'MARKER'                 'INTEND'
    e_1       obj1                     -0.00001
    e_1       big                    4938.27156
    MARK0002  'MARKER'                 'INTORG'
    b         obj1                           -4
    b         cap                             1
    b         same                           -2
    b         big                    6172.83945
    MARK0003  'MARKER'                 'INTEND'
    stock     obj1                          2.5
    stock     band                            1
    stock     big                    7407.40734
    debt      obj1                           -1
    debt      big                    8641.97523
    MARK0004  'MARKER'                 'INTORG'
    crew      band                            2
    crew      floor                          -1
    crew      big                    9876.54312
    MARK0005  'MARKER'                 'INTEND'
    fixed     obj1                         -0.5
    fixed     big                   11111.11101
    MARK0006  'MARKER'                 'INTORG'
    trucks    obj1                            1
    trucks    floor                           1
    trucks    big                    12345.6789
    MARK0007  'MARKER'                 'INTEND'
    idle      obj1      0
RHS
    rhs       obj1                          -10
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
 LO bnd       x                              -3
 UP bnd       x                               4
 FR bnd       y(1,2)  
 LO bnd       n                              -5
 UP bnd       n                               9
 UP bnd       e_1                             1
 BV bnd       b       
 LO bnd       stock                           2
 MI bnd       debt    
 UP bnd       debt                           -1
 LI bnd       crew      0
 FX bnd       fixed                         1.5
 LI bnd       trucks    0
ENDATA
