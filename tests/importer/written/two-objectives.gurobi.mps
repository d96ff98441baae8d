NAME 
ROWS
 N  OBJ0       1  1  1e-06  0
 N  OBJ1       0  1  1e-06  0
 L  c0      
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    B0(1)     OBJ0      1
    B0(1)     c0        1
    MARKER    'MARKER'                 'INTEND'
    C1(1)     OBJ1      1
    C1(1)     c0        1
    C2(1)     c0        1
RHS
    RHS1      c0        1e+100
BOUNDS
* Note: variable lower bounds are 0 unless specified otherwise
 FX BND1      B0(1)     1
 BV BND1      B0(1)   
ENDATA
