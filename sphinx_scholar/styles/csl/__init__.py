"""Any style of the Citation Style Language, 1.0.2, as Zotero prints it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.problems import Topic
from sphinx_scholar.engine.citations import Citation, Cite, Command, Manner
from sphinx_scholar.engine.positions import Cited
from sphinx_scholar.engine.styling.style import StyledCitation
from sphinx_scholar.styles.csl.collapsing import groups_cites
from sphinx_scholar.styles.csl.elements.context import Tokens
from sphinx_scholar.styles.csl.elements.decoration import joined, literal
from sphinx_scholar.styles.csl.entries import enclosed, without_stop
from sphinx_scholar.styles.csl.files.collection import find_file
from sphinx_scholar.styles.csl.files.sheet import Sheet
from sphinx_scholar.styles.csl.part_roles import WorkParts
from sphinx_scholar.styles.csl.sorting import ordered
from sphinx_scholar.styles.standard import FULL_COMMANDS, TEXT_COMMANDS
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    entry_link,
    join,
    parens,
    starts_raised,
    terminated,
    words,
)


class CslStyle(WorkParts):
    """What each role makes of the one form of citation that a CSL style has."""

    def resolved(self, command: Command) -> Command:
        if command is not Command.AUTOCITE:
            return command
        return Command.FOOTCITE if self.sheet.makes_notes else Command.PARENCITE

    def makes_note(self, command: Command) -> bool:
        if command is Command.TEXTCITE:
            return self.sheet.makes_notes
        return super().makes_note(command)

    def citation_order(
        self, citation: Citation, groups: Sequence[Sequence[tuple[Entry, Cite]]]
    ) -> list[tuple[Entry, Cite]]:
        """A "see" before several works must stay in front, so it keeps the order as typed."""
        works, section = [pair for group in groups for pair in group], self.sheet.citation
        if len(works) < 2 or not section.keys or citation.command.is_part:
            return works
        if any(group[0][1].prenote and (citation.is_pandoc or group[1:]) for group in groups):
            return works
        sort_key = self.processor.sort_key
        works = ordered(works, section.keys, lambda pair, key: sort_key(section, pair[0], key))
        if not groups_cites(section) or self.sheet.makes_notes:
            return works
        by_lead: dict[object, list[tuple[Entry, Cite]]] = {}
        for work, cite in works:
            by_lead.setdefault(self.lead(work) or work, []).append((work, cite))
        return [pair for group in by_lead.values() for pair in group]

    def citation_faults(
        self, command: Command, cites: Sequence[Cite]
    ) -> Iterator[tuple[Topic, str]]:
        prints_place = command.is_part or "locator" in self.sheet.citation.printed
        if not prints_place and any(
            self.pinpoints.pinpoint(None, cite.locator).text or cite.locator.volume
            for cite in cites
        ):
            yield Topic.ROLE, "this style prints no page or other place; give it in your sentence."

    def cite(self, citation: Citation, works: Sequence[Cited]) -> StyledCitation:
        command = self.resolved(citation.command)
        if command.is_part or command in TEXT_COMMANDS:
            return super().cite(citation, works)
        if command is Command.CCITE:
            works = [each.without_author() for each in works]
        if command is Command.TEXTCITE and not self.sheet.makes_notes:
            return StyledCitation(self._in_sentence(citation, works))
        lead = self.named_in_text(works) if command is Command.TEXTCITE else EMPTY
        if self.makes_note(command) and not self.in_note:
            return StyledCitation(lead, self._note(citation, works))
        is_enclosed = command is Command.PARENCITE or self.makes_note(command)
        if is_enclosed and Manner.BARE not in citation.manner:
            return StyledCitation(words(lead, self._enclosed(citation, works)))
        return StyledCitation(self._bare(citation, works))

    def _note(self, citation: Citation, works: Sequence[Cited]) -> Text:
        if self.sheet.makes_notes:
            return self._as_styled(citation, works)
        return terminated(self._bare(citation, works))

    def _enclosed(self, citation: Citation, works: Sequence[Cited]) -> Text:
        if self.sheet.makes_notes or self._prints_entries(citation):
            return parens(self._bare(citation, works))
        return self._as_styled(citation, works)

    def _bare(self, citation: Citation, works: Sequence[Cited]) -> Text:
        """For the middle of a sentence. A number is nothing without its brackets."""
        if self._prints_entries(citation):
            entries = joined(literal("; "), map(self._entry, works))
            return self.settled(self._with_notes(citation, entries))
        if self.sheet.is_numeric:
            return self._as_styled(citation, works)
        body = without_stop(self._body(citation, works))
        return self.settled(enclosed(body, self.sheet.citation.layout, affixes=False))

    def _as_styled(self, citation: Citation, works: Sequence[Cited]) -> Text:
        return self.settled(enclosed(self._body(citation, works), self.sheet.citation.layout))

    def _body(self, citation: Citation, works: Sequence[Cited]) -> Tokens:
        body = self.citer.citation(works, in_full=_is_full(citation))
        return self._with_notes(citation, body)

    def _with_notes(self, citation: Citation, body: Tokens) -> Tokens:
        if citation.postnote:
            body = without_stop(body) + self.suffix_text(citation.postnote).tokens
        return self.prenote_text(citation.prenote).tokens + body

    def _prints_entries(self, citation: Citation) -> bool:
        """Only a note style has a full citation."""
        is_entry = citation.command is Command.BIBENTRYCITE
        return is_entry or (_is_full(citation) and not self.sheet.makes_notes)

    def _entry(self, cited: Cited) -> Tokens:
        work, cite, _ = cited
        entry = entry_link(work.key, Text(self.open_entry(work, hides_lead=cite.starred)))
        return self.noted(cited, self.located(entry, self.locator(work, cite.locator))).tokens

    def _in_sentence(self, citation: Citation, works: Sequence[Cited]) -> Text:
        """ "Doe (2000, 2001) and Roe (1999, 12)"."""
        groups = [list(run) for _, run in groupby(works, lambda each: self.surnames(each.work))]
        parts = []
        for group in groups:
            own = replace(
                citation,
                prenote=citation.prenote if group is groups[0] else "",
                postnote=citation.postnote if group is groups[-1] else "",
            )
            cited = self._as_styled(own, [each.without_author() for each in group])
            is_close = starts_raised(cited) and not (own.prenote or group[0].cite.prenote)
            parts.append(join("" if is_close else " ", self.named_in_text(group), cited))
        return self.enumerated(parts)


def _is_full(citation: Citation) -> bool:
    return citation.command in FULL_COMMANDS or Manner.FULL in citation.manner


def csl_style(name: str, folder: Path) -> type[CslStyle]:
    """The file as a class, like any other style."""
    path = find_file(name, folder)
    sheet = Sheet(path)
    return type(path.name, (CslStyle,), {"sheet": sheet, "csl_files": sheet.files})
