"""The pieces of an entry in the three philosophy styles."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.names import Names
from sphinx_scholar.database.values.ranges import integer
from sphinx_scholar.styles.standard.fields import journal_series
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    brackets,
    commas,
    concat,
    italic,
    join,
    labelled,
    parens,
    smallcaps,
    superscript,
    words,
)
from sphinx_scholar.text.tex.reader import roman

if TYPE_CHECKING:
    from sphinx_scholar.styles.philosophy.base import Philosophy


def latin_word(style: Philosophy, text: Text) -> Text:
    return italic(text) if style.option("latinemph") else text


def leading_names(style: Philosophy, work: Entry, names: Names, order: Order) -> Text:
    """Names that head an entry or a citation, in small capitals if `scauthors` says so."""
    mode = str(style.option("scauthors")).replace("true", "bibcite")
    if style.in_list and order is not Order.FAMILY_ONLY:
        wanted = mode.startswith("bib") or style.option("scauthorsbib")
    else:
        in_note = mode.endswith("citefn") and style.in_note and order is Order.FAMILY_ONLY
        wanted = mode.endswith("cite") or in_note or style.option("scauthorscite")
    return (style.using(_smallcaps=True) if wanted else style).names(work, names, order)


def role_label(style: Philosophy, work: Entry) -> Text:
    """The role after the names that head a work, as in "(ed.)"."""
    role = style.role_of(work, style.head_role(work)) if style.head_role(work) else EMPTY
    return parens(role) if style.option("editorparens") else role


def with_role(style: Philosophy, work: Entry, names: Text) -> Text:
    return join(str(style.option("editorstrgdelim")), names, role_label(style, work))


def authors(style: Philosophy, work: Entry, order: Order) -> Text:
    """The names that head the work, with any `nameaddon`."""
    names = leading_names(style, work, style.head_names(work), order)
    return words(names, brackets(work.text("nameaddon"))) if names else EMPTY


def numeral(style: Philosophy, work: Entry, field: str) -> Text:
    """A volume or edition in the numerals of its option."""
    form, raw = str(style.option(f"{field}format", work)), work.raw(field)
    if integer(raw) is None or not form.lower().startswith("roman"):
        return work.text(field)
    numeral = concat(roman(raw, upper=form == "Roman"))
    return smallcaps(numeral) if form == "romansc" else numeral


def raised_edition(style: Philosophy, work: Entry) -> Text:
    raised = style._scholar.year_at_end and style.option("editionformat", work) == "superscript"
    return superscript(work.text("edition")) if raised and integer(work.raw("edition")) else EMPTY


def series(style: Philosophy, work: Entry) -> Text:
    return commas(style.series_title(work), style.number(work))


def titled(style: Philosophy, work: Entry, prefix: str = "") -> Text:
    """A title with its subtitle and addition."""
    title = italic(style.whole_title(work, prefix)) if prefix else style.title(work)
    return commas(title, work.text(f"{prefix}titleaddon"))


def within_set(style: Philosophy, work: Entry, title: Text) -> Text:
    """A title within its set, as in "Works, vol. 2: Title"."""
    if not work.has("maintitle") or work.plain("maintitle") == work.plain("title"):
        return title
    whole, volume = titled(style, work, "main"), style.volume(work)
    return commas(whole, join(": ", volume, title))


def lone_volume(style: Philosophy, work: Entry) -> Text:
    return EMPTY if work.has("maintitle") else style.volume(work)


def imprint_of(style: Philosophy, publisher: Text, place: Text, date: Text) -> Text:
    match style.option("publocformat"):
        case "locpubyear":
            return commas(place, publisher, date)
        case "loccolonpub":
            return commas(join(": ", place, publisher), date)
    return commas(publisher, words(place, date))


def loose_date(style: Philosophy, work: Entry) -> Text:
    """The date, unless the year after the author says as much."""
    return style.date(work) if style._scholar.year_at_end or work.date().has_month else EMPTY


def extent(style: Philosophy, work: Entry) -> Text:
    """The number of pages, as in "528 pp."."""
    total = integer(work.raw("pagetotal"))
    unit = style.term("pagetotal" if total == 1 else "pagetotals") if total else EMPTY
    return join("\u00a0", work.text("pagetotal"), unit)


def event(style: Philosophy, work: Entry) -> Text:
    return commas(work.text("eventtitle"), work.text("venue"), style.date(work, "event"))


def issue(style: Philosophy, work: Entry) -> Text:
    """A journal's volume and number, as in "5, 8"."""
    form = style.option("volnumformat", work)
    volume, number = numeral(style, work, "volume"), style.number(work)
    if form == "strings" or work.type in ("review", "suppperiodical"):
        volume = labelled(style.term("volume"), volume, "\u00a0")
    numbers = commas(join(str(style.option("volnumpunct")), volume, number), work.text("eid"))
    return style._scholar.enclosed(numbers) if form == "parens" else numbers


def in_issue(style: Philosophy, work: Entry, journal: Text, separator: str = ", ") -> Text:
    date = style.date(work) if work.has("issue") else loose_date(style, work)
    when = style._scholar.enclosed(words(style.keyed(work, "issue"), date))
    if style.option("volnumformat", work) == "parens":
        separator = " "
    journal = join(separator, commas(journal, journal_series(style, work)), issue(style, work))
    return join(": ", words(journal, when), italic(style.whole_title(work, "issue")))


def addresses(style: Philosophy, work: Entry) -> Text:
    numbers = (style.isbn(work, field) for field in ("isbn", "issn", "isrn"))
    return commas(*numbers, style.doi(work), style.eprint(work), style.url(work))
