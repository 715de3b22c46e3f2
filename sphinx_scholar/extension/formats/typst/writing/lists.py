"""Bibliographies, abbreviations, indexes, and the lines of the contents and of lists of figures."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from sphinx_scholar.engine.listing.indexes import IndexKind
from sphinx_scholar.engine.styling.style import ListLayout
from sphinx_scholar.extension.book.results import IndexLine, ListedWork, Mention, target_of
from sphinx_scholar.extension.formats.rendering import language_for_runs
from sphinx_scholar.extension.formats.typst.origins import Origin
from sphinx_scholar.extension.formats.typst.parts import (
    Link,
    PageNumbers,
    Pagination,
    Paragraph,
    Part,
    Probe,
    Switch,
    Target,
    TextLook,
    literal,
)
from sphinx_scholar.extension.formats.typst.units import IndexColumns
from sphinx_scholar.extension.formats.typst.writing.blocks import PdfBlockWriter, spaced
from sphinx_scholar.extension.formats.typst.writing.frames import Frame
from sphinx_scholar.extension.formats.typst.writing.numerals import PageNamer, page_label
from sphinx_scholar.extension.formats.typst.writing.styled import RunWriter, in_language, words
from sphinx_scholar.extension.tree.nodes import (
    BookNode,
    scholar_caption_list,
    scholar_index,
    scholar_list_entry,
    scholar_work_list,
)
from sphinx_scholar.text.rich import capitalised
from sphinx_scholar.text.runs import Run, plain

#: The least indent of the entries' text in each layout.
_INDENTS = {
    ListLayout.HANGING: 2,
    ListLayout.FLUSH: 0,
    ListLayout.NUMBERED: 1,
    ListLayout.LABELLED: 5,
    ListLayout.BLOCKS: 4.5,
    ListLayout.FLUSH_BLOCKS: 4.5,
}
_LABELS_MEASURED = 12
#: In lines. Such an index fits below its heading in one column, and in two would be torn apart.
_SHORT_INDEX = 20
_PLAIN, _BOLD = TextLook(), TextLook(is_bold=True)


class PagedLine(NamedTuple):
    target: Target
    label: Sequence[Part]
    text: Sequence[Part]
    indent: float
    #: The room for its label.
    width: float
    #: A chapter's line has no dots before its page. A part's stays with the line after it.
    has_dots: bool = True
    is_kept: bool = False

    def parts(self) -> list[Part]:
        label = [f"#hung({self.width:g} * size)[", *self.label, "]"] if self.label else []
        start = f"#contents-line({self.indent:g}, {self.width or 1:g}, "
        start += f"{self.has_dots}, sticky: {self.is_kept})[".lower()
        text = Paragraph([*label, Link(self.target), *self.text, "]"])
        return [start, text, "][", PageNumbers(self._page), "]"]

    def _page(self, pagination: Pagination) -> list[Part]:
        found = pagination.find(self.target)
        return words(page_label(found[0]), _PLAIN, None) if found else []


class _Line(NamedTuple):
    """A line of an index, with what decides its place."""

    line: IndexLine
    depth: int
    is_heading: bool = False
    #: Whether it stays with the next line, and the room above it in lines.
    is_kept: bool = False
    gap: float = 0


def add_list_writers(blocks: PdfBlockWriter) -> None:
    """Have each list written in the language of its document."""

    def write(node: Any, frame: Frame) -> list[Part]:
        return in_language(node.language, ListWriter(blocks, node.language).parts(node, frame))

    blocks.handlers |= dict.fromkeys(
        (scholar_work_list, scholar_index, scholar_caption_list), write
    )


class ListWriter:
    def __init__(self, blocks: PdfBlockWriter, language: str) -> None:
        self._blocks, self._inlines, build = blocks, blocks.inlines, blocks.build
        self._runs = RunWriter(language_for_runs(language, build.builder.config.language))
        self._style = build.settings.in_language(language).style
        self._pages = PageNamer(self._style)

    def parts(self, node: BookNode, frame: Frame) -> list[Part]:
        with self._inlines.runs.within(self._runs.language):
            if isinstance(node, scholar_work_list):
                return self._works(node, frame)
            if isinstance(node, scholar_index):
                return self._index(node, frame)
            assert isinstance(node, scholar_caption_list)
            return self._captions(node, frame)

    def _works(self, node: scholar_work_list, frame: Frame) -> list[Part]:
        listing = node.listing
        headings = [each for each in node.children if not isinstance(each, scholar_list_entry)]
        parts = self._blocks.children(headings, frame)
        labels = {plain(work.label) for work in listing.works if listing.layout.has_labels}
        longest = sorted(labels, key=lambda label: (-len(label), label))[:_LABELS_MEASURED]
        lines, between = listing.spacing
        start = (
            f"#entries({lines}, {'none' if between is None else between}, "
            f"labelled({_INDENTS[listing.layout]}, ({''.join(f'{literal(n)}, ' for n in longest)})"
            ", indent => ["
        )
        entries = [p for work in listing.works for p in self._entry(work, listing.layout, node)]
        return [*parts, *spaced([start, *entries, "]))"])]

    def _entry(self, work: ListedWork, layout: ListLayout, origin: Origin) -> list[Part]:
        parts: list[Part] = []
        if work.heading:
            name = Paragraph(self._runs(work.heading, _PLAIN, origin, has_links=False))
            parts += ["#gap(0.7)#kept[#para(0, 0)[", name, "]]"]
        self._inlines.waiting.append((self._inlines.docname, work.id))
        text = self._inlines.targets()
        if layout.has_labels:
            side = "end" if layout is ListLayout.BLOCKS else "start"
            label = self._runs(work.label, _PLAIN, origin, has_links=False)
            text[:0] = [f"#hung(indent * size, side: {side}, after: 0.8em)[", *label, "]"]
        text += self._inlines.wording(work.text, _PLAIN, origin)
        cited = [PageNumbers(partial(self._cited, work.cited, origin))] if work.cited else []
        parts += ["#para(indent, -indent)[", Paragraph(text), *cited, "]"]
        if work.annotation:
            note = Paragraph(self._runs(work.annotation, _PLAIN, origin))
            parts += ["#annotation[#para(indent, 0)[", note, "]]"]
        return parts

    def _cited(self, cited: Sequence[Mention], origin: Origin, pages: Pagination) -> list[Part]:
        places, count = self._pages(cited, pages)
        term = capitalised(self._style.term("backrefpages" if count > 1 else "backrefpage"))
        runs = (Run(f" {term}\u00a0"), *places, Run("."))
        return self._runs(runs, _PLAIN, origin) if places else []

    def _captions(self, node: scholar_caption_list, frame: Frame) -> list[Part]:
        parts, lines = self._blocks.children(node.children, frame), node.listing.lines
        width = 0.5 * max(len(line.label) for line in lines) + 0.8
        for line in lines:
            label, text = (self._runs.alone(each, _PLAIN, node) for each in (line.label, line.text))
            target = target_of(line.mentions[0].link) or ("", "")
            made = PagedLine(target, label, text, 0, width if label else 0)
            parts += [*self._inlines.targets(waits=False), *spaced(made.parts(), 0.15)]
        return parts

    def _index(self, node: scholar_index, frame: Frame) -> list[Part]:
        unit, kind = self._inlines.unit, node.listing.kind
        parts = self._blocks.children(node.children, frame)
        lines = list(_lines_of(node.listing.lines, kind))
        count = 2 if len(lines) > _SHORT_INDEX and frame.is_page else 1
        parts.append(f"#gap(0.5)#index({count})[")
        breaks: dict[int, bool] = {}
        is_kept = False
        for line in lines:
            text = self._inlines.targets()
            if count > 1 and not is_kept:
                probe = unit.new_probe()
                breaks[probe] = not line.depth
                parts.append(Switch(probe, (), ["#colbreak()"]))
                text.append(Probe(probe, waits=True))
            parts += self._index_line(line, text, kind, node)
            is_kept = line.is_kept
        if count > 1:
            groups, end = frozenset(filter(breaks.get, breaks)), unit.new_probe()
            unit.columns.append(IndexColumns(list(breaks), groups, end))
            parts.append(Probe(end))
        return [*parts, "]#gap(0.5)"]

    def _index_line(self, each: _Line, probes: list[Part], kind: str, origin: Origin) -> list[Part]:
        line, is_passage = each.line, kind == IndexKind.PASSAGES and bool(each.line.mentions)
        text = self._runs(line.text, _BOLD if each.is_heading else _PLAIN, origin)
        if each.is_heading:
            text = ["#strong[", *text, "]"]
        elif is_passage:  # the pages of most places start below one another
            text = ["#place-in-index[", *text, "]"]

        def pages(pagination: Pagination) -> list[Part]:
            places, _ = self._pages(line.mentions, pagination)
            lead = () if is_passage or not places else (Run(", "),)
            return self._runs((*lead, *places), _PLAIN, origin)

        text = [*text, *probes] if is_passage else [*probes, *text]
        parts: list[Part] = [f"#para({each.depth + 2}, -2)[", Paragraph(text)]
        parts += [PageNumbers(pages), "]"] if line.mentions else ["]"]
        parts = ["#kept[", *parts, "]"] if each.is_kept else parts
        return [f"#gap({each.gap})", *parts] if each.gap else parts


def _lines_of(lines: Sequence[IndexLine], kind: str) -> Iterator[_Line]:
    if kind == IndexKind.PASSAGES:
        for group in lines:
            if group.text:
                yield _Line(group, 0, is_heading=True, is_kept=True, gap=1.1)
            for number, line in enumerate(_nested(group.below, 0)):
                is_work = line.depth == 0 and (number == 0 or line.line.below)
                yield line._replace(gap=0.45 if number else 0.25) if is_work else line
        return
    letter = ""
    for line in _nested(lines, 0):
        own = unicodedata.normalize("NFD", plain(line.line.text))[:1].casefold()
        is_new = kind == IndexKind.SUBJECTS and not line.depth and own.isalpha() and own != letter
        letter = own if is_new else letter
        yield line._replace(gap=0.6) if is_new else line


def _nested(lines: Sequence[IndexLine], depth: int) -> Iterator[_Line]:
    """Yield the lines in order. Neither the first nor the last of a group is alone in a column."""
    for number, line in enumerate(lines):
        is_at_edge = depth > 0 and len(lines) > 1 and number in (0, len(lines) - 2)
        yield _Line(line, depth, is_kept=bool(line.below) or is_at_edge)
        yield from _nested(line.below, depth + 1)
