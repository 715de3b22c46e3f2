"""One part of a work in the look that the style gives it, for `citetitle` and its kin."""

from __future__ import annotations

from sphinx_scholar.database.csl.values import VariableValue
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.styling.style import MISSING
from sphinx_scholar.styles.csl.base import CslBase
from sphinx_scholar.styles.csl.elements.variables import MARKED
from sphinx_scholar.styles.csl.entries import excerpt
from sphinx_scholar.styles.csl.processor import Standing
from sphinx_scholar.text.rich import EMPTY, Text, concat, words


class WorkParts(CslBase):
    def lead(self, work: Entry) -> Text:
        """The names that a short cite starts with, or what stands in for them."""
        if work.type == MISSING:
            return EMPTY
        standing = Standing(("subsequent",), names_all=self.names_all)
        lead = self.processor.cite(work, standing, in_prose=True).context.lead
        return self.settled(lead.whole) if lead else EMPTY

    def surnames(self, work: Entry) -> Text:
        """Beside a year they must be the cite's own, since they lead to the bibliography."""
        return (EMPTY if self.sheet.makes_notes else self.lead(work)) or super().surnames(work)

    def title(self, work: Entry) -> Text:
        return self._title(work, "title") or super().title(work)

    def short_title(self, work: Entry) -> Text:
        return self._title(work, "title-short") or super().short_title(work)

    def _title(self, work: Entry, variable: str) -> Text:
        values = self.processor.work(work).values
        title: VariableValue | None = values.get(variable) or values.get("title")
        if not title:
            return EMPTY
        standing = Standing(values={"title": title, "title-short": title})
        tokens = self.processor.entry(work, standing, marked="title").tokens
        return self.settled(excerpt(tokens, MARKED))

    def cited_year(self, work: Entry, *, starred: bool) -> Text:
        """With its letter, unless it has a star."""
        suffix = "" if starred else self.processor.distinction(work).suffix
        if year := self.year(work):
            return year + suffix
        return words(self.compiled.terms.get("no date", "short"), suffix)

    def locator(self, work: Entry, at: Locator) -> Text:
        """With "p." only if the style's citations have it."""
        if not at:
            return EMPTY
        pinpoint = self.pinpoints.pinpoint(work, at)
        has_label = self.citer.has_label(work, pinpoint)
        if at.volume:
            pinpoint = self.pinpoints.in_volume(at.volume, pinpoint, has_label=has_label)
        return self.pinpoints.labelled(pinpoint, has_label=has_label)

    def loc(self, source: str) -> Text:
        return self.pinpoints.loc(source)

    def numbers(self, raw: str) -> Text:
        return concat(self.compiled.numbers.written(str(self.tex(raw)), "page", variable="page"))
