"""Which row of a file is its header. A row that is shaped like the records below never is."""

import re
from collections import Counter
from dataclasses import dataclass

from ._files import Grid
from ._numbers import Cell, Row, has_digit, readings, unmarked, written
from ._words import (
    BAD,
    CONDITIONS,
    DEFECTS,
    FAILED,
    GOOD,
    LABELS,
    MISSING,
    NO,
    SIZES,
    STATUSES,
    SURVIVED,
    UNITS,
    YES,
    Words,
    words,
)


@dataclass(frozen=True)
class Expected:
    """What a reader expects of a file, which helps to find its header."""

    names: Words
    numbered_columns: bool = False  # the header may hold numbers too
    codes: Words = frozenset()  # the user's own words for a failure
    width: int = 0  # the last position that the user gave for a column
    sideways: bool = False  # the names may stand in the first column, and one record beside them


def filled(cells: list[Cell]) -> list[str]:
    return [str(cell) for cell in cells if cell != ""]


def shape(cells: list[Cell]) -> tuple[int, ...]:
    """The places of the cells that have digits. Records agree in these."""
    return tuple(place for place, cell in enumerate(cells) if has_digit(cell))


def _is_value(cell: Cell) -> bool:
    """A number, or a missing or mistyped one: none of these may pass for a name."""
    is_spoilt = re.fullmatch(r"#[A-Z/0]+[!?]|\D?\d+[.,]\d+\D?", str(cell))
    return bool(readings(unmarked(cell)) or is_spoilt) or str(cell).lower() in MISSING


def _pattern(cell: Cell, expected: Expected) -> str:
    """What the cells of one column share: SN1 and SN2 have one pattern, as Pass and Fail do."""
    text = str(cell).casefold()
    for kind in (FAILED | SURVIVED | expected.codes, (YES | NO) - {"0", "1"}):
        if text in kind or re.sub(r"[ ._-]", "", text) in kind:
            return min(kind)
    return re.sub(r"\d[\d.,]*", "9", text)


def is_units(cells: list[Cell]) -> bool:
    texts = [text for text in filled(cells) if text.strip("-:")]
    legend = r"[(\[]\D*[)\]]|.*\w *= *\w.*|(?!n/a)([01a-z]+)/(?!\1)[01a-z]+"
    # A lone dash is more likely a missing value.
    return bool(texts or cells[1:]) and all(
        text.lower() in UNITS or re.fullmatch(legend, text.lower()) for text in texts
    )


def is_setting(cells: list[Cell]) -> bool:
    """Whether a row is like "Lot,42", which may stand above a header."""
    name = filled(cells)[0]
    is_named = name.endswith(":") or frozenset() < words(name) <= LABELS | CONDITIONS
    return is_named and not has_digit(name)


def _names_in(cells: list[Cell], below: list[list[Cell]], expected: Expected) -> list[Cell]:
    """The cells that could head their columns. A record has none."""
    if any(map(_is_value, cells)):
        return []
    if below and shape(below[0]) != shape(cells):  # a header may come again on each page
        below = [row for row in below if row != cells]
    names, is_alike, is_over_digits = [], False, False
    for place, cell in enumerate(cells):
        column = filled([row[place] for row in below if place < len(row)])
        if cell == "":
            continue
        is_code = str(cell).casefold() in expected.codes
        if not is_code and _pattern(cell, expected) not in {_pattern(c, expected) for c in column}:
            names.append(cell)
            is_over_digits |= any(map(has_digit, column[:2]))
        elif has_digit(cell):
            return []
        else:
            is_alike = True
    # "failed" over more statuses is one of them, unless its neighbours are plainly names.
    is_plain = is_over_digits or any(words(name) & expected.names for name in names)
    has_same_shape = bool(below and shape(cells)) and shape(cells) == shape(below[0])
    return [] if is_alike and (has_same_shape or not is_plain) else names


def _are_known(names: list[Cell], cells: list[Cell], expected: Expected) -> bool:
    """Whether a row names what is expected. Alone in its row, "Part A-17" is only a title."""
    wanted = expected.names if len(cells) > 1 else expected.names - LABELS
    return any(words(name) & wanted for name in names)


def candidates(rows: list[Row], expected: Expected) -> list[Row]:
    """The rows that could be the header, the likeliest last. Mostly there is one, or none."""
    table = [cells for _, cells in rows]
    if len(table) == len(table[0]) == 1 and str(table[0][0]).lower() in STATUSES:
        return []
    names = [_names_in(cells, table[i + 1 : i + 30], expected) for i, cells in enumerate(table)]
    known = [i for i, found in enumerate(names) if _are_known(found, table[i], expected)]
    if len(rows) > 1 or not known:
        names[-1], known = [], [i for i in known if i < len(rows) - 1]  # a header has rows below
    records = [i for i, cells in enumerate(table) if not (names[i] or is_setting(cells))]
    shapes = Counter(shape(table[i]) for i in records)
    usual = max(shapes, key=lambda places: shapes[places] * (len(places) + 1), default=())
    first = next((i for i in records if shape(table[i]) == usual), len(rows) - 1)
    # No header comes after a row of nothing but numbers.
    end = next((i for i, cells in enumerate(table) if all(map(_is_value, cells))), len(rows))
    found = [i for i in range(min(first, end)) if names[i]] or [i for i in known if i < end][:1]
    if not found:
        return []
    width = min(len(table[first]), max(len(table[i]) for i in found))
    width = max(width, min(len(table[found[-1]]), 2))  # the last columns may be empty
    found = [i for i in found if len(table[i]) >= width]  # the shorter ones are titles
    lone = [i for i in known if len(table[i]) == 1]  # "Hours" alone is a name as well as a unit
    found = [i for i in found if i in lone or not is_units(table[i])] or found[:1]
    # Right under a row of nothing but names, one that shares a cell with the records is a record.
    whole = [i for i in found if names[i] == filled(table[i]) and not shape(table[i])]
    found = [i for i in found if names[i] == filled(table[i]) or i - 1 not in whole]
    # "Lot,A7" above a blank row belongs to the title.
    apart = [i for i in found if rows[found[-1]][0] - rows[i][0] > found[-1] - i]
    found = [i for i in found if not (i in apart and len(table[i]) == 2 and is_setting(table[i]))]
    if named := [i for i in found if i in known]:
        return [rows[named[-1]]]
    # Of two lines of unknown words, the second may be a spoilt record.
    is_open = (width > 1 or not usual) and rows[found[-1]][0] - 1 in [rows[i][0] for i in found]
    return [rows[i] for i in (found[-2:] if is_open else found[-1:])]


def holds_numbers(rows: list[Row], expected: Expected) -> bool:
    """Whether a first row is a header like ``hours,201,202``, ``part,1,2,3`` or ``,0,1``."""
    (name, *rest), below = rows[0][1], [cells for _, cells in rows[1:50]]
    if not below:
        return False
    if name == "" and [*map(written, rest)] == [*map(str, range(len(rest)))]:
        return written(below[0][0]) == "0"
    is_numbered = len(rest) > 2 and [*map(written, rest)] == [str(i + 1) for i in range(len(rest))]
    if len(rest) < 2 or not (expected.numbered_columns or is_numbered):
        return False
    if name == "":  # a pivot table
        return all(cells[0] != "" for cells in below)
    if _is_value(name) or has_digit(name) or any(cells[0] == name for cells in below):
        return False
    return words(name) <= expected.names - NO or all(readings(cells[0]) for cells in below)


def lacks_name_for_row_names(header: list[Cell], rows: list[Row], grid: Grid) -> bool:
    """R's write.table gives its row names no heading, so the header is one cell short."""
    if not header or header[0] == "" or any(len(cells) != len(header) + 1 for _, cells in rows):
        return False
    firsts = [written(cells[0]) for _, cells in rows]
    if grid.quotes_first_cell:
        return len(set(firsts)) == len(firsts) and all(
            f.isdigit() or not readings(f) for f in firsts
        )
    numbered = any(firsts == [str(i + base) for i in range(len(rows))] for base in (0, 1))
    return numbered and len(rows) > 2 and len(header) > 1 and not words(header[0]) & LABELS


def in_comment(comments: list[Row], first: Row, expected: Expected) -> Row | None:
    """NumPy's savetxt writes the header as a comment."""
    for number, (mark, *rest) in [row for row in comments if row[0] < first[0]][-1:]:
        cells = [name for name in (str(mark).lstrip("# "), *rest) if name]
        if len(cells) == len(first[1]) > 1 and all(words(c) & expected.names for c in cells):
            return number, cells
    return None


def is_sideways(rows: list[Row], expected: Expected) -> bool:
    """Whether a few rows each hold a name and its value, as "Inspected,52" and "Defective,3" do."""
    if not (expected.sideways and len(rows) < 20 and all(len(cells) == 2 for _, cells in rows)):
        return False
    heads, values = ([cells[i] for _, cells in rows] for i in (0, 1))
    if len({*map(words, heads)}) < len(heads) or any(str(v).lower() in STATUSES for v in values):
        return False
    counted = [words(head) for head, value in zip(heads, values, strict=True) if readings(value)]
    return all(any(name & kind for name in counted) for kind in (SIZES, BAD | GOOD | DEFECTS))
