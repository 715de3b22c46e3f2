"""Where a citation stands in the book, and what that means for its form."""

from __future__ import annotations

from collections.abc import Container, Hashable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.problems import Place
from sphinx_scholar.engine.citations import NOWHERE, Citation, Cite, Locator
from sphinx_scholar.engine.surroundings import Surroundings

#: CSL's "ibid.": after a note or a citation of one work alone, and within one citation.
ALONE = "alone"


class Note(NamedTuple):
    """A note: its count through the book, the number that the reader sees, and its chapter."""

    serial: int
    number: str
    chapter: int = 0
    chapter_title: str = ""
    #: For links to it. An edit of another document leaves this as it is.
    name: str = ""


class Scope(NamedTuple):
    """What decides a citation's form from outside: its language, its library and its reset.

    A work is cited in full once for each contribution and reset, and "ibid." never looks beyond
    those.
    """

    #: The tag of its document's language. The book's own has none.
    language: str = ""
    #: The name of the library in which keys are looked up. The book's own has none.
    library: str = ""
    #: Counts the points at which `scholar_citereset` starts afresh.
    reset: int = 0
    #: In an edited volume, the name of its contribution. Year letters begin anew in each.
    contribution: str = ""

    @property
    def history(self) -> tuple[str, int]:
        """The same for citations that know of one another. A change of language is no reset."""
        return self.contribution, self.reset


class Occurrence(NamedTuple):
    """A citation, with all that is known of where it stands in the book."""

    citation: Citation
    place: Place | None = None
    #: The note that the citation makes, or the author's note in which it stands.
    note: Note | None = None
    in_authors_note: bool = False
    around: Surroundings = Surroundings()
    #: Counts the documents. Where page breaks are not known, a new document counts as one.
    document: int = 0
    scope: Scope = Scope()


class Batch(NamedTuple):
    """Citations that follow one another in one document and one scope.

    This is the unit of caching: a rebuild reuses all that a batch printed, or formats it again.
    """

    #: Its key in the cache. It differs if one of the citations does, but not if they only move.
    name: Hashable
    #: The index of its first citation among those of the whole book.
    start: int
    #: The note of each citation.
    notes: Sequence[Note | None]
    document: int
    scope: Scope
    #: Any value that differs if the files or lines of the citations do.
    places: object = None

    @property
    def indexes(self) -> range:
        return range(self.start, self.start + len(self.notes))


@dataclass(frozen=True, slots=True)
class Position:
    """What went before a cite.

    The options for tracking, and page breaks, are already allowed for.
    """

    first: bool = True  #: The work has not been cited since the last reset.
    ibid: bool = False  #: The citation before was of this work.
    same_place: bool = False  #: … and had this locator.
    idem: bool = False  #: The citation or list entry before was headed by the same names.
    opcit: bool = False  #: The last work cited under these names was this one.
    loccit: bool = False  #: … with this locator.
    previous: Entry | None = None  #: The work that `idem` looks back to, whoever wrote it.
    note: Note | None = None  #: The note that this citation is in.
    first_note: Note | None = None  #: The note in which the work was first cited.
    #: The keys of those in `Style.cited_with` that were cited before.
    seen: Container[object] = field(default=(), repr=False)
    #: The identities of those in `Style.named_in_full` who were named so before.
    named: Container[object] = field(default=(), repr=False)
    #: The locator of the citation that `ibid` looks back to.
    ibid_locator: Locator = field(default=NOWHERE, repr=False)
    #: Whether one of the last `Style.near_notes` notes has cited the work.
    is_near: bool = field(default=False, repr=False)


class Cited(NamedTuple):
    """A work in a citation, with what the author typed and its position."""

    work: Entry
    cite: Cite
    position: Position

    def without_author(self) -> Cited:
        return self._replace(cite=replace(self.cite, starred=True))
