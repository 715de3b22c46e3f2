"""Books, their parts, and what is cited like them. SBLHS §6.2.

A `_note` or `_entry` function gives what follows the authors, up to any online address.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.styles.handbook.blocks import (
    clauses,
    credits_for,
    electronic_edition,
    kind_of_work,
    paper_presented,
    place_in,
    units,
)
from sphinx_scholar.styles.handbook.pages import in_volume
from sphinx_scholar.styles.sbl.blocks import container, titled, with_event
from sphinx_scholar.styles.standard.fields import (
    chapter,
    countries,
    relatives,
    version,
    volume_number,
)
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.styles.standard.names import credited
from sphinx_scholar.text.rich import (
    EMPTY,
    Part,
    Text,
    brackets,
    commas,
    labelled,
    parens,
    sentences,
    words,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl import SBL


def volume_goes_with_pages(style: SBL, work: Entry) -> bool:
    """Whether a note has "1.1:217" rather than "vol. 1, part 1". SBLHS §6.2.22."""
    if style.in_list or "volume" not in work.fields:
        return False
    return (work.has("part") and not work.has("volumes")) or not style.option("usevolume", work)


def in_set(style: SBL, work: Entry) -> Text:
    """The volume in its set: "vol. 1 of The Set, ed. …". SBLHS §6.2.21."""
    if not work.has("volume", "part", "maintitle"):
        return EMPTY
    volume = EMPTY if volume_goes_with_pages(style, work) else style.volume(work)
    whole = container(style, work, "main")
    if volume and whole:
        whole = words(volume, style.term("of"), whole)
    return units(style, whole or volume, credits_for(style, work, "main"))


def details(style: SBL, work: Entry) -> Text:
    """What stands between the titles and the imprint."""
    kind = kind_of_work(style, work) if work.has("type") and not work.has("booktitle") else EMPTY
    return units(
        style,
        style.edition(work),
        style.volumes(work),
        style._scholar.series(work),
        words(kind, work.text("number") if work.type == "report" else EMPTY),
        version(style, work),
        work.text("note"),
    )


def reprints(style: SBL, work: Entry) -> Text:
    """The reprints: "repr., 4 vols. in 2 [Peabody, MA: Hendrickson, 2000]". SBLHS §6.2.17."""
    if work.word("relatedtype") != "reprint":
        return EMPTY
    own = style.keyed(work, "relatedstring")
    return clauses(
        style,
        *(
            labelled(own or style.term("reprint"), reprint(style, other), " " if own else ", ")
            for other in relatives(style, work)
        ),
    )


def reprint(style: SBL, work: Entry) -> Text:
    facts = units(style, style.title(work), credits_for(style, work, ""), details(style, work))
    if style.in_list or not facts:
        return sentences(facts, style.imprint(work))
    return words(facts, parens(style.imprint(work)))


def published_note(style: SBL, work: Entry, at: Locator, *facts: Part, kind: Part = None) -> Text:
    imprint = clauses(style, commas(kind, style.imprint(work)), reprints(style, work))
    pages = style.pages(work, at)
    if volume_goes_with_pages(style, work):
        pages = in_volume(volume_number(work), pages)
    published = words(commas(*facts), parens(imprint))
    return with_place(
        commas(published, work.text("addendum"), electronic_edition(style, work)), pages
    )


def published_entry(style: SBL, work: Entry, *facts: Part, kind: Part = None) -> Text:
    imprint = commas(kind, style.imprint(work))
    dates_the_note = work.has("note") and imprint == style._scholar.dated(work)
    return sentences(
        (commas if dates_the_note else sentences)(sentences(*facts), imprint),
        reprints(style, work),
        work.text("addendum"),
        electronic_edition(style, work),
    )


def book_facts(style: SBL, work: Entry) -> Text:
    whole = in_set(style, work)
    in_whole = work.has("chapter") or (style.in_list and work.has("pages"))
    if in_whole or (whole and volume_goes_with_pages(style, work)):
        whole = place_in(style, work, whole)
    title = units(style, titled(style, work), credits_for(style, work, ""), whole)
    return units(style, with_event(style, work, title), details(style, work))


def book_note(style: SBL, work: Entry, at: Locator) -> Text:
    """SBLHS §§6.2.1–10."""
    return published_note(style, work, at, book_facts(style, work))


def book_entry(style: SBL, work: Entry) -> Text:
    return published_entry(style, work, book_facts(style, work))


def commentary_note(style: SBL, work: Entry, at: Locator) -> Text:
    """A volume of a commentary goes by its own title. SBLHS §6.4.10.1."""
    return style.book_note(work.with_fields(maintitle=None, volume=None, part=None), at)


def commentary_entry(style: SBL, work: Entry) -> Text:
    return style.book_entry(work)


def holding_book(style: SBL, work: Entry) -> Text:
    """The book and the set in which a part stands."""
    book = units(style, container(style, work, "book"), credits_for(style, work, "book"))
    return units(style, book, in_set(style, work))


def chapter_facts(style: SBL, work: Entry) -> Text:
    holder = holding_book(style, work)
    unlabelled = work.type == "seminarpaper" and not (style.in_list or work.has("chapter"))
    return units(
        style,
        titled(style, work),
        credits_for(style, work, ""),
        holder if unlabelled else place_in(style, work, holder),
        details(style, work),
    )


def chapter_note(style: SBL, work: Entry, at: Locator) -> Text:
    """SBLHS §§6.2.12–13, and §6.4.11 for a seminar paper, which has no "in"."""
    return published_note(style, work, at, chapter_facts(style, work))


def chapter_entry(style: SBL, work: Entry) -> Text:
    return published_entry(style, work, chapter_facts(style, work))


def supplement_kind(style: SBL, work: Entry) -> Text:
    name = work.raw("type")
    if not name:
        return style.whole_title(work)
    if style._scholar.has_term(name):
        return style.term(name, long=True)
    return kind_of_work(style, work)


def supplement_facts(style: SBL, work: Entry) -> Text:
    if not work.has("type", "booktitle"):
        return chapter_facts(style, work)
    language = brackets(labelled(style.term("in"), style.written_in(work)))
    if not work.has("booktitle"):  # then the title is the book's
        work = work.with_fields(booktitle=work.raw("title"), booksubtitle=work.raw("subtitle"))
    book = labelled(style.term("to" if work.has("type") else "in"), container(style, work, "book"))
    whole = in_set(style, work)
    return units(
        style,
        words(supplement_kind(style, work), language, book),
        credits_for(style, work, "book" if work.has("booktitle") else ""),
        place_in(style, work, whole) if style.in_list and work.has("pages") else whole,
        details(style, work.with_fields(type=None)),
    )


def supplement_note(style: SBL, work: Entry, at: Locator) -> Text:
    """An introduction, preface or foreword. SBLHS §6.2.14."""
    return published_note(style, work, at, supplement_facts(style, work))


def supplement_entry(style: SBL, work: Entry) -> Text:
    return published_entry(style, work, supplement_facts(style, work))


def thesis_note(style: SBL, work: Entry, at: Locator) -> Text:
    """SBLHS §6.3.5."""
    facts = (titled(style, work), chapter(style, work), work.text("note"))
    return published_note(style, work, at, *facts, kind=kind_of_work(style, work))


def thesis_entry(style: SBL, work: Entry) -> Text:
    return published_entry(
        style, work, titled(style, work), work.text("note"), kind=kind_of_work(style, work)
    )


def conferencepaper_note(style: SBL, work: Entry, at: Locator) -> Text:
    paper = words(
        commas(titled(style, work), work.text("note")), parens(paper_presented(style, work))
    )
    return with_place(commas(paper, work.text("addendum")), style.locator(work, at))


def conferencepaper_entry(style: SBL, work: Entry) -> Text:
    facts = (titled(style, work), work.text("note"), paper_presented(style, work))
    return sentences(*facts, work.text("addendum"))


def patent_filing(style: SBL, work: Entry) -> Text:
    number = words(kind_of_work(style, work), work.text("number"), parens(countries(style, work)))
    date = labelled(style.term("patentfiled"), style._scholar.dated(work))
    return commas(number, version(style, work), date)


def patent_note(style: SBL, work: Entry, at: Locator) -> Text:
    filed = parens(commas(patent_filing(style, work), work.text("addendum")))
    patent = words(commas(titled(style, work), work.text("note")), filed)
    return with_place(patent, style.locator(work, at))


def patent_entry(style: SBL, work: Entry) -> Text:
    facts = (titled(style, work), work.text("note"), patent_filing(style, work))
    return sentences(*facts, work.text("addendum"))


def misc_facts(style: SBL, work: Entry) -> Text:
    if work.has("booktitle"):
        return chapter_facts(style, work)
    title = units(style, titled(style, work), style.journal(work), *credited(style, work))
    return units(style, title, details(style, work))


def misc_note(style: SBL, work: Entry, at: Locator) -> Text:
    """Any type that has no form of its own."""
    return published_note(style, work, at, misc_facts(style, work))


def misc_entry(style: SBL, work: Entry) -> Text:
    return published_entry(style, work, misc_facts(style, work))


def software_note(style: SBL, work: Entry, at: Locator) -> Text:
    facts = commas(misc_facts(style, work), style.imprint(work), work.text("addendum"))
    return with_place(facts, style.locator(work, at))


def software_entry(style: SBL, work: Entry) -> Text:
    return style.misc_entry(work)
