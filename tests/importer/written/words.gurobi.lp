\ Model plan
\ LP format - for model browsing. Use MPS format to capture full model detail.
Minimize
  - 3 st - 2 end + bin - 1e-05 name - 4 max + 2.5 free - bounds - 0.5 inf
   + gen + 0 x[1,a_b] - 10 Constant
Subject To
 cap: st + end + max <= 8
 need: st - bin >= -2.5
 same: end - 2 max = 1
 band: - st + free + 2 RHS + Rgband = 7.5
 floor: - RHS + gen >= 2.5
 big: 1234.56789 st + 2469.13578 end + 3703.70367 bin + 4938.27156 name
   + 6172.83945 max + 7407.40734 free + 8641.97523 bounds + 9876.54312 RHS
   + 11111.11101 inf + 12345.6789 gen <= 1e+06
 empty: <= 3
Bounds
\ Note: variable lower bounds are 0 unless specified otherwise
 -3 <= st <= 4
 end free
 -5 <= bin <= 9
 name <= 1
 free >= 2
 -infinity <= bounds <= -1
 inf = 1.5
 Rgband <= 5.5
 Constant = 1
Binaries
 max
Generals
 bin RHS gen
End
