"""The pieces of a note or an entry: names, titles, the imprint and addresses."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.names import means_others
from sphinx_scholar.database.values.ranges import integer
from sphinx_scholar.styles.handbook.blocks import units
from sphinx_scholar.styles.standard.names import Order, assistants, with_name_addition
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    brackets,
    commas,
    italic,
    join,
    words,
)
from sphinx_scholar.text.shortening import before_colon, without_article

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl_v2 import SBLv2

#: From this year on, a book's place of publication is left out.
FIRST_MODERN_YEAR = 1900


def names_at_head(style: SBLv2, work: Entry, names: Text = EMPTY) -> Text:
    """The authors, or the editors with "eds."; `names` stands in for the names themselves.
    SBLHS §§6.2.1–3 and §§6.2.6–8."""
    role = style.head_role(work)
    if not role or style.nameless:
        return EMPTY
    order = Order.FAMILY_FIRST if style.in_list else Order.GIVEN_FIRST
    joined = commas if style.in_list and not names else words
    names = names or with_name_addition(work, style.names(work, work.names(role), order))
    people = joined(names, assistants(style, work, role))
    return commas(people, style.role_of(work, role))


def with_translation(style: SBLv2, work: Entry, level: str, title: Text, translation: Text) -> Text:
    """A title with its translation in brackets. SBL's ruling on titles in other scripts."""

    def marked(text: Text) -> Text:
        return italic(text) if level else style._scholar.marked_title(work, text)

    is_plain = style.option(f"nonlatin{level}title", work)
    return words(title if is_plain else marked(title), brackets(marked(translation)))


def title_of(style: SBLv2, work: Entry, level: str) -> Text:
    """The title of the work, or of its `book` or `main` level."""
    titles = (style.whole_title(work, prefix + level) for prefix in ("", "translated"))
    return with_translation(style, work, level, *titles)


def titled(style: SBLv2, work: Entry) -> Text:
    """The title with its language and addition, and an author who does not head the work."""
    language = EMPTY if work.has("translatedtitle") else brackets(style.written_in(work))
    title = units(style, words(style.title(work), language), work.text("titleaddon"))
    if work.has("author") and style.head_role(work) != "author":
        return units(style, title, words(style.term("by"), style.names(work, work.names("author"))))
    return title


def shortened(work: Entry, field: str) -> Text:
    """A title without its subtitle and its article. SBL's ruling on later notes."""
    title = before_colon(work.text(field), keeps_numbers=False)
    is_english = field.startswith("translated") or work.language[:2] in ("", "en")
    return without_article(title) if is_english else title


def leading_title(style: SBLv2, work: Entry) -> str:
    """The field with the title by which the work is known."""
    if work.type == "periodical" and work.has("issuetitle"):
        return "issuetitle"
    uses_title = work.has("title") and style.option("usetitle", work)
    return "title" if uses_title or not work.has("maintitle") else "maintitle"


def own_abbreviation(style: SBLv2, work: Entry) -> Text:
    """What a work is always cited by: its shorthand, or the series that it is."""
    is_series = work.type == "series" and not work.has("title")
    return style.shorthand(work) or (style.series_title(work) if is_series else EMPTY)


def counted_field(style: SBLv2, work: Entry, field: str, string: str) -> Text:
    return join("\u00a0", work.text(field), style.term(string)) if work.has(field) else EMPTY


def printing(style: SBLv2, work: Entry) -> Text:
    """The printing, as in "4th printing"."""
    if number := integer(work.raw("printing")):
        return join("\u00a0", style._scholar.locale.ordinal(number), style.term("printing"))
    return work.text("printing")


def publishers(style: SBLv2, work: Entry, prefix: str = "") -> Text:
    """The publishers, with their places only for a book from before 1900 or without a year.

    That is SBL's ruling of December 2025. For two publishers see SBLHS §6.2.15.
    """
    fields = ("publisher", "institution", "organization") if not prefix else ("origpublisher",)
    names = [n for field in fields for n in work.items(field) if not means_others(str(n))]
    start = work.date(prefix).start
    is_published = style._scholar.template_name(work) not in ("misc", "unpublished")
    is_modern = is_published and start and start.year >= FIRST_MODERN_YEAR
    places = () if is_modern else work.items(f"{prefix}location")
    pairs = (join(": ", *places[n : n + 1], name) for n, name in enumerate(names))
    return join("; ", *pairs) or join("", *places[:1])
