"""The language that the author has stated for some place of a tree, and its direction."""

from __future__ import annotations

from typing import Any, NamedTuple

from docutils import nodes
from sphinx import addnodes

from sphinx_scholar.extension.source.displays.nodes import IN_DOCUMENTS_LANGUAGE
from sphinx_scholar.extension.source.placeholders import IS_STATED, LANGUAGE
from sphinx_scholar.extension.sphinx_internals import footnotetext
from sphinx_scholar.text.languages import bidi
from sphinx_scholar.text.languages.scripts import runs_right_to_left
from sphinx_scholar.text.languages.spans import HEBREW, LATIN


class Spoken(NamedTuple):
    """The languages of the book, of a document in it, and of a block in that."""

    book: str
    document: str
    block: str
    #: Whether the block is a quotation that runs from right to left.
    is_turned: bool = False

    def inside(self, node: nodes.Element, *, is_note: bool) -> Spoken:
        """Return what holds in a block. A note in a quotation has its document's language."""
        if LANGUAGE in node.attributes and not isinstance(node, nodes.Inline):
            language = node[LANGUAGE]
            if "is_reversed" not in node.attributes:  # which only a quotation has
                return Spoken(self.book, language, language)
            is_turned = node["is_reversed"] and runs_right_to_left(language)
            return Spoken(self.book, self.document, language, is_turned)
        if isinstance(node, nodes.document | addnodes.start_of_file):
            return Spoken(self.book, self.book, self.book)
        if is_note or isinstance(node, (*IN_DOCUMENTS_LANGUAGE, footnotetext)):
            return Spoken(self.book, self.document, self.document)
        return self

    @property
    def is_base_reversed(self) -> bool:
        """Whether the format itself sets the block from right to left, like the whole book."""
        return runs_right_to_left(self.book) and runs_right_to_left(self.block)

    def is_reversed(self, text: str) -> bool:
        """Return whether a paragraph runs from right to left, by its letters and its language."""
        if self.block == self.book or not runs_right_to_left(self.block):
            return bidi.is_right_to_left(text)
        found = bidi.classes(text)
        if self.is_turned:
            return "R" in found or "L" not in found
        return bidi.is_right_to_left(text) or 3 * found.count("R") > found.count("L")


def stated_words(path: tuple[Any, ...]) -> nodes.Element | None:
    """Return the words of the role `lang` that a piece of a paragraph stands in, or `None`."""
    elements = (step for step in path if isinstance(step, nodes.Element))
    return next((each for each in elements if IS_STATED in each.attributes), None)


def direction_of(words: nodes.Element) -> str:
    """Return the letter that a role's words count as, or "" if their own letters must decide."""
    found = bidi.classes(words.astext())
    if "R" not in found:
        return LATIN if "L" in found else ""
    return HEBREW if runs_right_to_left(words[LANGUAGE]) or "L" not in found else ""
