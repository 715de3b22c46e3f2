"""Names in the Freiburg style, and who heads a work."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.names import Name, Names
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.styles.standard import StandardStyle
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    bold,
    capitalised,
    commas,
    concat,
    italic,
    join,
    parens,
    smallcaps,
    words,
)

_FONTS: Mapping[str, Callable[[Text], Text]] = {
    "smallcaps": smallcaps,
    "bold": bold,
    "italic": italic,
    "normal": concat,
}
CHAPTERS = """inbook incollection inproceedings bookinbook suppbook suppcollection seminarpaper
    incommentary""".split()


class FreiburgNames(StandardStyle):
    def is_fragments(self, work: Entry) -> bool:
        return bool(self.option("frg", work) or self.option("frgantik", work))

    def is_ancient(self, work: Entry) -> bool:
        return self.is_fragments(work) or bool(self.option("antik", work))

    def head_role(self, work: Entry) -> str:
        if self.is_fragments(work) and work.has("editor"):
            return "editor"
        return super().head_role(work)

    def heads(self, work: Entry) -> Names:
        """A chapter without an author starts with its title, though it sorts under its editor."""
        in_book = work.type in (*CHAPTERS, "inreference", "inlexicon")
        return work.names("author") if in_book else self.head_names(work)

    def setting(self, name: str) -> str:
        """An option of the manual's §4, which may have another value for citations."""
        own = "" if self.in_list else str(self.option(f"cite{name}"))
        return str(self.option(name)) if own in ("", "same") else own

    def name(self, work: Entry, name: Name, order: Order) -> Text:
        if order is not Order.FAMILY_FIRST:
            return super().name(work, name, order)
        family = self.family(work, name)
        if name.is_family_first:
            return super().name(work, replace(name, family=family, prefix=EMPTY), order)
        return commas(family, self.given(work, name), name.suffix)

    def family(self, work: Entry, name: Name) -> Text:
        surname = super().name(work, Name(name.family, prefix=name.prefix), Order.GIVEN_FIRST)
        return _FONTS[self.setting("autorenschriftart")](surname)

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
