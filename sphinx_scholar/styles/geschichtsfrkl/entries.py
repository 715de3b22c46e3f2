"""A work in full, which the Freiburg style prints alike in a note and in a list."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.styles.geschichtsfrkl.names import CHAPTERS, names_at_head, same_as_before
from sphinx_scholar.styles.standard import StandardStyle
from sphinx_scholar.styles.standard.names import Order, credited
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

if TYPE_CHECKING:
    from sphinx_scholar.styles.geschichtsfrkl import Geschichtsfrkl

BOOKS = "book collection reference mvbook mvcollection mvreference".split()
#: The types that have the style's own spare form. Any other prints all that biblatex would.
OWN_TYPES = frozenset(
    {*BOOKS, *CHAPTERS, "article", "suppperiodical", "review", "inreference", "inlexicon"}
    | {"commentary", "lexicon", "mvcommentary", "mvlexicon"}
) - {"inproceedings"}
#: Those whom the spare form leaves out.
_UNNAMED = "commentator annotator preface introduction foreword afterword".split()
_NEWSPAPER = re.compile(
    r"(?i)zeitung|blatt\b|anzeiger|kurier|nachrichten"
    r"|\b(?:times|post|herald|gazette|daily|tribune)\b"
)
#: The types that have a template here. A house style's own one prints the shelfmark itself.
_BUILT_IN = ("book", "article", "review", "inreference", "misc")
_BODIES = ("organization", "institution", "publisher")


def _is_newspaper(work: Entry) -> bool:
    """Tell a newspaper by its subtype, or else by its numbers and its name.

    A day in the date is not enough, for a journal may have one too.
    """
    if work.word("entrysubtype") in ("newspaper", "magazine"):
        return True
    if not work.has("journaltitle"):
        return False
    if not ((start := work.date().start) and start.day):
        return not work.has("volume", "number")
    is_daily = re.fullmatch(r"[6-9]\d|[1-9]\d\d", work.raw("number"))
    return not work.has("volume") or bool(is_daily or _NEWSPAPER.search(work.raw("journaltitle")))


def titled(style: Geschichtsfrkl, work: Entry, prefix: str = "") -> Text:
    return sentences(style.whole_title(work, prefix), work.text(f"{prefix}titleaddon"))


def main_title(
    style: Geschichtsfrkl, work: Entry, position: Position, prefix: str = "main"
) -> Text:
    field, before = f"{prefix}title", position.previous
    repeated = before and work.has(field) and str(work.text(field)) == str(before.text(field))
    if repeated and style.option("maintitleebd"):
        return capitalised(style.term("ibidem"))
    return titled(style, work, prefix)


def volume_is_in_series(work: Entry) -> bool:
    """Return whether `volume` holds the number in a series, as reference managers have it."""
    # A chapter's `maintitle` is its book, unless it has a `booktitle` too.
    names_set = work.has("maintitle") and (work.type not in CHAPTERS or work.has("booktitle"))
    in_set = names_set or work.has("volumes")
    return work.has("series", "shortseries") and not (work.has("number") or in_set)


def series(style: Geschichtsfrkl, work: Entry) -> Text:
    number = work.text("volume" if volume_is_in_series(work) else "number")
    return parens(words(style.series_title(work), number)) if style.series_title(work) else EMPTY


def issue_date(style: Geschichtsfrkl, work: Entry) -> Text:
    """Return the year of a book or a journal, and the full date of a newspaper or anything else."""
    if work.type in OWN_TYPES and not _is_newspaper(work):
        return style.year(work)
    # A house style may override either hook, so a date that is only a year goes through `year`.
    date = style.date(work)
    return style.year(work) if date == StandardStyle.year(style, work) else date


def origin(style: Geschichtsfrkl, work: Entry) -> Text:
    """Return where a work appeared; for a thesis, its kind and where it was submitted."""
    # A patent has the names of strings there, such as `countryde`.
    items = (
        style.term(str(p)) if str(p).startswith("country") else p for p in work.items("location")
    )
    places = join(str(style.option("orttrennzeichen")), *items)
    if not (style.option("diss", work) or work.type == "thesis"):
        return places
    doctoral = work.word("type") in ("", "phdthesis")
    kind = style.term("dissertation") if doctoral else style.keyed(work, "type")
    university = style.literal_list(work, "institution")
    return words(
        kind, commas(university, places) if work.type == "thesis" else places or university
    )


def with_imprint(style: Geschichtsfrkl, work: Entry, text: Text) -> Text:
    """Return a text followed by the series, places, edition and date."""
    places, date = origin(style, work), issue_date(style, work)
    state = EMPTY if date else parens(style.keyed(work, "pubstate"))
    is_year = str(date) == str(style.year(work))
    if work.raw("edition").isdecimal() and (date or state) and is_year:
        imprint = words(places, superscript(work.text("edition")) + (date or state))
    elif work.has("edition") or not is_year:
        imprint = commas(places, style.edition(work), date or state)
    else:
        imprint = words(places, date or state)
    separator = ", " if places or date or work.has("edition") else " "
    if style.option("jahrreihe"):
        return words(join(separator, text, imprint), series(style, work))
    return join(separator, words(text, series(style, work)), imprint)


def particulars(style: Geschichtsfrkl, work: Entry) -> Text:
    """Return what biblatex prints between the title and the imprint.

    The style's own types have only their editors and translators there.
    """
    if work.type in OWN_TYPES:
        return commas(*credited(style, work, *_UNNAMED))
    is_thesis = work.type == "thesis"
    number = EMPTY if work.has("series", "shortseries", "journaltitle") else work.text("number")
    kind = EMPTY if is_thesis else style.keyed(work, "type")
    bodies = ("organization", "publisher") if is_thesis else _BODIES
    return commas(
        style.written_in(work),
        words(
            work.text("eventtitle"),
            parens(commas(work.text("venue"), style.date(work, "event"))),
        ),
        *credited(style, work),
        work.text("howpublished"),
        words(kind, number) if kind else labelled(style.term("number"), number),
        labelled(style.term("version"), work.text("version")),
        style.names(work, work.names("holder")),
        *dict.fromkeys(style.literal_list(work, body) for body in bodies),
    )


def access(style: Geschichtsfrkl, work: Entry) -> Text:
    """Return where to find a work: its URL, DOI and the like.

    The style's own types only list it.
    """
    url = labelled(smallcaps("url"), style.url(work), ": ")
    if work.type in OWN_TYPES:
        doi = style.doi(work) if style.option("bookdoi", work) else EMPTY
        return commas(url, doi) if style.in_list else EMPTY
    total = work.text("pagetotal")
    return commas(
        words(total, style.term("pagetotals")) if str(total).isdecimal() else total,
        style.isbn(work),
        style.doi(work),
        style.eprint(work),
        url,
        work.text("addendum"),
        style.keyed(work, "pubstate") if issue_date(style, work) else EMPTY,
    )


def with_reprint(style: Geschichtsfrkl, work: Entry, text: Text) -> Text:
    reprint = work.text("addendum") if work.type in OWN_TYPES else EMPTY
    return words(text, parens(labelled(style.term("newprint"), reprint)))


def extent(style: Geschichtsfrkl, work: Entry) -> Text:
    chapter = EMPTY if work.type in OWN_TYPES else work.text("chapter")
    return commas(labelled(style.term("chapter"), chapter), style.page_range(work))


def book_facts(style: Geschichtsfrkl, work: Entry, position: Position) -> Text:
    whole = main_title(style, work, position)
    if whole and work.has("volume"):
        title = commas(whole, join(": ", style.volume(work), titled(style, work)))
    else:
        title = commas(whole, titled(style, work), style.volume(work) or style.volumes(work))
    edited = commas(*credited(style, work, *_UNNAMED))
    if style.option("antik", work):
        editors, translators = work.names("editor"), work.names("translator")
        # The manual's §2.6 has the one who edited and translated a text in `translator`.
        if translators and (not editors or editors.same_as(translators)):
            both = labelled(style.term("editedtranslated"), style.names(work, translators))
            edited = commas(both, *credited(style, work, "editor", "translator", *_UNNAMED))
        if work.has("series") and not style.option("jahrreihe"):
            title = words(title, series(style, work))
            work = work.with_fields(series=None, shortseries=None)
        title = commas(title, style.written_in(work))
    return with_reprint(style, work, with_imprint(style, work, commas(title, edited)))


def chapter_facts(style: Geschichtsfrkl, work: Entry, position: Position) -> Text:
    editors, before = work.names("editor"), position.previous
    repeated = style.option("editorders") and before and editors.same_as(before.names("editor"))
    prefix = "main" if work.has("maintitle") else "book"
    inner = titled(style, work, "book") if prefix == "main" else EMPTY
    inner = EMPTY if str(inner) == str(titled(style, work, "main")) else inner
    book = commas(main_title(style, work, position, prefix), join(": ", style.volume(work), inner))
    named: dict[str, str | None] = {"editor": None}
    if editors and style.option("hrsg"):
        plain = style.using(autorenschriftart="normal", citeautorenschriftart="normal")
        names = plain.names(work, editors, Order.FAMILY_FIRST)
        names = same_as_before(style, work, editors) if repeated else names
        book = join(": ", words(names, parens(style.role_of(work, "editor"))), book)
    elif repeated:
        book = commas(book, style.term("bysameeditors" if editors.several else "bysameeditor"))
    elif editors:
        is_both = editors.same_as(work.names("translator"))
        others = ("editora", "editorb", "editorc", "" if is_both else "translator", *_UNNAMED)
        book = commas(book, *credited(style.using(useeditor=False), work, *others))
        named |= {"translator": None} if is_both else {}
    people = particulars(style, work.with_fields(**named))
    chapter = commas(titled(style, work), within(style, commas(book, people)))
    return with_reprint(
        style, work, commas(with_imprint(style, work, chapter), extent(style, work))
    )


def within(style: Geschichtsfrkl, container: Text) -> Text:
    return labelled(style.term("in"), container, ": ")


def in_periodical(
    style: Geschichtsfrkl, work: Entry, title: Text, periodical: Text, number: Text
) -> Text:
    where = words(
        periodical, number, parens(issue_date(style, work) or style.keyed(work, "pubstate"))
    )
    return commas(title, within(style, where), style.page_range(work))


def in_journal(style: Geschichtsfrkl, work: Entry, title: Text) -> Text:
    journal = style.whole_title(work, "journal") or work.text("shortjournal")
    number = join(",", work.text("volume"), work.text("number"))
    return in_periodical(style, work, title, journal, number)


def article_facts(style: Geschichtsfrkl, work: Entry, position: Position) -> Text:
    return in_journal(style, work, commas(titled(style, work), particulars(style, work)))


def review_facts(style: Geschichtsfrkl, work: Entry, position: Position) -> Text:
    return in_journal(
        style,
        work,
        commas(
            quoted(titled(style, work) or titled(style, work, "revd")), particulars(style, work)
        ),
    )


def inreference_facts(style: Geschichtsfrkl, work: Entry, position: Position) -> Text:
    lemma = words(titled(style, work), f"[{work.text('number')}]" if work.has("number") else "")
    title = join(" " if work.has("author") else ": ", style.term("lemma"), quoted(lemma))
    whole = work.text("maintitle") or work.text("booktitle")
    return in_periodical(style, work, title, whole, work.text("volume"))


def misc_facts(style: Geschichtsfrkl, work: Entry, position: Position) -> Text:
    if work.has("journaltitle"):
        return style.article_facts(work, position)
    if work.has("booktitle"):
        return style.chapter_facts(work, position)
    title = commas(main_title(style, work, position), titled(style, work), style.volume(work))
    facts = commas(title, titled(style, work, "issue"), particulars(style, work))
    return commas(with_reprint(style, work, with_imprint(style, work, facts)), extent(style, work))


def described_work(style: Geschichtsfrkl, work: Entry, position: Position) -> Text:
    facts = style.template(work, "facts")(work, position)
    if not hasattr(style, f"{work.type}_facts") or work.type in _BUILT_IN:
        facts = commas(facts, style.kept_at(work))
    text = commas(join(": ", names_at_head(style, work, position), facts), access(style, work))
    return sentences(text, parens(work.text("note"))) or words(work.typed_key)
