"""Parts as Typst's source, with the mends that have been chosen for them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

from sphinx_scholar.extension.formats.typst.origins import Origin
from sphinx_scholar.extension.formats.typst.parts import (
    Anchor,
    At,
    Attempt,
    Choice,
    Cut,
    Link,
    LongRow,
    Pagination,
    Paragraph,
    Part,
    Probe,
    Switch,
    Words,
)
from sphinx_scholar.extension.formats.typst.setting.letters import FontChooser

_FIRST_WORD = re.compile(" *[^ \n]+")
#: A line could end after these, and the next one begin with a note's mark.
_BREAKS_AFTER = "?!…—–-/»«›‹}|"
#: In points. A link leads to so far above its target's baseline.
_ABOVE_TARGET = 14


class Mend(Enum):
    """What can be changed at a probe."""

    NEW_PAGE = auto()  # a `Choice` takes its form for a new page
    PUSH = auto()  # a footnote asks for a share of the page, and so moves on with its line
    SHIFT = auto()  # a footnote's anchor moves by some characters
    LOOSEN = auto()  # a footnote may leave a single line on a page
    SWITCH = auto()  # a `Switch` takes its mended form
    CUT = auto()  # a column of a `LongRow` ends its piece before the part that the amount counts
    OMIT = auto()  # the `Attempt` of that number has been refused


#: Each mend with its probe, and its amount if it has one.
Mends: TypeAlias = Mapping[tuple[Mend, int], float]


def starts_of_pieces(row: LongRow, mends: Mends) -> list[list[int]]:
    """Return for each piece of a row the part with which each of its columns begins."""
    columns, starts = range(len(row.columns)), [[0] * len(row.columns)]
    while (Mend.CUT, row.key(piece := len(starts) - 1, 0)) in mends:
        starts.append([int(mends[Mend.CUT, row.key(piece, column)]) for column in columns])
    return starts


def _pieces(row: LongRow, mends: Mends) -> Iterator[Part]:
    """Yield the parts of a row, piece by piece. The notes of a piece follow it, in their order."""
    starts = starts_of_pieces(row, mends)
    ends = [*starts[1:], [len(column.parts) for column in row.columns]]
    for piece, (start, end) in enumerate(zip(starts, ends, strict=True)):
        notes: list[Part] = []
        yield ("#end-of-page" if piece else "") + row.start
        for (parts,), first, last in zip(row.columns, start, end, strict=True):
            own, after = parts[first:last], parts[last] if last < len(parts) else None
            notes += (each for each in own if isinstance(each, Anchor))
            yield from ("[", *(own[0].opening if own and isinstance(own[0], Cut) else ()))
            yield Paragraph(())
            for part in (each for each in own if not isinstance(each, Anchor)):
                yield Probe(part.probe, waits=True) if isinstance(part, Cut) else part
            yield Paragraph(())
            yield (after.closing if own and isinstance(after, Cut) else "") + "]"
        yield from ("#notes-of-row[", Probe(row.key(piece, 0)), *notes, "]")


class SourceLine(NamedTuple):
    origin: Origin = None
    attempt: int | None = None


class Source:
    """Typst's source as it grows. Without `pagination` all links lead to the first page.

    So a unit's source does not change with the rest of the book, and its result can be kept.
    """

    def __init__(self, fonts: FontChooser, pagination: Pagination | None = None) -> None:
        self._fonts, self._pagination = fonts, pagination
        self._mends: Mends = {}
        self._code: list[str] = []
        #: What each line comes from. A line ends only in a comment.
        self.lines = [SourceLine()]
        self._waiting: list[int] = []
        #: The last character of the paragraph's text so far.
        self._last = " "

    def __str__(self) -> str:
        return "".join(self._code)

    def add(self, parts: Sequence[Part], mends: Mends) -> Source:
        self._mends = mends
        self._add(parts)
        return self

    def _add(self, parts: Sequence[Part]) -> None:
        code, mends = self._code, self._mends
        for part in parts:
            if isinstance(part, str):
                if part == "#super[" and self._last in _BREAKS_AFTER:
                    code.append("#no-break")
                code.append(part)
                continue
            match part:
                case Words():
                    self._add_words(part)
                case Probe(number, waits=True):
                    self._waiting.append(number)
                case Probe(number):
                    code.append(f"#at({number})")
                case Link():
                    code.append(self._link(part))
                case Paragraph(inside):
                    self._last = " "
                    self._add(self._arranged(inside))
                    self._add_waiting()
                case LongRow():
                    self._add(list(_pieces(part, mends)))
                case Anchor():
                    self._add_note(part)
                case At(origin):
                    self._begin_line(SourceLine(origin))
                case Choice(probe, same_page, new_page):
                    self._add(new_page if (Mend.NEW_PAGE, probe) in mends else same_page)
                case Switch(probe, usual, mended):
                    self._add(mended if (Mend.SWITCH, probe) in mends else usual)
                case Attempt() if (Mend.OMIT, part.number) in mends:
                    self._add(part.otherwise)
                case Attempt():
                    around, self._last = self.lines[-1], "x"
                    self._begin_line(SourceLine(part.origin, part.number))
                    code.append(part.code)
                    self._begin_line(around)

    def _begin_line(self, line: SourceLine) -> None:
        self._code.append("/*\n*/")
        self.lines.append(line)

    def _add_words(self, words: Words) -> None:
        text, look = words.text, words.look
        if self._last in " \n" and look.use != "code":
            text = text.removeprefix(" ")
        if not text:
            return
        self._last = text[-1]
        if self._waiting and (first := _FIRST_WORD.match(text)):
            self._code.append(self._fonts.code(first[0], look))
            self._add_waiting()
            text = text[first.end() :]
        if text:
            self._code.append(self._fonts.code(text, look))

    def _add_waiting(self) -> None:
        self._code += (f"#at({number})" for number in self._waiting)
        self._waiting.clear()

    def _link(self, link: Link) -> str:
        if self._pagination is None:
            return "#to(1, 0)["
        found = self._pagination.find(link.target)
        return f"#to({found[0].sheet}, {max(0, found[1] - _ABOVE_TARGET):.0f})[" if found else "#["

    def _add_note(self, anchor: Anchor) -> None:
        self._add_waiting()
        last, share = self._last, self._mends.get((Mend.PUSH, anchor.mark))
        is_loose = (Mend.LOOSEN, anchor.mark) in self._mends
        self._code.append(f"#note[{f'#pushed({share})' if share else ''}{'#loose[' * is_loose}")
        self._add(anchor.body)
        self._code.append("]]" if is_loose else "]")
        self._last = last

    def _arranged(self, parts: Sequence[Part]) -> Sequence[Part]:
        """Return a paragraph with its anchors where the mends want them."""
        anchors = (each for each in parts if isinstance(each, Anchor))
        shifts = [(each, self._mends.get((Mend.SHIFT, each.mark), 0)) for each in anchors]
        if not any(shift for _, shift in shifts):
            return parts
        arranged = list(parts)
        # No anchor passes another, so the one that leads the way goes first.
        backward = [each for each in shifts if each[1] < 0]
        for anchor, shift in [*backward, *(each for each in reversed(shifts) if each[1] > 0)]:
            _move(arranged, next(n for n, each in enumerate(arranged) if each is anchor), shift)
        return arranged


def _move(parts: list[Part], place: int, shift: float) -> None:
    """Move an anchor to the end of the first word that is so many characters away."""
    anchor, chosen = parts.pop(place), None
    for chosen in _spaces(parts, place, 1 if shift > 0 else -1):
        if chosen[2] >= abs(shift):
            break
    else:
        if shift > 0 and not any(isinstance(each, Anchor) for each in parts[place:]):
            place, chosen = len(parts), None
    if chosen is None:
        parts.insert(place, anchor)
        return
    place, cut, _ = chosen
    words = parts[place]
    assert isinstance(words, Words)
    before, after = (words._replace(text=each) for each in (words.text[:cut], words.text[cut:]))
    parts[place : place + 1] = [before, anchor, after]


def _spaces(parts: list[Part], start: int, step: int) -> Iterator[tuple[int, int, int]]:
    """Yield each space up to the next anchor: its part, its place in that, and its distance."""
    passed = 0
    for place in range(start, len(parts)) if step > 0 else reversed(range(start)):
        if isinstance(part := parts[place], Anchor):
            return
        if isinstance(part, Words):
            for cut in [n for n, sign in enumerate(part.text) if sign == " "][::step]:
                yield place, cut, passed + (cut if step > 0 else len(part.text) - cut)
            passed += len(part.text)
