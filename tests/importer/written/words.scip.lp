\ SCIP STATISTICS
\   Problem name     : _MPS_
\   Variables        : 11 (1 binary, 3 integer, 0 implicit integer, 7 continuous)
\   Constraints      : 7
Minimize
 Obj: -4 max +1 bin +1 gen -2 end +2.5 free -1 bounds -3 st -0.5 inf -1e-05 name -10
Subject to
 cap: +1 st +1 end +1 max <= +8
 need: +1 st -1 bin >= -2.5
 same: +1 end -2 max = +1
 band_lhs: -1 st +1 free +2 RHS >= +2
 band_rhs: -1 st +1 free +2 RHS <= +7.5
 floor: -1 RHS +1 gen >= +2.5
 big: +1234.56789 st +2469.13578 end +3703.70367 bin +4938.27156 name +6172.83945 max +7407.40734 free
  +8641.97523 bounds +9876.54312 RHS +11111.11101 inf +12345.6789 gen <= +1000000
 empty: <= +3
Bounds
 0 <= max <= 1
 -5 <= bin <= 9
 end free
 2 <= free
 -inf <= bounds <= -1
 -3 <= st <= 4
 1.5 <= inf <= 1.5
 0 <= name <= 1
Binaries
 max
Generals
 RHS bin gen
End
