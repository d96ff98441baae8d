objective value:                                  -70
v_gens                                              7 	(obj:-10)
