"""The package's exceptions and warnings."""

import inspect
import warnings
from collections.abc import Mapping
from typing import Any


class PhasorError(Exception):
    """A request or a job did not succeed. The attributes are the fields of the master's problem."""

    def __init__(self, detail: str, problem: Mapping[str, Any] | None = None) -> None:
        super().__init__(detail)
        fields = problem or {}
        self.status: int | None = fields.get("status")
        self.code: str | None = fields.get("code")
        self.row: int | None = fields.get("row")
        self.columns: list[str] = list(fields.get("columns") or ())
        self.cures: list[dict[str, str]] = list(fields.get("cures") or ())

    @property
    def detail(self) -> str:
        """The cause and the cure, for people."""
        return str(self)


class RefusedError(PhasorError, ValueError):
    """The master cannot use the data or a parameter. scikit-learn expects a ValueError for that."""


class JobFailedError(PhasorError):
    """A job or a study failed, or somebody cancelled it."""


class UnreachableError(PhasorError):
    """No master was found, or the connection to it failed."""


class PhasorWarning(UserWarning):
    """What the master guessed, dropped or doubts."""


def warn(message: str, category: type[Warning] = PhasorWarning) -> None:
    """Warns at the caller's own line, however deep in this package the warning arises."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
