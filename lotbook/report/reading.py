"""How a worksheet reads its data file, and the verdict that every plausible reading agrees on."""

import html
import json
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lib.decision import Decision
from lib.display.text import emit, literal

from ..records._numbers import Cell, Percent, written
from ..records._reading import Doubt, Reading, described
from ..records._source import Candidate
from ..records.readers import _opened
from ..tables import scrolling_table
from ..worksheets import notes
from ..worksheets.record import MAX_ENTRIES
from .parts import warn
from .verdicts import announce

_LISTED_READINGS = 8
_LONGEST_ENTRY = 200


@dataclass(frozen=True)
class Judged:
    """The likeliest reading's record, and the decision on it.

    `grouped` says that a row stood for several items, so that their order means nothing.
    """

    record: Any
    decision: Any
    grouped: bool


@dataclass(frozen=True)
class _Trial:
    candidate: Candidate
    decision: Decision | None
    problem: str = ""

    @property
    def assumption(self) -> str:
        stated = described(self.candidate.answers)
        return stated or ("as read above" if self.candidate.reading else "another")

    @property
    def outcome(self) -> str:
        if self.decision is None:
            return f"none, as {self.problem}"
        verdict = self.decision.verdict
        return "NO VERDICT" if verdict == "undecided" else verdict.upper()


def _try(candidate: Candidate, decide: Callable[[Any], Decision]) -> _Trial:
    if candidate.reading is None:
        return _Trial(candidate, None, candidate.problem)
    try:
        return _Trial(candidate, decide(candidate.reading.record))
    except ValueError as error:
        if not candidate.answers and not candidate.reading.doubts:
            raise  # the only reading, so the data are at fault
        return _Trial(candidate, None, str(error))


def _table(caption: str, header: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Unlike the book's tables, this one takes no maths or code from the user's text."""

    def cell(value: Any) -> str:
        if isinstance(value, float):
            return "–" if math.isnan(value) else f"{value:.15g}"
        return literal(str(value)[:_LONGEST_ENTRY])

    table = scrolling_table(map(cell, header), [map(cell, row) for row in rows])
    emit(
        f'<figure class="numbers"><figcaption>{caption}</figcaption>{table}</figure>',
        f"Table: {caption}",
    )


def _entry(cell: Cell) -> str:
    text = f"{100 * cell:.15g}%" if isinstance(cell, Percent) else written(cell)
    return text if len(text) <= _LONGEST_ENTRY else text[:_LONGEST_ENTRY] + "…"


def _note_data(reading: Reading) -> None:
    """Give the report page the entries that were read, as the file has them."""
    columns = [column for column in reading.table.columns if column in reading.roles]
    numbers = reading.table.row_numbers
    rows = [
        [str(number), *(_entry(column.cells[i]) for column in columns)]
        for i, number in enumerate(numbers[: MAX_ENTRIES // len(columns)])
    ]
    headings = [_entry(column.name) for column in columns]
    notes.leave(data={"columns": headings, "rows": rows, "total": len(numbers)})


def _describe(trial: _Trial) -> None:
    reading = trial.candidate.reading
    if reading is None:
        return
    _note_data(reading)
    lines = reading.account()
    if trial.candidate.answers:
        lines.insert(0, f"The file can be read in several ways. One is with {trial.assumption}.")
    lines += [f"In doubt: {doubt.question}" for doubt in reading.doubts]
    items = "".join(f"<li>{literal(line)}</li>" for line in lines)
    emit(
        f'<div class="reading"><p>How the file was read:</p><ul>{items}</ul></div>',
        "\n".join(["How the file was read:", *(f"  {line}" for line in lines)]),
    )
    rows = list(zip(*reading.first_rows.values(), strict=True))
    _table("The first rows, as understood.", [*reading.first_rows], rows)


def _open_doubts(trials: list[_Trial]) -> list[Doubt]:
    """What to ask, given that the last trial broke with the first."""
    first, last = trials[0].candidate, trials[-1].candidate
    own = first.reading.doubts if first.reading else []
    # A doubt that only another answer would raise can wait until that answer is given.
    later = [d for d in last.doubts[1:] if d.question in {doubt.question for doubt in own}]
    doubts = [*first.doubts, *last.doubts[:1], *later] or own
    return [*{doubt.question: doubt for doubt in doubts}.values()]


def _ask(doubts: list[Doubt]) -> None:
    """Withhold the verdict, and list each doubt's answers, of which the form makes buttons."""
    questions = ". ".join(d.question[0].upper() + d.question[1:].rstrip(".") for d in doubts)
    announce(Decision("undecided", f"The verdict depends on how the file is read. {questions}."))
    answers = [
        [{"label": label, "settings": dict(settings)} for label, settings in doubt.answers]
        for doubt in doubts
        if doubt.answers
    ]
    if answers:
        emit(f'<div class="question" data-answers="{html.escape(json.dumps(answers))}"></div>', "")


def judge(
    path: Path | None, reader: Callable[..., Any], decide: Callable[[Any], Decision], **roles: Any
) -> Judged | None:
    """Say how the file was read, and show a verdict only if every plausible reading gives it.

    The result is None without a `path`, or if the readings disagree: there is no record to examine.

    Parameters
    ----------
    reader
        One of the readers in `records`.
    decide
        Gives the decision on what the reader returns. It is called for each reading, so it must
        show nothing. A ValueError means that the reading cannot be judged.
    **roles
        The reader's keywords, as the user set them.
    """
    if path is None:
        return None
    trials: list[_Trial] = []
    for candidate in _opened(reader, path, **roles).candidates():
        trials.append(_try(candidate, decide))
        if candidate.reading and len(trials) > 1:
            candidate.reading.record = None  # each may hold a million items
        agreed = trials[-1].decision is not None and trials[-1].outcome == trials[0].outcome
        if not agreed:
            break
    first = trials[0]
    _describe(first)
    if len(trials) > 1:
        shown = trials if len(trials) <= _LISTED_READINGS else [*trials[:7], trials[-1]]
        rows = [
            (t.assumption, t.candidate.reading.totals if t.candidate.reading else "–", t.outcome)
            for t in shown
        ]
        _table("The verdict under each reading tried.", ["reading", "data", "verdict"], rows)
    if not agreed or first.decision is None or first.candidate.reading is None:
        _ask(_open_doubts(trials))
        return None
    if len(trials) > 1:
        announce(first.decision, f"All {len(trials)} plausible readings of the file agree on this.")
    else:
        announce(first.decision)
    reading = first.candidate.reading
    for text in reading.warnings:
        warn(text)
    return Judged(reading.record, first.decision, reading.grouped)
