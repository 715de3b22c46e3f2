"""Places in an ancient text as an index has them: one by one, and in numerical order."""

from __future__ import annotations

import re
from collections.abc import Iterator

from sphinx_scholar.database.values.ranges import ROMAN, SEQUENS, roman_value

PlaceKey = tuple[tuple[int, int, str], ...]

_NUMBER = rf"(?:\d|(?<![\w.]){ROMAN})"
_RANGE_DASH = re.compile(rf"(?<=\w) ?[-–—] ?(?={_NUMBER}|[a-e]\b)")
#: Words after the last number that say something of the place, and are no part of it.
_REMARK = re.compile(
    rf"(?<=\S) [(\[].*|(?<=[\w.])(?!{SEQUENS}$)(?:, | (?=[a-zß-ÿ]{{2}}))(?!{ROMAN})\D*$"
)
#: What later numbers of a list leave out: the "2." of "2.3, 7".
_DIVISION = re.compile(r".*\d[.:](?=\d)")
_TOKEN = re.compile(rf"(\d{{1,9}})([a-z](?![^\W\d]))?|\b({ROMAN})|([^\W\d]+)")


def single_places(typed: str, dash: str, conjunction: str) -> Iterator[str]:
    """Split a locator into its places, of which "2.3-5, 7; 3.1 (at the end)" has three."""
    text = " ".join(typed.split())
    for piece in re.split(rf" ?; ?|,? (?:{re.escape(conjunction)}|&) (?=\d+[.:]\d)", text):
        if re.search(_NUMBER, piece):
            yield from _listed(_RANGE_DASH.sub(dash, _REMARK.sub("", piece)), conjunction)
        elif piece and " " not in piece:  # such as "praef."
            yield piece


def _listed(piece: str, conjunction: str) -> Iterator[str]:
    """Split a list such as "2.3, 7" into whole places: "2.3" and "2.7".

    A comma may also stand between book and section, as in "2, 65". So it parts only places that use
    a dot, a colon or a letter for that.
    """
    places = re.split(rf"(?:, |,? (?:{re.escape(conjunction)}|&) )(?=\d)", piece)
    if not re.search(r"\d(?:[.:]\d|[a-e])|\d[-–]\d+$", places[0]):
        places = re.split(rf",? (?:{re.escape(conjunction)}|&) (?=\d)", piece)
    division = ""
    for place in places:
        own = _DIVISION.match(place)
        yield place if own else division + place
        if own:
            division = _division_at_end(place)


def _division_at_end(place: str) -> str:
    start, *ends = re.split("[-–]", place)
    found = next(filter(None, map(_DIVISION.match, (*reversed(ends), start))), None)
    return found[0] if found else ""


def place_key(place: str) -> tuple[PlaceKey, PlaceKey]:
    """Return a key that sorts places by their start, and then by their end.

    A word comes before any number, and "lines" counts as "line".
    """
    start, *end = _RANGE_DASH.split(place, maxsplit=1)
    return _key(start), _key("".join(end))


def _key(text: str) -> PlaceKey:
    return tuple(
        (0, 0, word.casefold().removesuffix("s"))
        if word
        else (1, int(digits) if digits else roman_value(numeral), letter)
        for digits, letter, numeral, word in _TOKEN.findall(text)
    )
