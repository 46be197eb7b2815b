"""Request bodies. Each is made piece by piece, so that a large table is never copied whole."""

import io
import itertools
import json
import uuid
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

_PIECE_BYTES = 1 << 20


@dataclass(frozen=True, repr=False)
class Body:
    """Bytes that can be sent more than once. The length is None if it is not known beforehand."""

    pieces: Callable[[], Iterable[bytes]]
    length: int | None
    media_type: str = "application/octet-stream"


def of_bytes(content: bytes, media_type: str = "application/octet-stream") -> Body:
    return Body(lambda: [content], len(content), media_type)


def of_json(value: object) -> Body:
    return of_bytes(json.dumps(value, allow_nan=False, default=_plain).encode(), "application/json")


def _plain(value: object) -> object:
    if hasattr(value, "__array__"):
        return np.asarray(value).tolist()
    raise TypeError(f"A {type(value).__name__} cannot be sent as JSON.")


def of_file(path: Path) -> Body:
    # A file that cannot be read is then reported as such, and not as a broken connection.
    path.open("rb").close()

    def pieces() -> Iterator[bytes]:
        with path.open("rb") as file:
            yield from iter(lambda: file.read(_PIECE_BYTES), b"")

    return Body(pieces, path.stat().st_size)


def of_array(array: NDArray[Any]) -> Body:
    """An NPY file of the array's own type."""
    file = io.BytesIO()
    np.save(file, array, allow_pickle=False)
    return of_bytes(file.getvalue())


def of_matrix(matrix: Any, last_column: NDArray[np.float64] | None = None) -> Body:
    """An NPY file of doubles, from a dense or CSR matrix and perhaps one more column."""
    rows, columns = matrix.shape[0], matrix.shape[1] + (last_column is not None)
    header = io.BytesIO()
    layout = {"descr": "<f8", "fortran_order": False, "shape": (rows, columns)}
    npy.write_array_header_1_0(header, layout)  # type: ignore[no-untyped-call, unused-ignore]
    step = max(1, _PIECE_BYTES // (8 * max(1, columns)))

    def pieces() -> Iterator[bytes]:
        yield header.getvalue()
        for start in range(0, rows, step):
            block = matrix[start : start + step]
            if hasattr(block, "toarray"):
                block = block.toarray()
            if last_column is not None:
                block = np.column_stack([block, last_column[start : start + step]])
            yield np.asarray(block, "<f8").tobytes()

    return Body(pieces, header.tell() + 8 * rows * columns)


def of_frame(frame: Any) -> Body:
    """A DataFrame as JSON, which keeps names and text. pandas' own writer would round numbers."""
    step = max(1, _PIECE_BYTES // (16 * max(1, frame.shape[1])))

    def pieces() -> Iterator[bytes]:
        yield f'{{"columns": {json.dumps([str(name) for name in frame])}, "data": ['.encode()
        for start in range(0, len(frame), step):
            block = frame.iloc[start : start + step]
            cells = np.array(block.astype(object), dtype=object)
            cells[block.isna().to_numpy()] = None
            rows = json.dumps(cells.tolist(), default=_cell)[1:-1]
            yield (", " + rows if start else rows).encode()
        yield b"]}"

    return Body(pieces, None)


def _cell(value: object) -> object:
    return value.item() if isinstance(value, np.generic) else str(value)


def with_labels(file: Body, labels: Body) -> Body:
    """The multipart form of a file and its separate labels."""
    boundary = uuid.uuid4().hex
    head = f'--{boundary}\r\nContent-Disposition: form-data; name="%s"\r\n\r\n'.encode()
    parts = [
        of_bytes(head % b"file"),
        file,
        of_bytes(b"\r\n" + head % b"labels"),
        labels,
        of_bytes(f"\r\n--{boundary}--\r\n".encode()),
    ]
    lengths = [part.length for part in parts if part.length is not None]
    return Body(
        lambda: itertools.chain.from_iterable(part.pieces() for part in parts),
        sum(lengths) if len(lengths) == len(parts) else None,
        f"multipart/form-data; boundary={boundary}",
    )
