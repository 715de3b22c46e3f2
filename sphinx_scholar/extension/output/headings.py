"""Notes in the headings with which Sphinx's LaTeX, Texinfo and man writers cannot cope."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx.transforms.post_transforms import SphinxPostTransform

from sphinx_scholar.extension.source.placeholders import block_around
from sphinx_scholar.extension.sphinx_internals import footnotemark, footnotetext


def _heading_around(node: nodes.Element) -> nodes.Element | None:
    block = block_around(node)
    headings = (nodes.title, nodes.subtitle, nodes.rubric, nodes.field_name)
    return block if isinstance(block, headings) else None


class DeferLatexNotes(SphinxPostTransform):
    """A note cannot stand in the title of a box, so its text follows the title."""

    default_priority = 610  # after Sphinx has put each note in the place of its mark
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        for note in reversed(list(self.document.findall(nodes.footnote))):
            if heading := _heading_around(note):
                note.parent.replace(note, footnotemark("", note[0].astext()))
                text = footnotetext("", *note.children, ids=note["ids"])
                if isinstance(heading, nodes.field_name):
                    body: Any = heading.parent[1]
                    body.insert(0, text)
                else:
                    heading.parent.insert(heading.parent.index(heading) + 1, text)


class MoveMarksBelowHeadings(SphinxPostTransform):
    """These formats take only the plain text of a heading, so its marks go on a line beneath."""

    default_priority = 610
    formats = ("texinfo", "man")

    def run(self, **kwargs: Any) -> None:
        for mark in reversed(list(self.document.findall(nodes.footnote_reference))):
            heading = _heading_around(mark)
            if heading and not isinstance(heading.parent, nodes.table | nodes.field):
                mark.parent.remove(mark)
                heading.parent.insert(
                    heading.parent.index(heading) + 1, nodes.paragraph("", "", mark)
                )
