\* plan *\
Maximize
OBJ: 4 b + debt + 1e-05 e_1 + 0.5 fixed - n - 2.5 stock - trucks + 3 x
 + 2 y(1,2)
Subject To
band_hi: 2 crew + stock - x <= 7.5
band_lo: 2 crew + stock - x >= 2
big_hi: 6172.83945 b + 9876.54312 crew + 8641.97523 debt + 4938.27156 e_1
 + 11111.11101 fixed + 3703.70367 n + 7407.40734 stock + 12345.6789 trucks
 + 1234.56789 x + 2469.13578 y(1,2) <= 1000000
cap_hi: b + x + y(1,2) <= 8
_dummy: __dummy = 0
empty_hi: __dummy <= 3
floor_lo: - crew + trucks >= 2.5
need_lo: - n + x >= -2.5
same: - 2 b + y(1,2) = 1
Bounds
 0 <= crew
 -inf <= debt <= -1
 e_1 <= 1
 fixed = 1.5
 -5 <= n <= 9
 2 <= stock
 0 <= trucks
 -3 <= x <= 4
 y(1,2) free
Generals
crew
n
trucks
Binaries
b
End
