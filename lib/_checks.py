"""Argument checks. Each returns the cleaned value, or raises a ValueError that quotes it."""

import math
from collections.abc import Collection
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


def refuse(name: str, value: Any, wanted: str) -> ValueError:
    shown = value.item() if isinstance(value, np.generic) else value
    return ValueError(f"{name} must be {wanted}, got {shown!r}")


def finite(name: str, value: Any) -> float:
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    if not is_number or not abs(value) < 1e308:
        raise refuse(name, value, "a finite number")
    return float(value)


def positive(name: str, value: Any) -> float:
    if finite(name, value) <= 0:
        raise refuse(name, value, "positive")
    return float(value)


def at_least(name: str, value: Any, low: float) -> float:
    if finite(name, value) < low:
        raise refuse(name, value, f"at least {low:g}")
    return float(value)


def probability(name: str, value: Any) -> float:
    if not 0 < finite(name, value) < 1:
        raise refuse(name, value, "strictly between 0 and 1")
    return float(value)


def fraction(name: str, value: Any) -> float:
    if not 0 <= finite(name, value) <= 1:
        raise refuse(name, value, "between 0 and 1")
    return float(value)


def risks(**named: Any) -> None:
    # Closer to 0 or 1 than this, the rounding in 1 - risk would decide the plan.
    for name, value in named.items():
        if not 1e-10 <= probability(name, value) <= 1 - 1e-10:
            raise refuse(name, value, "at least 1e-10 away from 0 and from 1")


def count(name: str, value: Any, low: int = 0, high: float = math.inf) -> int:
    if finite(name, value) % 1 or not low <= value <= high:
        span = f"of at least {low}" if high == math.inf else f"from {low} to {high:,}"
        raise refuse(name, value, f"a whole number {span}")
    return int(value)


def counts(name: str, values: Any, low: int = 0) -> tuple[int, ...]:
    if np.ndim(values) != 1:
        raise refuse(name, values, "a list of whole numbers")
    return tuple(count(f"{name}[{i}]", value, low) for i, value in enumerate(values))


def below(low_name: str, low: float, high_name: str, high: float) -> None:
    if not low < high:
        raise refuse(low_name, low, f"less than {high_name} = {high:g}")


def one_of(name: str, value: Any, options: Collection[str]) -> None:
    if not isinstance(value, str) or value not in options:
        raise refuse(name, value, "one of " + ", ".join(map(repr, options)))


def array(name: str, values: ArrayLike, low: float = -math.inf, high: float = math.inf) -> Array:
    try:
        result = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise refuse(name, values, "a number or an array of numbers") from None
    wrong = result[~np.isfinite(result) | (result < low) | (result > high)]
    if wrong.size:
        span = f" and at least {low:g}" * (low > -math.inf)
        raise refuse(name, wrong[0], "finite" + span + f" and at most {high:g}" * (high < math.inf))
    return result


def positives(name: str, values: ArrayLike) -> Array:
    result = array(name, values)
    if (result <= 0).any():
        raise refuse(name, result.min(), "positive")
    return result


def observed(times: ArrayLike, failed: ArrayLike | None) -> tuple[Array, NDArray[np.bool_]]:
    """One time for each item, and whether the item failed then (all did, by default)."""
    times = array("times", times, 0)
    if times.ndim != 1:
        raise refuse("times", times.tolist(), "a list with one time for each item")
    flags = np.ones(times.shape) if failed is None else array("failed", failed)
    if flags.shape != times.shape or not np.isin(flags, (0, 1)).all():
        raise refuse("failed", failed, f"True or False for each of the {times.size} times")
    return times, flags.astype(bool)


def store(frozen: object, **fields: Any) -> None:
    """Put cleaned values back into a frozen dataclass."""
    for name, value in fields.items():
        object.__setattr__(frozen, name, value)
