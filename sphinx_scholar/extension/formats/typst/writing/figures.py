"""Figures and tables, with their captions."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from docutils import nodes

from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.book.outline import caption_label
from sphinx_scholar.extension.formats.columns import columns_of
from sphinx_scholar.extension.formats.typst.parts import (
    Anchor,
    Paragraph,
    Part,
    Probe,
    Switch,
    literal,
)
from sphinx_scholar.extension.formats.typst.writing.blocks import PdfBlockWriter, spaced
from sphinx_scholar.extension.formats.typst.writing.frames import CELL, DISPLAY, Frame
from sphinx_scholar.extension.formats.typst.writing.styled import italic
from sphinx_scholar.extension.tree.numbers import number_of

_ALIGNMENTS = {"text-center": ", align: center", "text-right": ", align: right"}
_SIDES = {"left": "left", "right": "right"}
#: How many of a column's longest words and lines Typst measures.
_MEASURED = 6
#: A table with no more rows than this stays on one page, unless they are long.
_SHORT_TABLE = 10
_AROUND = 1.1
_LEGEND = replace(DISPLAY, is_small=True)


class FigureWriter:
    def __init__(self, blocks: PdfBlockWriter) -> None:
        self._blocks, self._inlines, design = blocks, blocks.inlines, blocks.design
        #: About how many characters fill a line, and a page.
        self._line = 2 * design.text_width / design.font_size
        self._page = self._line * design.text_height / design.font_size
        blocks.handlers |= {
            nodes.figure: self._figure,
            nodes.table: self._table,
            nodes.caption: self._caption,
            nodes.legend: lambda node, _: ["#caption[", *blocks.children(node, _LEGEND), "]"],
        }

    def _figure(self, node: nodes.Element, frame: Frame) -> list[Part]:
        return self._floating(node, frame, lambda: self._blocks.children(node, DISPLAY))

    def _floating(
        self, node: nodes.Element, frame: Frame, inside: Callable[[], list[Part]]
    ) -> list[Part]:
        """Return a block that the text may pass, if it has no room on its page and no notes."""
        if not frame.is_page:
            return spaced(["#whole[", *inside(), "]"], _AROUND)
        probe = self._inlines.unit.new_probe()
        can_float = not (frame.indent or node.next_node(nodes.footnote_reference))
        self._inlines.unit.displays[probe] = can_float
        with self._inlines.within(block=probe, page_break=probe):
            block: list[Part] = ["#whole[", Probe(probe), *inside(), "]"]
        if can_float:
            return [Switch(probe, spaced(block, _AROUND), ["#floated[", *block, "]"])]
        return spaced([Switch(probe, (), ["#end-of-page"]), *block], _AROUND)

    def _caption(self, node: nodes.Element, frame: Frame) -> list[Part]:
        builder = self._blocks.build.builder
        kind = sphinx_internals.kind_of_number(builder.env, node.parent)
        label = caption_label(builder.config, kind, number_of(node.parent))
        text = [nodes.Text(f"{label}. "), *node.children] if label else node.children
        if isinstance(node.parent, nodes.figure):
            return ["#caption[", *self._blocks.paragraph(text, DISPLAY), "]#gap(0.4)"]
        above = self._blocks.undivided(
            "#kept[", frame, lambda: ["#caption[", *self._blocks.paragraph(text, DISPLAY), "]"]
        )
        return ["#gap(0.7)", *above, "#gap(0.5)"]

    def _table(self, node: nodes.Element, frame: Frame) -> list[Part]:
        def inside(around: Frame) -> list[Part]:
            titles = (each for each in node.children if isinstance(each, nodes.title))
            caption = [part for title in titles for part in self._caption(title, around)]
            return caption + self._grid(node, can_break=around.is_page)

        rows = [*_rows(node, nodes.thead), *_rows(node, nodes.tbody)]
        if len(rows) <= _SHORT_TABLE and sum(map(self._share_of_page, rows)) < 1 / 2:
            return self._floating(node, frame, lambda: inside(DISPLAY))
        if not frame.is_page:
            return spaced(inside(frame), _AROUND)
        start = self._inlines.unit.new_probe()
        self._inlines.unit.displays[start] = False
        with self._inlines.within(page_break=start):
            table = [Switch(start, (), ["#end-of-page"]), Probe(start), *inside(frame)]
        return spaced(table, _AROUND)

    def _share_of_page(self, row: nodes.Element) -> float:
        """Return at most how much of a page a row takes."""
        if row.next_node(nodes.image):
            return 1 / 2
        texts = (cell.astext() for cell in row)
        lengths = (len(text) * len(row) + text.count("\n") * self._line for text in texts)
        return max(lengths, default=0) / self._page

    def _grid(self, node: nodes.Element, *, can_break: bool) -> list[Part]:
        head_rows, rows = list(_rows(node, nodes.thead)), list(_rows(node, nodes.tbody))
        if not rows:
            head_rows, rows = [], head_rows
        if not any(map(len, rows)):
            return []
        with self._inlines.within(has_links=False):
            cells = [part for row in head_rows for part in self._row(row, is_head=True)]
        # A note in the head would be repeated with it, so Typst sets it from the first row.
        anchors = [each for each in _in_paragraphs(cells) if isinstance(each, Anchor)]
        head = ["head-of-table(", *_without_anchors(cells), "), "] if cells else []
        parts: list[Part] = [self._start(node), *head]
        spanned = 0
        for number, row in enumerate(rows):
            page_break = self._inlines.around.page_break
            if can_break and number and not spanned and row.next_node(nodes.footnote_reference):
                page_break = self._inlines.unit.new_probe()
                parts.append(Switch(page_break, (), [")#end-of-page#rows(", *head]))
            with self._inlines.within(page_break=page_break):
                cells = self._row(row, is_head=False)
            parts += [*cells[:1], *anchors, *cells[1:]]
            anchors = anchors if not cells else []
            spanned = max(spanned - 1, 0, *(cell.get("morerows", 0) for cell in row))
        return [*parts, ")])"]

    def _start(self, node: nodes.Element) -> str:
        def longest(texts: list[str]) -> str:
            chosen = sorted(set(texts), key=lambda text: (-len(text), text))[:_MEASURED]
            return f"({''.join(f'{literal(text)}, ' for text in chosen)})"

        columns = "".join(
            f"({each.share:.4f}, {longest(each.unbroken)}, {longest(each.lines)}), "
            for each in columns_of(node)
        )
        side = _SIDES.get(node.get("align", ""), "center")
        return f"#tabular({side}, ({columns}), rows => [#rows("

    def _row(self, row: nodes.Element, *, is_head: bool) -> list[Part]:
        frame = replace(CELL, look=italic(CELL.look)) if is_head else CELL
        is_long = self._share_of_page(row) > 1 / 6 or any(
            n.get("morerows") for n in row.findall(nodes.entry)
        )
        parts: list[Part] = []
        cell: Any
        for cell in row.children:
            spans = (("rowspan", cell.get("morerows", 0)), ("colspan", cell.get("morecols", 0)))
            options = "".join(f", {name}: {more + 1}" for name, more in spans if more)
            options += next(filter(None, map(_ALIGNMENTS.get, cell["classes"])), "")
            blocks = self._blocks.children(cell, frame)
            blocks = ["#slanted[", *blocks, "]"] if is_head else blocks
            parts += [f"cell(breakable: {str(is_long).lower()}{options})[", *blocks, "], "]
        return parts


def _rows(table: nodes.Element, kind: type[nodes.Element]) -> Iterator[Any]:
    return (row for group in table.findall(kind) if group.parent.parent is table for row in group)


def _in_paragraphs(parts: list[Part]) -> Iterator[Part]:
    return (inner for part in parts if isinstance(part, Paragraph) for inner in part.parts)


def _without_anchors(parts: list[Part]) -> list[Part]:
    return [
        Paragraph([each for each in part.parts if not isinstance(each, Anchor)])
        if isinstance(part, Paragraph)
        else part
        for part in parts
    ]
