"""Figures with sliders. Python computes every frame; Vega-Lite only picks one and draws it."""

from collections.abc import Callable, Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from IPython.display import display
from numpy.typing import ArrayLike

from .figures import COLOURS, DASHES
from .text import emit, prose

VEGA_LITE = "application/vnd.vegalite.v5+json"


class Slider(NamedTuple):
    """A slider's label, its evenly spaced values and the one it starts at."""

    label: str
    values: Sequence[float]
    start: float


def explorer(
    frame: Callable[..., tuple[Mapping[str, ArrayLike], str]],
    *,
    x: ArrayLike,
    xlabel: str,
    ylabel: str,
    caption: str,
    ylim: tuple[float, float] = (0, 1),
    **sliders: Slider,
) -> None:
    """Display `frame(**settings)`, which returns named curves over `x` and a line of text."""
    rows: list[dict[str, Any]] = []
    for setting in product(*(slider.values for slider in sliders.values())):
        settings = dict(zip(sliders, setting, strict=True))
        curves, note = frame(**settings)
        ys = [np.round(np.asarray(y), 3).tolist() for y in curves.values()]
        rows.append({**settings, "note": note, "curve": list(curves), "y": ys})
    params, chosen = [], []
    for name, (text, values, start) in sliders.items():
        step = round(values[1] - values[0], 10)
        if not np.allclose(np.diff(values), step):
            raise ValueError(f"the values of slider {name} must be evenly spaced, got {values}")
        bind = {"input": "range", "name": text, "min": values[0], "max": values[-1], "step": step}
        params.append({"name": f"set_{name}", "value": start, "bind": bind})
        chosen.append(f"abs(datum.{name} - set_{name}) < {step / 2}")
    names, grid = rows[0]["curve"], np.round(np.asarray(x), 6).tolist()
    legend = {"title": None, "orient": "bottom", "direction": "vertical", "labelLimit": 300}
    by_curve = {"field": "curve", "type": "nominal", "legend": legend if names[1:] else None}
    lines = {
        "transform": [
            {"flatten": ["curve", "y"]},
            {"calculate": str(grid), "as": "x"},
            {"flatten": ["x", "y"]},
        ],
        "mark": {"type": "line", "clip": True},
        "encoding": {
            "x": {"field": "x", "type": "quantitative", "title": xlabel, "scale": {"zero": False}},
            "y": {"field": "y", "type": "quantitative", "title": ylabel, "scale": {"domain": ylim}},
            "color": by_curve | {"scale": {"domain": names, "range": COLOURS}},
            "strokeDash": by_curve
            | {"scale": {"domain": names, "range": [d or (1, 0) for d in DASHES]}},
        },
    }
    readout = {
        "mark": {
            "type": "text",
            "align": "left",
            "x": 0,
            "y": -34,
            "fontSize": 13,
            "lineBreak": "\n",
        },
        "encoding": {"text": {"field": "note"}},
    }
    spec = {
        "$schema": "https://vega.github.io/schema/vega-lite/v5.json",
        "description": caption,
        "width": 600,  # for JupyterLab; the site fits it to the page
        "height": 260,
        "autosize": {"type": "fit-x", "contains": "padding"},
        "padding": 10,
        "config": {
            "axis": {"labelFontSize": 12, "titleFontSize": 13, "titleFontWeight": "normal"},
            "legend": {"labelFontSize": 12},
        },
        "data": {"values": rows},
        "params": params,
        "transform": [{"filter": " && ".join(chosen)}],
        "layer": [lines, readout],
    }
    display({VEGA_LITE: spec, "text/plain": "Run the notebook to use these sliders."}, raw=True)
    emit(f'<p class="caption-text">{prose(caption)}</p>', caption)
