*SENSE:Minimize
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
    RHS       band_lo    2.000000000000e+00
    RHS       band_hi    2.000000000000e+00
    RHS       floor_lo  -1.000000000000e+00
    RHS       big_hi     9.876543120000e+03
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    bin       need_lo   -1.000000000000e+00
    bin       big_hi     3.703703670000e+03
    bin       OBJ        1.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    bounds    big_hi     8.641975230000e+03
    bounds    OBJ       -1.000000000000e+00
    end       cap_hi     1.000000000000e+00
    end       same       1.000000000000e+00
    end       big_hi     2.469135780000e+03
    end       OBJ       -2.000000000000e+00
    free      band_lo    1.000000000000e+00
    free      band_hi    1.000000000000e+00
    free      big_hi     7.407407340000e+03
    free      OBJ        2.500000000000e+00
    MARK      'MARKER'                 'INTORG'
    gen       floor_lo   1.000000000000e+00
    gen       big_hi     1.234567890000e+04
    gen       OBJ        1.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    inf       big_hi     1.111111101000e+04
    inf       OBJ       -5.000000000000e-01
    MARK      'MARKER'                 'INTORG'
    max       cap_hi     1.000000000000e+00
    max       same      -2.000000000000e+00
    max       big_hi     6.172839450000e+03
    max       OBJ       -4.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    name      big_hi     4.938271560000e+03
    name      OBJ       -1.000000000000e-05
    st        cap_hi     1.000000000000e+00
    st        need_lo    1.000000000000e+00
    st        band_lo   -1.000000000000e+00
    st        band_hi   -1.000000000000e+00
    st        big_hi     1.234567890000e+03
    st        OBJ       -3.000000000000e+00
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
 LO BND       RHS        0.000000000000e+00
 LO BND       bin       -5.000000000000e+00
 UP BND       bin        9.000000000000e+00
 MI BND       bounds  
 UP BND       bounds    -1.000000000000e+00
 FR BND       end     
 LO BND       free       2.000000000000e+00
 LO BND       gen        0.000000000000e+00
 FX BND       inf        1.500000000000e+00
 BV BND       max     
 UP BND       name       1.000000000000e+00
 LO BND       st        -3.000000000000e+00
 UP BND       st         4.000000000000e+00
ENDATA
