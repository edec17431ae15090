"""Pass/fail results: a row for each item or group of items, or a row for each lot."""

import numpy as np

from . import _codes, _groups, _rows, _statuses
from ._columns import Column, code, keys, names
from ._header import Expected
from ._reading import ABSENT, Reading
from ._results import Whole
from ._words import (
    BAD,
    DEFECTS,
    FAILED,
    GOOD,
    LABELS,
    NOTES,
    PLAN,
    SIZES,
    STEPS,
    SURVIVED,
    counted,
    is_negated,
)

EXPECTED = Expected(_statuses.NAMES | DEFECTS | LABELS | {"check"}, sideways=True)
SEVERAL = ". For steps of which any may fail, or defects that add up, list them as in 'A,B,C'"


def named_sizes(reading: Reading) -> list[Column]:
    """Columns like "sample size". "Lot size" is something else, and so is "size" alone."""
    found = reading.named(SIZES, but={"date", "time", "hours", "by"})
    found = found or [c for c in reading.named({"sample"}) if c.named({"qty", "quantity"})]
    sampled = (SIZES - {"size"}) | {"sample"}
    return [c for c in found if c.named(sampled) and c.is_whole and not c.is_binary]


def could_be_sizes(column: Column, bad: Whole) -> bool:
    if not column.could_count or column.is_binary or column.is_serial:
        return False
    if column.is_explained and not column.named({"sample"}):
        return False
    return bool((column.values >= bad).all() and column.values.max() <= _groups.MAX_ITEMS)


def _bad_in(reading: Reading, column: Column, sizes: Whole | None) -> Whole:
    """The count in each row. A column like "passed" gives it by subtraction."""
    negated = is_negated(column.heading)
    if negated and not (reading.is_stated("column") and sizes is not None):
        raise ValueError(
            f"column {column} could mean either; set failure_code to the code of a failure or, "
            "if it counts failures, set column to it and size to the sample sizes"
        )
    counts = reading.counts(column, gap=0 if len(reading.stated("column")) > 1 else None)
    if not column.named(GOOD) or negated or column.named(BAD | DEFECTS):
        return counts
    if sizes is None:
        raise ValueError(f"column {column} counts good items; set size to the sample sizes")
    reading.table.refuse(counts > sizes, column, "the count exceeds the sample size; correct it")
    reading.remarks.append(f"Column {column} counts the good items; the rest failed.")
    return sizes - counts


def bad_of(reading: Reading, columns: list[Column], sizes: Whole | None) -> Whole:
    """The defectives or defects in each row, added over the columns."""
    bad: Whole = np.sum([_bad_in(reading, column, sizes) for column in columns], axis=0)
    reading.counts_defects = sizes is None or len(columns) > 1 or columns[0].named(DEFECTS)
    if sizes is not None:
        may_exceed = reading.counts_defects or reading.settings.get("defects")
        for row in np.flatnonzero((bad > sizes) & (sizes == 0 if may_exceed else True))[:1]:
            raise ValueError(
                f"row {reading.table.row_numbers[row]}: the count exceeds the sample size, so it "
                f"cannot be of defective items; correct it, or rename column {columns[0]} to "
                "'defects' if it counts those"
            )
    return bad


def _from_summary(reading: Reading, sizes: Whole, bad: Whole) -> Whole:
    """Share each row's count among as many of its items as possible, which is the worst case."""
    rows = _groups.expanded(reading, sizes)
    named = [c for c in reading.free if c.named(STEPS) or not (c.is_numeric or c.is_background)]
    named = [c for c in named if c.is_distinct and not (c.holds_dates or c.named(reading.kinds))]
    if named and len(sizes) > 1:
        question = f"Do the rows count different items of one lot, despite column {named[0]}?"
        remedy = "set it to the row to judge, or add up the same items' failures in one row"
        reading.confirm(question, "where", ABSENT, remedy)
    place = np.arange(len(rows)) - (np.cumsum(sizes) - sizes)[rows]
    reading.show(items=sizes, found=bad)
    return bad[rows] // sizes[rows] + (place < bad[rows] % sizes[rows])


def _results(reading: Reading, columns: list[Column]) -> Whole:
    """Each row's defects if the columns count those, and otherwise 1 for a failure."""
    if not reading.is_stated("failure_code"):
        whole = [c for c in columns if c.is_whole]
        # Under an unknown name, 0, 0, 3, 1 can only be each item's defects.
        tallies = [c for c in whole if 0 in c.numbers or c.gaps.any()]
        tallies = [c for c in tallies if not (c.is_binary or c.named(_statuses.NAMES | BAD))]
        if tallies or any(c.named(DEFECTS) for c in columns):
            return bad_of(reading, columns, None)
        for column in (c for c in whole if c.numbers.max() > 2):
            raise ValueError(
                f"column {column} seems to count items, but no sample size is given; set size to "
                "the column that holds it, or failure_code to the code of a failure"
            )
    elif len(columns) > 1 and reading.failure_codes == {"1"}:
        kinds_of_defect = [c for c in columns if 0 in c.numbers and not c.named(GOOD)]
        if kinds_of_defect == columns:
            return bad_of(reading, columns, None)
    return _codes.failures(reading, columns).astype(np.int64)


def _from_items(reading: Reading, results: Whole, count: Column | None) -> Whole:
    """One entry for each item, in the order tested. Any of an item's rows can fail it."""
    counts = _groups.row_counts(reading, count)
    items, order = _rows.items_of_rows(reading, has_steps=True), _rows.oldest_first(reading)
    if not reading.is_stated("size"):
        _groups.question_counts(reading, count)
    reading.show(items=counts, **{"defects" if reading.counts_defects else "failed": results})
    totals = np.bincount(items, results).astype(np.int64)
    rows = order[np.isin(order, _rows.first_of_each(items, order))]
    outcomes = totals if reading.counts_defects else np.minimum(totals, 1)
    return outcomes[items[rows]][_groups.expanded(reading, counts[rows])]


def _from_results(reading: Reading, columns: list[Column], count: Column | None) -> Whole:
    results = _results(reading, columns)
    if reading.counts_defects:
        tallies = [c for c in reading.free if c.could_be_data and c.could_count and 0 in c.numbers]
        reading.suspect("column", tallies, combines=True)
    outcomes = _from_items(reading, results, count)
    _statuses.question_status(reading, "column", columns, results > 0)
    is_told = reading.is_stated("count", "failure_code") or _groups.has_item_labels(reading)
    if columns[0].is_whole and not is_told:
        reading.suspect("size", [c for c in reading.free if could_be_sizes(c, results)])
    return outcomes


def _is_size(reading: Reading, count: Column, results: Column) -> bool:
    """Whether a count is the size of a sample, and not the number of items with that result."""
    are_codes = not results.is_whole or results.named({"result", "status"})
    if are_codes or reading.is_stated("size", "failure_code"):
        return False
    if results.values.tolist() == [1] and not count.named(SIZES):
        if reading.is_stated("count"):
            return False
        question = f"Is column {count} the size of a sample in which just one item had that result?"
        reading.ask(question, "size", yes=count.key, no=ABSENT, guess=True)
    # A frequency table lists each result once, starting from none.
    is_table = results.is_distinct and 0 in results.numbers and count.words != {"n"}
    is_table = is_table or results.is_binary or results.named(DEFECTS)
    return count.named(SIZES) or len(results.cells) == 1 or not is_table


def _from_sizes(reading: Reading, columns: list[Column], size: Column) -> Whole:
    items, column = reading.counts(size), columns[0]
    bad = bad_of(reading, columns, items)
    rivals = [c for c in reading.free if c.could_be_data and c.could_count and not c.named(PLAN)]
    # A count of good items is no rival, so long as the two counts make up the sample.
    rivals = [c for c in rivals if not (c.named(GOOD) and (c.values + bad >= items).all())]
    rivals = [c for c in rivals if (c.values < items).all() or c.named(GOOD)]
    reading.suspect("column", rivals, combines=True)
    if reading.counts_defects:
        reading.remarks.append("A row's defects are taken to be on as many items as possible.")
    elif not column.named(BAD | GOOD):
        question = f"Does column {column} count the failures?"
        reading.confirm(question, "column", column.key, "set it to the one that does")
    return _from_summary(reading, items, bad)


def _ticked(reading: Reading) -> Whole | None:
    """The failures on a form where each row has a mark under "OK" or under "NOK"."""
    boxes = [c for c in reading.unused if len({*c.codes} - {""}) < 2 and not c.is_explained]
    boxes = [c for c in boxes if all(len(code) < 2 for code in c.codes) and c.heading]
    if len(boxes) != 2 or (boxes[0].gaps == boxes[1].gaps).any():
        return None
    results = reading.stated("column") or reading.named({"result", "outcome", "status"})
    if not set(results) <= set(boxes):
        return None
    good = [c for c in boxes if c.named(GOOD) and not is_negated(c.heading)]
    bad = [c for c in boxes if c not in good]
    column = reading.main_column("the marks of failures", [c for c in bad if c.named(BAD)] or bad)
    return (column.gaps if column in good else ~column.gaps).astype(np.int64)


def _steps(reading: Reading, found: list[Column]) -> list[Column]:
    """The columns of results, if there are several: each is a step that can fail an item."""
    stated = reading.failure_codes - {"0", "1"}
    steps = []
    for column in (c for c in reading.free if not c.is_label and not c.named(NOTES)):
        codes = {code(cell) for cell in set(column.cells)} - {"", "-", "na"}
        is_worded = codes <= (FAILED | SURVIVED | _codes.TICKS) - {"c", "s", "right", "exact"}
        if codes and (is_worded or (codes & stated and len(codes) < 4)):
            steps.append(column)
    if len(steps) < 2 or reading.is_stated("column") or (len(found) == 1 and found[0] not in steps):
        return []
    # Blocks side by side repeat a name, and a table with an item in each column is wide.
    if len({c.name for c in steps}) < len(steps) or len(steps) > max(len(steps[0].cells), 8):
        question = f"Do columns {names(steps)} hold steps of one item in each row?"
        reading.confirm(question, "column", keys(steps), "give each item a row of its own")
    return reading.use_all(steps, "the results, of which any may fail")


def _from_pair(reading: Reading, bad: Column, good: Column) -> Whole:
    """Each row counts the items that failed and those that passed."""
    reading.use(bad, "the number that failed")
    reading.use(good, "the number that passed")
    failures = reading.counts(bad)
    items = failures + reading.counts(good)
    rivals = [c for c in reading.free if c.could_be_data and c.is_whole]
    if rivals := [c for c in rivals if (c.values != items).any()]:
        question = f"Does column {names(rivals, 'or')} count items too?"
        reading.doubt(f"{question} Set column to the failures and size to the sample size.")
    if (items == 1).all():
        return _from_items(reading, failures, _groups.choose_count(reading, []))
    return _from_summary(reading, items, failures)


def _outcomes(reading: Reading) -> Whole:
    if (ticked := _ticked(reading)) is not None:
        return _from_items(reading, ticked, _groups.choose_count(reading, []))
    tallies = [c for c in reading.free if c.is_whole and not is_negated(c.heading)]
    bad = [c for c in tallies if c.named(BAD) and not c.named(GOOD | {"mode", "code", "rate"})]
    good = [c for c in tallies if c.named(GOOD) and not c.named(BAD)]
    sizes = reading.stated("size") if reading.is_stated("size") else named_sizes(reading)
    is_pair = len(bad) == len(good) == 1 and _groups.are_tallies(bad[0], good[0])
    is_told = reading.is_stated("column", "count", "size", "failure_code")
    if is_pair and not (sizes or is_told):
        return _from_pair(reading, bad[0], good[0])

    found = reading.named(DEFECTS)
    found = found or (bad if sizes else []) or _statuses.candidates(reading) or bad
    if found and not found[0].named(_statuses.NAMES | BAD | DEFECTS) and found[0].is_binary:
        found = [c for c in tallies if c in found or (c.could_be_data and 0 in c.numbers)]
    coded = [c for c in reading.free if len(c.codes) == 2 and (c.is_binary or not c.is_numeric)]
    found = found or [
        c for c in coded if not (c.is_explained or c.gaps.any() or c.named(reading.kinds))
    ]
    columns = _steps(reading, found) or reading.main_columns("the results", found, SEVERAL)
    sizes = sizes if columns[0].is_whole else []
    counters = [] if sizes else _groups.count_columns(reading)
    count = _groups.choose_count(reading, counters)
    size = reading.choose("size", "the sample size", sizes)
    if count and size:
        raise ValueError(f"both {count} and {size} count the items; set count or size to {ABSENT}")
    if count and _is_size(reading, count, columns[0]):
        size, reading.roles[count] = count, "the sample size"
    return _from_sizes(reading, columns, size) if size else _from_results(reading, columns, count)


def interpret(reading: Reading) -> Whole:
    outcomes = _outcomes(reading)
    _rows.question_steps(reading)
    failures, defects = int(np.count_nonzero(outcomes)), int(outcomes.sum())
    beyond = f", with {counted(defects, 'defect')}," if defects != failures else ""
    reading.totals = (
        f"{counted(len(outcomes), 'item')}: {failures:,} failed{beyond} and "
        f"{len(outcomes) - failures:,} passed"
    )
    return outcomes
