# ---
# jupyter:
#   jupytext:
#     cell_markers: '"""'
#     text_representation:
#       extension: .py
#       format_name: percent
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
r"""
(worksheet-interval)=
# A median life from periodic inspections

Items are inspected at equal intervals, and some survivors are removed each time.
"""

# %% [markdown] tags=["book-only"]
r"""
The method is in [the interval chapter](#interval-design). Change the parameters below and run the notebook, or use
`lotbook run interval`, as the [guide to the worksheets](#worksheets) explains.
"""

# %% tags=["parameters"]
# The median life of a good lot.
median_good: float = 100
# The median life of a bad lot.
median_bad: float = 60
# The producer's risk: the chance of rejecting a good lot.
alpha: float = 0.05
# The consumer's risk: the chance of accepting a bad lot.
beta: float = 0.05
# The share of the survivors removed at each inspection.
removal: float = 0.1
# The shape of the Lomax life.
shape: float = 1
# The cost of setting up the test.
setup_cost: float = 10
# The cost of each item.
item_cost: float = 1
# The cost of each inspection.
inspection_cost: float = 0.5
# The cost of each unit of time.
time_cost: float = 0.1
# A file with a row per inspection: failures and removals. Or "sample".
data: str | None = None
# The column to read, by name or position, if the file leaves it in doubt.
column: str | None = None
# The file's decimal mark, "." or ",", if its numbers leave it in doubt.
decimal: str | None = None
# The sheet to read, if a workbook has several.
sheet: str | None = None

# %% [markdown]
r"""
## The requirement and the plan
"""

# %% tags=["hide-input"]
import numpy as np
from lib import interval, records
from lib.display import report
from scipy import stats

report.positive(item_cost=item_cost)
report.at_least_zero(
    setup_cost=setup_cost, inspection_cost=inspection_cost, time_cost=time_cost
)
costs = interval.Costs(setup_cost, item_cost, inspection_cost, time_cost)
plan = interval.design(
    median_good=median_good,
    median_bad=median_bad,
    alpha=alpha,
    beta=beta,
    removal=removal,
    costs=costs,
    shape=shape,
)
report.say(
    f"A lot with a median life of {median_good:g} should pass with probability {1 - alpha:g} or more, and one with "
    f"{median_bad:g} with probability {beta:g} or less. The cheapest such plan found tests {plan.n} items with "
    f"{plan.k} inspections, and costs {plan.cost:.5g}."
)

# %% [markdown]
r"""
## The procedure
"""

# %% tags=["hide-input"]
schedule = ", ".join(f"{time:.5g}" for time in plan.times)
report.steps(
    f"Draw {plan.n} items at random from the lot, and start them together.",
    f"Inspect at times {schedule}, and count the failures since the last inspection.",
    f"Each time, remove {100 * removal:g}% of the survivors at random, rounded to the nearest item with halves up. "
    "At the last inspection remove them all.",
    f"Run this worksheet with the counts. Accept the lot if the estimated median is at least {plan.c:.6g}.",
)

# %% [markdown]
r"""
## The true risks
"""

# %% tags=["hide-input"]
gap = median_good - median_bad
grid = np.linspace(
    max(median_bad - gap / 2, median_bad / 3), median_good + gap / 2, 25
)
report.risks(
    plan,
    "median life",
    grid,
    good=median_good,
    bad=median_bad,
    alpha=alpha,
    beta=beta,
)

# %% [markdown]
r"""
## The assumptions

- Lives are Lomax with the stated shape, so the failure rate falls with age.
- Items fail independently, and those removed are chosen at random.

## The verdict
"""

# %% tags=["hide-input"]
if path := report.source(data, "interval"):
    record = records.read_counts(path, column=column, decimal=decimal, sheet=sheet)
    decision = plan.decide(record.failures, record.removals)
    times = plan.times[: len(record.failures)]
    if record.times is not None and not np.allclose(
        record.times, times, rtol=0.005, atol=0
    ):
        raise ValueError(
            f"data: the inspection times must be the plan's, {schedule}, to within 0.5%"
        )
    report.verdict(decision)
    running = np.array(decision.at_risk)
    if np.count_nonzero(running) < 2 or not 0 < decision.estimate < np.inf:
        report.say(
            "The assumed life cannot be checked: that takes failures and two intervals."
        )
    else:
        q = interval.failure_probabilities(
            decision.estimate, times=times, shape=shape
        )
        terms = ((record.failures - running * q) ** 2 / (q * (1 - q)))[
            running > 0
        ] / running[running > 0]
        report.evidence(
            "the assumed shape of the life",
            stats.chi2.sf(terms.sum(), len(terms) - 1),
        )
