"""The book's views over all the audits, for pages that sit beside ``papers/``."""

import pandas as pd

from ..display import tables
from ..display.text import prose
from .ledger import Record


def tally(records: list[Record]) -> pd.DataFrame:
    """Counts for each paper, and their totals."""
    counts = pd.DataFrame(
        {
            "Values checked": len(record.entries),
            "Match": len(record.entries) - len(record.differing),
            "Differ": len(record.differing),
            "Findings": len(record.findings),
            "Change a decision or risk": sum(
                finding.impact in ("decision", "risk") for finding in record.findings
            ),
        }
        for record in records
    ).set_axis(pd.Index([record.paper for record in records], name="Paper"))
    counts.loc["all"] = counts.sum()
    return counts


def scorecard(records: list[Record]) -> str:
    markup = tables.markup(tally(records).map("{:,}".format), "Printed against computed.", False)
    for record in records:
        link = f'<a href="papers/{record.paper}.html">{record.paper}</a>'
        markup = markup.replace(f">{record.paper}<", f">{link}<")
    return markup


def listing(records: list[Record], impact: str) -> str:
    cards = []
    for record in records:
        for finding in (finding for finding in record.findings if finding.impact == impact):
            cells = sum(entry.finding == finding.key for entry in record.entries)
            facts = [record.paper, f"cause {'shown' if finding.shown else 'unknown'}"]
            facts += [f"{cells} {'cell' if cells == 1 else 'cells'}"] * bool(cells)
            target = f"papers/{record.paper}.html#finding-{finding.key}"
            cards.append(
                f'<div class="finding {impact}"><p class="kind">{" · ".join(facts)}</p>'
                f'<p class="title"><a href="{target}"><b>{prose(finding.title)}</b></a></p>'
                f"<p>{prose(finding.consequence)}</p></div>"
            )
    return f'<div class="mathjax_process">{"".join(cards)}</div>'
