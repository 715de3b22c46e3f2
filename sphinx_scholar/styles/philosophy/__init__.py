"""The three styles of biblatex-philosophy."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import Command, Locator
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.engine.styling.options import Option
from sphinx_scholar.styles.philosophy import verbose
from sphinx_scholar.styles.philosophy.author_year import (
    author_year_entry,
    by_title,
    document_citation,
    goes_by_shelfmark,
)
from sphinx_scholar.styles.philosophy.base import Philosophy
from sphinx_scholar.styles.philosophy.blocks import role_label
from sphinx_scholar.styles.philosophy.editions import facts
from sphinx_scholar.styles.philosophy.entry_types import repeats_head, with_year_at_end
from sphinx_scholar.styles.philosophy.options import AUTHOR_YEAR, MODERN, VERBOSE
from sphinx_scholar.styles.philosophy.rules import ClassicRules, ModernRules, VerboseRules
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import (
    Text,
    commas,
    join,
    verbatim,
    words,
)


class PhilosophyClassic(Philosophy):
    """biblatex-philosophy's author-year style."""

    __rules__ = ClassicRules
    _scholar: ClassicRules

    options: ClassVar[Sequence[Option]] = AUTHOR_YEAR
    defaults: ClassVar[Mapping[str, object]] = {
        "autocite": "inline",
        "sorting": "nyt",
        "sortcites": True,
        "uniquename": "full",
        "uniquelist": "true",
    }

    def citation(self, work: Entry, at: Locator, position: Position) -> Text:
        """What `sdcite` prints; the other commands go through `body`."""
        if goes_by_shelfmark(self, work):
            return document_citation(self, work, at, position)
        return with_place(by_title(self, work.lead), self.locator(work, at))

    def full_citation(self, work: Entry, at: Locator, position: Position) -> Text:
        members = (
            author_year_entry(self, w, Position(), Order.GIVEN_FIRST)
            for w in work.members or (work,)
        )
        return with_place(join("; ", *members), self.locator(work, at))

    def entry(self, work: Entry, position: Position) -> Text:
        return author_year_entry(self, work, position, Order.FAMILY_FIRST)


class PhilosophyModern(PhilosophyClassic):
    """The author-year style with a bibliography in blocks: each author once, the years beneath."""

    __rules__ = ModernRules
    _scholar: ModernRules

    options: ClassVar[Sequence[Option]] = MODERN


class PhilosophyVerbose(Philosophy):
    """biblatex-philosophy's style for notes."""

    __rules__ = VerboseRules
    _scholar: VerboseRules

    options: ClassVar[Sequence[Option]] = VERBOSE
    defaults: ClassVar[Mapping[str, object]] = {
        "citetracker": "context",
        "ibidtracker": "constrict",
    }
    note_commands = Philosophy.note_commands | {Command.TEXTCITE}

    def citation(self, work: Entry, at: Locator, position: Position) -> Text:
        return verbose.citation(self, work, at, position)

    def full_citation(self, work: Entry, at: Locator, position: Position) -> Text:
        text = join(
            "; ", *(with_year_at_end(self, each, position) for each in work.members or (work,))
        )
        return with_place(text or verbatim(work.typed_key), self.locator(work, at))

    def entry(self, work: Entry, position: Position) -> Text:
        if repeats_head(self, work, position) and self.option("dashed", work):
            return words("—", commas(role_label(self, work), facts(self, work, position)))
        return with_year_at_end(self, work, position, Order.FAMILY_FIRST)
