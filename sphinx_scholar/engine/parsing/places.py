"""Places in a work that has its own way of counting, as Plato's, Aquinas's and Kant's have."""

from __future__ import annotations

import re

from sphinx_scholar.database.values.ranges import ROMAN
from sphinx_scholar.text.patterns import lazy_pattern

#: A part of the Summa that is itself divided: "I-II", "Ia IIae", "2a2ae". Its hyphen is no range.
DOUBLE_PART = lazy_pattern(
    r"(?<![\w.])(?:(II?)(?:[aª]? ?[-–/] ?|[aª] ?| )II(?:ae|æ)?|([12])[aª][-– ]?2(?:ae|æ))(?!\w)"
)
#: A page of a first or a second edition: "A189", "B xvi".
EDITION_PAGE = r"(?<![^\W\d])[AB] ?(?:\d+|[ivxl]+\b|[IVXL]+\b)"
NUMBER = rf"(?:\d|(?<![\w.]){ROMAN}|{EDITION_PAGE})"
RANGE_DASH = lazy_pattern(rf"(?<=\w) ?(?:-{{1,3}}|[–—]) ?(?={NUMBER}|[a-eA-E](?:\b|\d))")
_LABEL = lazy_pattern(r"(?![IVXLC]+\.|[AB] )[^\W\d]+(?:\.\s?|\s)\S")


def with_dashes(place: str, dash: str) -> str:
    """Return a place with the dash of its ranges, as in "I-II, q. 90–94"."""
    part = DOUBLE_PART.match(place)
    end = part.end() if part and place[part.end() :].strip() else 0
    return place[:end] + RANGE_DASH.sub(dash, place[end:])


def is_labelled(place: str) -> bool:
    """Return whether a place starts with a word, as "p. 5" does and "II 3" does not."""
    return bool(_LABEL.match(place)) and not re.match(rf"{ROMAN}|I+[aª]|[AB][ivxl]+\b", place)
