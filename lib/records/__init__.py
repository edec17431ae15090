"""Read test records from CSV, TSV and xlsx files as people really save them.

Columns are recognised by the words in their names, in any case, and other columns are ignored.
A file that could be read in two ways raises a ValueError that names the place and the remedy.
Files are limited to 10 MB and 200,000 rows.

Every reader takes these keywords:

decimal : {".", ","}, optional
    The decimal mark, for a file whose numbers do not show it.
sheet : str, optional
    The sheet to read, in a workbook that has several with data.
"""

from .readers import (
    Counts,
    Degradation,
    Lifetimes,
    read_counts,
    read_degradation,
    read_lifetimes,
    read_outcomes,
)

__all__ = [
    "Counts",
    "Degradation",
    "Lifetimes",
    "read_counts",
    "read_degradation",
    "read_lifetimes",
    "read_outcomes",
]
