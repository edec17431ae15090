"""A series of lots: the defectives found in each sample, from the oldest lot."""

import re
from itertools import pairwise

import numpy as np

from lib._checks import Array

from ._columns import Column, unnamed_numbers
from ._dates import timestamps
from ._header import Expected
from ._numbers import written
from ._outcomes import SEVERAL, bad_of, could_be_sizes, named_sizes
from ._reading import ABSENT, Reading
from ._results import Lots, Whole
from ._rows import Indices, falls, time_order
from ._words import BAD, DEFECTS, GOOD, LABELS, LOTS, PLAN, SIZES, SOURCES, counted

EXPECTED = Expected(DEFECTS | BAD | SIZES | LABELS)

_AMOUNTS = {"size", "qty", "quantity"}
_DELIVERED = {"received", "delivered", "shipped"}
_DATES = {"date", "datum", "fecha", "week", "day"}
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]


def _could_be_labels(column: Column) -> bool:
    """Only a label that is repeated in the next row changes anything: it joins two stages."""
    if column.is_constant or column.gaps.any() or column.holds_dates or column.is_background:
        return False
    return any(a == b for a, b in pairwise(column.cells)) and not column.named(SOURCES | GOOD)


def _clocks(column: Column) -> list[Array]:
    """The times that a column may give: its dates, its months, or the order of labels like L07."""
    labels = [label.lower() for label in column.labels]
    if column.holds_dates:
        return timestamps([*labels])
    if all(label[:3] in _MONTHS for label in labels):
        return [np.unwrap([float(_MONTHS.index(label[:3])) for label in labels], period=12)]
    patterns = {re.sub(r"\d+|\b[a-z]\b", "9", label) for label in labels}
    fields = zip(*(re.findall(r"\d+", label) for label in labels), strict=False)
    varying = [field for field in fields if len(set(field)) > 1]
    # Of several numbers that vary, the first must be the year: 20.01. comes before 03.02.
    if len(patterns) > 1 or (len(varying) > 1 and len(varying[0][0]) != 4):
        return []
    padded = [re.sub(r"\d+", lambda number: number[0].zfill(20), label) for label in labels]
    return [np.unique(padded, return_inverse=True)[1].astype(float)]


def _order(reading: Reading, label: Column | None) -> Indices:
    """The rows from the oldest lot to the latest."""
    rows = np.arange(len(reading.table.row_numbers))
    dates = [c for c in reading.free if c.holds_dates] or reading.named(_DATES)
    if reading.is_stated("date"):
        dates = reading.stated("date")
    elif not dates and label and any(falls(times) for times in _clocks(label)):
        question = f"The labels in column {label} fall. Is the latest lot in the first row?"
        reading.ask(question, "date", yes=label.key, no=ABSENT, guess=False)
    if not dates or len(rows) == 1:
        return rows
    orders = {tuple(time_order(times)) for column in dates for times in _clocks(column)}
    # A log is kept in one direction, which shows what 01/02/2025 means and which date counts.
    kept = orders & {tuple(rows), tuple(rows[::-1])}
    if len(kept or orders) != 1:
        reading.doubt(
            f"The dates in column {dates[0]} do not show the order of the lots. Write them like "
            f"2025-01-31 and set date to their column, or set date to {ABSENT} if the rows run "
            "from the oldest lot to the latest.",
            [],
            {"date": ABSENT},
        )
        return rows
    is_plain = dates[0].words <= _DATES | _DELIVERED | {"inspected", "inspection"}
    if not (kept or (is_plain and dates[0].holds_dates)):  # week 1 may follow week 52
        question = f"Does column {dates[0]} give the order in which the lots were inspected?"
        reading.ask(question, "date", yes=dates[0].key, no=ABSENT, guess=True)
    reading.roles.setdefault(dates[0], "the order of the lots")
    return np.array((kept or orders).pop())


def _defectives(reading: Reading, sizes: Whole | None) -> Whole:
    free = [c for c in reading.free if not c.named(LOTS | PLAN | _DATES)]
    named = [c for c in free if c.named(BAD | DEFECTS) and len(c.numbers)]
    found = named or unnamed_numbers(free)
    found = [c for c in found if not (c.is_share or c.is_condition)] or found
    if sizes is not None:  # what always exceeds the sample is not found in it
        free = [c for c in free if not (c.values > sizes).all()]
        found = [c for c in found if c in free] or found
    columns = reading.main_columns("the defectives", found, SEVERAL)
    rivals = [c for c in free if c.could_be_data and c.could_count and not c.is_constant]
    rivals = [c for c in rivals if c not in columns and not c.named(GOOD)]
    reading.suspect("column", rivals, combines=True)
    return bad_of(reading, columns, sizes)


def interpret(reading: Reading) -> Lots:
    reading.kinds = SOURCES | {"part"}
    lots = reading.named(LOTS, but=SIZES | BAD | _AMOUNTS | _DATES)
    sizes = named_sizes(reading) or [c for c in reading.free if c.words == {"n"}]
    # Over numbers that recur and lie apart, "sample" labels nothing.
    samples = [c for c in reading.free if c.words == {"sample"} and not c.is_distinct]
    sizes = sizes or [c for c in samples if (np.diff(np.unique(c.values), prepend=0) > 1).all()]
    if not (sizes or lots):
        sizes = [c for c in reading.free if c.words == {"size"}]
    size = reading.choose("size", "the sample size", sizes)
    totals = reading.named(_DELIVERED) + [c for c in reading.named(LOTS) if c.named(_AMOUNTS)]
    totals = [c for c in dict.fromkeys(totals) if c.is_whole and not c.named(BAD | _DATES)]
    total = reading.choose("lot_sizes", "the lot size", totals)
    label = reading.choose("label", "the lot's label", lots)
    items = None if size is None else reading.counts(size)
    bad = _defectives(reading, items)
    order = _order(reading, label or next((c for c in reading.unused if c.position == 1), None))

    free = [c for c in reading.free if not c.named(LOTS | PLAN | GOOD)]
    if size is None:
        reading.suspect("size", [c for c in free if could_be_sizes(c, bad)])
    # The lot's size is asked for once the sample's is settled, and never of a "sample".
    if total is None and (size or reading.is_stated("size")):
        rivals = [c for c in free if could_be_sizes(c, bad if items is None else items)]
        reading.suspect("lot_sizes", [c for c in rivals if not c.named({"sample"})])
    if label is None:
        labels = (np.argsort(order) + 1).astype(str)
        reading.suspect("label", [*filter(_could_be_labels, free)])
    else:
        labels = np.array([*map(written, label.cells)])
        remedy = f"fill it in, or set label to {ABSENT}"
        reading.table.refuse(labels == "", label, f"the label is missing; {remedy}")
        for stage in reading.named({"stage"})[:1]:  # a lot's stages stay in their own order
            runs = np.cumsum(np.append(False, labels[order][1:] != labels[order][:-1]))
            order = order[np.lexsort((stage.values[order], runs))]
    reading.totals = f"{counted(len(set(labels)), 'lot')} with {counted(bad.sum(), 'defective')}"
    reading.show(lot=labels, size=items, defectives=bad)
    lot_sizes = None if total is None else reading.counts(total)[order]
    return Lots(labels[order], bad[order], None if items is None else items[order], lot_sizes)
