"""Finding the book that a command is meant for, and reading its settings and its libraries."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from sphinx.errors import ConfigError

from sphinx_scholar.cli.conf_errors import explained
from sphinx_scholar.cli.sphinx_runs import FAILURES, failure_text, require_extension, started_sphinx
from sphinx_scholar.cli.terminal import MisuseError
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.extension.book.libraries import OwnLibraries
from sphinx_scholar.extension.conf_places import in_conf
from sphinx_scholar.extension.settings import DECLARED, Settings, read_settings
from sphinx_scholar.extension.source.domain import domain_of
from sphinx_scholar.extension.sphinx_internals import run_conf


def book_around() -> Path | None:
    """Return the folder with `conf.py` that is this one or one above it."""
    here = Path.cwd()
    return next((each for each in (here, *here.parents) if (each / "conf.py").is_file()), None)


def find_book(named: Path | None) -> Path:
    """Return the folder with `conf.py`: the one that is named, or else this one or one above it."""
    if named is not None:
        if not (named / "conf.py").is_file():
            raise MisuseError(f"{named} is no book, for it has no conf.py.")
        return named.resolve()
    if book := book_around():
        return book
    raise MisuseError(
        "there is no conf.py in this folder or above it. Go to your book's folder, name it with "
        "--book, or start a book with: sphinx-scholar init"
    )


def written_settings(book: Path) -> dict[str, Any]:
    """Run `conf.py`, and return the value of `language` and of each of our settings."""
    try:
        written = run_conf(book)
    except ConfigError as error:
        raise explained(error, book) or ScholarError(failure_text(error)) from None
    if not any(name in written for name in ("extensions", "bibtex_bibfiles")):
        require_extension(())
    values = {each.name: written.get(each.name, each.default) for each in DECLARED.values()}
    return values | {"language": written.get("language")}


def checked_settings(values: Mapping[str, Any], book: Path) -> Settings:
    try:
        return read_settings(values, book)
    except ScholarError as error:
        raise in_conf(error, book) from None


def libraries_of(book: Path, settings: Settings) -> dict[str, Library]:
    """Return the book's library, which has no name, and in a volume that of each contribution."""
    own = _contributed(book, settings) if settings.editors else {}
    if not (settings.bibfiles or own):
        raise ScholarError(
            f'{book / "conf.py"} names no library. Add: bibtex_bibfiles = ["works.bib"]'
        )
    try:
        library = settings.library(contributed=own)
    except ScholarError as error:
        raise in_conf(error, book) from None
    names = ("", *own) if settings.bibfiles else own
    return {name: library.seen_from(name) for name in names}


def _contributed(book: Path, settings: Settings) -> Mapping[str, tuple[Path, ...]]:
    """Have Sphinx read the documents, whose fields name the files of the contributions."""
    try:
        with started_sphinx(book, "dummy", lambda *_: None, output="doctrees") as app:
            app.build()
            return OwnLibraries(domain_of(app.env).records, book, settings.bibfiles).files
    except FAILURES as error:
        raise ScholarError(failure_text(error)) from None
