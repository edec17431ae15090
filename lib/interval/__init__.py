"""Progressive interval censoring: inspect at set times, count failures, remove some survivors.

Lives are Pareto of the second kind (Lomax) with a known `shape`, and a lot is judged by the
maximum likelihood estimate of its median life.
"""

from .designs import Costs, asymptotic_plan, design
from .likelihood import estimate, failure_probabilities, information, life, score
from .plans import MedianDecision, Plan

__all__ = [
    "Costs",
    "MedianDecision",
    "Plan",
    "asymptotic_plan",
    "design",
    "estimate",
    "failure_probabilities",
    "information",
    "life",
    "score",
]
