"""Results, languages and directions as the plain nodes that the rest of this folder reads."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx.builders import Builder

from sphinx_scholar.engine.styling.style import ListLayout
from sphinx_scholar.extension.book.results import (
    IndexLine,
    ListedWork,
    PlacedList,
    Wording,
    target_of,
)
from sphinx_scholar.extension.output.paragraphs import Marker
from sphinx_scholar.extension.output.plain import Output, shaped
from sphinx_scholar.text.languages.scripts import by_language
from sphinx_scholar.text.languages.spans import Piece, Span, span_of, with_islands
from sphinx_scholar.text.rich import is_web_address
from sphinx_scholar.text.runs import Run, Runs, by_link, spaced

#: The attributes of an `inline`: its language, "rtl" or "ltr", whether it is a whole paragraph
#: from right to left, and the id of the note whose number it is.
LANGUAGE, DIRECTION, IS_FLUSH, NOTE = "word-language", "word-direction", "word-flush", "word-note"
#: The attribute of a paragraph that has a style of its own.
STYLE = "word-style"
_LIST_STYLES = {
    ListLayout.LABELLED: "Abbreviation",
    ListLayout.NUMBERED: "Bibliography by Number",
    ListLayout.BLOCKS: "Bibliography by Year",
    ListLayout.FLUSH_BLOCKS: "Bibliography by Year",
}


class WordOutput(Output):
    links_words = False  # a note's number is a field, which follows Word's own count

    def __init__(self, builder: Builder, docname: str, *, endnotes: bool) -> None:
        super().__init__(builder, docname, endnotes=endnotes)
        self.places_notes = endnotes

    def text(self, wording: Wording, *, in_heading: bool = False) -> list[nodes.Node]:
        found: list[nodes.Node] = []
        for link, runs in by_link(wording.runs):
            inside = [_shaped(run) for run in runs]
            _, anchor = target_of(link) or ("", "")
            if anchor.startswith("note-"):
                found.append(_inline(inside, {NOTE: anchor}))
            elif is_web_address(link) or (anchor and not in_heading):
                found.append(nodes.reference("", "", *inside, refuri=link))
            else:
                found += inside
        return found

    def anchor(self, name: str) -> list[nodes.Node]:
        return [nodes.inline(ids=[name])]

    def between_marks(self) -> list[nodes.Node]:
        return [nodes.superscript("", ",")]

    def notes(self, children: list[nodes.Node], *, indented: bool, at_end: bool) -> nodes.Element:
        """Word lets nothing stand between endnotes, so a chapter's heading ends the note before."""
        kept: list[nodes.Node] = []
        for child in children:
            if isinstance(child, nodes.rubric) and kept and isinstance(kept[-1], nodes.footnote):
                kept[-1] += child
            else:
                kept.append(child)
        return super().notes(kept, indented=indented, at_end=at_end)

    def listing(self, listing: PlacedList) -> list[nodes.Node]:
        style = _LIST_STYLES.get(listing.layout, "Bibliography")
        items = (nodes.list_item("", *self._entry(work, style)) for work in listing.works)
        return [nodes.bullet_list("", *items, classes=["scholar-entries"])]

    def _entry(self, work: ListedWork, style: str) -> list[nodes.Element]:
        has_label, text = style != "Bibliography", spaced(work.text.runs, self._cited(work))
        entry = self._styled((*work.label, Run("\t" * has_label), *text), style)
        entry["ids"] = [work.id]
        heading = [self._styled(work.heading, "Bibliography Name")] if work.heading else []
        annotation = [self._styled(work.annotation, "Annotation")] if work.annotation else []
        return [*heading, entry, *annotation]

    def _index_heading(self, text: Runs) -> nodes.Element:
        return self._styled(text, "index heading")

    def _line(self, line: IndexLine, gap: str, depth: int) -> nodes.Element:
        paragraph = super()._line(line, gap, depth)
        paragraph[STYLE] = f"index {depth + 1}"
        return paragraph

    def _styled(self, runs: Runs, style: str) -> nodes.Element:
        paragraph = self._paragraph(runs)
        paragraph[STYLE] = style
        return paragraph


def _inline(inside: list[nodes.Node], attributes: dict[str, Any]) -> nodes.Element:
    node = nodes.inline("", "", *inside)
    node.attributes.update(attributes)
    return node


def _shaped(run: Run) -> nodes.Node:
    text, form = run
    position = "superscript" if form.position == "ordinal" else form.position
    is_bold = form.bold or form.role == "missing"
    (node,) = shaped([Run(text, form._replace(position=position, bold=is_bold))])
    node = nodes.literal("", "", node) if form.monospace else node
    return _inline([node], {LANGUAGE: form.language}) if form.language else node


class WordMarker(Marker):
    """Word orders text by what each run says of itself, so it needs the islands as TeX does."""

    format = "openxml"

    def arranged(self, block: nodes.Element, pieces: list[Piece[Any]]) -> list[Piece[Any]]:
        return with_islands(pieces)

    def text(self, text: str, path: tuple[Any, ...]) -> list[nodes.Node]:
        span = span_of(path)
        stated = [step.get(LANGUAGE) for step in path if isinstance(step, nodes.Element)]
        languages = (*reversed(stated), span.language if span else "", self.language)
        around = next(filter(None, languages))
        return [
            _inline([nodes.Text(part)], {LANGUAGE: own}) if own else nodes.Text(part)
            for part, own in by_language(text, "", around)
        ]

    def span(self, span: Span, inside: list[nodes.Node]) -> nodes.Element:
        direction = "rtl" if span.is_right_to_left else "ltr"
        language = span.language or self.language
        return _inline(inside, {DIRECTION: direction, LANGUAGE: language, IS_FLUSH: span.is_flush})
