objective value:                                 -260
gens                                                2 	(obj:-100)
v_gens                                              6 	(obj:-10)
