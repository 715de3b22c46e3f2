"""The words of a book's files, each with its line, as they would print."""

from __future__ import annotations

import re
from bisect import bisect
from pathlib import Path

from sphinx_scholar.database.problems import Place
from sphinx_scholar.engine.citations import find_role
from sphinx_scholar.importing.book.configuration import ExistingBook
from sphinx_scholar.importing.model.citations import PLAIN_KEY
from sphinx_scholar.importing.model.counts import WORD, folded
from sphinx_scholar.importing.model.files import read_text
from sphinx_scholar.importing.remarks.matching import MARK, WordRow

_PARTS = re.compile(
    # What does not print: front matter, comments, labels, and the names and options of directives.
    r"(?P<silent>\A---\n(?s:.*?)\n---$|^[ \t]*(?:%.*|\(.*\)=|\.\. (?!\[|[^\n]*::).*)$"
    r"|^[ \t]*:(?!(?:sub)?title:|part:)[\w-]+:(?: .*)?$"
    r"|^[ \t]*(?:[`~:]{3,}\{|\.\. )(?:(?:figure|image|index|toctree|include)\b.*|[\w-]+(?:\}|::))"
    r"|<!--(?s:.*?)-->|\]\([^()\s]*\)|(?<=\s)<[^<>`\n]*>(?=`))"
    r"|(?P<note>^[ \t]*(?:\[\^(?P<markdown>[^\]\s]+)\]:|\.\. \[(?P<rst>[#*\d][^\]\s]*)\]))"
    r"|(?P<mark>\[\^(?P<calls>[^\]\s]+)\]|\[(?P<calls_rst>[#*\d][^\]\s]*)\]_)"
    r"|(?P<role>(?:\{(?P<name>[\w:]+)\}|:(?P<name_rst>[\w:]+):)(?=`))"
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
        self._paragraph = 0
        for path in book.documents():
            self._read(path)

    def _read(self, path: Path) -> None:
        source = read_text(path)
        ends = [found.start() for found in re.finditer("\n", source)]

        def place(offset: int) -> Place:
            return Place(str(path), bisect(ends, offset - 1) + 1)

        listed = re.finditer(r"(?:\{|\.\. )printbibliography\b", source)
        self.bibliographies += [place(found.start()) for found in listed]
        marks: dict[int, str] = {}
        ranges: dict[str, range] = {}
        for label, words in self._stories(source).items():
            start = len(self.places)
            for word, offset, paragraph, called in words:
                marks |= {len(self.places): called} if called else {}
                self.words.add(word, paragraph)
                self.places.append(place(offset))
            ranges[label] = range(start, len(self.places))
        self.notes |= {at: ranges[label] for at, label in marks.items() if label in ranges}

    def _stories(self, source: str) -> dict[str, list[tuple[str, int, int, str]]]:
        """Return the text, under "", and each note under its label.

        A word comes with its offset, its paragraph, and for a mark the label of its note.
        """
        stories: dict[str, list[tuple[str, int, int, str]]] = {"": []}
        block, position = "", 0  # the note whose definition is being read
        inline: list[
            tuple[str, int]
        ] = []  # each open bracket, with the note and paragraph around it
        unnamed = {"note": 0, "mark": 0}
        self._paragraph = paragraph = self._paragraph + 1
        story = ""
        while found := _PARTS.search(source, position):
            kind, position, word, called = found.lastgroup, found.end(), "", ""
            if kind in ("note", "mark"):
                label = found["markdown"] or found["rst"] or found["calls"] or found["calls_rst"]
                if label in ("#", "*"):
                    unnamed[kind] += 1
                    label += str(unnamed[kind])
                if kind == "note":
                    block = story = label
                else:
                    word, called = MARK, label
            elif kind == "role" and find_role(
                (found["name"] or found["name_rst"]).rpartition(":")[2]
            ):
                content = _CONTENT.match(source, position, position + 3000)
                word, position = MARK, content.end() if content else position
            elif kind == "gap":
                self._paragraph = paragraph = self._paragraph + 1
                block = (
                    block
                    if found[0][-1] in " \t|" or source[position : position + 1] in " \t"
                    else ""
                )
                story, inline = block, []
            elif found[0] == "]":
                story, paragraph = inline.pop() if inline else (story, paragraph)
            elif kind == "bracket":
                inline.append((story, paragraph))
                word, called = (MARK, f"^{position}") if found[0] == "^[" else ("", "")
            elif kind in ("citation", "word"):
                word = MARK if kind == "citation" else folded(found[0])
            if word:
                stories.setdefault(story, []).append((word, found.start(), paragraph, called))
            if called.startswith("^"):
                story, self._paragraph = called, self._paragraph + 1
                paragraph = self._paragraph
        return stories
