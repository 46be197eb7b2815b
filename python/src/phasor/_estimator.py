"""What all the estimators share: checking input, and a fit's session with the master."""

from __future__ import annotations

import math
import numbers
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
import sklearn
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator
from sklearn.exceptions import ConvergenceWarning
from sklearn.utils import check_array, validation

from . import _bodies
from ._client import Client
from ._errors import warn
from ._fit_session import FitSession
from ._results import Dataset, Result

Floats = NDArray[np.float64]

SKLEARN = tuple(int(part) for part in sklearn.__version__.split(".")[:2])


class PhasorEstimator(BaseEstimator):
    """An estimator that is fitted on shares, and then works alone."""

    client: Client | None
    profile: str | None

    n_features_in_: int
    feature_names_in_: NDArray[np.object_]
    #: The bounds on any party's advantage for an "entry", a "row", the "dataset" and the "model".
    leakage_: dict[str, float]
    #: The jobs' ids, by which the master's audit record knows them.
    job_ids_: list[str]

    _takes_sparse = True

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = self._takes_sparse
        return tags

    def _checked(self, X: Any, y: Any = "no_validation", *, reset: bool, **checks: Any) -> Any:
        """X, or X and y, as arrays. Records or compares the columns' number and names."""
        checks |= {"accept_sparse": self._takes_sparse and "csr", "dtype": np.float64}
        if SKLEARN >= (1, 6):
            return validation.validate_data(self, X, y, reset=reset, **checks)
        return self._validate_data(X, y, reset=reset, **checks)

    def _rows(self, X: Any) -> Any:
        """Rows to predict or transform."""
        validation.check_is_fitted(self, "leakage_")
        if isinstance(X, Dataset):
            raise TypeError(
                "A fitted estimator works on rows at hand. To score a stored dataset, train and"
                " predict with Client.run."
            )
        return self._checked(X, reset=False)

    def _adopt(self, dataset: Dataset, **absent: object) -> None:
        """Takes the columns of a stored dataset, beside which these arguments make no sense."""
        for name, value in absent.items():
            if value is not None:
                raise ValueError(f"A stored dataset has its own labels and weights. Drop {name}.")
        if dataset.get("offset") or dataset.get("exposure") or dataset.get("event"):
            raise ValueError(
                "The dataset has an offset, an exposure or an event, for which scikit-learn's"
                " estimators have no place. Train on it with Client.run."
            )
        names = dataset.feature_names
        self.n_features_in_ = len(names)
        if names == [f"x{j + 1}" for j in range(len(names))]:
            self.__dict__.pop("feature_names_in_", None)
        else:
            self.feature_names_in_ = np.array(names, dtype=object)

    @contextmanager
    def _session(self, X: object, words: Mapping[str, str] | None = None) -> Iterator[FitSession]:
        if not isinstance(self.client, Client | None):
            raise ValueError("client must be a phasor.Client or None.")
        names = dict(words or {})
        if not isinstance(X, Dataset):
            # The master calls an array's columns x1, x2 and so on.
            columns = getattr(self, "feature_names_in_", ())
            names |= {f"x{j + 1}": name for j, name in enumerate(columns)}
        verbose = bool(getattr(self, "verbose", False))
        # Otherwise a refit that fails would leave old coefficients under new column names.
        self.__dict__.pop("leakage_", None)
        with FitSession(self.client or Client(), self.profile, verbose, names) as session:
            yield session
            self.job_ids_ = [job["id"] for job in session.jobs]
            self.leakage_ = session.leakage()

    def _allow(self, name: str, allowed: Sequence[object], reason: str) -> None:
        """Refuses a parameter's value that Phasor cannot honour."""
        value = getattr(self, name)
        if isinstance(value, np.ndarray) or value not in allowed:
            choices = " or ".join(map(repr, allowed))
            raise ValueError(f"Phasor cannot honour {name}={value!r}: {reason}. Use {choices}.")

    def _flag(self, name: str) -> bool:
        value = getattr(self, name)
        if not isinstance(value, bool | np.bool_):
            raise ValueError(f"{name} must be True or False, not {value!r}.")
        return bool(value)

    def _number(self, name: str, least: float = 0, most: float = math.inf) -> float:
        value = getattr(self, name)
        if not isinstance(value, numbers.Real) or not least <= float(value) <= most:
            raise ValueError(f"{name} must be a number from {least} to {most}, not {value!r}.")
        return float(value)

    def _count(self, name: str) -> int:
        value = getattr(self, name)
        if not isinstance(value, numbers.Integral) or value < 1:
            raise ValueError(f"{name} must be a whole number from 1 up, not {value!r}.")
        return int(value)


class Regression(PhasorEstimator):
    """An estimator that one of the master's regression jobs fits."""

    fit_intercept: bool
    tol: float

    def _solver_fields(self) -> dict[str, Any]:
        tol = self._number("tol")
        unlimited = getattr(self, "max_iter", None) is None
        return {
            "standardize": False,
            "intercept": self._flag("fit_intercept"),
            "iterations": None if unlimited else self._count("max_iter"),
            # What tol bounds differs among scikit-learn's solvers and versions. With this margin
            # the default gives an optimum that is as near as any of theirs.
            "gradientTolerance": max(tol / 100, min(tol, 1e-9), 1e-300),
        }

    def _train(self, session: FitSession, job_type: str, dataset: Dataset, **fields: Any) -> Result:
        result = session.run(job_type, dataset, **fields)
        if not result["converged"]:
            warn(
                f"{type(self).__name__} did not converge in {result['iterations']} iterations."
                " Raise max_iter or tol, or scale the columns.",
                ConvergenceWarning,
            )
        return result


def checked_weights(sample_weight: ArrayLike | None, rows: int) -> Floats | None:
    if sample_weight is None:
        return None
    if isinstance(sample_weight, numbers.Real):
        sample_weight = np.full(rows, sample_weight)
    weights: Floats = check_array(
        sample_weight, ensure_2d=False, dtype=np.float64, input_name="sample_weight"
    )
    if weights.shape != (rows,):
        raise ValueError(f"sample_weight.shape == {weights.shape}, expected {(rows,)}.")
    if weights.min() < 0 or weights.max() == 0:
        raise ValueError("No sample_weight may be negative, and they may not all be zero.")
    return weights


def total_weight(X: Any, weights: Floats | None) -> float:
    """What turns scikit-learn's penalty on a summed loss into the master's on the mean."""
    if not isinstance(X, Dataset):
        return float(X.shape[0] if weights is None else weights.sum())
    if X.get("weights"):
        raise ValueError(
            "This penalty depends on the sum of the weights, which a stored dataset does not tell."
            " Pass arrays and sample_weight, or give Client.run an l2."
        )
    return float(X["rows"])


def dataset_of(
    session: FitSession,
    X: Any,
    labels: NDArray[Any] | None = None,
    weights: Floats | None = None,
) -> Dataset:
    """A stored dataset as it is, or else these arrays, uploaded for the session."""
    if isinstance(X, Dataset):
        return X
    body = _bodies.of_matrix(X, weights)
    if labels is not None:
        body = _bodies.with_labels(body, _bodies.of_array(labels))
    return session.upload(body, weights=None if weights is None else f"x{X.shape[1] + 1}")
