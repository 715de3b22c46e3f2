"""The undocumented rules of the style `sbl`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import ANCIENT_TYPES
from sphinx_scholar.engine.parsing.locators import LocatorParts
from sphinx_scholar.engine.positions import Cited
from sphinx_scholar.styles.handbook.blocks import clauses, units
from sphinx_scholar.styles.handbook.conventions import signs_of_v2
from sphinx_scholar.styles.handbook.rules import HandbookRules
from sphinx_scholar.styles.sbl import blocks, lists, pages
from sphinx_scholar.styles.sbl.blocks import abbreviates_title, abridged
from sphinx_scholar.styles.sbl.notes import relative
from sphinx_scholar.styles.sbl.pages import after_abbreviation
from sphinx_scholar.styles.standard.fields import related_string, relatives
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    concat,
    italic,
    labelled,
    quoted,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl import SBL

_ARTICLE = lazy_pattern(r"^(?:The|An?) (?=\S)")


class SblRules(HandbookRules):
    """The rules of `SBL`."""

    style: SBL
    names_earlier_notes = False

    def paginated(self, work: Entry, raw: str, reading: LocatorParts | None = None) -> Text:
        return pages.paginated(self.style, work, raw, reading)

    def in_cited_volume(self, volume: str, place: Text) -> Text:
        """A place in a volume: "2:271". A volume alone is "vol. 2", or it would read as a page."""
        if re.match(r"\d|[ivxlc]+\b|§", str(place)):
            return concat(self.tex(volume), ":", place)
        return super().in_cited_volume(volume, place)

    def abbreviation_with_place(self, cited: Cited, abbreviation: Text) -> Text:
        work = cited.work.lead
        place = self.style.locator(work, cited.cite.locator)
        return after_abbreviation(abbreviation or self.style.short_title(work), place)

    def sort_title(self, work: Entry) -> str:
        return str(work.text("sorttitle")) or _ARTICLE.sub("", str(work.text("title")))

    def marked_title(self, work: Entry, title: Text) -> Text:
        if work.type == "ancienttext" and not self.in_list:
            subtype = work.word("entrysubtype")
            return title if subtype in ("chronicle", "inscription", "manuscript") else quoted(title)
        return super().marked_title(work, title)

    def abbreviation(self, work: Entry) -> Text:
        shorthand = work.text("shorthand")
        return italic(shorthand) if abbreviates_title(work) else shorthand

    def publishers(self, work: Entry, prefix: str = "") -> Text:
        return blocks.publishers(self.style, work, prefix)

    def addresses(self, work: Entry) -> Text:
        """Where the work is online."""
        if not work.has("eprint", "eprintdate", "eprintyear", "doi", "url", "isbn", "issn"):
            return EMPTY
        numbers = (self.style.isbn(work), self.style.isbn(work, "issn"))
        return units(
            self.style,
            *numbers,
            self.style.eprint(work),
            self.style.doi(work),
            self.style.url(work),
        )

    def before_place(self, work: Entry, text: Text, place: Text) -> Text:
        """A title with its place.

        No comma follows an abbreviated one: "P.Oxy. 654". SBLHS §6.4.3.
        """
        close = work.type in ANCIENT_TYPES and str(text).endswith(".")
        return with_place(text, place, " " if close else ", ")

    def template_name(self, work: Entry) -> str:
        name = super().template_name(work)
        is_paper = work.type == "unpublished" and work.has("eventtitle")
        return "conferencepaper" if name == "misc" and is_paper else name

    def introduces_shorthand(self, work: Entry) -> bool:
        return self.option("shorthand", work) in ("intro", "short")

    def check_work(self, work: Entry) -> None:
        if sign := next(signs_of_v2(work), None):
            # A house style may well know what this one does not.
            work.problems.add(sign.problem(work, "sbl-v2", is_notice=self.is_house_style))

    def tracking(self, name: str, work: Entry) -> str:
        mode = super().tracking(name, work)
        return "citation" if mode == "surname" else mode

    def history(self, work: Entry) -> Text:
        """The related works: "repr. of …; trans. of …". SBLHS §6.2.5."""
        kind = work.word("relatedtype")
        if not work.related or kind == "reprint" or work.type in ANCIENT_TYPES:
            return EMPTY
        others = clauses(
            self.style,
            *(relative(self.style, work, other) for other in relatives(self.style, work)),
        )
        if kind == "bytranslator":
            return others
        return labelled(related_string(self.style, work), others)

    def headless_entry(self, work: Entry) -> Text:
        return super().headless_entry(abridged(self.style, work))

    def in_bibliography(self, work: Entry) -> bool:
        if "skipbib" not in work.options:
            if work.type == "inlexicon" and work.parent:  # SBLHS §6.3.7 lists the lexicon alone
                return False
            if work.type == "ancienttext" and work.word("entrysubtype") == "anrw":
                return True
        return super().in_bibliography(work)

    def lists_too(self, work: Entry) -> Iterator[Entry]:
        return lists.lists_too(self.style, work)
