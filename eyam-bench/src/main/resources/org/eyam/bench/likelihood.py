"""The exact log-likelihood of the plague at Eyam, by SciPy on the lattice of event counts.

Usage: likelihood.py PASSES. Prints the log-likelihood, and the seconds that the passes took.
"""
import sys
import time

import numpy as np
from scipy.sparse import diags
from scipy.sparse.linalg import expm_multiply

MONTHS = [0, 0.5, 1, 1.5, 2, 2.5, 3, 4]
WELL = [254, 235, 201, 153, 121, 110, 97, 83]
ILL = [7, 14, 22, 29, 20, 8, 8, 0]


def log_likelihood(beta: float, gamma: float) -> float:
    total = 0.0
    for k in range(len(MONTHS) - 1):
        infections = WELL[k] - WELL[k + 1]
        width = infections + ILL[k] - ILL[k + 1] + 1
        infected, removed = np.divmod(np.arange((infections + 1) * width), width)
        ill = np.maximum(ILL[k] + infected - removed, 0)
        up, down = beta * (WELL[k] - infected) * ill, gamma * ill
        inside = np.where(removed < width - 1, down, 0)
        forward = diags([-up - down, inside[:-1], up[:-width]], [0, -1, -width], format="csr")
        start = np.zeros(len(ill))
        start[0] = 1
        total += np.log(expm_multiply(forward * (MONTHS[k + 1] - MONTHS[k]), start)[-1])
    return total


value = log_likelihood(0.0178, 2.73)
began = time.perf_counter()
for _ in range(int(sys.argv[1])):
    log_likelihood(0.0178, 2.73)
print(value, time.perf_counter() - began)
