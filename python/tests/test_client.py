"""The client, on a real cluster."""

import io
import json
import pickle
import subprocess

import numpy as np
import pandas
import pytest
from conftest import ROOT
from numpy.testing import assert_allclose, assert_array_equal

import phasor

# R's summary(glm(readmitted ~ age + bmi + smoker + ward, binomial)) on the clinics' rows.
SMOKER = {"estimate": 0.623020420220082, "standardError": 0.149644451645163}
RISK = ["age", "bmi", "smoker", "ward"]


@pytest.mark.parametrize("kind", [np.asarray, np.asfortranarray, pandas.DataFrame])
def test_numbers_arrive_with_every_digit(client, kind):
    random = np.random.RandomState(0)
    table = random.normal(size=(40_000, 4)) * [1e-100, 1, 1e9, 1e100]

    dataset = client.upload(kind(table[:, :3]), table[:, 3])

    content = io.BytesIO(client.content(dataset))
    client.delete_dataset(dataset)
    assert_array_equal(pandas.read_csv(content, float_precision="round_trip"), table)


def test_a_problems_fields_are_an_exceptions_and_its_cure_works(client):
    frame = pandas.DataFrame({"dose": [1.5, 2, 3], "kind, of": ["a", "b", "a"]})

    with pytest.raises(ValueError, match="not a number") as caught:
        client.upload(frame)

    problem = pickle.loads(pickle.dumps(caught.value))
    assert (problem.status, problem.code, problem.columns) == (422, "not-a-number", ["kind, of"])
    assert problem.row is not None
    assert client.upload(frame, **problem.cures[0])["features"] == 3
    assert client.upload(frame, categorical=["kind, of"])["features"] == 3


def test_a_frames_gaps_are_gaps_and_the_masters_warnings_are_warnings(client):
    frame = pandas.DataFrame({"a": [1, np.nan, 3, 4], "b": pandas.array([1, 2, None, 4], "Int64")})

    with pytest.warns(phasor.PhasorWarning):
        assert client.upload(frame, missing="drop")["rows"] == 2


def test_a_refusal_before_the_end_of_a_large_body_is_read(master):
    with pytest.raises(phasor.PhasorError) as caught:
        phasor.Client(master[0], "wrong").upload(np.zeros((1_000_000, 4)))

    assert caught.value.code == "unauthorized"


def test_an_id_stays_text(client):
    with pytest.raises(phasor.PhasorError) as caught:
        client.dataset("x?limit=1#")

    assert caught.value.code == "not-found"


def test_an_inference_table_has_rs_figures_and_its_model_predicts(client, clinics):
    dataset = client.upload(clinics[RISK], clinics["readmitted"], auto=True)

    result = client.run("logistic-regression", dataset=dataset, inference=True)

    assert_allclose(result.to_frame().loc["smoker=yes", list(SMOKER)], list(SMOKER.values()), 1e-6)
    chances = client.predict(result["model"], clinics[RISK[::-1]]).to_frame()["yes"]
    assert chances.mean() == pytest.approx((clinics["readmitted"] == "yes").mean())


def test_jobs_take_arrays_and_snake_case_and_lists_are_paged(client):
    left = client.upload(np.array([[1, 2], [3, 4]], dtype=np.uint8))
    profile = client.create_profile(left.id, noise_ratio=1e9)["name"]
    fields = {"left": left, "right": {"values": np.array([[5], [6]])}, "profile": profile}

    jobs = [
        client.submit("matrix-product", idempotency_key=key, **fields)
        for key in (profile, profile, None)
    ]

    assert jobs[0]["id"] == jobs[1]["id"] != jobs[2]["id"]
    assert client.plan("matrix-product", **fields)["noiseRatio"] == pytest.approx(1e9, rel=0.5)
    for job in jobs:
        assert_allclose(client.result(client.wait(job)).to_frame(), [[17], [39]])
    assert [job["id"] for job in client.items("/jobs", limit="1")] == [
        job["id"] for job in client.jobs()
    ]


def test_a_failed_job_raises_with_its_code(client, clinics):
    dataset = client.upload(clinics[["age", "cost"]], label="cost")

    with pytest.raises(phasor.JobFailedError) as caught:
        client.run(
            "linear-regression", dataset=dataset, optimizer="gradient-descent", learning_rate=50
        )

    assert caught.value.code == "diverged"


def test_a_studys_result_reads_as_frames(client, clinics, tmp_path):
    def command(owner, *words):
        return [ROOT / "phasor", "study", *words, "--owner-dir", tmp_path / owner]

    owners = ["north", "south", "west"]
    keys = [subprocess.check_output(command(owner, "key"), text=True).strip() for owner in owners]
    levels = {name: sorted(set(clinics[name])) for name in ("smoker", "ward", "readmitted")}
    plan = {
        "version": 1,
        "name": "Readmission",
        "nonce": "test",
        "minCell": 10,
        "owners": [{"name": name, "key": key} for name, key in zip(owners, keys, strict=True)],
        "parties": [{"name": node["party"], "key": node["studyKey"]} for node in client.nodes()],
        "columns": [{"name": "age"}, {"name": "bmi"}]
        + [{"name": name, "levels": values} for name, values in levels.items()],
        "analyses": [
            {"name": "people", "type": "summary", "features": ["age", "smoker"]},
            {
                "name": "risk",
                "type": "logistic-regression",
                "label": "readmitted",
                "features": RISK,
            },
        ],
    }
    study = client.create_study(plan)
    joins = [
        subprocess.Popen(
            command(owner, "join", url, ROOT / f"examples/clinics/{owner}.csv", "--yes"),
            stdout=subprocess.DEVNULL,
        )
        for owner, url in ((each["owner"], each["url"]) for each in study["invitations"])
    ]
    try:
        assert [join.wait(120) for join in joins] == [0, 0, 0]
    finally:
        for join in joins:
            join.kill()

    result = client.study_result(study, wait=True)

    smoker = result.to_frame().loc[("risk", "smoker=yes"), list(SMOKER)]
    assert_allclose(smoker, list(SMOKER.values()), 1e-6)
    people = result.to_frame("people")
    assert people.loc["age", "mean"] == pytest.approx(clinics["age"].mean())
    assert people.loc["smoker=yes", "count"] == (clinics["smoker"] == "yes").sum()


def test_a_running_cluster_is_found_and_a_crashed_one_is_not(
    cluster, master, monkeypatch, tmp_path
):
    monkeypatch.delenv("PHASOR_DATA_DIR")
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    (tmp_path / ".phasor").mkdir()
    (tmp_path / ".phasor/cluster.json").write_text(
        json.dumps({"url": master[0] + "/crashed", "token": "old", "pid": 1})
    )
    with pytest.raises(phasor.UnreachableError, match="phasor up"):
        phasor.Client()

    (tmp_path / "phasor").mkdir()
    (tmp_path / "phasor/latest-cluster").write_text(str(cluster))

    assert phasor.Client().url == master[0]
    assert len(phasor.Client().nodes()) == 4
