"""One part of a work, in the look that the style gives it: for roles, and for the indexes."""

from __future__ import annotations

from collections.abc import Sequence

from sphinx_scholar.database.csl.values import People
from sphinx_scholar.database.dates import Date
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import Command, Locator
from sphinx_scholar.engine.positions import Cited
from sphinx_scholar.engine.style import MISSING
from sphinx_scholar.styles.csl.base import Base
from sphinx_scholar.styles.csl.entries import excerpt
from sphinx_scholar.styles.csl.locators import Spot
from sphinx_scholar.styles.csl.processor import Standing
from sphinx_scholar.styles.csl.variables import LOCATOR_LABEL, MARKED
from sphinx_scholar.text.rich import EMPTY, Text, commas, concat


class Parts(Base):
    def lead(self, work: Entry) -> Text:
        if work.type == MISSING:
            return EMPTY
        context = self.processor.cite(work, Standing(("subsequent",)), in_prose=True).context
        return self.settled(context.lead.whole) if context.lead else EMPTY

    def labelled_place(self, work: Entry, at: Locator) -> Text:
        return self.spots.labelled(self.spots.spot(work, at))
