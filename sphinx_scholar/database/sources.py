"""The records of all files, each of which becomes an entry when it is first asked for."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cached_property
from hashlib import blake2b
from unicodedata import normalize

from sphinx_scholar.database.bib.parsing import Strings, parse_fields
from sphinx_scholar.database.bib.scanning import BibRecord, broken_headers
from sphinx_scholar.database.cleaning.amendments import amend
from sphinx_scholar.database.cleaning.catalogues import read_habits
from sphinx_scholar.database.cleaning.tidying import tidy
from sphinx_scholar.database.cleaning.zotero_extra import read_extra
from sphinx_scholar.database.csl.items import draft_of
from sphinx_scholar.database.csl.scanning import CslItem, scan_items
from sphinx_scholar.database.draft import Draft
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.file_formats import FileFormat, file_format_of
from sphinx_scholar.database.files import Files
from sphinx_scholar.database.keys import full_key
from sphinx_scholar.database.problems import Place, Problem, Problems, Report, Topic
from sphinx_scholar.text.languages.tags import is_german
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.tex.braces import key_values
from sphinx_scholar.text.tex.macros import Macro, read_macros

_IDS = lazy_pattern(r"(?i)\bids\s*[=:]")


class Sources:
    def __init__(self, language: str, problems: Problems, name: str = "") -> None:
        """`name` is that of a contribution's own library. Methods take keys as they are typed."""
        self.language, self.problems, self.name = language, problems, name
        self.latent: list[Problem] = []
        self.macros: dict[str, Macro] = {}
        self.records: dict[str, BibRecord | CslItem] = {}
        self._repeats: dict[str, list[BibRecord | CslItem]] = {}
        self._amendments: list[BibRecord] = []
        self._strings = Strings()
        #: The files that have given neither a record nor a fault.
        self._unread: set[str] = set()
        self._entries: dict[str, Entry] = {}
        #: The same works by key and language, for the chapters that are not in the book's.
        self._in_others: dict[tuple[str, str], Entry] = {}
        self._texts: list[tuple[str | bytes, str]] = []

    def below(self, name: str) -> Sources:
        """Return an empty library for a contribution, with the book's strings and macros."""
        own = Sources(self.language, self.problems, name)
        own.macros |= self.macros
        own._strings.values |= self._strings.values
        own._strings.faults |= self._strings.faults
        return own

    def add(self, text: str | bytes, path: str, files: Files | None = None) -> None:
        """Take in the text of a file. `files` has read it, and may know where its records lie."""
        self._unread.add(path)
        if contents := list(self._contents(text, path, files or Files())):
            self._unread.discard(path)
        for record in contents:
            if isinstance(record, Problem):  # it may hide a work that is cited
                self.problems.add(record)
            elif self.records.setdefault(record.key, record) is not record:
                self._repeats.setdefault(record.key, []).append(record)

    def _contents(
        self, text: str | bytes, path: str, files: Files
    ) -> Iterable[BibRecord | CslItem | Problem]:
        if isinstance(text, bytes):
            return self._scan(text, path, files)
        match file_format_of(text, path):
            case FileFormat.BIB:
                return self._scan(text, path, files)
            case FileFormat.JSON:
                return scan_items(text, path)
            case FileFormat.YAML:
                # Importing the parser takes longer than reading most libraries.
                from sphinx_scholar.database.csl.yaml_items import scan_yaml

                return scan_yaml(text, path)
            case refusal:
                return [refusal]

    def empty_files(self) -> Iterator[Problem]:
        message = (
            "nothing was read from this file; it has no entry, or is no .bib, CSL-JSON or YAML"
        )
        return (Problem(Place(path, 1), Topic.SYNTAX, message) for path in sorted(self._unread))

    def add_amendments(self, text: str, path: str) -> None:
        """Read a file of amendments, and report its faults at once.

        Unlike a fault in a library, each would undo an amendment in silence.
        """
        earlier = len(self.latent)
        self._amendments += self._scan(text, path, Files())
        faults = [*self.latent[earlier:], *_hidden(*self._texts.pop())]
        del self.latent[earlier:]
        if (form := file_format_of(text, path)) is not FileFormat.BIB:
            name = form.name if isinstance(form, FileFormat) else "in another format"
            message = f"{path} is {name}, but amendments are written as .bib entries"
            faults.append(Problem(None, Topic.SYNTAX, message))
        for fault in faults:
            self.problems.add(fault)

    def _scan(self, text: str | bytes, path: str, files: Files) -> Iterator[BibRecord]:
        self._texts.append((text, path))
        for record in files.records(text, path):
            if record.key and record.type not in ("string", "preamble"):
                yield record
                continue
            self._unread.discard(path)
            if record.type == "string":
                self.latent += self._strings.define(record._replace(key=""))
            elif record.type == "preamble":
                fields, faults = parse_fields(record._replace(key=""), self._strings)
                self.latent += faults
                for found in fields.values():
                    self.macros.update(read_macros(found.raw))
            else:
                message = f"this @{record.type} has no key and cannot be cited; give it one"
                self.latent.append(Problem(record.place, Topic.SYNTAX, message))

    def pass_on_amendments(self, below: Collection[Sources], suggest: Callable[[str], str]) -> None:
        """Give each amendment of a key that is not here to the one library that has the key.

        Report those that have no such library.
        """
        for record in (each for each in self._amendments if self._amended_key(each) is None):
            owners = [each for each in below if each._amended_key(record)]
            if len(owners) == 1:
                owners[0]._amendments.append(record)
                continue
            advice = suggest(record.key) or " A new work belongs in one of bibtex_bibfiles."
            message = f"there is no entry '{record.key}' to amend.{advice}"
            if owners:
                names = " and ".join(each.name for each in owners)
                message = f"{names} each have an entry '{record.key}', so none is amended."
            self.problems.add(Problem(record.place, Topic.KEY, message))

    def hidden_entries(self) -> Iterator[Problem]:
        for text, path in self._texts:
            yield from _hidden(text, path)

    def keys_that_mention(self, word: str) -> Iterator[str]:
        """Yield the keys whose records or amendments have a word, given in small letters."""
        for key, record in self.records.items():
            if any(
                word in each.body.lower() for each in (record, *self._amendments_of.get(key, ()))
            ):
                yield key

    def real_key(self, key: str) -> str | None:
        if key in self.records:
            return key
        real = self._aliases.get(key) or self._added_aliases.get(key)
        return real or (None if key.isascii() else self._composed.get(normalize("NFC", key)))

    @cached_property
    def _composed(self) -> dict[str, str]:
        """The real key for each key with its accents composed, since "ä" has two encodings."""
        names = self._added_aliases | self._aliases | {key: key for key in self.records}
        return {normalize("NFC", name): key for name, key in names.items() if not name.isascii()}

    def _amended_key(self, amendment: BibRecord) -> str | None:
        return amendment.key if amendment.key in self.records else self._aliases.get(amendment.key)

    @cached_property
    def _aliases(self) -> dict[str, str]:
        aliases: dict[str, str] = {}
        for key, record in self.records.items():
            ids = [record.id] if isinstance(record, CslItem) else []
            if _IDS.search(record.body):
                draft = self._draft(record)[0]
                for each in filter(None, (draft, draft.amendment)):
                    ids += listed_keys(each.raw("ids"))
            for alias in ids:
                aliases.setdefault(alias, key)
        return aliases

    @cached_property
    def _added_aliases(self) -> dict[str, str]:
        return {
            alias: key
            for key, records in self._amendments_of.items()
            for record in records
            for alias in listed_keys(self._parsed(record)[0].raw("ids"))
        }

    @cached_property
    def _amendments_of(self) -> dict[str, list[BibRecord]]:
        found: dict[str, list[BibRecord]] = {}
        for record in self._amendments:
            if key := self._amended_key(record):
                found.setdefault(key, []).append(record)
        return found

    def _parsed(
        self, record: BibRecord, *, keep_empty: bool = False
    ) -> tuple[Draft, list[Problem]]:
        fields, faults = parse_fields(record, self._strings, keep_empty=keep_empty)
        return Draft(record.key, record.type, record.place, fields), faults

    def _draft(self, record: BibRecord | CslItem) -> tuple[Draft, list[Problem]]:
        if isinstance(record, CslItem):
            return draft_of(record)
        draft, faults = self._parsed(record)
        for name in ("note", "annotation"):  # Better BibTeX writes Extra into the second
            read_extra(draft, name)
        return draft, faults

    def entry(self, key: str, language: str) -> Entry:
        """Return a work by itself, without what it inherits, for a text in some language."""
        if key not in self._entries:
            problems = Problems(self.problems)
            self._entries[key] = self._entry(self.records[key], self.language, problems)
        if language == self.language:
            return self._entries[key]
        if (key, language) not in self._in_others:
            problems = self._entries[key].problems
            self._in_others[key, language] = self._entry(self.records[key], language, problems)
        return self._in_others[key, language]

    def reports_on(self, key: str) -> Iterable[Report]:
        """Return what has been found wrong with a work so far."""
        return self._entries[key].problems.reports if key in self._entries else ()

    def stamp(self, key: str) -> bytes:
        """Return a digest of the record that a key names, with its duplicates and amendments."""
        if (real := self.real_key(key)) is None:
            return b""
        own = (self.records[real], *self._repeats.get(real, ()), *self._amendments_of.get(real, ()))
        text = "\0".join(f"{record.type} {record.key} {record.body}" for record in own)
        counts = f"{len(self._repeats.get(real, ()))} {len(getattr(own[0], 'faults', ()))}"
        return blake2b((counts + text).encode(errors="surrogatepass"), digest_size=8).digest()

    def shared_stamp(self) -> object:
        """Return the `@string` and `@preamble` definitions, which any entry may use."""
        strings = self._strings
        return strings.values, [name for name, each in strings.faults.items() if each], self.macros

    def _entry(self, record: BibRecord | CslItem, language: str, problems: Problems) -> Entry:
        draft, faults = self._draft(record)
        for repeat in self._repeats.get(record.key, ()):
            message = f"the key '{record.key}' is already at {record.place}, and that entry is used"
            faults.append(Problem(repeat.place, Topic.DUPLICATE, f"{message}; rename one"))
        amendments = self._amendments_of.get(record.key, ())
        item = draft if draft.is_item else None
        if item and (amendments or draft.amendment):
            item = self._draft(record)[0]
            read_habits(item, language)
            tidy(item)
        if draft.amendment:
            amend(draft, draft.amendment)
        for each in amendments:
            amendment, more = self._parsed(each, keep_empty=True)
            amend(draft, amendment)
            faults += more
        for fault in faults:
            problems.add(fault)
        read_habits(draft, language)
        tidy(draft)
        self.latent += draft.doubts
        return Entry(
            full_key(draft.key, self.name),
            draft.type,
            draft.fields,
            draft.place,
            options=key_values(draft.raw("options")) if draft.has("options") else {},
            macros=self.macros,
            problems=problems,
            book_language=language,
            is_in_german_book=is_german(self.language),
            item=item,
            csl_type=draft.csl_type,
        )


def _hidden(text: str | bytes, path: str) -> Iterator[Problem]:
    text = text if isinstance(text, str) else text.decode()
    message = "this looks like an entry but is read as a comment; start it as @book{key,"
    return (Problem(at, Topic.SYNTAX, message) for at in broken_headers(text, path))


def listed_keys(raw: str) -> list[str]:
    return [key for piece in raw.split(",") if (key := piece.strip())]
