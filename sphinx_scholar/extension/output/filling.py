"""The post-transform that puts the results in place of the placeholders."""

from __future__ import annotations

from functools import cache, partial
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.transforms.post_transforms import SphinxPostTransform

from sphinx_scholar.engine.listing.lists import ListKind
from sphinx_scholar.extension.book.build import Build, build_of
from sphinx_scholar.extension.book.results import Inline, Wording, echo
from sphinx_scholar.extension.output import marks
from sphinx_scholar.extension.output.addresses import HAS_NOTE
from sphinx_scholar.extension.output.html.margin import move_to_margin
from sphinx_scholar.extension.output.html.markup import HtmlOutput
from sphinx_scholar.extension.output.latex.markup import LatexOutput
from sphinx_scholar.extension.output.navigation import retitle_link
from sphinx_scholar.extension.output.nodes import (
    marked_up,
    scholar_markup,
    scholar_note,
    scholar_paragraph,
)
from sphinx_scholar.extension.output.placing import NotePlacer
from sphinx_scholar.extension.output.plain import Output
from sphinx_scholar.extension.output.word.markup import WordOutput
from sphinx_scholar.extension.source.placeholders import (
    DOCUMENT,
    ECHO,
    NUMBER,
    UNTITLED,
    is_citation,
    scholar_list,
    scholar_notes,
    scholar_running_head,
)
from sphinx_scholar.extension.sphinx_internals import NEW_NOTE_SCOPE, is_fragment

_OUTPUTS: dict[str, type[Output]] = {"html": HtmlOutput, "latex": LatexOutput, "word": WordOutput}
_HEADINGS = (nodes.title, nodes.caption, nodes.subtitle, nodes.rubric)


class FillPlaceholders(SphinxPostTransform):
    # Before themes move notes, and before cross-references, which a note may bring along.
    default_priority = 0

    def run(self, **kwargs: Any) -> None:
        build = build_of(self.env)
        if build.builder.name != "gettext":  # translators get the roles as they were typed
            _Filler(build, self.env.docname, self.document).fill()
            build.written.add(self.env.docname)


def _is_finished(node: nodes.Element) -> bool:
    if isinstance(node, scholar_note):
        return len(node) == 1 and isinstance(node.children[0], scholar_paragraph)
    return isinstance(node, scholar_markup)


class _Filler:
    def __init__(self, build: Build, docname: str, tree: nodes.document) -> None:
        builder = build.builder
        self.build, self.docname, self.tree = build, docname, tree
        self.is_copy = is_fragment(tree)
        self.page_of = cache(partial(build.page, docname))
        output = _OUTPUTS.get(builder.format, Output)
        self.output = output(builder, docname, endnotes=build.settings.endnotes)
        self.placer = NotePlacer(build, self.output, self.page_of)
        self.first_marks: dict[str, nodes.Element] = {}

    def fill(self) -> None:
        for note in [n for n in self.tree.findall(nodes.footnote) if NUMBER in n]:
            self.placer.take(note)
        self.document(self.docname, self.tree)

    def document(self, docname: str, tree: nodes.Element) -> None:
        self.children(tree)
        if not self.is_copy and (notes := self.placer.place_at_end(docname, tree)):
            self.children(notes)
            if self.build.has_margin:
                move_to_margin(notes, self.first_marks)

    def children(self, parent: nodes.Element, *, in_heading: bool = False) -> None:
        """Rebuild the list of children in one pass: a chapter has thousands to replace."""
        filled: list[nodes.Node] = []
        for node in parent.children:
            if isinstance(node, nodes.Text):
                filled += [node] if len(node) else []
            elif not isinstance(node, nodes.Element) or _is_finished(node):
                filled.append(node)
            elif inline := self.result(node):
                self.add_result(filled, node, inline, in_heading=in_heading)
                if inline.mark and isinstance(parent, nodes.title):
                    parent.attributes.pop("refid", None)  # no link to the contents around a link
            else:
                filled += self.element(node, in_heading=in_heading)
        # In place, since a merged tree shares this list with the document that it came from.
        parent.children[:] = filled
        for node in filled:
            if node.parent is not parent:
                parent.setup_child(node)

    def result(self, node: nodes.Element) -> Inline | None:
        attributes = node.attributes
        if NUMBER not in attributes or not isinstance(node, nodes.Inline):
            return None
        page = self.page_of(attributes[DOCUMENT])
        inline = page.inlines.get(attributes[NUMBER])
        if isinstance(node, nodes.reference):
            return inline
        if inline is None:  # it stands in a part that the reader does not get
            return Inline() if is_citation(node) or page.takes_notes else None
        return Inline(Wording(echo(inline))) if ECHO in attributes else inline

    def add_result(
        self, filled: list[nodes.Node], node: nodes.Element, inline: Inline, *, in_heading: bool
    ) -> None:
        output = self.output
        output.location = node
        if isinstance(node, nodes.footnote_reference):
            marks.drop_space(filled)
        elif isinstance(node, nodes.reference):
            node[HAS_NOTE] = True
            filled += self.element(node, in_heading=in_heading)
        if inline.stop:
            marks.end_sentence(filled, inline.stop, self.build.settings.style.locale.conventions)
        if inline.names and not (in_heading or self.is_copy):
            filled += output.indexed(inline)
        words, punctuation = marks.divided(inline.text) if inline.mark else (inline.text, "")
        if inline.anchor and not self.is_copy:
            space, words = words.without_space()  # at which a page may end
            filled += [nodes.Text(space)] * bool(space) + output.anchor(inline.anchor)
        filled += output.text(words, in_heading=in_heading)
        if inline.mark:
            make = output.copied_mark if self.is_copy else output.mark
            mark = make(inline.mark, node[DOCUMENT])
            self.first_marks.setdefault(note_id := inline.mark.note_id, mark)
            output.marked_at.setdefault(note_id, node)
            marks.add_mark(filled, punctuation, mark, output)
        marks.add_punctuation(filled, inline.after)

    def element(self, node: nodes.Element, *, in_heading: bool) -> list[nodes.Node]:
        is_latex = self.output.builder.format == "latex"
        if isinstance(node, scholar_running_head) and not is_latex:
            return []
        if isinstance(node, addnodes.start_of_file | nodes.document):
            if self.build.navigation(node["docname"], self.docname).is_left_out:
                return []
            self.document(node["docname"], node)
            # LaTeX labels a note by its number, which the text after a toctree may use again.
            return [node, marked_up(NEW_NOTE_SCOPE)] if is_latex else [node]
        if isinstance(node, scholar_list | scholar_notes):
            self.output.location = node
            made = (
                self.listing(node)
                if isinstance(node, scholar_list)
                else self.placer.place_here(node)
            )
            made.update_basic_atts(node)
            node = made
        elif isinstance(node, addnodes.index) and isinstance(node.parent, nodes.term):
            self.index_term(node)
        elif UNTITLED in node.attributes:
            retitle_link(node, self.build.navigation(node[UNTITLED], self.docname).headings)
        self.children(node, in_heading=in_heading or isinstance(node, _HEADINGS))
        return [node]

    def index_term(self, index: addnodes.index) -> None:
        """A glossary indexed its term before the citations in it had their text."""
        numbered = (node for node in index.parent.findall(nodes.Element) if DOCUMENT in node)
        if placeholder := next(numbered, None):
            terms = self.build.navigation(placeholder[DOCUMENT], self.docname).terms
            index["entries"] = [(e[0], terms.get(e[2], e[1]), *e[2:]) for e in index["entries"]]

    def listing(self, node: scholar_list) -> nodes.Element:
        listing = self.page_of(node[DOCUMENT]).lists.get(node[NUMBER])
        if listing is None or listing.is_empty:
            return nodes.container()
        classes = ["scholar-list", f"scholar-{listing.kind}"]
        role = "bibliography" if listing.kind == ListKind.BIBLIOGRAPHY else "glossary"
        if listing.lines:  # EPUB's name for an index asks for a markup of its own
            classes, role = [*classes, "scholar-index"], ""
        made = self.output.index(listing) if listing.lines else self.output.listing(listing)
        heading = list(node.children)
        if listing.section:
            title = nodes.title("", "", *heading[0].children)
            entries = self.output.block(made, classes, role)
            return nodes.section("", title, entries, *heading[1:], ids=[listing.section])
        return self.output.block([*heading, *made], classes, role)
