"""Short notes, and notes for ancient sources, in the Freiburg style."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.styles.geschichtsfrkl.entries import titled
from sphinx_scholar.styles.geschichtsfrkl.names import repeats_head, short_head
from sphinx_scholar.text.rich import EMPTY, Text, commas, join, parens, words

if TYPE_CHECKING:
    from sphinx_scholar.styles.geschichtsfrkl import Geschichtsfrkl


def after_ibid(style: Geschichtsfrkl, work: Entry, at: Locator, position: Position) -> Text:
    same = position.same_place and not style.option("ibidpages")
    return EMPTY if same else style.locator(work, at)


def ancient(style: Geschichtsfrkl, work: Entry, at: Locator, position: Position) -> Text:
    source = style.shorthand(work) or commas(
        style.names(work, work.names("author")), titled(style, work)
    )
    if position.ibid and style.option("antikebd"):
        return words(style.term("ibidem"), after_ibid(style, work, at, position))
    return words(source, style.place_in_text(work, at))


def short_citation(style: Geschichtsfrkl, work: Entry, position: Position) -> Text:
    title = work.text("shorttitle") or titled(style, work)
    if style.option("nurshorthand", work) and work.has("shorthand"):
        return style.shorthand(work)
    if document := style.short_document(work):
        return join(": ", short_head(style, work, position), document)
    if style.option("urkunde", work):
        return title
    head = short_head(style, work, position)
    names = style.head_names(work)
    single_name = names and not names.people[-1].given and not repeats_head(style, work, position)
    text = join(", " if single_name and style.option("citeinit") else ": ", head, title) or titled(
        style, work, "main"
    )
    year = style.year(work) if style.option("mitjahr") else EMPTY
    return words(
        text or work.typed_key, year if style.option("jahrkeineklammern") else parens(year)
    )
