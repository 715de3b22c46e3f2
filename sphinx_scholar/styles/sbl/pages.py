"""The cited place, and how it joins the pages of the work."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.ranges import DASH, NUMERAL, count_numbers
from sphinx_scholar.engine.parsing.locators import LocatorParts
from sphinx_scholar.styles.handbook.pages import in_words
from sphinx_scholar.styles.standard.locators import with_loc_expanded, with_place, with_unit
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import Text, concat

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl import SBL

_PLACE = rf"(?:§+ ?)?{NUMERAL}(?:[: ~]+{NUMERAL})*+"
PLACES = lazy_pattern(rf"{_PLACE}(?:{DASH}(?:{_PLACE})?)?(?:\s*\\psqq?)?")
#: A section, or a number of several levels, which follows an abbreviation without a comma.
_SECTION = lazy_pattern(r"§|(?:\d[\w/]*|[IVXLC]+|[ivxlc]+)[.:]\s?[\d§IVXLC]")


def paginated(style: SBL, work: Entry, raw: str, reading: LocatorParts | None = None) -> Text:
    rules = style._scholar
    if not raw or raw.isdecimal():
        text = concat(raw)
    elif "\\loc" in raw:
        text = with_loc_expanded(style, rules.tex(raw))
    elif "{" in raw:
        text = in_words(style, raw)
    else:
        pieces = re.split(r"((?<!\\)[,;]\s*)", raw)
        text = concat(
            *(rules.numbers(p) if PLACES.fullmatch(p) else in_words(style, p) for p in pieces)
        )
    if work.has("eid") and not work.has("pages") and (count := count_numbers(raw)):
        # Here the unit is named as in biblatex: "§ 5", and not the Handbook's "§5".
        unit = work.pagination
        return with_unit(style, unit, text, several=count > 1)
    return text


def after_abbreviation(abbreviation: Text, place: Text) -> Text:
    """An abbreviation with its place: "BDAG, 35", but "BDF §441" and "HALOT 2:223"."""
    close = _SECTION.match(str(place)) or str(abbreviation).endswith(".")
    return with_place(abbreviation, place, " " if close else ", ")
