"""When requests are repeated, and whom TLS trusts, against a scripted server."""

import http.server
import ssl
import subprocess
import threading

import pytest

import phasor

OK = (200, {}, b'{"id": "1", "warnings": []}')
BUSY = (429, {"Retry-After": "0"}, b'{"detail": "Busy.", "code": "busy"}')
PROBLEM = {"Content-Type": "application/problem+json"}
FINAL = (503, PROBLEM, b'{"detail": "No parties."}')
PASSING = (503, {**PROBLEM, "Retry-After": "0"}, b'{"detail": "No database."}')
GATEWAY = (502, {}, b"<html>")
MOVED = (307, {"Location": "/elsewhere"}, b"")
HANG_UP = None


class Scripted(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.seen.append((self.headers["Idempotency-Key"], body))
        if answer := self.server.script.pop(0):
            self.send_response(answer[0])
            for header in answer[1].items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(answer[2])

    do_POST = do_DELETE = do_GET

    def log_message(self, *_):
        pass


@pytest.fixture
def server():
    with http.server.HTTPServer(("127.0.0.1", 0), Scripted) as server:
        server.seen, server.script = [], []
        server.url = f"http://127.0.0.1:{server.server_port}"
        server.start = threading.Thread(target=server.serve_forever, args=[0.01]).start
        yield server
        server.shutdown()


CALLS = {
    "get": lambda client: client.job("1"),
    "submit": lambda client: client.submit("gram", dataset="1"),
    "upload": lambda client: client.upload(b"a\n1\n"),
    "delete": lambda client: client.delete_job("1"),
}


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.parametrize(
    ("first", "repeated"),
    [
        (BUSY, {"get", "submit", "upload", "delete"}),
        (PASSING, {"get", "submit"}),
        (GATEWAY, {"get", "submit"}),
        (HANG_UP, {"get", "submit"}),
        (FINAL, set()),
        (MOVED, set()),
    ],
)
def test_a_request_is_repeated_only_if_that_cannot_do_the_work_twice(server, call, first, repeated):
    server.script = [first, OK]
    server.start()
    client = phasor.Client(server.url, "token")

    if call in repeated:
        CALLS[call](client)
        assert server.seen == [server.seen[0]] * 2
        assert (server.seen[0][0] is not None) == (call == "submit")
    else:
        with pytest.raises(phasor.PhasorError):
            CALLS[call](client)
        assert len(server.seen) == 1


def test_patience_has_an_end(server):
    server.script = [(429, {"Retry-After": "100"}, BUSY[2]), OK]
    server.start()

    with pytest.raises(phasor.PhasorError, match="Busy"):
        phasor.Client(server.url, "token").job("1")


def test_a_token_goes_only_to_its_own_address(server, monkeypatch):
    server.start()
    monkeypatch.setenv("PHASOR_URL", server.url + "/other")
    monkeypatch.setenv("PHASOR_TOKEN", "secret")

    with pytest.raises(phasor.UnreachableError, match="no token"):
        phasor.Client(server.url).job("1")

    assert not server.seen


def test_tls_takes_the_deployments_authority_and_checks_the_name(server, tmp_path, monkeypatch):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    command = ["openssl", *request.split(), "-keyout", key, "-out", certificate]
    subprocess.run(command, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    server.socket = context.wrap_socket(server.socket, server_side=True)
    server.script = [OK, OK]
    server.start()
    url = server.url.replace("http", "https")

    with pytest.raises(phasor.UnreachableError, match="ca_file"):
        phasor.Client(url, "token").job("1")
    with pytest.raises(phasor.UnreachableError, match="mismatch"):
        phasor.Client(url.replace("127.0.0.1", "localhost"), "token", ca_file=certificate).job("1")
    assert not server.seen
    assert phasor.Client(url, "token", ca_file=certificate).job("1")["id"] == "1"
    monkeypatch.setenv("PHASOR_CA_FILE", str(certificate))
    assert phasor.Client(url, "token").job("1")["id"] == "1"
