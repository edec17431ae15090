"""The integer search behind every design."""

from collections.abc import Callable

MAX_SAMPLE = 10**9


def smallest(
    holds: Callable[[int], bool], low: int, high: int = MAX_SAMPLE, guess: float = 0
) -> int:
    """The least integer from `low` to `high` at which `holds` turns true and stays true.

    Steps double away from `guess` until they bracket the answer, then bisection finishes,
    so the cost is the logarithm of the guess's error.
    """
    fails, works = low - 1, high + 1
    probe, step = int(min(max(guess, low), high)), 1
    while works - fails > 1:
        if holds(probe):
            works, probe = probe, probe - step
        else:
            fails, probe = probe, probe + step
        step *= 2
        if not fails < probe < works:
            probe = (fails + works) // 2
    if works > high:
        raise ValueError(f"these requirements need more than {high:,} items, which is the limit")
    return works
