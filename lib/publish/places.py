"""Where the book and its cache are, in a checkout and in an installed package."""

import os
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
INSTALLED = (PACKAGE / "_book").is_dir()
ROOT = PACKAGE / "_book" if INSTALLED else PACKAGE.parent


def cache() -> Path:
    if chosen := os.environ.get("LOTBOOK_CACHE"):
        return Path(chosen).resolve()
    if INSTALLED:
        import platformdirs

        return platformdirs.user_cache_path("lotbook")
    return ROOT / "_build" / "notebooks"
