\ LP format - for model browsing. Use MPS format to capture full model detail.
Minimize multi-objectives
  OBJ0: Priority=1 Weight=1 AbsTol=1e-06 RelTol=0
   x[a_b]
  OBJ1: Priority=0 Weight=1 AbsTol=1e-06 RelTol=0
   y[a-b,2020-01-01_00_00]
Subject To
 c[a_b]: x[a_b] + y[a-b,2020-01-01_00_00] + 1z <= 1e+100
Bounds
\ Note: variable lower bounds are 0 unless specified otherwise
 x[a_b] = 1
Binaries
 x[a_b]
End
