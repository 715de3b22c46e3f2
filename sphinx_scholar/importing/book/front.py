"""The first document: the title page, what stands before the first chapter, and the toctrees."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from sphinx_scholar.importing.book.captions import with_captions
from sphinx_scholar.importing.book.chapters import Division, ImportedChapter
from sphinx_scholar.importing.model.manuscript import Manuscript
from sphinx_scholar.importing.model.nesting import as_blocks, as_inlines
from sphinx_scholar.importing.model.tree import (
    Element,
    Sort,
    directive,
    paragraph,
    plain_text,
    walk,
    words,
)

_OPTIONS = ("subtitle", "degree", "institution", "date")
_APART = (Sort.NOTE, Sort.PICTURE, Sort.CITATION)


class TitleFacts:
    """What the manuscript says on its title page."""

    def __init__(self, manuscript: Manuscript, path: Path) -> None:
        self._manuscript = manuscript
        self.notes: list[Element] = []
        #: For each author, the line with the name and any below it.
        self.authors = self._authors()
        lines = (line for own in self.authors for line in own)
        self.author = ", ".join(plain_text(line).strip(", ") for line in lines)
        named = self._line("title") or self._line("title of the file")
        self.is_named, self.words = bool(named), named or [words(path.stem)]
        self.lines = {name: line for name in _OPTIONS if (line := self._line(name))}
        self.dedication = self.blocks("dedication")
        self.other_lines = list(self._other_lines())
        self.page = [*self.other_lines, *([paragraph(*self.notes)] * bool(self.notes))]

    def blocks(self, name: str) -> list[Element]:
        own = self._manuscript.title_lines.get(name)
        blocks = with_captions(as_blocks([own] if own else []), self._manuscript.losses)
        for heading in (each for each in walk(blocks) if each.sort is Sort.HEADING):
            heading.sort, heading.is_numbered = Sort.PARAGRAPH, False
        return blocks

    def lines_of(self, name: str) -> list[list[Element]]:
        """Return the lines of a field. Its notes and pictures go to the foot of the page."""
        return [line for some in self._lines_by_block(name) for line in some]

    def _lines_by_block(self, name: str) -> Iterator[list[list[Element]]]:
        for block in self.blocks(name):
            whole = paragraph(*as_inlines([block]))
            for parent in walk([whole], into_notes=False):
                self.notes += (each for each in parent.children if each.sort in _APART)
                parent.children = [each for each in parent.children if each.sort not in _APART]
            runs = groupby(whole.children, lambda each: each.sort is Sort.LINE_BREAK)
            if lines := [line for _, run in runs if plain_text(line := list(run))]:
                yield lines

    def _line(self, name: str) -> list[Element]:
        return [each for line in self.lines_of(name) for each in (*line, words(" "))]

    def _authors(self) -> list[list[list[Element]]]:
        return list(self._lines_by_block("author")) or [*self._lines_by_block("author of the file")]

    def _other_lines(self) -> Iterator[Element]:
        """Yield the lines of the author's own title page, but for those that are known already."""
        known = {plain_text(each).casefold() for each in (self.words, *self.lines.values())}
        known = (known | {self.author.casefold()}) - {""}
        for block in self.blocks("page"):
            has_more = any(each.sort in _APART for each in walk([block]))
            if (text := plain_text([block])).casefold() in known and not has_more:
                self._manuscript.before.forget(text)
            else:
                yield block

    def as_paragraphs(self) -> list[Element]:
        """Return all but the title as text, for a book that has a title page of its own."""
        is_typed = "author" in self._manuscript.title_lines
        lines = [[words(self.author * is_typed)], *self.lines.values()]
        return as_blocks([*(paragraph(*line) for line in lines), *self.page, *self.dedication])

    def directives(self) -> list[Element]:
        options = [Element(Sort.TERM, line, name) for name, line in self.lines.items()]
        dedication = [directive("dedication", "", *self.dedication)] * bool(self.dedication)
        return [directive("titlepage", "", *options, *self.page), *dedication]


def toctrees(division: Division) -> list[Element]:
    """Return a toctree for each run of chapters that are alike in matter, part and numbering."""
    runs: list[list[ImportedChapter]] = []
    for each in division.chapters:
        last = runs[-1][-1] if runs else None
        is_alike = last and (last.matter, last.heading.is_numbered) == (
            each.matter,
            each.heading.is_numbered,
        )
        if not is_alike or each.part:
            runs.append([])
        runs[-1].append(each)
    trees = []
    for run in runs:
        first = run[0]
        names = Element(Sort.CODE_BLOCK, text="\n".join(each.name for each in run))
        part = (
            [Element(Sort.TERM, first.part.children, "part")]
            if first.part and plain_text([first.part])
            else []
        )
        trees.append(directive("toctree", "", *part, names, matter=first.matter, maxdepth="2"))
        if first.heading.is_numbered:
            trees[-1].options["numbered"] = str(division.numbered_levels)
    return trees
