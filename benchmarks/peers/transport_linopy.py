"""transport.filp, transformed by hand, for linopy."""

import linopy
import pandas as pd

LOW, HIGH = 0.3, 0.7

plants = pd.read_csv("plants.csv", index_col="plant").to_xarray()
markets = pd.read_csv("markets.csv", index_col="market").to_xarray()
routes = pd.read_csv("routes.csv", index_col=["plant", "market"]).to_xarray()
routes = routes.reindex(plant=plants.plant, market=markets.market)

model = linopy.Model()
lo = model.add_variables(lower=0, coords=routes.cost_lo.coords, name="lo")
hi = model.add_variables(lower=0, coords=routes.cost_lo.coords, name="hi")
model.add_objective((LOW * routes.cost_lo * lo + HIGH * routes.cost_hi * hi).sum())
model.add_constraints(
    (LOW * lo + HIGH * hi).sum("market") <= LOW * plants.cap_lo + HIGH * plants.cap_hi
)
model.add_constraints(
    (LOW * routes.kept_lo * lo + HIGH * routes.kept_hi * hi).sum("plant")
    >= LOW * markets.need_lo + HIGH * markets.need_hi
)
model.add_constraints(lo - hi <= 0)
model.to_file("linopy.lp", progress=False)
