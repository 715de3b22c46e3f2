"""A table as Pandoc's element."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from docutils import nodes

from sphinx_scholar.extension.formats.columns import columns_of
from sphinx_scholar.extension.formats.word.elements import Element, attributes, element
from sphinx_scholar.extension.tree.design import Design

#: The width of a letter as a share of the type's size, and how many a column's margins take.
_LETTER, _MARGINS = 0.513, 3
_ALIGNMENTS = {"text-center": "AlignCenter", "text-right": "AlignRight"}


def table(
    node: nodes.Element, design: Design, cell_blocks: Callable[[nodes.Element, str], list[Element]]
) -> Element:
    """Return a table. `cell_blocks` is called with a cell and a style, and returns its blocks."""

    def rows(kind: type[nodes.Element], style: str) -> list[Any]:
        groups = (each for each in node.findall(kind) if each.parent.parent is node)
        return [[attributes(), [cell(c, style) for c in row.children]] for g in groups for row in g]

    def cell(entry: Any, style: str) -> list[Any]:
        alignment = next(filter(None, map(_ALIGNMENTS.get, entry["classes"])), "AlignDefault")
        spans = (entry.get(name, 0) + 1 for name in ("morerows", "morecols"))
        return [attributes(), element(alignment), *spans, cell_blocks(entry, style)]

    columns = [
        [element("AlignDefault"), element("ColWidth", share)] for share in _shares(node, design)
    ]
    head = [attributes(), rows(nodes.thead, "Table Heading")]
    body = [attributes(), 0, [], rows(nodes.tbody, "Table Text")]
    return element("Table", attributes(), [None, []], columns, head, [body], [attributes(), []])


def _shares(node: nodes.Element, design: Design) -> list[float]:
    """Return each column's share of the line.

    Each has room for its longest word, and the rest goes to those that want more.
    """

    letter = _LETTER * design.font_size / design.text_width

    def share(texts: list[str]) -> float:
        return (max(map(len, texts), default=1) + _MARGINS) * letter

    columns = columns_of(node)
    least = [share(each.unbroken) for each in columns]
    asked = (each.share or share(each.lines) for each in columns)
    wanted = list(map(max, asked, least))
    if sum(wanted) <= 1:
        return wanted
    if sum(least) >= 1:
        return [each / sum(least) for each in least]
    spare = (1 - sum(least)) / (sum(wanted) - sum(least))
    return [low + (high - low) * spare for low, high in zip(least, wanted, strict=True)]
