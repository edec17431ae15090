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
(stepstress-chapter)=
# Raising the stress: a Bayesian plan

So far we have fixed two risks and paid whatever they cost. A manager may ask instead: what does a
wrong decision cost, what does the test cost, and which test makes the total least? Time on the rig
is dear, and a higher voltage makes items fail sooner. But raising it costs money too, and we do not
know exactly how much it speeds things up. Should we raise it only when the first part of the test
has told us little?

:::{admonition} The paper and our verdict
:class: important
**Source.** {cite:t}`stepstress`.

**What reproduces.** The method, its base case, and every verdict in its data analysis. Its headline
holds: an adaptive test is often the best of the three kinds. The gain is small, typically
{glue:text}`median_saving:.2f`% of the total cost.

**What does not.** For {glue:text}`beaten` of the {glue:text}`plan_count` printed plans a better one exists, the plan for the
insulating fluid among them. Several blocks of the tables are miscopied or contradict each other.

Of {glue:text}`checked:,` printed values, {glue:text}`matching:,` match and {glue:text}`differing:,` differ. We report {glue:text}`findings` findings.
:::
"""

# %% tags=["parameters"]
# Settings that you can change if you run this chapter as a notebook.
seed = 2024
lots = 200_000  # simulated lots in each check

# %% tags=["hide-input"]
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
import pandas as pd
from lib import datasets, stepstress
from lib.audit import Audit, Spread, Tie, matches
from lib.display import Slider, explorer, figure, glue, show, table
from lib.stepstress import Plan
from scipy import integrate, optimize, special, stats

audit = Audit("stepstress")
rng = np.random.default_rng(seed)

# %% [markdown]
r"""
(stepstress-test)=
## The adaptive test

Start $n$ items at normal stress. At time $t_1$ count the failures, $d_1$. If there are fewer than
$m$, raise the stress on the survivors. Either way stop at $t_2$, or sooner if all have failed. The
plan $(n, t_1, t_2, m)$ holds two older ones as special cases.

| Kind | $m$ | The paper's name |
|---|---|---|
| unaccelerated: never raise the stress | $0$ | CBSP |
| accelerated: always raise it | $n$ | CBSPA |
| adaptive | any | BSPAA |
"""

# %% tags=["hide-input"]
fig, ax = figure("time", "stress", figsize=(7, 2.8))
ax.plot([0, 2], [0, 0], color="black", linestyle="-")
ax.plot([2, 2, 3.4], [0, 1, 1], color="#D55E00", linestyle="--")
ax.plot([2, 3.4], [0, 0], color="#0072B2", linestyle="-")
ax.plot(2, 0, "ko")
ax.text(1, 0.08, "failure rate λ", ha="center")
ax.text(2.7, 1.08, "if d₁ < m: rate φλ", ha="center")
ax.text(2.7, 0.08, "if d₁ ≥ m: rate λ", ha="center")
ax.text(2, -0.28, "count the failures d₁", ha="center")
ax.set_xticks([0, 2, 3.4], ["0", "t₁", "t₂"])
ax.set_yticks([0, 1], ["normal", "high"])
ax.set_ylim(-0.45, 1.4)
show(
    fig,
    "The adaptive test. Few early failures trigger the higher stress.",
    alt="A level line at normal stress forks at t1: one branch steps up, the other stays level until t2.",
)

# %% [markdown]
r"""
Lives are exponential, with failure rate $\lambda$ at normal stress and $\phi\lambda$ at the high
one. The **cumulative exposure model** says that a survivor carries over only the exposure it has
had. Write $\delta = 1$ if the stress was raised and $0$ if not. An item then survives to time $t$
with probability

$$
S(t) = \exp\!\big(-\lambda\,[\min(t, t_1) + \phi^{\delta} \max(t - t_1, 0)]\big) .
$$ (step-survival)

Each failure contributes its density to the likelihood, and each survivor $S(t_2)$. The exponents
add up. Let $w_1$ be the total running time of all items before $t_1$, $w_2$ the total after it, $d_2$
the failures after it, and $d = d_1 + d_2$. The likelihood is

$$
\lambda^{d}\, \phi^{\delta d_2} \exp\!\big(-\lambda\,[w_1 + \phi^{\delta} w_2]\big) .
$$ (step-likelihood)

So $(w_1, w_2, d_1, d_2)$ is **sufficient**: nothing else about the failure times matters. That the
stress depended on $d_1$ adds no factor, because the rule uses only what was observed.

:::{dropdown} The code, from `lib/stepstress/posterior.py`
```{literalinclude} ../../lib/stepstress/posterior.py
:pyobject: _statistics
```
:::

(stepstress-rule)=
## The decision

We describe our belief about a lot with a **prior**: $\lambda$ is gamma with shape $\alpha$ and rate
$\beta$, and $\phi$ is independent of it and uniform from 1 to $l$. **In this chapter $\alpha$ and
$\beta$ are not risks.** Rejecting a lot costs $C_r$. Accepting it costs an amount that grows with
its failure rate,

$$
h(\lambda) = a_0 + a_1 \lambda + a_2 \lambda^2 .
$$ (step-loss)

Testing costs $C_s$ for each item, less a salvage value $v_s$ for each survivor, $C_t$ for each unit
of time, and $C_a$ for each item that goes to the high stress. Here is the paper's base case.
"""

# %%
base = stepstress.Model(
    prior_shape=3,
    prior_rate=1,
    max_acceleration=10,
    loss=(2, 3, 2),
    rejection_cost=30,
    item_cost=0.5,
    salvage=0.2,
    time_cost=5,
    stress_cost=0.1,
)

# %% [markdown]
r"""
:::{prf:theorem} The Bayes rule
:label: step-bayes
Let $\bar h$ be the posterior mean of $h(\lambda)$, the **posterior loss** (the paper's $\varphi$).
The expected cost is least if we accept exactly when $\bar h \le C_r$.
:::

:::{prf:proof}
Once the data are in, the cost of the test is spent. What remains is $\bar h$ on average if we
accept, and $C_r$ if we reject. Taking the smaller for every outcome minimises the overall mean.
:::

To find $\bar h$, multiply {eq}`step-likelihood` by the prior. For a given $\phi$ the result is again
a gamma in $\lambda$, with shape $\alpha + d$ and rate $\beta + w_1 + \phi^\delta w_2$. Integrating
$\lambda^p$ against it leaves, up to a constant,

$$
H_p = \Gamma(\alpha + d + p) \int_1^l \frac{\phi^{\delta d_2}\; d\phi}{(\beta + w_1 + \phi^{\delta} w_2)^{\alpha + d + p}},
\qquad
\bar h = a_0 + a_1 \frac{H_1}{H_0} + a_2 \frac{H_2}{H_0} .
$$ (step-posterior)

:::{dropdown} The code, from `lib/stepstress/posterior.py`
```{literalinclude} ../../lib/stepstress/posterior.py
:pyobject: posterior_loss
```
```{literalinclude} ../../lib/stepstress/posterior.py
:pyobject: _mean_loss
```
:::

As a check, we draw from the prior and weight each draw by its likelihood.
"""

# %%
data = {"w1": 0.4, "w2": 0.05, "d1": 1, "d2": 2, "raised": True}
rate, factor = rng.gamma(3, size=lots), rng.uniform(1, 10, lots)
weight = rate**3 * factor**2 * np.exp(-rate * (0.4 + factor * 0.05))
sampled = np.average(2 + 3 * rate + 2 * rate**2, weights=weight)
assert np.isclose(sampled, stepstress.posterior_loss(base, **data), rtol=0.01)

# %% [markdown]
r"""
:::{prf:proposition} Result 4.1 in the paper
:nonumber:
:label: step-result
If the stress stayed normal, $H_p = (l - 1)\,\Gamma(\alpha + d + p) / (\beta + w_1 + w_2)^{\alpha + d + p}$.
If it was raised, and $b = \alpha + d_1 + p - 1$ is positive, then

$$
H_p = \frac{\Gamma(d_2 + 1)\,\Gamma(b)}{(\beta + w_1)^{b}\; w_2^{\,d_2 + 1}}
\,\big[I_{x(l)}(d_2 + 1, b) - I_{x(1)}(d_2 + 1, b)\big],
$$ (step-beta)

where $I$ is the beta distribution function and $x(\phi) = \phi w_2/(\beta + w_1 + \phi w_2)$.
:::

:::{prf:proof}
In the first case the integrand of {eq}`step-posterior` is constant. In the second, change the
variable from $\phi$ to $x$; the integrand becomes a multiple of $x^{d_2}(1 - x)^{b-1}$.
:::

`lib` integrates {eq}`step-posterior` numerically instead, since {eq}`step-beta` fails when
$b \le 0$ and loses its digits when $l$ is near 1.
"""


# %%
def closed_form(p, w1=0.4, w2=0.05, d1=1, d2=2):
    b, x = (
        3 + d1 + p - 1,
        np.array([1, 10]) * w2 / (1 + w1 + np.array([1, 10]) * w2),
    )
    front = (
        special.gamma(d2 + 1) * special.gamma(b) / (1 + w1) ** b / w2 ** (d2 + 1)
    )
    return front * np.diff(special.betainc(d2 + 1, b, x))[0]


direct = (
    special.gamma(6)
    * integrate.quad(lambda f: f**2 / (1.4 + 0.05 * f) ** 6, 1, 10)[0]
)
assert np.isclose(closed_form(0), direct)
assert np.isclose(
    2 + (3 * closed_form(1) + 2 * closed_form(2)) / direct,
    stepstress.posterior_loss(base, **data),
)

# %% [markdown]
r"""
(stepstress-region)=
### The shape of the rule

:::{prf:theorem} 3.1 in the paper
:nonumber:
:label: step-monotone
For any increasing $h$, and a uniform prior on $\phi$, the posterior loss falls as $w_1$ or $w_2$
grows, when the rest is fixed.
:::

:::{prf:proof}
Adding $\epsilon$ to $w_1$ multiplies the posterior density of $\lambda$ by $e^{-\epsilon\lambda}$,
which shifts it downwards in the likelihood ratio order. So the mean of an increasing $h$ falls.
The same goes for $w_2$ if the stress stayed normal.

If it was raised, $w_2$ enters through $\psi(\lambda w_2)$, where
$\psi(x) = \int_1^l \phi^{d_2} e^{-\phi x} d\phi$. The slope of $\ln\psi$ in $\ln x$ is minus the
mean of a gamma variable of shape $d_2 + 1$, restricted to the interval from $x$ to $lx$. Both ends
rise with $x$, so that mean rises, and $\ln\psi$ is concave in $\ln x$. Hence a larger $w_2$ again
multiplies the density by a falling function of $\lambda$.
:::

For each pair of counts, then, a falling curve splits the possible $(w_1, w_2)$: lots that ran
longer are accepted.
"""

# %% tags=["hide-input"]
plan = Plan(3, 0.169, 0.238, 2)
counts = [(0, 1), (0, 2), (1, 1), (1, 2)]
fig, axes = figure(
    ["", "", "w₁", "w₁"],
    ["w₂", "", "w₂", ""],
    shape=(2, 2),
    sharex=True,
    sharey=True,
)
w1, w2 = np.meshgrid(np.linspace(0.25, 0.6, 60), np.linspace(0, 0.23, 60))
for ax, (d1, d2) in zip(axes, counts, strict=True):
    loss = stepstress.posterior_loss(base, w1=w1, w2=w2, d1=d1, d2=d2, raised=True)
    assert (np.diff(loss, axis=0) < 0).all() and (np.diff(loss, axis=1) < 0).all()
    ax.contourf(
        w1, w2, loss, [0, 30, 1e3], colors=["#cfe3f1", "#f6d5bf"], hatches=["", "/"]
    )
    x = plan.t1 * np.array([3 - d1, 3, 3, 3 - d1, 3 - d1])
    y = (plan.t2 - plan.t1) * (3 - d1 - d2 * np.array([1, 1, 0, 0, 1]))
    ax.plot(x, y, color="black", linestyle="-")
    ax.set_title(f"d₁ = {d1}, d₂ = {d2}")
show(
    fig,
    "The base case after raising the stress: reject where hatched, accept where plain. The black line "
    "or box holds the totals that the plan (3, 0.169, 0.238, 2) can produce.",
    alt="Four panels, each split by a falling curve with acceptance above it. More failures move the curve up.",
)


# %% tags=["remove-input"]
def two_point_loss(w2):
    """With φ equally likely to be 1 or 10, w1 = 0.5 and four failures under stress."""
    factors = np.array([1, 10])
    rates = 1.5 + factors * w2
    return np.average(
        2 + 3 * 7 / rates + 2 * 56 / rates**2, weights=factors**4 * rates**-7.0
    )


two_kinds = rng.choice([1, 10], lots)
for total in (0.35, 1.0):
    weight = (rate * two_kinds) ** 4 * np.exp(-rate * (0.5 + two_kinds * total))
    assert np.isclose(
        np.average(2 + 3 * rate + 2 * rate**2, weights=weight),
        two_point_loss(total),
        rtol=0.03,
    )
assert two_point_loss(1.0) > two_point_loss(0.35)
audit.finding(
    "monotone-prior",
    "Theorem 3.1 needs a condition on the prior of the acceleration",
    impact="text",
    right="The paper states it for any prior. Let φ be 1 or 10 with equal chances, with $w_1 = 0.5$, $d_1 = 0$ "
    f"and $d_2 = 4$. The posterior loss then rises from {two_point_loss(0.35):.1f} at $w_2 = 0.35$ to "
    f"{two_point_loss(1.0):.1f} at $w_2 = 1$, because the longer time suggests that the stress did nothing. "
    "Weighted sampling confirms both values.",
    consequence="None for the paper's results, which use the uniform prior. With another, the acceptance "
    "region need not lie on one side of a single curve.",
)

# %% [markdown]
r"""
(stepstress-risk)=
## The Bayes risk

The **Bayes risk** of a plan is its expected total cost, over the prior and the data:

$$
R = n\,(C_s - v_s) + v_s\, E[D] + C_t\, E[\tau] + C_a\, n_{as} + E[\min(\bar h, C_r)] .
$$ (step-risk)

Here $D$ is the number of failures, $\tau$ the length of the test and $n_{as}$ the expected number of
items that go to the high stress.

(stepstress-effort)=
### What the test costs

Fix $\lambda$ and $\phi$. Then $d_1$ is binomial, with probabilities $b(d_1)$ and chance of failure
$1 - e^{-\lambda t_1}$. The $k = n - d_1$ survivors start afresh at the rate $\rho = \phi^\delta\lambda$
for a time $s = t_2 - t_1$. The last of $k$ such lives, cut off at $s$, has the mean

$$
T_k(\rho, s) = \int_0^s \big[1 - (1 - e^{-\rho t})^k\big]\, dt = \frac{1}{\rho} \sum_{j=1}^{k} \frac{(1 - e^{-\rho s})^j}{j} ,
$$ (step-last)

as substituting $u = 1 - e^{-\rho t}$ shows. Therefore

$$
\begin{aligned}
E[D] &= \textstyle\sum_{d_1} b(d_1)\, \big[d_1 + k\,(1 - e^{-\rho s})\big], \\
E[\tau] &= T_n(\lambda, t_1) + \textstyle\sum_{d_1} b(d_1)\, T_k(\rho, s), \\
n_{as} &= \textstyle\sum_{d_1 < m} b(d_1)\, k ,
\end{aligned}
$$ (step-effort)

each of which we then average over the prior.

:::{dropdown} The code, from `lib/stepstress/risk.py`
```{literalinclude} ../../lib/stepstress/risk.py
:pyobject: _effort
```
```{literalinclude} ../../lib/stepstress/risk.py
:pyobject: _time_to_last
```
```{literalinclude} ../../lib/stepstress/risk.py
:pyobject: _by_m
```
:::

(stepstress-joint)=
### What the decision costs

The last term of {eq}`step-risk` needs the joint distribution of the statistics.

:::{prf:proposition} The joint density
:label: step-joint
Write $w_1 = (n - d_1)\,t_1 + u$ and $w_2 = (n - d)\,s + v$. Given $\lambda$ and $\phi$, the density of
$(u, v, d_1, d_2)$ is the likelihood {eq}`step-likelihood` times

$$
\frac{n!}{d_1!\, d_2!\, (n - d)!}\;\, t_1^{\,d_1 - 1} g_{d_1}\!\left(\frac{u}{t_1}\right) s^{\,d_2 - 1} g_{d_2}\!\left(\frac{v}{s}\right),
$$ (step-density)

where $g_d$ is the **Irwin–Hall** density, that of a sum of $d$ uniform numbers between 0 and 1. With
no failure in a stage, its total is fixed and its factor drops out.
:::

:::{prf:proof}
The first factor counts the ways to choose which items fail in which stage. The $d_1$ failure times
range over a cube of side $t_1$, and the likelihood depends only on their sum $u$. The slice of the
cube with that sum has the size $t_1^{d_1 - 1} g_{d_1}(u/t_1)$. The second stage is alike.
:::

Accepting every lot would cost $E[h(\lambda)]$. Rejecting saves $\bar h - C_r$ wherever that is
positive. So we average the density over the prior, and integrate the saving over the rejection
region, for each pair of counts. The density $g_d$ is a polynomial between whole numbers. Cut there
and at the boundary, and a few Gauss–Legendre points on each piece are enough.

The paper writes $g_d$, and the sums in {eq}`step-effort`, as series with alternating signs. They are
equal in theory, but their terms grow like $2^n$ or faster and cancel. In our forms every term is
positive.

:::{dropdown} The code, from `lib/stepstress/_savings.py`, `lib/stepstress/_region.py` and `lib/stepstress/risk.py`
```{literalinclude} ../../lib/stepstress/_savings.py
:pyobject: _integrate
```
```{literalinclude} ../../lib/stepstress/_savings.py
:pyobject: savings
```
```{literalinclude} ../../lib/stepstress/_region.py
:pyobject: Region
```
```{literalinclude} ../../lib/stepstress/risk.py
:pyobject: evaluate
```
:::
"""

# %%
result = stepstress.evaluate(base, plan)
print(
    f"risk {result.risk:.5f} = test {result.test_cost:.5f} + decision {result.decision_loss:.5f}"
)

# %% [markdown]
r"""
The check is the experiment itself. We draw lots from the prior, test each and apply the Bayes rule.
The mean cost, duration, failures and items accelerated must all lie within four standard errors.
"""


# %% tags=["hide-input"]
def run_experiment(model, plan):
    rate = rng.gamma(model.prior_shape, 1 / model.prior_rate, (lots, 1))
    lives = rng.exponential(1 / rate, (lots, plan.n))
    d1 = (lives <= plan.t1).sum(axis=1)
    speed = np.where(d1 < plan.m, rng.uniform(1, model.max_acceleration, lots), 1)[
        :, None
    ]
    first, second = (
        lives.clip(max=plan.t1),
        ((lives - plan.t1) / speed).clip(0, plan.t2 - plan.t1),
    )
    failed = (lives <= plan.t1 + speed * (plan.t2 - plan.t1)).sum(axis=1)
    found = {
        "w1": first.sum(1),
        "w2": second.sum(1),
        "d1": d1,
        "d2": failed - d1,
        "raised": d1 < plan.m,
    }
    accept = stepstress.posterior_loss(model, **found) <= model.rejection_cost
    duration, stressed = (first + second).max(axis=1), (d1 < plan.m) * (plan.n - d1)
    cost = np.where(
        accept, np.polyval(model.loss[::-1], rate[:, 0]), model.rejection_cost
    )
    cost += plan.n * model.item_cost - (plan.n - failed) * model.salvage
    cost += duration * model.time_cost + stressed * model.stress_cost
    return {
        "risk": cost,
        "duration": duration,
        "failures": failed,
        "accelerated": stressed,
    }


def confirm(model, plan):
    exact = stepstress.evaluate(model, plan)
    for name, values in run_experiment(model, plan).items():
        assert (
            abs(values.mean() - getattr(exact, name))
            <= 4 * stats.sem(values) + 1e-9
        )
    return exact


for trial in (plan, Plan(30, 0.05, 0.08, 6), Plan(2, 0, 0.067, 2)):
    print(f"{trial}: simulation confirms a risk of {confirm(base, trial).risk:.3f}")


# %% tags=["remove-input"]
def failures_by_series(plan, choose):
    """Appendix A.1's last line for the base case, with or without its binomial coefficient."""
    n, total = plan.n, 0
    for d1, i in zip(*np.tril_indices(n + 1), strict=True):
        factors = np.linspace(1, 10, 2001) if d1 < plan.m else np.ones(2001)
        mean = integrate.simpson(
            (1 + (n - i) * plan.t1 + factors * (plan.t2 - plan.t1)) ** -3.0,
            dx=1 / 2000,
        )
        total += (
            choose(n, d1) * special.comb(d1, i) * (-1) ** (d1 - i) * (n - d1) * mean
        )
    return n - total


assert np.isclose(failures_by_series(plan, special.comb), result.failures)
large = Plan(50, 0.2, 0.4, 25)
audit.finding(
    "four-formulas",
    "Four formulas are wrong as we have them",
    impact="text",
    right="Equation 5 lacks the factor $v_s$ before $E[D]$; with it the base risk is the printed "
    f"{result.risk:.3f}, and without it {result.risk + 0.8 * result.failures:.3f}. In Result 4.1 the exponent of "
    f"$w_1 + β$ is $p + d_1 + α - 1$; the printed $+1$ gives {closed_form(0) / 1.4**2:.1f} for an integral "
    f"that is {direct:.1f}. Section 3.3 swaps the caps on its two cut-offs: $w_1$ is at most $n t_1$ and $w_2$ at "
    r"most $(n - d_1)(t_2 - t_1)$. The last line of A.1 lacks $\binom{n}{d_1}$, and gives "
    f"$E[D] = {failures_by_series(plan, lambda n, k: 1):.3f}$ for {result.failures:.3f}.",
    consequence="The base case is computed rightly, but a reader could not reproduce it from the formulas. Even "
    f"when corrected, the series of A.1 cancels: at $n = 50$ it is off by more than "
    f"{10 ** np.floor(np.log10(abs(failures_by_series(large, special.comb) - stepstress.evaluate(base, large).failures))):,.0f} failures.",
    cause="Our text of the paper is badly garbled here, so any of these may be the extraction's.",
)

# %% [markdown]
r"""
(stepstress-search)=
## Finding the best plan

:::{prf:algorithm} A in the paper
:nonumber:
:label: step-algorithm
For each $n$ up to a limit and each $m$ from 0 to $n$, minimise the Bayes risk over $t_1 \ge 0$ and
$t_2 - t_1 \ge 0$. Keep the best $m$ for each $n$, and then the best $n$, with $n = 0$ as a candidate.
:::

A minimum over all the parts is a minimum over the whole, which is the paper's Theorem 5.1. The hard
part is hidden in the word *minimise*. Each time that a set of counts crosses from "reject" to
"accept", the risk has a ridge, and between the ridges lie separate valleys.
"""

# %% tags=["hide-input"]
rough = replace(base, prior_shape=2, prior_rate=0.6, stress_cost=0)
starts, extras = np.linspace(0.11, 0.23, 49), np.linspace(0.03, 0.09, 33)
surface = stepstress.surface(rough, 4, t1=starts, extra=extras)[..., 4]
fig, (left, right) = figure(
    ["t₁", "t₁"], ["t₂ − t₁", "risk at the best t₂"], shape=(1, 2), figsize=(7, 3.4)
)
shading = left.contourf(
    starts,
    extras,
    surface.T,
    surface.min() + np.linspace(0, 0.036, 13),
    extend="max",
)
fig.colorbar(
    shading, ax=left, label="Bayes risk", format="%.2f", ticks=[27.2, 27.21, 27.22]
)
right.plot(starts, surface.min(axis=1))


def local_minimum(start):
    found = optimize.minimize(
        lambda x: (
            stepstress.evaluate(
                rough, Plan(4, abs(x[0]), abs(x[0]) + abs(x[1]), 4)
            ).risk
        ),
        [start, 0.05],
        method="Nelder-Mead",
    )
    return *abs(found.x), found.fun


for t1, extra, risk in map(local_minimum, (0.13, 0.2)):
    left.plot(t1, extra, "wo", markeredgecolor="black")
    right.plot(t1, risk, "wo", markeredgecolor="black")
show(
    fig,
    "The risk of accelerated plans with $n = 4$, for the first row of the paper's Table 4. Circles show "
    "where a local optimiser stops, from two starts. The paper prints the left one, and the right one is lower.",
    alt="A contour map with two basins, and the profile through them, which has two dips.",
)

# %% [markdown]
r"""
The limit on $n$ matters too. Every item costs at least $C_s - v_s$, and the best plan is no worse than
deciding blind, so the paper bounds $n$ by $\min(E[h], C_r)/(C_s - v_s)$. We can do much better.

:::{prf:proposition} A lower bound for each sample size
:label: step-bound
No plan with $n$ items has a risk below $n\,(C_s - v_s) + K_n$, where $K_n$ is the expected cost of the
best decision after seeing all $n$ lives at normal stress.
:::

:::{prf:proof}
From the complete lives we could draw a $\phi$ from its prior and replay any plan's test exactly. So the
best decision from the complete lives is at least as good as that plan's. The other terms of
{eq}`step-risk` are not negative.
:::

:::{dropdown} The code, from `lib/stepstress/risk.py`
```{literalinclude} ../../lib/stepstress/risk.py
:pyobject: lower_bound
```
:::

`design` drops every $n$ whose bound is above the best risk so far. For the others it scans a grid of
times that includes $t_1 = 0$, from coarse to fine, for all $m$ at once. It skips grid points that
were so poor with fewer items that they could hardly recover. Then it polishes every dip that comes
near the best. **The bound is a proof; the rest is a search**, and could in principle miss a narrow
valley.

:::{dropdown} The code, from `lib/stepstress/search.py`
```{literalinclude} ../../lib/stepstress/search.py
:pyobject: design
```
```{literalinclude} ../../lib/stepstress/search.py
:pyobject: _Search.minima
```
```{literalinclude} ../../lib/stepstress/search.py
:pyobject: _Search.finalists
```
:::
"""

# %%
best = stepstress.design(base)
print(f"n = {best.n}, t1 = {best.t1:.3f}, t2 = {best.t2:.3f}, m = {best.m}")

# %% tags=["remove-input"]
glue(
    paper_bound=int(30 / (0.5 - 0.2) + 1e-9),
    our_bound=max(
        n for n in range(101) if stepstress.lower_bound(base, n) < result.risk
    ),
)

# %% [markdown]
r"""
For the base case the paper's bound allows {glue:text}`paper_bound` items, and ours {glue:text}`our_bound`.

(stepstress-tables)=
## The tables

We put two questions to every row.

- **Is the printed plan the best?** Columns $n$, $t_1$, $t_2$ and $m$ hold the optimum that `design`
  finds from the model alone.
- **Does the printed plan have the printed results?** Columns $E[\tau]$, $E[D]$ and the risk evaluate
  the *printed* plan, allowing for the rounding of its times. So do the relative risk savings of the
  adaptive plan, RRS₁ over the unaccelerated plan and RRS₂ over the accelerated one.

The unaccelerated plan does not depend on $C_a$, so the paper prints it once for each block.
"""

# %% tags=["hide-input"]
kinds = {"BSPAA": "adaptive", "CBSP": "unaccelerated", "CBSPA": "accelerated"}
shown_for = {
    "BSPAA": ["n", "t₁", "t₂", "m"],
    "CBSP": ["n", "t₁"],
    "CBSPA": ["n", "t₁", "t₂"],
}
measures = {"E[τ]": "duration", "E[D]": "failures", "risk": "risk"}
evaluate = cache(stepstress.evaluate)


@cache
def optimum(model, kind):
    if kind == "unaccelerated" and model.stress_cost:
        return optimum(replace(model, stress_cost=0), kind)
    return stepstress.design(model, kind=kind, progress=lambda line: None)


def printed_plan(row, name):
    n, t1 = int(row[f"{name} n"]), float(row[f"{name} t₁"])
    m = (
        {"CBSP": 0, "CBSPA": n}.get(name)
        if name != "BSPAA"
        else int(row["BSPAA m"][-1])
    )
    return Plan(n, t1, float(row.get(f"{name} t₂", t1)), m)


def within_rounding(model, plan):
    """The plan's results, then those at each corner of its rounded times."""
    moves = product(
        (-5e-4, 5e-4) if plan.t1 else (0,), (-5e-4, 5e-4) if plan.n else (0,)
    )
    corners = [
        replace(plan, t1=min(plan.t1 + a, plan.t2 + b), t2=plan.t2 + b)
        for a, b in moves
    ]
    return [evaluate(model, nearby) for nearby in (plan, *corners)]


def spread(values):
    return Spread(values[0], min(values), max(values))


def plan_cells(plan):
    # With t1 = 0 nothing has failed yet, so every m from 1 to n is the same plan.
    same = (*range(1, plan.n + 1), f"1-{plan.n}") if plan.t1 == 0 < plan.m else ()
    return {
        "n": plan.n,
        "t₁": round(plan.t1, 4),
        "t₂": round(plan.t2, 4),
        "m": Tie(plan.m, same),
    }


compared = {}  # (table, row, kind): the model, the printed plan and ours


def audit_row(item, model, row, whole_row):
    """Cells for what `row` prints. `whole_row` adds the plans that it shares with other rows."""
    cells, risks = {}, {}
    for name, kind in kinds.items():
        results = within_rounding(model, printed_plan(whole_row, name))
        risks[name] = spread([r.risk for r in results])
        ours = plan_cells(optimum(model, kind))
        cells |= {(name, column): ours[column] for column in shown_for[name]}
        cells |= {
            (name, c): spread([getattr(r, field) for r in results])
            for c, field in measures.items()
        }
        if f"{name} n" in row:
            compared[item, row.name, name] = (
                model,
                printed_plan(whole_row, name),
                optimum(model, kind),
            )
    for column, name in (("RRS₁", "CBSP"), ("RRS₂", "CBSPA")):
        a, b = risks["BSPAA"], risks[name]
        ratios = a.value / b.value, a.high / b.low, a.low / b.high
        cells["saving (%)", column] = Spread(
            *(round(100 * (1 - ratio), 5) + 0.0 for ratio in ratios)
        )
    return {
        key: value if " ".join(key) in row else None for key, value in cells.items()
    }


both = audit.printed("Table 2").join(audit.printed("Table 3")).iloc[0]
for item, caption in {
    "Table 2": "The adaptive plan.",
    "Table 3": "The two conventional plans.",
}.items():
    cells = audit_row(item, base, audit.printed(item).iloc[0], both)
    audit.table(
        item,
        pd.DataFrame(
            {key: [v] for key, v in cells.items() if v is not None}, ["base"]
        ),
        caption,
    )
audit.values(
    "Section 6.1", {"risk quoted in the text": result.risk}, "The base case again."
)

# %% [markdown]
r"""
The base case reproduces. Tables 4 to 10 change one thing at a time. They are wide, and scroll
sideways.
"""

# %% tags=["hide-input"]
three, only_free = (0, 0.1, 0.2), (0,)
priors = dict.fromkeys([(2, 0.6), (2, 0.8), (2, 1)], three) | {
    (2, 1.2): only_free,
    (2.5, 0.6): only_free,
}
priors |= {
    (2.5, 0.8): three,
    (2.5, 1): three,
    (2.5, 1.2): only_free,
    (3, 0.8): only_free,
}
priors |= {(3, 1): three, (3, 1.2): three, (3.5, 1): only_free, (3.5, 1.2): three}
studies = {  # what varies, how it changes the base model, and the stress costs tried for each value
    "Table 4": (
        ["α", "β"],
        lambda a, b: {"prior_shape": a, "prior_rate": b},
        priors,
    ),
    "Table 5": (
        ["Cₜ"],
        lambda c: {"time_cost": c},
        {1: (0, 0.1), 2: three, 5: three, 7: three},
    ),
    "Table 6": (
        ["Cₜ"],
        lambda c: {"time_cost": c, "salvage": 0},
        dict.fromkeys([1, 2, 5, 7], three),
    ),
    "Table 7": (
        ["Cᵣ"],
        lambda c: {"rejection_cost": c},
        {c: three if 20 < c < 60 else only_free for c in range(10, 61, 10)},
    ),
    "Table 8": (
        ["l"],
        lambda top: {"max_acceleration": top},
        dict.fromkeys([10, 20, 50, 100], three),
    ),
    "Table 9": (
        ["a₀"],
        lambda a: {"loss": (a, 3, 2)},
        dict.fromkeys([0, 1, 2, 3, 5], three) | {10: only_free},
    ),
    "Table 10": (
        ["a₁"],
        lambda a: {"loss": (2, a, 2)},
        dict.fromkeys([0, 1, 2, 3], three) | {5: only_free},
    ),
}
captions = [
    "The prior.",
    "The cost of time.",
    "The cost of time, with no salvage.",
    "The cost of rejection.",
]
captions += [
    "The largest acceleration.",
    "The constant of the loss.",
    "The linear term of the loss.",
]
models = {}
for (item, (names, change, blocks)), caption in zip(
    studies.items(), captions, strict=True
):
    keys = [
        (*np.atleast_1d(value).tolist(), cost)
        for value, costs in blocks.items()
        for cost in costs
    ]
    printed, rows = audit.printed(item), []
    for (*value, cost), (label, row) in zip(keys, printed.iterrows(), strict=True):
        models[item, label] = replace(base, **change(*value), stress_cost=cost)
        rows.append(
            audit_row(
                item, models[item, label], row.dropna(), printed.ffill().loc[label]
            )
        )
    frame = pd.DataFrame(
        rows, pd.MultiIndex.from_tuples(keys, names=[*names, "Cₐ"]), dtype=object
    )
    audit.table(
        item,
        frame.set_axis(pd.MultiIndex.from_tuples(frame.columns), axis=1),
        caption,
        fold=True,
    )

# %% [markdown]
r"""
However a printed plan was found, ours should never be worse.
"""

# %%
gains = pd.Series(
    {
        key: evaluate(m, theirs).risk - evaluate(m, ours).risk
        for key, (m, theirs, ours) in compared.items()
    }
)
assert gains.min() > -1e-6
print(
    f"{(gains > 0.001).sum()} of {len(gains)} printed plans can be improved by more than 0.001"
)


# %% tags=["hide-input"]
def text(plan):
    return f"({plan.n}, {plan.t1:.3f}, {plan.t2:.3f}, {plan.m})"


beaten = {
    (item.split()[1], row, name): [
        text(theirs),
        evaluate(model, theirs).risk,
        text(ours),
        evaluate(model, ours).risk,
    ]
    for (item, row, name), (model, theirs, ours) in compared.items()
    if gains[item, row, name] > 0.001
}
table(
    pd.DataFrame(
        beaten.values(),
        pd.MultiIndex.from_tuples(beaten, names=["table", "row", "kind"]),
        ["printed plan", "its true risk", "our plan", "its risk"],
    ),
    "The printed plans that can be improved, beside ours.",
    formats=".3f",
    fold=True,
)

# %% [markdown]
r"""
(stepstress-findings)=
### What the differences come to

First come the plans that are not the best, then the blocks that are miscopied, then single cells.
Where we name a plan, the simulated experiment has confirmed its results.
"""


# %% tags=["remove-input"]
def plans_under(finding):
    cells = audit.entries(finding)
    return list(
        dict.fromkeys(
            zip(cells.item, cells.row, cells.column.str.split().str[0], strict=True)
        )
    )


def largest_error(finding):
    cells = audit.entries(finding)
    return abs(cells.printed.astype(float) - cells.computed.astype(float)).max()


blind = gains[plans_under("test-beats-no-test")]
model, _, ours = compared[blind.idxmax()]
audit.finding(
    "test-beats-no-test",
    "Some lots that the paper rejects untested are worth testing",
    impact="decision",
    right=f"In {len({key[:2] for key in blind.index})} rows a small test beats no sampling. For {blind.idxmax()[1]} in "
    f"{blind.idxmax()[0]} the plan {text(ours)} has the risk {confirm(model, ours).risk:.3f}, not 30.",
    consequence="A reader would reject every such lot, good ones included, where one item could save some.",
    cause="The best of these plans lie on the edge $t_1 = 0$, which a local search can easily miss.",
)
missed = gains[plans_under("not-the-optimum")]
model, theirs, ours = compared[missed.idxmax()]
assert (missed > 0.001).all()
audit.finding(
    "not-the-optimum",
    "Many printed plans are not the best of their kind",
    impact="decision",
    right=f"Beyond the blocks named below, {len(missed)} plans can be improved by more than 0.001. The largest gap is in "
    f"{missed.idxmax()[0]}: {text(ours)} has the risk {confirm(model, ours).risk:.3f}, and the printed {text(theirs)} has "
    f"{confirm(model, theirs).risk:.3f}.",
    consequence=f"Usually little money: the median gap is {missed.median():.3f}. But that is as large as the gain from "
    "adapting, so the tables cannot be trusted to rank the three kinds.",
    cause="At least some are local minima, like the one in the figure above.",
)
close = gains[plans_under("nearly-optimal")]
assert (close <= 0.001).all()
audit.finding(
    "nearly-optimal",
    "Other plans differ from the optimum but are as good",
    impact="number",
    right=f"{len(close)} plans differ from ours, mostly in the last digit of a time.",
    consequence=f"None: their risk is within {close.max():.4f} of the least.",
    cause="The risk is very flat near its minimum.",
)

# %% tags=["remove-input"]
again = compared["Table 7", "Cᵣ=30, Cₐ=0.1", "BSPAA"][1]
audit.finding(
    "second-base-case",
    "Tables 7 to 10 carry a second base case, which contradicts Tables 2 to 5",
    impact="decision",
    right=f"The base model has one optimum, {text(best)}, with the risk {result.risk:.3f}. The later tables print "
    f"{text(again)} with 27.700; its true risk is {confirm(base, again).risk:.3f}. The conventional plans differ too, "
    "and Table 8 repeats the unaccelerated one in every block.",
    consequence="These plans are worse than the earlier ones, and each table's trend is bent at its base row.",
)
free, paid = (f"a₀=0, Cₐ={cost}" for cost in (0, 0.1))
exchanged = [
    matches(
        audit.printed("Table 9").loc[row, f"{name} risk"],
        spread(
            [
                r.risk
                for r in within_rounding(
                    models["Table 9", other], compared["Table 9", row, name][1]
                )
            ]
        ),
    )
    for row, other in ((free, paid), (paid, free))
    for name in ("BSPAA", "CBSPA")
]
audit.finding(
    "swapped-rows",
    "The first two rows of Table 9 are swapped",
    impact="decision",
    right="The first belongs to $C_a = 0.1$ and the second to $C_a = 0$.",
    consequence="Each row recommends the other's plan, and dearer stress seems to lower the risk.",
    cause="Exchanging the two stress costs gives all four printed risks.",
    shown=all(exchanged),
)
high = audit.entries("a0-of-five").query("column.str.endswith('risk')")
high = high.printed.astype(float) - high.computed.astype(float)
confirm(*compared["Table 9", "a₀=5, Cₐ=0", "BSPAA"][:2])
audit.finding(
    "a0-of-five",
    "The block for a₀ = 5 in Table 9 does not belong to its model",
    impact="decision",
    right=f"Every printed risk is {high.min():.2f} to {high.max():.2f} above that of its own plan, and no plan is the best.",
    consequence="Testing looks barely worth while there, when it is clearly so.",
)
audit.finding(
    "large-acceleration",
    "Table 8 is unreliable for l = 50 and l = 100",
    impact="decision",
    right=f"The last row for $l = 50$ repeats that for $l = 20$. For $l = 100$ and $C_a = 0.1$ the printed plan has the risk "
    f"{confirm(*compared['Table 8', 'l=100, Cₐ=0.1', 'BSPAA'][:2]).risk:.3f}, not 27.536, and the next row is off likewise. That "
    "last row is labelled $C_a = 0$; from its place we read 0.2.",
    consequence=f"These plans cost up to {gains['Table 8'].max():.2f} more than the best.",
)
audit.finding(
    "copied-block",
    "The block for a₁ = 2 in Table 10 holds cells from elsewhere",
    impact="decision",
    right="Its unaccelerated plan is that of the second base case, with a risk from Table 9. Its first row, labelled "
    "$C_a = 0.1$ where we read 0, repeats the accelerated plan of the second.",
    consequence="The conventional plans there are not the best, and their risks are not their own.",
)
audit.finding(
    "rejection-twenty",
    "Table 7 prints a risk of 10 for a rejection cost of 20",
    impact="number",
    right="Rejecting without a test costs 20, as the paper's text says.",
    consequence="The decision is right and its cost is halved.",
    cause="The row repeats the one above it.",
    shown=audit.printed("Table 7").iloc[0].equals(audit.printed("Table 7").iloc[1]),
)

# %% tags=["remove-input"]
confirm(*compared["Table 8", "l=50, Cₐ=0", "BSPAA"][:2])
audit.finding(
    "stray-effort",
    "Some expected durations and failure counts are not those of their plans",
    impact="number",
    right=f"They are off by up to {largest_error('stray-effort'):.2f}. Most failure counts in Table 8 are too low.",
    consequence="A laboratory would misjudge its workload. The risks beside them are mostly right.",
)
audit.finding(
    "stray-risks",
    "Some risks are not those of their plans",
    impact="number",
    right="Our values stand in the marked cells. Several are off only in the last digit. The largest gap is a 20.40 "
    "in Table 4, for a lot that is rejected untested at a cost of 30.",
    consequence="Comparisons within those rows can mislead.",
)


def follows_from_its_row(cell):
    row = (
        both
        if cell.item == "Table 3"
        else audit.printed(cell.item).ffill().loc[cell.row]
    )
    ours, other = (
        float(row["BSPAA risk"]),
        float(row["CBSP risk" if "₁" in cell.column else "CBSPA risk"]),
    )
    saving = 100 * (1 - ours / other)
    return matches(
        cell.printed, Spread(saving, saving - 0.1 / other, saving + 0.1 / other)
    )


audit.finding(
    "inherited-savings",
    "Savings computed from wrong risks are wrong too",
    impact="number",
    right="The marked cells give the savings between the printed plans' true risks.",
    consequence=f"They are off by up to {largest_error('inherited-savings'):.2f} percentage points.",
    cause="The risks printed in each row give its printed saving.",
    shown=all(
        map(follows_from_its_row, audit.entries("inherited-savings").itertuples())
    ),
)
assert not any(
    map(follows_from_its_row, audit.entries("stray-savings").itertuples())
)
audit.finding(
    "stray-savings",
    "Other savings contradict their own rows",
    impact="number",
    right="These follow neither from the true risks nor from those printed beside them.",
    consequence=f"They are off by up to {largest_error('stray-savings'):.2f} percentage points, more than most true savings.",
)

# %% tags=["remove-input"]
same_size, ordered, reverse, adaptive_savings = 0, 0, 0, []
for item in studies:
    for _, row in audit.printed(item).ffill().iterrows():
        if len({row[f"{name} n"] for name in kinds}) == 1 and row["BSPAA n"] != "0":
            durations, failures = (
                [float(row[f"{name} {c}"]) for name in ("CBSP", "BSPAA", "CBSPA")]
                for c in ("E[τ]", "E[D]")
            )
            same_size += 1
            ordered += durations == sorted(durations) and failures == sorted(
                failures, reverse=True
            )
            reverse += durations == sorted(
                durations, reverse=True
            ) and failures == sorted(failures)
        if 0 < int(row["BSPAA m"][-1]) < int(row["BSPAA n"]):
            adaptive_savings.append(float(row["saving (%) RRS₁"]))
audit.finding(
    "claimed-ordering",
    "Two summaries of the tables do not describe them",
    impact="text",
    right="With equal sample sizes, the paper has the unaccelerated test shortest and the accelerated one longest, with failures "
    f"in the opposite order. That holds in {ordered} of the {same_size} such printed rows; the reverse holds in {reverse}. It also puts RRS₁ above "
    f"1.2% for strictly adaptive plans, which is so in {sum(s > 1.2 for s in adaptive_savings)} of {len(adaptive_savings)} rows.",
    consequence="A reader would expect acceleration to lengthen the test, and would overrate the saving.",
    cause="The inequality signs may be garbled in our copy of the text.",
)
glue(beaten=(gains > 0.001).sum(), plan_count=len(gains))

# %% [markdown]
r"""
(stepstress-worth)=
## What is adapting worth?

From here on we use only our own optima. First, how the least risk responds to each input.
"""

# %% tags=["hide-input"]
fig, axes = figure("", ["least risk", ""] * 3, shape=(3, 2), figsize=(7, 6.6))
sweeps = {
    "prior rate β, for α = 3": ([0.8, 1, 1.2], studies["Table 4"][1], 3),
    "cost of time": ([1, 2, 5, 7], studies["Table 5"][1]),
    "cost of rejection": ([10, 20, 30, 40, 50, 60], studies["Table 7"][1]),
    "largest acceleration l": ([10, 20, 50, 100], studies["Table 8"][1]),
    "loss constant a₀": ([0, 1, 2, 3, 5, 10], studies["Table 9"][1]),
    "linear loss a₁": ([0, 1, 2, 3, 5], studies["Table 10"][1]),
}
for ax, (name, (values, change, *fixed)) in zip(axes, sweeps.items(), strict=True):
    for kind, marker in zip(kinds.values(), "o^s", strict=True):
        swept = [
            replace(base, **change(*fixed, value), stress_cost=0)
            for value in values
        ]
        risks = [evaluate(model, optimum(model, kind)).risk for model in swept]
        ax.plot(
            values,
            risks,
            marker=marker,
            markersize=3,
            label=kind if ax is axes[0] else None,
        )
    ax.set_xlabel(name)
show(
    fig,
    "The least Bayes risk of each kind when stress is free. The inputs matter far more than the kind of test.",
    alt="Six panels of three nearly coincident curves. Risk rises with every cost, and falls slightly with acceleration.",
)

# %% tags=["hide-input"]
distinct = list(dict.fromkeys(models.values()))
least = pd.DataFrame(
    [
        {kind: evaluate(m, optimum(m, kind)).risk for kind in kinds.values()}
        for m in distinct
    ]
)
saving = 100 * (
    1 - least.adaptive / least[["unaccelerated", "accelerated"]].min(axis=1)
)
strict = np.array(
    [0 < optimum(m, "adaptive").m < optimum(m, "adaptive").n for m in distinct]
)
assert saving.min() > -1e-4
assert not any(
    s
    for s, m in zip(strict, distinct, strict=True)
    if m.stress_cost == m.salvage == 0
)
stress_costs = np.linspace(0, 0.25, 11)
fig, (left, right) = figure(
    ["cost of stress per item", "saving from adapting (%)"],
    ["least risk", "models"],
    shape=(1, 2),
)
for kind in kinds.values():
    swept = [replace(base, stress_cost=round(cost, 3)) for cost in stress_costs]
    left.plot(
        stress_costs,
        [evaluate(m, optimum(m, kind)).risk for m in swept],
        label=kind,
    )
right.hist(saving[strict], 12, edgecolor="white")
show(
    fig,
    "Left: the base case as stress gets dearer. Right: the saving over the better conventional plan, in the models "
    "where the best plan is strictly adaptive.",
    alt="The adaptive curve runs just under the accelerated one until it meets the level unaccelerated one. Most savings are near a tenth of a per cent.",
)
glue(
    model_count=len(distinct),
    strict_count=strict.sum(),
    median_saving=saving[strict].median(),
    top_saving=saving.max(),
)
glue(
    by_testing=100 * (1 - evaluate(base, optimum(base, "unaccelerated")).risk / 30)
)
glue(by_stress=100 * (1 - least.accelerated / least.unaccelerated).max())

# %% [markdown]
r"""
The tables hold {glue:text}`model_count` distinct models. A strictly adaptive plan, with $0 < m < n$, is the best
in {glue:text}`strict_count` of them. There it saves a median {glue:text}`median_saving:.2f`% over the better conventional
plan, and never more than {glue:text}`top_saving:.2f`%. For scale, testing at all saves {glue:text}`by_testing:.1f`% in the
base case, and acceleration saves up to {glue:text}`by_stress:.1f`%.

Adapting pays when raising the stress is worth while but not free, because it costs money or destroys
items that had salvage value. It spares that cost when early failures have already condemned the lot.
If stress is free and survivors are worthless, it gains nothing in these tables; if stress is dear,
never raise it. **Design all three kinds, and choose the adaptive one only if its saving pays for a
more complicated procedure.**
"""

# %% tags=["hide-input"]
extras = np.linspace(0, 0.2, 26)


def risk_frame(n, t1):
    risks = stepstress.surface(base, n, t1=[t1], extra=extras)[0]
    curves = {
        "best m": risks.min(axis=1),
        "never raise (m = 0)": risks[:, 0],
        "always raise (m = n)": risks[:, n],
    }
    at, m = np.unravel_index(risks.argmin(), risks.shape)
    return (
        curves,
        f"least risk {risks.min():.3f}\nat t₂ − t₁ = {extras[at]:.3f}, m = {m}",
    )


explorer(
    risk_frame,
    x=extras,
    xlabel="length of the second stage, t₂ − t₁",
    ylabel="Bayes risk",
    ylim=(27.5, 29.5),
    caption="The base case. Rejecting without a test costs 30; see how many plans come close to the best.",
    n=Slider("items n", range(1, 8), 3),
    t1=Slider("first stage t₁", (np.arange(16) / 50).tolist(), 0.16),
)

# %% [markdown]
r"""
(stepstress-fluid)=
## The insulating fluid

The paper ends with breakdown times of an insulating fluid, at a normal 30 kV and a high 36 kV. It
uses them to set a prior, and supplies costs of its own.
"""

# %% tags=["hide-input"]
breakdowns = datasets.load("fluid").groupby("kilovolts").time
listing = breakdowns.agg(
    lambda times: ", ".join(f"{t:.2f}" for t in times)
).rename_axis("kV")
table(
    pd.DataFrame(
        index=pd.MultiIndex.from_arrays(
            [listing.index, listing], names=["kV", "breakdown times"]
        )
    ).assign(items=breakdowns.size().to_numpy()),
    "Table 11. The data.",
)

# %%
fluid = stepstress.Model(
    prior_shape=1.3,
    prior_rate=100,
    max_acceleration=30,
    loss=(2, 700, 80_000),
    rejection_cost=30,
    item_cost=0.4,
    salvage=0.2,
    time_cost=0.05,
    stress_cost=0.1,
)
ours, theirs = stepstress.design(fluid), Plan(4, 18.29, 28.29, 2)

# %% tags=["hide-input"]
normal, stressed = breakdowns.mean()
values = {
    "mean at 30 kV": normal,
    "mean at 36 kV": stressed,
    "failure rate": 1 / normal,
    "acceleration": normal / stressed,
}
values |= {
    "n": ours.n,
    "t₁": round(ours.t1, 2),
    "t₂": round(ours.t2, 2),
    "m": ours.m,
}
audit.values("Section 7", values, "The estimates and the best plan.")

# %% tags=["remove-input"]
shorter = replace(theirs, t2=theirs.t2 - 1)
assert evaluate(fluid, shorter).risk < evaluate(fluid, theirs).risk
audit.finding(
    "fluid-plan",
    "The plan for the insulating fluid is not the best, even locally",
    impact="decision",
    right=f"The plan ({ours.n}, {ours.t1:.2f}, {ours.t2:.2f}, {ours.m}) has the risk {confirm(fluid, ours).risk:.3f}, and the printed one "
    f"{confirm(fluid, theirs).risk:.3f}. Merely ending the printed test one unit sooner gives {evaluate(fluid, shorter).risk:.3f}.",
    consequence=f"The printed plan is beaten even by the best test with no acceleration, at {evaluate(fluid, optimum(fluid, 'unaccelerated')).risk:.3f}.",
    cause="Its second stage lasts exactly 10, which suggests a limit or a starting value in the search.",
)

# %% [markdown]
r"""
Table 12 applies the printed plan to seven simulated samples. Here is its third.

:::{dropdown} The code, from `lib/stepstress/posterior.py`
```{literalinclude} ../../lib/stepstress/posterior.py
:pyobject: decide
```
:::
"""

# %%
print(stepstress.decide(fluid, theirs, [10.20, 19.44, 20.02]))

# %% tags=["hide-input"]
samples = [
    [18.76, 19.58, 20.00, 23.56],
    [6.83, 7.97, 24.72],
    [10.20, 19.44, 20.02],
    [5.97, 7.90],
    [15.62, 18.98, 19.74, 21.78],
    [20.09, 20.58, 21.81, 23.49],
    [14.84, 21.55, 21.75, 28.11],
]
rows = []
for times in samples:
    # The times are printed to two decimals, and each statistic is monotone in all of them.
    found = [
        stepstress.decide(fluid, theirs, np.add(times, shift))
        for shift in (0, -0.005, 0.005)
    ]
    rows.append(
        {
            "d₁": found[0].d1,
            "stress raised": "Yes" if found[0].raised else "No",
            "d₂": found[0].d2,
        }
        | {"w₁": spread([f.w1 for f in found]), "w₂": spread([f.w2 for f in found])}
        | {
            "loss − Cᵣ": spread([f.loss - 30 for f in found]),
            "accept": int(found[0].accepted),
        }
    )
audit.table(
    "Table 12",
    pd.DataFrame(rows, pd.RangeIndex(1, 8, name="set")),
    "The verdicts on seven samples.",
)
table(
    pd.DataFrame(
        [[*t, *[np.nan] * (4 - len(t))] for t in samples],
        pd.RangeIndex(1, 8, name="set"),
        ["y₁", "y₂", "y₃", "y₄"],
    ),
    "The failure times of Table 12.",
    formats=".2f",
    fold=True,
)

# %% [markdown]
r"""
### Another loss

The paper motivates its loss by a warranty: each item that fails before time $L$ costs $C$, so
$h(\lambda) = C\,(1 - e^{-\lambda L})$. Our quadrature of the risk needs a quadratic, but the rule and
the simulation take any increasing loss. At normal stress the posterior is gamma, and the mean of
$e^{-\lambda L}$ has a closed form, which gives a check.

:::{dropdown} The code, from `lib/stepstress/simulation.py`
```{literalinclude} ../../lib/stepstress/simulation.py
:pyobject: simulate
```
:::
"""

# %%
warranty = replace(base, loss=lambda rate: 60 * (1 - np.exp(-rate * 0.25)))
decision = stepstress.decide(warranty, plan, [0.05, 0.12])
posterior_rate = 1 + decision.w1 + decision.w2
assert np.isclose(
    decision.loss, 60 * (1 - (posterior_rate / (posterior_rate + 0.25)) ** 5)
)
print(decision)

# %%
run = stepstress.simulate(warranty, plan, lots=lots, seed=seed)
print(f"Bayes risk {run.risk:.2f}, with a standard error of {run.error:.2f}")

# %% [markdown]
r"""
## Exercises

:::{exercise} The risks it does not promise
:label: step-oc
A Bayesian plan has an OC curve too. How often does the base plan reject a good lot with $\lambda = 1.5$,
and accept a bad one with $\lambda = 6$?
:::

```{solution-start} step-oc
:class: dropdown
```
"""

# %%
good, bad = (
    stepstress.simulate(base, plan, rate=rate).acceptance for rate in (1.5, 6)
)
print(f"producer's risk {1 - good:.2f}, consumer's risk {bad:.2f}")

# %% [markdown]
r"""
The producer's risk is far above the usual 0.05, even for lots this far apart. With these costs, more certainty is not worth its price. If a
contract names the risks, this is the wrong kind of plan.

```{solution-end}
```

:::{exercise} The most a test could be worth
:label: step-perfect
In the base case, what would you pay to be told $\lambda$ exactly? How much of that does the best plan
gain, after its own cost?
:::

```{solution-start} step-perfect
:class: dropdown
```
"""

# %%
rates = rng.gamma(3, size=lots)
perfect = stepstress.lower_bound(base)
assert abs(np.minimum(2 + 3 * rates + 2 * rates**2, 30).mean() - perfect) < 0.1
print(
    f"perfect knowledge is worth {30 - perfect:.2f}; the best plan gains {30 - result.risk:.2f}"
)

# %% [markdown]
r"""
```{solution-end}
```

:::{exercise} Higher stakes
:label: step-stakes
Multiply the loss and the rejection cost of the base case by 5, and design again. Why does the
acceleration lose its appeal?
:::

```{solution-start} step-stakes
:class: dropdown
```
"""

# %%
serious = replace(base, loss=(10, 15, 10), rejection_cost=150)
for kind in kinds.values():
    found = stepstress.design(serious, kind=kind, progress=lambda line: None)
    print(
        f"{kind}: {text(found)}, risk {stepstress.evaluate(serious, found).risk:.2f}"
    )

# %% [markdown]
r"""
However many items fail under stress, they pin down only $\phi\lambda$; $\lambda$ itself must be learnt at
normal stress. So when the decision matters more, it pays to wait there.

```{solution-end}
```
"""

# %% tags=["remove-input"]
audit.close()
