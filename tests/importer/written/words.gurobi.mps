NAME plan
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
    C0(4)     OBJ       -3
    C0(4)     cap       1
    C0(4)     need      1
    C0(4)     band      -1
    C0(4)     big       1234.56789
    C1(3)     OBJ       -2
    C1(3)     cap       1
    C1(3)     same      1
    C1(3)     big       2469.13578
    MARKER    'MARKER'                 'INTORG'
    I2(2)     OBJ       1
    I2(2)     need      -1
    I2(2)     big       3703.70367
    MARKER    'MARKER'                 'INTEND'
    C3(1)     OBJ       -1e-05
    C3(1)     big       4938.27156
    MARKER    'MARKER'                 'INTORG'
    B4(3)     OBJ       -4
    B4(3)     cap       1
    B4(3)     same      -2
    B4(3)     big       6172.83945
    MARKER    'MARKER'                 'INTEND'
    C5(2)     OBJ       2.5
    C5(2)     band      1
    C5(2)     big       7407.40734
    C6(1)     OBJ       -1
    C6(1)     big       8641.97523
    MARKER    'MARKER'                 'INTORG'
    I7(3)     band      2
    I7(3)     floor     -1
    I7(3)     big       9876.54312
    MARKER    'MARKER'                 'INTEND'
    C8(1)     OBJ       -0.5
    C8(1)     big       11111.11101
    MARKER    'MARKER'                 'INTORG'
    I9(2)     OBJ       1
    I9(2)     floor     1
    I9(2)     big       12345.6789
    MARKER    'MARKER'                 'INTEND'
    C10(0)    OBJ       0
    C11(1)    band      1
RHS
    RHS1      OBJ       10
    RHS1      cap       8
    RHS1      need      -2.5
    RHS1      same      1
    RHS1      band      7.5
    RHS1      floor     2.5
    RHS1      big       1000000
    RHS1      empty     3
BOUNDS
* Note: variable lower bounds are 0 unless specified otherwise
 LO BND1      C0(4)     -3
 UP BND1      C0(4)     4
 FR BND1      C1(3)   
 LO BND1      I2(2)     -5
 UP BND1      I2(2)     9
 UP BND1      C3(1)     1
 BV BND1      B4(3)   
 LO BND1      C5(2)     2
 MI BND1      C6(1)   
 UP BND1      C6(1)     -1
 LI BND1      I7(3)     0
 FX BND1      C8(1)     1.5
 LI BND1      I9(2)     0
 UP BND1      C11(1)    5.5
ENDATA
