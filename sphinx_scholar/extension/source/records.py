"""What is kept of a document in Sphinx's environment: all that bears on citations, in order.

A `number` counts the placeholders and note marks of one document.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from sphinx_scholar.text.runs import Run

#: A heading or note, as its own text and the numbers of the citations in it.
Pieces: TypeAlias = tuple[Run | int, ...]
Events: TypeAlias = tuple["Role | Mark | Toctree | Section | Only | ListHere | NotesHere", ...]


class Role(NamedTuple):
    number: int
    command: str
    content: str
    space: str
    punctuation: str
    starts_sentence: bool


class Mark(NamedTuple):
    """A reference to one of the author's notes."""

    number: int
    note: int


class Toctree(NamedTuple):
    docnames: tuple[str, ...]


class Section(NamedTuple):
    events: Events


class Only(NamedTuple):
    expression: str
    is_ifconfig: bool
    events: Events


class ListHere(NamedTuple):
    number: int
    kind: str
    scope: str
    filter: Mapping[str, tuple[str, ...]]
    options: Mapping[str, str]


class NotesHere(NamedTuple):
    number: int


class AuthorsNote(NamedTuple):
    events: Events
    symbol: str  # of a `[*]_` note, which takes no number
    pieces: Pieces
    digest: str


class Contents(NamedTuple):
    events: Events
    notes: Mapping[int, AuthorsNote]
    title: Pieces
    #: The headings and captions with a citation or a mark in them, by the ids that they go by.
    headings: Mapping[str, Pieces]


class Record(NamedTuple):
    """`contents` stays pickled, since most builds need no more than to see it unchanged."""

    contents: bytes
    digest: str
    #: The file and line of each number. They are apart because most edits move them.
    places: Mapping[int, tuple[str, int]]
