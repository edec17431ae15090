"""Timing and memory, shared by the benchmarks."""

import resource
import statistics
import sys
import time


def seconds(work, repeats=1):
    """The median wall time of `work()`, and its last result."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return statistics.median(times), result


def peak_megabytes():
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6
