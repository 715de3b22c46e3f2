"""What each role makes of the hooks: a note, parentheses, or the bare citation."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import Citation, Command, Manner
from sphinx_scholar.engine.positions import Cited, Position
from sphinx_scholar.engine.styling.style import MISSING, StyledCitation
from sphinx_scholar.styles.standard.archives import with_copy
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.styles.standard.options import AUTOCITE
from sphinx_scholar.styles.standard.part_roles import missing
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    commas,
    entry_link,
    join,
    terminated,
    verbatim,
    words,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.standard import StandardStyle

#: These cite no work, and print their own text.
TEXT_COMMANDS = (Command.LOC, Command.MANCITE)
FULL_COMMANDS = (Command.FULLCITE, Command.FOOTFULLCITE)


def resolved_command(style: StandardStyle, command: Command) -> Command:
    return AUTOCITE[str(style.option("autocite"))] if command is Command.AUTOCITE else command


def cite(style: StandardStyle, citation: Citation, works: Sequence[Cited]) -> StyledCitation:
    rules = style._scholar
    command = resolved_command(style, citation.command)
    if command in TEXT_COMMANDS:
        return StyledCitation(rules.tex(citation.postnote))
    if command is Command.CCITE:
        works = [each.without_author() for each in works]
    to_note = command in style.note_commands
    makes_note = to_note and not style.in_note
    enclose = to_note or command is Command.PARENCITE or Manner.ENCLOSED in citation.manner
    enclose = enclose and not makes_note and Manner.BARE not in citation.manner
    variant = style.using(in_note=True) if to_note else style
    variant = variant.using(_in_parentheses=True) if enclose else variant
    if Manner.TRANSLATOR in citation.manner:
        variant = variant.using(_names_translator=True)
    body = variant._scholar.body(
        Command.FULLCITE if Manner.FULL in citation.manner else command, works
    )
    if citation.prenote or citation.postnote:
        body = rules.prenote_text(citation.prenote) + body + rules.suffix_text(citation.postnote)
    lead = rules.named_in_text(works) if to_note and command is Command.TEXTCITE else EMPTY
    if makes_note:
        return StyledCitation(lead, terminated(body))
    return StyledCitation(words(lead, rules.enclosed(body)) if enclose else body)


def named_in_text(style: StandardStyle, works: Sequence[Cited]) -> Text:
    names = (
        style.surnames(work) or style.short_title(work)
        for work, cite, _ in works
        if not cite.starred
    )
    return commas(*dict.fromkeys(names))


def with_authors_words(style: StandardStyle, cited: Cited, text: Text) -> Text:
    """The text with what the author put before and after it."""
    rules = style._scholar
    cite = cited.cite
    if not (cite.prenote or cite.suffix):
        return text
    return rules.prenote_text(cite.prenote) + text + rules.suffix_text(cite.suffix)


def cited_work(style: StandardStyle, command: Command, cited: Cited) -> Text:
    work, cite, position = cited
    if work.type == MISSING:
        place = commas(*map(style._scholar.tex, (cite.locator.volume, cite.locator.raw)))
        return with_place(missing(work.typed_key), place)
    if command.is_part:
        return style._scholar.part(command, cited)
    variant = style.using(nameless=True) if cite.starred else style
    if command is Command.BIBENTRYCITE:
        entry = whole_entry(style.using(in_list=True), work, Position())
        text = with_place(entry, style.locator(work, cite.locator))
    elif command in FULL_COMMANDS:
        text = variant.full_citation(work, cite.locator, Position(seen=position.seen))
    else:
        text = variant.citation(work, cite.locator, position)
        if not (position.first or position.ibid or work.has("shorthand")):
            text = with_copy(variant, work, text)
    return entry_link(work.key, text)


def whole_entry(style: StandardStyle, work: Entry, position: Position) -> Text:
    if not work.members:
        return style.entry(work, position) or verbatim(work.typed_key)
    first, *others = work.members
    later = Position(seen=position.seen)
    return join("; ", style.entry(first, position), *(style.entry(w, later) for w in others))
