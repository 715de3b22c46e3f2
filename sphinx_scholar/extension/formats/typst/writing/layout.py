"""The book as a whole: its contents, parts and headings, and a unit for each chapter."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import count
from typing import Any, NamedTuple

from docutils import nodes
from sphinx import addnodes

from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.book.outline import dotted, is_appendix
from sphinx_scholar.extension.formats.offprint import OffprintLists
from sphinx_scholar.extension.formats.typst.parts import (
    At,
    Paragraph,
    Part,
    Target,
    TextLook,
    all_words,
    literal,
)
from sphinx_scholar.extension.formats.typst.units import Typescript, Unit
from sphinx_scholar.extension.formats.typst.writing.blocks import PdfBlockWriter
from sphinx_scholar.extension.formats.typst.writing.contributions import contribution, offprint_line
from sphinx_scholar.extension.formats.typst.writing.displays import DisplayWriter
from sphinx_scholar.extension.formats.typst.writing.figures import FigureWriter
from sphinx_scholar.extension.formats.typst.writing.first_pages import FirstPages
from sphinx_scholar.extension.formats.typst.writing.frames import PAGE
from sphinx_scholar.extension.formats.typst.writing.lists import PagedLine, add_list_writers
from sphinx_scholar.extension.formats.typst.writing.styled import words
from sphinx_scholar.extension.messages import notice
from sphinx_scholar.extension.source import front_pages
from sphinx_scholar.extension.source.records import DEFAULT_DEPTH, BookDivision, Matter
from sphinx_scholar.extension.source.volume.opening import byline_of
from sphinx_scholar.extension.tree import nodes as book
from sphinx_scholar.extension.tree.contents import shown
from sphinx_scholar.extension.tree.numbers import number_of
from sphinx_scholar.text.runs import plain

_HEADING = TextLook(use="headings")
_ITALIC, _BOLD = TextLook(is_italic=True), TextLook(is_bold=True)
#: The look of a section's heading at each rank below a chapter. All lower ones have the last.
_RANKS = (
    _HEADING._replace(is_italic=True),
    _HEADING._replace(is_bold=True),
    _HEADING._replace(is_bold=True, is_italic=True),
    _HEADING._replace(is_italic=True),
    _HEADING._replace(has_small_capitals=True),
)


class _Listed(NamedTuple):
    """A heading in the contents. The level of a part is 0."""

    target: Target
    level: int
    number: str
    text: Sequence[Part]
    #: Whether it follows the last chapter of a part, and belongs to none.
    ends_part: bool = False
    byline: Sequence[Part] = ()


class PdfLayout:
    def __init__(self, build: Build, tree: nodes.document, offprint: str) -> None:
        """`offprint` is the chapter that is to be printed alone, or "" for the whole book."""
        self._offprint, lists = offprint, tree.next_node(OffprintLists) if offprint else None
        self._settings, self._start = build.settings, tree["docname"]
        self.typescript = Typescript()
        self._blocks = PdfBlockWriter(build, tree, self.typescript)
        self._inlines = self._blocks.inlines
        FigureWriter(self._blocks)
        add_list_writers(self._blocks)
        DisplayWriter(self._blocks)
        self._blocks.handlers[book.scholar_contribution] = partial(contribution, self._blocks)
        kinds = set(map(type, tree.findall()))
        self._has_chapters = addnodes.start_of_file in kinds
        self._has_matter = book.scholar_matter in kinds
        self._matter, self._depth = Matter.OPENING, DEFAULT_DEPTH
        #: Whether the last unit takes more text. A title page does not.
        self._is_open = False
        self._is_in_part = self._ends_part = False
        self._contents: Unit | None = None
        self._listed: list[_Listed] = []
        self._headings = count()
        self._first_pages = FirstPages(self._blocks, tree, self._page, self._has_chapters)
        self._first_pages.begin()
        if book.scholar_contents not in kinds:
            self._leave_room_for_contents()
        self._children(tree, level=0)
        self._finish()
        if lists is not None:
            self._add_to_offprint(lists)

    def _add_to_offprint(self, lists: nodes.Element) -> None:
        """Put the lists after the whole book, whose pages they must not move, on bare pages."""
        if not any(unit.is_in_offprint for unit in self.typescript.units):
            raise ScholarError(f"'{self._offprint}' has nothing to print in the PDF.")
        self.typescript.source_line = partial(offprint_line, self._blocks)
        unit, self._inlines.docname = self._page(starts_right=False), self._offprint
        unit.is_in_offprint = True
        unit.parts += self._blocks.children(lists, PAGE)
        if not unit.parts:
            self.typescript.units.pop()

    def _page(self, *, is_bare: bool = True, starts_right: bool = True) -> Unit:
        """Begin a unit."""
        is_roman = self._has_chapters and self._matter in (Matter.OPENING, Matter.FRONT)
        self.typescript.units.append(unit := Unit(is_roman, is_bare, starts_right))
        unit.running_head, self._is_open = self.typescript.short_title, not is_bare
        self._blocks.start_anew()
        return unit

    def _children(self, parent: nodes.Element, level: int) -> None:
        node: Any
        for node in parent.children:
            if isinstance(node, addnodes.start_of_file):
                self._document(node, level)
            elif isinstance(node, nodes.section):
                self._section(node, level)
            elif isinstance(node, nodes.title) and isinstance(parent, nodes.section):
                continue
            elif isinstance(node, OffprintLists):
                continue  # they come last
            elif isinstance(node, front_pages.scholar_running_head):
                if level == 1 and self._has_chapters:
                    self._inlines.unit.running_head = self._inlines.copy(node.children, _ITALIC)
            elif isinstance(node, book.scholar_contents):
                self._leave_room_for_contents()
            elif isinstance(node, book.scholar_matter):
                self._matter, self._depth = node.division.matter, node.division.depth
                if self._matter is not Matter.MAIN and not node.division.part_label:
                    self._is_in_part, self._ends_part = False, self._is_in_part
            elif isinstance(node, book.scholar_part):
                self._part(node.division)
            elif self._inlines.docname == self._start and self._first_pages.write(node):
                continue
            elif node.next_node(_shapes_book):  # such as what is around a toctree
                self._inlines.await_targets(node)
                self._children(node, level)
            else:
                self._block(node)

    def _block(self, node: nodes.Node) -> None:
        """Write a block. One that prints nothing begins no page."""
        is_new, waiting = not self._is_open, self._inlines.waiting
        unit = self._page(is_bare=False) if is_new else self._inlines.unit
        unit.parts += self._blocks.block(node, PAGE)
        if is_new and not unit.parts:
            self.typescript.units.pop()
            self._is_open, self._inlines.waiting = False, [*waiting, *unit.targets]

    def _document(self, file: nodes.Element, level: int) -> None:
        inlines, outer = self._inlines, self._inlines.docname
        self._is_open = self._is_open and level > 0
        inlines.docname = file["docname"]
        inlines.waiting.append((inlines.docname, ""))
        if file["docname"] == self._offprint:
            self._wanted_chapter(file, level)
        else:
            self._children(file, level)
        inlines.docname = outer

    def _wanted_chapter(self, file: nodes.Element, level: int) -> None:
        if level:
            message = "shares its pages with other text in the book, so here its pages differ."
            notice(None, f"'{self._offprint}' {message}")
        before, self._is_open = len(self.typescript.units), False
        self._children(file, level)
        self._is_open = self._is_open and not level
        for unit in self.typescript.units[before:]:
            unit.is_in_offprint = True

    def _part(self, division: BookDivision) -> None:
        unit, runs = self._page(), self._inlines.runs
        target, heading = (self._start, f"part {len(self._listed)}"), division.part_heading
        self._inlines.waiting.append(target)
        label = [*self._inlines.targets(), *runs.alone(division.part_label, _HEADING, None)]
        title = runs.alone(division.part_title, _HEADING, None)
        unit.parts += [f"#part(1, {literal(plain(heading))})[", *label, "][", *title, "]"]
        self._listed.append(_Listed(target, 0, "", runs.alone(heading, _BOLD, None)))
        self._is_in_part = True

    def _section(self, section: nodes.section, level: int) -> None:
        inlines, title = self._inlines, section.next_node(nodes.title)
        assert title is not None
        if section is self._first_pages.title_section:
            self._children(section, level)
            return
        level += 1
        is_chapter = level == 1 and self._has_chapters
        unit = self._page(is_bare=False) if is_chapter or not self._is_open else inlines.unit
        target, number = (inlines.docname, f"heading {next(self._headings)}"), number_of(section)
        inlines.await_targets(section)
        inlines.await_targets(title)
        inlines.waiting.append(target)
        listed = dotted(shown(number, self._settings))
        text = inlines.copy(title.children, TextLook())
        bookmark = literal(" ".join(f"{listed} {_plain(text)}".split()))
        byline = inlines.runs.alone(names, _ITALIC, title) if (names := byline_of(section)) else ()
        if self._contents and level <= self._depth:
            text = inlines.copy(title.children, _BOLD) if is_chapter else text
            self._listed.append(_Listed(target, level, listed, text, self._ends_part, byline))
            self._ends_part = False
        unit.parts.append(At(title))
        if is_chapter:
            is_plain = bool(number) and not is_appendix(number)
            label = f"{self._settings.word('chaptername')} {listed}" if is_plain else listed
            unit.running_head = inlines.copy(title.children, _ITALIC)
            unit.byline = byline
            unit.parts += [f"#chapter(1, {bookmark})[", *words(label, _HEADING, title), "]"]
            with inlines.within(block=unit.new_probe()):
                unit.parts += ["[", inlines.paragraph(title.children, _HEADING, []), "]"]
        else:
            unit.parts += self._heading(title, level, bookmark, listed)
        self._blocks.start_anew()
        self._children(section, level)

    def _heading(self, title: nodes.Element, level: int, bookmark: str, number: str) -> list[Part]:
        rank = min(level - self._has_chapters, len(_RANKS))
        look = _RANKS[rank - 1]

        def text() -> list[Part]:
            lead = words(f"{number}\u2002", look._replace(is_italic=False), title) if number else []
            shapes = "#bolder[" if look.is_bold else "#["
            slope = "#slanted[" if look.is_italic else "#["
            return [shapes, self._inlines.paragraph(title.children, look, [*lead, slope]), "]]"]

        return self._blocks.undivided(f"#section({level}, {bookmark}, {rank})[", PAGE, text)

    def _leave_room_for_contents(self) -> None:
        if self._has_chapters:
            self._contents, self._is_open = self._page(is_bare=False), False
            self._matter = Matter.FRONT if self._has_matter else Matter.MAIN

    def _finish(self) -> None:
        units = self.typescript.units
        if self._contents and self._listed:
            self._write_contents(self._contents)
        units[:] = [unit for unit in units if unit.parts]
        units[-1].parts += self._inlines.targets(waits=False)

    def _write_contents(self, unit: Unit) -> None:
        name = self._settings.word("contentsname")
        unit.running_head = words(name, _ITALIC, None)
        unit.parts += [f"#chapter(1, {literal(name)})[][", *words(name, _HEADING, None), "]"]
        widths = [0.0] * (max(each.level for each in self._listed) + 1)
        for each in self._listed:
            if each.number and " " not in each.number:
                room = 0.5 * len(each.number) - 0.25 * each.number.count(".") + 0.9
                widths[each.level] = max(widths[each.level], room)
        for each in self._listed:
            indent = sum(width or 1.2 for width in widths[1 : each.level])
            is_high = each.level < 2
            number = f"{each.number}." if " " in each.number else each.number
            label = words(number, _BOLD if is_high else TextLook(), None)
            line = PagedLine(
                each.target, label, each.text, indent, widths[each.level] * bool(label)
            )
            if is_high:
                line = line._replace(
                    label=["#strong[", *label, "]"] if label else [],
                    text=["#strong[", *each.text, "]"],
                    has_dots=False,
                    is_kept=each.level == 0,
                )
                unit.parts.append(f"#room({1.6 if each.level == 0 or each.ends_part else 0.85})")
            unit.parts += line._replace(is_kept=line.is_kept or bool(each.byline)).parts()
            if each.byline:
                names = Paragraph(each.byline)
                unit.parts += [f"#contents-authors({indent + line.width:g})[", names, "]"]


def _shapes_book(node: nodes.Node) -> bool:
    return isinstance(node, addnodes.start_of_file | nodes.section | book.scholar_contents)


def _plain(parts: Sequence[Part]) -> str:
    return "".join(each.text for each in all_words(parts))
