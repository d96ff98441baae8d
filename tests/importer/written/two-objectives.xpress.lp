\Written from user model (presolvestate=0x680061)
\Problem name: noname                                                           
\FICO Xpress v9.9.1, Community, written 15:57:03, Dec 21, 2026

Minimize
__OBJ___:Priority=0 Weight=1 AbsTol=0.001 RelTol=0.001
 x
OBJ2: Priority=1 Weight=1 AbsTol=0.001 RelTol=0.001
 y

Subject To
R1: x + y >= 1 

Bounds
x <= 1 
y <= 2 

End
