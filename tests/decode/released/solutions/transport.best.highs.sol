Model status
Optimal

# Primal solution values
Feasible
Objective 129770
# Columns 6
ship_Seattle_New_York 75
ship_Seattle_Chicago 285
ship_Seattle_Topeka 0
ship_San_Diego_New_York 233.75
ship_San_Diego_Chicago 0
ship_San_Diego_Topeka 261.25
# Rows 5
supply_Seattle 360
supply_San_Diego 495
demand_New_York 308.75
demand_Chicago 285
demand_Topeka 261.25

# Dual solution values
Feasible
# Columns 6
ship_Seattle_New_York 0
ship_Seattle_Chicago 0
ship_Seattle_Topeka 32
ship_San_Diego_New_York 0
ship_San_Diego_Chicago 8
ship_San_Diego_Topeka 0
# Rows 5
supply_Seattle 0
supply_San_Diego 0
demand_New_York 200
demand_Chicago 136
demand_Topeka 112

# Basis
HiGHS_basis_file v2
Valid
# Columns 6
ship_Seattle_New_York 1
ship_Seattle_Chicago 1
ship_Seattle_Topeka 0
ship_San_Diego_New_York 1
ship_San_Diego_Chicago 0
ship_San_Diego_Topeka 1
# Rows 5
supply_Seattle 2
supply_San_Diego 1
demand_New_York 0
demand_Chicago 0
demand_Topeka 0
