"""The many ways of writing whether an item failed."""

import re

import numpy as np
from numpy.typing import NDArray

from ._numbers import readings
from ._table import Table
from ._words import FAILED, LABELS, NO, SURVIVED, YES, vocabulary, words

# A "yes" means a failure under the first names, and a survival under the second.
_FAILURE_NAMES = vocabulary("failed fail failure failures event dead death status delta defective")
_SURVIVAL_NAMES = vocabulary(
    "censored censor cens censoring suspended suspension survived passed pass ok"
)
_DETAILS = vocabulary("mode cause code reason date time times hours cycles")
NAMES = _FAILURE_NAMES | _SURVIVAL_NAMES | vocabulary("result outcome state")


def _spellings(table: Table, column: int) -> list[str]:
    cells = (readings(cell).get(".", readings(cell).get(",", cell)) for cell in table.cells(column))
    return [
        f"{c:g}" if isinstance(c, float) else "".join(filter(str.isalnum, c.lower())) for c in cells
    ]


def candidates(table: Table, taken: list[int]) -> list[int]:
    """The columns that are named as a status, or else hold nothing but statuses."""
    others = [i for i in table.columns if i not in taken]
    if named := [i for i in table.named(NAMES, unless=_DETAILS) if i in others]:
        return named
    known = FAILED | SURVIVED | YES | NO
    others = [
        i
        for i in others
        if i not in table.named(LABELS | vocabulary("note notes comment comments"))
    ]
    return [i for i in others if set() < set(_spellings(table, i)) - {""} <= known]


def is_negated(name: str) -> bool:
    """Whether a name is like "not failed" or "no defects". "No. failed" is a count, and is not."""
    return bool(words(re.sub(r"(?i)\bno(\.| of\b)", "", name)) & vocabulary("not no non never"))


def _meaning_of_yes(name: str) -> bool | None:
    """Whether 1 or yes means a failure under this name; None if the name does not settle it."""
    legend = re.findall(r"(\w+)\s*[=:]\s*(\w+)", name.lower())
    meanings = {
        (code in YES) == (word in FAILED)
        for pair in legend
        for code, word in (pair, pair[::-1])
        if code in YES | NO and word in FAILED | SURVIVED
    }
    if not meanings and not is_negated(name) and not any({"0", "1"} & {*pair} for pair in legend):
        found = words(name)
        # "status" alone follows the custom that 1 is a failure, but yields to "censoring status".
        fails = found & (_FAILURE_NAMES - {"status"} if found & _SURVIVAL_NAMES else _FAILURE_NAMES)
        meanings = {True} if fails else set()
        meanings |= {False} if found & _SURVIVAL_NAMES else set()
    return meanings.pop() if len(meanings) == 1 else None


def refuse_hidden_survivors(table: Table, taken: int) -> None:
    """Before taking every item as failed, look in other columns for signs that some were not."""
    signs = {word for word in SURVIVED if len(word) > 4} | {"susp", "cens"}
    modes = set(table.named(_FAILURE_NAMES)) & set(table.named(_DETAILS))
    for column in set(table.columns) - {taken}:
        for row, cell in enumerate(table.cells(column)):
            if words(cell) & signs or (column in modes and cell == ""):
                remedy = "add a column named failed, with 1 or 0 for each item"
                raise table.problem(row, column, f"this item may not have failed; {remedy}")


def failures(table: Table, column: int) -> NDArray[np.bool_]:
    """For each row, whether the item failed."""
    spelled = _spellings(table, column)
    yes_fails = _meaning_of_yes(table.names[column])
    if "t" in spelled:
        spelled = ["false" if word == "f" else word for word in spelled]
    elif set(spelled) == {"f"} and column in table.named(_FAILURE_NAMES - {"status"}):
        raise table.problem(
            0, column, "F may mean failed or false; write 1 for failed and 0 for not"
        )
    failed = []
    for row, word in enumerate(spelled):
        if word in FAILED | SURVIVED:
            failed.append(word in FAILED)
        elif word not in YES | NO:
            found = repr(str(table.cells(column)[row])[:40]) if word else "an empty cell"
            raise table.problem(row, column, f"{found} is not a status; write failed or censored")
        elif yes_fails is None:
            raise table.problem(
                row, column, f"{word!r} could mean either; name the column failed or censored"
            )
        else:
            failed.append((word in YES) == yes_fails)
    return np.array(failed)
