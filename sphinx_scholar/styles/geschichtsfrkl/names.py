"""Names in the Freiburg style, and who heads a work."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.names import Name, Names
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.styles.standard import StandardStyle
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    bold,
    brackets,
    capitalised,
    concat,
    italic,
    parens,
    smallcaps,
    words,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.geschichtsfrkl import Geschichtsfrkl

_FONTS: Mapping[str, Callable[[Text], Text]] = {
    "smallcaps": smallcaps,
    "bold": bold,
    "italic": italic,
    "normal": concat,
}
CHAPTERS = """inbook incollection inproceedings bookinbook suppbook suppcollection seminarpaper
    incommentary""".split()


def is_fragments(style: Geschichtsfrkl, work: Entry) -> bool:
    return bool(style.option("frg", work) or style.option("frgantik", work))


def heading_names(style: Geschichtsfrkl, work: Entry) -> Names:
    """Return the names that head a work.

    A chapter without an author starts with its title, though it sorts under its editor.
    """
    in_book = work.type in (*CHAPTERS, "inreference", "inlexicon")
    return work.names("author") if in_book else style.head_names(work)


def name_option(style: Geschichtsfrkl, name: str) -> str:
    """Return an option of the manual's §4, which may have another value for citations."""
    own = "" if style.in_list else str(style.option(f"cite{name}"))
    return str(style.option(name)) if own in ("", "same") else own


def family_name(style: Geschichtsfrkl, work: Entry, name: Name) -> Text:
    surname = StandardStyle.name(
        style, work, Name(name.family, prefix=name.prefix), Order.GIVEN_FIRST
    )
    return _FONTS[name_option(style, "autorenschriftart")](surname)


def same_as_before(style: Geschichtsfrkl, work: Entry, names: Names) -> Text:
    """Return "Ders." or "Dies.", by the field `gender` or else by the number of names."""
    gender = work.word("gender") if names.same_as(heading_names(style, work)) else ""
    if gender not in ("sm", "sf", "sn", "pm", "pf", "pn", "pp"):
        gender = "pp" if names.several else "sm"
    return capitalised(style.term(f"idem{gender}"))


def repeats_head(style: Geschichtsfrkl, work: Entry, position: Position) -> bool:
    before = position.previous
    if before is None or (not style.in_list and style.is_ancient(before)):
        return False
    return heading_names(style, work).same_as(heading_names(style, before))


def names_at_head(style: Geschichtsfrkl, work: Entry, position: Position) -> Text:
    names = heading_names(style, work)
    if style.nameless or not names:
        return EMPTY
    head = words(style.names(work, names, Order.FAMILY_FIRST), brackets(work.text("nameaddon")))
    if repeats_head(style, work, position):
        head = same_as_before(style, work, names)
    elif style.head_role(work) != "author":
        head = words(head, parens(style.role_of(work, style.head_role(work))))
    return words(head, parens(style.term("reviewer"))) if work.type == "review" else head


def short_head(style: Geschichtsfrkl, work: Entry, position: Position) -> Text:
    names = style.head_names(work)
    if style.nameless or not names:
        return EMPTY
    if repeats_head(style, work, position):
        return same_as_before(style, work, names)
    if style.option("citeinit") or style.option("giveninits"):
        return style.using(giveninits=True).names(work, names, Order.FAMILY_FIRST)
    if not style.option("mitvn"):
        names = Names(tuple(Name(n.family, prefix=n.prefix) for n in names), names.others)
    return style.names(work, names, Order.FAMILY_FIRST)
