"""The plain LaTeX that Pandoc gets: a flow of text for each note, heading, quotation and so on."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from sphinx_scholar.importing.model.citations import TEX_SPANS, tex_of
from sphinx_scholar.importing.model.held import HeldElements
from sphinx_scholar.importing.model.manuscript import Manuscript
from sphinx_scholar.importing.model.pandoc import PandocTree, parsed
from sphinx_scholar.importing.model.tree import Element, Sort, words
from sphinx_scholar.text.languages.french import with_narrow_spaces
from sphinx_scholar.text.languages.tags import base_language

_SPECIAL = re.compile(r"[\\{}$&#^_%~\[\]`'\"<>]|(?<=-)-")
_SPELLED = {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    **{sign: f"\\{sign}" for sign in "{}$&#_%"},
}
_FLOW = "flow"


class Typeface(NamedTuple):
    """How text is set at some point."""

    shapes: frozenset[Sort] = frozenset()
    language: str = ""
    address: str = ""

    def with_shape(self, shape: Sort, is_on: bool = True) -> Typeface:
        return self._replace(shapes=self.shapes | {shape} if is_on else self.shapes - {shape})


@dataclass
class Flow:
    """The text that will be the children of one element."""

    #: Plain LaTeX, the text of each stretch in one typeface, and our own elements.
    pieces: list[str | tuple[Typeface, list[str]] | Element] = field(default_factory=list)

    def add_text(self, text: str, face: Typeface) -> None:
        last = self.pieces[-1] if self.pieces else None
        if isinstance(last, tuple) and last[0] == face:
            last[1].append(text)
        else:
            self.pieces.append((face, [text]))

    def trim(self) -> None:
        """Take the spaces and the ends of paragraphs away that stand last."""
        while self.pieces and not isinstance(last := self.pieces[-1], Element):
            texts = [last] if isinstance(last, str) else last[1]
            while texts and not texts[-1].strip(" \n"):
                texts.pop()
            if texts:
                texts[-1] = texts[-1].rstrip(" ")
                return
            self.pieces.pop()

    def go_on_with(self, other: Flow) -> None:
        """Add another flow to the last paragraph."""
        self.trim()
        self.pieces += other.pieces

    def add_french_spaces(self, language: str) -> None:
        """Add the spaces that babel sets before French marks. `language` is the manuscript's."""
        french = {
            number
            for number, each in enumerate(self.pieces)
            if isinstance(each, tuple) and base_language(each[0].language or language) == "fr"
            if not (each[0].address or Sort.CODE in each[0].shapes)
        }
        if not french:
            return
        texts = [
            "".join(each[1]) if isinstance(each, tuple) else "\n" if isinstance(each, str) else "."
            for each in self.pieces
        ]
        for number, text in enumerate(with_narrow_spaces(texts, frozenset())):
            if number in french and isinstance(piece := self.pieces[number], tuple):
                piece[1][:] = [text]

    def is_blank(self) -> bool:
        has_element = any(isinstance(each, Element) or "{" in each for each in self.pieces)
        return not (has_element or self.plain_text().strip())

    def plain_text(self) -> str:
        return "".join("".join(each[1]) if isinstance(each, tuple) else " " for each in self.pieces)

    def role_text(self, beside: list[Element]) -> str:
        """Return it as a prenote or a locator. What those cannot hold is added to `beside`."""
        texts = []
        for piece in self.pieces:
            if isinstance(piece, str):
                texts.append(piece)
            else:
                texts.append(tex_of([_element(piece)], beside))
        text = re.sub("[ \n]+", " ", "".join(texts)).strip(" ")
        return re.sub(
            r"(\\[a-z]+)\{\}(?![ {])(?=(\w)?)", lambda found: found[1] + " " * bool(found[2]), text
        )


def _element(piece: tuple[Typeface, list[str]] | Element) -> Element:
    if isinstance(piece, Element):
        return piece
    (shapes, language, address), texts = piece
    element = Element(Sort.CODE if Sort.CODE in shapes else Sort.TEXT, text="".join(texts))
    around = [(Sort.LANGUAGE, language)] * bool(language) + [(Sort.LINK, address)] * bool(address)
    for sort, text in (*around, *((each, "") for each in TEX_SPANS if each in shapes)):
        element = Element(sort, [element], text)
    return element


def fill(flows: list[tuple[Element, Flow]], manuscript: Manuscript, name: object) -> None:
    """Have Pandoc read all flows at once, and give each element its children."""
    held = HeldElements()
    source = "".join(
        f"\\begin{{{_FLOW}}}\n\n{''.join(_latex(each, held) for each in flow.pieces)}"
        f"\n\n\\end{{{_FLOW}}}\n\n"
        for _, flow in flows
    )
    tree = PandocTree(manuscript, held, name)
    blocks = parsed(source.encode(errors="replace"), "latex-smart", name)["blocks"]
    for (element, _), block in zip(flows, blocks, strict=True):
        element.children += tree.all(block["c"][1])


def _latex(piece: str | tuple[Typeface, list[str]] | Element, held: HeldElements) -> str:
    if isinstance(piece, str):
        return piece
    if isinstance(piece, Element):
        return held.marker(piece)
    (shapes, language, address), text = piece[0], "".join(piece[1])
    if language or address or Sort.CODE in shapes:
        return held.marker(_element(piece))
    text = _SPECIAL.sub(lambda sign: _SPELLED.get(sign[0]) or held.marker(words(sign[0])), text)
    commands = [command for shape, command in TEX_SPANS.items() if shape in shapes]
    return "".join(f"\\{each}{{" for each in commands) + text + "}" * len(commands)
