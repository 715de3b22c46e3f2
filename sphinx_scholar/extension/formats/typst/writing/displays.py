"""Quotations in verse, parallel texts and propositions, as parts."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from docutils import nodes

from sphinx_scholar.extension.formats.plain.displays import first_block
from sphinx_scholar.extension.formats.typst.parts import LongRow, Part, RowText, Switch
from sphinx_scholar.extension.formats.typst.writing.blocks import PdfBlockWriter, spaced
from sphinx_scholar.extension.formats.typst.writing.cuts import with_cuts
from sphinx_scholar.extension.formats.typst.writing.frames import CELL, Frame
from sphinx_scholar.extension.formats.typst.writing.styled import words
from sphinx_scholar.extension.source.displays import nodes as displays

#: How far a line that runs over hangs, the margin for numbers, and that for a proposition's label.
_HANG, _NUMBERS, _LABEL = 1.8, 2, 3.5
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
        parts: list[Part] = []
        page_break: int | None = None
        row: Any
        for number, row in enumerate(node.children):
            parts += ["#gap(0.55)"] if row["has_gap"] else []
            together = node[number : number + (2 if row["is_kept"] else 1)]
            if page_break is None and frame.is_page and any(map(_has_notes, together)):
                parts.append(
                    Switch(page_break := self._inlines.unit.new_probe(), (), ["#end-of-page"])
                )
            parts += self._row(row, frame, page_break)
            page_break = page_break if row["is_kept"] else None
        return self._ended(spaced(parts if frame.is_small else ["#small[", *parts, "]"]))

    def _row(self, row: Any, frame: Frame, page_break: int | None) -> list[Part]:
        """Return a row. A short one moves to the next page whole, and a long one is divided."""
        longest = max(len(cell.astext()) for cell in row.children)
        is_long = longest * len(row) > _SHORT_ROW * self._line and not row["is_kept"]
        unit, start = self._inlines.unit, f"#beside({frame.indent:g}, {is_long}".lower()
        earlier = len(unit.footnotes)
        around = {} if page_break is None else {"page_break": page_break, "block": unit.new_probe()}
        with self._inlines.within(**around):
            columns = [self._cell(cell) for cell in row.children]
        if page_break is None or not (is_long and unit.footnotes[earlier:]):
            start += ", sticky: true)" if row["is_kept"] else ")"
            return [start, *(part for column in columns for part in ("[", *column, "]"))]
        for note in unit.footnotes[earlier:]:
            note.is_in_long_row = True
        cut = [RowText(with_cuts(column, unit.new_probe)) for column in columns]
        unit.long_rows.append(LongRow(page_break, unit.probes, f"{start}, below: 0pt)", cut))
        unit.probes += len(cut) * sum(len(column.parts) for column in cut)
        return [unit.long_rows[-1]]

    def _cell(self, cell: nodes.Element) -> list[Part]:
        self._inlines.await_targets(cell)
        return self._blocks.children(cell, CELL.indented(_NUMBERS if cell["has_numbers"] else 0))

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


def _has_notes(row: nodes.Node) -> bool:
    return row.next_node(nodes.footnote_reference) is not None
