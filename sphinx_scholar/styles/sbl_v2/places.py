"""The cited place: pages, sections and headwords, in a volume or after an abbreviation."""

from __future__ import annotations

import re
from dataclasses import replace

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.ranges import DASH, ROMAN, count_numbers, shortened_end
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.parsing.locators import LocatorParts
from sphinx_scholar.styles.handbook import Handbook
from sphinx_scholar.styles.standard.locators import LocatorBlocks
from sphinx_scholar.text.rich import EMPTY, Text, commas, concat, join, quoted, words
from sphinx_scholar.text.tex.braces import split
from sphinx_scholar.text.tex.cite_commands import may_cite

#: A number at the start of a place, as against a word.
STARTS_WITH_NUMBER = re.compile(rf"[A-Z]?\d|{ROMAN}")
#: Whole numbers in a range. Those after a dot or a label, such as lines, are never shortened.
_PAGES = re.compile(rf"((?:^|[,;] |[\w}}]: ?|§ ?)(\d++)){DASH}(\d++)(?![.:-]\d|[^\W\d]|′)")
_HYPHEN = re.compile(rf"(?<![\w-])(\w*\d[a-z]?′?|{ROMAN})-(?=(?:\w?\d++|[a-z]\b|{ROMAN})(?!-\d))")
_TIGHT_LIST = re.compile(r"(?<=\d)([,;])(?=\d)")
_UNIT = re.compile(r"\\(p)?pno(?![A-Za-z])[ ~]*")
_SECTION_SIGN = re.compile(r"\\s(s)?no(?![A-Za-z])[ ~]*")
_PAGE_OR_COLUMN = r"\d+[a-d]?|(?=[ivxl])l?x{0,3}(?:ix|iv|v?i{0,3})"
#: In a lexicon these are no headwords: pages, or what the author has labelled.
_NO_HEADWORD = re.compile(
    rf"(?:{_PAGE_OR_COLUMN})(?:$|[-–,;:.]|~?\\| ?\(| ?[nf]+\b)"
    r"|§|s\. ?vv?\.|\\(?:nopp|nopnfmt|pnfmt|loc|svv?|[a-z]+no|obv|rev)(?![a-z])"
)
_NAMES_VOLUME = re.compile(r"§|[\w./]+: ?\d")


class Places(Handbook):
    def is_cited_by_page(self, work: Entry) -> bool:
        return work.pagination in ("page", "subverbo", "none")

    def with_dashes(self, raw: str, *, shortens: bool = False) -> Text:
        """Numbers among words, with dashes in their ranges. Only pages are shortened."""
        raw = _SECTION_SIGN.sub(lambda m: "§§" if m[1] else "§", raw)
        if "\\nopnfmt" not in raw and "\\url" not in raw and not may_cite(raw):
            dash = str(self.dash())
            if shortens:
                raw = _TIGHT_LIST.sub(r"\1 ", raw) if count_numbers(raw) else raw
                raw = _PAGES.sub(lambda m: m[1] + dash + shortened_end(m[2], m[3]), raw)
            raw = _HYPHEN.sub(lambda m: m[1] + dash, raw)
        # A comma after a quoted word is ours to place.
        pieces = split(raw, r"(?<=\}), ")
        return self.expanded(commas(*map(self.tex, pieces)))

    def paginated(self, work: Entry, raw: str, reading: LocatorParts | None = None) -> Text:
        """Pages are bare, and other units have their sign. SBL's rulings on grammars."""
        unit = (reading and reading.kind) or work.pagination
        if unit == "subverbo":
            if raw and not (reading or _NO_HEADWORD.match(raw)):
                return self.headwords(raw)
            unit = "page"
        if not (reading or count_numbers(raw)):
            raw = _UNIT.sub(lambda m: self._label(unit, several=bool(m[1])), raw)
            return self.with_dashes(raw, shortens=True)
        numbers = self.with_dashes(raw, shortens=True)
        if unit == "page":
            return numbers
        return self.counted(unit, numbers, several=count_numbers(raw) > 1)

    def _label(self, unit: str, *, several: bool) -> str:
        if unit == "section":
            return "§§" if several else "§"
        return rf"\bibstring{{{unit}{'s' * several}}}~" if unit in self.locale.strings else ""

    def counted(self, kind: str, numbers: Text, *, several: bool) -> Text:
        if kind == "section":
            return super().counted(kind, numbers, several=several)
        return LocatorBlocks.counted(self, kind, numbers, several=several)

    def headwords(self, raw: str) -> Text:
        """s.v. “λόγος”. SBLHS §6.3.7, and SBL's rulings on reference works."""
        entries = [quoted(self.tex(each)) for each in split(raw, ",") if each]
        label = self.term("subverbis" if len(entries) > 1 else "subverbo")
        return join("\u00a0", label, commas(*entries))

    def locator(self, work: Entry, at: Locator) -> Text:
        """A bare number would be read as a page, so here a volume alone is "vol. 2"."""
        place = self.place_in_volume(work, at)
        if at.volume and not STARTS_WITH_NUMBER.match(str(self.place_alone(work, at))):
            return join("\u00a0", self.term("volume"), place)
        return place

    def place_alone(self, work: Entry, at: Locator) -> Text:
        """The place as it follows a volume, where a number needs no sign."""
        if at.raw[:1].isdecimal() and not (at.counts_pages or self.is_cited_by_page(work)):
            return self.with_dashes(at.raw, shortens=True)
        return super().locator(work, replace(at, volume=""))

    def place_in_volume(self, work: Entry, at: Locator, volume: Text = EMPTY) -> Text:
        """ "2:127" for a page, and "2.407" for any other unit. SBLHS §6.2.20."""
        volume = self.tex(at.volume) or volume
        if not volume:
            return super().locator(work, at)
        place = self.place_alone(work, at)
        if at.counts_pages or self.is_cited_by_page(work) or not at.raw[:1].isdecimal():
            return self.in_volume(volume, place)
        return concat(volume, ".", place)

    def pages(self, work: Entry, at: Locator, volume: Text = EMPTY) -> Text:
        """The cited page in a first note, or else all the work's pages. SBL's ruling on the
        pages of chapters and articles."""
        whole = self.in_volume(self.tex(at.volume) or volume, self.page_range(work))
        if not at:
            return whole
        if work.has("pages"):
            if not at.raw:
                return whole
            place = self.locator(work, replace(at, volume=""))
            if self.option("citepages", work) == "separate":
                return self.with_cited_page(whole, place)
            if self.is_cited_by_page(work) and not STARTS_WITH_NUMBER.match(str(place)):
                return self.located(whole, place)
        return self.place_in_volume(work, at, volume) if volume else self.locator(work, at)

    def with_cited_page(self, pages: Text, place: Text) -> Text:
        """ "311–43, here 314"."""
        return commas(pages, words(self.term("thiscite"), place)) if place else pages

    def pages_in(self, work: Entry) -> Text:
        return super().pages_in(work.with_fields(pagination=work.raw("bookpagination")))

    def after_abbreviation(self, work: Entry, label: Text, at: Locator) -> Text:
        """ "ANET, 319", but "BDF §151" and "ANF 3:63". SBL's rulings on text collections."""
        place = self.pages(work, replace(at, volume=""), self.tex(at.volume))
        is_paged = at.counts_pages or self.is_cited_by_page(work)
        is_series = work.type == "series" and not work.has("shorthand")
        is_close = at.volume or is_series or not is_paged or _NAMES_VOLUME.match(str(place))
        return self.located(label, place, " " if is_close else ", ")


def with_volume(at: Locator, *numbers: str) -> Locator:
    """The locator with a work's volume and its part, unless the role has named a volume."""
    return replace(at, volume=at.volume or ".".join(filter(None, numbers)))
