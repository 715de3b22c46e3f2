"""Dividing a manuscript into chapters, and those into front matter, parts, appendices and so on."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field

from sphinx_scholar.importing.book.captions import visible
from sphinx_scholar.importing.model.languages import name_in
from sphinx_scholar.importing.model.manuscript import Manuscript
from sphinx_scholar.importing.model.tree import (
    IF_ASKED,
    PART,
    TOP,
    Element,
    Sort,
    directive,
    paragraph,
    plain_text,
    walk,
    words,
)

MATTERS = ("front", "main", "appendix", "back")
DEEPEST_HEADING = 5
#: The level of LaTeX's `\paragraph`, which is not in the contents.
_RUN_IN = 4


@dataclass
class ImportedChapter:
    heading: Element
    matter: str = "main"
    blocks: list[Element] = field(default_factory=list)
    #: The heading of the part that begins with it.
    part: Element | None = None
    #: Its file's name, without the ending.
    name: str = ""

    @property
    def is_list(self) -> bool:
        return self.heading.level == TOP

    @property
    def printed(self) -> list[Element]:
        """Its blocks, without the paragraphs that print nothing."""
        return [
            each
            for each in self.blocks
            if each.sort is not Sort.PARAGRAPH or visible(each.children)
        ]

    @property
    def is_empty(self) -> bool:
        return not self.printed


@dataclass
class Division:
    #: What stands before the first heading.
    opening: list[Element]
    chapters: list[ImportedChapter]
    #: How many levels of headings have numbers.
    numbered_levels: int = 0

    def begin_with(self, title: list[Element], lines: list[Element]) -> bool:
        """Make a chapter of these lines and the opening. Return whether they have text for one."""
        first = ImportedChapter(Element(Sort.HEADING, title), blocks=[*lines, *self.opening])
        self.opening = []
        if has_text := not first.is_empty:
            self.chapters.insert(0, first)
        elif self.chapters:
            self.chapters[0].blocks[:0] = first.blocks
        return has_text


def divided(blocks: list[Element], manuscript: Manuscript) -> Division:
    for heading in (each for each in blocks if IF_ASKED in each.options):
        heading.is_numbered &= manuscript.numbers_headings
    for heading in (each for each in blocks if each.sort is Sort.HEADING):
        heading.sort = Sort.HEADING if visible(heading.children) else Sort.PARAGRAPH
    levels = [each.level for each in blocks if each.sort is Sort.HEADING and each.level > PART]
    top, division = min(levels, default=0), Division([], [])
    chapters, matter = division.chapters, "main"
    for block in blocks:
        last = chapters[-1] if chapters else None
        if block.sort is Sort.MATTER:
            matter = _begin_matter(block.text, matter, chapters, len(levels))
        elif block.sort is not Sort.HEADING or (block.level > top and last and not last.is_list):
            (last.blocks if last else division.opening).append(block)
        elif not (
            last and last.is_empty and block.level == TOP and _same_title(last.heading, block)
        ):
            block.is_numbered &= block.level <= top
            chapters.append(ImportedChapter(block, matter))
    _add_lists(chapters, manuscript)
    _settle_parts(chapters)
    _settle_matter(chapters)
    division.numbered_levels = _settle_headings(division, manuscript)
    return division


def _same_title(one: Element, other: Element) -> bool:
    return plain_text([one]).casefold() == plain_text([other]).casefold()


def _begin_matter(new: str, old: str, chapters: Sequence[ImportedChapter], headings: int) -> str:
    """Return the matter that follows a mark. What stands before the contents is front matter."""
    is_early = not any(each.heading.is_numbered for each in chapters)
    if is_early and (new == "main" or (new == "contents" and 2 * len(chapters) < headings)):
        for each in chapters:
            each.matter = "front"
    return old if new == "contents" else new


def _add_lists(chapters: list[ImportedChapter], manuscript: Manuscript) -> None:
    """Add the bibliography and the endnotes, where the manuscript has them without saying so."""
    inside = list(walk(block for each in chapters for block in each.blocks))
    printed = {each.text for each in inside if each.sort is Sort.DIRECTIVE}

    def page(name: str, title: str) -> ImportedChapter:
        return ImportedChapter(
            Element(Sort.HEADING, [words(title)], level=TOP), "back", [directive(name)]
        )

    if manuscript.settings.get("scholar_notes") == "endnotes" and "printnotes" not in printed:
        chapters.append(page("printnotes", name_in(manuscript.language, "notes")))
    if (
        manuscript.wants_bibliography
        and manuscript.before.keys
        and "printbibliography" not in printed
    ):
        own = manuscript.title_lines.get("bibliography")
        title = plain_text([own]) if own else name_in(manuscript.language, "bib")
        last = chapters[-1] if chapters else None
        if last and (last.is_empty or last.blocks[-1].sort is Sort.HEADING):
            last.blocks.append(directive("printbibliography"))
        else:
            chapters.append(page("printbibliography", title))


def _settle_parts(chapters: list[ImportedChapter]) -> None:
    """Give each part to the chapter after it. The text that opens a part becomes such a chapter."""
    for number in reversed(range(len(chapters))):
        own, following = chapters[number], next(iter(chapters[number + 1 : number + 2]), None)
        if own.heading.level != PART:
            continue
        title = own.heading
        apart = [each for each in title.children if each.sort in (Sort.NOTE, Sort.CITATION)]
        title.children = [each for each in title.children if each not in apart]
        own.blocks[:0] = [paragraph(*apart)] * bool(apart)
        if own.is_empty and following and not following.part:
            following.part, following.blocks[:0] = title, own.blocks
            del chapters[number]
        else:
            own.part, own.heading = title, Element(Sort.HEADING, [words(plain_text([title]))])


def _settle_matter(chapters: list[ImportedChapter]) -> None:
    """Put the lists at either end into front or back matter, and keep the matters in order."""

    def is_only_a_list(chapter: ImportedChapter) -> bool:
        shown = chapter.printed
        return chapter.is_list or (
            bool(shown) and all(each.text.startswith(("print", "listof")) for each in shown)
        )

    for each in reversed(chapters[1:]):
        if not (
            is_only_a_list(each) or (each.matter in MATTERS[2:] and not each.heading.is_numbered)
        ):
            break
        each.matter = "back"
    for each in chapters[:-1]:
        if not (is_only_a_list(each) or each.matter == "front"):
            break
        each.matter = "front"
    for before, each in itertools.pairwise(chapters):
        if each.matter == "front" != before.matter:
            each.matter = "main"
    for each in (each for each in chapters if each.matter == "appendix"):
        if each.heading.is_numbered:
            break
        each.matter = "main"  # or it would take the first letter
    for each, after in reversed(list(itertools.pairwise(chapters))):
        if MATTERS.index(each.matter) > MATTERS.index(after.matter):
            each.matter = "main"
    for each in chapters:
        each.heading.is_numbered &= each.matter in ("main", "appendix")


def _settle_headings(division: Division, manuscript: Manuscript) -> int:
    """Give the headings levels without gaps, and return how many levels have numbers.

    A heading without a number becomes a rubric where Sphinx would give it one.
    """
    deepest = int(any(each.heading.is_numbered for each in division.chapters))
    for chapter in division.chapters:
        above: list[int] = []
        for heading in (each for each in chapter.blocks if each.sort is Sort.HEADING):
            above = [*(level for level in above if level < heading.level), heading.level]
            if heading.level >= _RUN_IN and not heading.is_numbered:
                as_rubric(heading)
            heading.level = len(above)
            heading.is_numbered &= chapter.heading.is_numbered
            deepest = max(deepest, heading.level + 1) if heading.is_numbered else deepest
    for chapter in division.chapters:
        level = 0
        for heading in (each for each in chapter.blocks if each.sort is Sort.HEADING):
            would_count = chapter.heading.is_numbered and heading.level < deepest
            heading.level = min(heading.level, level + 1)
            if (would_count and not heading.is_numbered) or heading.level > DEEPEST_HEADING:
                as_rubric(heading)
            else:
                level = heading.level
                if heading.options.get("short"):
                    manuscript.losses.add(
                        "the short form of a section's title, which is left out", heading.place
                    )
    blocks = list(division.opening)
    for chapter in division.chapters:
        blocks += [chapter.heading, *chapter.blocks]
    for inner in walk(child for block in blocks for child in block.children):
        if inner.sort is Sort.HEADING:
            as_rubric(inner)
    return deepest


def as_rubric(heading: Element) -> None:
    heading.sort, heading.text, heading.options = Sort.DIRECTIVE, "rubric", {}
    heading.children, heading.is_numbered = [Element(Sort.TERM, heading.children)], False
