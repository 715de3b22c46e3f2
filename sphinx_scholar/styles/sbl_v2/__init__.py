"""The style `sbl-v2`: the SBL Handbook with the rulings of SBL's blog, as in biblatex-sbl 2.0."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import ANCIENT_TYPES, PARTS, SETS, VOLUMES
from sphinx_scholar.database.values.dois import doi_address
from sphinx_scholar.database.values.names import Name
from sphinx_scholar.database.values.ranges import integer
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.engine.styling.options import Option
from sphinx_scholar.engine.styling.style import Abbreviation
from sphinx_scholar.locales import read_data
from sphinx_scholar.styles.handbook import Handbook
from sphinx_scholar.styles.handbook.blocks import ibidem, set_citation, whole_note
from sphinx_scholar.styles.handbook.pages import in_volume
from sphinx_scholar.styles.sbl_v2 import ancient, articles, books, others
from sphinx_scholar.styles.sbl_v2.ancient import ancient_citation, divided
from sphinx_scholar.styles.sbl_v2.blocks import (
    counted_field,
    names_at_head,
    own_abbreviation,
    shortened,
    title_of,
    with_translation,
)
from sphinx_scholar.styles.sbl_v2.books import chapter_of_cited_book
from sphinx_scholar.styles.sbl_v2.inheritance import abbreviated_parent
from sphinx_scholar.styles.sbl_v2.lists import ancient_abbreviations, periodical_abbreviations
from sphinx_scholar.styles.sbl_v2.notes import shared_book
from sphinx_scholar.styles.sbl_v2.options import OPTIONS
from sphinx_scholar.styles.sbl_v2.places import (
    STARTS_WITH_NUMBER,
    after_abbreviation,
    is_cited_by_page,
    place_alone,
    place_in_volume,
    with_cited_page,
)
from sphinx_scholar.styles.sbl_v2.rules import SblV2Rules
from sphinx_scholar.styles.standard.fields import doi_link, volume_number
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.styles.standard.roles import whole_entry
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    commas,
    concat,
    entry_link,
    join,
    labelled,
    link,
    parens,
    sentences,
    terminated,
    verbatim,
    words,
)

_OWN_FORMS = "article inseries online periodical review thesis unpublished video".split()
_CHAPTERS = "inbook bookinbook incollection incommentary inproceedings inreference".split()
_HETHITER = "http://hethiter.net/:%20"


class SBLv2(Handbook):
    """SBL Press's current rules for notes, abbreviations and bibliography."""

    __rules__ = SblV2Rules
    _scholar: SblV2Rules

    quoted_types = frozenset(
        """article inbook incollection inproceedings inreference inlexicon incommentary inseries
        online patent review seminarpaper conferencepaper suppperiodical thesis
        unpublished""".split()
    )
    plain_types = frozenset({"abbreviation", "series"})
    options: ClassVar[Sequence[Option]] = OPTIONS
    defaults: ClassVar[Mapping[str, object]] = {"citetracker": "context"}
    languages = read_data(Path(__file__).with_name("languages.toml"))
    templates: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys((*VOLUMES, *SETS, "manual"), "book"),
        **dict.fromkeys((*_CHAPTERS, "inlexicon", "seminarpaper"), "chapter"),
        **dict.fromkeys(("suppbook", "suppcollection"), "supplement"),
        **dict.fromkeys(ANCIENT_TYPES, "ancienttext"),
        **{name: name for name in _OWN_FORMS},
        "suppperiodical": "article",
        "conferencepaper": "unpublished",
        "journal": "periodical",
    }
    needs: ClassVar[Mapping[str, str]] = {
        "book": "title/maintitle date/year/pubstate/shorthand",
        "reference": "title",
        "series": "title/series",
        "chapter": "author title booktitle/maintitle date/year/pubstate",
        "supplement": "author type/title booktitle date/year/pubstate",
        "dictionary": "title",
        "article": "title journaltitle/shortjournal date/year/pubstate",
        "inseries": "title series/shortseries date/year",
        "online": "title/website/type url/doi/eprint/type",
        "review": "author revdtitle journaltitle/shortjournal/website date/year",
        "thesis": "author title type institution date/year",
        "video": "title date/year",
        "ancienttext": "title",
        "abbreviation": "shorthand definition/description",
    }

    book_note = books.book_note
    book_entry = books.book_entry
    chapter_note = books.chapter_note
    chapter_entry = books.chapter_entry
    supplement_note = books.supplement_note
    supplement_entry = books.supplement_entry

    thesis_note = others.thesis_note
    thesis_entry = others.thesis_entry
    unpublished_note = others.unpublished_note
    unpublished_entry = others.unpublished_entry
    video_note = others.video_note
    video_entry = others.video_entry
    misc_note = others.misc_note
    misc_entry = others.misc_entry

    article_note = articles.article_note
    article_entry = articles.article_entry
    inseries_note = articles.inseries_note
    inseries_entry = articles.inseries_entry
    periodical_note = articles.periodical_note
    periodical_entry = articles.periodical_entry
    review_note = articles.review_note
    review_entry = articles.review_entry
    dictionary_note = articles.dictionary_note
    dictionary_entry = articles.dictionary_entry
    online_note = articles.online_note
    online_entry = articles.online_entry

    ancienttext_entry = ancient.ancienttext_entry
    ancienttext_note = ancient.ancienttext_note

    def citation(self, work: Entry, at: Locator, position: Position) -> Text:
        """One work in a citation. One with an abbreviation goes by that at once. SBLHS §8.4."""
        if work.members:
            return set_citation(self, work, at, position, first=position.first)
        if work.type in ANCIENT_TYPES:
            return ancient_citation(self, work, at, position)
        if label := own_abbreviation(self, work):
            return after_abbreviation(self, work.with_fields(pages=None), label, at)
        if position.first:
            return self.first_note(work, at, position)
        if position.ibid:
            return ibidem(self, work, at, position)
        return self.short_note(work, at, position)

    def full_citation(self, work: Entry, at: Locator, position: Position) -> Text:
        if work.members:
            return set_citation(self, work, at, position, first=True)
        if work.type in ANCIENT_TYPES:
            return ancient_citation(self, work, at, Position(), in_full=True)
        return self.first_note(work, at, Position())

    def entry(self, work: Entry, position: Position) -> Text:
        """The work in the bibliography. A rule stands for the author of the entry before."""
        if not (position.idem and self.option("dashed", work)):
            return sentences(names_at_head(self, work), self._scholar.headless_entry(work))
        repeated = work.with_fields(authortype=None) if work.type == "video" else work
        return sentences(
            names_at_head(self, repeated, concat("———")), self._scholar.headless_entry(work)
        )

    def first_note(self, work: Entry, at: Locator, position: Position) -> Text:
        """A work's first note, in full.

        After another work of theirs the authors have only their surnames, by SBL's ruling on
        "idem".
        """
        head = names_at_head(self, work, self.surnames(work) if position.idem else EMPTY)
        book = shared_book(self, work)
        if book and book.key in position.seen:
            cited = self.shorthand(book) or self.using(nameless=False)._scholar.short_form(book)
            body = chapter_of_cited_book(self, work, at, entry_link(book.key, cited))
        else:
            body = self.template(work, "note")(work, at)
        return whole_note(self, work, at, head, body)

    def short_note(self, work: Entry, at: Locator, position: Position) -> Text:
        """A later note. An article in a dictionary keeps its volume. SBLHS §6.3.6."""
        if at and abbreviated_parent(work):
            place = place_in_volume(self, work, at, volume_number(work))
        else:
            place = self.locator(work, at)
        return with_place(self._scholar.short_form(work), place)

    def locator(self, work: Entry, at: Locator) -> Text:
        """The cited place. A volume alone is "vol. 2", since a bare number would read as a page."""
        place = place_in_volume(self, work, at)
        if at.volume and not STARTS_WITH_NUMBER.match(str(place_alone(self, work, at))):
            return join("\u00a0", self.term("volume"), place)
        return place

    def pages(self, work: Entry, at: Locator, volume: Text = EMPTY) -> Text:
        """The cited page in a first note, or else all the work's pages. SBL's ruling on the
        pages of chapters and articles."""
        whole = in_volume(self._scholar.tex(at.volume) or volume, self.page_range(work))
        if not at:
            return whole
        if work.has("pages"):
            if not at.raw:
                return whole
            place = self.locator(work, replace(at, volume=""))
            if self.option("citepages", work) == "separate":
                return with_cited_page(self, whole, place)
            if is_cited_by_page(work) and not STARTS_WITH_NUMBER.match(str(place)):
                return with_place(whole, place)
        return place_in_volume(self, work, at, volume) if volume else self.locator(work, at)

    def name(self, work: Entry, name: Name, order: Order) -> Text:
        """A name with `postnominal` and `shortfamily`. SBL's ruling on modern authors' names."""
        if order is not Order.FAMILY_ONLY:
            return commas(super().name(work, name, order), name.postnominal)
        short = replace(name, family=name.short_family) if name.short_family else name
        is_undecided = name.prefix and name.useprefix is None
        if is_undecided and not self._scholar.is_stated("useprefix", work):
            short = replace(short, useprefix=True)  # "De Geer", though it is listed under G
        return super().name(work, short, order)

    def head_role(self, work: Entry) -> str:
        role = super().head_role(work)
        # An unsigned chapter starts with its title, not with the book's editor.
        is_part = work.type in PARTS and work.has("booktitle", "maintitle")
        return "" if is_part and role == "editor" else role

    def role_of(self, work: Entry, field: str) -> Text:
        if work.has(f"with{field}"):  # the helpers count for the plural
            work = work.with_fields(**{field: f"{work.raw(field)} and {work.raw(f'with{field}')}"})
        return super().role_of(work, field)

    def title(self, work: Entry) -> Text:
        return title_of(self, work, "")

    def short_title(self, work: Entry) -> Text:
        translation = work.text("translatedshorttitle") or shortened(work, "translatedtitle")
        return with_translation(self, work, "", self._scholar.label_title(work), translation)

    def volumes(self, work: Entry) -> Text:
        """The extent of a set: "50 vols. in 84 parts", "28 vols. in 2 series". SBLHS §6.2.20."""
        volumes = EMPTY if work.has("volume") else super().volumes(work)
        if not volumes:
            return counted_field(self, work, "parts", "parts")
        if work.has("parts") and self.option("partsinvols", work):
            volumes, within = counted_field(self, work, "parts", "parts"), ("volumes", "involumes")
        else:
            within = ("series", "inseries") if integer(work.raw("series")) else ("parts", "inparts")
        return words(volumes, labelled(self.term("in"), counted_field(self, work, *within)))

    def doi(self, work: Entry) -> Text:
        """The DOI as a web address. SBL's ruling on DOIs."""
        doi = str(doi_link(self, work))
        return link(doi_address(doi), verbatim(f"https://doi.org/{doi}")) if doi else EMPTY

    def eprint(self, work: Entry) -> Text:
        """The work's place in an electronic archive. SBLHS §6.4.13."""
        kind, name = work.word("eprinttype"), work.address("eprint")
        if kind == "hethiter" and name and self.option("eprint", work):
            address = _HETHITER + name.replace(" ", "%20")
            return words(link(address, verbatim(address)), parens(work.text("eprintclass")))
        return EMPTY if kind == "ebook" else super().eprint(work)

    def place_in_text(self, work: Entry, at: Locator) -> Text:
        if work.type in ANCIENT_TYPES:
            division, page = divided(work, at)
            at = division if division or work.collection or page.counts_pages else page
        return super().place_in_text(work, at)

    def abbreviations(self, work: Entry, *, only_shorthand: bool) -> Iterator[Abbreviation]:
        if work.type == "abbreviation":
            meaning = work.text("definition") or work.text("description")
            yield Abbreviation(meaning, self._scholar.abbreviation(work))
        elif work.has("shorthand"):
            entry = terminated(whole_entry(self, work, Position()))
            yield Abbreviation(
                entry, self._scholar.abbreviation(work), rank=self._scholar.sort_title(work)
            )
        if only_shorthand:
            return
        if work.type in ANCIENT_TYPES:
            yield from ancient_abbreviations(self, work)
        else:
            yield from periodical_abbreviations(self, work)

    def term(self, name: str, *, long: bool = False) -> Text:
        if name == "multiseriesdelim" and self.in_list:
            return concat("; ")
        return super().term(name, long=long)
