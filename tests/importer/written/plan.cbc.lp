\Problem name: no_name

Minimize
OBJROW: 3 x + 2 y(1,2) - n + 0.00001 e_1 + 4 b -2.50000 stock + debt + 0.50000 fixed - trucks
Subject To
cap:  x + y(1,2) + b <= 8
need:  x - n >= -2.50000
same:  y(1,2) -2 b = 1
band:  - x + stock + 2 crew <= 7.50000
band_low: - x + stock + 2 crew >= 2
floor:  - crew + trucks >= 2.50000
big:  1234.56789 x + 2469.13578 y(1,2) + 3703.70367 n + 4938.27156 e_1 + 6172.83945 b + 7407.40734 stock + 8641.97523 debt + 9876.54312 crew + 11111.11101 fixed + 12345.67890 trucks
 <= 1000000
empty:  <= 3
Bounds
 -3 <= x <= 4
 y(1,2) Free
 -5 <= n <= 9
 0 <= e_1 <= 1
 0 <= b <= 1
 2 <= stock
debt <= -1
 debt Free
 1.50000 <= fixed <= 1.50000
Integers
n b crew trucks 
End
