"""The builder of `sphinx-scholar count`, which writes nothing and measures what would print."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Set
from dataclasses import dataclass
from typing import NamedTuple

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.builders.dummy import DummyBuilder

from sphinx_scholar.extension.book.build import build_of
from sphinx_scholar.extension.sphinx_internals import toctrees
from sphinx_scholar.text.patterns import lazy_pattern

#: Chinese and Japanese have no spaces, so each of their signs counts as a word, as it does in Word.
_SIGNS = "\u3040-\u30ff\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff"
_WORD = lazy_pattern(f"[{_SIGNS}]|[^\\s—{_SIGNS}]+")
#: As `plain/displays.py` writes it before a line of verse.
_LINE_NUMBER = lazy_pattern("[0-9]+\u00a0\u00a0")
_UNPRINTED = (
    nodes.Invisible, nodes.raw, nodes.system_message, nodes.footnote_reference, nodes.label,
    nodes.image, nodes.meta, addnodes.compact_paragraph,
)  # fmt: skip
#: The classes of what is not the author's text.
_APPARATUS = frozenset(
    """scholar-list scholar-title-page scholar-half-title scholar-imprint scholar-dedication
    toctree-wrapper contents""".split()
)


@dataclass(frozen=True)
class Length:
    words: int = 0
    characters: int = 0
    characters_without_spaces: int = 0

    def __add__(self, other: Length) -> Length:
        return Length(*map(sum, zip(vars(self).values(), vars(other).values(), strict=True)))


def length_of(paragraph: str) -> Length:
    """Measure a paragraph. A dash by itself is no word, and an accent is no character."""
    text = " ".join(unicodedata.normalize("NFC", paragraph).split())
    words = sum(any(map(str.isalnum, word)) for word in _WORD.findall(text))
    characters = sum(unicodedata.category(char) not in ("Mn", "Cf") for char in text)
    return Length(words, characters, characters - text.count(" "))


class ChapterLength(NamedTuple):
    #: That of its first document.
    name: str
    title: str
    text: Length
    notes: Length


class CountingBuilder(DummyBuilder):
    name = "count"

    def init(self) -> None:
        self._documents: dict[str, ChapterLength] = {}

    def get_outdated_docs(self) -> Set[str]:  # type: ignore[override]
        return self.env.found_docs

    def write_doc(self, docname: str, doctree: nodes.document) -> None:
        lengths = {False: Length(), True: Length()}
        for paragraph, is_note in _paragraphs(doctree, is_note=False):
            lengths[is_note] += length_of(paragraph)
        heading = doctree.next_node(nodes.title)
        title = " ".join(_words(heading).split()) if heading else docname
        if lengths[True].words or any(_has_prose(each) for each in doctree.children):
            self._documents[docname] = ChapterLength(docname, title, lengths[False], lengths[True])
        else:
            self._documents[docname] = ChapterLength(docname, title, Length(), Length())

    def chapters(self) -> list[ChapterLength]:
        """Return each chapter that has text, in reading order. Call it after the build."""
        in_book, waiting = set(), [self.config.root_doc]
        while waiting:
            in_book.add(name := waiting.pop())
            waiting += set(toctrees(self.env).get(name, ())) - in_book
        found: dict[str, ChapterLength] = {}
        for name, navigation in build_of(self.env).results("").navigation.items():
            if name in in_book and (own := self._documents.get(name)):
                so_far = found.setdefault(navigation.opening, own)
                if so_far is not own:
                    text, notes = so_far.text + own.text, so_far.notes + own.notes
                    found[navigation.opening] = so_far._replace(text=text, notes=notes)
        return [each for each in found.values() if each.text.words or each.notes.words]


def measure(app: Sphinx) -> list[ChapterLength]:
    """Run the builder, and return the length of each chapter."""
    app.build()
    assert isinstance(app.builder, CountingBuilder)
    return app.builder.chapters()


def _is_counted(node: nodes.Node) -> bool:
    if not isinstance(node, nodes.Element):
        return True
    return not isinstance(node, _UNPRINTED) and _APPARATUS.isdisjoint(node["classes"])


def _words(node: nodes.Node) -> str:
    if isinstance(node, nodes.Text):
        return "" if _LINE_NUMBER.fullmatch(node) else node.astext()
    return "".join(_words(each) for each in node.children if _is_counted(each))


def _paragraphs(parent: nodes.Node, *, is_note: bool) -> Iterator[tuple[str, bool]]:
    """Yield the text of each paragraph, heading or line, with whether it stands in a note."""
    for node in filter(_is_counted, parent.children):
        if isinstance(node, nodes.TextElement | nodes.Text):
            yield _words(node), is_note
        elif not _is_only_list(node):
            yield from _paragraphs(node, is_note=is_note or isinstance(node, nodes.footnote))


def _is_only_list(node: nodes.Node) -> bool:
    """Return whether a section is a bibliography or an index, whose heading then does not count."""
    if not isinstance(node, nodes.section) or _has_prose(node):
        return False
    return any("scholar-list" in each["classes"] for each in node.findall(nodes.container))


def _has_prose(node: nodes.Node) -> bool:
    """Return whether there is text in a node, apart from headings and lists."""
    if isinstance(node, nodes.title) or not _is_counted(node):
        return False
    if isinstance(node, nodes.TextElement | nodes.Text):
        return bool(_words(node).strip())
    return any(map(_has_prose, node.children))
