\ENCODING=ISO-8859-1
\Problem name: 

Maximize
 obj1: 3 x#0 + 2 y(1,2)#1 - n#2 + 0.00001 _e_1#3 + 4 b#4 - 2.5 stock#5 + debt#6
       + 0.5 fixed#8 - trucks#9 + 0 idle#10 + 10
Subject To
 cap#0:    x#0 + y(1,2)#1 + b#4 <= 8
 need#1:   x#0 - n#2 >= -2.5
 same#2:   y(1,2)#1 - 2 b#4  = 1
 band#3:   - x#0 + stock#5 + 2 crew#7 - Rgband#3  = 2
 floor#4:  - crew#7 + trucks#9 >= 2.5
 big#5:    1234.56789 x#0 + 2469.13578 y(1,2)#1 + 3703.70367 n#2
           + 4938.27156 _e_1#3 + 6172.83945 b#4 + 7407.40734 stock#5
           + 8641.97523 debt#6 + 9876.54312 crew#7 + 11111.11101 fixed#8
           + 12345.6789 trucks#9 <= 1000000
 _empty#6: <= 3
Bounds
-3 <= x#0 <= 4
      y(1,2)#1 Free
-5 <= n#2 <= 9
 0 <= _e_1#3 <= 1
 0 <= b#4 <= 1
      stock#5 >= 2
 -Inf <= debt#6 <= -1
      crew#7 >= 0
      fixed#8 = 1.5
      trucks#9 >= 0
 0 <= Rgband#3 <= 5.5
Binaries
 b#4 
Generals
 n#2  crew#7  trucks#9 
End
