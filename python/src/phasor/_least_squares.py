"""Linear regression, with and without penalties."""

from __future__ import annotations

from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import MultiOutputMixin, RegressorMixin

from ._client import Client
from ._estimator import Floats, Regression, checked_weights, dataset_of, total_weight
from ._results import Dataset

_Self = TypeVar("_Self", bound="_LeastSquares")


class _LeastSquares(MultiOutputMixin, RegressorMixin, Regression):
    coef_: Floats
    intercept_: float | Floats

    positive: bool

    def fit(
        self: _Self, X: Any, y: ArrayLike | None = None, sample_weight: ArrayLike | None = None
    ) -> _Self:
        """Trains on rows and their targets, or on a stored :class:`Dataset` alone.

        Each column of a two-dimensional y takes an upload of its own, and so adds leakage.
        """
        self._allow("positive", [False], "it has no constraints")
        fields = self._solver_fields()
        targets: list[Any] = [None]
        weights = None
        if isinstance(X, Dataset):
            self._adopt(X, y=y, sample_weight=sample_weight)
        else:
            X, y = self._checked(X, y, reset=True, y_numeric=True, multi_output=True)
            y = np.asarray(y, dtype=float)
            targets = list(y.reshape(len(y), -1).T)
            weights = checked_weights(sample_weight, len(y))
        penalties = self._penalties(X, weights, len(targets))
        with self._session(X) as session:
            results = [
                self._train(
                    session,
                    "linear-regression",
                    dataset_of(session, X, target, weights),
                    l1=l1 or None,
                    l2=l2,
                    **fields,
                )
                for target, (l1, l2) in zip(targets, penalties, strict=True)
            ]
            coef = np.array([result["coefficients"][0] for result in results], dtype=float)
            intercept = np.array([result["intercepts"][0] for result in results], dtype=float)
            flat = y is None or np.ndim(y) == 1
            self.coef_ = coef[0] if flat else coef
            self.intercept_ = float(intercept[0]) if flat else intercept
            self._describe(X, y, weights, [result["iterations"] for result in results])
        return self

    def _penalties(self, X: Any, weights: Floats | None, targets: int) -> list[tuple[float, float]]:
        """Checks the estimator's own parameters, and gives l1 and l2 for each target."""
        raise NotImplementedError

    def _describe(self, X: Any, y: Any, weights: Floats | None, iterations: list[int]) -> None:
        """Sets the estimator's own fitted attributes."""
        raise NotImplementedError

    def predict(self, X: Any) -> Floats:
        values: Floats = self._rows(X) @ self.coef_.T + self.intercept_
        return values


class LinearRegression(_LeastSquares):
    """scikit-learn's ``LinearRegression``, trained on shares.

    :param client: the master to use; by default the one that the environment names
    :param profile: the name of the sharing parameters; by default the master's
    """

    def __init__(
        self,
        *,
        fit_intercept: bool = True,
        copy_X: bool = True,
        tol: float = 1e-6,
        n_jobs: int | None = None,
        positive: bool = False,
        client: Client | None = None,
        profile: str | None = None,
    ) -> None:
        self.fit_intercept = fit_intercept
        self.copy_X = copy_X
        self.tol = tol
        self.n_jobs = n_jobs
        self.positive = positive
        self.client = client
        self.profile = profile

    def _penalties(self, X: Any, weights: Floats | None, targets: int) -> list[tuple[float, float]]:
        self._allow("n_jobs", [None, 1], "the cluster decides how work is spread")
        return [(0, 0)] * targets

    def _describe(self, X: Any, y: Any, weights: Floats | None, iterations: list[int]) -> None:
        for name in ("singular_", "rank_"):
            self.__dict__.pop(name, None)
        # These describe the rows and not the fit, and scikit-learn too has them only for an array.
        if not isinstance(X, np.ndarray):
            return
        means = np.average(X, axis=0, weights=weights) * self.fit_intercept
        centred = X - means if weights is None else (X - means) * np.sqrt(weights)[:, None]
        self.singular_ = np.linalg.svd(centred, compute_uv=False)
        least = self.singular_[0] * max(X.shape) * np.finfo(float).eps
        self.rank_ = int((self.singular_ > least).sum())
        if self.rank_ < X.shape[1]:
            self._shorten(centred, means)

    def _shorten(self, centred: Floats, means: Floats) -> None:
        """Of equally good fits, scikit-learn gives the shortest in the columns' own units."""
        span = np.linalg.svd(centred, full_matrices=False)[2][: self.rank_]
        shortest = self.coef_ @ span.T @ span
        dropped = self.coef_ - shortest
        # A column that is tiny beside another also lowers the rank, and its weight must stay.
        if np.linalg.norm(centred @ dropped.T) <= 1e-9 * np.linalg.norm(centred @ self.coef_.T):
            self.intercept_ = self.intercept_ + dropped @ means
            self.coef_ = shortest


class Ridge(_LeastSquares):
    """scikit-learn's ``Ridge``, trained on shares.

    :param client: the master to use; by default the one that the environment names
    :param profile: the name of the sharing parameters; by default the master's
    """

    def __init__(
        self,
        alpha: ArrayLike = 1.0,
        *,
        fit_intercept: bool = True,
        copy_X: bool = True,
        max_iter: int | None = None,
        tol: float = 1e-4,
        solver: str = "auto",
        positive: bool = False,
        random_state: int | np.random.RandomState | None = None,
        client: Client | None = None,
        profile: str | None = None,
    ) -> None:
        self.alpha = alpha
        self.fit_intercept = fit_intercept
        self.copy_X = copy_X
        self.max_iter = max_iter
        self.tol = tol
        self.solver = solver
        self.positive = positive
        self.random_state = random_state
        self.client = client
        self.profile = profile

    def _penalties(self, X: Any, weights: Floats | None, targets: int) -> list[tuple[float, float]]:
        same_optimum = ["auto", "svd", "cholesky", "lsqr", "sparse_cg", "sag", "saga"]
        self._allow("solver", same_optimum, "it has no constraints")
        alphas = np.asarray(self.alpha, dtype=float).ravel()
        if len(alphas) not in (1, targets) or not (np.isfinite(alphas) & (alphas >= 0)).all():
            raise ValueError("alpha must be a number from 0 up, or one for each target.")
        total = total_weight(X, weights) if alphas.any() else 1
        return [(0, float(alpha / total)) for alpha in np.broadcast_to(alphas, targets)]

    def _describe(self, X: Any, y: Any, weights: Floats | None, iterations: list[int]) -> None:
        self.n_iter_ = np.array(iterations, dtype=np.int32)
        self.solver_ = "auto"


class ElasticNet(_LeastSquares):
    """scikit-learn's ``ElasticNet``, trained on shares.

    :param client: the master to use; by default the one that the environment names
    :param profile: the name of the sharing parameters; by default the master's
    """

    def __init__(
        self,
        alpha: float = 1.0,
        *,
        l1_ratio: float = 0.5,
        fit_intercept: bool = True,
        precompute: bool = False,
        max_iter: int = 1000,
        copy_X: bool = True,
        tol: float = 1e-4,
        warm_start: bool = False,
        positive: bool = False,
        random_state: int | np.random.RandomState | None = None,
        selection: str = "cyclic",
        client: Client | None = None,
        profile: str | None = None,
    ) -> None:
        self.alpha = alpha
        self.l1_ratio = l1_ratio
        self.fit_intercept = fit_intercept
        self.precompute = precompute
        self.max_iter = max_iter
        self.copy_X = copy_X
        self.tol = tol
        self.warm_start = warm_start
        self.positive = positive
        self.random_state = random_state
        self.selection = selection
        self.client = client
        self.profile = profile

    def _penalties(self, X: Any, weights: Floats | None, targets: int) -> list[tuple[float, float]]:
        self._allow("precompute", [False], "it does not use coordinate descent on the rows")
        self._allow("selection", ["cyclic"], "it does not use coordinate descent on the rows")
        self._allow("warm_start", [False], "each job starts afresh")
        alpha, ratio = self._number("alpha", 0, 1e100), self._number("l1_ratio", 0, 1)
        return [(alpha * ratio, alpha * (1 - ratio))] * targets

    def _describe(self, X: Any, y: Any, weights: Floats | None, iterations: list[int]) -> None:
        alone = len(iterations) == 1
        if alone:
            self.coef_ = self.coef_.ravel()
        self.n_iter_ = iterations[0] if alone else iterations
        self.__dict__.pop("dual_gap_", None)
        if not isinstance(X, Dataset):
            gaps = self._dual_gaps(X, y.reshape(len(y), -1), weights)
            self.dual_gap_ = float(gaps[0]) if alone else gaps

    def _dual_gaps(self, X: Any, y: Floats, weights: Floats | None) -> Floats:
        """A bound on how far each target's objective is above its least value."""
        l1, l2 = self.alpha * self.l1_ratio, self.alpha * (1 - self.l1_ratio)
        share = np.full(len(y), 1 / len(y)) if weights is None else weights / weights.sum()
        coef = np.atleast_2d(self.coef_).T
        residuals = y - X @ coef - self.intercept_
        slopes = np.abs(X.T @ (share[:, None] * residuals) - l2 * coef).max(axis=0)
        # The residuals, shrunk until they are feasible, are a point of the dual problem.
        shrink = np.divide(l1, slopes, out=np.ones_like(slopes), where=slopes > l1)
        squares = share @ residuals**2 + l2 * (coef**2).sum(axis=0)
        overlap = share @ (residuals * (y - self.intercept_))
        gaps: Floats = (1 + shrink**2) / 2 * squares + l1 * abs(coef).sum(axis=0) - shrink * overlap
        return np.maximum(gaps, 0)

    @property
    def sparse_coef_(self) -> Any:
        from scipy import sparse

        return sparse.csr_matrix(self.coef_)


class Lasso(ElasticNet):
    """scikit-learn's ``Lasso``, trained on shares.

    :param client: the master to use; by default the one that the environment names
    :param profile: the name of the sharing parameters; by default the master's
    """

    def __init__(
        self,
        alpha: float = 1.0,
        *,
        fit_intercept: bool = True,
        precompute: bool = False,
        copy_X: bool = True,
        max_iter: int = 1000,
        tol: float = 1e-4,
        warm_start: bool = False,
        positive: bool = False,
        random_state: int | np.random.RandomState | None = None,
        selection: str = "cyclic",
        client: Client | None = None,
        profile: str | None = None,
    ) -> None:
        super().__init__(
            alpha,
            l1_ratio=1.0,
            fit_intercept=fit_intercept,
            precompute=precompute,
            max_iter=max_iter,
            copy_X=copy_X,
            tol=tol,
            warm_start=warm_start,
            positive=positive,
            random_state=random_state,
            selection=selection,
            client=client,
            profile=profile,
        )
