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
(wiener-chapter)=
# Deciding from wear

A good laser runs for years, so a month's life test sees no failure, whether the lot is good or
bad. But lasers dim, cracks grow and batteries fade, and all that can be *measured* long before
anything fails. How many items must we measure, and for how long? Is it enough to note which items
have worn past a mark? And how much longer do the items of an accepted lot really last?

:::{admonition} The paper and our verdict
:class: important
**Source.** {cite:t}`wiener`.

**What reproduces.** All nine propositions hold. Example 1 reproduces, and so does every sample size
for the second plan (Tables 4 to 6).

**What does not.** The search for the first plan often finds a smaller sample than is printed, and
two rows of Table 3 print the wrong plan. Both searches, by design, let the risks be exceeded.

Of {glue:text}`checked` printed values, {glue:text}`matching` match and {glue:text}`differing` differ. We report {glue:text}`findings` findings.
:::
"""

# %% tags=["parameters"]
# Settings that you can change if you run this chapter as a notebook.
seed = 2022
lots = 100_000  # simulated lots in each check

# %% tags=["hide-input"]
from dataclasses import replace

import numpy as np
import pandas as pd
from lib import datasets, wiener
from lib.audit import Audit, Spread, matches
from lib.display import Slider, explorer, figure, glue, show, table
from scipy import integrate, stats

audit = Audit("wiener")
rng = np.random.default_rng(seed)
noise = 4 * 0.5 / np.sqrt(lots)  # four standard errors of a simulated share

# %% [markdown]
r"""
(wiener-model)=
## Wear, and the life it implies

Let an item's wear grow at a steady rate $\theta$, the **drift**, plus random ups and downs that
accumulate:

$$
W(t) = \theta t + \sigma B(t) .
$$ (wiener-process)

Here $B$ is Brownian motion, so $W(t)$ is normal with mean $\theta t$ and variance $\sigma^2 t$, and
the wear gained in separate periods is independent. This is a **Wiener process**. All items of a lot
share one drift, and a higher drift is worse. (The paper allows a drift $\mu(\theta)$ for any rising
$\mu$. That only relabels the lots, and its examples take $\mu(\theta) = \theta$.)

An item fails when its wear first reaches a limit $\kappa$. That time $T$ has the **inverse
Gaussian** distribution, with mean $\kappa/\theta$ and

$$
f_\theta(t) = \frac{\kappa}{\sqrt{2\pi\sigma^2 t^3}} \exp\!\left(-\frac{(\kappa - \theta t)^2}{2\sigma^2 t}\right),
$$ (wiener-density)

$$
P(T > t) = \Phi\!\left(\frac{\kappa - \theta t}{\sigma\sqrt t}\right) - e^{2\theta\kappa/\sigma^2}\, \Phi\!\left(-\frac{\kappa + \theta t}{\sigma\sqrt t}\right).
$$ (wiener-survival)

Here $\Phi$ is the standard normal distribution function. The first term of {eq}`wiener-survival` is the chance of being below the limit at time $t$. The
second takes away the paths that crossed it and came back; it comes from reflecting such a path at
its first crossing. To check it, we simulate paths in small steps and note when each crosses.

:::{dropdown} The code, from `lib/wiener/lives.py`
```{literalinclude} ../../lib/wiener/lives.py
:pyobject: _tail
```
```{literalinclude} ../../lib/wiener/lives.py
:pyobject: life
```
:::
"""

# %%
step, sigma, limit = 0.02, 0.5, 10
paths = rng.normal(step, sigma * np.sqrt(step), (2000, 1000)).cumsum(axis=1)
life = wiener.life(drift=1, sigma=sigma, limit=limit)
crossings = step * (1 + np.argmax(paths >= limit, axis=1))
assert stats.kstest(crossings, life.cdf).statistic < 0.05

# %% tags=["hide-input"]
t = step * np.arange(1, 1001)
fig, (top, bottom) = figure(
    ["", "time"],
    ["wear", "density of life"],
    shape=(2, 1),
    sharex=True,
    figsize=(7, 4.8),
)
for path, end in zip(paths[:12], crossings, strict=False):
    top.plot(
        t[t <= end], path[t <= end], color="#0072B2", linestyle="-", linewidth=0.8
    )
top.axhline(limit, color="#D55E00", linestyle="--", label="limit κ")
top.axvspan(0, 1, color="0.88", label="the test")
bottom.hist(crossings, 40, density=True, color="0.8", label="simulated")
bottom.plot(t, life.pdf(t), label="inverse Gaussian")
bottom.set_xlim(0, 17)
show(
    fig,
    "Paths with drift 1 and $σ = 0.5$, and the times at which they fail. The test ends long before.",
    alt="Twelve jagged paths rise to a limit near time 10. Below, their failure times follow a slightly skewed bell.",
)

# %% [markdown]
r"""
To compare lives we use the strongest of the usual orders. $X$ is smaller than $Y$ in the
**likelihood ratio order** if the ratio of their densities, $f_Y/f_X$, rises. Then $Y$ is the more
likely to survive to any age, has the lower hazard at every age, and has the longer expected
remaining life.

:::{prf:proposition} 1 in the paper: more drift, less life
:nonumber:
:label: wiener-one
If $\theta_1 < \theta_2$, the life under $\theta_2$ is smaller in the likelihood ratio order.
:::

:::{prf:proof}
Expand the square in {eq}`wiener-density`. The drift enters only through the factor
$\exp(\theta\kappa/\sigma^2 - \theta^2 t/2\sigma^2)$. So $\ln(f_{\theta_1}/f_{\theta_2})$ is a straight
line in $t$ with slope $(\theta_2^2 - \theta_1^2)/2\sigma^2 > 0$.
:::

The densities that `lib` computes should show exactly that slope.
"""

# %%
t = step * np.arange(1, 1001)
faster = wiener.life(drift=1.5, sigma=sigma, limit=limit)
slopes = np.diff(life.logpdf(t) - faster.logpdf(t)) / step
assert np.allclose(slopes, (1.5**2 - 1) / (2 * sigma**2))

# %% [markdown]
r"""
(wiener-plans)=
## Two plans

Run $n$ items for a time $t_0$ and read their wear $W_1, \dots, W_n$. A good lot has drift
$\theta_1$ and a bad one $\theta_2 > \theta_1$.

**Plan I counts.** Accept if at most $c$ readings exceed a threshold $\xi$. That is a pass/fail plan:

$$
L_\text{I}(\theta) = \sum_{i=0}^{c} \binom{n}{i} p^i (1-p)^{n-i},
\qquad p = \Phi\!\left(\frac{\theta t_0 - \xi}{\sigma\sqrt{t_0}}\right).
$$ (wiener-count)

**Plan II adds.** Accept if $W_1 + \dots + W_n \le \xi$. The sum is normal, so

$$
L_\text{II}(\theta) = \Phi\!\left(\frac{\xi - n\theta t_0}{\sigma\sqrt{n t_0}}\right).
$$ (wiener-sum)

:::{dropdown} The code, from `lib/wiener/plans.py`
```{literalinclude} ../../lib/wiener/plans.py
:pyobject: CountPlan.oc
```
```{literalinclude} ../../lib/wiener/plans.py
:pyobject: SumPlan.oc
```
:::

Here are two of the paper's plans, each checked on simulated lots with a drift of 1.3.
"""

# %%
counting = wiener.CountPlan(12, 6, 1.23, sigma=0.5, duration=1)
adding = wiener.SumPlan(8, 10.33, sigma=0.5, duration=1)
wear = rng.normal(1.3, 0.5, (lots, 12))
assert abs(np.mean((wear > 1.23).sum(axis=1) <= 6) - counting.oc(1.3)) < noise
assert abs(np.mean(wear[:, :8].sum(axis=1) <= 10.33) - adding.oc(1.3)) < noise

# %% [markdown]
r"""
:::{prf:proposition} 2 and 6 in the paper: what moves the OC
:nonumber:
:label: wiener-two
Both acceptance probabilities rise with $\xi$ and fall with $\theta$. That of Plan I also rises with
$c$ and falls with $n$.
:::

:::{prf:proof}
Write $W_i = \theta t_0 + \sigma\sqrt{t_0}\, Z_i$ and hold the standard normal $Z_i$ fixed. Lowering
$\theta$ or raising $\xi$ cannot turn an accepted sample into a rejected one, under either plan. For
Plan I, neither can raising $c$ or dropping the last item. So each change can only enlarge the
event of acceptance.
:::

That argument does not cover $n$ in Plan II, since a dropped item's wear might be negative, and the
paper leaves the question open. But the argument of $\Phi$ in {eq}`wiener-sum` is a multiple of
$\xi/\sqrt n - \theta t_0 \sqrt n$. With a positive threshold and drift, that falls with $n$ too.
We check each direction on our two plans.
"""

# %%
drifts = np.linspace(0.8, 2, 25)
for plan in (counting, adding):
    assert (np.diff(plan.oc(drifts)) < 0).all()
    assert (
        replace(plan, threshold=plan.threshold + 0.1).oc(drifts) > plan.oc(drifts)
    ).all()
assert (replace(counting, c=7).oc(drifts) > counting.oc(drifts)).all()
assert (replace(adding, n=9).oc(drifts) < adding.oc(drifts)).all()
assert (replace(counting, n=13).oc(drifts) < counting.oc(drifts)).all()

# %% tags=["remove-input"]
assert counting.oc(1.5) < counting.oc(1)
audit.finding(
    "reversed-signs",
    "Sections 2.1 and 2.2 have inequalities the wrong way round",
    impact="text",
    right="Good lots are those with $θ ≤ θ_1$ and bad ones those with $θ ≥ θ_2$, where $θ_1 < θ_2$; "
    "section 2.1 reverses all three. Section 2.2 defines acceptance for Plan I as more than $c$ "
    "worn items, which is the rule for rejection.",
    consequence="The paper's results use the right directions. A reader who coded its definitions "
    "would keep the fast-wearing lots.",
    cause="The signs could have been garbled in our copy of the text.",
)

# %% [markdown]
r"""
(wiener-algorithm-1)=
## The paper's search for Plan I

The paper aims to *hit* both risks, to within a tolerance $\varepsilon$. It measures the misses by

$$
R_1 = L(\theta_1) - (1 - \alpha), \qquad R_2 = \beta - L(\theta_2),
$$ (wiener-misses)

so a negative value is a risk exceeded. Its Algorithm 1 goes as follows.

:::{prf:algorithm} 1 in the paper
:nonumber:
:label: wiener-search
1. Fix $\xi$, and try $n = 1, 2, \dots, n_\text{max}$.
2. At each $n$ take the $c$, no smaller than the last, that makes $|R_1|$ least.
3. Stop at the first $n$ where $|R_1|$ and $|R_2|$ are both at most $\varepsilon$.
4. Repeat for each $\xi$ on a grid, and keep a $\xi$ with the least $n$.
:::

:::{dropdown} The code, from `lib/wiener/algorithms.py`
```{literalinclude} ../../lib/wiener/algorithms.py
:pyobject: algorithm_1
```
:::

All the examples have $\theta_1 = 1$, $t_0 = 1$, $\alpha = 0.05$ and $\beta = 0.10$. The paper lets
$\xi$ run from 0.01 to 2; we step by 0.01, the precision of its results.
"""


# %%
def problem(drift_bad, sigma):
    fixed = {"drift_good": 1, "duration": 1, "alpha": 0.05, "beta": 0.10}
    return fixed | {"drift_bad": drift_bad, "sigma": sigma}


def misses(plan, drift_bad):
    return plan.oc(1) - 0.95, 0.10 - plan.oc(drift_bad)


def search(drift_bad, sigma, epsilon, n_max):
    """The plan for each threshold, and those of them that tie for the least n."""
    grid = np.arange(1, 201) / 100
    found = wiener.algorithm_1(
        **problem(drift_bad, sigma), epsilon=epsilon, n_max=n_max, thresholds=grid
    )
    least = min(plan.n for plan in found)
    return found, [plan for plan in found if plan.n == least]


# %% tags=["hide-input"]
def draw_search(found, tied, drift_bad):
    labels = ["n", "c", "$R_1$", "$R_2$"]
    fig, axes = figure(
        ["", "", "threshold ξ", "threshold ξ"],
        labels,
        shape=(2, 2),
        sharex=True,
        figsize=(7, 4.6),
    )
    values = np.array(
        [[plan.n, plan.c, *misses(plan, drift_bad)] for plan in found]
    )
    for ax, column in zip(axes, values.T, strict=True):
        ax.plot([plan.threshold for plan in found], column, "o", markersize=3)
        ax.plot(
            [plan.threshold for plan in tied],
            column[[plan in tied for plan in found]],
            "D",
        )
    return fig


def as_cells(tied, printed_threshold):
    """One of the tied plans: the one at the printed threshold, if there is one."""
    plan = next(
        (p for p in tied if p.threshold == float(printed_threshold)), tied[0]
    )
    return {"ξ": plan.threshold, "n": plan.n, "c": plan.c}


found, tied = search(1.5, 0.5, 0.01, 30)
show(
    draw_search(found, tied, 1.5),
    "The paper's Figure 1, redrawn from its caption: the plan found at each threshold in Example 1. "
    "Diamonds tie for the least $n$. Most thresholds have no plan.",
    alt="Four scatter plots against the threshold. The sample size is least, 12, at thresholds 1.23 and 1.33.",
)
r1, r2 = misses(tied[0], 1.5)
audit.values(
    "Example 1",
    as_cells(tied, audit.printed("Example 1").value["ξ"]) | {"R₁": r1, "R₂": r2},
    "$θ_2 = 1.5$, $σ = 0.5$, $ε = 0.01$.",
)

# %% [markdown]
r"""
(wiener-tables-1)=
### Example 2

Tables 1 to 3 vary $\theta_2$ and $\sigma$. We ask two separate questions of each row.

- **Does the algorithm find the printed plan?** Columns $\xi$, $n$ and $c$ come from our run of
  Algorithm 1. The paper gives no rule for ties, so any tied $\xi$ counts as a match.
- **Does the printed plan have the printed risks?** Columns $R_1$ and $R_2$ evaluate the *printed*
  plan.
"""

# %% tags=["hide-input"]
usual = [1.25, 1.5, 1.75, 2.0, 2.25, 2.5, 2.75, 3.0, 4.0]
close = [1.25, 1.35, 1.45, 1.75, 2.0, 2.25, 2.5, 3.0]
settings = {  # σ, the largest n, the bad drifts and their tolerances
    "Table 1": (0.5, 55, usual, [0.01] * 6 + [0.1] * 3),
    "Table 2": (0.75, 100, usual, [0.05] * 5 + [0.1] * 4),
    "Table 3": (0.25, 20, close, [0.05] * 4 + [0.1] * 4),
    "Table 4": (0.5, 50, usual, [0.005] + [0.025] * 3 + [0.075] * 3 + [0.1] * 2),
    "Table 5": (0.75, 100, usual, [0.005] * 2 + [0.025] * 4 + [0.075] * 2 + [0.1]),
    "Table 6": (0.25, 10, close, [0.025] * 2 + [0.05] * 2 + [0.1] * 4),
}
printed_plans, searches = {}, {}
for item, (s, n_max, bad_drifts, tolerances) in list(settings.items())[:3]:
    rows = []
    for bad, epsilon, row in zip(
        bad_drifts, tolerances, audit.printed(item).itertuples(), strict=True
    ):
        plan = wiener.CountPlan(
            int(row.n), int(row.c), float(row.ξ), sigma=s, duration=1
        )
        printed_plans["I", s, bad], searches[s, bad] = (
            plan,
            search(bad, s, epsilon, n_max),
        )
        r1, r2 = misses(plan, bad)
        rows.append(as_cells(searches[s, bad][1], row.ξ) | {"R₁": r1, "R₂": r2})
    index = pd.MultiIndex.from_arrays([bad_drifts, tolerances], names=["θ₂", "ε"])
    audit.table(item, pd.DataFrame(rows, index), f"Plan I with $σ = {s}$.")

# %% tags=["remove-input"]
larger = [
    key
    for key, (_, tied) in searches.items()
    if printed_plans["I", *key].n > tied[0].n
]
smaller = [
    key
    for key, (_, tied) in searches.items()
    if printed_plans["I", *key].n < tied[0].n
]
for key, (_, tied) in searches.items():
    assert key in larger + smaller or printed_plans["I", *key] in tied
# A second method: the smaller plans pass the paper's own test by plain binomial sums.
for s, bad in larger:
    plan = searches[s, bad][1][0]
    epsilon = next(
        dict(zip(b, e, strict=True))[bad]
        for z, _, b, e in settings.values()
        if z == s
    )
    oc = stats.binom.cdf(plan.c, plan.n, stats.norm.sf(plan.threshold, [1, bad], s))
    assert abs(oc - [0.95, 0.10]).max() <= epsilon
pairs = ", ".join(
    f"{searches[key][1][0].n} for {printed_plans['I', *key].n}" for key in larger
)
audit.finding(
    "not-the-least",
    f"In {len(larger)} rows Algorithm 1 finds a smaller sample than is printed",
    impact="number",
    right=f"The least sample sizes within the tolerance are {pairs}.",
    consequence="A few items more than the algorithm asks for. These printed plans are themselves "
    "within the tolerance.",
    cause="The authors may have preferred closer risks to fewer items, or used another grid.",
)
table_3 = audit.printed("Table 3")
meant = [
    next(
        plan
        for plan in searches[key][0]
        if plan.threshold == printed_plans["I", *key].threshold
    )
    for key in smaller
]
claimed = table_3.iloc[1:3, 3:].to_numpy()
rebuilt = [misses(plan, bad) for plan, (_, bad) in zip(meant, smaller, strict=True)]


def rounded_twice(printed, computed):
    return matches(printed, round(float(computed), 4))


wrong = printed_plans["I", 0.25, 1.35]
simulated = np.mean(
    (rng.normal(1.35, 0.25, (lots, wrong.n)) > wrong.threshold).sum(axis=1)
    <= wrong.c
)
assert abs(simulated - wrong.oc(1.35)) < noise
audit.finding(
    "wrong-plans",
    "Two rows of Table 3 print the wrong n and c",
    impact="decision",
    right=f"For $θ_2 = 1.35$ the plan is $(n, c) = ({meant[0].n}, {meant[0].c})$, and for 1.45 it is "
    f"$({meant[1].n}, {meant[1].c})$.",
    consequence=f"The printed plan for 1.35 accepts the bad lot with probability {wrong.oc(1.35):.2f} "
    f"(simulated: {simulated:.2f}), where its row claims {0.1 - float(claimed[0, 1]):.2f}.",
    cause="The printed $R_1$ and $R_2$ are those of the right plans, so $n$ and $c$ were miscopied.",
    shown=all(map(rounded_twice, claimed.ravel(), np.ravel(rebuilt))),
)
twice = audit.entries("rounded-twice")
audit.finding(
    "rounded-twice",
    "A few values of R₁ and R₂ are off in their last digit",
    impact="number",
    right="Our values stand in the marked cells.",
    consequence="None of any size.",
    cause="Rounding to four decimals first, and then to two digits, gives each of them.",
    shown=all(map(rounded_twice, twice.printed, twice.computed)),
)
r1 = misses(printed_plans["I", 0.25, 3.0], 3.0)[0]
audit.finding(
    "exponent",
    "The last three rows of Table 3 overstate R₁ tenfold",
    impact="number",
    right=f"It is {r1:.4f}.",
    consequence=f"The producer's risk is {0.05 - r1:.3f}, still within 0.05, not the 0.015 implied.",
    cause="The digits are right and the exponent is one too high.",
    shown=(table_3["R₁"][-3:].astype(float) == round(10 * r1, 3)).all(),
)

# %% tags=["hide-input"]
show(
    draw_search(*searches[0.5, 4.0], 4.0),
    "The paper's Figure 2, redrawn from its caption: the same search for $θ_2 = 4$ and $ε = 0.1$. "
    "The bad lot is so bad that no plan on the grid has a risk as large as 0.10, so $R_2$ sits at the limit.",
    alt="Four scatter plots against the threshold. One item suffices above 1.52, and R2 is 0.1 throughout.",
)

# %% [markdown]
r"""
(wiener-algorithm-2)=
## The paper's search for Plan II

Plan II can hit the producer's point exactly, which leaves only $n$ to search.

:::{prf:algorithm} 2 in the paper
:nonumber:
:label: wiener-search-sum
1. For $n = 1, 2, \dots, n_\text{max}$ set $\xi = n\theta_1 t_0 + z_{1-\alpha}\,\sigma\sqrt{n t_0}$,
   where $z_q$ is the standard normal $q$-quantile.
2. Stop at the first $n$ where $|R_2| \le \varepsilon$.
:::

:::{dropdown} The code, from `lib/wiener/algorithms.py`
```{literalinclude} ../../lib/wiener/algorithms.py
:pyobject: algorithm_2
```
:::

Example 3 gives Tables 4 to 6. Here $R_1$ is zero by construction. The paper prints values of order
$10^{-17}$, which are within the error of storing 0.95 in a computer ($2^{-53}$), so they count as
matches.
"""

# %% tags=["hide-input"]
for item, (s, n_max, bad_drifts, tolerances) in list(settings.items())[3:]:
    rows = []
    for bad, epsilon, row in zip(
        bad_drifts, tolerances, audit.printed(item).itertuples(), strict=True
    ):
        plan = wiener.algorithm_2(**problem(bad, s), epsilon=epsilon, n_max=n_max)
        printed_plans["II", s, bad] = replace(
            plan, n=int(row.n), threshold=float(row.ξ)
        )
        r1, r2 = misses(plan, bad)
        r1 = round(r1, 14) + 0.0
        rows.append(
            {
                "ξ": plan.threshold,
                "n": plan.n,
                "R₁": Spread(r1, r1 - 2**-53, r1 + 2**-53),
                "R₂": r2,
            }
        )
    index = pd.MultiIndex.from_arrays([bad_drifts, tolerances], names=["θ₂", "ε"])
    audit.table(
        item,
        pd.DataFrame(rows, index),
        f"Plan II with $σ = {s}$.",
        fold=item != "Table 5",
    )

# %% tags=["remove-input"]
audit.finding(
    "last-digit",
    "One threshold in Table 5 is off in its last digit",
    impact="number",
    right=f"It is {stats.norm.ppf(0.95, 2, 0.75 * np.sqrt(2)):.4f}; the next row prints the same threshold rightly.",
    consequence="None of any size.",
)

# %% [markdown]
r"""
(wiener-exact)=
## Plans that hold both risks

A tolerance cuts both ways: it lets a risk be too high, and it refuses a plan for being too safe.
With inequalities we need neither $\varepsilon$ nor a grid. Everything depends on one number, the
gap between the two lots in standard deviations of a reading:

$$
\Delta = \frac{(\theta_2 - \theta_1)\sqrt{t_0}}{\sigma} .
$$ (wiener-gap)

For Plan II, {eq}`wiener-sum` gives a lowest threshold that protects the producer and a highest that
protects the consumer. There is room between them when

$$
n \ge \left(\frac{z_{1-\alpha} + z_{1-\beta}}{\Delta}\right)^2 .
$$ (wiener-n)

Plan I accepts when the $(n-c)$-th smallest reading is at most $\xi$. For standard normal readings
that order statistic has the quantiles $Q(q) = \Phi^{-1}(b_q)$, where $b_q$ is the $q$-quantile of the
beta distribution with parameters $n - c$ and $c + 1$. By the same argument there is room for a
threshold when

$$
Q(1 - \alpha) - Q(\beta) \le \Delta .
$$ (wiener-room)

So we look for the least $n$ at which the best $c$ satisfies {eq}`wiener-room`, and put $\xi$ in the
middle of the room. The left side falls and then rises with $c$, and its least value falls with $n$.
We have not proved that; the tests confirm it against an exhaustive search.

:::{dropdown} The code, from `lib/wiener/plans.py`
```{literalinclude} ../../lib/wiener/plans.py
:pyobject: design_sum
```
```{literalinclude} ../../lib/wiener/plans.py
:pyobject: design_count
```
:::
"""

# %%
exact = {"I": wiener.design_count, "II": wiener.design_sum}
for design in exact.values():
    plan = design(**problem(1.5, 0.5))
    print(f"n = {plan.n}: risks {1 - plan.oc(1):.3f} and {plan.oc(1.5):.3f}")

# %% tags=["hide-input"]
rows = {}
for (kind, s, bad), printed in printed_plans.items():
    ours = exact[kind](**problem(bad, s))
    assert min(misses(ours, bad)) >= 0
    rows[kind, s, bad] = [
        value
        for plan in (printed, ours)
        for value in (
            plan.n,
            str(getattr(plan, "c", "–")),
            plan.threshold,
            1 - plan.oc(1),
            plan.oc(bad),
        )
    ]
columns = pd.MultiIndex.from_product(
    [["as printed", "holding both risks"], ["n", "c", "ξ", "α", "β"]]
)
index = pd.MultiIndex.from_tuples(rows, names=["plan", "σ", "θ₂"])
beside = pd.DataFrame(list(rows.values()), index, columns)
table(
    beside,
    f"All {len(beside)} printed plans and their true risks, beside the exact designs.",
    formats=".3f",
    fold=True,
)

# %% tags=["remove-input"]
printed, ours = beside["as printed"], beside["holding both risks"]
# Printing ξ to two decimals moves a risk by up to 0.001, which is not the tolerance's doing.
over = (printed.α > 0.051) | (printed.β > 0.101)
sound = printed.drop([("I", *key) for key in smaller])
assert (ours.n["II"] <= ours.n["I"]).all()
audit.finding(
    "tolerance",
    "The tolerance lets plans exceed their risks",
    impact="risk",
    right=f"Holding both risks takes {ours.n['I', 0.5, 1.5]} and {ours.n['II', 0.5, 1.5]} items in Example 1's "
    f"setting, and {ours.n['I', 0.75, 1.25]} and {ours.n['II', 0.75, 1.25]} for $θ_2 = 1.25$, $σ = 0.75$.",
    consequence=f"{over.sum()} of the {len(over)} printed plans exceed a risk by more than 0.001. Leaving "
    f"aside the two miscopied rows, the producer's risk reaches {sound.α.max():.3f} and the consumer's "
    f"{sound.β.max():.3f}. The paper prints the misses openly, but treats them as negligible when it compares the plans.",
)

# %% [markdown]
r"""
(wiener-comparison)=
## Which plan?

The paper concludes that Plan II needs fewer items, and that Plan I may still be cheaper when
measuring is dear. Both points can be made exact.

:::{prf:theorem} No test beats Plan II
:label: wiener-best
Among all tests of $n$ items for a time $t_0$ with a given producer's risk, Plan II has the least
consumer's risk, at every bad drift. Watching the whole paths would not help.
:::

:::{prf:proof}
Cut the paths into small steps. Each step's gain is normal, and multiplying their densities gives
the log likelihood ratio of $\theta_2$ to $\theta_1$ as
$(\theta_2 - \theta_1) \sum_i W_i(t_0)/\sigma^2$ plus a constant. It rises with the sum, whatever
$\theta_2$ is. By the Neyman–Pearson lemma the most powerful test rejects when that sum is large.
:::

How much does counting lose? In a large sample the order statistic at the standard normal point $z$
has variance about $\Phi(z)[1 - \Phi(z)]/[n\,\varphi(z)^2]$, where $\varphi$ is the normal density. This is least at the median, $z = 0$,
where it is $\pi/2n$, against $1/n$ for the mean. So the best Plan I is a test on the median, with
$c \approx n/2$, and its **efficiency** $n_\text{II}/n_\text{I}$ tends to $2/\pi \approx 0.64$.
"""

# %%
sizes = {kind: design(**problem(1.01, 1)).n for kind, design in exact.items()}
assert abs(sizes["II"] / sizes["I"] - 2 / np.pi) < 1e-3
sizes

# %% [markdown]
r"""
Let each item cost $C$, a measurement $M$, and a check against a mark $G$. Plan I is the cheaper
when $n_\text{I}(C + G) < n_\text{II}(C + M)$, that is, when

$$
M > \frac{n_\text{I}}{n_\text{II}}\,(C + G) - C \approx 0.57\,C + 1.57\,G .
$$ (wiener-cost)

With a free built-in sensor, counting wins once a measurement costs more than about 57% of an item.

By {eq}`wiener-gap` and {eq}`wiener-n`, Plan II needs a fixed product $n\,t_0$: twice the time, half
the items. That trade trusts the model's claim that items differ only by accumulated noise. Real
items often differ in drift too, as we shall see.
"""

# %% tags=["hide-input"]
fig, (left, right) = figure(
    ["test duration", "items in Plan I"],
    ["items needed", "efficiency of Plan I"],
    shape=(1, 2),
)
durations = np.geomspace(0.05, 8, 60)
for kind, design in exact.items():
    n = [design(**problem(1.5, 0.5) | {"duration": d}).n for d in durations]
    left.loglog(durations, n, drawstyle="steps-post", label=f"Plan {kind}")
n = np.array(
    [
        [design(**problem(1 + gap, 1)).n for design in exact.values()]
        for gap in np.geomspace(0.08, 3, 70)
    ]
)
right.semilogx(n[:, 0], n[:, 1] / n[:, 0], "o", markersize=3)
right.axhline(2 / np.pi, color="0.3", linestyle="--", label="2/π")
show(
    fig,
    "Left: time buys items, for $θ_2 = 1.5$ and $σ = 0.5$. Right: the efficiency of counting settles quickly.",
    alt="Sample size falls in inverse proportion to duration for both plans. The efficiency converges to 0.64.",
)

# %% tags=["hide-input"]
drifts = np.linspace(0.5, 2, 46)


def oc_frame(n, duration):
    middle = 1.25 * duration
    by_count = wiener.CountPlan(n, n // 2, middle, sigma=0.5, duration=duration)
    by_sum = wiener.SumPlan(n, n * middle, sigma=0.5, duration=duration)
    note = f"each risk, Plan I: {by_count.oc(1.5):.3f}\neach risk, Plan II: {by_sum.oc(1.5):.3f}"
    return {
        "Plan I (median)": by_count.oc(drifts),
        "Plan II (sum)": by_sum.oc(drifts),
    }, note


explorer(
    oc_frame,
    x=drifts,
    xlabel="drift",
    ylabel="probability of acceptance",
    caption="Both plans on the same items, with $σ = 0.5$ and thresholds midway between drifts 1 and 1.5.",
    n=Slider("items n", range(1, 32, 2), 9),
    duration=Slider("duration", np.arange(0.25, 3.1, 0.25).tolist(), 1),
)

# %% [markdown]
r"""
(wiener-accepted)=
## What acceptance buys

Lots vary. Let the drift $\Theta$ of a lot have the density $g$, the **prior**. Write $S$ for
acceptance, and $L$ for the OC of either plan.

:::{prf:proposition} 3 and 7 in the paper: an accepted lot
:nonumber:
:label: wiener-three
Among accepted lots the drift has the density

$$
g(\theta \mid S) = \frac{L(\theta)\, g(\theta)}{\int L(u)\, g(u)\, du} .
$$ (wiener-posterior)

The wear that an untested item gains over a period, and its life, have the densities and survival
functions of a known drift, averaged over $g(\theta \mid S)$.
:::

:::{prf:proof}
$L(\theta)$ is the probability of $S$ given $\theta$, so {eq}`wiener-posterior` is Bayes' rule. Given
the drift, an untested item is independent of the sample, so $S$ tells us about it only through
$\Theta$.
:::

:::{dropdown} The code, from `lib/wiener/lives.py`
```{literalinclude} ../../lib/wiener/lives.py
:pyobject: Population._lots
```
```{literalinclude} ../../lib/wiener/lives.py
:pyobject: Population.drift_pdf
```
```{literalinclude} ../../lib/wiener/lives.py
:pyobject: Population.increment_sf
```
```{literalinclude} ../../lib/wiener/lives.py
:pyobject: Population.mean_residual_life
```
:::

We take a gamma prior with mean 1.25, midway between good and bad, and check the result by
simulating lots, testing each and then following one more of its items.
"""

# %%
prior = stats.gamma(10, scale=0.125)
plans = {kind: design(**problem(1.5, 0.5)) for kind, design in exact.items()}
before = wiener.Population(prior, sigma=0.5, limit=10)
after = {kind: replace(before, plan=plan) for kind, plan in plans.items()}

# %%
drift = prior.rvs(lots, random_state=rng)
wear = rng.normal(drift[:, None], 0.5, (lots, plans["I"].n))
passed = {
    "I": (wear > plans["I"].threshold).sum(axis=1) <= plans["I"].c,
    "II": wear[:, : plans["II"].n].sum(axis=1) <= plans["II"].threshold,
}
gained, lives = (
    rng.normal(2 * drift, 0.5 * np.sqrt(2)),
    rng.wald(10 / drift, (10 / 0.5) ** 2),
)
for kind, kept in passed.items():
    assert (
        abs(np.mean(gained[kept] > 2) - after[kind].increment_sf(2, elapsed=2))
        < 1.5 * noise
    )
    assert abs(np.mean(lives[kept] > 9) - after[kind].life_sf(9)) < 1.5 * noise

# %% [markdown]
r"""
:::{prf:proposition} 4, 5, 8 and 9 in the paper: acceptance helps
:nonumber:
:label: wiener-four
Under either plan, and for any prior, acceptance makes the drift smaller, the wear gained over any
period smaller, and the life larger, all in the likelihood ratio order.
:::

:::{prf:proof}
For the drift, {eq}`wiener-posterior` says that the density after over the density before is
proportional to $L(\theta)$, which falls.

Now let $X$ be the wear gained, or the life, with density $f_\theta$. Its density after over its
density before is

$$
\frac{\int f_\theta(x)\, L(\theta)\, g(\theta)\, d\theta}{P(S) \int f_\theta(x)\, g(\theta)\, d\theta}
= \frac{E[L(\Theta) \mid X = x]}{P(S)} .
$$

For the wear, $f_\theta(x')/f_\theta(x)$ rises with $\theta$ whenever $x' > x$, since the log of that
ratio is linear in $\theta$. So seeing more wear shifts the distribution of $\Theta$ upwards, and the
mean of the falling function $L$ goes down. For the life the first proposition gives the opposite
shift, and the mean goes up.
:::

Each of the three density ratios should therefore move one way only, under both plans.
"""

# %%
drifts, gains, ages = (
    np.linspace(0.7, 2.5, 90),
    np.linspace(0, 5, 90),
    np.linspace(2, 20, 90),
)
for accepted in after.values():
    assert (
        np.diff(accepted.drift_pdf(drifts) / before.drift_pdf(drifts)) < 0
    ).all()
    ratio = accepted.increment_pdf(gains, elapsed=2) / before.increment_pdf(
        gains, elapsed=2
    )
    assert (np.diff(ratio) < 0).all()
    assert (np.diff(accepted.life_pdf(ages) / before.life_pdf(ages)) > 0).all()

# %% [markdown]
r"""
The paper stops at the direction of the gain. Here is its size.
"""

# %% tags=["hide-input"]
drifts, ages = np.linspace(0.2, 2.5, 90), np.linspace(0, 20, 90)
fig, axes = figure(
    ["drift", "wear over 2 time units", "age", "age", "age", "age"],
    [
        "density",
        "density",
        "density of life",
        "survival",
        "hazard",
        "mean residual life",
    ],
    shape=(3, 2),
    figsize=(7, 7.4),
)
for name, lot in {
    "any lot": before,
    "passed Plan I": after["I"],
    "passed Plan II": after["II"],
}.items():
    axes[0].plot(drifts, lot.drift_pdf(drifts), label=name)
    axes[1].plot(gains, lot.increment_pdf(gains, elapsed=2))
    for ax, measure in zip(
        axes[2:],
        (lot.life_pdf, lot.life_sf, lot.hazard, lot.mean_residual_life),
        strict=True,
    ):
        ax.plot(ages, measure(ages))
show(
    fig,
    "Before and after acceptance. The two plans have the same risks, so their curves nearly coincide.",
    alt="Six panels. After acceptance drift and wear are lower, the hazard rises later and the residual life is longer.",
)
assert np.isclose(
    integrate.quad(after["II"].life_sf, 0, np.inf)[0],
    after["II"].mean_residual_life(0),
)
glue(
    mean_before=before.mean_residual_life(0),
    mean_after=after["II"].mean_residual_life(0),
)
glue(
    early_before=1 - before.life_sf(5),
    early_after=1 - after["II"].life_sf(5),
    kept=after["II"].acceptance,
)

# %% [markdown]
r"""
Plan II keeps {glue:text}`kept:.0%` of these lots, and lifts the mean life from {glue:text}`mean_before:.1f` to
{glue:text}`mean_after:.1f`. The real gain is in early failures: the share failing by age 5 drops from
{glue:text}`early_before:.1%` to {glue:text}`early_after:.1%`. The test improves no item. It only sorts, so it gains nothing
when all lots are alike.

**The mean may not exist.** It is $\kappa\,E[1/\Theta]$, which is infinite whenever the prior's
density is positive at zero: a uniform prior from 0, or a gamma of shape 1 or less. Acceptance
cannot cure this, since it keeps the slow lots. The ordering of mean residual lives then says only
that $\infty \le \infty$; compare survival or hazard instead.
"""

# %%
print(replace(after["II"], prior=stats.uniform(0, 2.5)).mean_residual_life(0))

# %% [markdown]
r"""
(wiener-cracks)=
## Real data: growing cracks

The paper cites, but does not use, the fatigue data of {cite:t}`cracks`. Each of 21 metal specimens
starts with a notch of 0.9 inches, and fails when its crack reaches 1.6.

Under the model the gains $\delta w_j$ over the intervals $\delta t_j$ are independent and normal,
which gives the estimates

$$
\hat\theta = \frac{\sum_j \delta w_j}{\sum_j \delta t_j},
\qquad
\hat\sigma^2 = \frac{1}{m - 1} \sum_{j=1}^{m} \frac{(\delta w_j - \hat\theta\, \delta t_j)^2}{\delta t_j} .
$$ (wiener-fit)

:::{dropdown} The code, from `lib/wiener/fitting.py`
```{literalinclude} ../../lib/wiener/fitting.py
:pyobject: fit
```
:::

Cracks speed up as they grow, so length itself cannot be a Wiener process. If the rate of growth is
a power of the length $a$, then $w = 1 - (0.9/a)^b$ grows steadily for some $b$. We try a few, and
ask whether each specimen's standardised gains still trend with time.
"""

# %% tags=["hide-input"]
cracks = datasets.load("cracks")


def wear_of(length, b=1.5):
    return 1 - (0.9 / length) ** b


def diagnose(levels):
    later = cracks[cracks.cycles > 0].assign(
        gain=wiener.fit(cracks.item, cracks.cycles, levels).residuals
    )
    within = later.gain - later.groupby("item").gain.transform("mean")
    return {
        "trend (correlation)": within.corr(later.cycles),
        "normal gains (p)": stats.shapiro(later.gain).pvalue,
        "one drift (p)": stats.f_oneway(
            *(path.gain for _, path in later.groupby("item"))
        ).pvalue,
    }


scales = {"length": cracks.length, "log length": np.log(cracks.length)}
scales |= {f"w with b = {b}": wear_of(cracks.length, b) for b in (1, 1.5, 2)}
table(
    pd.DataFrame(map(diagnose, scales.values()), list(scales)),
    "How well each scale fits.",
    formats=".2g",
)
cracks["wear"] = wear_of(cracks.length)
fitted = wiener.fit(cracks.item, cracks.cycles, cracks.wear)
fig, (left, right) = figure(
    "thousand cycles",
    ["crack length (inches)", "wear w, with b = 1.5"],
    shape=(1, 2),
)
for _, path in cracks.groupby("item"):
    for ax, column in ((left, "length"), (right, "wear")):
        ax.plot(
            path.cycles, path[column], color="#0072B2", linestyle="-", linewidth=0.7
        )
cycles = np.linspace(0, 120, 60)
band = 1.96 * fitted.sigma * np.sqrt(cycles)
right.fill_between(
    cycles,
    fitted.drift * cycles - band,
    fitted.drift * cycles + band,
    color="0.8",
    label="fitted 95% band",
)
left.axhline(1.6, color="#D55E00", linestyle="--", label="failure")
right.axhline(wear_of(1.6), color="#D55E00", linestyle="--")
show(
    fig,
    "The crack data. The change of scale straightens the paths, but they fan out beyond the model's band.",
    alt="Left, 21 paths curve upwards. Right, they are straight lines of different slopes, many outside a narrow band.",
)
glue(fan=cracks.wear[cracks.cycles == 90].std() / (fitted.sigma * np.sqrt(90)))

# %% [markdown]
r"""
With $b = 1.5$ the gains are steady and look normal. **But the model still fails**: the specimens do
not share one drift. At 90 thousand cycles they are spread {glue:text}`fan:.1f` times as widely as it predicts.

The plans can survive this, because they use only one fact: that the readings at $t_0$ are
independent and normal with a known spread. So we fix $t_0$ first, and take $\sigma$ from the spread
of the readings *at that time*. What we must give up is the trade between time and items, and the
inverse Gaussian life.

Suppose a good lot reaches the limit in 130 thousand cycles at its mean drift, and a bad one in 100.
We test for 40 thousand, less than half the life of the weakest specimen. Eleven specimens, drawn at
random, play the part of earlier experience, and the rest are the new lot.
"""

# %%
earlier, new = np.split(rng.permutation(cracks.item.unique()), [11])
at_end = cracks[cracks.cycles == 40].set_index("item").wear
history = cracks[cracks.item.isin(earlier)]
naive_sigma = wiener.fit(history.item, history.cycles, history.wear).sigma
spread_sigma = at_end[earlier].std() / np.sqrt(40)
print(
    f"σ from the paths {naive_sigma:.4f}, from the spread at the end {spread_sigma:.4f}"
)

# %%
need = {
    "drift_good": wear_of(1.6) / 130,
    "drift_bad": wear_of(1.6) / 100,
    "duration": 40,
}
plan = wiener.design_sum(**need, sigma=spread_sigma, alpha=0.05, beta=0.10)
print(plan.decide(at_end[new[: plan.n]]))

# %% tags=["remove-input"]
naive = wiener.design_sum(**need, sigma=naive_sigma, alpha=0.05, beta=0.10)
glue(
    naive_n=naive.n,
    naive_risk=replace(naive, sigma=spread_sigma).oc(need["drift_bad"]),
)
glue(
    crack_life=wear_of(1.6) / fitted.drift,
    crack_n=plan.n,
    crack_oc=plan.oc(fitted.drift),
)

# %% [markdown]
r"""
That verdict took {glue:text}`crack_n` specimens and no failure. The full paths put this material at
{glue:text}`crack_life:.0f` thousand cycles, in the grey zone between good and bad, where the plan
accepts with probability {glue:text}`crack_oc:.2f`. Either verdict is then a fair one.

Had we trusted the fitted $\sigma$, we would have tested {glue:text}`naive_n`
and run a consumer's risk of {glue:text}`naive_risk:.2f`. Even our $\sigma$ rests on eleven readings; for a real
contract, use more, or an upper confidence bound.

## Exercises

:::{exercise} One item
:label: wiener-single
With $\theta_1 = 1$, $\theta_2 = 1.5$ and $\sigma = 0.5$, how long must a single item be tested to
hold both risks?
:::

```{solution-start} wiener-single
:class: dropdown
```

Set $n = 1$ in {eq}`wiener-n` and solve for $t_0$.
"""

# %%
needed = (stats.norm.isf([0.05, 0.10]).sum() * 0.5 / 0.5) ** 2
sizes = [
    wiener.design_sum(**problem(1.5, 0.5) | {"duration": needed * f}).n
    for f in (0.99, 1.01)
]
assert sizes == [2, 1]
print(f"{needed:.2f}")

# %% [markdown]
r"""
```{solution-end}
```

:::{exercise} More noise than we thought
:label: wiener-sigma
Both exact plans for that problem assume $\sigma = 0.5$. What are their risks if it is really 0.75?
:::

```{solution-start} wiener-sigma
:class: dropdown
```
"""

# %%
for kind, plan in plans.items():
    noisy = replace(plan, sigma=0.75)
    print(f"Plan {kind}: {1 - noisy.oc(1):.3f} and {noisy.oc(1.5):.3f}")

# %% [markdown]
r"""
Both parties lose, under both plans. Counting is no protection against a wrong $\sigma$.

```{solution-end}
```

:::{exercise} Two suppliers
:label: wiener-suppliers
Nine lots in ten have drift 1 and the rest 1.5. What share of the lots accepted by the exact Plan II
is bad, and what happens to the chance of failing by age 6 when $\kappa = 10$?
:::

```{solution-start} wiener-suppliers
:class: dropdown
```
"""

# %%
mixed = replace(before, prior=stats.rv_discrete(values=([1, 1.5], [0.9, 0.1])))
for lot in (mixed, replace(mixed, plan=plans["II"])):
    print(
        f"bad lots {lot.drift_pdf(1.5):.3f}, failed by age 6 {1 - lot.life_sf(6):.4f}"
    )

# %% [markdown]
r"""
```{solution-end}
```
"""

# %% tags=["remove-input"]
audit.close()
