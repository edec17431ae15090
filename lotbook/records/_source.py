"""A data file, opened once and read in as many ways as are plausible."""

import re
import warnings
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from lib import _checks as check

from ._files import read_grid
from ._header import Expected
from ._layout import split
from ._reading import ABSENT, OPTIONS, Doubt, OpenQuestion, Reading, Settings
from ._results import DoubtfulReadingWarning
from ._rows import check_rows, conditions
from ._table import Table
from ._words import words

MAX_READINGS = 200
_CHOICES = {
    "decimal": (".", ","),
    "repeats": ("same", "separate"),
    "percent": ("shown", "fraction"),
}
# Notebooks that call a reader and then `report.verdict` must not pass a lot over a warning.
last_doubts: list[str] = []


class Candidate(NamedTuple):
    """A plausible reading, with the answers that lead to it and the doubts that they answer.

    `reading` is None if it cannot be made, and `problem` then says why.
    """

    answers: Settings
    doubts: tuple[Doubt, ...]
    reading: Reading | None
    problem: str = ""


def _with_roles(expected: Expected, settings: Settings) -> Expected:
    """What the kind of record expects of the file, and what the stated roles add to that."""
    stated = {name: str(value) for name, value in settings.items() if name not in OPTIONS}
    codes = str(settings.get("failure_code", "")).casefold().removeprefix("not ").split(",")
    names = expected.names | (words(" ".join(stated.values())) - {ABSENT, "columns"})
    width = max((int(value) for value in stated.values() if value.isdecimal()), default=0)
    return replace(expected, names=names, codes=frozenset(codes) - names - {""}, width=width)


class Source:
    """`expected` helps to find the header, and `interpret` makes a record of what lies below."""

    def __init__(
        self,
        expected: Expected,
        interpret: Callable[[Reading], Any],
        path: str | PathLike[str],
        decimal: str | None = None,
        sheet: str | None = None,
        **settings: Any,
    ) -> None:
        for name, value in (settings | {"decimal": decimal}).items():
            if name in _CHOICES and value is not None:
                check.one_of(name, value, _CHOICES[name])
        self.name, self.decimal, self._interpret = Path(path).name, decimal, interpret
        self.settings = {name: value for name, value in settings.items() if value is not None}
        self._expected = _with_roles(expected, self.settings)
        self._tables: dict[tuple[str, str], Table] = {}
        with self._named_errors():
            self._grid = read_grid(Path(path), sheet)

    @contextmanager
    def _named_errors(self) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            error.args = (f"data file {self.name!r}: {error}",)
            raise error from None

    def _skipped(self, text: str) -> set[int]:
        if text.lower() == ABSENT:
            return set()
        parts = [re.fullmatch(r"(\d+)(?:-(\d+))?", part.strip()) for part in text.split(",")]
        spans = [range(int(part[1]), int(part[2] or part[1]) + 1) for part in parts if part]
        if len(spans) < len(parts) or not all(spans):
            raise ValueError(f"skip_rows must be row numbers, as in '2,7-9', got {text!r}")
        end = self._grid.rows[-1][0] + 1 if self._grid.rows else 0
        return {number for span in spans for number in range(span.start, min(span.stop, end))}

    def _table(self, skip_rows: str, header_row: str) -> Table:
        if (skip_rows, header_row) not in self._tables:
            if not re.fullmatch(rf"[1-9]\d*|{ABSENT}|", header_row):
                raise ValueError(f"header_row must be a row number or {ABSENT}, got {header_row!r}")
            top = int(header_row.replace(ABSENT, "0")) if header_row else None
            layout = split(self._grid, self._expected, self.decimal, self._skipped(skip_rows), top)
            self._tables[skip_rows, header_row] = Table(self._grid, layout, self.decimal)
        return self._tables[skip_rows, header_row]

    def _read(self, settings: Settings) -> Reading:
        header_row = str(settings.get("header_row", "")).lower()
        table = self._table(str(settings.get("skip_rows", ABSENT)), header_row)
        for condition in conditions(settings):
            if condition.lower() != ABSENT:
                table = table.where(condition)
        reading = Reading(table, settings)
        reading.record = self._interpret(reading)
        check_rows(reading)
        return reading

    def read(self) -> Reading:
        with self._named_errors():
            return self._read(self.settings)

    def record(self) -> Any:
        """The likeliest reading's result, with a warning for each doubt."""
        reading = self.read()
        last_doubts[:] = questions = [doubt.question for doubt in reading.doubts]
        for question in questions:
            warnings.warn(f"data file {self.name!r}: {question}", DoubtfulReadingWarning, 3)
        return reading.record

    def candidates(self) -> Iterator[Candidate]:
        """Every plausible reading, the likeliest first. A file with none raises ValueError."""
        waiting: deque[tuple[dict[str, Any], tuple[Doubt, ...]]] = deque([({}, ())])
        seen: set[frozenset[tuple[str, Any]]] = {frozenset()}
        while waiting:
            answers, path = waiting.popleft()
            try:
                reading = self._read(self.settings | answers)
            except ValueError as error:
                if isinstance(error, OpenQuestion) and error.doubt.others:
                    doubts = [error.doubt]
                elif answers:
                    yield Candidate(answers, path, None, str(error))
                    continue
                else:
                    with self._named_errors():
                        raise
            else:
                doubts = reading.doubts
                yield Candidate(answers, path, reading)
            for doubt in doubts:
                # What the user has stated is never in doubt, though where may gain a condition.
                stated = self.settings.keys() - {"where"}
                others = [
                    answers | {role: v for role, v in other.items() if role not in stated}
                    for other in doubt.others
                ]
                if not others:
                    yield Candidate(answers, (*path, doubt), None, "it cannot be judged")
                for other in others:
                    if frozenset(other.items()) not in seen:
                        seen.add(frozenset(other.items()))
                        waiting.append((other, (*path, doubt)))
                if len(seen) > MAX_READINGS:
                    yield Candidate(answers, (*path, doubt), None, "there are too many to judge")
                    return
