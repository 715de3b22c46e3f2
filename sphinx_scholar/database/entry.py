"""One work, with fields that are decoded when they are first read."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

from sphinx_scholar.database.bib.parsing import Field
from sphinx_scholar.database.draft import Draft
from sphinx_scholar.database.keys import cited_from, split_key
from sphinx_scholar.database.model import (
    ANCIENT_TYPES,
    HOLDING_TITLES,
    OTHER_TITLES,
    OWN_TITLES,
    PARTS,
    SETS,
    VOLUMES,
)
from sphinx_scholar.database.problems import Place, Problem, Problems, Topic
from sphinx_scholar.database.values import title_languages
from sphinx_scholar.database.values.dates import (
    NO_DATE,
    Date,
    Day,
    month_number,
    parse_date,
    two_years,
)
from sphinx_scholar.database.values.dois import DOI
from sphinx_scholar.database.values.full_stops import ends_in_full_stop
from sphinx_scholar.database.values.names import NO_NAMES, Names, parse_names, split_list
from sphinx_scholar.database.values.ranges import Range, parse_ranges
from sphinx_scholar.locales import MONTHS
from sphinx_scholar.text.headline import headline
from sphinx_scholar.text.languages.tags import is_german, stated_language
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import (
    EMPTY,
    FULL_STOP,
    Kind,
    Text,
    capitalisable,
    is_web_address,
    span,
)
from sphinx_scholar.text.tex.braces import key_values, unbraced
from sphinx_scholar.text.tex.german import sure_shorthand
from sphinx_scholar.text.tex.macros import Macro
from sphinx_scholar.text.tex.reader import Fault, has_markup, read_address, read_tex

_TITLES = OWN_TITLES | HOLDING_TITLES | OTHER_TITLES
_SMALL_WORD = lazy_pattern(r"[a-zß-ÿ]+\.?(?!\S)")


@dataclass(frozen=True, eq=False)
class Entry:
    """A work, with all that it inherits. Every accessor gives an empty value for a missing field,
    and takes any field name, so a style can read fields of its own."""

    key: str
    type: str
    fields: Mapping[str, Field] = field(repr=False)
    place: Place = field(repr=False)
    options: Mapping[str, str] = field(default_factory=dict, repr=False)
    parent: Entry | None = field(default=None, repr=False)  # by `crossref`, else by `xref`
    related: tuple[Entry, ...] = field(default=(), repr=False)
    members: tuple[Entry, ...] = field(default=(), repr=False)  # of a `@set`
    macros: Mapping[str, Macro] = field(default_factory=dict, repr=False)
    problems: Problems = field(default_factory=Problems, repr=False)
    #: The language of the text in which it is cited or listed.
    book_language: str = field(default="en", repr=False)
    #: Whether the book is German, so that `"a` is an umlaut in its other chapters too.
    is_in_german_book: bool = field(default=False, repr=False)
    #: If it comes from CSL-JSON or CSL YAML: its variables, and the type and fields that they gave
    #: before anything changed those.
    item: Draft | None = field(default=None, repr=False)
    #: The type that the item or Zotero's field Extra states.
    csl_type: str = field(default="", repr=False)
    #: Whether its English titles take headline case, and its `note` a capital after a full stop.
    titlecase: bool = field(default=False, repr=False)
    _decoded: dict[Any, Any] = field(default_factory=dict, repr=False, init=False)

    @property
    def typed_key(self) -> str:
        """The key as its file has it. In a contribution's own library, `key` has more."""
        return split_key(self.key)[0]

    @property
    def library(self) -> str:
        """The name of the contribution's library that has the work, or "" for the book's."""
        return split_key(self.key)[1]

    @property
    def lead(self) -> Entry:
        """The work itself, or the first member of a set, by which that is cited."""
        return self.members[0] if self.members else self

    @property
    def collection(self) -> Entry | None:
        """The book in which an ancient text, or any other part, is printed."""
        is_ancient = self.type in ANCIENT_TYPES
        return self.related[0] if is_ancient and self.related else self.parent

    def has(self, *names: str) -> bool:
        """Whether any of the fields is there."""
        return not self.fields.keys().isdisjoint(names)

    def has_own(self, name: str) -> bool:
        """Whether a field is there, and is not inherited."""
        return name in self.fields and self.fields[name].key == self.typed_key

    def raw(self, name: str) -> str:
        """The field as it is written, TeX and all."""
        found = self.fields.get(name)
        if found is None:
            return ""
        for fault in found.faults:
            self.problems.add(fault)
        return found.raw

    def plain(self, name: str) -> str:
        """What the field says, without any markup: the form in which fields are compared."""
        return str(self.text(name)) if name in self.fields else ""

    def word(self, name: str) -> str:
        """A field that holds a keyword, such as `entrysubtype`, in small letters."""
        return re.sub("[{}]", "", self.raw(name)).strip().lower() if name in self.fields else ""

    @property
    def pagination(self) -> str:
        """What a cited number counts."""
        return self.word("pagination") or "page"

    def text(self, name: str) -> Text:
        """The field as rich text."""
        if name not in self.fields:
            return EMPTY
        text: Text | None = self._decoded.get(name)
        if text is None:
            raw = self.raw(name)
            text = self._title(name, raw) if name in _TITLES else self.decode(name, raw)
            if self.titlecase and name == "note" and _SMALL_WORD.match(raw):
                text = capitalisable(text)
            if raw.rstrip("} ").endswith(".") and ends_in_full_stop(name, str(text).rstrip()):
                text = Text((*text.tokens, FULL_STOP))
            self._decoded[name] = text
        return text

    def names(self, name: str) -> Names:
        """The field as a list of names."""
        if name not in self.fields:
            return NO_NAMES
        names: Names | None = self._decoded.get((Names, name))
        if names is None:
            report = partial(self.report, name, Topic.NAME)
            names = parse_names(self.raw(name), partial(self.decode, name), report)
            self._decoded[Names, name] = names
        return names

    def items(self, name: str) -> tuple[Text, ...]:
        """The field as a list of texts, such as places or publishers."""
        if name not in self.fields:
            return ()
        items: tuple[Text, ...] | None = self._decoded.get((tuple, name))
        if items is None:
            items = tuple(self.decode(name, item) for item in split_list(self.raw(name)))
            self._decoded[tuple, name] = items
        return items

    def ranges(self, name: str = "pages") -> tuple[Range, ...]:
        """The field as page ranges."""
        ranges: tuple[Range, ...] | None = self._decoded.get((Range, name))
        if ranges is None:
            ranges = self._decoded[Range, name] = parse_ranges(self.raw(name))
        return ranges

    def address(self, name: str) -> str:
        """A `url`, `doi` or `eprint`, without TeX's escapes."""
        if name not in self.fields:
            return ""
        address = read_address(self.raw(name))
        if name == "url" and re.match(r"[\w\s+-]+:", address) and not is_web_address(address):
            self.report(name, Topic.URL, "not a web address, so not linked; start it with https://")
        return address

    def bare_doi(self) -> str:
        """The DOI, without any address or label around it."""
        found = DOI.search(self.address("doi")) if "doi" in self.fields else None
        return found[0] if found else ""

    def whole_title(self, prefix: str = "") -> str:
        """`title` with its subtitle as plain text, or with a prefix `booktitle` and the like."""
        title, subtitle = self.plain(f"{prefix}title"), self.plain(f"{prefix}subtitle")
        if not subtitle:
            return title
        between = " " if title.endswith(("?", "!", ":")) else ": "
        return between.join(filter(None, (title, subtitle)))

    def date(self, prefix: str = "") -> Date:
        """`date`, or with a prefix `origdate` and the like; else `year`, `month` and `day`."""
        date: Date | None = self._decoded.get((Date, prefix))
        if date is None:
            date = self._decoded[Date, prefix] = self._read_date(prefix)
        return date

    @cached_property
    def keywords(self) -> frozenset[str]:
        """The keywords, in small letters."""
        listed = re.split("[,;]", str(read_tex(self.raw("keywords"))))
        return frozenset(filter(None, (keyword.strip().casefold() for keyword in listed)))

    @cached_property
    def language(self) -> str:
        """The tag of the language that `langid` states."""
        return stated_language(self.word("langid")) if "langid" in self.fields else ""

    def with_options(self, options: str) -> Entry:
        """The same work with more options, written as in the `options` field."""
        return replace(self, options={**self.options, **key_values(options)}) if options else self

    def with_fields(self, **values: str | None) -> Entry:
        """The same work with some fields changed, or removed where the value is `None`."""
        added = {
            name: Field(raw, self.typed_key, self.place) for name, raw in values.items() if raw
        }
        kept = {name: found for name, found in self.fields.items() if name not in values}
        return replace(self, fields=kept | added)

    def without_reports(self) -> Entry:
        """Return a copy of the work whose faults are not reported, for a trial print."""
        other = object.__new__(Entry)  # in a fifth of the time that `replace` takes
        vars(other).update(
            vars(self),
            problems=Problems(),
            parent=self.parent and self.parent.without_reports(),
            related=self.related and tuple(map(Entry.without_reports, self.related)),
            members=self.members and tuple(map(Entry.without_reports, self.members)),
            _decoded=self._decoded.copy(),
        )
        return other

    def decode(self, name: str, raw: str, *, protecting: bool = False) -> Text:
        """TeX that stands in the named field, as rich text."""
        if not has_markup(raw):
            return Text((raw,)) if raw else EMPTY

        def report(fault: Fault) -> None:
            if fault.subject == "limit":
                self.report(name, Topic.LIMIT, fault.message)
            else:
                self.report(name, Topic.TEX, fault.message, once_for=fault.subject)

        german = '"' in raw and self._is_german()
        if not german and '"' in raw and (found := sure_shorthand(raw)):
            message = f"'{found}' prints as a quotation mark; for German, add langid = {{german}}"
            self.report(name, Topic.TEX, message, once_for="shorthand", is_notice=True)
        text = read_tex(raw, self.macros, report, german=german, protecting=protecting)
        return cited_from(text, self.library) if "\\" in raw else text

    def report(
        self,
        name: str,
        topic: Topic,
        message: str,
        *,
        once_for: object = None,
        is_notice: bool = False,
    ) -> None:
        found = self.fields.get(name) or Field("", self.typed_key, self.place)
        message = f"entry '{found.key}', field '{name}': {message}"
        self.problems.add(Problem(found.place, topic, message, is_notice), once_for=once_for)

    def _title(self, name: str, raw: str) -> Text:
        if self.titlecase and title_languages.is_english(self, name):
            text = headline(self.decode(name, raw, protecting=True))
        else:
            text = self.decode(name, raw)
        language = title_languages.foreign_language(self, name, text)
        return span(Kind.LANGUAGE, language, text) if language else text

    def _is_german(self) -> bool:
        own = (self.word("langid"), *split_list(self.word("language")))
        names = (name.removeprefix("lang") for name in (self.book_language, *own))
        return self.is_in_german_book or any(map(is_german, names))

    def _read_date(self, prefix: str) -> Date:
        name, year, month, day = (prefix + part for part in ("date", "year", "month", "day"))
        if name in self.fields:
            if date := parse_date(unbraced(self.raw(name))):
                self._check_years(name, date)
                return date
            if not all(map(parse_date, split_list(self.raw(name)))):
                message = "not a date, so printed as it is; write 1998, 1998-03-25 or 1998/2001"
                self.report(name, Topic.DATE, f"{message}, or put words into '{year}'")
            return Date(literal=self.text(name))
        if year not in self.fields:
            return NO_DATE
        if (
            len(raw := self.raw(year)) == 4
            and raw.isascii()
            and raw.isdigit()
            and not self.has(month)
        ):
            return Date(Day(int(raw)))
        written = self.plain(year)
        date = parse_date(written) or NO_DATE
        if date.start is None or date.is_range or two_years(written):
            return Date(literal=self.text(year), literal_month=self.text(month))
        if number := month_number(self.plain(month)):
            numbered = f"{date.start.year}-{number}"
            return parse_date(f"{numbered}-{self.raw(day)}") or parse_date(numbered) or date
        return replace(date, literal_month=self.text(month))

    def _check_years(self, name: str, date: Date) -> None:
        """Report a book's date such as 1921-22, read as a season but likely means years."""
        years = two_years(self.raw(name))
        is_book = self.type in SETS | VOLUMES | PARTS | {"thesis"} and name in ("date", "origdate")
        if years and is_book and date.start and (date.start.season or years[1] == years[0] + 1):
            when = date.start.season or MONTHS[(date.start.month or 1) - 1].title()
            prefix = name.removesuffix("date")
            self.report(
                name,
                Topic.DATE,
                f"'{self.raw(name)}' is ambiguous, and is read as {when} {years[0]}; write "
                f"{years[0]}/{years[1]} for the years, or else {prefix}year = {{{years[0]}}} and "
                f"{prefix}month = {{{when.title()}}}",
                # Today's catalogues do give a book's month.
                is_notice=not date.start.season and years[0] >= 2000,
            )
