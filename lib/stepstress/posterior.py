"""The Bayes rule: accept when the expected loss, given the data, is at most that of rejecting."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import interpolate, special

from .. import _checks as check
from .._checks import Array
from ..decision import Decision, _gaps, _judged
from . import _priors
from .model import MAX_SAMPLE, Model, Plan


@dataclass(frozen=True)
class BayesDecision(Decision):
    """A `Decision` with the statistics behind it.

    `d1` and `w1` are the failures and total running time up to ``t1``, and `d2` and `w2` those
    after it. `raised` says whether the stress went up, and `loss` is the posterior loss.
    """

    raised: bool
    d1: int
    d2: int
    w1: float
    w2: float
    loss: float


def _mean_loss(model: Model, shape: Array, rate: Array) -> Array:
    """The mean loss of accepting when λ is gamma: `shape` has one entry for each row of `rate`."""
    if not callable(model.loss):
        a0, a1, a2 = model.loss
        return a0 + shape[:, None] / rate * (a1 + a2 * (shape[:, None] + 1) / rate)
    logs, means = np.log(rate), np.empty_like(rate)
    grid = np.arange(logs.min(initial=0) - 0.1, logs.max(initial=0) + 0.1, 0.02)
    for value in np.unique(shape):
        points, weights = _priors.rates(value, 0.02)
        curve = model.loss(np.outer(np.exp(-grid), points)) @ weights
        means[shape == value] = interpolate.CubicSpline(grid, curve)(logs[shape == value])
    return means


def posterior_loss(
    model: Model, *, w1: ArrayLike, w2: ArrayLike, d1: ArrayLike, d2: ArrayLike, raised: ArrayLike
) -> Any:
    """The expected loss of accepting, given the statistics of a `BayesDecision` (or arrays).

    Examples
    --------
    With no data it is the prior's expected loss:

    >>> model = Model(
    ...     prior_shape=3, prior_rate=1, max_acceleration=10, loss=(2, 3, 2), item_cost=0.5,
    ...     salvage=0.2, time_cost=5, stress_cost=0.1, rejection_cost=30,
    ... )
    >>> print(f"{posterior_loss(model, w1=0, w2=0, d1=0, d2=0, raised=False):.1f}")
    35.0
    """
    times = check.array("w1", w1, 0), check.array("w2", w2, 0)
    counts = check.array("d1", d1, 0, MAX_SAMPLE), check.array("d2", d2, 0, MAX_SAMPLE)
    arrays = np.broadcast_arrays(*times, *counts, check.array("raised", raised, 0, 1))
    w1, w2, d1, d2, raised = (array.reshape(-1, 1) for array in arrays)
    factors, weights = _priors.accelerations(model.max_acceleration, 4 + int(d2.max(initial=0)))
    # Given the acceleration, λ is gamma; so average over the acceleration's own posterior.
    factors = np.where(raised, factors, 1)
    shape, rate = model.prior_shape + d1 + d2, model.prior_rate + w1 + factors * w2
    belief = special.softmax(np.log(weights) + d2 * np.log(factors) - shape * np.log(rate), axis=1)
    return (belief * _mean_loss(model, shape[:, 0], rate)).sum(axis=1).reshape(arrays[0].shape)[()]


def _statistics(plan: Plan, lives: Array) -> dict[str, Any]:
    """The sufficient statistics; the last axis holds each item's life, past t2 if it survived."""
    d1 = np.sum(lives <= plan.t1, axis=-1)
    return {
        "raised": d1 < plan.m,
        "d1": d1,
        "d2": np.sum(lives <= plan.t2, axis=-1) - d1,
        "w1": np.minimum(lives, plan.t1).sum(axis=-1),
        "w2": (np.clip(lives, plan.t1, plan.t2) - plan.t1).sum(axis=-1),
    }


def decide(
    model: Model, plan: Plan, times: ArrayLike, failed: ArrayLike | None = None
) -> BayesDecision:
    """The verdict from the failure times of a finished test. Items not listed survived.

    With `failed`, list every item instead, and mark the survivors False. Items that are missing
    or were withdrawn before ``t2`` then allow a verdict only if their fate cannot change it.

    Examples
    --------
    >>> model = Model(
    ...     prior_shape=1.3, prior_rate=100, max_acceleration=30, loss=(2, 700, 80_000),
    ...     item_cost=0.4, salvage=0.2, time_cost=0.05, stress_cost=0.1, rejection_cost=30,
    ... )
    >>> decision = decide(model, Plan(4, 18.29, 28.29, 2), [10.20, 19.44, 20.02])
    >>> decision.verdict, decision.raised, round(decision.loss, 2)
    ('accept', True, 27.87)
    """
    listed = None if failed is None else np.size(failed)
    times, failed = check.observed(times, failed)
    if times.size > plan.n:
        raise ValueError(f"times holds {times.size} items but the plan tests {plan.n}")
    for late in times[failed][check.positives("times", times[failed]) > plan.t2]:
        raise check.refuse(
            "times", late, f"at most t2 = {plan.t2:g} for a failure, as the test ends then"
        )
    early = times[~failed & (times < plan.t2)]
    unknown = np.append(early, np.zeros(0 if listed is None else plan.n - listed))

    def judge(failures: Array) -> dict[str, Any]:
        lives = np.append(failures, np.full(plan.n - failures.size, np.inf))
        found = {name: value.item() for name, value in _statistics(plan, lives).items()}
        return found | {"loss": float(posterior_loss(model, **found))}

    # An item of unknown fate at best survived, and at worst failed as soon as it was lost.
    best = judge(times[failed])
    worst = judge(np.append(times[failed], np.nextafter(unknown, np.inf))) if unknown.size else best
    verdicts = {
        "accept" if case["loss"] <= model.rejection_cost else "reject" for case in (best, worst)
    }
    verdict: Any = (
        verdicts.pop() if len(verdicts) == 1 and best["raised"] == worst["raised"] else "undecided"
    )
    tally = (
        f"{best['d1']} failed by t1 and {best['d2']} after, with the stress "
        f"{'raised' if best['raised'] else 'unchanged'}. Accepting is expected to cost "
        f"{'at least ' * bool(unknown.size)}{best['loss']:.6g}, "
        f"and rejecting costs {model.rejection_cost:g}."
    )
    gaps = _gaps(plan.n, plan.n if listed is None else listed, early.size)
    return BayesDecision(verdict, _judged(verdict, tally, gaps).reason, **best)
