"""An HTML table as docutils' table, whose rows must fill a rectangle."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import count, takewhile
from typing import TypeAlias

from docutils import nodes

from sphinx_scholar.extension.formats.typed_html.parsing import CELLS, ROW_GROUPS, HtmlElement

#: Returns what an element holds as blocks.
Blocks: TypeAlias = Callable[[HtmlElement], list[nodes.Node]]


def is_table_part(child: object) -> bool:
    return _has_tag(child, "caption", "colgroup", "col", "tr", *CELLS, *ROW_GROUPS)


def table_of(table: HtmlElement, blocks: Blocks) -> list[nodes.Node]:
    """Return the table, after its caption. As in HTML, the caption has no number."""
    parts = [each for each in table.children if is_table_part(each)]
    rows = list(_rows(HtmlElement("", children=parts)))
    captions = [each for each in parts if isinstance(each, HtmlElement) and each.tag == "caption"]
    before = [block for each in captions for block in blocks(each)]
    made, width = _filled_rows(rows, blocks)
    if not width:
        return before
    heads = len(list(takewhile(lambda row: row and all(c.tag == "th" for c in row), rows[:-1])))
    if any(n + cell["morerows"] >= heads for n in range(heads) for cell in _cells(made[n])):
        heads = 0  # no cell may reach from the head into the body
    group = nodes.tgroup("", *(nodes.colspec(colwidth=1) for _ in range(width)), cols=width)
    group += [nodes.thead("", *made[:heads])] if heads else []
    group += nodes.tbody("", *made[heads:])
    for cell in (cell for row in made for cell in _cells(row)):
        for name in ("morerows", "morecols"):
            if not cell[name]:
                del cell[name]
    node = nodes.table("", group, classes=["colwidths-auto"])
    node.source, node.line = table.source, table.line
    return [*before, node]


def _has_tag(child: object, *tags: str) -> bool:
    return isinstance(child, HtmlElement) and child.tag in tags


def _cells(row: nodes.row) -> list[nodes.entry]:
    return [each for each in row.children if isinstance(each, nodes.entry)]


def _rows(parent: HtmlElement) -> Iterator[list[HtmlElement]]:
    """Yield the cells of each row. What stands outside a row or a cell is given one."""
    cells: list[HtmlElement] = []
    for child in parent.children:
        if isinstance(child, HtmlElement) and child.tag in ("tr", *ROW_GROUPS):
            yield from [cells] if cells else []
            yield from _rows(child)
            cells = []
        elif isinstance(child, HtmlElement) and child.tag in CELLS:
            cells.append(child)
        elif not parent.tag and _has_tag(child, "caption"):
            continue
        elif _has_content(child):
            cells.append(HtmlElement("td", children=[child]))
    yield from [cells] if cells else []


def _has_content(child: HtmlElement | str | nodes.Element) -> bool:
    if isinstance(child, HtmlElement) and child.tag in ("col", "colgroup"):
        return any(map(_has_content, child.children))
    return not isinstance(child, str) or bool(child.strip())


def _span(cell: HtmlElement, name: str) -> int:
    given = cell.attributes.get(name, "").strip()
    return int(given) if re.fullmatch("[1-9][0-9]?", given) else 1


def _filled_rows(rows: list[list[HtmlElement]], blocks: Blocks) -> tuple[list[nodes.row], int]:
    """Return the rows and their width. Gaps get empty cells, and no two cells overlap."""
    taken: set[tuple[int, int]] = set()
    made = [nodes.row() for _ in rows]
    placed: list[dict[int, nodes.entry]] = [{} for _ in rows]
    for top, cells in enumerate(rows):
        for cell in cells:
            left = next(column for column in count() if (top, column) not in taken)
            end = left + _span(cell, "colspan")
            columns = range(left, next((c for c in range(left, end) if (top, c) in taken), end))
            height = min(_span(cell, "rowspan"), len(rows) - top)
            taken.update((top + down, column) for down in range(height) for column in columns)
            spans = {"morerows": height - 1, "morecols": len(columns) - 1}
            placed[top][left] = nodes.entry("", *blocks(cell), **spans)
    width = max((column + 1 for _, column in taken), default=0)
    for top, row in enumerate(made):
        for column in range(width):
            if column in placed[top]:
                row += placed[top][column]
            elif (top, column) not in taken:
                row += nodes.entry(morerows=0, morecols=0)
    return made, width
