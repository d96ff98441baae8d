* Problem:    plan
* Class:      MIP
* Rows:       7
* Columns:    10 (4 integer, 1 binary)
* Non-zeros:  21
* Format:     Fixed MPS
*
NAME          plan
ROWS
 N  gain
 L  cap
 G  need
 E  same
 E  band
 G  floor
 L  empty
COLUMNS
    x         gain                 3   cap                  1
    x         need                 1   band                -1
    y[1,2]    gain                 2   cap                  1
    y[1,2]    same                 1
    M0000001  'MARKER'                 'INTORG'
    n         gain                -1   need                -1
    M0000002  'MARKER'                 'INTEND'
    e_1       gain      1.0000000E-5
    M0000003  'MARKER'                 'INTORG'
    b         gain                 4   cap                  1
    b         same                -2
    M0000004  'MARKER'                 'INTEND'
    stock     gain              -2.5   band                 1
    debt      gain                 1
    M0000005  'MARKER'                 'INTORG'
    crew      band                 2   floor               -1
    M0000006  'MARKER'                 'INTEND'
    fixed     gain               0.5
    M0000007  'MARKER'                 'INTORG'
    trucks    gain                -1   floor                1
    M0000008  'MARKER'                 'INTEND'
RHS
    RHS1      cap                  8   need              -2.5
    RHS1      same                 1   band                 2
    RHS1      floor              2.5   empty                3
RANGES
    RNG1      band               5.5
BOUNDS
 LO BND1      x                   -3
 UP BND1      x                    4
 FR BND1      y[1,2]  
 LO BND1      n                   -5
 UP BND1      n                    9
 UP BND1      e_1                  1
 UP BND1      b                    1
 LO BND1      stock                2
 MI BND1      debt    
 UP BND1      debt                -1
 PL BND1      crew    
 FX BND1      fixed              1.5
 PL BND1      trucks  
ENDATA
