"""What `citeauthor`, `citetitle` and their kin print in a CSL style.

CSL has no form for one part of a work. So a `StandardStyle` prints these roles, and asks the CSL
style how names, titles, years and places look.
"""

from __future__ import annotations

import weakref
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.styling.style import MISSING
from sphinx_scholar.styles.csl.elements.variables import MARKED
from sphinx_scholar.styles.csl.entries import excerpt
from sphinx_scholar.styles.csl.processor import Standing
from sphinx_scholar.styles.standard import StandardStyle
from sphinx_scholar.styles.standard.rules import StandardRules
from sphinx_scholar.text.rich import EMPTY, Text, words

if TYPE_CHECKING:
    from sphinx_scholar.styles.csl import CslStyle


def leading_names(style: CslStyle, work: Entry) -> Text:
    """Return the names that a short cite starts with, or what stands in for them."""
    if work.type == MISSING:
        return EMPTY
    standing = Standing(("subsequent",), names_all=style.names_all)
    lead = style.processor.cite(work, standing, in_prose=True).context.lead
    return style.settled(lead.whole) if lead else EMPTY


def _title(style: CslStyle, work: Entry, variable: str) -> Text:
    """Return a title with the italics or quotation marks that it has in the bibliography."""
    values = style.processor.work(work).values
    title = values.get(variable) or values.get("title")
    if not title:
        return EMPTY
    standing = Standing(values={"title": title, "title-short": title})
    tokens = style.processor.entry(work, standing, marked="title").tokens
    return style.settled(excerpt(tokens, MARKED))


class PartRules(StandardRules):
    """The rules of `_PartStyle`. They share the settings of the CSL style that they serve."""

    def __init__(self, csl: CslStyle) -> None:
        self.configure_like(csl)
        self.csl: CslStyle = weakref.proxy(csl)  # which owns this object
        self.adopt(_PartStyle.__new__(_PartStyle))

    def cited_year(self, work: Entry, *, starred: bool) -> Text:
        """Return the year with its letter, or after a star without it."""
        suffix = "" if starred else self.csl.processor.distinction(work).suffix
        if year := self.style.year(work):
            return year + suffix
        return words(self.csl.compiled.terms.get("no date", "short"), suffix)

    def loc(self, source: str) -> Text:
        return self.csl.loc(source)

    def numbers(self, raw: str) -> Text:
        return self.csl.numbers(raw)


class _PartStyle(StandardStyle):
    _scholar: PartRules

    def surnames(self, work: Entry) -> Text:
        """Return the names that the style's own cite has, since they lead to the bibliography."""
        csl = self._scholar.csl
        own = EMPTY if csl.sheet.makes_notes else leading_names(csl, work)
        return own or super().surnames(work)

    def title(self, work: Entry) -> Text:
        return _title(self._scholar.csl, work, "title") or super().title(work)

    def short_title(self, work: Entry) -> Text:
        return _title(self._scholar.csl, work, "title-short") or super().short_title(work)

    def locator(self, work: Entry, at: Locator) -> Text:
        """Return the place, with "p." only if the style's citations have that."""
        if not at:
            return EMPTY
        csl = self._scholar.csl
        pinpoint = csl.pinpoints.pinpoint(work, at)
        has_label = csl.citer.has_label(work, pinpoint)
        if at.volume:
            pinpoint = csl.pinpoints.in_volume(at.volume, pinpoint, has_label=has_label)
        return csl.pinpoints.labelled(pinpoint, has_label=has_label)
