\ Model plan
\ LP format - for model browsing. Use MPS format to capture full model detail.
Maximize
  3 x + 2 y(1,2) - n + 1e-05 e_1 + 4 b - 2.5 stock + debt + 0.5 fixed
   - trucks + 0 idle + 10 Constant
Subject To
 cap: x + y(1,2) + b <= 8
 need: x - n >= -2.5
 same: y(1,2) - 2 b = 1
 band: - x + stock + 2 crew + Rgband = 7.5
 floor: - crew + trucks >= 2.5
 big: 1234.56789 x + 2469.13578 y(1,2) + 3703.70367 n + 4938.27156 e_1
   + 6172.83945 b + 7407.40734 stock + 8641.97523 debt + 9876.54312 crew
   + 11111.11101 fixed + 12345.6789 trucks <= 1e+06
 empty: <= 3
Bounds
\ Note: variable lower bounds are 0 unless specified otherwise
 -3 <= x <= 4
 y(1,2) free
 -5 <= n <= 9
 e_1 <= 1
 stock >= 2
 -infinity <= debt <= -1
 fixed = 1.5
 Rgband <= 5.5
 Constant = 1
Binaries
 b
Generals
 n crew trucks
End
