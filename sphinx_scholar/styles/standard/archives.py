"""Sources in archives, as all styles describe them. Each style says where these pieces stand."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.holdings import is_held, is_unprinted, town, town_field
from sphinx_scholar.engine.styling.style import Abbreviation
from sphinx_scholar.styles.standard.names import Order, credited
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    abbreviation_link,
    capitalisable,
    commas,
    labelled,
    parens,
    words,
)
from sphinx_scholar.text.tex.reader import escaped

if TYPE_CHECKING:
    from sphinx_scholar.styles.standard import StandardStyle


def short_archive(work: Entry) -> Text:
    """The archive's abbreviation, linked to its list."""
    return abbreviation_link(work.text("shortlibrary"), work.text("shortlibrary"))


def archive(work: Entry) -> Text:
    """The town and the archive, with any abbreviation that later notes will use."""
    name, short = work.text("library"), short_archive(work)
    return commas(town(work), words(name, parens(short)) if name else short)


def mark(work: Entry) -> Text:
    """What finds a source within its archive: the fonds and the shelfmark."""
    return commas(work.text("collection"), work.text("shelfmark"))


def holding(style: StandardStyle, work: Entry) -> Text:
    """Where a work is kept, in full. A list by archives has said that already."""
    if not is_held(work) or style._scholar.is_below_archive:
        return EMPTY
    return commas(archive(work), mark(work))


def holding_of_copy(style: StandardStyle, work: Entry) -> Text:
    """Where the cited copy of a published work is kept."""
    if not is_held(work) or is_unprinted(work) or style._scholar.has_house_form(work):
        return EMPTY
    return style.kept_at(work)


def short_holding(style: StandardStyle, work: Entry) -> Text:
    """Where a work is kept, for a later note. It names the archive only if it must."""
    if not is_held(work):
        return EMPTY
    if any(str(archive(twin)) != str(archive(work)) for twin in _twins(style, work)):
        return commas(short_archive(work) or archive(work), mark(work))
    is_enough = mark(work) and work.has("title", "author")
    name = short_archive(work) or (EMPTY if is_enough else work.text("library"))
    return commas(name, mark(work))


def _twins(style: StandardStyle, work: Entry) -> list[Entry]:
    """Return the other works of the book that have this one's names, title and shelfmark."""
    alike = style._scholar.labels.lookalikes(work)
    return [other for other in alike if str(mark(other)) == str(mark(work))]


def _addressed(style: StandardStyle, work: Entry, order: Order) -> Text:
    """What a document is and to whom it went, as in "letter to Philip Melanchthon"."""
    kind = capitalisable(style.keyed(work, "type"))
    recipients = work.names("recipient")
    if not recipients:
        return kind
    to = labelled(style._scholar.locale.term("torecipient"), style.names(work, recipients, order))
    return words(kind or style.term("letter"), to)


def _title_names_recipient(work: Entry, title: Text) -> bool:
    families = [str(name.family) for name in work.names("recipient")]
    return bool(families) and all(family in str(title) for family in families)


def description(style: StandardStyle, work: Entry, *, is_dated: bool = True) -> Text:
    """What a document is, and where and when it was written."""
    title = style.whole_title(work)
    is_said = _title_names_recipient(work, title)
    written_at = EMPTY if town_field(work) == "location" else style.literal_list(work, "location")
    dates = (style.date(work, "event"), style.date(work) if is_dated else EMPTY)
    return commas(
        style._scholar.document_title(work, title),
        work.text("titleaddon"),
        style.keyed(work, "type") if is_said else _addressed(style, work, Order.GIVEN_FIRST),
        capitalisable(work.text("howpublished")),
        style._scholar.place("volume", work.raw("volume")),
        style._scholar.place("number", work.raw("number")),
        *credited(style, work),
        *(style.literal_list(work, body) for body in ("organization", "institution")),
        *dict.fromkeys((work.text("venue"), written_at)),
        *dict.fromkeys(dates),
    )


def short_description(style: StandardStyle, work: Entry) -> Text:
    """What a later note has after the author's name. A letter keeps its recipient and its day."""
    rules = style._scholar
    title = rules.label_title(work)
    is_said = _title_names_recipient(work, title) or (title and not work.has("recipient"))
    kind = EMPTY if is_said else _addressed(style, work, Order.FAMILY_ONLY)
    needs_date = work.has("recipient") or not title
    needs_date |= any(twin.date() != work.date() for twin in _twins(style, work))
    return commas(
        rules.document_title(work, title),
        kind or (EMPTY if title else capitalisable(work.text("howpublished"))),
        style.date(work) if needs_date else EMPTY,
        short_holding(style, work),
    )


def with_copy(style: StandardStyle, work: Entry, short_note: Text) -> Text:
    """A later note on a published work, with the shelfmark of the copy that is meant."""
    if not (work.has("shelfmark") and holding_of_copy(style, work)):
        return short_note
    if style._scholar.is_house_style and work.plain("shelfmark") in str(short_note):
        return short_note  # its own short note has printed that
    return words(short_note, parens(short_holding(style, work)))


def with_recipient_in_title(style: StandardStyle, work: Entry) -> Entry:
    """Return a published letter so that any template prints to whom it went."""
    if not work.has("recipient") or is_unprinted(work):
        return work
    if _title_names_recipient(work, work.text("title")):
        return work
    people = (words(n.given, n.prefix, n.family, n.suffix) for n in work.names("recipient"))
    names = r" \bibstring{and} ".join(escaped(str(person)) for person in people)
    phrase = rf"\bibstring{{letter}} \bibstring{{torecipient}} {{{names}}}"
    field = "titleaddon" if work.has("title") else "title"
    if field == "title" and work.type not in style.quoted_types | style.plain_types:
        phrase = rf"\emph{{{phrase}}}"  # which is upright in an italic title
    return work.with_fields(**{field: ", ".join(filter(None, (phrase, work.raw(field))))})


def abbreviations(work: Entry) -> Iterator[Abbreviation]:
    """Yield the line for the abbreviation of a work's archive."""
    if is_held(work) and work.has("library") and work.has("shortlibrary"):
        text = commas(work.text("library"), town(work))
        yield Abbreviation(text, work.text("shortlibrary"), rank=str(text), kind="archive")
