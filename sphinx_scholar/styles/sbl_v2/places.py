"""The cited place: pages, sections and headwords, in a volume or after an abbreviation."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.ranges import DASH, ROMAN, count_numbers, shortened_end
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.parsing.locators import LocatorParts
from sphinx_scholar.styles.handbook.pages import in_volume
from sphinx_scholar.styles.standard.locators import usual_locator, with_loc_expanded, with_place
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import EMPTY, Text, commas, concat, join, quoted, words
from sphinx_scholar.text.tex.braces import split
from sphinx_scholar.text.tex.cite_commands import may_cite

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl_v2 import SBLv2

#: A number at the start of a place, as against a word.
STARTS_WITH_NUMBER = lazy_pattern(rf"[A-Z]?\d|{ROMAN}")
#: Whole numbers in a range. Those after a dot or a label, such as lines, are never shortened.
_PAGES = lazy_pattern(rf"((?:^|[,;] |[\w}}]: ?|§ ?)(\d++)){DASH}(\d++)(?![.:-]\d|[^\W\d]|′)")
_HYPHEN = lazy_pattern(rf"(?<![\w-])(\w*\d[a-z]?′?|{ROMAN})-(?=(?:\w?\d++|[a-z]\b|{ROMAN})(?!-\d))")
_TIGHT_LIST = lazy_pattern(r"(?<=\d)([,;])(?=\d)")
_UNIT = lazy_pattern(r"\\(p)?pno(?![A-Za-z])[ ~]*")
_SECTION_SIGN = lazy_pattern(r"\\s(s)?no(?![A-Za-z])[ ~]*")
_PAGE_OR_COLUMN = r"\d+[a-d]?|(?=[ivxl])l?x{0,3}(?:ix|iv|v?i{0,3})"
#: In a lexicon these are no headwords: pages, or what the author has labelled.
_NO_HEADWORD = lazy_pattern(
    rf"(?:{_PAGE_OR_COLUMN})(?:$|[-–,;:.]|~?\\| ?\(| ?[nf]+\b)"
    r"|§|s\. ?vv?\.|\\(?:nopp|nopnfmt|pnfmt|loc|svv?|[a-z]+no|obv|rev)(?![a-z])"
)
_NAMES_VOLUME = lazy_pattern(r"§|[\w./]+: ?\d")


def is_cited_by_page(work: Entry) -> bool:
    return work.pagination in ("page", "subverbo", "none")


def with_dashes(style: SBLv2, raw: str, *, shortens: bool = False) -> Text:
    """Numbers among words, with dashes in their ranges. Only pages are shortened."""
    raw = _SECTION_SIGN.sub(lambda m: "§§" if m[1] else "§", raw)
    if "\\nopnfmt" not in raw and "\\url" not in raw and not may_cite(raw):
        dash = str(style._scholar.dash())
        if shortens:
            raw = _TIGHT_LIST.sub(r"\1 ", raw) if count_numbers(raw) else raw
            raw = _PAGES.sub(lambda m: m[1] + dash + shortened_end(m[2], m[3]), raw)
        raw = _HYPHEN.sub(lambda m: m[1] + dash, raw)
    # A comma after a quoted word is ours to place.
    pieces = split(raw, r"(?<=\}), ")
    return with_loc_expanded(style, commas(*map(style._scholar.tex, pieces)))


def paginated(style: SBLv2, work: Entry, raw: str, reading: LocatorParts | None = None) -> Text:
    """Pages are bare, and other units have their sign. SBL's rulings on grammars."""
    unit = (reading and reading.kind) or work.pagination
    if unit == "subverbo":
        if raw and not (reading or _NO_HEADWORD.match(raw)):
            return headwords(style, raw)
        unit = "page"
    if not (reading or count_numbers(raw)):
        raw = _UNIT.sub(lambda m: _label(style, unit, several=bool(m[1])), raw)
        return with_dashes(style, raw, shortens=True)
    numbers = with_dashes(style, raw, shortens=True)
    if unit == "page":
        return numbers
    return style._scholar.counted(unit, numbers, several=count_numbers(raw) > 1)


def _label(style: SBLv2, unit: str, *, several: bool) -> str:
    if unit == "section":
        return "§§" if several else "§"
    name = f"{unit}s" if several else unit
    return rf"\bibstring{{{name}}}~" if style._scholar.has_term(unit) else ""


def headwords(style: SBLv2, raw: str) -> Text:
    """The headwords in a lexicon: s.v. “λόγος”. SBLHS §6.3.7, and SBL's rulings on such works."""
    entries = [quoted(style._scholar.tex(each)) for each in split(raw, ",") if each]
    label = style.term("subverbis" if len(entries) > 1 else "subverbo")
    return join("\u00a0", label, commas(*entries))


def place_alone(style: SBLv2, work: Entry, at: Locator) -> Text:
    """The place as it follows a volume, where a number needs no sign."""
    if at.raw[:1].isdecimal() and not (at.counts_pages or is_cited_by_page(work)):
        return with_dashes(style, at.raw, shortens=True)
    return usual_locator(style, work, replace(at, volume=""))


def place_in_volume(style: SBLv2, work: Entry, at: Locator, volume: Text = EMPTY) -> Text:
    """A place in a volume: "2:127" for a page, and "2.407" for any other unit. SBLHS §6.2.20."""
    volume = style._scholar.tex(at.volume) or volume
    if not volume:
        return usual_locator(style, work, at)
    place = place_alone(style, work, at)
    if at.counts_pages or is_cited_by_page(work) or not at.raw[:1].isdecimal():
        return in_volume(volume, place)
    return concat(volume, ".", place)


def with_cited_page(style: SBLv2, pages: Text, place: Text) -> Text:
    """The work's pages and the cited one, as in "311–43, here 314"."""
    return commas(pages, words(style.term("thiscite"), place)) if place else pages


def after_abbreviation(style: SBLv2, work: Entry, label: Text, at: Locator) -> Text:
    """An abbreviation with its place: "ANET, 319", but "BDF §151" and "ANF 3:63".

    These are SBL's rulings on text collections.
    """
    place = style.pages(work, replace(at, volume=""), style._scholar.tex(at.volume))
    is_paged = at.counts_pages or is_cited_by_page(work)
    is_series = work.type == "series" and not work.has("shorthand")
    is_close = at.volume or is_series or not is_paged or _NAMES_VOLUME.match(str(place))
    return with_place(label, place, " " if is_close else ", ")


def with_volume(at: Locator, *numbers: str) -> Locator:
    """The locator with a work's volume and its part, unless the role has named a volume."""
    return replace(at, volume=at.volume or ".".join(filter(None, numbers)))
