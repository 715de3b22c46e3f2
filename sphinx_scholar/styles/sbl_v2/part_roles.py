"""What `citeauthor`, `citetitle`, `citecollection` and their kin print in this style."""

from __future__ import annotations

from collections.abc import Iterable

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import ANCIENT_TYPES
from sphinx_scholar.database.values.names import Name
from sphinx_scholar.engine.citations import Citation, Command, Manner
from sphinx_scholar.engine.positions import Cited
from sphinx_scholar.engine.styling.labels import shown_names
from sphinx_scholar.styles.sbl_v2.ancient import Ancient
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import Text, entry_link, italic

_NAMING = (Command.CITEAUTHOR, Command.CITEFULLAUTHOR, Command.CITESHORTAUTHOR)


class Parts(Ancient):
    between_parts = "; "

    def part(self, command: Command, cited: Cited) -> Text:
        """A star asks for the full title of a work, a journal or a series."""
        work, cite, position = cited.work.lead, cited.cite, cited.position
        if command in _NAMING and self.head_names(work):
            style = self.using(maxcitenames=1, mincitenames=1) if cite.starred else self
            names = entry_link(work.key, style.mention(command, cited))
            return self.located(names, self.locator(work, cite.locator))
        if command is Command.CITECOLLECTION and (book := work.collection):
            page = cite.locator.divided()[1]
            return self.with_translator(work, self.in_collection(work, book, page, position))
        if command is Command.CITETITLE and work.type in ANCIENT_TYPES:
            division, page = self.divided(work, cite.locator)
            title = entry_link(work.key, self.ancient_title(work, in_full=cite.starred))
            return self.located(self.with_division(work, title, division), self.locator(work, page))
        if command is Command.CITEJOURNAL and work.type == "periodical" and not cite.starred:
            return self.abbreviation_with_place(cited, self.periodical_title(work))
        if command is Command.CITEJOURNAL and cite.starred:
            journal = italic(self.whole_title(work, "journal")) or self.title(work)
            return self.abbreviation_with_place(cited, journal)
        if command is Command.CITESERIES and cite.starred:
            return self.abbreviation_with_place(cited, work.text("series") or self.title(work))
        return super().part(command, cited)

    def abbreviation_with_place(self, cited: Cited, abbreviation: Text) -> Text:
        work = cited.work.lead.with_fields(pages=None)
        label = abbreviation or self.short_title(work)
        return self.after_abbreviation(work, label, cited.cite.locator)

    def mention(self, command: Command, cited: Cited) -> Text:
        """A person has the full name once, and then the surname. SBL's ruling on modern
        authors' names. An ancient author has only the one name."""
        work = cited.work.lead
        if command is Command.CITEFULLAUTHOR or work.type in ANCIENT_TYPES:
            return self.names(work, self.head_names(work))
        names, people = self.head_names(work), self.shown(work)
        is_known = [name.identity in cited.position.named for name in people]
        if command is Command.CITESHORTAUTHOR or all(is_known):
            return self.surnames(work)
        written = [
            self.name(work, name, Order.FAMILY_ONLY if known else Order.GIVEN_FIRST)
            for name, known in zip(people, is_known, strict=True)
        ]
        more = names.others or len(people) < len(names)
        return self.name_list(written, Order.GIVEN_FIRST, more=more)

    def shown(self, work: Entry) -> tuple[Name, ...]:
        """Those at the work's head who do not vanish in "et al."."""
        names = self.head_names(work)
        most, least = (int(self.option(f"{end}citenames", work)) for end in ("max", "min"))
        return names.people[: shown_names(names, most, least)]

    def named_in_full(self, citation: Citation, cited: Cited) -> Iterable[Name]:
        work, cite, position = cited
        if citation.command in (Command.CITEAUTHOR, Command.CITEFULLAUTHOR):
            return self.shown(work.lead)[: 1 if cite.starred else None]
        is_full = Manner.FULL in citation.manner or (position.first and not work.has("shorthand"))
        return self.shown(work.lead) if is_full and not cite.starred else ()
