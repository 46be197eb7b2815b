#!/usr/bin/env python3
"""Has a built release write the fixtures in a folder: record.py CHECKOUT FOLDER. See README.md."""

import base64
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import urllib.request
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

Json = dict[str, Any]

NODES = 5  # Two colluders need five parties, whose roots of unity are not exact.
KEY = base64.b64encode(bytes(32)).decode()
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def until(condition: Callable[[], object], what: str) -> None:
    deadline = time.monotonic() + 180
    while not condition():
        if time.monotonic() > deadline:
            sys.exit(f"Gave up waiting for {what}.")
        time.sleep(0.05)


class Cluster:
    """The release's `phasor up`, under the encryption key of 32 zero bytes."""

    def __init__(self, checkout: Path, data: Path) -> None:
        self.data = data
        data.mkdir()
        (data / "secrets.properties").write_text(f"format=1\nencryption-key={KEY}\n")
        command = [str(checkout / "phasor"), "up", "--port=0", f"--nodes={NODES}", f"--data-dir={data}"]
        self.process = subprocess.Popen(command, stdin=subprocess.DEVNULL, start_new_session=True)
        self.info: Json = {}

    def await_start(self) -> None:
        until((self.data / "cluster.json").exists, "the cluster")
        self.info = json.loads((self.data / "cluster.json").read_text())

    def call(self, path: str, body: str | Json | None = None, key: str | None = None) -> Any:
        headers = {"Authorization": "Bearer " + self.info["token"]} | ({"Idempotency-Key": key} if key else {})
        content = None if body is None else (body if isinstance(body, str) else json.dumps(body)).encode()
        with DIRECT.open(urllib.request.Request(f"{self.info['url']}/api/v1{path}", content, headers)) as reply:
            return json.load(reply) if "json" in reply.headers["Content-Type"] else reply.read().decode()

    def ended(self, job: str) -> Json:
        until(lambda: self.call(f"/jobs/{job}?wait=5")["finishedAt"], f"job {job}")
        return self.call(f"/jobs/{job}")

    def signal_nodes(self, number: int) -> None:
        for node in self.info["nodes"]:
            os.kill(node["pid"], number)

    def postgres(self, *command: str) -> str:
        secrets = dict(line.split("=", 1) for line in (self.data / "secrets.properties").open() if "=" in line)
        port = (self.data / "postgres" / "postmaster.pid").read_text().splitlines()[3]
        login = {"PGHOST": "127.0.0.1", "PGPORT": port, "PGUSER": "phasor", "PGDATABASE": "postgres"}
        environment = os.environ | login | {"PGPASSWORD": secrets["postgres"].strip()}
        return subprocess.run(command, env=environment, check=True, stdout=subprocess.PIPE, text=True).stdout


def table(header: bool = True) -> str:
    """Made-up rows with a gap, a category and three possible labels."""
    lines = ["size,age,colour,sold,visits,kind"] if header else []
    for i in range(18):
        size = "" if i == 4 else 40 + 7 * i % 31
        sold = "yes" if (5 * i + i // 4) % 7 > 2 else "no"
        lines.append(f"{size},{i * i % 11 + 0.5},{['red', 'blue'][i % 2]},{sold},{i * 3 % 5},{'abc'[i // 2 % 3]}")
    return "\n".join(lines) + "\n"


def upload_datasets(cluster: Cluster) -> dict[str, str]:
    cluster.call("/profiles", {"name": "two-colluders", "colluders": 2})
    cluster.call("/profiles", {"name": "doubles", "noiseRatio": 100, "tolerance": 1e-3, "arithmetic": "float64"})
    homes = "missing=mean&categorical=colour&ignore=kind&label="
    uploads = {
        "homes": (homes + "sold", table()),
        "visits": ("missing=drop&ignore=colour,sold,kind&label=visits", table()),
        "kinds": ("missing=mean&ignore=colour,sold&label=kind", table()),
        "shares-only": (homes + "sold&storage=shares-only", table()),
        "inexact": (homes + "sold&storage=shares-only&profile=two-colluders", table()),
        "no-header": ("missing=drop&ignore=3,4,6&label=5", table(header=False)),
        "libsvm": ("", "1 1:0.5 3:2\n-1 2:1.5\n1 1:1 2:-1\n-1 3:0.25\n"),
        "unlabelled": ("", "a,b\n1,2\n3,5\n-4,0.5\n"),
    }
    return {name: cluster.call(f"/datasets?name={name}&{query}".rstrip("&"), text)["id"] for name, (query, text) in uploads.items()}


def requests(data: dict[str, str], model: str) -> dict[str, Json]:
    """A job of each type, with each field used somewhere."""
    homes, logistic = {"dataset": data["homes"]}, {"type": "logistic-regression"}
    return {
        "polynomial": {"type": "polynomial", "coefficients": [1, 0, 2], "values": [0.5, -3], "range": 4},
        "polynomial-of-dataset": {"type": "polynomial", "coefficients": [0, 1, 1], "dataset": data["unlabelled"]},
        "matrix-product": {"type": "matrix-product", "left": {"dataset": data["unlabelled"]}, "right": {"values": [[1], [2]]}},
        "gram": {"type": "gram", "dataset": data["libsvm"], "profile": "doubles"},
        "covariance": {"type": "covariance", "dataset": data["shares-only"]},
        "correlation": {"type": "correlation"} | homes,
        "pca": {"type": "pca", "components": 2} | homes,
        "softmax": logistic | {"dataset": data["kinds"], "optimizer": "lbfgs", "l2": 0.1, "gradientTolerance": 1e-9},
        "one-round": logistic | homes | {"protocol": "one-round", "iterations": 3, "learningRate": 0.5},
        "inexact": logistic | {"dataset": data["inexact"], "profile": "two-colluders", "gradientTolerance": 1e-9},
        "linear-regression": {"type": "linear-regression", "dataset": data["no-header"], "intercept": False, "standardize": False},
        "poisson-regression": {"type": "poisson-regression", "dataset": data["visits"], "testDataset": data["visits"], "gradientTolerance": 1e-9},
        "prediction": {"type": "prediction", "model": model} | homes,
        "refresh": {"type": "refresh", "dataset": data["shares-only"]},
    }


def interrupt(cluster: Cluster, long: dict[str, Json]) -> dict[str, str]:
    """Starts these jobs, and leaves the nodes frozen once each job has a checkpoint."""
    cluster.signal_nodes(signal.SIGSTOP)
    jobs = {name: cluster.call("/jobs", body)["id"] for name, body in long.items()}
    count = "select count(*) from job_part where kind = 'CHECKPOINT'"
    for _ in range(100):
        cluster.signal_nodes(signal.SIGCONT)
        time.sleep(0.04)
        cluster.signal_nodes(signal.SIGSTOP)
        time.sleep(0.5)
        if int(cluster.postgres("psql", "-Atc", count)) == len(jobs):
            return jobs
    sys.exit("A job ended before its first checkpoint. Make it longer.")


def fill(cluster: Cluster) -> Json:
    data = upload_datasets(cluster)
    logistic = {"type": "logistic-regression", "dataset": data["homes"]}
    first = cluster.ended(cluster.call("/jobs", logistic)["id"])["id"]
    model = cluster.call(f"/jobs/{first}/result")["model"]
    short = requests(data, model)
    long = {
        "gradient-descent": logistic | {"optimizer": "gradient-descent", "iterations": 100},
        "cross-validation": logistic | {"dataset": data["kinds"], "l2Grid": [1e-3, 1000], "folds": 2, "gradientTolerance": 1e-9},
    }
    jobs: Json = {}
    for name, body in (short | long).items():
        job = cluster.ended(cluster.call("/jobs", body, key=name)["id"])
        assert job["state"] == "succeeded", job
        jobs[name] = {"request": body, "finished": job["id"]}
    diverging = {"type": "linear-regression", "dataset": data["visits"], "optimizer": "gradient-descent", "learningRate": 50}
    failed = cluster.ended(cluster.call("/jobs", diverging)["id"])
    assert failed["state"] == "failed", failed

    paths = [f"/jobs/{job['finished']}{tail}" for job in jobs.values() for tail in ("", "/result")]
    paths += [f"/models/{item['id']}" for item in cluster.call("/models")["items"]]
    paths += [f"/datasets/{dataset}" for dataset in data.values()]
    paths += [f"/jobs/{failed['id']}", "/profiles/two-colluders", "/profiles/doubles", f"/audit?subject={data['libsvm']}"]
    contents = {name: cluster.call(f"/datasets/{dataset}/content") for name, dataset in data.items()}
    rows = {"rows": [[50, 2.5, "red", 1], [61, 9, "blue", 4]]}
    prediction = {"model": model, "request": rows, "answer": cluster.call(f"/models/{model}/predictions", rows)}
    answers = {path: cluster.call(path) for path in paths}

    # Only a job that has not ended keeps its request.
    for name, job in interrupt(cluster, long).items():
        jobs[name] |= {"unfinished": job, "checkpoint": True}
    for name, body in short.items():
        jobs[name]["unfinished"] = cluster.call("/jobs", body)["id"]
    cancelled = cluster.call("/jobs", short["polynomial"])["id"]
    answers[f"/jobs/{cancelled}"] = cluster.call(f"/jobs/{cancelled}/cancel", "")
    answers[f"/datasets/{data['inexact']}/privacy"] = cluster.call(f"/datasets/{data['inexact']}/privacy")
    return {"datasets": data, "contents": contents, "jobs": jobs, "prediction": prediction, "answers": answers}


def record_cluster(checkout: Path, out: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o755)
        cluster = Cluster(checkout, Path(folder) / "data")
        try:
            cluster.await_start()
            try:
                index = fill(cluster)
                os.kill(cluster.info["pid"], signal.SIGKILL)
            finally:
                cluster.signal_nodes(signal.SIGKILL)
            dump = cluster.postgres("pg_dump", "--inserts", "--no-owner", "--no-privileges")
            statements = [line for line in dump.splitlines() if line and not line.startswith(("--", "\\"))]
            (out / "database.sql").write_text("\n".join(statements) + "\n")
            sections = (f'"{name}": {{\n' + ",\n".join(f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in part.items()) + "\n}" for name, part in index.items())
            (out / "index.json").write_text("{" + ",\n".join(sections) + "}\n")
            for node in cluster.info["nodes"]:
                skip = shutil.ignore_patterns("node.lock", "shares.tmp")
                shutil.copytree(cluster.data / node["name"] / "data", out / "nodes" / node["name"], ignore=skip)
        finally:
            cluster.process.terminate()
            cluster.process.wait()


def record_client(checkout: Path, out: Path) -> None:
    with zipfile.ZipFile(checkout / "cli/target/cli.jar") as jar, zipfile.ZipFile(out / "client.jar", "w") as client:
        for entry in jar.infolist():
            if entry.filename.startswith("phasor/client/"):
                client.writestr(entry, jar.read(entry))


def main(checkout: Path, out: Path) -> None:
    out.mkdir()
    shutil.copytree(checkout / "openapi", out / "openapi")
    record_client(checkout, out)
    source = Path(__file__).with_name("RecordBytes.java")
    java = ["java", "--add-modules=jdk.incubator.vector", "-cp", f"{checkout}/cli/target/lib/*"]
    subprocess.run([*java, str(source), str(out)], check=True)
    record_cluster(checkout, out)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]))
