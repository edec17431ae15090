"""The Sphinx extension: executed notebooks in; summaries, downloads and the ledger out."""

import json
from functools import cache
from pathlib import Path
from typing import Any, ClassVar

import nbformat
import vl_convert
from docutils import nodes
from nbformat import NotebookNode
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from ..audit import summaries
from ..audit.ledger import PAPERS, RECORD_TYPE, Record, write_ledger
from ..display.explorers import VEGA_LITE
from . import downloads, runner


def read_notebook(text: str) -> NotebookNode:
    """MyST-NB's reader for ``.py`` pages. It is given the text alone, not the page's name."""
    notebook = runner.executed(text, "a notebook")
    for cell in notebook.cells:
        for output in cell.get("outputs", ()):
            output.get("data", {}).pop(RECORD_TYPE, None)
            if spec := output.get("data", {}).pop(VEGA_LITE, None):
                data = json.dumps(spec, separators=(",", ":")).replace("<", r"\u003c")
                script = f'<script type="application/json">{data}</script>'
                output.data["text/html"] = f'<div class="explorer">{script}</div>'
    return notebook


def _executed(source: Path) -> NotebookNode:
    return runner.executed(source.read_text("utf-8"), source.stem)


@cache
def _records(root: Path) -> list[Record]:
    chapters = (root / "book" / "papers" / f"{paper}.py" for paper in PAPERS)
    found = (Record.read(_executed(chapter)) for chapter in chapters)
    return [record for record in found if record]


class _Summary(SphinxDirective):
    """``{audit} scorecard``, or ``{audit} IMPACT`` for the findings of that kind."""

    required_arguments: ClassVar[int] = 1

    def run(self) -> list[nodes.Node]:
        records, (what,) = _records(self.env.srcdir), self.arguments
        self.env.note_reread()
        markup = (
            summaries.scorecard(records)
            if what == "scorecard"
            else summaries.listing(records, what)
        )
        return [nodes.raw("", markup, format="html")]


def _extend_page(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    if context.get("page_source_suffix") == ".py":
        source, target = app.srcdir / f"{page}.py", app.outdir / "_sources" / f"{page}.ipynb"
        target.parent.mkdir(parents=True, exist_ok=True)
        bibliography = app.srcdir / app.config.bibtex_bibfiles[0]
        nbformat.write(downloads.plain(_executed(source), source.parent, bibliography), target)
        context["ipynb_source"] = f"{page}.ipynb"
    if 'class="explorer"' in context.get("body", ""):
        app.add_js_file("vega.js", loading_method="defer")


def _drop_thebe(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    # Live kernels are unused, and Jupyter Book adds their script twice, which throws an error.
    scripts = context["script_files"]
    scripts[:] = [js for js in scripts if "thebe" not in f"{js.filename}{js.attributes}".lower()]


def _write_files(app: Sphinx, error: Exception | None) -> None:
    if error is None:
        write_ledger(_records(app.srcdir), app.outdir / "ledger.csv")
        bundle = vl_convert.javascript_bundle("window.vegaEmbed = vegaEmbed;", "5.21")
        # The bundle is a module's body; the wrapper keeps its names from the theme's scripts.
        (app.outdir / "_static" / "vega.js").write_text(f"(()=>{{{bundle}\n}})()", "utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("audit", _Summary)
    app.set_html_assets_policy("always")  # Sphinx cannot see the maths inside HTML outputs
    # Before the theme's own handler, which makes the download buttons.
    app.connect("html-page-context", _extend_page, priority=400)
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.connect("build-finished", _write_files)
    return {"parallel_read_safe": True}
