"""The exact course of any test that counts failures and may stop after each stage."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from ._checks import Array


class Stage(NamedTuple):
    # chance(before, new)[lot, before, new]: of `new` more failures, given `before` so far.
    chance: Callable[[Any, Any], Array]
    ac: int
    re: int


class Outcome(NamedTuple):
    """Probabilities at one stage, one entry for each lot quality."""

    reached: Array
    accepted: Array
    rejected: Array
    failures_if_accepted: Array  # E[failures so far; accepted here]


def walk(stages: Iterable[Stage], lots: int) -> Iterator[Outcome]:
    """Carry the distribution of the failure count through the stages until none is left."""
    before, undecided = np.array([0]), np.ones((lots, 1))
    for chance, ac, re in stages:
        after = np.arange(before[0], re)
        moves = chance(before[:, None], after - before[:, None])
        mass = np.einsum("lb,lba->la", undecided, moves)
        reached, passes = undecided.sum(axis=1), after <= ac
        accepted = mass[:, passes]
        rejected = np.maximum(reached - mass.sum(axis=1), 0)
        yield Outcome(reached, accepted.sum(axis=1), rejected, accepted @ after[passes])
        before, undecided = after[~passes], mass[:, ~passes]
        if undecided.sum(axis=1).max(initial=0) < 1e-15:
            return
