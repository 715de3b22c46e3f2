"""The pieces of an entry in the three philosophy styles."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.names import Name, Names
from sphinx_scholar.database.values.ranges import count_numbers, integer
from sphinx_scholar.engine.styling.options import Option
from sphinx_scholar.locales import read_data
from sphinx_scholar.styles.philosophy.options import SHARED
from sphinx_scholar.styles.standard import StandardStyle
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    brackets,
    capitalisable,
    commas,
    concat,
    italic,
    join,
    labelled,
    parens,
    recased,
    smallcaps,
    superscript,
    words,
)
from sphinx_scholar.text.tex.reader import roman

_DOUBLED = {
    "pages": "pp.", "pagetotals": "pp.", "volumes": "voll.", "columns": "coll.", "lines": "rr.",
    "verses": "vv.", "sections": "sezz.", "paragraphs": "parr.",
}  # fmt: skip


class PhilosophyBlocks(StandardStyle):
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

    @property
    def year_at_end(self) -> bool:
        """Whether the year goes with the publisher, rather than after the author."""
        return bool(self._values.get("year_at_end", True))

    def term(self, name: str, *, long: bool = False) -> Text:
        if name in _DOUBLED and self.locale.language == "it" and self.option("classical"):
            return capitalisable(_DOUBLED[name])
        return super().term(name, long=long)

    def latin(self, text: Text) -> Text:
        return italic(text) if self.option("latinemph") else text

    def et_al(self) -> Text:
        return self.latin(super().et_al())

    def name(self, work: Entry, name: Name, order: Order) -> Text:
        text = super().name(work, name, order)
        if not (self._values.get("smallcaps") or self.option("scauthors") == "all"):
            return text
        return smallcaps(recased(text, upper=False) if self.option("lowscauthors") else text)

    def leading_names(self, work: Entry, names: Names, order: Order) -> Text:
        """Names that head an entry or a citation, in small capitals if `scauthors` says so."""
        mode = str(self.option("scauthors")).replace("true", "bibcite")
        if self.in_list and order is not Order.FAMILY_ONLY:
            wanted = mode.startswith("bib") or self.option("scauthorsbib")
        else:
            in_note = mode.endswith("citefn") and self.in_note and order is Order.FAMILY_ONLY
            wanted = mode.endswith("cite") or in_note or self.option("scauthorscite")
        return (self.using(smallcaps=True) if wanted else self).names(work, names, order)

    def surnames(self, work: Entry) -> Text:
        return self.leading_names(work, self.label_names(work), Order.FAMILY_ONLY)

    def role(self, work: Entry) -> Text:
        """ "(ed.)"."""
        role = self.role_of(work, self.head_role(work)) if self.head_role(work) else EMPTY
        return parens(role) if self.option("editorparens") else role

    def with_role(self, work: Entry, names: Text) -> Text:
        return join(str(self.option("editorstrgdelim")), names, self.role(work))

    def authors(self, work: Entry, order: Order) -> Text:
        """The names that head the work, with any `nameaddon`."""
        names = self.leading_names(work, self.head_names(work), order)
        return words(names, brackets(work.text("nameaddon"))) if names else EMPTY

    def numeral(self, work: Entry, field: str) -> Text:
        """A volume or edition in the numerals of its option."""
        form, raw = str(self.option(f"{field}format", work)), work.raw(field)
        if integer(raw) is None or not form.lower().startswith("roman"):
            return work.text(field)
        numeral = concat(roman(raw, upper=form == "Roman"))
        return smallcaps(numeral) if form == "romansc" else numeral

    def volume(self, work: Entry) -> Text:
        """ "vol. 7.2"."""
        part = labelled("." * work.has("volume"), work.text("part"), "")
        return labelled(self.term("volume"), self.numeral(work, "volume") + part, "\u00a0")

    def raised_edition(self, work: Entry) -> Text:
        raised = self.year_at_end and self.option("editionformat", work) == "superscript"
        return (
            superscript(work.text("edition")) if raised and integer(work.raw("edition")) else EMPTY
        )

    def edition(self, work: Entry) -> Text:
        if self.raised_edition(work) and work.date():
            return EMPTY
        if integer(work.raw("edition")) and "roman" in str(self.option("editionformat")).lower():
            return join("\u00a0", self.numeral(work, "edition"), self.term("edition"))
        return super().edition(work)

    def series(self, work: Entry) -> Text:
        return commas(self.series_title(work), self.number(work))

    def number(self, work: Entry) -> Text:
        """The number, with "no." if `volnumformat` asks for that and the field has no word."""
        number = work.text("number")
        if self.option("volnumformat", work) != "strings" or re.match(
            r"[^\W\d]+\.\s?\d", str(number)
        ):
            return number
        return labelled(self.term("number"), number, "\u00a0")

    def is_ancient(self, work: Entry) -> bool:
        return work.word("entrysubtype") == "classic"

    def titled(self, work: Entry, prefix: str = "") -> Text:
        """A title with its subtitle and addition."""
        title = italic(self.whole_title(work, prefix)) if prefix else self.title(work)
        return commas(title, work.text(f"{prefix}titleaddon"))

    def within_set(self, work: Entry, title: Text) -> Text:
        """ "Works, vol. 2: Title"."""
        if not work.has("maintitle") or work.plain("maintitle") == work.plain("title"):
            return title
        whole, volume = self.titled(work, "main"), self.volume(work)
        return commas(whole, join(": ", volume, title))

    def lone_volume(self, work: Entry) -> Text:
        return EMPTY if work.has("maintitle") else self.volume(work)

    def imprint_of(self, publisher: Text, place: Text, date: Text) -> Text:
        match self.option("publocformat"):
            case "locpubyear":
                return commas(place, publisher, date)
            case "loccolonpub":
                return commas(join(": ", place, publisher), date)
        return commas(publisher, words(place, date))

    def imprint(self, work: Entry, body: str = "publisher") -> Text:
        """Publisher, place and, in the verbose form, the date."""
        date = self.date(work) if self.year_at_end else EMPTY
        if date and not work.date().literal:
            date += self.raised_edition(work)
        return self.imprint_of(
            self.literal_list(work, body), self.literal_list(work, "location"), date
        )

    def loose_date(self, work: Entry) -> Text:
        """The date, unless the year after the author says as much."""
        return self.date(work) if self.year_at_end or work.date().has_month else EMPTY

    def pages(self, work: Entry) -> Text:
        """The chapter and the pages."""
        count = count_numbers(work.raw("pages"))
        pages = self.page_range(work)
        if count:
            pages = self.counted(work.word("bookpagination") or "page", pages, several=count > 1)
        return commas(self.chapter(work), pages)

    def extent(self, work: Entry) -> Text:
        """ "528 pp."."""
        total = integer(work.raw("pagetotal"))
        unit = self.term("pagetotal" if total == 1 else "pagetotals") if total else EMPTY
        return join("\u00a0", work.text("pagetotal"), unit)

    def event(self, work: Entry) -> Text:
        return commas(work.text("eventtitle"), work.text("venue"), self.date(work, "event"))

    def issue(self, work: Entry) -> Text:
        """ "5, 8 (Mar. 1991): The Issue's Title"."""
        form = self.option("volnumformat", work)
        volume, number = self.numeral(work, "volume"), self.number(work)
        if form == "strings" or work.type in ("review", "suppperiodical"):
            volume = labelled(self.term("volume"), volume, "\u00a0")
        numbers = commas(join(str(self.option("volnumpunct")), volume, number), work.text("eid"))
        return self.enclosed(numbers) if form == "parens" else numbers

    def in_issue(self, work: Entry, journal: Text, separator: str = ", ") -> Text:
        date = self.date(work) if work.has("issue") else self.loose_date(work)
        when = self.enclosed(words(self.keyed(work, "issue"), date))
        if self.option("volnumformat", work) == "parens":
            separator = " "
        journal = join(separator, commas(journal, self.journal_series(work)), self.issue(work))
        return join(": ", words(journal, when), italic(self.whole_title(work, "issue")))

    def addresses(self, work: Entry) -> Text:
        numbers = (self.isbn(work, field) for field in ("isbn", "issn", "isrn"))
        return commas(*numbers, self.doi(work), self.eprint(work), self.url(work))
