"""Declaring a setting of `conf.py`, and the checks for each kind of value."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Any, TypeAlias

from sphinx_scholar.database.problems import ScholarError, suggestion

#: Is given a setting's name, its value and the folder of `conf.py`. It returns the value that the
#: code works with, or raises `ScholarError`.
SettingReader: TypeAlias = Callable[[str, Any, Path], Any]


@dataclass(frozen=True)
class Setting:
    """One setting. Its declaration to Sphinx and its line in the manual come from this."""

    name: str
    default: object
    read: SettingReader
    #: Its line in the manual, as reStructuredText.
    help: str
    #: The types that Sphinx is to accept without a warning, if not only that of the default.
    types: tuple[type, ...] = ()
    #: Whether a change makes Sphinx read all documents again. For any other setting, the cache
    #: finds out which documents must be written again.
    bears_on_reading: bool = False


def text(name: str, value: object, folder: Path) -> str:
    return str(value)


def switch(name: str, value: object, folder: Path) -> bool:
    return bool(value)


def table(name: str, value: object, folder: Path) -> Mapping[str, Any]:
    if not isinstance(value, Mapping):
        raise ScholarError(f'{name} must be a dictionary, as in {{"name": "value"}}.')
    return value


def table_of_tables(name: str, value: object, folder: Path) -> Mapping[str, Mapping[str, Any]]:
    outer = table(name, value, folder)
    return {key: table(f"{name}['{key}']", inner, folder) for key, inner in outer.items()}


def file(name: str, value: object, folder: Path) -> Path:
    return folder / str(value)


def files(example: str) -> SettingReader:
    """Return the reader for one file's name or a list of them."""

    def read(name: str, value: object, folder: Path) -> tuple[Path, ...]:
        names = [value] if isinstance(value, str | Path) and value else value or []
        if not (isinstance(names, list | tuple) and all(isinstance(n, str | Path) for n in names)):
            raise ScholarError(f'{name} must be a list of file names, as in ["{example}"].')
        return tuple(folder / each for each in names)

    return read


def one_of(choices: type[StrEnum]) -> SettingReader:
    def read(name: str, value: object, folder: Path) -> StrEnum:
        if value not in list(choices):
            hint = suggestion(str(value), choices, count=1)
            raise ScholarError(f"{name} cannot be '{value}'; it takes {', '.join(choices)}.{hint}")
        return choices(str(value))

    return read


def optional(reader: SettingReader) -> SettingReader:
    """Return a reader that gives `None` for an empty value."""
    return lambda name, value, folder: reader(name, value, folder) if value else None
