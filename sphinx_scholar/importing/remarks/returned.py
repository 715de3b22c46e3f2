"""A returned Word file: its words as they were sent, and the remarks on them."""

from __future__ import annotations

import re
from bisect import bisect
from dataclasses import dataclass
from enum import Enum, auto

from sphinx_scholar.importing.model.counts import WORD, folded
from sphinx_scholar.importing.remarks.matching import MARK, WordRow
from sphinx_scholar.importing.word.archive import W, WordArchive, Xml
from sphinx_scholar.importing.word.drawings import choose_alternatives
from sphinx_scholar.importing.word.paragraphs import StyleSheet
from sphinx_scholar.importing.word.revisions import (
    ADDED,
    REFORMATTED,
    REMOVED,
    author_of,
    comments_of,
    is_of_paragraph_end,
)
from sphinx_scholar.importing.word.runs import CHARACTERS

_WORD_OR_MARK = re.compile(f"{WORD.pattern}|{MARK}")
_TEXTS = (f"{W}t", f"{W}delText")
#: How many characters beside a remark are given where it covers none.
_CONTEXT = 40


class RemarkKind(Enum):
    COMMENT = auto()
    TEXT = auto()  # words are added, removed or replaced
    MOVE = auto()
    FORMATTING = auto()


@dataclass
class Remark:
    kind: RemarkKind
    author: str
    #: Where it begins and ends in the text of its story, as that was sent.
    start: int
    end: int
    #: The comment, or the words that are added. The end of a paragraph is "¶".
    text: str = ""
    #: The words that it is about or removes, and those before them.
    about: str = ""
    before: str = ""
    #: The number of its first word in the file, and in a note that of the note's mark.
    position: int = -1
    mark: int | None = None
    is_in_bibliography: bool = False


class _Story:
    """The text of the body or of one note, without what the reader has added."""

    def __init__(self, root: Xml, file: ReturnedFile) -> None:
        self._file, self._pieces, self.length = file, [""], 0
        self.remarks: list[Remark] = []
        #: Where each note's mark is.
        self.marks: list[tuple[int, tuple[str, str]]] = []
        self._open: dict[str, Remark] = {}
        self._in_bibliography = False
        self._read(root, None)
        self.text = "".join(self._pieces)

    def _read(self, element: Xml, change: Xml) -> None:
        tag, own = element.tag, element.get(f"{W}id")
        if tag in _TEXTS:
            self._add(element.text or "", change)
        elif tag.endswith("noteReference"):
            self.marks.append((self.length, (tag, own)))
            self._add(MARK, change)
        elif tag in CHARACTERS:
            self._add(CHARACTERS[tag], change)
        elif (
            tag in (f"{W}commentRangeStart", f"{W}commentReference") and own in self._file.comments
        ):
            author, text = self._file.comments.pop(own)
            self._open[own] = self._remark(RemarkKind.COMMENT, author)
            self._open[own].text = text
        elif tag == f"{W}commentRangeEnd" and own in self._open:
            self._open.pop(own).end = self.length
        elif tag == f"{W}p":
            self._paragraph(element, change)
        elif tag not in (f"{W}pPr", f"{W}rPr"):
            reformatted = element.find(f"{W}rPr/{W}rPrChange") if tag == f"{W}r" else None
            remark = (
                None if reformatted is None else self._going_on(RemarkKind.FORMATTING, reformatted)
            )
            for child in element:
                self._read(child, element if tag in ADDED or tag in REMOVED else change)
            if remark:
                remark.end = self.length

    def _paragraph(self, paragraph: Xml, change: Xml) -> None:
        styles = self._file.styles
        self._in_bibliography = styles.name(styles.of(paragraph)).startswith("bibliography")
        changes = [
            each
            for look in paragraph.findall(f"{W}pPr")
            for each in look.iter(*ADDED, *REMOVED, *REFORMATTED)
        ]
        reformatted = [each for each in changes if each.tag == f"{W}pPrChange"]
        remarks = [self._remark(RemarkKind.FORMATTING, author_of(each)) for each in reformatted]
        for child in paragraph:
            self._read(child, change)
        for remark in remarks:
            remark.end = self.length
        ends = (
            each for each in changes if each.tag not in REFORMATTED and is_of_paragraph_end(each)
        )
        self._add("\n", next(ends, None))

    def _add(self, text: str, change: Xml) -> None:
        remark = None
        if change is not None and text:
            remark = self._going_on(
                RemarkKind.MOVE if "move" in change.tag else RemarkKind.TEXT, change
            )
        if remark and change.tag in ADDED:
            remark.text += text
        else:
            self._pieces.append(text)
            self.length += len(text)
            if remark:
                remark.end = self.length

    def _going_on(self, kind: RemarkKind, change: Xml) -> Remark:
        """Return the remark that a change belongs to. Word stores one change in many pieces."""
        author = author_of(change)
        for last in reversed(self.remarks[-3:]):
            if (last.kind, last.author, last.end) == (kind, author, self.length):
                return last
        return self._remark(kind, author)

    def _remark(self, kind: RemarkKind, author: str) -> Remark:
        own = Remark(
            kind, author, self.length, self.length, is_in_bibliography=self._in_bibliography
        )
        self.remarks.append(own)
        return own


class ReturnedFile:
    def __init__(self, archive: WordArchive) -> None:
        self.comments, self.styles = comments_of(archive), StyleSheet(archive)
        self.words = WordRow()
        self._paragraph = 0
        choose_alternatives(archive.body)
        body, notes = _Story(archive.body, self), archive.notes()
        starts = self._take(body)
        placed = [(each.start, each) for each in body.remarks]
        for offset, name in body.marks:
            if (root := notes.pop(name, None)) is not None:
                self._take(note := _Story(root, self))
                for remark in note.remarks:
                    remark.mark = max(bisect(starts, offset) - 1, 0)
                    placed.append((offset, remark))
        #: In the order of reading. A comment that is attached to nothing comes last.
        self.remarks = [remark for _, remark in sorted(placed, key=lambda pair: pair[0])]
        self.remarks += [
            Remark(RemarkKind.COMMENT, each.author, 0, 0, each.text)
            for each in self.comments.values()
        ]

    def _take(self, story: _Story) -> list[int]:
        """Add a story's words, tell its remarks theirs, and return where each word starts."""
        text, first, done = story.text, len(self.words.words), 0
        starts: list[int] = []
        ends: list[int] = []
        self._paragraph += 1
        for found in _WORD_OR_MARK.finditer(text):
            self._paragraph += text.count("\n", done, found.start())
            self.words.add(folded(found[0]), self._paragraph)
            starts.append(found.start())
            ends.append(done := found.end())
        for remark in story.remarks:
            remark.about = _shown(text[remark.start : remark.end])
            remark.text = _shown(remark.text)
            before = text[max(remark.start - _CONTEXT, 0) : remark.start]
            is_cut = len(before) == _CONTEXT and "\n" not in before
            remark.before = _shown(
                before.partition(" ")[2] if is_cut else before.rpartition("\n")[2]
            ).strip()
            if starts:
                number = min(bisect(ends, remark.start), len(starts) - 1)
                # What covers no word belongs to the one before it, unless it begins a paragraph.
                follows = number > 0 and "\n" not in text[ends[number - 1] : remark.start]
                remark.position = first + number - (follows and starts[number] >= remark.end)
        return starts


def _shown(text: str) -> str:
    return " ".join(text.replace("\n", "¶").replace(MARK, "[note]").split()) or " " * bool(text)
