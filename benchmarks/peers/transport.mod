# transport.filp, transformed by hand, for glpsol.
set P; set M; set R dimen 2;
param cap_lo{P}; param cap_hi{P}; param need_lo{M}; param need_hi{M};
param cost_lo{R}; param cost_hi{R}; param kept_lo{R}; param kept_hi{R};
table plants IN "CSV" "plants.csv": P <- [plant], cap_lo, cap_hi;
table markets IN "CSV" "markets.csv": M <- [market], need_lo, need_hi;
table routes IN "CSV" "routes.csv": R <- [plant, market], cost_lo, cost_hi, kept_lo, kept_hi;
var lo{R} >= 0; var hi{R} >= 0;
minimize total: sum{(p, m) in R} (0.3 * cost_lo[p, m] * lo[p, m] + 0.7 * cost_hi[p, m] * hi[p, m]);
supply{p in P}: sum{m in M} (0.3 * lo[p, m] + 0.7 * hi[p, m]) <= 0.3 * cap_lo[p] + 0.7 * cap_hi[p];
demand{m in M}: sum{p in P} (0.3 * kept_lo[p, m] * lo[p, m] + 0.7 * kept_hi[p, m] * hi[p, m])
  >= 0.3 * need_lo[m] + 0.7 * need_hi[m];
order{(p, m) in R}: lo[p, m] <= hi[p, m];
end;
