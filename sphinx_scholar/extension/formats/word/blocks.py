"""Paragraphs, quotations, lists and the like as Pandoc's elements, each with a style's name."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.locale import admonitionlabels

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.book.outline import caption_label, dotted
from sphinx_scholar.extension.formats.word import elements as el
from sphinx_scholar.extension.formats.word.content import STYLE
from sphinx_scholar.extension.formats.word.elements import Element, element
from sphinx_scholar.extension.formats.word.inlines import InlineWriter, Writing
from sphinx_scholar.extension.formats.word.tables import table
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.extension.source.displays.nodes import scholar_parallel
from sphinx_scholar.extension.source.front_pages import scholar_running_head
from sphinx_scholar.extension.tree.design import design_of
from sphinx_scholar.extension.tree.neighbours import ancestors, block_before
from sphinx_scholar.extension.tree.nodes import IS_FLUSH
from sphinx_scholar.extension.tree.numbers import number_of

_UNPRINTED = (
    nodes.Invisible,
    nodes.system_message,
    nodes.meta,
    addnodes.tabular_col_spec,
    scholar_running_head,
)
_TERMS = (nodes.term, nodes.field_name, nodes.option_group, addnodes.desc_signature, nodes.label)
_DEFINITIONS = (nodes.definition, nodes.field_body, nodes.description, addnodes.desc_content)
_ASIDES = (nodes.Admonition, nodes.topic, nodes.sidebar)
_NUMERALS = {
    "arabic": "Decimal",
    "loweralpha": "LowerAlpha",
    "upperalpha": "UpperAlpha",
    "lowerroman": "LowerRoman",
    "upperroman": "UpperRoman",
}


@dataclass(frozen=True)
class ParagraphStyles:
    """The styles of the paragraphs in some part of the book."""

    first: str
    #: The style of a paragraph that follows another, if it differs from `first`.
    later: str = ""
    is_note: bool = False

    def of(self, first: str, later: str = "") -> ParagraphStyles:
        """Return the styles for a block inside this one.

        In a note, all blocks keep the small type.
        """
        return replace(self, first="Note Quote") if self.is_note else ParagraphStyles(first, later)


BODY = ParagraphStyles("First Paragraph", "Body Text")
_NOTE = ParagraphStyles("footnote text", is_note=True)


class BlockWriter:
    def __init__(self, build: Build, tree: nodes.document, image: Writing) -> None:
        self.builder, self.design = build.builder, design_of(build.settings)
        self.inlines = InlineWriter(build.builder, tree, self._note, image)
        #: The bookmarks that wait for the next paragraph.
        self.waiting: list[str] = []
        #: What else the next paragraph begins with.
        self.lead: list[Element] = []
        #: The writers for further kinds of node, which other modules add.
        self.handlers: dict[type, Callable[[Any, ParagraphStyles], list[Element]]] = {}

    def children(self, parent: nodes.Element, styles: ParagraphStyles) -> list[Element]:
        return [each for child in parent.children for each in self.block(child, styles)]

    def block(self, node: Any, styles: ParagraphStyles) -> list[Element]:
        if not isinstance(node, nodes.Element):
            return [el.paragraph(self.inlines.of([node]), styles.first)]
        if isinstance(node, nodes.footnote):  # it stands at its mark
            is_unmarked = node["ids"] and node["ids"][0] in self.inlines.notes
            mark = self.inlines.mark(node["ids"][0], node[0].astext()) if is_unmarked else []
            return [el.paragraph(mark, styles.first)] if mark else []
        self.waiting += self.inlines.names(node)
        if isinstance(node, _UNPRINTED):
            return []
        if handler := self.handlers.get(type(node)):
            return handler(node, styles)
        if isinstance(node, nodes.TextElement | nodes.image):
            return self._text(node, styles)
        return self._group(node, styles)

    def text(self, node: nodes.Element, style: str, before: str = "") -> list[Element]:
        is_inline = isinstance(node, nodes.Inline)
        lead, self.lead = self.lead, []
        inside = el.text(before) + self.inlines.of([node] if is_inline else node.children)
        inside = self._with_waiting(lead + inside if inside else [])
        is_reversed = any(isinstance(n, nodes.Element) and n.get(IS_FLUSH) for n in node.children)
        return [el.paragraph(inside, style, is_reversed=is_reversed)] if inside else []

    def _with_waiting(self, inside: list[Element]) -> list[Element]:
        names, self.waiting = self.waiting, []
        return self.inlines.bookmarks.around(names, inside)

    def _text(self, node: nodes.Element, styles: ParagraphStyles) -> list[Element]:
        match node:
            case nodes.raw():
                is_ours = "openxml" in node["format"].split()
                return [element("RawBlock", "openxml", node.astext())] if is_ours else []
            case nodes.math_block():
                return self._formula(node)
            case nodes.FixedTextElement():
                return self._lines(node)
            case nodes.title() | nodes.caption() if not isinstance(node.parent, _ASIDES):
                is_figure = isinstance(node.parent, nodes.figure)
                style = "Image Caption" if is_figure else "Table Caption"
                return self.text(node, style, self._label(node.parent))
            case nodes.title() | nodes.subtitle():
                return self.text(node, "Aside Title")
            case nodes.rubric():
                return self.text(node, "Rubric")
            case nodes.attribution():
                return self.text(node, "Attribution", "—")
            case nodes.line():
                depth = sum(isinstance(each, nodes.line_block) for each in ancestors(node))
                style = styles.first if styles.is_note or styles.first == "Epigraph" else "Verse"
                indent = "\t" * (depth - 1)
                # Word would drop an empty paragraph, which here parts two stanzas.
                return self.text(node, style, indent if indent or node.children else "\xa0")
            case nodes.image() | addnodes.centered():
                return self.text(node, "Figure")
        if isinstance(node, _TERMS):
            return self.text(node, styles.first if styles.is_note else "Definition Term")
        return self.text(node, node.get(STYLE) or _style_of(node, styles))

    def _group(self, node: nodes.Element, styles: ParagraphStyles) -> list[Element]:
        match node:
            case nodes.block_quote() if "epigraph" in node["classes"]:
                return self.children(node, styles.of("Epigraph"))
            case nodes.block_quote():
                return self.children(node, styles.of("Quote", "Quote Continued"))
            case nodes.bullet_list() if "scholar-entries" not in node["classes"]:
                return [element("BulletList", self._items(node, styles))]
            case nodes.enumerated_list():
                ends = {".": "Period", ")": "TwoParens" if node.get("prefix") else "OneParen"}
                numerals = element(_NUMERALS[node.get("enumtype", "arabic")])
                form = [node.get("start", 1), numerals, element(ends[node.get("suffix") or "."])]
                return [element("OrderedList", form, self._items(node, styles))]
            case nodes.table():
                titles = [each for each in node.children if isinstance(each, nodes.title)]
                caption = [each for title in titles for each in self.block(title, styles)]
                return [
                    *caption,
                    table(
                        node,
                        self.design,
                        lambda cell, style: self.children(cell, ParagraphStyles(style)),
                    ),
                ]
            case nodes.figure():
                return self.children(node, ParagraphStyles("Figure"))
            case nodes.legend():
                return self.children(node, ParagraphStyles("Image Caption"))
            case nodes.transition():
                return [el.paragraph(el.text("* * *"), "Ornament")]
        if isinstance(node, _DEFINITIONS):
            return self.children(node, styles.of("Definition"))
        if isinstance(node, _ASIDES):
            name = admonitionlabels.get(node.tagname)
            title = [el.paragraph(el.text(str(name)), "Aside Title")] if name else []
            return title + self.children(node, styles.of("Aside"))
        if not node.children and not type(node).__module__.startswith(("docutils", "sphinx.add")):
            warn(
                Topic.WORD,
                node,
                f"Word has no form for '{node.tagname}'; give it one in 'only:: docx'.",
            )
        return self.children(node, styles)

    def _items(self, node: nodes.Element, styles: ParagraphStyles) -> list[list[Element]]:
        inner = ParagraphStyles(
            "Proposition List" if styles.first.startswith("Proposition") else "List Paragraph"
        )
        if styles.is_note or styles.first in ("Table Text", "Parallel Text"):
            inner = styles
        return [self.block(item, inner) for item in node.children]

    def _lines(self, block: nodes.Element) -> list[Element]:
        """Return a block that keeps its lines. A parsed literal has shapes and notes in them."""
        for text in list(block.findall(nodes.Text)):
            if not isinstance(text.parent, nodes.math | nodes.raw):
                text.parent.replace(text, nodes.Text(text.replace("\n", el.LINE_SEPARATOR)))
        return self.text(block, "Source Code")

    def _formula(self, node: nodes.Element) -> list[Element]:
        source = r" \\ ".join(part for part in node.astext().split("\n\n") if part.strip())
        if "\\\\" in source and not node.get("nowrap", node.get("no-wrap")):
            source = rf"\begin{{aligned}}{source}\end{{aligned}}"
        if node.get("number"):
            number = number_of(node) if self.builder.config.math_numfig else ()
            source += rf"\qquad\text{{({dotted(number) or node['number']})}}"
        formula = element("Math", element("DisplayMath"), source)
        return [el.paragraph(self._with_waiting([formula]), "Formula")]

    def _label(self, node: nodes.Element) -> str:
        kind = sphinx_internals.kind_of_number(self.builder.env, node)
        label = caption_label(self.builder.config, kind, number_of(node))
        return f"{label}. " if label else ""

    def _note(self, note: nodes.Element) -> list[Element]:
        """Return the paragraphs of a note.

        The first is given no style, for only then does Pandoc put the note's number into it.
        """
        outer, self.waiting = self.waiting, []
        found = [each for child in note.children[1:] for each in self.block(child, _NOTE)]
        if self.waiting and found:  # a label for the note itself
            found[-1] = _with_end(found[-1], self._with_waiting([]))
        self.waiting = outer
        if found and isinstance(note[1], nodes.paragraph):
            found[:1] = found[0]["c"][1]
        return found


def _with_end(block: Element, end: list[Element]) -> Element:
    if block["t"] == "Div":
        block["c"][1][0]["c"].extend(end)
    return block


def _style_of(paragraph: nodes.Element, styles: ParagraphStyles) -> str:
    """Choose a paragraph's style: the indented one after another paragraph or for the class
    `indent`.
    """
    before = block_before(paragraph)
    if styles is BODY and isinstance(before, nodes.table | scholar_parallel):
        return "After Table"  # a table has no space of its own below it
    is_indented = "indent" in paragraph["classes"] or isinstance(before, nodes.paragraph)
    return styles.later if styles.later and is_indented else styles.first
