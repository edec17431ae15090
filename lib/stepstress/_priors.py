"""Quadrature rules for the two priors: points, and weights that add up to one."""

import math
from functools import cache, lru_cache

import numpy as np
from scipy import special

from .._checks import Array

legendre = cache(special.roots_legendre)


def accelerations(limit: float, failures: int) -> tuple[Array, Array]:
    """For the uniform prior, fine enough for a likelihood that rests on so many `failures`."""
    if limit == 1:
        return np.ones(1), np.ones(1)
    x, weights = legendre(8 + int(2 * (1 + math.log(limit)) * math.sqrt(failures)))
    factors = limit ** ((x + 1) / 2)
    return factors, weights * factors / (weights @ factors)


@lru_cache(maxsize=256)
def rates(shape: float, detail: float, least: float = 1e-12) -> tuple[Array, Array]:
    """For a gamma of rate 1: the trapezoid rule in the log, resolving a relative `detail`.

    A small shape spreads mass over hundreds of decades, so all below `least` is lumped there.
    """
    step = 0.8 / math.sqrt(2 + shape + detail**-2)
    low, high = (
        max(special.gammaincinv(shape, 1e-12), least),
        special.gammainccinv(shape + 2, 1e-13),
    )
    logs = np.arange(math.log(low), math.log(high) + step, step)
    weights = step * np.exp(shape * logs - np.exp(logs) - special.gammaln(shape))
    # The terms of the rule that lie further down form a geometric series.
    weights[0] /= -math.expm1(-shape * step)
    return np.exp(logs), weights / weights.sum()
