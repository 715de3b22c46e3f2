"""context-sbl's linked database, mapped onto the entries that biblatex-sbl would have.

There, journals, series, volumes and sets are entries of their own, each complete in itself, and
`crossref` or `xref` only says what a work is part of. Everything here turns such links into the
fields, subtypes and `related` entries that styles already know.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.links.inheritance import inherited
from sphinx_scholar.database.model import ANCIENT_TYPES, PARTS, SETS, VOLUMES
from sphinx_scholar.text.tex.braces import truth

_SUBTYPES_AS_TYPES = {
    ("inreference", "inlexicon"): "inlexicon",
    ("inreference", "lexicon"): "inlexicon",
    ("inreference", "incommentary"): "incommentary",
    ("inreference", "commentary"): "incommentary",
    ("inbook", "incommentary"): "incommentary",
    ("reference", "commentary"): "commentary",
    ("reference", "lexicon"): "lexicon",
    ("mvreference", "mvcommentary"): "mvcommentary",
    ("mvreference", "mvlexicon"): "mvlexicon",
}


def ancestry(work: Entry | None) -> Iterator[Entry]:
    """Yield a work, the one that it is part of, and so on upwards."""
    while work:
        yield work
        work = work.parent


def with_periodicals(work: Entry, journal: Entry | None, series: Entry | None) -> Entry:
    """Follow `journalxref` and `seriesxref`, and the `type` values that go with a series."""
    for source, title, short in (
        (journal, "journaltitle", "shortjournal"),
        (series, "series", "shortseries"),
    ):
        if source:
            pairs = (("title", title), ("shorthand", short))
            linked = {new: source.fields[old] for old, new in pairs if source.has(old)}
            work = replace(work, fields={**linked, **work.fields})
    kind = work.word("type")
    if kind == "listcite":
        return work.with_fields(type=None).with_options("skipbib=false,useseries=false")
    if kind not in ("useseriesshorthand", "seriesascollection"):
        return work
    work = work.with_fields(type=None)
    if work.type == "classictext" and series:
        volume = work.raw("volume") or work.raw("number")
        changed = work.with_fields(entrysubtype="churchfather", volume=volume, number=None)
        return replace(changed.with_fields(series=None, shortseries=None), related=(series,))
    if work.type == "classictext":
        return work
    work = work.with_fields(shorthand=work.raw("shortseries")).with_options("skipbiblistshorthand")
    if kind == "seriesascollection":
        return work.with_fields(entrysubtype="RIMA").with_options("shorthand=short")
    return work


def with_parent(work: Entry, crossref: Entry | None, xref: Entry | None) -> Entry:
    """Return a work with what it takes from its parent, whether or not the database is linked."""
    if work.type == "ancienttext" and crossref and xref:  # the second is its collection
        work, crossref = replace(_inheriting(work, crossref), parent=xref), None
    parent = work.parent
    if (kind := _SUBTYPES_AS_TYPES.get((work.type, work.word("entrysubtype")))) is not None:
        work = replace(work, type=kind)
    if work.type == "ancienttext" and not work.related and (crossref or not work.has("shorthand")):
        if work.word("entrysubtype") == "pgm":
            return _magical_papyrus(work)
        return _ancient_text(work, parent) if parent else work
    if parent is None:
        return work
    if work.type == "review" and parent.type in VOLUMES | SETS and not work.has("revdtitle"):
        return _review(work, parent)
    if work.type == "classictext" and crossref and not work.related:
        return _classical_text(work, parent)
    in_set = work.type in VOLUMES and parent.type in SETS and work.has("publisher")
    if in_set and (crossref or not work.has("title")):
        return _volume(work, parent)
    if crossref is None:
        stands_alone = work.has("booktitle", "maintitle", "publisher", "date", "year")
        if stands_alone or work.type not in PARTS.difference(ANCIENT_TYPES):
            return work
    return _part(_inheriting(work, crossref or parent), parent)


def _inheriting(work: Entry, parent: Entry, *withheld: str) -> Entry:
    fields = inherited(parent, work.type, work.fields)
    kept = {name: found for name, found in fields.items() if name not in withheld}
    return replace(work, fields={**kept, **work.fields})


def _review(work: Entry, book: Entry) -> Entry:
    names = ("title", "subtitle", "shorttitle", "author" if book.has("author") else "editor")
    reviewed = {f"revd{name}": book.fields[name] for name in names if book.has(name)}
    return replace(work, fields={**reviewed, **work.fields}, parent=None)


def _volume(work: Entry, whole: Entry) -> Entry:
    """Complete a volume that names its own publisher, and so describes itself and not its set."""
    withheld = ("volumes", "bookauthor", *(() if work.has("volume") else ("maintitle",)))
    volume = _inheriting(work, whole, *withheld)
    if work.has("editor") and not work.names("editor").same_as(whole.names("editor")):
        volume = volume.with_fields(maineditor=work.raw("maineditor") or whole.raw("editor"))
    repeats_title = whole.has("title") and work.plain("title").startswith(
        whole.plain("title") + " "
    )
    if repeats_title and work.has("seriesxref"):  # SBLHS §6.4.10.1
        return replace(volume, type="commentary")
    return volume


def _part(work: Entry, parent: Entry) -> Entry:
    if work.type == "inproceedings" and parent.has("seriesxref") and not parent.has("editor"):
        return replace(work, type="seminarpaper")  # SBLHS §6.4.11
    whole = parent.parent
    if work.type == "inreference" and parent.has("part") and whole and whole.has("shorthand"):
        article = work.with_fields(entrysubtype="ANRW").with_options("skipbib=false")
        return replace(article, type="ancienttext", related=(whole.with_options("skipbib"),))
    return work


def _edition(book: Entry) -> Entry:
    """Return the book in which a text is printed, as a `related` entry with its set's shorthand."""
    if book.has("volume"):
        book = book.with_options("usevolume=false")
    whole = book.parent
    if whole and whole.type in SETS:
        if not book.has("title"):
            titles = {name: whole.raw(name) for name in ("title", "subtitle", "shorttitle")}
            book = book.with_fields(**titles, maintitle=None, mainsubtitle=None)
        if whole.has("shorthand") and not book.has("shorthand"):
            short = {name: whole.raw(name) for name in ("shorthand", "shorttitle")}
            book = book.with_fields(**short).with_options("skipbiblist")
    # SBLHS §6.4.1: anthologies go by their abbreviation, one scholar's edition is first named.
    return book.with_options("shorthand=short") if book.has("author") else book


def _ancient_text(work: Entry, book: Entry) -> Entry:
    edition, subtype = _edition(book), work.word("entrysubtype")
    if subtype == "manuscript":
        work = work.with_fields(shorttitle=None).with_options("useeditor=false")
        edition = edition.with_options("useshorttitle=false")
    elif not subtype and work.has("part") and edition.has("shorthand"):
        work = work.with_fields(entrysubtype="COS")
    return replace(work, related=(edition,), parent=None)


def _magical_papyrus(work: Entry) -> Entry:
    """Complete a magical papyrus, whose title is the abbreviation of its corpus.

    A translation of it goes by its author's name.
    """
    title = work.raw("title")
    work = work.with_fields(shorthand=title, shorttitle=title).with_options("skipbiblist")
    if work.parent is None or work.parent.plain("shorthand") == work.plain("title"):
        return work
    edition = _edition(work.parent).with_options("usefullcite=false,useshorttitle=false")
    return replace(work, related=(edition,), parent=None)


def _classical_text(work: Entry, book: Entry) -> Entry:
    listed = truth(work.options.get("skipbib", "")) is False
    if book.has("shorthand") and book.plain("shorthand") != book.plain("shortseries"):
        work = _inheriting(work, book) if listed else work
        edition = _edition(book).with_options(
            "useeditor=false,skipbib" if listed else "useeditor=false"
        )
        work = work.with_fields(entrysubtype="churchfather", volume=work.raw("volume"))
        return replace(work, related=(edition,), parent=None)
    # Whoever translated a collection need not have translated this text in it.
    return _inheriting(work, book, *(() if listed else ("translator",)))
