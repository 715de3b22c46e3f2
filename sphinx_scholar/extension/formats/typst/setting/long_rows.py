"""Dividing a long row of parallel texts that has footnotes, at the end of each page.

Typst would divide such a row itself, but then sets its notes on other pages and out of order. So
the notes of each piece follow it, and a piece that does not fit its page with them is cut.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from math import inf

from sphinx_scholar.extension.formats.typst.parts import Anchor, Cut, LongRow, Part
from sphinx_scholar.extension.formats.typst.setting.source import Mend, Mends, starts_of_pieces
from sphinx_scholar.extension.formats.typst.units import Footnote, ProbePosition
from sphinx_scholar.extension.tree.design import Design

#: How many lines higher than the estimate each further try cuts.
_TRIES = (0, 1, 2, 4, 7, 11)
_FEWEST_LINES = 2
#: As multiples of the type's size: a note's line, the room between notes, and that above them all.
_NOTE_LINE, _BETWEEN_NOTES, _ABOVE_NOTES = 1.01, 0.2, 1.2


class RowCutter:
    def __init__(
        self, notes: Sequence[Footnote], design: Design, positions: Mapping[int, ProbePosition]
    ) -> None:
        self._notes = {each.mark: each for each in notes}
        self._design, self._at = design, positions

    def first_fault(self, row: LongRow, mends: Mends) -> tuple[int, list[Mends]] | None:
        """Return a number for the first piece that does not fit its page, and its remedies."""
        starts = starts_of_pieces(row, mends)
        ends = [*starts[1:], [len(column.parts) for column in row.columns]]
        for piece, (start, end) in enumerate(zip(starts, ends, strict=True)):
            texts = [each.parts[a:b] for each, a, b in zip(row.columns, start, end, strict=True)]
            page = min(self._at[n.probe].page for text in texts for n in text if isinstance(n, Cut))
            notes = [self._notes[n.mark] for text in texts for n in text if isinstance(n, Anchor)]
            probes = (row.key(piece, 0), *(n for note in notes for n in (note.mark, note.start)))
            if any(probe not in self._at or self._at[probe].page != page for probe in probes):
                remedies = list(self._cuts(row, piece, start, page))
                is_moved = (Mend.SWITCH, row.page_break) in mends
                remedies += [] if piece or is_moved else [{(Mend.SWITCH, row.page_break): 1}]
                if remedies:
                    return piece + (1 if piece or is_moved else 0), remedies
        return None

    def _cuts(self, row: LongRow, piece: int, start: Sequence[int], page: int) -> Iterator[Mends]:
        """Yield the mends that end a piece on its page, the lowest first."""
        texts = [each.parts[place:] for each, place in zip(row.columns, start, strict=True)]
        parts = [part for text in texts for part in text]
        lines: list[float] = []
        for y in sorted(self._height(part, page) for part in parts if isinstance(part, Cut)):
            if y < inf and (not lines or y > lines[-1] + self._design.font_size / 2):
                lines.append(y)
        notes = [self._notes[part.mark] for part in parts if isinstance(part, Anchor)]
        fitting = [y for y in lines if self._fits(y, notes, page)]
        for count in dict.fromkeys(len(fitting) - less for less in _TRIES):
            if count < _FEWEST_LINES:
                continue
            lowest = lines[count - 1] + self._design.font_size / 2
            places = [self._first_below(text, lowest, page) for text in texts]
            if any(places) and places != [len(text) for text in texts]:
                keys = ((Mend.CUT, row.key(piece, column)) for column in range(len(texts)))
                yield {key: a + b for key, a, b in zip(keys, start, places, strict=True)}

    def _height(self, cut: Cut, page: int) -> float:
        at = self._at[cut.probe]
        return at.y if at.page == page else inf

    def _first_below(self, text: Sequence[Part], lowest: float, page: int) -> int:
        cuts = ((n, part) for n, part in enumerate(text) if isinstance(part, Cut))
        return next((n for n, cut in cuts if self._height(cut, page) > lowest), len(text))

    def _fits(self, line: float, notes: Sequence[Footnote], page: int) -> bool:
        """Estimate whether the page holds a piece down to a line, with the notes of those lines."""
        size, at, design = self._design.font_size, self._at, self._design
        own = [n for n in notes if at[n.mark].page == page and at[n.mark].y < line + size / 2]
        earlier = [
            note
            for note in self._notes.values()
            if note not in notes and at[note.mark].page == page and note.start in at
        ]
        needed = sum(map(self._note_height, (*earlier, *own)))
        needed += _ABOVE_NOTES * size if needed else 0
        return line + needed <= design.margins.top + design.text_height

    def _note_height(self, note: Footnote) -> float:
        start, end, size = self._at.get(note.start), self._at.get(note.end), self._design.font_size
        below_first = end.y - start.y if start and end and start.page == end.page else size
        return max(0, below_first) + (_NOTE_LINE + _BETWEEN_NOTES) * size
