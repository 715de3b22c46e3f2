"""Two transforms that keep docutils from misreading an author's prose."""

from __future__ import annotations

from typing import Any

from docutils import nodes, utils
from docutils.utils.smartquotes import smartchars
from sphinx.transforms import SphinxTransform
from sphinx.util.nodes import is_smartquotable

from sphinx_scholar.extension.source.placeholders import HAS_LANGUAGES, LANGUAGE, is_citation
from sphinx_scholar.extension.source.prose.blocks import change_signs, text_blocks
from sphinx_scholar.extension.sphinx_internals import has_smart_quotes
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.tex.reader import numeral

_NO_TEXT = (nodes.label, nodes.system_message)
_SINGLE = lazy_pattern(r"(?P<opens>(?<![\w.,;:!?\x00])')|(?P<after_letter>(?<=\w)')|'")
#: What the markup that an elided word runs into may begin with.
_WORD_START = lazy_pattern(r'\w|["«]\s?\w')


class KeepApostrophes(SphinxTransform):
    """Keeps the apostrophes in `l'*Odyssée*`, `po' ` and `Marx' ` from becoming quotation marks.

    Docutils takes each for a closing one, since it sees no letter after it. That shows in every
    language but English.
    """

    default_priority = 749  # directly before smart quotes

    def apply(self, **kwargs: Any) -> None:
        document, language = self.document, self.config.language
        has_others = document.get(LANGUAGE) or document.get(HAS_LANGUAGES)
        if (has_others or not language.startswith("en")) and has_smart_quotes(document):
            keep_apostrophes(document, language)


def keep_apostrophes(document: nodes.document, usual: str) -> None:
    """Mark them in each block whose language is not English. `usual` is that of most blocks."""
    for block in text_blocks(document):
        if "'" in block.astext():
            names = utils.normalize_language_tag(block.get_language_code(usual))
            known = [name for name in names if name in smartchars.quotes]
            if known and "en" not in names:
                _mark_apostrophes(block, smartchars.quotes[known[0]][0])


def _mark_apostrophes(block: nodes.Element, opening_quote: str) -> None:
    """Curl each `'` after a letter as an apostrophe, unless it ends a word in an open quotation."""
    leaves = [
        node
        for node in block.findall()
        if isinstance(node, nodes.Text) or (is_citation(node) and not node.children)
    ]
    pieces = [_as_seen(leaf) for leaf in leaves]
    text, is_open, changes = "".join(pieces), False, {}
    for found in _SINGLE.finditer(text):
        is_elision = bool(found["after_letter"] and _WORD_START.match(text, found.end()))
        if is_elision or (found["after_letter"] and not is_open):
            changes[found.start()] = "’"
            if is_elision and text[found.end()] == '"':  # docutils would take it for a closing one
                changes[found.end()] = opening_quote
        else:
            is_open = bool(found["opens"])
    change_signs(leaves, pieces, changes)


def _as_seen(leaf: nodes.Node) -> str:
    """Return a node's text for finding apostrophes. Code and placeholders count as a word."""
    if isinstance(leaf, nodes.Text) and is_smartquotable(leaf):
        return str(leaf)
    return "word"


class KeepNumbersInNotes(SphinxTransform):
    """Turns a note that starts with "12. März" or "A. Smith" from a list of one item back into
    text.

    As a list, its number would stand apart or be lost.
    """

    default_priority = 705  # before the citations see their surroundings

    def apply(self, **kwargs: Any) -> None:
        for note in list(self.document.findall(nodes.footnote)):
            blocks = (child for child in note.children if not isinstance(child, _NO_TEXT))
            if first := next(blocks, None):
                _as_text(first)


def _as_text(block: nodes.Node) -> None:
    if not (isinstance(block, nodes.enumerated_list) and len(block) == 1):
        return
    item: Any = block[0]
    if item.children:
        _as_text(item[0])  # "12. 3. 1450" is a list in a list
    number = _number(block)
    if item.children and isinstance(item[0], nodes.paragraph):
        item[0].insert(0, nodes.Text(f"{number} "))
    else:
        item.insert(0, nodes.paragraph(number, number))
    block.parent.replace(block, [each for each in item.children if not isinstance(each, _NO_TEXT)])


def _number(block: nodes.enumerated_list) -> str:
    start, kind = int(block.get("start", 1)), block.get("enumtype", "arabic")
    first = "a" if kind.endswith("alpha") else "i" if kind.endswith("roman") else "1"
    number = numeral(start, first.upper() if kind.startswith("upper") else first)
    return f"{block.get('prefix', '')}{number}{block.get('suffix', '.')}"
