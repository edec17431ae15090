"""From a file's bytes to numbered rows of cells."""

import codecs
import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import openpyxl

from ._words import FAILED, NO, SURVIVED, YES

MAX_BYTES = 10_000_000
MAX_ROWS = 200_000
_MAX_CELLS = 2_000_000

Cell = str | float
Row = tuple[int, list[Cell]]

# The UTF-32 marks begin with the UTF-16 ones, so they come first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def _decode(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data[:400].count(0) > len(data[:400]) / 4:
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise ValueError(f"it is damaged {encoding} text; save it again") from None
        # Code pages agree on digits and punctuation, so a wrong guess can only garble a name.
        text = data.decode("cp1252", errors="replace")
    text = re.sub("[\ufeff\u200b-\u200f\x1a]", "", text).rstrip("\0")
    if re.search("[\0-\x08]", text):
        raise ValueError("it is not text or an xlsx workbook; save it as CSV")
    return text


def _text_rows(text: str) -> tuple[Iterator[Row], str]:
    lines = list(io.StringIO(text, newline=""))
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?\s*', lines[0], re.IGNORECASE)):
        lines[0], delimiter = "\n", declared[1]
    else:
        # csv.Sniffer takes a decimal comma for the separator, so any other mark goes first.
        sample = list(islice(filter(str.strip, reversed(lines)), 50))
        sample = [re.sub('"[^"]*"', "", line).strip("\r\n") for line in sample]
        common = (
            mark for mark in ";|\t" if 2 * sum(mark in line for line in sample) >= len(sample) > 0
        )
        delimiter = next(common, ",")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)

    def rows() -> Iterator[Row]:
        previous = 0
        try:
            for cells in reader:
                # A quote that is never closed swallows the rest of the file into one cell.
                if (
                    reader.line_num > previous + 1
                    and "".join(lines[previous : reader.line_num]).count('"') % 2
                ):
                    raise csv.Error("a quotation mark is never closed")
                # A lone "" is how a one-column file writes an empty cell; it is no blank row.
                yield previous + 1, ['""'] if lines[previous].strip() == '""' else list(cells)
                previous = reader.line_num
        except csv.Error as error:
            raise ValueError(f"row {previous + 1}: {error}; correct it") from None

    return rows(), delimiter


def _sheet_rows(values: Any, formulas: Any) -> Iterator[Row]:
    for page in (values, formulas):
        page.reset_dimensions()
    for number, (row, sources) in enumerate(zip(values.values, formulas.values, strict=True), 1):
        # A formula that was never calculated has no value; its text then draws an error.
        cells = (
            source if value is None else value for value, source in zip(row, sources, strict=True)
        )
        yield (
            number,
            [float(c) if type(c) in (int, float) else "" if c is None else str(c) for c in cells],
        )


def _holds_data(rows: list[Row]) -> bool:
    """Whether a sheet is more than notes: some cell has no letters, or is a status."""
    cells = (str(cell).lower() for _, row in rows for cell in row if cell != "")
    return any(not cell.islower() or cell in FAILED | SURVIVED | YES | NO for cell in cells)


def _workbook_rows(data: bytes, sheet: str | None) -> list[Row]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > 5 * MAX_BYTES:
            raise ValueError(f"it unpacks to over {5 * MAX_BYTES // 10**6} MB, which is the limit")
    with warnings.catch_warnings(action="ignore", category=UserWarning):  # about styles
        values, formulas = (
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only)
            for only in (True, False)
        )
        pages = [page for page in values.worksheets if page.sheet_state == "visible" or sheet]
        rows = {
            p.title: _tidy(_sheet_rows(p, formulas[p.title]))
            for p in pages
            if sheet in (None, p.title)
        }
    filled = [name for name in rows if sheet or _holds_data(rows[name])]
    if len(filled) > 1 or (sheet and not rows):
        raise ValueError(f"set sheet to one of {filled or values.sheetnames}")
    return rows[filled[0]] if filled else []


def _tidy(rows: Iterable[Row]) -> list[Row]:
    """Drop blank rows, the space around text, and the empty cells that end a row."""
    kept, size = [], 0
    for number, cells in rows:
        size += len(cells)
        cells = [
            unicodedata.normalize("NFKC", c).strip() if isinstance(c, str) else c for c in cells
        ]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            kept.append((number, cells))
        if len(kept) > MAX_ROWS or size > _MAX_CELLS:
            raise ValueError(f"it passes the limit of {MAX_ROWS:,} rows or {_MAX_CELLS:,} cells")
    return kept


def read_rows(path: Path, sheet: str | None) -> tuple[list[Row], str]:
    """The rows that hold anything, and the separator ("" for a workbook)."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise ValueError(f"it cannot be read ({error.strerror})") from None
    if len(data) > MAX_BYTES:
        raise ValueError(f"it is over {MAX_BYTES // 10**6} MB, which is the limit")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("it is an old or encrypted Excel file; save it as xlsx or CSV")
    if not data.startswith(b"PK\x03\x04"):
        rows, delimiter = _text_rows(_decode(data))
        return _tidy(rows), delimiter
    try:
        return _workbook_rows(data, sheet), ""
    except ValueError:
        raise
    except Exception:  # a damaged workbook fails in zipfile, zlib, the XML parser or openpyxl
        raise ValueError("it is not a readable xlsx workbook; save it as xlsx or CSV") from None
