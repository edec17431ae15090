import numpy as np
import pytest
from scipy import stats

from lib.diagnostics import check_shape


@pytest.mark.parametrize("scale", [1e-4, 1e5])
def test_the_check_is_the_weibull_likelihood_ratio_that_scipy_gives(scale):
    lives = np.random.default_rng(2).weibull(1.4, 60)
    times, failed = lives.clip(max=1.2), lives < 1.2
    data = stats.CensoredData.right_censored(times, ~failed)
    fits = [
        stats.weibull_min(*stats.weibull_min.fit(data, floc=0, **fixed))
        for fixed in ({}, {"f0": 2})
    ]
    free, assumed = (
        fit.logpdf(times[failed]).sum() + fit.logsf(times[~failed]).sum() for fit in fits
    )
    found = check_shape(stats.weibull_min(2), times * scale, failed)
    assert found.p_value == pytest.approx(stats.chi2.sf(2 * (free - assumed), 1), rel=1e-2)
    assert [2 * found.steepness, found.scale / scale] == pytest.approx(
        [fits[0].args[0], fits[1].args[2]], rel=2e-3
    )


def test_too_few_failures_are_refused():
    with pytest.raises(ValueError, match=r"number of failures .* got 2"):
        check_shape(stats.expon(), [1, 2, 3], [1, 1, 0])
