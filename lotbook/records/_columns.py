"""One column of a file, and what its name and its contents suggest that it is."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from lib._checks import Array

from ._dates import duration, timestamps
from ._numbers import Cell, Percent, has_digit, readings, rough_value, split_unit, unmarked, written
from ._text import DITTO
from ._words import (
    CLIMATE,
    CONDITIONS,
    FAILED,
    GAPS,
    IDENTIFIERS,
    LABELS,
    LIMITS,
    NO,
    NOTES,
    PEOPLE,
    STRESSES,
    TIMES,
    UNITS,
    YES,
    Words,
    listed,
    words,
)

_SPOILT = re.compile(r"^\D{0,3}[<>~≈=$€£Ø⌀] ?\d|^\D*\d+[.,]\d+\D*$|^\d+ \D+$")
_RUNNING_TOTAL = re.compile(r"cum|far|.*[ck]umul.*")
# Beside one of these, a word means something else: "lot size", "time at temperature".
_AMOUNTS = TIMES | {"size", "count", "qty", "quantity", "of", "per", "status"}


def code(cell: Cell) -> str:
    """A cell as a status: "No-Go" and "no go" are one code, and so are 1 and "1.0"."""
    if found := readings(cell):
        return f"{next(iter(found.values())) + 0:.15g}"
    return "".join(filter(str.isalnum, str(cell).casefold())) or str(cell).strip('"\ufe0f')


class Column:
    """A column. Without a heading, its name is its position from 1."""

    def __init__(self, position: int, heading: str, cells: list[Cell], points_group: bool) -> None:
        self.position, self.heading, self.cells = position, heading, cells
        self.name = heading or str(position)
        self.key = self.name  # how a parameter picks it; the position if the name is shared
        self.words = words(heading)
        self.points_group = points_group  # whether 1.250 may be 1250 in this file
        self.is_merged = False  # whether one cell serves several rows

    def __str__(self) -> str:
        return repr(self.name[:60]) if self.key == self.heading else str(self.position)

    def named(self, wanted: Words | set[str]) -> bool:
        return bool(self.words & wanted)

    @cached_property
    def values(self) -> Array:
        """Roughly each cell's value, and NaN where there is none."""
        return np.array([*map(rough_value, self.cells)])

    @cached_property
    def numbers(self) -> Array:
        return self.values[np.isfinite(self.values)]

    @cached_property
    def gaps(self) -> NDArray[np.bool_]:
        """For each cell, whether it is empty or holds a sign for a missing value."""
        return np.array([isinstance(c, str) and c.lower() in GAPS for c in self.cells])

    @cached_property
    def codes(self) -> list[str]:
        """The different codes, in order of appearance. Past 12, there is no need to know."""
        found: dict[str, None] = {}
        for cell in dict.fromkeys(self.cells):
            found[code(cell)] = None
            if len(found) > 12:
                break
        return [*found]

    @cached_property
    def labels(self) -> list[str]:
        """The cells as labels, in their first spelling. An empty label is the one above."""
        labels: list[str] = []
        spellings: dict[str, str] = {}
        for label in map(written, self.cells):
            if labels and label in ("", DITTO):
                label = labels[-1]
            labels.append(spellings.setdefault(label.casefold(), label))
        return labels

    @cached_property
    def tally(self) -> Counter[str]:
        """The number of rows with each label."""
        return Counter(self.labels)

    @cached_property
    def sample(self) -> list[Cell]:
        """The first cells that hold anything, which show how the column is written."""
        return [self.cells[row] for row in np.flatnonzero(~self.gaps)[:50]]

    @cached_property
    def unit(self) -> str:
        """The unit that is written after most of the numbers, if any."""
        units = Counter(split_unit(unmarked(cell))[1] for cell in self.sample)
        return max(units, key=units.__getitem__, default="")

    @property
    def named_unit(self) -> str:
        """The unit in brackets at the end of the name, or else the one after the numbers."""
        found = re.search(r"[(\[](\S+)[)\]]$", self.heading.lower())
        return found[1] if found else self.unit

    @property
    def holds_percentages(self) -> bool:
        return self.unit == "%" or any(isinstance(cell, Percent) for cell in self.cells)

    @property
    def is_share(self) -> bool:
        has_sign = bool(re.search(r"(?<!\d)%", self.heading))  # "100% inspected" is a count
        is_named = has_sign or self.named({"percent", "rate", "fraction", "ppm"})
        return is_named or self.holds_percentages

    @property
    def is_tally(self) -> bool:
        """Whether it runs like 0, 0, 3, 1, as the faults of each item or sample do."""
        return self.could_be_data and self.could_count and 0 in self.numbers and not self.is_binary

    @property
    def could_count(self) -> bool:
        """Whether it holds whole numbers, and not of hours, millimetres or the like."""
        return self.is_whole and self.named_unit not in UNITS - {"pcs"}

    @cached_property
    def holds_dates(self) -> bool:
        return bool(self.sample and timestamps(self.sample[:3]))

    @property
    def holds_durations(self) -> bool:
        return any(duration(unmarked(cell)) is not None for cell in self.sample[:3])

    @property
    def is_numeric(self) -> bool:
        """Whether numbers fill at least half of the cells that hold anything."""
        return 0 < 2 * len(self.numbers) >= (~self.gaps).sum()

    @cached_property
    def is_whole(self) -> bool:
        """Whether it holds numbers that could count things."""
        if not self.is_numeric or (self.numbers < 0).any():
            return False
        broken = np.isfinite(self.values) & (self.values != np.floor(self.values))
        return all(
            self.points_group and readings(self.cells[row]).get(",", 0.5).is_integer()
            for row in np.flatnonzero(broken)
        )

    @property
    def is_binary(self) -> bool:
        return self.is_numeric and bool(np.isin(self.numbers, (0, 1)).all())

    @property
    def is_constant(self) -> bool:
        return len(self.cells) > 1 and len(self.codes) == 1

    @property
    def is_distinct(self) -> bool:
        return len(self.tally) == len(self.cells)

    @property
    def recurs(self) -> bool:
        """Whether its labels stand in two or more rows each, on average."""
        return len(self.tally) <= max(len(self.cells) / 2, 1)

    def crosses(self, other: "Column") -> bool:
        """Whether its labels recur, each time beside another label of the `other` column."""
        pairs = set(zip(self.labels, other.labels, strict=True))
        return len(pairs) == len(self.cells) >= 2 * len(self.tally)

    @property
    def counts_rows(self) -> bool:
        """Whether it runs 1, 2, 3 or 0, 1, 2."""
        steps = np.diff(self.values)
        return len(steps) > 1 and self.values[0] in (0, 1) and bool((steps == 1).all())

    @property
    def numbers_groups(self) -> bool:
        """Whether it runs 1, 1, 2, 2, 3, 3, in three or more groups of one size."""
        groups = len(self.tally)
        even = 1 + np.arange(len(self.cells)) // (len(self.cells) // groups)
        return 2 < groups < len(self.cells) and bool((self.values == even).all())

    @property
    def is_index(self) -> bool:
        """Whether it holds the row names that R, pandas or SAS write before the data."""
        heading = self.heading.lower() if self.position == 1 else None
        if heading in ("", "unnamed: 0", "rownames"):
            return self.is_whole and self.is_distinct
        return heading in ("row", "obs") and self.counts_rows

    @property
    def is_running_total(self) -> bool:
        return any(map(_RUNNING_TOTAL.fullmatch, self.words)) or {"to", "date"} <= self.words

    @property
    def is_serial(self) -> bool:
        """Whether it holds different whole numbers that lie close together, as labels do."""
        if len(self.cells) < 3 or not (self.is_whole and self.is_distinct):
            return False
        least, span, size = self.numbers.min(), np.ptp(self.numbers), len(self.cells)
        if size < 10 and least < 10 and abs(np.diff(self.numbers)).sum() > span:
            return False  # a few small counts, such as 2, 0, 1, may all differ by chance
        return bool(span < 1.5 * size or (least >= 10_000 and span < least / 10))

    @property
    def is_label(self) -> bool:
        """Whether it is named as labels, as "Part" is and "Part weight" is not, and holds such."""
        is_named = bool(self.words) and self.words <= LABELS and not has_digit(self.heading)
        is_named = is_named or (self.named(IDENTIFIERS) and not self.named(_AMOUNTS))
        return is_named and (self.is_whole or not self.is_numeric)

    @property
    def suggests_background(self) -> bool:
        """Whether it is named as notes, limits or the conditions of the test."""
        numbered = re.search(r"[a-z]\d", self.heading.lower())  # Temp70 holds lives at 70 degrees
        is_named = self.named(NOTES | LIMITS) or (
            self.named(CONDITIONS | STRESSES) and not numbered
        )
        return self.heading.lower() in PEOPLE or (is_named and not self.named(_AMOUNTS))

    @cached_property
    def is_background(self) -> bool:
        """Whether its contents bear that name out. If not, it is as doubtful as any other."""
        if not self.suggests_background:
            return False
        codes = set(self.codes) - {""}
        if (len(codes) > 1 and codes <= YES | NO) or codes & (FAILED - {"f"}):
            # Sockets 0 and 1 share the work, whereas failures are few.
            are_even = len(self.tally) > 1 and min(self.tally.values()) > len(self.cells) / 3
            return are_even and self.words <= CONDITIONS and not self.gaps.any()
        if self.named(NOTES):
            return not self.is_numeric
        if not any(map(has_digit, self.sample)):  # "Operator" may hold words, but "Step 2" not
            return not self.named(LIMITS | STRESSES | CLIMATE) and not has_digit(self.heading)
        if self.named(LIMITS):
            return len(codes) <= 3
        if self.named(CLIMATE) or not self.is_numeric:
            return True
        if self.named(STRESSES):  # it is set to a few levels, or logged as it drifts
            return self.recurs or bool(self.numbers.max() <= 2 * self.numbers.min())
        # Benches and shifts are numbered. A few scattered numbers may rather be counts.
        are_few = self.is_distinct and not self.is_serial and 1 < len(self.cells) < 10
        return self.is_whole and not (are_few and self.numbers.max() > 2 * len(self.cells))

    @property
    def is_condition(self) -> bool:
        """Whether it is background that nobody would judge: "Shift" is, "Voltage shift" not."""
        return self.is_background and self.words - {"c", "f", "room", "lab"} <= CONDITIONS

    @property
    def is_explained(self) -> bool:
        return self.is_label or self.is_background

    @property
    def could_be_data(self) -> bool:
        """Whether it holds numbers that nothing shows to be labels or conditions."""
        return not self.is_explained and self.is_numeric and not self.is_serial


def names(columns: Iterable[Column], joint: str = "and", limit: int = 8) -> str:
    return listed([*map(str, columns)], joint, limit)


def keys(columns: Iterable[Column]) -> str:
    """Several columns as a parameter lists them."""
    return ",".join(str(c.position) if "," in c.key else c.key for c in columns)


def unnamed_numbers(columns: list[Column]) -> list[Column]:
    """The columns that could hold data. One that is spoilt, like ``ca. 0.5``, is among them."""
    columns = [c for c in columns if not (c.is_label or c.holds_dates)]
    columns = [c for c in columns if c.is_numeric or not c.named(NOTES)]
    spoilt = [c for c in columns if c.sample and _SPOILT.search(str(c.sample[0]))]
    found = [c for c in columns if len(c.numbers) or c in spoilt]
    return [c for c in found if not c.counts_rows] or found
