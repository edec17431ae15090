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
(interval-chapter)=
# Inspecting at intervals

Nobody watches a test rig all night. A technician looks in at set times and counts the items that
have failed since the last visit. At each visit some survivors are taken away, because they are
wanted elsewhere. Items, visits and rig time all cost money. How many items, how many visits and how
far apart give the cheapest test that protects both parties?

:::{admonition} The paper and our verdict
:class: important
**Source.** {cite:t}`interval`. Our text of it has lost most equations, so we derive them afresh.

**What reproduces.** Every sample size and number of inspections in its five tables, from the
parameters alone. The other columns differ only in late digits. The example's estimate and verdict
are right.

**What does not.** The promise. The plans rest on a normal approximation, and {glue:text}`exceeding` of the
{glue:text}`plan_count` exceed their consumer's risk, by a factor of up to {glue:text}`worst_factor:.1f`. We give plans that
keep both risks and usually cost less.

Of {glue:text}`checked` printed values, {glue:text}`matching` match and {glue:text}`differing` differ. We report {glue:text}`findings` findings.
:::
"""

# %% tags=["parameters"]
# Settings that you can change if you run this chapter as a notebook.
seed = 2011
lots = 40_000  # simulated lots in each check
redesigned = "Table 1"  # the table whose plans we design afresh

# %% tags=["hide-input"]
from dataclasses import replace

import numpy as np
import pandas as pd
from lib import interval
from lib.audit import Audit
from lib.display import Slider, explorer, figure, glue, show, table
from scipy import optimize, stats

audit = Audit("interval")
rng = np.random.default_rng(seed)

# %% [markdown]
r"""
(interval-test)=
## The test

Start $n$ items, and inspect them at the times $\tau_1 < \dots < \tau_k$. In interval $i$, $m_i$ items
are running and $d_i$ of them fail. We learn how many, but not when: the lives are **interval
censored**. We then remove a share $p$ of the survivors, $r_i = p\,(m_i - d_i)$, rounded to the
nearest whole number with halves up. That makes the censoring **progressive**. So

$$
m_1 = n, \qquad m_{i+1} = m_i - d_i - r_i ,
$$ (interval-counts)

and the last inspection removes all that are left. From the counts we estimate the median life, and
accept the lot if the estimate is at least $c$. **In this chapter $c$ is a time, not a count.**
"""

# %% tags=["hide-input"]
example_failures = [46, 17, 14]
running = (
    interval.Plan(152, 3, 40.55, 74.86, removal=0.1)
    .decide(example_failures)
    .at_risk
)
removals = -np.diff([*running, 0]) - example_failures
fig, ax = figure("time", "", figsize=(7, 2.9))
ax.set(xlim=(-0.15, 3.35), ylim=(-1.15, 1.25), yticks=[])
ax.set_xticks(range(4), ["0", "τ₁", "τ₂", "τ₃"])
ax.spines["left"].set_visible(False)
arrow = {"arrowprops": {"arrowstyle": "<-"}, "ha": "center"}
for i, (m, d, r) in enumerate(
    zip(running, example_failures, removals, strict=True)
):
    ax.barh(
        0, 0.98, left=i + 0.01, height=m / 190, color="#cfe3f1", edgecolor="#0072B2"
    )
    ax.text(i + 0.5, 0, f"{m} running", ha="center", va="center")
    ax.annotate(f"{d} fail, unseen", (i + 0.5, -m / 380), (i + 0.5, -0.98), **arrow)
    ax.annotate(f"inspect;\nremove {r}", (i + 1, m / 380), (i + 1, 0.8), **arrow)
show(
    fig,
    "The test as a timeline, with the counts of the paper's example.",
    alt="Three bars of shrinking height along a time axis. Failures leave during each; removals leave at its end.",
)

# %% [markdown]
r"""
(interval-model)=
## The life

Suppose each item has an exponential life, but the failure rate varies from item to item with a
gamma distribution. Averaging over the rates gives the **Pareto life of the second kind**, or Lomax
life, with shape $\lambda$ and scale $\sigma$:

$$
S(t) = \left(1 + \frac{t}{\sigma}\right)^{-\lambda},
\qquad
f(t) = \frac{\lambda}{\sigma} \left(1 + \frac{t}{\sigma}\right)^{-\lambda - 1} .
$$ (interval-lomax)

Weak items die early and the rest last very long; for $\lambda \le 1$ the mean is infinite. So we
judge a lot by its median. Setting $S = 1/2$ gives

$$
M = \sigma\,(2^{1/\lambda} - 1) .
$$ (interval-median)

The shape is taken as known. The paper's tables use $\lambda = 1$, for which $M = \sigma$. An item
that is running at $\tau_{i-1}$ fails by $\tau_i$ with probability

$$
q_i = 1 - \frac{S(\tau_i)}{S(\tau_{i-1})} = 1 - \left(\frac{\sigma + \tau_{i-1}}{\sigma + \tau_i}\right)^{\lambda} .
$$ (interval-q)

:::{dropdown} The code, from `lib/interval/likelihood.py`
```{literalinclude} ../../lib/interval/likelihood.py
:pyobject: _terms
```
```{literalinclude} ../../lib/interval/likelihood.py
:pyobject: life
```
:::

We check all three with uneven times and another shape, drawing the lives as the mixture.
"""

# %%
times, shape = np.array([20, 70, 150]), 2.5
lives = rng.exponential(
    100 / (2 ** (1 / shape) - 1) / rng.gamma(shape, size=400_000)
)
seen = [
    np.mean(lives[lives > a] <= b) for a, b in zip([0, 20, 70], times, strict=True)
]
assert abs(np.median(lives) - 100) < 1
assert np.allclose(
    seen, interval.failure_probabilities(100, times=times, shape=shape), atol=0.004
)

# %% [markdown]
r"""
(interval-likelihood)=
## Estimating the median

Given the past, $d_i$ is binomial with $m_i$ trials and probability $q_i$. The removals follow a
rule that does not involve the median, so the log likelihood is, up to a constant,

$$
\ell = \sum_{i=1}^{k} d_i \ln q_i + (m_i - d_i) \ln(1 - q_i) .
$$ (interval-loglik)

The median is a scale, so we differentiate with respect to $\ln M$. From {eq}`interval-q`,

$$
\frac{\partial q_i}{\partial \ln M} = -(1 - q_i)\, g_i,
\qquad
g_i = \frac{\lambda\sigma\,(\tau_i - \tau_{i-1})}{(\sigma + \tau_{i-1})(\sigma + \tau_i)} ,
$$ (interval-weights)

and the slope of $\ell$, the **score**, becomes

$$
U(M) = \sum_{i=1}^{k} g_i \left(m_i - \frac{d_i}{q_i}\right).
$$ (interval-score)

Each term compares the failures seen, $d_i$, with the $m_i q_i$ expected. The **maximum likelihood
estimate** $\hat M$ is the median at which they balance, $U(\hat M) = 0$. If nothing fails it is
infinite, and if everything fails in the first interval it is zero.

:::{prf:proposition} The information
:label: interval-information
If we ignore the rounding of removals, the Fisher information about $M$ from each item is

$$
I(M) = \frac{1}{M^2} \sum_{i=1}^{k} S(\tau_i)\,(1 - p)^{i-1}\, \frac{g_i^2}{q_i} .
$$ (interval-fisher)
:::

:::{prf:proof}
The information about $\ln M$ is the variance of the score. Given the past, term $i$ of
{eq}`interval-score` has mean zero, so the terms are uncorrelated, and it has variance
$g_i^2\, m_i (1 - q_i)/q_i$. An item is running in interval $i$ if it has neither failed nor been
removed, so $E[m_i] = n\,S(\tau_{i-1})(1-p)^{i-1}$. Now use $S(\tau_{i-1})(1 - q_i) = S(\tau_i)$, and
divide by $n M^2$.
:::

:::{dropdown} The code, from `lib/interval/likelihood.py`
```{literalinclude} ../../lib/interval/likelihood.py
:pyobject: score
```
```{literalinclude} ../../lib/interval/likelihood.py
:pyobject: estimate
```
```{literalinclude} ../../lib/interval/likelihood.py
:pyobject: _information_so_far
```
:::

To check it we simulate whole tests, using only the survival function.
"""


# %%
def run_tests(n, times, removal, median, shape=1):
    """The items running and failing in each interval, with one row for each lot."""
    survival = interval.life(median=median, shape=shape).sf([0, *times])
    running, rows = np.full(lots, n), []
    for lasts in survival[1:] / survival[:-1]:
        left = rng.binomial(running, lasts)
        rows.append((running, running - left))
        running = left - np.floor(removal * left + 0.5 + 1e-9).astype(int)
    return np.transpose(rows, (1, 2, 0))


# %%
at_risk, failures = run_tests(500, times, 0.2, 100, shape)
scores = interval.score(
    100, times=times, at_risk=at_risk, failures=failures, shape=shape
)
formula = (
    500 * 100**2 * interval.information(100, times=times, removal=0.2, shape=shape)
)
assert abs(scores.var() / formula - 1) < 4 * np.sqrt(2 / lots)
print(f"variance of the score: simulated {scores.var():.1f}, formula {formula:.1f}")

# %% [markdown]
r"""
(interval-asymptotic)=
## The paper's plans

In a large sample $\hat M$ is roughly normal, with mean $M$ and variance $V/n$, where $V = 1/I(M)$.
Let a good lot have the median $M_0$ and a bad one $M_1 < M_0$. Write $z_q$ for the standard
normal $q$-quantile. The two risks then ask that

$$
c = M_0 - z_{1-\alpha}\sqrt{V_0/n} = M_1 + z_{1-\beta}\sqrt{V_1/n} .
$$ (interval-two-points)

With $a = z_{1-\alpha}\sqrt{V_0}$ and $b = z_{1-\beta}\sqrt{V_1}$, the solution is

$$
n = \left(\frac{a + b}{M_0 - M_1}\right)^2,
\qquad
c = \frac{a M_1 + b M_0}{a + b} .
$$ (interval-n-c)

The paper spaces its inspections evenly, $\tau_i = i\tau$, and charges for setting up, for each
item, for each inspection and for time:

$$
\text{cost} = C_a + n\,C_s + k\,C_i + k\tau\,C_o .
$$ (interval-cost)

It minimises this over $k$ and $\tau$, with $n$ from {eq}`interval-n-c`. We find its tables by
treating $n$ as a real number during the search and rounding it up at the end.

:::{dropdown} The code, from `lib/interval/designs.py`
```{literalinclude} ../../lib/interval/designs.py
:pyobject: asymptotic_plan
```
```{literalinclude} ../../lib/interval/designs.py
:pyobject: _Problem.reaches
```
```{literalinclude} ../../lib/interval/designs.py
:pyobject: _Problem.asymptotic_n
```
:::
"""

# %%
costs = interval.Costs(setup=10, item=1, inspection=0.5, time=0.1)
example = {
    "median_good": 100,
    "median_bad": 60,
    "alpha": 0.05,
    "beta": 0.05,
    "removal": 0.1,
}
plan = interval.asymptotic_plan(**example, costs=costs)
print(
    f"n = {plan.n}, k = {plan.k}, τ = {plan.tau:.4f}, c = {plan.c:.4f}, cost {plan.cost:.3f}"
)

# %% [markdown]
r"""
(interval-tables)=
### The tables

The paper writes $\sigma_0$ for the good median and $\xi\sigma_0$ for the bad one.
"""

# %% tags=["hide-input"]
risks = {
    "Table 1": (0.05, 0.05),
    "Table 2": (0.05, 0.1),
    "Table 3": (0.1, 0.05),
    "Table 4": (0.1, 0.1),
}
rows = pd.MultiIndex.from_product(
    [[0.05, 0.1, 0.25], [10, 100, 1000], [0.2, 0.4, 0.6, 0.8]],
    names=["p", "σ₀", "ξ"],
)


def problem(item, removal, good, ratio):
    alpha, beta = risks[item]
    medians = {"median_good": good, "median_bad": ratio * good}
    return medians | {
        "alpha": alpha,
        "beta": beta,
        "removal": removal,
        "costs": costs,
    }


def as_table(plans, index):
    return pd.DataFrame(
        [[p.c, p.n, p.k, p.tau, p.cost] for p in plans],
        index,
        ["c", "n", "k", "τ", "cost"],
    )


tables = {}
for item, (alpha, beta) in risks.items():
    tables[item] = as_table(
        [interval.asymptotic_plan(**problem(item, *row)) for row in rows], rows
    )
    audit.table(item, tables[item], f"$α = {alpha}$, $β = {beta}$.", fold=True)
excerpt = {
    f"β = {risks[item][1]}": tables[item].loc[0.1, 100]
    for item in ("Table 1", "Table 2")
}
audit.table(
    "Table 5", pd.concat(excerpt, axis=1), "$α = 0.05$, $p = 0.1$, $σ_0 = 100$."
)

# %% tags=["remove-input"]
computed = pd.concat(tables, names=["table", *rows.names])
printed = pd.concat(
    {item: audit.printed(item).astype(float).set_axis(rows) for item in risks},
    names=["table", *rows.names],
)


def unrounded_cost(key, k, tau):
    """The paper's objective, straight from equations for n and the cost."""
    setting = problem(*key)
    good, bad = setting["median_good"], setting["median_bad"]
    info = [
        interval.information(m, times=tau * np.arange(1, k + 1), removal=key[1])
        for m in (good, bad)
    ]
    a, b = stats.norm.isf(risks[key[0]]) / np.sqrt(info)
    return costs.total(((a + b) / (good - bad)) ** 2, k, tau)


gap = abs(printed.τ - computed.τ)
excess = pd.Series(
    [
        unrounded_cost(key, k, printed.τ[key])
        - unrounded_cost(key, k, computed.τ[key])
        for key, k in computed.k.items()
    ],
    computed.index,
)
stuck = gap > 0.001
assert (excess[stuck] > 0).all() and (
    abs(printed.τ - printed.τ.round())[stuck] < 0.00025
).all()
audit.finding(
    "whole-intervals",
    f"In {stuck.sum()} rows the interval τ stops just off the optimum",
    impact="number",
    right=f"The best τ differs by at most {(gap / computed.τ).max():.2%}, and moves $c$ and the cost "
    "with it. Putting both values into the objective confirms that ours is the lower.",
    consequence=f"None in practice: before $n$ is rounded the printed τ costs at most {excess.max():.5f} more.",
    cause="Every one of these printed intervals is a whole number to three decimals, which looks like "
    "a solver's stopping point.",
)
late = audit.entries("last-digits")
audit.finding(
    "last-digits",
    "Some values differ in the fourth decimal",
    impact="number",
    right=f"The largest difference is {abs(late.printed.astype(float) - late.computed.astype(float)).max():.4f}.",
    consequence="None.",
    cause="The cost is so flat near its minimum that a solver's usual tolerance leaves this digit open.",
)

# %% [markdown]
r"""
(interval-trends)=
### The paper's remarks on trends

The paper reads several trends from its tables. We count, among all pairs of neighbouring rows, those
that go the other way. Its last remark has $\alpha$ *falling* to 0.01. No table has that value, so we read it
as rising to 0.1; taken literally, it would be right for $c$ and wrong for $n$ and the cost.
"""

# %% tags=["hide-input"]
by_risk = computed.reset_index()
by_risk[["α", "β"]] = [risks[item] for item in by_risk.table]
inputs = ["α", "β", "p", "σ₀", "ξ"]


def against(cause, effect, sign):
    steps = (
        by_risk.sort_values(cause)
        .groupby([name for name in inputs if name != cause])[effect]
        .diff()
    )
    return {"pairs": steps.count(), "exceptions": int((sign * steps < 0).sum())}


claims = [
    ("ξ", "n", 1),
    ("ξ", "k", 1),
    ("ξ", "cost", 1),
    ("σ₀", "n", 1),
    ("σ₀", "k", -1),
]
claims += [
    ("α", "cost", -1),
    ("β", "cost", -1),
    ("β", "n", -1),
    ("β", "c", -1),
    ("α", "n", -1),
    ("α", "c", -1),
]
names = [
    f"as {cause} rises, {effect} {'rises' if sign > 0 else 'falls'}"
    for cause, effect, sign in claims
]
trends = pd.DataFrame([against(*claim) for claim in claims], names)
assert (trends.exceptions[:-1] == 0).all()
table(trends, "The trends. A tie is not an exception.")
across = computed.groupby(["table", "σ₀", "ξ"])
glue(
    n_change=(across.n.max() / across.n.min()).max() - 1,
    k_change=(across.k.max() / across.k.min()).max(),
)

# %% [markdown]
r"""
The paper also says that the removal share $p$ matters little. That is fair for $n$, which changes
by at most {glue:text}`n_change:.0%`, but $k$ can change by a factor of {glue:text}`k_change:.0f`.
"""

# %% tags=["remove-input"]
audit.finding(
    "trend-in-alpha",
    "The remarks on Table 5 misname the risks, and c rises with α",
    impact="text",
    right="The tables compare risks of 0.05 and 0.1, where the text twice says 0.01. It also reports "
    "the same trends for α as for β. That holds for $n$ and the cost, but a larger α raises $c$, in "
    f"{trends.exceptions.iloc[-1]} of {trends.pairs.iloc[-1]} pairs.",
    consequence="A reader might look for plans with a risk of 0.01, which the paper does not give.",
    cause="The 0.01 may be a slip in our copy of the text.",
)
by_shape = {
    s: interval.asymptotic_plan(**example, costs=costs, shape=s)
    for s in (0.5, 1, 5)
}
audit.finding(
    "shape-matters",
    "Taking the shape to be 1 does lose generality",
    impact="risk",
    right="The median is a multiple of the scale, but the information about it depends on the shape. "
    f"The example's own method needs {by_shape[0.5].n} items at $λ = 0.5$, {by_shape[1].n} at 1 and "
    f"{by_shape[5].n} at 5.",
    consequence="The tables hold for $λ = 1$ only. Used at $λ = 0.5$, even with the right estimate, the "
    f"example's plan has a consumer's risk of {replace(plan, shape=0.5).oc(60):.2f}.",
)

# %% [markdown]
r"""
(interval-example)=
### The example

The paper runs the plan above, and sees 46, 17 and 14 failures.

:::{dropdown} The code, from `lib/interval/plans.py`
```{literalinclude} ../../lib/interval/plans.py
:pyobject: Plan.decide
```
```{literalinclude} ../../lib/interval/plans.py
:pyobject: Plan._tally
```
:::
"""

# %%
decision = plan.decide([46, 17, 14])
print(decision)

# %% [markdown]
r"""
We confirm the estimate by maximising the likelihood directly, item by item, without the score.
"""


# %%
def log_likelihood(median):
    survival = interval.life(median=median).sf([0, *plan.times])
    return example_failures @ np.log(-np.diff(survival)) + removals @ np.log(
        survival[1:]
    )


direct = optimize.minimize_scalar(lambda m: -log_likelihood(m), bounds=(10, 1000))
assert abs(direct.x - decision.estimate) < 1e-3

# %% tags=["hide-input"]
values = {"n": plan.n, "k": plan.k, "τ": plan.tau, "c": plan.c, "cost": plan.cost}
for i in range(3):
    values |= {f"at risk in interval {i + 1}": decision.at_risk[i]} if i else {}
    values[f"removed at inspection {i + 1}"] = removals[i]
values |= {"estimated median": decision.estimate, "verdict": decision.verdict}
audit.values(
    "Example 1", values, "Medians of 100 and 60, both risks 0.05, and $p = 0.1$."
)

# %% tags=["remove-input"]
audit.finding(
    "first-removal",
    "The example removes 1 item where it means 11",
    impact="number",
    right=f"A tenth of 106 survivors rounds to {removals[0]}. The paper's next count and its estimate both use that.",
    consequence="With 1 the counts do not add up, and `decide` refuses them.",
    cause="A digit is lost, perhaps only in our copy of the text.",
)

# %% [markdown]
r"""
(interval-true-risks)=
## The true risks

Equation {eq}`interval-two-points` is an approximation, and the paper warns against trusting it in
small samples. To see how far off it is we need the true distribution of $\hat M$. That looks hard,
since $\hat M$ has no formula. One observation removes the difficulty.

:::{prf:proposition} The verdict is linear in the counts
:label: interval-linear
$\hat M \ge c$ exactly when $U(c) \ge 0$.
:::

:::{prf:proof}
Changing $\ln M$ shifts the logarithm of a Lomax life, whose density is log-concave. The probability
of any interval is then log-concave in the shift. The likelihood is a product of such
probabilities, one for each item, so $\ell$ is concave in $\ln M$ and $U$ never rises. It is
positive to the left of $\hat M$ and negative to the right.
:::

At $M = c$ the weights in {eq}`interval-score` are fixed numbers. The survivors $s_i = m_i - d_i$
determine $m_{i+1}$, so $U(c)$ is a sum with one term for each $s_i$, and the $s_i$ form a Markov
chain with binomial steps. `lib` finds the distribution of that sum in two ways.

- **Exactly**, by following every path of the chain, when there are few enough.
- **On a lattice** otherwise. Each term is rounded to a fine grid, and paths that agree in $s_i$ and
  in the rounded sum are merged. The sum is then off by at most $k/2$ grid steps. Counting the
  outcomes that close to zero first as rejections and then as acceptances gives two bounds that are
  *certain* to enclose the OC.

Both drop far tails with a probability of about $10^{-9}$, and count that as doubt too.

:::{dropdown} The code, from `lib/interval/_law.py` and `lib/interval/plans.py`
```{literalinclude} ../../lib/interval/_law.py
:pyobject: _chain
```
```{literalinclude} ../../lib/interval/_law.py
:pyobject: _enumerate
```
```{literalinclude} ../../lib/interval/_law.py
:pyobject: _on_lattice
```
```{literalinclude} ../../lib/interval/plans.py
:pyobject: Plan.oc_bounds
```
:::
"""

# %%
exact = plan.oc_bounds(60, method="exact")[0]
low, high = plan.oc_bounds(60, method="lattice")
assert low <= exact <= high
print(
    f"consumer's risk {exact:.5f}; on the lattice, between {low:.5f} and {high:.5f}"
)

# %% [markdown]
r"""
The plan promised 0.05. A simulation that really estimates the median of each lot, and does not
use the proposition, agrees.
"""


# %%
def estimates(plan, median):
    """Each simulated lot's estimate, by a grid search of its likelihood."""
    at_risk, failures = run_tests(plan.n, plan.times, plan.removal, median)
    # No grid point falls on c, so the search cannot tie there.
    grid = plan.c * np.exp(np.arange(-2.005, 2.01, 0.01))
    survival = np.array([1 / (1 + np.r_[0, plan.times] / m) for m in grid])
    q = 1 - survival[:, 1:] / survival[:, :-1]
    counts, which = np.unique(
        np.c_[failures, at_risk - failures], axis=0, return_inverse=True
    )
    return grid[np.argmax(counts @ np.log(np.c_[q, 1 - q]).T, axis=1)][which]


def agrees(plan, median):
    low, high = plan.oc_bounds(median)
    slack = 4 * np.sqrt(low * (1 - low) / lots)
    return low - slack < np.mean(estimates(plan, median) >= plan.c) < high + slack


assert agrees(plan, 60) and agrees(plan, 100)

# %% [markdown]
r"""
Now for every printed plan.
"""

# %% tags=["hide-input"]
printed_plans, rows_of_risks = {}, []
for key, row in printed.iterrows():
    item, removal, good, ratio = key
    printed_plans[key] = interval.Plan(row.n, row.k, row.τ, row.c, removal=removal)
    low, high = printed_plans[key].oc_bounds([good, ratio * good])
    rows_of_risks.append(
        [
            *risks[item],
            1 - (low[0] + high[0]) / 2,
            (low[1] + high[1]) / 2,
            low[1],
            max(high - low) / 2,
        ]
    )
true = pd.DataFrame(
    rows_of_risks, printed.index, ["α", "β", "true α", "true β", "least β", "error"]
)
fig, axes = figure(
    "sample size n",
    ["true producer's risk", "true consumer's risk"],
    shape=(1, 2),
    sharey=True,
)
for ax, risk in zip(axes, "αβ", strict=True):
    for nominal, marker, colour in ((0.05, "o", "#0072B2"), (0.1, "^", "#D55E00")):
        chosen = true[risk] == nominal
        label = f"promised {nominal}" if risk == "α" else None
        ax.semilogx(
            printed.n[chosen],
            true[f"true {risk}"][chosen],
            marker,
            color=colour,
            markersize=3.5,
            label=label,
        )
        ax.axhline(nominal, color=colour, linestyle="--", linewidth=1)
show(
    fig,
    f"True against promised risks for all {len(true)} printed plans. Each point is right to within {true.error.max():.4f}.",
    alt="Producer's risks all lie below their promised lines and consumer's risks all above, most of all for small samples.",
)
factor = true["true β"] / true.β
worst = factor.idxmax()
assert (true["true α"] + true.error < true.α).all()
assert all(
    agrees(printed_plans[key], key[2] * key[3])
    for key in (worst, factor.idxmin(), printed.k.idxmax())
)
glue(
    exceeding=(true["least β"] > true.β).sum(),
    plan_count=len(true),
    worst_factor=factor.max(),
)

# %% [markdown]
r"""
### Why

With one inspection and $\lambda = 1$ the estimate is $\hat M = \tau\,(n - d)/d$. A lucky sample with
few failures divides by a small number, so $\hat M$ has a long right tail and a short left one. A
bad lot passes by landing in its *right* tail, which the normal curve underrates. A good lot fails in
its *left* tail, which the normal curve overrates. The error always favours the producer, and fades
only like $1/\sqrt n$.
"""

# %% tags=["hide-input"]
small = printed_plans["Table 1", 0.05, 10, 0.4]
fig, ax = figure("estimated median", "density")
x, edges = np.linspace(0.5, 22, 300), small.c * np.exp(np.arange(-2, 2, 0.08))
for median, name, colour in ((4, "bad", "#D55E00"), (10, "good", "#0072B2")):
    ax.hist(
        estimates(small, median),
        edges,
        density=True,
        color=colour,
        alpha=0.3,
        label=f"{name} lot, simulated",
    )
    spread = (
        small.n * interval.information(median, times=small.times, removal=0.05)
    ) ** -0.5
    ax.plot(
        x,
        stats.norm.pdf(x, median, spread),
        color=colour,
        label=f"{name} lot, normal",
    )
ax.axvline(small.c, color="black", linestyle=":", label="cut-off c")
ax.set_xlim(0, 22)
show(
    fig,
    f"The estimate under a printed plan with {small.n} items. Too much of the bad lot lies to the right of $c$.",
    alt="Two right-skewed histograms with symmetric normal curves over them, and a cut-off between.",
)

# %% [markdown]
r"""
If skewness is the cause, a normal approximation for $\ln \hat M$, which is nearly symmetric, should
predict the excess.
"""


# %%
def risk_on_log_scale(plan, median):
    info = (
        plan.n
        * median**2
        * interval.information(median, times=plan.times, removal=plan.removal)
    )
    return stats.norm.sf(np.log(plan.c / median) * np.sqrt(info))


predicted = [
    risk_on_log_scale(p, key[2] * key[3]) for key, p in printed_plans.items()
]
explained = np.median((predicted - true.β) / (true["true β"] - true.β))
assert 0.8 < explained < 1.2
print(f"predicted excess over true excess, in the median plan: {explained:.2f}")

# %% tags=["remove-input"]
audit.finding(
    "consumer-risk",
    "Every printed plan exceeds its consumer's risk",
    impact="risk",
    right=f"The true risk is {factor.min():.2f} to {factor.max():.1f} times the promised one, and the "
    "producer's is always lower than promised. Enumeration, the lattice and simulation agree.",
    consequence=f"The example's risks are {1 - plan.oc(100):.3f} and {plan.oc(60):.3f}. The plan with "
    f"$n = {printed_plans[worst].n}$ and $k = {printed_plans[worst].k}$ in {worst[0]} accepts a lot of median "
    f"{worst[2] * worst[3]:.0f} with probability {true['true β'][worst]:.3f}, not {true.β[worst]}. The paper "
    "does caution against small samples, but the excess remains with hundreds of items.",
    cause="Treating the skewed estimate as normal gives every printed sample size.",
    shown=(printed.n == computed.n).all(),
)

# %% tags=["hide-input"]
medians = np.linspace(20, 160, 29)


def oc_frame(n, c):
    chosen = interval.Plan(n, 2, 35, c, removal=0.1)
    spread = [
        (n * interval.information(m, times=chosen.times, removal=0.1)) ** -0.5
        for m in medians
    ]
    curves = {
        "true": chosen.oc(medians),
        "normal approximation": stats.norm.sf(c, medians, spread),
    }
    return curves, "consumer's risk at 40\ntrue {:.3f}, approximate {:.3f}".format(
        *(y[4] for y in curves.values())
    )


explorer(
    oc_frame,
    x=medians,
    xlabel="median life",
    ylabel="probability of acceptance",
    caption="Two inspections 35 apart, with $p = 0.1$. The true curve is too high at both ends.",
    n=Slider("items n", range(10, 91, 10), 30),
    c=Slider("cut-off c", range(50, 76, 5), 60),
)

# %% [markdown]
r"""
(interval-design)=
## Plans that keep their risks

The producer has risk to spare and the consumer has too little, so the cure is to raise $c$.
`interval.design` chooses $c$ from the true distribution.

1. It ranks schedules $(k, \tau)$ by {eq}`interval-cost`, with $n$ from a normal approximation on a
   scale that removes most of the skewness.
2. For the best few it looks for the least $n$ at which some $c$ holds both true risks. Small plans
   get many schedules, because whole numbers make their cost jagged.
3. It shortens the winner's intervals while the risks still hold.

**What is guaranteed** is the risks: each holds at the unfavourable end of its bounds, at the two
medians named, and nothing is simulated. **What is not** is that no cheaper plan exists. The search
tries a finite set of evenly spaced schedules, and the bounds give away a little risk.

:::{dropdown} The code, from `lib/interval/designs.py`
```{literalinclude} ../../lib/interval/designs.py
:pyobject: design
```
```{literalinclude} ../../lib/interval/designs.py
:pyobject: _Problem.room
```
```{literalinclude} ../../lib/interval/designs.py
:pyobject: _Problem.settle
```
```{literalinclude} ../../lib/interval/designs.py
:pyobject: _Problem.fewest_items
```
:::
"""

# %%
safe = interval.design(**example, costs=costs)
assert agrees(safe, 60) and agrees(safe, 100)
print(
    f"n = {safe.n}, k = {safe.k}, τ = {safe.tau:.2f}, c = {safe.c:.2f}, cost {safe.cost:.1f}"
)
print(f"true risks {1 - safe.oc(100):.4f} and {safe.oc(60):.4f}")

# %% tags=["hide-input"]
ours = [interval.design(**problem(redesigned, *row)) for row in rows]
new, old = (
    as_table(ours, rows),
    printed.loc[redesigned].astype({"n": int, "k": int}),
)
bounds = [
    p.oc_bounds([good, ratio * good])
    for p, (_, good, ratio) in zip(ours, rows, strict=True)
]
new["α"], new["β"] = (
    [1 - low[0] for low, _ in bounds],
    [high[1] for _, high in bounds],
)
assert (new[["α", "β"]] <= list(risks[redesigned])).all(axis=None)
old["β"] = true.loc[redesigned, "true β"]
beside = {
    "as printed": old[["n", "k", "cost", "β"]],
    "holding both risks": new[["n", "k", "τ", "c", "cost", "α", "β"]],
}
table(
    pd.concat(beside, axis=1),
    f"The plans of {redesigned}, designed afresh. The new plans' risks are upper bounds.",
    formats={
        (side, name): ".4f" if name in "αβ" else ".2f"
        for side in beside
        for name in beside[side]
    },
    fold=True,
)
saving = 1 - new.cost / old.cost
fig, ax = figure("printed sample size n", "cost saved (%)")
ax.semilogx(old.n, 100 * saving, "o")
ax.axhline(0, color="0.3", linewidth=1, linestyle="-")
show(
    fig,
    "Keeping the risks usually saves money as well.",
    alt="The saving is about a quarter for the smallest plans and falls to nothing for the largest.",
)
glue(
    cheaper=(saving > 0).sum(),
    redesigned=len(saving),
    best_saving=saving.max(),
    worst_saving=max(-saving.min(), 0),
)

# %% [markdown]
r"""
Of these {glue:text}`redesigned` plans, {glue:text}`cheaper` cost less than the printed ones, by up to {glue:text}`best_saving:.0%`, and
none costs over {glue:text}`worst_saving:.1%` more. The printed plans waste more on the producer's side than
they lack on the consumer's.

## Exercises

:::{exercise} One inspection
:label: interval-one-look
With $k = 1$ and $\lambda = 1$, show that the plan is an ordinary single plan, and find its
acceptance number. Use this to check the consumer's risk of the printed plan $n = 29$,
$\tau = 173.1642$, $c = 323.5116$ at a median of 200.
:::

```{solution-start} interval-one-look
:class: dropdown
```

Here $q = \tau/(M + \tau)$, and $U(c) \ge 0$ says that $d \le n\,\tau/(c + \tau)$.
"""

# %%
one_look = interval.Plan(29, 1, 173.1642, 323.5116, removal=0)
allowed = int(29 * one_look.tau / (one_look.c + one_look.tau))
risk = stats.binom.cdf(allowed, 29, one_look.tau / (200 + one_look.tau))
assert np.isclose(risk, one_look.oc(200))
print(f"at most {allowed} failures; risk {risk:.3f}")

# %% [markdown]
r"""
```{solution-end}
```

:::{exercise} When to look
:label: interval-best-time
With one inspection and $\lambda = 1$, which $\tau$ gives the most information? How does that
compare with seeing every failure time, which gives $1/(3M^2)$?
:::

```{solution-start} interval-best-time
:class: dropdown
```

Equation {eq}`interval-fisher` reduces to $q(1 - q)/M^2$. That peaks at $q = 1/2$, so look at the
median.
"""

# %%
once = interval.information(1, times=[1], removal=0)
always = interval.information(1, times=np.geomspace(1e-3, 1e3, 2000), removal=0)
print(f"{once:.3f} against {always:.3f}")

# %% [markdown]
r"""
A single well-timed look holds three quarters of all there is to learn.

```{solution-end}
```

:::{exercise} Dear inspections
:label: interval-dear
Redesign the example for inspections that cost 20 each. What changes?
:::

```{solution-start} interval-dear
:class: dropdown
```
"""

# %%
dear = interval.design(**example, costs=replace(costs, inspection=20))
print(f"n = {dear.n}, k = {dear.k}, τ = {dear.tau:.1f}, cost {dear.cost:.1f}")

# %% [markdown]
r"""
The plan buys items in place of visits, and waits longer between them.

```{solution-end}
```
"""

# %% tags=["remove-input"]
audit.close()
