"""The entry templates that the three philosophy styles share.

A `_facts` method gives what follows the author, and the year where that comes first.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from typing import ClassVar, Self

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import EDITORS, IN_PERIODICALS, PARTS, SETS, VOLUMES
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.engine.styling.style import Abbreviation, ListEntry
from sphinx_scholar.styles.philosophy.editions import PhilosophyEditions
from sphinx_scholar.styles.standard.names import CONTRIBUTORS, Order
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    capitalised,
    commas,
    italic,
    labelled,
    parens,
    terminated,
    words,
)


class PhilosophyTemplates(PhilosophyEditions):
    templates: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys((*VOLUMES, *SETS), "book"),
        **dict.fromkeys(PARTS, "chapter"),
        **dict.fromkeys(("article", "suppperiodical", "review"), "article"),
        **dict.fromkeys(("unpublished", "conferencepaper"), "booklet"),
        "dataset": "manual",
        "journal": "periodical",
    }
    needs: ClassVar[Mapping[str, str]] = {
        "book": "title date/year/pubstate",
        "chapter": "author title booktitle/maintitle/xref date/year/pubstate",
        "article": "author title journaltitle date/year/pubstate",
        "online": "title url/doi/eprint",
        "thesis": "author title type institution date/year",
    }

    @abstractmethod
    def parent_citation(self, parent: Entry, position: Position) -> Text:
        """The book that a chapter's `crossref` or `xref` names."""

    def cited_parent(self, work: Entry) -> Entry | None:
        """The book that a part cites instead of describing it."""
        parent = work.parent if work.type in PARTS else None
        if parent and (parent in self.labels or not work.has("booktitle", "maintitle")):
            return parent
        return None

    def as_printed(self, work: Entry) -> Entry:
        """A part without an author starts with its title, though it goes by its book's editor."""
        if work.type in PARTS | IN_PERIODICALS and not work.has("author"):
            return work.with_options("useeditor=false")
        return work

    def repeats_head(self, work: Entry, position: Position) -> bool:
        before = position.previous
        headed = (self.head_role(self.as_printed(each)) for each in (work, before) if each)
        return position.idem and all(headed)

    def parent_names(self) -> Self:
        """The style in which a part names its book: by the first editor alone."""
        return self.using(in_list=False, maxcitenames=1)

    def described(self, work: Entry, title: Text) -> Text:
        return commas(title, self.written_in(work), *self.credits(work))

    def book_facts(self, work: Entry, position: Position) -> Text:
        # An edited volume names its number before the publisher, an author's book after it.
        early = work.type not in ("book", "mvbook")
        return commas(
            self.described(work, self.within_set(work, self.titled(work))),
            self.event(work),
            self.edition(work),
            self.lone_volume(work) if early else EMPTY,
            self.published(work),
            EMPTY if early else self.lone_volume(work),
            self.pages(work),
            self.extent(work),
        )

    def published(self, work: Entry) -> Text:
        body = self.literal_list(work, "organization") if "proceedings" in work.type else EMPTY
        return commas(
            self.volumes(work), self.series(work), work.text("note"), body, self.imprint(work)
        )

    def chapter_facts(self, work: Entry, position: Position) -> Text:
        title = commas(self.titled(work), self.written_in(work))
        if parent := self.cited_parent(work):
            own_volume = work.raw("volume") != parent.raw("volume")
            return commas(
                title,
                words(self.term("in"), self.parent_citation(parent, position)),
                self.volume(work) if own_volume else EMPTY,
                self.date(work) if self.year_at_end and not work.has("crossref") else EMPTY,
                self.pages(work),
            )
        authors = work.names("bookauthor")
        by = EMPTY if authors.same_as(work.names("author")) else self.names(work, authors)
        book = commas(by, self.within_set(work, self.titled(work, "book")))
        return commas(
            title,
            labelled(self.term("in"), book),
            self.event(work),
            *self.credits(work),
            self.edition(work),
            self.published(work),
            self.lone_volume(work),
            self.pages(work),
        )

    def in_journal(self, work: Entry) -> Text:
        journal = self.journal(work)
        if self.option("inbeforejournal", work):
            journal = labelled(self.term("in"), journal)
        return commas(
            self.in_issue(work, journal),
            *self.credits(work, "translator", *CONTRIBUTORS),
            work.text("note"),
            self.pages(work),
        )

    def if_review(self, work: Entry, title: Text) -> Text:
        if work.type != "review":
            return title
        reviewed = title or italic(self.whole_title(work, "revd"))
        return labelled(capitalised(self.term("reviewof", long=True)), reviewed)

    def short_title(self, work: Entry) -> Text:
        if work.type == "inreference":
            return italic(work.text("shorttitle") or work.text("title"))
        return self.if_review(work, super().short_title(work))

    def article_facts(self, work: Entry, position: Position) -> Text:
        return commas(
            self.if_review(work, self.titled(work)),
            self.written_in(work),
            *self.credits(work, *EDITORS),
            self.version(work),
            self.in_journal(work),
        )

    def periodical_facts(self, work: Entry, position: Position) -> Text:
        issue = self.in_issue(work, self.title(work), " ")
        return commas(self.described(work, issue), work.text("note"))

    def booklet_facts(self, work: Entry, position: Position) -> Text:
        return commas(
            self.described(work, self.titled(work)),
            work.text("howpublished"),
            EMPTY if work.type == "unpublished" else self.keyed(work, "type"),
            self.event(work),
            work.text("note"),
            self.literal_list(work, "location"),
            self.loose_date(work),
            self.pages(work),
            self.extent(work),
        )

    def manual_facts(self, work: Entry, position: Position) -> Text:
        return commas(
            self.described(work, self.titled(work)),
            self.edition(work),
            self.series(work),
            self.keyed(work, "type"),
            self.version(work),
            work.text("note"),
            self.literal_list(work, "organization"),
            self.imprint(work),
            self.pages(work),
            self.extent(work),
        )

    def misc_facts(self, work: Entry, position: Position) -> Text:
        return commas(
            self.described(work, self.titled(work)),
            self.titled(work, "book") or self.journal(work),
            work.text("howpublished"),
            self.keyed(work, "type"),
            self.version(work),
            work.text("note"),
            self.imprint(work, "organization" if work.has("organization") else "publisher"),
        )

    def online_facts(self, work: Entry, position: Position) -> Text:
        return commas(
            self.described(work, self.titled(work)),
            self.version(work),
            work.text("note"),
            self.literal_list(work, "organization"),
            self.loose_date(work),
        )

    def patent_facts(self, work: Entry, position: Position) -> Text:
        return commas(
            self.described(work, self.titled(work)),
            words(self.keyed(work, "type"), self.number(work), parens(self.countries(work))),
            self.names(work, work.names("holder")),
            work.text("note"),
            self.loose_date(work),
        )

    def report_facts(self, work: Entry, position: Position) -> Text:
        kind = words(self.keyed(work, "type"), self.number(work))
        return self.institutional(work, kind, self.version(work), work.text("note"))

    def thesis_facts(self, work: Entry, position: Position) -> Text:
        return self.institutional(work, work.text("note"), self.keyed(work, "type"))

    def institutional(self, work: Entry, *facts: Text) -> Text:
        title = self.described(work, self.titled(work))
        imprint = self.imprint(work, "institution")
        return commas(title, *facts, imprint, self.pages(work), self.extent(work))

    def plain_facts(self, work: Entry, position: Position) -> Text:
        return commas(
            self.template(work, "facts")(work, position),
            self.addresses(work),
            work.text("addendum"),
            self.keyed(work, "pubstate"),
        )

    def verbose(self, work: Entry, position: Position, order: Order = Order.GIVEN_FIRST) -> Text:
        """The work with the year at the end."""
        work = self.as_printed(work)
        head = EMPTY if self.nameless else self.with_role(work, self.authors(work, order))
        return commas(head, self.using(year_at_end=True).facts(work, position))

    def annotation(self, work: Entry) -> Text:
        return terminated(work.text("annotation")) if self.option("annotation", work) else EMPTY

    def list_entry(self, work: Entry, position: Position) -> ListEntry:
        return super().list_entry(work, position)._replace(annotation=self.annotation(work))

    def abbreviations(self, work: Entry, *, only_shorthand: bool) -> Iterable[Abbreviation]:
        if work.has("shorthand"):
            text = self.using(by_shorthand=True).verbose(work.lead, Position())
            yield Abbreviation(terminated(text), work.text("shorthand"))

    def parent_by_shorthand(self, parent: Entry) -> Text:
        """In the list of shorthands, one may stand for another's book."""
        return self.shorthand(parent) if self._values.get("by_shorthand") else EMPTY
