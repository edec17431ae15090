"""Text and numbers on their way into a page."""

import html
import re
from typing import Any

import numpy as np
from IPython.display import display

GLUE_PREFIX = "application/papermill.record/"


def emit(markup: str, plain: str) -> None:
    display({"text/html": markup, "text/plain": plain}, raw=True)


def literal(text: Any) -> str:
    """HTML in which `text` stays text. The spans keep MathJax from pairing its delimiters."""
    return re.sub(r"[$\\]", r"<span>\g<0></span>", html.escape(str(text)))


def prose(text: str) -> str:
    """HTML for the book's own words, where dollar signs enclose maths and backticks code."""
    markup = re.sub(r"\$(.+?)\$", r'<span class="math">\\(\1\\)</span>', html.escape(text))
    return re.sub(r"`(.+?)`", r"<code>\1</code>", markup)


def slug(text: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", text.lower()).strip("-")


def glue(**values: Any) -> None:
    """Store values for the prose to quote with MyST-NB's ``glue:text`` role."""
    # This is myst_nb.glue's record; importing that would load Sphinx into every kernel.
    for name, value in values.items():
        plain = value.item() if isinstance(value, np.generic | np.ndarray) else value
        metadata = {"scrapbook": {"name": name, "mime_prefix": GLUE_PREFIX}}
        display({GLUE_PREFIX + "text/plain": repr(plain)}, raw=True, metadata=metadata)
