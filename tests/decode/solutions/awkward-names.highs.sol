Model status
Optimal

# Primal solution values
Feasible
Objective -1110
# Columns 15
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
# Rows 3
r_RHS 5
r_Bounds 14
x_ord 0

# Dual solution values
Feasible
# Columns 15
v_end 0
v_st -1
v_bin -2
v_e1 -5
v_inflow -6
v_name -7
v_Model 0
v_model_2 -1
grosse -10
u4ea7u91cf -11
x_lo -3.6
x_hi -8.4
x_lo_2 -13
a_very_long_name_that_hdq0yq -14
a_very_long_name_that_stnger -15
# Rows 3
r_RHS -2
r_Bounds -8
x_ord 0

# Basis
HiGHS_basis_file v2
Valid
# Columns 15
v_end 1
v_st 2
v_bin 2
v_e1 2
v_inflow 2
v_name 2
v_Model 1
v_model_2 2
grosse 2
u4ea7u91cf 2
x_lo 2
x_hi 2
x_lo_2 2
a_very_long_name_that_hdq0yq 2
a_very_long_name_that_stnger 2
# Rows 3
r_RHS 2
r_Bounds 2
x_ord 1
