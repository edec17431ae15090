"""stepstress.design beside a plain grid search that uses the same quadrature."""

from dataclasses import replace
from functools import partial
from itertools import count

import numpy as np
from measure import peak_megabytes, seconds
from scipy import optimize

from lib import stepstress
from lib.audit import Audit
from lib.stepstress import Plan, evaluate

BASE = stepstress.Model(
    prior_shape=3,
    prior_rate=1,
    max_acceleration=10,
    loss=(2, 3, 2),
    item_cost=0.5,
    salvage=0.2,
    time_cost=5,
    stress_cost=0.1,
    rejection_cost=30,
)
KINDS = ("adaptive", "unaccelerated", "accelerated")
design = partial(stepstress.design, progress=lambda line: None)


def baseline(model):
    """For n = 1, 2, ...: a 16 x 16 grid, then Nelder-Mead. Stop after four sizes without a gain."""
    times = np.append(0, np.geomspace(0.01, 1.5, 15))
    best, best_n = evaluate(model, Plan(0, 0, 0, 0)).risk, 0
    for n in count(1):
        if n > best_n + 4:
            return best
        grid = stepstress.surface(model, n, t1=times, extra=times)
        i, j, _ = np.unravel_index(grid.argmin(), grid.shape)
        found = optimize.minimize(
            lambda x, n=n: stepstress.surface(model, n, t1=abs(x[0]), extra=abs(x[1])).min(),
            times[[i, j]],
            method="Nelder-Mead",
        )
        if found.fun < best:
            best, best_n = found.fun, n


def models_of_the_tables():
    """The row labels of Tables 4 to 10 say how each model differs from the base case."""
    audit, models = Audit("stepstress"), set()
    fields = {
        "α": "prior_shape",
        "β": "prior_rate",
        "Cₜ": "time_cost",
        "Cᵣ": "rejection_cost",
        "l": "max_acceleration",
        "Cₐ": "stress_cost",
    }
    for number in range(4, 11):
        for label in audit.printed(f"Table {number}").index:
            given = {
                name: float(value)
                for name, value in (part.split("=") for part in label.split(", "))
            }
            loss = given.pop("a₀", 2), given.pop("a₁", 3), 2
            changes = {fields[name]: value for name, value in given.items()}
            models.add(replace(BASE, **changes, loss=loss, salvage=0 if number == 6 else 0.2))
    return list(models)


for plan in (Plan(4, 0.119, 0.162, 2), Plan(30, 0.05, 0.08, 6), Plan(50, 0.2, 0.4, 25)):
    print(f"one risk at n = {plan.n}: {1e3 * seconds(partial(evaluate, BASE, plan), 11)[0]:.1f} ms")

for name, model in {
    "base case": BASE,
    "five times the stakes": replace(BASE, loss=(10, 15, 10), rejection_cost=150),
}.items():
    (ours, plan), (theirs, risk) = (
        seconds(partial(design, model)),
        seconds(partial(baseline, model)),
    )
    print(
        f"{name}, n = {plan.n}: {ours:.2f} s, risk {evaluate(model, plan).risk:.4f}; "
        f"baseline {theirs:.1f} s, risk {risk:.4f}"
    )

models = models_of_the_tables()
ours, plans = seconds(lambda: [[design(model, kind=kind) for kind in KINDS] for model in models])
theirs, risks = seconds(lambda: [baseline(model) for model in models])
gaps = np.subtract(
    risks, [evaluate(model, found[0]).risk for model, found in zip(models, plans, strict=True)]
)
print(
    f"{len(models)} models, all three kinds: {ours:.1f} s; baseline, adaptive only: {theirs:.0f} s"
)
print(
    f"the baseline is worse by over 0.001 in {(gaps > 0.001).sum()} models "
    f"and better in {(gaps < -1e-5).sum()}"
)

took, plan = seconds(
    partial(
        design, replace(BASE, item_cost=0.05, salvage=0.02, stress_cost=0.002, max_acceleration=2)
    )
)
print(f"cheap items, n = {plan.n}, m = {plan.m}: {took:.0f} s")
print(f"peak memory {peak_megabytes():.0f} MB")
