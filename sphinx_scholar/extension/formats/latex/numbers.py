"""The numbers that the web page has, handed to LaTeX, which would count in its own way."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx.config import Config
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import logging

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.book.build import Build, build_of
from sphinx_scholar.extension.book.outline import dotted
from sphinx_scholar.extension.formats.latex.book_design import has_book_design
from sphinx_scholar.extension.formats.markup import marked_up
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.extension.tree.neighbours import ancestors, put_before
from sphinx_scholar.extension.tree.numbers import number_of, numrefs, section_named_by

_LEVELS = ("part", "chapter", "section", "subsection", "subsubsection", "paragraph", "subparagraph")
_COUNTERS = {"figure": "figure", "table": "table", "code-block": "literalblock"}

logger = logging.getLogger(__name__)


def headings(config: Config, tree: nodes.Element, start: str) -> list[tuple[nodes.section, str]]:
    """Return each section with LaTeX's name for its level, leaving out the book's title."""
    is_howto = any(each[0] == start and each[4] == "howto" for each in config.latex_documents)
    levels = [name for name in _LEVELS if not (is_howto and name == "chapter")]
    top = config.latex_toplevel_sectioning
    levels = levels[levels.index(top) if top in levels else 1 :]
    title, *sections = list(tree.findall(nodes.section)) or [nodes.section()]
    found = []
    for section in sections:
        depth = sum(isinstance(n, nodes.section) and n is not title for n in ancestors(section))
        found.append((section, levels[min(depth, len(levels) - 1)]))
    return found


def set_numbers(build: Build, tree: nodes.document, start: str) -> None:
    """Put a macro with its number before each heading, table, figure and formula.

    The macros have an effect only in the book design, or in a book with `:matter:` or `:part:`.
    """
    config, env = build.builder.config, build.builder.env
    if not (start in build.outline.divisions or sphinx_internals.section_numbers(env)):
        return
    for section, level in headings(config, tree, start):
        section.insert(0, marked_up(rf"\scholarheading{{{level}}}{{{dotted(number_of(section))}}}"))
    if not config.numfig:
        tree.insert(0, marked_up("\\scholarcountthrough\n"))
        if tree.next_node(_is_caption):
            logger.info("tables and figures have numbers in the PDF alone; set numfig = True")
    for node in list(tree.findall(nodes.Element)):
        if isinstance(node, nodes.section) or not (number := number_of(node)):
            continue
        if counter := _COUNTERS.get(sphinx_internals.kind_of_number(env, node)):
            put_before(node, marked_up(f"\\scholarnumber{{{counter}}}{{{dotted(number)}}}%\n"))
        elif isinstance(node, nodes.math_block) and config.math_numfig:
            text = config.math_numsep.join(dotted(number).rsplit(".", 1))
            put_before(node, marked_up(f"\\scholarnumber{{equation}}{{{text}}}%\n"))


def _is_caption(node: nodes.Node) -> bool:
    is_tables = isinstance(node, nodes.title) and isinstance(node.parent, nodes.table)
    return is_tables or isinstance(node, nodes.caption)


class CheckNumbers(SphinxPostTransform):
    """Warns of a `numref` to a heading without a number, and makes it a `ref`.

    Sphinx assumes that LaTeX numbers every heading, and would print "Section ."
    """

    default_priority = 6  # before cross-references
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        if not (build_of(self.env).outline.divisions or has_book_design(self.config)):
            return
        if any("secnumdepth" in str(value) for value in self.config.latex_elements.values()):
            return
        for link in numrefs(self.document):
            if section_named_by(self.env, link) == ():
                label = link["reftarget"]
                warn(
                    Topic.STRUCTURE,
                    link,
                    f"'{label}' has no number; give its toctree :numbered:, or use ref.",
                )
                link["reftype"], link["refexplicit"] = "ref", False
