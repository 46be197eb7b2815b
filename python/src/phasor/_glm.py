"""Poisson and gamma regression."""

from __future__ import annotations

from typing import Any, ClassVar, TypeVar

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import RegressorMixin
from sklearn.metrics import d2_tweedie_score

from ._client import Client
from ._estimator import Floats, Regression, checked_weights, dataset_of
from ._results import Dataset

_Self = TypeVar("_Self", bound="_LogLinkRegressor")


class _LogLinkRegressor(RegressorMixin, Regression):
    _job_type: ClassVar[str]
    _tweedie_power: ClassVar[int]

    coef_: Floats
    intercept_: float
    n_iter_: int

    def __init__(
        self,
        *,
        alpha: float = 1.0,
        fit_intercept: bool = True,
        solver: str = "lbfgs",
        max_iter: int = 100,
        tol: float = 1e-4,
        warm_start: bool = False,
        verbose: int = 0,
        client: Client | None = None,
        profile: str | None = None,
    ) -> None:
        self.alpha = alpha
        self.fit_intercept = fit_intercept
        self.solver = solver
        self.max_iter = max_iter
        self.tol = tol
        self.warm_start = warm_start
        self.verbose = verbose
        self.client = client
        self.profile = profile

    def fit(
        self: _Self, X: Any, y: ArrayLike | None = None, sample_weight: ArrayLike | None = None
    ) -> _Self:
        """Trains on rows and their targets, or on a stored :class:`Dataset` alone."""
        self._allow("solver", ["lbfgs", "newton-cholesky"], "it is unknown")
        self._allow("warm_start", [False], "each job starts afresh")
        fields = self._solver_fields() | {"l2": self._number("alpha", 0, 1e100)}
        targets, weights = None, None
        if isinstance(X, Dataset):
            self._adopt(X, y=y, sample_weight=sample_weight)
        else:
            X, y = self._checked(X, y, reset=True, y_numeric=True)
            targets = np.asarray(y, dtype=float)
            weights = checked_weights(sample_weight, len(targets))
        with self._session(X) as session:
            dataset = dataset_of(session, X, targets, weights)
            result = self._train(session, self._job_type, dataset, **fields)
            self.coef_ = np.array(result["coefficients"][0], dtype=float)
            self.intercept_ = float(result["intercepts"][0])
            self.n_iter_ = result["iterations"]
        return self

    def predict(self, X: Any) -> Floats:
        means: Floats = np.exp(self._rows(X) @ self.coef_ + self.intercept_)
        return means

    def score(self, X: Any, y: ArrayLike, sample_weight: ArrayLike | None = None) -> float:
        """D², the part of the deviance that the model explains."""
        means, power = self.predict(X), self._tweedie_power
        return float(d2_tweedie_score(y, means, sample_weight=sample_weight, power=power))

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.target_tags.positive_only = True
        return tags

    def _more_tags(self) -> dict[str, bool]:
        """The same, for scikit-learn before 1.6."""
        return {"requires_positive_y": True}


class PoissonRegressor(_LogLinkRegressor):
    """scikit-learn's ``PoissonRegressor``, trained on shares.

    :param client: the master to use; by default the one that the environment names
    :param profile: the name of the sharing parameters; by default the master's
    """

    _job_type = "poisson-regression"
    _tweedie_power = 1


class GammaRegressor(_LogLinkRegressor):
    """scikit-learn's ``GammaRegressor``, trained on shares.

    :param client: the master to use; by default the one that the environment names
    :param profile: the name of the sharing parameters; by default the master's
    """

    _job_type = "gamma-regression"
    _tweedie_power = 2
