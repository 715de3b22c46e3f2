"""Theses, papers, films, and the types for which SBL has no form."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import NOWHERE, Locator
from sphinx_scholar.styles.handbook.blocks import (
    credits_for,
    kind_of_work,
    paper_presented,
    place_in,
    units,
)
from sphinx_scholar.styles.sbl_v2.blocks import title_of, titled
from sphinx_scholar.styles.sbl_v2.books import (
    details,
    in_set,
    published_entry,
    published_note,
    volume_with_pages,
)
from sphinx_scholar.styles.standard.fields import countries, version
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.styles.standard.names import credited
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    capitalisable,
    commas,
    parens,
    sentences,
    words,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl_v2 import SBLv2


def thesis_note(style: SBLv2, work: Entry, at: Locator) -> Text:
    """SBLHS §6.3.5."""
    facts = commas(titled(style, work), work.text("note"))
    return published_note(style, work, at, facts, kind_of_work(style, work))


def thesis_entry(style: SBLv2, work: Entry) -> Text:
    facts = sentences(titled(style, work), work.text("note"))
    return published_entry(
        style, work, facts, commas(kind_of_work(style, work), style.imprint(work))
    )


def occasion(style: SBLv2, work: Entry) -> Text:
    """Where a paper was read, or what else an unpublished work is."""
    is_paper = work.word("type") in ("", "paper")
    if work.has("eventtitle") and is_paper:
        return paper_presented(style, work, "paper")
    kind = capitalisable(work.text("type")) if is_paper else kind_of_work(style, work)
    what = commas(kind, capitalisable(work.text("howpublished")), work.text("eventtitle"))
    where = work.text("venue") or style._scholar.publishers(work)
    return units(
        style, what, commas(where, style.date(work, "event") or style._scholar.dated(work))
    )


def unpublished_note(style: SBLv2, work: Entry, at: Locator) -> Text:
    """SBLHS §6.3.8."""
    paper = words(commas(titled(style, work), work.text("note")), parens(occasion(style, work)))
    return with_place(commas(paper, work.text("addendum")), style.pages(work, at))


def unpublished_entry(style: SBLv2, work: Entry) -> Text:
    facts = (titled(style, work), work.text("note"), occasion(style, work))
    return sentences(*facts, work.text("addendum"))


def video_facts(style: SBLv2, work: Entry) -> Text:
    return units(
        style,
        titled(style, work),
        work.text("volume"),
        title_of(style, work, "main") or title_of(style, work, "book"),
        work.text("howpublished"),
        *credited(style, work),
        details(style, work),
    )


def video_note(style: SBLv2, work: Entry, at: Locator) -> Text:
    """SBL's ruling on films."""
    return published_note(style, work, at, video_facts(style, work))


def video_entry(style: SBLv2, work: Entry) -> Text:
    return published_entry(style, work, video_facts(style, work))


def misc_facts(style: SBLv2, work: Entry) -> Text:
    is_patent = work.type == "patent"
    number = EMPTY if style._scholar.series(work) else work.text("number")
    return units(
        style,
        titled(style, work),
        credits_for(style, work, ""),
        place_in(style, work, title_of(style, work, "book")) if work.has("booktitle") else EMPTY,
        style.journal(work),
        in_set(style, work),
        capitalisable(work.text("howpublished")),
        words(
            kind_of_work(style, work),
            number,
            parens(countries(style, work)) if is_patent else EMPTY,
        ),
        version(style, work),
        details(style, work),
        style.names(work, work.names("holder")),
        style._scholar.dated(work) if is_patent else style.imprint(work),
        work.text("addendum"),
    )


def misc_note(style: SBLv2, work: Entry, at: Locator) -> Text:
    """A report, a patent, and any other type without a form of its own."""
    pages = style.pages(work, at, volume_with_pages(style, work))
    return with_place(misc_facts(style, work), pages)


def misc_entry(style: SBLv2, work: Entry) -> Text:
    pages = EMPTY if work.has("booktitle") else style.pages(work, NOWHERE)
    return commas(misc_facts(style, work), pages)
