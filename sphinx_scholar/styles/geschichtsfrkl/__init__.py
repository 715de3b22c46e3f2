"""The style of the historians at Freiburg. It uses the public API and nothing else."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import ClassVar

from sphinx_scholar.styles.api import (
    EMPTY,
    Command,
    Entry,
    Locator,
    Name,
    Names,
    Option,
    Order,
    Position,
    StandardStyle,
    Text,
    bold,
    capitalised,
    commas,
    concat,
    italic,
    join,
    labelled,
    parens,
    quoted,
    sentences,
    smallcaps,
    superscript,
    words,
)
from sphinx_scholar.styles.geschichtsfrkl.options import OPTIONS

_FONTS: Mapping[str, Callable[[Text], Text]] = {
    "smallcaps": smallcaps,
    "bold": bold,
    "italic": italic,
    "normal": concat,
}
_CHAPTERS = """inbook incollection inproceedings bookinbook suppbook suppcollection seminarpaper
    incommentary""".split()
_BOOKS = "book collection mvbook mvcollection".split()


class Geschichtsfrkl(StandardStyle):
    """Notes and lists as the department of history at Freiburg asks for them."""

    options: ClassVar[Sequence[Option]] = OPTIONS
    defaults: ClassVar[Mapping[str, object]] = {
        "ibidtracker": "true",
        "idemtracker": "true",
        "isbn": False,
        "doi": False,
    }
    note_commands = StandardStyle.note_commands | {Command.CITE}
    languages: ClassVar[Mapping[str, Mapping[str, object]]] = {
        "*": {"punctuation_in_quotes": False, "final_dot_abbreviates": True},
        "en": {
            "strings": {
                "dissertation": "Diss.",
                "fragment": "frg.",
                "lemma": "Art.",
                "reviewer": "rev.",
                "newprint": "repr.",
                "editedtranslated": "ed. and trans. by",
                "bysameeditor": "ed. by the same",
                "bysameeditors": "ed. by the same",
            }
        },
        "de": {
            "strings": {
                "byeditor": "hrsg. v.",
                "bytranslator": "übers. v.",
                "reviewer": "Rez.",
                "newprint": "ND",
                "editedtranslated": "hrsg. u. übers. v.",
                "bysameeditor": "hrsg. v. dems.",
                "bysameeditors": "hrsg. v. dens.",
            }
        },
    }
    templates: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys(_BOOKS, "book"),
        **dict.fromkeys(_CHAPTERS, "chapter"),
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

    # Names

    def head_role(self, work: Entry) -> str:
        if self.is_fragments(work) and work.has("editor"):
            return "editor"
        return super().head_role(work)

    def heads(self, work: Entry) -> Names:
        """A chapter without an author starts with its title, though it sorts under its editor."""
        in_book = work.type in (*_CHAPTERS, "inreference", "inlexicon")
        return work.names("author") if in_book else self.head_names(work)

    def setting(self, name: str) -> str:
        """An option of the manual's §4, which may have another value for citations."""
        own = "" if self.in_list else str(self.option(f"cite{name}"))
        return str(self.option(name)) if own in ("", "same") else own

    def name(self, work: Entry, name: Name, order: Order) -> Text:
        if order is not Order.FAMILY_FIRST:
            return super().name(work, name, order)
        return commas(self.family(name), self.given(work, name), name.suffix)

    def family(self, name: Name) -> Text:
        return _FONTS[self.setting("autorenschriftart")](words(name.prefix, name.family))

    def order_of(self, number: int, order: Order) -> Order:
        return order

    def name_list(self, names: Sequence[Text], order: Order, *, more: bool) -> Text:
        if order is Order.GIVEN_FIRST:
            return super().name_list(names, order, more=more)
        separated = join(self.setting("autorentrennzeichen"), *names)
        return words(separated, self.term("andothers") if more else EMPTY)

    def same_as_before(self, work: Entry, names: Names) -> Text:
        """ "Ders." or "Dies.", by `gender`, or else by number."""
        gender = work.word("gender") if names.same_as(self.heads(work)) else ""
        if gender not in ("sm", "sf", "sn", "pm", "pf", "pn", "pp"):
            gender = "pp" if names.several else "sm"
        return capitalised(self.term(f"idem{gender}"))

    def repeats_head(self, work: Entry, position: Position) -> bool:
        before = position.previous
        if before is None or (not self.in_list and self.is_ancient(before)):
            return False
        return self.heads(work).same_as(self.heads(before))

    def head(self, work: Entry, position: Position) -> Text:
        names = self.heads(work)
        if self.nameless or not names:
            return EMPTY
        head = self.names(work, names, Order.FAMILY_FIRST)
        if self.repeats_head(work, position):
            head = self.same_as_before(work, names)
        elif self.head_role(work) != "author":
            head = words(head, parens(self.role_of(work, self.head_role(work))))
        return words(head, parens(self.term("reviewer"))) if work.type == "review" else head

    def short_head(self, work: Entry, position: Position) -> Text:
        names = self.head_names(work)
        if self.nameless or not names:
            return EMPTY
        if self.repeats_head(work, position):
            return self.same_as_before(work, names)
        if self.option("citeinit") or self.option("giveninits"):
            return self.using(giveninits=True).names(work, names, Order.FAMILY_FIRST)
        if not self.option("mitvn"):
            names = Names(tuple(Name(n.family, prefix=n.prefix) for n in names), names.others)
        return self.names(work, names, Order.FAMILY_FIRST)

    # Blocks

    def is_fragments(self, work: Entry) -> bool:
        return bool(self.option("frg", work) or self.option("frgantik", work))

    def is_ancient(self, work: Entry) -> bool:
        return self.is_fragments(work) or bool(self.option("antik", work))

    def titled(self, work: Entry, prefix: str = "") -> Text:
        return sentences(self.whole_title(work, prefix), work.text(f"{prefix}titleaddon"))

    def main_title(self, work: Entry, position: Position, prefix: str = "main") -> Text:
        field, before = f"{prefix}title", position.previous
        repeated = before and work.has(field) and work.raw(field) == before.raw(field)
        if repeated and self.option("maintitleebd"):
            return capitalised(self.term("ibidem"))
        return self.titled(work, prefix)

    def volume(self, work: Entry) -> Text:
        return labelled(self.term("volume"), work.text("volume"))

    def with_imprint(self, work: Entry, text: Text) -> Text:
        """The text, then series, places, edition and year."""
        series = parens(words(self.series_title(work), work.text("number")))
        series = series if self.series_title(work) else EMPTY
        places = join(str(self.option("orttrennzeichen")), *work.items("location"))
        if self.option("diss", work) or work.type == "thesis":
            doctoral = work.word("type") in ("", "phdthesis")
            kind = self.term("dissertation") if doctoral else self.keyed(work, "type")
            places = words(kind, places or self.literal_list(work, "institution"))
        edition, year = (
            work.text("edition"),
            self.year(work) or parens(self.keyed(work, "pubstate")),
        )
        if work.raw("edition").isdecimal() and year:
            imprint = words(places, superscript(edition) + year)
        else:
            imprint = commas(places, self.edition(work), year) if edition else words(places, year)
        separator = ", " if places or edition else " "
        if self.option("jahrreihe"):
            return words(join(separator, text, imprint), series)
        return join(separator, words(text, series), imprint)

    def with_reprint(self, work: Entry, text: Text) -> Text:
        return words(text, parens(labelled(self.term("newprint"), work.text("addendum"))))

    # Entry types

    def book_facts(self, work: Entry, position: Position) -> Text:
        whole = self.main_title(work, position)
        if whole and work.has("volume"):
            title = commas(whole, join(": ", self.volume(work), self.titled(work)))
        else:
            title = commas(whole, self.titled(work), self.volume(work) or self.volumes(work))
        if self.option("antik", work):
            people = self.names(work, work.names("translator") or work.names("editor"))
            edited = labelled(self.term("editedtranslated"), people)
            if work.has("series") and not self.option("jahrreihe"):
                title = words(title, parens(words(work.text("series"), work.text("number"))))
                work = work.with_fields(series=None, shortseries=None)
            title = commas(title, self.written_in(work), edited)
        return self.with_reprint(work, self.with_imprint(work, title))

    def chapter_facts(self, work: Entry, position: Position) -> Text:
        editors, before = work.names("editor"), position.previous
        repeated = self.option("editorders") and before and editors.same_as(before.names("editor"))
        prefix = "main" if work.has("maintitle") else "book"
        book = commas(self.main_title(work, position, prefix), self.volume(work))
        if editors and self.option("hrsg"):
            plain = self.using(autorenschriftart="normal", citeautorenschriftart="normal")
            names = plain.names(work, editors, Order.FAMILY_FIRST)
            names = self.same_as_before(work, editors) if repeated else names
            book = join(": ", words(names, parens(self.role_of(work, "editor"))), book)
        elif repeated:
            book = commas(book, self.term("bysameeditors" if editors.several else "bysameeditor"))
        else:
            book = commas(book, labelled(self.term("byeditor"), self.names(work, editors)))
        chapter = commas(self.titled(work), self.within(book))
        return self.with_reprint(
            work, commas(self.with_imprint(work, chapter), self.page_range(work))
        )

    def within(self, container: Text) -> Text:
        return labelled(self.term("in"), container, ": ")

    def in_periodical(self, work: Entry, title: Text, periodical: Text, number: Text) -> Text:
        where = words(periodical, number, parens(self.year(work) or self.keyed(work, "pubstate")))
        return commas(title, self.within(where), self.page_range(work))

    def in_journal(self, work: Entry, title: Text) -> Text:
        journal = self.whole_title(work, "journal") or work.text("shortjournal")
        number = join(",", work.text("volume"), work.text("number"))
        return self.in_periodical(work, title, journal, number)

    def article_facts(self, work: Entry, position: Position) -> Text:
        return self.in_journal(work, self.titled(work))

    def review_facts(self, work: Entry, position: Position) -> Text:
        return self.in_journal(work, quoted(self.titled(work) or self.titled(work, "revd")))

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
        body = EMPTY if work.type == "thesis" else self.literal_list(work, "institution")
        body = body or self.literal_list(work, "organization")
        title = commas(self.main_title(work, position), self.titled(work), self.volume(work))
        how = commas(title, work.text("eventtitle"), work.text("howpublished"), body)
        return commas(self.with_reprint(work, self.with_imprint(work, how)), self.page_range(work))

    def described(self, work: Entry, position: Position) -> Text:
        facts = self.template(work, "facts")(work, position)
        text = join(": ", self.head(work, position), facts)
        if self.in_list or work.type == "online":
            text = commas(
                words(text, labelled(smallcaps("url"), self.url(work), ": ")), self.doi(work)
            )
        return sentences(text, parens(work.text("note"))) or words(work.key)

    # Citations and lists

    def locator(self, work: Entry, at: Locator) -> Text:
        if self.option("mits") and not self.is_ancient(work):
            return super().locator(work, at)
        return super().locator(work.with_fields(pagination="none"), at)

    def after_ibid(self, work: Entry, at: Locator, position: Position) -> Text:
        same = position.same_place and not self.option("ibidpages")
        return EMPTY if same else self.locator(work, at)

    def ancient(self, work: Entry, at: Locator, position: Position) -> Text:
        source = self.shorthand(work) or commas(
            self.names(work, work.names("author")), self.titled(work)
        )
        if position.ibid and self.option("antikebd"):
            return words(self.term("ibidem"), self.after_ibid(work, at, position))
        if not self.is_fragments(work):
            return words(source, self.locator(work, at))
        editors = work.names("shorteditor") or work.names("editor")
        edition = self.names(work, editors, Order.FAMILY_ONLY) if at else EMPTY
        fragment = self.term("fragment") if self.option("frg", work) else EMPTY
        return words(source, fragment, self.locator(work, at), edition)

    def citation(self, work: Entry, at: Locator, position: Position) -> Text:
        if self.is_ancient(work):
            return self.ancient(work, at, position)
        if position.first:
            return self.full_citation(work, at, position)
        if position.ibid:
            return commas(self.term("ibidem"), self.after_ibid(work, at, position))
        text = self.short_citation(work.lead, position)
        if self.option("fnverweise") and position.first_note and not self.option("urkunde", work):
            number = self.note_reference(position.first_note, position.note)
            text = words(text, parens(words(self.term("asinnote"), number)))
        return commas(text, self.locator(work, at))

    def short_citation(self, work: Entry, position: Position) -> Text:
        title = work.text("shorttitle") or self.titled(work)
        if self.option("nurshorthand", work) and work.has("shorthand"):
            return self.shorthand(work)
        if self.option("urkunde", work):
            return title
        head = self.short_head(work, position)
        names = self.head_names(work)
        single_name = names and not names.people[-1].given and not self.repeats_head(work, position)
        text = join(
            ", " if single_name and self.option("citeinit") else ": ", head, title
        ) or self.titled(work, "main")
        year = self.year(work) if self.option("mitjahr") else EMPTY
        return words(text or work.key, year if self.option("jahrkeineklammern") else parens(year))

    def full_citation(self, work: Entry, at: Locator, position: Position) -> Text:
        place = self.locator(work, at)
        points_into_range = work.has("pages") and not self.option("urkunde", work)
        if points_into_range and at.raw[:1].isdecimal():
            place = words(self.term("here"), place)
        text = join("; ", *(self.described(each, position) for each in work.members or (work,)))
        return words(text, place) if work.has("note") else commas(text, place)

    def entry(self, work: Entry, position: Position) -> Text:
        return self.described(work, position)
