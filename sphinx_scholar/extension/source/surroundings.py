"""What stands around a role: the space, the punctuation, and the words that lead up to it."""

from __future__ import annotations

import re

from docutils import nodes, utils

from sphinx_scholar.extension.source.placeholders import (
    PASSAGE_MARK,
    block_around,
    is_citation,
    is_passage,
)
from sphinx_scholar.extension.source.records import EARLIER_ROLE, Surroundings
from sphinx_scholar.passages.finding import begins_sentence
from sphinx_scholar.passages.usage import usage_of

_PUNCTUATION = re.compile(r"(?!\.\.)[.,;:!?]+(?!\w)")
# A short word before a dot is taken for an abbreviation, such as "cf." or "vgl.".
_SENTENCE_END = re.compile(r"(?:[?!]|(?:[^\W\d]{5}|[\d)\]”’\"»«“])\.)[)\]”’\"»«“]*\s*$")
#: Words that end otherwise, as in a colon or another role, lead on to the citation.
_WHOLE_STATEMENT = re.compile(rf"[^,;:(\[–—{EARLIER_ROLE}]$")
_LEAD_LENGTH = 60


def take_surroundings(node: nodes.inline, language: str) -> None:
    """Move the space before the role and the punctuation after it into the placeholder."""
    parent = node.parent
    place = parent.index(node)
    if "scholar-surroundings" in node:  # a mark before words, which keep their own
        return
    space = punctuation = ""
    if place and isinstance(before := parent[place - 1], nodes.Text):
        kept = str(before).rstrip(" \n\x00")
        space = " " * bool(utils.unescape(str(before)[len(kept) :]))
        parent[place - 1] = nodes.Text(kept)
    if place + 1 < len(parent) and isinstance(after := parent[place + 1], nodes.Text):
        marks = _PUNCTUATION.match(after)
        punctuation = marks[0] if marks else ""
        rest = str(after)[len(punctuation) :]
        parent[place + 1 : place + 2] = [nodes.Text(rest)] if rest else []
    block = block_around(node)
    if is_passage(node):  # to the citations beside it, it is words like any other
        earlier, later = (_words_beside(node, block, step) for step in (-1, 1))
        starts = begins_sentence(earlier + space, punctuation + later, usage_of(language))
        starts &= isinstance(block, nodes.paragraph)
        node["scholar-surroundings"] = Surroundings(space, punctuation, starts)
        shown = node["scholar-command"] != PASSAGE_MARK
        node += nodes.Text(f"{space}{node['scholar-content']}" * shown + punctuation)
        return
    words = "".join([each.astext() for each in parent.children[max(0, place - 3) : place]])
    lead, is_whole_note, ends_sentence = None, False, False
    if note := _note_around(block):
        lead = " ".join(_text(block, until=node).split())[-_LEAD_LENGTH:]
        is_whole_note = note.children[1:] == [block] and _text(block).strip() == EARLIER_ROLE
        is_last = not any(each.astext().strip() for each in parent.children[place + 1 :])
        has_stop = punctuation in (".", "?", "!") or (is_last and not punctuation)
        ends_sentence = has_stop and parent is block and bool(_WHOLE_STATEMENT.search(lead))
    node["scholar-surroundings"] = Surroundings(
        space=space,
        punctuation=punctuation,
        starts_sentence=not words or bool(_SENTENCE_END.search(words[-12:])),
        lead=lead,
        is_whole_note=is_whole_note,
        ends_sentence=ends_sentence,
    )
    if not (isinstance(parent, nodes.paragraph) and parent.children[-1] is node):
        # The smart quotes after it must see a word here. Recording takes it out again.
        node += nodes.Text(f"{space}words{punctuation}")


def _words_beside(node: nodes.Element, block: nodes.Element, step: int) -> str:
    """Some of the block's text after the node, or with a step of -1 before it, without marks."""
    found: list[str] = []
    while node is not block:
        siblings, place = node.parent.children, node.parent.index(node) + step
        while 0 <= place < len(siblings) and len("".join(found)) < _LEAD_LENGTH:
            if not isinstance(siblings[place], nodes.footnote_reference):
                found.append(siblings[place].astext())
            place += step
        node = node.parent
    return "".join(found[::step])[::step][:_LEAD_LENGTH][::step]


def _note_around(node: nodes.Element) -> nodes.footnote | None:
    while node.parent is not None and not isinstance(node, nodes.footnote):
        node = node.parent
    return node if isinstance(node, nodes.footnote) else None


def _cites(node: nodes.Node) -> bool:
    return is_citation(node) and not is_passage(node)


def _text(block: nodes.Element, until: nodes.Node | None = None) -> str:
    pieces = []
    for node in block.findall():
        if node is until:
            break
        if isinstance(node, nodes.Text) and not _cites(node.parent):
            pieces.append(node.astext())
        elif isinstance(node, nodes.Element) and _cites(node):
            around = node.get("scholar-surroundings")
            pieces.append(EARLIER_ROLE + (around.punctuation if around else ""))
    return "".join(pieces)
