"""All the entries of a book's files. An entry is read and linked when it is first asked for, so a
fault in one that nobody cites costs nothing and says nothing."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import partial
from pathlib import Path

from sphinx_scholar.database.abbreviations import Abbreviations
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.files import Files
from sphinx_scholar.database.keys import full_key, split_key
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
        contributed: Mapping[str, Sequence[Path]] | None = None,
    ) -> None:
        """Read the files. `language` is the book's, which decides what `"a` means in a field.

        `files` may hold some that were read before. `contributed` has the files of each
        contribution's own library, by the library's name. Their encodings are detected.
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
        self._near_keys = {"": NearKeys(())}
        #: The records of the book's library, which has no name, and of each contribution's.
        self._libraries = {"": self._sources}
        #: The name of the library in which a typed key is looked up first.
        self._first = ""
        self._edit: Callable[[Entry], Entry] | None = None
        for path in dict.fromkeys(map(Path, paths)):
            self.add(files.library(path, encoding, self.problems), str(path), files)
        for path in dict.fromkeys(map(Path, amendments)):
            self._sources.add_amendments(files.text(path, encoding, self.problems), str(path))
        self._contributed = contributed or {}
        for name, own_paths in self._contributed.items():
            own = self._libraries[name] = self._sources.below(name)
            for path in own_paths:
                own.add(files.library(path, None, self.problems), str(path), files)
        below = [own for name, own in self._libraries.items() if name]
        self._sources.pass_on_amendments(below, self._near_keys[""].suggestion)
        self.abbreviations = Abbreviations(map(Path, abbreviations), files, self.problems)
        files.forget()

    def add(self, text: str | bytes, path: str, files: Files | None = None) -> None:
        self._sources.add(text, path, files)
        self._near_keys[""] = NearKeys(self._sources.records)

    def seen_from(self, name: str) -> Library:
        """Return a view in which the keys of a contribution's library go before the book's."""
        if name == self._first:
            return self
        other = copy(self)
        own = self._libraries[name]
        other._first, other.macros, other.latent = name, own.macros, own.latent
        return other

    def meant_by(self, typed: str) -> str:
        """Return the key by which any view finds the work that a typed key means in this one."""
        if not self._first:
            return typed
        self.log.keys.add(own := full_key(typed, self._first))
        return own if self._real_key(own) else typed

    def _real_key(self, key: str) -> str | None:
        typed, name = split_key(key)
        real = self._libraries[name].real_key(typed) if name in self._libraries else None
        return real and full_key(real, name)

    def _entry(self, key: str) -> Entry:
        typed, name = split_key(key)
        return self._libraries[name].entry(typed, self.language)

    def edited(self, edit: Callable[[Entry], Entry], language: str = "") -> Library:
        """Return a view of the library that passes each entry through `edit`.

        `language` is that of the text which cites from it, if that is not the book's.
        """
        other = copy(self)
        other._edit, other._linked, other.language = edit, {}, language or self.language
        return other

    @property
    def own_files(self) -> list[str]:
        """The files of the contribution from which it is seen. The book's own view has none."""
        return list(map(str, self._contributed.get(self._first, ())))

    def hidden_entries(self) -> Iterator[Problem]:
        for name in dict.fromkeys((self._first, "")):
            yield from self._libraries[name].hidden_entries()

    def empty_files(self) -> Iterator[Problem]:
        return self._libraries[self._first].empty_files()

    def keys(self) -> list[str]:
        """Return the keys of all that can be cited, in the order of the files.

        For a contribution with a library of its own, those are the keys of that library.
        """
        records = self._libraries[self._first].records.items()
        return [full_key(key, self._first) for key, record in records if record.type != "xdata"]

    def works_with(self, field: str) -> list[Entry]:
        """Return the works that have a field, without reading those that cannot have it."""
        keys = set(self._sources.keys_that_mention(field))
        works = (self.get(key) for key in self.keys() if key in keys)
        return [work for work in works if work and work.has(field)]

    def __contains__(self, key: object) -> bool:
        return isinstance(key, str) and self._real_key(self.meant_by(key)) is not None

    def get(self, key: str) -> Entry | None:
        """Return the entry that has this key, or has it among its `ids`, or `None`."""
        self.log.keys.add(key := self.meant_by(key) if self._first else key)
        if key not in self._linked:
            if (real := self._real_key(key)) is None:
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

    def forget_all(self) -> None:
        """Free the records and the entries. No view of the library can be used after this."""
        for each in self._libraries.values():
            vars(each).clear()
        self._near_keys.clear()

    def forget_decoded(self) -> None:
        """Free the decoded fields of the entries. One that is read later is decoded again."""
        for work in self._linked.values():
            work._decoded.clear()

    def stamp(self, key: str) -> bytes:
        """Return a digest of an entry's source, without that of the entries which it links to."""
        typed, name = split_key(key)
        return self._libraries[name].stamp(typed) if name in self._libraries else b""

    def shared_stamp(self) -> object:
        """Return a cache key for all that any entry may use: strings, macros and abbreviations."""
        book = self._sources.shared_stamp()
        own = {name: each.shared_stamp() for name, each in self._libraries.items()}
        return (
            book,
            {n: each for n, each in own.items() if each != book},
            self.abbreviations.stamp(),
        )

    def reports_on(self, keys: Iterable[str]) -> list[Report]:
        """Return what has been found wrong with these entries so far."""
        if not self.problems.reports:
            return []
        known = (pair for pair in map(split_key, sorted(keys)) if pair[1] in self._libraries)
        return [report for key, name in known for report in self._libraries[name].reports_on(key)]

    def unknown(self, key: str) -> str:
        if owners := [name for name, each in self._libraries.items() if key in each.records]:
            return (
                f"the key '{key}' is only in {owners[0]}, which is another contribution's library; "
                "copy the entry into this one's, or into the book's."
            )
        if self._first not in self._near_keys:
            keys = {**self._libraries[self._first].records, **self._sources.records}
            self._near_keys[self._first] = NearKeys(keys)
        advice = self._near_keys[self._first].suggestion(key)
        advice = advice or " Check its spelling, or add it to a .bib file."
        return f"no entry has the key '{key}'.{advice}"

    def _target(self, typed: str, library: str) -> str | None:
        """Return the real key for a link in an entry of some library."""
        for key in (full_key(typed, library), typed):
            real = self._real_key(key)
            self._followed.update((key, real or key))
            if real:
                return real
        return None

    def _unlinked(self, library: str, typed: str) -> Entry | None:
        real = self._target(typed, library)
        return self._entry(real) if real else None

    def _link(self, key: str, chain: _LinkChain, *, relatives: bool = True) -> Entry:
        """Return an entry with its links followed. `chain` has the entries that have led to it."""
        work = self._entry(key)

        def follow(name: str) -> list[Entry]:
            if name not in work.fields or (name in _SIDEWAYS and not relatives):
                return []
            return self._follow(work, name, (*chain, (key, name in _SIDEWAYS)), relatives)

        work = with_single_fields(work, partial(self._unlinked, work.library))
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
            key = self._target(target, work.library)
            self._links_left -= 1
            if key is None:
                work.report(name, Topic.REFERENCE, self.seen_from(work.library).unknown(target))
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
                typed = " → ".join(split_key(each)[0] for each in (*circle, key))
                message = f"{typed} is a circle; remove one of the links"
                work.report(name, Topic.REFERENCE, message, once_for=frozenset(circle))
        return found
