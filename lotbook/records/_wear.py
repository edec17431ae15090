"""Wear over time: a row for each reading, or a column for each item or for each time."""

import re
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from lib._checks import Array

from ._columns import Column, keys, names
from ._header import Expected
from ._numbers import readings, written
from ._reading import ABSENT, Reading
from ._results import Degradation
from ._text import DITTO
from ._times import could_be_times, named_times, unnamed_times
from ._words import CONDITIONS, LABELS, LOTS, STRESSES, SUMMARIES, TIMES, UNITS, counted, vocabulary

_WEAR = vocabulary("wear degradation loss")
_LEVELS = _WEAR | vocabulary("level reading value measurement length")
_STEPS = vocabulary(
    "increment increments incremental delta step rate per interval period last previous"
)
_BEFORE = vocabulary("before initial pre")
_AFTER = vocabulary("after final post")

EXPECTED = Expected(TIMES | _LEVELS | LABELS, numbered_columns=True)


def _time_in_name(column: Column) -> float | None:
    """The time in a heading such as "250", "250 h" or "t250"."""
    found = re.fullmatch(r"[^\d-]*?(\d+(?:[.,]\d+)?)\D*", column.heading)
    values = set(readings(found[1]).values()) if found else set()
    return None if not values else min(values) if "." in column.heading else max(values)


def _kind_of_name(column: Column) -> frozenset[str]:
    """Alike for "unit 1" and "unit 2", and for labels as short as "A" and "B"."""
    kind = frozenset(word for word in column.words if len(word) > 1)
    return kind if len(column.name) > 2 else frozenset()


def _labels(reading: Reading, item: Column | None) -> ArrayLike:
    """Each row's item. Without labels, the rows are items 1, 2, 3 and so on."""
    if item is None:
        return [str(i + 1) for i in range(len(reading.table.row_numbers))]
    labels = [*map(written, item.cells)]
    reading.table.refuse(np.isin(labels, ("", DITTO)), item, "the row names no item; fill it in")
    return labels


def _record(reading: Reading, items: ArrayLike, times: ArrayLike, levels: Array) -> Degradation:
    """The readings of any layout. `levels` has a row for each of the file's columns of wear."""
    parts = np.broadcast_arrays(np.array(reading.table.row_numbers), items, times, levels)
    order: Literal["C", "F"] = "F" if np.ndim(times) == 2 else "C"  # item by item
    rows, items, times, levels = (part.ravel(order) for part in parts)
    seen = set()
    for row, key in zip(rows, zip(items.tolist(), times.tolist(), strict=True), strict=True):
        if key in seen:
            raise ValueError(
                f"row {row} repeats an item and time; set item and time to the columns that hold "
                "them, pick the rows to judge with where, or correct the row"
            )
        seen.add(key)
    kept = ~np.isnan(levels)
    if lost := sorted(set(items) - set(items[kept])):
        raise ValueError(f"item {str(lost[0])!r} has no readings; fill them in")
    if not kept.all():
        reading.remarks.append(f"Missing: {counted((~kept).sum(), 'reading')}.")
    reading.show(row=rows, item=items, time=times, wear=levels)
    return Degradation(items[kept], times[kept], levels[kept])


def _look_like_steps(record: Degradation) -> bool:
    """Whether the readings hardly grow, or fall often and lag far behind the time."""
    times, levels = np.asarray(record.times), record.levels
    later = np.unique(times[times > 0])
    if len(later) < 2 or levels[times == 0].any() or (levels < 0).any():
        return False
    order = np.lexsort((times, record.items))
    changes = np.diff(levels[order])[np.diff(times[order]) > 0]
    falls_often = 4 * (changes < 0).sum() > len(changes)
    growth = np.sqrt(later[-1] / later[0]) if falls_often else 1
    first, last = (levels[times == time].mean() for time in later[[0, -1]])
    return bool(last < first * max(growth, 1.25))


def _block(reading: Reading, columns: list[Column], meaning: str) -> Array:
    return np.array([reading.amounts(c, gap=np.nan) for c in reading.use_all(columns, meaning)])


def _items_across(reading: Reading, time: Column, columns: list[Column]) -> Degradation:
    kinds = [*map(_kind_of_name, columns)]
    if len(set(kinds)) > 1 and not reading.is_stated("item"):
        raise ValueError(
            "it has no item column; set item to the one that names the items, or to columns if "
            "each column is an item"
        )
    odd = [c for c in columns if (c.is_constant and c.values[0] != 0) or c.counts_rows]
    if 2 * kinds.count(usual := max(kinds, key=kinds.count)) > len(kinds):
        odd = [c for c in columns if c in odd or _kind_of_name(c) != usual]
    if odd and len(odd) < len(columns):  # as "Reference" is among "Pin 1", "Pin 2" and so on
        question = f"Is column {names(odd, 'or')} an item, although it is unlike the others?"
        rest = keys(c for c in columns if c not in odd)
        reading.ask(question, "column", yes=keys(columns), no=rest, guess=True)
    labels = [[c.name if c.key == c.name else f"{c.name} ({c.key})"] for c in columns]
    levels = _block(reading, columns, "one item's wear each")
    return _record(reading, labels, reading.table.numbers(time, least=0), levels)


def _times_across(reading: Reading, item: Column | None, columns: list[Column]) -> Degradation:
    times = [time for time in map(_time_in_name, columns) if time is not None]
    if not times or len(set(times)) < len(columns):
        raise ValueError("with time = 'columns', each heading must hold a different time")
    if times == [*range(1, len(times) + 1)]:
        question = f"Are the numbers in the headings {names(columns)} the times of the readings?"
        reading.confirm(question, "time", "columns", "put the times there")
    levels = _block(reading, columns, "the wear at the time in the heading")
    return _record(reading, _labels(reading, item), np.array(times)[:, None], levels)


def _one_reading_a_row(reading: Reading, item: Column | None, time: Column | None) -> Degradation:
    found = reading.named(_LEVELS | _AFTER, but=TIMES | _BEFORE) or unnamed_times(reading.free)
    hint = ". If it is one column less another, set column to the later and before to the earlier"
    if not item:
        hint += ". If each is an item, set item to columns and time to the column of times"
    column = reading.main_column("the wear", found, hint)
    levels = reading.amounts(column, gap=np.nan if time else None)
    earlier = [c for c in reading.named(_BEFORE) if c.is_numeric]
    meaning = "the readings before the test"
    if before := reading.choose("before", meaning, earlier if column.named(_AFTER) else []):
        levels = (levels - reading.amounts(before)).round(12)
        reading.remarks.append(f"The wear is {column} less {before}.")
    elif not (time or column.named(_WEAR)):
        reading.suspect("before", earlier or [c for c in reading.free if c.could_be_data])
    rivals = [c for c in reading.free if c.could_be_data and not c.is_constant]
    if not column.named(_LEVELS | _AFTER):  # a "voltage shift" is as likely to be the wear
        drifting = [c for c in reading.free if c.is_background and len(set(c.numbers)) > 3]
        rivals += [c for c in drifting if not c.is_condition]
    if column.words and column.words <= {"wear", "degradation"} | UNITS:
        # Only numbers of about the same size can be the wear of another spot.
        size = np.abs(column.numbers).max(initial=0)
        rivals = [c for c in rivals if size / 2 < c.numbers.max() < 2 * size and not c.is_whole]
    reading.suspect("column", rivals)
    if time:
        labels = _labels(reading, item) if item else "1"
        return _record(reading, labels, reading.table.numbers(time, least=0), levels)
    reading.suspect("time", [c for c in reading.free if could_be_times(c)])
    record = _record(reading, _labels(reading, item), 0.0, levels)
    reading.show(item=record.items, wear=levels)
    return Degradation(record.items, None, levels)


def _item_columns(reading: Reading, time: Column | None) -> list[Column]:
    """The columns that could name the items. Beside times, such a one has each time once."""
    free = [c for c in reading.free if not c.named(TIMES | _LEVELS)]
    named = [c for c in free if c.named(LABELS - LOTS - {"rig"}) and not re.search(r"\d", c.name)]
    if len(named) > 1 and all(c.is_numeric and len(c.words) > len(_kind_of_name(c)) for c in named):
        named = []  # "Unit A" and "Unit B" are items themselves
    free = [c for c in free if not (c.suggests_background or c.gaps.any())]
    if time and time.is_constant:
        named = named or [c for c in free if c.is_distinct and not c.is_numeric][:1]
    elif time and not time.is_distinct:
        crossed = [c for c in free if (c.is_whole or not c.is_numeric) and c.crosses(time)]
        named = [c for c in named if not c.is_distinct] or crossed or named
    return [c for c in named if not c.counts_rows] or named[:1]


def _by_position(reading: Reading) -> Degradation:
    """Without a header, the columns are the item, the time if there are three, and the wear."""
    columns = reading.table.columns
    if len(columns) > 3:
        raise ValueError("its columns are not recognised; set item, time and column")
    first, *rest = [c for c in columns if c not in reading.stated("column")]
    item = reading.choose("item", "the items", [first])
    time = reading.choose("time", "the times", rest[: len(columns) - 2])
    return _one_reading_a_row(reading, item, time)


def _degradation(reading: Reading) -> Degradation:
    first, width = reading.table.columns[0], len(reading.table.columns)
    if not reading.table.headed and width > 1 and not reading.is_stated("item", "time"):
        return _by_position(reading)
    across = {role for role, value in reading.settings.items() if str(value).lower() == "columns"}
    listed, clocks = reading.stated("column"), named_times(reading)
    texts = [c for c in reading.free if not c.is_numeric]
    row_names = _item_columns(reading, None) or [c for c in texts if c is first]
    dated = listed or [c for c in reading.free if c.is_numeric and _time_in_name(c) is not None]
    # The numbers in the headings are times in "0 h, 250 h", and not in "U1, U2".
    are_times = len(dated) > 1 and len({c.words for c in dated}) == 1
    are_times = are_times and set(clocks) <= set(dated) and not dated[0].named(LABELS)
    are_times = are_times and not (across or reading.is_stated("time"))
    if "time" in across or (are_times and (row_names or _time_in_name(dated[0]) == 0)):
        return _times_across(reading, reading.choose("item", "the items", row_names), dated)

    # pandas writes a series of total wear with its labels under no heading.
    is_series = width == 2 and not first.heading and not reading.is_stated("item", "time")
    time = reading.choose("time", "the times", [] if is_series else clocks)
    labels = [first] if is_series else _item_columns(reading, time)
    item = reading.choose("item", "the items", labels)
    others = [c for c in reading.free if not c.named(SUMMARIES)]
    # An item without readings is still an item; a column of remarks is named differently.
    kinds = {_kind_of_name(c) for c in others if len(c.numbers)}
    others = [c for c in others if _kind_of_name(c) in kinds]
    if "item" in across:
        if time is None:
            raise ValueError("with item = 'columns', set time to the column of times")
        if columns := listed or [c for c in others if not c.named(CONDITIONS | STRESSES)]:
            return _items_across(reading, time, columns)
    elif time and not (item or reading.is_stated("item")):
        if len(listed or others) > 1:
            return _items_across(reading, time, listed or others)
        if not listed and any(c is not time and len(c.codes) > 1 for c in texts):
            raise ValueError(f"it has no item column; set item to its name, or to {ABSENT}")
    return _one_reading_a_row(reading, item, time)


def interpret(reading: Reading) -> Degradation:
    record = _degradation(reading)
    items = len(set(record.items))
    if record.times is not None and items < len(record.levels):
        columns = [column for column, meaning in reading.roles.items() if "wear" in meaning]
        if columns[0].named(_STEPS) or _look_like_steps(record):
            question = f"Does column {names(columns, 'or')} hold all the wear so far?"
            reading.confirm(question, "column", keys(columns), "add up each item's steps")
    reading.totals = f"{counted(len(record.levels), 'reading')} of {counted(items, 'item')}"
    return record
