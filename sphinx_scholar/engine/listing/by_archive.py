"""The order of a list of unprinted sources: by archive, and then by fonds and shelfmark."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.holdings import is_held, may_be_unprinted, town
from sphinx_scholar.database.values.ranges import roman_value
from sphinx_scholar.engine.styling.sorting import Sorter
from sphinx_scholar.text.languages.collation import SortKey
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import Text, commas, parens, words

#: A lone C or L is a letter of the alphabet more often than a number.
_ROMAN = r"\b(?![CL]\b)(?=[IVXLC])C{0,3}(?:X[CL]|L?X{0,3})(?:I[XV]|V?I{0,3})\b(?<=\w)"
_PIECE = lazy_pattern(rf"(\d{{1,18}})|({_ROMAN})|([^\W\d_]+)")


class Repository(NamedTuple):
    town: Text
    name: Text
    abbreviation: Text

    @classmethod
    def of(cls, work: Entry) -> Repository:
        return cls(town(work), work.text("library"), work.text("shortlibrary"))

    @property
    def heading(self) -> Text:
        if not self.name:
            return commas(self.town, self.abbreviation)
        return commas(self.town, words(self.name, parens(self.abbreviation)))


def may_be_listed_by_archive(work: Entry) -> bool:
    return is_held(work) or (may_be_unprinted(work.type, work.fields) and not work.has("url"))


def by_archive(works: Sequence[Entry], sorter: Sorter) -> list[tuple[Entry, Text]]:
    """Return some works in the list's order, each with the heading that it stands under.

    Those in no archive come first, in the order that they had, and have no heading.
    """
    headings = _headings([Repository.of(work) if is_held(work) else None for work in works])
    letters = [re.match(r"[A-Z]\b", work.plain("shelfmark")) for work in works]
    #: Where the fonds of an archive are lettered, I, V and X are letters too.
    lettered = {
        str(heading)
        for heading, letter in zip(headings, letters, strict=True)
        if letter and letter[0] not in "IVX"
    }

    def key(pair: tuple[Entry, Text]) -> tuple[object, ...]:
        work, heading = pair
        marks = (work.plain(name) for name in ("collection", "shelfmark"))
        numbered = (shelf_key(mark, sorter, str(heading) in lettered) for mark in marks)
        return sorter.collate(str(heading)), *numbered

    return sorted(zip(works, headings, strict=True), key=key)


def _headings(archives: Sequence[Repository | None]) -> list[Text]:
    """Return each archive's heading, completed from the other entries that name the same one."""
    named: dict[str, dict[tuple[str, str], Repository]] = defaultdict(dict)
    for each in filter(None, archives):
        for label in map(str, filter(None, (each.name, each.abbreviation)) if each.name else ()):
            known = named[label].setdefault((str(each.town), str(each.name)), each)
            if each.abbreviation and not known.abbreviation:
                named[label][str(each.town), str(each.name)] = each

    def completed(own: Repository) -> Repository:
        others = named[str(own.name or own.abbreviation)].values()
        fitting = [each for each in others if not own.town or str(each.town) == str(own.town)]
        fullest = [each for each in fitting if each.town] or fitting
        return fullest[0] if len(fullest) == 1 else own

    return [completed(each).heading if each else Text() for each in archives]


def shelf_key(
    shelfmark: str, sorter: Sorter, starts_with_letter: bool = False
) -> tuple[tuple[int, int, SortKey], ...]:
    """Return a key by which "Clm 14" comes before "Clm 100", and "B IX 3" after "B V 20"."""
    key: list[tuple[int, int, SortKey]] = []
    for digits, numeral, word in _PIECE.findall(shelfmark):
        is_letter = starts_with_letter and not key and len(numeral) == 1
        if word or is_letter:
            key.append((1, 0, sorter.collate((word or numeral).casefold())))
        else:
            key.append((0, int(digits) if digits else roman_value(numeral), ()))
    return tuple(key)
