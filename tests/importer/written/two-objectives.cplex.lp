\ENCODING=ISO-8859-1
\Problem name: 

Minimize multi-objectives
 obj1: Priority=0 Weight=1 AbsTol=0 RelTol=0
       x
 obj2: Priority=0 Weight=1 AbsTol=0 RelTol=0
       y
End
