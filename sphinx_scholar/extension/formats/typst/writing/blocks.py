"""Paragraphs, quotations, lists, notes and the like, as parts."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.locale import admonitionlabels

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.book.outline import dotted
from sphinx_scholar.extension.book.results import internal
from sphinx_scholar.extension.formats.typst.origins import place_of
from sphinx_scholar.extension.formats.typst.parts import At, Part, Probe, Switch, TextLook
from sphinx_scholar.extension.formats.typst.units import Footnote, Typescript
from sphinx_scholar.extension.formats.typst.writing import styled
from sphinx_scholar.extension.formats.typst.writing.formulas import formula
from sphinx_scholar.extension.formats.typst.writing.frames import NOTE, PARAGRAPH_INDENT, Frame
from sphinx_scholar.extension.formats.typst.writing.inlines import PdfInlineWriter
from sphinx_scholar.extension.formats.typst.writing.numerals import item_labels
from sphinx_scholar.extension.messages import notice, warn
from sphinx_scholar.extension.tree.design import design_of
from sphinx_scholar.extension.tree.nodes import DIRECTION, IS_FLUSH
from sphinx_scholar.extension.tree.numbers import number_of

UNPRINTED = (nodes.Invisible, nodes.system_message, nodes.meta, addnodes.tabular_col_spec)
_TERMS = (nodes.term, nodes.field_name, nodes.option_group, addnodes.desc_signature, nodes.label)
_DEFINITIONS = (nodes.definition, nodes.field_body, nodes.description, addnodes.desc_content)
_TERM_LISTS = (nodes.definition_list, nodes.field_list, nodes.option_list, addnodes.desc)
_ASIDES = (nodes.Admonition, nodes.topic, nodes.sidebar)
#: The paragraph after one of these is a new one. After any other block, the text may go on.
_BEFORE_NEW_PARAGRAPH = (nodes.paragraph, nodes.figure, nodes.table)
_QUOTATION_INDENT, _ENDNOTE_INDENT = 2, 2.2
#: In letters. Such a line goes to the right, above its source.
_SHORT_EPIGRAPH = 45
#: It is called with a node and its frame.
Handler = Callable[[Any, Frame], list[Part]]


class PdfBlockWriter:
    def __init__(self, build: Build, tree: nodes.document, typescript: Typescript) -> None:
        self.build, self.design = build, design_of(build.settings)
        self.inlines = PdfInlineWriter(build, tree, typescript, self._footnote)
        #: The writers for further kinds of node, which other modules add.
        self.handlers: dict[type[nodes.Element], Handler] = {}
        #: What the next paragraph begins with, such as a note's number, and that line's indent.
        self._lead: tuple[list[Part], float] | None = None
        self._previous: nodes.Node | None = None

    def children(self, parent: Iterable[nodes.Node], frame: Frame) -> list[Part]:
        self._previous = None
        return [part for child in parent for part in self.block(child, frame)]

    def start_anew(self) -> None:
        """Have the next paragraph begin without an indent, as it does after a heading."""
        self._previous = None

    def lead_with(self, parts: list[Part], first_line: float) -> None:
        """Have the next paragraph begin with a label, and with that indent of its first line."""
        self._lead = (parts, first_line)

    def block(self, node: Any, frame: Frame) -> list[Part]:
        if not isinstance(node, nodes.Element):
            return self.paragraph([node], frame)
        if isinstance(node, nodes.footnote):
            return self._note_in_place(node, frame)
        if not isinstance(node, nodes.Inline) or isinstance(node, nodes.image | nodes.target):
            self.inlines.await_targets(node)
        if isinstance(node, UNPRINTED):
            return []
        if handler := self.handlers.get(type(node)):
            parts = self.lead_alone(frame) + handler(node, frame)
        elif isinstance(node, nodes.TextElement | nodes.image):
            parts = self._text(node, frame)
        else:
            parts = self._group(node, frame)
        if parts and not isinstance(node, nodes.container | nodes.compound):
            self._previous = node
        return [At(node), *parts] if parts else []

    def paragraph(
        self, children: list[nodes.Node], frame: Frame, first_line: float = 0
    ) -> list[Part]:
        (lead, first_line), self._lead = self._lead or ([], first_line), None
        text = self.inlines.paragraph(children, frame.look, lead)
        parts: list[Part] = [f"#para({frame.indent:g}, {first_line:g})[", text, "]"]
        is_turned = any(isinstance(n, nodes.Element) and n.get(IS_FLUSH) for n in children)
        only = children[0] if len(children) == 1 else None
        if isinstance(only, nodes.Element) and only.get(DIRECTION) == "ltr":
            return ["#text(dir: ltr)[", *parts, "]"]  # in a book that runs from right to left
        return ["#turned[", *parts, "]"] if is_turned else parts

    def undivided(self, code: str, frame: Frame, inside: Callable[[], list[Part]]) -> list[Part]:
        """Return a block that moves to the next page as a whole. `code` begins it."""
        inlines = self.inlines
        if not frame.is_page:
            return [code, *inside(), "]"]
        probe = inlines.unit.new_probe()
        with inlines.within(block=probe, page_break=probe):
            return [Switch(probe, (), ["#end-of-page"]), code, *inside(), "]"]

    def heading(self, node: nodes.Element, frame: Frame, *, is_centred: bool = False) -> list[Part]:
        """Return a bold line that stays with the text after it."""
        bold = replace(frame, look=frame.look._replace(is_bold=True), is_page=False)
        start = f"#{'centred' if is_centred else 'ragged'}[#bolder["
        return self.undivided(
            "#kept[", frame, lambda: [start, *self.paragraph(node.children, bold), "]]"]
        )

    def _text(self, node: nodes.Element, frame: Frame) -> list[Part]:
        inlines = self.inlines
        match node:
            case nodes.raw():
                if node["format"].split() == ["latex"]:
                    notice(place_of(node), "raw LaTeX has no effect in the PDF without TeX")
                is_ours = "typst" in node["format"].split()
                return [*inlines.raw(node, frame.look), "#parbreak()"] if is_ours else []
            case nodes.math_block():
                made = formula(node, frame.look, number=self._formula_number(node))
                return self.lead_alone(frame) + inlines.targets(waits=False) + made
            case nodes.image():
                made = inlines.pictures.block(node, frame.look)
                return spaced(self.lead_alone(frame) + inlines.targets(waits=False) + made)
            case nodes.FixedTextElement():
                return self._code(node, frame)
            case nodes.title() | nodes.subtitle() | nodes.rubric():
                return ["#gap(1)", *self.heading(node, frame), "#gap(0.25)"]
            case nodes.attribution():
                self._lead = (styled.words("—", frame.look, node), 0)
                return ["#gap(0.2)#flush-right[", *self.paragraph(node.children, frame), "]"]
            case nodes.line() if not node.children:
                return ["#gap(0.7)"]
            case nodes.line():
                return self.paragraph(node.children, frame.indented(3), -3)
            case addnodes.centered():
                return spaced(self.heading(node, frame, is_centred=True))
            case nodes.Inline():  # such as a picture with a link
                return self.paragraph([node], frame)
        if isinstance(node, _TERMS):
            return ["#gap(0.3)", *self.heading(node, frame)]
        if not node.children:
            return []
        is_new = isinstance(self._previous, _BEFORE_NEW_PARAGRAPH) or "indent" in node["classes"]
        return self.paragraph(node.children, frame, frame.first_line if is_new else 0)

    def _group(self, node: nodes.Element, frame: Frame) -> list[Part]:
        match node:
            case nodes.block_quote():
                return self.quotation(node, frame)
            case nodes.line_block():
                is_inner = isinstance(node.parent, nodes.line_block)
                inner = frame.indented(1.5) if is_inner else frame
                lines: list[Part] = ["#ragged[", *self.children(node, inner), "]"]
                is_bare = is_inner or (
                    isinstance(node.parent, nodes.block_quote) and len(node.parent) == 1
                )
                return lines if is_bare else spaced(lines, 0.4)
            case nodes.bullet_list() | nodes.enumerated_list():
                return self._list(node, frame)
            case nodes.transition():
                return spaced([*self.lead_alone(frame), "#ornament"], 0.9)
        if isinstance(node, _DEFINITIONS):
            return self.children(node, frame.indented(PARAGRAPH_INDENT))
        if isinstance(node, _TERM_LISTS):
            return spaced(self.children(node, frame))
        if isinstance(node, _ASIDES):
            name = admonitionlabels.get(node.tagname)
            title = [nodes.rubric("", str(name))] if name else []
            return self._smaller([*title, *node.children], frame.indented(_QUOTATION_INDENT))
        if not node.children and not type(node).__module__.startswith(("docutils", "sphinx.add")):
            message = f"the PDF has no form for '{node.tagname}'; give it one in 'only:: pdf'."
            warn(Topic.PDF, place_of(node), message)
        return [part for child in node.children for part in self.block(child, frame)]

    def _smaller(self, blocks: Iterable[nodes.Node], frame: Frame) -> list[Part]:
        parts = self.children(blocks, replace(frame, is_small=True))
        return spaced(parts, 0.25) if frame.is_small else spaced(["#small[", *parts, "]"])

    def quotation(self, node: nodes.Element, frame: Frame) -> list[Part]:
        is_epigraph, indent = "epigraph" in node["classes"], float(_QUOTATION_INDENT)
        if is_epigraph and frame.is_page:
            indent = round(0.4 * self.design.text_width / self.design.font_size, 1) - frame.indent
        inner = replace(frame.indented(indent), first_line=min(1, frame.first_line))
        parts = self.lead_alone(frame) if self._lead and self._lead[1] >= 0 else []
        texts = [each for each in node if isinstance(each, nodes.Body)]
        is_short = len(texts) == 1 and len(texts[0].astext()) < _SHORT_EPIGRAPH
        start = "#flush-right[" if is_epigraph and is_short else "#["
        parts += ["#quotation[", start, *self._smaller(node, inner), "]]"]
        return [*parts, "#gap(1.2)"] if is_epigraph else parts

    def _list(self, node: nodes.Element, frame: Frame) -> list[Part]:
        """Return one of Typst's lists, which is tagged as such, unless footnotes forbid that."""
        labels = item_labels(node)
        width = max(1.3, 0.5 * max(map(len, labels), default=0) + 0.5)
        is_inner = isinstance(node.parent, nodes.list_item)
        frame = frame if is_inner else frame.indented(0.7)
        parts, has_notes = self.lead_alone(frame), node.next_node(nodes.footnote_reference)
        for label, item in zip(labels, node.children, strict=True):
            shown = styled.words(label, frame.look, item)
            if has_notes and frame.is_page:
                self._lead = ([f"#hung({width:g} * size)[", *shown, "]"], -width)
                parts += self.children([item], frame.indented(width)) + self.lead_alone(frame)
            else:
                body = self.children([item], replace(frame, indent=0, is_page=False))
                parts += [", ([", *shown, "], [", *body, "])"]
        if labels and not (has_notes and frame.is_page):
            is_ordered = str(isinstance(node, nodes.enumerated_list)).lower()
            start = next(n for n, part in enumerate(parts) if part == ", ([")
            parts[start:] = [
                f"#items({frame.indent:g}, {width:g}, {is_ordered}",
                *parts[start:],
                ")",
            ]
        return parts if is_inner else spaced(parts, 0.4)

    def _code(self, node: nodes.Element, frame: Frame) -> list[Part]:
        lead, typed = self.lead_alone(frame), replace(frame, look=TextLook(use="code"))
        text = node.children
        if node.get("linenos"):
            first = node.attributes.get("highlight_args", {}).get("linenostart", 1)
            numbered = enumerate(node.astext().split("\n"), first)
            text = [nodes.Text("\n".join(f"{number:3}  {line}" for number, line in numbered))]
        with self.inlines.within(keeps_spaces=True):
            lines = self.paragraph(text, typed.indented(0 if frame.is_small else 1))
        return [*lead, *spaced(["#listing[", *lines, "]"])]

    def _formula_number(self, node: nodes.Element) -> str:
        number = number_of(node) if self.build.builder.config.math_numfig else ()
        return f"({dotted(number) or node['number']})" if node.get("number") else ""

    def lead_alone(self, frame: Frame) -> list[Part]:
        """Return a line for a label that is waiting, before a block that cannot begin with it."""
        return self.paragraph([], frame) if self._lead else []

    def _note_in_place(self, note: nodes.Element, frame: Frame) -> list[Part]:
        """Return an endnote. A footnote stands at its mark, or here if it has none."""
        inlines, label = self.inlines, note[0].astext()
        if self.build.medium.sets_notes_itself:
            is_unmarked = note["ids"] and note["ids"][0] in inlines.notes
            mark = (
                nodes.footnote_reference("", label, refid=note["ids"][0]) if is_unmarked else None
            )
            return [] if mark is None else self.paragraph([mark], frame)
        probe, inner = inlines.unit.new_probe(), replace(frame, is_small=True)
        inlines.unit.endnotes.append((probe, label))
        number = self._note_number(note, is_raised=False)
        if self.design.indents_notes:
            self._lead = (
                [*number, Probe(probe), "#h(0.3em)"],
                PARAGRAPH_INDENT,
            )
        else:
            inner, start = (
                inner.indented(_ENDNOTE_INDENT),
                f"#hung({_ENDNOTE_INDENT} * size, side: end)[",
            )
            self._lead = ([start, *number, "]", Probe(probe)], -_ENDNOTE_INDENT)
        return ["#endnote[", *self._note_text(note, inner), "]"]

    def _footnote(self, note: nodes.Element, probes: Footnote) -> list[Part]:
        outer, unit = (self._lead, self._previous), self.inlines.unit
        probes.start, is_raised = unit.new_probe(), not self.design.indents_notes
        space = f"#h({0.12 if is_raised else 0.3}em)"
        number = self._note_number(note, is_raised=is_raised)
        self._lead = ([*number, Probe(probes.start), space], PARAGRAPH_INDENT * 0.85)
        parts = self._note_text(note, NOTE)
        probes.end = unit.new_probe()
        self._lead, self._previous = outer
        return [At(probes.origin), *parts, Probe(probes.end)]

    def _note_number(self, note: nodes.Element, *, is_raised: bool) -> list[Part]:
        label = note[0].astext()
        stop = "." if self.design.indents_notes and label.isdigit() else ""
        number = styled.words(label + stop, TextLook(), note)
        number = ["#super[", *number, "]"] if is_raised else number
        marks = [internal("", each) for each in note["backrefs"]]
        return styled.linked(marks[0], number) if marks else number

    def _note_text(self, note: nodes.Element, frame: Frame) -> list[Part]:
        # The author's label for the note stands at its end, and links lead to its start.
        for node in (note, *(each for each in note if isinstance(each, nodes.target))):
            self.inlines.await_targets(node)
        parts = self.children(note.children[1:], frame) + self.lead_alone(frame)
        self.inlines.waiting = []
        return parts


def spaced(parts: list[Part], lines: float = 0.55) -> list[Part]:
    """Return a block with some room above and below it."""
    return [f"#gap({lines})", *parts, f"#gap({lines})"] if parts else []
