"""dense.filp, transformed by hand, for linopy."""

import linopy
import pandas as pd

LOW, HIGH, BOUND = 0.3, 0.7, 10

b = pd.read_csv("rows.csv", index_col="i").to_xarray()
c = pd.read_csv("columns.csv", index_col="j").to_xarray()
a = pd.read_csv("matrix.csv", index_col=["i", "j"]).to_xarray()

model = linopy.Model()
nl, nh = (model.add_variables(-BOUND, 0, c.coords, name) for name in ("nl", "nh"))
pl, ph = (model.add_variables(0, BOUND, c.coords, name) for name in ("pl", "ph"))
sign = model.add_variables(coords=c.coords, name="sign", binary=True)


def index(data):
    lo_up, lo_down = data.lo.clip(min=0), data.lo.clip(max=0)
    hi_up, hi_down = data.hi.clip(min=0), data.hi.clip(max=0)
    return (
        (LOW * hi_up + HIGH * lo_down) * nl
        + (LOW * hi_down + HIGH * lo_up) * nh
        + (LOW * lo_up + HIGH * hi_down) * pl
        + (LOW * lo_down + HIGH * hi_up) * ph
    ).sum("j")


model.add_objective(index(c), sense="max")
model.add_constraints(index(a) <= LOW * b.lo + HIGH * b.hi)
model.add_constraints(nl - nh <= 0)
model.add_constraints(pl - ph <= 0)
model.add_constraints(ph - BOUND * sign <= 0)
model.add_constraints(BOUND * sign - nl <= BOUND)
model.to_file("linopy.lp", progress=False)
