"""Finding what has fallen badly on a unit's pages, and the mends that are worth a try."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum, auto
from typing import NamedTuple

from sphinx_scholar.extension.formats.typst.setting.long_rows import RowCutter
from sphinx_scholar.extension.formats.typst.setting.source import Mend, Mends
from sphinx_scholar.extension.formats.typst.units import Footnote, IndexColumns, ProbePosition, Unit
from sphinx_scholar.extension.tree.design import Design

#: The shares of the page that a note asks for, to move its line on. The smaller is safer.
_PUSHES = (0.3, 0.85)
#: The width of an average character, as a share of the type's size.
_CHARACTER = 0.43
_TO_THE_START = -10_000


class FaultKind(IntEnum):
    STRAY_NOTE = auto()  # it begins on another page than its mark
    LONE_LINE = auto()  # a note has taken a paragraph's last line along, or left its first behind
    GAP = auto()  # a figure has moved on, and left the end of a page empty
    UNEVEN_COLUMNS = auto()
    LONG_ROW = auto()  # a piece of parallel texts does not fit its page with its notes


class PageFault(NamedTuple):
    """Faults sort in reading order, by the first probe that a mend for them would move."""

    probe: int
    kind: FaultKind
    #: The probe of a note's own mark, that of the `Switch` which mends it, or the piece of a row.
    subject: int


class FaultFinder:
    def __init__(self, unit: Unit, design: Design, positions: Mapping[int, ProbePosition]) -> None:
        self._unit, self._design, self._at = unit, design, positions
        self._notes = [each for each in unit.footnotes if each.mark in positions]
        self._per_line = design.text_width / (_CHARACTER * design.font_size)

    def strays(self) -> list[Footnote]:
        return list(filter(self._is_stray, self._notes))

    def opening_choices(self) -> set[int]:
        """Return the choices in a page's first note that follow a citation in the running text."""
        first = {self._at[n.start].page: n for n in reversed(self._notes) if n.start in self._at}
        choices, last_end = self._unit.choices, -1
        found = set()
        for note in self._notes:
            if note.start in self._at and first[self._at[note.start].page] is note:
                inside = (probe for probe in range(note.start, note.end) if probe in choices)
                found |= {
                    probe for probe in inside if last_end < (choices[probe] or 0) < note.start
                }
            last_end = max(last_end, note.end)
        return found

    def faults(self, mends: Mends) -> Iterator[tuple[PageFault, list[Mends]]]:
        """Yield each fault with its remedies, the best first. `mends` are those in use."""
        for number, note in enumerate(self._notes):
            if note.is_in_long_row:
                continue
            if self._is_stray(note):
                yield self._stray(number)
            elif note.paragraph and self._is_top_line(self._at[note.mark]):
                yield from self._lone_line(number, *note.paragraph)
        for row in self._unit.long_rows:
            if found := RowCutter(self._notes, self._design, self._at).first_fault(row, mends):
                yield PageFault(row.page_break, FaultKind.LONG_ROW, found[0]), found[1]
        switches = [(probe, FaultKind.GAP, probe) for probe in self._displays_to_move(mends)]
        for index in self._unit.columns:
            if not any((Mend.SWITCH, probe) in mends for probe in index.lines):
                switches += ((index.end, FaultKind.UNEVEN_COLUMNS, n) for n in self._middle(index))
        for probe, kind, switch in switches:
            yield PageFault(probe, kind, switch), [{(Mend.SWITCH, switch): 1}]

    def _displays_to_move(self, mends: Mends) -> Iterator[int]:
        """Yield the figures and tables that leave a gap, or have passed an earlier one."""
        last_page = 1
        for probe, can_float in self._unit.displays.items():
            at = self._at[probe]
            leaves_gap = can_float and at.page > 1 and self._is_top_line(at)
            if (leaves_gap or at.page < last_page) and (Mend.SWITCH, probe) not in mends:
                yield probe
            last_page = max(last_page, at.page)

    def _is_stray(self, note: Footnote) -> bool:
        start = self._at.get(note.start)
        return start is None or start.page != self._at[note.mark].page

    def _is_top_line(self, position: ProbePosition) -> bool:
        return position.y < self._design.margins.top + 1.3 * self._design.font_size

    def _on_one_line(self, one: int, other: int) -> bool:
        first, second = self._at[one], self._at[other]
        return first.page == second.page and abs(first.y - second.y) < 0.6 * self._design.font_size

    def _line_of(self, number: int) -> range:
        """Return the notes whose marks can only move together with that of the given one."""
        notes, own = self._notes, self._notes[number]

        def is_with_it(other: Footnote) -> bool:
            if own.block is not None or other.block is not None:
                return own.block == other.block
            return self._on_one_line(own.mark, other.mark)

        first = last = number
        while first and is_with_it(notes[first - 1]):
            first -= 1
        while last + 1 < len(notes) and is_with_it(notes[last + 1]):
            last += 1
        return range(first, last + 1)

    def _into_line(self, note: Footnote) -> float:
        """Return about how many characters stand before a mark in its line."""
        margins, size = self._design.margins, self._design.font_size
        left = margins.inner
        if self._design.is_two_sided and self._at[note.mark].page % 2 == 0:
            left = margins.outer
        return (self._at[note.mark].x - left) / (_CHARACTER * size)

    def _stray(self, number: int) -> tuple[PageFault, list[Mends]]:
        """Typst moves a line on only for the line's first note, and never takes a note back."""
        notes, line = self._notes, self._line_of(number)
        note, first = notes[number], notes[line[0]]
        page, start = self._at[note.mark].page, self._at.get(note.start)
        remedies: list[Mends] = []
        earliest = first
        if start and start.page < page and note.paragraph:
            # The note has taken the room of the next line, without which its own may not stay.
            shift = 1.4 * self._per_line - self._into_line(note)
            remedies.append({(Mend.SHIFT, notes[each].mark): shift for each in line})
        before = notes[line[0] - 1] if line[0] else None
        if before and start and start.page > page and self._runs_over(before, page):
            # No note can begin below one that runs over, so that one must fill the page.
            earliest = notes[self._line_of(line[0] - 1)[0]]
            remedies.append({(Mend.LOOSEN, before.mark): 1})
            remedies += _pushes(earliest)
        is_in_table = note.page_break is not None and note.block is None
        remedies += [] if is_in_table else _pushes(first)
        if note.page_break is not None:
            remedies.append({(Mend.SWITCH, note.page_break): 1})
        probe = min(earliest.mark, earliest.mark if note.page_break is None else note.page_break)
        return PageFault(probe, FaultKind.STRAY_NOTE, note.mark), remedies

    def _runs_over(self, note: Footnote, page: int) -> bool:
        start, end = self._at.get(note.start), self._at.get(note.end)
        return bool(start and end and start.page <= page < end.page)

    def _lone_line(
        self, number: int, start: int, end: int
    ) -> Iterator[tuple[PageFault, list[Mends]]]:
        notes, note = self._notes, self._notes[number]
        page = self._at[note.mark].page
        if self._at[start].page != page - 1 or self._line_of(number)[0] != number:
            return
        into_line = self._into_line(note)
        lines_before = round((note.offset - into_line) / self._per_line)
        if lines_before > 1 and not self._on_one_line(note.mark, end):
            return
        is_short = lines_before <= 2
        shift = _TO_THE_START if is_short else -(into_line + self._per_line / 2)
        remedies: list[Mends] = [{(Mend.SHIFT, note.mark): shift, **push} for push in _pushes(note)]
        reach = note.offset if is_short else into_line + self._per_line
        nearby = [
            n
            for n in range(max(0, number - 8), number)
            if notes[n].paragraph == note.paragraph and note.offset - notes[n].offset <= reach
        ]
        earliest = notes[self._line_of(nearby[0])[0]] if nearby else note
        if nearby:
            own = {(Mend.SHIFT, earliest.mark): float(_TO_THE_START)} if is_short else {}
            remedies[:0] = [{**own, **push} for push in _pushes(earliest)]
        yield PageFault(earliest.mark, FaultKind.LONE_LINE, note.mark), remedies

    def _middle(self, index: IndexColumns) -> list[int]:
        """Return the line that should head the second column of an index's last page, if any."""
        end = self._at[index.end]
        lines = [(n, self._at[n]) for n in index.lines if self._at[n].page == end.page]
        if not lines:
            return []
        top, centre = lines[0][1].y, self._design.paper.width / 2
        left = _before_fall(lines)
        is_divided = len(left) < len(lines) or end.x > centre
        bottom = self._design.margins.top + self._design.text_height if is_divided else end.y
        if is_divided and end.y >= left[-1][1].y - 4 * self._design.font_size:
            return []
        height = bottom - top + (end.y - top if is_divided else 0)

        def unevenness(probe: int) -> float:
            longer = self._at[probe].y - top - height / 2
            inside_group = 0 if probe in index.groups else 3 * self._design.font_size
            return (longer if longer >= 0 else -1.5 * longer) + inside_group

        return sorted((probe for probe, _ in left[1:]), key=unevenness)[:1]


def _pushes(note: Footnote) -> list[Mends]:
    return [{(Mend.PUSH, note.mark): share} for share in _PUSHES]


def _before_fall(lines: Sequence[tuple[int, ProbePosition]]) -> Sequence[tuple[int, ProbePosition]]:
    """Return the lines of the first column."""
    rises = (n for n in range(1, len(lines)) if lines[n][1].y < lines[n - 1][1].y)
    return lines[: next(rises, len(lines))]
