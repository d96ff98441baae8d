# dense.filp, transformed by hand, for glpsol.
set I; set J; set IJ dimen 2;
param bl{I}; param bu{I}; param cl{J}; param cu{J}; param al{IJ}; param au{IJ};
table rows IN "CSV" "rows.csv": I <- [i], bl ~ lo, bu ~ hi;
table columns IN "CSV" "columns.csv": J <- [j], cl ~ lo, cu ~ hi;
table matrix IN "CSV" "matrix.csv": IJ <- [i, j], al ~ lo, au ~ hi;
var nl{J} >= -10, <= 0; var nh{J} >= -10, <= 0; var pl{J} >= 0, <= 10; var ph{J} >= 0, <= 10;
var s{J} binary;
maximize z: sum{j in J} (
    (0.3 * max(cu[j], 0) + 0.7 * min(cl[j], 0)) * nl[j]
  + (0.3 * min(cu[j], 0) + 0.7 * max(cl[j], 0)) * nh[j]
  + (0.3 * max(cl[j], 0) + 0.7 * min(cu[j], 0)) * pl[j]
  + (0.3 * min(cl[j], 0) + 0.7 * max(cu[j], 0)) * ph[j]);
limit{i in I}: sum{j in J} (
    (0.3 * max(au[i, j], 0) + 0.7 * min(al[i, j], 0)) * nl[j]
  + (0.3 * min(au[i, j], 0) + 0.7 * max(al[i, j], 0)) * nh[j]
  + (0.3 * max(al[i, j], 0) + 0.7 * min(au[i, j], 0)) * pl[j]
  + (0.3 * min(al[i, j], 0) + 0.7 * max(au[i, j], 0)) * ph[j]) <= 0.3 * bl[i] + 0.7 * bu[i];
negative_order{j in J}: nl[j] <= nh[j];
positive_order{j in J}: pl[j] <= ph[j];
positive_cap{j in J}: ph[j] <= 10 * s[j];
negative_cap{j in J}: -nl[j] <= 10 * (1 - s[j]);
end;
