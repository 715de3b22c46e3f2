"""The steps of an import, from the files that are named to the book that is written."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.importing.book.assembly import Assembled, Assembly
from sphinx_scholar.importing.book.configuration import ExistingBook
from sphinx_scholar.importing.latex import read_latex
from sphinx_scholar.importing.markdown import FRONT_MATTER_FILES, read_markdown
from sphinx_scholar.importing.model.attachments import add_library, library_file
from sphinx_scholar.importing.model.files import BookFiles, ManuscriptFolder
from sphinx_scholar.importing.model.manuscript import Manuscript
from sphinx_scholar.importing.word.reader import read_word
from sphinx_scholar.importing.word.works import EmbeddedLibrary

_LATEX, _WORD = (".tex", ".ltx", ".latex"), (".docx", ".docm")
_MARKDOWN = (
    ".md",
    ".markdown",
    ".mdown",
    ".mkd",
    ".pandoc",
    ".txt",
    ".qmd",
    ".rmd",
    *FRONT_MATTER_FILES,
)
_LIBRARIES = (".bib", ".json")


@dataclass(frozen=True)
class ImportResult:
    manuscript: Manuscript
    book: Assembled
    #: The book to which the chapters were added, if it was there before.
    existing: ExistingBook | None


def import_files(
    paths: Sequence[Path], folder: Path, *, as_rst: bool = False
) -> Iterator[ImportResult]:
    """Write a book into a folder. For an edited volume, each document is a manuscript by itself.

    Nothing of a manuscript is written unless all of it could be read.
    """
    existing = ExistingBook(folder) if (folder / "conf.py").is_file() else None
    _check(paths, folder, is_new=existing is None)
    for own in _by_contribution(paths) if existing and existing.is_volume else [paths]:
        yield _import(own, folder, existing, as_rst=as_rst)


def _by_contribution(paths: Sequence[Path]) -> list[list[Path]]:
    """Give a library to the document that is named before it, or else to the first."""
    groups: list[list[Path]] = []
    waiting: list[Path] = []
    for path in paths:
        if path.suffix.lower() in (*_LIBRARIES, *FRONT_MATTER_FILES):
            (groups[-1] if groups else waiting).append(path)
        else:
            groups.append([path])
    return [groups[0] + waiting, *groups[1:]] if groups else [waiting]


def _import(
    paths: Sequence[Path], folder: Path, existing: ExistingBook | None, *, as_rst: bool
) -> ImportResult:
    volume = existing if existing and existing.is_volume else None
    files = BookFiles((volume and volume.open_folder) or folder)
    manuscript = Manuscript(files, is_contribution=bool(volume))
    own_libraries = [
        folder / name for name in (existing.listed("bibtex_bibfiles") if existing else ())
    ]
    known = _keys(own_libraries)
    named = [path for path in paths if path.suffix.lower() in _LIBRARIES]
    embedded = EmbeddedLibrary(named if volume else [*own_libraries, *named])
    embedded.taken = known | _keys(named)
    try:
        for path in paths:
            _read(path, manuscript, embedded)
        if (volume or not existing) and not (embedded.items or manuscript.citing.libraries):
            _take_libraries_beside(paths[0], manuscript)
        if embedded.items:
            add_library(manuscript, "works.json", embedded.as_json())
        assembly = Assembly(manuscript, paths[0])
        if volume:
            book = assembly.added_contribution(volume, as_rst=as_rst)
        elif existing:
            book = assembly.added_chapters(existing, as_rst=as_rst)
        else:
            book = assembly.new_book(as_rst=as_rst)
    except RecursionError:
        raise ScholarError(f"{path} has too many things inside one another to be read.") from None
    _report_missing_keys(manuscript, known)
    manuscript.files.write()
    return ImportResult(manuscript, book, existing)


def _check(paths: Sequence[Path], folder: Path, *, is_new: bool) -> None:
    for path in paths:
        if path.suffix.lower() not in (*_LATEX, *_WORD, *_MARKDOWN, *_LIBRARIES):
            advice = (
                "Unpack it, and name its main file."
                if path.suffix.lower() == ".zip"
                else "Save it as one of these."
            )
            raise ScholarError(
                f"{path} is no file in LaTeX (.tex), Word (.docx) or Markdown (.md). {advice}"
            )
        if not path.is_file():
            raise ScholarError(f"there is no file {path}.")
    if os.path.lexists(folder) and not folder.is_dir():
        raise ScholarError(f"{folder} is a file. The last name must be the folder for the book.")
    if is_new and folder.is_dir():
        documents = (
            each for pattern in ("*.md", "*.rst", "conf.py") for each in folder.glob(pattern)
        )
        if taken := next(documents, None):
            raise ScholarError(
                f"{folder} is no book, but has {taken.name}, so nothing was written. "
                "Name a new folder."
            )


def _read(path: Path, manuscript: Manuscript, embedded: EmbeddedLibrary) -> None:
    suffix = path.suffix.lower()
    if suffix in _LATEX:
        read_latex(path, manuscript)
    elif suffix in _WORD:
        read_word(path, manuscript, embedded)
    elif suffix in _MARKDOWN:
        read_markdown(path, manuscript)
    else:
        library_file(manuscript, ManuscriptFolder(path), path.name, str(path))


def _keys(libraries: Sequence[Path]) -> set[str]:
    """Return the keys of some libraries. What is wrong with one is for the build to say."""
    keys: set[str] = set()
    for path in libraries:
        try:
            keys.update(Library([path]).keys())
        except ScholarError:
            continue
    return keys


def _take_libraries_beside(source: Path, manuscript: Manuscript) -> None:
    """Take the libraries that have cited keys, for a manuscript that names none itself."""
    folder, cited = ManuscriptFolder(source), set(manuscript.before.keys)
    beside = (*source.parent.glob("*.bib"), *source.parent.glob("*/*.bib")) if cited else ()
    for path in sorted(beside):
        name = str(path.relative_to(source.parent))
        if not folder.is_outside(name) and (found := cited & _keys([path])):
            cited -= found
            library_file(manuscript, folder, name, str(path))
            manuscript.losses.add("no library is named, so this one was taken", path)


def _report_missing_keys(manuscript: Manuscript, known: set[str]) -> None:
    files, citing = manuscript.files, manuscript.citing
    with tempfile.TemporaryDirectory() as folder:
        paths = [
            Path(folder if name in files.contents else files.folder, name)
            for name in citing.libraries
        ]
        for name in set(citing.libraries) & set(files.contents):
            Path(folder, name).write_bytes(files.contents[name])
        known = known | _keys(paths)
    if missing := [key for key in citing.first_places if key not in known]:
        named = ", ".join(missing[:3]) + ", …" * (len(missing) > 3)
        kind = f"a cited key that no library has ({named}); the build will warn of it"
        manuscript.losses.add(kind, citing.first_places[missing[0]], len(missing))
