"""What is kept of a document in Sphinx's environment: all that bears on citations, in order.

A `number` counts the placeholders and note marks of one document.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from enum import StrEnum
from typing import NamedTuple, TypeAlias

from docutils import nodes

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.engine.listing.indexes import IndexKind
from sphinx_scholar.engine.surroundings import Surroundings
from sphinx_scholar.extension.contributors import ContributorName
from sphinx_scholar.extension.source.conditions import Condition
from sphinx_scholar.extension.sphinx_internals import SphinxIndexEntry
from sphinx_scholar.passages.canon import Passage
from sphinx_scholar.passages.found import WorkPlace
from sphinx_scholar.text.runs import Run, Runs

#: A heading or note, as its own text and the numbers of the citations in it.
Pieces: TypeAlias = tuple[Run | int, ...]
Events: TypeAlias = tuple[
    "RoleHere | PassageHere | MarkHere | LinkHere | ListHere | NotesHere | Toctree | Section"
    " | Conditional | SubjectsHere | NameHere | CaptionHere | PropositionHere",
    ...,
]
#: The attribute of a document that holds what `leave_message` was given.
LEFT_MESSAGES = "scholar-messages"
#: The number under which the place of the field `lang` is kept.
LANGUAGE_FIELD = -1_000_000
#: Likewise for a contribution's field `bibliography`.
LIBRARY_FIELD = LANGUAGE_FIELD - 1


class RoleHere(NamedTuple):
    number: int
    command: str
    content: str
    around: Surroundings
    #: False in the book's title and in a running head, which stand on no one page.
    is_indexed: bool = True


class PassageHere(NamedTuple):
    """A reference that was found in the text, to the Bible or to another work."""

    number: int
    passages: tuple[Passage, ...]
    places: tuple[WorkPlace, ...]


class NameHere(NamedTuple):
    """A person or a place that the author has marked for an index."""

    number: int
    kind: IndexKind
    entry: str


class SubjectsHere(NamedTuple):
    """Entries of Sphinx's own index, from the role or the directive `index`, or a glossary."""

    number: int
    entries: tuple[SphinxIndexEntry, ...]


class CaptionKind(StrEnum):
    """What a list of captions has. Each value is the name of the directive that prints it."""

    FIGURES = "listoffigures"
    TABLES = "listoftables"


class CaptionHere(NamedTuple):
    number: int
    kind: CaptionKind
    #: The id of the figure or the table.
    id: str
    text: Pieces


class PropositionHere(NamedTuple):
    number: int
    #: Its tag in brackets. Without one it takes a number.
    label: str
    #: The ids by which `ref` finds it.
    anchors: tuple[str, ...]


#: What an index or a list of captions can lead to.
Indexable: TypeAlias = RoleHere | PassageHere | SubjectsHere | NameHere | CaptionHere


class MarkHere(NamedTuple):
    """A reference to one of the author's notes."""

    number: int
    note: int

    @property
    def is_missing(self) -> bool:
        """Whether this is only a stand-in, for a note that has no mark."""
        return self.number < 0


class LinkHere(NamedTuple):
    """A link to the web, whose address may be wanted in a note."""

    number: int
    address: str


class Toctree(NamedTuple):
    docnames: tuple[str, ...]


class Section(NamedTuple):
    events: Events
    id: str
    title: Pieces


class Conditional(NamedTuple):
    condition: Condition
    events: Events


class ListHere(NamedTuple):
    number: int
    kind: str
    #: Empty if the author has not stated it.
    scope: str
    filter: Mapping[str, tuple[str, ...]]
    options: Mapping[str, str]
    title: Pieces
    #: The id of the section directly around it, if there is one.
    section: str
    is_index: bool


class NotesHere(NamedTuple):
    number: int


class AuthorsNote(NamedTuple):
    events: Events
    symbol: str  # of a `[*]_` note, which takes no number
    pieces: Pieces
    digest: str
    anchors: tuple[str, ...]  # the ids in it, to which links may lead
    labels: tuple[str, ...]  # what `noteref` may call it
    own_number: int  # that which Sphinx would print, or 0 for a symbol


class Lookalike(NamedTuple):
    """Text that looks like a citation but is not read as one. It is reported if a key exists."""

    keys: tuple[str, ...]
    message: str


class Message(NamedTuple):
    """A warning or notice on a document's source. It is kept, so that every build gives it."""

    topic: Topic
    text: str
    is_notice: bool = False
    is_quiet: bool = False


def leave_message(document: nodes.document, path: str, line: int, message: Message) -> None:
    """Keep a message with a document that is still being parsed, until its record is made."""
    document.attributes.setdefault(LEFT_MESSAGES, []).append((path, line, message))


class Contents(NamedTuple):
    events: Events
    notes: Mapping[int, AuthorsNote]
    title: Pieces
    #: The headings, captions and terms with a citation or a mark in them, by their ids.
    headings: Mapping[str, Pieces]
    #: Whether it shows parts of other documents, as `todolist` does.
    has_copies: bool
    #: These two have no placeholders, and so get numbers of their own, which are negative.
    lookalikes: Mapping[int, Lookalike]
    messages: Mapping[int, Message]
    #: Whether it has nothing but lists and headings.
    is_only_lists: bool
    #: The lasting id of each note on the site, by the number of its mark.
    permalinks: Mapping[int, str]


class Contributor(NamedTuple):
    name: ContributorName
    affiliations: tuple[str, ...] = ()
    orcids: tuple[str, ...] = ()


class Contribution(NamedTuple):
    """What the fields at the top of a document say of it, in an edited volume."""

    authors: tuple[Contributor, ...]
    #: The affiliations and ORCIDs of which it is not clear whose they are.
    unassigned: tuple[str, ...]
    keywords: tuple[str, ...]
    doi: str
    #: The files of its own library, as they are typed.
    libraries: tuple[str, ...]
    #: The authors' names in one line, in its language.
    byline: str = ""
    #: Without markup and citations.
    abstract: str = ""


#: How many levels the printed contents show, where a toctree has no `:maxdepth:`.
DEFAULT_DEPTH = 2


class Matter(StrEnum):
    """The kinds of matter in a book, in their order. The opening stands before the contents."""

    OPENING = "opening"
    FRONT = "front"
    MAIN = "main"
    APPENDIX = "appendix"
    BACK = "back"


class BookDivision(NamedTuple):
    """One of the root document's toctrees, in a book that uses `:matter:` or `:part:`."""

    docnames: tuple[str, ...]
    matter: Matter
    is_numbered: bool
    #: How many levels of headings the printed contents show.
    depth: int
    #: The label of the part that it begins, as in "Part II", and the part's title.
    part_label: str
    part_title: Runs

    @property
    def part_heading(self) -> Runs:
        return (Run(f"{self.part_label}. "), *self.part_title) if self.part_label else ()


class DocumentRecord(NamedTuple):
    """What Sphinx's environment keeps of a document.

    `contents` stays pickled, since most builds only need to see that it is unchanged.
    """

    contents: bytes
    digest: str
    conditions: tuple[Condition, ...]
    #: The file and line of each number. They are apart because most edits move them.
    places: Mapping[int, tuple[str, int]]
    #: Its toctrees, if one of them has `:matter:` or `:part:`.
    divisions: tuple[BookDivision, ...]
    #: The entries of its toctrees that are no documents, such as `genindex`.
    generated_pages: tuple[str, ...]
    #: The tag of its language, unless that is the book's. `LANGUAGE_FIELD` has the field's place.
    language: str
    #: Whether it has a quotation, parallel texts or a proposition.
    has_displays: bool
    contribution: Contribution | None


def flattened(events: Events) -> Iterator[object]:
    """Yield the events, and in the place of a section or a condition those inside it."""
    for event in events:
        if isinstance(event, Section | Conditional):
            yield from flattened(event.events)
        else:
            yield event
