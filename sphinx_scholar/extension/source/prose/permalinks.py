"""The ids by which a reader of the site can link to a paragraph or a note.

They are made of the author's own words, and not of a count or of what a style prints. So an edit
elsewhere leaves them as they are. An id has two halves, and `scholar-citing.js` still finds the
place by the first, which is made of its beginning, after an edit of its later words.
"""

from __future__ import annotations

import string
from collections import Counter
from typing import Any, NamedTuple
from zlib import crc32

from docutils import nodes
from sphinx.transforms import SphinxTransform

from sphinx_scholar.extension.source.displays.nodes import scholar_line
from sphinx_scholar.extension.source.placeholders import NUMBER, is_citation, is_copy_or_unprinted
from sphinx_scholar.text.patterns import lazy_pattern

#: The attribute of a paragraph with its id, and that of a document with its notes' by their marks.
PERMALINK = "scholar-permalink"
#: How many bytes of letters make a paragraph's beginning, or the words before a mark.
_FEW = 32
_IGNORED = (string.whitespace + string.punctuation + "\0").encode()
#: What a citation has in one syntax and not in another.
_MARKUP = lazy_pattern(r"\\[a-zA-Z]+|\xa0")
_NO_PROSE = ("scholar-title-page", "scholar-imprint", "scholar-byline", "scholar-affiliation")


class _MarkedNote(NamedTuple):
    mark: int
    #: The letters of the note or of the citation as typed, and of its paragraph before the mark.
    own: bytes
    before: bytes

    def halves(self) -> tuple[bytes, bytes]:
        """A short note, such as "See above", is told from others by the words before its mark."""
        context = self.before[-_FEW:] if len(self.own) < 2 * _FEW else b""
        return self.own[:_FEW], context + self.own


class FindPermalinks(SphinxTransform):
    default_priority = 712  # once the marks have numbers, and before quotation marks are curled

    def apply(self, **kwargs: Any) -> None:
        self._seed = crc32(self.env.docname.encode(errors="replace"))
        self._uses: dict[str, int] = {}
        self._notes: list[_MarkedNote] = []
        self._blocks(self.document, is_prose=True)
        halves = [each.halves() for each in self._notes]
        uses = Counter(halves)
        self.document[PERMALINK] = {
            note.mark: self._id("n", own[0], own[1] if uses[own] == 1 else note.before + note.own)
            for note, own in zip(self._notes, halves, strict=True)
        }

    def _blocks(self, parent: nodes.Element, *, is_prose: bool) -> None:
        for node in parent.children:
            if not isinstance(node, nodes.Element) or is_copy_or_unprinted(node):
                continue
            is_own = is_prose and not any(name in _NO_PROSE for name in node["classes"])
            if isinstance(node, nodes.TextElement):
                letters = self._letters(node, has_marks=True)
                if is_own and letters and _is_paragraph(node):
                    node[PERMALINK] = self._id("p", letters[:_FEW], letters)
            else:
                if isinstance(node, nodes.footnote) and NUMBER in node and not node["backrefs"]:
                    self._notes.append(_MarkedNote(-1 - node[NUMBER], self._letters(node), b""))
                is_apart = isinstance(node, nodes.footnote | nodes.table | nodes.field_list)
                self._blocks(node, is_prose=is_own and not is_apart)

    def _letters(
        self, parent: nodes.Element, before: bytes = b"", *, has_marks: bool = False
    ) -> bytes:
        """Add a node's letters to those `before` it. With `has_marks`, gather its notes."""
        for node in parent.children:
            if not isinstance(node, nodes.Element):
                before += _bare(str(node))
            elif is_citation(node):
                typed = _bare(_MARKUP.sub("", node["scholar-content"]))
                if has_marks:
                    self._notes.append(_MarkedNote(node[NUMBER], typed, before))
                else:
                    before += typed
            elif isinstance(node, nodes.footnote_reference):
                note = self.document.ids.get(node.get("refid", ""))
                if has_marks and isinstance(note, nodes.footnote):
                    self._notes.append(_MarkedNote(node[NUMBER], self._letters(note), before))
            elif not isinstance(node, nodes.label):
                before = self._letters(node, before, has_marks=has_marks)
        return before

    def _id(self, kind: str, start: bytes, whole: bytes) -> str:
        first, second = crc32(start, self._seed) & 0xFFFFFF, crc32(whole, self._seed) & 0xFFFFFF
        name = f"{kind}-{first:06x}-{second:06x}"
        self._uses[name] = uses = self._uses.get(name, 0) + 1
        return name if uses == 1 else f"{name}-{uses}"


def _bare(text: str) -> bytes:
    return text.encode(errors="replace").translate(None, _IGNORED)


def _is_paragraph(node: nodes.Element) -> bool:
    """Return whether a block is a paragraph, or the first line of a stanza."""
    if isinstance(node, scholar_line):
        return node["has_gap"] or not node["hangs"] or node.parent.next_node(scholar_line) is node
    is_first_line = isinstance(node, nodes.line) and node.parent[0] is node
    return is_first_line or isinstance(node, nodes.paragraph)
