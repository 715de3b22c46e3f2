"""The direction and the fonts of the author's text, in LaTeX."""

from __future__ import annotations

import re
import unicodedata
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.config import Config

from sphinx_scholar.extension.formats.directions import Marker
from sphinx_scholar.extension.formats.latex.glyphs.letters import (
    LEFT_TO_RIGHT,
    RIGHT_TO_LEFT,
    UNCOMMON,
    UNKNOWN_LETTER,
    Letter,
    Letters,
)
from sphinx_scholar.extension.formats.latex.glyphs.losses import LetterLog
from sphinx_scholar.extension.formats.latex.own_nodes import scholar_latex_index
from sphinx_scholar.extension.formats.latex.text import latex_alone
from sphinx_scholar.extension.formats.markup import marked_up, wrapped
from sphinx_scholar.extension.source.shapes import has_small_capitals
from sphinx_scholar.extension.sphinx_internals import footnotetext
from sphinx_scholar.text.languages import bidi
from sphinx_scholar.text.languages.scripts import SCRIPTS, WORD
from sphinx_scholar.text.languages.spans import Piece, is_reversed, with_islands
from sphinx_scholar.text.languages.tags import base_language, bcp47, patterns_for
from sphinx_scholar.text.patterns import lazy_pattern

_TITLE_PART = lazy_pattern(
    r"(?P<command>\\[A-Za-z]+|\\\\\[.*?\]|\\.|\$[^$]*\$|--+|``?|''?)"
    r"|[^\\{}$~%`'\s](?:(?!--)[^\\{}$~%`'])*(?<!\s)"
)
_LEFT_TO_RIGHT_MARK = "\u200e"


class LatexMarker(Marker):
    raw_format = "latex"
    concerns = UNCOMMON

    def __init__(self, config: Config, log: LetterLog) -> None:
        super().__init__(config.language)
        self.letters = Letters(config, lambda it: log.add(self.location, it))
        self.location: nodes.Node | None = None
        self._sorts_bytes = not config.latex_use_xindy
        self._title: nodes.Node | None = None
        #: The number of each word of the index that needs more than escaping, by its LaTeX.
        self._index_words: dict[str, int] = {}

    def mark(self, tree: nodes.document) -> None:
        # The writer takes the first title as plain text, for `latex_documents` has the real one.
        self._title = tree.next_node(lambda n: isinstance(n, nodes.title) and _heads_section(n))
        self.visit(tree)
        for markup, number in self._index_words.items():
            tree.insert(0, marked_up(f"\\scholarindexword{{{number}}}{{{markup}}}%\n"))

    def visit(self, node: nodes.Element) -> None:
        if isinstance(node, addnodes.index):
            self._index(node)
        elif isinstance(node, nodes.literal_block | nodes.doctest_block):
            self._literal_block(node)
        elif node is not self._title:
            super().visit(node)
            if isinstance(node, nodes.title):
                _keep_small_capitals(node)

    def arranged(self, block: nodes.Element, pieces: list[Piece[Any]]) -> list[Piece[Any]]:
        self.location = block
        return with_islands(pieces)

    def text(self, text: str, path: tuple[Any, ...]) -> list[nodes.Node]:
        is_small = any(has_small_capitals(step) for step in path)
        self.letters.spoken = self.language_around(path)
        parts = self.letters.parts(text, is_reversed=is_reversed(path), in_small_capitals=is_small)
        return [nodes.Text(part) if own is None else marked_up(own, part) for part, own in parts]

    def state_language(self, node: nodes.Element, outer: str) -> None:
        """Select the language at the start, and the outer one again at the end."""
        if isinstance(node, nodes.footnote | footnotetext):  # TeX forgets it at the note's end
            if first := node.next_node(nodes.paragraph):
                first.insert(0, marked_up(self._selection(self.spoken.block)))
            return
        if isinstance(node, nodes.document | addnodes.start_of_file):
            own, after = (
                rf"\scholarpagelanguage{{{bcp47(n)}}}" for n in (self.spoken.block, outer)
            )
            section = next((each for each in node if isinstance(each, nodes.section)), None)
            (section or node).insert(1 if section else 0, marked_up(f"{own}%\n"))
            node.append(marked_up(f"{own}{after}%\n"))
        if node.children:
            node.insert(0, marked_up(self._selection(self.spoken.block)))
            node += marked_up(self._selection(outer))

    def _selection(self, language: str) -> str:
        if bcp47(language) == bcp47(self.spoken.book):
            return "\\scholarselectbooklanguage{}"
        return rf"\scholarselectlanguage{{{patterns_for(language)}}}{{{base_language(language)}}}"

    def needs_marking(self, element: nodes.Element) -> bool:
        return has_small_capitals(element) and not element.astext().isascii()

    def reversed_object(self, node: nodes.Element) -> nodes.Node:
        if isinstance(node, nodes.Invisible | nodes.raw):
            return node
        return wrapped(LEFT_TO_RIGHT[0], [node], LEFT_TO_RIGHT[1])

    def reversed_element(self, element: nodes.Element) -> nodes.Node:
        if not isinstance(element, nodes.reference):
            return element
        # XeTeX would put a link's end before its start.
        element[:] = [wrapped(RIGHT_TO_LEFT[0], list(element.children), RIGHT_TO_LEFT[1])]
        return self.reversed_object(element)

    def _literal_block(self, block: nodes.Element) -> None:
        """Have a code block set as a parsed literal if its letters need other fonts or directions.

        A verbatim block has one font and one direction. Sphinx sets a block that has no source text
        as a parsed literal, which takes macros but no caption.
        """
        self.location, text = block, block.astext()
        if not UNCOMMON.search(text):
            return
        at_hand = {"greek", "cyrillic"} if self.letters.is_unicode else {"greek"}
        scripts = {match.lastgroup or "" for match in WORD.finditer(text)} - at_hand
        needs_macros = any(not SCRIPTS[name].writes(self.spoken.block) for name in scripts)
        has_caption = block.parent.get("literal_block")
        if block.rawsource == text and (has_caption or not needs_macros):
            for character in UNCOMMON.findall(text):
                is_lost = bidi.classes(character) == "R" and needs_macros
                is_lost |= character == UNKNOWN_LETTER
                self.letters.note(Letter(character, "" if is_lost else rf"\texttt{{{character}}}"))
            return
        block.rawsource = ""
        for line in list(block.findall(nodes.Text)):  # no stretch runs on into the next line
            line.parent.replace(line, nodes.Text(line.replace("\n", f"{_LEFT_TO_RIGHT_MARK}\n")))
        self.paragraph(block)

    def _index(self, node: addnodes.index) -> None:
        """Replace the words of an index entry that need macros by stand-ins.

        An entry is a string that Sphinx escapes, so the macros can go in only once it has done
        that.
        """
        self.location = node
        words: dict[str, tuple[str, str]] = {}

        def stand_in(match: re.Match[str]) -> str:
            word = match[0]
            if word.isascii():
                return word
            markup = latex_alone(word, self.letters)
            key = _sort_key(word, in_bytes=self._sorts_bytes)
            if markup == word and key[0] == word[0]:
                return word
            number = self._index_words.setdefault(markup, len(self._index_words))
            # With the space, which TeX would add anyway where the entry stands in a note.
            words[f"scholar{number}word"] = (key, rf"\scholarindexed {{{number}}}")
            return f"scholar{number}word"

        entries = [
            (kind, re.sub(r"[^;\s](?:[^;]*[^;\s])?", stand_in, text), *rest)
            for kind, text, *rest in node["entries"]
        ]
        if words:
            new = scholar_latex_index(entries=entries, words=words, inline=node.get("inline", True))
            node.parent.replace(node, new)


def _keep_small_capitals(title: nodes.title) -> None:
    """Write a heading's small capitals as a macro. Sphinx drops the classes of words there."""
    words: Any
    for words in list(title.findall(has_small_capitals)):
        words.parent.replace(words, wrapped(r"\scholarsmallcaps{", list(words.children), "}"))


def _heads_section(title: nodes.Node) -> bool:
    return isinstance(title.parent, nodes.section)


def _sort_key(word: str, *, in_bytes: bool) -> str:
    """Return a key by which the index program can sort a word.

    makeindex heads a group with the first byte of its words, and half a letter stops TeX.
    """
    word = unicodedata.normalize("NFD", word) if in_bytes else word
    key = " ".join(re.sub(r"[^\w\s,.-]|_", "", word).split())
    return f"*{key}" if not key or (in_bytes and not key[0].isascii()) else key


def mark_titles(config: Config, log: LetterLog) -> None:
    """Mark the scripts in the title and the author of `latex_documents`.

    Those are LaTeX already, so only the text between their commands is changed.
    """
    letters = Letters(config, lambda it: log.add("conf.py", it))

    def marked(match: re.Match[str]) -> str:
        if match["command"] or not UNCOMMON.search(text := match[0]):
            return match[0]
        return latex_alone(text, letters)

    config.latex_documents = [
        (*each[:2], *(_TITLE_PART.sub(marked, field) for field in each[2:4]), *each[4:])
        for each in config.latex_documents
    ]
