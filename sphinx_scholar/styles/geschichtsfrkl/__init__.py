"""The style of the historians at Freiburg. Like a house style, it needs only documented hooks."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.names import Name
from sphinx_scholar.engine.citations import Command, Locator
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.engine.styling.options import Option
from sphinx_scholar.styles.geschichtsfrkl import entries
from sphinx_scholar.styles.geschichtsfrkl.entries import (
    BOOKS,
    OWN_TYPES,
    described_work,
    volume_is_in_series,
)
from sphinx_scholar.styles.geschichtsfrkl.names import (
    CHAPTERS,
    family_name,
    is_fragments,
    name_option,
)
from sphinx_scholar.styles.geschichtsfrkl.notes import after_ibid, ancient, short_citation
from sphinx_scholar.styles.geschichtsfrkl.options import OPTIONS
from sphinx_scholar.styles.standard import StandardStyle
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    commas,
    join,
    labelled,
    parens,
    words,
)

#: A locator that names a place, as "5", "S. 5" and "xii" do, and is no mere remark.
_PLACE = re.compile(r"(?:[^\W\d]+\.?\s?|§+\s?)?(?:\d|\b[ivxlc]+\b|\b[IVXLC]+\b)")


class Geschichtsfrkl(StandardStyle):
    """Notes and lists as the department of history at Freiburg asks for them."""

    templates: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys(BOOKS, "book"),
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
    options: ClassVar[Sequence[Option]] = OPTIONS
    defaults: ClassVar[Mapping[str, object]] = {
        "ibidtracker": "true",
        "idemtracker": "true",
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
                "byeditortr": "hrsg. u. übers. v.",
                "reviewer": "Rez.",
                "newprint": "ND",
                "editedtranslated": "hrsg. u. übers. v.",
                "bysameeditor": "hrsg. v. dems.",
                "bysameeditors": "hrsg. v. dens.",
            }
        },
    }

    book_facts = entries.book_facts
    chapter_facts = entries.chapter_facts
    article_facts = entries.article_facts
    review_facts = entries.review_facts
    inreference_facts = entries.inreference_facts
    misc_facts = entries.misc_facts

    def citation(self, work: Entry, at: Locator, position: Position) -> Text:
        if self.is_ancient(work):
            return ancient(self, work, at, position)
        if position.first:
            return self.full_citation(work, at, position)
        if position.ibid:
            return commas(self.term("ibidem"), after_ibid(self, work, at, position))
        text = short_citation(self, work.lead, position)
        if self.option("fnverweise") and position.first_note and not self.option("urkunde", work):
            number = self.note_reference(position.first_note, position.note)
            text = words(text, parens(words(self.term("asinnote"), number)))
        return commas(text, self.locator(work, at))

    def full_citation(self, work: Entry, at: Locator, position: Position) -> Text:
        place = self.locator(work, at)
        points_into_range = work.has("pages") and not self.option("urkunde", work)
        if points_into_range and _PLACE.match(str(place)):
            place = words(self.term("here"), place)
        text = join(
            "; ", *(described_work(self, each, position) for each in work.members or (work,))
        )
        return words(text, place) if work.has("note") else commas(text, place)

    def entry(self, work: Entry, position: Position) -> Text:
        return described_work(self, work, position)

    def is_ancient(self, work: Entry) -> bool:
        return is_fragments(self, work) or bool(self.option("antik", work))

    def head_role(self, work: Entry) -> str:
        if is_fragments(self, work) and work.has("editor"):
            return "editor"
        return super().head_role(work)

    def name(self, work: Entry, name: Name, order: Order) -> Text:
        if order is not Order.FAMILY_FIRST:
            return super().name(work, name, order)
        family = family_name(self, work, name)
        if name.is_family_first:
            return super().name(work, replace(name, family=family, prefix=EMPTY), order)
        return commas(family, self.given(work, name), name.suffix)

    def order_of(self, number: int, order: Order) -> Order:
        return order

    def name_list(self, names: Sequence[Text], order: Order, *, more: bool) -> Text:
        if order is Order.GIVEN_FIRST:
            return super().name_list(names, order, more=more)
        separated = join(name_option(self, "autorentrennzeichen"), *names)
        return words(separated, self.term("andothers") if more else EMPTY)

    def volume(self, work: Entry) -> Text:
        if volume_is_in_series(work):
            return EMPTY
        return labelled(self.term("volume"), work.text("volume"))

    def prints_doi(self, work: Entry) -> bool:
        is_wanted = work.type not in OWN_TYPES or self.option("bookdoi", work)
        return bool(is_wanted) and super().prints_doi(work)

    def locator(self, work: Entry, at: Locator) -> Text:
        if at.volume or (self.option("mits") and not self.is_ancient(work)):
            return super().locator(work, at)
        return super().locator(work.with_fields(pagination="none"), at)

    def place_in_text(self, work: Entry, at: Locator) -> Text:
        """Return the cited place.

        A fragment's number belongs to one edition, whose editor follows.
        """
        if not self.is_ancient(work):
            return super().place_in_text(work, at)
        if not is_fragments(self, work):
            return self.locator(work, at)
        editors = work.names("shorteditor") or work.names("editor")
        edition = self.names(work, editors, Order.FAMILY_ONLY) if at else EMPTY
        fragment = self.term("fragment") if self.option("frg", work) else EMPTY
        return words(fragment, self.locator(work, at), edition)
