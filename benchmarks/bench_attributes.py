"""attributes.design beside surpyval, and truncated.design as the sample grows."""

from functools import partial

from measure import seconds
from scipy import stats
from surpyval.test_planning import demonstration_plan

from lib import attributes, truncated

for good, bad in [(0.01, 0.05), (0.001, 0.002), (0.01, 0.012)]:
    ours, plan = seconds(
        partial(attributes.design, p_good=good, p_bad=bad, alpha=0.05, beta=0.10), 101
    )
    theirs, other = seconds(
        partial(demonstration_plan, 1 - bad, 1 - good, alpha_ci=0.10, producer_risk=0.05), 11
    )
    assert (plan.n, plan.c) == (other.n, other.failures)
    print(
        f"({good}, {bad}): n = {plan.n}, {1e3 * ours:.2f} ms; "
        f"surpyval {1e3 * theirs:.1f} ms, {theirs / ours:.0f} times as long"
    )

for quantile in (0.2, 3e-7):
    setting = {"quantile": quantile, "time_ratio": 1, "confidence": 0.95, "c": 0}
    took, plan = seconds(partial(truncated.design, stats.weibull_min(2), **setting), 101)
    print(f"truncated.design: n = {plan.n:,}, {1e3 * took:.2f} ms")
