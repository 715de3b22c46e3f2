"""Citations, notes, lists and languages as the plain nodes that the rest of this folder reads."""

from __future__ import annotations

from typing import Any

from docutils import nodes

from sphinx_scholar.engine.styling.style import ListLayout
from sphinx_scholar.extension.book.results import (
    IndexLine,
    ListedWork,
    Mention,
    PlacedList,
    Wording,
    internal,
    target_of,
)
from sphinx_scholar.extension.formats.directions import Marker
from sphinx_scholar.extension.formats.plain.content import PlainContent
from sphinx_scholar.extension.tree.nodes import LANGUAGE, scholar_list_entry
from sphinx_scholar.extension.tree.shapes import shaped
from sphinx_scholar.text.languages.spans import Piece, with_islands
from sphinx_scholar.text.rich import is_web_address
from sphinx_scholar.text.runs import Run, Runs, by_link, spaced, with_link

#: The attribute of an `inline` that has the id of the note whose number it is.
NOTE = "word-note"
#: The attribute of an `inline` that stands for the page to which a link leads.
PAGE_OF = "word-page-of"
#: The attribute of an `inline` in an index that has the page of a place in the running text.
IN_TEXT = "word-in-text"
#: The attribute of a paragraph that has a style of its own.
STYLE = "word-style"
_LIST_STYLES = {
    ListLayout.LABELLED: "Abbreviation",
    ListLayout.NUMBERED: "Bibliography by Number",
    ListLayout.BLOCKS: "Bibliography by Year",
    ListLayout.FLUSH_BLOCKS: "Bibliography by Year",
}


class WordContent(PlainContent):
    links_words = False  # a note's number is a field, which follows Word's own count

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

    def gathered(self, children: list[nodes.Node], *, at_end: bool) -> nodes.Element:
        """Gather notes, and put each chapter's heading at the end of the note before it.

        Word lets nothing stand between endnotes.
        """
        kept: list[nodes.Node] = []
        for child in children:
            if isinstance(child, nodes.rubric) and kept and isinstance(kept[-1], nodes.footnote):
                kept[-1] += child
            else:
                kept.append(child)
        return super().gathered(kept, at_end=at_end)

    def listed(self, listing: PlacedList, entries: list[nodes.Node]) -> list[nodes.Node]:
        return [nodes.bullet_list("", *entries, classes=["scholar-entries"])]

    def list_entry(self, node: scholar_list_entry) -> list[nodes.Node]:
        style = _LIST_STYLES.get(node.layout, "Bibliography")
        return [nodes.list_item("", *self._entry(node.work, style))]

    def _entry(self, work: ListedWork, style: str) -> list[nodes.Element]:
        tab = () if style == "Bibliography" else (Run("\t"),)
        text = spaced(work.text.runs, self.back_references(work))
        entry = self._styled((*work.label, *tab, *text), style)
        entry["ids"] = [work.id]
        heading = [self._styled(work.heading, "Bibliography Name")] if work.heading else []
        annotation = [self._styled(work.annotation, "Annotation")] if work.annotation else []
        return [*heading, entry, *annotation]

    def index_heading(self, text: Runs) -> nodes.Element:
        return self._styled(text, "index heading")

    def index_line(self, line: IndexLine, gap: str, depth: int) -> nodes.Element:
        paragraph = self._styled(line.text, f"index {depth + 1}")
        for number, mention in enumerate(line.mentions):
            place = self._page(mention)
            inside = [nodes.strong("", "", *place)] if mention.is_main else place
            attributes = {} if mention.note or mention.is_main else {IN_TEXT: mention.link}
            paragraph += _inline([nodes.Text(", " if number else gap), *inside], attributes)
        return paragraph

    def _page(self, mention: Mention) -> list[nodes.Node]:
        """Return the fields for "47" or for "47 n. 15".

        A note's page is that of its mark, since LibreOffice finds no bookmark in an endnote.
        """
        if not mention.note:
            return [_page_field(mention.link)]
        _, note_id = target_of(mention.link) or ("", "")
        word = Run(f"\u00a0{self.settings.style.term('note')}\u00a0")
        number = with_link((Run(mention.note),), mention.link)
        return [_page_field(internal("", note_id)), *self.text(Wording((word, *number)))]

    def caption_line(self, line: IndexLine) -> nodes.Element:
        paragraph = super().caption_line(line)
        paragraph[STYLE] = "table of figures"
        paragraph += [nodes.Text("\t"), _inline([], {PAGE_OF: line.mentions[0].link})]
        return paragraph

    def _styled(self, runs: Runs, style: str) -> nodes.Element:
        paragraph = self.paragraph(runs)
        paragraph[STYLE] = style
        return paragraph


def _inline(inside: list[nodes.Node], attributes: dict[str, Any]) -> nodes.Element:
    node = nodes.inline("", "", *inside)
    node.attributes.update(attributes)
    return node


def _page_field(link: str) -> nodes.Element:
    """Return the field for a page. Until it is updated it reads "000", as in a printer's proof."""
    return _inline([nodes.Text("000")], {PAGE_OF: link})


def _shaped(run: Run) -> nodes.Node:
    text, shape = run
    position = "superscript" if shape.position == "ordinal" else shape.position
    is_bold = shape.bold or shape.role == "missing"
    (node,) = shaped([Run(text, shape._replace(position=position, bold=is_bold))])
    node = nodes.literal("", "", node) if shape.monospace else node
    return _inline([node], {LANGUAGE: shape.language}) if shape.language else node


class WordMarker(Marker):
    """Marks scripts for Word, where each run states its own direction, as it does in TeX."""

    raw_format = "openxml"
    spans_paragraphs = True

    def arranged(self, block: nodes.Element, pieces: list[Piece[Any]]) -> list[Piece[Any]]:
        return with_islands(pieces)

    def language_around(self, path: tuple[Any, ...]) -> str:
        """Return the language of the innermost element that states one, or else of the stretch or
        book.
        """
        stated = [step.get(LANGUAGE) for step in path if isinstance(step, nodes.Element)]
        languages = (*reversed(stated), super().language_around(path), self.spoken.block)
        return str(next(filter(None, languages)))
