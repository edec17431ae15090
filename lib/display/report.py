"""The parts of a worksheet's report. Whatever passes through here stays plain text."""

from collections.abc import Callable, Collection
from decimal import ROUND_CEILING, Context
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from .. import _checks as check
from .. import datasets
from .._checks import Array
from ..decision import Decision
from ..diagnostics import check_shape
from .figures import figure, mark_risks, show
from .tables import table
from .text import emit, literal


def say(text: str) -> None:
    emit(f"<p>{literal(text)}</p>", text)


def steps(*lines: str) -> None:
    emit(f"<ol>{''.join(f'<li>{literal(line)}</li>' for line in lines)}</ol>", "\n".join(lines))


def one_of(options: Collection[str], **named: str) -> None:
    for name, value in named.items():
        check.one_of(name, value, options)


def _for_each(rule: Callable[[str, Any], Any]) -> Callable[..., None]:
    """A check by keyword, so that its error names the worksheet's own parameter."""

    def apply(**named: float) -> None:
        for name, value in named.items():
            rule(name, value)

    return apply


positive, probability = _for_each(check.positive), _for_each(check.probability)
at_least_zero = _for_each(lambda name, value: check.at_least(name, value, 0))


def rounded_up(time: float) -> str:
    """Six digits, never short of `time`: a test run to the printed figure must be complete."""
    return f"{float(Context(6, ROUND_CEILING).create_decimal(time)):g}"


def source(data: str | None, worksheet: str) -> Path | None:
    """The file to judge, after saying which it is. "sample" names the worksheet's own."""
    if data is None:
        say("No data were given, so there is no verdict. Set data to your file, or to sample.")
        return None
    if data == "sample" and not Path(data).exists():
        say("The data are this worksheet's sample, which is simulated.")
        return datasets.path(f"sample_{worksheet}")
    say(f"The data are from the file {Path(data).name}.")
    return Path(data)


def verdict(decision: Decision, note: str = "") -> None:
    word = "NO VERDICT" if decision.verdict == "undecided" else decision.verdict.upper()
    reason = f"{decision.reason} {note}".strip()
    body = f"<b>{word}</b> {literal(reason)}"
    emit(f'<p class="verdict {decision.verdict}">{body}</p>', f"{word}: {reason}")


def risks(
    plan: Any,
    quality: str,
    grid: Array,
    *,
    good: float,
    bad: float,
    alpha: float | None,
    beta: float | None,
) -> None:
    """The true risks beside those asked for (None if one was not), and the OC curve."""
    true = [1 - plan.oc(good), plan.oc(bad)]
    frame = pd.DataFrame(
        {quality: [float(good), float(bad)], "true risk": true, "asked for": [alpha, beta]},
        ["good lot rejected (producer's risk)", "bad lot accepted (consumer's risk)"],
    )
    table(frame, "The plan's true risks.")
    fig, ax = figure(quality, "probability of acceptance")
    ax.plot(grid, plan.oc(grid))
    mark_risks(ax, good, bad, alpha or true[0], beta or true[1])
    show(
        fig,
        "The OC curve: how often a lot of each quality is accepted.",
        alt=f"The probability of acceptance against {quality}: "
        f"{1 - true[0]:.3f} at {good:g} and {true[1]:.3f} at {bad:g}.",
    )


def evidence(assumption: str, p_value: float) -> None:
    if p_value < 0.05:
        say(
            f"Warning: the data speak against {assumption} (p = {p_value:.2g}). "
            "The plan's risks may not hold."
        )
    else:
        say(
            f"The data do not contradict {assumption} (p = {p_value:.2g}). "
            "A small sample cannot confirm it."
        )


def life_check(life: Any, times: Array, failed: Any) -> None:
    """Test the assumed shape, and draw it over the Kaplan–Meier estimate."""
    if failed.sum() < 3 or (times[failed] == 0).any():
        say("The assumed life cannot be checked: that takes three failures, all after time 0.")
        return
    found = check_shape(life, times, failed)
    evidence("the assumed shape of the life", found.p_value)
    fig, ax = figure("time", "share failed")
    seen = stats.ecdf(stats.CensoredData.right_censored(times, ~failed)).cdf
    ax.step(
        np.append(0, seen.quantiles), np.append(0, seen.probabilities), where="post", label="data"
    )
    grid = np.linspace(0, times.max(), 100)
    ax.plot(grid, life.cdf(grid / found.scale), label="assumed shape, best scale")
    show(
        fig,
        "The data beside the assumed life.",
        alt="A staircase of the share failed, with the fitted curve.",
    )
