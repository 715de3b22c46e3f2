"""Writing a paragraph's text, and gathering what has to stand before or after the paragraph."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from sphinx_scholar.engine.citations import COMMANDS, Command
from sphinx_scholar.importing.model.citations import WAS_NOTE
from sphinx_scholar.importing.model.manuscript import Manuscript
from sphinx_scholar.importing.model.tree import Element, Sort
from sphinx_scholar.importing.writing.pieces import PLAIN, StyledWords, pieces_of
from sphinx_scholar.importing.writing.syntax import Piece, Spelled, Syntax

#: The citations that take in the space before them.
_MARKS = (Command.AUTOCITE, Command.FOOTCITE, Command.FOOTFULLCITE)
_LAST_WORD = re.compile(r"(?<!\S)([^\w\s]*)([^\W_][\w’-]*)([.,;:!?”’»)]*)$")
_SCHEME = re.compile("(?:https?|ftp)://.|mailto:.")


@dataclass
class Surrounding:
    """What the lines of one outermost block need around it."""

    labels: list[str] = field(default_factory=list)
    index_entries: list[str] = field(default_factory=list)
    #: Comments, and the definitions of pictures.
    after: list[str] = field(default_factory=list)
    notes: list[tuple[str, Element]] = field(default_factory=list)


class LineWriter:
    def __init__(self, syntax: Syntax, manuscript: Manuscript) -> None:
        self.syntax, self.manuscript = syntax, manuscript
        self.around = Surrounding()
        self.notes = self.pictures = self.citations_as_notes = 0
        #: The place for a report, which is the last heading's.
        self.place = ""

    def lines(
        self, inlines: Iterable[Element], language: str, *, is_verse: bool = False
    ) -> list[str]:
        """Return the lines of a paragraph. One that is empty parts it."""
        rows: list[list[StyledWords | Element]] = [[]]
        for piece in pieces_of(self._seen(inlines), self.manuscript.language, language):
            if isinstance(piece, Element) and piece.sort is Sort.LINE_BREAK:
                rows.append([])
            else:
                rows[-1].append(piece)
        return [_indent(row) * is_verse + self._line(row) for row in rows]

    def line(self, inlines: Iterable[Element], language: str) -> str:
        """Return a heading or the like, which has only one line."""
        pieces = pieces_of(
            self._seen(inlines, in_one_line=True), self.manuscript.language, language
        )
        return self._line(pieces)

    def _seen(self, inlines: Iterable[Element], *, in_one_line: bool = False) -> list[Element]:
        """Return the elements that stand in the line, and put the others aside."""
        seen = []
        for each in inlines:
            if each.sort is Sort.ANCHOR:
                self.around.labels += [each.name] * bool(each.name)
            elif each.sort is Sort.COMMENT:
                if text := " ".join(each.text.split()):
                    self.around.after.append(self.syntax.comment(text))
            elif each.sort is Sort.INDEX_ENTRY and (in_one_line or "single:" not in each.text):
                self.around.index_entries.append(each.text)
            elif each.sort is Sort.LINE_BREAK and in_one_line:
                seen.append(Element(Sort.TEXT, text=" "))
            elif each.children and each.sort is not Sort.NOTE:
                seen.append(self._span(each, self._seen(each.children, in_one_line=in_one_line)))
            else:
                seen.append(each)
        return seen

    def _span(self, span: Element, children: list[Element]) -> Element:
        address = f"https://{span.text}" if span.text.startswith("www.") else span.text
        if span.sort is Sort.LINK and not _SCHEME.match(address):
            kind = "a link that leads to no web address, whose text is kept"
            self.manuscript.losses.add(kind, span.place or self.place)
            return Element(Sort.GROUP, children)
        return Element(span.sort, children, address)

    def _line(self, row: list[StyledWords | Element]) -> str:
        pieces: list[Piece] = []
        for number, each in enumerate(row):
            last = pieces[-1] if pieces else None
            if isinstance(each, StyledWords):
                if isinstance(last, StyledWords) and last.look == each.look:
                    each = StyledWords(re.sub("  +", " ", pieces.pop().text + each.text), each.look)
                pieces.append(each)
            elif each.sort is Sort.INDEX_ENTRY:
                self._index_entry(each.text, pieces)
            else:
                following = row[number + 1] if number + 1 < len(row) else StyledWords("")
                after = following.text if isinstance(following, StyledWords) else "["
                pieces.append(self._markup(each, "".join(one.text for one in pieces[-8:]), after))
        for end, strip in ((0, str.lstrip), (-1, str.rstrip)):
            if pieces and isinstance(edge := pieces[end], StyledWords):
                pieces[end] = edge._replace(text=strip(edge.text))
        return self.syntax.line([each for each in pieces if each.text], self._lose_look)

    def _lose_look(self, text: str) -> None:
        kind = "words with two looks, such as small capitals and a language, that keep only one"
        self.manuscript.losses.add(kind, f"{self.place}, at “{text[:30]}”".lstrip(", "))

    def _index_entry(self, entry: str, pieces: list[Piece]) -> None:
        """Put an entry on the plain word before it, or else before the paragraph."""
        last = pieces[-1] if pieces else None
        is_plain = (
            isinstance(last, StyledWords) and last.look == PLAIN and not re.search("[<>]", entry)
        )
        found = (
            _LAST_WORD.search(last.text, max(len(last.text) - 80, 0)) if last and is_plain else None
        )
        if not (last and found):
            return self.around.index_entries.append(entry)
        entry = entry if re.search("[,:].*[,:]|^!", entry) else entry.removeprefix("single: ")
        role = self.syntax.role("index", found[2] if entry == found[2] else f"{found[2]} <{entry}>")
        pieces[-1:] = [
            StyledWords(last.text[: found.start(2)]),
            Spelled(role),
            StyledWords(found[3]),
        ]
        return None

    def _markup(self, element: Element, before: str, after: str) -> Spelled:
        syntax = self.syntax
        match element.sort:
            case Sort.NOTE:
                self.notes += 1
                self.around.notes.append((label := element.name or str(self.notes), element))
                return Spelled(syntax.note(label, "")[0], is_mark=True)
            case Sort.CITATION:
                self.citations_as_notes += WAS_NOTE in element.options
                is_mark = COMMANDS[element.options["role"]].command in _MARKS
                return Spelled(syntax.citation(element, before, after), is_mark)
            case Sort.FORMULA:
                tex = " ".join(element.text.split())
                return Spelled(tex and syntax.formula(tex))
            case Sort.PICTURE:
                self.pictures += 1
                picture, definition = syntax.picture(element, self.pictures)
                self.around.after += [definition] * bool(definition)
                return Spelled(picture)
            case Sort.ROLE if element.text.strip():
                return Spelled(syntax.role(element.options["role"], element.text.strip()))
        return Spelled("")


def _indent(row: list[StyledWords | Element]) -> str:
    """Return the spaces that indent a line of verse."""
    text = row[0].text if row and isinstance(row[0], StyledWords) else ""
    start = text.removesuffix(text.lstrip())
    return " " * (start.count("\u00a0") + 2 * start.count("\u2003"))
