"""What each role makes of the one form of citation that a CSL style has."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import Citation, Cite, Command, Manner
from sphinx_scholar.engine.positions import Cited
from sphinx_scholar.engine.styling.style import StyledCitation
from sphinx_scholar.styles.csl.bibliography import entry_in_sentence
from sphinx_scholar.styles.csl.collapsing import groups_cites
from sphinx_scholar.styles.csl.elements.context import Tokens
from sphinx_scholar.styles.csl.elements.decoration import joined, literal
from sphinx_scholar.styles.csl.entries import enclosed, without_stop
from sphinx_scholar.styles.csl.part_roles import leading_names
from sphinx_scholar.styles.csl.sorting import ordered
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.styles.standard.names import enumerated
from sphinx_scholar.styles.standard.roles import FULL_COMMANDS, TEXT_COMMANDS, with_authors_words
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

if TYPE_CHECKING:
    from sphinx_scholar.styles.csl import CslStyle


def citation_order(
    style: CslStyle, citation: Citation, groups: Sequence[Sequence[tuple[Entry, Cite]]]
) -> list[tuple[Entry, Cite]]:
    """Sort the works of a citation, unless a "see" before several of them must stay in front."""
    works, area = [pair for group in groups for pair in group], style.sheet.citation
    if len(works) < 2 or not area.keys or citation.command.is_part:
        return works
    if any(group[0][1].prenote and (citation.is_pandoc or len(group) > 1) for group in groups):
        return works
    sort_key = style.processor.sort_key
    works = ordered(works, area.keys, lambda pair, key: sort_key(area, pair[0], key))
    if not groups_cites(area) or style.sheet.makes_notes:
        return works
    by_names: dict[object, list[tuple[Entry, Cite]]] = {}
    for work, own in works:
        by_names.setdefault(leading_names(style, work) or work, []).append((work, own))
    return [pair for group in by_names.values() for pair in group]


def cite(style: CslStyle, citation: Citation, works: Sequence[Cited]) -> StyledCitation:
    """Return what the role prints in the text and in a note."""
    command, makes_note = citation.command, style.makes_note(citation.command)
    if command.is_part or command in TEXT_COMMANDS:
        return style.parts.cite(citation, works)
    if command is Command.CCITE:
        works = [each.without_author() for each in works]
    if command is Command.TEXTCITE and not style.sheet.makes_notes:
        return StyledCitation(_in_sentence(style, citation, works))
    lead = style.named_in_text(works) if command is Command.TEXTCITE else EMPTY
    if makes_note and not style.in_note:
        return StyledCitation(lead, _note(style, citation, works))
    is_enclosed = makes_note or command in (Command.PARENCITE, Command.AUTOCITE)
    if is_enclosed and Manner.BARE not in citation.manner:
        return StyledCitation(words(lead, _enclosed(style, citation, works)))
    return StyledCitation(_bare(style, citation, works))


def _note(style: CslStyle, citation: Citation, works: Sequence[Cited]) -> Text:
    if style.sheet.makes_notes:
        return _as_styled(style, citation, works)
    return terminated(_bare(style, citation, works))


def _enclosed(style: CslStyle, citation: Citation, works: Sequence[Cited]) -> Text:
    if style.sheet.makes_notes or _prints_entries(style, citation):
        return parens(_bare(style, citation, works))
    return _as_styled(style, citation, works)


def _bare(style: CslStyle, citation: Citation, works: Sequence[Cited]) -> Text:
    """Return the citation for the middle of a sentence. Only a number keeps its brackets."""
    if _prints_entries(style, citation):
        entries = joined(literal("; "), (_entry(style, each) for each in works))
        return style.settled(_with_outer_notes(style, citation, entries))
    if style.sheet.is_numeric:
        return _as_styled(style, citation, works)
    body = without_stop(_body(style, citation, works))
    return style.settled(enclosed(body, style.sheet.citation.layout, affixes=False))


def _as_styled(style: CslStyle, citation: Citation, works: Sequence[Cited]) -> Text:
    return style.settled(enclosed(_body(style, citation, works), style.sheet.citation.layout))


def _body(style: CslStyle, citation: Citation, works: Sequence[Cited]) -> Tokens:
    body = style.citer.citation(works, in_full=_is_full(citation))
    return _with_outer_notes(style, citation, body)


def _with_outer_notes(style: CslStyle, citation: Citation, body: Tokens) -> Tokens:
    """Add the prenote and the postnote that belong to the whole citation."""
    if citation.postnote:
        body = without_stop(body) + style.suffix_text(citation.postnote).tokens
    return style.prenote_text(citation.prenote).tokens + body if citation.prenote else body


def _is_full(citation: Citation) -> bool:
    return citation.command in FULL_COMMANDS or Manner.FULL in citation.manner


def _prints_entries(style: CslStyle, citation: Citation) -> bool:
    """Return whether the bibliography's form is used. Only a note style has a full citation."""
    is_entry = citation.command is Command.BIBENTRYCITE
    return is_entry or (_is_full(citation) and not style.sheet.makes_notes)


def _entry(style: CslStyle, cited: Cited) -> Tokens:
    work, own, _ = cited
    parts = style.parts.style
    entry = entry_link(work.key, Text(entry_in_sentence(style, work, hides_lead=own.starred)))
    located = with_place(entry, parts.locator(work, own.locator))
    return with_authors_words(parts, cited, located).tokens


def _in_sentence(style: CslStyle, citation: Citation, works: Sequence[Cited]) -> Text:
    """Return `textcite` in a style without notes: "Doe (2000, 2001) and Roe (1999, 12)"."""
    parts = style.parts.style
    groups = [list(run) for _, run in groupby(works, lambda each: parts.surnames(each.work))]
    phrases = []
    for group in groups:
        own = replace(
            citation,
            prenote=citation.prenote if group is groups[0] else "",
            postnote=citation.postnote if group is groups[-1] else "",
        )
        cited = _as_styled(style, own, [each.without_author() for each in group])
        is_close = starts_raised(cited) and not (own.prenote or group[0].cite.prenote)
        phrases.append(join("" if is_close else " ", style.named_in_text(group), cited))
    return enumerated(parts, phrases)
