NAME          no_name 
ROWS
 N  OBJROW
 L  cap
 G  need
 E  same
 L  band
 G  floor
 L  big
 L  empty
COLUMNS
    x         OBJROW    3.             cap       1.          
    x         need      1.             band       -1.        
    x         big       1234.56789  
    y(1,2)    OBJROW    2.             cap       1.          
    y(1,2)    same      1.             big       2469.13578  
    n         OBJROW     -1.           need       -1.        
    n         big       3703.70367  
    e_1       OBJROW            1e-5   big       4938.27156  
    b         OBJROW    4.             cap       1.          
    b         same       -2.           big       6172.83945  
    stock     OBJROW     -2.5          band      1.          
    stock     big       7407.40734  
    debt      OBJROW    1.             big       8641.97523  
    crew      band      2.             floor      -1.        
    crew      big       9876.54312  
    fixed     OBJROW    0.5            big       11111.11101 
    trucks    OBJROW     -1.           floor     1.          
    trucks    big       12345.6789  
RHS
    RHS       OBJROW     -10.          cap       8.          
    RHS       need       -2.5          same      1.          
    RHS       band      7.5            floor     2.5         
    RHS       big       1000000.       empty     3.          
RANGES
    RANGE     band      5.5         
BOUNDS
 LO BOUND     x          -3.        
 UP BOUND     x         4.          
 FR BOUND     y(1,2)           1e+30
 LO BOUND     n          -5.        
 UI BOUND     n         9.          
 UP BOUND     e_1       1.          
 BV BOUND     b         1.          
 LO BOUND     stock     2.          
 MI BOUND     debt            -1e+30
 UP BOUND     debt       -1.        
 UI BOUND     crew             1e+30
 FX BOUND     fixed     1.5         
 UI BOUND     trucks           1e+30
ENDATA
