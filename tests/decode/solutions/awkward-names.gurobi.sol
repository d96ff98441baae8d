# Solution for model model
# Objective value = -1110
v_end 0
v_st 2
v_bin 3
v_e1 4
v_inflow 5
v_name 6
v_Model 6
v_model_2 8
grosse 9
u4ea7u91cf 10
x_lo 11
x_hi 11
x_lo_2 12
a_very_long_name_that_hdq0yq 13
a_very_long_name_that_stnger 14
