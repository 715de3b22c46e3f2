"""The transform that numbers a document's citations and all else that may get a result."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.transforms import SphinxTransform

from sphinx_scholar.extension.source.placeholders import (
    DOCUMENT,
    LANGUAGE,
    NUMBER,
    PASSAGE_MARK,
    block_around,
    hides_address,
    is_citation,
    scholar_list,
    scholar_notes,
)
from sphinx_scholar.extension.source.prose.surroundings import take_surroundings

_NUMBERED = (scholar_list, scholar_notes, nodes.footnote, nodes.footnote_reference)
#: The attribute of a document that says how many numbers are taken.
COUNT = "scholar-count"


class NumberPlaceholders(SphinxTransform):
    default_priority = 710  # after substitutions and footnotes; before contents and smart quotes

    def apply(self, **kwargs: Any) -> None:
        numbered = list(filter(_is_numbered, self.document.findall(nodes.Element)))
        self.document[COUNT] = len(numbered)
        docname = self.env.docname
        searched: dict[int, int] = {}
        roles: dict[int, tuple[nodes.Element, list[nodes.inline]]] = {}
        node: Any
        for number, node in enumerate(numbered):
            node[DOCUMENT], node[NUMBER] = docname, number
            if is_citation(node):
                block = block_around(node)
                roles.setdefault(id(block), (block, []))[1].append(node)
                opening = "<" if node["scholar-command"] == PASSAGE_MARK else "`"
                if node.line and node.rawsource:
                    typed = opening + node["scholar-content"]
                    node.line += lines_down(block, typed, searched)
        for block, own in roles.values():
            take_surroundings(block, own, self.document.get(LANGUAGE, self.config.language))
            _keep_index_entry(block)


def _is_numbered(node: nodes.Node) -> bool:
    return is_citation(node) or isinstance(node, _NUMBERED) or hides_address(node)


def _keep_index_entry(block: nodes.Element) -> None:
    """Give a stand-in index entry to a term that is only a citation, or Sphinx would drop it."""
    if isinstance(block, nodes.term):
        for index in block.findall(addnodes.index):
            index["entries"] = [(e[0], e[1].strip() or e[2], *e[2:]) for e in index["entries"]]


def lines_down(block: nodes.Element, typed: str, searched: dict[int, int]) -> int:
    """Return how many lines below the start of its paragraph a piece of source stands.

    `searched` keeps how far each paragraph has been read, so that a repeated piece is found anew.
    """
    place = block.rawsource.find(typed.partition("\n")[0], searched.get(id(block), 0))
    if place < 0:
        return 0
    searched[id(block)] = place + 1
    return block.rawsource.count("\n", 0, place)
