"""The estimators give what scikit-learn's give for the same parameters."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import sparse
from sklearn import cluster, decomposition, linear_model
from sklearn.base import clone
from sklearn.exceptions import ConvergenceWarning
from sklearn.model_selection import GridSearchCV, cross_val_score, cross_validate
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

import phasor

# Later versions of scikit-learn want l1_ratio in place of penalty.
pytestmark = [
    pytest.mark.usefixtures("leaves_nothing"),
    pytest.mark.filterwarnings("ignore:.*penalty.*"),
]

random = np.random.RandomState(0)
X = random.normal(size=(120, 4)) * [1, 2, 0.5, 1] + [0, 1, -1, 0]
SCORE = X @ [0.8, -0.3, 0, 0.05]
WEIGHTS = random.randint(0, 4, len(X)) / 2
TWO = np.where(SCORE + random.logistic(size=len(X)) > 0.5, "yes", "no")
THREE = np.digitize(SCORE + random.logistic(size=len(X)), [-1, 1]) * 10
NUMBERS = 3 + SCORE + random.normal(size=len(X))
PAIRS = np.column_stack([NUMBERS, X[:, 2] + random.normal(size=len(X))])
COUNTS = random.poisson(np.exp(SCORE))
AMOUNTS = random.gamma(3, np.exp(SCORE))

TIGHT = {"tol": 1e-9, "max_iter": 20000}
REGRESSIONS = [
    ("LogisticRegression", {"C": 0.1, **TIGHT}, TWO),
    ("LogisticRegression", {"C": 0.1, **TIGHT}, THREE),
    ("LogisticRegression", {"penalty": None, **TIGHT}, TWO),
    ("LogisticRegression", {"fit_intercept": False, "solver": "liblinear", **TIGHT}, TWO),
    ("LogisticRegression", {"class_weight": "balanced", **TIGHT}, THREE),
    ("LogisticRegression", {"class_weight": {"yes": 3}, **TIGHT}, TWO),
    ("LogisticRegression", {"penalty": "l1", "C": 0.2, "solver": "saga", **TIGHT}, TWO),
    (
        "LogisticRegression",
        {"penalty": "elasticnet", "l1_ratio": 0.3, "C": 0.2, "solver": "saga", **TIGHT},
        THREE,
    ),
    ("LinearRegression", {}, NUMBERS),
    ("LinearRegression", {"fit_intercept": False}, PAIRS),
    ("Ridge", {"alpha": 30}, NUMBERS),
    ("Ridge", {"alpha": np.array([1, 100])}, PAIRS),
    ("Lasso", {"alpha": 0.1, **TIGHT}, NUMBERS),
    ("ElasticNet", {"alpha": 0.2, "l1_ratio": 0.3, **TIGHT}, PAIRS),
    ("PoissonRegressor", {"alpha": 0.1, **TIGHT}, COUNTS),
    ("GammaRegressor", {"alpha": 0.1, "fit_intercept": False, **TIGHT}, AMOUNTS),
]


@pytest.mark.parametrize("weights", [None, WEIGHTS], ids=["plain", "weighted"])
@pytest.mark.parametrize(("name", "parameters", "y"), REGRESSIONS)
def test_a_regression_has_scikit_learns_coefficients(name, parameters, y, weights):
    theirs = getattr(linear_model, name)(**parameters).fit(X, y, sample_weight=weights)

    ours = getattr(phasor, name)(**parameters).fit(X, y, sample_weight=weights)

    assert ours.coef_.shape == theirs.coef_.shape
    assert_allclose(ours.coef_, theirs.coef_, atol=1e-4)
    assert_array_equal(ours.coef_ == 0, theirs.coef_ == 0)
    # A softmax is the same under any common shift, and saga ends at an arbitrary one.
    shift = np.mean(ours.intercept_ - theirs.intercept_) if y is THREE else 0
    assert_allclose(ours.intercept_ - shift, theirs.intercept_, atol=1e-4)
    assert ours.score(X, y) == pytest.approx(theirs.score(X, y), abs=1e-4)
    assert fitted_attributes(theirs) <= fitted_attributes(ours)
    if name == "LogisticRegression":
        assert_allclose(ours.predict_proba(X), theirs.predict_proba(X), atol=1e-4)
    if name == "LinearRegression":
        assert_allclose(ours.singular_, theirs.singular_)
    if hasattr(theirs, "dual_gap_"):
        assert_allclose(ours.dual_gap_, 0, atol=1e-6)


def test_collinear_columns_share_their_weight_as_in_scikit_learn():
    levels = np.column_stack([X[:, 0], np.eye(3)[THREE // 10]])
    centred = levels - levels.mean(axis=0)

    model = phasor.LinearRegression().fit(levels, NUMBERS)

    assert_allclose(model.coef_, np.linalg.pinv(centred, 1e-10) @ NUMBERS, atol=1e-9)
    assert model.predict(levels).mean() == pytest.approx(NUMBERS.mean())
    assert model.rank_ == 3


def test_a_tiny_column_beside_a_huge_one_keeps_its_weight():
    uneven = X * [1e-9, 1e9, 1, 1]

    model = phasor.LinearRegression().fit(uneven, NUMBERS)

    assert_allclose(
        model.predict(uneven), linear_model.LinearRegression().fit(X, NUMBERS).predict(X)
    )


def fitted_attributes(estimator):
    return {name for name in vars(estimator) if name.endswith("_") and name[0] != "_"}


@pytest.mark.parametrize("name", sorted({case[0] for case in REGRESSIONS} | {"PCA", "KMeans"}))
def test_every_parameter_of_scikit_learn_is_taken_with_its_default(name):
    module = {"PCA": decomposition, "KMeans": cluster}.get(name, linear_model)
    parameters = getattr(module, name)().get_params()
    if name == "KMeans":
        parameters["n_clusters"] = 1

    assert getattr(phasor, name)(**parameters).fit(X, COUNTS + 1).leakage_["entry"] <= 1e-15


@pytest.mark.parametrize(
    "parameters", [{}, {"n_components": 2, "whiten": True}, {"n_components": 0.9}]
)
def test_pca_has_scikit_learns_components(parameters):
    theirs = decomposition.PCA(**parameters).fit(X)

    ours = phasor.PCA(**parameters).fit(X)

    for name in fitted_attributes(theirs):
        assert_allclose(getattr(ours, name), getattr(theirs, name), atol=1e-9, err_msg=name)
    scores = theirs.transform(X)
    assert_allclose(ours.transform(X), scores, atol=1e-9)
    assert_allclose(ours.inverse_transform(scores), theirs.inverse_transform(scores), atol=1e-9)
    assert_allclose(ours.score_samples(X), theirs.score_samples(X))
    assert_array_equal(ours.get_feature_names_out(), theirs.get_feature_names_out())


@pytest.mark.parametrize(("init", "runs"), [("k-means++", 3), ("random", 2), (X[:3], 1)])
def test_k_means_has_scikit_learns_clusters_for_the_same_seed(init, runs):
    parameters = {"n_clusters": 3, "init": init, "n_init": runs, "random_state": 1}
    theirs = cluster.KMeans(**parameters).fit(X)

    ours = phasor.KMeans(**parameters).fit(X)

    for name in fitted_attributes(theirs):
        assert_allclose(getattr(ours, name), getattr(theirs, name), atol=1e-9, err_msg=name)
    assert_allclose(ours.transform(X), theirs.transform(X))
    assert ours.score(X) == pytest.approx(theirs.score(X))
    assert len(ours.job_ids_) == runs


def test_a_pipeline_has_scikit_learns_log_loss_and_its_jobs_are_on_record(client, cancer):
    def pipeline(model):
        return make_pipeline(StandardScaler(), model)

    theirs = cross_val_score(
        pipeline(linear_model.LogisticRegression(tol=1e-10, max_iter=1000)),
        *cancer,
        scoring="neg_log_loss",
    )

    ours = cross_validate(
        pipeline(phasor.LogisticRegression()),
        *cancer,
        scoring="neg_log_loss",
        return_estimator=True,
    )

    assert_allclose(ours["test_score"], theirs, rtol=5e-4)
    for fitted in ours["estimator"]:
        (job,) = fitted[-1].job_ids_
        assert {"job.submit", "job.delete"} <= {entry["action"] for entry in client.audit(job)}


def test_a_grid_search_in_other_processes_chooses_as_scikit_learn_does(client):
    grid = {"alpha": [1, 1000]}
    theirs = GridSearchCV(linear_model.Ridge(), grid, cv=2).fit(X, NUMBERS)

    ours = GridSearchCV(phasor.Ridge(client=client), grid, cv=2, n_jobs=2, error_score="raise")
    ours.fit(X, NUMBERS)

    assert_allclose(ours.cv_results_["mean_test_score"], theirs.cv_results_["mean_test_score"])


@pytest.mark.parametrize("classes", [[False, True], ["NA", "null"], ["1", "1.0"], [-3.0, 2**60]])
def test_labels_of_any_type_come_back_as_they_went(classes):
    y = np.array(classes)[(TWO == "yes").astype(int)]

    model = phasor.LogisticRegression().fit(X, y)

    assert model.predict(X).dtype == y.dtype
    assert_array_equal(model.predict(X), linear_model.LogisticRegression().fit(X, y).predict(X))


def test_a_sparse_matrix_is_the_same_as_a_dense_one():
    dense = phasor.Ridge().fit(X, NUMBERS)

    model = phasor.Ridge().fit(sparse.csc_matrix(X), NUMBERS)

    assert_allclose(model.predict(sparse.coo_matrix(X)), dense.predict(X))


def test_a_pickle_has_no_token_and_predicts_without_a_master(master, monkeypatch):
    model = clone(phasor.Ridge(client=phasor.Client(*master))).fit(X, NUMBERS)

    pickled = pickle.dumps(model)

    assert master[1].encode() not in pickled
    assert master[1] not in repr(model)
    monkeypatch.delenv("PHASOR_URL")
    restored = pickle.loads(pickled)
    assert_array_equal(restored.predict(X), model.predict(X))
    with pytest.raises(phasor.UnreachableError, match="no token"):
        restored.fit(X, NUMBERS)


def test_warnings_name_the_frames_columns_at_the_callers_line(cancer):
    frame = cancer[0].iloc[:, :2].assign(unchanging=1.0)

    with pytest.warns(phasor.PhasorWarning, match="unchanging") as caught:
        model = phasor.LogisticRegression().fit(frame, cancer[1])

    assert caught[0].filename == __file__
    assert list(model.feature_names_in_) == list(frame)
    with pytest.raises(ValueError, match="feature names"):
        model.predict(frame.iloc[:, ::-1])


def test_too_few_iterations_give_scikit_learns_warning():
    with pytest.warns(ConvergenceWarning, match="max_iter"):
        assert phasor.LogisticRegression(max_iter=1).fit(X, TWO).n_iter_ == [1]


@pytest.mark.parametrize(
    ("name", "parameter", "value"),
    [
        ("LogisticRegression", "solver", "liblinear"),
        ("LogisticRegression", "multi_class", "ovr"),
        ("LogisticRegression", "dual", True),
        ("LogisticRegression", "warm_start", True),
        ("LogisticRegression", "intercept_scaling", 2),
        ("LogisticRegression", "penalty", "l3"),
        ("LogisticRegression", "C", 0),
        ("LogisticRegression", "max_iter", 1.5),
        ("LinearRegression", "positive", True),
        ("LinearRegression", "n_jobs", 2),
        ("LinearRegression", "fit_intercept", "no"),
        ("Ridge", "alpha", -1),
        ("Lasso", "selection", "random"),
        ("Lasso", "precompute", np.eye(4)),
        ("ElasticNet", "l1_ratio", 2),
        ("GammaRegressor", "tol", float("nan")),
        ("PCA", "n_components", "mle"),
        ("PCA", "svd_solver", "randomized"),
        ("KMeans", "algorithm", "elkan"),
        ("KMeans", "init", "farthest"),
    ],
)
def test_a_parameter_that_cannot_be_honoured_is_refused_by_name(name, parameter, value):
    with pytest.raises(ValueError, match=parameter):
        getattr(phasor, name)(**{parameter: value}).fit(X, THREE + 1)


def test_k_means_refuses_uneven_weights():
    with pytest.raises(ValueError, match="sample_weight"):
        phasor.KMeans().fit(X, sample_weight=WEIGHTS)
