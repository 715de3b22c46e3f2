"""Which works are listed where, and the list of abbreviations. SBLHS §§8.3–4."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.styling.style import Abbreviation
from sphinx_scholar.styles.sbl_v2.ancient import has_abbreviated_title
from sphinx_scholar.styles.sbl_v2.blocks import leading_title
from sphinx_scholar.styles.standard.fields import relatives
from sphinx_scholar.text.rich import Kind, commas, italic
from sphinx_scholar.text.shortening import without_article

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl_v2 import SBLv2


def sort_title(style: SBLv2, work: Entry) -> str:
    """Return the title by which a work is sorted, without an article at its start."""
    fields = ("sorttitle", leading_title(style, work), "revdtitle", "website")
    field = next(filter(work.has, fields), "title")
    title = work.text(field) if field == "sorttitle" else without_article(work.text(field))
    # The "See also" that leads from one name to another is a string of the style's.
    strings = (t for t in title.tokens if not isinstance(t, str) and t.kind is Kind.LONG_TERM)
    return "".join(str(style.term(string.value)) for string in strings) + str(title)


def ancient_abbreviations(style: SBLv2, work: Entry) -> Iterator[Abbreviation]:
    """Yield an ancient work's abbreviated titles.

    Works with one abbreviation share its line, by SBL's ruling on lists of abbreviations.
    """
    authors = style.names(work, style.head_names(work))
    titles = [("shorttitle", style.title(work))] if has_abbreviated_title(work) else []
    if work.has("shortmaintitle") and work.has("maintitle"):
        titles.append(("shortmaintitle", style._scholar.marked_title(work, work.text("maintitle"))))
    for field, title in titles:
        text, label = commas(authors, title), style._scholar.marked_title(work, work.text(field))
        yield Abbreviation(text, label, rank=str(text), kind="ancient", shares_line=True)


def periodical_abbreviations(style: SBLv2, work: Entry) -> Iterator[Abbreviation]:
    """Yield the abbreviations of a work's journal and series, and those of its related works."""
    is_journal = work.type == "periodical" and not work.has("journaltitle")
    title = style.whole_title(work, "" if is_journal else "journal")
    short = work.text("shortjournal") or (work.text("shorttitle") if is_journal else None)
    if title and short:
        yield Abbreviation(italic(title), italic(short), rank=str(title), kind="journal")
    if work.has("series") and work.has("shortseries"):
        series = work.text("series")
        yield Abbreviation(series, work.text("shortseries"), rank=str(series), kind="series")
    for other in relatives(style, work):
        yield from periodical_abbreviations(style, other)
