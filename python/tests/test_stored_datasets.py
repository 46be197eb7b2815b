"""Fits on a stored dataset share its rows once."""

import pytest
from numpy.testing import assert_allclose, assert_array_equal
from sklearn import linear_model

import phasor

pytestmark = pytest.mark.usefixtures("leaves_nothing")
FEATURES = ["age", "bmi", "years"]


@pytest.fixture
def upload(client):
    stored = []

    def upload(*data, **options):
        stored.append(client.upload(*data, **options))
        return stored[-1]

    yield upload
    for dataset in stored:
        client.delete_dataset(dataset)


def test_many_fits_leak_as_much_as_one(client, upload, clinics):
    X, y = clinics[FEATURES], clinics["readmitted"]
    dataset = upload(X, y)
    tight = {"tol": 1e-9, "max_iter": 1000, "class_weight": "balanced"}

    first, second = (phasor.LogisticRegression(C=C, **tight).fit(dataset) for C in (1, 0.01))

    theirs = linear_model.LogisticRegression(C=0.01, solver="newton-cg", **tight).fit(X, y)
    assert_allclose(second.coef_, theirs.coef_, atol=1e-6)
    assert_array_equal(second.predict(X), theirs.predict(X))
    assert list(second.feature_names_in_) == FEATURES
    assert client.privacy(dataset)["sharings"] == 1
    assert second.leakage_["entry"] == first.leakage_["entry"]


def test_whole_numbers_come_back_as_numbers(upload, clinics):
    model = phasor.LogisticRegression().fit(upload(clinics[FEATURES].values, clinics["died"]))

    assert model.classes_.tolist() == [0, 1]
    assert not hasattr(model, "feature_names_in_")


def test_a_shares_only_dataset_is_clustered_and_decomposed(upload, clinics):
    X = clinics[FEATURES][:100]
    dataset = upload(X, storage="shares-only")

    clusters = phasor.KMeans(2, random_state=0).fit(dataset)
    components = phasor.PCA(1).fit(dataset)

    assert_array_equal(clusters.labels_, clusters.predict(X))
    assert components.transform(X).mean() == pytest.approx(0, abs=1e-9)
    assert components.transform(X).var(ddof=1) == pytest.approx(components.explained_variance_[0])


def test_what_a_dataset_does_not_tell_is_refused(upload, clinics):
    frame = clinics[["age", "years", "visits"]]

    with pytest.raises(ValueError, match="sum of the weights"):
        phasor.Ridge().fit(upload(frame, label="visits", weights="years"))
    with pytest.raises(ValueError, match="exposure"):
        phasor.PoissonRegressor().fit(upload(frame, label="visits", exposure="years"))
    with pytest.raises(ValueError, match="Drop y"):
        phasor.Lasso().fit(upload(frame, label="visits"), frame["age"])
