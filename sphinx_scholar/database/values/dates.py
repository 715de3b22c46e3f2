"""Dates and date ranges, as biblatex allows them."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from sphinx_scholar.locales import MONTHS
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import EMPTY, Text

SEASONS = {21: "spring", 22: "summer", 23: "autumn", 24: "winter"}

SEASON_NAMES = {name: name for name in SEASONS.values()} | {"fall": "autumn"}
_SEASON_NUMBERS = {name: number for number, name in SEASONS.items()}
_DAY = lazy_pattern(
    r"(?P<year>-?\d{1,4}|\d\d[\dX]X)(?:-(?P<month>\d\d?|XX)(?:-(?P<day>\d\d?|XX))?)?"
    r"(?:[T ]\d\d:\d\d[\d:.+Z-]*)?(?P<doubt>[~?%]?)"
)


@dataclass(frozen=True)
class Day:
    """A date to whatever precision is known. Years are astronomical: 0 is 1 BCE."""

    year: int
    month: int | None = None
    day: int | None = None
    season: str = ""
    circa: bool = False
    uncertain: bool = False


@dataclass(frozen=True)
class Date:
    """A day or a range; an open end is `None`. What is no date, such as "s.d.", is `literal`."""

    start: Day | None = None
    end: Day | None = None
    is_range: bool = False
    literal: Text = EMPTY
    literal_month: Text = EMPTY

    def __bool__(self) -> bool:
        return bool(self.start or self.end or self.literal)

    @property
    def has_month(self) -> bool:
        return bool(self.literal_month or (self.start and (self.start.month or self.start.season)))

    @property
    def first_year(self) -> int | None:
        """The first year, also where it stands among words, as in "[ca. 1781]"."""
        if day := self.start or self.end:
            return day.year
        found = re.search(r"(?<!\d)\d{3,4}(?!\d)", str(self.literal))
        return int(found[0]) if found else None

    def years(self) -> Date:
        """Return the date without its months and days."""
        start, end = (
            day and replace(day, month=None, day=None, season="") for day in (self.start, self.end)
        )
        if start and end and start.year == end.year:
            return Date(start)
        return Date(start, end, self.is_range, self.literal)


NO_DATE = Date()


def parse_date(raw: str) -> Date | None:
    """Parse an ISO 8601-2 date or range, or return `None`. `--` may stand for the slash."""
    if raw.isascii() and raw.isdigit() and len(raw) <= 4:
        return Date(Day(int(raw)))
    ends = [end.strip() for end in re.split(r"/|--|–|(?<=^\d{4})-(?=\d{4}$)", raw)]
    days = [None if end in ("", "..") else _day(end) for end in ends[:3]]
    given = [end for end in ends if end not in ("", "..")]
    if len(ends) > 2 or not given or len(given) != sum(day is not None for day in days):
        return None
    if len(ends) == 2:
        start, end = days
        if start and end and len(ends[1]) < 3 and start.year > 999:  # 1999/00
            unit = 10 ** len(ends[1])
            end = Day(start.year + (end.year - start.year) % unit)
        return Date(start, end, is_range=True)
    if "X" in raw[:4]:
        return Date(days[0], _day(raw[:4].replace("X", "9")), is_range=True)
    return Date(days[0])


def _day(raw: str) -> Day | None:
    match = _DAY.fullmatch(raw)
    if match is None:
        return None
    month, day = (
        int(part) if part and part != "XX" else None for part in match.group("month", "day")
    )
    season = SEASONS.get(month or 0, "")
    if (month is not None and not season and not 1 <= month <= 12) or not 1 <= (day or 1) <= 31:
        return None
    if season or not month:
        month = day = None
    year, doubt = int(match["year"].replace("X", "0")), match["doubt"]
    return Day(year, month, day or None, season, doubt in ("~", "%"), doubt in ("?", "%"))


def iso_date(date: Date) -> str:
    """Write a date so that `parse_date` reads it back. The end of an open range is empty."""
    days = (date.start, date.end) if date.is_range else (date.start,)
    return "/".join(_iso_day(day) if day else "" for day in days)


def _iso_day(day: Day) -> str:
    month = day.month or _SEASON_NUMBERS.get(day.season)
    # "XX" says that 1905-06 is a month, and not two years.
    written = f"{day.year:04}" + (f"-{month:02}-{day.day or 'XX'}" if month else "")
    doubts = {(True, False): "~", (False, True): "?", (True, True): "%"}
    return written + doubts.get((day.circa, day.uncertain), "")


def two_years(raw: str) -> tuple[int, int] | None:
    """Return the years that `1921-22` may stand for, where ISO 8601 reads a season or a month."""
    match = re.fullmatch(r"(\d{3}\d)-(\d\d?)", raw)
    if match is None:
        return None
    start = int(match[1])
    end = int(match[1][: -len(match[2])] + match[2])
    end += 100 if len(match[2]) == 2 and end + 80 < start else 0  # 1998-03
    return (start, end) if end > start else None


def month_number(name: str) -> int | None:
    """Return the number of the month for `7`, `Jul.` or `July`, or `None`."""
    name = name.lower().rstrip(".")
    if name.isdecimal() and len(name) <= 2:
        return int(name) if 1 <= int(name) <= 12 else None
    matches = [n for n, month in enumerate(MONTHS, 1) if len(name) >= 3 and month.startswith(name)]
    return matches[0] if matches else None
