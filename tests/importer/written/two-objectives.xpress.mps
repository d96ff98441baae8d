* FICO Xpress v9.9.1, Community, written 15:57:03, Dec 21, 2026
* Written from user model (presolvestate=0x680061)
NAME          noname
ROWS
 N  __OBJ___  0  1  0.001  0.001
 N  OBJ2      1  1  0.001  0.001
 G  R1      
COLUMNS
    x         __OBJ___  1
    x         R1        1
    y         OBJ2      1
    y         R1        1
RHS
    RHS00001  R1        1
BOUNDS
 UP BND00001  x         1
 UP BND00001  y         2
ENDATA
