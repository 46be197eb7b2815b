"""The benchmark's gradient descent in NumPy: one timed run for each line on standard input.

Arguments: a file of pixels followed by labels, one byte each; rows; columns; steps; rate.
It prints NumPy's version, and then for each run the seconds and the weights.
"""

import sys
import time

import numpy as np

rows, columns, steps = (int(word) for word in sys.argv[2:5])
rate = float(sys.argv[5])
values = np.fromfile(sys.argv[1], dtype=np.uint8).astype(np.float64)
x = values[: rows * columns].reshape(rows, columns)
labels = values[rows * columns :]

print(np.__version__, flush=True)
for _ in sys.stdin:
    start = time.perf_counter()
    w = np.zeros(columns)
    for _step in range(steps):
        w -= rate / rows * (x.T @ (1 / (1 + np.exp(-(x @ w))) - labels))
    print(time.perf_counter() - start, *w.tolist(), flush=True)
