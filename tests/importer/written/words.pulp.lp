\* plan *\
Minimize
OBJ: bin - bounds - 2 end + 2.5 free + gen - 0.5 inf - 4 max - 1e-05 name
 - 3 st
Subject To
band_hi: 2 RHS + free - st <= 7.5
band_lo: 2 RHS + free - st >= 2
big_hi: 9876.54312 RHS + 3703.70367 bin + 8641.97523 bounds + 2469.13578 end
 + 7407.40734 free + 12345.6789 gen + 11111.11101 inf + 6172.83945 max
 + 4938.27156 name + 1234.56789 st <= 1000000
cap_hi: end + max + st <= 8
_dummy: __dummy = 0
empty_hi: __dummy <= 3
floor_lo: - RHS + gen >= 2.5
need_lo: - bin + st >= -2.5
same: end - 2 max = 1
Bounds
 0 <= RHS
 -5 <= bin <= 9
 -inf <= bounds <= -1
 end free
 2 <= free
 0 <= gen
 inf = 1.5
 name <= 1
 -3 <= st <= 4
Generals
RHS
bin
gen
Binaries
max
End
