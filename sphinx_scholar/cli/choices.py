"""The library and the style that a command line asks for: by its files and flags, or the book's."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from sphinx_scholar.cli.books import (
    book_around,
    checked_settings,
    find_book,
    libraries_of,
    written_settings,
)
from sphinx_scholar.cli.terminal import MisuseError, Terminal
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.registry import configure, find_style

_LIBRARY_ENDINGS = (".bib", ".json", ".yaml", ".yml", ".bibtex", ".biblatex", ".txt")


def file_and_keys(arguments: Namespace) -> tuple[list[Path], list[str]]:
    """Divide the words after `preview`. Outside a book, the first can only be a file."""
    words: list[str] = arguments.words
    if not words:
        return [], []
    is_file = words[0].lower().endswith(_LIBRARY_ENDINGS) or Path(words[0]).is_file()
    if is_file or not (arguments.book or book_around()):
        return [Path(words[0])], words[1:]
    return [], words


def _options(arguments: Namespace) -> dict[str, str]:
    pairs = (option.partition("=") for option in arguments.option)
    return {name.strip(): value for name, _, value in pairs}


def chosen_style(name: str, arguments: Namespace, errors: Terminal) -> Style:
    try:
        style_class = find_style(name, Path.cwd())
        style = configure(style_class, arguments.language or "en", _options(arguments))
    except ScholarError as error:
        raise MisuseError(str(error)) from None
    for notice in style.notices():
        errors.line(notice)
    return style


def chosen_libraries(
    files: Sequence[Path], arguments: Namespace, errors: Terminal, *, usual_style: str | None
) -> tuple[dict[str, Library], Style | None]:
    """Return the libraries by their names, and the style.

    Files that are named are read without the book's settings, unless `--book` asks for those.
    """
    if not files or arguments.book:
        return _of_book(files, arguments)
    name = arguments.style or usual_style
    style = chosen_style(name, arguments, errors) if name else None
    library = Library(
        files,
        arguments.encoding,
        arguments.language or "en",
        amendments=arguments.amendments,
        abbreviations=arguments.abbreviations,
    )
    return {"": library}, style


def _of_book(files: Sequence[Path], arguments: Namespace) -> tuple[dict[str, Library], Style]:
    """Return the book's libraries and style. Each flag goes before its setting."""
    book = find_book(arguments.book)
    values = written_settings(book)
    own = checked_settings(values, book)
    given = {
        "scholar_style": arguments.style,
        "language": arguments.language,
        "bibtex_encoding": arguments.encoding,
        "bibtex_bibfiles": _absolute(files),
        "scholar_options": arguments.option and {**own.options, **_options(arguments)},
        "scholar_amendments": _absolute(arguments.amendments, own.amendments),
        "scholar_abbreviations": _absolute(arguments.abbreviations, own.abbreviations),
    }
    changes = {name: value for name, value in given.items() if value}
    if files:  # the amendments and the contributions belong to another library
        changes |= {"scholar_editors": [], "scholar_amendments": _absolute(arguments.amendments)}
    settings = checked_settings(values | changes, book) if changes else own
    return libraries_of(book, settings), settings.style


def _absolute(paths: Sequence[Path], before: Sequence[Path] = ()) -> list[Path]:
    return [*before, *(each.absolute() for each in paths)] if paths else []
