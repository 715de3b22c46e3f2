"""All the entries of some `.bib` files. An entry is parsed and linked when it is first asked for,
so a fault in one that nobody cites costs nothing and says nothing."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.files import read_text
from sphinx_scholar.database.linked import with_parent, with_periodicals
from sphinx_scholar.database.parsing import Field, Strings, parse_fields
from sphinx_scholar.database.problems import Problem, Problems, Topic, suggestion
from sphinx_scholar.database.scanning import Record, broken_headers, scan
from sphinx_scholar.database.tidying import tidy
from sphinx_scholar.database.xdata import with_single_fields, with_xdata
from sphinx_scholar.text.braces import key_values
from sphinx_scholar.text.macros import Macro, read_macros

MAX_CHAIN = 20
MAX_LINKS = 1000

_IDS = re.compile(r"(?i)\bids\s*=")
#: The links that lead to works beside an entry, and not to those that it inherits from.
_SIDEWAYS = ("related", "entryset")
#: The entries that led to one, each with whether its link went sideways.
_Trail = tuple[tuple[str, bool], ...]


class Library:
    def __init__(
        self, paths: Iterable[Path | str] = (), encoding: str | None = None, language: str = "en"
    ) -> None:
        """`language` is the book's, which decides what `"a` means in a field."""
        self.language = language
        self.problems = Problems()
        #: Faults that concern no cited entry; only a check of the whole file reports them.
        self.latent: list[Problem] = []
        self.macros: dict[str, Macro] = {}
        self._strings = Strings()
        self._records: dict[str, Record] = {}
        self._repeats: dict[str, list[Record]] = {}
        self._parsed: dict[str, Entry] = {}
        self._linked: dict[str, Entry] = {}
        self._links_left = 0
        self._texts: list[tuple[str, str]] = []
        for path in dict.fromkeys(map(Path, paths)):
            self.add(read_text(path, encoding, self.problems), str(path))

    def add(self, text: str, path: str) -> None:
        self._texts.append((text, path))
        for record in scan(text, path):
            if record.type == "string":
                self.latent += self._strings.define(record._replace(key=""))
            elif record.type == "preamble":
                fields, faults = parse_fields(record._replace(key=""), self._strings)
                self.latent += faults
                for found in fields.values():
                    self.macros.update(read_macros(found.raw))
            elif not record.key:
                message = f"this @{record.type} has no key and cannot be cited; give it one"
                self.latent.append(Problem(record.place, Topic.SYNTAX, message))
            elif self._records.setdefault(record.key, record) is not record:
                self._repeats.setdefault(record.key, []).append(record)

    def hidden_entries(self) -> Iterator[Problem]:
        message = "this looks like an entry but is read as a comment; start it as @book{key,"
        for text, path in self._texts:
            yield from (Problem(at, Topic.SYNTAX, message) for at in broken_headers(text, path))

    def keys(self) -> list[str]:
        """The keys of all that can be cited, in the order of the files."""
        return [key for key, record in self._records.items() if record.type != "xdata"]

    def get(self, key: str) -> Entry | None:
        """The entry with this key, or with this among its `ids`."""
        if key not in self._linked:
            if (real := self._real_key(key)) is None:
                return None
            if real not in self._linked:
                self._links_left = MAX_LINKS
                self._linked[real] = self._link(real, ())
            self._linked[key] = self._linked[real]
        return self._linked[key]

    def unknown(self, key: str) -> str:
        return f"no entry has the key '{key}'." + (
            suggestion(key, self._records) or " Check its spelling, or add it to a .bib file."
        )

    def _real_key(self, key: str) -> str | None:
        return key if key in self._records else self._aliases.get(key)

    @cached_property
    def _aliases(self) -> dict[str, str]:
        aliases: dict[str, str] = {}
        for key, record in self._records.items():
            if _IDS.search(record.body) and (
                ids := parse_fields(record, self._strings)[0].get("ids")
            ):
                for alias in _keys(ids.raw):
                    aliases.setdefault(alias, key)
        return aliases

    def _parse(self, key: str) -> Entry:
        if key not in self._parsed:
            record = self._records[key]
            fields, faults = parse_fields(record, self._strings)
            for repeat in self._repeats.get(key, ()):
                message = f"the key '{key}' is already at {record.place}, and that entry is used"
                faults.append(Problem(repeat.place, Topic.DUPLICATE, f"{message}; rename one"))
            for fault in faults:
                self.problems.add(fault)
            kind = tidy(record.type, fields, Field("", key, record.place))
            options = key_values(fields["options"].raw) if "options" in fields else {}
            self._parsed[key] = Entry(
                key,
                kind,
                fields,
                record.place,
                options,
                macros=self.macros,
                problems=self.problems,
                book_language=self.language,
            )
        return self._parsed[key]

    def _unlinked(self, key: str) -> Entry | None:
        real = self._real_key(key)
        return self._parse(real) if real else None

    def _link(self, key: str, trail: _Trail, *, relatives: bool = True) -> Entry:
        """The entry with its links followed."""
        work = self._parse(key)

        def follow(name: str) -> list[Entry]:
            if name not in work.fields or (name in _SIDEWAYS and not relatives):
                return []
            return self._follow(work, name, (*trail, (key, name in _SIDEWAYS)), relatives)

        work = with_single_fields(work, self._unlinked)
        for data in follow("xdata"):
            work = with_xdata(work, data)
        crossref, xref, journal, series = (
            next(iter(follow(name)), None)
            for name in ("crossref", "xref", "journalxref", "seriesxref")
        )
        related, members = map(follow, _SIDEWAYS)
        if crossref or xref or related or members:
            related = [other.with_options(work.raw("relatedoptions")) for other in related]
            work = replace(
                work, parent=crossref or xref, related=tuple(related), members=tuple(members)
            )
        return with_parent(with_periodicals(work, journal, series), crossref)

    def _follow(self, work: Entry, name: str, trail: _Trail, relatives: bool) -> list[Entry]:
        found = []
        passed = [key for key, _ in trail]
        for target in _keys(work.raw(name)):
            key = self._real_key(target)
            self._links_left -= 1
            if key is None:
                work.report(name, Topic.REFERENCE, self.unknown(target))
            elif len(trail) > MAX_CHAIN or self._links_left < 0:
                message = f"links beyond the limit ({MAX_CHAIN} deep, {MAX_LINKS:,} in all) are cut"
                work.report(name, Topic.LIMIT, message, once_for=(Topic.LIMIT, passed[0]))
            elif key not in passed:
                found.append(self._link(key, trail, relatives=relatives))
            elif len({sideways for _, sideways in trail[passed.index(key) :]}) > 1:
                # No fault: a set lists its volumes, and each of them inherits from it.
                found.append(self._link(key, (), relatives=False))
            else:
                circle = passed[passed.index(key) :]
                message = f"{' → '.join([*circle, key])} is a circle; remove one of the links"
                work.report(name, Topic.REFERENCE, message, once_for=frozenset(circle))
        return found


def _keys(raw: str) -> list[str]:
    return [key for piece in raw.split(",") if (key := piece.strip())]
