objective value:                                   12
x_is_pos                                            5 	(obj:2.4)
