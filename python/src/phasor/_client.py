"""The HTTP API, from Python."""

from __future__ import annotations

import contextlib
import json
import os
import re
import threading
import time
import uuid
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import numpy as np

from . import _bodies
from ._discovery import masters
from ._errors import JobFailedError, PhasorError, UnreachableError, warn
from ._progress import Progress
from ._results import Dataset, Result, StudyResult
from ._transport import Transport, base_of, item_path

Json = dict[str, Any]

_ENDED = ("succeeded", "failed", "cancelled")
CLEANUP_SECONDS = 10


class Client:
    """A connection to a master. Threads may share it, and a pickle of it holds no token.

    :param url: by default ``PHASOR_URL``, or else the address of a running ``phasor up``
    :param token: by default the one that the environment has for that address
    :param ca_file: a PEM file of the authorities to trust in place of the system's; by default
        ``PHASOR_CA_FILE``
    :param patience: for how many seconds a request is repeated while the master is busy or
        restarting. It is repeated only if that cannot do the work twice.
    :param progress: whether jobs show a bar on standard error; by default the long ones do, in a
        terminal or a notebook
    """

    def __init__(
        self,
        url: str | None = None,
        token: str | None = None,
        *,
        ca_file: str | os.PathLike[str] | None = None,
        patience: float = 90,
        progress: bool | None = None,
    ) -> None:
        if url is None:
            url, found = next(masters(), (None, None))
            token = token or found
        if url is None:
            raise UnreachableError(
                "No master was found. Run `phasor up`, or set PHASOR_URL and PHASOR_TOKEN."
            )
        self.url = base_of(url)
        self.ca_file = os.fspath(ca_file) if ca_file else os.environ.get("PHASOR_CA_FILE") or None
        self.patience = patience
        self.progress = progress
        self._connected = self._connect(token) if token else None

    def _connect(self, token: str) -> Transport:
        return Transport(self.url, token.strip(), self.ca_file, self.patience)

    @property
    def _transport(self) -> Transport:
        if self._connected is None:
            # A token goes only to the address that it was given for.
            tokens = (token for url, token in masters() if token and base_of(url) == self.url)
            token = next(tokens, None)
            if token is None:
                raise UnreachableError(
                    f"There is no token for {self.url}. Pass one to Client, or set PHASOR_URL and"
                    " PHASOR_TOKEN. A client that was pickled, as for n_jobs, has only those."
                )
            self._connected = self._connect(token)
        return self._connected

    def __getstate__(self) -> Json:
        return {**self.__dict__, "_connected": None}

    def __deepcopy__(self, memo: object) -> Client:
        # scikit-learn's clone copies parameters, and a copy of the state has no token.
        return self

    def __repr__(self) -> str:
        return f"Client({self.url!r})"

    # Any route under /api/v1

    def get(self, path: str) -> Any:
        """The JSON at a path, such as ``/nodes``."""
        return json.loads(self._transport.send("GET", path, repeatable=True))

    def post(self, path: str, body: Mapping[str, Any]) -> Any:
        """Posts JSON. It is not repeated if it may have arrived."""
        return self._post(path, body, repeatable=False)

    def delete(self, path: str) -> None:
        # A repeat of a delete that had arrived would report a 404 for a success.
        self._transport.send("DELETE", path, repeatable=False)

    def items(self, path: str, **query: str) -> Iterator[Json]:
        """The items of a list, newest first. Pages are fetched as they are needed."""
        while True:
            page = self.get(f"{path}?{urlencode(query)}" if query else path)
            yield from page["items"]
            if page["next"] is None:
                return
            query["cursor"] = page["next"]

    def _post(self, path: str, body: Mapping[str, Any], *, repeatable: bool) -> Json:
        sent = _bodies.of_json(body)
        answer: Json = json.loads(self._transport.send("POST", path, sent, repeatable=repeatable))
        return answer

    def _item(self, collection: str, item: object, suffix: str = "") -> Json:
        answer: Json = self.get(item_path(collection, _id(item)) + suffix)
        return answer

    # Datasets

    def upload(self, data: Any, labels: Any = None, **options: Any) -> Dataset:
        """Stores a file (a path or bytes), a DataFrame or an array, until it is deleted.

        :param labels: one for each row, or the labels' own IDX or NPY file
        :param options: those of ``POST /datasets``, such as ``label``, ``categorical`` and ``auto``
        """
        if hasattr(data, "iloc") and hasattr(data, "columns"):
            if labels is not None:
                name = options.setdefault("label", str(getattr(labels, "name", None) or "label"))
                data = data.copy(deep=False)
                data.insert(data.shape[1], name, np.asarray(labels))
            body = _bodies.of_frame(data)
        else:
            if isinstance(data, str | os.PathLike):
                options.setdefault("name", re.sub(r"[\x00-\x1f]", " ", Path(data).name)[:100])
            body = _body_of(data)
            if labels is not None:
                body = _bodies.with_labels(body, _body_of(labels))
        dataset = self._upload(body, options)
        for warning in dataset["warnings"]:
            warn(warning)
        return dataset

    def _upload(
        self, body: _bodies.Body, options: Mapping[str, Any], stop: threading.Event | None = None
    ) -> Dataset:
        query = [(name, text) for name in options for text in _texts(options[name])]
        path = f"/datasets?{urlencode(query)}"
        answer = self._transport.send("POST", path, body, repeatable=False, timeout=None, stop=stop)
        return Dataset(json.loads(answer))

    def dataset(self, dataset: str) -> Dataset:
        return Dataset(self._item("datasets", dataset))

    def datasets(self) -> list[Dataset]:
        return [Dataset(item) for item in self.items("/datasets")]

    def privacy(self, dataset: Dataset | str) -> Json:
        """A dataset's ledger: its sharings, and what all its jobs have leaked so far."""
        return self._item("datasets", dataset, "/privacy")

    def content(self, dataset: Dataset | str) -> bytes:
        """The data as CSV in UTF-8."""
        path = item_path("datasets", _id(dataset)) + "/content"
        return self._transport.send("GET", path, repeatable=True)

    def delete_dataset(self, dataset: Dataset | str) -> None:
        """Deletes a dataset, and its shares on every node."""
        self.delete(item_path("datasets", _id(dataset)))

    # Profiles and nodes

    def create_profile(self, name: str, **fields: Any) -> Json:
        """Names a set of sharing parameters, such as ``colluders`` and ``leakage``."""
        return self._post("/profiles", _fields(fields, name=name), repeatable=False)

    def profiles(self) -> list[Json]:
        return list(self.items("/profiles"))

    def delete_profile(self, name: str) -> None:
        self.delete(item_path("profiles", name))

    def nodes(self) -> list[Json]:
        return list(self.items("/nodes"))

    def audit(self, subject: Mapping[str, Any] | str) -> list[Json]:
        """Who did what with a dataset, job, model or profile, also after it was deleted."""
        return list(self.items("/audit", subject=_id(subject)))

    # Jobs

    def plan(self, job_type: str, /, **fields: Any) -> Json:
        """What a job would cost in privacy and accuracy. Nothing is shared."""
        return self._post("/plans", _fields(fields, type=job_type), repeatable=True)

    def submit(
        self, job_type: str, /, *, idempotency_key: str | None = None, **fields: Any
    ) -> Json:
        """Starts a job, once, however often the request has to be sent.

        :param fields: the API's, as they are or in snake case: ``l2Grid`` or ``l2_grid``
        """
        return self._submit(_fields(fields, type=job_type), idempotency_key)

    def _submit(self, job: Json, key: str | None, stop: threading.Event | None = None) -> Json:
        headers = {"Idempotency-Key": key or str(uuid.uuid4())}
        answer = self._transport.send(
            "POST", "/jobs", _bodies.of_json(job), repeatable=True, headers=headers, stop=stop
        )
        submitted: Json = json.loads(answer)
        return submitted

    def job(self, job: Json | str) -> Json:
        return self._item("jobs", job)

    def jobs(self) -> list[Json]:
        return list(self.items("/jobs"))

    def wait(self, job: Json | str) -> Json:
        """Waits until a job has succeeded, and raises if it fails or is cancelled."""
        ended = self._follow(job, self.progress)
        for warning in ended["warnings"]:
            warn(warning)
        return require_success(ended, "Job")

    def _follow(self, job: Json | str, progress: bool | None) -> Json:
        with contextlib.closing(Progress(progress)) as bar:
            while True:
                asked = time.monotonic()
                latest = self._item("jobs", job, "?wait=1")
                bar.show(latest)
                if latest["state"] in _ENDED:
                    return latest
                # A busy master answers without waiting.
                time.sleep(max(0, asked + 0.1 - time.monotonic()))

    def result(self, job: Json | str) -> Result:
        return Result(self._item("jobs", job, "/result"))

    def run(self, job_type: str, /, **fields: Any) -> Result:
        """Submits a job, waits for it and gives its result. Ctrl-C cancels it."""
        job = self.submit(job_type, **fields)
        try:
            return self.result(self.wait(job))
        except KeyboardInterrupt:
            with contextlib.suppress(PhasorError):
                path = item_path("jobs", job["id"]) + "/cancel"
                self._transport.send("POST", path, repeatable=True, patience=CLEANUP_SECONDS)
            raise

    def cancel(self, job: Json | str) -> None:
        self._post(item_path("jobs", _id(job)) + "/cancel", {}, repeatable=True)

    def delete_job(self, job: Json | str) -> None:
        self.delete(item_path("jobs", _id(job)))

    # Models

    def model(self, model: str) -> Json:
        return self._item("models", model)

    def models(self) -> list[Json]:
        return list(self.items("/models"))

    def predict(self, model: str, rows: Any) -> Result:
        """Scores rows, or a DataFrame by its column names, at the master."""
        if hasattr(rows, "iloc"):
            body = json.loads(b"".join(_bodies.of_frame(rows).pieces()))
            body["rows"] = body.pop("data")
        else:
            body = {"rows": rows}
        path = item_path("models", model) + "/predictions"
        result = Result(self._post(path, body, repeatable=True))
        for warning in result["warnings"]:
            warn(warning)
        return result

    def onnx(self, model: str) -> bytes:
        return self._transport.send("GET", item_path("models", model) + "/onnx", repeatable=True)

    def delete_model(self, model: str) -> None:
        self.delete(item_path("models", model))

    # Studies

    def create_study(self, plan: Mapping[str, Any] | str | os.PathLike[str] | bytes) -> Json:
        """Creates a study from a plan or its file. The answer has each owner's invitation."""
        if isinstance(plan, Mapping):
            return self._post("/studies", plan, repeatable=False)
        # Owners consent to the plan's bytes, so a file is sent as it is.
        content = plan if isinstance(plan, bytes) else Path(plan).read_bytes()
        body = _bodies.of_bytes(content, "application/json")
        study: Json = json.loads(self._transport.send("POST", "/studies", body, repeatable=False))
        return study

    def study(self, study: Json | str) -> Json:
        return self._item("studies", study)

    def studies(self) -> list[Json]:
        return list(self.items("/studies"))

    def study_result(self, study: Json | str, *, wait: bool = False) -> StudyResult:
        """A study's result. With ``wait`` it waits for the owners, for as long as they take."""
        latest = self.study(study)
        while wait and latest["state"] not in _ENDED:
            time.sleep(0.5)
            latest = self.study(study)
        for warning in latest["warnings"]:
            warn(warning)
        if latest["state"] in _ENDED:
            require_success(latest, "Study")
        result = StudyResult(self._item("studies", study, "/result"))
        for name, analysis in result["analyses"].items():
            for warning in analysis.get("warnings", ()):
                warn(f"{name}: {warning}")
        return result

    def cancel_study(self, study: Json | str) -> None:
        self._post(item_path("studies", _id(study)) + "/cancel", {}, repeatable=False)

    def delete_study(self, study: Json | str) -> None:
        self.delete(item_path("studies", _id(study)))


def require_success(ended: Json, kind: str) -> Json:
    if ended["state"] == "succeeded":
        return ended
    error = ended.get("error") or {"detail": f"{kind} {ended['id']} was {ended['state']}."}
    raise JobFailedError(error["detail"], error)


def _id(item: object) -> str:
    return str(item["id"] if isinstance(item, Mapping) else item)


def _fields(fields: Mapping[str, Any], **fixed: str) -> Json:
    """A request's JSON: names in camel case, and a dataset as its id."""
    request: Json = {}
    for name, value in fields.items():
        if isinstance(value, Dataset):
            value = {"dataset": value.id} if name in ("left", "right") else value.id
        request[re.sub("_([a-z])", lambda letter: letter[1].upper(), name)] = value
    return request | fixed


def _texts(option: Any) -> list[str]:
    """An option's values in a query."""
    if option is None:
        return []
    if isinstance(option, bool):
        return [str(option).lower()]
    if isinstance(option, Dataset):
        return [option.id]
    if isinstance(option, str) or not hasattr(option, "__iter__"):
        return [str(option)]
    texts = [str(item) for item in option]
    # The master splits a lone value at its commas, and takes repeated values as they are.
    return texts * 2 if len(texts) == 1 and "," in texts[0] else texts


def _body_of(data: Any) -> _bodies.Body:
    if isinstance(data, str | os.PathLike):
        return _bodies.of_file(Path(data))
    if isinstance(data, bytes):
        return _bodies.of_bytes(data)
    if hasattr(data, "tocsr"):
        return _bodies.of_matrix(data.tocsr())
    array = np.asarray(data)
    if array.ndim == 2 and array.dtype == np.float64:
        return _bodies.of_matrix(array)
    return _bodies.of_array(array.astype(str) if array.dtype == object else array)
