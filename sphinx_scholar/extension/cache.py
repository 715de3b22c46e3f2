"""Files that only save time. One that is damaged or outdated counts as missing."""

from __future__ import annotations

import hashlib
import os
import pickle
import sys
import zlib
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

_DIGITS = 32


def digest(data: str | bytes) -> str:
    encoded = data.encode("utf-8", "surrogatepass") if isinstance(data, str) else data
    return hashlib.sha256(encoded).hexdigest()[:_DIGITS]


@cache
def package_digest() -> str:
    """Return a digest of this package's files, of Python's version and of the installed libraries.

    It differs for any other copy of the package, whatever its version number says.
    """
    own = sorted(_stamps_below(str(Path(__file__).parents[1])))
    return digest(repr((own, sys.version, _installed())))


def _stamps_below(folder: str) -> Iterator[tuple[str, int, int]]:
    with os.scandir(folder) as found:
        for each in found:
            if each.name.endswith((".py", ".toml", ".css", ".js")):
                yield each.name, each.stat().st_size, each.stat().st_mtime_ns
            elif each.name != "__pycache__" and each.is_dir():
                yield from _stamps_below(each.path)


def _installed() -> list[str]:
    """Return the names of the installed libraries' metadata folders, which include the versions.

    Asking each library for its version would take longer than a small rebuild.
    """
    names: set[str] = set()
    for folder in sys.path:
        with suppress(OSError):
            names.update(
                path.name for path in Path(folder).iterdir() if path.suffix.endswith("-info")
            )
    return sorted(names)


def _seal(data: bytes) -> bytes:
    return f"{package_digest()}{zlib.crc32(data):08x}".encode()


def load(path: Path) -> Any:
    with suppress(OSError), path.open("rb", buffering=0) as file:
        seal, data = file.read(len(_seal(b""))), file.readall()
        if seal == _seal(data):
            return pickle.loads(data)
    return None


def save(path: Path, value: object) -> None:
    data = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("wb") as file:
            file.writelines((_seal(data), data))
