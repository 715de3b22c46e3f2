"""The cited place, and how it joins the pages of the work."""

from __future__ import annotations

import re

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.ranges import DASH, NUMERAL, count_numbers
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.parsing.locators import LocatorParts
from sphinx_scholar.engine.positions import Cited
from sphinx_scholar.styles.handbook import Handbook
from sphinx_scholar.styles.standard.locators import LocatorBlocks
from sphinx_scholar.text.rich import Text, concat, parens, words

_PLACE = rf"(?:§+ ?)?{NUMERAL}(?:[: ~]+{NUMERAL})*+"
_PLACES = re.compile(rf"{_PLACE}(?:{DASH}(?:{_PLACE})?)?(?:\s*\\psqq?)?")
#: In "514c" the letter is no Roman numeral.
_LETTERED = re.compile(r"\d[^\W\d]")
#: A section, or a number of several levels, which follows an abbreviation without a comma.
_SECTION = re.compile(r"§|(?:\d[\w/]*|[IVXLC]+|[ivxlc]+)[.:]\s?[\d§IVXLC]")


class SblPages(Handbook):
    def paginated(self, work: Entry, raw: str, reading: LocatorParts | None = None) -> Text:
        if not raw or raw.isdecimal():
            text = concat(raw)
        elif "\\loc" in raw:
            text = self.expanded(self.tex(raw))
        elif "{" in raw:
            text = self.in_words(raw)
        else:
            pieces = re.split(r"((?<!\\)[,;]\s*)", raw)
            text = concat(
                *(self.numbers(p) if _PLACES.fullmatch(p) else self.in_words(p) for p in pieces)
            )
        if work.has("eid") and not work.has("pages") and (count := count_numbers(raw)):
            # Here the unit is named as in biblatex: "§ 5", and not the Handbook's "§5".
            unit = work.pagination
            return LocatorBlocks.counted(self, unit, text, several=count > 1)
        return text

    def in_cited_volume(self, volume: str, place: Text) -> Text:
        """ "2:271". A bare number would be read as a page, so a volume alone is "vol. 2"."""
        if re.match(r"\d|[ivxlc]+\b|§", str(place)):
            return concat(self.tex(volume), ":", place)
        return super().in_cited_volume(volume, place)

    def pages(self, work: Entry, at: Locator, mode: str = "") -> Text:
        """The work's pages and the cited one in a first note, as `citepages` has it."""
        place = self.locator(work, at)
        if "pages" not in work.fields:
            return place
        pages = self.page_range(work)
        if not place:
            return pages
        pieces = re.split(r"[,;] *", str(place))
        if not all(map(_PLACES.fullmatch, pieces)) or _LETTERED.search(str(place)):
            return words(pages, parens(place))
        match mode or self.option("citepages", work):
            case "omit":
                return place
            case "permit":
                return words(pages, parens(place))
            case "separate":
                return words(pages, parens(words(self.term("thiscite"), place)))
        return words(pages, parens(place)) if at.volume or at.has_remark else pages

    def abbreviation_with_place(self, cited: Cited, abbreviation: Text) -> Text:
        work = cited.work.lead
        place = self.locator(work, cited.cite.locator)
        return self.after_abbreviation(abbreviation or self.short_title(work), place)

    def after_abbreviation(self, abbreviation: Text, place: Text) -> Text:
        """ "BDAG, 35" and "BDAG, s.v. λόγος", but "BDF §441" and "HALOT 2:223"."""
        close = _SECTION.match(str(place)) or str(abbreviation).endswith(".")
        return self.located(abbreviation, place, " " if close else ", ")
