"""Dates in a language's forms."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from sphinx_scholar.database.values.dates import Date, Day
from sphinx_scholar.text.rich import EMPTY, Part, Text, concat, words
from sphinx_scholar.text.tex.reader import read_tex

if TYPE_CHECKING:
    from sphinx_scholar.styles.standard import StandardStyle


def written_date(style: StandardStyle, date: Date, form: str) -> Text:
    rules = style._scholar
    if not date:
        return EMPTY
    date = date.years() if form == "year" else date
    start, end = date.start, date.end
    if not date.is_range:
        return words(date.literal_month, _day(style, start, form) if start else date.literal)
    first, last = (_day(style, day, form) if day else EMPTY for day in (start, end))
    if start and end and start.year <= 0 < end.year:
        last = words(last, _era(style, "annodomini", "commonera"))
    if form == "comp" and start and end and start.year == end.year and start.month:
        patterns = rules.locale.settings
        if start.month == end.month and start.day and end.day:
            days = concat(_filled(style, patterns["date_day"], start), rules.dash(), str(end.day))
            return _filled(style, patterns["date_full"], end, days)
        first = _filled(style, patterns["date_without_year"] if start.day else "<month>", start)
    return concat(first, "/" if form.startswith("iso") else rules.dash(), last)


def _day(style: StandardStyle, day: Day, form: str) -> Text:
    locale = style._scholar.locale
    if day.season:
        long = not style.option("dateabbrev")
        text = words(style.term(day.season, long=long), _year(style, day))
    elif day.month is None:
        text = _year(style, day)
    elif form in ("iso8601", "iso", "ymd"):
        text = _filled(style, "<year>-<mm>-<dd>" if day.day else "<year>-<mm>", day)
    elif form in ("short", "terse"):
        pattern = "date_numeric" if day.day else "date_numeric_month"
        text = _filled(style, locale.settings[pattern], day)
    else:
        text = _filled(style, locale.settings["date_full" if day.day else "date_month"], day)
    if day.circa and style.option("datecirca"):
        text = words(locale.term("circa"), text)
    return text + "?" if day.uncertain and style.option("dateuncertain") else text


def _year(style: StandardStyle, day: Day) -> Text:
    if day.year <= 0 and (era := _era(style, "beforechrist", "beforecommonera")):
        return words(str(1 - day.year), era)
    return concat(str(day.year).replace("-", "−"))


def _era(style: StandardStyle, christian: str, secular: str) -> Text:
    """Return the string for the era that `dateera` asks for, or none where years have a minus."""
    name = {"christian": christian, "secular": secular}.get(str(style.option("dateera")))
    return style._scholar.locale.term(name) if name else EMPTY


def _filled(style: StandardStyle, pattern: str, day: Day, days: Part = None) -> Text:
    locale = style._scholar.locale
    parts: dict[str, Part] = {
        "<year>": _year(style, day),
        "<month>": locale.month(day.month or 1, long=not style.option("dateabbrev")),
        "<day>": days or (read_tex(locale.settings["first_day"]) if day.day == 1 else str(day.day)),
        "<mm>": f"{day.month or 0:02}",
        "<dd>": f"{day.day or 0:02}",
    }
    return concat(*(parts.get(p) or read_tex(p) for p in re.split(r"(<\w+>)", pattern)))
