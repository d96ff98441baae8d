\ SCIP STATISTICS
\   Problem name     : _MPS_
\   Variables        : 11 (1 binary, 3 integer, 0 implicit integer, 7 continuous)
\   Constraints      : 7
Minimize
 Obj: -4 b +1 n +1 trucks -2 y(1,2) +2.5 stock -1 debt -3 x -0.5 fixed -1e-05 e_1 +10
Subject to
 cap: +1 x +1 y(1,2) +1 b <= +8
 need: +1 x -1 n >= -2.5
 same: +1 y(1,2) -2 b = +1
 band_lhs: -1 x +1 stock +2 crew >= +2
 band_rhs: -1 x +1 stock +2 crew <= +7.5
 floor: -1 crew +1 trucks >= +2.5
 big: +1234.56789 x +2469.13578 y(1,2) +3703.70367 n +4938.27156 e_1 +6172.83945 b +7407.40734 stock +8641.97523 debt
  +9876.54312 crew +11111.11101 fixed +12345.6789 trucks <= +1000000
 empty: <= +3
Bounds
 0 <= b <= 1
 -5 <= n <= 9
 y(1,2) free
 2 <= stock
 -inf <= debt <= -1
 -3 <= x <= 4
 1.5 <= fixed <= 1.5
 0 <= e_1 <= 1
Binaries
 b
Generals
 crew n trucks
End
