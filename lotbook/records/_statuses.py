"""Which column says whether an item failed."""

import numpy as np

from ._codes import (
    FAILURE_NAMES,
    OTHER_FAILURE_NAMES,
    OTHER_SURVIVAL_NAMES,
    SURE_SURVIVAL,
    SURVIVAL_NAMES,
    Failed,
    each_way,
)
from ._columns import Column, code, keys, names
from ._contradictions import question_sound_items
from ._header import shape
from ._reading import ABSENT, Reading, Settings
from ._words import FAILED, GAPS, MODES, NOTES, STATUSES, SURVIVED, vocabulary, words

NAMES = FAILURE_NAMES | SURVIVAL_NAMES | vocabulary("result outcome state")
_DETAILS = MODES | vocabulary("code date time times hours cycles")


def holds_statuses(column: Column) -> bool:
    codes = set(column.codes) - {""}
    return set() < codes <= STATUSES and not codes <= {"right", "go", "io", "exact"}


def candidates(reading: Reading) -> list[Column]:
    """The columns that are named as a status, or else hold nothing but statuses."""
    if named := reading.named(NAMES, but=_DETAILS):
        # A code is often written out beside itself, and the words leave no doubt.
        for column in (c for c in named if set(c.codes) <= FAILED | SURVIVED):
            failed = np.array([code(cell) in FAILED for cell in column.cells])
            if 0 < failed.mean() < 1 and all(_repeats(other, failed) for other in named):
                return [column]
        return named
    held = [c for c in reading.free if holds_statuses(c) and not (c.is_label or c.named(NOTES))]
    held = [c for c in held if not (c.is_numeric and c.suggests_background)]
    worded = [c for c in held if set(c.codes) & (FAILED | SURE_SURVIVAL)]
    modes = [c for c in reading.named(MODES) if set(c.codes) & SURE_SURVIVAL]
    coded = [c for c in reading.free if reading.failure_codes & set(c.codes) and len(c.codes) < 6]
    return worded or held or modes or coded


def _could_be_status(column: Column, are_tied: bool) -> bool:
    """In a file without a status. If most lives `are_tied`, any word may mark those survivors."""
    if column.is_numeric:  # numbers are codes only if they are small, but they may count failures
        is_coded = np.abs(column.numbers).max() <= 3
        could_tell = column.is_tally or (are_tied and column.could_count and not column.is_serial)
    else:
        is_coded, could_tell = True, are_tied and not shape(column.sample)
    codes = len(column.codes)
    return could_tell or codes == 2 or (is_coded and 2 < codes < min(6, len(column.cells)))


def _could_fail_more(column: Column, failed: Failed, is_sure: bool) -> bool:
    """Beside a status. One that `is_sure` yields only to statuses and to marks on sound items."""
    codes = set(column.codes)
    if column.is_tally or column.gaps.mean() > 0.5 or (column.gaps.any() and len(codes) < 4):
        return bool((~column.gaps & (column.values != 0) & ~failed).any())
    if is_sure:
        return len(codes) == 2 and holds_statuses(column)
    return codes == {"1"} or (len(codes) == 2 and (len(column.cells) > 2 or codes <= STATUSES))


def _rivals(reading: Reading, taken: list[Column], failed: Failed, are_tied: bool) -> list[Column]:
    free = reading.suspects if reading.is_stated("column") else reading.free
    failing = [c for c in free if holds_statuses(c) and set(c.codes) & FAILED]
    free = [c for c in free if c.sample and not (c.is_explained or (c.numbers % 1).any())]
    free = [c for c in free if holds_statuses(c) or not c.named(reading.kinds)]
    if not taken:
        return failing + [c for c in free if c not in failing and _could_be_status(c, are_tied)]
    # "Visual" may be one step of several, but "Result" is the last word, if it shows a failure.
    is_last = taken[0].words <= NAMES | {"final", "overall", "test", "verdict"}
    if reading.roles[taken[0]] == "the status":
        is_last = taken[0].named(NAMES) or not taken[0].is_numeric
    found = [c for c in free if _could_fail_more(c, failed, is_last and bool(failed.any()))]
    return [c for c in dict.fromkeys(failing + found) if not _repeats(c, failed)]


def question_status(
    reading: Reading, role: str, taken: list[Column], failed: Failed, are_tied: bool = False
) -> None:
    """Doubt the choice of status, if another column could be it, or could fail further items."""
    if taken:
        question_sound_items(reading, role, keys(taken), failed)
    if reading.is_stated(role):
        return
    kept = keys(taken) or ABSENT
    if rivals := _rivals(reading, taken, failed, are_tied):
        others: list[Settings] = []
        for column in rivals:
            needs_no_code = column.is_tally or set(column.codes) <= FAILED | SURVIVED
            ways = [{}] if needs_no_code else each_way(column)
            others += [{role: column.key, **way} for way in ways]
        if len(taken + rivals) > 1:
            others.append({role: keys(taken + rivals)})
        if not taken:  # such a column is asked about as lots only if it turns out to be no status
            reading.postponed = rivals
            others.append({role: ABSENT})
        reading.doubt(
            f"Does column {names(rivals, 'or')} say which items failed? If so, set {role} to its "
            "name, or to 'A,B' if either column can fail an item, and failure_code to the code of "
            f"a failure; if not, set {role} to {kept}.",
            others,
            {role: kept},
        )
    if role == "status" and taken and not failed.any():
        is_named = taken[0].named(NAMES | OTHER_FAILURE_NAMES | OTHER_SURVIVAL_NAMES)
        if not (is_named or set(taken[0].codes) & (SURE_SURVIVAL - {"passed"})):
            question = f"Does column {taken[0]} say that every item survived?"
            reading.ask(question, role, yes=kept, no=ABSENT, guess=True)


def _repeats(column: Column, failed: Failed) -> bool:
    """Whether a column only says again what the status says."""
    pairs = {(code(cell), side) for cell, side in set(zip(column.cells, failed, strict=True))}
    if any(found in (SURVIVED if side else FAILED) for found, side in pairs):
        return False
    return len(pairs) == len({side for _, side in pairs}) == len(column.codes)


def refuse_hidden_survivors(reading: Reading) -> None:
    """Before taking every item as failed, look in other columns for signs that some were not."""
    for column in reading.unused:
        is_mode = column.named(FAILURE_NAMES) and column.named(_DETAILS)
        signs = {
            cell
            for cell in set(column.cells)
            if (is_mode and str(cell).lower() in GAPS)
            or (not str(cell)[-1:].isdigit() and (words(cell) | {code(cell)}) & SURE_SURVIVAL)
        }
        reading.table.refuse(
            [cell in signs for cell in column.cells],
            column,
            "this item may not have failed; set status and failure_code to the column and code "
            f"that show a failure, or status to {ABSENT} if every item failed",
        )
