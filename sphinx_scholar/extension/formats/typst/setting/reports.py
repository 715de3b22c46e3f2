"""The warnings and notices about a finished PDF."""

from __future__ import annotations

from collections.abc import Iterable

from sphinx_scholar.database.problems import ScholarError, Topic
from sphinx_scholar.extension.formats.fonts import FOLDER
from sphinx_scholar.extension.formats.typst.origins import Origin, place_of
from sphinx_scholar.extension.formats.typst.parts import Words
from sphinx_scholar.extension.formats.typst.setting.letters import LOST, FontChooser
from sphinx_scholar.extension.messages import warn

_MOST_NAMED = 6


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


def unsettable(reason: str, origin: Origin) -> ScholarError:
    """Return the error for something that Typst refuses, and that cannot be left out."""
    place = place_of(origin)
    return ScholarError(f"{place + ': ' if place else ''}Typst cannot set this: {reason}")
