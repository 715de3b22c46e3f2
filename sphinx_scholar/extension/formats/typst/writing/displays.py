"""Quotations in verse, parallel texts and propositions, as parts."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from docutils import nodes

from sphinx_scholar.extension.formats.plain.displays import first_block
from sphinx_scholar.extension.formats.typst.parts import Part, Switch
from sphinx_scholar.extension.formats.typst.writing.blocks import PdfBlockWriter, spaced
from sphinx_scholar.extension.formats.typst.writing.frames import CELL, Frame
from sphinx_scholar.extension.formats.typst.writing.styled import words
from sphinx_scholar.extension.source.displays import nodes as displays

#: How far a line that runs over hangs, the margin for numbers, and that for a proposition's label.
_HANG, _NUMBERS, _LABEL = 1.5, 2, 3.5
#: In lines. A row of no more is not divided between two pages.
_SHORT_ROW = 4


class DisplayWriter:
    def __init__(self, blocks: PdfBlockWriter) -> None:
        self._blocks, self._inlines = blocks, blocks.inlines
        #: About how many characters fill a line.
        self._line = 2 * blocks.design.text_width / blocks.design.font_size
        blocks.handlers |= {
            displays.scholar_quotation: self._quotation,
            displays.scholar_quotation_title: self._title,
            displays.scholar_line: self._counted,
            displays.scholar_parallel: self._parallel,
            displays.scholar_proposition: self._proposition,
        }

    def _quotation(self, node: nodes.Element, frame: Frame) -> list[Part]:
        return self._ended(self._blocks.quotation(node, frame))

    def _ended(self, parts: list[Part]) -> list[Part]:
        """Have the text after a display go on without an indent."""
        self._blocks.start_anew()
        return parts

    def _title(self, node: nodes.Element, frame: Frame) -> list[Part]:
        parts = self._blocks.heading(node, frame)
        return ["#flush-right[", *parts, "]"] if node["is_reversed"] else parts

    def _counted(self, node: nodes.Element, frame: Frame) -> list[Part]:
        hang, indent = _HANG if node["hangs"] else 0, node["indent"]
        number = words(node["number"], frame.look, node)
        self._blocks.lead_with(
            [f"#line-number({indent:g})[", *number, "]"] if number else [], -hang
        )
        parts = self._blocks.paragraph(node.children, frame.indented(indent + hang))
        parts = ["#verse[", *parts, "]"] if hang else parts
        return ["#gap(0.55)", *parts] if node["has_gap"] else parts

    def _parallel(self, node: nodes.Element, frame: Frame) -> list[Part]:
        rows = [part for row in node.children for part in self._row(row, frame)]
        return self._ended(spaced(rows if frame.is_small else ["#small[", *rows, "]"]))

    def _row(self, row: Any, frame: Frame) -> list[Part]:
        """Return a row. A short one moves to the next page whole, and a long one is divided."""
        longest = max(len(cell.astext()) for cell in row.children)
        is_long = longest * len(row) > _SHORT_ROW * self._line
        parts: list[Part] = ["#gap(0.55)"] if row["has_gap"] else []
        enclosure = {}
        if frame.is_page and row.next_node(nodes.footnote_reference):
            probe = self._inlines.unit.new_probe()
            parts.append(Switch(probe, (), ["#end-of-page"]))
            enclosure = {"page_break": probe, "block": None if is_long else probe}
        parts.append(f"#beside({frame.indent:g}, {is_long}, {row['is_kept']})".lower())
        with self._inlines.within(**enclosure):
            for cell in row.children:
                self._inlines.await_targets(cell)
                inner = CELL.indented(_NUMBERS if cell["has_numbers"] and not row["is_kept"] else 0)
                parts += ["[", *self._blocks.children(cell, inner), "]"]
        return parts

    def _proposition(self, node: nodes.Element, frame: Frame) -> list[Part]:
        blocks, first = self._blocks, first_block(node)
        label = self._inlines.runs.alone(node["label"], frame.look, node)
        if isinstance(first, nodes.paragraph | None) or node.next_node(nodes.footnote_reference):
            blocks.lead_with([f"#hung({_LABEL} * size)[", *label, "]"], -_LABEL)
            inner = replace(frame.indented(_LABEL), first_line=0)
            parts = ["#apart[", *blocks.children(node, inner), *blocks.lead_alone(inner), "]"]
            return self._ended(spaced(parts, 0.45))
        # A formula or a list cannot begin with the label, so it gets a column beside it.
        is_formula = isinstance(first, nodes.math_block) and len(node) == 1
        start = f"#labelled-block({frame.indent:g}, {_LABEL}, {str(is_formula).lower()})["
        label = [*self._inlines.targets(waits=False), *label]
        inside = blocks.children(node, replace(frame, indent=0, first_line=0, is_page=False))
        return self._ended(spaced([start, *label, "][#apart[", *inside, "]]"], 0.45))
