"""The text inside a paragraph, with its notes and the targets of links, as parts."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from docutils import nodes

from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.book.results import Wording, internal
from sphinx_scholar.extension.formats.markup import scholar_markup
from sphinx_scholar.extension.formats.typst.content import BETWEEN_MARKS, StyledText
from sphinx_scholar.extension.formats.typst.origins import Origin
from sphinx_scholar.extension.formats.typst.parts import (
    Anchor,
    At,
    Attempt,
    Choice,
    Paragraph,
    Part,
    Probe,
    TextLook,
    Words,
    length_of,
    literal,
)
from sphinx_scholar.extension.formats.typst.units import Footnote, Typescript, Unit
from sphinx_scholar.extension.formats.typst.writing import styled
from sphinx_scholar.extension.formats.typst.writing.formulas import formula
from sphinx_scholar.extension.formats.typst.writing.pictures import PictureWriter
from sphinx_scholar.extension.tree.nodes import DIRECTION, LANGUAGE

_SHAPES: dict[type[nodes.Element], str] = {nodes.superscript: "super", nodes.subscript: "sub"}
_LINE_BREAK = re.compile(r"<br\s*/?>\s*")


@dataclass(frozen=True)
class Enclosure:
    """What the text that is being written stands in."""

    #: The probes for `Footnote.block` and `Footnote.page_break`.
    block: int | None = None
    page_break: int | None = None
    #: A copy of a heading has no notes and no targets.
    is_copy: bool = False
    #: What is repeated on each page, such as a table's head, may hold no link.
    has_links: bool = True
    keeps_spaces: bool = False


class PdfInlineWriter:
    def __init__(
        self,
        build: Build,
        tree: nodes.document,
        typescript: Typescript,
        note_body: Callable[[nodes.Element, Footnote], list[Part]],
    ) -> None:
        self.typescript, self._note_body = typescript, note_body
        self.runs = styled.RunWriter(build.builder.config.language)
        self.pictures = PictureWriter(build.builder, typescript)
        self.docname: str = tree["docname"]
        self.around = Enclosure()
        #: The targets that wait for the next paragraph.
        self.waiting: list[tuple[str, str]] = []
        #: The footnotes that have no mark yet, by their ids.
        self.notes = {
            note["ids"][0]: note
            for note in (tree.findall(nodes.footnote) if build.medium.sets_notes_itself else ())
            if note["ids"]
        }
        #: The unit and the probe of each text that an "ibid." may follow, by `Wording.probe`.
        self._followed: dict[str, tuple[Unit, int]] = {}

    @property
    def unit(self) -> Unit:
        return self.typescript.units[-1]

    @contextmanager
    def within(self, **changes: Any) -> Iterator[None]:
        outer, self.around = self.around, replace(self.around, **changes)
        yield
        self.around = outer

    def await_targets(self, node: nodes.Element) -> None:
        self.waiting += ((self.docname, anchor) for anchor in node["ids"])

    def targets(self, *, waits: bool = True) -> list[Part]:
        """Return one probe for all the targets that are waiting."""
        if not self.waiting or self.around.is_copy:
            return []
        probe = self.unit.new_probe()
        for target in self.waiting:
            self.unit.targets.setdefault(target, probe)
        self.waiting = []
        return [Probe(probe, waits)]

    def paragraph(
        self, children: Iterable[nodes.Node], look: TextLook, lead: list[Part]
    ) -> Paragraph:
        """Return a paragraph's text, and tell its footnotes where in it they stand."""
        unit, before = self.unit, len(self.unit.footnotes)
        parts = [*self.targets(), *lead]
        start = unit.new_probe()
        parts += self.of(children, look)
        if unit.footnotes[before:] and (self.around.block, self.around.page_break) == (None, None):
            notes, end = {each.mark: each for each in unit.footnotes[before:]}, unit.new_probe()
            for place, part in enumerate(parts):
                if isinstance(part, Anchor):
                    notes[part.mark].paragraph = (start, end)
                    notes[part.mark].offset = length_of(parts[:place])
            parts = [Probe(start, waits=True), *parts, Probe(end)]
        return Paragraph(parts)

    def copy(self, children: Iterable[nodes.Node], look: TextLook) -> list[Part]:
        """Return a heading's text for the contents or a running head."""
        with self.within(is_copy=True, has_links=False):
            return self.of(children, look)

    def of(self, children: Iterable[nodes.Node], look: TextLook) -> list[Part]:
        return [part for child in children for part in self._node(child, look)]

    def _node(self, node: nodes.Node, look: TextLook) -> list[Part]:
        if not isinstance(node, nodes.Element):
            if self.around.keeps_spaces:
                return [Words(node.astext().expandtabs(), look, node.parent)]
            return styled.words(node.astext(), look, node.parent)
        if self.around.is_copy:
            is_mark = isinstance(node, nodes.footnote_reference) or BETWEEN_MARKS in node["classes"]
            return [] if is_mark else self._element(node, look)
        self.await_targets(node)
        return self.targets() + self._element(node, look)

    def _element(self, node: nodes.Element, look: TextLook) -> list[Part]:
        match node:
            case scholar_markup():
                text: StyledText = node["markup"]
                with self.runs.within(text.language):
                    turned = text.is_reversed
                    return self.wording(text.wording, look, text.origin, is_reversed=turned)
            case nodes.footnote_reference():
                return self.mark(node.get("refid", ""), node.astext(), look, node)
            case nodes.emphasis() | nodes.title_reference():
                return ["#emph[", *self.of(node.children, styled.italic(look)), "]"]
            case nodes.strong() if not look.is_bold:
                return ["#strong[", *self.of(node.children, look._replace(is_bold=True)), "]"]
            case nodes.literal() if look.use != "code":
                return ["#code[", *self.of(node.children, look._replace(use="code")), "]"]
            case nodes.reference():
                return self._link(node, look)
            case nodes.math():
                return formula(node, look, is_copy=self.around.is_copy)
            case nodes.image():
                return self.pictures.in_line(node, look)
            case nodes.raw():
                return self.raw(node, look)
            case nodes.system_message() | nodes.comment():
                return []
        if any(name.replace("-", "").endswith("smallcaps") for name in node["classes"]):
            look = look._replace(has_small_capitals=True)
        if node.get(LANGUAGE):
            look = styled.spoken(look, node[LANGUAGE])
        inside = self.of(node.children, look)
        if LANGUAGE in node.attributes:
            inside = styled.in_language(node[LANGUAGE], inside)
            if direction := node.get(DIRECTION):
                return styled.isolated(inside, is_reversed=direction == "rtl")
        shape = "underline" if "scholar-underline" in node["classes"] else _SHAPES.get(type(node))
        return [f"#{shape}[", *inside, "]"] if shape else inside

    def wording(
        self, wording: Wording, look: TextLook, origin: Origin, *, is_reversed: bool = False
    ) -> list[Part]:
        """Return a style's text, with both its forms if it depends on its page."""
        same_page, new_page = (
            self.runs(runs, look, origin, has_links=self.around.has_links, is_reversed=is_reversed)
            for runs in (wording.runs, wording.on_new_page)
        )
        if self.around.is_copy or not wording.probe:
            return same_page
        probe = self.unit.new_probe()
        self._followed[wording.probe] = (self.unit, probe)
        if not wording.follows:
            return [Probe(probe, waits=True), *same_page]
        unit, followed = self._followed.get(wording.follows, (None, None))
        self.unit.choices[probe] = followed if unit is self.unit else None
        return [Probe(probe, waits=True), Choice(probe, same_page, new_page)]

    def link(self, address: str, inside: Callable[[], list[Part]]) -> list[Part]:
        """Return a link, unless it would stand inside another."""
        with self.within(has_links=False):
            parts = inside()
        return styled.linked(address, parts) if self.around.has_links else parts

    def _link(self, node: nodes.Element, look: TextLook) -> list[Part]:
        address = node.get("refuri", "")
        if "refid" in node or address.startswith("#"):
            address = internal(self.docname, node.get("refid", address[1:]))
        elif address.startswith("%") and "#" not in address:
            address += "#"
        return self.link(address, lambda: self.of(node.children, look))

    def mark(self, note_id: str, label: str, look: TextLook, origin: Origin) -> list[Part]:
        """Return a note's mark, and at the first mark of a footnote the note as well."""
        number = styled.words(label, look._replace(has_small_capitals=False), origin)
        raised: list[Part] = ["#super[", *number, "]"]
        shown = self.link(internal("", note_id), lambda: raised)
        if note_id not in self.notes:
            return shown
        note = self.notes.pop(note_id)
        footnote = Footnote(label, origin, self.unit.new_probe())
        footnote.block, footnote.page_break = self.around.block, self.around.page_break
        self.unit.footnotes.append(footnote)
        outer = self.docname, self.around, self.waiting
        self.docname, self.around = note.get("docname") or self.docname, Enclosure()
        self.waiting = []
        body = self._note_body(note, footnote)
        self.docname, self.around, self.waiting = outer
        return [*shown, Probe(footnote.mark), Anchor(footnote.mark, body), At(origin)]

    def raw(self, node: nodes.Element, look: TextLook) -> list[Part]:
        formats, text = node["format"].split(), node.astext()
        if "html" in formats and _LINE_BREAK.fullmatch(text):  # Markdown's own
            return [Words("\n", look, node)]
        if "typst" not in formats or self.around.is_copy:
            return []
        code = f'#eval({literal(text)}, mode: "markup")'
        return [Attempt(code, styled.words(text, look, node), "this raw text", node)]
