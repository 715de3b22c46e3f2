"""Copying the stylesheets, scripts and packages that go with the output."""

from __future__ import annotations

from pathlib import Path


def write_if_changed(path: Path, data: bytes) -> None:
    """Leave an unchanged file alone, so that no browser or TeX run takes it for new."""
    if not (path.is_file() and path.read_bytes() == data):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)


def copy_into(folder: Path, *files: Path) -> None:
    for file in files:
        write_if_changed(folder / file.name, file.read_bytes())
