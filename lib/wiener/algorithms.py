"""Cha and Mercier's searches, as printed. Their plans may miss each risk by `epsilon`."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .. import _checks as check
from .plans import CountPlan, SumPlan, _separation


def algorithm_1(
    *,
    drift_good: float,
    drift_bad: float,
    sigma: float,
    duration: float,
    alpha: float,
    beta: float,
    epsilon: float,
    n_max: int,
    thresholds: ArrayLike,
) -> list[CountPlan]:
    """For each threshold that has one, the first Plan I with both risks within `epsilon`.

    The paper's plan is any of these with the least `n`. `n_max` is at most 2,000.

    Examples
    --------
    >>> lots = dict(drift_good=1, drift_bad=1.5, sigma=0.5, duration=1, alpha=0.05, beta=0.1)
    >>> algorithm_1(**lots, epsilon=0.01, n_max=30, thresholds=[1.23])
    [CountPlan(n=12, c=6, threshold=1.23, sigma=0.5, duration=1)]
    """
    _separation(drift_good, drift_bad, sigma, duration, alpha, beta)
    check.positive("epsilon", epsilon)
    n_max, plans = check.count("n_max", n_max, 1, 2000), []
    for threshold in check.array("thresholds", thresholds).ravel():
        excess = np.array([drift_good, drift_bad]) * duration - threshold
        p_good, p_bad = special.ndtr(excess / (sigma * math.sqrt(duration)))
        c = 0
        for n in range(1, n_max + 1):
            misses = abs(special.bdtr(np.arange(c, n), n, p_good) - (1 - alpha))
            c += int(misses.argmin())
            if misses.min() <= epsilon and abs(special.bdtr(c, n, p_bad) - beta) <= epsilon:
                plans.append(CountPlan(n, c, threshold, sigma=sigma, duration=duration))
                break
    return plans


def algorithm_2(
    *,
    drift_good: float,
    drift_bad: float,
    sigma: float,
    duration: float,
    alpha: float,
    beta: float,
    epsilon: float,
    n_max: int,
) -> SumPlan:
    """The first Plan II that meets `alpha` exactly and `beta` within `epsilon`.

    Examples
    --------
    >>> lots = dict(drift_good=1, drift_bad=1.5, sigma=0.5, duration=1, alpha=0.05, beta=0.1)
    >>> algorithm_2(**lots, epsilon=0.025, n_max=50).n
    8
    """
    _separation(drift_good, drift_bad, sigma, duration, alpha, beta)
    check.positive("epsilon", epsilon)
    for n in range(1, check.count("n_max", n_max, 1, 2000) + 1):
        spread = sigma * math.sqrt(n * duration)
        threshold = n * drift_good * duration + special.ndtri(1 - alpha) * spread
        plan = SumPlan(n, threshold, sigma=sigma, duration=duration)
        if abs(plan.oc(drift_bad) - beta) <= epsilon:
            return plan
    raise ValueError(f"no n up to n_max = {n_max} is within epsilon = {epsilon} of beta")
