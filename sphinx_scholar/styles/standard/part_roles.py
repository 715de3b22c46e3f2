"""What `citeauthor`, `citefield` and their kin print: one part of a work."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import (
    ADDRESS_FIELDS,
    DATE_PREFIXES,
    FIELD_ALIASES,
    LIST_FIELDS,
    NAME_FIELDS,
)
from sphinx_scholar.engine.citations import Cite, Command
from sphinx_scholar.engine.positions import Cited
from sphinx_scholar.styles.standard.dates import written_date
from sphinx_scholar.styles.standard.fields import url_link, volume_number
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.styles.standard.names import Order, enumerated
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    commas,
    concat,
    entry_link,
    italic,
    link,
    styled,
    verbatim,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.standard import StandardStyle

_ORDERS = {
    "labelname": Order.FAMILY_ONLY,
    "family": Order.FAMILY_ONLY,
    "sortname": Order.FAMILY_FIRST,
}


def missing(what: str) -> Text:
    """What stands in the text for something that cannot be printed."""
    return styled("missing", verbatim(f"[{what}?]"))


def part(style: StandardStyle, command: Command, cited: Cited) -> Text:
    rules = style._scholar
    work, cite, _ = cited
    work = work.lead
    match command:
        case Command.CITEJOURNAL:
            return rules.abbreviation_with_place(cited, style.journal(work))
        case Command.CITESERIES:
            return rules.abbreviation_with_place(cited, style.series_title(work))
        case Command.CITESHORTHAND | Command.ABBREV:
            return rules.abbreviation_with_place(cited, style.shorthand(work))
        case Command.CITECOLLECTION:
            work = work.collection or work
            text = style.shorthand(work) or commas(style.surnames(work), style.short_title(work))
        case Command.CITEVOLUME:
            volume = volume_number(work) if work.has("volume") else EMPTY
            return with_place(entry_link(work.key, volume), style.locator(work, cite.locator))
        case Command.CITEAUTHOR | Command.CITESHORTAUTHOR:
            text = style.surnames(work)
        case Command.CITEFULLAUTHOR:
            text = style.names(work, style.head_names(work))
        case Command.CITETITLE:
            text = style.title(work) if cite.starred else style.short_title(work)
        case Command.CITEYEAR:
            text = rules.cited_year(work, starred=cite.starred)
        case Command.CITEDATE:
            text = style.date(work) or style.term("nodate")
        case Command.CITEFIELD:
            lacking = f"{work.typed_key}: {cite.field or 'field'}"
            text = rules.cited_field(work, cite) or missing(lacking)
        case _:
            text = url_link(style.using(url=True, preferdoi=False), work)
    text = entry_link(work.key, text or style.short_title(work))
    return rules.before_place(work, text, style.locator(work, cite.locator))


def cited_field(style: StandardStyle, work: Entry, cite: Cite) -> Text:
    """What `citefield` prints. As in biblatex, the field is bare unless a format is named."""
    name = FIELD_ALIASES.get(cite.field, cite.field)
    if name == "labelname" or name in NAME_FIELDS:
        names = style._scholar.label_names(work) if name == "labelname" else work.names(name)
        if cite.field_format in ("family-given", "last-first"):
            inverted = [style.name(work, each, Order.FAMILY_FIRST) for each in names]
            return enumerated(style, inverted, more=names.others)
        return style.names(work, names, _ORDERS.get(cite.field_format, Order.GIVEN_FIRST))
    if name in LIST_FIELDS:
        return style.literal_list(work, name)
    if name in ADDRESS_FIELDS:
        return link(work.address(name), verbatim(work.address(name)))
    if name == "pages":
        return style.page_range(work)
    if (prefix := cite.field.removeprefix("label")[:-4]) in DATE_PREFIXES:
        if cite.field.endswith("date"):
            return style.date(work, prefix)
        if cite.field.endswith("year"):
            return written_date(style, work.date(prefix), "year")
    if name in ("month", "day") and (start := work.date().start):
        return concat(str(getattr(start, name) or "")) or work.text(name)
    if name == "labeltitle":
        name = "shorttitle" if work.has("shorttitle") else "title"
    text = work.text(name)
    if cite.field_format in ("title", "citetitle", "labeltitle"):
        return style._scholar.marked_title(work, text)
    is_emphasised = cite.field_format.endswith(("title", "emph"))
    return italic(text) if is_emphasised else text
