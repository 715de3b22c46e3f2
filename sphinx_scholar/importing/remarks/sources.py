"""The words of a book's files, each with its line, as they would print."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import NamedTuple

from sphinx_scholar.database.problems import Place
from sphinx_scholar.engine.citations import find_role
from sphinx_scholar.importing.book.configuration import ExistingBook
from sphinx_scholar.importing.model.citations import PLAIN_KEY
from sphinx_scholar.importing.model.counts import WORD, folded
from sphinx_scholar.importing.model.files import place_finder, read_text
from sphinx_scholar.importing.remarks.matching import MARK, WordRow

_PARTS = re.compile(
    # What does not print: front matter, comments, labels, and the names and options of directives.
    r"(?P<silent>\A---\n(?s:.*?)\n---$|^[ \t]*(?:%.*|\(.*\)=|\.\. (?!\[|[^\n]*::).*)$"
    r"|^[ \t]*:(?!(?:sub)?title:|part:)[\w-]+:(?: .*)?$"
    r"|^[ \t]*(?:[`~:]{3,}\{|\.\. )(?:(?:figure|image|index|toctree|include)\b.*|[\w-]+(?:\}|::))"
    r"|<!--(?s:.*?)-->|\]\([^()\s]*\)|(?<=\s)<[^<>`\n]*>(?=`))"
    r"|(?P<note>^[ \t]*(?:\[\^[^\]\s]+\]:|\.\. \[[#*\d][^\]\s]*\]))"
    r"|(?P<mark>\[\^[^\]\s]+\]|\[[#*\d][^\]\s]*\]_)"
    r"|(?P<role>(?:\{[\w:]+\}|:[\w:]+:)(?=`))"
    r"|(?P<citation>\[[^\[\]@]{0,300}(?<![\w\\])@[^\[\]]{1,600}\]"
    rf"|(?<![\w\\])@{PLAIN_KEY}(?: \[[^\[\]^]*\])?)"
    r"|(?P<bracket>\^\[|[\[\]])"
    r"|(?P<gap>\n[ \t>]*\n\s*|\n(?=[ \t]*(?:\[\^[^\]]+\]:|\.\. \[|[-*] |\d+\. |#))|\|)"
    rf"|(?P<word>{WORD.pattern})",
    re.MULTILINE,
)
_CONTENT = re.compile(r"(`+)(?s:.*?)\1")


class BookWords:
    """A file's notes follow its text, as they do in a Word file."""

    def __init__(self, book: ExistingBook) -> None:
        self.words = WordRow()
        self.places: list[Place] = []
        #: The words of each typed note, by the position of its mark.
        self.notes: dict[int, range] = {}
        self.bibliographies: list[Place] = []
        self._paragraphs = count()
        for path in book.documents():
            self._read(path)

    def _read(self, path: Path) -> None:
        source = read_text(path)
        place = place_finder(path, source)
        listed = re.finditer(r"(?:\{|\.\. )printbibliography\b", source)
        self.bibliographies += [place(found.start()) for found in listed]
        marks: dict[int, str] = {}
        ranges: dict[str, range] = {}
        stories = _Stories(source, self._paragraphs)
        for label, words in stories.words.items():
            start = len(self.places)
            for each in words:
                marks |= {len(self.places): each.calls} if each.calls else {}
                self.words.add(each.word, each.paragraph)
                self.places.append(place(each.offset))
            ranges[label] = range(start, len(self.places))
        self.notes |= {at: ranges[label] for at, label in marks.items() if label in ranges}


class _SourceWord(NamedTuple):
    word: str
    offset: int
    paragraph: int
    #: For a note's mark, the note's label.
    calls: str


class _Stories:
    """The words of one file: those of its text under "", and those of each note under its label."""

    def __init__(self, source: str, paragraphs: Iterator[int]) -> None:
        self.words: dict[str, list[_SourceWord]] = {"": []}
        self._source, self._paragraphs = source, paragraphs
        self._story, self._paragraph = "", next(paragraphs)
        #: The note whose definition is being read.
        self._defined = ""
        #: For each open bracket, the story and the paragraph around it.
        self._brackets: list[tuple[str, int]] = []
        self._unnamed: Counter[str] = Counter()
        position = 0
        while found := _PARTS.search(source, position):
            position = self._read(found)

    def _read(self, found: re.Match[str]) -> int:
        """Read one part, and return where the next may begin."""
        match found.lastgroup:
            case "word":
                self._add(folded(found[0]), found)
            case "citation":
                self._add(MARK, found)
            case "role" if find_role(found[0].strip("{}:").rpartition(":")[2]):
                self._add(MARK, found)
                return (
                    _CONTENT.match(self._source, found.end(), found.end() + 3000) or found
                ).end()
            case "mark":
                self._add(MARK, found, self._label(found))
            case "note":
                self._story = self._defined = self._label(found)
            case "gap":
                following = self._source[found.end() : found.end() + 1]
                is_indented = found[0][-1] in " \t|" or following in " \t"
                self._story = self._defined = self._defined if is_indented else ""
                self._paragraph, self._brackets = next(self._paragraphs), []
            case "bracket" if found[0] != "]":
                self._brackets.append((self._story, self._paragraph))
                if found[0] == "^[":
                    self._add(MARK, found, label := f"^{found.start()}")
                    self._story, self._paragraph = label, next(self._paragraphs)
            case "bracket" if self._brackets:
                self._story, self._paragraph = self._brackets.pop()
        return found.end()

    def _add(self, word: str, found: re.Match[str], calls: str = "") -> None:
        own = _SourceWord(word, found.start(), self._paragraph, calls)
        self.words.setdefault(self._story, []).append(own)

    def _label(self, found: re.Match[str]) -> str:
        """Return the label of a mark or a note. Those without one are paired by their order."""
        label = found[0].partition("[")[2].partition("]")[0]
        if label in ("#", "*"):
            self._unnamed[found.lastgroup or ""] += 1
            return f"{label}{self._unnamed[found.lastgroup or '']}"
        return label
