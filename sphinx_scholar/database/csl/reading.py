"""Parsing a variable's value, whether an item or Zotero's field Extra gives it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any, TypeAlias

from sphinx_scholar.database.csl.parsed import DateParts, NameParts, Parsed
from sphinx_scholar.database.csl.values import is_small, particle_length
from sphinx_scholar.database.csl.variables import variable_named
from sphinx_scholar.database.values.dates import (
    SEASON_NAMES,
    SEASONS,
    Date,
    Day,
    month_number,
    parse_date,
    two_years,
)
from sphinx_scholar.text.characters import without_controls
from sphinx_scholar.text.patterns import lazy_pattern

#: Is told that a value has the wrong shape, and how to write it.
Complain: TypeAlias = Callable[[str], None]

_NUMBERED_SEASONS = {str(number - 20): name for number, name in SEASONS.items()}
_ROUGHLY = lazy_pattern(r"(?i)(?:ca?\.|circa) *")
_IN_WORDS = lazy_pattern(r"(?:(\d\d?)\.? )?([A-Za-z]{3,9})\.?(?: (\d\d?),?)?(?: (\d{3,4}))?")
_NAME_PARTS = "family given literal dropping-particle non-dropping-particle suffix".split()
_SURROGATE = lazy_pattern("[\ud800-\udfff]")
_NO_NAMES = 'these are no names, so printed as one; write [{"family": "Dodd", "given": "C. H."}]'
_NO_DATE = 'not a date, so it may print wrongly; write {"date-parts": [[1998, 3, 25]]}'


def read_value(variable: str, raw: object, complain: Complain = lambda message: None) -> Parsed:
    """Parse a value. One of the wrong shape is read as far as it can be, or else as its words."""
    kind = variable_named(variable)
    if kind.is_name:
        listed = raw if isinstance(raw, list) else [raw] if raw else []
        people = (_person(each, complain) for each in listed)
        return tuple(person for person in people if person.family)
    if kind.is_date:
        return _date(raw, complain)
    if isinstance(raw, list) and all(isinstance(each, str) for each in raw):
        raw = ", ".join(raw)  # as Crossref gives an ISSN
    if isinstance(raw, dict | list | bool):
        complain("this is no text; put it in quotation marks")
    return _line(raw)


def words_in(value: object) -> str:
    """Return all the text in a value of any shape."""
    if isinstance(value, dict | list):
        parts = value.values() if isinstance(value, dict) else value
        return " ".join(filter(None, map(words_in, parts)))
    if value is None or isinstance(value, bool):
        return ""
    text = without_controls(str(value)).strip()
    return text if text.isascii() else unicodedata.normalize("NFC", _SURROGATE.sub("\ufffd", text))


def _line(raw: object) -> str:
    return "" if raw is None else re.sub("[ \n\r\t]+", " ", words_in(raw))


def _is_true(value: object) -> bool:
    return value in (True, "true", "1")


def _person(raw: object, complain: Complain) -> NameParts:
    if not isinstance(raw, dict):
        complain(_NO_NAMES)
        return NameParts(_line(raw))
    family, given, literal, dropping, particle, suffix = (_line(raw.get(p)) for p in _NAME_PARTS)
    is_nested = any(isinstance(raw.get(part), dict | list) for part in _NAME_PARTS)
    if is_nested or (not (family or given or literal) and words_in(raw)):
        complain(_NO_NAMES)
    if literal or not (family or given):
        return NameParts(literal or _line(raw))
    # Quotation marks keep Zotero from finding a particle.
    is_whole = len(family) > 2 and family[0] == family[-1] == '"'
    family = family[1:-1] if is_whole else family
    if not (family and given):
        return NameParts(family or given, dropping=dropping, particle=particle, suffix=suffix)
    has_comma = _is_true(raw.get("comma-suffix"))
    if not (dropping or particle or suffix or raw.get("parse-names") in (False, "false")):
        length = 0 if is_whole else particle_length(family)
        particle, family = family[:length], family[length:]
        before, _, after = given.partition(",")
        if after and not is_small(after.strip()):  # "Jr.", but not "abbé d’"
            given, suffix, has_comma = before.strip(), after.lstrip("! "), after.startswith("!")
        given, dropping = _without_dropping(given)
    return NameParts(
        family=family,
        given=given,
        dropping=dropping,
        particle=particle,
        suffix=suffix,
        has_comma_before_suffix=has_comma,
        is_family_first=_is_true(raw.get("static-ordering")),
    )


def _without_dropping(given: str) -> tuple[str, str]:
    words = given.split(" ")
    count = len(words)
    while count > 1 and is_small(words[count - 1]) and words[count - 1].islower():
        count -= 1
    return " ".join(words[:count]), " ".join(words[count:])


def _date(raw: object, complain: Complain) -> DateParts:
    if not isinstance(raw, dict):
        if isinstance(raw, list | bool):
            complain(_NO_DATE)
        return _written_date(_line(raw))
    if literal := _line(raw.get("literal")):
        return DateParts(literal=literal)
    parts = raw.get("date-parts")
    days = [_day(each, complain) for each in parts[:2]] if isinstance(parts, list) else []
    if parts and not (isinstance(parts, list) and len(parts) <= 2):
        complain(_NO_DATE)
    if days and (start := days[0]):
        is_range = len(days) > 1 and days[1] != start
        return _with_season(Date(start, days[1] if is_range else None, is_range), raw)
    if not (written := _line(raw.get("raw") or parts)).strip("0 "):
        if parts is None and (written := _line(raw)):
            complain(_NO_DATE)
            return DateParts(literal=written)
        return DateParts()
    return _written_date(written)


def _with_season(date: Date, raw: Mapping[str, Any]) -> DateParts:
    start = date.start
    assert start
    season = "" if start.month or start.season else _line(raw.get("season"))
    named = _NUMBERED_SEASONS.get(season, "")
    is_rough = raw.get("circa") not in (None, False, "", "false", "0")
    start = replace(start, season=named or start.season, circa=is_rough)
    return DateParts(replace(date, start=start), season="" if named else season)


def _day(parts: object, complain: Complain) -> Day | None:
    texts = [_line(part) or "0" for part in parts] if isinstance(parts, list) else ["?"]
    if not all(re.fullmatch("-?[0-9]{1,5}", text) for text in texts[:3]):
        complain(_NO_DATE)
        return None
    year, month, day = [*map(int, texts[:3]), 0, 0, 0][:3]
    if len(texts) > 3 or not (0 <= month <= 24 and 0 <= day <= 31):
        complain(_NO_DATE)
    if not year:
        return None
    year = _astronomical(year)
    if 13 <= month <= 24:
        return Day(year, season=SEASONS[21 + (month - 13) % 4])
    return Day(year, month, day if 0 < day <= 31 else None) if 1 <= month <= 12 else Day(year)


def _astronomical(year: int) -> int:
    """CSL has no year 0, so its year -1 is our year 0."""
    return year + 1 if year < 0 else year


def _written_date(written: str) -> DateParts:
    """Parse a date in ISO 8601 or in English words. Any other prints as it is."""
    roughly = _ROUGHLY.match(written)
    rest = written[roughly.end() :] if roughly else written
    date = parse_date(rest) or _in_words(rest)
    if date is None or date.start is None:
        return DateParts(literal=written)
    start, end = (d and replace(d, year=_astronomical(d.year)) for d in (date.start, date.end))
    assert start
    start = replace(start, circa=start.circa or bool(roughly))
    ambiguous = written if two_years(written) else ""
    return DateParts(replace(date, start=start, end=end), ambiguous=ambiguous)


def _in_words(written: str) -> Date | None:
    days = list(_days_in_words(re.split(" ?[-–] ?", written)[:3]))
    if None in days or len(days) > 2:
        return None
    return Date(days[-1], days[0], is_range=True) if days[1:] else Date(days[0])


def _days_in_words(ends: list[str]) -> Iterator[Day | None]:
    """Parse the ends of a range, the last first, which in "May–June 2005" has both years."""
    year = ""
    for end in reversed(ends):
        found = _IN_WORDS.fullmatch(end)
        year = (found and found[4]) or year
        if not (found and year) or (day := int(found[1] or found[3] or 0)) > 31:
            yield None
        elif month := month_number(found[2]):
            yield Day(int(year), month, day or None)
        else:
            season = SEASON_NAMES.get(found[2].lower())
            yield Day(int(year), season=season) if season else None
