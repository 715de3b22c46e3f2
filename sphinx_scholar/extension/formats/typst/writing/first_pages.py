"""The half title, the title page, the imprint, and the pages of a dedication and of epigraphs."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, Protocol

from docutils import nodes

from sphinx_scholar.extension.formats.typst.content import TypstMarker
from sphinx_scholar.extension.formats.typst.parts import Part, TextLook, all_words, literal
from sphinx_scholar.extension.formats.typst.units import Unit
from sphinx_scholar.extension.formats.typst.writing.blocks import PdfBlockWriter, spaced
from sphinx_scholar.extension.formats.typst.writing.frames import DISPLAY, PAGE, Frame
from sphinx_scholar.extension.source import front_pages
from sphinx_scholar.extension.sphinx_internals import is_set_by_author
from sphinx_scholar.extension.tree import nodes as book

_HEADING, _ITALIC = TextLook(use="headings"), TextLook(is_italic=True)


class NewUnit(Protocol):
    def __call__(self, *, is_bare: bool = True, starts_right: bool = True) -> Unit: ...


class FirstPages:
    def __init__(
        self, blocks: PdfBlockWriter, tree: nodes.document, new_unit: NewUnit, has_chapters: bool
    ) -> None:
        self._blocks, self._inlines, self._tree = blocks, blocks.inlines, tree
        self._new_unit, self._has_chapters = new_unit, has_chapters
        self._config = blocks.build.builder.config
        #: The section whose heading is the book's title.
        self.title_section = next((each for each in tree if isinstance(each, nodes.section)), None)
        blocks.handlers |= {
            front_pages.scholar_imprint: self._imprint,
            front_pages.scholar_dedication: self._dedication,
            front_pages.scholar_running_head: lambda node, frame: [],
        }

    def begin(self) -> None:
        """Write the half title and the title page, which come first wherever they were typed."""
        inlines, typescript = self._inlines, self._inlines.typescript
        opening = self._tree if self.title_section is None else self.title_section
        title = self._title()
        short = next((n for n in opening if isinstance(n, front_pages.scholar_running_head)), None)
        typescript.title = "".join(w.text for w in all_words(inlines.copy(title, TextLook())))
        typescript.short_title = inlines.copy(title if short is None else short.children, _ITALIC)
        half: Any
        for half in self._tree.findall(front_pages.scholar_half_title):
            unit = self._new_unit()
            inlines.await_targets(half)
            name = self._blocks.paragraph(half[0].children, replace(DISPLAY, look=_HEADING))
            unit.parts += [
                "#half-title[",
                *name,
                "][",
                *self._blocks.children(half[1:], DISPLAY),
                "]",
            ]
        page = self._tree.next_node(front_pages.scholar_title_page)
        unit = self._new_unit(is_bare=self._has_chapters or page is not None)
        inlines.waiting.append((inlines.docname, ""))
        inlines.await_targets(opening)
        # A PDF for screen readers must have bookmarks.
        is_alone = opening.next_node(nodes.section) is None
        start = f"#book-title({2.2 if unit.is_bare else 1.55}, "
        start += f"{literal(typescript.title) if is_alone else 'none'})["
        with inlines.within(block=unit.new_probe()):
            parts: list[Part] = [start, inlines.paragraph(title, _HEADING, []), "]"]
        parts += self._author(is_on_page=unit.is_bare) if page is None else self._lines(page)
        unit.parts += ["#title-page[", *parts, "]"] if unit.is_bare else parts

    def _title(self) -> list[nodes.Node]:
        """Return the book's first heading, or `project` if that heads a book with another title."""
        project = self._config.project
        heading = self.title_section.next_node(nodes.title) if self.title_section else None
        if heading is None:
            return [self._styled(project)]
        is_other = self._has_chapters and not heading.astext().startswith(project)
        has_notes = heading.next_node(nodes.footnote_reference) is not None
        if is_other and is_set_by_author(self._config, "project") and project and not has_notes:
            return [self._styled(project)]
        return heading.children

    def _styled(self, text: str) -> nodes.Node:
        line = nodes.title("", text)
        line.source = str(self._blocks.build.builder.confdir / "conf.py")
        TypstMarker(self._config.language).visit(line)
        return line

    def _author(self, *, is_on_page: bool) -> list[Part]:
        is_named = is_set_by_author(self._config, "author") and self._config.author
        line = (
            self._blocks.paragraph([self._styled(self._config.author)], DISPLAY) if is_named else []
        )
        return ["#author-line[", *line, "]"] if is_on_page else ["#byline[", *line, "]"]

    def _lines(self, page: nodes.Element) -> list[Part]:
        parts: list[Part] = []
        self._inlines.await_targets(page)
        for node in page.children:
            name = front_pages.title_line_of(node) if isinstance(node, nodes.paragraph) else ""
            look = _HEADING._replace(is_italic=True) if name == "subtitle" else TextLook()
            line = self._blocks.children([node], replace(DISPLAY, look=look))
            parts += [f"#{name}-line[", *line, "]"] if name else line
        return parts

    def write(self, node: nodes.Node) -> bool:
        """Give a page to a node of the book's first document, if it is one that takes a page."""
        match node:
            case front_pages.scholar_half_title() | front_pages.scholar_title_page():
                return True
            case front_pages.scholar_imprint() if self._has_chapters or self._inlines.unit.is_bare:
                unit, start, end = self._new_unit(starts_right=False), "#v(1fr)", ""
            case front_pages.scholar_dedication() | book.scholar_epigraph_page():
                unit, start, end = self._new_unit(), "#placed-high[", "]"
            case _:
                return False
        unit.parts += [start, *self._blocks.block(node, PAGE), end]
        return True

    def _imprint(self, node: nodes.Element, frame: Frame) -> list[Part]:
        lines = self._blocks.children(node, replace(frame, first_line=0, is_small=True))
        return spaced(["#imprint[", *lines, "]"])

    def _dedication(self, node: nodes.Element, frame: Frame) -> list[Part]:
        lines = self._blocks.children(node, replace(frame, first_line=0, look=_ITALIC))
        return spaced(["#centred[#slanted[", *lines, "]]"], 1.2)
