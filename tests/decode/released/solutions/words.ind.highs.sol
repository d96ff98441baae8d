Model status
Optimal

# Primal solution values
Feasible
Objective -62.4
Objective_bound -62.4
MIP_rel_gap 0
# Columns 29
check_Cafe_neg_lo -3
check_Cafe_neg_hi -3
check_Cafe_pos_lo 0
check_Cafe_pos_hi 0
check_cafe_2_neg_lo 0
check_cafe_2_neg_hi 0
check_cafe_2_pos_lo 0
check_cafe_2_pos_hi 4
check_a_b_neg_lo 0
check_a_b_neg_hi 0
check_a_b_pos_lo 1
check_a_b_pos_hi 4
check_a_b_2_neg_lo 0
check_a_b_2_neg_hi 0
check_a_b_2_pos_lo 4
check_a_b_2_pos_hi 4
check_u062au0647u_u7yepz_neg_lo 0
check_u062au0647u_u7yepz_neg_hi 0
check_u062au0647u_u7yepz_pos_lo 4
check_u062au0647u_u7yepz_pos_hi 4
suchthat 0
stage 0
ints 0
pwl 0
check_Cafe_is_pos 0
check_cafe_2_is_pos 1
check_a_b_is_pos 1
check_a_b_2_is_pos 1
check_u062au0647u_u7yepz_is_pos 1
# Rows 21
cones 10.2
check_Cafe_neg_ord 0
check_cafe_2_neg_ord 0
check_a_b_neg_ord 0
check_a_b_2_neg_ord 0
check_u062au0647u_u7yepz_neg_ord 0
check_Cafe_pos_ord 0
check_cafe_2_pos_ord -4
check_a_b_pos_ord -3
check_a_b_2_pos_ord 0
check_u062au0647u_u7yepz_pos_ord 0
check_Cafe_neg_cap 3
check_cafe_2_neg_cap 3
check_a_b_neg_cap 3
check_a_b_2_neg_cap 3
check_u062au0647u_u7yepz_neg_cap 3
check_Cafe_pos_cap 0
check_cafe_2_pos_cap 0
check_a_b_pos_cap 0
check_a_b_2_pos_cap 0
check_u062au0647u_u7yepz_pos_cap 0

# Dual solution values
None

# Basis
HiGHS_basis_file v2
None
