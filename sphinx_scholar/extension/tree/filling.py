"""The post-transform that puts the book's nodes in the places of the placeholders."""

from __future__ import annotations

from functools import cache, partial
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.locale import _
from sphinx.transforms.post_transforms import SphinxPostTransform

from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.extension.book.build import Build, build_of
from sphinx_scholar.extension.book.order import END
from sphinx_scholar.extension.book.results import Inline, Wording, echo
from sphinx_scholar.extension.source.displays.nodes import scholar_proposition
from sphinx_scholar.extension.source.placeholders import (
    DOCUMENT,
    ECHO,
    LANGUAGE,
    NUMBER,
    SPOT,
    UNTITLED,
    is_citation,
    scholar_list,
    scholar_notes,
)
from sphinx_scholar.extension.source.records import CaptionKind
from sphinx_scholar.extension.sphinx_internals import is_fragment
from sphinx_scholar.extension.tree import marks
from sphinx_scholar.extension.tree.addresses import HAS_NOTE
from sphinx_scholar.extension.tree.lean import set_children
from sphinx_scholar.extension.tree.navigation import retitle_link
from sphinx_scholar.extension.tree.nodes import (
    BookNode,
    scholar_caption_list,
    scholar_citation,
    scholar_cited_names,
    scholar_index,
    scholar_index_mark,
    scholar_list_entry,
    scholar_note_mark,
    scholar_work_list,
)
from sphinx_scholar.extension.tree.placing import NotePlacer
from sphinx_scholar.extension.tree.spots import mark_spot

_HEADINGS = (nodes.title, nodes.caption, nodes.subtitle, nodes.rubric)


class FillPlaceholders(SphinxPostTransform):
    # Before themes move notes, and before cross-references, which a note may bring along.
    default_priority = 0

    def run(self, **kwargs: Any) -> None:
        build = build_of(self.env)
        if build.medium.prints_citations:
            _Filler(build, self.env.docname, self.document).fill()
            build.written.add(self.env.docname)


class _Filler:
    """Fills one tree, which is a document or, in a format of one file, a whole volume."""

    def __init__(self, build: Build, docname: str, tree: nodes.document) -> None:
        self.build, self.docname, self.tree = build, docname, tree
        self.is_copy = is_fragment(tree)
        self.results_of = cache(partial(build.document, docname))
        self.placer = NotePlacer(build, docname, self.results_of)
        self._manner_of = cache(partial(_manner_of, build))
        self._spots: list[nodes.Element] = []

    def fill(self) -> None:
        for note in [each for each in self.tree.findall(nodes.footnote) if NUMBER in each]:
            self.placer.take(note)
        self._fill_document(self.docname, self.tree)
        for node in () if self.is_copy else self._spots:
            if inline := self.results_of(node[DOCUMENT]).inlines.get(node[SPOT]):
                mark_spot(node, inline.anchor)
        if self.build.medium.ends_with_index and not self.is_copy:
            self._add_index()

    def _add_index(self) -> None:
        """End the book with an index of subjects, if it has entries and prints no such index."""
        listing = self.results_of(self.docname).lists.get(END)
        if listing and not listing.is_empty:
            title = nodes.title("", str(_("Index")))
            index = scholar_index.make(
                listing=listing, language=self.build.language_of(self.docname)
            )
            self.tree += nodes.section("", title, index)

    def _fill_document(self, docname: str, tree: nodes.Element) -> None:
        self._fill_children(tree)
        if not self.is_copy and (notes := self.placer.place_at_end(docname, tree)):
            self._fill_children(notes)

    def _fill_children(self, parent: nodes.Element, *, in_heading: bool = False) -> None:
        filled: list[nodes.Node] = []
        for node in parent.children:
            if isinstance(node, nodes.Text):
                if len(node):
                    filled.append(node)
            elif not isinstance(node, nodes.Element) or _is_filled(node):
                filled.append(node)
            elif inline := self._result_for(node):
                self._add_result(filled, node, inline, in_heading=in_heading)
                if inline.mark and isinstance(parent, nodes.title):
                    parent.attributes.pop("refid", None)  # no link to the contents around a link
            else:
                filled += self._filled_element(node, in_heading=in_heading)
        set_children(parent, filled)

    def _result_for(self, node: nodes.Element) -> Inline | None:
        """Return what stands for a role, a note's mark or a link; `None` if the node stays."""
        attributes = node.attributes
        if NUMBER not in attributes or not isinstance(node, nodes.Inline):
            return None
        results = self.results_of(attributes[DOCUMENT])
        inline = results.inlines.get(attributes[NUMBER])
        if isinstance(node, nodes.reference):
            return inline
        if inline is None:  # it stands in a part that the reader does not get
            return Inline() if is_citation(node) or results.takes_notes else None
        return Inline(Wording(echo(inline))) if ECHO in attributes else inline

    def _add_result(
        self, filled: list[nodes.Node], node: nodes.Element, inline: Inline, *, in_heading: bool
    ) -> None:
        """Append the nodes for one placeholder, in the order in which they print."""
        docname = node.attributes[DOCUMENT]
        language, style, stops_in_quotes = self._manner_of(docname)
        if isinstance(node, nodes.footnote_reference):
            marks.drop_space(filled)
        elif isinstance(node, nodes.reference):
            node[HAS_NOTE] = True
            filled += self._filled_element(node, in_heading=in_heading)
        if inline.stop:
            marks.end_sentence(filled, inline.stop, style.locale.conventions)
        if inline.names and not self.is_copy:
            filled.append(
                scholar_cited_names.make(
                    origin=node, names=inline.names, anchor=inline.id, in_heading=in_heading
                )
            )
        words, punctuation = marks.divided(inline.text) if inline.mark else (inline.text, "")
        if inline.anchor and not self.is_copy:
            # A printed page may end at the space, so the index's mark goes after it.
            space, words = words.without_space()
            if space:
                filled.append(nodes.Text(space))
            filled.append(scholar_index_mark.make(anchor=inline.anchor))
        if words.runs:
            filled.append(
                scholar_citation.make(
                    origin=node, wording=words, in_heading=in_heading, language=language
                )
            )
        if inline.mark:
            mark = scholar_note_mark.make(
                origin=node, mark=inline.mark, docname=docname, is_copy=self.is_copy
            )
            self.placer.first_marks.setdefault(inline.mark.note_id, node)
            marks.add_mark(filled, punctuation, mark, stops_in_quotes=stops_in_quotes)
        marks.add_punctuation(filled, inline.after)

    def _filled_element(self, node: nodes.Element, *, in_heading: bool) -> list[nodes.Node]:
        if isinstance(node, addnodes.start_of_file | nodes.document):
            if self.build.navigation(node["docname"], self.docname).is_left_out:
                return []
            if language := self.build.language_of(node["docname"]):
                node[LANGUAGE] = language
            self._fill_document(node["docname"], node)
            return [node]
        if SPOT in node.attributes:
            self._spots.append(node)
        if isinstance(node, scholar_proposition):
            labels = self.results_of(node[DOCUMENT]).propositions
            node["label"] = labels.get(node[SPOT], node["label"])
        if isinstance(node, scholar_list | scholar_notes):
            is_list = isinstance(node, scholar_list)
            made = self._list_for(node) if is_list else self.placer.place_here(node)
            made.update_basic_atts(node)
            node = made
        elif isinstance(node, addnodes.index) and isinstance(node.parent, nodes.term):
            self._complete_index_entry(node)
        elif UNTITLED in node.attributes:
            retitle_link(node, self.build.navigation(node[UNTITLED], self.docname).headings)
        self._fill_children(node, in_heading=in_heading or isinstance(node, _HEADINGS))
        return [node]

    def _complete_index_entry(self, index: addnodes.index) -> None:
        """Correct a glossary's entry, which was made before the citations in its term had text."""
        numbered = (node for node in index.parent.findall(nodes.Element) if NUMBER in node)
        if placeholder := next(numbered, None):
            terms = self.build.navigation(placeholder[DOCUMENT], self.docname).terms
            index["entries"] = [
                (kind, terms.get(anchor, text), anchor, *rest)
                for kind, text, anchor, *rest in index["entries"]
            ]

    def _list_for(self, placeholder: nodes.Element) -> nodes.Element:
        """Return the list or index with its heading. It is a section if the contents show it."""
        listing = self.results_of(placeholder[DOCUMENT]).lists.get(placeholder[NUMBER])
        if listing is None or listing.is_empty:
            return nodes.container()
        kind: type[BookNode] = scholar_index if listing.lines else scholar_work_list
        if listing.kind in list(CaptionKind):
            kind = scholar_caption_list
        language = self.build.language_of(placeholder[DOCUMENT])
        entries = [
            scholar_list_entry.make(work=work, layout=listing.layout, language=language)
            for work in listing.works
        ]
        values: dict[str, Any] = {"origin": placeholder, "listing": listing, "language": language}
        if not listing.section:
            return kind.make(*placeholder.children, *entries, **values)
        heading, *messages = placeholder.children
        title = nodes.title("", "", *heading.children)
        made = kind.make(*entries, **values)
        return nodes.section("", title, made, *messages, ids=[listing.section])


def _manner_of(build: Build, docname: str) -> tuple[str, Style, bool]:
    """Return a document's language, its style, and whether a stop goes into a quotation."""
    style = build.settings.in_language(language := build.language_of(docname)).style
    return language, style, style.has_stops_in_quotes


def _is_filled(node: nodes.Element) -> bool:
    return isinstance(node, BookNode) and not node.children
