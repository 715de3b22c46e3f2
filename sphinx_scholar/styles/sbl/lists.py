"""Which works are listed where, and the list of abbreviations. SBLHS §8.4."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.links.context_sbl import ancestry
from sphinx_scholar.database.model import ANCIENT_TYPES
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.engine.styling.style import Abbreviation
from sphinx_scholar.styles.sbl.ancient import classical_expansion, is_classical
from sphinx_scholar.styles.sbl.articles import reference_work
from sphinx_scholar.styles.sbl.blocks import abbreviates_title
from sphinx_scholar.styles.sbl.notes import IN_REFERENCE_WORKS
from sphinx_scholar.styles.standard.fields import relatives
from sphinx_scholar.styles.standard.roles import whole_entry
from sphinx_scholar.text.rich import (
    Text,
    italic,
    sentences,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl import SBL


def lists_too(style: SBL, work: Entry) -> Iterator[Entry]:
    if work.type in ANCIENT_TYPES:
        yield from work.related
        if work.parent and not work.related and not style._scholar.in_bibliography(work):
            yield work.parent
        return
    for other in relatives(style, work):  # for their abbreviations only
        yield other.with_options("skipbib,skiplab,skipbiblistshorthand")
    whole = reference_work(work) if work.type in IN_REFERENCE_WORKS else None
    if whole and (work.type != "incommentary" or work.has("volume")):
        # An article's own entry and the abbreviation together say all there is to say.
        said = work.type != "inlexicon" and (whole.has("shorthand") or not work.has("volume"))
        yield whole.with_options("skipbib") if said else whole
        yield from (holder.with_options("dataonly") for holder in ancestry(work.parent))
    elif work.has("shorthand") and work.parent and work.parent.has("shorthand"):
        yield work.parent if work.has("xref") else work.parent.with_options("skipbib")


def abbreviations(style: SBL, work: Entry, *, only_shorthand: bool) -> Iterable[Abbreviation]:
    if work.has("shorthand") and not style.option("skipbiblistshorthand", work):
        yield Abbreviation(expansion(style, work), style._scholar.abbreviation(work))
    if only_shorthand:
        return
    if is_classical(work) and work.has("shorttitle") and not work.has("shorthand"):
        yield Abbreviation(classical_expansion(style, work), style.short_title(work))
    elif work.has("shortjournal") and work.has("journaltitle"):
        journal = italic(style.whole_title(work, "journal"))
        yield Abbreviation(journal, italic(work.text("shortjournal")))
    elif work.type == "periodical" and work.has("shorttitle") and not work.has("shorthand"):
        yield Abbreviation(style.title(work), italic(work.text("shorttitle")))
    series = work.has("shortseries") and work.has("series")
    if series and not style.option("skipbiblistshortseries", work):
        yield Abbreviation(work.text("series"), work.text("shortseries"))


def expansion(style: SBL, work: Entry) -> Text:
    """What a shorthand stands for. One that abbreviates the title has the title first."""
    rules = style._scholar
    if work.members or not abbreviates_title(work):
        return whole_entry(style, work, Position())
    if rules.template_name(work) not in ("book", "misc") or not work.has("author"):
        return rules.headless_entry(work.with_options("useeditor=false,usetranslator=false"))
    authors = style.names(work, work.names("author"))
    rest = work.with_fields(author=None, title=None, titleaddon=None, subtitle=None)
    title = sentences(style.title(work), work.text("titleaddon"))
    return sentences(title, authors, rules.headless_entry(rest.with_options("useeditor=false")))
