NAME plan
OBJSENSE MAX
ROWS
 N  OBJ
 L  cap     
 G  need    
 E  same    
 E  band    
 G  floor   
 L  big     
 L  empty   
COLUMNS
    x         OBJ       3
    x         cap       1
    x         need      1
    x         band      -1
    x         big       1234.56789
    y(1,2)    OBJ       2
    y(1,2)    cap       1
    y(1,2)    same      1
    y(1,2)    big       2469.13578
    MARKER    'MARKER'                 'INTORG'
    n         OBJ       -1
    n         need      -1
    n         big       3703.70367
    MARKER    'MARKER'                 'INTEND'
    e_1       OBJ       1e-05
    e_1       big       4938.27156
    MARKER    'MARKER'                 'INTORG'
    b         OBJ       4
    b         cap       1
    b         same      -2
    b         big       6172.83945
    MARKER    'MARKER'                 'INTEND'
    stock     OBJ       -2.5
    stock     band      1
    stock     big       7407.40734
    debt      OBJ       1
    debt      big       8641.97523
    MARKER    'MARKER'                 'INTORG'
    crew      band      2
    crew      floor     -1
    crew      big       9876.54312
    MARKER    'MARKER'                 'INTEND'
    fixed     OBJ       0.5
    fixed     big       11111.11101
    MARKER    'MARKER'                 'INTORG'
    trucks    OBJ       -1
    trucks    floor     1
    trucks    big       12345.6789
    MARKER    'MARKER'                 'INTEND'
    idle      OBJ       0
    Rgband    band      1
RHS
    RHS1      OBJ       -10
    RHS1      cap       8
    RHS1      need      -2.5
    RHS1      same      1
    RHS1      band      7.5
    RHS1      floor     2.5
    RHS1      big       1000000
    RHS1      empty     3
BOUNDS
* Note: variable lower bounds are 0 unless specified otherwise
 LO BND1      x         -3
 UP BND1      x         4
 FR BND1      y(1,2)  
 LO BND1      n         -5
 UP BND1      n         9
 UP BND1      e_1       1
 BV BND1      b       
 LO BND1      stock     2
 MI BND1      debt    
 UP BND1      debt      -1
 LI BND1      crew      0
 FX BND1      fixed     1.5
 LI BND1      trucks    0
 UP BND1      Rgband    5.5
ENDATA
