import numpy as np
import pytest

from filpc.base.grouping import among


@pytest.mark.parametrize(("count", "wanted"), [(0, 5), (5, 0), (3, 5000), (5000, 3), (900, 900)])
def test_among_is_isin(count, wanted):
    rng = np.random.default_rng(count)
    # Neighbours share their top bits.
    pool = rng.integers(-(2**63), 2**63 - 9, (300, 1)) + np.arange(4)
    some, others = rng.choice(pool.ravel(), count), rng.choice(pool.ravel(), wanted)
    assert (among(some, others) == np.isin(some, others)).all()
