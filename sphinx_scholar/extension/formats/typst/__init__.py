"""The PDF without TeX, by way of Typst.

`content.py` prepares the citations. `writing/` turns the whole tree into the parts of Typst's
source, which `parts.py` defines, with the functions of `design.typ`. `setting/` has Typst set
those, and mends what falls on a wrong page.
"""

from __future__ import annotations

from dataclasses import replace

from docutils import nodes
from sphinx.application import Sphinx

from sphinx_scholar.extension.book.medium import Medium
from sphinx_scholar.extension.formats.plain import Format
from sphinx_scholar.extension.formats.plain.structure import PlainStructure
from sphinx_scholar.extension.formats.typst.builder import PdfBuilder
from sphinx_scholar.extension.formats.typst.content import PAGE_NODES, TypstContent
from sphinx_scholar.extension.sphinx_internals import offer_builder
from sphinx_scholar.extension.tree.nodes import STRUCTURE_NODES


def register(app: Sphinx) -> None:
    offer_builder(app, PdfBuilder)


class TypstStructure(PlainStructure):
    """Renders the structure nodes, except those from which `writing/layout.py` makes pages."""

    kinds = tuple(kind for kind in STRUCTURE_NODES if kind not in PAGE_NODES)


class TypstFormat(Format):
    content = TypstContent
    drops_html = True

    def describe_medium(self) -> Medium:
        return replace(
            super().describe_medium(),
            has_pages=True,
            is_one_file=True,
            is_printed=True,
            sets_notes_itself=not self.settings.endnotes,
            needs_our_notes=True,
            ends_with_index=True,
        )

    def render_structure(self, tree: nodes.document, docname: str) -> None:
        TypstStructure(self.build, docname).render(tree)
