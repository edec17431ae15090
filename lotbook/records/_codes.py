"""The many ways of writing whether an item failed."""

import re
from collections import Counter

import numpy as np
from numpy.typing import NDArray

from lib._checks import Array

from ._columns import Column, code, names
from ._numbers import written
from ._reading import ABSENT, OpenQuestion, Reading, Settings
from ._words import (
    FAILED,
    FILLERS,
    GAPS,
    LABELS,
    MODES,
    NO,
    STATUSES,
    SURVIVED,
    YES,
    is_negated,
    listed,
    vocabulary,
)

# A "yes" means a failure under the first names, and a survival under the second.
FAILURE_NAMES = vocabulary("failed fail failure failures event dead death status delta defective")
SURVIVAL_NAMES = vocabulary(
    "censored censor cens censoring suspended suspension survived passed pass ok"
)
# These count only over a column that holds nothing but statuses.
OTHER_FAILURE_NAMES = vocabulary(
    "observed rejected nonconforming uncensored defectives ausfall ausgefallen"
)
OTHER_SURVIVAL_NAMES = vocabulary("runout conforming accepted alive running working zensiert")
# Minitab and R write 1 for a failure under these names; JMP and SurPyval write 0.
_EITHER_WAY = vocabulary("censor cens censoring")
# These leave the meaning of a name as it is. Any other word may reverse it: "failure avoided".
_HARMLESS = vocabulary(
    "is was has did or if on by during still test tested part flag indicator code occurred "
    "observed state status result outcome"
).union(FILLERS, LABELS, STATUSES)
# These say that an item survived, wherever they stand. "Right" or "OK" may mean anything.
SURE_SURVIVAL = {word for word in SURVIVED if len(word) > 4} | {"susp", "cens"}
SURE_SURVIVAL -= {"right", "accept", "accepted", "conforming", "censor"}
_INTERVALS = vocabulary("left interval leftcensored intervalcensored")
TICKS = vocabulary("✓ ✔ √ ✗ ✘ ✕")
_USUAL_LEGEND = r"(?i)\b(yes ?(/|or) ?no|1 ?[=:] ?(yes|true)|0 ?[=:] ?(no|false))\b(?! [a-z])"

_UNTESTED = "; if such items were not tested, set skip_rows to their rows"
_COUNTED = (
    "if it counts the failures at each time, set count to its name, or to 'A,B' with the survivors "
    "counted in B; if it counts the failures of items that were repaired, give the total time and "
    "the number of failures to the mtbf worksheet"
)

Failed = NDArray[np.bool_]


def _legend(text: str) -> set[bool]:
    """What a text such as "0 = failed" says: whether 1 or yes means a failure."""
    return {
        (key in YES) == (word in FAILED)
        for pair in re.findall(r"(\w+)\s*[=:]\s*(\w+)", text.lower())
        for key, word in (pair, pair[::-1])
        if key in YES | NO and word in FAILED | SURVIVED
    }


def _meaning_of_yes(column: Column) -> bool | None:
    """Whether 1 or yes means a failure under this name; None if the name does not settle it."""
    meanings = _legend(column.heading)
    name = re.sub(_USUAL_LEGEND, "", column.heading)
    unread_legend = re.search(r"\b[01]\s*[=:]\s*\w|\w\s*[=:]\s*[01]\b", name)
    if not meanings and not is_negated(name) and not unread_legend:
        survives = column.named(SURVIVAL_NAMES)
        # "status" alone follows the custom that 1 is a failure, but yields to "censoring status".
        fails = column.named(FAILURE_NAMES - {"status"} if survives else FAILURE_NAMES)
        if not fails and not survives:
            fails, survives = map(column.named, (OTHER_FAILURE_NAMES, OTHER_SURVIVAL_NAMES))
        if not fails and not survives and set(column.codes) <= TICKS:
            return False
        return fails if fails != survives else None
    return meanings.pop() if len(meanings) == 1 else None


def each_way(column: Column) -> list[Settings]:
    """The settings for each code being the failure or, among several, the survival."""
    rows = Counter(map(code, column.sample))
    codes = sorted(filter(None, column.codes), key=rows.__getitem__)  # failures are the rarer
    ways = codes if len(codes) == len(column.codes) == 2 else [f"not {found}" for found in codes]
    ways += codes if len(codes) == 1 else []
    return [{"failure_code": way} for way in ways]


def _stated_failures(reading: Reading, columns: list[Column], present: set[str]) -> set[str]:
    """The failures under `failure_code`. The rest must be one code, or else clearly survivors."""
    text = str(reading.settings["failure_code"])
    if code(text) not in present and text.lower().startswith("not "):
        survivals = {*map(code, text[4:].split(","))}
        return present - survivals
    stated = {code(text)} if code(text) in present else {code(p.strip()) for p in text.split(",")}
    for same in (YES, NO):  # 1 also stands for TRUE
        stated |= same if stated & same and not stated & present else set()
    rest = present - stated
    if stated & present:
        is_clear = len(rest) == 1 and not rest & ((FAILED - {"f"}) | _INTERVALS)
    else:  # no failure at all, or a slip of the pen?
        is_clear = any(rest <= a and stated & b for a, b in ((NO, YES), (YES, NO)))
    if not (is_clear or rest <= SURVIVED):
        raise ValueError(
            f"column {names(columns, 'or')} holds {listed([repr(r[:40]) for r in sorted(rest)])}, "
            f"which failure_code = {text!r} leaves unexplained; list every code for a failure, as "
            f"in 'A,B', or every code for a survivor, as in 'not C,D'{_UNTESTED}"
        )
    return stated & present


def _looks_reversed(failed: Failed, times: Array, is_vague: bool) -> bool:
    """Whether the survivors stop early and at scattered times, as failures would."""
    survivors, failures = np.unique(times[~failed]), np.unique(times[failed])
    last = times == times.max()
    if not failed.any():
        return is_vague or len(survivors) > 1
    if failed.all():
        return is_vague and len(times) > 1 and bool(last.all())
    if failed[last].all():
        return is_vague or last.sum() > 2 or len(survivors) > len(failures)
    most_reach_the_end = 2 * last[~failed].sum() > (~failed).sum()
    return is_vague and (last.all() or (len(survivors) >= len(failures) and not most_reach_the_end))


def _is_guess(column: Column, failed: Failed, times: Array | None) -> bool:
    """Whether the name leaves it open what 1 or yes means, given the times."""
    if column.named(_EITHER_WAY):
        return column.is_numeric or bool({"true", "false"} & set(column.codes))
    telling = column.words & (FAILURE_NAMES | SURVIVAL_NAMES)
    if not telling and set(column.codes) <= TICKS:
        return False
    if column.words - telling - OTHER_FAILURE_NAMES - _HARMLESS:
        return True
    if times is None:
        return telling == {"status"}
    is_jargon = column.named({"status", "event", "delta", "censored", "observed"})
    return is_jargon and column.is_numeric and _looks_reversed(failed, times, telling == {"status"})


def _yes_fails(reading: Reading, column: Column, yes: Failed, times: Array | None) -> bool:
    """Whether 1 or yes means a failure: by the name, checked against the times and any legend."""
    answer = _meaning_of_yes(column)
    if answer is None:
        question = (
            f"column {column}: {column.codes[0]!r} could mean either; set failure_code to the "
            "code of a failure"
        )
        if reading.is_stated("status") or times is None:
            raise OpenQuestion(question, each_way(column))
        raise OpenQuestion(
            f"{question}, or status to {ABSENT} if every item failed",
            [*each_way(column), {"status": ABSENT}],
        )
    notes = [cells for rows in reading.table.layout.left_out.values() for _, cells in rows]
    told = _legend(" ".join(str(cell) for cells in notes for cell in cells))
    if _legend(column.heading) or told == {answer}:
        return answer
    if times is not None and column.is_numeric and column.named(_EITHER_WAY) and not answer:
        # Minitab writes 0 for the survivors, which shows if they alone reach the end of the test.
        last = times == times.max()
        is_paired = any(other.words == column.words for other in reading.unused)
        answer = bool(yes.any() and not yes[last].any() and (last.sum() > 2 or is_paired))
    if told or _is_guess(column, yes == answer, times):
        one, zero = ("1", "0") if column.is_numeric else ("yes", "no")
        taken, other = (one, zero) if answer else (zero, one)
        reading.doubt(
            f"In column {column}, is a failure written {taken} or {other}? It was read as {taken}, "
            "but it could be either. Set failure_code to the right one.",
            [{"failure_code": other}],
            {"failure_code": taken},
        )
    return answer


def _guessed_failures(
    reading: Reading, column: Column, spelled: list[str], present: set[str], times: Array | None
) -> set[str]:
    answers = present & (YES | NO) | (present & {"f"} if "t" in present else set())
    unknown = present - STATUSES
    if column.named(MODES) and present & SURE_SURVIVAL and not unknown & GAPS:
        return present - SURVIVED - NO  # any way of failing is a failure
    if present == {"f"} and column.named(FAILURE_NAMES - {"status"}):
        raise OpenQuestion(
            f"column {column}: F may mean failed or false; set failure_code to F or to 'not F'",
            each_way(column),
        )
    if unknown == present and len(present) == 2 and not unknown & (GAPS | _INTERVALS):
        both = listed([repr(label[:40]) for label in column.tally][:2])
        raise OpenQuestion(
            f"column {column} holds {both}; set failure_code to the one that means a failure",
            each_way(column),
        )
    for row in (i for i, found in enumerate(spelled) if found in unknown):
        found = repr(written(column.cells[row])[:40]) if spelled[row] else "an empty cell"
        remedy = "correct it, or set failure_code to the code of a failure"
        if times is None and present & STATUSES:
            remedy += _UNTESTED
        if times is not None and column.is_whole:
            remedy = _COUNTED if column.named({"failures"}) else f"{remedy}; {_COUNTED}"
        if unknown & _INTERVALS:
            remedy = "these are interval data, which give no exact lives"
        raise reading.table.problem(row, column, f"{found} is not a status; {remedy}")
    failing = (present - answers) & FAILED
    if answers:
        yes_fails = _yes_fails(reading, column, np.isin(spelled, [*YES]), times)
        failing |= {answer for answer in answers if (answer in YES) == yes_fails}
    # S is also "sí", and C "complete".
    letters = {found for found in present & SURVIVED if len(found) == 1}
    if letters and not failing and (len(present) > 1 or column.named({"failed", "defective"})):
        reading.doubt(
            f"Does no code in column {column} mean a failure? Set failure_code to the one that "
            f"does, or to 'not {','.join(sorted(present))}'.",
            [{"failure_code": found} for found in sorted(present)],
            {"failure_code": f"not {','.join(sorted(present))}"},
        )
    return failing


def failures(reading: Reading, columns: list[Column], times: Array | None = None) -> Failed:
    """For each row, whether any of the columns says that it failed. Some steps may be blank."""
    blank = GAPS | {code(gap) for gap in GAPS} if len(columns) > 1 else set()
    every = {code(cell) for column in columns for cell in set(column.cells)} - blank
    failed = np.zeros(len(columns[0].cells), bool)
    for column in columns:
        codes = {cell: code(cell) for cell in set(column.cells)}
        spelled, present = [codes[cell] for cell in column.cells], set(codes.values()) - blank
        if reading.is_stated("failure_code"):
            failing = _stated_failures(reading, columns, every) & present
        else:
            failing = _guessed_failures(reading, column, spelled, present, times)
        if times is not None and column.is_whole and len(column.codes) > 2:
            # Codes for modes of failure would not all fall at the end of the test.
            at_end = times[np.isin(spelled, [*failing])] == times.max()
            if at_end.sum() > max(2, len(at_end) / 2) and "0" not in failing:
                raise ValueError(
                    f"column {column} seems to hold times or counts and not codes; if it holds the "
                    f"times of failure, set column to it and status to {ABSENT}; {_COUNTED}"
                )
        shown = {found: repr(written(cell)[:40]) for cell, found in codes.items()}
        sides = [
            f"{listed(sorted(shown[found] for found in side), 'or')} means {meaning}"
            for side, meaning in ((failing, "failed"), (set(spelled) - failing, "did not fail"))
            if side
        ]
        reading.remarks.append(f"In column {column}, {', and '.join(sides)}.")
        failed |= [found in failing for found in spelled]
    if len(columns) > 1 and len(every) > 1:
        untested = np.all([column.gaps for column in columns], axis=0)
        reading.table.refuse(untested, columns[0], "the row has no result; fill it in")
    return failed
