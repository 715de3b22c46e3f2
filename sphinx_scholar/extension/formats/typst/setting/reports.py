"""The warnings and notices about a finished PDF."""

from __future__ import annotations

from collections.abc import Iterable

from docutils import nodes
from docutils.utils import get_source_line

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension.formats.fonts import FOLDER
from sphinx_scholar.extension.formats.typst.parts import Origin, Page, Words
from sphinx_scholar.extension.formats.typst.setting.letters import LOST, FontChooser
from sphinx_scholar.extension.formats.typst.setting.mending import SettledUnit
from sphinx_scholar.extension.formats.typst.units import Obstacle, Unit
from sphinx_scholar.extension.formats.typst.writing.numerals import page_label
from sphinx_scholar.extension.messages import notice, warn
from sphinx_scholar.extension.tree.neighbours import ancestors

_MOST_NAMED = 6


def place_of(origin: Origin, letter: str = "") -> str | None:
    """Return a node's file and line. In a paragraph of several lines, it is that with `letter`."""
    if origin is None:
        return None
    source, line = get_source_line(origin)
    block = next((n for n in (origin, *ancestors(origin)) if n.line), None)
    if line and letter and isinstance(block, nodes.paragraph) and letter in block.rawsource:
        line += block.rawsource.partition(letter)[0].count("\n")
    return f"{source}:{line or ''}" if source else None


def report_lost_letters(words: Iterable[Words], fonts: FontChooser) -> None:
    by_place: dict[str | None, dict[str, None]] = {}
    for each in words:
        for letter in fonts.lost(each):
            by_place.setdefault(place_of(each.origin, letter), {})[letter] = None
    for place, letters in by_place.items():
        names = [f"'{n}' ({' '.join(f'U+{ord(sign):04X}' for sign in n)})" for n in letters]
        more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
        warn(
            Topic.FONT,
            place,
            f"no font has {', '.join(names[:_MOST_NAMED])}{more}, so the PDF has {LOST} instead. "
            f"Install a font that has it, or put one into the folder '{FOLDER}' beside conf.py.",
        )


def report_unit(unit: Unit, settled: SettledUnit, first: Page) -> None:
    def page_of(probe: int) -> str:
        return page_label(first._replace(number=first.number + settled.positions[probe].page - 1))

    for number, reason in settled.refused.items():
        what, origin = unit.attempts[number]
        reason = reason.partition(" (searched at")[0]
        warn(
            Topic.PDF, place_of(origin), f"Typst cannot set {what}, so text stands for it: {reason}"
        )
    for note in (each for each in unit.footnotes if each.mark in settled.strays):
        found = f"begins on page {page_of(note.start)}" if note.start in settled.positions else ""
        warn(
            Topic.PDF,
            place_of(note.origin),
            f"note {note.label} {found or 'is not printed'}, but its mark is on page "
            f"{page_of(note.mark)}. Shorten it or the note before it, or move one of their marks.",
        )


def report_obstacles(obstacles: Iterable[Obstacle]) -> None:
    for standards, origin, advice in obstacles:
        notice(place_of(origin), f"the PDF does not meet {' and '.join(standards)}; {advice}")
