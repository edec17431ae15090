"""The rows, checked against what a verdict assumes.

It assumes that every row is a record of another item, that all are of one lot, one quantity and
one unit, and that time runs downwards. Whatever in the file contradicts this raises a doubt.
"""

import re
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from lib._checks import Array

from ._columns import Column
from ._dates import timestamps
from ._groups import has_item_labels
from ._layout import is_summary
from ._numbers import has_digit
from ._reading import ABSENT, ALL, Reading, Settings, named_rows, row_ranges
from ._words import (
    CLIMATE,
    CONDITIONS,
    GAPS,
    ITEMS,
    LABELS,
    LIMITS,
    LOTS,
    MODES,
    PLAN,
    SERIALS,
    SOURCES,
    STATUSES,
    STEPS,
    TIME_UNITS,
    UNITS,
    counted,
    listed,
)

Indices = NDArray[np.intp]
_FEW = 12  # the most lots or characteristics that an unknown name is suspected of
_WITH_SUFFIX = re.compile(r"(.*\d)\W*[^\W\d]\D*\d?\)?")
_SI_UNIT = re.compile("[pnuμmckg]?(a|v|w|ω|ohm|m|g|s|n|pa|hz|f|bar)")


def conditions(settings: Settings) -> list[str]:
    return [part.strip() for part in str(settings.get("where", "")).split(";") if part.strip()]


def _holds_units(column: Column) -> bool:
    are_units = all(c in UNITS | TIME_UNITS or _SI_UNIT.fullmatch(c) for c in column.codes)
    is_clear = set(column.codes) <= TIME_UNITS or any(len(code) > 1 for code in column.codes)
    return are_units and is_clear and not set(column.codes) <= STATUSES


def _sorts_rows(column: Column) -> bool:
    """Whether a column of unknown meaning holds labels that recur, as those of lots or items do."""
    if column.named(MODES | PLAN) or not 1 < len(column.tally) < len(column.cells):
        return False
    if column.named(ITEMS - {"part"}) and has_digit(column.cells[0]):  # "Bolt" is a kind of item
        return False
    heads_blocks = not column.gaps[0] and (~column.gaps).sum() == len(column.tally)
    if column.gaps.any() and (column.is_background or not heads_blocks):
        return False
    if column.is_background:  # if these differ, so do the parts or the characteristics
        return column.named(LIMITS | {"description"})
    if not column.is_numeric:
        is_status = any(len(code) > 1 and code in STATUSES for code in column.codes)
        is_status = is_status or set(column.codes) == {"y", "n"}
        return not (is_status or column.holds_dates or column.holds_durations)
    # Numbers are labels if they are given out in turn, or are long, or each has a block of rows.
    steps = np.diff([*dict.fromkeys(column.numbers)])
    in_turn = len(steps) > 1 and abs(steps.sum()) == np.abs(steps).sum()
    in_turn = in_turn and (column.position == 1 or abs(steps.sum()) == len(steps))
    blocks = [len([*rows]) for _, rows in groupby(column.labels)]
    in_blocks = len(blocks) == len(column.tally) and min(blocks) > 1
    is_long = column.numbers.min() >= 10_000
    return column.is_whole and not column.is_binary and bool(in_turn or in_blocks or is_long)


def _holds_items(reading: Reading, column: Column) -> bool:
    """Whether a socket or a machine may stand for an item that is read again and again."""
    is_thing = column.named(CONDITIONS - CLIMATE - STEPS) and not column.holds_dates
    if not is_thing or len(column.tally) < 2 or has_item_labels(reading):
        return False
    rounds = [c for c in reading.table.columns if c is not column and c.recurs]
    return column.recurs and (len(column.tally) > _FEW or any(map(column.crosses, rounds)))


def _repeated_labels(reading: Reading) -> list[Column]:
    """The columns that may name an item twice, the likeliest last."""
    free = [c for c in reading.free if not (c.named(LOTS | SOURCES) or _holds_units(c))]
    named = [c for c in free if c.is_label and not c.is_background and not c.gaps.all()]
    if any(c.named(SERIALS) and c.is_distinct for c in named):
        return []
    found = [c for c in named if not c.is_distinct and (len(c.tally) > 1 or c.named(SERIALS))]
    unknown = [c for c in free if len(c.tally) > 2 and _sorts_rows(c)]
    unknown = [c for c in unknown if has_digit(c.cells[0]) or len(c.tally) > _FEW]
    unknown += [c for c in free if c.is_background and _holds_items(reading, c)]
    return sorted(found or unknown, key=lambda c: (c.named(SERIALS), len(c.tally)))


def items_of_rows(reading: Reading, has_steps: bool = False) -> Indices:
    """For each row, the number of its item. Rows with one label may be one item.

    If an item `has_steps`, a column that tells its rows apart names those, and not several lots.
    """
    rows, repeats = np.arange(len(reading.table.row_numbers)), reading.settings.get("repeats")
    found = [] if reading.grouped else _repeated_labels(reading)[-1:]
    column = reading.choose("item", "the items", [] if repeats == "separate" else found)
    if column is None or column.is_distinct:
        return rows
    for other in reading.free if has_steps and repeats != "separate" else []:
        pairs = set(zip(column.labels, other.labels, strict=True))
        could_be_steps = other.named(STEPS) or (_sorts_rows(other) and not other.named(LOTS))
        if len(pairs) > len(column.tally) and could_be_steps:
            reading.use(other, "the steps")
    if repeats is None:
        repeats = "same" if column.named(SERIALS) else "separate"
        again = [repr(label[:40]) for label, times in column.tally.items() if times > 1]
        reading.doubt(
            f"Column {column} repeats {listed(again)}. Do rows with one label belong to one item? "
            f"Set repeats to same if so, which makes {counted(len(column.tally), 'item')}, and to "
            "separate if not.",
            [{"repeats": "same"}, {"repeats": "separate"}],
        )
    if repeats == "separate":
        return rows
    reading.remarks.append(f"Rows with one label in column {column} are one item.")
    numbers = {label: number for number, label in enumerate(column.tally)}
    return np.array([numbers[label] for label in column.labels])


def question_steps(reading: Reading) -> None:
    """Without labels, the rows of several steps or trials may be those of the same few items."""
    if "the items" not in reading.roles.values() and not has_item_labels(reading):
        for column in (c for c in reading.named(STEPS) if c.recurs):
            reading.kinds |= column.words & STEPS


def first_of_each(items: Indices, order: Indices) -> Indices:
    """Each item's first row, when the rows are taken in this order."""
    return order[np.unique(items[order], return_index=True)[1]]


def falls(times: Array) -> bool:
    return bool(times[0] > times[-1] and (np.diff(times) <= 0).all())


def time_order(times: Array) -> Indices:
    """The rows from the oldest. In a log that runs upwards, so do the rows of one day."""
    return np.arange(len(times))[::-1] if falls(times) else np.argsort(times, kind="stable")


def oldest_first(reading: Reading) -> Indices:
    """The rows in the file's order, or from the bottom if its dates fall."""
    rows = np.arange(len(reading.table.row_numbers))
    ways = [times for c in reading.free if c.holds_dates for times in timestamps(c.cells)]
    if any(map(falls, ways)) and not any(falls(-times) for times in ways):
        reading.remarks.append("The dates fall, so the rows are taken from the bottom.")
        return rows[::-1]
    return rows


def _check_one_kind(reading: Reading) -> None:
    """One lot, one supplier, one characteristic and one unit."""
    given = conditions(reading.settings)
    for column in reading.free:
        kinds = [label for label in column.tally if label]
        if len(kinds) < 2 or column in reading.postponed:
            continue
        picks = [{"where": "; ".join([*given, f"{column.key}={kind}"])} for kind in kinds[:ALL]]
        held = f"Column {column} holds {listed([repr(kind[:40]) for kind in kinds])}."
        is_coded = column.words <= reading.kinds | LABELS | {"code"}
        is_named = column.named(reading.kinds) and (is_coded or not column.is_numeric)
        recurs = len(kinds) <= _FEW and len(column.cells) > 3
        if _holds_units(column):
            reading.doubt(
                f"{held} Are the numbers in different units? Convert them to one, and write it in "
                f"every row; or set where to the rows to judge, as in '{picks[0]['where']}'.",
                [],
                *picks,
            )
        elif ABSENT not in map(str.lower, given) and (is_named or (recurs and _sorts_rows(column))):
            together = "; ".join([*given, ABSENT])
            reading.doubt(
                f"{held} Are these different lots, suppliers or characteristics? If so, set where "
                f"to the one to judge, as in '{picks[0]['where']}'. If the rows are to be judged "
                f"together, set where to '{together}'.",
                picks,
                {"where": together},
            )


def _odd_rows(reading: Reading) -> list[int]:
    """The rows called "Mean", with a word among numbered labels, or unlabelled at the end."""
    numbers, found = reading.table.row_numbers, set()
    for column in reading.table.columns:
        worded = {label for label in column.tally if not has_digit(label)}
        most = 1 if column.is_background else len(numbers) / 2  # an operator may be called Max
        odd = {word for word in filter(is_summary, worded) if column.cells.count(word) <= most}
        is_free = column not in reading.roles and not column.is_background
        labels_rows = column.is_label or (column.position == 1 and (is_free or column.holds_dates))
        could_label = column.gaps.mean() < 0.5 and (column.is_whole or not column.is_numeric)
        are_few = 2 * sum(column.tally[word] for word in worded) < len(numbers)
        if are_few and (labels_rows or (is_free and could_label)):
            odd |= worded - GAPS
        if column.is_label:  # "SN3 retest" is SN3 again
            marked = filter(None, map(_WITH_SUFFIX.fullmatch, column.tally))
            odd |= {label[0] for label in marked if label[1] in column.tally}
        found |= {row for row, cell in enumerate(column.cells) if cell in odd}
        end = len(numbers) - int(np.argmin(column.gaps[::-1]))
        if labels_rows and 2 * end > len(numbers) and not column.gaps[:end].any():
            found |= set(range(end, len(numbers)))
    return [numbers[row] for row in sorted(found)]


def _ends_in_total(reading: Reading) -> bool:
    """Whether the last row holds the sum of the rest, and hardly by chance."""
    sums = []
    for column in reading.roles:
        values = column.values.clip(-1e300, 1e300)  # so that no sum overflows
        last, rest = values[-1], values[:-1][np.isfinite(values[:-1])]
        sums.append(len(rest) > 1 and np.isclose(last, rest.sum(), rtol=1e-6))
        if sums[-1] and np.count_nonzero(rest) > 3 and last > 200:
            return True
    return reading.grouped and len(sums) > 1 and all(sums)


def _check_records(reading: Reading) -> None:
    """Rows that may be records or not. Stating `skip_rows` settles them all."""
    table, layout = reading.table, reading.table.layout
    hidden = [number for number in table.row_numbers if number in table.grid.hidden]
    if hidden:
        reading.remarks.append(f"Hidden in the spreadsheet, but read: {named_rows(hidden, ALL)}.")
    if reading.is_stated("skip_rows"):
        return
    kinds = {
        "hidden in the spreadsheet": hidden,
        # Where most labels begin with #, it is a way of numbering.
        "marked with #": layout.hashed if 2 * len(layout.hashed) < len(table.row_numbers) else [],
        "labelled unlike the rest": _odd_rows(reading),
        "like a total of the rows above": table.row_numbers[-1:] if _ends_in_total(reading) else [],
    }
    if found := {what: numbers for what, numbers in kinds.items() if numbers}:
        every = sorted({number for numbers in found.values() for number in numbers})
        skips = [",".join(row_ranges(numbers)) for numbers in (every, *found.values())]
        rows = "; and ".join(f"{named_rows(numbers)}, {what}" for what, numbers in found.items())
        reading.doubt(
            f"Should the data include {rows}? Set skip_rows to {ABSENT} if so, and to "
            f"{skips[0] if len(skips[0]) < 300 else 'their numbers'} if not.",
            [{"skip_rows": skip} for skip in dict.fromkeys(skips)],
            {"skip_rows": ABSENT},
        )
    for numbers, where, remedy in (
        (layout.muted, "among the comments", "remove the # before each record"),
        (layout.strays, "above the header", "move the records below it"),
    ):
        if numbers:
            question = f"There may be records {where}. Can {named_rows(numbers)} be left out?"
            reading.confirm(question, "skip_rows", ",".join(row_ranges(numbers)), remedy)


def check_rows(reading: Reading) -> None:
    """The checks that every kind of record needs, once its columns have their roles."""
    if sheets := reading.table.grid.rival_sheets:
        question = f"A hidden sheet holds data too. Set sheet to the right one of {[*sheets]}."
        reading.doubt(question, [], *({"sheet": sheet} for sheet in sheets))
    if reading.table.layout.headers:
        other, taken = reading.table.layout.headers
        question = f"Is the header in row {taken} or in row {other}? Set header_row to its number."
        reading.doubt(question, [{"header_row": other}], {"header_row": taken})
    _check_records(reading)
    # Which rows are to be judged is asked first, since the answer may settle the rest.
    later, reading.doubts = reading.doubts, []
    _check_one_kind(reading)
    reading.doubts += later
