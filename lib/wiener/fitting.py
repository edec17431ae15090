"""Estimate drift and sigma from degradation paths."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks as check
from .._checks import Array


@dataclass(frozen=True)
class Fit:
    """Estimates from paths that share one drift.

    `residuals` are the standardised increments, by item and then by time. Under the model they
    are close to independent standard normal values.
    """

    drift: float
    sigma: float
    drift_error: float
    residuals: Array = field(repr=False, compare=False)


def fit(items: ArrayLike, times: ArrayLike, levels: ArrayLike) -> Fit:
    """Fit a Wiener process to readings: for each, its item's label, its time and the level.

    The readings may come in any order and at any spacing. Each path starts at its first reading.

    Examples
    --------
    >>> fit(["a", "a", "a", "b", "b"], [0, 1, 2, 0, 1], [0, 1, 3, 0, 3]).drift
    2.0
    """
    items, times, levels = (
        np.asarray(items),
        check.array("times", times),
        check.array("levels", levels),
    )
    if not items.shape == times.shape == levels.shape == (times.size,):
        shapes = f"{items.shape}, {times.shape} and {levels.shape}"
        raise ValueError(
            f"items, times and levels must be lists of one length, got shapes {shapes}"
        )
    order = np.lexsort((times, items))
    same_item = items[order][1:] == items[order][:-1]
    steps, gains = np.diff(times[order])[same_item], np.diff(levels[order])[same_item]
    for item in items[order][1:][same_item][steps == 0]:
        raise ValueError(f"item {item} has two readings at one time")
    if steps.size < 2:
        raise ValueError(f"a fit needs at least 2 increments, got {steps.size}")
    drift = float(gains.sum() / steps.sum())
    noise = (gains - drift * steps) / np.sqrt(steps)
    sigma = math.sqrt(noise @ noise / (steps.size - 1))
    if sigma <= 1e-12 * abs(gains / np.sqrt(steps)).max():
        raise ValueError("the levels lie exactly on straight lines, so sigma cannot be estimated")
    return Fit(drift, sigma, sigma / math.sqrt(steps.sum()), noise / sigma)
