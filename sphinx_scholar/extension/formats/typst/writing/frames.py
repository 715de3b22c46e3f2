"""How the paragraphs in some part of the book are set."""

from __future__ import annotations

from dataclasses import dataclass, replace

from sphinx_scholar.extension.formats.typst.parts import TextLook

#: Like all indents here, it is a multiple of the size of the book's type.
PARAGRAPH_INDENT = 1.5
_USUAL = TextLook()


@dataclass(frozen=True)
class Frame:
    look: TextLook = _USUAL
    indent: float = 0
    #: The further indent of the first line of a paragraph that follows another.
    first_line: float = PARAGRAPH_INDENT
    #: Whether the type is smaller than the text's, so that a quotation keeps its size.
    is_small: bool = False
    #: Whether it is the page itself, and no table, figure or note on it.
    is_page: bool = False

    def indented(self, more: float) -> Frame:
        return replace(self, indent=self.indent + more)


PAGE = Frame(is_page=True)
#: For centred lines, which have no indents.
DISPLAY = Frame(first_line=0)
NOTE = Frame(is_small=True)
CELL = Frame(first_line=1, is_small=True)
