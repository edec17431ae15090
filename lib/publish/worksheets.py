"""Run a worksheet with the user's parameters, and write its notebook and report."""

import ast
import difflib
import html
import math
import os
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import places
from .errors import PublishError

_FOLDER = places.ROOT / "book" / "worksheets"
_KINDS = {"int": "a whole number", "float": "a number"}


@dataclass(frozen=True)
class Parameter:
    """An annotated assignment in a parameters cell, with the comment above it."""

    name: str
    kinds: tuple[str, ...]
    default: Any
    meaning: str

    def convert(self, text: str) -> Any:
        """Every value arrives as text, and only the annotation can make it anything else."""
        if "None" in self.kinds and text.lower() in ("none", "null", "~"):
            return None
        if "str" in self.kinds:
            return text
        try:
            number = float(text)
        except ValueError:
            number = math.nan
        if not math.isfinite(number) or ("int" in self.kinds and number % 1):
            raise PublishError(f"{self.name} must be {_KINDS[self.kinds[0]]}, got {text!r}")
        return int(number) if "int" in self.kinds else number


@dataclass(frozen=True)
class Worksheet:
    name: str
    text: str

    @property
    def title(self) -> str:
        return re.findall(r'"""\n(?:\(.*\)=\n)?# (.*)', self.text)[0]

    @property
    def parameters(self) -> dict[str, Parameter]:
        cell = self.text.split('# %% tags=["parameters"]\n')[1].split("\n# %%")[0]
        found = {}
        for line in ast.parse(cell).body:
            assert isinstance(line, ast.AnnAssign) and line.value
            name, kinds = ast.unparse(line.target), tuple(ast.unparse(line.annotation).split(" | "))
            meaning = cell.splitlines()[line.lineno - 2].removeprefix("# ")
            found[name] = Parameter(name, kinds, ast.literal_eval(line.value), meaning)
        return found

    def convert(self, given: Mapping[str, str]) -> dict[str, Any]:
        known = self.parameters
        for name in given.keys() - known.keys():
            hint = "".join(
                f" (did you mean {near}?)" for near in difflib.get_close_matches(name, known, 1)
            )
            raise PublishError(
                f"unknown parameter {name!r}{hint}; see lotbook run {self.name} --help"
            )
        return {name: known[name].convert(text) for name, text in given.items()}


def available() -> dict[str, Worksheet]:
    paths = sorted(_FOLDER.glob("*.py"))
    return {path.stem: Worksheet(path.stem, path.read_text("utf-8")) for path in paths}


def read_parameters(path: Path) -> dict[str, str]:
    """A YAML file of names and values, kept as text. Its `data` is sought beside it first."""
    import yaml

    try:
        given = yaml.load(path.read_bytes(), yaml.BaseLoader) or {}
    except yaml.YAMLError as error:
        raise PublishError(
            f"{path.name!r} is not valid YAML: {' '.join(str(error).split())}"
        ) from None
    if not isinstance(given, dict):
        raise PublishError(f"{path.name!r} must hold lines of the form name: value")
    for name, value in given.items():
        if not isinstance(value, str):
            raise PublishError(f"{name!r} in {path.name!r} must be a single value")
    if given.get("data") and (path.parent / given["data"]).is_file():
        given["data"] = str(path.parent / given["data"])
    return {name: value or "none" for name, value in given.items()}


def _report(worksheet: Worksheet, notebook: Any, values: Mapping[str, Any]) -> str:
    from markdown_it import MarkdownIt

    parts = []
    for cell in notebook.cells:
        if cell.cell_type == "markdown" and "book-only" not in cell.metadata.get("tags", ()):
            parts.append(MarkdownIt().render(cell.source))
        parts += [output.get("data", {}).get("text/html", "") for output in cell.get("outputs", ())]
    # A reader looks for the verdict first, so it also stands under the title.
    parts[1:1] = [part for part in parts if part.startswith('<p class="verdict')]
    parts.append('<h2>Parameters</h2><div class="scroll"><table class="settings">')
    for name, parameter in worksheet.parameters.items():
        value = values.get(name, parameter.default)
        cells = (name, Path(value).name if name == "data" and value else value, parameter.meaning)
        parts.append(
            "<tr>" + "".join(f"<td>{html.escape(str(cell))}</td>" for cell in cells) + "</tr>"
        )
    page = Path(__file__).with_name("report.html").read_text("utf-8")
    return page.replace("$title", html.escape(worksheet.title)).replace(
        "$body", "\n".join(parts) + "</table></div>"
    )


def run(
    worksheet: Worksheet,
    given: Mapping[str, str],
    out: Path,
    force: bool,
    progress: Callable[[str], None],
) -> None:
    """Write NAME.ipynb and NAME.html into `out`, or else change nothing."""
    values = worksheet.convert(given)
    targets = [out / f"{worksheet.name}.{suffix}" for suffix in ("ipynb", "html")]

    def refuse_to_overwrite() -> None:
        for target in targets:
            if target.is_dir() or (target.exists() and not force):
                raise PublishError(f"{target} exists; choose another --out, or add --force")

    if out.is_file():
        raise PublishError(f"--out {out} is a file, not a folder")
    refuse_to_overwrite()
    import nbformat

    from . import downloads, runner

    try:
        notebook = runner.execute(
            worksheet.text, worksheet.name, parameters=values, progress=progress
        )
    except runner.CellError as error:
        reason = error.reason if error.kind == "ValueError" else str(error).splitlines()[0]
        raise PublishError(" ".join(reason.split())) from None
    notebook = downloads.plain(notebook, _FOLDER, _FOLDER.parent / "references.bib")
    texts = nbformat.writes(notebook), _report(worksheet, notebook, values)
    refuse_to_overwrite()
    out.mkdir(parents=True, exist_ok=True)
    partials = [target.with_name(f".{target.name}.{os.getpid()}") for target in targets]
    try:
        for partial, text in zip(partials, texts, strict=True):
            partial.write_text(text, "utf-8", errors="replace")
        for partial, target in zip(partials, targets, strict=True):
            partial.replace(target)
    finally:
        for partial in partials:
            partial.unlink(missing_ok=True)
    for output in (output for cell in notebook.cells for output in cell.get("outputs", ())):
        if output.get("data", {}).get("text/html", "").startswith('<p class="verdict'):
            progress(output.data["text/plain"])
    progress(f"the report is {targets[1]}")
