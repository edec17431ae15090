"""Measured values: one in each row, or a subgroup in each row."""

import numpy as np

from lib._checks import Array

from . import _groups, _rows
from ._columns import Column, keys, unnamed_numbers
from ._contradictions import question_retests
from ._header import Expected
from ._reading import Reading
from ._words import (
    CLIMATE,
    CONDITIONS,
    LABELS,
    LIMITS,
    STRESSES,
    SUMMARIES,
    UNITS,
    counted,
    vocabulary,
)

_VALUES = vocabulary("value values measurement measured reading actual result messwert istwert")
_QUANTITIES = vocabulary(
    "length width height depth diameter bore thickness weight mass strength force torque "
    "resistance wear level"
)
_SEVERAL = (
    ". If each holds further items of a subgroup, list them as in 'A,B,C'; if they are repeated "
    "measurements of one item, choose the one that counts"
)

EXPECTED = Expected(_VALUES | _QUANTITIES | LABELS)


def _candidates(reading: Reading) -> list[Column]:
    """The columns that could hold the values. Labels, limits and settings cannot."""
    found = unnamed_numbers([c for c in reading.free if not c.named(LIMITS | {"subgroup"})])
    found = [c for c in found if not (c.is_serial and c.position == 1)] or found
    found = [c for c in found if not c.is_constant or c.named(_VALUES)] or found
    return [c for c in found if not _groups.is_named_count(c)] or found


def _value_columns(reading: Reading) -> list[Column]:
    found = _candidates(reading)
    if reading.is_stated("column"):
        return reading.main_columns("the values", found, _SEVERAL)
    named = [c for c in found if c.named(_VALUES) and len(c.numbers)]
    if len(named) == 1 and named[0].words <= _VALUES | UNITS:
        # Only numbers of the same size can be further measurements of that quantity.
        size = np.median(named[0].numbers)
        rivals = [c for c in found if c is not named[0] and c.is_numeric and not c.is_condition]
        rivals = [c for c in rivals if np.isclose(np.median(c.numbers), size, rtol=0.25, atol=0)]
        reading.main_column("the values", named)
        reading.suspect("column", rivals, combines=True)
        return named
    # x1, x2, x3 are further items in a subgroup or a lone row. Elsewhere they may be repeats.
    own = [c for c in found if not c.named(SUMMARIES | {"bar", "r", "s"})]
    is_subgroup = reading.named({"subgroup"}) or (len(own) > 3 and len(own[0].cells) == 1)
    if is_subgroup and len({c.words for c in own}) == 1:
        return reading.use_all(own, "the values")
    likely = named or [c for c in found if c.named(_QUANTITIES)]
    likely = likely or [c for c in found if not c.named(CONDITIONS | STRESSES)]
    likely = likely or [c for c in found if not c.is_condition]
    column = reading.main_column("the values", likely if len(likely) == 1 else found, _SEVERAL)
    # A "threshold" that varies from item to item may well be what was measured.
    misnamed = [c for c in reading.named(LIMITS) if c.could_be_data]
    rivals = [c for c in found + misnamed if c is not column]
    # A temperature is a mere condition only beside a named quantity.
    is_named = column.named(_VALUES | _QUANTITIES)
    rivals = [c for c in rivals if not c.is_condition or (c.named(CLIMATE) and not is_named)]
    reading.suspect("column", rivals, combines=True)
    return [column]


def interpret(reading: Reading) -> Array:
    reading.kinds |= {"step", "test", "dimension"}
    columns = _value_columns(reading)
    if len(columns) > 1:
        block = np.array([reading.amounts(column, gap=np.nan) for column in columns])
        if len({column.unit for column in columns if column.sample}) > 1:
            raise ValueError(f"columns {keys(columns)} are in different units; convert them to one")
        reading.show(**{f"value {i + 1}": values for i, values in enumerate(block[:8])})
        values = block.T[~np.isnan(block.T)]
        reading.totals = counted(len(values), "measured value")
        return values

    values = reading.amounts(columns[0])
    counters = [*filter(_groups.is_named_count, _groups.count_columns(reading))]
    count = _groups.choose_count(reading, counters)
    if count and count.numbers.min(initial=6) > 5 and not reading.is_stated("count"):
        reading.suspect("column", [count])  # a frequency in hertz?
    counts = _groups.row_counts(reading, count)
    if not reading.is_stated("repeats"):
        reading.use_all([c for c in reading.named({"subgroup"}) if c.is_whole], "the subgroups")
    latest = _rows.first_of_each(_rows.items_of_rows(reading), _rows.oldest_first(reading)[::-1])
    _groups.question_counts(reading, count)
    _rows.question_steps(reading)
    question_retests(reading, columns[0].key)
    reading.totals = counted(counts[latest].sum(), "measured value")
    reading.show(value=values, items=counts)
    return values[latest][_groups.expanded(reading, counts[latest])]
