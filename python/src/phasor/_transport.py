"""Sends requests, and sends them again where that cannot do the work twice.

The rules for repeating are those of the Java client's ``Transport``.
"""

import http.client
import itertools
import json
import random
import re
import ssl
import threading
import time
from collections.abc import Iterator, Mapping
from typing import Any
from urllib.parse import quote, urlsplit

from ._bodies import Body
from ._errors import PhasorError, RefusedError, UnreachableError

_CONNECT_SECONDS = 10
_ANSWER_SECONDS = 120


def item_path(collection: str, item: object) -> str:
    """The path of one item, such as /jobs/ID. The id stays text, whatever it holds."""
    return f"/{collection}/{quote(str(item), safe='').replace('.', '%2E')}"


def base_of(url: str) -> str:
    """A master's address without /api/v1, and without the fragment that may hold a token."""
    base = re.sub(r"(/api/v1)?/*(#.*)?$", "", url.strip(), count=1)
    parts = urlsplit(base)
    if parts.scheme not in ("http", "https") or not parts.hostname or parts.username:
        raise ValueError("The master's address must look like https://host:port.")
    return base


class _NotSentError(OSError):
    """The connection was never made, so the master has seen nothing."""


def may_have_arrived(failure: BaseException | None) -> bool:
    """Whether the master may have done what a failed request asked."""
    if isinstance(failure, UnreachableError):
        unsent = (_NotSentError, ssl.SSLCertVerificationError, InterruptedError, type(None))
        return not isinstance(failure.__cause__, unsent)
    return isinstance(failure, PhasorError) and (failure.status or 0) >= 500


class Transport:
    def __init__(self, base: str, token: str, ca_file: str | None, patience: float) -> None:
        if not re.fullmatch("[!-~]+", token):
            raise ValueError("The token must be printable ASCII without spaces.")
        self._base = base
        self._address = urlsplit(base)
        self._token = token
        self._patience = patience
        secure = self._address.scheme == "https"
        self._tls = ssl.create_default_context(cafile=ca_file) if secure else None
        # Until the master has answered, silence more likely means a wrong address than a restart.
        self._reached = False

    def send(
        self,
        method: str,
        path: str,
        body: Body | None = None,
        *,
        repeatable: bool,
        headers: Mapping[str, str] | None = None,
        timeout: float | None = _ANSWER_SECONDS,
        patience: float | None = None,
        stop: threading.Event | None = None,
    ) -> bytes:
        """The body of a successful answer.

        :param repeatable: whether to send it again when it is unknown what became of it
        :param stop: once set, the body breaks off and nothing is repeated
        """
        stop = stop or threading.Event()
        deadline = time.monotonic() + min(self._patience, patience or self._patience)
        for attempt in itertools.count():
            failure: PhasorError
            try:
                answer, content = self._exchange(method, path, body, headers or {}, timeout, stop)
            except (OSError, http.client.HTTPException) as cause:
                failure = self._unreachable(cause)
                if isinstance(cause, ssl.SSLCertVerificationError):
                    again = False
                elif isinstance(cause, _NotSentError):
                    again = self._reached
                else:
                    again = repeatable and (self._reached or attempt == 0)
                wait = _backoff(attempt) if again else None
            else:
                self._reached = True
                if answer.status // 100 == 2:
                    return content
                failure = self._refusal(answer.status, content)
                wait = _wait_after(answer, repeatable, attempt)
            if wait is None or time.monotonic() + wait > deadline or stop.wait(wait):
                break
        raise failure

    def _exchange(
        self,
        method: str,
        path: str,
        body: Body | None,
        headers: Mapping[str, str],
        timeout: float | None,
        stop: threading.Event,
    ) -> tuple[http.client.HTTPResponse, bytes]:
        headers = {**headers, "Authorization": f"Bearer {self._token}"}
        if body is not None:
            headers["Content-Type"] = body.media_type
            if body.length is not None:
                headers["Content-Length"] = str(body.length)
        # A connection of its own, since one kept open may have died unseen, and a request that
        # fails on it could not be told from one that arrived.
        connection = self._connect()
        try:
            connection.sock.settimeout(timeout)
            target = f"{self._address.path}/api/v1{path}"
            try:
                connection.request(method, target, _until(stop, body) if body else None, headers)
            except (ConnectionError, ssl.SSLEOFError):
                # The master may refuse a large body before its end, and say why.
                if connection.sock is None:
                    raise
            answer = connection.getresponse()
            return answer, answer.read()
        finally:
            connection.close()

    def _connect(self) -> http.client.HTTPConnection:
        host = self._address.netloc
        connection = (
            http.client.HTTPSConnection(host, timeout=_CONNECT_SECONDS, context=self._tls)
            if self._tls
            else http.client.HTTPConnection(host, timeout=_CONNECT_SECONDS)
        )
        try:
            connection.connect()
        except OSError as cause:
            connection.close()
            if isinstance(cause, ssl.SSLError):
                raise
            raise _NotSentError from cause
        return connection

    def _unreachable(self, cause: Exception) -> UnreachableError:
        if isinstance(cause, _NotSentError):
            detail = (
                f"Nothing answers at {self._base}. Check the address, and that the master runs."
            )
        elif isinstance(cause, ssl.SSLCertVerificationError):
            detail = (
                f"The certificate of {self._base} is not trusted: {cause.verify_message}. Give the"
                " deployment's authority as ca_file, or in PHASOR_CA_FILE."
            )
        else:
            detail = f"The connection to {self._base} failed: {cause}."
        failure = UnreachableError(detail)
        failure.__cause__ = cause
        return failure

    def _refusal(self, status: int, content: bytes) -> PhasorError:
        try:
            problem: Any = json.loads(content)
            detail = str(problem["detail"])
        except (ValueError, KeyError, TypeError):
            detail = f"{self._base} answered HTTP {status}. Is it a Phasor master?"
            return PhasorError(detail, {"status": status})
        kind = RefusedError if status in (400, 413, 422) else PhasorError
        return kind(detail, {**problem, "status": status})


def _until(stop: threading.Event, body: Body) -> Iterator[bytes]:
    for piece in body.pieces():
        if stop.is_set():
            raise InterruptedError("it was interrupted")
        yield piece


def _wait_after(answer: http.client.HTTPResponse, repeatable: bool, attempt: int) -> float | None:
    asked = re.fullmatch(r"[0-9]{1,6}", answer.getheader("Retry-After", ""))
    own = "problem+json" in answer.getheader("Content-Type", "")
    # The master's own 503 is final unless it says when to come back. A gateway's is not.
    passing = 502 <= answer.status <= 504 and (asked is not None or not own)
    if answer.status != 429 and not (passing and repeatable):
        return None
    return int(asked[0]) + _backoff(0) if asked else _backoff(attempt)


def _backoff(attempt: int) -> float:
    # Not the module's shared generator, whose sequence a caller may have seeded.
    return random.SystemRandom().uniform(0.05, 0.1) * (1 << min(attempt, 5))
