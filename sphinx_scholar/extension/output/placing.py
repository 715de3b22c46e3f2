"""Putting the notes, ours and the author's, where they are printed."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.locale import _
from sphinx.util import docname_join

from sphinx_scholar.extension.book.order import END
from sphinx_scholar.extension.book.results import Page, PlacedNote, Wording
from sphinx_scholar.extension.book.volumes import merges
from sphinx_scholar.extension.output.plain import Output
from sphinx_scholar.extension.source.placeholders import DOCUMENT, NUMBER


class NotePlacer:
    def __init__(self, output: Output, page_of: Callable[[str], Page], title: str) -> None:
        """`title` heads endnotes for which the author has made no place."""
        self.output, self.page_of, self.title = output, page_of, title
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
            heading = [nodes.rubric("", self.title)]
        gathered = self._gathered(page, page.notes[END], heading, at_end=True)
        appendices = [n for n, child in enumerate(tree) if isinstance(child, nodes.document)]
        tree.insert(appendices[0] if appendices else len(tree), gathered)
        return gathered

    def _gathered(
        self, page: Page, notes: list[PlacedNote], heading: list[nodes.Node], *, at_end: bool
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
            return [nodes.paragraph("", "", *self.output.text(note.text or Wording()))]
        docname, number, _digest = note.source
        if docname not in self._taken:
            self._taken[docname] = self._fetch(docname)
        written = self._taken[docname][number]
        body = [child for child in written.children if not isinstance(child, nodes.label)]
        if not written.get("scholar-unlinked"):
            body.append(nodes.target(ids=written["ids"]))
        return body

    def _fetch(self, docname: str) -> dict[int, nodes.footnote]:
        """The notes of another document, with their references made to work from this one."""
        builder, here = self.output.builder, self.output.docname
        found = {n[NUMBER]: n for n in builder.env.get_doctree(docname).findall(nodes.footnote)}
        node: Any
        for node in (each for note in found.values() for each in note.findall(nodes.Element)):
            if isinstance(node, addnodes.pending_xref) and not merges(builder):
                if node["reftype"] == "doc" and node["refdomain"] == "std":
                    node["reftarget"] = "/" + docname_join(docname, node["reftarget"])
                node["refdoc"] = here
            elif isinstance(node, nodes.reference) and "refid" in node:
                uri = builder.get_relative_uri(here, docname)
                node["refuri"], node["internal"] = f"{uri}#{node.attributes.pop('refid')}", True
        return found
