"""Degradation tests: decide from the wear of items that have not failed.

Wear is a Wiener process. After a time t it is normal with mean ``drift * t`` and variance
``sigma**2 * t``, and a higher drift is worse.
"""

from .algorithms import algorithm_1, algorithm_2
from .fitting import Fit, fit
from .lives import Population, life
from .plans import CountPlan, SumPlan, design_count, design_sum

__all__ = [
    "CountPlan",
    "Fit",
    "Population",
    "SumPlan",
    "algorithm_1",
    "algorithm_2",
    "design_count",
    "design_sum",
    "fit",
    "life",
]
