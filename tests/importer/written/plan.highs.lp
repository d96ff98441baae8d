\ File written by HiGHS .lp file handler
min
 obj: -3 x -2 y(1,2) +1 n -1.0000000000000001e-05 e_1 -4 b +2.5 stock -1 debt -0.5 fixed +1 trucks  +10
st
 cap: +1 x +1 y(1,2) +1 b <= +8
 need: +1 x -1 n >= -2.5
 same: +1 y(1,2) -2 b = +1
 bandlo: -1 x +1 stock +2 crew >= +2
 bandup: -1 x +1 stock +2 crew <= +7.5
 floor: -1 crew +1 trucks >= +2.5
 big: +1234.56789 x +2469.1357800000001 y(1,2) +3703.7036699999999 n +4938.2715600000001 e_1 +6172.8394500000004 b +7407.4073399999997 stock +8641.97523 debt +9876.5431200000003 crew +11111.111010000001 fixed +12345.678900000001 trucks <= +1000000
 empty: <= +3
bounds
 -3 <= x <= 4
 y(1,2) free
 -5 <= n <= 9
 e_1 <= 1
 b <= 1
 2 <= stock
 -inf <= debt <= -1
 fixed = 1.5
bin
 b
gen
 n
 crew
 trucks
semi
end
