"""The results of a build: what takes the place of each placeholder.

A link inside the book is written `%docname#id`; without a docname it only has a preview.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from sphinx_scholar.database.problems import Problem
from sphinx_scholar.engine.memory import Packed
from sphinx_scholar.engine.styling.style import ListLayout, ListSpacing
from sphinx_scholar.extension import cache
from sphinx_scholar.text.runs import Run, Runs


def internal(docname: str, anchor: str) -> str:
    return f"%{docname}#{anchor}"


def target_of(link: str) -> tuple[str, str] | None:
    """Return the document and the id that a link leads to, or `None` if it leaves the book."""
    docname, _, anchor = link[1:].rpartition("#")
    return (docname, anchor) if link.startswith("%") else None


class Wording(NamedTuple):
    """The text of a citation or a list entry, with a second form if it depends on its page.

    In print, the format notes the page of each text under the name `probe`. It sets `on_new_page`
    in place of `runs` unless the probe that this text `follows` is on the same page.
    """

    runs: Runs = ()
    probe: str = ""
    follows: str = ""
    on_new_page: Runs = ()

    def without_space(self) -> tuple[str, Wording]:
        """Split off a leading space, and return it with the rest."""
        if not self.runs or self.runs[0].text != " ":
            return "", self
        return " ", self._replace(runs=self.runs[1:], on_new_page=self.on_new_page[1:])


class NoteMark(NamedTuple):
    label: str
    id: str  # empty where the note has an earlier mark
    note: str  # a link
    serial: int  # through the book, for print only

    @property
    def note_id(self) -> str:
        return self.note.rpartition("#")[2]


class Inline(NamedTuple):
    """What takes the place of a role, or of the mark of an author's note."""

    text: Wording = Wording()
    mark: NoteMark | None = None
    after: str = ""
    names: tuple[str, ...] = ()  # for the index, whose entries lead to `id`
    id: str = ""
    stop: str = ""  # the full stop of the author's sentence, if it moves before the citation
    anchor: str = ""  # the id by which an index leads here


def echo(inline: Inline) -> Runs:
    """Return a citation's text without links, for a copy such as that in a table of contents."""
    runs = (*inline.text.runs, Run(inline.after))
    return tuple(Run(text, shape._replace(link="")) for text, shape in runs if text)


class PlacedNote(NamedTuple):
    label: str
    id: str
    mark: str  # a link
    serial: int
    text: Wording | None  # or else the author's note, as its document, number and digest:
    source: tuple[str, int, str] | None
    heading: Runs = ()  # of the chapter whose notes it begins
    anchor: str = ""  # in print, the id by which an index finds its page
    language: str = ""  # of the document with its mark, unless that is the book's
    permalink: str = ""  # its lasting id on the site


class Mention(NamedTuple):
    """A place that an index names. In print `where` is a chapter, and the page is found later."""

    link: str
    note: str = ""  # the label of the note that it stands in
    where: Runs = ()
    #: Whether the author has marked it as the entry's chief place, which is set in bold.
    is_main: bool = False


class IndexLine(NamedTuple):
    text: Runs
    mentions: tuple[Mention, ...] = ()
    below: tuple[IndexLine, ...] = ()
    #: The number of a figure or a table, as in "Fig. 1.2".
    label: str = ""


class ListedWork(NamedTuple):
    id: str
    text: Wording
    label: Runs
    heading: Runs
    annotation: Runs
    names: tuple[str, ...]
    cited: tuple[Mention, ...] = ()
    #: For the site: the work as COinS, or each work of a set.
    coins: tuple[str, ...] = ()


class PlacedList(NamedTuple):
    """A list with its ids and links. A list of works has `works`, and an index has `lines`."""

    kind: str
    layout: ListLayout = ListLayout.HANGING
    works: tuple[ListedWork, ...] = ()
    lines: tuple[IndexLine, ...] = ()
    #: The id of the section that it is, if it stands in the contents.
    section: str = ""
    spacing: ListSpacing = ListSpacing()

    @property
    def is_empty(self) -> bool:
        return not (self.works or self.lines)


class ListHeading(NamedTuple):
    """A list's line in the contents."""

    id: str
    below: str  # the id of the section around it
    title: Runs


@dataclass
class DocumentResults:
    """One document's results, by the numbers of its placeholders."""

    inlines: dict[int, Inline] = field(default_factory=dict)
    lists: dict[int, PlacedList] = field(default_factory=dict)
    notes: dict[int, list[PlacedNote]] = field(default_factory=dict)
    #: The label of each proposition, such as "(2)".
    propositions: dict[int, str] = field(default_factory=dict)
    #: Whether the author's notes join ours. In a book without citations they stay as they are.
    takes_notes: bool = False


@dataclass
class Navigation:
    """What other documents show of this one: its headings, lists and names for the index."""

    #: The text of the citations in its headings, by number, and of those headings, by id.
    #: The label of a proposition counts as its heading.
    citations: dict[int, Runs] = field(default_factory=dict)
    headings: dict[str, str] = field(default_factory=dict)
    #: Each name for the index, with the id that it leads to.
    names: list[tuple[str, str]] = field(default_factory=list)
    #: The document and the new id of each id in a note that prints elsewhere.
    moved: dict[str, tuple[str, str]] = field(default_factory=dict)
    has_copies: bool = False
    lists: list[ListHeading] = field(default_factory=list)
    #: Whether it is left out of the book, since all its lists are empty.
    is_left_out: bool = False
    #: The first document of its contribution, or else of its chapter.
    opening: str = ""

    @property
    def terms(self) -> dict[str, str]:
        """The glossary terms among the headings, by their ids."""
        return {a: text for a, text in self.headings.items() if a.startswith("term-") and text}


class VolumeResults(NamedTuple):
    """The results of all documents of a volume, with the problems that were found."""

    documents: Mapping[str, Packed[DocumentResults]] = {}
    digests: Mapping[str, str] = {}
    navigation: Mapping[str, Navigation] = {}
    #: The HTML of each preview by its id, as JSON.
    previews: str = "{}"
    problems: Sequence[Problem] = ()
    #: Whether the notes are ours. In a book without citations they stay Sphinx's.
    takes_notes: bool = False

    def digest_for(self, docname: str, new: Packed[DocumentResults]) -> str:
        """Return the digest of a document's new results, reusing the old one if they are equal.

        Equal results may have different pickles, and a new digest has the document written again.
        """
        own = self.documents.get(docname)
        if own and (own.stamp == new.stamp or own.take() == new.value):
            return self.digests[docname]
        return cache.digest(new.data)
