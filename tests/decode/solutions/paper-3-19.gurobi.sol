# Solution for model z
# Objective value = 5.0712060701743394e+02
x1_neg_lo -7.2080485931401583e+01
x1_neg_hi -7.2080485931401569e+01
x1_pos_lo 0
x1_pos_hi 0
x2_neg_lo -9.5671287701207746e+01
x2_neg_hi -9.5671287701207746e+01
x2_pos_lo 0
x2_pos_hi 0
x3_neg_lo 0
x3_pos_hi 0
x4_hi 0
x3_neg_hi 0
x3_pos_lo 0
x4_lo 0
x1_is_pos 0
x2_is_pos 0
x3_is_pos 0
