"""scikit-learn estimators that train on secret shares, and a client for the rest of Phasor.

    from phasor import LogisticRegression
    model = LogisticRegression(C=0.1).fit(frame, labels)

They talk to the master in ``PHASOR_URL`` with ``PHASOR_TOKEN``, or else to a running ``phasor up``.
"""

from ._client import Client
from ._errors import JobFailedError, PhasorError, PhasorWarning, RefusedError, UnreachableError
from ._glm import GammaRegressor, PoissonRegressor
from ._kmeans import KMeans
from ._least_squares import ElasticNet, Lasso, LinearRegression, Ridge
from ._logistic import LogisticRegression
from ._pca import PCA
from ._results import Dataset, Result, StudyResult

__all__ = [
    "PCA",
    "Client",
    "Dataset",
    "ElasticNet",
    "GammaRegressor",
    "JobFailedError",
    "KMeans",
    "Lasso",
    "LinearRegression",
    "LogisticRegression",
    "PhasorError",
    "PhasorWarning",
    "PoissonRegressor",
    "RefusedError",
    "Result",
    "Ridge",
    "StudyResult",
    "UnreachableError",
]

# Pickles then name these classes by their public path, and outlive a move of a private module.
for _name in __all__:
    globals()[_name].__module__ = __name__
