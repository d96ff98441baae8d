# Solution for model total
# Objective value = 3.1830000000000005e+03
make_North_1_lo 131
make_North_1_hi 131
make_North_3_lo 141
make_North_3_hi 141
make_South_East_3_lo 0
make_South_East_3_hi 0
make_South_East_4_lo 0
make_South_East_4_hi 0
stock_1 84
stock_2 0
stock_3 121
stock_4 0
