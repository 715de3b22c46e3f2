"""The formulas of a node, for the formats that make MathML of each."""

from __future__ import annotations

from docutils import nodes


def formulas_of(node: nodes.Element) -> list[str]:
    """Return the source of each formula in a node. In a block, empty lines stand between them."""
    if not isinstance(node, nodes.math_block):
        return [node.astext()]
    return [
        rf"\begin{{align*}}{source}\end{{align*}}"
        if "\\\\" in source and not source.lstrip().startswith("\\begin")
        else source
        for source in filter(str.strip, node.astext().split("\n\n"))
    ]
