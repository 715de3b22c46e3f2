"""Putting the notes, ours and the author's, where they are printed."""

from __future__ import annotations

from collections.abc import Callable

from docutils import nodes
from sphinx.locale import _

from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.book.order import END
from sphinx_scholar.extension.book.results import DocumentResults, PlacedNote, Wording
from sphinx_scholar.extension.output.moving import fetch_notes
from sphinx_scholar.extension.output.plain import Output
from sphinx_scholar.extension.source.placeholders import DOCUMENT, NUMBER
from sphinx_scholar.text.rich import capitalised


class NotePlacer:
    def __init__(
        self, build: Build, output: Output, page_of: Callable[[str], DocumentResults]
    ) -> None:
        self.build, self.output, self.page_of = build, output, page_of
        self._taken: dict[str, dict[int, nodes.footnote]] = {}
        self._rubrics: dict[str, nodes.Node] = {}

    def take(self, note: nodes.footnote) -> None:
        """Take an author's note out of the tree, with what only served to set it off."""
        docname = note[DOCUMENT]
        if not self.page_of(docname).takes_notes:
            return
        self._taken.setdefault(docname, {})[note[NUMBER]] = note
        siblings = note.parent.children
        place = siblings.index(note)
        del siblings[place]
        before = siblings[place - 1] if place else None
        if isinstance(before, nodes.rubric) and before.astext() in ("Footnotes", _("Footnotes")):
            self._rubrics[docname] = siblings.pop(place - 1)
        elif isinstance(before, nodes.transition) and "footnotes" in before["classes"]:
            del siblings[place - 1]

    def place_here(self, node: nodes.Element) -> nodes.Element:
        """What stands for a `printnotes`."""
        page = self.page_of(node[DOCUMENT])
        return self._gathered(page, page.notes.get(node[NUMBER], []), node.children, at_end=False)

    def place_at_end(self, docname: str, tree: nodes.Element) -> nodes.Element | None:
        page = self.page_of(docname)
        if END not in page.notes:
            return None
        heading = [self._rubrics[docname]] if docname in self._rubrics else []
        if self.output.endnotes and not heading:
            title = capitalised(self.build.settings.style.term("notes", long=True))
            heading = [nodes.rubric("", str(title))]
        gathered = self._gathered(page, page.notes[END], heading, at_end=True)
        appendices = [n for n, child in enumerate(tree) if isinstance(child, nodes.document)]
        tree.insert(appendices[0] if appendices else len(tree), gathered)
        return gathered

    def _gathered(
        self,
        page: DocumentResults,
        notes: list[PlacedNote],
        heading: list[nodes.Node],
        *,
        at_end: bool,
    ) -> nodes.Element:
        output = self.output
        children = list(heading) if notes and output.places_notes else []
        for note in notes:
            if note.heading and output.places_notes:
                title = output.text(Wording(note.heading), in_heading=True)
                children.append(nodes.rubric("", "", *title, classes=["scholar-chapter"]))
            children.append(output.note(note, self._body(note), at_end=at_end))
        return output.notes(children, indented=page.indents_notes, at_end=at_end)

    def _body(self, note: PlacedNote) -> list[nodes.Node]:
        if note.source is None:
            self.output.location = self.output.marked_at.get(note.id, self.output.location)
            return [self.output.paragraph(note)]
        docname, number, _digest = note.source
        if docname not in self._taken:
            self._taken[docname] = fetch_notes(self.build, docname, self.output.docname)
        written = self._taken[docname][number]
        body = [child for child in written.children if not isinstance(child, nodes.label)]
        if not written.get("scholar-unlinked"):
            body.append(nodes.target(ids=written["ids"]))
        return body
