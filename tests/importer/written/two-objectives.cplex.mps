* ENCODING=ISO-8859-1
NAME          
ROWS
 N  obj1     0                       1                       0                       0
 N  obj2     0                       1                       0                       0
COLUMNS
    x         obj1                            1
    y         obj2                            1
RHS
ENDATA
