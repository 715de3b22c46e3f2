"""What is done for Word at each step of a build."""

from __future__ import annotations

from dataclasses import replace

from docutils import nodes

from sphinx_scholar.extension.book.medium import Medium
from sphinx_scholar.extension.formats.plain import Format
from sphinx_scholar.extension.formats.plain.structure import PlainStructure
from sphinx_scholar.extension.formats.word.content import WordContent
from sphinx_scholar.extension.formats.word.layout import LAID_OUT
from sphinx_scholar.extension.tree.nodes import STRUCTURE_NODES


class WordStructure(PlainStructure):
    """Renders the structure nodes, except those from which `layout.py` makes Word's sections."""

    kinds = tuple(kind for kind in STRUCTURE_NODES if kind not in LAID_OUT)


class WordFormat(Format):
    content = WordContent
    drops_html = True

    def describe_medium(self) -> Medium:
        return replace(
            super().describe_medium(),
            has_page_fields=True,
            is_one_file=True,
            is_printed=True,
            sets_notes_itself=not self.settings.endnotes,
            needs_our_notes=True,
        )

    def render_structure(self, tree: nodes.document, docname: str) -> None:
        WordStructure(self.build, docname).render(tree)
