"""The prior and the costs, and the plan of the test."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks as check

if TYPE_CHECKING:
    from .posterior import BayesDecision

MAX_SAMPLE = 100


@dataclass(frozen=True, kw_only=True)
class Model:
    """What is believed about a lot, and what everything costs.

    Parameters
    ----------
    prior_shape, prior_rate : float
        The gamma prior of the failure rate λ at normal stress; the shape is from 0.01 to 10⁴.
    max_acceleration : float
        The higher stress multiplies λ by a factor that is uniform from 1 to this (at most 1,000).
    loss : (a0, a1, a2) or callable
        Accepting a lot costs a0 + a1 λ + a2 λ². `decide`, `posterior_loss` and `simulate` also
        take any increasing function of an array of rates.
    item_cost, salvage : float
        The cost of each item tested, and the smaller amount recovered if it survives.
    time_cost : float
        The cost of each unit of time.
    stress_cost : float
        The cost of each item that goes to the higher stress.
    rejection_cost : float
        The cost of rejecting the lot.

    Examples
    --------
    >>> Model(
    ...     prior_shape=3, prior_rate=1, max_acceleration=10, loss=(2, 3, 2), item_cost=0.5,
    ...     salvage=0.2, time_cost=5, stress_cost=0.1, rejection_cost=30,
    ... ).rejection_cost
    30.0
    """

    prior_shape: float
    prior_rate: float
    max_acceleration: float
    loss: tuple[float, float, float] | Callable[[Any], Any]
    item_cost: float
    salvage: float
    time_cost: float
    stress_cost: float
    rejection_cost: float

    def __post_init__(self) -> None:
        for name in ("item_cost", "salvage", "time_cost", "stress_cost", "rejection_cost"):
            check.store(self, **{name: check.at_least(name, getattr(self, name), 0)})
        for name, low, high in (("prior_shape", 0.01, 1e4), ("max_acceleration", 1, 1e3)):
            value = check.finite(name, getattr(self, name))
            check.store(self, **{name: float(check.array(name, value, low, high))})
        check.store(self, prior_rate=check.positive("prior_rate", self.prior_rate))
        check.below("salvage", self.salvage, "item_cost", self.item_cost)
        if callable(self.loss):
            rates = np.geomspace(1e-3, 30, 50) * self.prior_shape / self.prior_rate
            losses = check.array("loss", self.loss(rates))
            if losses.shape != rates.shape or (np.diff(losses) < 0).any():
                raise check.refuse("loss", self.loss, "an increasing function of an array of rates")
        elif (terms := check.array("loss", self.loss, 0)).shape == (3,):
            check.store(self, loss=tuple(terms.tolist()))
        else:
            raise check.refuse("loss", self.loss, "three coefficients (a0, a1, a2)")

    def _acceptance_loss(self, rate: Any) -> Any:
        return self.loss(rate) if callable(self.loss) else np.polyval(self.loss[::-1], rate)

    def _test_cost(self, n: int, failures: Any, duration: Any, accelerated: Any) -> Any:
        items = n * self.item_cost - (n - failures) * self.salvage
        return items + duration * self.time_cost + accelerated * self.stress_cost


@dataclass(frozen=True)
class Plan:
    """Test `n` items (at most 100) until `t2`; raise the stress at `t1` if fewer than `m` failed.

    With ``m = 0`` the stress is never raised, and with ``m = n`` it always is.
    ``Plan(0, 0, 0, 0)`` decides without a test.

    Examples
    --------
    >>> Plan(3, 0.169, 0.238, 2)
    Plan(n=3, t1=0.169, t2=0.238, m=2)
    """

    n: int
    t1: float
    t2: float
    m: int

    def __post_init__(self) -> None:
        n, t1 = check.count("n", self.n, 0, MAX_SAMPLE), check.at_least("t1", self.t1, 0)
        check.store(
            self, n=n, t1=t1, t2=check.at_least("t2", self.t2, t1), m=check.count("m", self.m, 0, n)
        )

    def decide(
        self, model: Model, times: ArrayLike, failed: ArrayLike | None = None
    ) -> "BayesDecision":
        """The verdict from the failure times; see `stepstress.decide`."""
        from .posterior import decide

        return decide(model, self, times, failed)
