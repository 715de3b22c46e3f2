"""An item's variables once they are parsed. An entry's fields and a CSL style's values are both
made from these. Their strings still have the markup of the file that they came from."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from sphinx_scholar.database.values.dates import NO_DATE, Date


class NameParts(NamedTuple):
    """A parsed name, with the same parts as a `Person` but as plain strings."""

    family: str
    given: str = ""
    dropping: str = ""
    particle: str = ""
    suffix: str = ""
    has_comma_before_suffix: bool = False
    is_family_first: bool = False


class DateParts(NamedTuple):
    """A parsed date. Either `date` or `literal` is set."""

    date: Date = NO_DATE
    #: Words that print in place of the whole date.
    literal: str = ""
    #: Words that print in place of the month, such as "Spring/Summer".
    season: str = ""
    #: The date as typed, where it may also mean two years, as "1921-22" does.
    ambiguous: str = ""

    def __bool__(self) -> bool:
        return bool(self.date or self.literal)


Parsed: TypeAlias = str | tuple[NameParts, ...] | DateParts
