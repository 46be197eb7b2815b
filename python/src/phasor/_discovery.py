"""Finds a master's address and token, in the same order as the command line."""

import contextlib
import hashlib
import json
import os
import subprocess
from collections.abc import Iterator
from pathlib import Path


def masters() -> Iterator[tuple[str, str | None]]:
    """The address and token of each master that the environment knows, the preferred one first."""
    url = os.environ.get("PHASOR_URL", "").strip()
    if url:
        yield url, os.environ.get("PHASOR_TOKEN", "").strip() or None
    for folder in _data_folders():
        try:
            cluster = json.loads((folder / "cluster.json").read_bytes())
            runs = _runs_in(int(cluster["pid"]), folder)
            found = str(cluster["url"]), str(cluster["token"])
        except (OSError, ValueError, KeyError, TypeError):
            continue
        if runs:
            yield found


def _data_folders() -> list[Path]:
    chosen = os.environ.get("PHASOR_DATA_DIR")
    if chosen:
        return [Path(chosen)]
    folders = [Path.home() / ".phasor"]
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    with contextlib.suppress(OSError, ValueError):
        folders.append(Path((cache / "phasor" / "latest-cluster").read_text("utf-8")))
    return folders


def _runs_in(pid: int, folder: Path) -> bool:
    """A crash leaves cluster.json behind, and whoever has its port now must not get the data."""
    mark = b"phasor-" + hashlib.sha256(bytes(folder.resolve())).hexdigest()[:16].encode()
    if Path("/proc/self").exists():
        return mark in Path(f"/proc/{pid}/cmdline").read_bytes()
    listing = ["ps", "-ww", "-o", "command=", "-p", str(pid)]
    return mark in subprocess.run(listing, capture_output=True, check=False).stdout
