* FICO Xpress v9.9.1, Community, written 15:49:12, Dec 21, 2026
* Written from user model (presolvestate=0x680061)
NAME          noname
OBJSENSE  MAXIMIZE
ROWS
 N  __OBJ___
 L  cap     
 G  need    
 E  same    
 L  band    
 G  floor   
 L  big     
 L  empty   
COLUMNS
    x         __OBJ___  3
    x         cap       1
    x         need      1
    x         band      -1
    x         big       1234.56789
    y(1,2)    __OBJ___  2
    y(1,2)    cap       1
    y(1,2)    same      1
    y(1,2)    big       2469.13578
    n         __OBJ___  -1
    n         need      -1
    n         big       3703.70367
    e_1       __OBJ___  1e-05
    e_1       big       4938.27156
    b         __OBJ___  4
    b         cap       1
    b         same      -2
    b         big       6172.83945
    stock     __OBJ___  -2.5
    stock     band      1
    stock     big       7407.40734
    debt      __OBJ___  1
    debt      big       8641.97523
    crew      band      2
    crew      floor     -1
    crew      big       9876.54312
    fixed     __OBJ___  0.5
    fixed     big       11111.11101
    trucks    __OBJ___  -1
    trucks    floor     1
    trucks    big       12345.6789
    idle      __OBJ___  0
RHS
    RHS00001  __OBJ___  -10
    RHS00001  cap       8
    RHS00001  need      -2.5
    RHS00001  same      1
    RHS00001  band      7.5
    RHS00001  floor     2.5
    RHS00001  big       1000000
    RHS00001  empty     3
RANGES
    RNG00001  band      5.5
BOUNDS
 UP BND00001  x         4
 LO BND00001  x         -3
 FR BND00001  y(1,2)  
 UI BND00001  n         9
 LO BND00001  n         -5
 UP BND00001  e_1       1
 BV BND00001  b       
 LO BND00001  stock     2
 UP BND00001  debt      -1
 MI BND00001  debt    
 LI BND00001  crew      -0
 FX BND00001  fixed     1.5
 LI BND00001  trucks    -0
ENDATA
