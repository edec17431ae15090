"""Failures and removals counted at each inspection."""

import numpy as np

from ._columns import Column
from ._header import Expected
from ._reading import ABSENT, Reading
from ._results import Counts
from ._rows import falls
from ._times import STARTS, named_times, unnamed_times
from ._words import STILL_ON_TEST, TIME_UNITS, TIMES, counted, vocabulary

_FAILURES = vocabulary("failures failed failure fails defects defectives")
_OTHER_FAILURES = vocabulary("fail dead deaths events defective")
_REMOVALS = vocabulary(
    "removals removed removal withdrawn withdrawals censored suspended suspension suspensions"
)
_NO_RIVALS = STILL_ON_TEST | STARTS | {"not", "date"}

EXPECTED = Expected(_FAILURES | _REMOVALS | TIMES)


def _rises(column: Column) -> bool:
    return bool((np.diff(column.values, prepend=0) > 0).all())


def _own_counts(reading: Reading, role: str, meaning: str, found: list[Column]) -> list[Column]:
    """Those `found` that count one inspection alone: no running total, and no "not failed"."""
    own = [c for c in found if not (c.is_running_total or c.named({"not", "date"}))]
    if found and not own and not reading.is_stated(role):
        raise ValueError(
            f"column {found[0]} does not seem to hold {meaning}; set {role} to the column that "
            "does. If you name one of running totals, its rises are taken"
        )
    return own


def interpret(reading: Reading) -> Counts:
    table = reading.table
    found = reading.named(_FAILURES, but=TIMES) or reading.named(_OTHER_FAILURES, but=TIMES)
    removed = reading.named(_REMOVALS)
    if not table.headed or (len(table.columns) == 2 and not table.columns[0].heading):
        found = unnamed_times(reading.free)
        if len(found) == 2 and not reading.is_stated("column"):
            found, removed = found[:1], found[1:]
    removed = _own_counts(reading, "removals", "each inspection's own removals", removed)
    meaning = "the failures of each interval"
    found = _own_counts(reading, "column", meaning, found)
    columns = reading.main_columns(meaning, found, ". If they add up, list them as in 'A,B'")
    column = columns[0]
    removal = reading.choose("removals", "the removals", removed)
    times = named_times(reading) or [c for c in reading.free if c.named_unit in TIME_UNITS]
    times = [c for c in times if not c.named(STARTS)] or times
    time = reading.choose("time", "the times of inspection", times)
    order = slice(None)
    if time and falls(table.numbers(time, least=0)):
        reading.remarks.append("The times fall, so the rows are taken from the bottom.")
        order = slice(None, None, -1)
    record = Counts(
        np.sum([reading.counts(kind, order=order) for kind in columns], axis=0)[order],
        None if removal is None else reading.counts(removal, order=order)[order],
        None if time is None else table.numbers(time, least=0)[order],
    )

    rest = [c for c in reading.free if c.is_numeric and not (c.is_explained or c.counts_rows)]
    rest = [c for c in rest if not (c.is_running_total or c.named(_NO_RIVALS))]
    rest = [c for c in rest if not (c.named({"inspection", "interval"}) and c.values[0] == 1)]
    whole = [c for c in rest if c.could_count and not (c.is_constant and c.numbers[0] > 15)]
    # The items still on test fall by those that leave it, before or after the inspection.
    left = record.failures + (0 if record.removals is None else record.removals)
    losses = [left[1:].tolist(), left[:-1].tolist()] if len(left) > 1 else []
    whole = [c for c in whole if (-np.diff(c.values[order])).tolist() not in losses]
    reading.suspect("column", whole, combines=True)
    if removal is None:
        reading.suspect("removals", whole)
    if time is None:
        # A table grouped by time has its times where the row names would be.
        indexes = [c for c in reading.unused if c.is_index and (np.diff(c.values) != 1).any()]
        rising = [c for c in dict.fromkeys(rest + indexes) if _rises(c)]
        reading.suspect("time", rising)
    if not table.headed and removal and not reading.is_stated("removals"):
        for clock, other in ((column, removal), (removal, column)):
            if _rises(clock):
                reading.doubt(
                    f"Does column {clock} hold the times of inspection? Add a header, or set "
                    "column, removals and time to the columns' positions.",
                    [{"column": other.key, "time": clock.key, "removals": ABSENT}],
                    {"column": column.key, "removals": removal.key},
                )
    failures = counted(record.failures.sum(), "failure")
    reading.totals = f"{counted(len(record.failures), 'inspection')} with {failures}"
    if record.removals is not None:
        reading.totals += f" and {counted(record.removals.sum(), 'removal')}"
    shown = {"time": record.times, "failures": record.failures, "removals": record.removals}
    reading.show(row=table.row_numbers[order], **shown)
    return record
