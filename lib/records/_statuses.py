"""The many ways of writing whether an item failed."""

import numpy as np
from numpy.typing import NDArray

from ._numbers import readings
from ._table import Table
from ._words import FAILED, LABELS, NO, SURVIVED, YES, vocabulary

# A "yes" means a failure under the first names, and a survival under the second.
_FAILURE_NAMES = vocabulary("failed fail failure failures event dead death status delta defective")
_SURVIVAL_NAMES = vocabulary(
    "censored censor cens censoring suspended suspension survived passed pass ok"
)
NAMES = _FAILURE_NAMES | _SURVIVAL_NAMES | vocabulary("result outcome state")


def _spellings(table: Table, column: int) -> list[str]:
    cells = (readings(cell).get(".", readings(cell).get(",", cell)) for cell in table.cells(column))
    return [
        f"{c:g}" if isinstance(c, float) else "".join(filter(str.isalnum, c.lower())) for c in cells
    ]


def candidates(table: Table, taken: list[int]) -> list[int]:
    """The columns that are named as a status, or else hold nothing but statuses."""
    others = [i for i in table.columns if i not in taken]
    details = vocabulary("mode cause code reason date time times hours cycles")
    if named := [i for i in table.named(NAMES, unless=details) if i in others]:
        return named
    known = FAILED | SURVIVED | YES | NO
    others = [
        i
        for i in others
        if i not in table.named(LABELS | vocabulary("note notes comment comments"))
    ]
    return [i for i in others if set() < set(_spellings(table, i)) - {""} <= known]


def failures(table: Table, column: int) -> NDArray[np.bool_]:
    """For each row, whether the item failed."""
    spelled = _spellings(table, column)
    yes_fails, yes_survives = (
        column in table.named(names) for names in (_FAILURE_NAMES, _SURVIVAL_NAMES)
    )
    if yes_survives and column not in table.named(_FAILURE_NAMES - {"status"}):
        yes_fails = False  # "censoring status"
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
        elif yes_fails == yes_survives:
            raise table.problem(
                row, column, f"{word!r} could mean either; name the column failed or censored"
            )
        else:
            failed.append((word in YES) == yes_fails)
    return np.array(failed)
