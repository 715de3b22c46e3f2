"""The labels of a list's items, and the numbers of pages as an index gives them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from string import ascii_lowercase
from typing import NamedTuple

from docutils import nodes
from roman_numerals import RomanNumeral

from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.extension.book.results import Mention, target_of
from sphinx_scholar.extension.formats.plain.mentions import shortens_runs
from sphinx_scholar.extension.formats.typst.parts import Page, Pagination
from sphinx_scholar.extension.tree.neighbours import ancestors
from sphinx_scholar.text.runs import Run, Runs, Shape, spaced, with_link

_BULLETS = "•–"
_BOUND = "\u00a0"
_LARGEST_ROMAN = 3999


def item_labels(node: nodes.Element) -> list[str]:
    if isinstance(node, nodes.bullet_list):
        depth = sum(isinstance(each, nodes.bullet_list) for each in ancestors(node))
        return [_BULLETS[depth % len(_BULLETS)]] * len(node)
    start, kind = node.get("start", 1), node.get("enumtype", "arabic")
    numerals = (_numeral(number, kind) for number in range(start, start + len(node)))
    return [f"{node.get('prefix', '')}{each}{node.get('suffix') or '.'}" for each in numerals]


def _numeral(number: int, kind: str) -> str:
    text = str(number)
    if kind.endswith("roman") and 0 < number <= _LARGEST_ROMAN:
        text = RomanNumeral(number).to_lowercase()
    elif kind.endswith("alpha") and number > 0:
        rounds, letter = divmod(number - 1, len(ascii_lowercase))
        text = ascii_lowercase[letter] * (rounds + 1)
    return text.upper() if kind.startswith("upper") else text


def page_label(page: Page) -> str:
    return _numeral(page.number, "lowerroman" if page.is_roman else "arabic")


class _PagedMention(NamedTuple):
    page: Page
    mention: Mention


class PageNamer:
    """Writes the places of an entry: "30, 47 nn. 15–16, 113–15"."""

    def __init__(self, style: Style) -> None:
        self._dash, self._shortens = str(style.dash()), shortens_runs(style)
        self._note, self._notes = str(style.term("note")), str(style.term("notes"))

    def __call__(self, mentions: Sequence[Mention], pagination: Pagination) -> tuple[Runs, int]:
        """Return the places with their links, and the number of different pages among them."""
        spots = ((pagination.find(target_of(each.link) or ("", "")), each) for each in mentions)
        found = sorted(
            (_PagedMention(spot[0], mention) for spot, mention in spots if spot),
            key=lambda f: f.page,
        )
        in_text = _runs([each for each in found if not each.mention.note])
        in_notes = _runs([each for each in found if each.mention.note])
        runs = sorted([*in_text, *in_notes], key=lambda run: run[0].page)
        places = (self._place(run, pagination) for run in runs)
        return spaced(*places, separator=", "), len({each.page for each in found})

    def _place(self, run: list[_PagedMention], pagination: Pagination) -> Runs:
        (page, first), (last_page, last) = run[0], run[-1]
        text = page_label(page)
        chapter: Runs = ()
        if last_page != page:
            text += f"{self._dash}\u2060{self._end(page, last_page)}"
        elif first.note != last.note:
            text += f"{_BOUND}{self._notes}{_BOUND}{first.note}{self._dash}\u2060{last.note}"
        elif first.note:
            text += f"{_BOUND}{self._note}{_BOUND}{first.note}"
        shape = Shape(bold=any(each.mention.is_main for each in run))
        if (page.sheet, first.note) in pagination.doubled_notes:
            chapter = (Run(" ("), *first.where, Run(")"))
        return with_link((Run(text, shape), *chapter), first.link)

    def _end(self, first: Page, last: Page) -> str:
        """Return the end of a run as the Chicago Manual has it: 71–72, 100–104, 101–8, 498–502."""
        hundreds, rest = divmod(first.number, 100)
        is_shortened = self._shortens and not first.is_roman and rest
        if is_shortened and last.number // 100 == hundreds:
            return str(last.number % 100)
        return page_label(last)


def _runs(found: list[_PagedMention]) -> Iterator[list[_PagedMention]]:
    """Group pages that follow one another, or else notes that do so on one page."""
    run: list[_PagedMention] = []
    for each in found:
        if run and not _goes_on(run[-1], each):
            yield run
            run = []
        run.append(each)
    if run:
        yield run


def _goes_on(last: _PagedMention, new: _PagedMention) -> bool:
    one, other = last.mention, new.mention
    if not one.note:
        is_next = new.page == Page(last.page.sheet + 1, last.page.number + 1, last.page.is_roman)
        return last.page == new.page or (is_next and one.is_main == other.is_main)
    are_numbers = one.note.isdecimal() and other.note.isdecimal()
    is_next = are_numbers and int(other.note) == int(one.note) + 1
    return (last.page, one.where) == (new.page, other.where) and (is_next or one.note == other.note)
