"""Times calls of the installed package: `python benchmark.py`."""

import statistics
import time
from collections.abc import Callable

import pandas as pd

import eyam


def measure(name: str, call: Callable[[], object], times: int) -> None:
    """Gives the median, after as many calls to warm up."""
    seconds = []
    for _ in range(2 * times):
        began = time.perf_counter()
        call()
        seconds.append(time.perf_counter() - began)
    print(f"{name}: {1e3 * statistics.median(seconds[times:]):.1f} ms (the first took {1e3 * seconds[0]:.0f} ms)")


measure("load", lambda: eyam.load("sir"), 1)
sir = eyam.load("sir")
flu = eyam.load("flu-1978")
beds = pd.DataFrame({"day": [2, 4, 6, 8, 10], "in_bed": [8, 75, 291, 235, 126]})
measure("simulate", lambda: sir.simulate(set={"beta": 0.6}).tables["path"], 500)
measure("log-likelihood", lambda: flu.log_likelihood({"gamma": 0.45}, data=beds), 500)
measure(
    "a million rows",
    lambda: sir.simulate(method="ssa", runs=10_000, until=99, every=1, paths=True, seed=1).tables["paths"],
    3,
)
