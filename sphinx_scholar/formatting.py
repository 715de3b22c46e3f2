"""Citations without Sphinx, for scripts and for testing a style."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import Place, ScholarError, suggestion
from sphinx_scholar.engine.book import FormattedBook
from sphinx_scholar.engine.citations import COMMANDS, Citation, Cite, Command, find_role
from sphinx_scholar.engine.listing.lists import ListItem, ListKind, ListRequest
from sphinx_scholar.engine.parsing.syntax import CitationSyntaxError, parse_citation
from sphinx_scholar.engine.positions import Note, Occurrence, Scope
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.registry import configure, find_style
from sphinx_scholar.styles.standard import StandardStyle
from sphinx_scholar.text.html import html
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.runs import Runs, plain, spaced

Files: TypeAlias = str | Path | Iterable[str | Path]

_ROLE = lazy_pattern(r":(?:scholar:)?(\w+):`(.*)`", re.DOTALL)


@dataclass(frozen=True)
class Rendered:
    """A finished citation or entry. `str()` gives its plain text."""

    _runs: Runs

    @property
    def text(self) -> str:
        return plain(self._runs)

    @property
    def html(self) -> str:
        return html(self._runs)

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Result:
    citations: tuple[Rendered, ...]
    bibliography: tuple[Rendered, ...]
    abbreviations: tuple[Rendered, ...]
    warnings: tuple[str, ...]


def format_citations(
    bibfiles: Files,
    citations: Iterable[str],
    *,
    style: str | type[StandardStyle] = "sbl",
    language: str = "en",
    options: Mapping[str, object] | None = None,
    type_options: Mapping[str, Mapping[str, object]] | None = None,
    strings: Mapping[str, str | Sequence[str]] | None = None,
    encoding: str | None = None,
    amendments: Files = (),
    abbreviations: Files = (),
) -> Result:
    """Format citations as if they followed one another on one page.

    Each is the content of an `autocite` role, or a whole role such as ``:textcite:`key```.
    One that makes a note gives that note, after any words that it puts into the text.
    """
    library = Library(
        _listed(bibfiles),
        encoding,
        language,
        amendments=_listed(amendments),
        abbreviations=_listed(abbreviations),
    )
    chosen = find_style(style, Path.cwd()) if isinstance(style, str) else style
    parsed = map(_parse, [citations] if isinstance(citations, str) else citations)
    return _format(library, configure(chosen, language, options, type_options, strings), parsed)


def _listed(files: Files) -> Iterable[str | Path]:
    return [files] if isinstance(files, str | Path) else files


def _format(library: Library, style: Style, citations: Iterable[Citation]) -> Result:
    occurrences, notes, scope = [], 0, Scope(style.locale.language)
    for number, citation in enumerate(citations, 1):
        makes_note = style.makes_note(citation.command)
        notes += 1 if makes_note else 0
        note = Note(notes, str(notes)) if makes_note else None
        occurrences.append(Occurrence(citation, Place("citation", number), note, scope=scope))
    requests = [ListRequest(ListKind.BIBLIOGRAPHY), ListRequest(ListKind.ABBREVIATIONS)]
    book = FormattedBook(library, style, occurrences, requests)
    bibliography, abbreviations = (tuple(map(_entry, each.items)) for each in book.lists)
    printed = tuple(Rendered(spaced(c.printed.text, c.printed.note)) for c in book.citations)
    return Result(printed, bibliography, abbreviations, tuple(map(str, book.problems)))


def sample(library: Library, style: Style, keys: Sequence[str]) -> list[tuple[Runs, ...]]:
    """Return each work's first citation, a later one and its entry, each as if it stood alone."""
    occurrences = [
        Occurrence(
            Citation(Command.AUTOCITE, ((Cite(key),),)),
            note=Note(0, "1"),
            scope=Scope(style.locale.language, reset=number),
        )
        for number, key in enumerate(keys)
        for _ in ("first", "later")
    ]
    alone = style.using(ibidtracker="false", idemtracker="false")
    book = FormattedBook(library, alone, occurrences, [ListRequest()])
    entries = {
        target: item.standing_alone for item in book.lists[0].items for target in item.targets
    }
    notes = [spaced(each.printed.text, each.printed.note) for each in book.citations]
    works = filter(None, map(library.get, keys))
    return [
        (first, later, entries.get(f"entry:{work.key}", ()))
        for work, first, later in zip(works, notes[::2], notes[1::2], strict=True)
    ]


def _parse(source: str) -> Citation:
    role = _ROLE.fullmatch(source.strip())
    name, content = role.groups() if role else ("autocite", source)
    found = find_role(name)
    if found is None:
        raise ScholarError(f"there is no role '{name}'.{suggestion(name, COMMANDS)}")
    try:
        return parse_citation(found, content)
    except CitationSyntaxError as error:
        raise ScholarError(str(error)) from None


def _entry(item: ListItem) -> Rendered:
    heading = item.heading if item.starts_block else ()
    return Rendered(spaced(heading, item.label, item.text, item.annotation))
