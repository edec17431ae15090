from itertools import count

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from lib import wiener

LOTS = {"drift_good": 1, "drift_bad": 1.5, "sigma": 0.5, "duration": 1, "alpha": 0.05, "beta": 0.1}
RISKS = st.floats(0.001, 0.45)


@pytest.mark.parametrize(
    ("change", "sizes"), [({}, (13, 9)), ({"drift_bad": 1.25, "sigma": 0.75}, (121, 78))]
)
def test_sizes_from_an_independent_recomputation(change, sizes):
    assert (wiener.design_count(**LOTS | change).n, wiener.design_sum(**LOTS | change).n) == sizes


@given(st.floats(0.5, 6), RISKS, RISKS, st.floats(0.01, 100))
def test_designs_hold_both_risks_and_no_smaller_plan_does(gap, alpha, beta, duration):
    setting = {"drift_good": 2, "drift_bad": 2 + gap, "sigma": duration**0.5, "duration": duration}
    by_count, by_sum = (
        design(**setting, alpha=alpha, beta=beta)
        for design in (wiener.design_count, wiener.design_sum)
    )
    for plan in (by_count, by_sum):
        assert plan.oc(2) >= 1 - alpha
        assert plan.oc(2 + gap) <= beta

    def counting_works(n):
        # Every c, each with the lowest threshold that the producer can bear.
        c = np.arange(n)
        threshold = stats.norm.isf(stats.beta.ppf(alpha, c + 1, n - c))
        return (stats.binom.cdf(c, n, stats.norm.sf(threshold - gap)) <= beta).any()

    assert by_count.n == next(filter(counting_works, count(1)))
    assert by_sum.n == np.ceil((stats.norm.isf([alpha, beta]).sum() / gap) ** 2)


def test_the_algorithms_give_the_papers_examples():
    (plan,) = wiener.algorithm_1(**LOTS, epsilon=0.01, n_max=30, thresholds=[0.1, 1.23])
    assert (plan.n, plan.c) == (12, 6)
    assert wiener.algorithm_2(**LOTS, epsilon=0.025, n_max=50).threshold == pytest.approx(
        10.33, abs=0.005
    )
    with pytest.raises(ValueError, match="no n up to n_max = 5"):
        wiener.algorithm_2(**LOTS, epsilon=0.025, n_max=5)


def test_decisions():
    by_count = wiener.CountPlan(3, 1, 1.0, sigma=1, duration=1)
    assert [by_count.decide(w).verdict for w in ([1, 1, 2], [2, 2], [0, 2])] == [
        "accept",
        "reject",
        "undecided",
    ]
    by_sum = wiener.SumPlan(2, 3.0, sigma=1, duration=1)
    assert [by_sum.decide(w).verdict for w in ([1, 2], [2, 2], [9])] == [
        "accept",
        "reject",
        "undecided",
    ]
    too_many = ([1, 1, 2], [2, 2, 2], [1, 1, 9])
    assert [by_sum.decide(w).verdict for w in too_many] == ["accept", "reject", "undecided"]


def test_life_is_scipys_inverse_gaussian_where_that_is_accurate():
    ours, theirs = (
        wiener.life(drift=2, sigma=1.5, limit=10),
        stats.invgauss(2.25 / 20, scale=100 / 2.25),
    )
    t = np.array([0, 0.5, 3, 5, 20])
    for method in ("pdf", "cdf", "sf"):
        assert getattr(ours, method)(t) == pytest.approx(
            getattr(theirs, method)(t), rel=1e-10, abs=0
        )
    assert ours.stats("mvsk") == pytest.approx(theirs.stats("mvsk"))
    assert ours.ppf(0.1) == pytest.approx(theirs.ppf(0.1))
    assert stats.kstest(ours.rvs(5000, random_state=0), theirs.cdf).pvalue > 0.01


@pytest.mark.parametrize("sigma", [1e-2, 1e-4, 1e-6])
def test_lives_with_little_noise_stay_finite(sigma):
    life = wiener.life(drift=1, sigma=sigma, limit=10)
    assert np.isfinite(life.logsf([1, 10, 11, 1000])).all()
    assert life.cdf(10 + life.std()) == pytest.approx(stats.norm.cdf(1), abs=sigma)
    lots = wiener.Population(stats.uniform(1, 1), sigma=sigma, limit=10)
    assert lots.life_sf(8) == pytest.approx(0.25, abs=1e-3)
    assert np.isfinite([lots.hazard([0, 7, 30]), lots.mean_residual_life([0, 7, 30])]).all()


@pytest.mark.parametrize(
    "prior", [stats.gamma(3, scale=0.4), stats.uniform(0.5, 2), stats.lognorm(0.4)]
)
@pytest.mark.parametrize("design", [wiener.design_count, wiener.design_sum])
def test_accepted_lots_agree_with_adaptive_quadrature(prior, design):
    plan = design(**LOTS)
    lots = wiener.Population(prior, sigma=0.5, limit=10, plan=plan)

    def average(of):
        ends = prior.ppf([1e-15, 1 - 1e-9])
        return (
            integrate.quad(lambda d: of(d) * plan.oc(d) * prior.pdf(d), *ends)[0] / lots.acceptance
        )

    survival = average(lambda d: stats.invgauss.sf(9, 0.025 / d, scale=400))
    density = average(lambda d: stats.invgauss.pdf(9, 0.025 / d, scale=400))
    assert average(lambda d: 1) == pytest.approx(1, rel=1e-7)
    assert lots.life_sf(9) == pytest.approx(survival, rel=1e-7)
    assert lots.hazard(9) == pytest.approx(density / survival, rel=1e-7)
    assert lots.increment_pdf(2, elapsed=2) == pytest.approx(
        average(lambda d: stats.norm.pdf(2, 2 * d, 0.5**0.5)), rel=1e-7
    )
    assert lots.mean_residual_life(0) == pytest.approx(average(lambda d: 10 / d), rel=1e-7)


def test_mean_residual_life_is_the_integral_of_survival():
    lots = wiener.Population(stats.uniform(0.5, 2), sigma=0.5, limit=10)
    beyond = integrate.quad(lots.life_sf, 9, 200)[0]
    assert lots.mean_residual_life(9) == pytest.approx(beyond / lots.life_sf(9), rel=1e-7)


@pytest.mark.parametrize(
    ("shape", "mean"), [(0.5, np.inf), (1, np.inf), (1.01, 1000), (1.2, 50), (3, 5)]
)
def test_the_mean_life_exists_only_if_slow_lots_are_rare(shape, mean):
    # E[1 / drift] of a standard gamma is 1 / (shape - 1).
    lots = wiener.Population(stats.gamma(shape), sigma=0.5, limit=10)
    assert lots.mean_residual_life(0) == pytest.approx(mean, rel=1e-6)


def test_fit_recovers_the_parameters_from_shuffled_uneven_readings():
    rng = np.random.default_rng(4)
    steps = rng.uniform(0.1, 3, (200, 30))
    levels = 7 + rng.normal(2 * steps, 0.5 * np.sqrt(steps)).cumsum(axis=1)
    order = rng.permutation(6000)
    fit = wiener.fit(order // 30, steps.cumsum(axis=1).ravel()[order], levels.ravel()[order])
    assert fit.drift == pytest.approx(2, abs=3 * fit.drift_error)
    assert fit.sigma == pytest.approx(0.5, rel=0.03)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: wiener.design_sum(**LOTS | {"drift_bad": 1}), "drift_good must be less than"),
        (lambda: wiener.design_count(**LOTS | {"sigma": 0}), "sigma must be positive, got 0"),
        (lambda: wiener.design_count(**LOTS | {"drift_bad": 1.00001}), "more than 1,000,000 items"),
        (lambda: wiener.Population(stats.norm(1, 1), sigma=1, limit=1), "lowest drift of prior"),
        (lambda: wiener.fit([1, 1, 1], [0, 1, 1], [0, 1, 2]), "item 1 has two readings"),
        (lambda: wiener.fit([1, 1, 1], [0, 1, 2], [0, 1, 2]), "straight lines"),
        (lambda: wiener.fit([1, 2], [0, 1], [0, 1]), "at least 2 increments"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
