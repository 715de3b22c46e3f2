"""The book and its chapters as works that others cite: on the site, and in an offprint."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from docutils import nodes

from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.contributors import read_names
from sphinx_scholar.extension.design_settings import Publication
from sphinx_scholar.extension.source.front_pages import scholar_title_page, title_line_of
from sphinx_scholar.extension.source.records import Contributor
from sphinx_scholar.extension.source.shapes import pieces_in
from sphinx_scholar.text.languages.tags import bcp47
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.runs import Run, Runs, plain

_YEAR = lazy_pattern(r"(?<!\d)[12]\d{3}(?!\d)")


@dataclass(frozen=True)
class Citable:
    """The book, or with `book` one of its chapters. A chapter's `publication` has its own DOI."""

    docname: str
    title: Runs
    authors: tuple[Contributor, ...]
    language: str
    publication: Publication
    editors: tuple[Contributor, ...] = ()
    #: That of a thesis.
    institution: str = ""
    book: Citable | None = None
    abstract: str = ""
    keywords: tuple[str, ...] = ()


class Citables:
    def __init__(self, build: Build) -> None:
        self._build, self._config = build, build.builder.config

    @cached_property
    def book(self) -> Citable:
        settings, config, lines = self._build.settings, self._config, self._title_page()
        title, facts = self._title_of(config.root_doc), settings.publication
        if sphinx_internals.is_set_by_author(config, "project") and config.project:
            title = title if plain(title).startswith(config.project) else (Run(config.project),)
        if subtitle := lines.get("subtitle"):
            title = (*title, Run(" " if plain(title)[-1:] in "?!:" else settings.colon), *subtitle)
        is_named = sphinx_internals.is_set_by_author(config, "author")
        typed = config.author if is_named else plain(lines.get("author", ()))
        typed = "" if typed == config.author and not is_named else typed  # Sphinx's stand-in
        years = _YEAR.findall(plain(lines.get("date", ()))) or _YEAR.findall(str(config.copyright))
        return Citable(
            config.root_doc,
            title,
            authors=() if settings.editors else tuple(map(Contributor, read_names([typed]))),
            language=bcp47(config.language),
            publication=replace(facts, year=facts.year or "".join(years[-1:]), url=self._address()),
            editors=tuple(map(Contributor, settings.editors)),
            institution=plain(lines.get("institution", ())) if "degree" in lines else "",
        )

    def chapter_with(self, docname: str) -> Citable | None:
        """Return the chapter that has a document, or `None` if that is cited as the book is."""
        build, book = self._build, self.book
        first = build.navigation(docname).opening
        own, division = build.contributions.get(first), build.outline.division_of(first)
        authors = own.authors if own else book.authors
        is_apparatus = division and not own and division.matter in ("opening", "back")
        if first in ("", book.docname) or is_apparatus or (book.editors and not own):
            return None
        return Citable(
            first,
            self._title_of(first),
            authors,
            language=build.language_of(first) or book.language,
            publication=replace(
                book.publication, doi=own.doi if own else "", url=self._address(first)
            ),
            editors=book.editors,
            book=book,
            abstract=own.abstract if own else "",
            keywords=tuple(each.replace("*", "") for each in own.keywords) if own else (),
        )

    def _title_of(self, docname: str) -> Runs:
        return self._runs(sphinx_internals.titles(self._build.builder.env)[docname], docname)

    def _runs(self, node: nodes.Node, docname: str) -> Runs:
        cited = self._build.navigation(docname).citations
        parts = (
            (each,) if isinstance(each, Run) else cited.get(each, ()) for each in pieces_in(node)
        )
        runs = [run for part in parts for run in part if run.text]
        while runs and not runs[-1].text.strip():
            runs.pop()
        return (*runs[:-1], *(run._replace(text=run.text.rstrip()) for run in runs[-1:]))

    def _title_page(self) -> dict[str, Runs]:
        root = self._config.root_doc
        page: Any = self._build.builder.env.get_doctree(root).next_node(scholar_title_page) or ()
        return {title_line_of(line): self._runs(line, root) for line in page}

    def _address(self, docname: str = "") -> str:
        """Return the address of the book, or of a page of its site if that has a known one."""
        site, stated = self._config.html_baseurl, self._build.settings.publication.url
        if not docname:
            return str(stated or site)
        return str(site and f"{site.rstrip('/')}/{self._build.builder.get_target_uri(docname)}")
