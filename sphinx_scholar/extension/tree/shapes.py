"""Finished text as docutils' own inline nodes, which every writer knows."""

from __future__ import annotations

from collections.abc import Sequence

from docutils import nodes

from sphinx_scholar.extension.source.shapes import SMALL_CAPITALS
from sphinx_scholar.text.runs import Run


def shaped(runs: Sequence[Run]) -> list[nodes.Node]:
    """Return the runs in their italics and other shapes, without their links."""
    found: list[nodes.Node] = []
    for text, shape in runs:
        node: nodes.Node = nodes.Text(text)
        for wanted, kind, classes in (
            (shape.position == "superscript", nodes.superscript, []),
            (shape.position == "subscript", nodes.subscript, []),
            (shape.smallcaps, nodes.inline, [SMALL_CAPITALS]),
            (shape.underline, nodes.inline, ["scholar-underline"]),
            (shape.bold, nodes.strong, []),
            (shape.italic, nodes.emphasis, []),
        ):
            if wanted:
                node = kind("", "", node, classes=classes)
        found.append(node)
    return found
