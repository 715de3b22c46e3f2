"""The widths of a table's columns in the book design.

Sphinx shares the line out without regard to the words, so a narrow column spills into the next,
and a long table's lines do not break at all. Here TeX is given each column's longest words and
lines to measure, and shares the line out as a browser would.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from heapq import nlargest

from docutils import nodes
from sphinx import addnodes
from sphinx.builders import Builder

from sphinx_scholar.extension.output.blocks import put_before
from sphinx_scholar.extension.output.latex.design import has_book_design
from sphinx_scholar.extension.output.latex.letters import Letters
from sphinx_scholar.extension.output.nodes import marked_up
from sphinx_scholar.extension.sphinx_internals import footnotemark, footnotetext

#: The most letters need not make the widest text, so several are measured.
_MEASURED = 3
#: TeX cannot measure much more, and a longer line would take its neighbours' room.
_LONGEST_LINE = 160
#: What stands for a note's mark, and for a picture, a formula or the like.
_MARK, _OBJECT = "00", "m" * 8
_BREAKS = re.compile(r"[ \t\n]+|(?<=[/—])")


def size_columns(builder: Builder, tree: nodes.document) -> None:
    if not has_book_design(builder.config):
        return
    letters = Letters(builder.config)

    def measured(texts: list[str]) -> str:
        return "".join(rf"\do{{{letters(each)}}}" for each in nlargest(_MEASURED, texts, key=len))

    for table in [each for each in tree.findall(nodes.table) if _is_left_to_us(each)]:
        shares = [float(each["colwidth"]) for each in table.findall(nodes.colspec)]
        is_given = "colwidths-given" in table["classes"]
        markup = spec = ""
        for number, lines in enumerate(_lines_by_column(table, len(shares))):
            words = [word for line in lines for word in _BREAKS.split(line)]
            share = shares[number] / sum(shares) if is_given else 0
            markup += rf"\scholarcolumn{{{share:.4f}}}{{{measured(words)}}}{{{measured(lines)}}}"
            spec += rf">{{\scholarcell}}p{{\scholarwidth{{{number + 1}}}}}"
        sizes = marked_up(f"\n\\scholarcolumns{{{markup}}}\n")
        put_before(table, sizes, addnodes.tabular_col_spec(spec=spec))


def _is_left_to_us(table: nodes.table) -> bool:
    """Not one with `tabularcolumns` before it, nor a table in a table or its host."""
    siblings = table.parent.children[: table.parent.index(table)]
    before = next((n for n in reversed(siblings) if not isinstance(n, nodes.target)), None)
    outer = table.parent
    while outer is not None and not isinstance(outer, nodes.table):
        outer = outer.parent
    is_nested = outer is not None or table.next_node(nodes.table) is not None
    return not (is_nested or isinstance(before, addnodes.tabular_col_spec))


def _lines_by_column(table: nodes.table, count: int) -> list[list[str]]:
    """A cell that spans columns gives each an equal share of its letters."""
    columns: list[list[str]] = [[] for _ in range(count)]
    taken_until = [0] * count
    for row_number, row in enumerate(table.findall(nodes.row)):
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
            indent = "mm" * isinstance(child, nodes.list_item | nodes.block_quote)
            yield from (indent + line for line in _lines(child))


def _words(node: nodes.Node) -> str:
    if isinstance(node, nodes.footnote | footnotemark):
        return _MARK
    if isinstance(node, nodes.image):
        return _OBJECT
    if isinstance(node, nodes.Invisible | nodes.raw | footnotetext):
        return ""
    return node.astext() if isinstance(node, nodes.Text) else "".join(map(_words, node.children))
