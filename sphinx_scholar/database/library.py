"""All the entries of a book's files. An entry is read and linked when it is first asked for, so a
fault in one that nobody cites costs nothing and says nothing."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from copy import copy
from dataclasses import replace
from pathlib import Path

from sphinx_scholar.database.abbreviations import Abbreviations
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.files import Files
from sphinx_scholar.database.links.context_sbl import with_parent, with_periodicals
from sphinx_scholar.database.links.xdata import with_single_fields, with_xdata
from sphinx_scholar.database.near_keys import NearKeys
from sphinx_scholar.database.problems import Problem, Problems, Report, Topic
from sphinx_scholar.database.sources import Sources, listed_keys

MAX_CHAIN = 20
MAX_LINKS = 1000

#: The links that lead to works beside an entry, and not to those that it inherits from.
_SIDEWAYS = ("related", "entryset")
#: The entries that led to one, each with whether its link went sideways.
_LinkChain = tuple[tuple[str, bool], ...]


class ReadingLog:
    """Which keys were asked for, and which others each of them has led to."""

    def __init__(self) -> None:
        self.keys: set[str] = set()
        self.links: dict[str, set[str]] = {}

    def with_links(self, keys: set[str]) -> tuple[str, ...]:
        linked = [self.links[key] for key in keys if key in self.links] if self.links else ()
        return tuple(keys.union(*linked) if linked else keys)


class Library:
    def __init__(
        self,
        paths: Iterable[Path | str] = (),
        encoding: str | None = None,
        language: str = "en",
        *,
        amendments: Iterable[Path | str] = (),
        abbreviations: Iterable[Path | str] = (),
        files: Files | None = None,
    ) -> None:
        """Read the files. `language` is the book's, which decides what `"a` means in a field.

        `files` may hold some that were read before.
        """
        files = files or Files()
        self.language = language
        self.problems = Problems()
        self._sources = Sources(language, self.problems)
        self.macros = self._sources.macros
        #: Faults that concern no cited entry, and guesses that could be wrong. Only a check of the
        #: whole file reports them.
        self.latent = self._sources.latent
        self._linked: dict[str, Entry] = {}
        self._links_left = 0
        self.log = ReadingLog()
        self._followed: set[str] = set()
        self._near_keys = NearKeys(())
        self._edit: Callable[[Entry], Entry] | None = None
        for path in dict.fromkeys(map(Path, paths)):
            self.add(files.text(path, encoding, self.problems), str(path))
        for path in dict.fromkeys(map(Path, amendments)):
            self._sources.add_amendments(files.text(path, encoding, self.problems), str(path))
        self._sources.report_stray_amendments(self._near_keys.suggestion)
        self.abbreviations = Abbreviations(map(Path, abbreviations), files, self.problems)
        files.forget()

    def add(self, text: str, path: str) -> None:
        self._sources.add(text, path)
        self._near_keys = NearKeys(self._sources.records)

    def edited(self, edit: Callable[[Entry], Entry], language: str = "") -> Library:
        """Return a view of the library that passes each entry through `edit`.

        `language` is that of the text which cites from it, if that is not the book's.
        """
        other = copy(self)
        other._edit, other._linked, other.language = edit, {}, language or self.language
        return other

    def hidden_entries(self) -> Iterator[Problem]:
        return self._sources.hidden_entries()

    def empty_files(self) -> Iterator[Problem]:
        return self._sources.empty_files()

    def keys(self) -> list[str]:
        """Return the keys of all that can be cited, in the order of the files."""
        return [key for key, record in self._sources.records.items() if record.type != "xdata"]

    def works_with(self, field: str) -> list[Entry]:
        """Return the works that have a field, without reading those that cannot have it."""
        keys = set(self._sources.keys_that_mention(field))
        works = (self.get(key) for key in self.keys() if key in keys)
        return [work for work in works if work and work.has(field)]

    def __contains__(self, key: object) -> bool:
        return isinstance(key, str) and self._sources.real_key(key) is not None

    def get(self, key: str) -> Entry | None:
        """Return the entry that has this key, or has it among its `ids`, or `None`."""
        self.log.keys.add(key)
        if key not in self._linked:
            if (real := self._sources.real_key(key)) is None:
                return None
            if real not in self._linked:
                self._links_left, self._followed = MAX_LINKS, set()
                work = self._link(real, ())
                if self._followed:
                    self.log.links[real] = self._followed
                self._linked[real] = self._edit(work) if self._edit else work
            if key != real:
                self._linked[key] = self._linked[real]
                self.log.links[key] = {real, *self.log.links.get(real, ())}
        return self._linked[key]

    def stamp(self, key: str) -> bytes:
        """Return a digest of an entry's source, without that of the entries which it links to."""
        return self._sources.stamp(key)

    def shared_stamp(self) -> object:
        """Return a cache key for all that any entry may use: strings, macros and abbreviations."""
        return self._sources.shared_stamp(), self.abbreviations.stamp()

    def reports_on(self, keys: Iterable[str]) -> list[Report]:
        """Return what has been found wrong with these entries so far."""
        if not self.problems.reports:
            return []
        return [report for key in sorted(keys) for report in self._sources.reports_on(key)]

    def unknown(self, key: str) -> str:
        advice = self._near_keys.suggestion(key) or " Check its spelling, or add it to a .bib file."
        return f"no entry has the key '{key}'.{advice}"

    def _target(self, key: str) -> str | None:
        real = self._sources.real_key(key)
        self._followed.update((key, real or key))
        return real

    def _unlinked(self, key: str) -> Entry | None:
        real = self._target(key)
        return self._sources.entry(real, self.language) if real else None

    def _link(self, key: str, chain: _LinkChain, *, relatives: bool = True) -> Entry:
        """Return an entry with its links followed. `chain` has the entries that have led to it."""
        work = self._sources.entry(key, self.language)

        def follow(name: str) -> list[Entry]:
            if name not in work.fields or (name in _SIDEWAYS and not relatives):
                return []
            return self._follow(work, name, (*chain, (key, name in _SIDEWAYS)), relatives)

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
        work = with_parent(with_periodicals(work, journal, series), crossref, xref)
        return self.abbreviations.supplied(work)

    def _follow(self, work: Entry, name: str, chain: _LinkChain, relatives: bool) -> list[Entry]:
        found = []
        passed = [key for key, _ in chain]
        for target in listed_keys(work.raw(name)):
            key = self._target(target)
            self._links_left -= 1
            if key is None:
                work.report(name, Topic.REFERENCE, self.unknown(target))
            elif len(chain) > MAX_CHAIN or self._links_left < 0:
                message = f"links beyond the limit ({MAX_CHAIN} deep, {MAX_LINKS:,} in all) are cut"
                work.report(name, Topic.LIMIT, message, once_for=(Topic.LIMIT, passed[0]))
            elif key not in passed:
                found.append(self._link(key, chain, relatives=relatives))
            elif len({sideways for _, sideways in chain[passed.index(key) :]}) > 1:
                # No fault: a set lists its volumes, and each of them inherits from it.
                found.append(self._link(key, (), relatives=False))
            else:
                circle = passed[passed.index(key) :]
                message = f"{' → '.join([*circle, key])} is a circle; remove one of the links"
                work.report(name, Topic.REFERENCE, message, once_for=frozenset(circle))
        return found
