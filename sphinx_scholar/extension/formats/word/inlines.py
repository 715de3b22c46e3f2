"""The text inside a paragraph, with its notes, as Pandoc's elements."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from html import escape
from typing import TypeAlias

from docutils import nodes
from sphinx.builders import Builder

from sphinx_scholar.extension.book.results import target_of
from sphinx_scholar.extension.formats.word import elements as el
from sphinx_scholar.extension.formats.word.content import NOTE, PAGE_OF
from sphinx_scholar.extension.formats.word.elements import Element, element
from sphinx_scholar.extension.tree.nodes import DIRECTION, LANGUAGE

#: It stands before a note's mark that is no number, for `finishing.py` to make it one of Word's.
SYMBOL_TAG = "scholarSymbol"
_SHAPES: dict[type[nodes.Element], str] = {
    nodes.strong: "Strong",
    nodes.superscript: "Superscript",
    nodes.subscript: "Subscript",
}
Writing: TypeAlias = Callable[[nodes.Element], list[Element]]


class InlineWriter:
    def __init__(
        self, builder: Builder, tree: nodes.document, body: Writing, image: Writing
    ) -> None:
        """Start on a whole book. `body` gives the blocks of a note, and `image` a picture."""
        self.builder, self.body, self.image = builder, body, image
        self.language = builder.config.language.replace("_", "-")
        self.docname: str = tree["docname"]
        self.bookmarks = el.Bookmarks()
        #: The notes that have no mark yet, by their ids.
        self.notes = {note["ids"][0]: note for note in tree.findall(nodes.footnote) if note["ids"]}
        self._symbols = {n for n, note in self.notes.items() if not note[0].astext().isdigit()}
        #: While a note is being read, those whose first mark stands in it.
        self._inner_notes: list[str] | None = None

    def names(self, node: nodes.Element) -> list[str]:
        return [el.bookmark_name(self.docname, anchor) for anchor in node["ids"]]

    def of(self, children: Iterable[nodes.Node]) -> list[Element]:
        return [each for child in children for each in self._node(child)]

    def _node(self, node: nodes.Node) -> list[Element]:
        if not isinstance(node, nodes.Element):
            return el.text(node.astext())
        if isinstance(node, nodes.footnote_reference):
            return self.mark(node.get("refid", ""), node.astext())
        return self.bookmarks.around(self.names(node), self._element(node))

    def _element(self, node: nodes.Element) -> list[Element]:
        match node:
            case nodes.emphasis() | nodes.title_reference():
                return [element("Emph", self.of(node.children))]
            case nodes.literal():
                return [el.span(self.of(node.children), custom_style="Verbatim Char")]
            case nodes.math():
                return [element("Math", element("InlineMath"), node.astext())]
            case nodes.reference():
                return self._link(node)
            case nodes.image():
                return self.image(node)
            case nodes.raw():
                return _raw(node)
            case nodes.system_message() | nodes.comment():
                return []
        inside = self.of(node.children)
        if NOTE in node.attributes:
            return self._number(node[NOTE], inside)
        if target := PAGE_OF in node.attributes and target_of(node[PAGE_OF]):
            field = rf"PAGEREF {el.bookmark_name(*target)} \h"
            return [el.field_start(field, is_stale=True), *inside, el.field_end()]
        if LANGUAGE in node.attributes:
            language = node[LANGUAGE].replace("_", "-") or self.language
            return [el.span(inside, lang=language, dir=node.get(DIRECTION, ""))]
        if any(name.replace("-", "").endswith("smallcaps") for name in node["classes"]):
            return [element("SmallCaps", inside)]
        if "scholar-underline" in node["classes"]:
            return [element("Underline", inside)]
        shape = next((name for kind, name in _SHAPES.items() if isinstance(node, kind)), "")
        return [element(shape, inside)] if shape else inside

    def _link(self, node: nodes.Element) -> list[Element]:
        inside, address = self.of(node.children), node.get("refuri", "")
        if "refid" in node or address.startswith("#"):
            return el.link_to(
                el.bookmark_name(self.docname, node.get("refid", address[1:])), inside
            )
        if target := target_of(address if "#" in address else f"{address}#"):
            return el.link_to(el.bookmark_name(*target), inside)
        return [element("Link", el.attributes(), inside, [address, ""])] if address else inside

    def mark(self, note_id: str, label: str) -> list[Element]:
        """Return a note at its first mark, and at any other a field that follows its number."""
        if note_id not in self.notes or self._inner_notes is not None:
            if note_id in self.notes and self._inner_notes is not None:
                self._inner_notes.append(note_id)
            return [element("Superscript", self._number(note_id, el.text(label), r" \f"))]
        note, outer = self.notes.pop(note_id), self.docname
        self.docname, self._inner_notes = note.get("docname") or outer, []
        # A note would take the direction and the language of the words around its mark.
        made = [el.span([element("Note", self.body(note))], dir="ltr", lang=self.language)]
        inner, self._inner_notes, self.docname = self._inner_notes, None, outer
        if not label.isdigit():
            made.insert(0, el.raw(f'<{SYMBOL_TAG} text="{escape(label)}"/>'))
        made = self.bookmarks.around([el.bookmark_name("", note_id)], made)
        # Word has no note in a note, so the inner one gets a mark in the text as well.
        for each in (each for each in inner if each in self.notes):
            made += [element("Superscript", el.text(","))]
            made += self.mark(each, self.notes[each][0].astext())
        return made

    def _number(self, note_id: str, shown: list[Element], switches: str = "") -> list[Element]:
        name = el.bookmark_name("", note_id)
        if note_id in self._symbols:
            return el.link_to(name, shown)
        return [el.field_start(rf"NOTEREF {name}{switches} \h"), *shown, el.field_end()]


def _raw(node: nodes.Element) -> list[Element]:
    formats = node["format"].split()
    if "html" in formats and re.fullmatch(r"<br\s*/?>\s*", node.astext()):  # Markdown's own
        return [element("LineBreak")]
    return [el.raw(node.astext())] if "openxml" in formats else []
