"""A locator as an index has it: its places one by one, each of them whole."""

from __future__ import annotations

import re
from collections.abc import Iterator

from sphinx_scholar.database.values.ranges import ROMAN, SEQUENS
from sphinx_scholar.engine.parsing.places import DOUBLE_PART, EDITION_PAGE, NUMBER, with_dashes
from sphinx_scholar.text.patterns import lazy_pattern

#: Words after the last number that say something of the place, and are no part of it.
_REMARK = lazy_pattern(
    rf"(?<=\S) [(\[].*|(?<=[\w.])(?!{SEQUENS}$)(?:, | (?=[a-zß-ÿ]{{2}}))"
    rf"(?!{ROMAN}|{EDITION_PAGE}|(?:co|corp|resp|s\. ?c|pr|prol)\.?$)\D*$"
)
#: What later numbers of a list leave out: the "2." of "2.3, 7".
_DIVISION = lazy_pattern(r".*\d[.:](?=\d)")
#: A page and column of Stephanus or Bekker, with a line after it or not.
_COLUMN = lazy_pattern(r"(\d+)([a-e])(?![^\W\d])(\d*)")


def single_places(typed: str, dash: str, conjunction: str) -> Iterator[str]:
    """Split a locator into its places, of which "2.3-5, 7; 3.1 (at the end)" has three."""
    text, both = " ".join(typed.split()), rf",? (?:{re.escape(conjunction)}|&) "
    between = rf" ?; ?|{both}(?=\d+[.:]\d)|(?:, |{both})(?={EDITION_PAGE})"
    for piece in re.split(between, text):
        if re.search(NUMBER, piece) or DOUBLE_PART.match(piece):
            yield from _listed(with_dashes(_REMARK.sub("", piece), dash), both)
        elif piece and " " not in piece:  # such as "praef."
            yield piece


def _listed(piece: str, both: str) -> Iterator[str]:
    """Split a list such as "2.3, 7" into whole places: "2.3" and "2.7".

    A comma may also stand between book and section, as in "2, 65". So it parts only places that use
    a dot, a colon or a letter for that. "1.7, 1098a16" is one place, counted in two ways.
    """
    places = re.split(rf"(?:, |{both})(?=\d)", piece)
    is_twofold = (
        places[1:] and not _COLUMN.search(places[0]) and re.match(r"\d{3,}[a-e]", places[1])
    )
    if is_twofold:
        places[:2] = [", ".join(places[:2])]
    elif not re.search(r"\d(?:[.:]\d|[a-e]\b|[a-e]\d)|\d[-–]\d+$|^[AB] ?\d+$", places[0]):
        places = re.split(rf"{both}(?=\d)", piece)
    before = ""
    for place in places:
        yield (before := _left_out(before, place) + place)


def _left_out(before: str, place: str) -> str:
    """Return what a place in a list takes from the one before it."""
    if _DIVISION.match(place):
        return ""
    if edition := re.fullmatch(r"([AB] ?)[^/=]*", before):
        return edition[1]
    if columns := _COLUMN.findall(before):
        page, column, line = columns[-1]
        if line and re.fullmatch(r"\d\d?(?:[-–]\d+)?", place):
            return str(page + (re.findall(r"[-–]([a-e])\d+$", before) or [column])[0])
        if len(page) > 2 and _COLUMN.match(place):
            return ""
    start, *ends = re.split("[-–]", before)
    found = next(filter(None, map(_DIVISION.match, (*reversed(ends), start))), None)
    return found[0] if found else ""
