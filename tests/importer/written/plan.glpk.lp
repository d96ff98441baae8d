\* Problem: plan *\

Maximize
 gain: + 3 x + 2 y(1,2) - n + 1e-05 e_1 + 4 b - 2.5 stock + debt
 + 0.5 fixed - trucks
\* constant term = 10 *\

Subject To
 cap: + x + y(1,2) + b <= 8
 need: + x - n >= -2.5
 same: + y(1,2) - 2 b = 1
 band: - x + stock + 2 crew - ~r_5 = 2
 floor: - crew + trucks >= 2.5
 empty: 0 x <= 3

Bounds
 0 <= ~r_5 <= 5.5
 -3 <= x <= 4
 y(1,2) free
 -5 <= n <= 9
 0 <= e_1 <= 1
 0 <= b <= 1
 stock >= 2
 -Inf <= debt <= -1
 fixed = 1.5

Generals
 n
 b
 crew
 trucks

End
