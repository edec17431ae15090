"""Printed against computed: the only code that reads what the papers print."""

from .chapter import Audit
from .ledger import Spread, Tie, matches

__all__ = ["Audit", "Spread", "Tie", "matches"]
