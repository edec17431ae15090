"""Tell the records from titles, comments, units and totals."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise, takewhile

from . import _header
from ._files import Grid
from ._header import Expected, filled, shape
from ._numbers import Cell, Row, has_digit, readings, rough_value, written
from ._words import FAILED, FILLERS, LABELS, LIMITS, STATUSES, SUMMARIES, UNITS, Words, words


@dataclass
class Layout:
    """Each row of a file is the header, a record, or left out for a reason."""

    header: list[Cell]
    records: list[Row]
    left_out: dict[str, list[Row]]
    hashed: Sequence[int] = ()  # records that begin like comments
    strays: Sequence[int] = ()  # rows above the header that look like records
    muted: Sequence[int] = ()  # comments that look like records
    headers: Sequence[int] = ()  # the rows that could be the header, if that is in doubt
    is_sideways: bool = False


def _is_comment(cells: list[Cell]) -> bool:
    first = str(cells[0]) or filled(cells)[0]
    if first == "C1" and len(cells) > 1:  # Minitab's own names, above the user's
        return all(re.fullmatch(rf"C{i}(-[TD])?", str(cell)) for i, cell in enumerate(cells, 1))
    if first[0] not in "#`":
        return False
    is_error_value = re.fullmatch("#[A-Z/0]+[!?]?", first)
    return first.startswith(("# ", "```")) or (
        first[0] == "#" and len(filled(cells)) == 1 and not is_error_value
    )


def _holds_data(cells: list[Cell]) -> bool:
    return any(readings(cell) or str(cell).lower() in STATUSES for cell in cells[1:])


def _hashed(comments: list[Row], header: list[Cell], records: list[Row]) -> list[int]:
    """The seeming comments like ``# 7,120,failed``: a short label, and then data."""
    if header and records and readings(records[0][1][0]) and not words(header[0]) <= LABELS:
        return []  # where the first column holds data, "# 120" is a row commented out
    label = re.compile(r"# +(\S+ )?(\S*\d\S*|\w)")
    return [n for n, cells in comments if label.fullmatch(str(cells[0])) and _holds_data(cells)]


def _rejoined(rows: list[Row], header: list[Cell], known: Words, decimal: str | None) -> list[Row]:
    """One column with decimal commas has no separator, and so was split in two."""
    if max(len(cells) for _, cells in rows) != 2:
        return rows
    texts = [",".join(map(str, cells)) for _, cells in rows]
    if not all(map(readings, texts)):
        return rows
    name = words(header[0]) if header else frozenset()
    named = bool(name & known) and name <= known | UNITS | FILLERS | {"failure", "million"}
    if len(rows) > 4 and all(cells[0] == str(i) for i, (_, cells) in enumerate(rows, 1)):
        named = False  # the figures before the commas may number the rows
    if not named and (decimal == "." or not (header or all("," in readings(t) for t in texts))):
        return rows
    for (number, _), text in zip(rows, texts, strict=True):
        if "," in text and not named and not decimal:
            raise ValueError(
                f"row {number}: {text!r} may be one number or two columns; add a header row, "
                "or set decimal to ',' for one and '.' for two"
            )
    return [(number, [text]) for (number, _), text in zip(rows, texts, strict=True)]


def _check_records(header: list[Cell], rows: list[Row], grid: Grid, stated_width: int) -> None:
    width = len(header or rows[0][1])
    could_be_split = bool(header) and grid.separator == "," and grid.is_ragged
    for number, cells in rows:
        if could_be_split and len(cells) > max(width, stated_width):
            raise ValueError(
                f"row {number} has more cells than the header; quote any decimal commas, or give "
                "every column a heading"
            )
        if len(cells) != width and grid.separator == " ":
            raise ValueError(
                f"row {number} has {len(cells)} cells, not {width}; with spaces as the separator, "
                "fill every cell and quote any that holds a space, or save the file as CSV"
            )


def is_summary(label: Cell) -> bool:
    """Whether a row's label is like "Total", "Std Dev" or "LSL"."""
    return re.sub(r"[ .:_-]", "", str(label).lower()) in SUMMARIES | LIMITS


def _run_in_turn(cells: list[Cell]) -> bool:
    """Whether labels like SN1, SN2, SN3 each end in the next number, or repeat the last."""
    ends = [int(end) for cell in cells for end in re.findall(r"\d{1,18}$", written(cell))]
    return {abs(b - a) for a, b in pairwise(ends)} in ({1}, {0, 1})


def _summaries(records: list[Row]) -> list[Row]:
    """The rows of totals or limits that stand before or after records with numbered labels.

    Such a row holds its label and figures alone. One with a further word, or with a 0, 1 or 2 that
    is no true total, could show a failure. It stays among the records, where `_rows` questions it.
    """

    @cache
    def column(place: int) -> list[Cell]:
        return [cells[place] for _, cells in records if place < len(cells)]

    def is_figures(row: Row) -> bool:
        cells = row[1]
        places = [i for i, cell in enumerate(cells) if cell != "" and not has_digit(cell)]
        if len(places) != 1 or not is_summary(cells[places[0]]):
            return False
        codes = [i for i, cell in enumerate(cells) if written(cell) in ("0", "1", "2")]
        if words(cells[places[0]]) & {"total", "totals", "sum"}:
            codes = [i for i in codes if sum(map(rough_value, column(i))) != 2 * float(cells[i])]
        labels = [label for label in column(places[0])[:50] if not is_summary(label)]
        is_numbered = 2 * len(shape(labels)) > len(labels)
        return is_numbered and not codes and (places == [0] or _run_in_turn(labels))

    return [*takewhile(is_figures, records), *[*takewhile(is_figures, records[::-1])][::-1]]


def _footnotes(records: list[Row]) -> list[Row]:
    """The sentences and signatures that follow a table of several columns, after a blank row."""

    def is_text(row: Row) -> bool:
        texts = filled(row[1])
        is_signature = len(texts) == 2 and "by" in words(texts[0]) and not _holds_data(row[1])
        is_short = len(row[1]) < min(len(records[0][1]), 3) and (len(texts) == 1 or is_signature)
        return is_short and len(re.findall(r"[^\W\d]{2,}", " ".join(texts))) > 2

    notes = [*takewhile(is_text, records[::-1])][::-1]
    return notes if notes and notes[0][0] > records[-len(notes) - 1][0] + 1 else []


def _strays(above: list[Row], record: list[Cell]) -> list[int]:
    """The rows above the header that look like this record."""
    return [
        number
        for number, cells in above
        if (len(cells), shape(cells)) == (len(record), shape(record))
        and (any(map(readings, cells)) or str(cells[-1]).lower() in FAILED)
        and not _header.is_setting(cells)
    ]


def _headers(rows: list[Row], expected: Expected, header_row: int | None) -> list[Row]:
    """The header, after its rival if it has one. A `header_row` of 0 says that there is none."""
    if header_row is not None:
        stated = [row for row in rows if row[0] == header_row]
        if header_row and not stated:
            raise ValueError(f"header_row must be a row that holds names, got {header_row}")
        return stated
    plain = [row for row in rows[:200] if not _is_comment(row[1])]
    found = _header.candidates(plain, expected) if plain else []
    below = [row for row in plain if not found or row[0] > found[-1][0]]
    if found:
        names = found[-1][1]
        is_title = len(filled(names)) == 1 and any(len(filled(c)) > 1 for _, c in below)
        has_row_names = names[:1] == [""] or all(len(c) == 2 for _, c in below)
        if not is_title or (has_row_names and len(names) == 2):
            return found
    return below[:1] if below and _header.holds_numbers(below, expected) else found


def split(
    grid: Grid, expected: Expected, decimal: str | None, skipped: set[int], header_row: int | None
) -> Layout:
    """From the top: titles, the header, units, the records and footnotes; comments anywhere."""
    rows = [row for row in grid.rows if row[0] not in skipped]
    as_asked = {"skipped as asked": [row for row in grid.rows if row[0] in skipped]}
    if header_row is None and _header.is_sideways(rows, expected):
        header, values = ([cells[i] for _, cells in rows] for i in (0, 1))
        return Layout(header, [(rows[0][0], values)], as_asked, is_sideways=True)
    if grid.separator == " ":  # there "# 7" was cut in two
        rows = [(n, [f"# {c[1]}", *c[2:]] if c[0] == "#" and c[1:] else c) for n, c in rows]

    headers = _headers(rows, expected, header_row)
    top, header = headers[-1] if headers else (0, [])
    marked = [row for row in rows if row[0] != top and _is_comment(row[1])]
    commented = {number for number, _ in marked}
    first = next(([row] for row in rows if row[0] > top and row[0] not in commented), [])
    hashed = _hashed([row for row in marked if row[0] > top], header, first)
    commented -= set(hashed)
    comments = [row for row in marked if row[0] in commented]
    above = [row for row in rows if row[0] < top and row[0] not in commented]
    records = [row for row in rows if row[0] > top and row[0] not in commented]
    units = [records.pop(0)] if top and records and _header.is_units(records[0][1]) else []
    footnotes = _footnotes(records)
    summaries = _summaries(records[: len(records) - len(footnotes)])
    dropped = {number for number, _ in footnotes + summaries}
    records = [row for row in records if row[0] not in dropped]
    if not records:
        raise ValueError("it holds no data")

    has_one_name = len(filled(header)) == 1
    is_one_column = (has_one_name or not header) and header[:1] != [""] and expected.width < 2
    if is_one_column and grid.separator == ",":
        records = _rejoined(records, header, expected.names, decimal)
    if _header.lacks_name_for_row_names(header, records, grid):
        header = ["", *header]
    has_row_names = len(header) == 2 and header[0] == ""
    is_title = has_one_name and not has_row_names and any(len(filled(c)) > 1 for _, c in records)
    if is_title and header_row is None:
        above, header = [*above, (top, header)], []
    elif above and above[-1][0] == top - 1 and len(filled(above[-1][1])) > 1:
        # In a header of two rows, a name may stand in the upper one alone.
        upper = above[-1][1] + [""] * len(header)
        if not (_header.is_setting(upper) and shape(upper)):
            header = [name if name != "" else upper[i] for i, name in enumerate(header)]
    if not header and (found := _header.in_comment(comments, records[0], expected)):
        header, comments = found[1], [row for row in comments if row[0] != found[0]]
    _check_records(header, records, grid, expected.width)

    record = records[0][1]
    muted = [n for n, c in comments if n > top and len(c) == len(record) and _holds_data(c)]
    strays = _strays(above, record) if header_row is None else []
    left_out = {
        "above the header": above,
        "units": units,
        "totals or limits": summaries,
        "comments": comments + footnotes,
    }
    rivals = [number for number, _ in headers] if len(headers) > 1 else []
    return Layout(header, records, left_out | as_asked, hashed, strays, muted, rivals)
