"""Finished text as docutils' own inline nodes, which every writer knows."""

from __future__ import annotations

from collections.abc import Sequence

from docutils import nodes

from sphinx_scholar.text.runs import Run


def shaped(runs: Sequence[Run]) -> list[nodes.Node]:
    """Return the runs in their italics and other shapes, without their links."""
    found: list[nodes.Node] = []
    for text, form in runs:
        node: nodes.Node = nodes.Text(text)
        for wanted, kind, classes in (
            (form.position == "superscript", nodes.superscript, []),
            (form.position == "subscript", nodes.subscript, []),
            (form.smallcaps, nodes.inline, ["scholar-smallcaps"]),
            (form.underline, nodes.inline, ["scholar-underline"]),
            (form.bold, nodes.strong, []),
            (form.italic, nodes.emphasis, []),
        ):
            if wanted:
                node = kind("", "", node, classes=classes)
        found.append(node)
    return found
