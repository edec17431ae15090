"""One way of reading a table: the role of each column, and the doubts that this leaves.

A doubt lists its other answers as settings of the reader's own parameters. So the message can say
what settles it, and each other reading is had by reading again with those settings.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lib._checks import Array

from ._columns import Column, code, keys, names
from ._numbers import Percent
from ._results import Whole
from ._table import Table
from ._words import BAD, DEFECTS, LOTS, SOURCES, Words, counted, listed

ABSENT = "absent"
ALL = 1000  # the longest list of rows or columns in an account
Settings = Mapping[str, Any]
# These parameters name no column.
OPTIONS = "repeats", "percent", "defects", "where", "header_row", "skip_rows", "failure_code"


@dataclass(frozen=True)
class Doubt:
    """A question with its remedy, and the other readings; none if they cannot be judged.

    `untried` has the remaining answers, among them the one that gives the reading taken.
    """

    question: str
    others: Sequence[Settings] = ()
    untried: Sequence[Settings] = ()

    @property
    def answers(self) -> list[tuple[str, Settings]]:
        """Every answer that parameters can give, each with a short label."""
        return [*{described(answer): answer for answer in (*self.untried, *self.others)}.items()]


class OpenQuestion(ValueError):
    """A doubt to which no answer is likelier than the others."""

    def __init__(
        self, question: str, others: Sequence[Settings] = (), untried: Sequence[Settings] = ()
    ) -> None:
        super().__init__(question)
        self.doubt = Doubt(question, others, untried)


def described(settings: Settings) -> str:
    return ", ".join(f"{name} = {value}" for name, value in settings.items())


def row_ranges(numbers: Sequence[int]) -> list[str]:
    """Row numbers as `skip_rows` takes them: 2, 3, 4 and 9 give "2-4" and "9"."""
    runs = np.split(np.array(numbers), np.flatnonzero(np.diff(numbers) != 1) + 1)
    return [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]


def named_rows(numbers: Sequence[int], limit: int = 8) -> str:
    noun = "rows" if len(numbers) > 1 else "row"
    return f"{noun} {listed(row_ranges(numbers), limit=limit)}"


class Reading:
    """Filled in by a reader as it goes."""

    def __init__(self, table: Table, settings: Settings) -> None:
        self.table, self.settings = table, settings
        self.roles: dict[Column, str] = {}
        self.doubts: list[Doubt] = []
        self.remarks: list[str] = []
        self.warnings: list[str] = []  # what the report should stress, although it is settled
        self.record: Any = None
        self.totals = ""
        self.grouped = False  # whether a row may stand for several items
        self.counts_defects = False  # whether the entries are numbers of defects
        self.kinds = LOTS | SOURCES  # a verdict assumes one of each thing named so
        self.postponed: list[Column] = []  # what else these may be can wait for an open question
        self._percent = settings.get("percent")
        self.first_rows: dict[str, list[Any]] = {}
        self._stated = {r: table.find(r, settings[r]) for r in settings if r not in OPTIONS}
        self._chosen: dict[str, tuple[str, Column | None]] = {}

    def is_stated(self, *roles: str) -> bool:
        """Whether the user has set any of these parameters."""
        return any(role in self.settings for role in roles)

    def stated(self, role: str) -> list[Column]:
        return self._stated.get(role, [])

    @property
    def failure_codes(self) -> set[str]:
        """The codes that `failure_code` lists."""
        return {*map(code, str(self.settings.get("failure_code", "")).split(","))} - {""}

    @property
    def unused(self) -> list[Column]:
        return [column for column in self.table.columns if column not in self.roles]

    @property
    def free(self) -> list[Column]:
        """The columns that may yet be given a role."""
        taken = {column for columns in self._stated.values() for column in columns}
        indexed = self.table.headed and len(self.table.columns) > 1
        return [c for c in self.unused if c not in taken and not (indexed and c.is_index)]

    @property
    def suspects(self) -> list[Column]:
        """The free columns, but for those named like one in use: they belong to another sample."""
        twins = {column.words for column in self.roles if column.words}
        return [column for column in self.free if column.words not in twins]

    def named(self, wanted: Words | set[str], but: Words | set[str] = frozenset()) -> list[Column]:
        """The free columns whose names have a `wanted` word, and no word of `but`."""
        return [c for c in self.free if c.named(wanted) and not c.named(but)]

    def counts(self, column: Column, gap: float | None = None, order: slice = slice(None)) -> Whole:
        """What a column counts in each row. Running totals are taken apart, in this `order`."""
        if column.is_merged:
            raise ValueError(f"column {column} has merged cells; give each row its own count")
        if column.is_share:
            raise ValueError(f"column {column} holds a share; give the number of items instead")
        counts = self.table.numbers(column, least=0, whole=True, gap=gap).astype(np.int64)
        if column.is_running_total:
            counts = np.diff(counts[order], prepend=0)[order]
            self.table.refuse(counts < 0, column, "a running total cannot fall; correct it")
            self.remarks.append(f"Column {column} holds running totals; each row adds its rise.")
        return counts

    def amounts(self, column: Column, gap: float | None = None) -> Array:
        """What a column measures. A cell that shows 7% may stand for 7 or for 0.07."""
        values = self.table.numbers(column, gap=gap)
        if not column.holds_percentages:
            return values
        is_text = column.unit == "%"
        if self._percent is None:
            self._percent, other = ("shown", "fraction") if is_text else ("fraction", "shown")
            self.doubt(
                f"Column {column} holds percentages. Is 7% to be read as 7 or as 0.07? Set percent "
                "to shown for 7 and to fraction for 0.07, whichever your limits use.",
                [{"percent": other}],
                {"percent": self._percent},
            )
        is_shown = self._percent == "shown"
        self.remarks.append(f"In column {column}, 7% is read as {7 if is_shown else 0.07}.")
        if is_text:
            return values if is_shown else (values / 100).round(15)
        formatted = [isinstance(cell, Percent) for cell in column.cells]
        return np.where(formatted, (100 * values).round(12), values) if is_shown else values

    def use(self, column: Column, meaning: str) -> None:
        if column in self.roles:
            raise ValueError(f"column {column} cannot hold both {self.roles[column]} and {meaning}")
        self.roles[column] = meaning

    def choose(self, role: str, meaning: str, found: list[Column], hint: str = "") -> Column | None:
        """The column stated for a role, or else the only one `found`, if there is any."""
        found = self.stated(role) if self.is_stated(role) else found
        if len(found) > 1:
            raise OpenQuestion(
                f"columns {names(found)} could each hold {meaning}; "
                f"choose one by setting {role} to its name or position{hint}",
                untried=[{role: column.key} for column in found],
            )
        column = self.use_all(found, meaning)[0] if found else None
        self._chosen[role] = meaning, column
        return column

    def main_column(self, meaning: str, found: list[Column], hint: str = "") -> Column:
        if chosen := self.choose("column", meaning, found, hint):
            return chosen
        choices = self.table.columns[:30]
        raise OpenQuestion(
            f"no column holds {meaning}; set column to one of {[c.name for c in choices]}, or add "
            f"a column that does{hint}",
            untried=[{"column": column.key} for column in choices],
        )

    def main_columns(self, meaning: str, found: list[Column], hint: str) -> list[Column]:
        """As `main_column`, but the user may list several."""
        if len(self.stated("column")) < 2:
            return [self.main_column(meaning, found, hint)]
        return self.use_all(self.stated("column"), meaning)

    def use_all(self, columns: list[Column], meaning: str) -> list[Column]:
        for column in columns:
            self.use(column, meaning)
        return columns

    def doubt(self, question: str, others: Sequence[Settings] = (), *untried: Settings) -> None:
        self.doubts.append(Doubt(question, others, untried))

    def ask(self, question: str, role: str, *, yes: str, no: str, guess: bool) -> None:
        """Ask a question that two values of one parameter answer, unless that is stated."""
        if not self.is_stated(role):
            taken, other = (yes, no) if guess else (no, yes)
            remedy = f"Set {role} to {yes!r} if so, and to {no!r} if not."
            self.doubt(f"{question} {remedy}", [{role: other}], {role: taken})

    def confirm(self, question: str, role: str, value: str, otherwise: str) -> None:
        """As `ask`, where the answer no leaves a file that cannot be judged as it is."""
        if not self.is_stated(role):
            remedy = f"If so, set {role} to {value!r}; if not, {otherwise}."
            self.doubt(f"{question} {remedy}", [], {role: value})

    def suspect(self, role: str, rivals: list[Column], combines: bool = False) -> None:
        """Doubt what `choose` found, if unused columns could fill the role, or add to it."""
        if self.is_stated(role) or not rivals:
            return
        meaning, taken = self._chosen[role]
        others = [{role: column.key} for column in rivals]
        if taken:
            question = f"Does column {taken} hold {meaning}, or does {names(rivals, 'or')}? "
            question += f"Set {role} to the right one."
        else:
            question = f"Does column {names(rivals, 'or')} hold {meaning}? "
            question += f"Set {role} to its name if so, and to {ABSENT} if not."
        if taken and combines:
            total = np.nansum([column.values for column in rivals], axis=0)
            is_count = taken.named(BAD | DEFECTS)  # and not, say, a gross weight
            if is_count and len(rivals) > 1 and (taken.values == total).all():
                self.use_all(rivals, "the parts of that total")
                return
            others.append({role: keys([taken, *rivals])})
            question += f" If they all count, list them, as in '{others[-1][role]}'."
        self.doubt(question, others, {role: taken.key if taken else ABSENT})

    def account(self) -> list[str]:
        """How the file was read, in sentences that name every column and every row left out."""
        table, roles = self.table, self.roles
        used = [
            f"{names([c for c in roles if roles[c] == meaning], limit=ALL)} for {meaning}"
            for meaning in dict.fromkeys(roles.values())
        ]
        left_out = [
            f"{named_rows([number for number, _ in rows], ALL)} ({why})"
            for why, rows in table.layout.left_out.items()
            if rows
        ]
        unused = [str(c) if c.key == c.heading else f"the one in position {c}" for c in self.unused]
        sheets = [*map(repr, table.grid.other_sheets)]
        read = counted(len(table.row_numbers), "row")
        return [
            f"Read {'a name and its value in each row' if table.layout.is_sideways else read} "
            f"as {self.totals}.",
            f"Columns used: {'; '.join(used)}.",
            *(f"Column {c} is written in {c.unit}." for c in roles if c.unit and not c.is_label),
            *(f"Column {c} holds durations, read in hours." for c in roles if c.holds_durations),
            *self.remarks,
            f"Columns left out: {', '.join(unused) or 'none'}.",
            f"Rows left out: {'; '.join(left_out) or 'none'}.",
            *([f"Sheets left out: {', '.join(sheets)}."] if sheets else []),
        ]

    def show(self, **columns: Any) -> None:
        """Keep the first rows as understood. A column that is None is left out."""
        columns = {"row": self.table.row_numbers} | columns
        self.first_rows = {
            name: np.asarray(values[:8]).tolist()
            for name, values in columns.items()
            if values is not None
        }
