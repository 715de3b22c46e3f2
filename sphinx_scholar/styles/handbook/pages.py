"""Pages as the SBL Handbook writes them: bare, and with shortened ranges."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.ranges import DASH, shortened_end
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import EMPTY, Text, capitalisable, concat, join

if TYPE_CHECKING:
    from sphinx_scholar.styles.handbook import Handbook

_OWN_LABEL = lazy_pattern(r"§|(?![IVXLC]+\b|[ivxlc]+\b)[^\W\d]+\.?\s")
_RANGE_AFTER_VOLUME = lazy_pattern(rf"(?<=[\d)}}]):( ?)(\d++){DASH}(\d++)(?![.:]\d)")


def in_words(style: Handbook, raw: str) -> Text:
    """A place with words in it, in which only the pages after a volume are shortened."""
    return style._scholar.tex(
        _RANGE_AFTER_VOLUME.sub(lambda m: f":{m[1]}{m[2]}--{shortened_end(m[2], m[3])}", raw)
    )


def in_volume(volume: Text, pages: Text) -> Text:
    """Pages in a volume: "2:127". A place that is no page, or names its volume, stands alone."""
    if not (volume and pages):
        return pages or volume
    start = str(pages).partition(",")[0]
    if ":" in start or re.fullmatch(rf"(?i:vol)\w*\.?\s{re.escape(str(volume))}", start):
        return pages
    return concat(volume, ":" if re.match(r"\d|[ivxlc]+\b", start) else ", ", pages)


def pages_in(style: Handbook, work: Entry) -> Text:
    """The work's pages with their label, as the bibliography has them: "Pages 1–9"."""
    if "pages" not in work.fields:
        return EMPTY
    ranges = work.ranges()
    several = len(ranges) > 1 or any(pages.end is not None for pages in ranges)
    several |= "\\psq" in work.raw("pages")
    if _OWN_LABEL.match(work.plain("pages")):  # "cols. 3–4"
        return capitalisable(style.page_range(work))
    kind = work.pagination
    name = f"{kind}s" if several else kind
    term = style.term(name, long=True) if style._scholar.has_term(kind) else EMPTY
    return join("\u00a0", term, style.page_range(work))
