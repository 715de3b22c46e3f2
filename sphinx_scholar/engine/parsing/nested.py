"""The citations that stand inside a citation or in the field of an entry."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import starmap

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.model import SPARE_REMARK
from sphinx_scholar.database.problems import Topic, suggestion
from sphinx_scholar.engine.citations import Citation, Cite, Command, Role, find_role
from sphinx_scholar.engine.parsing.syntax import CitationSyntaxError, parse_citation
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.text.tex.cite_commands import citations_in, may_cite


def nested_citation(name: str, arguments: str) -> Citation | None:
    """Parse a citation command in a field or a locator.

    One that is no role here cites in the line.
    """
    try:
        return parse_citation(find_role(name) or Role(Command.INLINECITE), arguments)
    except CitationSyntaxError:
        return None


def nested_citations(source: str, library: Library) -> Iterator[Citation]:
    return filter(None, starmap(nested_citation, citations_in(source, library.macros)))


def nested_cites(source: str, library: Library) -> Iterator[tuple[Command, Cite]]:
    for citation in nested_citations(source, library) if "\\" in source else ():
        yield from ((citation.command, cite) for cite in citation.cites)


def faults_of(
    citation: Citation, library: Library, style: Style | None
) -> Iterator[tuple[Topic, str]]:
    """Yield what a citation lacks, or asks of a work in vain.

    Unknown keys are reported elsewhere.
    """
    if citation.fault:
        yield Topic.ROLE, citation.fault
    for cite in citation.cites:
        work = library.get(cite.key) if cite.field else None
        if style and work and not style.cited_field(work.lead, cite):
            hint = suggestion(cite.field, work.fields, count=1)
            yield Topic.FIELD, f"entry '{work.typed_key}' has no field '{cite.field}'.{hint}"
        text = library.get(cite.key) if citation.command is Command.CITECOLLECTION else None
        if text and not text.collection:
            yield (
                Topic.FIELD,
                f"entry '{text.typed_key}' names no collection; give it one in 'xref'.",
            )


def cited_in_field(
    library: Library, style: Style | None, work: Entry, name: str
) -> Iterator[Entry]:
    """Yield the works that one field cites, and report what is wrong with those citations."""
    library = library.seen_from(work.library)
    for citation in nested_citations(work.raw(name), library):
        if name == "execute" and citation.command is not Command.NOCITE:
            continue
        unprinted = style.citation_faults(citation.command, citation.cites) if style else ()
        for topic, message in (*faults_of(citation, library, style), *unprinted):
            work.report(name, topic, message)
        for cite in citation.cites:
            if other := library.get(cite.key):
                yield other
            elif cite.key != "*":
                work.report(name, Topic.KEY, library.unknown(cite.key))


def all_cites(citation: Citation, library: Library) -> Iterator[tuple[Command, Cite]]:
    """Yield a citation's own cites, and those in its prenotes, locators and suffixes."""
    if "\\" in (words := citation.prenote + citation.postnote):
        yield from nested_cites(words, library)
    for cite in citation.cites:
        yield citation.command, cite
        if "\\" in (words := cite.prenote + cite.locator.raw + cite.suffix):
            yield from nested_cites(words, library)


def cited_keys(citation: Citation, library: Library) -> list[str]:
    if "\\" not in "".join(citation.typed):
        return [cite.key for cite in citation.cites]
    return [cite.key for _, cite in all_cites(citation, library)]


def cited_in_fields(library: Library, style: Style, work: Entry) -> Iterator[Entry]:
    for name, found in work.fields.items():
        if not may_cite(found.raw) or name in style.unread_fields or name.startswith(SPARE_REMARK):
            continue
        if name in ("annotation", "library") and not (
            name in style.declared and style.option(name, work)
        ):
            continue
        yield from cited_in_field(library, style, work, name)
