\Written from user model (presolvestate=0x680061)
\Problem name: noname                                                           
\FICO Xpress v9.9.1, Community, written 15:49:12, Dec 21, 2026

Maximize
__OBJ___: 10 + 3 x + 2 y(1,2) - n + 1e-05 e_1 + 4 b - 2.5 stock + debt + 0.5 fixed
 - trucks + 0 idle

Subject To
cap: x + y(1,2) + b <= 8 
need: x - n >= -2.5 
same: y(1,2) - 2 b = 1 
band: - x + stock + 2 crew <= 7.5 
          - x + stock + 2 crew >= 2 
floor: - crew + trucks >= 2.5 
big: 1234.56789 x + 2469.13578 y(1,2) + 3703.70367 n + 4938.27156 e_1
          + 6172.83945 b + 7407.40734 stock + 8641.97523 debt + 9876.54312 crew
          + 11111.11101 fixed + 12345.6789 trucks <= 1000000 
empty: <= 3 

Bounds
-3 <= x <= 4 
y(1,2) free
-5 <= n <= 9 
e_1 <= 1 
stock >= 2 
-inf <= debt <= -1 
fixed = 1.5 

Generals
n crew trucks 

Binaries
b 

End
