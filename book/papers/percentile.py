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
(percentile-chapter)=
# Assuring a percentile of life

A buyer of bearings cares little about their average life. What hurts is the weakest tenth, which
fails under warranty. So she specifies a **percentile**: nine bearings in ten must last 20 million
revolutions. She cannot wait for a whole sample to wear out, so the test stops at a fixed time and
she counts the failures. How many bearings must she test, and how many failures may she allow?

:::{admonition} The paper and our verdict
:class: important
**Source.** {cite:t}`percentile`.

**What reproduces.** The method is sound. Its main table of sample sizes (Table 1) is right in
every cell, as are Example 2 and all but one row of Table 3.

**What does not.** Example 1 accepts a lot that the full data reject. Table 2 drops a term from a
sum, and the columns of Table 4 are shifted.

Of {glue:text}`checked:,` printed values, {glue:text}`matching:,` match and {glue:text}`differing:,` differ. We report {glue:text}`findings`
findings.
:::
"""

# %% tags=["parameters"]
# Settings that you can change if you run this chapter as a notebook.
seed = 2013
lots = 100_000  # simulated lots in each check

# %% tags=["hide-input"]
import numpy as np
import pandas as pd
from lib import datasets, lifetimes, truncated
from lib.audit import Audit
from lib.display import Slider, explorer, figure, glue, mark_risks, show, table
from scipy import integrate, optimize, stats

audit = Audit("percentile")
rng = np.random.default_rng(seed)

# %% [markdown]
r"""
(percentile-model)=
## The life

Start from an exponential life, which survives to time $t$ with probability $e^{-t/\sigma}$. Its
*odds* of survival are $e^{-t/\sigma} / (1 - e^{-t/\sigma})$. The **Marshall–Olkin** life
multiplies those odds by a constant $a > 0$ at every age. Turning the odds back into a probability
gives the chance of having failed by time $t$:

$$
F(t) = \frac{1 - e^{-t/\sigma}}{1 - (1 - a)\, e^{-t/\sigma}} .
$$ (mo-cdf)

The scale $\sigma$ stretches time and the shape $a$ sets how the item ages. (The paper calls the
shape $\alpha$. This book keeps that letter for the producer's risk.) Differentiating gives the
density $f$, and dividing by $1 - F$ the hazard $h$, the failure rate among survivors:

$$
f(t) = \frac{a\, e^{-t/\sigma}}{\sigma\,[1 - (1 - a)\, e^{-t/\sigma}]^2},
\qquad
h(t) = \frac{1}{\sigma\,[1 - (1 - a)\, e^{-t/\sigma}]} .
$$ (mo-pdf)

The hazard starts at $1/(a\sigma)$ and tends to $1/\sigma$. So items wear out when $a > 1$, and
suffer early failures when $a < 1$.
"""

# %% tags=["hide-input"]
t = np.linspace(0, 5, 200)
fig, (left, right) = figure("time t/σ", ["density", "hazard × σ"], shape=(1, 2))
for a in (0.5, 1, 2, 8):
    example = lifetimes.marshall_olkin(a)
    left.plot(t, example.pdf(t), label=f"a = {a}")
    right.plot(t, example.pdf(t) / example.sf(t))
show(
    fig,
    "The Marshall–Olkin life for four shapes. With $a = 1$ it is exponential.",
    alt="Densities and hazards. The hazard falls for shape 0.5, is flat for 1 and rises for 2 and 8.",
)

# %% [markdown]
r"""
:::{prf:proposition} The quantile
:label: mo-quantile
A share $q$ of the items has failed by the time

$$
t_q = \sigma \eta, \qquad \eta = \ln\!\left(1 + \frac{a q}{1 - q}\right).
$$ (mo-eta)
:::

:::{prf:proof}
At $t_q$ the odds of survival are $(1-q)/q$. By construction they also equal
$a / (e^{t_q/\sigma} - 1)$. Equate the two and solve for $t_q$.
:::

:::{dropdown} The code, from `lib/lifetimes.py`
```{literalinclude} ../../lib/lifetimes.py
:pyobject: _MarshallOlkin
```
:::

The paper works with $a = 2$ and the 10th percentile. If {eq}`mo-pdf` and {eq}`mo-eta` are both
right, the density must integrate to 0.1 up to that point.
"""

# %%
life = lifetimes.marshall_olkin(2)
area, _ = integrate.quad(life.pdf, 0, life.ppf(0.1))
assert abs(area - 0.1) < 1e-12

# %% [markdown]
r"""
In {eq}`mo-eta` a larger $a$ plainly gives a larger quantile. The paper says otherwise, so we also
solve $F(t) = 0.1$ numerically, without that formula.
"""


# %%
def tenth_percentile(a):
    return optimize.brentq(
        lambda t: lifetimes.marshall_olkin(a).cdf(t) - 0.1, 0, 10
    )


tenths = [tenth_percentile(a) for a in (1, 2, 4)]
assert tenths == sorted(tenths)

# %% tags=["remove-input"]
audit.finding(
    "quantile-direction",
    "Every quantile rises with the shape, not only those above the median",
    impact="text",
    right="The text after equation 2.3 has quantiles below the median falling as the shape grows. "
    "They rise: the 10th percentile is {:.3f}σ, {:.3f}σ and {:.3f}σ at shapes 1, 2 and 4.".format(
        *tenths
    ),
    consequence="No table is affected. A reader would misjudge which way a wrong shape errs.",
)

# %% [markdown]
r"""
(percentile-plan)=
## The plan

The specification asks that the quantile $t_q$ be at least some value $t_q^0$. Put $n$ items on
test for a time $t$, and accept the lot if at most $c$ of them fail. Two ratios describe the
situation:

- the **time ratio** $\delta_0 = t / t_q^0$, which we choose;
- the **quality ratio** $d = t_q / t_q^0$, which the lot has. A lot with $d < 1$ is bad.

By {eq}`mo-eta` the scale is $\sigma = t_q/\eta$, so $t/\sigma = \eta\,\delta_0/d$. Put that into
{eq}`mo-cdf`, and the unknown scale is gone. An item fails the test with probability

$$
p(d) = \frac{1 - e^{-\eta\delta_0/d}}{1 - (1 - a)\, e^{-\eta\delta_0/d}} .
$$ (mo-p)

Nothing here is special to this family. For any life of known shape, with distribution function
$G$ at any one scale, $p(d) = G\big(G^{-1}(q)\,\delta_0/d\big)$. That is how `lib` computes it.

:::{dropdown} The code, from `lib/truncated.py`
```{literalinclude} ../../lib/truncated.py
:pyobject: failure_probability
```
:::

Items fail independently, so the number of failures is binomial. The probability of accepting the
lot, its **operating characteristic** (OC), is

$$
L(d) = \sum_{i=0}^{c} \binom{n}{i}\, p(d)^i \,[1 - p(d)]^{n-i} .
$$ (mo-oc)

:::{prf:proposition} The smallest sample
:label: mo-sample
Let $n$ be the least sample size with $L(1) \le 1 - p^*$. Then every bad lot is rejected with
probability at least $p^*$, and no smaller sample with the same $c$ can promise that.
:::

:::{prf:proof}
A smaller $d$ gives a larger $p(d)$, and so fewer samples with at most $c$ failures. Hence $L$
rises with $d$, and the bad lots most likely to pass are those just under $d = 1$. With one item
fewer, those lots would pass with probability above $1 - p^*$.
:::

We call $p^*$ the **confidence**; $1 - p^*$ is the consumer's risk. One more item can only add a
failure, so $L(1)$ falls as $n$ grows, and bisection finds $n$ in a few dozen steps even when it is
in the millions.

:::{dropdown} The code, from `lib/truncated.py`, `lib/attributes.py` and `lib/_search.py`
```{literalinclude} ../../lib/truncated.py
:pyobject: design
```
```{literalinclude} ../../lib/truncated.py
:pyobject: _sample_size
```
```{literalinclude} ../../lib/attributes.py
:pyobject: sample_size
```
```{literalinclude} ../../lib/_search.py
:pyobject: smallest
```
:::

Here is the plan for a test three times as long as the specified life.
"""

# %%
plan = truncated.design(life, quantile=0.1, time_ratio=3, confidence=0.75, c=5)
plan

# %% [markdown]
r"""
To check it, we run the experiment. Each simulated lot has a 10th percentile of exactly 20, and its
test ends at 60. The simulation uses neither {eq}`mo-p` nor the binomial sum.
"""


# %%
def simulated_oc(n, c, end, tenth):
    """The share of lots accepted, when their 10th percentile is `tenth`."""
    lives = life.rvs((lots, n), random_state=rng) * tenth / life.ppf(0.1)
    return np.mean((lives <= end).sum(axis=1) <= c)


noise = 4 * 0.5 / np.sqrt(lots)  # four standard errors, at their largest
accepted = simulated_oc(plan.n, plan.c, end=60, tenth=20)
assert abs(accepted - plan.oc(1)) < noise
print(f"simulated {accepted:.4f}, formula {plan.oc(1):.4f}")

# %% [markdown]
r"""
(percentile-table-1)=
### Sample sizes

Longer tests need fewer items. Higher confidence, or more failures allowed, needs more.
"""

# %% tags=["hide-input"]
confidences = [0.75, 0.90, 0.95, 0.99]
time_ratios = pd.Index(
    [0.7, 0.9, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5], name="time ratio δ₀"
)
rows = pd.MultiIndex.from_product([confidences, range(11)], names=["p*", "c"])


def tabulate(compute, life=life, **fixed):
    """`compute` at every setting of the paper's Tables 1, 2 and 4."""
    cells = [
        [
            compute(life, time_ratio=ratio, confidence=p, c=c, **fixed)
            for ratio in time_ratios
        ]
        for p, c in rows
    ]
    return pd.DataFrame(cells, rows, time_ratios)


plans = tabulate(truncated.design, quantile=0.1)
sizes = plans.map(lambda plan: plan.n)
audit.table(
    "Table 1",
    sizes,
    "The least $n$ for the 10th percentile, with $a = 2$.",
    fold=True,
)

# %% [markdown]
r"""
(percentile-table-2)=
### The Poisson shortcut

When $p$ is small the binomial count is close to a Poisson count with mean $\lambda = n\,p(1)$. The
paper's second table takes the least $n$ with

$$
\sum_{i=0}^{c} \frac{\lambda^i e^{-\lambda}}{i!} \le 1 - p^* .
$$ (mo-poisson)

A Poisson count varies more than a binomial one, so the shortcut should ask for a few more items
than Table 1. Some printed cells ask for fewer.
"""

# %% tags=["hide-input"]
poisson_sizes = tabulate(truncated.poisson_sample_size, quantile=0.1)
assert (poisson_sizes >= sizes).all(axis=None)
audit.table(
    "Table 2",
    poisson_sizes,
    "The least $n$ by the Poisson approximation.",
    fold=True,
)

# %% [markdown]
r"""
The differences sit at small $c$ and fade as $c$ grows, just as the first term of
{eq}`mo-poisson` does. So we leave that term out on purpose, wherever the sum has another.
"""


# %%
def without_first_term(life, time_ratio, confidence, c):
    n = np.arange(1, 400)
    mean = n * truncated.failure_probability(
        life, quantile=0.1, time_ratio=time_ratio
    )
    total = stats.poisson.cdf(c, mean) - (c > 0) * np.exp(-mean)
    return n[(total <= 1 - confidence) & (mean > c)][0]


mistaken = tabulate(without_first_term).to_numpy()
printed_sizes = audit.printed("Table 2").astype(int).to_numpy()
print(
    f"{(mistaken == printed_sizes).sum()} of {mistaken.size} printed values come back"
)


# %% tags=["remove-input"]
def where(finding, item):
    """Which cells of a table are listed under a finding."""
    listed = {
        (cell.row, cell.column) for cell in audit.entries(finding).itertuples()
    }
    printed = audit.printed(item)
    return np.array(
        [[(row, column) in listed for column in printed] for row in printed.index]
    )


short = printed_sizes < sizes.to_numpy()
n_short = printed_sizes[1, 0]
risk_short = truncated.Plan(n_short, 1, life=life, quantile=0.1, time_ratio=0.7).oc(
    1
)
assert abs(simulated_oc(n_short, 1, end=0.7, tenth=1) - risk_short) < noise
dropped, rest = (
    where("poisson-term", "Table 2"),
    where("poisson-one-more", "Table 2"),
)
audit.finding(
    "poisson-term",
    "Table 2 leaves the first term out of the Poisson sum",
    impact="risk",
    right="The sum in equation 2.6 starts at $i = 0$, and the marked cells need more items.",
    consequence=f"Counting all the wrong cells of Table 2, {short.sum()} printed plans fall below the binomial "
    "sample size and so exceed their consumer's risk.",
    cause="Starting the sum at $i = 1$ gives the printed value in each of these cells.",
    shown=(mistaken == printed_sizes)[dropped].all(),
)
assert (printed_sizes - mistaken)[rest].tolist() == [1] * rest.sum()
audit.finding(
    "poisson-one-more",
    "Other cells of Table 2 with c = 1 are also too small",
    impact="risk",
    right=f"At $p^* = 0.75$ and a time ratio of 0.7 the Poisson sum needs {poisson_sizes.iloc[1, 0]} "
    f"items, where {n_short} are printed.",
    consequence=f"That plan passes a borderline bad lot with probability {risk_short:.3f}, not 0.25. "
    "Simulation agrees.",
    cause="The missing term explains most of each gap, but gives one item fewer than is printed.",
)

# %% [markdown]
r"""
(percentile-oc)=
## What the producer sees

So far only the consumer is protected. A lot that just meets the specification is *rejected* with
probability at least $p^*$, so the producer must make something better. The OC curve shows how much
better.

:::{dropdown} The code, from `lib/truncated.py`
```{literalinclude} ../../lib/truncated.py
:pyobject: Plan.oc
```
:::
"""

# %% tags=["hide-input"]
d = np.geomspace(0.5, 50, 200)
fig, ax = figure("quality ratio d (log scale)", "probability of acceptance")
for c in range(11):
    curve = plans.loc[(0.90, c), 1.0]
    ax.plot(d, curve.oc(d), color="#0072B2", linestyle="-", linewidth=1.1)
    if c in (0, 1, 2, 4, 10):
        spot = curve.min_quality_ratio(0.2), 0.8
        box = {"facecolor": "white", "edgecolor": "none", "pad": 1}
        ax.annotate(
            f"c = {c}" if c < 2 else c, spot, ha="center", va="center", bbox=box
        )
ax.set(xscale="log")
show(
    fig,
    "The paper's Figure 1, redrawn from its caption: OC curves for $c = 0, 1, …, 10$ with "
    "$p^* = 0.90$ and $δ_0 = 1$. All give the consumer the same protection at $d = 1$.",
    alt="Eleven rising curves that cross near 0.1 at quality ratio 1. Larger c rises more steeply.",
)

# %% [markdown]
r"""
Allowing more failures sounds lenient. It is not: $n$ grows with $c$, the consumer's risk stays put,
and the curve gets steeper. Try it.
"""

# %% tags=["hide-input"]
ratios = np.linspace(0.25, 6, 47)


def oc_frame(c, time_ratio):
    chosen = truncated.design(
        life, quantile=0.1, time_ratio=time_ratio, confidence=0.9, c=c
    )
    note = f"n = {chosen.n}\n95% pass from d = {chosen.min_quality_ratio(0.05):.2f}"
    return {"OC curve": chosen.oc(ratios)}, note


explorer(
    oc_frame,
    x=ratios,
    xlabel="quality ratio d",
    ylabel="probability of acceptance",
    caption="The smallest plan at confidence 0.90. A longer test saves items but barely moves the "
    "curve; only more failures make it steeper.",
    c=Slider("failures allowed c", range(11), 3),
    time_ratio=Slider("time ratio", np.arange(0.5, 4.1, 0.5).tolist(), 1),
)

# %% [markdown]
r"""
(percentile-table-3)=
### OC values

Table 3 gives {eq}`mo-oc` for the plans with $c = 5$. One row differs. Table 5 repeats that row for
the plan of Example 1.
"""

# %% tags=["hide-input"]
quality_ratios = np.arange(1, 2.8, 0.25)
with_five = plans.xs(5, level="c").stack().rename_axis(["p*", "δ₀"])
columns = pd.MultiIndex.from_tuples(
    [("", "n"), *(("d", d) for d in quality_ratios)]
)
oc_values = pd.DataFrame(
    [[p.n, *p.oc(quality_ratios)] for p in with_five], with_five.index, columns
)
audit.table(
    "Table 3", oc_values, "The probability of acceptance for $c = 5$.", fold=True
)
one_row = pd.DataFrame(
    [plan.oc(quality_ratios)], ["OC"], pd.Index(quality_ratios, name="d")
)
audit.table("Table 5", one_row, "The same for $n = 25$, $c = 5$, $δ_0 = 3$.")

# %% [markdown]
r"""
Does some other sample size give the printed row?
"""

# %%
printed_row = audit.printed("Table 5").astype(float).to_numpy()[0]
candidates = (
    truncated.Plan(n, 5, life=life, quantile=0.1, time_ratio=3)
    for n in range(6, 60)
)
fitting = [
    p.n
    for p in candidates
    if np.array_equal(p.oc(quality_ratios).round(4), printed_row)
]
fitting

# %% tags=["remove-input"]
audit.finding(
    "wrong-n",
    "One row of Table 3, repeated in Table 5 and Example 1, belongs to another sample size",
    impact="risk",
    right=f"With $n = {plan.n}$ the OC at $d = 1$ is {plan.oc(1):.4f}; our simulation above gave "
    f"{accepted:.4f}. The printed {printed_row[0]:.4f} would break the plan's own limit of 0.25.",
    consequence=f"A producer at $d = 2.5$ is told the risk is {1 - printed_row[6]:.4f}, under 5%. "
    f"It is {1 - plan.oc(2.5):.4f}. The plan itself is right.",
    cause=f"All eight values come back with $n = {fitting[0]}$.",
    shown=len(fitting) == 1,
)

# %% [markdown]
r"""
(percentile-table-4)=
### How good must the lot be?

:::{prf:proposition} The producer's ratio
:label: mo-ratio
Let $p_\alpha$ be the $\alpha$-quantile of the beta distribution with parameters $c + 1$ and
$n - c$. A lot is rejected with probability at most $\alpha$ exactly when

$$
d \ge \delta_0\, \frac{G^{-1}(q)}{G^{-1}(p_\alpha)} .
$$ (mo-min-ratio)
:::

:::{prf:proof}
Give each item a uniform random number, and let it fail if that is below $p$. The lot is rejected
when the $(c+1)$-th smallest of the $n$ numbers is below $p$, and that order statistic has the beta
distribution named. So the risk is at most $\alpha$ when $p(d) \le p_\alpha$. Now solve
$G\big(G^{-1}(q)\,\delta_0/d\big) \le p_\alpha$ for $d$.
:::

:::{dropdown} The code, from `lib/truncated.py`
```{literalinclude} ../../lib/truncated.py
:pyobject: Plan.min_quality_ratio
```
:::

We check all the ratios of Table 4 by putting them back into the binomial sum.
"""

# %%
least = plans.map(lambda plan: plan.min_quality_ratio(0.05))
at_least = [p.oc(d) for p, d in zip(plans.stack(), least.stack(), strict=True)]
assert np.allclose(at_least, 0.95, rtol=0, atol=1e-10)

# %% tags=["hide-input"]
audit.table(
    "Table 4", least, "The least $d$ for a producer's risk of 0.05.", fold=True
)

# %% [markdown]
r"""
Nearly every cell differs, yet each printed value is close to *our next column*. The printed
reciprocals $1/d$ also lie on a ladder with rungs 0.0011 apart (a tenth of that below 0.05), as if
found by stepping. We rebuild the table that way. The last column has no neighbour; it fits the
last plan's sample size with a time ratio of 4.
"""

# %%
shifted = np.column_stack([least.iloc[:, 1:], least[3.5] * 4 / 3.5])
unit = np.where(1 / shifted > 0.05, 1e-4, 1e-5)
rung = unit * (9 + 11 * np.floor((1 / shifted / unit - 9) / 11))
printed_least = audit.printed("Table 4").astype(float).to_numpy()
rebuilt = (1 / rung).round(4) == printed_least
print(f"{rebuilt.sum()} of {rebuilt.size} printed values come back")

# %% tags=["remove-input"]
promised = [
    1 - p.oc(d) for p, d in zip(plans.stack(), printed_least.ravel(), strict=True)
]
too_low = printed_least < least.to_numpy().round(4)
audit.finding(
    "shifted-ratios",
    "The columns of Table 4 are shifted by one",
    impact="risk",
    right=f"Each ratio should give a producer's risk of 0.05. The first is {least.iloc[0, 0]:.4f}.",
    consequence=f"{too_low.sum()} printed ratios are too low. A producer who aims at them is "
    f"rejected with probability up to {max(promised):.3f}. The last column mostly asks for more "
    "quality than is needed. Example 1 quotes two of the values.",
    cause="Taking the next column's value and stepping $1/d$ on a grid gives every one of these cells.",
    shown=rebuilt[where("shifted-ratios", "Table 4")].all(),
)
assert printed_least[1, 7] == printed_least[1, 2]
audit.finding(
    "stray-ratio",
    "One cell of Table 4 fits neither the definition nor the shift",
    impact="number",
    right=f"For $p^* = 0.75$, $c = 1$ and $δ_0 = 3.5$ the ratio is {least.iloc[1, 7]:.4f}.",
    consequence=f"The printed value is near it and gives a producer's risk of {promised[15]:.3f}.",
    cause="It repeats the third value of its row, so it may be a slip in copying.",
)

# %% [markdown]
r"""
(percentile-examples)=
## The examples

The paper uses two data sets: the lives of ball bearings {cite:t}`bearings` measured, and software
failure times from {cite:t}`software`. It speaks of 23 bearings but lists only the {glue:text}`listed` longest
lives. We use all of them.

A **QQ plot** sets the sorted data against the model's quantiles at $i/(n+1)$. If the shape is
right the points lie near a line *through the origin*. The paper reports $R^2$, the squared
correlation of the plot.
"""


# %%
def qq_points(lives):
    return life.ppf(np.arange(1, len(lives) + 1) / (len(lives) + 1)), np.sort(lives)


def r_squared(lives):
    return stats.pearsonr(*qq_points(lives)).statistic ** 2


bearings, software = datasets.load("bearings"), datasets.load("software")
listed = bearings.life[bearings.listed == 1]

# %% tags=["hide-input"]
fig, axes = figure(
    "model quantile (σ = 1)", ["million revolutions", "hours"], shape=(1, 2)
)
for ax, name, lives in zip(
    axes, ("Bearings", "Software"), (bearings.life, software.life), strict=True
):
    x, y = qq_points(lives)
    ax.plot(x, y, "o")
    ax.axline(
        (0, 0), slope=x @ y / (x @ x), color="0.3", linestyle="--", linewidth=1
    )
    ax.set_title(f"{name}: R² = {r_squared(lives):.4f}")
show(
    fig,
    "QQ plots against the Marshall–Olkin life with $a = 2$, with the best line through the origin.",
    alt="The software points follow the line. The shortest bearing lives lie well above it.",
)
fit = {
    "R², bearings": r_squared(bearings.life),
    "R², software": r_squared(software.life),
}
audit.values("Goodness of fit", fit, "The squared correlation of each QQ plot.")

# %% tags=["remove-input"]
audit.finding(
    "bearing-fit",
    "The bearings' R² is slightly different",
    impact="number",
    right=f"All 23 lives give {r_squared(bearings.life):.4f}; the {len(listed)} listed ones give "
    f"{r_squared(listed):.4f}.",
    consequence="None. The printed value is so near the first that the fit probably used all 23.",
    cause="Published copies of these data differ in two values, and the paper's may be another.",
)
fitted_shape, _, fitted_scale = life.dist.fit(bearings.life, floc=0)
_, _, scale_at_two = life.dist.fit(bearings.life, f0=2, floc=0)
gain = (
    lifetimes.marshall_olkin(fitted_shape, fitted_scale).logpdf(bearings.life).sum()
)
gain -= lifetimes.marshall_olkin(2, scale_at_two).logpdf(bearings.life).sum()
glue(
    listed=len(listed), fitted_shape=fitted_shape, fit_p=stats.chi2.sf(2 * gain, 1)
)

# %% [markdown]
r"""
A high $R^2$ is weak evidence, because it ignores where the line meets the axis. The bearings have
far fewer early failures than $a = 2$ predicts. Maximum likelihood puts their shape near
{glue:text}`fitted_shape:.0f`, and a likelihood-ratio test rejects $a = 2$ (p-value {glue:text}`fit_p:.4f`).

### Example 1: bearings

The 10th percentile must be at least 20 million revolutions. The test runs to 60 million, with
$p^* = 0.75$ and $c = 5$: this is the plan we designed above. First we give it the lives that the
paper lists, then all of them.

:::{dropdown} The code, from `lib/truncated.py` and `lib/decision.py`
```{literalinclude} ../../lib/truncated.py
:pyobject: Plan.decide
```
```{literalinclude} ../../lib/decision.py
:pyobject: _by_count
```
:::
"""

# %%
print(plan.decide(listed, specified_life=20))

# %%
decision = plan.decide(bearings.life, specified_life=20)
print(decision)

# %% tags=["hide-input"]
other = plans.loc[(0.75, 3), 0.7]
example = {
    "time ratio": 60 / 20,
    "n": plan.n,
    "failures by time 60": (bearings.life <= 60).sum(),
    "verdict": decision.verdict,
    "producer's risk at d = 1": 1 - plan.oc(1),
    "producer's risk at d = 2.5": 1 - plan.oc(2.5),
    "least d for c = 5, δ₀ = 1": least.loc[(0.75, 5), 1.0],
    "n for c = 3, δ₀ = 0.7": other.n,
    "least d for that plan": other.min_quality_ratio(0.05),
    "acceptance probability at that d": other.oc(other.min_quality_ratio(0.05)),
}
audit.values("Example 1", example, "The bearings.")

# %% tags=["remove-input"]
audit.finding(
    "bearings-rejected",
    "Example 1 accepts a lot that its own plan rejects",
    impact="decision",
    right=f"Of the 23 bearings, {(bearings.life <= 60).sum()} fail by 60 million revolutions. The "
    f"plan allows {plan.c}, so the lot is rejected whatever the two missing items would have done.",
    consequence="The example reaches the opposite verdict. Even the listed lives could not support "
    f"acceptance, as they are only {len(listed)} of the {plan.n} that the plan needs.",
    cause=f"Leaving out the {len(bearings) - len(listed)} shortest lives gives the printed count.",
    shown=(listed <= 60).sum()
    == int(audit.printed("Example 1").value["failures by time 60"]),
)
audit.finding(
    "acceptance-level",
    "Example 1 gives the wrong probability for the producer's ratio",
    impact="number",
    right="At the ratio of Table 4 a lot is accepted with probability 0.95.",
    consequence="A producer would expect more rejections than will come.",
    cause="The printed 0.75 is the example's confidence, so it may be a slip of the pen.",
)

# %% [markdown]
r"""
Rejection does not prove that the bearings are bad. It says that this test could not show them to
be good. Only {glue:text}`below_twenty` of the 23 failed before 20 million revolutions; they lose because the
model reads many failures by 60 as a sign of many by 20. We return to that below.

### Example 2: software

The 10th percentile must be at least 150 hours, the test runs for 450, $p^* = 0.95$ and $c = 0$.
"""

# %%
strict = truncated.design(
    life, quantile=0.1, time_ratio=450 / 150, confidence=0.95, c=0
)
decision = strict.decide(software.life, specified_life=150)
print(decision)

# %% tags=["hide-input"]
example = {
    "time ratio": strict.time_ratio,
    "n": strict.n,
    "failures by time 450": (software.life <= 450).sum(),
    "verdict": decision.verdict,
}
audit.values("Example 2", example, "The software.")
glue(
    strict_ratio=strict.min_quality_ratio(0.05),
    below_twenty=(bearings.life < 20).sum(),
)

# %% [markdown]
r"""
This reproduces, if we follow the paper in treating the nine times as independent lives. But the
plan is harsh: to pass 95% of the time, a product must live {glue:text}`strict_ratio:.0f` times as long as
specified.

(percentile-beyond)=
## What we would do instead

### Hold both risks

Do not pick $c$ by habit. Ask the producer what quality ratio he can deliver, and find the smallest
plan that also passes that lot with probability $1 - \alpha$. The two lots have failure
probabilities $p(d)$ and $p(1)$, so this is the two-point design of the [primer](#primer-design).

:::{dropdown} The code, from `lib/truncated.py`
```{literalinclude} ../../lib/truncated.py
:pyobject: design_two_point
```
:::
"""

# %%
fair = truncated.design_two_point(
    life, quantile=0.1, time_ratio=3, quality_ratio=2.5, alpha=0.05, beta=0.10
)
assert fair.oc(2.5) >= 0.95 and fair.oc(1) <= 0.10
fair

# %% tags=["hide-input"]
d = np.linspace(0.3, 4, 150)
fig, ax = figure("quality ratio d", "probability of acceptance")
for name, shown in {
    "both risks": fair,
    "Example 1": plan,
    "Example 2": strict,
}.items():
    ax.plot(d, shown.oc(d), label=f"{name}: n = {shown.n}, c = {shown.c}")
mark_risks(ax, 2.5, 1, 0.05, 0.10)
show(
    fig,
    "Three plans with the same test time. Only the first passes through both requirements.",
    alt="Three OC curves. The two-risk plan is steepest; the zero-failure plan stays below one half.",
)

# %% [markdown]
r"""
### Doubt the shape

The plan watches failures at time $t$ and draws a conclusion about time $t_q^0$. The assumed shape
is the bridge between the two. Below, each plan is designed for $a = 2$ at confidence 0.90, and
then meets a lot that has the borderline percentile but another life.

:::{dropdown} The code, from `lib/truncated.py`
```{literalinclude} ../../lib/truncated.py
:pyobject: Plan.under
```
:::
"""

# %% tags=["hide-input"]
truths = {
    "Marshall–Olkin, a = 2 (assumed)": life,
    "Marshall–Olkin, a = 0.2": lifetimes.marshall_olkin(0.2),
    "Marshall–Olkin, a = 18": lifetimes.marshall_olkin(18),
    "Weibull, shape 0.7": stats.weibull_min(0.7),
    "Weibull, shape 2": stats.weibull_min(2),
    "log-logistic, shape 2": stats.fisk(2),
    "Birnbaum–Saunders, shape 1": stats.fatiguelife(1),
}
designed = plans.loc[(0.90, 2), [0.7, 1.0, 2.0, 3.5]]
risks = pd.DataFrame(
    {
        name: designed.map(lambda p, g=g: p.under(g).oc(1))
        for name, g in truths.items()
    }
).T
assert np.allclose(risks[1.0], designed[1.0].oc(1))
table(
    risks,
    "The true consumer's risk of plans that promise 0.10, with $c = 2$.",
    formats=".3f",
)
glue(
    flat_risk=risks.loc["Weibull, shape 0.7", 3.5],
    steep_risk=risks[0.7].max(),
)

# %% [markdown]
r"""
A long test is fooled by a life with more early failures than assumed (risk {glue:text}`flat_risk:.2f`), and a
short test by one that wears out more sharply (up to {glue:text}`steep_risk:.2f`). One column is untouched. At
$\delta_0 = 1$ the failure probability is $q$ *by the definition of a quantile*, whatever the life.
**If you can afford to test for the specified life, do: the consumer's protection then needs no model.**
The producer's still depends on the shape.

(percentile-comparison)=
### The paper's closing comparison

The paper ends by comparing its sample sizes with those of plans for the mean, and of percentile
plans for log-logistic and Birnbaum–Saunders lives. We have not seen the tables it cites, so we
compute such plans ourselves. For the mean, replace $G^{-1}(q)$ by the mean of $G$, which here is
$a \ln a/(a-1)$.

:::{dropdown} The code, from `lib/truncated.py`
```{literalinclude} ../../lib/truncated.py
:pyobject: design_mean
```
:::
"""

# %%
mean_sizes = tabulate(truncated.design_mean).map(lambda plan: plan.n)
assert (mean_sizes < sizes).all(axis=None)

# %% tags=["remove-input"]
stretch = life.mean() / life.ppf(0.1)
for_mean = truncated.design_mean(life, time_ratio=1, confidence=0.9, c=2)
twin = truncated.design(life, quantile=0.1, time_ratio=stretch, confidence=0.9, c=2)
assert twin.n == for_mean.n
# A lot with ten times the specified mean, but a life with many early failures.
early = stats.weibull_min(0.5)
tenth_ratio = 10 * early.ppf(0.1) / early.mean() * stretch
assert tenth_ratio < 1
glue(
    stretch=stretch,
    tenth_ratio=tenth_ratio,
    mean_passes=for_mean.under(early).oc(10),
)
glue(tenth_passes=designed[1.0].under(early).oc(tenth_ratio))

# %% [markdown]
r"""
So plans for the mean are indeed smaller at the same time ratio. The reason is that the mean is
{glue:text}`stretch:.1f` times the 10th percentile, and their tests are that much longer. With a known shape
the two kinds of plan are the same plans under different labels.

The paper's warning, that a plan for the mean can pass a lot with a poor percentile, holds once the
shape may vary. Take a Weibull lot of shape 0.5 with ten times the specified mean. Its 10th
percentile is only {glue:text}`tenth_ratio:.2f` of what the buyer expects. The plan for the mean (confidence
0.90, $c = 2$, time ratio 1) passes it with probability {glue:text}`mean_passes:.2f`, the percentile plan with
{glue:text}`tenth_passes:.3f`.

The paper also reports that its samples are smaller than the other two families' for
$\delta_0 \le 1$, and larger for $\delta_0 > 1$. It does not name their shapes, so we try several.
"""

# %% tags=["hide-input"]
families = {"Marshall–Olkin, a = 2": life}
families |= {f"log-logistic, shape {s}": stats.fisk(s) for s in (1, 2, 3)}
families |= {
    f"Birnbaum–Saunders, shape {s}": stats.fatiguelife(s) for s in (0.5, 1, 3)
}
compared = pd.DataFrame(
    [
        [
            truncated.design(g, quantile=0.1, time_ratio=r, confidence=0.9, c=2).n
            for r in time_ratios
        ]
        for g in families.values()
    ],
    list(families),
    time_ratios,
)
assert compared[1.0].nunique() == 1
table(
    compared,
    "The least $n$ for the 10th percentile, at confidence 0.90 and $c = 2$.",
)

# %% tags=["remove-input"]
reverse = compared.loc["log-logistic, shape 1"]
assert reverse[0.7] < compared.iloc[0, 0] and reverse[3.5] > compared.iloc[0, -1]
audit.finding(
    "family-comparison",
    "The comparison of families holds only for some shapes, and never at a time ratio of 1",
    impact="text",
    right=f"At $δ_0 = 1$ every family needs the same sample, here {compared.iloc[0, 2]}. Elsewhere "
    "the paper's ordering holds against lives that wear out more sharply, and reverses against "
    "others, such as the log-logistic of shape 1.",
    consequence="A smaller sample is no reason to choose a family. It comes from assuming more, "
    "and if the assumption is wrong the consumer pays.",
)

# %% [markdown]
r"""
## Exercises

:::{exercise} No failures allowed
:label: percentile-zero
Show that with $c = 0$ the least sample is $\lceil \ln(1 - p^*) / \ln(1 - p) \rceil$, where
$p = p(1)$. Find it for a Weibull life of shape 2, the 5th percentile, a time ratio of 2 and
confidence 0.95.
:::

```{solution-start} percentile-zero
:class: dropdown
```

With $c = 0$ the OC is $(1-p)^n$; set it to at most $1 - p^*$ and take logarithms. For a Weibull
life of shape 2, doubling the time raises the survival probability to the fourth power, so
$1 - p = 0.95^4$.
"""

# %%
by_hand = np.ceil(np.log(0.05) / np.log(0.95**4))
weibull = truncated.design(
    stats.weibull_min(2), quantile=0.05, time_ratio=2, confidence=0.95, c=0
)
assert weibull.n == by_hand
weibull

# %% [markdown]
r"""
```{solution-end}
```

:::{exercise} A small test rig
:label: percentile-rig
The rig holds 20 items. How long must the test run to assure the 10th percentile with confidence
0.90 and $c = 2$, when $a = 2$?
:::

```{solution-start} percentile-rig
:class: dropdown
```

Fix $n$ and solve $L(1) = 0.10$ for the time ratio.
"""


# %%
def excess_risk(time_ratio):
    return (
        truncated.Plan(20, 2, life=life, quantile=0.1, time_ratio=time_ratio).oc(1)
        - 0.10
    )


print(f"{optimize.brentq(excess_risk, 0.1, 10):.2f} times the specified life")

# %% [markdown]
r"""
```{solution-end}
```

:::{exercise} The bearings again
:label: percentile-refit
Design Example 1's plan for the shape that fits the bearings, $a = 18$, and apply it to the first
$n$ bearings in a random order. Then say why this would be poor practice on a real lot.
:::

```{solution-start} percentile-refit
:class: dropdown
```
"""

# %%
refit = truncated.design(
    lifetimes.marshall_olkin(18), quantile=0.1, time_ratio=3, confidence=0.75, c=5
)
print(refit)
print(refit.decide(rng.permutation(bearings.life)[: refit.n], specified_life=20))

# %% [markdown]
r"""
The plan needs fewer items, and its verdict now depends on which bearings are drawn. But a plan
keeps its risks only if it is fixed before the data are seen. Take the shape from earlier lots.

```{solution-end}
```
"""

# %% tags=["remove-input"]
audit.close()
