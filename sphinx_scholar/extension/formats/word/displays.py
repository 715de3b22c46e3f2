"""Quotations in verse, parallel texts and propositions as Pandoc's elements.

Pandoc cannot indent one paragraph. So a tag at its start says what `package/lines.py` is to do.
"""

from __future__ import annotations

from typing import Any

from docutils import nodes

from sphinx_scholar.extension.formats.plain.displays import first_block
from sphinx_scholar.extension.formats.word import elements as el
from sphinx_scholar.extension.formats.word.blocks import BlockWriter, ParagraphStyles
from sphinx_scholar.extension.formats.word.elements import Element, attributes, element
from sphinx_scholar.extension.source.displays import nodes as displays

LINE_TAG = "scholarLine"
#: In twentieths of a point, as `styles.xml` has them: an em, the margins of a quotation and of a
#: column with numbers, the hang of a line that runs over, and the room above a stanza.
_EM, _QUOTED, _NUMBERS, _HANG, _GAP = 220, 567, 440, 396, 140


class WordDisplays:
    def __init__(self, blocks: BlockWriter) -> None:
        self._blocks = blocks
        blocks.handlers |= {
            displays.scholar_quotation: self._quotation,
            displays.scholar_quotation_title: self._title,
            displays.scholar_line: self._line,
            displays.scholar_parallel: self._parallel,
            displays.scholar_proposition: self._proposition,
        }

    def _quotation(self, node: nodes.Element, styles: ParagraphStyles) -> list[Element]:
        return self._blocks.children(node, styles.of("Quote", "Quote Continued"))

    def _title(self, node: nodes.Element, styles: ParagraphStyles) -> list[Element]:
        self._blocks.lead += [_tag(align="right")] if node["is_reversed"] else []
        style = "Parallel Title" if _is_in_column(node) else "Quotation Title"
        if _is_in_column(node) and node.parent["has_numbers"]:
            self._blocks.lead.append(_tag(**{"end" if node["is_reversed"] else "start": _NUMBERS}))
        return self._blocks.text(node, styles.of(style).first)

    def _line(self, node: nodes.Element, styles: ParagraphStyles) -> list[Element]:
        style, margin = "Quoted Verse" if node["hangs"] else "Quote", _QUOTED
        if _is_in_column(node):
            style = "Parallel Verse" if node["hangs"] else "Parallel Text"
            margin = _NUMBERS if node.parent["has_numbers"] else 0
        start, hang = margin + round(_EM * node["indent"]), _HANG if node["hangs"] else 0
        facts: dict[str, object] = {"number": node["number"], "margin": margin}
        if node["number"] or node["indent"] or margin == _NUMBERS or styles.is_note:
            self._blocks.lead.append(_tag(start=start, hang=hang, **facts))
        if node["has_gap"] and node["hangs"]:
            after = {} if node is node.parent[-1] else {"after": 0}
            self._blocks.lead.append(_tag(before=_GAP, **after))
        return self._blocks.text(node, styles.of(style).first)

    def _parallel(self, node: nodes.Element, styles: ParagraphStyles) -> list[Element]:
        """Return a table without lines, whose rows Word keeps level."""

        def cell(entry: Any) -> list[Any]:
            has_gap = entry.parent["has_gap"] or entry.parent is node[0]
            self._blocks.lead += [_tag(before=_GAP)] if has_gap else []
            self._blocks.waiting += self._blocks.inlines.names(entry)
            inside = self._blocks.children(entry, styles.of("Parallel Text"))
            self._blocks.lead = []
            empty = [el.paragraph([el.raw("<w:r/>")], "Parallel Text")]
            return [attributes(), element("AlignDefault"), 1, 1, inside or empty]

        rows = [[attributes(), list(map(cell, row.children))] for row in node.children]
        columns = [[element("AlignDefault"), element("ColWidth", 1 / node["columns"])]]
        own, none = attributes(custom_style="Parallel"), [attributes(), []]
        body = [[attributes(), 0, [], rows]]
        table = element("Table", own, [None, []], columns * node["columns"], none, body, none)
        return [table] if rows else []

    def _proposition(self, node: nodes.Element, styles: ParagraphStyles) -> list[Element]:
        blocks, first = self._blocks, first_block(node)
        label, later = f"{node['label']}\t", styles.of("Proposition Continued")
        place = node.children.index(first) if first else len(node)
        found = [each for unseen in node.children[:place] for each in blocks.block(unseen, later)]
        line: nodes.Element = nodes.paragraph()
        if type(first) is nodes.paragraph:
            line, place = first, place + 1
        elif isinstance(first, nodes.math_block) and _fits_line(first):
            line = nodes.paragraph("", "", nodes.math("", rf"\displaystyle {first.astext()}"))
            line["ids"], place = first["ids"], place + 1
        blocks.waiting += blocks.inlines.names(line)
        found += blocks.text(line, styles.of("Proposition").first, label)
        return found + [each for rest in node[place:] for each in blocks.block(rest, later)]


def _fits_line(formula: nodes.math_block) -> bool:
    source = formula.astext().strip()
    return not (formula.get("number") or "\\\\" in source or "\n\n" in source)


def _is_in_column(node: nodes.Element) -> bool:
    return isinstance(node.parent, displays.scholar_parallel_cell)


def _tag(**facts: object) -> Element:
    return el.raw(f"<{LINE_TAG} " + " ".join(f'{n}="{value}"' for n, value in facts.items()) + "/>")
