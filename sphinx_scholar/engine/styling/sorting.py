"""The order of works: biblatex's schemes, by Unicode collation."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache, cached_property
from typing import Any, Protocol

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.names import Name, Names
from sphinx_scholar.engine.styling.options import OptionValue
from sphinx_scholar.locales import Locale
from sphinx_scholar.text.languages.alphabets import respelling
from sphinx_scholar.text.languages.collation import SortKey, sort_key
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.tex.macros import Macro

_SCHEMES = {
    "nty": "ntyv", "nwty": "nwtyv", "nyt": "nytv", "nyvt": "nyvt", "ynt": "ynt", "ydnt": "dnt",
    "none": "",
}  # fmt: skip
_FOR_SORTING = dict.fromkeys(("noopsort", "noop", "sortnoop", "SortNoop"), Macro(1, "#1"))
_IGNORED = lazy_pattern(r"^[\W_]+|[ʿʾ‘]")
_ARTICLE_IN_NAME = lazy_pattern(r"^[^\W\d]{2}-(?=\S)")  # al-Farabi
_LONGEST = 200
_UNDATED = 10**6


class SortingStyle(Protocol):
    locale: Locale
    asked_language: str

    def option(self, name: str, work: Entry | None = None) -> OptionValue: ...
    def head_role(self, work: Entry) -> str: ...
    def head_names(self, work: Entry) -> Names: ...
    def sort_title(self, work: Entry) -> str: ...
    def uses_prefix(self, work: Entry, name: Name) -> bool: ...


class _Deferred:
    """A string that is collated only if it is compared. Names decide most places in a list."""

    def __init__(self, string: str, collate: Callable[[str], SortKey]) -> None:
        self._string, self._collate = string, collate

    @cached_property
    def key(self) -> SortKey:
        return self._collate(self._string)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Deferred) and self.key == other.key

    def __hash__(self) -> int:
        return hash(self.key)

    def __lt__(self, other: _Deferred) -> bool:
        return self.key < other.key


class Sorter:
    def __init__(self, style: SortingStyle) -> None:
        self.style = style
        self.tailoring = str.maketrans(style.locale.settings["sort_as"])
        self._respelled = respelling(style.asked_language)
        self._sort_key = cache(sort_key)

    def collate(self, string: str) -> SortKey:
        string = _IGNORED.sub("", string[:_LONGEST]).replace("\u00a0", " ")
        return self._sort_key(self._respelled(string.translate(self.tailoring)))

    def sorted(self, works: Iterable[Entry]) -> list[Entry]:
        return sorted(works, key=self.key)

    def key(self, work: Entry) -> tuple[Any, ...]:
        scheme = _SCHEMES[str(self.style.option("sorting"))]
        if not scheme:
            return ()
        if not work.has("sortkey"):
            work = work.lead
        if any("noop" in found.raw.lower() for found in work.fields.values()):
            work = replace(work, macros={**work.macros, **_FOR_SORTING})
        title = _Deferred(self.style.sort_title(work), self.collate)
        year = _number(work.raw("sortyear"))
        if year is None and (start := work.date().start):
            year = start.year
        if year is None:
            year = work.date().first_year or _number(work.raw("year"))
        parts = {
            "n": self._names(work) or (title.key,),
            "w": self._helpers(work) if "w" in scheme else (),
            "t": title,
            "y": _UNDATED if year is None else year,
            "d": -_UNDATED if year is None else -year,
            "v": (_number(work.raw("volume")) or 0, self.collate(work.raw("volume"))),
        }
        return (self.collate(work.raw("presort") or "mm"), *(parts[part] for part in scheme))

    def _helpers(self, work: Entry) -> tuple[SortKey, ...]:
        helpers = work.names(f"with{self.style.head_role(work)}")
        return tuple(self.collate(part) for name in helpers for part in name.identity)

    def _names(self, work: Entry) -> tuple[SortKey, ...]:
        if work.has("sortkey"):
            return (self.collate(str(work.text("sortkey"))),)
        names = work.names("sortname") or self.style.head_names(work)
        cut = len(names) > int(self.style.option("maxbibnames", work))
        shown = names.people[: int(self.style.option("minbibnames", work)) if cut else None]
        keys = [key for name in shown for key in self.name_key(work, name)]
        return (*keys, (_UNDATED,)) if cut or names.others else tuple(keys)

    def name_key(self, work: Entry, name: Name) -> tuple[SortKey, ...]:
        family, given, prefix, suffix = name.identity
        family = _ARTICLE_IN_NAME.sub("", family)
        if self.style.uses_prefix(work, name):
            family, prefix = f"{prefix} {family}", ""
        return tuple(map(self.collate, (family, given, suffix, prefix)))


def _number(raw: str) -> int | None:
    digits = re.match(r"\D{0,8}(\d{1,9})", raw)
    return int(digits[1]) if digits else None
