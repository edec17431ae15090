"""Lives: one column of times with a status, or failures and survivors side by side."""

import numpy as np

from lib._checks import Array

from . import _codes, _groups, _rows, _statuses, _times
from ._columns import Column, keys, names
from ._header import Expected
from ._numbers import unmarked
from ._reading import ABSENT, ALL, Reading, named_rows, row_ranges
from ._results import Lifetimes, Whole
from ._words import LABELS, STILL_ON_TEST, TIME_UNITS, TIMES, counted, is_negated, vocabulary

EXPECTED = Expected(TIMES | _statuses.NAMES | LABELS)

_SIDES = "failures", "survivors"
_FAILURES = vocabulary("failure failures failed fails events deaths")
_SURVIVORS = vocabulary(
    "censored suspended suspension suspensions survivors survived runouts removed withdrawn"
)
_TWO_TIMES = (
    ". If a life is one column less another, set end and start. If one has the times of failure "
    "and another the length of each test, set column to the first and survivors to the second. If "
    "each readout has a column, add one with each item's time at its first failure or last readout"
)


def _is_counter(column: Column) -> bool:
    """Whether it is like "number of failures". "Failures" alone may hold their times."""
    return _groups.is_named_count(column) and column.words != {"failures"}


def _holds_times(column: Column) -> bool:
    return column.is_numeric and not column.is_binary and not _is_counter(column)


def _side_by_side(reading: Reading) -> tuple[list[Column], list[Column]]:
    """The columns of failures' times and of survivors' times, if the file has both kinds."""
    survivors = [c for c in reading.named(_SURVIVORS) if _holds_times(c)]
    # Under the name "censored" alone, a 1 or a 2 is a code.
    survivors = [c for c in survivors if c.numbers.max() > 2 or not c.is_whole]
    others = [c for c in _times.named_times(reading) if c not in survivors]
    failures = [c for c in reading.named(_FAILURES) if _holds_times(c)]
    if reading.is_stated("survivors"):
        return others or failures, reading.stated("survivors")
    times = reading.stated("column") or others or failures
    if not times and any(c.named(TIMES) and c.gaps.any() for c in survivors):
        return [], survivors  # the failures' times have a name that is not known
    if not times or reading.stated("status"):
        return times, []
    # Beside a column of times, "failures" and "survivors" are counts.
    rest = [c for c in reading.free if c not in times + survivors]
    if any(c.named(_FAILURES) for c in times):
        rest = [c for c in rest if not _is_counter(c)]
    return times, [] if any(c.named(_FAILURES | _statuses.NAMES) for c in rest) else survivors


def _planned(reading: Reading) -> list[Column]:
    """Columns like "failed at" and "test duration", where each row is an item that may fail."""
    failures = [c for c in reading.named(_FAILURES) if c.named(TIMES | {"at", "after"})]
    failures = reading.stated("column") or failures
    ends = [c for c in _times.named_times(reading) if c not in failures and c.is_numeric]
    ends = reading.stated("survivors") if reading.is_stated("survivors") else ends
    if len(failures) != 1 or len(ends) != 1 or ends[0].named(_SURVIVORS | _times.STARTS):
        return []
    gaps = failures[0].gaps
    if not gaps.any() or not (np.where(gaps, 0, failures[0].values) <= ends[0].values).all():
        return []
    are_lists = reading.is_stated("survivors") and (np.diff(gaps.astype(int)) >= 0).all()
    return [] if are_lists and not _groups.has_item_labels(reading) else failures + ends


def _time_column(reading: Reading) -> Column:
    ends = [] if reading.settings.keys() & {"column", "end"} else _times.dated_ends(reading)
    if end := reading.choose("end", "each item's end", ends):
        return end
    named = [c for c in _times.named_times(reading) if not c.holds_dates]
    found = [c for c in named if not c.named(_times.STARTS)]
    if not named:
        statuses = _statuses.candidates(reading)
        extras = _groups.count_columns(reading) + [c for c in reading.free if c.counts_rows]
        for taken in (statuses + extras, statuses, []):
            found = found or _times.unnamed_times([c for c in reading.free if c not in taken])
    lives = [c for c in found if not c.named({"end", "stop"})]
    has_start = reading.stated("start") or reading.named(_times.STARTS)
    return reading.main_column("the times", lives if lives and has_start else found, _TWO_TIMES)


def _own(reading: Reading, time: Column, found: list[Column]) -> list[Column]:
    """Where each sample has a block of columns, the one in the block that the user chose."""
    if len({c.words for c in found}) > 1 or not reading.is_stated("column") or len(found) < 2:
        return found
    width = found[1].position - found[0].position
    return [c for c in found if 0 < c.position - time.position < width] or found


def _tally_columns(reading: Reading) -> list[Column]:
    """The columns that count the failures and the survivors at each time, if there are both."""
    if reading.is_stated("count") or reading.stated("status") or reading.is_stated("failure_code"):
        return reading.stated("count") if len(reading.stated("count")) == 2 else []
    whole = [c for c in reading.free if c.is_whole and not is_negated(c.heading)]
    whole = [c for c in whole if not c.named(TIMES | {"mode", "code"}) and not c.is_running_total]
    # R's life tables have n.event and n.censor. Without the n, those words name a status.
    failures, survivors = (
        [c for c in whole if c.named(side) or c.words == {"n", word}]
        for side, word in ((_FAILURES, "event"), (_SURVIVORS, "censor"))
    )
    if len(failures) != 1 or len(survivors) != 1 or failures == survivors:
        return []
    if not _groups.are_tallies(failures[0], survivors[0]):
        return []
    are_flags = failures[0].is_binary and survivors[0].is_binary
    could_remain = survivors[0].named({"survivors", "survived"}) and not are_flags
    if could_remain and (survivors[0].values[:-1] > 0).any():
        question = f"Does column {survivors[0]} count the items taken off test at each time?"
        reading.confirm(question, "count", keys(failures + survivors), "add a column that does")
    return failures + survivors


def _two_sides(
    reading: Reading, times: list[Array], counts: list[Whole], starts: Array | None = None
) -> Lifetimes:
    """Lives from the times and counts of the failures, and those of the survivors."""
    headings = "failures", "survivors", "failed at", "survived to"
    reading.show(**dict(zip(headings, [*counts, *np.where(counts, times, np.nan)], strict=True)))
    rows = _groups.expanded(reading, np.concatenate(counts))
    starts = None if starts is None else np.tile(starts, 2)[rows]
    return Lifetimes(np.concatenate(times)[rows], rows < len(times[0]), starts)


def _counts_of_sides(reading: Reading, sides: list[Column], counters: list[Column]) -> list[Whole]:
    """How many failures and how many survivors each row stands for."""
    counts = [(~side.gaps).astype(np.int64) for side in sides]
    for place, counter in enumerate(counters):
        if len(counters) != 2 and (sides[0].gaps != sides[1].gaps).all():
            served, meaning = [0, 1], "items in each row"  # each row is of one kind
        else:
            follows = not counter.named(_FAILURES) and counter.position == sides[1].position + 1
            is_stated = len(reading.stated("count")) == 2
            side = place if is_stated else int(counter.named(_SURVIVORS) or follows)
            served, meaning = [side], _SIDES[side]
        reading.use(counter, f"the number of {meaning}")
        timed = np.any([counts[side] for side in served], axis=0)
        for wrong, text in (
            (counter.gaps & timed, "the count is missing"),
            ((counter.values > 0) & ~timed, "these items have no time"),
        ):
            reading.table.refuse(wrong, counter, f"{text}; fill it in")
        numbers = reading.counts(counter, gap=0)
        for side in served:
            counts[side] = counts[side] * numbers
    return counts


def _question_sides(reading: Reading, sides: list[Column]) -> None:
    """The columns should be two lists, or else each row should be one item with one time."""
    filled = np.sum([~side.gaps for side in sides], axis=0)
    are_lists = all((np.diff(side.gaps.astype(int)) >= 0).all() for side in sides)
    rows_are_items = not are_lists or any(c.named(LABELS) for c in reading.free)
    if (filled == 2).all() or (rows_are_items and (filled == 2).any()):
        question = f"Does column {sides[1]} hold the times of further items, which survived?"
        reading.ask(question, "survivors", yes=sides[1].key, no=ABSENT, guess=True)
    if empty := [reading.table.row_numbers[row] for row in np.flatnonzero(filled == 0)]:
        reading.remarks.append(f"Left out for want of a time: {named_rows(empty, ALL)}.")
        if rows_are_items:
            question = f"There is no time in {named_rows(empty)}. Can that be left out?"
            reading.confirm(question, "skip_rows", ",".join(row_ranges(empty)), "fill in the time")
    if rivals := [c for c in reading.free if _groups.could_count(reading, c)]:
        question = f"Is each time one item's, whatever column {names(rivals, 'or')} holds?"
        remedy = "set count to the columns that count the failures and the survivors, as in 'A,B'"
        reading.confirm(question, "count", ABSENT, remedy)
    rivals = [c for c in reading.free if _times.could_be_times(c)]
    reading.suspect("column", rivals)


def _from_two_columns(reading: Reading, found: list[Column], survivors: list[Column]) -> Lifetimes:
    second = reading.choose("survivors", "the survivors' times", survivors)
    assert second
    counters = [c for c in _groups.count_columns(reading) if c not in found]
    found = found or _times.unnamed_times([c for c in reading.free if c not in counters])
    sides = [reading.main_column("the failures' times", found), second]
    counts = _counts_of_sides(reading, sides, counters)
    _question_sides(reading, sides)
    times = [reading.table.numbers(side, least=0, gap=0) for side in sides]
    return _two_sides(reading, times, counts)


def _failures(reading: Reading, time: Column, times: Array) -> tuple[list[Column], _codes.Failed]:
    """The status columns if there are any, and whether each row's items failed."""
    marked = np.array([cell != unmarked(cell) for cell in time.cells]) | time.gaps
    status = reading.stated("status")
    if reading.is_stated("status"):
        reading.use_all(status, "the status")
    else:
        found = _own(reading, time, _statuses.candidates(reading))
        hint = ", or list them as in 'A,B' if either can fail an item"
        status = [*filter(None, [reading.choose("status", "the status", found, hint)])]
    if status:
        failed = _codes.failures(reading, status, times)
        reading.table.refuse(
            marked & failed, time, "the time is marked censored but the item failed; correct one"
        )
        if time.gaps.any() and not failed[~time.gaps].all():
            question = f"Did every item with a time in column {time} fail, despite its status?"
            reading.ask(question, "status", yes=ABSENT, no=keys(status), guess=False)
        return status, failed
    if reading.is_stated("failure_code") and not reading.is_stated("status"):
        raise ValueError("failure_code is set, but no column is a status; set status too")
    if marked.any():
        how = "no time of failure" if time.gaps.any() else "a time marked + or >"
        reading.remarks.append(f"An item with {how} is a survivor; the others failed.")
    else:
        if not reading.is_stated("status"):
            _statuses.refuse_hidden_survivors(reading)
        reading.remarks.append("There is no status, so every item counts as failed.")
    return [], ~marked


def _from_one_column(reading: Reading, planned: list[Column]) -> Lifetimes:
    time = reading.main_column("the times", planned[:1]) if planned else _time_column(reading)
    starts, times = _times.starts_and_lives(reading, time, gap=0 if planned else None)
    if time.named_unit in TIME_UNITS:
        reading.remarks.append(
            f"The requirement is taken to be in {time.named_unit}, like the times."
        )
    if planned:
        reading.use(planned[1], "the survivors' times")
        times = np.where(time.gaps, reading.table.numbers(planned[1], least=0), times)
    status: list[Column] = []
    if tallies := _tally_columns(reading):
        for column, side in zip(tallies, _SIDES, strict=True):
            reading.use(column, f"the number of {side}")
        sides = [reading.counts(column, gap=0) for column in tallies]
        record = _two_sides(reading, [times, times], sides, starts)
    else:
        counters = _own(reading, time, _groups.count_columns(reading))
        count = _groups.choose_count(reading, counters)
        counts = _groups.row_counts(reading, count)
        status, failed = _failures(reading, time, times)
        # An item's record is its first failure, or else its longest readout.
        order = np.lexsort((np.where(failed, times, -times), ~failed))
        rows = _rows.first_of_each(_rows.items_of_rows(reading, has_steps=True), order)
        rows = rows[_groups.expanded(reading, counts[rows])]
        ties = np.count_nonzero(times[rows] == times.max())
        are_tied = bool(failed.all() and ties > max(2, len(rows) / 2))
        _statuses.question_status(reading, "status", status, failed, are_tied)
        _groups.question_counts(reading, count)
        for column in (c for c in status if c.is_binary and c.named({"failures"})):
            if (counts[failed] > 1).any():
                question = f"Does a 1 in column {column} mean that all of the row's items failed?"
                reading.confirm(question, "status", column.key, "give the failure its own row")
        words = np.where(failed[:8], "failed", "survived")
        reading.show(start=starts, time=times, status=words, items=counts)
        record = Lifetimes(times[rows], failed[rows], None if starts is None else starts[rows])

    rivals = [c for c in reading.free if _times.could_be_times(c)]
    rivals = [c for c in rivals if not (tallies and c.named(STILL_ON_TEST))]
    is_difference = reading.stated("end") or (reading.stated("start") and time.named({"end"}))
    if not (is_difference or planned):
        reading.suspect("column", _times.challengers(time, record, rivals))
    if not (status or tallies or planned or reading.is_stated("status")):
        # Survivors often share one time, the test's end.
        ends = [c for c in reading.free if c.could_be_data and c.numbers.min() >= times.max()]
        lists = [c for c in rivals if c.gaps.any() or not _times.is_plain(time)]
        reading.choose("survivors", "the survivors' times", [])
        reading.suspect("survivors", [*dict.fromkeys(lists + ends)])
    return record


def interpret(reading: Reading) -> Lifetimes:
    _times.refuse_intervals(reading)
    found, survivors = _side_by_side(reading)
    planned = _planned(reading)
    if survivors and not planned:
        record = _from_two_columns(reading, found, survivors)
    else:
        record = _from_one_column(reading, planned)
    items, failures = len(record.times), int(record.failed.sum())
    reading.totals = (
        f"{counted(items, 'item')}: {counted(failures, 'failure')} and "
        f"{counted(items - failures, 'survivor')}"
    )
    return record
