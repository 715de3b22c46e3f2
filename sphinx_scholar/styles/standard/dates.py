"""Dates in a language's forms."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.dates import Date, Day
from sphinx_scholar.engine.styling.options import Option
from sphinx_scholar.styles.standard.names import NameBlocks
from sphinx_scholar.text.rich import EMPTY, Part, Text, concat, words
from sphinx_scholar.text.tex.reader import read_tex

DATE_FORMS = ("comp", "long", "short", "terse", "year", "iso8601", "iso", "ymd")


class DateBlocks(NameBlocks):
    options: ClassVar[Sequence[Option]] = (
        Option("date", "comp", "Form of dates; comp shortens ranges.", DATE_FORMS),
        Option("urldate", "short", "Form of access dates.", DATE_FORMS),
        Option("dateabbrev", True, "Abbreviate the names of months."),
        Option("datecirca", True, "Print “ca.” for a date marked with ~."),
        Option("dateuncertain", True, "Print “?” for a date marked with ?."),
        Option("dateera", "secular", "Years before 1: BCE, BC, or with a minus sign.",
               ("secular", "christian", "astronomical")),
        Option("rangedash", "", "The dash in page and date ranges, if not the language's."),
    )  # fmt: skip

    def dash(self) -> Text:
        return read_tex(str(self.option("rangedash")) or self.locale.settings["range_dash"])

    def date(self, work: Entry, prefix: str = "") -> Text:
        """The work's date, or with a prefix its `origdate` and the like."""
        form = f"{prefix}date" if f"{prefix}date" in self.declared else "date"
        return self.written_date(work.date(prefix), str(self.option(form, work)))

    def year(self, work: Entry) -> Text:
        """The year or years of publication."""
        return self.written_date(work.date(), "year")

    def written_date(self, date: Date, form: str) -> Text:
        if not date:
            return EMPTY
        date = date.years() if form == "year" else date
        start, end = date.start, date.end
        if not date.is_range:
            return words(date.literal_month, self._day(start, form) if start else date.literal)
        first, last = (self._day(day, form) if day else EMPTY for day in (start, end))
        if start and end and start.year <= 0 < end.year:
            last = words(last, self._era("annodomini", "commonera"))
        if form == "comp" and start and end and start.year == end.year and start.month:
            patterns = self.locale.settings
            if start.month == end.month and start.day and end.day:
                days = concat(self._filled(patterns["date_day"], start), self.dash(), str(end.day))
                return self._filled(patterns["date_full"], end, days)
            first = self._filled(patterns["date_without_year"] if start.day else "<month>", start)
        return concat(first, "/" if form.startswith("iso") else self.dash(), last)

    def _day(self, day: Day, form: str) -> Text:
        if day.season:
            long = not self.option("dateabbrev")
            text = words(self.term(day.season, long=long), self._year(day))
        elif day.month is None:
            text = self._year(day)
        elif form in ("iso8601", "iso", "ymd"):
            text = self._filled("<year>-<mm>-<dd>" if day.day else "<year>-<mm>", day)
        elif form in ("short", "terse"):
            pattern = "date_numeric" if day.day else "date_numeric_month"
            text = self._filled(self.locale.settings[pattern], day)
        else:
            text = self._filled(self.locale.settings["date_full" if day.day else "date_month"], day)
        if day.circa and self.option("datecirca"):
            text = words(self.locale.term("circa"), text)
        return text + "?" if day.uncertain and self.option("dateuncertain") else text

    def _year(self, day: Day) -> Text:
        if day.year <= 0 and (era := self._era("beforechrist", "beforecommonera")):
            return words(str(1 - day.year), era)
        return concat(str(day.year).replace("-", "−"))

    def _era(self, christian: str, secular: str) -> Text:
        """One of the two strings, or nothing where years have a minus sign instead."""
        name = {"christian": christian, "secular": secular}.get(str(self.option("dateera")))
        return self.locale.term(name) if name else EMPTY

    def _filled(self, pattern: str, day: Day, days: Part = None) -> Text:
        parts: dict[str, Part] = {
            "<year>": self._year(day),
            "<month>": self.locale.month(day.month or 1, long=not self.option("dateabbrev")),
            "<day>": days
            or (read_tex(self.locale.settings["first_day"]) if day.day == 1 else str(day.day)),
            "<mm>": f"{day.month or 0:02}",
            "<dd>": f"{day.day or 0:02}",
        }
        return concat(*(parts.get(p) or read_tex(p) for p in re.split(r"(<\w+>)", pattern)))
