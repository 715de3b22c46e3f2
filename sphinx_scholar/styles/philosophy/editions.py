"""What the philosophy styles add after a work: its translations, other editions and volumes."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.holdings import is_held
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.styles.philosophy.blocks import imprint_of
from sphinx_scholar.styles.standard.fields import related_string, relatives, translated_as
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    brackets,
    capitalised,
    commas,
    italic,
    join,
    labelled,
    parens,
    sentences,
    styled,
    words,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.philosophy.base import Philosophy

#: The fields of a translation or original edition, each under all its names.
_OTHER_EDITION = {
    "title": ("transtitle", "origtitle", "reprinttitle"),
    "booktitle": ("transbooktitle", "origbooktitle", "usera"),
    "note": ("transnote", "orignote", "userb"),
    "publisher": ("transpublisher", "origpublisher"),
    "location": ("translocation", "origlocation"),
    "pages": ("transpages", "origpages", "userc"),
}


def facts(style: Philosophy, work: Entry, position: Position) -> Text:
    """All that follows the author: the work, its translations, and where it is kept."""
    text = style._scholar.plain_facts(work, position)
    if work.word("relatedtype") == "multivolume":
        text = commas(text, volume_list(style, work))
    elif history := other_editions(style, work):
        match style.option("relatedformat", work):
            case "parens":
                text = words(text, parens(history))
            case "brackets":
                text = words(text, brackets(history))
            case _:
                text = join("; ", text, history)
    is_remark = not is_held(work) or style._scholar.has_house_form(work)
    if work.has("library") and style.option("library", work) and is_remark:
        text = sentences(text, styled("library", work.text("library")))
    return text


def other_editions(style: Philosophy, work: Entry) -> Text:
    """Translations and other editions."""
    others = join("; ", *(relative(style, work, other) for other in relatives(style, work)))
    if work.word("relatedtype") != "bytranslator":
        others = labelled(related_string(style, work, "translationas"), others)
    return join("; ", other_edition(style, work), others)


def relative(style: Philosophy, work: Entry, other: Entry) -> Text:
    publisher, place = (style.literal_list(other, f) for f in ("publisher", "location"))
    moved = other.plain("location") != work.plain("location")
    by = labelled(style.term("bypublisher"), commas(publisher, place if moved else EMPTY))
    match work.word("relatedtype"):
        case "origpubin":
            return words(style.year(other), by)
        case "origpubas":
            return words(style.title(other), by)
        case "bytranslator":
            imprint = imprint_of(style, publisher, place, style.year(other))
            return translated_as(style, other, imprint)
        case "reprintfrom":
            other = other.with_fields(title=None, subtitle=None, titleaddon=None)
    variant = style if other.has("journaltitle") else style.using(_year_at_end=True)
    other = other.with_options("useeditor=false,usetranslator=false")
    return join("; ", variant._scholar.plain_facts(other, Position()), other_editions(style, other))


def volume_list(style: Philosophy, work: Entry) -> Text:
    return sentences(
        *(
            commas(
                join(": ", capitalised(style.volume(other)), style.title(other)), style.year(other)
            )
            for other in relatives(style, work)
        )
    )


def _follows_original(style: Philosophy, work: Entry) -> bool:
    """Return whether `origdate` is earlier than the work, and so that of its original."""
    own, other = work.date().first_year, work.date("orig").first_year
    is_earlier = own is not None and other is not None and other < own
    return is_earlier and not style.option("origed", work)


def other_edition(style: Philosophy, work: Entry) -> Text:
    """A translation or an original that is given the older way, by `origtitle` and its kin."""
    mode = style.option("origfields", work)
    date = style.date(work, "trans") or style.date(work, "orig")
    if not date or mode in ("none", "false"):
        return EMPTY
    fields = {
        f: next(filter(None, map(work.raw, names)), "") for f, names in _OTHER_EDITION.items()
    }
    other = work.with_fields(**fields, subtitle=None, chapter=None)
    if work.has("reprinttitle") and not work.has("transtitle", "origtitle"):
        string = "reprint"
    elif mode == "original" or (mode in ("trans", "true") and _follows_original(style, work)):
        string = "translationas" if style.date(work, "trans") else "originaledition"
    else:
        original = mode in ("origed", "edorig") or style.option("origed", work)
        string = "origpubas" if original else "translationas"
    publisher, place = (style.literal_list(other, f) for f in ("publisher", "location"))
    edition = commas(
        style.title(other),
        labelled(style.term("in"), italic(other.text("booktitle"))),
        other.text("note"),
        imprint_of(style, publisher, place, date),
        style.pages(other),
    )
    return words(style.term(string), edition)
