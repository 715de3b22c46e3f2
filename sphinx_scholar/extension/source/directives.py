"""The directives. Those for lists and notes only leave a placeholder, as the roles do."""

from __future__ import annotations

from dataclasses import fields
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.util.docutils import SphinxDirective

from sphinx_scholar.engine.listing.lists import Filter, ListKind
from sphinx_scholar.engine.styling.biblatex_options import LIST_OPTIONS
from sphinx_scholar.extension.settings import Settings
from sphinx_scholar.extension.source import front_pages
from sphinx_scholar.extension.source.displays.parallels import Parallel
from sphinx_scholar.extension.source.displays.propositions import Proposition
from sphinx_scholar.extension.source.displays.quotations import Quotation
from sphinx_scholar.extension.source.imprint import imprint_for
from sphinx_scholar.extension.source.placeholders import scholar_list, scholar_notes
from sphinx_scholar.extension.source.records import CaptionKind
from sphinx_scholar.registry import BUILT_IN

_FILTERS = [field.name for field in fields(Filter)]
_COMMON: dict[str, Any] = {"title": directives.unchanged_required, "class": directives.class_option}


def _listed(argument: str | None) -> tuple[str, ...]:
    pieces = directives.unchanged_required(argument or "").split(",")
    return tuple(filter(None, (" ".join(piece.split()).casefold() for piece in pieces)))


class PrintNotes(SphinxDirective):
    option_spec: ClassVar[dict[str, Any]] = _COMMON

    def run(self) -> list[nodes.Node]:
        return [self.titled(scholar_notes())]

    def titled(self, node: nodes.Element) -> nodes.Element:
        self.set_source_info(node)
        node["classes"] += self.options.get("class", [])
        if title := self.options.get("title"):
            text, messages = self.parse_inline(title, lineno=self.lineno)
            heading = nodes.rubric(title, "", *text, classes=["scholar-title"])
            self.set_source_info(heading)
            node += [heading, *messages]
        return node


class PrintBibliography(PrintNotes):
    option_spec: ClassVar[dict[str, Any]] = {
        **_COMMON,
        **dict.fromkeys(_FILTERS, _listed),
        "scope": directives.unchanged_required,
    }

    def run(self) -> list[nodes.Node]:
        node = scholar_list(
            kind=self.arguments[0].lower() if self.arguments else ListKind.BIBLIOGRAPHY.value,
            scope=self.options.get("scope", "").lower(),
            filter={name: self.options[name] for name in _FILTERS if name in self.options},
            options={
                n: v for n, v in self.options.items() if n not in PrintBibliography.option_spec
            },
        )
        return [self.titled(node)]


class PrintBiblist(PrintBibliography):
    required_arguments = 1


class PrintIndex(PrintNotes):
    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        node = scholar_list(kind=self.kind(), scope="book", filter={}, options={}, is_index=True)
        return [self.titled(node)]

    def kind(self) -> str:
        return self.arguments[0].lower()


class ListOfCaptions(PrintIndex):
    required_arguments = 0

    def kind(self) -> str:
        return self.name.rpartition(":")[2].lower()


def directives_for(settings: Settings) -> dict[str, type[SphinxDirective]]:
    """Return the directives by their names.

    The lists take the options of every style, so that a book can change its style.
    """
    own = {
        name: directives.unchanged
        for each in (settings.style.style_class, *BUILT_IN.values())
        for name, option in each.declared_options().items()
        if option.per_list
    }
    options = (
        dict.fromkeys(LIST_OPTIONS, directives.unchanged) | own | PrintBibliography.option_spec
    )
    spec = {"option_spec": options, "__module__": __name__}
    return {
        "printbibliography": type("PrintBibliography", (PrintBibliography,), spec),
        "printbiblist": type("PrintBiblist", (PrintBiblist,), spec),
        "printnotes": PrintNotes,
        "printindex": PrintIndex,
        **dict.fromkeys(map(str, CaptionKind), ListOfCaptions),
        **front_pages.DIRECTIVES,
        "quotation": Quotation,
        "parallel": Parallel,
        "proposition": Proposition,
        "imprint": imprint_for(settings),
    }
