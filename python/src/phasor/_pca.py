"""Principal components."""

from __future__ import annotations

import numbers
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import ClassNamePrefixFeaturesOutMixin, TransformerMixin
from sklearn.utils import check_array
from sklearn.utils.validation import check_is_fitted

from ._client import Client
from ._estimator import SKLEARN, Floats, PhasorEstimator, dataset_of
from ._results import Dataset


class PCA(ClassNamePrefixFeaturesOutMixin, TransformerMixin, PhasorEstimator):
    """scikit-learn's ``PCA``, with the covariance computed on shares.

    :param client: the master to use; by default the one that the environment names
    :param profile: the name of the sharing parameters; by default the master's
    """

    _takes_sparse = False

    components_: Floats
    explained_variance_: Floats
    explained_variance_ratio_: Floats
    singular_values_: Floats
    mean_: Floats
    n_components_: int
    n_samples_: int
    noise_variance_: float

    def __init__(
        self,
        n_components: int | float | None = None,
        *,
        copy: bool = True,
        whiten: bool = False,
        svd_solver: str = "auto",
        tol: float = 0.0,
        iterated_power: int | str = "auto",
        n_oversamples: int = 10,
        power_iteration_normalizer: str = "auto",
        random_state: int | np.random.RandomState | None = None,
        client: Client | None = None,
        profile: str | None = None,
    ) -> None:
        self.n_components = n_components
        self.copy = copy
        self.whiten = whiten
        self.svd_solver = svd_solver
        self.tol = tol
        self.iterated_power = iterated_power
        self.n_oversamples = n_oversamples
        self.power_iteration_normalizer = power_iteration_normalizer
        self.random_state = random_state
        self.client = client
        self.profile = profile

    def fit(self, X: Any, y: object = None) -> PCA:
        """Finds the components of rows, or of a stored :class:`Dataset`."""
        exact = "it decomposes the whole covariance"
        self._allow("svd_solver", ["auto", "full", "covariance_eigh"], exact)
        self._allow("tol", [0], exact)
        self._allow("iterated_power", ["auto"], exact)
        self._allow("n_oversamples", [10], exact)
        self._allow("power_iteration_normalizer", ["auto"], exact)
        self._flag("whiten")
        if isinstance(X, Dataset):
            self._adopt(X)
            rows = X["rows"]
        else:
            X = self._checked(X, reset=True, ensure_min_samples=2)
            rows = len(X)
        most = min(rows, self.n_features_in_)
        count, fraction = self._wanted(most)
        with self._session(X) as session:
            dataset = dataset_of(session, X)
            result = session.run("pca", dataset, components=count)
            ratios = np.array(result["explainedVarianceRatio"], dtype=float)
            if fraction is not None:
                count = min(most, int(np.searchsorted(ratios.cumsum(), fraction, "right")) + 1)
            self.n_samples_ = rows
            self.n_components_ = self._n_features_out = count
            self.mean_ = np.array([column["mean"] for column in dataset["columns"]], dtype=float)
            self.components_ = np.array(result["components"][:count], dtype=float)
            self.explained_variance_ = np.array(result["explainedVariance"][:count], dtype=float)
            self.explained_variance_ratio_ = ratios[:count]
            self.singular_values_ = np.sqrt(self.explained_variance_ * (rows - 1))
            total = self.explained_variance_[0] / ratios[0] if ratios[0] else 0
            left = max(0, total - self.explained_variance_.sum())
            self.noise_variance_ = float(left / (most - count)) if count < most else 0.0
            if SKLEARN < (1, 5) and not isinstance(X, Dataset):
                # Those versions make a component's largest score positive, not its largest entry.
                scores = (X - self.mean_) @ self.components_.T
                largest = scores[np.abs(scores).argmax(axis=0), range(count)]
                self.components_[largest < 0] *= -1
        return self

    def _wanted(self, most: int) -> tuple[int, float | None]:
        """How many components to ask for, and the part of the variance that those kept explain."""
        asked = self.n_components
        if asked is None:
            return most, None
        if isinstance(asked, numbers.Integral):
            if 1 <= asked <= most:
                return int(asked), None
        elif isinstance(asked, numbers.Real) and 0 < asked < 1:
            return most, float(asked)
        raise ValueError(
            f"Phasor cannot honour n_components={asked!r}. Use a fraction, or a whole number from 1"
            f" to min(n_samples, n_features)={most}, with n_features={self.n_features_in_}."
        )

    def _deviations(self) -> Floats | float:
        if not self.whiten:
            return 1.0
        return np.maximum(np.sqrt(self.explained_variance_), np.finfo(float).eps)

    def transform(self, X: Any) -> Floats:
        scores: Floats = (self._rows(X) - self.mean_) @ self.components_.T / self._deviations()
        return scores

    def inverse_transform(self, X: ArrayLike) -> Floats:
        check_is_fitted(self)
        rows: Floats = (check_array(X) * self._deviations()) @ self.components_ + self.mean_
        return rows

    def get_covariance(self) -> Floats:
        """The covariance under probabilistic PCA."""
        check_is_fitted(self)
        # Whitened components count as longer here, as they do in scikit-learn.
        signal = np.maximum(self.explained_variance_ - self.noise_variance_, 0)
        spread = self.components_.T * (signal * self._deviations() ** 2)
        noise = self.noise_variance_ * np.eye(self.n_features_in_)
        covariance: Floats = spread @ self.components_ + noise
        return covariance

    def get_precision(self) -> Floats:
        return np.asarray(np.linalg.inv(self.get_covariance()), dtype=float)

    def score_samples(self, X: Any) -> Floats:
        """Each row's log-likelihood under probabilistic PCA."""
        centred = self._rows(X) - self.mean_
        precision = self.get_precision()
        sign, volume = np.linalg.slogdet(precision)
        constant = self.n_features_in_ * np.log(2 * np.pi) - (volume if sign > 0 else -np.inf)
        likelihoods: Floats = -((centred * (centred @ precision)).sum(axis=1) + constant) / 2
        return likelihoods

    def score(self, X: Any, y: object = None) -> float:
        return float(self.score_samples(X).mean())
