"""What `citeauthor`, `citefield` and their kin print: one part of a work."""

from __future__ import annotations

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
from sphinx_scholar.styles.standard.fields import FieldBlocks
from sphinx_scholar.styles.standard.names import Order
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

_ORDERS = {
    "labelname": Order.FAMILY_ONLY,
    "family": Order.FAMILY_ONLY,
    "sortname": Order.FAMILY_FIRST,
}


def missing(what: str) -> Text:
    """What stands in the text for something that cannot be printed."""
    return styled("missing", verbatim(f"[{what}?]"))


class PartBlocks(FieldBlocks):
    def part(self, command: Command, cited: Cited) -> Text:
        work, cite, _ = cited
        work = work.lead
        match command:
            case Command.CITEJOURNAL:
                return self.abbreviation_with_place(cited, self.journal(work))
            case Command.CITESERIES:
                return self.abbreviation_with_place(cited, self.series_title(work))
            case Command.CITESHORTHAND | Command.ABBREV:
                return self.abbreviation_with_place(cited, self.shorthand(work))
            case Command.CITECOLLECTION:
                work = work.collection or work
                text = self.shorthand(work) or commas(self.surnames(work), self.short_title(work))
            case Command.CITEVOLUME:
                volume = self.volume_number(work) if work.has("volume") else EMPTY
                return self.located(entry_link(work.key, volume), self.locator(work, cite.locator))
            case Command.CITEAUTHOR | Command.CITESHORTAUTHOR:
                text = self.surnames(work)
            case Command.CITEFULLAUTHOR:
                text = self.names(work, self.head_names(work))
            case Command.CITETITLE:
                text = self.title(work) if cite.starred else self.short_title(work)
            case Command.CITEYEAR:
                text = self.cited_year(work, starred=cite.starred)
            case Command.CITEDATE:
                text = self.date(work) or self.term("nodate")
            case Command.CITEFIELD:
                lacking = f"{work.key}: {cite.field or 'field'}"
                text = self.cited_field(work, cite) or missing(lacking)
            case _:
                text = self.using(url=True, preferdoi=False).url_link(work)
        text = entry_link(work.key, text or self.short_title(work))
        return self.before_place(work, text, self.locator(work, cite.locator))

    def abbreviation_with_place(self, cited: Cited, abbreviation: Text) -> Text:
        """A shorthand, a journal or a series, which has no link to the work's entry."""
        work = cited.work.lead
        return self.located(
            abbreviation or self.short_title(work), self.locator(work, cited.cite.locator)
        )

    def before_place(self, work: Entry, text: Text, place: Text) -> Text:
        """A title or other part of the work, and then a place in it."""
        return self.located(text, place)

    def cited_year(self, work: Entry, *, starred: bool) -> Text:
        return self.year(work) or self.term("nodate")

    def cited_field(self, work: Entry, cite: Cite) -> Text:
        """As in biblatex, a field prints bare unless a format is named."""
        name = FIELD_ALIASES.get(cite.field, cite.field)
        if name == "labelname" or name in NAME_FIELDS:
            names = self.label_names(work) if name == "labelname" else work.names(name)
            if cite.field_format in ("family-given", "last-first"):
                inverted = [self.name(work, each, Order.FAMILY_FIRST) for each in names]
                return self.enumerated(inverted, more=names.others)
            return self.names(work, names, _ORDERS.get(cite.field_format, Order.GIVEN_FIRST))
        if name in LIST_FIELDS:
            return self.literal_list(work, name)
        if name in ADDRESS_FIELDS:
            return link(work.address(name), verbatim(work.address(name)))
        if name == "pages":
            return self.page_range(work)
        if (prefix := cite.field.removeprefix("label")[:-4]) in DATE_PREFIXES:
            if cite.field.endswith("date"):
                return self.date(work, prefix)
            if cite.field.endswith("year"):
                return self.written_date(work.date(prefix), "year")
        if name in ("month", "day") and (start := work.date().start):
            return concat(str(getattr(start, name) or "")) or work.text(name)
        if name == "labeltitle":
            name = "shorttitle" if work.has("shorttitle") else "title"
        text = work.text(name)
        if cite.field_format in ("title", "citetitle", "labeltitle"):
            return self.marked_title(work, text)
        is_emphasised = cite.field_format.endswith(("title", "emph"))
        return italic(text) if is_emphasised else text
