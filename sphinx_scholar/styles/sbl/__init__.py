"""The style `sbl`: the notes and bibliography of the SBL Handbook of Style, second edition."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import ANCIENT_TYPES, SETS, VOLUMES
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.engine.styling.options import Option
from sphinx_scholar.engine.styling.style import Abbreviation
from sphinx_scholar.styles.handbook import Handbook
from sphinx_scholar.styles.handbook.blocks import ibidem, set_citation, units, whole_note
from sphinx_scholar.styles.sbl import ancient, articles, books, lists, notes
from sphinx_scholar.styles.sbl.ancient import ancient_citation, is_classical
from sphinx_scholar.styles.sbl.blocks import abridged, names_at_head
from sphinx_scholar.styles.sbl.notes import (
    IN_REFERENCE_WORKS,
    repeated_names,
    short_names,
    with_holder,
    with_volume,
)
from sphinx_scholar.styles.sbl.options import OPTIONS
from sphinx_scholar.styles.sbl.pages import PLACES, after_abbreviation
from sphinx_scholar.styles.sbl.rules import SblRules
from sphinx_scholar.styles.standard.fields import doi_link, is_known_archive, url_link
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    labelled,
    link,
    parens,
    sentences,
    styled,
    verbatim,
    words,
)
from sphinx_scholar.text.shortening import before_colon

#: For the names of the entry above, by `sameauthor`.
_STAND_INS = {"rule": words("———"), "empty": styled("gap", "\u2003")}
#: In "514c" the letter is no Roman numeral.
_LETTERED = lazy_pattern(r"\d[^\W\d]")


class SBL(Handbook):
    """SBL Handbook of Style, notes and bibliography."""

    __rules__ = SblRules
    _scholar: SblRules

    quoted_types = frozenset(
        """article inbook incollection inproceedings inreference inlexicon incommentary online
        review seminarpaper conferencepaper suppbook suppcollection suppperiodical thesis
        unpublished""".split()
    )
    plain_types = frozenset({"patent", "series"})
    options: ClassVar[Sequence[Option]] = OPTIONS
    defaults: ClassVar[Mapping[str, object]] = {"urldate": "comp"}
    type_defaults: ClassVar[Mapping[str, Mapping[str, object]]] = {
        "ancienttext": {"skipbib": True},
        "classictext": {"skipbib": True},
        "series": {"useauthor": False, "useeditor": False},
    }
    templates: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys((*VOLUMES, *SETS, "booklet", "manual", "report"), "book"),
        **dict.fromkeys(
            ("inbook", "bookinbook", "incollection", "inproceedings", "seminarpaper"), "chapter"
        ),
        **dict.fromkeys(("suppbook", "suppcollection"), "supplement"),
        **dict.fromkeys(("article", "online", "suppperiodical"), "article"),
        **dict.fromkeys(IN_REFERENCE_WORKS, "dictionary"),
        "journal": "periodical",
        "dataset": "software",
    }
    needs: ClassVar[Mapping[str, str]] = {
        "book": "title/maintitle date/year/pubstate/shorthand",
        "chapter": "author title booktitle/maintitle date/year/pubstate",
        "supplement": "author type/title booktitle date/year/pubstate",
        "dictionary": "title xref/crossref/booktitle/maintitle",
        "article": "title journaltitle/shortjournal date/year/pubstate/pages",
        "online": "title url/doi/eprint",
        "review": "author revdtitle journaltitle/shortjournal date/year",
        "thesis": "author title type institution date/year",
        "conferencepaper": "author title eventtitle",
        "ancienttext": "title",
        "classictext": "title",
    }

    book_note = books.book_note
    book_entry = books.book_entry
    commentary_note = books.commentary_note
    commentary_entry = books.commentary_entry
    chapter_note = books.chapter_note
    chapter_entry = books.chapter_entry
    supplement_note = books.supplement_note
    supplement_entry = books.supplement_entry
    thesis_note = books.thesis_note
    thesis_entry = books.thesis_entry
    conferencepaper_note = books.conferencepaper_note
    conferencepaper_entry = books.conferencepaper_entry
    patent_note = books.patent_note
    patent_entry = books.patent_entry
    misc_note = books.misc_note
    misc_entry = books.misc_entry
    software_note = books.software_note
    software_entry = books.software_entry

    article_note = articles.article_note
    article_entry = articles.article_entry
    periodical_note = articles.periodical_note
    periodical_entry = articles.periodical_entry
    review_note = articles.review_note
    review_entry = articles.review_entry
    dictionary_note = articles.dictionary_note
    dictionary_entry = articles.dictionary_entry
    incommentary_note = articles.incommentary_note

    ancienttext_entry = ancient.ancienttext_entry
    classictext_entry = ancient.classictext_entry

    def citation(self, work: Entry, at: Locator, position: Position) -> Text:
        first = position.first and bool(self.option("usefullcite", work))
        if work.members:
            return set_citation(self, work, at, position, first=first)
        if work.type in ANCIENT_TYPES:
            if position.ibid and not position.first and not at.divided()[0]:
                return ibidem(self, work, at, position)
            repeated = repeated_names(self, work, position)
            names = names_at_head(self, work, repeated) if first else EMPTY
            names = names or short_names(self, work, position)
            return ancient_citation(self, work, at, names, first=first)
        mode = self.option("shorthand", work) if work.has("shorthand") else "false"
        if first and mode != "true":
            intro = self._scholar.shorthand_intro(work) if mode == "intro" else EMPTY
            return words(self.first_note(work, at, position), intro)
        if position.ibid and not position.first:
            return ibidem(self, work, at, position)
        if mode != "false":
            pages = self.pages(work, at) if first else self.locator(work, at)
            return after_abbreviation(self.shorthand(work), with_volume(self, work, pages))
        return self.short_note(work, at, position)

    def full_citation(self, work: Entry, at: Locator, position: Position) -> Text:
        if work.members:
            return set_citation(self, work, at, position, first=True)
        if work.type in ANCIENT_TYPES:
            return ancient_citation(self, work, at, names_at_head(self, work), first=True)
        return self.first_note(work, at, position)

    def entry(self, work: Entry, position: Position) -> Text:
        mode = str(self.option("sameauthor", work)) if position.idem else ""
        stand_in = self.term("idem") if mode == "ditto" else _STAND_INS.get(mode)
        if stand_in and mode == "empty":
            role = self.role_of(work, self.head_role(work))
            return stand_in + sentences(role, self._scholar.headless_entry(work))
        head = with_holder(self, work, names_at_head(self, work, stand_in))
        return sentences(head, self._scholar.headless_entry(work))

    def first_note(self, work: Entry, at: Locator, position: Position) -> Text:
        """A work's first note, in full."""
        work = abridged(self, work)
        names = names_at_head(self, work, repeated_names(self, work, position))
        head = with_holder(self, work, names)
        return whole_note(self, work, at, head, self.template(work, "note")(work, at))

    def short_note(self, work: Entry, at: Locator, position: Position) -> Text:
        return notes.short_note(self, work, at, position)

    def abbreviations(self, work: Entry, *, only_shorthand: bool) -> Iterable[Abbreviation]:
        return lists.abbreviations(self, work, only_shorthand=only_shorthand)

    def pages(self, work: Entry, at: Locator, mode: str = "") -> Text:
        """The work's pages and the cited one in a first note, as `citepages` has it."""
        place = self.locator(work, at)
        if "pages" not in work.fields:
            return place
        pages = self.page_range(work)
        if not place:
            return pages
        pieces = re.split(r"[,;] *", str(place))
        if not all(map(PLACES.fullmatch, pieces)) or _LETTERED.search(str(place)):
            return words(pages, parens(place))
        match mode or self.option("citepages", work):
            case "omit":
                return place
            case "permit":
                return words(pages, parens(place))
            case "separate":
                return words(pages, parens(words(self.term("thiscite"), place)))
        return words(pages, parens(place)) if at.volume or at.has_remark else pages

    def doi(self, work: Entry) -> Text:
        return labelled(verbatim("doi:"), doi_link(self, work), "")

    def url(self, work: Entry) -> Text:
        address = url_link(self, work)
        if address and self.option("accessdate", work):
            return units(self, labelled(self.term("urlseen"), self.date(work, "url")), address)
        return address

    def eprint(self, work: Entry) -> Text:
        """The work's place in an electronic archive. SBLHS §§6.4.13–14."""
        kind, name = work.word("eprinttype"), work.address("eprint")
        released = labelled(self.term("released"), self.date(work, "eprint"))
        if kind == "ebook" or not self.option("eprint", work):
            return EMPTY
        if is_known_archive(work):
            return units(self, released, super().eprint(work))
        section = parens(work.text("eprintclass"))
        if kind == "hethiter":  # the Hethitologie Portal asks to be cited so
            address = verbatim(f"doi:hethiter/: {name.replace(' ', '')}")
            return units(self, released, words(address, section))
        address = words(link(name, verbatim(name)), section)
        return units(self, work.text("eprinttype"), released, address)

    def surnames(self, work: Entry) -> Text:
        return EMPTY if self.nameless else super().surnames(work)

    def short_title(self, work: Entry) -> Text:
        if work.type == "classictext" and not work.has("author"):  # upright, SBLHS §6.4.5
            return work.text("shorttitle") or work.text("title")
        title = work.text("shorttitle") or before_colon(work.text("title"))
        return self._scholar.marked_title(work, title)

    def place_in_text(self, work: Entry, at: Locator) -> Text:
        """The place in an ancient text, which is in parentheses unless the text is a classic."""
        inner, outer = at.divided()
        if is_classical(work):
            return super().place_in_text(work, outer or inner)
        return super().place_in_text(work, inner if work.related else inner or outer)
