"""The directive `parallel`, which deals the lines or paragraphs of its quotations into rows.

The tree has them row by row, so their notes are numbered as a reader meets them on the page.
"""

from __future__ import annotations

from itertools import zip_longest
from typing import Any, ClassVar, TypeAlias

from docutils import nodes
from sphinx import addnodes

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension.source.displays.directive import AnyOptions, Display
from sphinx_scholar.extension.source.displays.nodes import (
    scholar_line,
    scholar_parallel,
    scholar_parallel_cell,
    scholar_parallel_row,
    scholar_quotation,
    scholar_quotation_title,
)
from sphinx_scholar.extension.source.placeholders import LANGUAGE

#: What goes into one cell: a line or a paragraph, with any label or index entry before it.
_Piece: TypeAlias = list[nodes.Node]
_MOST_COLUMNS = 3
_UNSEEN = (nodes.Invisible, addnodes.index, nodes.system_message, nodes.footnote, nodes.citation)


class Parallel(Display):
    option_spec: ClassVar[dict[str, Any]] = AnyOptions("stacked")

    def run(self) -> list[nodes.Node]:
        blocks = self.parse_content_to_nodes()
        texts = [each for each in blocks if isinstance(each, scholar_quotation)]
        others = [each for each in blocks if not isinstance(each, scholar_quotation)]
        is_stacked, fault = self.switch("stacked"), ""
        if not all(isinstance(each, _UNSEEN) for each in others):
            fault = "parallel can hold only quotations, and here is other text; is it indented?"
        elif blocks and not 2 <= len(texts) <= (len(texts) if is_stacked else _MOST_COLUMNS):
            fault = f"parallel takes two or three quotations, and not {len(texts)}."
        if fault:
            self.tell(f"{fault} All is printed one below the other.", topic=Topic.STRUCTURE)
        if fault or is_stacked or not texts:
            self.prepare(stack := nodes.container("", *blocks, classes=["scholar-stacked"]))
            return [stack]
        self.prepare(node := scholar_parallel(classes=["scholar-parallel"], columns=len(texts)))
        node += self._rows(texts)
        labels = [each for each in others if isinstance(each, nodes.target | addnodes.index)]
        return [*labels, node, *(each for each in others if each not in labels)]

    def _rows(self, texts: list[scholar_quotation]) -> list[scholar_parallel_row]:
        columns = _columns(texts)
        counts = [sum(map(bool, column)) for column in columns]
        if len(set(counts)) > 1:
            unit = "lines" if all(each["is_verse"] for each in texts) else "paragraphs"
            listed = f"{', '.join(map(str, counts[:-1]))} and {counts[-1]}"
            message = f"the texts have {listed} {unit}, so some have nothing beside them."
            self.tell(message, is_notice=True, topic=Topic.STRUCTURE)
        titles: list[_Piece] = [
            [each for each in text.children if isinstance(each, scholar_quotation_title)]
            for text in texts
        ]
        dealt = [titles] if any(titles) else []
        dealt += map(list, zip_longest(*columns, fillvalue=[]))
        numbered = [any(n["number"] for n in text.findall(scholar_line)) for text in texts]
        rows: list[scholar_parallel_row] = []
        for pieces in dealt:
            has_gap = bool(rows) and not rows[-1]["is_kept"] and any(map(_begins_anew, pieces))
            rows.append(row := scholar_parallel_row(has_gap=has_gap, is_kept=pieces is titles))
            for text, piece, has_numbers in zip(texts, pieces, numbered, strict=True):
                row += _cell(text, piece, has_numbers=has_numbers)
        for text, cell in zip(texts, rows[0].children if rows else (), strict=False):
            self._hand_on_name(text, cell)
        return rows

    def _hand_on_name(self, text: scholar_quotation, cell: Any) -> None:
        cell["ids"], cell["names"] = text["ids"], text["names"]
        self.state.document.ids.update(dict.fromkeys(text["ids"], cell))


def _columns(texts: list[scholar_quotation]) -> list[list[_Piece]]:
    """Return each text's pieces. Verse goes by lines, or by stanzas if prose stands beside it."""
    stanzas = [_stanzas(text) for text in texts]
    if not all(text["is_verse"] for text in texts):
        return [[[n for line in stanza for n in line] for stanza in own] for own in stanzas]
    if len(set(map(len, stanzas))) == 1:  # then a line too many shifts nothing in the next stanza
        for level in zip(*stanzas, strict=True):
            longest = max(map(len, level))
            for stanza in level:
                stanza += ([] for _ in range(longest - len(stanza)))
    return [[line for stanza in own for line in stanza] for own in stanzas]


def _stanzas(text: scholar_quotation) -> list[list[_Piece]]:
    """Return a text's lines, stanza by stanza. In prose each block is a stanza of one line."""
    stanzas: list[list[_Piece]] = []
    waiting: _Piece = []
    for block in (each for each in text.children if not isinstance(each, scholar_quotation_title)):
        waiting.append(block)
        if not isinstance(block, _UNSEEN):
            if not stanzas or _begins_anew([block]):
                stanzas.append([])
            stanzas[-1].append(waiting)
            waiting = []
    if stanzas:
        stanzas[-1][-1] += waiting
    return stanzas or ([[waiting]] if waiting else [])


def _begins_anew(piece: _Piece) -> bool:
    """Return whether a piece begins a stanza or a paragraph."""
    first = next((each for each in piece if not isinstance(each, _UNSEEN)), None)
    return bool(first["has_gap"]) if isinstance(first, scholar_line) else first is not None


def _cell(text: scholar_quotation, piece: _Piece, *, has_numbers: bool) -> scholar_parallel_cell:
    classes = [each for each in text["classes"] if each != "scholar-quotation"]
    cell = scholar_parallel_cell("", *piece, classes=classes, has_numbers=has_numbers)
    cell["is_reversed"] = text["is_reversed"]
    if LANGUAGE in text.attributes:
        cell[LANGUAGE] = text[LANGUAGE]
    for line in (each for each in piece if isinstance(each, scholar_line)):
        line["has_gap"] = False  # the row has it, so that the columns stay level
    return cell
