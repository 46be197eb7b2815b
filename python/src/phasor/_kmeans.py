"""k-means clustering."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import ClassNamePrefixFeaturesOutMixin, ClusterMixin, TransformerMixin
from sklearn.cluster import kmeans_plusplus
from sklearn.metrics.pairwise import euclidean_distances
from sklearn.utils import check_array, check_random_state

from ._client import Client
from ._estimator import SKLEARN, Floats, PhasorEstimator, checked_weights, dataset_of
from ._results import Dataset


class KMeans(ClassNamePrefixFeaturesOutMixin, TransformerMixin, ClusterMixin, PhasorEstimator):
    """scikit-learn's ``KMeans``, with Lloyd's steps on shares.

    :param client: the master to use; by default the one that the environment names
    :param profile: the name of the sharing parameters; by default the master's
    """

    cluster_centers_: Floats
    labels_: NDArray[np.int32]
    inertia_: float
    n_iter_: int

    def __init__(
        self,
        n_clusters: int = 8,
        *,
        init: str | ArrayLike | Callable[..., ArrayLike] = "k-means++",
        n_init: int | str = "auto",
        max_iter: int = 300,
        tol: float = 1e-4,
        verbose: int = 0,
        random_state: int | np.random.RandomState | None = None,
        copy_x: bool = True,
        algorithm: str = "lloyd",
        client: Client | None = None,
        profile: str | None = None,
    ) -> None:
        self.n_clusters = n_clusters
        self.init = init
        self.n_init = n_init
        self.max_iter = max_iter
        self.tol = tol
        self.verbose = verbose
        self.random_state = random_state
        self.copy_x = copy_x
        self.algorithm = algorithm
        self.client = client
        self.profile = profile

    def fit(self, X: Any, y: object = None, sample_weight: ArrayLike | None = None) -> KMeans:
        """Clusters rows, or a stored :class:`Dataset`. All the starts use one upload."""
        self._allow("algorithm", ["lloyd"], "Elkan's bounds need distances between single rows")
        fields = {
            "clusters": self._count("n_clusters"),
            "iterations": self._count("max_iter"),
            "centerTolerance": self._number("tol"),
        }
        weight = 1.0
        if isinstance(X, Dataset):
            self._adopt(X, sample_weight=sample_weight)
        else:
            X = self._checked(X, reset=True)
            if X.shape[0] < self.n_clusters:
                raise ValueError(
                    f"n_samples={X.shape[0]} should be >= n_clusters={self.n_clusters}."
                )
            weights = checked_weights(sample_weight, X.shape[0])
            if weights is not None:
                weight = float(weights[0])
                if (weights != weight).any():
                    raise ValueError(
                        "Phasor cannot honour sample_weight: its rows all count alike."
                    )
        random = check_random_state(self.random_state)
        starts = [self._start(X, random) for _ in range(self._runs())]
        with self._session(X) as session:
            dataset = dataset_of(session, X)
            results = [session.run("k-means", dataset, **fields, **start) for start in starts]
            least = min(result["inertia"] for result in results)
            # Of the starts that end in the same clusters the first counts, whatever the rounding.
            best = next(each for each in results if each["inertia"] <= least * (1 + 1e-9))
            self.cluster_centers_ = np.array(best["centers"], dtype=float)
            self.inertia_ = weight * best["inertia"]
            self.n_iter_ = best["iterations"]
            self._n_features_out = len(self.cluster_centers_)
            if isinstance(X, Dataset):
                labels = session.run("prediction", X, model=best["model"])["labels"]
                names = session.client.model(best["model"])["classes"]
                self.labels_ = np.array([names.index(label) for label in labels], dtype=np.int32)
            else:
                self.labels_ = self._nearest(X)
        return self

    def _runs(self) -> int:
        drawn = isinstance(self.init, str) or callable(self.init)
        if self.n_init == "auto":
            spread = isinstance(self.init, str) and self.init == "k-means++"
            return 10 if drawn and not spread else 1
        # "warn" is the default of scikit-learn before 1.4.
        runs = 10 if self.n_init == "warn" else self._count("n_init")
        return runs if drawn else 1

    def _start(self, X: Any, random: np.random.RandomState) -> dict[str, Any]:
        """A start's fields. Rows at hand give the centres that scikit-learn would draw."""
        init, count = self.init, self.n_clusters
        if isinstance(X, Dataset) and (isinstance(init, str) or callable(init)):
            self._allow("init", ["k-means++"], "a stored dataset's rows are not at hand")
            return {"seed": int(random.randint(2**31))}
        centers: Any
        if callable(init):
            centers = init(X, count, random_state=random)
        elif not isinstance(init, str):
            centers = init
        elif init == "k-means++":
            # Squared distances lose their digits far from the origin.
            origin = X.mean(axis=0) if isinstance(X, np.ndarray) else None
            near = X if origin is None else X - origin
            centers = X[kmeans_plusplus(near, count, random_state=random)[1]]
        else:
            self._allow("init", ["k-means++", "random"], "it is unknown")
            rows = X.shape[0]
            chances = np.full(rows, 1 / rows) if SKLEARN >= (1, 3) else None
            centers = X[random.choice(rows, count, replace=False, p=chances)]
        dense = centers.toarray() if hasattr(centers, "toarray") else centers
        return {"initialCenters": check_array(dense, dtype=np.float64)}

    def _distances(self, rows: Any) -> Floats:
        origin = self.cluster_centers_.mean(axis=0)
        if isinstance(rows, np.ndarray):
            return np.asarray(euclidean_distances(rows - origin, self.cluster_centers_ - origin))
        return np.asarray(euclidean_distances(rows, self.cluster_centers_))

    def _nearest(self, rows: Any) -> NDArray[np.int32]:
        return np.asarray(self._distances(rows).argmin(axis=1), dtype=np.int32)

    def predict(self, X: Any) -> NDArray[np.int32]:
        return self._nearest(self._rows(X))

    def transform(self, X: Any) -> Floats:
        """Each row's distance from each centre."""
        return self._distances(self._rows(X))

    def score(self, X: Any, y: object = None, sample_weight: ArrayLike | None = None) -> float:
        """The negative of these rows' inertia."""
        squares = self._distances(self._rows(X)).min(axis=1) ** 2
        weights = checked_weights(sample_weight, len(squares))
        return -float(squares.sum() if weights is None else squares @ weights)
