"""The facts of a work, each with a copy of the work in which only that fact is another.

A style prints a fact if it prints that copy differently. This holds for any style, so none has to
list its fields.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from sphinx_scholar.database.bib.parsing import Field
from sphinx_scholar.database.csl.parsed import DateParts, NameParts, Parsed
from sphinx_scholar.database.csl.variables import variable_named
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import (
    ADDRESS_FIELDS,
    DATE_PREFIXES,
    LINK_FIELDS,
    LIST_FIELDS,
    NAME_FIELDS,
    SPARE_REMARK,
    SPARE_VARIABLE,
)
from sphinx_scholar.database.values.dates import Date, Day, iso_date, month_number
from sphinx_scholar.database.values.names import means_others, split_list
from sphinx_scholar.text.tex.reader import read_tex

#: These do their work without printing. `extra` is a copy of a note, whose lines are facts apart.
_SILENT = (LINK_FIELDS - {"related", "xref"}) | frozenset(
    "options relatedoptions presort sortkey sortname sortshorthand sorttitle sortyear extra".split()
)
_DATES = {f"{prefix}date": prefix for prefix in DATE_PREFIXES}
_OTHER = "Zq"
_SEASON = "the season of"


class Fact(NamedTuple):
    #: The name of a field, or of a variable where the style reads an item's variables.
    name: str
    #: As the file has it. Two facts with the same value are one.
    value: object
    varied: Callable[[], Entry]
    #: Words by which it can be found in what is printed, if it has any.
    words: str = ""
    #: For what is only a part of the field: "the day of".
    part: str = ""


def facts_of(work: Entry, *, as_variables: bool) -> Iterator[Fact]:
    """Yield a work's facts: a whole field before its parts, and a month before its day."""
    if as_variables and work.item:
        yield from _variables(work)
    for name, found in work.fields.items():
        is_variable = as_variables and work.item and found.variable
        if name not in _SILENT and not is_variable and not _repeats_date(work, name):
            yield from _field(work, name, found)


def _repeats_date(work: Entry, name: str) -> bool:
    """Return whether a field is a `year` or `month` that only repeats the `date` beside it."""
    found = re.fullmatch("(.*)(year|month|day)", name)
    if not (found and work.has(f"{found[1]}date") and (start := work.date(found[1]).start)):
        return False
    written = work.raw(name)
    return str(month_number(written) or written) == str(getattr(start, found[2]))


def _field(work: Entry, name: str, found: Field) -> Iterator[Fact]:
    def fact(raw: str, words: str = "", part: str = "") -> Fact:
        varied = partial(_with_field, work, found, found._replace(raw=raw, lines=""))
        return Fact(name, (found.raw, part), varied, words, part)

    raw, is_spare = found.raw, name.startswith((SPARE_VARIABLE, SPARE_REMARK))
    if name in ("related", "xref"):
        if work.related if name == "related" else work.parent:
            link = {"related": ()} if name == "related" else {"parent": None}
            yield Fact(name, raw, partial(replace, work, **link))
    elif name in NAME_FIELDS or (is_spare and variable_named(found.variable).is_name):
        first = work.names(name).people[:1]
        yield fact(f"{_OTHER} and {raw}", str(first[0].family) if first else "")
    elif name in _DATES and (date := work.date(_DATES[name])).start:
        for part, other in _other_dates(date):
            yield fact(iso_date(other), "" if part else str(date.start.year), part)
    elif name in ADDRESS_FIELDS:
        yield fact(raw + _OTHER, work.address(name))
    elif name.endswith("month") and found.variable:
        yield fact(_other_text(raw), _plain(work, raw), _SEASON)
    elif name.endswith(("month", "day")) and (month_number(raw) or raw.isdecimal()):
        yield fact("2" if month_number(raw) == 1 else "1")
    elif name.endswith("year") and raw.isdecimal() and len(raw) < 5:
        yield fact(str(int(raw) ^ 1), raw)  # the year before or after
    else:
        items = split_list(raw) if name in LIST_FIELDS else [raw]
        yield fact(_other_text(raw), _plain(work, items[0]) if items else "")
        if items[1:] and not means_others(items[-1]):
            yield fact(raw + _OTHER, _plain(work, items[-1]), "the later items of")


def _plain(work: Entry, raw: str) -> str:
    """Return TeX as plain text, without reporting faults in a field that may never print."""
    return str(read_tex(raw, work.macros))


def _other_text(text: str) -> str:
    """Return a text that differs from this one, but is still a number if this is."""
    return f"1{text}" if text[:1].isdigit() else f"{_OTHER}{text}"


def _with_field(work: Entry, old: Field, new: Field) -> Entry:
    """Replace a field in a work and in its parents, from which a style may inherit it anew."""
    fields = {name: new if each[:3] == old[:3] else each for name, each in work.fields.items()}
    return replace(work, fields=fields, parent=work.parent and _with_field(work.parent, old, new))


def _other_dates(date: Date) -> Iterator[tuple[str, Date]]:
    """Yield the words for each part of a date, with a date that differs in that part."""
    start, end = date.start or Day(1), date.end
    yield "", replace(date, start=replace(start, year=start.year - 1))
    if end and end.year != start.year:
        yield "the end of", replace(date, end=replace(end, year=end.year + 1))
    if start.month or start.season:
        month = (start.month or 0) % 12 + 1
        part = _SEASON if start.season else "the month of"
        yield part, replace(date, start=replace(start, month=month, season=""))
    if start.day:
        yield "the day of", replace(date, start=replace(start, day=start.day % 28 + 1))


def _variables(work: Entry) -> Iterator[Fact]:
    assert work.item
    for name, value in work.item.variables.items():
        varied = partial(_with_variable, work, name)
        if isinstance(value, str):
            yield Fact(name, value, partial(varied, _other_text(value)), value)
        elif not isinstance(value, DateParts):
            yield Fact(name, value, partial(varied, (NameParts(_OTHER), *value)), value[0].family)
        elif value.literal:
            yield Fact(name, value, partial(varied, DateParts(literal=_OTHER)), value.literal)
        else:
            others = {part: value._replace(date=date) for part, date in _other_dates(value.date)}
            if value.season:
                others[_SEASON] = value._replace(season=_OTHER)
            for part, other in others.items():
                yield Fact(name, (value, part), partial(varied, other), "", part)


def _with_variable(work: Entry, name: str, value: Parsed) -> Entry:
    assert work.item
    return replace(work, item=replace(work.item, variables={**work.item.variables, name: value}))
