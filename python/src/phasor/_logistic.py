"""Logistic regression."""

from __future__ import annotations

import inspect
import re
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import ClassifierMixin
from sklearn.utils.class_weight import compute_class_weight
from sklearn.utils.multiclass import check_classification_targets

from ._client import Client
from ._estimator import Floats, Regression, checked_weights, dataset_of, total_weight
from ._results import Dataset


class LogisticRegression(ClassifierMixin, Regression):
    """scikit-learn's ``LogisticRegression``, trained on shares.

    :param client: the master to use; by default the one that the environment names
    :param profile: the name of the sharing parameters; by default the master's
    """

    classes_: NDArray[Any]
    coef_: Floats
    intercept_: Floats
    n_iter_: NDArray[np.int32]

    def __init__(
        self,
        penalty: str | None = "l2",
        *,
        C: float = 1.0,
        l1_ratio: float | None = None,
        dual: bool = False,
        tol: float = 1e-4,
        fit_intercept: bool = True,
        intercept_scaling: float = 1,
        class_weight: Mapping[Any, float] | str | None = None,
        random_state: int | np.random.RandomState | None = None,
        solver: str = "lbfgs",
        max_iter: int = 100,
        multi_class: str = "auto",
        verbose: int = 0,
        warm_start: bool = False,
        n_jobs: int | None = None,
        client: Client | None = None,
        profile: str | None = None,
    ) -> None:
        self.penalty = penalty
        self.C = C
        self.l1_ratio = l1_ratio
        self.dual = dual
        self.tol = tol
        self.fit_intercept = fit_intercept
        self.intercept_scaling = intercept_scaling
        self.class_weight = class_weight
        self.random_state = random_state
        self.solver = solver
        self.max_iter = max_iter
        self.multi_class = multi_class
        self.verbose = verbose
        self.warm_start = warm_start
        self.n_jobs = n_jobs
        self.client = client
        self.profile = profile

    def fit(
        self, X: Any, y: ArrayLike | None = None, sample_weight: ArrayLike | None = None
    ) -> LogisticRegression:
        """Trains on rows and their labels, or on a stored :class:`Dataset` alone."""
        self._allow("dual", [False], "it solves the primal problem")
        self._allow("intercept_scaling", [1], "its intercept is not penalised")
        self._allow("warm_start", [False], "each job starts afresh")
        self._allow("n_jobs", [None, 1], "the cluster decides how work is spread")
        fields = self._solver_fields()
        l1, l2 = self._penalties()
        labels, weights, words = None, None, {}
        if isinstance(X, Dataset):
            self._adopt(X, y=y, sample_weight=sample_weight)
            self._allow("class_weight", [None, "balanced"], "the dataset's weights are stored")
            fields["classWeight"] = self.class_weight
            classes = _typed(X["classes"])
        else:
            X, y = self._checked(X, y, reset=True)
            check_classification_targets(y)
            classes, codes = np.unique(np.asarray(y), return_inverse=True)
            weights = self._weights(classes, codes, checked_weights(sample_weight, len(codes)))
            # Labels of any type travel as words that sort as the classes do.
            words = {f"class_{k:04}": str(label) for k, label in enumerate(classes)}
            labels = np.array(list(words), dtype="S")[codes]
        self._require_one_objective(classes)
        if l1 or l2:
            total = total_weight(X, weights)
            l1, l2 = l1 / total, l2 / total
        with self._session(X, words) as session:
            dataset = dataset_of(session, X, labels, weights)
            result = self._train(
                session, "logistic-regression", dataset, l1=l1 or None, l2=l2, **fields
            )
            self.classes_ = classes
            self.coef_ = np.array(result["coefficients"], dtype=float)
            self.intercept_ = np.array(result["intercepts"], dtype=float)
            self.n_iter_ = np.array([result["iterations"]], dtype=np.int32)
        return self

    def _penalties(self) -> tuple[float, float]:
        """The factors of ‖w‖₁ and ‖w‖²/2 beside the summed loss."""
        if self.penalty in (None, "none"):
            self._allow("C", [1, np.inf], "penalty=None leaves it no part")
            self._allow("l1_ratio", [None, 0], "penalty=None leaves it no part")
            return 0, 0
        # From scikit-learn 1.8 on, penalty is "deprecated" by default, and l1_ratio alone decides.
        self._allow("penalty", ["l2", "l1", "elasticnet", "deprecated"], "it is unknown")
        if self.penalty == "l1":
            self._allow("l1_ratio", [None, 0, 1], 'a mixture needs penalty="elasticnet"')
            ratio = 1.0
        elif self.penalty == "elasticnet" or self.l1_ratio is not None:
            ratio = self._number("l1_ratio", 0, 1)
        else:
            ratio = 0.0
        strength = 1 / self._number("C", 1e-100)
        return strength * ratio, strength * (1 - ratio)

    def _require_one_objective(self, classes: NDArray[Any]) -> None:
        """Refuses the settings under which scikit-learn minimises something else."""
        if len(classes) < 2:
            raise ValueError("The labels hold only one class, and training needs two or more.")
        solvers = ["lbfgs", "newton-cg", "sag", "saga"]
        if len(classes) == 2:
            solvers += ["newton-cholesky"] + ([] if self.fit_intercept else ["liblinear"])
        self._allow("solver", solvers, "it has a free intercept, and a softmax for many classes")
        self._allow(
            "multi_class",
            ["auto", "deprecated", "ovr" if len(classes) == 2 else "multinomial"],
            "it has one score for two classes, and a softmax for more",
        )

    def _weights(
        self, classes: NDArray[Any], codes: NDArray[Any], weights: Floats | None
    ) -> Floats | None:
        if self.class_weight is None:
            return weights
        # Later versions of scikit-learn balance the classes' weights, and earlier ones their rows.
        later = "sample_weight" in inspect.signature(compute_class_weight).parameters
        given = {"sample_weight": weights} if later else {}
        factors = compute_class_weight(
            self.class_weight, classes=classes, y=classes[codes], **given
        )
        return checked_weights(factors[codes] * (1 if weights is None else weights), len(codes))

    def decision_function(self, X: Any) -> Floats:
        """Each row's score for the second of two classes, or else for each class."""
        scores: Floats = self._rows(X) @ self.coef_.T + self.intercept_
        return scores.ravel() if scores.shape[1] == 1 else scores

    def predict(self, X: Any) -> NDArray[Any]:
        scores = self.decision_function(X)
        chosen = (scores > 0).astype(int) if scores.ndim == 1 else scores.argmax(axis=1)
        labels: NDArray[Any] = self.classes_[chosen]
        return labels

    def predict_log_proba(self, X: Any) -> Floats:
        scores = self.decision_function(X)
        if scores.ndim == 1:
            scores = np.column_stack([np.zeros_like(scores), scores])
        logarithms: Floats = scores - np.logaddexp.reduce(scores, axis=1, keepdims=True)
        return logarithms

    def predict_proba(self, X: Any) -> Floats:
        return np.exp(self.predict_log_proba(X))


def _typed(classes: list[str] | None) -> NDArray[Any]:
    """A stored dataset's classes, which the master lists as text."""
    if classes is None:
        raise ValueError("The dataset has no classes. Upload it with a label that holds some.")
    if all(re.fullmatch("-?[0-9]{1,18}", label) for label in classes):
        return np.array([int(label) for label in classes])
    if {label.lower() for label in classes} == {"false", "true"}:
        return np.array([label.lower() == "true" for label in classes])
    return np.array(classes, dtype=object)
