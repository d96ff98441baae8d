Optimal - objective value 129770.00000000
      0 ship_Seattle_New_York                75                       0
      1 ship_Seattle_Chicago                285                       0
      2 ship_Seattle_Topeka                   0                      32
      3 ship_San_Diego_New_York          233.75                       0
      4 ship_San_Diego_Chicago                0                       8
      5 ship_San_Diego_Topeka            261.25                       0
