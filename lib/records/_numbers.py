"""Numbers written with either decimal mark, and with or without groups of thousands."""

import re
from collections.abc import Iterable

from ._files import Cell

_FORMS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[ '’{group}]\d{{3}})+)(?:[{mark}]\d*)?"
        rf"|[{mark}]\d+)(?:e[+-]?\d+)?",
        re.IGNORECASE,
    )
    for mark, group in (".,", ",.")
}


def readings(cell: Cell) -> dict[str, float]:
    """The cell's value under each decimal mark that makes it a number."""
    if isinstance(cell, float):
        return dict.fromkeys(_FORMS, cell)
    text = cell.replace("−", "-").removeprefix("'")
    return {
        mark: float(re.sub(f"[^\\d{mark}eE+-]", "", text).replace(",", "."))
        for mark, form in _FORMS.items()
        if len(text) < 100 and form.fullmatch(text)
    }


def shown_marks(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that some cell cannot be read without."""
    return {mark for cell in cells if len(found := readings(cell)) == 1 for mark in found}
