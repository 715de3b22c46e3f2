"""Plain text, and the runs that a style has made, as parts."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from sphinx_scholar.extension.book.results import target_of
from sphinx_scholar.extension.formats.typst.origins import Origin
from sphinx_scholar.extension.formats.typst.parts import Link, Part, TextLook, Words, literal
from sphinx_scholar.text.languages.bidi import is_right_to_left
from sphinx_scholar.text.languages.east_asian import script_of_language
from sphinx_scholar.text.languages.scripts import FOREIGN, by_language
from sphinx_scholar.text.languages.spans import Piece, Span, fold, with_islands
from sphinx_scholar.text.languages.tags import base_language
from sphinx_scholar.text.rich import is_web_address
from sphinx_scholar.text.runs import PLAIN, Run, Runs, Shape, pieces_of, plain, with_link

_WHITE_SPACE = re.compile(r"[ \t\r\n\f\v\x85]{2,}|[\t\r\n\f\v\x85]")
_POSITIONS = {"superscript": "#super[", "ordinal": "#super[", "subscript": "#sub["}
#: Typst has no patterns for these, and those of the other language suit them.
_HYPHENATED_AS = {"grc": "el", "no": "nb"}
#: What stands for the names of the entry above, where a style leaves them out.
_GAP = "#box(width: 3em)"
#: In bytes. Typst refuses a longer one.
_LONGEST_ADDRESS = 8000


def words(text: str, look: TextLook, origin: Origin) -> list[Part]:
    return [Words(_WHITE_SPACE.sub(" ", text), look, origin)] if text else []


def language_options(tag: str) -> str:
    """Return the arguments of Typst's `text` for a language such as `en_GB`."""
    base = base_language(tag).partition("@")[0].lower()
    base = _HYPHENATED_AS.get(base, base) if re.fullmatch("[a-z]{2,3}", base) else "und"
    region = re.search("(?<!-x)[-_]([A-Za-z]{2})(?![A-Za-z0-9])", tag)
    return f'lang: "{base}", region: {literal(region[1].upper()) if region else "none"}'


def in_language(tag: str, inside: list[Part]) -> list[Part]:
    return [f"#text({language_options(tag)})[", *inside, "]"] if tag else inside


def isolated(inside: list[Part], *, is_reversed: bool) -> list[Part]:
    """Return a text with a direction of its own, between Unicode's signs for that."""
    return ["#from-right" if is_reversed else "#from-left", *inside, "#end-of-direction"]


def linked(link: str, inside: list[Part]) -> list[Part]:
    """Return a text with a link to the web, or to a place in the book."""
    if not any(isinstance(part, Words) and part.text.strip() for part in inside):
        return inside
    if target := target_of(link):
        return [Link(target), *inside, "]"]
    return (
        [f"#link({literal(link)})[", *inside, "]"]
        if 0 < len(link.encode()) <= _LONGEST_ADDRESS
        else inside
    )


def italic(look: TextLook) -> TextLook:
    """Return the look inside Typst's `emph`, which makes italics upright."""
    return look._replace(is_italic=not look.is_italic)


def spoken(look: TextLook, language: str) -> TextLook:
    """Return the look of words in a language, which may choose the font for Chinese characters."""
    script = script_of_language(language)
    return look._replace(east_asian=script) if script else look


class RunWriter:
    """Writes runs for a text whose language is `language`."""

    def __init__(self, language: str) -> None:
        self.language = language

    @contextmanager
    def within(self, language: str) -> Iterator[None]:
        outer, self.language = self.language, language
        yield
        self.language = outer

    def __call__(
        self,
        runs: Runs,
        look: TextLook,
        origin: Origin,
        *,
        has_links: bool = True,
        is_reversed: bool = False,
    ) -> list[Part]:
        def leaf(piece: Piece[Shape]) -> list[Part]:
            return self._run(piece.text, piece.item, look, origin)

        def wrap(path: tuple[Any, ...], inside: list[Part]) -> list[Part]:
            if isinstance(step := path[-1], Span):
                return isolated(inside, is_reversed=step.is_right_to_left)
            return linked(step, inside) if is_web_address(step) or target_of(step) else inside

        runs = runs if has_links else with_link(runs, "")
        pieces = pieces_of(runs, self.language, is_reversed=is_reversed)
        if FOREIGN.search(plain(runs)):
            pieces = with_islands(pieces, numbers=False)
        return fold(pieces, leaf, wrap)

    def alone(self, text: str | Runs, look: TextLook, origin: Origin) -> list[Part]:
        """Return a text without links that is a paragraph by itself, such as a title."""
        runs = (Run(text),) if isinstance(text, str) else text
        is_reversed = is_right_to_left(plain(runs))
        return self(runs, look, origin, has_links=False, is_reversed=is_reversed)

    def _run(self, text: str, shape: Shape, look: TextLook, origin: Origin) -> list[Part]:
        if shape.role == "gap":
            return [_GAP]
        starts: list[str] = []
        if shape != PLAIN:
            look, starts = _shaped(shape, look)
        inside = [
            part
            for piece, language in by_language(text, shape.language, self.language)
            for part in in_language(language, words(piece, look, origin))
        ]
        return ["".join(starts), *inside, "]" * len(starts)] if starts else inside


def _shaped(shape: Shape, around: TextLook) -> tuple[TextLook, list[str]]:
    """Return the look of a run, and the code that begins each of its shapes."""
    is_bold = shape.bold or shape.role == "missing"
    look = TextLook(
        is_italic=around.is_italic != shape.italic,
        is_bold=around.is_bold or is_bold,
        has_small_capitals=around.has_small_capitals or shape.smallcaps,
        use="code" if shape.monospace else around.use,
        east_asian=script_of_language(shape.language) or around.east_asian,
    )
    starts = (
        (shape.position, _POSITIONS.get(shape.position, "")),
        (shape.italic, "#emph["),
        (is_bold and not around.is_bold, "#strong["),
        (shape.underline, "#underline["),
        (shape.monospace and around.use != "code", "#code["),
    )
    return look, [code for is_wanted, code in starts if is_wanted and code]
