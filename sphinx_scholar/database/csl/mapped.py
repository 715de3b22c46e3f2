"""An entry's biblatex fields as CSL's variables, where Pandoc puts them."""

from __future__ import annotations

from collections.abc import Callable, Container
from dataclasses import replace
from functools import cache, cached_property, lru_cache, partial
from typing import NamedTuple

from sphinx_scholar.database.csl.markup import from_tex, joined_fields
from sphinx_scholar.database.csl.people import people_in, people_of
from sphinx_scholar.database.csl.titles import Titles
from sphinx_scholar.database.csl.values import Variables, VariableValue
from sphinx_scholar.database.csl.variables import variable_named
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.holdings import ARCHIVE_PLACE, is_held, town_field
from sphinx_scholar.database.model import (
    ADDRESS_FIELDS,
    EDITORS,
    IN_PERIODICALS,
    PARTS,
    SETS,
    SPARE_VARIABLE,
    VOLUMES,
)
from sphinx_scholar.database.values.dates import SEASON_NAMES, Date, parse_date
from sphinx_scholar.database.values.names import means_others
from sphinx_scholar.database.values.ranges import DASH, integer
from sphinx_scholar.locales import Locale
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    capitalised,
    concat,
    merged,
)

_TYPES = {
    kind: csl
    for csl, listed in {
        "article-journal": "article periodical suppperiodical journal",
        "article-newspaper": "newsarticle",
        "book": " ".join([*SETS, *VOLUMES, "manual", "bookinbook"]),
        "chapter": "inbook incollection suppbook suppcollection incommentary",
        "classic": "classictext ancienttext",
        "dataset": "dataset data",
        "entry-dictionary": "inlexicon",
        "entry-encyclopedia": "inreference",
        "graphic": "artwork image",
        "legal_case": "jurisdiction",
        "legislation": "legislation standard",
        "manuscript": "unpublished manuscript",
        "motion_picture": "movie video",
        "pamphlet": "booklet",
        "paper-conference": "inproceedings seminarpaper",
        "patent": "patent",
        "personal_communication": "letter letters",
        "report": "report",
        "review": "review",
        "software": "software",
        "song": "audio music",
        "speech": "performance conferencepaper",
        "thesis": "thesis",
        "treaty": "legal",
        "webpage": "online",
    }.items()
    for kind in listed.split()
}


def _pairs(listed: str) -> dict[str, str]:
    return {name: field or name for name, _, field in (e.partition("=") for e in listed.split())}


_TEXTS = _pairs(
    """abstract annote=annotation chapter-number=chapter edition version
    event-place=venue keyword=keywords number-of-pages=pagetotal number-of-volumes=volumes
    ISBN=isbn ISSN=issn PMID=pmid PMCID=pmcid container-title-short=shortjournal
    collection-title-short=shortseries citation-label=label"""
)
_DATES = {"issued": "", "original-date": "orig", "event-date": "event", "accessed": "url"}
_BOOKS = SETS | VOLUMES | PARTS
_PUBLISHERS = ("institution", "organization", "howpublished", "publisher")
_DASH = lazy_pattern(DASH)
_ARCHIVES = {
    "arxiv": "https://arxiv.org/abs/",
    "jstor": "https://www.jstor.org/stable/",
    "hdl": "https://hdl.handle.net/",
    "pubmed": "https://www.ncbi.nlm.nih.gov/pubmed/",
    "googlebooks": "https://books.google.com?id=",
}


def mapped_variables(work: Entry, wanted: Container[str], language: str) -> Variables:
    noted = {} if work.item else _from_extra(work)
    mapping = _Mapping(work, language, work)
    given = {v: mapping.noted(v, name) for name, v in noted.items() if v in wanted}
    if noted:
        mapping = _Mapping(work.with_fields(**dict.fromkeys(noted)), language, work)
    readers = _readers_for(tuple(mapping.work.fields))
    values = [(name, each.read(mapping)) for name, each in readers if name in wanted]
    values += people_of(mapping.work, wanted).items()
    return Variables(mapping.type, {name: v for name, v in (*given.items(), *values) if v})


def _from_extra(work: Entry) -> dict[str, str]:
    """Return the variable for each field that Zotero's field Extra has set.

    Spare fields come last and so win, for they have the variable as it was typed.
    """
    names = [name for name, found in work.fields.items() if found.variable and name != "langid"]
    names.sort(key=lambda name: name.startswith(SPARE_VARIABLE))
    return {
        name: work.fields[name].variable
        for name in names
        if name.removesuffix("type") not in EDITORS or name in EDITORS
    }


@cache
def _locale(language: str) -> Locale:
    return Locale(language)


class _Mapping:
    def __init__(self, work: Entry, usual_language: str, whole: Entry) -> None:
        """`whole` is the work with the fields from Extra, of which `work` may have been rid."""
        self.is_held = is_held(whole)
        self.town_field = town_field(whole) if self.is_held else ""
        self.work, self.titles = work, Titles(work, usual_language)
        self.in_journal = work.type in (*IN_PERIODICALS, "periodical", "journal")

    @property
    def type(self) -> str:
        work, subtype = self.work, self.work.word("entrysubtype")
        if work.type == "article" and subtype in ("magazine", "newspaper"):
            return f"article-{subtype}"
        if work.type == "unpublished" and work.has("eventtitle", "eventdate", "venue"):
            return "speech"
        return _TYPES.get(work.type, "")

    def text(self, name: str) -> Text:
        return from_tex(self.work.text(name)) if name in self.work.fields else EMPTY

    def listed(self, *names: str) -> Text:
        if not self.work.has(*names):
            return EMPTY
        items = [
            item for name in names if name in self.work.fields for item in self.work.items(name)
        ]
        return joined_fields(
            "; ", *(from_tex(item) for item in items if not means_others(str(item)))
        )

    def keyed(self, name: str) -> Text:
        """Read a field that may hold one of biblatex's keywords, such as `phdthesis`."""
        locale, word = _locale(self.work.book_language), self.work.raw(name)
        return locale.term(word, long=True) if word in locale.strings else self.text(name)

    def series(self) -> Text:
        locale, raw = _locale(self.work.book_language), self.work.raw("series")
        if number := integer(raw):
            return merged(concat(locale.ordinal(number), " ", locale.term("jourser", long=True)))
        if raw in locale.strings:
            return capitalised(locale.term(raw, long=True))
        return self.titles.field("series")

    def number(self, variable: str) -> Text:
        """Return the field `number` if it belongs in this variable.

        It is a journal's issue, a book's number in its series, and any other work's `number`.
        """
        is_book = self.work.type in _BOOKS
        own = "issue" if self.in_journal else "collection-number" if is_book else "number"
        if variable != own:
            return EMPTY
        issue = self.keyed("issue") if self.in_journal and not self.season else EMPTY
        return joined_fields(", ", self.text("number"), issue)

    @cached_property
    def season(self) -> str:
        """The season that names an issue without a number, which then belongs to the date."""
        name = SEASON_NAMES.get(self.work.word("issue"), "") if self.in_journal else ""
        return "" if not name or self.work.has("number") or self.work.date().has_month else name

    def pages(self) -> Text:
        if "pages" not in self.work.fields:
            return EMPTY
        return self.work.decode("pages", _DASH.sub("-", self.work.raw("pages")))

    def url(self) -> Text:
        work = self.work
        base = _ARCHIVES.get(work.word("eprinttype")) if work.has("eprint") else None
        return concat(work.address("url") or (base and base + work.address("eprint")))

    def places(self, *, of_patent: bool) -> Text:
        if of_patent != (self.work.type == "patent") or self.town_field == "location":
            return EMPTY
        locale, places = _locale(self.work.book_language), self.work.items("location")
        if of_patent and all(str(place) in locale.strings for place in places):
            return joined_fields("; ", *(locale.term(str(place), long=True) for place in places))
        return self.listed("location")

    def holding(self, name: str) -> Text:
        return self.text(name) if self.is_held else EMPTY

    def noted(self, variable: str, name: str) -> VariableValue:
        """Return the value of a variable that came from Extra, and so needs no mapping."""
        kind = variable_named(variable)
        if kind.is_name:
            return people_in(self.work, name)
        if kind.is_date and kind.field:
            return self.date(kind.field.removesuffix("date"))
        if kind.is_date:
            return parse_date(self.work.raw(name)) or Date(literal=self.text(name))
        return concat(self.work.address(name)) if name in ADDRESS_FIELDS else self.keyed(name)

    def date(self, prefix: str) -> Date:
        date = self.work.date(prefix)
        if date.start and not (prefix or date.is_range) and self.season:
            return replace(date, start=replace(date.start, season=self.season))
        return replace(date, literal=from_tex(date.literal)) if date.literal else date


class _Reader(NamedTuple):
    #: The variable is empty in a work that has none of these.
    fields: frozenset[str]
    read: Callable[[_Mapping], VariableValue]


def _reads(fields: str, read: Callable[[_Mapping], VariableValue]) -> _Reader:
    return _Reader(frozenset(fields.split()), read)


def _titles(*levels: str) -> str:
    return " ".join(f"{level}title {level}subtitle" for level in levels)


_READERS: dict[str, _Reader] = {
    **{name: _reads(field, partial(_Mapping.text, name=field)) for name, field in _TEXTS.items()},
    **{
        name: _reads(f"{prefix}date {prefix}year", partial(_Mapping.date, prefix=prefix))
        for name, prefix in _DATES.items()
    },
    **{
        name: _reads("number issue", partial(_Mapping.number, variable=name))
        for name in ("issue", "collection-number", "number")
    },
    "title": _reads(_titles("", "main", "issue"), lambda it: it.titles.own()),
    "title-short": _reads("title shorttitle", lambda it: it.titles.short()),
    "volume-title": _reads("maintitle", lambda it: it.titles.of_volume()),
    "container-title": _reads(
        f"website titleaddon {_titles('', 'main', 'book', 'journal')}",
        lambda it: it.titles.of_container(),
    ),
    "collection-title": _reads("series", _Mapping.series),
    "original-title": _reads("origtitle", lambda it: it.titles.field("origtitle")),
    "reviewed-title": _reads(_titles("revd"), lambda it: it.titles.whole("revd")),
    "event-title": _reads("eventtitle", lambda it: it.titles.field("eventtitle")),
    "volume": _reads(
        "volume part", lambda it: joined_fields(".", it.text("volume"), it.text("part"))
    ),
    "page": _reads("pages", _Mapping.pages),
    "publisher": _reads(" ".join(_PUBLISHERS), lambda it: it.listed(*_PUBLISHERS)),
    "publisher-place": _reads("location", lambda it: it.places(of_patent=False)),
    "jurisdiction": _reads("location", lambda it: it.places(of_patent=True)),
    "original-publisher": _reads("origpublisher", lambda it: it.listed("origpublisher")),
    "original-publisher-place": _reads("origlocation", lambda it: it.listed("origlocation")),
    "archive": _reads(
        "library shortlibrary", lambda it: it.holding("library") or it.holding("shortlibrary")
    ),
    "archive-place": _reads(f"location {ARCHIVE_PLACE}", lambda it: it.listed(it.town_field)),
    "archive_collection": _reads("collection", lambda it: it.holding("collection")),
    "archive_location": _reads("shelfmark", lambda it: it.holding("shelfmark")),
    "call-number": _reads("library", lambda it: EMPTY if it.is_held else it.text("library")),
    "genre": _reads("type", lambda it: it.keyed("type")),
    "status": _reads("pubstate", lambda it: it.keyed("pubstate")),
    "note": _reads(
        "note addendum", lambda it: joined_fields(". ", it.text("note"), it.text("addendum"))
    ),
    "language": _reads("langid language", lambda it: concat(it.titles.language)),
    "URL": _reads("url eprint", _Mapping.url),
    "DOI": _reads("doi", lambda it: concat(it.work.address("doi"))),
}


@lru_cache(maxsize=1024)
def _readers_for(fields: tuple[str, ...]) -> list[tuple[str, _Reader]]:
    """Return the readers that can find a value in a work with these fields, by their variables."""
    return [(name, each) for name, each in _READERS.items() if not each.fields.isdisjoint(fields)]
