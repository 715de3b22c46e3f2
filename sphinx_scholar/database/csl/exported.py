"""An item of CSL-JSON as a CSL style reads it: as it is, but for Zotero's habits."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator, Mapping
from dataclasses import replace
from typing import Any

from sphinx_scholar.database.csl.items import words_in
from sphinx_scholar.database.csl.markup import rich_text
from sphinx_scholar.database.csl.values import (
    People,
    Person,
    Value,
    Variables,
    is_small,
    spaced_particle,
    without_particle,
)
from sphinx_scholar.database.csl.variables import TYPES, VARIABLES, csl_name
from sphinx_scholar.database.dates import (
    NO_DATE,
    SEASON_NAMES,
    SEASONS,
    Date,
    Day,
    month_number,
    parse_date,
)
from sphinx_scholar.database.remarks import DELIBERATE
from sphinx_scholar.text.rich import EMPTY, Text, concat

_LINE = re.compile(r"([A-Za-z][A-Za-z_ -]{1,30}): *(\S.*)")
_BRACED = re.compile(r"\{:([\w-]{2,30}): *([^{}\n]+)\}")
_NUMBERED_SEASONS = {str(number - 20): name for number, name in SEASONS.items()}
_ROUGHLY = re.compile(r"(?i)(?:ca?\.|circa) *")
_IN_WORDS = re.compile(r"(?:(\d\d?)\.? )?([A-Za-z]{3,9})\.?(?: (\d\d?),?)?(?: (\d{3,4}))?")
_ADDRESSES = ("URL", "DOI")


def exported_variables(item: Mapping[str, Any], wanted: Container[str]) -> Variables:
    """A type or a date in the note wins, and any other variable there only fills a gap."""
    given = {csl_name(name): value for name, value in reversed([*item.items()]) if value != ""}
    noted, rest = noted_variables(words_in(given.get("note")))
    given["note"] = rest
    for name, value in noted.items():
        if name == "type" or _is_date(name) or not given.get(name):
            given[name] = value
    values = ((name, value_of(name, raw)) for name, raw in given.items() if name in wanted)
    return Variables(words_in(given.get("type")), {name: value for name, value in values if value})


def noted_variables(note: str) -> tuple[dict[str, Any], str]:
    """The variables in Zotero's field Extra, and what remains of it."""
    found: dict[str, Any] = {}
    rest = []
    for line in _BRACED.sub(r"\n\1: \2\n", note).splitlines():
        label, value = m.groups() if (m := _LINE.fullmatch(line.strip())) else ("", "")
        name, plain = csl_name(label), label.lower().replace(" ", "-")
        if (" " not in label and (label.islower() or label.isupper())) or plain in DELIBERATE:
            if _is_name(name):
                family, divided, given = value.partition("||")
                person = {"family": family, "given": given} if divided else {"literal": value}
                found.setdefault(name, []).append(person)
            elif name != "type" or value in TYPES:
                found.setdefault(name, value)
        else:
            rest.append(line)
    return found, " ".join(rest)


def _is_name(name: str) -> bool:
    return name in VARIABLES and VARIABLES[name].is_name


def _is_date(name: str) -> bool:
    return name in VARIABLES and VARIABLES[name].is_date


def value_of(name: str, raw: object) -> Value:
    """What has the wrong shape prints as its words. `draft_of` has reported it."""
    if _is_name(name):
        listed = raw if isinstance(raw, list) else [raw]
        return People(tuple(person for person in map(_person, listed) if person.family))
    if _is_date(name):
        return _date(raw)
    is_list = isinstance(raw, list) and all(isinstance(each, str) for each in raw)
    text = _line(", ".join(raw) if isinstance(raw, list) and is_list else raw)
    return concat(text) if name in _ADDRESSES else rich_text(text)


def _line(raw: object) -> str:
    return re.sub("[ \n\r\t]+", " ", words_in(raw))


def _person(raw: object) -> Person:
    if not isinstance(raw, dict):
        return Person(rich_text(_line(raw)))
    family, given, literal, dropping, particle, suffix = (
        _line(raw.get(part))
        for part in "family given literal dropping-particle non-dropping-particle suffix".split()
    )
    if literal or not (family and given):
        whole = literal or spaced_particle(particle) + (family or given) or _line(raw)
        return Person(rich_text(whole), suffix="" if literal else suffix)
    is_whole = len(family) > 2 and family[0] == family[-1] == '"'
    surname = rich_text(family[1:-1] if is_whole else family)
    has_comma = raw.get("comma-suffix") in (True, "true")
    if not (dropping or particle or suffix or raw.get("parse-names") in (False, "false")):
        particle, surname = ("", surname) if is_whole else without_particle(surname)
        before, _, after = given.partition(",")
        if after and not is_small(after.strip()):  # "Jr.", but not "abbé d’"
            given, suffix, has_comma = before.strip(), after.lstrip("! "), after.startswith("!")
        given, dropping = _without_dropping(given)
    return Person(
        family=surname,
        given=rich_text(given),
        dropping=dropping.replace("'", "’"),
        particle=spaced_particle(particle.replace("'", "’")),
        suffix=suffix,
        has_comma_before_suffix=has_comma,
        is_family_first=raw.get("static-ordering") in (True, "true"),
    )


def _without_dropping(given: str) -> tuple[str, str]:
    words = given.split(" ")
    count = len(words)
    while count > 1 and is_small(words[count - 1].lstrip("'")) and words[count - 1].islower():
        count -= 1
    return " ".join(words[:count]), " ".join(words[count:])


def _date(raw: object) -> Date:
    if not isinstance(raw, dict):
        return _written_date(_line(raw))
    parts = raw.get("date-parts")
    days = [_day(each) for each in parts[:2]] if isinstance(parts, list) else []
    if literal := _line(raw.get("literal")):
        return Date(literal=rich_text(literal))
    if not (days and (start := days[0])):
        written = _line(raw.get("raw") or parts)
        return _written_date(written) if written.strip("0 ") else NO_DATE
    season = "" if start.month or start.season else _line(raw.get("season"))
    named = _NUMBERED_SEASONS.get(season, "")
    start = replace(start, season=named or start.season, circa=bool(raw.get("circa")))
    is_range = len(days) > 1 and days[1] != days[0]
    month: Text = EMPTY if named else concat(season)
    return Date(start, days[1] if is_range else None, is_range, literal_month=month)


def _day(parts: object) -> Day | None:
    texts = [_line(part) or "0" for part in parts[:3]] if isinstance(parts, list) else []
    if not all(re.fullmatch("-?[0-9]{1,5}", text) for text in texts):
        return None
    year, month, day = [*map(int, texts), 0, 0, 0][:3]
    if not year:
        return None
    year += year < 0  # CSL has no year 0
    if 13 <= month <= 24:
        return Day(year, season=SEASONS[21 + (month - 13) % 4])
    return Day(year, month, day if day > 0 else None) if 1 <= month <= 12 else Day(year)


def _written_date(written: str) -> Date:
    """In ISO 8601, or in English words. Any other prints as it is."""
    if not written:
        return NO_DATE
    roughly = _ROUGHLY.match(written)
    rest = written[roughly.end() :] if roughly else written
    date = parse_date(rest) or _in_words(rest)
    if date is None or date.start is None:
        return Date(literal=rich_text(written))
    start, end = (d and replace(d, year=d.year + (d.year < 0)) for d in (date.start, date.end))
    assert start
    return replace(date, start=replace(start, circa=start.circa or bool(roughly)), end=end)


def _in_words(written: str) -> Date | None:
    days = list(_days_in_words(re.split(" ?[-–] ?", written)[:3]))
    if None in days or len(days) > 2:
        return None
    return Date(days[-1], days[0], is_range=True) if days[1:] else Date(days[0])


def _days_in_words(ends: list[str]) -> Iterator[Day | None]:
    """The last first, since in "May–June 2005" it has the year of both."""
    year = ""
    for end in reversed(ends):
        found = _IN_WORDS.fullmatch(end)
        year = (found and found[4]) or year
        if not (found and year):
            yield None
        elif month := month_number(found[2]):
            yield Day(int(year), month, int(found[1] or found[3] or 0) or None)
        else:
            season = SEASON_NAMES.get(found[2].lower())
            yield Day(int(year), season=season) if season else None
