"""Language, direction and script in the author's own text, settled paragraph by paragraph."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from docutils import nodes
from sphinx import addnodes

from sphinx_scholar.extension.formats.markup import (
    INDEX_LINE,
    LATIN_LETTER,
    REVERSED,
    is_moved,
    marked_up,
    scholar_markup,
    scholar_wrapper,
)
from sphinx_scholar.extension.formats.spoken import Spoken, direction_of, stated_words
from sphinx_scholar.extension.source.placeholders import IS_STATED
from sphinx_scholar.extension.sphinx_internals import footnotemark
from sphinx_scholar.extension.tree.nodes import DIRECTION, IS_FLUSH, LANGUAGE, scholar_language_span
from sphinx_scholar.text.languages import bidi
from sphinx_scholar.text.languages.scripts import FOREIGN, by_language, runs_right_to_left
from sphinx_scholar.text.languages.spans import (
    HEBREW,
    LATIN,
    Piece,
    Span,
    deciding_text,
    directed,
    fold,
    is_reversed,
    span_of,
)
from sphinx_scholar.text.languages.tags import bcp47
from sphinx_scholar.text.patterns import lazy_pattern

#: What stands for a node that is not text, and counts neither as `LATIN` nor as `HEBREW`.
_NEUTRAL = "\ufffc"
#: Raw HTML tags stand as a pair of brackets, so that no span begins inside them and ends outside.
_START_TAG, _END_TAG = "⦃", "⦄"
_LINE_BREAK = lazy_pattern(r"\s*(?:\\\\|\\leavevmode\\newline\{\}|<(?:br|wbr|img|!--)[^>]*>)\s*")
_UNPRINTED = (nodes.comment, nodes.substitution_definition, nodes.system_message)


class Opaque:
    """Marks a format's own node whose text is no part of the paragraph around it."""

    #: Whether that text is a paragraph by itself, which is still to be marked.
    is_paragraph = False


_NOT_TEXT = (
    nodes.FixedTextElement,
    nodes.math,
    nodes.label,
    nodes.footnote_reference,
    nodes.citation_reference,
    footnotemark,
    scholar_markup,
    scholar_wrapper,
    scholar_language_span,
    Opaque,
    *_UNPRINTED,
)


def language_span(
    inside: list[nodes.Node], language: str, direction: str = "", *, is_flush: bool = False
) -> scholar_language_span:
    span = scholar_language_span("", "", *inside)
    span.attributes.update({LANGUAGE: language, DIRECTION: direction, IS_FLUSH: is_flush})
    return span


class Marker:
    """Finds the paragraphs and their stretches. Each format says how they are written."""

    #: The name of the format in a `raw` directive whose content is printed.
    raw_format: str
    #: A paragraph without any of these characters is left as it is.
    concerns = FOREIGN

    #: Whether each paragraph in another language than the book's gets a span around all of it.
    spans_paragraphs = False

    def __init__(self, language: str) -> None:
        #: The languages that hold where the marking has got to.
        self.spoken = self._in_book = Spoken(language, language, language)

    def text(self, text: str, path: tuple[Any, ...]) -> list[nodes.Node]:
        """Return the nodes for a piece of text, with a span for each word in another script.

        `path` has the inline elements and the stretches in which the piece stands.
        """
        if _overrides_script(stated_words(path)):
            return [nodes.Text(text)]
        return [
            language_span([nodes.Text(part)], own) if own else nodes.Text(part)
            for part, own in by_language(text, "", self.language_around(path))
        ]

    def needs_marking(self, element: nodes.Element) -> bool:
        """Return whether an inline element needs `text`, though it has none of `concerns`."""
        return False

    def language_around(self, path: tuple[Any, ...]) -> str:
        span, words = span_of(path), stated_words(path)
        if words is not None:
            return str(words[LANGUAGE])
        return span.language if span and span.language else self.spoken.block

    def span_made(self, span: nodes.Element) -> None:
        """Adapt a span whose language the author has stated, and so may have any script."""

    def state_language(self, node: nodes.Element, outer: str) -> None:
        """Say in a marked document, quotation or note that it is not in the language `outer`."""

    def as_object(self, punctuation: nodes.Node) -> nodes.Node:
        """Return the node for punctuation that was moved before a note's mark.

        In right-to-left text it must keep to the mark, and not to the words before it.
        """
        return punctuation

    def reversed_object(self, node: nodes.Element) -> nodes.Node:
        """Adapt a node that is not text, such as a note's mark, to its place in a stretch."""
        return node

    def reversed_element(self, element: nodes.Element) -> nodes.Node:
        """Adapt an inline element, such as a link, to its place in a stretch."""
        return element

    def arranged(self, block: nodes.Element, pieces: list[Piece[Any]]) -> list[Piece[Any]]:
        """Change the pieces of a paragraph as the format needs, before they become nodes again."""
        return pieces

    def visit(self, node: nodes.Element) -> None:
        """Mark all the text in and below a node."""
        outer = self.spoken
        if outer is self._in_book and LANGUAGE not in node.attributes:
            self._visit(node)
            return
        self.spoken = outer.inside(node, is_note=isinstance(node, Opaque) and node.is_paragraph)
        self._visit(node)
        if bcp47(self.spoken.block) != bcp47(outer.block):
            self.state_language(node, outer.block)
        self.spoken = outer

    def _visit(self, node: nodes.Element) -> None:
        if not isinstance(node, nodes.TextElement):
            for child in node.children.copy():
                if isinstance(child, nodes.Element):
                    self.visit(child)
        elif not isinstance(node, _NOT_TEXT) or (isinstance(node, Opaque) and node.is_paragraph):
            self.paragraph(node)
            if self.spans_paragraphs and self.spoken.block != self.spoken.book and node.children:
                self._span_whole(node)

    def _span_whole(self, block: nodes.Element) -> None:
        if not any(isinstance(n, scholar_language_span) and n[IS_FLUSH] for n in block.children):
            is_upright = runs_right_to_left(self.spoken.book) and not self.spoken.is_base_reversed
            inside = list(block.children)
            block[:] = [language_span(inside, self.spoken.block, "ltr" if is_upright else "")]

    def paragraph(self, block: nodes.Element) -> None:
        if not (self._is_concerned(block) or self.spoken.is_turned):
            return
        units: list[bidi.Range] = []
        pieces: list[Piece[Any]] = []
        self._flatten(block, (), 0, pieces, units)
        if not self.spoken.is_base_reversed:
            keeps_left = isinstance(block, nodes.literal_block) or INDEX_LINE in block.attributes
            if self.spoken.is_reversed(deciding_text(pieces)) and not keeps_left:
                pieces = directed(pieces, (), is_whole=True, is_flush=_is_prose(block))
            else:
                pieces = _without_lone_citations(directed(pieces, units))
        self._rebuild(block, self.arranged(block, pieces))

    def _is_concerned(self, element: nodes.Element) -> bool:
        """Return whether an element has text that needs marking.

        On the way, mark the nodes in it that have paragraphs of their own, such as notes.
        """
        found = False
        child: Any
        for child in element.children.copy():
            if isinstance(child, nodes.Text):
                found = found or not (child.isascii() or self.concerns.search(child) is None)
            elif isinstance(child, scholar_markup):
                found = found or (REVERSED in child.attributes and _stand_in(child) == HEBREW)
            elif _is_transparent(child):
                found |= self._is_concerned(child) or self.needs_marking(child)
                found |= IS_STATED in child.attributes
            else:
                self.visit(child)
        return found

    def _flatten(
        self,
        element: nodes.Element,
        path: tuple[nodes.Element, ...],
        place: int,
        pieces: list[Piece[Any]],
        units: list[bidi.Range],
    ) -> int:
        child: Any
        for each in element.children:
            child = self.as_object(each) if is_moved(each) else each
            if _is_transparent(child):
                start, place = place, self._flatten(child, (*path, child), place, pieces, units)
                units.append((start, place))
                continue
            if isinstance(child, nodes.Text):
                piece: Piece[Any] = Piece(child.astext(), None, path, self.spoken.block)
                if (words := stated_words(path) if path else None) is not None:
                    piece = replace(piece, counts_as=direction_of(words))
            else:
                is_raw = isinstance(child, nodes.raw) and self.raw_format in child["format"].split()
                piece = Piece(_raw_stand_in(child) if is_raw else _stand_in(child), child, path)
            if any(isinstance(step, nodes.superscript | nodes.subscript) for step in path):
                piece = replace(piece, is_off_line=True)
            pieces += [piece] if piece.text else []
            place += len(piece.text)
        return place

    def _rebuild(self, block: nodes.Element, pieces: list[Piece[Any]]) -> None:
        used: set[nodes.Element] = set()

        def leaf(piece: Piece[Any]) -> list[nodes.Node]:
            node = piece.item
            if node is None:
                return self.text(piece.text, piece.path)
            if not is_reversed(piece.path):
                return [node]
            if REVERSED in node.attributes:
                return [marked_up(node[REVERSED], node.astext())]
            return [self.reversed_object(node)]

        def wrap(path: tuple[Any, ...], inside: list[nodes.Node]) -> list[nodes.Node]:
            if isinstance(step := path[-1], Span):
                direction = "rtl" if step.is_right_to_left else "ltr"
                words = stated_words(path)
                is_stated = words is not None and direction_of(words) == HEBREW
                language = words[LANGUAGE] if words is not None and is_stated else step.language
                span = language_span(inside, language, direction, is_flush=step.is_flush)
                if step.is_right_to_left and (is_stated or self.spoken.block != self.spoken.book):
                    self.span_made(span)
                return [span]
            if IS_STATED in step.attributes:
                is_upright = self.spoken.is_base_reversed and direction_of(step) == LATIN
                span = language_span(inside, step[LANGUAGE], "ltr" if is_upright else "")
                span[IS_STATED] = True
                self.span_made(span)
                return [span]
            element = step
            if step in used:  # a stretch begins or ends inside it
                element = step.copy()
                element["ids"], element["names"] = [], []
            used.add(step)
            element[:] = inside
            return [self.reversed_element(element) if is_reversed(path) else element]

        block[:] = fold(pieces, leaf, wrap)


def _overrides_script(words: nodes.Element | None) -> bool:
    """Return whether all of a role is in its language, as a Greek word among Latin ones is not."""
    return words is not None and not LATIN_LETTER.search(words.astext())


def _is_transparent(node: nodes.Node) -> bool:
    """Return whether a node only gives a shape or a link to a part of its paragraph."""
    is_inline = isinstance(node, nodes.Inline) and isinstance(node, nodes.TextElement)
    return is_inline and bool(node.children) and not isinstance(node, _NOT_TEXT)


def _is_prose(block: nodes.Element) -> bool:
    """Return whether a block is running text, and so is set flush right if it is Hebrew or the
    like.

    Headings, terms and tables of contents keep their alignment.
    """
    if isinstance(block, addnodes.compact_paragraph):
        return False
    node: Any = block
    while node is not None and "contents" not in node["classes"]:
        node = node.parent
    return node is None and isinstance(block, nodes.paragraph | nodes.line)


def _stand_in(node: nodes.Element) -> str:
    if isinstance(node, scholar_markup):
        found = bidi.classes(node.astext())
        return LATIN if "L" in found else HEBREW if "R" in found else _NEUTRAL
    return LATIN if isinstance(node, nodes.math | nodes.citation_reference) else _NEUTRAL


def _raw_stand_in(node: nodes.raw) -> str:
    markup = node.astext()
    if _LINE_BREAK.fullmatch(markup):
        return "\n"
    if tag := re.fullmatch(r"<(/?)\w[^>]*(?<!/)>", markup):
        return _END_TAG if tag[1] else _START_TAG
    return LATIN


def _without_lone_citations(pieces: list[Piece[Any]]) -> list[Piece[Any]]:
    """Remove each stretch that has only citations in it, for those have their own direction."""
    with_text = {span_of(piece.path) for piece in pieces if piece.item is None}
    return [
        piece
        if (span := span_of(piece.path)) is None or span in with_text
        else replace(piece, path=tuple(step for step in piece.path if step is not span))
        for piece in pieces
    ]
