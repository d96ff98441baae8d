* Names escaped using: @
* FICO Xpress v9.9.1, Community, written 15:49:12, Dec 21, 2026
* Written from user model (presolvestate=0x680061)
NAME          noname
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
    st                __OBJ___          -3
    st                cap               1
    st                need              1
    st                band              -1
    st                big               1234.56789
    end               __OBJ___          -2
    end               cap               1
    end               same              1
    end               big               2469.13578
    bin               __OBJ___          1
    bin               need              -1
    bin               big               3703.70367
    name              __OBJ___          -1e-05
    name              big               4938.27156
    max               __OBJ___          -4
    max               cap               1
    max               same              -2
    max               big               6172.83945
    free              __OBJ___          2.5
    free              band              1
    free              big               7407.40734
    bounds            __OBJ___          -1
    bounds            big               8641.97523
    RHS               band              2
    RHS               floor             -1
    RHS               big               9876.54312
    inf               __OBJ___          -0.5
    inf               big               11111.11101
    gen               __OBJ___          1
    gen               floor             1
    gen               big               12345.6789
    x[1,a@20b]        __OBJ___          0
RHS
    RHS00001          __OBJ___          10
    RHS00001          cap               8
    RHS00001          need              -2.5
    RHS00001          same              1
    RHS00001          band              7.5
    RHS00001          floor             2.5
    RHS00001          big               1000000
    RHS00001          empty             3
RANGES
    RNG00001          band              5.5
BOUNDS
 UP BND00001          st                4
 LO BND00001          st                -3
 FR BND00001          end             
 UI BND00001          bin               9
 LO BND00001          bin               -5
 UP BND00001          name              1
 BV BND00001          max             
 LO BND00001          free              2
 UP BND00001          bounds            -1
 MI BND00001          bounds          
 LI BND00001          RHS               -0
 FX BND00001          inf               1.5
 LI BND00001          gen               -0
ENDATA
