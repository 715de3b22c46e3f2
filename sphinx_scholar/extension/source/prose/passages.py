"""The transform that marks the biblical references in a document's text, and changes no word."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count, groupby
from typing import Any

from docutils import nodes
from docutils.utils import get_source_line
from sphinx import addnodes
from sphinx.transforms import SphinxTransform

from sphinx_scholar.engine.surroundings import Surroundings
from sphinx_scholar.extension.source.placeholders import (
    AS_TYPED,
    DOCUMENT,
    NUMBER,
    PASSAGE_MARK,
    block_around,
    is_citation,
    is_copy_or_unprinted,
    new_citation,
)
from sphinx_scholar.extension.source.prose.numbering import COUNT, lines_down
from sphinx_scholar.passages.finding import Found, find_references
from sphinx_scholar.passages.usage import usage_of

#: The attribute of such a mark that holds what was found.
FOUND = "scholar-found"
_NOT_PROSE = (nodes.FixedTextElement, nodes.literal, nodes.math, nodes.problematic, nodes.label)
#: Sphinx may make the text of these anew, so their marks stand before them.
_LINKS = (nodes.reference, addnodes.pending_xref)


class FindPassages(SphinxTransform):
    default_priority = 860  # when the citations have seen their surroundings, and before recording

    def apply(self, **kwargs: Any) -> None:
        if self.config.scholar_find_passages:
            self.usage = usage_of(self.config.language)
            self.numbers = count(self.document[COUNT])
            self.searched: dict[int, int] = {}
            self.visit(self.document)

    def visit(self, parent: nodes.Element) -> None:
        children: list[nodes.Node] = []
        # Markdown has a node for each line.
        for is_text, group in groupby(parent.children, lambda node: isinstance(node, nodes.Text)):
            some: list[Any] = list(group)
            if is_text:
                children += list(self.divided("".join(some), some[0])) or some
                continue
            for node in some:
                if isinstance(node, _LINKS) and _is_prose(node):
                    words = "".join(_prose(node))
                    children += [
                        self.mark(each, node) for each in find_references(words, self.usage)
                    ]
                elif _is_prose(node):
                    self.visit(node)
                children.append(node)
        if any(node.parent is None for node in children):
            parent[:] = children

    def divided(self, text: str, first: nodes.Node) -> Iterator[nodes.Node]:
        """Yield a text in pieces, with a mark before each reference.

        Yield nothing if there is none.
        """
        done, found = 0, None
        for found in find_references(text, self.usage):
            if done < found.start:
                yield nodes.Text(text[done : found.start])
            yield self.mark(found, first)
            done = found.start
        if found:
            yield nodes.Text(text[done:])

    def mark(self, found: Found, near: nodes.Node) -> nodes.inline:
        node = new_citation(PASSAGE_MARK, "")
        node[DOCUMENT], node[NUMBER] = self.env.docname, next(self.numbers)
        node[FOUND], node["scholar-surroundings"] = found, Surroundings()
        if found.doubt:
            block = block_around(near)
            node.source, line = get_source_line(block)
            node.line = (line or 0) + lines_down(block, found.typed, self.searched)
        return node


def _is_prose(node: nodes.Element) -> bool:
    is_other = isinstance(node, _NOT_PROSE) or is_citation(node) or AS_TYPED in node.attributes
    return not (is_other or is_copy_or_unprinted(node))


def _prose(node: nodes.Node) -> Iterator[str]:
    if isinstance(node, nodes.Text):
        yield str(node)
    elif isinstance(node, nodes.Element) and _is_prose(node):
        for child in node.children:
            yield from _prose(child)
