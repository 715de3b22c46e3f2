"""The entry templates that the three philosophy styles share.

A `_facts` function gives what follows the author, and the year where that comes first.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import EDITORS, IN_PERIODICALS, PARTS
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.styles.philosophy.blocks import (
    addresses,
    authors,
    event,
    extent,
    in_issue,
    lone_volume,
    loose_date,
    series,
    titled,
    with_role,
    within_set,
)
from sphinx_scholar.styles.philosophy.editions import facts
from sphinx_scholar.styles.standard import archives
from sphinx_scholar.styles.standard.fields import countries, version
from sphinx_scholar.styles.standard.names import CONTRIBUTORS, Order, credited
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

if TYPE_CHECKING:
    from sphinx_scholar.styles.philosophy.base import Philosophy

AnyStyle = TypeVar("AnyStyle", bound="Philosophy")


def cited_parent(style: Philosophy, work: Entry) -> Entry | None:
    """The book that a part cites instead of describing it."""
    parent = work.parent if work.type in PARTS else None
    if parent and (parent in style._scholar.labels or not work.has("booktitle", "maintitle")):
        return parent
    return None


def as_printed(work: Entry) -> Entry:
    """Return a work so that a part without an author starts with its title, not with the editor."""
    if work.type in PARTS | IN_PERIODICALS and not work.has("author"):
        return work.with_options("useeditor=false")
    return work


def repeats_head(style: Philosophy, work: Entry, position: Position) -> bool:
    before = position.previous
    headed = (style.head_role(as_printed(each)) for each in (work, before) if each)
    return position.idem and all(headed)


def parent_names(style: AnyStyle) -> AnyStyle:
    """The style in which a part names its book: by the first editor alone."""
    return style.using(in_list=False, maxcitenames=1)


def described_work(style: Philosophy, work: Entry, title: Text) -> Text:
    return commas(title, style.written_in(work), *credited(style, work))


def book_facts(style: Philosophy, work: Entry, position: Position) -> Text:
    # An edited volume names its number before the publisher, an author's book after it.
    early = work.type not in ("book", "mvbook")
    return commas(
        described_work(style, work, within_set(style, work, titled(style, work))),
        event(style, work),
        style.edition(work),
        lone_volume(style, work) if early else EMPTY,
        published(style, work),
        EMPTY if early else lone_volume(style, work),
        style.pages(work),
        extent(style, work),
    )


def published(style: Philosophy, work: Entry) -> Text:
    body = style.literal_list(work, "organization") if "proceedings" in work.type else EMPTY
    return commas(
        style.volumes(work), series(style, work), work.text("note"), body, style.imprint(work)
    )


def chapter_facts(style: Philosophy, work: Entry, position: Position) -> Text:
    title = commas(titled(style, work), style.written_in(work))
    if parent := cited_parent(style, work):
        own_volume = work.raw("volume") != parent.raw("volume")
        return commas(
            title,
            words(style.term("in"), style._scholar.parent_citation(parent, position)),
            style.volume(work) if own_volume else EMPTY,
            style.date(work) if style._scholar.year_at_end and not work.has("crossref") else EMPTY,
            style.pages(work),
        )
    authors = work.names("bookauthor")
    by = EMPTY if authors.same_as(work.names("author")) else style.names(work, authors)
    book = commas(by, within_set(style, work, titled(style, work, "book")))
    return commas(
        title,
        labelled(style.term("in"), book),
        event(style, work),
        *credited(style, work),
        style.edition(work),
        published(style, work),
        lone_volume(style, work),
        style.pages(work),
    )


def in_journal(style: Philosophy, work: Entry) -> Text:
    journal = style.journal(work)
    if style.option("inbeforejournal", work):
        journal = labelled(style.term("in"), journal)
    return commas(
        in_issue(style, work, journal),
        *credited(style, work, "translator", *CONTRIBUTORS),
        work.text("note"),
        style.pages(work),
    )


def if_review(style: Philosophy, work: Entry, title: Text) -> Text:
    if work.type != "review":
        return title
    reviewed = title or italic(style.whole_title(work, "revd"))
    return labelled(capitalised(style.term("reviewof", long=True)), reviewed)


def article_facts(style: Philosophy, work: Entry, position: Position) -> Text:
    return commas(
        if_review(style, work, titled(style, work)),
        style.written_in(work),
        *credited(style, work, *EDITORS),
        version(style, work),
        in_journal(style, work),
    )


def periodical_facts(style: Philosophy, work: Entry, position: Position) -> Text:
    issue = in_issue(style, work, style.title(work), " ")
    return commas(described_work(style, work, issue), work.text("note"))


def booklet_facts(style: Philosophy, work: Entry, position: Position) -> Text:
    return commas(
        described_work(style, work, titled(style, work)),
        work.text("howpublished"),
        EMPTY if work.type == "unpublished" else style.keyed(work, "type"),
        event(style, work),
        work.text("note"),
        style.literal_list(work, "location"),
        loose_date(style, work),
        style.pages(work),
        extent(style, work),
    )


def manual_facts(style: Philosophy, work: Entry, position: Position) -> Text:
    return commas(
        described_work(style, work, titled(style, work)),
        style.edition(work),
        series(style, work),
        style.keyed(work, "type"),
        version(style, work),
        work.text("note"),
        style.literal_list(work, "organization"),
        style.imprint(work),
        style.pages(work),
        extent(style, work),
    )


def misc_facts(style: Philosophy, work: Entry, position: Position) -> Text:
    return commas(
        described_work(style, work, titled(style, work)),
        titled(style, work, "book") or style.journal(work),
        work.text("howpublished"),
        style.keyed(work, "type"),
        version(style, work),
        work.text("note"),
        style.imprint(work, "organization" if work.has("organization") else "publisher"),
    )


def online_facts(style: Philosophy, work: Entry, position: Position) -> Text:
    return commas(
        described_work(style, work, titled(style, work)),
        version(style, work),
        work.text("note"),
        style.literal_list(work, "organization"),
        loose_date(style, work),
    )


def patent_facts(style: Philosophy, work: Entry, position: Position) -> Text:
    return commas(
        described_work(style, work, titled(style, work)),
        words(style.keyed(work, "type"), style.number(work), parens(countries(style, work))),
        style.names(work, work.names("holder")),
        work.text("note"),
        loose_date(style, work),
    )


def report_facts(style: Philosophy, work: Entry, position: Position) -> Text:
    kind = words(style.keyed(work, "type"), style.number(work))
    return institutional(style, work, kind, version(style, work), work.text("note"))


def thesis_facts(style: Philosophy, work: Entry, position: Position) -> Text:
    return institutional(style, work, work.text("note"), style.keyed(work, "type"))


def institutional(style: Philosophy, work: Entry, *facts: Text) -> Text:
    title = described_work(style, work, titled(style, work))
    imprint = style.imprint(work, "institution")
    return commas(title, *facts, imprint, style.pages(work), extent(style, work))


def document_facts(style: Philosophy, work: Entry, position: Position) -> Text:
    """An unprinted source. A day stays with it even where the year comes first."""
    is_dated = style._scholar.year_at_end or work.date().has_month
    what = archives.description(style, work, is_dated=is_dated)
    return commas(what, work.text("note"), style.kept_at(work), style.page_range(work))


def plain_facts(style: Philosophy, work: Entry, position: Position) -> Text:
    return commas(
        style.template(work, "facts")(work, position),
        archives.holding_of_copy(style, work),
        addresses(style, work),
        work.text("addendum"),
        style.keyed(work, "pubstate"),
    )


def with_year_at_end(
    style: Philosophy, work: Entry, position: Position, order: Order = Order.GIVEN_FIRST
) -> Text:
    """The work with the year at the end."""
    work = as_printed(work)
    head = EMPTY if style.nameless else with_role(style, work, authors(style, work, order))
    return commas(head, facts(style.using(_year_at_end=True), work, position))


def annotation(style: Philosophy, work: Entry) -> Text:
    return terminated(work.text("annotation")) if style.option("annotation", work) else EMPTY


def parent_by_shorthand(style: Philosophy, parent: Entry) -> Text:
    """The parent's shorthand, which stands for that book only in the list of shorthands."""
    return style.shorthand(parent) if style._scholar.flag("_by_shorthand") else EMPTY
