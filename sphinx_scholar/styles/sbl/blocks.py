"""The pieces of an SBL note or entry. Most differ between the two only in their punctuation."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import PARTS
from sphinx_scholar.styles.handbook.blocks import units
from sphinx_scholar.styles.standard.names import Order, with_name_addition
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    brackets,
    commas,
    italic,
    join,
    labelled,
    parens,
    words,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl import SBL

_HOLDER_FIELDS = tuple(
    level + name
    for level in ("book", "main")
    for name in ("title", "author", "editor", "translator")
)
_PUBLICATION_FIELDS = """editor translator bookeditor booktranslator maineditor maintranslator
    edition volumes series shortseries location publisher institution organization date year
    origlocation origpublisher origdate origyear eventtitle venue eventdate
    doi eprint url""".split()


def names_at_head(style: SBL, work: Entry, names: Text | None = None) -> Text:
    """The authors, or the editors with "eds."; `names` stands in for the names themselves."""
    role = style.head_role(work)
    if not role or style.nameless:
        return EMPTY
    order = Order.FAMILY_FIRST if style.in_list else Order.GIVEN_FIRST
    names = names or with_name_addition(work, style.names(work, work.names(role), order))
    return style._scholar.assisted(work, role, commas(names, style.role_of(work, role)))


def abridged(style: SBL, work: Entry) -> Entry:
    """The work without what `usecrossref` and `usepubl` leave out."""
    dropped = () if style.option("usecrossref", work) else _HOLDER_FIELDS
    if not style.option("usepubl", work):
        dropped += tuple(name for name in _PUBLICATION_FIELDS if name != style.head_role(work))
    return work.with_fields(**dict.fromkeys(dropped)) if dropped else work


def titled(style: SBL, work: Entry, title: Text | None = None) -> Text:
    """The title with its addition and language, and an author who does not head the work."""
    title = units(style, title or style.title(work), work.text("titleaddon"))
    if work.has("language"):
        title = words(title, brackets(labelled(style.term("in"), style.written_in(work))))
    if work.has("author") and style.head_role(work) != "author":
        how = style.keyed(work, "authortype") or style.term("by")
        names = style.names(work, work.names("author"))
        names = names if style.head_role(work) else with_name_addition(work, names)
        title = commas(title, words(how, names))
    return title


def abbreviates_title(work: Entry) -> bool:
    return work.plain("shorthand") == work.plain("shorttitle")


def container(style: SBL, work: Entry, level: str) -> Text:
    """The title of the book or set that holds the work, and whose book it is."""
    if f"{level}title" not in work.fields:
        return EMPTY
    title = units(style, italic(style.whole_title(work, level)), work.text(f"{level}titleaddon"))
    if level == "book" and work.type in PARTS:
        title = with_event(style, work, title)
    authors = work.names(f"{level}author")
    if not authors or authors.same_as(work.names("author")):
        return title
    by = words(style.term("by"), style.names(work, authors))
    return commas(title, style._scholar.assisted(work, f"{level}author", by))


def with_event(style: SBL, work: Entry, text: Text) -> Text:
    if not work.has("eventtitle", "venue", "eventdate", "eventyear"):
        return text
    when = parens(commas(work.text("venue"), style.date(work, "event")))
    return words(units(style, text, work.text("eventtitle")), when)


def publishers(style: SBL, work: Entry, prefix: str = "") -> Text:
    """Each place with its publisher; further places are left out. SBLHS §6.2.15."""
    places, names = work.items(f"{prefix}location"), work.items(f"{prefix}publisher")
    if not prefix and work.has("organization", "institution", "howpublished"):
        bodies = (style.literal_list(work, body) for body in ("organization", "institution"))
        first = commas(*bodies, *names[:1], work.text("howpublished"))
        names = (first, *names[1:])
    if names and not style.option("publisherlocation", work):
        places = ()
    pairs = (join(": ", *places[n : n + 1], name) for n, name in enumerate(names))
    return join("; ", *pairs) or join("", *places[:1])
