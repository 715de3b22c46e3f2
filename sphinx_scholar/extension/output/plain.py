"""Results as plain docutils nodes, which every builder can write. HTML and LaTeX refine this."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from docutils import nodes
from sphinx.builders import Builder

from sphinx_scholar.engine.listing.indexes import IndexKind
from sphinx_scholar.engine.styling.style import ListLayout
from sphinx_scholar.extension.book.build import build_of
from sphinx_scholar.extension.book.results import (
    IndexLine,
    Inline,
    ListedWork,
    NoteMark,
    PlacedList,
    PlacedNote,
    Wording,
    target_of,
)
from sphinx_scholar.extension.output.mentions import named
from sphinx_scholar.extension.output.nodes import INDEX_LINE, scholar_entries
from sphinx_scholar.text.punctuation import repeats_stop
from sphinx_scholar.text.rich import capitalised, is_web_address
from sphinx_scholar.text.runs import Run, Runs, by_link, plain, spaced


def shaped(runs: Sequence[Run]) -> list[nodes.Node]:
    """The runs without their links."""
    found: list[nodes.Node] = []
    for text, form in runs:
        node: nodes.Node = nodes.Text(text)
        for wanted, kind, classes in (
            (form.position == "superscript", nodes.superscript, []),
            (form.position == "subscript", nodes.subscript, []),
            (form.smallcaps, nodes.inline, ["scholar-smallcaps"]),
            (form.underline, nodes.inline, ["scholar-underline"]),
            (form.bold, nodes.strong, []),
            (form.italic, nodes.emphasis, []),
        ):
            if wanted:
                node = kind("", "", node, classes=classes)
        found.append(node)
    return found


class Output:
    #: Whether a note prints where its node stands, rather than at its mark.
    places_notes = True
    #: What stands between a passage and its places in an index.
    gap = "\u2003"
    #: Whether a link to a note takes in the words before its number.
    links_words = True

    def __init__(self, builder: Builder, docname: str, *, endnotes: bool) -> None:
        self.builder, self.docname, self.endnotes = builder, docname, endnotes
        self.settings = build_of(builder.env).settings
        #: The node whose results are being made, for a warning to name.
        self.location: nodes.Node | None = None
        #: The first mark's placeholder, by the id of its note.
        self.marked_at: dict[str, nodes.Node] = {}
        if builder.format == "texinfo":
            self.places_notes = False

    def text(self, wording: Wording, *, in_heading: bool = False) -> list[nodes.Node]:
        found: list[nodes.Node] = []
        for link, runs in by_link(wording.runs):
            group = tuple(runs)
            # A terminal shows the address itself, so it is a link only where that adds something.
            if is_web_address(link) and (self.builder.format != "man" or link != plain(group)):
                found.append(nodes.reference("", "", *shaped(group), refuri=link))
            else:
                found += shaped(group)
        return found

    def indexed(self, inline: Inline) -> list[nodes.Node]:
        """What the index needs beside a citation."""
        return []

    def anchor(self, name: str) -> list[nodes.Node]:
        """What an index leads to."""
        return []

    def mark(self, mark: NoteMark, docname: str) -> nodes.Element:
        ids = [mark.id] if mark.id else []
        return nodes.footnote_reference(
            "", mark.label, refid=mark.note_id, ids=ids, docname=docname
        )

    def copied_mark(self, mark: NoteMark, docname: str) -> nodes.Element:
        """A mark in a copy of the text, which stands apart from its note."""
        return nodes.superscript("", mark.label)

    def between_marks(self) -> list[nodes.Node]:
        return []

    def punctuation(self, marks: str) -> list[nodes.Node]:
        """The author's, where it moves before a note's mark."""
        return self.text(Wording((Run(marks),)))

    def paragraph(self, note: PlacedNote) -> nodes.paragraph:
        """The text of a note that is not the author's."""
        anchor = self.anchor(note.anchor) if note.anchor else []
        return nodes.paragraph("", "", *anchor, *self.text(note.text or Wording()))

    def note(self, note: PlacedNote, body: list[nodes.Node], *, at_end: bool) -> nodes.Element:
        docname, mark = target_of(note.mark) or ("", "")
        return nodes.footnote(
            "",
            nodes.label("", note.label),
            *body,
            ids=[note.id],
            names=[note.label],
            backrefs=[mark] if mark else [],
            docname=docname,
        )

    def notes(self, children: list[nodes.Node], *, indented: bool, at_end: bool) -> nodes.Element:
        """What holds the notes that are printed together, and their headings."""
        return nodes.container("", *children, classes=["scholar-notes"])

    def block(self, children: list[nodes.Node], classes: list[str], role: str) -> nodes.Element:
        """`role` is what DPUB-ARIA calls such a part of a book, if it has a name."""
        return nodes.container("", *children, classes=classes)

    def listing(self, listing: PlacedList) -> list[nodes.Node]:
        """A list node with an item for each entry."""
        if listing.layout is ListLayout.LABELLED:
            return [nodes.definition_list("", *map(self._row, listing.works))]
        has_bullets = self.builder.format in ("text", "man", "texinfo")
        kind = scholar_entries if has_bullets else nodes.bullet_list
        return [kind("", *map(self._item, listing.works), bullet="*")]

    def _item(self, work: ListedWork) -> nodes.list_item:
        heading = [self._paragraph(work.heading)] if work.heading else []
        entry = self._paragraph(
            spaced(work.label, work.text.runs, self._cited(work), work.annotation)
        )
        entry["classes"].append("scholar-entry")
        return nodes.list_item("", *heading, entry)

    def _row(self, work: ListedWork) -> nodes.definition_list_item:
        definition = nodes.definition(
            "",
            self._paragraph(spaced(work.text.runs, self._cited(work))),
            classes=["scholar-entry"],
        )
        return nodes.definition_list_item("", nodes.term("", "", *shaped(work.label)), definition)

    def _cited(self, work: ListedWork) -> Runs:
        """ "Cited in ch. 2 n. 7."."""
        if not work.cited:
            return ()
        places = named(work.cited, self.settings, links_words=self.links_words)
        stop = () if repeats_stop(plain(places), ".") else (Run("."),)
        return (Run(f"{capitalised(self.settings.style.term('backrefplace'))} "), *places, *stop)

    def index(self, listing: PlacedList) -> list[nodes.Node]:
        """Lists within lists, under the headings that the index of passages has."""
        if listing.kind == IndexKind.AUTHORS:
            return [self._lines(listing.lines, ", ")]
        return [
            node
            for group in listing.lines
            for node in (self._index_heading(group.text), self._lines(group.below, self.gap))
        ]

    def _index_heading(self, text: Runs) -> nodes.Element:
        return nodes.rubric("", "", *self.text(Wording(text), in_heading=True))

    def _lines(self, lines: Sequence[IndexLine], gap: str, depth: int = 0) -> nodes.Element:
        items = (
            nodes.list_item(
                "",
                self._line(line, gap, depth),
                *([self._lines(line.below, gap, depth + 1)] if line.below else []),
            )
            for line in lines
        )
        return self._index_list(items)

    def _index_list(self, items: Iterable[nodes.list_item]) -> nodes.Element:
        return nodes.bullet_list("", *items, bullet="*", classes=["scholar-entries"])

    def _line(self, line: IndexLine, gap: str, depth: int) -> nodes.Element:
        places = named(line.mentions, self.settings, links_words=self.links_words)
        paragraph = self._paragraph((*line.text, Run(gap), *places) if places else line.text)
        paragraph[INDEX_LINE] = True
        return paragraph

    def _paragraph(self, runs: Runs) -> nodes.paragraph:
        return nodes.paragraph("", "", *self.text(Wording(runs)))
