"""Tell the header and the records from titles, comments and totals."""

import re

from ._files import Cell, Row
from ._numbers import readings
from ._words import FAILED, MISSING, NO, SUMMARIES, SURVIVED, UNITS, YES, Words, vocabulary, words

_FILLERS = vocabulary("to in of at the failure million")


def _is_number(cell: Cell) -> bool:
    """A number, or a missing or mistyped one: none of these may pass for a name."""
    text = str(cell).lower()
    return (
        text in MISSING or 2 * sum(map(str.isdigit, text)) >= len(text) > 0 or bool(readings(cell))
    )


def _filled(cells: list[Cell]) -> list[str]:
    return [str(cell) for cell in cells if cell != ""]


def _is_comment(cells: list[Cell]) -> bool:
    first, *rest = _filled(cells)
    is_error_value = re.fullmatch("#[A-Z/0]+[!?]?", first)
    return first.startswith(("# ", "```")) or (
        first.startswith("#") and not rest and not is_error_value
    )


def _is_units(cells: list[Cell]) -> bool:
    texts = [text for text in _filled(cells) if text != "-"]
    # A lone dash is more likely a missing value.
    return bool(texts or cells[1:]) and all(
        t.lower() in UNITS or re.fullmatch(r"[(\[]\D*[)\]]", t) for t in texts
    )


def _first_record(rows: list[list[Cell]], known: Words) -> int:
    def repeated(i: int, kind: Words) -> set[int]:
        """The columns in which this row and the next both hold a word of this kind."""
        pairs = enumerate(zip(rows[i], rows[min(i + 1, len(rows) - 1)], strict=False))
        return {column for column, pair in pairs if {str(cell).lower() for cell in pair} <= kind}

    def names(cells: list[Cell]) -> int:
        return sum(bool(words(cell) & known) for cell in cells)

    def is_record(i: int) -> bool:
        # "failed" alone may be a name or a value; it is a value if more like it follow.
        shared = repeated(i, FAILED | SURVIVED) | repeated(i, YES | NO)
        others = [cell for column, cell in enumerate(rows[i]) if column not in shared]
        return any(map(_is_number, rows[i])) or (bool(shared) and not names(others))

    # Lines such as "Lot, 42" may precede the header, but a line of nothing but numbers may not.
    end = next((i for i, cells in enumerate(rows) if all(map(_is_number, cells))), len(rows))
    headers = [i for i in range(end) if names(rows[i]) and not is_record(i)]
    first = next((i for i in range(len(rows)) if is_record(i)), len(rows))
    if headers:
        best = max(headers, key=lambda i: (names(rows[i]), i if i < first else -i))
        is_title = len(_filled(rows[best])) == 1 and any(
            len(_filled(r)) > 1 for r in rows[best + 1 : first]
        )
        if not is_title:
            return best + 1
    return first


def _rejoined(rows: list[Row], header: list[Cell], known: Words, decimal: str | None) -> list[Row]:
    """One column with decimal commas has no separator, and so was split in two."""
    texts = [",".join(map(str, cells)) for _, cells in rows]
    if not all(map(readings, texts)) or any(len(cells) > 2 for _, cells in rows):
        return rows
    named = (
        bool(header) and words(header[0]) & known and words(header[0]) <= known | UNITS | _FILLERS
    )
    if not named and (decimal == "." or not (header or all("," in readings(t) for t in texts))):
        return rows
    for (number, _), text in zip(rows, texts, strict=True):
        if "," in text and not named and not decimal:
            raise ValueError(
                f"row {number}: {text!r} may be one number or two columns; add a header row, "
                "or set decimal to ',' for one and '.' for two"
            )
    return [(number, [text]) for (number, _), text in zip(rows, texts, strict=True)]


def split(
    rows: list[Row], delimiter: str, known: Words, decimal: str | None
) -> tuple[list[Cell], list[Row]]:
    """The header (empty if there is none) and the records."""
    rows = [row for row in rows if not _is_comment(row[1])]
    start = _first_record([cells for _, cells in rows[:200]], known)
    header, rows = rows[start - 1][1] if start else [], rows[start:]
    if header and rows and _is_units(rows[0][1]):
        rows = rows[1:]
    if not rows:
        raise ValueError("it holds no data")
    if len(_filled(header)) <= 1 and delimiter == ",":
        rows = _rejoined(rows, header, known, decimal)
    if len(_filled(header)) == 1 and any(len(_filled(cells)) > 1 for _, cells in rows):
        header = []  # that line was a title
    for number, cells in rows:
        if header and len(cells) > len(header) and delimiter == ",":
            raise ValueError(
                f"row {number} has more cells than the header; quote any decimal commas"
            )
        if _filled(cells)[0].lower().rstrip(":") in SUMMARIES:
            raise ValueError(f"row {number} looks like a summary, not a record; delete it")
    return header, rows
