"""The parts of the book and the numbers of its chapters, which every format takes from here.

Sphinx starts each numbered toctree at 1. In a book with `:matter:` or `:part:`, the chapters run
on through the parts, and appendices take letters.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from string import ascii_uppercase

from sphinx.config import Config
from sphinx.environment import BuildEnvironment

from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.book.changes import change
from sphinx_scholar.extension.source.records import BookDivision, DocumentRecord, Matter
from sphinx_scholar.extension.sphinx_internals import Number


@dataclass(frozen=True)
class Outline:
    #: By the document that has the toctrees.
    divisions: Mapping[str, tuple[BookDivision, ...]] = field(default_factory=dict)
    #: The number or letter of each document that is a chapter or an appendix.
    chapters: Mapping[str, str] = field(default_factory=dict)
    #: The numbers of sections, by document and id. That of a document's title has no id.
    sections: Mapping[tuple[str, str], str] = field(default_factory=dict)
    #: The label of each figure and table that has a number, such as "Table 2.1", likewise.
    labels: Mapping[tuple[str, str], str] = field(default_factory=dict)

    def division_of(self, docname: str) -> BookDivision | None:
        """Return the division whose toctree lists the document."""
        return next((each for each in self.all_divisions() if docname in each.docnames), None)

    def all_divisions(self) -> Iterator[BookDivision]:
        """Yield the divisions of every volume."""
        return (each for some in self.divisions.values() for each in some)


def is_appendix(number: Number) -> bool:
    """Return whether a number is that of an appendix, such as "A" but not "A.1"."""
    return len(number) == 1 and not str(number[0]).isdigit()


def dotted(number: Number) -> str:
    return ".".join(map(str, number))


def caption_label(config: Config, kind: str, number: Number) -> str:
    """Return what stands before the caption of a figure, a table or code, or "" for no number."""
    return str(config.numfig_format[kind]).replace("%s", dotted(number)).strip() if number else ""


def number_book(env: BuildEnvironment, records: Mapping[str, DocumentRecord]) -> Outline:
    """Correct the numbers that Sphinx has just given, and return the book's outline."""
    divisions = {name: each.divisions for name, each in sorted(records.items()) if each.divisions}
    sections = sphinx_internals.section_numbers(env)
    shifts: dict[str, _Shift] = {}
    for some in divisions.values():
        passed: Counter[Matter] = Counter()
        for division in (each for each in some if each.is_numbered):
            shift = _Shift(passed[division.matter], division.matter is Matter.APPENDIX)
            below = dict.fromkeys(_documents_in(env, division.docnames), shift)
            numbers = (number for name in below for number in sections.get(name, {}).values())
            passed[division.matter] += max((int(each[0]) for each in numbers if each), default=0)
            shifts |= below if shift != _Shift() else {}
    for docname in shifts.keys() & sections.keys():
        shifted = {anchor: shifts[docname](each) for anchor, each in sections[docname].items()}
        change(env, sections, docname, shifted)
    if shifts:
        _number_figures(env, shifts)
    titles = ((name, numbers.get("", ())) for name, numbers in sorted(sections.items()))
    return Outline(
        divisions,
        chapters={name: dotted(number) for name, number in titles if len(number) == 1},
        sections={
            (name, anchor.removeprefix("#")): dotted(number)
            for name, numbers in sorted(sections.items())
            for anchor, number in numbers.items()
            if number
        },
        labels={
            (name, anchor): caption_label(env.config, kind, number)
            for name, kinds in sorted(sphinx_internals.figure_numbers(env).items())
            for kind in ("figure", "table")
            for anchor, number in kinds.get(kind, {}).items()
        },
    )


@dataclass(frozen=True)
class _Shift:
    chapters_before: int = 0
    has_letters: bool = False

    def __call__(self, number: Number) -> Number:
        if not number:
            return number
        chapter = int(number[0]) + self.chapters_before
        return (_letters(chapter) if self.has_letters else chapter, *number[1:])


def _letters(number: int) -> str:
    """Return an appendix's letter: A for 1, and after Z, AA and BB."""
    rounds, letter = divmod(number - 1, len(ascii_uppercase))
    return ascii_uppercase[letter] * (rounds + 1)


def _documents_in(env: BuildEnvironment, docnames: tuple[str, ...]) -> Iterator[str]:
    waiting, seen = list(docnames), set()
    while waiting:
        if (docname := waiting.pop()) not in seen:
            seen.add(docname)
            waiting += sphinx_internals.toctrees(env).get(docname, ())
            yield docname


def _number_figures(env: BuildEnvironment, shifts: Mapping[str, _Shift]) -> None:
    """Number the figures anew, since Sphinx has counted chapters with one number as one chapter."""
    figures = sphinx_internals.figure_numbers(env)
    groups: dict[tuple[str, Number], list[tuple[Number, str, str]]] = defaultdict(list)
    for docname, kinds in figures.items():
        for kind, numbers in kinds.items():
            for anchor, number in numbers.items():
                section = shifts.get(docname, _Shift())(number[:-1])
                groups[kind, section].append((number, docname, anchor))
    for (kind, section), members in groups.items():
        for count, (old, docname, anchor) in enumerate(sorted(members), 1):
            if (*section, count) != old:
                change(env, figures[docname][kind], anchor, (*section, count))
