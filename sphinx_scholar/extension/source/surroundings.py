"""What stands around a role: the space, the punctuation, and the words that lead up to it."""

from __future__ import annotations

import re

from docutils import nodes, utils

from sphinx_scholar.extension.source.placeholders import block_around, is_citation
from sphinx_scholar.extension.source.records import EARLIER_ROLE, Surroundings

_PUNCTUATION = re.compile(r"(?!\.\.)[.,;:!?]+(?!\w)")
# A short word before a dot is taken for an abbreviation, such as "cf." or "vgl.".
_SENTENCE_END = re.compile(r"(?:[?!]|(?:[^\W\d]{5}|[\d)\]”’\"»«“])\.)[)\]”’\"»«“]*\s*$")
#: Words that end otherwise, as in a colon or another role, lead on to the citation.
_WHOLE_STATEMENT = re.compile(rf"[^,;:(\[–—{EARLIER_ROLE}]$")
_LEAD_LENGTH = 60


def take_surroundings(node: nodes.inline) -> None:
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
    words = "".join(each.astext() for each in parent.children[max(0, place - 3) : place])
    block = block_around(node)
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
    # Smart quotes must see a word here. Recording takes it out again.
    node += nodes.Text(f"{space}words{punctuation}")


def _note_around(node: nodes.Element) -> nodes.footnote | None:
    while node.parent is not None and not isinstance(node, nodes.footnote):
        node = node.parent
    return node if isinstance(node, nodes.footnote) else None


def _text(block: nodes.Element, until: nodes.Node | None = None) -> str:
    pieces = []
    for node in block.findall():
        if node is until:
            break
        if isinstance(node, nodes.Text) and not is_citation(node.parent):
            pieces.append(node.astext())
        elif is_citation(node):
            around = node.get("scholar-surroundings")
            pieces.append(EARLIER_ROLE + (around.punctuation if around else ""))
    return "".join(pieces)
