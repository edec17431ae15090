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
(choosing)=
# Choosing a plan

Each chapter had its own product and its own requirement. Here all five methods meet one. We ask what
each costs when its assumptions hold, and what becomes of its promises when they do not.

**The product** is a pump. A good lot has a median life of 2,000 hours and should pass 95% of the
time. A bad lot has half that, and should pass at most 10% of the time. We use the median because every
model in the book has one.
"""

# %% tags=["parameters"]
# Settings that you can change if you run this chapter as a notebook.
seed = 5
lots = 20_000  # simulated lots for each risk
good, bad = 2000, 1000  # median lives in hours

# %% tags=["hide-input"]
import numpy as np
import pandas as pd
from lib import (
    attributes,
    exponential,
    interval,
    lifetimes,
    stepstress,
    truncated,
    wiener,
)
from lib.display import figure, glue, show, table
from scipy import optimize, stats

rng = np.random.default_rng(seed)
risks = {"alpha": 0.05, "beta": 0.10}

# %% [markdown]
r"""
## Five methods, one requirement

No single life satisfies all five models, so each plan is designed under its own.

**Classical.** Lives are exponential, with a mean of the median over $\ln 2$. We put enough pumps on
test to finish in about 500 hours, and replace those that fail.
"""

# %%
timed = exponential.design_timed(
    mean_good=good / np.log(2), mean_bad=bad / np.log(2), **risks
)
benches = round(timed.total_time / (bad / 2))
clock = timed.total_time / benches

# %% [markdown]
r"""
**Percentile.** Lives are Marshall–Olkin with shape 2. One plan stops at 500 hours. Another runs for
the whole of the bad lot's median.
"""

# %%
short, full = (
    truncated.design_two_point(
        lifetimes.marshall_olkin(2),
        quantile=0.5,
        time_ratio=ratio,
        quality_ratio=good / bad,
        **risks,
    )
    for ratio in (0.5, 1)
)

# %% [markdown]
r"""
**Wear.** Suppose that a pump's leakage can be measured, grows as a Wiener process and means failure at 1.
We choose $\sigma$ so that a bad lot's lives vary by about 30%, find the drift that gives each median, and
test for 200 hours.
"""

# %%
sigma = 0.3 / np.sqrt(bad)


def drift_for(median):
    def excess(drift):
        return wiener.life(drift=drift, sigma=sigma, limit=1).cdf(median) - 0.5

    return optimize.brentq(excess, 0.1 / median, 1 / median)


drifts = {"drift_good": drift_for(good), "drift_bad": drift_for(bad)}
wear = wiener.design_sum(**drifts, sigma=sigma, duration=bad / 5, **risks)

# %% [markdown]
r"""
**Intervals.** Lives are Lomax with shape 1. A pump costs as much as two inspections, or 20 hours on the rig.
"""

# %%
costs = interval.Costs(setup=0, item=1, inspection=0.5, time=0.05)
visits = interval.design(
    median_good=good, median_bad=bad, removal=0.1, costs=costs, **risks
)

# %% [markdown]
r"""
**Step stress.** This method takes costs, not risks, so it cannot be given the same requirement. We come as
near as we can: a prior centred between the two lots, a loss that breaks even there, and the same prices.
A rejected lot costs as much as 800 pumps.
"""

# %%
middle = np.log(2) / np.sqrt(good * bad)
model = stepstress.Model(
    prior_shape=6,
    prior_rate=6 / middle,
    max_acceleration=10,
    loss=(0, 800 / middle, 0),
    rejection_cost=800,
    item_cost=1,
    salvage=0,
    time_cost=0.05,
    stress_cost=0.1,
)
bayes = stepstress.design(model, progress=lambda line: None)

# %% tags=["hide-input"]
by_prior = [
    stepstress.simulate(model, bayes, lots=lots, rate=np.log(2) / m).acceptance
    for m in (good, bad)
]
rows = {
    "classical": (benches, clock, *timed.oc(np.array([good, bad]) / np.log(2))),
    "percentile, short": (short.n, bad / 2, *short.oc([good / bad, 1])),
    "percentile, full": (full.n, float(bad), *full.oc([good / bad, 1])),
    "wear": (wear.n, wear.duration, *wear.oc(list(drifts.values()))),
    "intervals": (visits.n, visits.times[-1], *visits.oc([good, bad])),
    "step stress": (bayes.n, bayes.t2, *by_prior),
}
summary = pd.DataFrame(
    rows.values(),
    list(rows),
    ["items", "hours", "producer's risk", "consumer's risk"],
)
lives = [
    wiener.life(drift=drift, sigma=sigma, limit=1) for drift in drifts.values()
]
waiting = attributes.design(
    p_good=lives[0].cdf(bad), p_bad=lives[1].cdf(bad), **risks
)
noisier = wiener.design_sum(**drifts, sigma=2 * sigma, duration=bad / 5, **risks)
glue(same_life=waiting.n, noisier=noisier.n)
summary["producer's risk"] = 1 - summary["producer's risk"]
assert (summary.iloc[:-1, 2:] <= [0.05, 0.10]).all(axis=None)
table(
    summary,
    "Each plan under its own model. The classical plan also needs spares; the step-stress risks are simulated.",
    formats={"hours": ",.0f", "producer's risk": ".3f", "consumer's risk": ".3f"},
)

# %% [markdown]
r"""
The table compares models as much as methods. The wear plan is the smallest and quickest because we
assumed that its pumps are much alike. With the same lives, a pass/fail test needs only
{glue:text}`same_life` pumps, but must wait five times as long for their failures; with twice the noise, the wear
plan needs {glue:text}`noisier`. What wear buys is time. Among the life
tests, what counts is the number of failures seen: a longer test needs fewer items, and a life with more
scatter, like the Lomax, needs more. The Bayesian plan settles for larger risks. At
these prices, it judges that smaller ones are not worth buying.

## When the life is not what we assumed

Now we keep the plans and change the pumps. Every life below is scaled to the same median, so the good
lot is still good and the bad lot still bad.
"""

# %% tags=["hide-input"]
truths = {
    "early failures (Weibull 0.7)": stats.weibull_min(0.7),
    "Lomax, shape 1": stats.lomax(1),
    "exponential": stats.expon(),
    "Marshall–Olkin, shape 2": lifetimes.marshall_olkin(2),
    "wear-out (Weibull 2)": stats.weibull_min(2),
}
fig, ax = figure("time over the median life", "share failed")
t = np.linspace(0, 2, 200)
for name, life in truths.items():
    ax.plot(t, life.cdf(t * life.median()), label=name)
ax.axvspan(0, 0.5, color="0.92", zorder=0)
show(
    fig,
    "Five lives with one median. A 500-hour test of the bad lot sees only the shaded part, where they disagree.",
    alt="Five distribution functions cross at the median. Before it, the wear-out life has far fewer failures than the rest.",
)

# %% [markdown]
r"""
We run each test on simulated pumps.
"""


# %% tags=["hide-input"]
def classical(draw):
    # Each bench runs one pump after another; eight are more than it can use.
    ends = draw(benches * 8).reshape(lots, benches, 8).cumsum(axis=2)
    return (ends <= clock).sum(axis=(1, 2)) <= timed.c


def percentile(plan):
    return lambda draw: (
        (draw(plan.n) <= plan.time_ratio * bad).sum(axis=1) <= plan.c
    )


def intervals(draw):
    lives, running, counts = draw(visits.n), np.ones((lots, visits.n), bool), []
    for time in visits.times:
        counts.append(
            [running.sum(axis=1), (running & (lives <= time)).sum(axis=1)]
        )
        running &= lives > time
        removed = np.floor(
            visits.removal * running.sum(axis=1, keepdims=True) + 0.5 + 1e-9
        )
        running &= running.cumsum(axis=1) > removed
    at_risk, failures = np.transpose(counts, (1, 2, 0))
    return (
        interval.score(
            visits.c, times=visits.times, at_risk=at_risk, failures=failures
        )
        >= 0
    )


def step_stress(draw):
    lives = draw(bayes.n)
    d1 = (lives <= bayes.t1).sum(axis=1)
    later = (lives - bayes.t1) / np.where(
        d1 < bayes.m, rng.uniform(1, 10, lots), 1
    )[:, None]
    span = bayes.t2 - bayes.t1
    totals = {
        "w1": lives.clip(max=bayes.t1).sum(axis=1),
        "w2": later.clip(0, span).sum(axis=1),
    }
    d2 = (later <= span).sum(axis=1) - d1
    return (
        stepstress.posterior_loss(
            model, **totals, d1=d1, d2=d2, raised=d1 < bayes.m
        )
        <= model.rejection_cost
    )


def acceptance(test, life, median):
    return test(
        lambda n: life.rvs((lots, n), random_state=rng) * median / life.median()
    ).mean()


tests = {
    "classical": (classical, "exponential"),
    "percentile, short": (percentile(short), "Marshall–Olkin, shape 2"),
    "percentile, full": (percentile(full), "Marshall–Olkin, shape 2"),
    "intervals": (intervals, "Lomax, shape 1"),
    "step stress": (step_stress, "exponential"),
}
passed = {
    median: pd.DataFrame(
        {
            name: {
                key: acceptance(test, life, median) for key, life in truths.items()
            }
            for name, (test, _) in tests.items()
        }
    )
    for median in (good, bad)
}
for name, (_, own) in tests.items():
    assert abs(
        passed[bad][name][own] - summary["consumer's risk"][name]
    ) < 2.5 / np.sqrt(lots)
table(
    passed[bad],
    "The consumer's risk under each true life. The aim is 0.10.",
    formats=".2f",
)
table(
    1 - passed[good],
    "The producer's risk under each true life. The aim is 0.05.",
    formats=".2f",
)
worn = passed[bad].loc["wear-out (Weibull 2)"].drop("percentile, full")
assert worn.min() > 0.3 and np.ptp(passed[bad]["percentile, full"]) < 0.02
glue(least=worn.min(), most=worn.max())

# %% [markdown]
r"""
Wear-out is the danger. Such pumps hardly fail at first, so the short tests pass the *bad* lot between
{glue:text}`least:.0%` and {glue:text}`most:.0%` of the time. Early failures do the opposite, and punish the producer. Only the
test that runs for the specified life keeps the consumer's risk under every life.

The wear plan sees no lives, so it has its own way to go wrong. Suppose that leakage speeds up, in
proportion to a power of time, while the medians stay put.
"""


# %%
def wear_risk(power):
    """A bad lot reaches the limit at the same time, but shows less wear early on."""
    return wear.oc(drifts["drift_bad"] * (wear.duration / bad) ** (power - 1))


for power in (1, 1.25, 1.5):
    print(f"power {power}: consumer's risk {wear_risk(power):.2f}")

# %% [markdown]
r"""
A slight curve is enough. Every short test extrapolates, and the more a plan saves, the more it has assumed.

## Which to use

| If this is your case | Use | And check |
|---|---|---|
| Wear can be measured, and its course is known | [the sum of wear](#wiener-exact) | that wear is linear on your scale; take its spread from whole items |
| You can test for the specified life | [a percentile plan](#percentile-beyond) with a time ratio of 1 | nothing about the shape, as far as the consumer goes |
| You cannot, but earlier lots show the shape | [a percentile plan](#percentile-beyond), shorter or longer | the risk under the least favourable plausible shape |
| Items do not age | [the timed exponential test](#review-timed), or [Wald's](#primer-sequential) to save time | that wear-out starts well after the life you need |
| Failures thin out with age, and you can look only now and then | [inspection at intervals](#interval-design) | that you used `design`, not the printed tables |
| Many similar lots arrive, you know the costs, and no contract names the risks | [the Bayesian plan](#stepstress-worth) | its OC curve, and whether adapting is worth the trouble |
| A contract names an AQL | [MIL-STD-105E](#review-105e) | the consumer's risk for a single lot |

Whichever you choose, fix the plan before you see the data, and look at its OC curve. The
[worksheets](#worksheets) will draw it for you.
"""
