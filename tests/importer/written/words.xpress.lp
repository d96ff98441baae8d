\Written from user model (presolvestate=0x680061)
\Names escaped using: @

\Problem name: noname                                                           
\FICO Xpress v9.9.1, Community, written 15:49:12, Dec 21, 2026

Minimize
__OBJ___: -10 - 3 @_st - 2 @_end + @_bin - 1e-05 name - 4 max + 2.5 free - @_bounds
 - 0.5 inf + @_gen + 0 x@5B1,a@20b@5D

Subject To
cap: @_st + @_end + max <= 8 
need: @_st - @_bin >= -2.5 
same: @_end - 2 max = 1 
band: - @_st + free + 2 RHS <= 7.5 
          - @_st + free + 2 RHS >= 2 
floor: - RHS + @_gen >= 2.5 
big: 1234.56789 @_st + 2469.13578 @_end + 3703.70367 @_bin + 4938.27156 name
          + 6172.83945 max + 7407.40734 free + 8641.97523 @_bounds
          + 9876.54312 RHS + 11111.11101 inf + 12345.6789 @_gen <= 1000000 
empty: <= 3 

Bounds
-3 <= @_st <= 4 
@_end free
-5 <= @_bin <= 9 
name <= 1 
free >= 2 
-inf <= @_bounds <= -1 
inf = 1.5 

Generals
@_bin RHS @_gen 

Binaries
max 

End
