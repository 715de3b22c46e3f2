"""An entry's biblatex fields as CSL's variables, where Pandoc puts them."""

from __future__ import annotations

import re
from collections.abc import Callable, Container
from dataclasses import replace
from functools import cache, cached_property, partial

from sphinx_scholar.database.csl.markup import with_quotations
from sphinx_scholar.database.csl.titles import sentence_case
from sphinx_scholar.database.csl.values import (
    People,
    Person,
    Value,
    Variables,
    is_small,
    spaced_particle,
    without_particle,
)
from sphinx_scholar.database.dates import SEASON_NAMES, Date
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import IN_PERIODICALS, PARTS, SETS, VOLUMES
from sphinx_scholar.database.names import Name, means_others, split_list
from sphinx_scholar.database.problems import Topic
from sphinx_scholar.database.ranges import DASH, integer
from sphinx_scholar.locales import Locale
from sphinx_scholar.text.english import is_plainly_foreign
from sphinx_scholar.text.languages import stated_language
from sphinx_scholar.text.rich import (
    EMPTY,
    Kind,
    Text,
    Token,
    before_colon,
    capitalised,
    concat,
    merged,
    words,
)

_TYPES = {
    kind: csl
    for csl, listed in {
        "article-journal": "article periodical suppperiodical journal",
        "article-newspaper": "newsarticle",
        "book": " ".join([*SETS, *VOLUMES, "manual"]),
        "chapter": "inbook incollection bookinbook suppbook suppcollection incommentary",
        "classic": "classictext ancienttext",
        "dataset": "dataset data",
        "entry-dictionary": "inlexicon",
        "entry-encyclopedia": "inreference",
        "graphic": "artwork image",
        "legal_case": "jurisdiction",
        "legislation": "legislation standard",
        "manuscript": "unpublished",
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
    """abstract annote=annotation call-number=library chapter-number=chapter edition version
    event-place=venue keyword=keywords number-of-pages=pagetotal number-of-volumes=volumes
    ISBN=isbn ISSN=issn PMID=pmid PMCID=pmcid container-title-short=shortjournal
    collection-title-short=shortseries citation-label=label"""
)
_NAMES = _pairs(
    """author translator director container-author=bookauthor collection-editor=serieseditor
    reviewed-author=revdauthor"""
)
_DATES = {"issued": "", "original-date": "orig", "event-date": "event", "accessed": "url"}
_PUBLISHERS = ("institution", "organization", "howpublished", "publisher")
_ARCHIVES = {
    "arxiv": "https://arxiv.org/abs/",
    "jstor": "https://www.jstor.org/stable/",
    "pubmed": "https://www.ncbi.nlm.nih.gov/pubmed/",
    "googlebooks": "https://books.google.com?id=",
}
_TYPED_MARKS = (Kind.TYPED_OPEN, Kind.TYPED_CLOSE, Kind.PUNCTUATION)


def mapped_variables(work: Entry, wanted: Container[str], language: str) -> Variables:
    mapping = _Mapping(work, language)
    values = ((name, read(mapping)) for name, read in _READERS.items() if name in wanted)
    return Variables(mapping.type, {name: value for name, value in values if value})


def person_of(name: Name, *, uses_prefix: bool) -> Person:
    if name.prefix and not is_small(str(name.prefix)) and name.useprefix is None:
        # BibTeX ends a prefix at the last small word, even in "Pico della Mirandola".
        name = Name(merged(words(name.prefix, name.family)), name.given, suffix=name.suffix)
    prefix = str(name.prefix)
    is_kept = uses_prefix if name.useprefix is None else name.useprefix
    particle, family = without_particle(name.family) if name.given else ("", name.family)
    return Person(
        family=_as_csl(family),
        given=_as_csl(name.given),
        dropping="" if is_kept else prefix,
        particle=spaced_particle(prefix) * is_kept + particle,
        suffix=str(name.suffix),
    )


def _as_csl(text: Text) -> Text:
    if len(text.tokens) == 1 and "‘" not in text.tokens[0]:
        return text
    return with_quotations(
        token.value if isinstance(token, Token) and token.kind in _TYPED_MARKS else token
        for token in text.tokens
        if isinstance(token, str) or token.kind not in (Kind.FULL_STOP, Kind.CAPITAL)
    )


def _joined(separator: str, *parts: Text) -> Text:
    """After a mark of its own, a part needs only the space."""
    whole = EMPTY
    for part in filter(None, parts):
        has_mark = separator in (": ", ". ") and str(whole).endswith(tuple(".,:;?!"))
        whole = merged(concat(whole, " " if has_mark else separator, part)) if whole else part
    return whole


@cache
def _locale(language: str) -> Locale:
    return Locale(language)


class _Mapping:
    def __init__(self, work: Entry, usual_language: str) -> None:
        self.work, self.usual_language = work, usual_language
        self.in_journal = work.type in (*IN_PERIODICALS, "periodical", "journal")
        self.is_part = work.type in PARTS
        self.in_set = work.has("maintitle")

    @property
    def type(self) -> str:
        work, subtype = self.work, self.work.word("entrysubtype")
        if work.type == "article" and subtype in ("magazine", "newspaper"):
            return f"article-{subtype}"
        if work.type == "unpublished" and work.has("eventtitle", "eventdate", "venue"):
            return "speech"
        return _TYPES.get(work.type, "")

    @cached_property
    def language(self) -> str:
        named = next(iter(split_list(self.work.word("language"))), "")
        return self.work.language or stated_language(named)

    def text(self, name: str) -> Text:
        return _as_csl(self.work.text(name)) if name in self.work.fields else EMPTY

    def listed(self, *names: str) -> Text:
        items = (item for name in names for item in self.work.items(name))
        return _joined("; ", *(_as_csl(item) for item in items if not means_others(str(item))))

    def keyed(self, name: str) -> Text:
        """A field that may hold one of biblatex's keywords, such as `phdthesis`."""
        locale, word = _locale(self.work.book_language), self.work.raw(name)
        return locale.term(word, long=True) if word in locale.strings else self.text(name)

    def as_typed(self, name: str) -> Text:
        if name not in self.work.fields:
            return EMPTY
        return _as_csl(self.work.decode(name, self.work.raw(name), protecting=True))

    def title(self, name: str) -> Text:
        """CSL keeps English titles in sentence case, and biblatex in headline case."""
        text, work = self.as_typed(name), self.work
        if not (text and (self.language or self.usual_language).startswith("en")):
            return text
        if name == "title" and not self.language and is_plainly_foreign(str(text)):
            message = "its capitals are changed as in English; state its language with langid"
            work.report(name, Topic.FIELD, message, is_notice=True)
        return sentence_case(text)

    def whole_title(self, level: str, read: Callable[[str], Text] | None = None) -> Text:
        if not self.work.has(f"{level}title", f"{level}subtitle"):
            return EMPTY
        read = read or self.title
        title = _joined(": ", read(f"{level}title"), read(f"{level}subtitle"))
        return _joined(". ", title, read(f"{level}titleaddon"))

    def own_title(self) -> Text:
        if self.work.type == "periodical" and self.work.has("issuetitle"):
            return self.whole_title("issue")
        return self.whole_title("main" if self.in_set and not self.is_part else "")

    def short_title(self) -> Text:
        if self.in_set and not self.is_part:
            return EMPTY
        if self.work.has("shorttitle"):
            return self.title("shorttitle")
        if not (self.work.has("subtitle", "titleaddon") or ":" in self.work.raw("title")):
            return EMPTY
        return before_colon(self.title("title"), keeps_numbers=False)

    def volume_title(self) -> Text:
        return self.whole_title("book" if self.is_part else "") if self.in_set else EMPTY

    def container(self) -> Text:
        if self.work.type == "periodical":
            return self.whole_title("", self.text)
        book = self.whole_title("main" if self.in_set else "book") if self.is_part else EMPTY
        return book or self.whole_title("journal", self.text)

    def series(self) -> Text:
        locale, raw = _locale(self.work.book_language), self.work.raw("series")
        if number := integer(raw):
            return merged(concat(locale.ordinal(number), " ", locale.term("jourser", long=True)))
        if raw in locale.strings:
            return capitalised(locale.term(raw, long=True))
        return self.title("series")

    def number(self, variable: str) -> Text:
        """A journal's is its issue, and a book's that in its series."""
        is_book = self.is_part or self.work.type in SETS | VOLUMES
        if variable != (
            "issue" if self.in_journal else "collection-number" if is_book else "number"
        ):
            return EMPTY
        issue = self.keyed("issue") if self.in_journal and not self.season else EMPTY
        return _joined(", ", self.text("number"), issue)

    @cached_property
    def season(self) -> str:
        """An issue that is named for its season alone has no number, and that is its date."""
        name = SEASON_NAMES.get(self.work.word("issue"), "") if self.in_journal else ""
        return "" if not name or self.work.has("number") or self.work.date().has_month else name

    def pages(self) -> Text:
        if "pages" not in self.work.fields:
            return EMPTY
        return self.work.decode("pages", re.sub(DASH, "-", self.work.raw("pages")))

    def url(self) -> Text:
        work = self.work
        base = _ARCHIVES.get(work.word("eprinttype")) if work.has("eprint") else None
        return concat(work.address("url") or (base and base + work.address("eprint")))

    def places(self, *, of_patent: bool) -> Text:
        if of_patent != (self.work.type == "patent"):
            return EMPTY
        locale, places = _locale(self.work.book_language), self.work.items("location")
        if of_patent and all(str(place) in locale.strings for place in places):
            return _joined("; ", *(locale.term(str(place), long=True) for place in places))
        return self.listed("location")

    def people(self, field: str) -> People:
        names, uses_prefix = self.work.names(field), self.work.options.get("useprefix") == "true"
        return People(tuple(person_of(n, uses_prefix=uses_prefix) for n in names), names.others)

    def editors(self, variable: str) -> People:
        is_director = self.work.word("editortype") == "director"
        if is_director == (variable == "director") and self.work.has("editor"):
            return self.people("editor")
        return self.people("director") if variable == "director" else People(())

    def date(self, prefix: str) -> Date:
        date = self.work.date(prefix)
        if date.start and not (prefix or date.is_range) and self.season:
            return replace(date, start=replace(date.start, season=self.season))
        return replace(date, literal=_as_csl(date.literal)) if date.literal else date


_READERS: dict[str, Callable[[_Mapping], Value]] = {
    **{name: partial(_Mapping.text, name=field) for name, field in _TEXTS.items()},
    **{name: partial(_Mapping.people, field=field) for name, field in _NAMES.items()},
    **{name: partial(_Mapping.date, prefix=prefix) for name, prefix in _DATES.items()},
    **{name: partial(_Mapping.editors, variable=name) for name in ("editor", "director")},
    **{n: partial(_Mapping.number, variable=n) for n in ("issue", "collection-number", "number")},
    "title": _Mapping.own_title,
    "title-short": _Mapping.short_title,
    "volume-title": _Mapping.volume_title,
    "container-title": _Mapping.container,
    "collection-title": _Mapping.series,
    "original-title": lambda it: it.title("origtitle"),
    "reviewed-title": lambda it: it.whole_title("revd"),
    "event-title": lambda it: it.title("eventtitle"),
    "volume": lambda it: _joined(".", it.text("volume"), it.text("part")),
    "page": _Mapping.pages,
    "publisher": lambda it: it.listed(*_PUBLISHERS),
    "publisher-place": lambda it: it.places(of_patent=False),
    "jurisdiction": lambda it: it.places(of_patent=True),
    "original-publisher": lambda it: it.listed("origpublisher"),
    "original-publisher-place": lambda it: it.listed("origlocation"),
    "genre": lambda it: it.keyed("type"),
    "status": lambda it: it.keyed("pubstate"),
    "note": lambda it: _joined(". ", it.text("note"), it.text("addendum")),
    "language": lambda it: concat(it.language),
    "URL": _Mapping.url,
    "DOI": lambda it: concat(it.work.address("doi")),
}
