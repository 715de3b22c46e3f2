"""One chapter alone, in the PDF and in Word. The whole book is resolved, and the rest left out."""

from __future__ import annotations

from pathlib import PurePath

from docutils import nodes
from sphinx.builders import Builder

from sphinx_scholar.database.problems import ScholarError, suggestion
from sphinx_scholar.engine.listing.lists import ListKind
from sphinx_scholar.extension.book import offprint
from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.contributors import edited_by, in_words
from sphinx_scholar.extension.formats.citable import Citables
from sphinx_scholar.extension.source.imprint import place_and_publisher
from sphinx_scholar.extension.source.placeholders import (
    DOCUMENT,
    LANGUAGE,
    NUMBER,
    scholar_list,
    scholar_notes,
)
from sphinx_scholar.extension.sphinx_internals import toctrees
from sphinx_scholar.text.rich import capitalised
from sphinx_scholar.text.runs import Run, Runs, Shape

_HEADINGS = {ListKind.ABBREVIATIONS: "abbreviationsname", ListKind.BIBLIOGRAPHY: "bibname"}


class OffprintLists(nodes.container):
    """What follows the chapter and is no part of the book: its endnotes and its works."""


def find_chapter(builder: Builder, name: str) -> str:
    """Return the document that a name means. Its folder and its ending may be left out."""
    below, root = toctrees(builder.env), builder.config.root_doc
    chapters, path = below.get(root, []), PurePath(name)
    typed = (
        path.with_suffix("") if path.suffix in builder.config.source_suffix else path
    ).as_posix()
    found = [each for each in builder.env.found_docs if f"/{each}".endswith(f"/{typed}")]
    found = [typed] if typed in found else sorted(found)
    if len(found) == 1 and found[0] in chapters:
        return found[0]
    if found[1:]:
        raise ScholarError(f"'{name}' may be {' or '.join(found)}; name one of these.")
    for parent in (each for each in below if found and found[0] in below[each]):
        raise ScholarError(f"'{name}' is no chapter, but stands in '{parent}'; name that.")
    known = f"The chapters are {', '.join(chapters)}." if chapters else "Its toctree is empty."
    raise ScholarError(
        f"the book has no chapter '{name}'.{suggestion(typed, chapters, count=1)} {known}"
    )


def lists_after(build: Build, chapter: str) -> OffprintLists:
    """Return the placeholders for the lists that `book/offprint.py` has asked for."""
    language = build.language_of(chapter)
    style = build.settings.in_language(language).style
    made = OffprintLists()
    made.attributes.update({LANGUAGE: language} if language else {})

    def placeholder(kind: type[nodes.Element], number: int, word: str) -> nodes.Element:
        heading = nodes.rubric("", str(capitalised(style.term(word, long=True))))
        return kind("", heading, **{DOCUMENT: chapter, NUMBER: number})

    if build.settings.endnotes:
        made += placeholder(scholar_notes, offprint.NOTES, "notes")
    made += [placeholder(scholar_list, offprint.LISTS[kind], n) for kind, n in _HEADINGS.items()]
    return made


def source_line(build: Build, pages: str = "") -> Runs:
    """Return the line that says from which book a chapter comes. `pages` has their label too."""
    settings, book = build.settings, Citables(build).book
    authors = in_words([each.name for each in book.authors], settings.locale)
    editors = edited_by(settings.editors, settings.locale) if settings.editors else ""
    title = [Run(text, Shape(italic=not shape.italic)) for text, shape in book.title]
    imprint = place_and_publisher(settings)
    before = settings.word("offprintfrom") + settings.colon + f"{authors}, " * bool(authors)
    after = f", {editors[:1].lower()}{editors[1:]}" * bool(editors)
    after += f" ({imprint})" * bool(imprint) + f", {pages}" * bool(pages)
    ending = after or "".join(run.text for run in title)
    after += "." * (not ending.endswith((".", "?", "!"))) + f" {book.publication.doi_address}"
    return (Run(before), *title, Run(after.rstrip()))
