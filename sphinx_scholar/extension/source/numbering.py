"""The transform that numbers a document's citations and reads what stands around each."""

from __future__ import annotations

import re
from typing import Any

from docutils import nodes, utils
from sphinx.transforms import SphinxTransform

from sphinx_scholar.extension.source.placeholders import (
    DOCUMENT,
    NUMBER,
    block_around,
    is_citation,
    scholar_list,
    scholar_notes,
)

_NUMBERED = (scholar_list, scholar_notes, nodes.footnote, nodes.footnote_reference)
_PUNCTUATION = re.compile(r"(?!\.\.)[.,;:!?]+(?!\w)")
# A short word before a dot is taken for an abbreviation, such as "cf." or "vgl.".
_SENTENCE_END = re.compile(r"(?:[?!]|(?:[^\W\d]{5}|[\d)\]”’\"»«“])\.)[)\]”’\"»«“]*\s*$")


class NumberPlaceholders(SphinxTransform):
    default_priority = 710  # after substitutions and footnotes; before contents and smart quotes

    def apply(self, **kwargs: Any) -> None:
        found = self.document.findall(lambda n: is_citation(n) or isinstance(n, _NUMBERED))
        docname = self.env.docname
        searched: dict[int, int] = {}
        node: Any
        for number, node in enumerate(list(found)):
            node[DOCUMENT], node[NUMBER] = docname, number
            if is_citation(node):
                _find_line(node, searched)
                _take_surroundings(node)


def _find_line(node: nodes.inline, searched: dict[int, int]) -> None:
    """A role is told only the line at which its paragraph starts."""
    block = block_around(node)
    start = "`" + node["scholar-content"].partition("\n")[0]
    place = block.rawsource.find(start, searched.get(id(block), 0))
    if place >= 0 and node.line:
        searched[id(block)] = place + 1
        node.line += block.rawsource.count("\n", 0, place)


def _take_surroundings(node: nodes.inline) -> None:
    """Move the space before the role and the punctuation after it into the placeholder."""
    parent = node.parent
    place = parent.index(node)
    space = punctuation = ""
    if place and isinstance(before := parent[place - 1], nodes.Text):
        kept = str(before).rstrip(" \n\x00")
        space = " " * bool(utils.unescape(str(before)[len(kept) :]))
        parent[place - 1] = nodes.Text(kept)
    if place + 1 < len(parent) and isinstance(after := parent[place + 1], nodes.Text):
        marks = _PUNCTUATION.match(after)
        punctuation = marks[0] if marks else ""
        parent[place + 1] = nodes.Text(str(after)[len(punctuation) :])
    lead = "".join(each.astext() for each in parent.children[max(0, place - 3) : place])
    node["scholar-space"], node["scholar-punctuation"] = space, punctuation
    node["scholar-starts"] = not lead or bool(_SENTENCE_END.search(lead[-12:]))
    # Smart quotes must see a word here. Recording takes it out again.
    node += nodes.Text(f"{space}words{punctuation}")
