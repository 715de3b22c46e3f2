"""Results as plain docutils nodes, which every builder can write. HTML and LaTeX refine this."""

from __future__ import annotations

from collections.abc import Sequence

from docutils import nodes
from sphinx.builders import Builder

from sphinx_scholar.engine.style import Layout
from sphinx_scholar.extension.book.results import (
    Inline,
    ListedWork,
    NoteMark,
    PlacedList,
    PlacedNote,
    Wording,
    target_of,
)
from sphinx_scholar.extension.output.nodes import scholar_entries
from sphinx_scholar.text.rich import is_web_address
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

    def __init__(self, builder: Builder, docname: str, *, endnotes: bool) -> None:
        self.builder, self.docname, self.endnotes = builder, docname, endnotes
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
        if listing.layout is Layout.LABELLED:
            return [nodes.definition_list("", *map(self._row, listing.works))]
        has_bullets = self.builder.format in ("text", "man", "texinfo")
        kind = scholar_entries if has_bullets else nodes.bullet_list
        return [kind("", *map(self._item, listing.works), bullet="*")]

    def _item(self, work: ListedWork) -> nodes.list_item:
        heading = [self._paragraph(work.heading)] if work.heading else []
        entry = self._paragraph(spaced(work.label, work.text.runs, work.annotation))
        entry["classes"].append("scholar-entry")
        return nodes.list_item("", *heading, entry)

    def _row(self, work: ListedWork) -> nodes.definition_list_item:
        definition = nodes.definition(
            "", self._paragraph(work.text.runs), classes=["scholar-entry"]
        )
        return nodes.definition_list_item("", nodes.term("", "", *shaped(work.label)), definition)

    def _paragraph(self, runs: Runs) -> nodes.paragraph:
        return nodes.paragraph("", "", *self.text(Wording(runs)))
