"""Rows that stand for several items each."""

import re

import numpy as np
from numpy.typing import NDArray

from ._columns import Column
from ._reading import ABSENT, Reading
from ._results import Whole
from ._words import FILLERS, IDENTIFIERS, ITEMS, LOTS, TIMES, vocabulary

MAX_ITEMS = 1_000_000

_COUNTS = vocabulary("quantity qty count counts frequency freq anzahl cantidad effectif")
# These may also label items or weigh them, so the contents must agree.
_MAYBE_COUNTS = vocabulary("n number num no nr weight weights wt w")
_THINGS = vocabulary("units items parts pieces pcs samples specimens events state group")
_SIDES = vocabulary("failures failed fails right censored suspended suspensions survivors")


def is_named_count(column: Column) -> bool:
    """Whether the name says "how many items", as "Qty" does and "Cycle count" does not."""
    rest = column.words - _COUNTS - _MAYBE_COUNTS - FILLERS
    if not rest <= _THINGS | _SIDES | {"item", "unit"}:
        return False
    if column.words == {"failures"}:
        return column.is_whole and bool(column.numbers.max() > 2)
    if column.words == {"n"}:  # N may also number the rows
        return not column.counts_rows
    return column.named(_COUNTS) or (
        column.named(_MAYBE_COUNTS) and bool(rest & (_THINGS | _SIDES))
    )


def has_item_labels(reading: Reading) -> bool:
    """Whether each row has an item's label of its own."""
    labels = [c for c in reading.table.columns if c.is_label and c.named(ITEMS)]
    return any(c.is_distinct and not _varies_like_counts(c) for c in labels)


def _varies_like_counts(column: Column) -> bool:
    """Whether it holds whole numbers that are neither labels in turn nor close to one value."""
    if not column.is_whole or column.is_binary or column.numbers.sum() > MAX_ITEMS:
        return False
    if column.numbers_groups:
        return False
    ordered = np.sort(column.numbers)
    if column.is_explained or not column.heading:
        rises_evenly = (np.diff(column.numbers) > 0).all() and ordered[-1] <= 3 * ordered[-2:][0]
        if rises_evenly or ordered[0] >= 100 or column.is_serial:
            return False
    # A few counts may run 1, 2, 3 by chance, but labels come first in a row.
    if column.is_serial and (len(ordered) > 5 or column.position == 1):
        return False
    return bool(ordered[-1] > 1.5 * ordered[0])


def could_count(reading: Reading, column: Column) -> bool:
    """Whether an unused column could be the number of items in each row."""
    if column.is_background or column.named(TIMES | IDENTIFIERS | LOTS):
        return False
    if column.sample and all(re.fullmatch(r"=.+|[x×] ?\d+", str(c)) for c in column.sample):
        return True  # "x12", or formulas that were never calculated
    if not column.could_count or column.is_binary:
        return False
    varies = _varies_like_counts(column)
    if column.named(_COUNTS | _THINGS) or (varies and 1 in column.numbers):
        return True
    # Rows that stand for groups are few or all differ, and have no items' labels.
    rows = [*zip(*(c.cells for c in reading.roles), strict=True)]
    if len(rows) > max(len(set(rows)), 9) or has_item_labels(reading):
        return False
    is_few = column.numbers.max() <= 15 or len(column.cells) < 3
    return varies or (is_few and len(column.codes) == 1 and not column.is_label)


def count_columns(reading: Reading) -> list[Column]:
    """The columns that are stated to hold counts, or else are named so."""
    if reading.is_stated("count"):
        return reading.stated("count")
    named = [c for c in reading.free if is_named_count(c) and len(c.numbers)]
    # With zeros in it, "number failed" tells failures from survivors.
    named = [c for c in named if not (c.named(_SIDES) and (c.numbers == 0).any())]
    named = [c for c in named if (c.values != 1).any()] or named[:1]
    maybe = [c for c in reading.free if c.words and c.words <= _MAYBE_COUNTS | _THINGS]
    return named or [c for c in maybe if _varies_like_counts(c) and c.numbers.min() <= 5][:1]


def choose_count(reading: Reading, found: list[Column]) -> Column | None:
    return reading.choose("count", "the number of items in each row", found)


def row_counts(reading: Reading, column: Column | None) -> Whole:
    """The items in each row: the column's counts, or else one."""
    if column is None:
        return np.ones(len(reading.table.row_numbers), np.int64)
    try:
        counts = reading.counts(column)
    except ValueError as error:
        raise ValueError(f"{error}; if it does not count items, set count to {ABSENT}") from None
    if not is_named_count(column) or (column.is_constant and counts[0] > 1):
        question = f"Does column {column} hold the number of items in each row, as it was read?"
        reading.ask(question, "count", yes=column.key, no=ABSENT, guess=True)
    reading.grouped = bool((counts > 1).any())
    return counts


def question_counts(reading: Reading, taken: Column | None) -> None:
    if reading.is_stated("count") or (taken and is_named_count(taken) and not taken.is_binary):
        return
    unused = reading.suspects
    if not reading.table.grid.quotes_first_cell:  # R quotes its row names, and never a count
        unused += [c for c in reading.unused if c.is_index and not c.heading]
    rivals = [c for c in dict.fromkeys(unused) if could_count(reading, c)]
    reading.suspect("count", rivals)


def are_tallies(bad: Column, good: Column) -> bool:
    """Whether two columns can count two kinds of item. Two flags must not contradict each other."""
    return not (bad.is_binary and good.is_binary) or bool((bad.values + good.values == 1).all())


def expanded(reading: Reading, counts: Whole) -> NDArray[np.intp]:
    """For each item, the index of its row."""
    total = counts.sum(dtype=float)
    if not 0 < total <= MAX_ITEMS:
        raise ValueError(f"its counts add up to {total:,.0f} items; 1 to {MAX_ITEMS:,} are allowed")
    reading.grouped = bool((counts > 1).any())
    return np.repeat(np.arange(len(counts)), counts.astype(np.intp))
