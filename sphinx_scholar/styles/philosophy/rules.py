"""The undocumented rules of the three philosophy styles."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import Command
from sphinx_scholar.engine.positions import Cited, Position
from sphinx_scholar.engine.styling.style import ListEntry, ListLayout
from sphinx_scholar.styles.philosophy import entry_types, verbose
from sphinx_scholar.styles.philosophy.author_year import (
    author_group,
    by_author,
    group_in_sentence,
    head_and_facts,
    label_year,
    lettered_year,
    name_before_year,
)
from sphinx_scholar.styles.philosophy.blocks import latin_word, role_label
from sphinx_scholar.styles.philosophy.entry_types import (
    annotation,
    as_printed,
    cited_parent,
    parent_by_shorthand,
    parent_names,
    repeats_head,
    with_year_at_end,
)
from sphinx_scholar.styles.standard.archives import archive
from sphinx_scholar.styles.standard.names import Order, enumerated
from sphinx_scholar.styles.standard.rules import StandardRules
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    brackets,
    commas,
    concat,
    entry_link,
    join,
    parens,
    terminated,
    verbatim,
    words,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.philosophy import (
        PhilosophyClassic,
        PhilosophyModern,
        PhilosophyVerbose,
    )
    from sphinx_scholar.styles.philosophy.base import Philosophy

_IN_SENTENCE = (Command.TEXTCITE, Command.FOOTCITET)
_BY_LABEL = (Command.CITE, Command.INLINECITE, Command.PARENCITE, Command.FOOTCITE, Command.CCITE)


class PhilosophyRules(StandardRules):
    """The rules that the three styles share."""

    style: Philosophy
    names_earlier_notes = False

    @property
    def year_at_end(self) -> bool:
        """Whether the year goes with the publisher, rather than after the author."""
        return self.flag("_year_at_end", True)

    def last_heading(self, *, is_alone: bool) -> str:
        return "" if is_alone else "otherworks"

    def et_al(self) -> Text:
        return latin_word(self.style, super().et_al())

    @abstractmethod
    def parent_citation(self, parent: Entry, position: Position) -> Text:
        """The book that a chapter's `crossref` or `xref` names."""

    def plain_facts(self, work: Entry, position: Position) -> Text:
        return entry_types.plain_facts(self.style, work, position)

    def document_template(self, form: str) -> Callable[..., Text] | None:
        return partial(entry_types.document_facts, self.style) if form == "facts" else None

    def list_entry(self, work: Entry, position: Position) -> ListEntry:
        return super().list_entry(work, position)._replace(annotation=annotation(self.style, work))


class ClassicRules(PhilosophyRules):
    """The rules of `PhilosophyClassic`."""

    style: PhilosophyClassic

    def in_bibliography(self, work: Entry) -> bool:
        # It is cited by its title, so no label sends the reader there.
        if work.word("entrysubtype") == "classic" and "skipbib" not in work.options:
            return False
        return super().in_bibliography(work)

    def enclosed(self, text: Text) -> Text:
        return brackets(text) if self.option("square") else parens(text)

    def shorthand_intro(self, work: Entry) -> Text:
        own = work.text("shorthandintro")
        return self.enclosed(own or words(self.term("citedas"), self.style.shorthand(work)))

    def cited_year(self, work: Entry, *, starred: bool) -> Text:
        return lettered_year(self.style, work) if starred else label_year(self.style, work)

    def body(self, command: Command, works: Sequence[Cited]) -> Text:
        if command not in (*_IN_SENTENCE, *_BY_LABEL):
            return super().body(command, works)
        groups = list(by_author(self.style, works))
        if command in _BY_LABEL:
            return join("; ", *map(partial(author_group, self.style), groups))
        phrases = [group_in_sentence(self.style, group) for group in groups]
        if any(each.cite.locator or each.cite.suffix for each in works[:-1]):
            return join("; ", *phrases)
        return enumerated(self.style, phrases)

    def parent_citation(self, parent: Entry, position: Position) -> Text:
        if parent not in self.labels:
            return with_year_at_end(self.style, parent, Position())
        label = words(
            name_before_year(parent_names(self.style), parent),
            self.enclosed(lettered_year(self.style, parent)),
        )
        return parent_by_shorthand(self.style, parent) or entry_link(parent.key, label)


class ModernRules(ClassicRules):
    """The rules of `PhilosophyModern`, which differs only in its bibliography."""

    style: PhilosophyModern

    def layout(self) -> ListLayout:
        if self.option("restoreclassic"):
            return ListLayout.HANGING
        return ListLayout.FLUSH_BLOCKS if self.option("yearleft") else ListLayout.BLOCKS

    def list_entry(self, work: Entry, position: Position) -> ListEntry:
        if self.option("restoreclassic"):
            return super().list_entry(work, position)
        lead = as_printed(work.lead)
        heading, facts = head_and_facts(self.style, lead, position, Order.FAMILY_FIRST)
        others = (self.style.entry(member, Position()) for member in work.members[1:])
        text = terminated(join("; ", commas(role_label(self.style, lead), facts), *others))
        heading = heading or archive(lead) or verbatim(work.typed_key)
        year = lettered_year(self.style, lead)
        heading = EMPTY if repeats_head(self.style, lead, position) else heading
        return ListEntry(text, year, heading, annotation(self.style, work))


class VerboseRules(PhilosophyRules):
    """The rules of `PhilosophyVerbose`."""

    style: PhilosophyVerbose

    def enclosed(self, text: Text) -> Text:
        """The text in parentheses, which become brackets only inside the author's own."""
        if self.in_parentheses:
            return super().enclosed(text)
        return concat("(", text, ")") if text else EMPTY

    def cites_too(self, work: Entry, position: Position) -> Iterable[Entry]:
        parent = cited_parent(self.style, work)
        return (parent,) if parent and position.first else ()

    def parent_citation(self, parent: Entry, position: Position) -> Text:
        return verbose.parent_citation(self.style, parent, position)
