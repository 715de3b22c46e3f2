"""The hooks that the three philosophy styles share."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import PARTS, SETS, VOLUMES
from sphinx_scholar.database.values.names import Name
from sphinx_scholar.database.values.ranges import count_numbers, integer
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.engine.styling.options import Option
from sphinx_scholar.engine.styling.style import Abbreviation
from sphinx_scholar.locales import read_data
from sphinx_scholar.styles.philosophy import entry_types
from sphinx_scholar.styles.philosophy.blocks import (
    imprint_of,
    leading_names,
    numeral,
    raised_edition,
)
from sphinx_scholar.styles.philosophy.entry_types import if_review, with_year_at_end
from sphinx_scholar.styles.philosophy.options import SHARED
from sphinx_scholar.styles.philosophy.rules import PhilosophyRules
from sphinx_scholar.styles.standard import StandardStyle
from sphinx_scholar.styles.standard.fields import chapter
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    capitalisable,
    commas,
    italic,
    join,
    labelled,
    recased,
    smallcaps,
    terminated,
)

_DOUBLED = {
    "pages": "pp.", "pagetotals": "pp.", "volumes": "voll.", "columns": "coll.", "lines": "rr.",
    "verses": "vv.", "sections": "sezz.", "paragraphs": "parr.",
}  # fmt: skip


class Philosophy(StandardStyle):
    """The base of the three philosophy styles."""

    __rules__ = PhilosophyRules
    _scholar: PhilosophyRules

    options: ClassVar[Sequence[Option]] = SHARED
    defaults: ClassVar[Mapping[str, object]] = {
        "useprefix": True,
        "maxcitenames": 2,
        "maxbibnames": 999,
    }
    languages = read_data(Path(__file__).with_name("languages.toml"))
    quoted_types = frozenset(
        """article inbook incollection inproceedings inreference patent unpublished inlexicon
        incommentary seminarpaper conferencepaper ancienttext""".split()
    )
    plain_types = frozenset({"suppbook", "suppcollection", "suppperiodical", "review"})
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

    book_facts = entry_types.book_facts
    chapter_facts = entry_types.chapter_facts
    article_facts = entry_types.article_facts
    periodical_facts = entry_types.periodical_facts
    booklet_facts = entry_types.booklet_facts
    manual_facts = entry_types.manual_facts
    misc_facts = entry_types.misc_facts
    online_facts = entry_types.online_facts
    patent_facts = entry_types.patent_facts
    report_facts = entry_types.report_facts
    thesis_facts = entry_types.thesis_facts

    def term(self, name: str, *, long: bool = False) -> Text:
        if name in _DOUBLED and self._scholar.locale.language == "it" and self.option("classical"):
            return capitalisable(_DOUBLED[name])
        return super().term(name, long=long)

    def name(self, work: Entry, name: Name, order: Order) -> Text:
        text = super().name(work, name, order)
        if not (self._scholar.flag("_smallcaps") or self.option("scauthors") == "all"):
            return text
        return smallcaps(recased(text, upper=False) if self.option("lowscauthors") else text)

    def surnames(self, work: Entry) -> Text:
        return leading_names(self, work, self._scholar.label_names(work), Order.FAMILY_ONLY)

    def volume(self, work: Entry) -> Text:
        """The volume and its part, as in "vol. 7.2"."""
        part = labelled("." if work.has("volume") else "", work.text("part"), "")
        return labelled(self.term("volume"), numeral(self, work, "volume") + part, "\u00a0")

    def edition(self, work: Entry) -> Text:
        if raised_edition(self, work) and work.date():
            return EMPTY
        if integer(work.raw("edition")) and "roman" in str(self.option("editionformat")).lower():
            return join("\u00a0", numeral(self, work, "edition"), self.term("edition"))
        return super().edition(work)

    def number(self, work: Entry) -> Text:
        """The number, with "no." if `volnumformat` asks for that and the field has no word."""
        number = work.text("number")
        has_word = re.match(r"[^\W\d]+\.\s?\d", str(number))
        if has_word or self.option("volnumformat", work) != "strings":
            return number
        return labelled(self.term("number"), number, "\u00a0")

    def is_ancient(self, work: Entry) -> bool:
        return work.word("entrysubtype") == "classic"

    def imprint(self, work: Entry, body: str = "publisher") -> Text:
        """Publisher, place and, in the verbose form, the date."""
        date = self.date(work) if self._scholar.year_at_end else EMPTY
        if date and not work.date().literal:
            date += raised_edition(self, work)
        return imprint_of(
            self, self.literal_list(work, body), self.literal_list(work, "location"), date
        )

    def pages(self, work: Entry) -> Text:
        """The chapter and the pages."""
        count = count_numbers(work.raw("pages"))
        pages = self.page_range(work)
        if count:
            unit = work.word("bookpagination") or "page"
            pages = self._scholar.counted(unit, pages, several=count > 1)
        return commas(chapter(self, work), pages)

    def short_title(self, work: Entry) -> Text:
        if work.type == "inreference":
            return italic(work.text("shorttitle") or work.text("title"))
        return if_review(self, work, super().short_title(work))

    def abbreviations(self, work: Entry, *, only_shorthand: bool) -> Iterable[Abbreviation]:
        if work.has("shorthand"):
            text = with_year_at_end(self.using(_by_shorthand=True), work.lead, Position())
            yield Abbreviation(terminated(text), work.text("shorthand"))
