"""scikit-learn's own checks, on every estimator. docs/python.md lists those that cannot apply."""

import pytest
from sklearn.base import clone
from sklearn.utils.estimator_checks import parametrize_with_checks

import phasor

ESTIMATORS = [
    phasor.LogisticRegression(),
    phasor.LinearRegression(),
    phasor.Ridge(),
    phasor.Lasso(),
    phasor.ElasticNet(),
    phasor.PoissonRegressor(),
    phasor.GammaRegressor(),
    phasor.PCA(),
    phasor.KMeans(),
]

UNEVEN = "k-means refuses weights that differ between rows"
CANNOT_APPLY = {
    "KMeans()-check_sample_weights_not_overwritten": UNEVEN,
    "KMeans()-check_sample_weights_invariance(kind=zeros)": UNEVEN,
    "KMeans()-check_sample_weight_equivalence_on_dense_data": UNEVEN,
    "KMeans()-check_sample_weight_equivalence_on_sparse_data": UNEVEN,
    "LinearRegression()-check_sample_weight_equivalence_on_sparse_data": (
        "it has more columns than rows, and for a sparse matrix the choice among the best fits"
        " depends on the columns' unweighted deviations"
    ),
}


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.ConvergenceWarning")
@parametrize_with_checks(ESTIMATORS)
def test_scikit_learn_accepts(estimator, check, client, request):
    case = request.node.callspec.id
    if case in CANNOT_APPLY:
        request.applymarker(pytest.mark.xfail(reason=CANNOT_APPLY[case], strict=True))
    estimator = clone(estimator)
    if isinstance(estimator, phasor.KMeans):
        # Some checks have fewer rows than the default's eight clusters.
        estimator.set_params(n_clusters=2)
    elif "equivalence" in case or "weights_invariance" in case:
        # These compare two fits to seven digits. scikit-learn tightens its own estimators too.
        tight = {"tol": 1e-12, "max_iter": 1000}
        estimator.set_params(
            **{name: tight[name] for name in tight if name in estimator.get_params()}
        )
    check(estimator)
