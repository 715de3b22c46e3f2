"""The book as a whole: title, contents, headings, and a section of Word's for each chapter."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from docutils import nodes
from sphinx import addnodes

from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.book.outline import dotted
from sphinx_scholar.extension.formats.offprint import OffprintLists, source_line
from sphinx_scholar.extension.formats.word import elements as el
from sphinx_scholar.extension.formats.word.blocks import BODY, BlockWriter, ParagraphStyles
from sphinx_scholar.extension.formats.word.content import STYLE, WordMarker
from sphinx_scholar.extension.formats.word.contents import (
    ContentsLine,
    authors_entry,
    contents_field,
)
from sphinx_scholar.extension.formats.word.displays import WordDisplays
from sphinx_scholar.extension.formats.word.elements import Element, element
from sphinx_scholar.extension.formats.word.inlines import Writing
from sphinx_scholar.extension.source.front_pages import (
    scholar_dedication,
    scholar_half_title,
    scholar_imprint,
    scholar_running_head,
    scholar_title_page,
    title_line_of,
)
from sphinx_scholar.extension.source.records import DEFAULT_DEPTH, Matter
from sphinx_scholar.extension.source.volume.opening import (
    byline_of,
    opening_block_of,
    scholar_contribution,
)
from sphinx_scholar.extension.tree.contents import shown
from sphinx_scholar.extension.tree.nodes import (
    scholar_contents,
    scholar_epigraph_page,
    scholar_matter,
    scholar_part,
)
from sphinx_scholar.extension.tree.numbers import number_of
from sphinx_scholar.extension.tree.shapes import shaped
from sphinx_scholar.text.runs import Run, Runs, plain

#: `finishing.py` fills it in from the `WordSection` that it ends.
_END_OF_SECTION = element("RawBlock", "openxml", "<w:p><w:pPr><w:sectPr/></w:pPr></w:p>")
_DEEPEST_HEADING = 6
_ROMAN = (Matter.OPENING, Matter.FRONT)
#: The structure nodes that `BookLayout` reads as they are.
LAID_OUT = (
    scholar_half_title,
    scholar_imprint,
    scholar_title_page,
    scholar_dedication,
    scholar_epigraph_page,
    scholar_running_head,
    scholar_contribution,
    scholar_contents,
    scholar_matter,
    scholar_part,
)
#: The style of each kind of block below a contribution's title.
_OPENING_STYLES = {
    "byline": "Chapter Author",
    "affiliation": "Affiliation",
    "abstract": "Abstract",
    "details": "Keywords",
}


@dataclass
class WordSection:
    """One of Word's sections, which starts on a new page and numbers its notes from one."""

    is_roman: bool
    shows_page_number: bool = True
    #: Whether the endnotes so far print at its end.
    has_notes: bool = False
    #: Whether it is the back of the title page, with its text at the foot.
    is_imprint: bool = False
    #: For the running heads of a contribution.
    title: str = ""
    byline: str = ""
    #: In a chapter by itself, the notes may go on from those of the chapters before.
    first_note: int = 1


class BookLayout:
    def __init__(self, build: Build, tree: nodes.document, image: Writing, offprint: str) -> None:
        """`offprint` is the chapter that is to be written alone, or "" for the whole book."""
        self.build, self.start = build, tree["docname"]
        self.writer = BlockWriter(build, tree, image)
        WordDisplays(self.writer)
        self.blocks: list[Element] = []
        #: The classes of all nodes. One walk is quicker than a search for each that a book lacks.
        self._kinds = set(map(type, tree.findall()))
        self._has_chapters = addnodes.start_of_file in self._kinds
        self.sections = [WordSection(self._has_chapters, shows_page_number=not self._has_chapters)]
        self._length_at_break = 0
        self._title = next((each for each in tree if isinstance(each, nodes.section)), None)
        self._matter, self._depth = Matter.OPENING, DEFAULT_DEPTH
        self._lines: list[ContentsLine] = []
        self._last_listed: nodes.section | None = None
        self._contents_at: int | None = None
        if offprint:
            self._offprint(tree, offprint)
        else:
            self._book(tree)

    def _offprint(self, tree: nodes.document, docname: str) -> None:
        files = (
            each for each in tree.findall(addnodes.start_of_file) if each["docname"] == docname
        )
        if (chapter := next(files, None)) is None:
            raise ScholarError(f"'{docname}' has nothing to print in the Word file.")
        division = self.build.outline.division_of(docname)
        self._matter = division.matter if division else Matter.MAIN
        self.sections.clear()
        self.sections.append(section := WordSection(self._matter in _ROMAN))
        numbers = (each.astext() for each in chapter.findall(nodes.footnote_reference))
        section.first_note = min(map(int, filter(str.isdecimal, numbers)), default=1)
        self.blocks += self.writer.text(self._marked(source_line(self.build)), "Imprint")
        self.writer.inlines.docname = docname
        self._document(chapter, level=0)
        lists: Any = tree.next_node(OffprintLists)
        for node in (each for each in lists.children if each.children):
            if "scholar-notes" in node["classes"]:
                self.sections[-1].has_notes = True
            elif self.sections[-1].has_notes:  # Word prints endnotes at the end of a section
                self._break()
            self.blocks += self.writer.block(node, BODY)

    def _book(self, tree: nodes.document) -> None:
        for page in tree.findall(scholar_half_title) if scholar_half_title in self._kinds else ():
            self._half_title(page)
        if self._title is None:
            self._open(nodes.title("", self.build.builder.config.project))
        self._children(tree, level=0)
        if self._contents_at is not None:
            self.blocks[self._contents_at : self._contents_at] = contents_field(self._lines)

    def _break(self, *, shows_page_number: bool = True) -> None:
        if len(self.blocks) > self._length_at_break:
            self.blocks.append(_END_OF_SECTION)
        else:
            self.sections.pop()
        self._length_at_break = len(self.blocks)
        is_roman = self._has_chapters and self._matter in _ROMAN
        self.sections.append(WordSection(is_roman, shows_page_number))

    def _children(self, parent: nodes.Element, level: int) -> None:
        node: Any
        for node in parent.children:
            if isinstance(node, addnodes.start_of_file):
                self._document(node, level)
            elif isinstance(node, nodes.section):
                self._section(node, level)
            elif isinstance(node, nodes.title) and isinstance(parent, nodes.section):
                continue
            elif isinstance(node, scholar_title_page):
                self._title_page(node)
            elif isinstance(node, scholar_half_title):
                continue  # it has been written first
            elif isinstance(node, scholar_imprint) and self._is_opening():
                self._break(shows_page_number=False)
                self.sections[-1].is_imprint = True
                self.blocks += self.writer.children(node, ParagraphStyles("Imprint"))
            elif isinstance(node, scholar_imprint):
                self.blocks += self.writer.children(node, ParagraphStyles("Imprint"))
            elif isinstance(node, scholar_dedication):
                self._break(shows_page_number=False)
                self.blocks += self.writer.children(node, ParagraphStyles("Dedication"))
            elif isinstance(node, scholar_epigraph_page):
                self._epigraph_page(node)
            elif isinstance(node, scholar_running_head):
                if level == 1:
                    self.sections[-1].title = node.astext()
            elif isinstance(node, scholar_contribution):
                self._contribution(node)
            elif isinstance(node, scholar_contents):
                self._leave_room_for_contents()
            elif isinstance(node, scholar_matter):
                self._matter, self._depth = node.division.matter, node.division.depth
            elif isinstance(node, scholar_part):
                self._part(node.division.part_heading)
            elif node.next_node(_shapes_book):  # such as what is around a toctree
                self.writer.waiting += self.writer.inlines.names(node)
                self._children(node, level)
            else:
                if isinstance(node, nodes.Element) and "scholar-notes" in node["classes"]:
                    self.sections[-1].has_notes = True
                self.blocks += self.writer.block(node, BODY)

    def _document(self, file: nodes.Element, level: int) -> None:
        inlines, outer = self.writer.inlines, self.writer.inlines.docname
        if outer == self.start:
            self._break()
        inlines.docname = file["docname"]
        self.writer.waiting.append(el.bookmark_name(inlines.docname, ""))
        self._children(file, level)
        inlines.docname = outer

    def _part(self, heading: Runs) -> None:
        self._break(shows_page_number=False)
        name = el.bookmark_name(self.start, plain(heading))
        title = self._marked(heading)
        self.writer.waiting.append(name)
        self.blocks += self.writer.text(title, "Part Title")
        self._lines.append(ContentsLine(self.writer.inlines.of(title.children), 1, name))

    def _marked(self, text: Runs) -> nodes.Element:
        line = nodes.title("", "", *shaped(text))
        WordMarker(self.build.builder.config.language).visit(line)
        return line

    def _contribution(self, opening: nodes.Element) -> None:
        """Write the opening, with a field from which Word takes the authors into its contents."""
        if opening.parent is self._last_listed and opening["byline"]:
            self.writer.lead = [authors_entry(opening["byline"])]
        node: Any
        for node in opening.children:
            style = _OPENING_STYLES.get(opening_block_of(node), BODY.first)
            if style == "Abstract":
                self.blocks += self.writer.text(node.pop(0), "Abstract Title")
            self.blocks += self.writer.block(node, ParagraphStyles(style))

    def _section(self, section: nodes.section, level: int) -> None:
        writer, title = self.writer, section.next_node(nodes.title)
        assert title is not None
        writer.waiting += writer.inlines.names(section)
        if section is self._title:
            self._open(title)
            self._children(section, level)
            return
        level += 1
        number = dotted(shown(number_of(section), self.build.settings))
        before = f"{number}. " if number else ""
        is_listed, byline = self._contents_at is not None, byline_of(section)
        if is_listed and level <= self._depth:
            name = el.bookmark_name("", f"heading {len(self._lines)}")
            writer.waiting.append(name)
            words = el.text(before) + writer.inlines.of(_without_notes(title).children)
            authors = writer.inlines.of(self._marked((Run(byline),)).children) if byline else []
            self._lines.append(ContentsLine(words, level, name, authors))
            self._last_listed = section
        if level == 1 and byline:
            self.sections[-1].byline = byline
            self.sections[-1].title = _without_notes(title).astext()
        is_unlisted = self._has_chapters and not is_listed and level == 1
        style = "Unlisted Heading" if is_unlisted else f"heading {min(level, _DEEPEST_HEADING)}"
        self.blocks += writer.text(title, style, before)
        self._children(section, level)

    def _open(self, title: nodes.Element) -> None:
        self.writer.waiting.append(el.bookmark_name(self.start, ""))
        self.blocks += self.writer.text(title, "Title")
        if scholar_title_page not in self._kinds:
            self.blocks.append(el.paragraph(el.text(self.build.builder.config.author), "Author"))
        if scholar_contents not in self._kinds:
            self._leave_room_for_contents()

    def _is_opening(self) -> bool:
        """Return whether the first pages of a book with chapters are being written."""
        return self._has_chapters and self.writer.inlines.docname == self.start

    def _half_title(self, page: nodes.Element) -> None:
        title: Any = page[0]
        title[STYLE] = "Half Title"
        self.sections[-1].shows_page_number = False
        self.blocks += self.writer.children(page, ParagraphStyles("Title Page"))
        self._break(shows_page_number=not self._has_chapters)

    def _title_page(self, page: nodes.Element) -> None:
        for line in page.findall(nodes.paragraph):
            line[STYLE] = title_line_of(line).capitalize()
        self.blocks += self.writer.children(page, ParagraphStyles("Title Page"))

    def _epigraph_page(self, page: nodes.Element) -> None:
        self._break(shows_page_number=False)
        if first := page.next_node(nodes.paragraph):
            first[STYLE] = "Book Epigraph"
        self.blocks += self.writer.children(page, BODY)

    def _leave_room_for_contents(self) -> None:
        if self._has_chapters:
            self._break()
            heading = el.text(self.build.settings.word("contentsname"))
            self.blocks.append(el.paragraph(heading, "TOC Heading"))
            self._contents_at = len(self.blocks)
            self._matter = Matter.FRONT if scholar_matter in self._kinds else Matter.MAIN
            self._break()


def _shapes_book(node: nodes.Node) -> bool:
    return isinstance(node, addnodes.start_of_file | nodes.section | scholar_contents)


def _without_notes(title: nodes.Element) -> nodes.Element:
    copy = title.deepcopy()
    node: Any
    for node in list(copy.findall(nodes.Element, include_self=False)):
        node["ids"] = []
        is_comma = isinstance(node, nodes.superscript) and node.astext() == ","
        if is_comma or isinstance(node, nodes.footnote_reference):
            node.parent.remove(node)
        elif isinstance(node, nodes.reference):
            node.parent.replace(node, node.children)
    return copy
