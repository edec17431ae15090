"""Find a column by its name or contents, and read its numbers without guessing."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

import numpy as np

from .. import _checks as check
from .._checks import Array
from . import _layout
from ._files import Cell, Row, read_rows
from ._numbers import readings, shown_marks
from ._words import LABELS, Words, words


class Table:
    """A file's records. Without a header, the columns' names are "1", "2" and so on."""

    def __init__(self, rows: list[Row], delimiter: str, known: Words, decimal: str | None) -> None:
        self.delimiter, self.decimal = delimiter, decimal
        header, self.rows = _layout.split(rows, delimiter, known, decimal)
        width = max(len(header), *(len(cells) for _, cells in self.rows))
        if width > 1000:
            raise ValueError("it has over 1,000 columns, which is the limit")
        given = [str(name) for name in header] + [""] * (width - len(header))
        self.headed, self.names = bool(header), [name or str(i + 1) for i, name in enumerate(given)]
        used = {i for _, cells in self.rows for i, cell in enumerate(cells) if cell != ""}
        self.columns = [i for i in range(width) if given[i] or i in used]

    def cells(self, column: int) -> list[Cell]:
        return [cells[column] if column < len(cells) else "" for _, cells in self.rows]

    def problem(self, row: int | np.integer, column: int, text: str) -> ValueError:
        return ValueError(f"row {self.rows[row][0]}, column {self.names[column]!r}: {text}")

    def named(self, wanted: Words, unless: Words = frozenset()) -> list[int]:
        """The columns whose names have a `wanted` word."""
        return [
            i
            for i in self.columns
            if words(self.names[i]) & wanted and not words(self.names[i]) & unless
        ]

    def unnamed_numbers(self, taken: list[int | None]) -> list[int]:
        """The other columns of numbers, apart from labels and a running item number."""
        rest = [i for i in self.columns if i not in taken and i not in self.named(LABELS)]
        rest = [i for i in rest if any(map(readings, self.cells(i)))]
        return [i for i in rest if not self.counts_rows(i)] or rest

    def counts_rows(self, column: int) -> bool:
        numbers = [readings(cell).get(".") for cell in self.cells(column)]
        return len(numbers) > 2 and any(numbers == [*range(i, len(numbers) + i)] for i in (0, 1))

    def one(
        self, found: list[int], role: str, remedy: str = "rename or delete the others"
    ) -> int | None:
        if len(found) > 1:
            names = " and ".join(repr(self.names[i]) for i in found)
            raise ValueError(f"columns {names} could each hold the {role}; {remedy}")
        return found[0] if found else None

    def main_column(self, column: str | int | None, found: list[int], role: str) -> int:
        """The column that the user names, by name or position, or else the only one `found`."""
        if column is not None:
            key = re.sub(r"[\s_]", "", str(column)).casefold()
            found = [
                i for i in self.columns if re.sub(r"[\s_]", "", self.names[i]).casefold() == key
            ]
            found = found or [i for i in self.columns if str(i + 1) == key]
        elif len(found) == 1 and words(self.names[found[0]]) & {"start", "initial"}:
            found = []
        remedy = "choose one by setting column to its name or position"
        if (chosen := self.one(found, role, remedy)) is None:
            problem = (
                f"no column holds the {role}" if column is None else f"it has no column {column!r}"
            )
            raise ValueError(
                f"{problem}; set column to one of {[self.names[i] for i in self.columns]}"
            )
        return chosen

    def numbers(
        self,
        column: int,
        *,
        least: float = -math.inf,
        whole: bool = False,
        cells: list[Cell] | None = None,
    ) -> Array:
        """A column's numbers. The decimal mark is the one that the column, or the file, shows."""
        cells = self.cells(column) if cells is None else cells
        marks = {self.decimal} if self.decimal else shown_marks(cells)
        if not marks and any(len(set(readings(cell).values())) > 1 for cell in cells):
            marks = shown_marks(cell for _, row in self.rows for cell in row)
        values = []
        for row, cell in enumerate(cells):
            options = readings(cell)
            if not options:
                found = (
                    "is empty" if cell in ("", '""') else f"holds {str(cell)[:40]!r}, not a number"
                )
                raise self.problem(row, column, f"the cell {found}; correct it or delete the row")
            # A lone point is a decimal point, except where semicolons hint at the other custom.
            usual = self.delimiter != ";" and "," not in str(cell)
            allowed = marks or ({"."} if usual else {".", ","})
            found_values = {value for mark, value in options.items() if mark in allowed}
            if len(found_values) != 1:
                if not found_values:
                    raise self.problem(
                        row, column, f"{cell!r} does not fit decimal = {self.decimal!r}"
                    )
                low, high = sorted(found_values)
                raise self.problem(
                    row, column, f"{cell!r} may be {low:g} or {high:g}; set decimal to '.' or ','"
                )
            value = found_values.pop()
            if not least <= value or math.isinf(value) or (whole and value % 1):
                kind = "a whole number" if whole else "a finite number"
                raise self.problem(
                    row,
                    column,
                    f"{cell!r} must be {kind}" + f" of at least {least:g}" * (least > -math.inf),
                )
            values.append(value)
        return np.array(values)


@contextmanager
def opened(
    path: str | PathLike[str], known: Words, decimal: str | None, sheet: str | None
) -> Iterator[Table]:
    """The file's table. Any problem met while reading it is reported under the file's name."""
    if decimal is not None:
        check.one_of("decimal", decimal, (".", ","))
    try:
        yield Table(*read_rows(Path(path), sheet), known, decimal)
    except ValueError as error:
        raise ValueError(f"data file {Path(path).name!r}: {error}") from None
