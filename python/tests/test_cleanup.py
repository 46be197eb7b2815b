"""However a fit ends, the master keeps nothing of it."""

import os
import signal

import pytest
from sklearn.exceptions import NotFittedError

import phasor
from phasor import _progress, _transport

pytestmark = pytest.mark.usefixtures("leaves_nothing")


@pytest.fixture
def press_ctrl_c():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield lambda: os.kill(os.getpid(), signal.SIGINT)
    signal.signal(signal.SIGINT, before)


def test_after_a_refusal(clinics):
    model = phasor.Ridge().fit(clinics[["age"]], clinics["cost"])

    with pytest.raises(phasor.PhasorError, match="nonesuch") as refusal:
        model.set_params(profile="nonesuch").fit(clinics[["bmi"]], clinics["cost"])

    assert refusal.value.code == "not-found"
    with pytest.raises(NotFittedError):
        model.predict(clinics[["bmi"]])


@pytest.mark.parametrize("state", ["running", "succeeded"])
def test_after_ctrl_c_while_the_job_is(state, cancer, press_ctrl_c, monkeypatch):
    def follow(client, job, progress):
        while client.job(job)["state"] not in (state, "succeeded"):
            pass
        press_ctrl_c()
        raise AssertionError("The signal did not arrive.")

    monkeypatch.setattr(phasor.Client, "_follow", follow)

    with pytest.raises(KeyboardInterrupt):
        phasor.LogisticRegression().fit(*cancer)


@pytest.mark.parametrize("route", ["/datasets", "/jobs"])
def test_after_ctrl_c_while_an_answer_is_on_its_way(route, cancer, press_ctrl_c, monkeypatch):
    send = _transport.Transport.send

    def late(transport, method, path, *body, **options):
        answer = send(transport, method, path, *body, **options)
        if method == "POST" and path.partition("?")[0] == route:
            press_ctrl_c()
            assert options["stop"].wait(60)
        return answer

    monkeypatch.setattr(_transport.Transport, "send", late)

    with pytest.raises(KeyboardInterrupt):
        phasor.LogisticRegression().fit(*cancer)


def test_after_the_answer_to_the_upload_is_lost(cancer, monkeypatch):
    exchange = _transport.Transport._exchange

    def lossy(transport, method, *rest):
        answer = exchange(transport, method, *rest)
        if method == "POST":
            raise ConnectionResetError
        return answer

    monkeypatch.setattr(_transport.Transport, "_exchange", lossy)

    with pytest.raises(phasor.UnreachableError):
        phasor.LogisticRegression().fit(*cancer)


def test_after_somebody_cancels_the_job(client, cancer, monkeypatch):
    follow = phasor.Client._follow

    def cancelled(self, job, progress):
        client.cancel(job)
        return follow(self, job, progress)

    monkeypatch.setattr(phasor.Client, "_follow", cancelled)

    with pytest.raises(phasor.JobFailedError, match="cancelled"):
        phasor.LogisticRegression(tol=0, max_iter=10000, C=1e6).fit(*cancer)


def test_progress_shows_when_asked_for_or_when_a_watched_fit_is_long(clinics, capsys, monkeypatch):
    def shown(**parameters):
        phasor.PoissonRegressor(**parameters).fit(clinics[["years"]], clinics["visits"])
        return "100% succeeded" in capsys.readouterr().err

    monkeypatch.setattr(_progress, "_QUIET_SECONDS", 0)

    assert shown(verbose=1)
    assert not shown()
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    assert shown()
    assert not shown(client=phasor.Client(progress=False))
