NAME        plan.cplex
ROWS
 N  obj1    
 L  cap     
 G  need    
 E  same    
 L  band    
 G  floor   
 L  big     
 L  empty   
COLUMNS
    x         obj1      -3
    x         cap       1
    x         need      1
    x         band      -1
    x         big       1234.56789
    y(1,2)    obj1      -2
    y(1,2)    cap       1
    y(1,2)    same      1
    y(1,2)    big       2469.1357800000001
    MARK0000  'MARKER'                 'INTORG'
    n         obj1      1
    n         need      -1
    n         big       3703.7036699999999
    MARK0001  'MARKER'                 'INTEND'
    e_1       obj1      -1.0000000000000001e-05
    e_1       big       4938.2715600000001
    MARK0002  'MARKER'                 'INTORG'
    b         obj1      -4
    b         cap       1
    b         same      -2
    b         big       6172.8394500000004
    MARK0003  'MARKER'                 'INTEND'
    stock     obj1      2.5
    stock     band      1
    stock     big       7407.4073399999997
    debt      obj1      -1
    debt      big       8641.97523
    MARK0004  'MARKER'                 'INTORG'
    crew      band      2
    crew      floor     -1
    crew      big       9876.5431200000003
    MARK0005  'MARKER'                 'INTEND'
    fixed     obj1      -0.5
    fixed     big       11111.111010000001
    MARK0006  'MARKER'                 'INTORG'
    trucks    obj1      1
    trucks    floor     1
    trucks    big       12345.678900000001
    MARK0007  'MARKER'                 'INTEND'
    idle      obj1      0
RHS
    RHS_V     obj1      -10
    RHS_V     cap       8
    RHS_V     need      -2.5
    RHS_V     same      1
    RHS_V     band      7.5
    RHS_V     floor     2.5
    RHS_V     big       1000000
    RHS_V     empty     3
RANGES
    RANGE     band      5.5
BOUNDS
 LO BOUND     x         -3
 UP BOUND     x         4
 FR BOUND     y(1,2)  
 LI BOUND     n         -5
 UI BOUND     n         9
 UP BOUND     e_1       1
 BV BOUND     b       
 LO BOUND     stock     2
 MI BOUND     debt    
 UP BOUND     debt      -1
 LI BOUND     crew      0
 FX BOUND     fixed     1.5
 LI BOUND     trucks    0
ENDATA
