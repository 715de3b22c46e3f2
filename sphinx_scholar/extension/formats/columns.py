"""The text in each column of a table, as plain lines by which to judge the column's width."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from docutils import nodes

from sphinx_scholar.extension.source.displays.nodes import scholar_proposition, scholar_quotation
from sphinx_scholar.extension.sphinx_internals import footnotemark, footnotetext
from sphinx_scholar.text.patterns import lazy_pattern

#: A longer line would take its neighbours' room.
_LONGEST_LINE = 160
#: The letters in a row of a table, on a small page.
_NARROW_PAGE = 54
#: What stands for a note's mark, and for a picture, a formula or the like.
_MARK, _OBJECT = "00", "m" * 8
#: What stands for the indent of a block's lines.
_INDENTS: dict[type, str] = {
    **dict.fromkeys((nodes.list_item, nodes.block_quote), "mmmm"),
    **dict.fromkeys((scholar_quotation, scholar_proposition), "mmmmmmm"),
}
_BREAKS = lazy_pattern(r"[ \t\n]+|(?<=[/—])")


class Column(NamedTuple):
    #: Its share of the table's width, or zero if the author has given no widths.
    share: float
    #: What it must have room for: its words, or all its lines where they are short.
    unbroken: list[str]
    lines: list[str]


def columns_of(table: nodes.Element) -> list[Column]:
    specs = (each for each in table.findall(nodes.colspec) if each.parent.parent is table)
    widths = [float(each["colwidth"]) for each in specs]
    is_given = "colwidths-given" in table["classes"]
    found = []
    for width, lines in zip(widths, _lines_by_column(table, len(widths)), strict=True):
        is_short = not is_given and all(len(line) <= _NARROW_PAGE / len(widths) for line in lines)
        words = [word for line in lines for word in _BREAKS.split(line)]
        share = width / sum(widths) if is_given else 0.0
        found.append(Column(share, lines if is_short else words, lines))
    return found


def _lines_by_column(table: nodes.Element, count: int) -> list[list[str]]:
    """Return each column's lines of text. A cell that spans columns gives each an equal share."""
    columns: list[list[str]] = [[] for _ in range(count)]
    taken_until = [0] * count
    rows = (row for row in table.findall(nodes.row) if row.parent.parent.parent is table)
    for row_number, row in enumerate(rows):
        free = (column for column in range(count) if taken_until[column] <= row_number)
        for cell in (each for each in row if isinstance(each, nodes.entry)):
            spanned = [next(free) for _ in range(cell.get("morecols", 0) + 1)]
            for column in spanned:
                taken_until[column] = row_number + cell.get("morerows", 0) + 1
                lines = (line[: len(line) // len(spanned)] for line in _lines(cell))
                columns[column] += (line[:_LONGEST_LINE] for line in lines)
    return columns


def _lines(block: nodes.Element) -> Iterator[str]:
    for child in (each for each in block if isinstance(each, nodes.Element)):
        if isinstance(child, nodes.literal_block):
            yield from (line.replace(" ", "m") + "mm" for line in child.astext().splitlines())
        elif isinstance(child, nodes.TextElement | nodes.image):
            yield _words(child).replace("\n", " ")
        else:
            indent = _INDENTS.get(type(child), "")
            yield from (indent + line for line in _lines(child))


def _words(node: nodes.Node) -> str:
    if isinstance(node, nodes.footnote | footnotemark):
        return _MARK
    if isinstance(node, nodes.image):
        return _OBJECT
    if isinstance(node, nodes.Invisible | nodes.raw | footnotetext):
        return ""
    return node.astext() if isinstance(node, nodes.Text) else "".join(map(_words, node.children))
