"""What is done for the PDF without TeX at each step of a build."""

from __future__ import annotations

from dataclasses import replace

from docutils import nodes

from sphinx_scholar.extension.book.medium import Medium
from sphinx_scholar.extension.formats.plain import Format
from sphinx_scholar.extension.formats.plain.structure import PlainStructure
from sphinx_scholar.extension.formats.typst.content import PAGE_NODES, TypstContent
from sphinx_scholar.extension.tree.nodes import STRUCTURE_NODES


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
