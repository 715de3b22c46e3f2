"""A work in full, which the Freiburg style prints alike in a note and in a list."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.styles.geschichtsfrkl.names import CHAPTERS, FreiburgNames
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    capitalised,
    commas,
    join,
    labelled,
    parens,
    quoted,
    sentences,
    smallcaps,
    superscript,
    words,
)

_BOOKS = "book collection reference mvbook mvcollection mvreference".split()
#: The types that have the style's own spare form. Any other prints all that biblatex would.
_OWN_TYPES = frozenset(
    {*_BOOKS, *CHAPTERS, "article", "suppperiodical", "review", "inreference", "inlexicon"}
    | {"commentary", "lexicon", "mvcommentary", "mvlexicon"}
) - {"inproceedings"}
#: Those whom the spare form leaves out.
_UNNAMED = "commentator annotator preface introduction foreword afterword".split()
_NEWSPAPER = re.compile(
    r"(?i)zeitung|blatt\b|anzeiger|kurier|nachrichten"
    r"|\b(?:times|post|herald|gazette|daily|tribune)\b"
)
_BODIES = ("organization", "institution", "publisher")


def _is_newspaper(work: Entry) -> bool:
    """By its subtype, or else by its numbers and its name. A journal may have a day too."""
    if work.word("entrysubtype") in ("newspaper", "magazine"):
        return True
    if not work.has("journaltitle"):
        return False
    if not ((start := work.date().start) and start.day):
        return not work.has("volume", "number")
    is_daily = re.fullmatch(r"[6-9]\d|[1-9]\d\d", work.raw("number"))
    return not work.has("volume") or bool(is_daily or _NEWSPAPER.search(work.raw("journaltitle")))


class FreiburgEntries(FreiburgNames):
    templates: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys(_BOOKS, "book"),
        **dict.fromkeys(CHAPTERS, "chapter"),
        **dict.fromkeys(("article", "suppperiodical"), "article"),
        "inlexicon": "inreference",
    }
    needs: ClassVar[Mapping[str, str]] = {
        "book": "title/maintitle date/year",
        "chapter": "title maintitle/booktitle date/year",
        "article": "author title journaltitle date/year",
        "inreference": "title maintitle/booktitle date/year",
        "review": "author title/revdtitle journaltitle date/year",
    }

    def titled(self, work: Entry, prefix: str = "") -> Text:
        return sentences(self.whole_title(work, prefix), work.text(f"{prefix}titleaddon"))

    def main_title(self, work: Entry, position: Position, prefix: str = "main") -> Text:
        field, before = f"{prefix}title", position.previous
        repeated = before and work.has(field) and str(work.text(field)) == str(before.text(field))
        if repeated and self.option("maintitleebd"):
            return capitalised(self.term("ibidem"))
        return self.titled(work, prefix)

    def volume(self, work: Entry) -> Text:
        if self.volume_is_in_series(work):
            return EMPTY
        return labelled(self.term("volume"), work.text("volume"))

    def volume_is_in_series(self, work: Entry) -> bool:
        """Reference managers have a series' number in `volume`. A set keeps its own."""
        # A chapter's `maintitle` is its book, unless it has a `booktitle` too.
        names_set = work.has("maintitle") and (work.type not in CHAPTERS or work.has("booktitle"))
        in_set = names_set or work.has("volumes")
        return work.has("series", "shortseries") and not (work.has("number") or in_set)

    def series(self, work: Entry) -> Text:
        number = work.text("volume" if self.volume_is_in_series(work) else "number")
        return parens(words(self.series_title(work), number)) if self.series_title(work) else EMPTY

    def issued(self, work: Entry) -> Text:
        """The year. What is no book or journal, and so a newspaper too, has its full date."""
        if work.type in _OWN_TYPES and not _is_newspaper(work):
            return self.year(work)
        # A house style may override either hook, so a date that is only a year goes through `year`.
        date = self.date(work)
        return self.year(work) if date == super().year(work) else date

    def origin(self, work: Entry) -> Text:
        """Where it appeared; for a thesis, what kind it is and where it was submitted."""
        # A patent has the names of strings there, such as `countryde`.
        items = (
            self.term(str(p)) if str(p).startswith("country") else p for p in work.items("location")
        )
        places = join(str(self.option("orttrennzeichen")), *items)
        if not (self.option("diss", work) or work.type == "thesis"):
            return places
        doctoral = work.word("type") in ("", "phdthesis")
        kind = self.term("dissertation") if doctoral else self.keyed(work, "type")
        university = self.literal_list(work, "institution")
        return words(
            kind, commas(university, places) if work.type == "thesis" else places or university
        )

    def with_imprint(self, work: Entry, text: Text) -> Text:
        """The text, then series, places, edition and date."""
        places, date = self.origin(work), self.issued(work)
        state = EMPTY if date else parens(self.keyed(work, "pubstate"))
        is_year = str(date) == str(self.year(work))
        if work.raw("edition").isdecimal() and (date or state) and is_year:
            imprint = words(places, superscript(work.text("edition")) + (date or state))
        elif work.has("edition") or not is_year:
            imprint = commas(places, self.edition(work), date or state)
        else:
            imprint = words(places, date or state)
        separator = ", " if places or date or work.has("edition") else " "
        if self.option("jahrreihe"):
            return words(join(separator, text, imprint), self.series(work))
        return join(separator, words(text, self.series(work)), imprint)

    def particulars(self, work: Entry) -> Text:
        """What biblatex prints between title and imprint. The style's own types have only their
        editors and translators there."""
        if work.type in _OWN_TYPES:
            return commas(*self.credits(work, *_UNNAMED))
        is_thesis = work.type == "thesis"
        number = EMPTY if work.has("series", "shortseries", "journaltitle") else work.text("number")
        kind = EMPTY if is_thesis else self.keyed(work, "type")
        bodies = ("organization", "publisher") if is_thesis else _BODIES
        return commas(
            self.written_in(work),
            words(
                work.text("eventtitle"),
                parens(commas(work.text("venue"), self.date(work, "event"))),
            ),
            *self.credits(work),
            work.text("howpublished"),
            words(kind, number) if kind else labelled(self.term("number"), number),
            labelled(self.term("version"), work.text("version")),
            self.names(work, work.names("holder")),
            *dict.fromkeys(self.literal_list(work, body) for body in bodies),
        )

    def access(self, work: Entry) -> Text:
        """Where to find it. The style's own types say so only in a list."""
        url = labelled(smallcaps("url"), self.url(work), ": ")
        if work.type in _OWN_TYPES:
            doi = self.doi(work) if self.option("bookdoi", work) else EMPTY
            return commas(url, doi) if self.in_list else EMPTY
        total = work.text("pagetotal")
        return commas(
            words(total, self.term("pagetotals")) if str(total).isdecimal() else total,
            self.isbn(work),
            self.doi(work),
            self.eprint(work),
            url,
            work.text("addendum"),
            self.keyed(work, "pubstate") if self.issued(work) else EMPTY,
        )

    def prints_doi(self, work: Entry) -> bool:
        is_wanted = work.type not in _OWN_TYPES or self.option("bookdoi", work)
        return bool(is_wanted) and super().prints_doi(work)

    def with_reprint(self, work: Entry, text: Text) -> Text:
        reprint = work.text("addendum") if work.type in _OWN_TYPES else EMPTY
        return words(text, parens(labelled(self.term("newprint"), reprint)))

    def extent(self, work: Entry) -> Text:
        chapter = EMPTY if work.type in _OWN_TYPES else work.text("chapter")
        return commas(labelled(self.term("chapter"), chapter), self.page_range(work))

    def book_facts(self, work: Entry, position: Position) -> Text:
        whole = self.main_title(work, position)
        if whole and work.has("volume"):
            title = commas(whole, join(": ", self.volume(work), self.titled(work)))
        else:
            title = commas(whole, self.titled(work), self.volume(work) or self.volumes(work))
        edited = commas(*self.credits(work, *_UNNAMED))
        if self.option("antik", work):
            editors, translators = work.names("editor"), work.names("translator")
            # The manual's §2.6 has the one who edited and translated a text in `translator`.
            if translators and (not editors or editors.same_as(translators)):
                both = labelled(self.term("editedtranslated"), self.names(work, translators))
                edited = commas(both, *self.credits(work, "editor", "translator", *_UNNAMED))
            if work.has("series") and not self.option("jahrreihe"):
                title = words(title, self.series(work))
                work = work.with_fields(series=None, shortseries=None)
            title = commas(title, self.written_in(work))
        return self.with_reprint(work, self.with_imprint(work, commas(title, edited)))

    def chapter_facts(self, work: Entry, position: Position) -> Text:
        editors, before = work.names("editor"), position.previous
        repeated = self.option("editorders") and before and editors.same_as(before.names("editor"))
        prefix = "main" if work.has("maintitle") else "book"
        inner = self.titled(work, "book") if prefix == "main" else EMPTY
        inner = EMPTY if str(inner) == str(self.titled(work, "main")) else inner
        book = commas(self.main_title(work, position, prefix), join(": ", self.volume(work), inner))
        named: dict[str, str | None] = {"editor": None}
        if editors and self.option("hrsg"):
            plain = self.using(autorenschriftart="normal", citeautorenschriftart="normal")
            names = plain.names(work, editors, Order.FAMILY_FIRST)
            names = self.same_as_before(work, editors) if repeated else names
            book = join(": ", words(names, parens(self.role_of(work, "editor"))), book)
        elif repeated:
            book = commas(book, self.term("bysameeditors" if editors.several else "bysameeditor"))
        elif editors:
            is_both = editors.same_as(work.names("translator"))
            others = ("editora", "editorb", "editorc", "" if is_both else "translator", *_UNNAMED)
            book = commas(book, *self.using(useeditor=False).credits(work, *others))
            named |= {"translator": None} if is_both else {}
        credited = self.particulars(work.with_fields(**named))
        chapter = commas(self.titled(work), self.within(commas(book, credited)))
        return self.with_reprint(work, commas(self.with_imprint(work, chapter), self.extent(work)))

    def within(self, container: Text) -> Text:
        return labelled(self.term("in"), container, ": ")

    def in_periodical(self, work: Entry, title: Text, periodical: Text, number: Text) -> Text:
        where = words(periodical, number, parens(self.issued(work) or self.keyed(work, "pubstate")))
        return commas(title, self.within(where), self.page_range(work))

    def in_journal(self, work: Entry, title: Text) -> Text:
        journal = self.whole_title(work, "journal") or work.text("shortjournal")
        number = join(",", work.text("volume"), work.text("number"))
        return self.in_periodical(work, title, journal, number)

    def article_facts(self, work: Entry, position: Position) -> Text:
        return self.in_journal(work, commas(self.titled(work), self.particulars(work)))

    def review_facts(self, work: Entry, position: Position) -> Text:
        return self.in_journal(
            work,
            commas(quoted(self.titled(work) or self.titled(work, "revd")), self.particulars(work)),
        )

    def inreference_facts(self, work: Entry, position: Position) -> Text:
        lemma = words(self.titled(work), f"[{work.text('number')}]" if work.has("number") else "")
        title = join(" " if work.has("author") else ": ", self.term("lemma"), quoted(lemma))
        whole = work.text("maintitle") or work.text("booktitle")
        return self.in_periodical(work, title, whole, work.text("volume"))

    def misc_facts(self, work: Entry, position: Position) -> Text:
        if work.has("journaltitle"):
            return self.article_facts(work, position)
        if work.has("booktitle"):
            return self.chapter_facts(work, position)
        title = commas(self.main_title(work, position), self.titled(work), self.volume(work))
        facts = commas(title, self.titled(work, "issue"), self.particulars(work))
        return commas(self.with_reprint(work, self.with_imprint(work, facts)), self.extent(work))

    def described(self, work: Entry, position: Position) -> Text:
        facts = self.template(work, "facts")(work, position)
        text = commas(join(": ", self.head(work, position), facts), self.access(work))
        return sentences(text, parens(work.text("note"))) or words(work.key)
