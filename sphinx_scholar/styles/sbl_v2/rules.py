"""The undocumented rules of the style `sbl-v2`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import ANCIENT_TYPES, PARTS, UNPRINTED_FIELDS
from sphinx_scholar.database.problems import Topic
from sphinx_scholar.database.values.names import NO_NAMES, Name, Names
from sphinx_scholar.database.values.ranges import integer
from sphinx_scholar.engine.citations import Citation, Command, Manner
from sphinx_scholar.engine.parsing.locators import LocatorParts
from sphinx_scholar.engine.positions import Cited
from sphinx_scholar.styles.handbook.blocks import units
from sphinx_scholar.styles.handbook.conventions import signs_of_old, stands_for_names
from sphinx_scholar.styles.handbook.rules import HandbookRules
from sphinx_scholar.styles.sbl_v2 import blocks, lists, notes, places, related
from sphinx_scholar.styles.sbl_v2.ancient import (
    TITLED_SUBTYPES,
    ancient_title,
    divided,
    in_collection,
    with_division,
    with_translator,
)
from sphinx_scholar.styles.sbl_v2.articles import periodical_title
from sphinx_scholar.styles.sbl_v2.blocks import leading_title, shortened
from sphinx_scholar.styles.sbl_v2.inheritance import abbreviated_parent, with_inheritance
from sphinx_scholar.styles.sbl_v2.notes import is_long
from sphinx_scholar.styles.sbl_v2.part_roles import named_authors, shown_people
from sphinx_scholar.styles.sbl_v2.places import (
    after_abbreviation,
    with_dashes,
)
from sphinx_scholar.styles.standard.locators import with_place, with_unit
from sphinx_scholar.styles.standard.names import assistants
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    entry_link,
    italic,
    labelled,
    quoted,
    words,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl_v2 import SBLv2

_NOCITE = lazy_pattern(r"\\nocite ?\{[^{}]*\}")
_UNLISTED_TYPES = (*ANCIENT_TYPES, "abbreviation", "series", "journal")
_NAMING = (Command.CITEAUTHOR, Command.CITEFULLAUTHOR, Command.CITESHORTAUTHOR)


class SblV2Rules(HandbookRules):
    """The rules of `SBLv2`."""

    style: SBLv2
    between_parts = "; "
    names_earlier_notes = False
    unread_fields = UNPRINTED_FIELDS - {"execute"}

    def paginated(self, work: Entry, raw: str, reading: LocatorParts | None = None) -> Text:
        return places.paginated(self.style, work, raw, reading)

    def counted(self, kind: str, numbers: Text, *, several: bool) -> Text:
        if kind == "section":
            return super().counted(kind, numbers, several=several)
        return with_unit(self.style, kind, numbers, several=several)

    def pages_in(self, work: Entry) -> Text:
        return super().pages_in(work.with_fields(pagination=work.raw("bookpagination")))

    def assisted(self, work: Entry, field: str, phrase: Text) -> Text:
        return words(phrase, assistants(self.style, work, field)) if phrase else EMPTY

    def level(self, work: Entry, role: str) -> str:
        """Return which title a role belongs to.

        A translator whom a part names translated only that.
        """
        is_apart = work.type == "bookinbook" or (work.type in PARTS and work.has("crossref"))
        found = work.fields.get(role)
        if role == "translator" and is_apart and found and found.key == work.typed_key:
            return ""
        return super().level(work, role)

    def label_title(self, work: Entry) -> Text:
        field = leading_title(self.style, work)
        own = EMPTY if field == "issuetitle" else work.text("shorttitle")
        return own or shortened(work, field)

    def abbreviation(self, work: Entry) -> Text:
        """The shorthand, which is italic unless it stands for names or for a series. SBLHS §8.4."""
        is_roman = (
            self.option("shorthandformat", work) == "roman" or work.type in self.style.plain_types
        )
        return work.text("shorthand") if is_roman else italic(work.text("shorthand"))

    def series(self, work: Entry) -> Text:
        """The series.

        A number alone there counts the series of a set, and prints with its volumes.
        """
        if work.has("volumes") and integer(work.raw("series")):
            return EMPTY
        if "-" in work.raw("number"):
            work = work.with_fields(number=str(with_dashes(self.style, work.raw("number"))))
        return super().series(work)

    def dated(self, work: Entry) -> Text:
        """The date with its `datemodifier`, as in "released 24 February 2013"."""
        date = super().dated(work)
        return labelled(self.style.keyed(work, "datemodifier"), date)

    def publishers(self, work: Entry, prefix: str = "") -> Text:
        return blocks.publishers(self.style, work, prefix)

    def addresses(self, work: Entry) -> Text:
        """Where the work is online. SBLHS §6.2.25 and §6.3.10."""
        numbers = (self.style.isbn(work), self.style.isbn(work, "issn"))
        return units(
            self.style,
            *numbers,
            self.style.doi(work),
            self.style.eprint(work),
            self.style.url(work),
        )

    def marked_title(self, work: Entry, title: Text) -> Text:
        """A title in its shape. An ancient one without an author is upright, by SBL's ruling."""
        if work.type == "video" and work.word("entrysubtype") == "invideo":
            return quoted(title)
        if work.type not in ANCIENT_TYPES:
            return super().marked_title(work, title)
        if marked := TITLED_SUBTYPES.get(work.word("entrysubtype")):
            return marked(title)
        return italic(title) if work.has("author") else title

    def indexed_title(self, work: Entry) -> Text:
        if work.type in ANCIENT_TYPES:
            return ancient_title(self.style, work, in_full=True)
        return super().indexed_title(work)

    def part(self, command: Command, cited: Cited) -> Text:
        """One part of a work. A star asks for the full title of a work, a journal or a series."""
        work, cite, position = cited.work.lead, cited.cite, cited.position
        if command in _NAMING and self.head_names(work):
            style = self.style.using(maxcitenames=1, mincitenames=1) if cite.starred else self.style
            names = entry_link(work.key, named_authors(style, command, cited))
            return with_place(names, self.style.locator(work, cite.locator))
        if command is Command.CITECOLLECTION and (book := work.collection):
            page = cite.locator.divided()[1]
            return with_translator(
                self.style, work, in_collection(self.style, work, book, page, position)
            )
        if command is Command.CITETITLE and work.type in ANCIENT_TYPES:
            division, page = divided(work, cite.locator)
            title = entry_link(work.key, ancient_title(self.style, work, in_full=cite.starred))
            return with_place(
                with_division(self.style, work, title, division), self.style.locator(work, page)
            )
        if command is Command.CITEJOURNAL and work.type == "periodical" and not cite.starred:
            return self.abbreviation_with_place(cited, periodical_title(self.style, work))
        if command is Command.CITEJOURNAL and cite.starred:
            journal = italic(self.style.whole_title(work, "journal")) or self.style.title(work)
            return self.abbreviation_with_place(cited, journal)
        if command is Command.CITESERIES and cite.starred:
            return self.abbreviation_with_place(
                cited, work.text("series") or self.style.title(work)
            )
        return super().part(command, cited)

    def abbreviation_with_place(self, cited: Cited, abbreviation: Text) -> Text:
        work = cited.work.lead.with_fields(pages=None)
        label = abbreviation or self.style.short_title(work)
        return after_abbreviation(self.style, work, label, cited.cite.locator)

    def named_in_full(self, citation: Citation, cited: Cited) -> Iterable[Name]:
        work, cite, position = cited
        if citation.command in (Command.CITEAUTHOR, Command.CITEFULLAUTHOR):
            return shown_people(self.style, work.lead)[: 1 if cite.starred else None]
        is_full = Manner.FULL in citation.manner or (position.first and not work.has("shorthand"))
        return shown_people(self.style, work.lead) if is_full and not cite.starred else ()

    def in_bibliography(self, work: Entry) -> bool:
        """Return whether the bibliography lists a work. SBLHS §6.4.15.

        It does not list one with a shorthand, an ancient text, a blog or a comment, unless
        `skipbib` is false for the work or its type.
        """
        if len(self.settings_of("skipbib", work)) > 1:
            return super().in_bibliography(work)
        is_fleeting = work.type == "online" and work.word("entrysubtype") in ("blog", "comment")
        is_journal = work.type == "periodical" and not work.has("issuetitle", "volume", "number")
        is_unlisted = work.type in _UNLISTED_TYPES or work.has("shorthand")
        return super().in_bibliography(work) and not (is_unlisted or is_fleeting or is_journal)

    def lists_too(self, work: Entry) -> Iterator[Entry]:
        if work.type in ANCIENT_TYPES and (book := work.collection):
            yield book
            if book.parent and book.parent.has("shorthand"):
                yield book.parent

    def indexed_names(self, work: Entry) -> Names:
        """Return the names for the index, which has only modern authors."""
        return NO_NAMES if work.type in ANCIENT_TYPES else super().indexed_names(work)

    def sort_title(self, work: Entry) -> str:
        return lists.sort_title(self.style, work)

    def history(self, work: Entry) -> Text:
        return related.history(self.style, work)

    def short_form(self, work: Entry) -> Text:
        return notes.short_form(self.style, work)

    def body(self, command: Command, works: Sequence[Cited]) -> Text:
        """All works of a citation.

        A surname stands only for a name that this one has given in full.
        """
        items, named = [], set()
        for cited in works:
            names, position = self.head_names(cited.work).identity, cited.position
            is_within = self.option("idemtracker", cited.work) == "citation"
            is_new = position.idem and is_within and names not in named
            items.append(
                cited._replace(position=replace(position, idem=False)) if is_new else cited
            )
            if position.first and not (cited.cite.starred or cited.work.has("shorthand")):
                named.add(names)
        return super().body(command, items)

    def cited_with(self, citation: Citation, cited: Cited) -> Iterable[Entry]:
        return notes.cited_with(self.style, citation, cited)

    def is_sentence(self, citation: Citation, works: Sequence[Cited]) -> bool:
        """Return whether a citation in a note is a sentence with "See", as a full one is.

        A short one stands in parentheses, by SBL's ruling on the placement of citations.
        """
        if citation.command is not Command.AUTOCITE or not self.makes_note(citation.command):
            return False
        return Manner.FULL in citation.manner or any(
            is_long(self.style, citation, each) for each in works
        )

    def understood(self, work: Entry) -> Entry:
        return super().understood(with_inheritance(work))

    def introduces_shorthand(self, work: Entry) -> bool:
        return False

    def check_work(self, work: Entry) -> None:
        if sign := next(signs_of_old(work), None):
            work.problems.add(sign.problem(work, "sbl", is_notice=self.is_house_style))
        is_italic = self.settings_of("shorthandformat", work) == ["italic"]
        if work.has("shorthand") and is_italic and stands_for_names(work):
            work.report(
                "shorthand",
                Topic.VERSION,
                "it seems to stand for names, yet is italic unless the style is 'sbl'; "
                "add options = {shorthandformat=roman}, or =italic if that is right",
            )
        if _NOCITE.sub("", work.raw("execute")).strip(" %"):
            work.report("execute", Topic.TEX, "only \\nocite{…} is followed here; remove the rest")

    def template_name(self, work: Entry) -> str:
        name = super().template_name(work)
        if name == "chapter" and abbreviated_parent(work):
            return "dictionary"
        is_in_series = work.has("series", "shortseries") and not work.has("booktitle", "maintitle")
        return "inseries" if name == "chapter" and is_in_series else name
