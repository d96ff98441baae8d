Optimal - objective value 163715.10000000
      0 ship_Seattle_New_York_lo                  7                       0
      1 ship_Seattle_New_York_hi                  7                       0
      2 ship_Seattle_Chicago_lo                 306                       0
      3 ship_Seattle_Chicago_hi                 306                       0
      4 ship_Seattle_Topeka_lo                    0                    3.72
      5 ship_Seattle_Topeka_hi                    0                   33.88
      6 ship_San_Diego_New_York_lo            324.5                       0
      7 ship_San_Diego_New_York_hi            324.5                       0
      8 ship_San_Diego_Chicago_lo                 0                       0
      9 ship_San_Diego_Chicago_hi                 0                     9.4
     10 ship_San_Diego_Topeka_lo              280.5                       0
     11 ship_San_Diego_Topeka_hi              280.5                       0
