"""One fit's use of a master: what it uploads and runs there, and the deletion of it all."""

from __future__ import annotations

import json
import re
import threading
import uuid
from collections.abc import Callable, Mapping
from concurrent import futures
from typing import Any, TypeVar

from ._bodies import Body
from ._client import CLEANUP_SECONDS, Client, Json, require_success
from ._errors import PhasorError, warn
from ._results import Dataset, Result
from ._transport import item_path, may_have_arrived

_T = TypeVar("_T")


class FitSession:
    """However its ``with`` block ends, its jobs, their models and its uploads are deleted.

    :param names: the caller's words for the columns and classes that travel under plain codes
    """

    def __init__(
        self, client: Client, profile: str | None, verbose: bool, names: Mapping[str, str]
    ) -> None:
        self.client = client
        self._profile = profile
        self._progress = True if verbose else client.progress
        self._names = names
        self._name = f"Python fit {uuid.uuid4()}"
        self._stop = threading.Event()
        self._uploads: list[futures.Future[Dataset]] = []
        self._submissions: list[futures.Future[Json]] = []
        self._results: dict[str, Result] = {}
        self._warned: set[str] = set()
        self.jobs: list[Json] = []

    def __enter__(self) -> FitSession:
        return self

    def upload(self, body: Body, **options: Any) -> Dataset:
        options["name"] = self._name
        dataset = self._create(
            lambda: self.client._upload(body, options, self._stop), self._uploads
        )
        self._warn(dataset["warnings"])
        return dataset

    def run(self, job_type: str, dataset: Dataset, **fields: Any) -> Result:
        request = {"type": job_type, "dataset": dataset.id, "profile": self._profile, **fields}
        request = {name: value for name, value in request.items() if value is not None}
        job = self._create(
            lambda: self.client._submit(request, None, self._stop), self._submissions
        )
        job = self.client._follow(job, self._progress)
        self._warn(job["warnings"])
        self.jobs.append(require_success(job, "Job"))
        self._results[job["id"]] = self.client.result(job)
        return self._results[job["id"]]

    def leakage(self) -> dict[str, float]:
        """The ledgers of the datasets that the jobs used, and the jobs' own vectors, summed."""
        used = {dataset for job in self.jobs for dataset in job["datasets"]}
        ledgers = [self.client.privacy(dataset)["leakage"] for dataset in used]
        parts = {key: [ledger[key] for ledger in ledgers] for key in ("entry", "row", "dataset")}
        parts["model"] = [job["plan"]["leakage"]["model"] for job in self.jobs]
        return {key: min(1.0, sum(values)) for key, values in parts.items()}

    def _create(self, request: Callable[[], _T], made: list[futures.Future[_T]]) -> _T:
        """Sends on another thread, so that Ctrl-C cannot lose the id of what the master creates."""
        answer: futures.Future[_T] = futures.Future()

        def send() -> None:
            try:
                if answer.set_running_or_notify_cancel():
                    answer.set_result(request())
            except BaseException as failure:
                answer.set_exception(failure)

        made.append(answer)
        threading.Thread(target=send, name="phasor-request", daemon=True).start()
        # On Windows a wait with no limit is deaf to Ctrl-C.
        while not answer.done():
            futures.wait([answer], timeout=0.2)
        return answer.result()

    def _warn(self, warnings: list[str]) -> None:
        for warning in warnings:
            if warning not in self._warned:
                self._warned.add(warning)
                warn(self._reworded(warning))

    def _reworded(self, text: str) -> str:
        return re.sub(r"\w+", lambda word: self._names.get(word[0], word[0]), text)

    def __exit__(self, kind: object, failure: BaseException | None, trace: object) -> None:
        if isinstance(failure, PhasorError):
            failure.args = (self._reworded(failure.detail),)
            failure.columns = [self._reworded(column) for column in failure.columns]
        self._stop.set()
        try:
            self._delete_all()
        except KeyboardInterrupt:
            # A first Ctrl-C may fall into the cleaning itself. A second one ends it.
            if not isinstance(failure, KeyboardInterrupt):
                self._delete_all()
            raise

    def _delete_all(self) -> None:
        try:
            for job in _created(self._submissions):
                self._delete_job(job["id"])
            for dataset in self._uploaded():
                self._send("DELETE", item_path("datasets", dataset["id"]))
        except PhasorError as failure:
            jobs = "".join(f", job {job['id']}" for job in _created(self._submissions))
            warn(f'The master may still hold any dataset named "{self._name}"{jobs}. {failure}')

    def _uploaded(self) -> list[Any]:
        stored = _created(self._uploads)
        if not any(
            not each.cancelled() and may_have_arrived(each.exception()) for each in self._uploads
        ):
            return stored
        # The answer to an upload was lost, so only its name can tell whether it was stored.
        newest = (self._send("GET", "/datasets?limit=20") or {}).get("items", [])
        return stored + [dataset for dataset in newest if dataset["name"] == self._name]

    def _delete_job(self, job: str) -> None:
        path = item_path("jobs", job)
        result: Json | None = self._results.get(job)
        if result is None and self._send("POST", f"{path}/cancel") is None:
            # It has ended by itself, and may have made a model.
            result = self._send("GET", f"{path}/result")
        if result and "model" in result:
            self._send("DELETE", item_path("models", result["model"]))
        self._send("DELETE", path)

    def _send(self, method: str, path: str) -> Json | None:
        """The answer, or None if the thing is gone, or is a job that has ended without a result."""
        try:
            content = self.client._transport.send(
                method,
                path,
                repeatable=method != "DELETE",
                timeout=3 * CLEANUP_SECONDS,
                patience=CLEANUP_SECONDS,
            )
        except PhasorError as failure:
            if failure.code in ("not-found", "job-ended", "no-result"):
                return None
            raise
        answer: Json = json.loads(content or "{}")
        return answer


def _created(requests: list[futures.Future[_T]]) -> list[_T]:
    """Waits for the requests that are under way, and gives the answers of those that succeeded."""
    return [each.result() for each in requests if not each.cancel() and not each.exception()]
