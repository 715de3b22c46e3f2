"""The transform that marks the references in a document's text, and changes no word."""

from __future__ import annotations

from bisect import bisect_right
from itertools import count
from typing import Any, NamedTuple

from docutils import nodes
from docutils.utils import get_source_line
from sphinx import addnodes
from sphinx.transforms import SphinxTransform

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.engine.surroundings import Surroundings
from sphinx_scholar.extension.source.domain import domain_of
from sphinx_scholar.extension.source.placeholders import (
    AS_TYPED,
    DOCUMENT,
    LANGUAGE,
    NUMBER,
    PASSAGE_MARK,
    is_citation,
    is_copy_or_unprinted,
    new_citation,
)
from sphinx_scholar.extension.source.prose.numbering import COUNT, lines_down
from sphinx_scholar.extension.source.records import Message, leave_message
from sphinx_scholar.passages.found import Found, Stretch
from sphinx_scholar.passages.search import BARRIER

#: The attribute of such a mark that holds what was found.
FOUND = "scholar-found"
_NOT_PROSE = (nodes.FixedTextElement, nodes.literal, nodes.math, nodes.problematic, nodes.label)
#: Sphinx may make the text of these anew, so their marks stand before them.
_LINKS = (nodes.reference, addnodes.pending_xref)
#: reStructuredText's space that does not print, by which markup stands inside a word.
_NO_SPACE = "\x00 "


class _Leaf(NamedTuple):
    """A text, or the link that holds it, and where it would start in the text of its block."""

    node: nodes.Node
    start: int


class _BlockText:
    """The text of a paragraph or the like as a reader has it, across italics and links."""

    def __init__(self, block: nodes.Element) -> None:
        self.text = ""
        self.italics: list[Stretch] = []
        #: The blocks inside it, which have texts of their own.
        self.inner: list[nodes.Element] = []
        self._leaves: list[_Leaf] = []
        self._starts: list[int] = []
        self._read(block, None)

    def _read(self, parent: nodes.Element, link: nodes.Element | None) -> None:
        for node in parent.children:
            start = len(self.text)
            if not isinstance(node, nodes.Element):
                words = str(node).removeprefix(_NO_SPACE)
                self._leaves.append(_Leaf(link or node, start - len(str(node)) + len(words)))
                self._starts.append(start)
                self.text += words.removesuffix(_NO_SPACE)
            elif not isinstance(node, nodes.Inline):
                self.inner += [node] if _is_prose(node) else []
            elif not _is_prose(node) or _is_raised_number(node):
                self.text += BARRIER
            else:
                self._read(node, link or (node if isinstance(node, _LINKS) else None))
                if isinstance(node, nodes.emphasis | nodes.title_reference):
                    self.italics.append(Stretch(start, len(self.text)))

    def leaf_at(self, place: int) -> _Leaf:
        return self._leaves[bisect_right(self._starts, place) - 1]


class FindPassages(SphinxTransform):
    default_priority = 860  # when the citations have seen their surroundings, and before recording

    def apply(self, **kwargs: Any) -> None:
        if finder := domain_of(self.env).finder:
            self.finder = finder.in_language(self.document.get(LANGUAGE, ""))
            self.numbers = count(self.document[COUNT])
            self.searched: dict[int, int] = {}
            self.visit(self.document)

    def visit(self, block: nodes.Element) -> None:
        own = _BlockText(block)
        marks: dict[int, tuple[nodes.Node, list[tuple[int, nodes.Node]]]] = {}
        for found in self.finder.references(own.text, own.italics) if own.text else ():
            if found.doubt:
                self.tell(found, block)
            else:
                node, start = own.leaf_at(found.start)
                _, in_node = marks.setdefault(id(node), (node, []))
                in_node.append((found.start - start, self.mark(found)))
        parents: dict[int, nodes.Element] = {id(n.parent): n.parent for n, _ in marks.values()}
        for parent in parents.values():
            parent[:] = [
                each
                for child in parent.children
                for each in (_with_marks(*marks[id(child)]) if id(child) in marks else [child])
            ]
        for inner in own.inner:
            self.visit(inner)

    def mark(self, found: Found) -> nodes.inline:
        node = new_citation(PASSAGE_MARK, "")
        node[DOCUMENT], node[NUMBER] = self.env.docname, next(self.numbers)
        node[FOUND], node["scholar-surroundings"] = found, Surroundings()
        return node

    def tell(self, found: Found, block: nodes.Element) -> None:
        """Give a notice, since what is in doubt may be no reference and must not fail the build."""
        source, line = get_source_line(block)
        # Markup may stand between the name and the numbers.
        typed = found.typed if found.typed in block.rawsource else found.typed.split()[-1]
        line = (line or 0) + lines_down(block, typed, self.searched)
        message = Message(Topic.PASSAGE, found.message, True, found.is_passed_over)
        leave_message(self.document, str(source or self.document["source"]), line, message)


def _with_marks(node: nodes.Node, marks: list[tuple[int, nodes.Node]]) -> list[nodes.Node]:
    """Return a text in pieces with the marks between them, or a link with the marks before it."""
    if not isinstance(node, nodes.Text):
        return [*(mark for _, mark in marks), node]
    pieces: list[nodes.Node] = []
    text, done = str(node), 0
    for place, mark in marks:
        pieces += [nodes.Text(text[done:place]), mark] if done < place else [mark]
        done = place
    return [*pieces, nodes.Text(text[done:])]


def _is_prose(node: nodes.Element) -> bool:
    is_other = isinstance(node, _NOT_PROSE) or is_citation(node) or AS_TYPED in node.attributes
    return not (is_other or is_copy_or_unprinted(node))


def _is_raised_number(node: nodes.Element) -> bool:
    is_raised = isinstance(node, nodes.superscript) and not node.astext().isalpha()
    return is_raised or isinstance(node, nodes.footnote_reference | nodes.citation_reference)
