"""philosophy-verbose: notes in the Italian manner, with ivi, ibidem and cit."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import Command, Locator
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.engine.styling.options import Option
from sphinx_scholar.styles.philosophy.options import VERBOSE
from sphinx_scholar.styles.philosophy.templates import PhilosophyTemplates
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    commas,
    concat,
    entry_link,
    italic,
    join,
    verbatim,
    words,
)


class PhilosophyVerbose(PhilosophyTemplates):
    """biblatex-philosophy's style for notes."""

    names_earlier_notes = False
    options: ClassVar[Sequence[Option]] = VERBOSE
    defaults: ClassVar[Mapping[str, object]] = {
        "citetracker": "context",
        "ibidtracker": "constrict",
    }
    note_commands = PhilosophyTemplates.note_commands | {Command.TEXTCITE}

    def enclosed(self, text: Text) -> Text:
        """Parentheses stay parentheses inside others of the style's, but not of the author's."""
        if self.in_parentheses:
            return super().enclosed(text)
        return concat("(", text, ")") if text else EMPTY

    def citation(self, work: Entry, at: Locator, position: Position) -> Text:
        place = self.locator(work, at)
        if work.has("shorthand"):
            if not (position.first and self.option("shorthandintro", work)):
                return self.located(self.shorthand(work), place)
            full = self.full_citation(work, Locator(), position)
            return self.located(words(full, self.shorthand_intro(work)), place)
        if position.first:
            return self.full_citation(work, at, position)
        if not position.ibid:
            return self.located(self.short_citation(work, position), place)
        if position.same_place and self.option("ibidpage", work):
            return self.latin(self.term("loccit"))
        ivi = self.term("ibidem")
        emphasised = self.option("iviemph") if str(ivi) == "ivi" else self.option("latinemph")
        return self.located(italic(ivi) if emphasised else ivi, place)

    def full_citation(self, work: Entry, at: Locator, position: Position) -> Text:
        text = join("; ", *(self.verbose(each, position) for each in work.members or (work,)))
        return self.located(text or verbatim(work.key), self.locator(work, at))

    def short_citation(self, work: Entry, position: Position, *, role: bool = False) -> Text:
        """ "Hyman, Title cit.", or "Hyman, op. cit."."""
        work = work.lead
        names = self.surnames(work)
        if self.nameless and not role:
            names = EMPTY
        elif position.idem:
            names = self.latin(self.term("idem"))
        elif role:
            names = self.with_role(work, names)
        if names and self.option("singletitle", work) and self.labels.single_title(work):
            return commas(names, self.latin(self.term("opcited")))
        title = commas(names, self.short_title(work)) or verbatim(work.key)
        return join(", " if self.option("commacit") else " ", title, self.locale.term("opcit"))

    def cites_too(self, work: Entry, position: Position) -> Iterable[Entry]:
        parent = self.cited_parent(work)
        return (parent,) if parent and position.first else ()

    def parent_citation(self, parent: Entry, position: Position) -> Text:
        if shorthand := self.parent_by_shorthand(parent):
            return shorthand
        if parent.key in position.seen or (self.in_list and parent.has("shorthand")):
            short = self.parent_names().short_citation(parent, Position(), role=True)
            return entry_link(parent.key, short)
        names = self.with_role(parent, self.names(parent, self.head_names(parent)))
        return commas(names, self.plain_facts(parent, Position()))

    def entry(self, work: Entry, position: Position) -> Text:
        if self.repeats_head(work, position) and self.option("dashed", work):
            return words("—", commas(self.role(work), self.facts(work, position)))
        return self.verbose(work, position, Order.FAMILY_FIRST)
