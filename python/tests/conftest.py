"""One real cluster for all the tests that need a master."""

import json
import subprocess
import time
import warnings
from pathlib import Path

import pandas
import pytest

import phasor

ROOT = Path(__file__).resolve().parents[2]


def pytest_addoption(parser):
    parser.addoption(
        "--cluster",
        type=Path,
        help="the data folder of an idle `phasor up` to use, in place of starting one",
    )


@pytest.fixture(scope="session")
def cluster(request, tmp_path_factory):
    """The data folder of a running cluster."""
    if given := request.config.getoption("--cluster"):
        yield given
        return
    folder = tmp_path_factory.mktemp("cluster")
    log = tmp_path_factory.mktemp("log") / "up.log"
    command = [ROOT / "phasor", "up", "--port", "0", "--data-dir", folder]
    with log.open("w") as out, subprocess.Popen(command, stdout=out, stderr=out) as up:
        try:
            deadline = time.monotonic() + 900
            while not (folder / "cluster.json").exists():
                assert up.poll() is None, log.read_text()
                assert time.monotonic() < deadline, log.read_text()
                time.sleep(0.1)
            yield folder
        finally:
            up.terminate()


@pytest.fixture(autouse=True)
def _no_master_of_the_user(monkeypatch, tmp_path):
    for name in ("PHASOR_URL", "PHASOR_TOKEN", "PHASOR_CA_FILE"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("PHASOR_DATA_DIR", str(tmp_path))


@pytest.fixture(autouse=True)
def _quiet_about_made_up_data():
    warnings.simplefilter("ignore", phasor.PhasorWarning)


@pytest.fixture
def master(cluster):
    """The address and the token."""
    found = json.loads((cluster / "cluster.json").read_text())
    return found["url"], found["token"]


@pytest.fixture
def client(master, monkeypatch):
    """A client of the cluster, at which the environment then points too."""
    monkeypatch.setenv("PHASOR_URL", master[0])
    monkeypatch.setenv("PHASOR_TOKEN", master[1])
    return phasor.Client()


@pytest.fixture
def leaves_nothing(client):
    """Fails a test after which the master holds other datasets, jobs or models than before."""

    def held():
        return [item["id"] for item in client.datasets() + client.jobs() + client.models()]

    before = held()
    yield
    assert held() == before


@pytest.fixture(scope="session")
def cancer():
    frame = pandas.read_csv(ROOT / "examples/wdbc.csv")
    return frame.drop(columns="diagnosis"), frame["diagnosis"]


@pytest.fixture(scope="session")
def clinics():
    return pandas.read_csv(ROOT / "examples/clinics.csv")
