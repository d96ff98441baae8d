\ENCODING=ISO-8859-1
\Problem name: 

Minimize
 obj1: - 3 st#0 - 2 _end#1 + bin#2 - 0.00001 name#3 - 4 max#4 + 2.5 free#5
       - bounds#6 - 0.5 inf#8 + gen#9 + 0 x(1,a_b)#10 - 10
Subject To
 cap#0:    st#0 + _end#1 + max#4 <= 8
 need#1:   st#0 - bin#2 >= -2.5
 same#2:   _end#1 - 2 max#4  = 1
 band#3:   - st#0 + free#5 + 2 RHS#7 - Rgband#3  = 2
 floor#4:  - RHS#7 + gen#9 >= 2.5
 big#5:    1234.56789 st#0 + 2469.13578 _end#1 + 3703.70367 bin#2
           + 4938.27156 name#3 + 6172.83945 max#4 + 7407.40734 free#5
           + 8641.97523 bounds#6 + 9876.54312 RHS#7 + 11111.11101 inf#8
           + 12345.6789 gen#9 <= 1000000
 _empty#6: <= 3
Bounds
-3 <= st#0 <= 4
      _end#1 Free
-5 <= bin#2 <= 9
 0 <= name#3 <= 1
 0 <= max#4 <= 1
      free#5 >= 2
 -Inf <= bounds#6 <= -1
      RHS#7 >= 0
      inf#8 = 1.5
      gen#9 >= 0
 0 <= Rgband#3 <= 5.5
Binaries
 max#4 
Generals
 bin#2  RHS#7  gen#9 
End
