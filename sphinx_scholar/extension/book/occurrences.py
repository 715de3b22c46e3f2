"""The book's citations as the engine takes them. A role is parsed only when it is needed."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from sphinx_scholar.database.problems import Place
from sphinx_scholar.engine.citations import COMMANDS, Citation
from sphinx_scholar.engine.parsing.syntax import CitationSyntaxError, parse_citation
from sphinx_scholar.engine.positions import Note, Occurrence, Scope
from sphinx_scholar.extension.source.records import Contents, DocumentRecord, RoleHere, flattened


class Spot(NamedTuple):
    docname: str
    number: int


class PlacedRole(NamedTuple):
    """A citation role with its document, scope and note, which only the reading order can tell."""

    role: RoleHere
    docname: str
    document: int
    scope: Scope
    note: Note | None
    in_authors_note: bool


def _parse(command: str, content: str) -> Citation:
    return parse_citation(COMMANDS[command], content)


class Occurrences(Sequence[Occurrence]):
    def __init__(self, records: Mapping[str, DocumentRecord]) -> None:
        self._records, self._parse = records, cache(_parse)
        self.roles: list[PlacedRole] = []

    def faults_in(self, contents: Contents) -> dict[int, str]:
        """Return the message for each role of a document that cannot be parsed, by its number."""
        faults = {}
        for events in (contents.events, *(note.events for note in contents.notes.values())):
            for role in flattened(events):
                if isinstance(role, RoleHere) and role.command in COMMANDS:
                    try:
                        self._parse(role.command, role.content)
                    except CitationSyntaxError as error:
                        faults[role.number] = str(error)
        return faults

    def forget_parsed(self) -> None:
        """Free the memory of the parsed roles. One that is asked for later is parsed again."""
        self._parse.cache_clear()

    def __len__(self) -> int:
        return len(self.roles)

    def __iter__(self) -> Iterator[Occurrence]:
        return map(self.__getitem__, range(len(self)))

    def __getitem__(self, index: int) -> Occurrence:  # type: ignore[override]
        role, docname, document, scope, note, in_authors_note = self.roles[index]
        citation = self._parse(role.command, role.content)
        place = Place._make(self._records[docname].places[role.number])
        return Occurrence(citation, place, note, in_authors_note, role.around, document, scope)
