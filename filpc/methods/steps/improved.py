"""The improved two-step method (ITSM), as Mishmast Nehi, Ashayerinasab and Allahdadi give it.

Step 1 is two-step's. Step 2 also has the corner rows, so every point of the box is feasible for
some data.
"""

from filpc.methods.steps.two_step import TwoStep


class ImprovedTwoStep(TwoStep):
    name = "improved-two-step"
    has_corner_rows = True
