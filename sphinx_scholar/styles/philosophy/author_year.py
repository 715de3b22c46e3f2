"""philosophy-classic and philosophy-modern: "Knuth (1984, 1986a,b)"."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import Command, Locator
from sphinx_scholar.engine.positions import Cited, Position
from sphinx_scholar.engine.styling.labels import label_date
from sphinx_scholar.engine.styling.options import Option
from sphinx_scholar.engine.styling.style import MISSING, ListEntry, ListLayout
from sphinx_scholar.styles.philosophy.options import AUTHOR_YEAR, MODERN
from sphinx_scholar.styles.philosophy.templates import PhilosophyTemplates
from sphinx_scholar.styles.standard.names import Order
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

_IN_SENTENCE = (Command.TEXTCITE, Command.FOOTCITET)
_BY_LABEL = (Command.CITE, Command.INLINECITE, Command.PARENCITE, Command.FOOTCITE, Command.CCITE)


class PhilosophyClassic(PhilosophyTemplates):
    """biblatex-philosophy's author-year style."""

    names_earlier_notes = False
    options: ClassVar[Sequence[Option]] = AUTHOR_YEAR
    defaults: ClassVar[Mapping[str, object]] = {
        "autocite": "inline",
        "sorting": "nyt",
        "sortcites": True,
        "uniquename": "full",
        "uniquelist": "true",
    }

    def in_bibliography(self, work: Entry) -> bool:
        # It is cited by its title, so no label sends the reader there.
        if work.word("entrysubtype") == "classic" and "skipbib" not in work.options:
            return False
        return super().in_bibliography(work)

    def enclosed(self, text: Text) -> Text:
        return brackets(text) if self.option("square") else parens(text)

    def shorthand_intro(self, work: Entry) -> Text:
        own = work.text("shorthandintro")
        return self.enclosed(own or words(self.term("citedas"), self.shorthand(work)))

    def label(self, work: Entry) -> Text:
        """What stands before the year: the names, or the `label` field, or the title."""
        names = self.surnames(work)
        return names or work.text("label") or self.short_title(work) or verbatim(work.key)

    def label_year(self, work: Entry) -> Text:
        year = self.written_date(label_date(work), "year")
        return year or (self.locale.term("nodate") if self.option("nodate", work) else EMPTY)

    def letter(self, work: Entry) -> Text:
        letter, date = self.labels.year_letter(work), label_date(work)
        return concat(letter) if date.start else parens(letter)

    def lettered_year(self, work: Entry) -> Text:
        return self.label_year(work) + self.letter(work)

    def cited_year(self, work: Entry, *, starred: bool) -> Text:
        return self.lettered_year(work) if starred else self.label_year(work)

    def by_title(self, work: Entry) -> Text:
        """ "Aristotle, Nich. Ethics", for works whose year says nothing."""
        names = self.surnames(work)
        return commas(EMPTY if self.nameless else names, self.short_title(work))

    def citation(self, work: Entry, at: Locator, position: Position) -> Text:
        """What `sdcite` prints; the other commands go through `body`."""
        return self.located(self.by_title(work.lead), self.locator(work, at))

    def goes_by_shorthand(self, cited: Cited) -> bool:
        introduced = cited.position.first and self.option("shorthandintro", cited.work)
        return cited.work.has("shorthand") and not introduced

    def body(self, command: Command, works: Sequence[Cited]) -> Text:
        if command not in (*_IN_SENTENCE, *_BY_LABEL):
            return super().body(command, works)
        groups = list(self.by_author(works))
        if command in _BY_LABEL:
            return join("; ", *map(self.group, groups))
        phrases = [self.group_in_sentence(group) for group in groups]
        if any(each.cite.locator or each.cite.suffix for each in works[:-1]):
            return join("; ", *phrases)
        return self.enumerated(phrases)

    def by_author(self, works: Sequence[Cited]) -> Iterator[list[Cited]]:
        """Runs of works that can share one mention of their author."""
        prenotes = 0

        def key(cited: Cited) -> object:
            nonlocal prenotes
            prenotes += bool(cited.cite.prenote)
            work = cited.work.lead
            if self.stands_alone(cited) or not self.label_names(work):
                return object()
            return prenotes, cited.cite.starred, self.label_names(work).identity

        return (list(group) for _, group in groupby(works, key))

    def stands_alone(self, cited: Cited) -> bool:
        by_title = cited.work.word("entrysubtype") == "classic"
        return cited.work.type == MISSING or by_title or self.goes_by_shorthand(cited)

    def is_ibid(self, cited: Cited) -> bool:
        return cited.position.ibid and not cited.position.first

    def group(self, group: Sequence[Cited]) -> Text:
        first = group[0]
        work = first.work.lead
        if work.type == MISSING:
            return self.noted(first, self.item(Command.CITE, first))
        alone = self.stands_alone(first) or self.is_ibid(first)
        if work.word("entrysubtype") == "classic" and not self.goes_by_shorthand(first):
            names = EMPTY if first.cite.starred else self.surnames(work)
            text = commas(entry_link(first.work.key, names), self.years(group))
        else:
            label = EMPTY if alone or first.cite.starred else self.label(work)
            text = words(entry_link(first.work.key, label), self.years(group))
        return self.prenote_text(first.cite.prenote) + text

    def group_in_sentence(self, group: Sequence[Cited]) -> Text:
        first = group[0]
        if first.work.type == MISSING:
            return self.group(group)
        label = EMPTY if first.cite.starred else self.label(first.work.lead)
        years = self.enclosed(self.prenote_text(first.cite.prenote) + self.years(group))
        return words(entry_link(first.work.key, label), years)

    def years(self, group: Sequence[Cited]) -> Text:
        """ "1984, 1986a,b, p. 5"."""
        text = EMPTY
        before: Cited | None = None
        for cited in group:
            work, cite = cited.work.lead, cited.cite
            same_year = before and self.label_year(before.work.lead) == self.label_year(work)
            only_letter = bool(before and same_year and self.letter(work) and self.is_bare(before))
            year = self.letter(work) if only_letter else self.year_or_stand_in(cited)
            year = self.located(entry_link(cited.work.key, year), self.locator(work, cite.locator))
            year += self.suffix_text(cite.suffix)
            text = join("," if only_letter else ", ", text, year)
            before = cited
        return text

    def is_bare(self, cited: Cited) -> bool:
        return not (cited.cite.locator or cited.cite.suffix or cited.work.has("shorthand"))

    def year_or_stand_in(self, cited: Cited) -> Text:
        work = cited.work.lead
        if self.goes_by_shorthand(cited):
            return self.shorthand(cited.work)
        if self.is_ibid(cited):
            return self.latin(self.term("ibidem"))
        by_title = work.word("entrysubtype") == "classic"
        year = self.short_title(work) if by_title else self.lettered_year(work)
        return words(
            year, self.shorthand_intro(cited.work) if cited.work.has("shorthand") else EMPTY
        )

    def parent_citation(self, parent: Entry, position: Position) -> Text:
        if parent not in self.labels:
            return self.verbose(parent, Position())
        label = words(self.parent_names().label(parent), self.enclosed(self.lettered_year(parent)))
        return self.parent_by_shorthand(parent) or entry_link(parent.key, label)

    def parts(self, work: Entry, position: Position, order: Order) -> tuple[Text, Text]:
        """What heads the entry, and the rest. A title that heads it is not repeated."""
        head = self.authors(work, order) or work.text("label")
        if not head:
            head, work = self.title(work), work.with_fields(title=None, subtitle=None)
        return head, self.using(year_at_end=False).facts(work, position)

    def classic(self, work: Entry, position: Position, order: Order) -> Text:
        work = self.as_printed(work)
        head, facts = self.parts(work, position, order)
        if self.repeats_head(work, position) and self.option("dashed", work):
            head = words("—")
        head = EMPTY if self.nameless else self.with_role(work, head)
        head = words(head, self.enclosed(self.lettered_year(work)))
        return join(
            " " if work.type == "periodical" and not work.has("editor") else ", ", head, facts
        )

    def full_citation(self, work: Entry, at: Locator, position: Position) -> Text:
        members = (self.classic(w, Position(), Order.GIVEN_FIRST) for w in work.members or (work,))
        return self.located(join("; ", *members), self.locator(work, at))

    def entry(self, work: Entry, position: Position) -> Text:
        return self.classic(work, position, Order.FAMILY_FIRST)


class PhilosophyModern(PhilosophyClassic):
    """The author-year style with a bibliography in blocks: each author once, the years beneath."""

    names_earlier_notes = False
    options: ClassVar[Sequence[Option]] = MODERN

    def layout(self) -> ListLayout:
        if self.option("restoreclassic"):
            return ListLayout.HANGING
        return ListLayout.FLUSH_BLOCKS if self.option("yearleft") else ListLayout.BLOCKS

    def list_entry(self, work: Entry, position: Position) -> ListEntry:
        if self.option("restoreclassic"):
            return super().list_entry(work, position)
        lead = self.as_printed(work.lead)
        heading, facts = self.parts(lead, position, Order.FAMILY_FIRST)
        others = (self.entry(member, Position()) for member in work.members[1:])
        text = terminated(join("; ", commas(self.role(lead), facts), *others))
        heading = heading or verbatim(work.key)
        year = self.lettered_year(lead)
        heading = EMPTY if self.repeats_head(lead, position) else heading
        return ListEntry(text, year, heading, self.annotation(work))
