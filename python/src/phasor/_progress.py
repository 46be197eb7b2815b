"""Shows how far a job is."""

import sys
import time
from typing import Any

_QUIET_SECONDS = 2
_WIDTH = 30


class Progress:
    """A bar on standard error.

    :param wanted: None shows it only for a long job, and only where a person watches
    """

    def __init__(self, wanted: bool | None) -> None:
        stream = sys.stderr
        self._redraws = stream is not None and (stream.isatty() or "ipykernel" in sys.modules)
        self._enabled = self._redraws if wanted is None else wanted
        self._from = time.monotonic() + (0 if wanted else _QUIET_SECONDS)
        self._shown = ""

    def show(self, job: dict[str, Any]) -> None:
        if not self._enabled or time.monotonic() < self._from:
            return
        bar = "#" * int(_WIDTH * job["progress"])
        line = f"{job['type']} [{bar:<{_WIDTH}}] {int(100 * job['progress']):3}% {job['state']:<9}"
        if line != self._shown:
            self._shown = line
            text = f"\r{line}" if self._redraws else f"{line.rstrip()}\n"
            print(text, end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self._shown and self._redraws:
            print(file=sys.stderr)
