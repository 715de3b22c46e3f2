"""The options `:matter:` and `:part:` of a toctree, which say where the parts of a book are."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from docutils import nodes
from docutils.parsers.rst import directives
from roman_numerals import RomanNumeral
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.transforms import SphinxTransform
from sphinx.util.docutils import SphinxDirective

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.extension.source.domain import domain_of
from sphinx_scholar.extension.source.placeholders import is_citation_or_mark
from sphinx_scholar.extension.source.records import (
    DEFAULT_DEPTH,
    BookDivision,
    DocumentRecord,
    Matter,
)
from sphinx_scholar.extension.source.shapes import pieces_in, with_italics
from sphinx_scholar.text.runs import Run, Runs, plain

_MATTER, _PART = "scholar-matter", "scholar-part"
_UNNUMBERED = (Matter.OPENING, Matter.FRONT, Matter.BACK)
#: The pages that Sphinx makes for the web, and that a toctree may name.
GENERATED = ("genindex", "modindex", "search")


def forget_generated_pages(app: Sphinx, document: nodes.document) -> None:
    """Keep the formats of one file from looking for a document `genindex`, and from warning.

    Call it once Sphinx has noted the toctrees. The web's contents do not read this attribute.
    """
    if domain_of(app.env).records[app.env.docname].generated_pages:
        absent = set(GENERATED) - app.env.found_docs  # a chapter may be called `search`
        for toctree in document.findall(addnodes.toctree):
            toctree["includefiles"] = [n for n in toctree["includefiles"] if n not in absent]


def lists_index(env: BuildEnvironment) -> bool:
    """Return whether one of the book's toctrees has Sphinx's general index."""
    return any("genindex" in record.generated_pages for record in domain_of(env).records.values())


def starts_book(env: BuildEnvironment) -> bool:
    """Return whether the document being read is the first of the book, or of one of its PDFs."""
    return env.docname in (env.config.root_doc, *(each[0] for each in env.config.latex_documents))


def book_toctree(part_name: str) -> type[SphinxDirective]:
    """Return the registered toctree directive, Sphinx's or an extension's, with our options."""
    unused: Any = None  # only a name that is not registered needs a language and a document
    base: Any = directives.directive("toctree", unused, unused)[0]

    class BookToctree(base):  # type: ignore[misc]
        option_spec = base.option_spec | {
            "matter": lambda value: Matter(directives.choice(value or "", list(map(str, Matter)))),
            "part": directives.unchanged_required,
        }

        def run(self) -> list[nodes.Node]:
            title = self.options.get("part", "")
            attributes = _take_options(self, part_name)
            made: list[nodes.Node] = super().run()
            for toctree in (each for node in made for each in node.findall(addnodes.toctree)):
                toctree.attributes.update(attributes)
                if _PART in attributes:
                    toctree += _parsed_title(self, title)
            return made

    return BookToctree


def _take_options(directive: SphinxDirective, part_name: str) -> dict[str, Any]:
    """Turn our options into Sphinx's, and return what is to be noted on the node."""
    options, place = directive.options, directive.get_location()
    matter, part = options.pop("matter", None), options.pop("part", None)
    if not (matter or part):
        return {}
    if not starts_book(directive.env):
        root = directive.config.root_doc
        warn(
            Topic.STRUCTURE,
            place,
            f":matter: and :part: work only in '{root}'; move this toctree there.",
        )
        return {}
    if matter in _UNNUMBERED and options.pop("numbered", None):
        warn(
            Topic.STRUCTURE,
            place,
            f"{matter} matter has no numbers; take :numbered: out of this toctree.",
        )
    elif matter is Matter.APPENDIX:
        options.setdefault("numbered", 1)
    attributes: dict[str, Any] = {_MATTER: str(matter or Matter.MAIN)}
    if part:
        if "caption" in options:
            warn(
                Topic.STRUCTURE,
                place,
                "a part's title is its caption; take :caption: out of this toctree.",
            )
        label = f"{part_name} {RomanNumeral(directive.env.new_serialno(_PART) + 1)}"
        options["caption"], attributes[_PART] = f"{label}. {part}", label
    return attributes


class _PartTitle(nodes.TextElement):
    """A part's title in its toctree, while that is read. There it gets its quotation marks."""


def _parsed_title(directive: SphinxDirective, typed: str) -> _PartTitle:
    title = _PartTitle("", "", *directive.parse_inline(typed, lineno=directive.lineno)[0])
    title["translatable"] = False  # translators get it in the toctree's caption
    if title.next_node(is_citation_or_mark):
        message = "a part's title cannot hold a citation or a note; type its words."
        warn(Topic.STRUCTURE, directive.get_location(), message)
        title[:] = [nodes.Text(typed)]
    return title


class TranslatePartTitles(SphinxTransform):
    """Takes a part's title from its toctree's caption, if that has been translated."""

    default_priority = 700  # after translation, and before smart quotes

    def apply(self, **kwargs: Any) -> None:
        if not starts_book(self.env):
            return
        for title in self.document.findall(_PartTitle):
            toctree = title.parent
            if toctree["caption"] != toctree.get("rawcaption", toctree["caption"]):
                title[:] = with_italics(toctree["caption"].removeprefix(f"{toctree[_PART]}. "))


def _take_title(toctree: addnodes.toctree) -> Runs:
    """Take a part's title out of its toctree, whose caption gets the same words without markup."""
    title = tuple(run for run in pieces_in(toctree) if isinstance(run, Run))
    toctree.clear()
    toctree["caption"] = f"{toctree[_PART]}. {plain(title)}"
    return title


def divisions_of(document: nodes.document) -> tuple[BookDivision, ...]:
    """Return the book's divisions, and leave the toctrees as Sphinx expects them."""
    toctrees = list(document.findall(addnodes.toctree))
    if not any(_MATTER in toctree for toctree in toctrees):
        return ()
    found: list[BookDivision] = []
    order = list(Matter)
    for toctree in toctrees:
        matter, label = Matter(toctree.get(_MATTER, Matter.MAIN)), toctree.get(_PART, "")
        title = _take_title(toctree) if label else ()
        if toctree["hidden"] and not toctree["includefiles"]:  # such as links for a sidebar
            continue
        if found and order.index(matter) < order.index(found[-1].matter):
            warn(
                Topic.STRUCTURE,
                toctree,
                f"{matter} matter cannot follow {found[-1].matter} matter. The order of :matter: "
                f"is {', '.join(order)}, and a toctree without it is main.",
            )
            matter = found[-1].matter
        division = BookDivision(
            docnames=tuple(toctree["includefiles"]),
            matter=matter,
            is_numbered=bool(toctree["numbered"]),
            depth=toctree["maxdepth"] if toctree["maxdepth"] > 0 else DEFAULT_DEPTH,
            part_label=label,
            part_title=title,
        )
        found.append(division)
    return tuple(found)


def with_other_part_name(records: Mapping[str, DocumentRecord], part_name: str) -> list[str]:
    """Return the documents that were read while the word for "Part" was another."""
    labels = ((name, each.part_label) for name in records for each in records[name].divisions)
    return [name for name, label in labels if label and label.rpartition(" ")[0] != part_name]
