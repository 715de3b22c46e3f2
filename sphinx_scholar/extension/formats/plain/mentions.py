"""The places of an index entry in a format without pages: "ch. 1; ch. 2 nn. 3, 7"."""

from __future__ import annotations

from collections.abc import Sequence

from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.extension.book.results import Mention
from sphinx_scholar.extension.settings import Settings
from sphinx_scholar.text.runs import Run, Runs, spaced, with_link

_BOUND = "\u00a0"


def named(mentions: Sequence[Mention], settings: Settings, *, links_words: bool) -> Runs:
    """Return the places of an index entry as text with links, grouped by section.

    Each note has its own link. Without `links_words`, that covers only the note's number.
    """
    by_section: dict[Runs, list[Mention]] = {}
    for mention in mentions:
        by_section.setdefault(mention.where, []).append(mention)
    parts: list[Runs] = []
    for where, some in by_section.items():
        parts += [_linked(where, each) for each in some if not each.note]
        if notes := [each for each in some if each.note]:
            word = settings.style.term("notes" if notes[1:] else "note")
            link = notes[0].link if links_words else ""
            lead = with_link((*where, Run(f" {word}{_BOUND}")), link)
            numbers = (_linked((Run(each.note),), each) for each in notes)
            parts.append((*lead, *spaced(*numbers, separator=", ")))
    return spaced(*parts, separator=settings.style.locale.conventions.semicolon)


def shortens_runs(style: Style) -> bool:
    """Return whether a printed index has "113–15" for "113–115".

    It has in English, and in a style that shortens the pages that it cites.
    """
    return style.locale.language.startswith("en") or "115" not in str(style.numbers("113-115"))


def _linked(runs: Runs, mention: Mention) -> Runs:
    if mention.is_main:
        runs = tuple(Run(text, shape._replace(bold=True)) for text, shape in runs)
    return with_link(runs, mention.link)
