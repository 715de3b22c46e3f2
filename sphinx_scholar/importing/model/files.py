"""Reading files inside a manuscript's folder, and gathering those that the book will have."""

from __future__ import annotations

import os
import re
import unicodedata
from bisect import bisect
from collections.abc import Callable, Container, Iterable, Iterator
from itertools import count
from pathlib import Path, PurePosixPath

from sphinx_scholar.database.files import detected_text
from sphinx_scholar.database.problems import Place, ScholarError
from sphinx_scholar.text.characters import without_controls

MEGABYTE = 1_000_000
#: The most that one file of text may have.
MOST_TEXT = 50 * MEGABYTE
#: How files begin that are no text, with what they are.
_SIGNATURES = {
    b"%PDF": "a PDF",
    b"PK\x03\x04": "a zip archive or a Word file",
    b"\xd0\xcf\x11\xe0": "a Word file of the old kind (.doc), or one with a password",
    b"{\\rtf": "an RTF file",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "an archive",
}
#: Unicode sets these aside for a program's own use, and `held.py` uses them.
NONCHARACTERS = re.compile("[\ufdd0-\ufdef\ufffe\uffff]")


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        if not path.is_file():
            raise ScholarError(f"there is no file {path}.")
        if path.stat().st_size > limit:
            raise ScholarError(f"{path} has more than {limit // MEGABYTE} MB, which is the limit.")
        return path.read_bytes()
    except OSError as error:
        raise ScholarError(f"cannot read {path}: {error.strerror}.") from None


def kind_of(data: bytes) -> str:
    """Return what a file's first bytes show it to be, or "" if they show nothing."""
    return next((kind for start, kind in _SIGNATURES.items() if data.startswith(start)), "")


def read_text(path: Path, encoding: str = "") -> str:
    """Return the text of a file that should be one. `encoding` counts if it is not UTF-8."""
    data = read_bytes(path, MOST_TEXT)
    try:
        text = data.decode("utf-8-sig") if encoding else detected_text(data)
    except UnicodeDecodeError:
        text = data.decode(encoding, "replace")
    start = text[:4000]
    is_binary = len(re.findall("[\x00-\x08\x0e-\x19\ufffd]", start)) > len(start) / 50
    if kind := kind_of(data) or "some other data" * is_binary:
        raise ScholarError(f"{path} is not the text that its name promises, but {kind}.")
    return NONCHARACTERS.sub("", without_controls(re.sub("\r\n?", "\n", text)))


def place_finder(path: Path, text: str) -> Callable[[int], Place]:
    """Return a function that gives the file and the line of each offset in a text."""
    ends = [found.start() for found in re.finditer("\n", text)]
    return lambda offset: Place(str(path), bisect(ends, offset - 1) + 1)


class ManuscriptFolder:
    """The folder of a manuscript's main file. Nothing outside it is read, even through a link."""

    def __init__(self, main: Path) -> None:
        self.shown, self.root = main.parent, main.parent.resolve()

    def is_outside(self, name: str) -> bool:
        is_foreign = re.match(r"~|\||[A-Za-z]:[/\\]|\w+://", name)
        return bool(is_foreign) or not self._real(name).is_relative_to(self.root)

    def find(self, names: Iterable[str]) -> Path | None:
        """Return the first of these files that is in the folder.

        Letter case counts only if it has to, since it does not on Windows and macOS.
        """
        inside = [name for name in names if name and not self.is_outside(name)]
        for spelled in (str, self._in_any_case):
            for name in map(spelled, inside):
                if not self.is_outside(name) and os.path.isfile(path := self._real(name)):  # noqa: PTH113
                    return self.shown / path.relative_to(self.root)
        return None

    def _real(self, name: str) -> Path:
        return Path(os.path.realpath(self.root / name.replace("\0", "")))

    def _in_any_case(self, name: str) -> str:
        path = self.root
        for part in PurePosixPath(name).parts:
            try:
                found = {_comparable(each.name): each.name for each in path.iterdir()}
            except (OSError, ValueError):
                return name
            path /= found.get(_comparable(part), part)
        return str(path)


def _comparable(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def slug(text: str, most: int = 40) -> str:
    """Return some words as a name for a file or a label: `Über Gott` becomes `uber-gott`."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    name = "-".join(re.findall("[a-z0-9]+", re.sub("[\u0300-\u036f]", "", letters)))
    return name if len(name) <= most else name[: most + 1].rsplit("-", 1)[0][:most]


def _numbered(stem: str, suffix: str = "") -> Iterator[str]:
    return (f"{stem}-{number}{suffix}" if number > 1 else stem + suffix for number in count(1))


def unused(name: str, taken: Container[str]) -> str:
    """Return the name, or if that is taken, the first that is free with a number added."""
    return next(each for each in _numbered(name) if each not in taken)


class BookFiles:
    """The files that are to be written into a folder, under names that are free there."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.contents: dict[str, bytes] = {}

    def __contains__(self, name: object) -> bool:
        return name in self.contents or os.path.lexists(self.folder / str(name))

    def add(self, name: str, content: bytes, inside: str = "") -> str:
        """Add a file, unless the same one is there already, and return its name in the book."""
        path = PurePosixPath(name)
        stem, suffix = inside + (slug(path.stem, 60) or "file"), f".{slug(path.suffix, 9)}"
        own = next(
            each for each in _numbered(stem, suffix) if each not in self or self._has(each, content)
        )
        if own not in self:
            self.contents[own] = content
        return own

    def _has(self, name: str, content: bytes) -> bool:
        there = self.folder / name
        return content == (there.read_bytes() if there.is_file() else self.contents.get(name))

    def write(self) -> None:
        """Write all files, or if one fails, none."""
        written: list[Path] = []
        try:
            for name, content in self.contents.items():
                (path := self.folder / name).parent.mkdir(parents=True, exist_ok=True)
                with path.open("xb") as file:
                    written.append(path)
                    file.write(content)
        except OSError as error:
            for path in written:
                path.unlink()
            raise ScholarError(f"cannot write {error.filename}: {error.strerror}.") from None
