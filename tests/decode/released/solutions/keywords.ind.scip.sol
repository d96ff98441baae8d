objective value:                                   -3
bins                                                1 	(obj:-3)
