"""Notes in the headings with which Sphinx's Texinfo and man writers cannot cope."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx.transforms.post_transforms import SphinxPostTransform

from sphinx_scholar.extension.source.placeholders import block_around


def heading_around(node: nodes.Element) -> nodes.Element | None:
    block = block_around(node)
    headings = (nodes.title, nodes.subtitle, nodes.rubric, nodes.field_name)
    return block if isinstance(block, headings) else None


class MoveMarksBelowHeadings(SphinxPostTransform):
    """Moves note marks to a line below their heading, which these formats print as plain text."""

    default_priority = 610
    formats = ("texinfo", "man")

    def run(self, **kwargs: Any) -> None:
        for mark in reversed(list(self.document.findall(nodes.footnote_reference))):
            heading = heading_around(mark)
            if heading and not isinstance(heading.parent, nodes.table | nodes.field):
                mark.parent.remove(mark)
                heading.parent.insert(
                    heading.parent.index(heading) + 1, nodes.paragraph("", "", mark)
                )
