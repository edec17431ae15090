"""Signs in other columns that an item failed, although its status calls it sound."""

import re

import numpy as np

from ._codes import Failed
from ._columns import Column, code
from ._numbers import Cell
from ._reading import Reading, named_rows
from ._words import LIMITS, MODES, STATUSES, SURVIVED

_BREAKS = (
    "fail|fails|failed|failure|broke|broken|died|dead|defective|nonconforming|reject|rejected|nok|"
    "scrap|scrapped|cracked|damaged|burnt|burned|leaks|leaked|leaking|seized|shorted|stuck|blown|"
    "defekt|ausgefallen|out of spec|out of specification|out of tolerance"
)
_RETESTS = re.compile(
    r"(?i)(?<!no )(?<!not )\b"
    r"(re-?(test|work|measur|try)|(1st|2nd|first|second) (try|attempt|reading))"
)
_DENIALS = re.compile(rf"\b(no|not|non|never|without)[ -](\w+ )?({_BREAKS})\b|\b\w+[ -]free\b")
_BOUNDS = (LIMITS - {"nominal", "target"}) | {"min", "max", "minimum", "maximum"}
_LOWER, _UPPER = {"min", "minimum", "lsl", "lower"}, {"max", "maximum", "usl", "upper"}
_NAMED_BOUND = re.compile(r"(?i)(?:(\bmin\b|[>≥])|\bmax\b|[<≤])[ .:=]*(\d+(?:[.,]\d+)?)")


def _tells_of_failure(remark: Cell) -> bool:
    """As "dead, no output" does, and "not cracked" does not."""
    return bool(re.search(rf"\b({_BREAKS})\b", _DENIALS.sub("", str(remark).lower())))


def _remarked(column: Column, failed: Failed) -> Failed:
    """The rows with a remark that tells of a failure, or with a mode of failure."""
    if set(column.codes) - {""} <= STATUSES:
        return np.zeros_like(failed)
    telling = set(filter(_tells_of_failure, set(column.cells)))
    told = np.array([cell in telling for cell in column.cells])
    if column.named(MODES) and (column.gaps & ~failed).any():
        told |= ~column.gaps & [code(cell) not in SURVIVED for cell in column.cells]
    return told


def _retested(reading: Reading, column: Column) -> Failed:
    """The retests, by their remark or number, of items that have no other row."""
    if column.is_numeric:
        told = (column.values > 1) & (column.named({"attempt", "attempts"}) and column.recurs)
    else:
        again = set(filter(_RETESTS.search, map(str, set(column.cells))))
        told = np.array([cell in again for cell in column.cells])
    for item in (c for c, role in reading.roles.items() if role == "the items" and told.any()):
        told &= [item.tally[label] == 1 for label in item.labels]
    return told


def _beyond(column: Column, limits: list[Column]) -> Failed:
    """The rows whose measurement is on the wrong side of a limit, in its heading or beside it."""
    beyond = np.zeros(len(column.cells), bool)
    if not column.could_be_data or column.is_binary:
        return beyond
    for is_lower, text in _NAMED_BOUND.findall(column.heading):
        bound = float(text.replace(",", "."))
        beyond |= column.values < bound if is_lower else column.values > bound
    for limit in [] if column in limits else limits:
        below, above = column.values < limit.values, column.values > limit.values
        is_its_limit = np.isclose(column.values, limit.values, rtol=0.25, atol=0).mean() > 0.5
        if is_its_limit and limit.named(_LOWER | _UPPER):
            beyond |= below if limit.named(_LOWER) else above
        else:  # the wrong side is the one with few rows
            beyond |= (below & (below.mean() < 0.5)) | (above & (above.mean() < 0.5))
    return beyond


def _question(reading: Reading, role: str, taken: str, column: Column, told: Failed) -> None:
    """Stating the results settles this. A warning stays, in case that was not meant."""
    if told.any():
        rows = named_rows(np.array(reading.table.row_numbers)[told].tolist())
        reading.warnings.append(f"Column {column} tells of an uncounted fault in {rows}.")
        question = f"Are the results in {rows} right as they stand, despite column {column}?"
        reading.confirm(question, role, taken, "correct them in the file")


def question_sound_items(reading: Reading, role: str, taken: str, failed: Failed) -> None:
    """Doubt a status that a remark contradicts, or a measurement and its limit."""
    limits = [c for c in reading.named(_BOUNDS) if c.is_numeric and c.recurs]
    for column in reading.free:
        told = _beyond(column, limits) if column.is_numeric else _remarked(column, failed)
        _question(reading, role, taken, column, (told | _retested(reading, column)) & ~failed)


def question_retests(reading: Reading, taken: str) -> None:
    """Doubt a measurement that a remark shows to have replaced an earlier one."""
    for column in reading.free:
        _question(reading, "column", taken, column, _retested(reading, column))
