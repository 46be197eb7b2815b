"""Saves a made-up table for the Java client, and then times a fit of it for each line of input."""

import sys
import time
import warnings

import numpy as np

import phasor

folder, rows, columns = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
random = np.random.RandomState(0)
X = random.normal(size=(rows, columns))
y = (X @ random.normal(size=columns) / columns**0.5 + random.logistic(size=rows) > 0).astype(int)
np.save(f"{folder}/X.npy", X)
np.save(f"{folder}/y.npy", y)
warnings.simplefilter("ignore", phasor.PhasorWarning)
print("ready", flush=True)

for _ in sys.stdin:
    start = time.perf_counter()
    model = phasor.LogisticRegression().fit(X, y)
    print(time.perf_counter() - start, model.coef_[0, 0], flush=True)
