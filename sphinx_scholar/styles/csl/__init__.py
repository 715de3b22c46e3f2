"""Any style of the Citation Style Language, 1.0.2, as Zotero prints it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.problems import Topic
from sphinx_scholar.engine.citations import Citation, Cite, Command, Manner
from sphinx_scholar.engine.positions import Cited
from sphinx_scholar.engine.style import Output
from sphinx_scholar.styles.csl.citing import after_text, before_text
from sphinx_scholar.styles.csl.context import Tokens
from sphinx_scholar.styles.csl.decoration import joined, literal
from sphinx_scholar.styles.csl.entries import enclosed
from sphinx_scholar.styles.csl.parts import Parts
from sphinx_scholar.styles.csl.sheet import Sheet
from sphinx_scholar.styles.csl.sorting import ordered
from sphinx_scholar.text.rich import EMPTY, Text, entry_link, parens, words

_FULL = (Command.FULLCITE, Command.FOOTFULLCITE)


class CslStyle(Parts):
    """What each role makes of the style's one form of citation."""

    note_commands: ClassVar[frozenset[Command]] = Parts.note_commands

    def resolved(self, command: Command) -> Command:
        if command is not Command.AUTOCITE:
            return command
        return Command.FOOTCITE if self.sheet.makes_notes else Command.PARENCITE

    def makes_note(self, command: Command) -> bool:
        return super().makes_note(command) or (command is Command.TEXTCITE and self.sheet.makes_notes)

    def arranged(
        self, citation: Citation, groups: Sequence[Sequence[tuple[Entry, Cite]]]
    ) -> list[tuple[Entry, Cite]]:
        """Words that introduce several works stay in front, and so keep the order as typed."""
        works = [pair for group in groups for pair in group]
        section, processor = self.sheet.citation, self.processor
        is_introduced = any(len(group) > 1 and group[0][1].prenote for group in groups)
        is_introduced |= citation.is_pandoc and any(cite.prenote for _, cite in works)
        if len(works) < 2 or is_introduced or citation.command.is_part or not section.keys:
            return works
        works = ordered(works, section.keys, lambda w, key: processor.sort_key(section, w[0], key))
        options = section.options
        if not (options.get("collapse", "").startswith("year") or "cite-group-delimiter" in options):
            return works
        leads = [str(self.lead(work)) or work.key for work, _ in works]
        return [pair for _, pair in sorted(zip(leads, works, strict=True), key=lambda p: leads.index(p[0]))]

    def faults(self, citation: Citation) -> Iterator[tuple[Topic, str]]:
        prints_place = citation.command.is_part or "locator" in self.sheet.citation.printed
        if not prints_place and any(cite.locator for cite in citation.cites):
            yield Topic.ROLE, "the style prints no page or other place; put it into your sentence."

    def cite(self, citation: Citation, works: Sequence[Cited]) -> Output:
        command = self.resolved(citation.command)
        if command.is_part or command is Command.LOC:
            return super().cite(citation, works)
        if command is Command.CCITE:
            works = [each._replace(cite=replace(each.cite, starred=True)) for each in works]
        if command is Command.TEXTCITE and not self.sheet.makes_notes:
            return Output(self._narrative(citation, works))
        to_note = self.makes_note(command)
        is_full = command in _FULL or Manner.FULL in citation.manner
        is_entry = command is Command.BIBENTRYCITE or (is_full and not self.sheet.makes_notes)
        body = self._entries(works) if is_entry else self.citer.citation(works, in_full=is_full)
        body = self._noted(citation, body)
        layout = self.sheet.citation.layout
        lead = self.named_in_text(works) if command is Command.TEXTCITE else EMPTY
        if to_note and not self.in_note and self.sheet.makes_notes and not is_entry:
            return Output(lead, self.settled(enclosed(body, layout)))
        is_enclosed = command is Command.PARENCITE or (to_note and self.in_note)
        is_enclosed &= Manner.BARE not in citation.manner
        if not (is_entry or self.sheet.makes_notes) and (is_enclosed or self.is_numeric):
            text = self.settled(enclosed(body, layout))
        else:
            text = self.settled(body if is_entry else enclosed(body, layout, affixes=False))
            text = parens(text) if is_enclosed else text
        if to_note and not self.in_note:
            return Output(lead, self.ended(text))
        return Output(words(lead, text))

    def _noted(self, citation: Citation, body: Tokens) -> Tokens:
        return before_text(self.tex(citation.prenote)) + body + after_text(self.tex(citation.postnote))

    def _entries(self, works: Sequence[Cited]) -> Tokens:
        def one(cited: Cited) -> Tokens:
            work, cite, _ = cited
            place = after_text(self.labelled_place(work, cite.locator))
            entry = entry_link(work.key, Text(self.open_entry(work, hides_lead=cite.starred))).tokens
            after = after_text(self.tex(cite.afterword), " ")
            return before_text(self.tex(cite.prenote)) + entry + place + after

        return joined(literal("; "), map(one, works))

    def _narrative(self, citation: Citation, works: Sequence[Cited]) -> Text:
        """ "Doe (2000, 2001) and Roe (1999, 12)"."""
        groups = [list(run) for _, run in groupby(works, lambda each: self.lead(each.work))]
        parts = []
        for group in groups:
            starred = [each._replace(cite=replace(each.cite, starred=True)) for each in group]
            own = replace(
                citation,
                prenote=citation.prenote * (group is groups[0]),
                postnote=citation.postnote * (group is groups[-1]),
            )
            body = self._noted(own, self.citer.citation(starred))
            cited = self.settled(enclosed(body, self.sheet.citation.layout))
            parts.append(words(self.named_in_text(group), cited))
        return self.enumerated(parts)


def csl_style(path: Path) -> type[CslStyle]:
    return type(path.name, (CslStyle,), {"sheet": Sheet(path)})
