"""Asking Typst which letters a font has. Its built-in fonts have no file that could be read."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from sphinx_scholar.extension.formats.typst.parts import literal
from sphinx_scholar.extension.formats.typst.setting.engine import Engine, Refusal
from sphinx_scholar.extension.formats.typst.units import ARCHIVAL


class Face(NamedTuple):
    #: Without one, Typst looks through all fonts.
    family: str
    is_italic: bool
    is_bold: bool

    def setting(self, letter: str) -> str:
        font = f"font: {literal(self.family)}, fallback: false, " if self.family else ""
        style, weight = "italic" if self.is_italic else "normal", 700 if self.is_bold else 400
        return f'text({font}style: "{style}", weight: {weight})[#{literal(letter)}]'


class Answers(NamedTuple):
    """For a face and a letter, whether it has the letter, and whether it has a small capital."""

    letters: dict[tuple[Face, str], bool]
    small_capitals: dict[tuple[Face, str], bool]


class Coverage:
    def __init__(self, engine: Engine, scratch: Path, known: Answers) -> None:
        self._engine, self._scratch, self.known = engine, scratch, known

    def ask_for_letters(self, wanted: Iterable[tuple[Face, str]]) -> None:
        """Set each letter on a line of its own. Only an export to PDF/A tells of a missing one."""
        if not (new := sorted({each for each in wanted if each not in self.known.letters})):
            return
        lines = [f"#par({face.setting(letter)})" for face, letter in new]
        lacking: set[int | None] = set()
        try:
            self._engine.export("\n".join(lines), self._scratch, [ARCHIVAL])
        except Refusal as refusal:
            lacking = {each.line for each in refusal.complaints if "displayed" in each.message}
        self.known.letters.update({each: line not in lacking for line, each in enumerate(new)})

    def ask_for_small_capitals(self, wanted: Iterable[tuple[Face, str]]) -> None:
        """A font has a small capital if asking for one changes the letter's size."""
        if not (new := sorted({each for each in wanted if each not in self.known.small_capitals})):
            return
        letters = "".join(f"{face.setting(letter)}, " for face, letter in new)
        source = (
            '#set text(top-edge: "bounds", bottom-edge: "bounds");'
            f"#context metadata(({letters}).map(it => measure(it) != measure(smallcaps(it))))"
        )
        answers = self._engine.query(source, "query(metadata).first().value")
        self.known.small_capitals.update(zip(new, answers, strict=True))
