"""What a plan says about a lot once the data are in."""

from dataclasses import dataclass
from typing import Literal

Verdict = Literal["accept", "reject", "undecided"]


@dataclass(frozen=True)
class Decision:
    """A verdict and its reason. It is truthy only when the lot is accepted.

    Attributes
    ----------
    verdict : {"accept", "reject", "undecided"}
        ``"undecided"`` means that the data so far leave both outcomes possible.
    reason : str
        Why, in a sentence.

    Examples
    --------
    >>> print(Decision("reject", "3 failed; the plan allows 2."))
    REJECT: 3 failed; the plan allows 2.
    """

    verdict: Verdict
    reason: str

    @property
    def accepted(self) -> bool:
        """Whether the verdict is ``"accept"``."""
        return self.verdict == "accept"

    def __bool__(self) -> bool:
        return self.accepted

    def __str__(self) -> str:
        return f"{self.verdict.upper()}: {self.reason}"


def _by_count(
    n: int, c: int, bad: int, seen: int, withdrawn: int = 0, event: str = "failed"
) -> Decision:
    """Apply "at most `c` of `n`", even to a part of the sample when the rest cannot matter."""
    if seen > n:
        raise ValueError(
            f"the data hold {seen} items but the plan tests {n}; its risks apply only to "
            f"{n} items chosen before the test"
        )
    tally = f"{bad} of {seen} items {event}; the plan allows {c} of {n}"
    unknown = n - seen + withdrawn
    if bad > c:
        return Decision("reject", f"{tally}.")
    if unknown == 0:
        return Decision("accept", f"{tally}.")
    gaps = [f"too few items, {n - seen} missing"] * (seen < n)
    gaps += [f"{withdrawn} withdrawn before the test's end"] * (withdrawn > 0)
    if bad + unknown <= c:
        return Decision("accept", f"{tally}, so the {unknown} not seen to the end cannot matter.")
    return Decision("undecided", f"{tally}. The outcome is still open: {' and '.join(gaps)}.")
