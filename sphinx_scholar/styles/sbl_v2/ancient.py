"""Ancient texts, which are cited by their own divisions and by a collection. SBLHS §6.4."""

from __future__ import annotations

import re
from abc import abstractmethod
from dataclasses import replace

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import ANCIENT_TYPES
from sphinx_scholar.database.values.names import NO_NAMES, Names
from sphinx_scholar.engine.citations import NOWHERE, Locator
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.styles.sbl_v2.articles import Articles
from sphinx_scholar.styles.sbl_v2.places import STARTS_WITH_NUMBER, with_volume
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    abbreviation_link,
    commas,
    entry_link,
    italic,
    labelled,
    parens,
    quoted,
    sentences,
    words,
)
from sphinx_scholar.text.tex.macros import Macro

#: The subtypes whose titles are a translator's or a book's, and are shortened like modern ones.
TITLED_SUBTYPES = {"inancientcollection": quoted, "inancientbook": quoted, "ancientbook": italic}
_BOOK_AND_SECTION = re.compile(r"\d+\.\d")
_PNFMT = re.compile(r"\\pnfmt(?![A-Za-z]) ?")


def is_titled(work: Entry) -> bool:
    return work.word("entrysubtype") in TITLED_SUBTYPES


def has_abbreviated_title(work: Entry) -> bool:
    """Whether its short title belongs in the list of abbreviations. SBLHS §8.3."""
    return work.has("shorttitle") and (not is_titled(work) or "." in work.raw("shorttitle"))


class Ancient(Articles):
    @abstractmethod
    def short_form(self, work: Entry) -> Text: ...

    def marked_title(self, work: Entry, title: Text) -> Text:
        """Without an author an ancient title is upright. SBL's ruling on formatting titles."""
        if work.type not in ANCIENT_TYPES:
            return super().marked_title(work, title)
        if marked := TITLED_SUBTYPES.get(work.word("entrysubtype")):
            return marked(title)
        return italic(title) if work.has("author") else title

    def ancient_title(self, work: Entry, *, in_full: bool) -> Text:
        """With the larger work first: "Hist. Aug., Sev.", by SBL's ruling on that work."""
        if in_full:
            return commas(self.marked_title(work, work.text("maintitle")), self.title(work))
        if is_titled(work):
            title = self.short_title(work)
        else:
            title = self.marked_title(work, work.text("shorttitle")) or self.title(work)
        if has_abbreviated_title(work):
            title = abbreviation_link(work.text("shorttitle"), title)
        whole = self.marked_title(work, work.text("shortmaintitle") or work.text("maintitle"))
        return self.shorthand(work) or commas(whole, title)

    def divided(self, work: Entry, at: Locator) -> tuple[Locator, Locator]:
        """The place in the text, and that in its collection. Without parentheses, "2.233" is no
        page, nor in Pandoc's form is a number in a text that has none."""
        division, page = at.divided()
        if division or at.volume or at.counts_pages:
            return division, page
        book = work.collection
        is_paged = book is None or self.is_cited_by_page(book)
        has_pages = work.has("pages") or (work.type == "ancienttext" and not at.is_free)
        if is_paged and (_BOOK_AND_SECTION.match(at.raw) or not has_pages):
            return at, NOWHERE
        return division, page

    def indexed_title(self, work: Entry) -> Text:
        is_ours = work.type in ANCIENT_TYPES
        return self.ancient_title(work, in_full=True) if is_ours else super().indexed_title(work)

    def place_in_text(self, work: Entry, at: Locator) -> Text:
        if work.type in ANCIENT_TYPES:
            division, page = self.divided(work, at)
            at = division if division or work.collection or page.counts_pages else page
        return super().place_in_text(work, at)

    def with_division(self, work: Entry, text: Text, division: Locator) -> Text:
        """ "Ann. 15.18–19", but "Esarhaddon Chronicle, lines 3–4". The numbers are never
        shortened. SBLHS §§6.4.1–2."""
        is_close = STARTS_WITH_NUMBER.match(division.raw) or division.raw.startswith("\\")
        is_close = is_close or has_abbreviated_title(work)
        place = self.with_dashes(_PNFMT.sub("", division.raw))
        return self.located(text, place, " " if is_close else ", ")

    def shown_collection(self, work: Entry, at: Locator, *, in_full: bool) -> Entry | None:
        """A standard title and its division need no edition, unless a page in one is cited."""
        is_placed = in_full and work.has("pages", "volume")
        is_needed = is_titled(work) or work.has("xrefstring") or is_placed
        is_wanted = is_needed or self.divided(work, at)[1]
        return work.collection if is_wanted and self.option("usexref", work) else None

    def in_collection(self, work: Entry, book: Entry, at: Locator, position: Position) -> Text:
        """ "COS 1.26:44–46", or a collection without an abbreviation as it is cited by itself.
        SBLHS §6.4.1 and §§6.4.5–6."""
        volume = work.raw("volume") or work.raw("number")
        if book.parent and book.has("shorthand") and book.parent.has("shorthand"):
            volume = volume or book.raw("volume")  # the shorthand is that of its set
        at = with_volume(at, volume, work.raw("text") or work.raw("part"))
        book, style = book.with_fields(pages=work.raw("pages")), self.using(nameless=False)
        if label := self.own_abbreviation(book):
            return self.after_abbreviation(book, label, at)
        if book.key not in position.seen:
            return entry_link(book.key, style.first_note(book, at, Position()))
        return entry_link(book.key, self.located(style.short_form(book), self.pages(book, at)))

    def translators(self, work: Entry) -> Names:
        """The text's own, or else its collection's, where the role asks for them."""
        if not self.names_translator:
            return NO_NAMES
        book = work.collection
        return work.names("translator") or (book.names("translator") if book else NO_NAMES)

    def with_translator(self, work: Entry, collection: Text) -> Text:
        """ "trans. E. A. Speiser, ANET, 119". SBL's rulings on text collections."""
        names = work.names("translator") if self.names_translator else NO_NAMES
        return commas(self.by(work, "bytranslator", names), collection)

    def ancient_citation(
        self, work: Entry, at: Locator, position: Position, *, in_full: bool = False
    ) -> Text:
        """SBLHS §§6.4.1–6."""
        division, page = self.divided(work, at)
        book = self.shown_collection(work, at, in_full=in_full)
        if not position.ibid or position.first or self.names_translator:
            is_long = in_full or (position.first and is_titled(work))
            title = self.ancient_title(_counting(work, division), in_full=is_long)
            authors = EMPTY if self.nameless else self.names(work, self.label_names(work))
            text = self.with_division(work, commas(authors, title), division)
        elif not division or (position.same_place and self.option("ibidpage", work)):
            return self.ibidem(work, page, position)
        else:
            text = commas(self.term("ibidem"), self.with_division(work, EMPTY, division))
        if book is None:
            translators = self.names(work, self.translators(work), Order.FAMILY_ONLY)
            return words(self.located(text, self.locator(work, page)), parens(translators))
        collection = self.in_collection(work, book, page, position)
        if work.has("xrefstring"):
            quoted_in = labelled(self.keyed(work, "xrefstring"), collection)
            return commas(text, self.with_translator(work, quoted_in))
        collection = self.with_translator(work, collection)
        return commas(text, collection) if self.in_parentheses else words(text, parens(collection))

    def ancienttext_entry(self, work: Entry) -> Text:
        """SBL's ruling on ANF and NPNF."""
        if work.collection is None:  # the entry is its own edition
            return self.book_entry(work)
        in_line = self.using(in_list=False)
        where = in_line.in_collection(work, work.collection, NOWHERE, Position())
        return sentences(self.ancient_title(work, in_full=True), *self.credits(work), where)

    def ancienttext_note(self, work: Entry, at: Locator) -> Text:
        return self.using(nameless=True).ancient_citation(work, at, Position(), in_full=True)


def _counting(work: Entry, division: Locator) -> Entry:
    r"""A title may choose "frag." or "frags." by `\iffieldnum{titleaddon}`: the division."""
    if "\\iffieldnum" not in work.raw("title") or division.raw.isdecimal():
        return work
    return replace(work, macros={**work.macros, "iffieldnum": Macro(3, "#3")})
