"""One reader for each kind of record."""

from dataclasses import dataclass
from os import PathLike

import numpy as np
from numpy.typing import NDArray

from .._checks import Array
from . import _statuses
from ._files import Cell
from ._table import Table, opened
from ._words import LABELS, SUMMARIES, vocabulary, words

File = str | PathLike[str]

_TIMES = vocabulary(
    "time times life lives lifetime lifetimes ttf age duration hours hour hrs days cycles "
    "minutes seconds weeks months years start end "
    "revolutions miles km zeit lebensdauer temps duree tiempo"
)
_LEVELS = vocabulary("wear level degradation reading value measurement length loss initial final")
_FAILURES = vocabulary("failures failed failure fails defects defectives")
_REMOVALS = vocabulary("removals removed removal withdrawn withdrawals censored suspended")
_GROUPS = vocabulary("quantity qty count counts frequency freq")


@dataclass(frozen=True, eq=False)
class Lifetimes:
    """Each item's time, and whether it `failed` then or was still working."""

    times: Array
    failed: NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Degradation:
    """For each reading, its item's label, its time and its level.

    `times` is None for a file with one reading of each item's total wear.
    """

    items: NDArray[np.str_]
    times: Array | None
    levels: Array


@dataclass(frozen=True, eq=False)
class Counts:
    """For each inspection, the `failures` and, if the file has them, `removals` and `times`."""

    failures: NDArray[np.int_]
    removals: NDArray[np.int_] | None
    times: Array | None


def _time_columns(table: Table) -> list[int]:
    return table.named(_TIMES, unless=vocabulary("date stamp timestamp"))


def _one_row_each(table: Table, taken: list[int]) -> None:
    names = {i: words(table.names[i]) for i in table.columns if i not in taken}
    for column, name in names.items():
        # "N" may also number the rows; a quantity that happens to run 1, 2, 3 may not.
        bare_count = name == {"n"} and not table.counts_rows(column)
        if bare_count or name & _GROUPS or ("of" in name and name & {"units", "items"}):
            for row in np.flatnonzero(table.numbers(column) != 1):
                raise table.problem(
                    row, column, "this row stands for a group; give each item its own row"
                )


def read_lifetimes(
    path: File,
    *,
    column: str | int | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> Lifetimes:
    """Read one row for each item: its time and, optionally, whether it failed.

    `column` picks the times, by name or by position from 1. A column named like *failed* or
    *censored* may hold 1/0, yes/no or true/false, and any column may hold words such as F/S.
    A time written ``120+`` or ``>120`` is censored. With none of these, every item failed.

    Examples
    --------
    >>> from lib import datasets
    >>> record = read_lifetimes(datasets.path("software"))
    >>> record.times[:3], bool(record.failed.all())
    (array([ 519.,  968., 1430.]), True)
    """
    with opened(
        path, _TIMES | _statuses.NAMES | LABELS | words(str(column or "")), decimal, sheet
    ) as table:
        found = _time_columns(table) or table.unnamed_numbers([*_statuses.candidates(table, [])])
        time = table.main_column(column, found or table.unnamed_numbers([]), "times")
        _one_row_each(table, [time])
        written = table.cells(time)
        bare: list[Cell] = [
            c.removesuffix("+").removeprefix(">").strip() if isinstance(c, str) else c
            for c in written
        ]
        times = table.numbers(time, least=0, cells=bare)
        failed = np.array([a == b for a, b in zip(written, bare, strict=True)])
        if (status := table.one(_statuses.candidates(table, [time]), "status")) is not None:
            marked, failed = ~failed, _statuses.failures(table, status)
            for row in np.flatnonzero(marked & failed):
                raise table.problem(
                    row, time, "the time is marked censored but the item failed; correct one"
                )
        elif failed.all():
            _statuses.refuse_hidden_survivors(table, time)
        return Lifetimes(times, failed)


def read_outcomes(
    path: File,
    *,
    column: str | int | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> NDArray[np.int_]:
    """Read one row for each item: 1 if it failed and 0 if not, or its number of *defects*.

    Examples
    --------
    >>> from lib import datasets
    >>> outcomes = read_outcomes(datasets.path("sample_attributes"))
    >>> len(outcomes), int(outcomes.sum())
    (52, 1)
    """
    counted = vocabulary("defects flaws nonconformities")
    with opened(
        path, _statuses.NAMES | counted | LABELS | words(str(column or "")), decimal, sheet
    ) as table:
        chosen = table.main_column(
            column, table.named(counted) or _statuses.candidates(table, []), "results"
        )
        _one_row_each(table, [chosen])
        if chosen in table.named(counted):
            if _statuses.is_negated(table.names[chosen]):
                raise ValueError(
                    f"column {table.names[chosen]!r} could mean either; name it defects"
                )
            return table.numbers(chosen, least=0, whole=True).astype(int)
        return _statuses.failures(table, chosen).astype(int)


def _kind_of_name(name: str) -> frozenset[str]:
    """Alike for "unit 1" and "unit 2", and for labels as short as "A" and "B"."""
    return words(name) if len(name) > 2 else frozenset()


def read_degradation(
    path: File,
    *,
    column: str | int | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> Degradation:
    """Read wear as rows of *item*, *time* and *wear*; `column` picks the last.

    The time may be left out when each item has one reading. A file without an item column may
    instead have a column of readings for each item. Without a header, the order is as above.

    Examples
    --------
    >>> from lib import datasets
    >>> read_degradation(datasets.path("cracks")).levels[:3]
    array([0.9 , 0.95, 1.  ])
    """
    with opened(
        path, _TIMES | _LEVELS | LABELS | words(str(column or "")), decimal, sheet
    ) as table:
        time = table.one(_time_columns(table), "times")
        labels = table.named(LABELS - {"lot", "batch", "rig"}, unless=_TIMES | _LEVELS)
        labels = [i for i in labels if not any(map(str.isdigit, table.names[i]))]
        if len(labels) > 1:
            labels = [i for i in labels if not table.counts_rows(i)] or labels[:1]
        item = table.one(labels, "items")
        if not table.headed and len(table.columns) > 1:
            if len(table.columns) > 3:
                raise ValueError(
                    "its columns are not recognised; give it three, named item, time and wear"
                )
            item, time = table.columns[0], table.columns[1] if len(table.columns) == 3 else None
        times = None if time is None else table.numbers(time, least=0)
        others = [i for i in table.columns if i not in (time, item, *table.named(SUMMARIES))]
        if times is not None and item is None and column is None and len(others) > 1:
            if len({_kind_of_name(table.names[i]) for i in others}) > 1:
                raise ValueError(
                    "it has no item column; name one item, or name the items' columns alike"
                )
            levels = np.concatenate([table.numbers(i) for i in others])
            return Degradation(
                np.repeat([table.names[i] for i in others], len(times)),
                np.tile(times, len(others)),
                levels,
            )
        found = table.named(_LEVELS, unless=_TIMES) or table.unnamed_numbers([time, item])
        levels = table.numbers(table.main_column(column, found, "wear"))
        if item is None:
            items = [str(i + 1) if times is None else "1" for i in range(len(levels))]
        else:
            items = [f"{c:.15g}" if isinstance(c, float) else c for c in table.cells(item)]
        seen = set()
        for row, reading in enumerate(
            zip(items, 0 * levels if times is None else times, strict=True)
        ):
            if reading in seen or not reading[0]:
                what = (
                    "repeats an item and time; name the time column time, or delete the repeat"
                    if reading[0]
                    else "names no item; fill it in"
                )
                raise ValueError(f"row {table.rows[row][0]} {what}")
            seen.add(reading)
        return Degradation(np.array(items), times, levels)


def read_counts(
    path: File,
    *,
    column: str | int | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> Counts:
    """Read one row for each inspection: *failures* and, optionally, *removals* and *time*.

    `column` picks the failures. Without a header the columns are the failures and the removals.

    Examples
    --------
    >>> from lib import datasets
    >>> read_counts(datasets.path("sample_interval")).failures.shape
    (3,)
    """
    with opened(
        path, _FAILURES | _REMOVALS | _TIMES | words(str(column or "")), decimal, sheet
    ) as table:
        found, removed = table.named(_FAILURES, unless=_TIMES), table.named(_REMOVALS)
        if not table.headed:
            found = table.unnamed_numbers([])
            found, removed = (
                (found[:1], found[1:]) if len(found) == 2 and column is None else (found, [])
            )
        # Running totals, and counts such as "not failed", are something else.
        other = table.named(vocabulary("cumulative cum date far not"))
        if removed and set(removed) <= set(other):
            raise ValueError(
                f"column {table.names[removed[0]]!r} must hold each inspection's own removals"
            )
        found, removed = ([i for i in side if i not in other] for side in (found, removed))
        chosen = table.main_column(column, found, "failures of each interval")
        removal, time = table.one(removed, "removals"), table.one(_time_columns(table), "times")
        return Counts(
            table.numbers(chosen, least=0, whole=True).astype(int),
            None if removal is None else table.numbers(removal, least=0, whole=True).astype(int),
            None if time is None else table.numbers(time, least=0),
        )
