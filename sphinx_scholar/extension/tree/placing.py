"""Putting the notes, ours and the author's, where they are printed."""

from __future__ import annotations

from collections.abc import Callable

from docutils import nodes
from docutils.utils import get_source_line
from sphinx.locale import _

from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.book.order import END
from sphinx_scholar.extension.book.results import DocumentResults, PlacedNote, Wording
from sphinx_scholar.extension.source.placeholders import DOCUMENT, NUMBER
from sphinx_scholar.extension.tree.moving import fetch_notes
from sphinx_scholar.extension.tree.nodes import scholar_citation, scholar_note, scholar_note_list
from sphinx_scholar.text.rich import capitalised


class NotePlacer:
    """Makes the lists of notes for one tree, whose own document is `docname`."""

    def __init__(
        self, build: Build, docname: str, results_of: Callable[[str], DocumentResults]
    ) -> None:
        self.build, self.docname, self.results_of = build, docname, results_of
        #: The placeholder of each note's first mark, by the note's id. A warning names its line.
        self.first_marks: dict[str, nodes.Node] = {}
        self._taken: dict[str, dict[int, nodes.footnote]] = {}
        self._rubrics: dict[str, nodes.Node] = {}

    def take(self, note: nodes.footnote) -> None:
        """Take an author's note out of the tree, with any "Footnotes" heading or rule before it."""
        docname = note[DOCUMENT]
        if not self.results_of(docname).takes_notes:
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
        """Return the list of notes that takes the place of a `printnotes`."""
        results = self.results_of(node[DOCUMENT])
        return self._note_list(results.notes.get(node[NUMBER], []), node.children, at_end=False)

    def place_at_end(self, docname: str, tree: nodes.Element) -> nodes.Element | None:
        results = self.results_of(docname)
        if END not in results.notes:
            return None
        heading = [self._rubrics[docname]] if docname in self._rubrics else []
        if self.build.settings.endnotes and not heading:
            style = self.build.settings.in_language(self.build.language_of(docname)).style
            title = capitalised(style.term("notes", long=True))
            heading = [nodes.rubric("", str(title))]
        gathered = self._note_list(results.notes[END], heading, at_end=True)
        appendices = [n for n, child in enumerate(tree) if isinstance(child, nodes.document)]
        tree.insert(appendices[0] if appendices else len(tree), gathered)
        return gathered

    def _note_list(
        self, notes: list[PlacedNote], heading: list[nodes.Node], *, at_end: bool
    ) -> scholar_note_list:
        has_headings = not self.build.medium.sets_notes_itself
        children = list(heading) if notes and has_headings else []
        for note in notes:
            if note.heading and has_headings:
                title = scholar_citation.make(wording=Wording(note.heading), in_heading=True)
                children.append(nodes.rubric("", "", title, classes=["scholar-chapter"]))
            made = scholar_note.make(*self._authors_text(note), note=note, at_end=at_end)
            made.language = note.language
            if note.source is None and note.id in self.first_marks:
                made.source, made.line = get_source_line(self.first_marks[note.id])
            children.append(made)
        return scholar_note_list.make(*children, at_end=at_end)

    def _authors_text(self, note: PlacedNote) -> list[nodes.Node]:
        """Return the paragraphs of one of the author's notes, which may be in another document."""
        if note.source is None:
            return []
        docname, number, _digest = note.source
        if docname not in self._taken:
            self._taken[docname] = fetch_notes(self.build, docname, self.docname)
        written = self._taken[docname][number]
        body = [child for child in written.children if not isinstance(child, nodes.label)]
        if not written.get("scholar-unlinked"):
            body.append(nodes.target(ids=written["ids"]))
        return body
