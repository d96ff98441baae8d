*SENSE:Maximize
NAME          plan
ROWS
 N  OBJ
 L  cap_hi
 G  need_lo
 E  same
 G  band_lo
 L  band_hi
 G  floor_lo
 L  big_hi
 L  empty_hi
COLUMNS
    MARK      'MARKER'                 'INTORG'
    b         cap_hi     1.000000000000e+00
    b         same      -2.000000000000e+00
    b         big_hi     6.172839450000e+03
    b         OBJ        4.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    crew      band_lo    2.000000000000e+00
    crew      band_hi    2.000000000000e+00
    crew      floor_lo  -1.000000000000e+00
    crew      big_hi     9.876543120000e+03
    MARK      'MARKER'                 'INTEND'
    debt      big_hi     8.641975230000e+03
    debt      OBJ        1.000000000000e+00
    e_1       big_hi     4.938271560000e+03
    e_1       OBJ        1.000000000000e-05
    fixed     big_hi     1.111111101000e+04
    fixed     OBJ        5.000000000000e-01
    MARK      'MARKER'                 'INTORG'
    n         need_lo   -1.000000000000e+00
    n         big_hi     3.703703670000e+03
    n         OBJ       -1.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    stock     band_lo    1.000000000000e+00
    stock     band_hi    1.000000000000e+00
    stock     big_hi     7.407407340000e+03
    stock     OBJ       -2.500000000000e+00
    MARK      'MARKER'                 'INTORG'
    trucks    floor_lo   1.000000000000e+00
    trucks    big_hi     1.234567890000e+04
    trucks    OBJ       -1.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    x         cap_hi     1.000000000000e+00
    x         need_lo    1.000000000000e+00
    x         band_lo   -1.000000000000e+00
    x         band_hi   -1.000000000000e+00
    x         big_hi     1.234567890000e+03
    x         OBJ        3.000000000000e+00
    y(1,2)    cap_hi     1.000000000000e+00
    y(1,2)    same       1.000000000000e+00
    y(1,2)    big_hi     2.469135780000e+03
    y(1,2)    OBJ        2.000000000000e+00
RHS
    RHS       cap_hi     8.000000000000e+00
    RHS       need_lo   -2.500000000000e+00
    RHS       same       1.000000000000e+00
    RHS       band_lo    2.000000000000e+00
    RHS       band_hi    7.500000000000e+00
    RHS       floor_lo   2.500000000000e+00
    RHS       big_hi     1.000000000000e+06
    RHS       empty_hi   3.000000000000e+00
BOUNDS
 BV BND       b       
 LO BND       crew       0.000000000000e+00
 MI BND       debt    
 UP BND       debt      -1.000000000000e+00
 UP BND       e_1        1.000000000000e+00
 FX BND       fixed      1.500000000000e+00
 LO BND       n         -5.000000000000e+00
 UP BND       n          9.000000000000e+00
 LO BND       stock      2.000000000000e+00
 LO BND       trucks     0.000000000000e+00
 LO BND       x         -3.000000000000e+00
 UP BND       x          4.000000000000e+00
 FR BND       y(1,2)  
ENDATA
