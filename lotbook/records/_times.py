"""Which column holds the times, and which each item's start."""

from itertools import product

import numpy as np

from lib._checks import Array

from ._columns import Column, unnamed_numbers
from ._dates import duration, timestamps
from ._header import shape
from ._reading import ABSENT, OpenQuestion, Reading
from ._results import Lifetimes
from ._words import FILLERS, OTHER_TIMES, TIME_UNITS, TIMES, vocabulary

STARTS = vocabulary("start starts started begin initial installed tstart")
_LOWER_ENDS = vocabulary("inspected left lower from xl")
_ENDS = vocabulary("end stop finish right upper xr tstop out")
_LIVES = vocabulary("life lives lifetime lifetimes ttf duration")
_PLAIN_TIMES = (TIMES | OTHER_TIMES) - {"age", "survival"}
_PLAIN_LIVES = _PLAIN_TIMES | TIME_UNITS | FILLERS | vocabulary("failure failed on or f")


def named_times(reading: Reading) -> list[Column]:
    """The columns that are named as times. Those with numbers come before dates and remarks."""
    dates = {"date", "stamp", "timestamp"}
    named = reading.named(TIMES, but=dates)
    # "End reason" over nothing but words is no time.
    named = [c for c in named if c.words <= _PLAIN_LIVES or not c.sample or shape(c.sample)]
    others = [c for c in reading.named(OTHER_TIMES, but=dates) if c.is_numeric and not c.is_binary]
    if others and all(c.words & TIMES == {"age"} for c in named):  # it may be the age at the start
        return others
    return [c for c in named if len(c.numbers)] or named


def unnamed_times(columns: list[Column]) -> list[Column]:
    """The columns of numbers or durations, apart from the test's conditions if that leaves any."""
    found = unnamed_numbers(columns) + [c for c in columns if c.holds_durations]
    return [c for c in found if not c.suggests_background] or found


def could_be_times(column: Column) -> bool:
    if column.holds_durations:  # one of under a day may be the time of day
        return any((duration(cell) or 0) > 24 for cell in column.sample)
    if not column.could_be_data or column.is_binary or column.numbers.min() < 0:
        return False
    return not column.is_constant or column.named(TIMES | OTHER_TIMES)


def is_plain(time: Column) -> bool:
    """Whether a column's name says lives and nothing else."""
    return time.is_numeric and time.named(_PLAIN_TIMES) and time.words <= _PLAIN_LIVES


def _differ_by_one_time(first: Column, last: Column) -> bool:
    """Whether the survivors' common time on test shows in the differences alone."""
    ends, lives = last.values, last.values - first.values
    ties = [np.unique(times, return_counts=True)[1].max() for times in (ends, lives)]
    return bool(ties[1] > max(2 * ties[0], len(ends) / 4, 2))


def challengers(time: Column, record: Lifetimes, rivals: list[Column]) -> list[Column]:
    """The rivals worth a question. A diameter is none to "hours", but is to "cure time"."""
    failures = record.times[record.failed]
    is_planned = failures.size > 0 and failures.min() == record.times.max()
    if is_planned or not is_plain(time):
        return rivals
    alike = [c for c in rivals if c.holds_durations or (c.values == time.values).any()]
    alike += [c for c in rivals if _differ_by_one_time(time, c)]
    return [c for c in rivals if c in alike or c.named(TIMES | OTHER_TIMES) or c.gaps.any()]


def _interval_data(lower: Column, upper: Column) -> str:
    return (
        f"columns {lower} and {upper} look like interval data, which place each failure between "
        "two inspections and give no exact lives; count the failures at each inspection for the "
        f"interval worksheet. If {lower} is when each item went on test, set start to its name; "
        f"if it does not matter, set start to {ABSENT}"
    )


def refuse_intervals(reading: Reading) -> None:
    """Name interval data as such, before its gaps or its two columns draw another message."""
    if reading.is_stated("start") or reading.stated("end"):
        return
    lower = [c for c in reading.named(STARTS | _LOWER_ENDS) if c.is_numeric]
    times = reading.stated("column") or [c for c in named_times(reading) if c not in lower]
    times = times or reading.named(_ENDS, but={"censored"})
    if any(c.named(_LIVES) for c in times) or not all(c.is_numeric for c in times):
        return
    for first, last in product(lower, times):
        is_pair = first.named(_LOWER_ENDS) or all(c.named(_ENDS) for c in times)
        if (
            is_pair
            and not (first.values > last.values).any()
            and (first.values != last.values).any()
        ):
            answers = {"start": first.key, "end": last.key}, {"start": ABSENT}
            if not reading.is_stated("column"):
                raise OpenQuestion(_interval_data(first, last), untried=answers)
            reading.doubt(f"The {_interval_data(first, last)}.", [], *answers)


def dated_ends(reading: Reading) -> list[Column]:
    """The end of each item's test, in a file that has two timestamps and names no lives."""
    dates = [c for c in reading.unused if c.holds_dates and c not in reading.stated("start")]
    if any(c.is_numeric or c.holds_durations for c in named_times(reading)):
        return []
    if len(dates) + len(reading.stated("start")) != 2:
        return []
    end = max(dates, key=lambda c: (c.named(_ENDS), timestamps(c.sample[:1])[0][0]))
    others = [c for c in reading.free if could_be_times(c) and not c.named({"count", "qty"})]
    if others:
        question = f"Is each life the time between two dates, and not column {others[0]}?"
        reading.ask(question, "end", yes=end.key, no=ABSENT, guess=False)
    return [] if others else [end]


def _between(reading: Reading, start: Column, end: Column) -> tuple[Array, Array]:
    """The starts, and the lives as end less start. Timestamps count from the earliest start."""
    if end.holds_dates:
        ways = [np.split(way - way.min(), 2) for way in timestamps(start.cells + end.cells)]
        ways = [way for way in ways if (way[1] >= way[0]).all()] or ways[:1]
        if len({tuple(ends - starts) for starts, ends in ways}) != 1:
            raise ValueError(
                f"the dates in columns {start} and {end} are incomplete or can be read in two "
                "ways; write each like 2025-01-31 08:00"
            )
        starts, ends = ways[0]
    else:
        starts, ends = (reading.table.numbers(c, least=0, marked=True) for c in (start, end))
    if start.unit != end.unit:
        raise ValueError(f"columns {start} and {end} are in different units; convert them to one")
    reading.table.refuse(ends < starts, end, "the item ends before it starts; correct it")
    reading.remarks.append(
        f"Each life is {end} less {start}{', in hours' if end.holds_dates else ''}."
    )
    return starts, (ends - starts).round(9)


def _could_be_start(column: Column, time: Column) -> bool:
    """Whether the times may be a meter's last readings, and this column its first."""
    if not (column.is_numeric and column.numbers.any() and (column.values <= time.values).all()):
        return False
    is_time = column.named(TIMES - {"age"}) or column.named_unit in TIME_UNITS
    if is_time and not column.is_constant:
        return not time.named(_LIVES)
    return _differ_by_one_time(column, time) and not column.is_explained


def _stop_together(starts: Array, lives: Array) -> bool:
    """Whether lives with different starts end at one moment, as they do when a test stops."""
    last = np.isclose(starts + lives, (starts + lives).max(), rtol=1e-9)
    return bool(last.sum() > max(2, (lives == lives.max()).sum()) and np.ptp(starts[last]) > 0)


def starts_and_lives(
    reading: Reading, time: Column, gap: float | None
) -> tuple[Array | None, Array]:
    """Each item's start on the test's clock, if the file gives it, and its life."""
    is_end = time.named(_ENDS) and not time.named(_LIVES) and bool(reading.stated("start"))
    if reading.is_stated("end"):
        is_end = bool(reading.stated("end"))
    if is_end or time.holds_dates:
        found = [c for c in reading.free if c.holds_dates] if time.holds_dates else []
        start = reading.choose("start", "each item's start", found or reading.named(STARTS))
        if start is None:
            raise ValueError(f"column {time} holds the ends; set start to the column of the starts")
        return _between(reading, start, time)

    times = reading.table.numbers(time, least=0, gap=gap, marked=True)
    # "Start voltage" is no time.
    clock = STARTS | TIMES | TIME_UNITS | {"at", "on", "test", "clock", "of", "in"}
    found = [c for c in reading.named(STARTS) if c.words <= clock and (c.values >= 0).all()]
    found = found if len(found) == 1 and not time.named(_ENDS - _LIVES) else []
    start = reading.choose("start", "each item's start on the clock", found)
    if start is None:
        others = [] if reading.is_stated("start") else reading.free
        rivals = [c for c in others if not c.named(STARTS) and _could_be_start(c, time)]
    else:
        reading.remarks.append(f"Each life is {time} as it stands; {start} is not subtracted.")
        could_end = start.numbers.any() and (start.values <= times).all() and not time.named(_LIVES)
        rivals = [start] if could_end and not _stop_together(start.values, times) else []
    if rivals and not reading.is_stated("end"):
        reading.doubt(
            f"Does column {time} hold each item's own time on test, or the end of an interval that "
            f"begins at {rivals[0]}? If the first, set end to {ABSENT}; if the second, set end to "
            f"{time} and start to {rivals[0]}.",
            [{"end": time.key, "start": rivals[0].key}],
            {"end": ABSENT},
        )
    return None if start is None else reading.table.numbers(start, least=0), times
