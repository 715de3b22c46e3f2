"""The post-transform that puts the results in place of the placeholders."""

from __future__ import annotations

from functools import cache, partial
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.transforms.post_transforms import SphinxPostTransform

from sphinx_scholar.engine.lists import ListKind
from sphinx_scholar.extension.book.build import Build, build_of
from sphinx_scholar.extension.book.resolving import echo
from sphinx_scholar.extension.book.results import Inline, Wording
from sphinx_scholar.extension.output.html.markup import HtmlOutput
from sphinx_scholar.extension.output.latex.markup import LatexOutput
from sphinx_scholar.extension.output.nodes import marked_up, scholar_markup
from sphinx_scholar.extension.output.placing import NotePlacer
from sphinx_scholar.extension.output.plain import Output
from sphinx_scholar.extension.source.placeholders import (
    DOCUMENT,
    ECHO,
    NUMBER,
    is_citation,
    scholar_list,
    scholar_notes,
)
from sphinx_scholar.extension.speed import collection_paused
from sphinx_scholar.extension.sphinx_internals import NEW_NOTE_SCOPE
from sphinx_scholar.text.rich import capitalised
from sphinx_scholar.text.runs import Format, Run, by_script

_OUTPUTS: dict[str, type[Output]] = {"html": HtmlOutput, "latex": LatexOutput}
_NOT_PROSE = (
    nodes.FixedTextElement,
    nodes.literal,
    nodes.math,
    nodes.system_message,
    scholar_markup,
)
_HEADINGS = (nodes.title, nodes.caption, nodes.subtitle, nodes.rubric)


class FillPlaceholders(SphinxPostTransform):
    default_priority = 4  # before cross-references, which an author's note may bring along

    def run(self, **kwargs: Any) -> None:
        build = build_of(self.env)
        if build.builder.name != "gettext":  # translators get the roles as they were typed
            with collection_paused():
                _Filler(build, self.env.docname).fill(self.document)
            build.note_written(self.env.docname)


class _Filler:
    def __init__(self, build: Build, docname: str) -> None:
        builder, settings = build.builder, build.settings
        self.docname = docname
        self.page_of = cache(partial(build.page, docname))
        output = _OUTPUTS.get(builder.format, Output)
        self.output = output(builder, docname, endnotes=settings.endnotes)
        title = str(capitalised(settings.style.term("notes", long=True)))
        self.placer = NotePlacer(self.output, self.page_of, title)
        self.own_language = {"el": "grc"}.get(builder.config.language, builder.config.language)

    def fill(self, document: nodes.document) -> None:
        for note in [n for n in document.findall(nodes.footnote) if NUMBER in n]:
            self.placer.take(note)
        self.document(self.docname, document)

    def document(self, docname: str, tree: nodes.Element) -> None:
        self.children(tree)
        if notes := self.placer.place_at_end(docname, tree):
            self.children(notes)

    def children(self, parent: nodes.Element, *, in_heading: bool = False) -> None:
        """Rebuild the list of children in one pass: a chapter has thousands to replace."""
        filled: list[nodes.Node] = []
        last_mark = -1
        for node in parent.children:
            if isinstance(node, nodes.Text):
                filled += self.prose(node, parent) if node else []
            elif not isinstance(node, nodes.Element):
                filled.append(node)
            elif inline := self.result(node):
                self.output.location = node
                if isinstance(node, nodes.footnote_reference) and filled:
                    _drop_space(filled)
                filled += self.output.indexed(inline) if inline.names and not in_heading else []
                filled += self.output.text(inline.text, in_heading=in_heading)
                if inline.mark:
                    filled += self.output.between_marks() if last_mark == len(filled) else []
                    filled.append(self.output.mark(inline.mark, node[DOCUMENT]))
                    last_mark = len(filled)
                    if isinstance(parent, nodes.title):  # no link back to the contents around it
                        parent.attributes.pop("refid", None)
                filled += [nodes.Text(inline.after)] if inline.after else []
            else:
                filled += self.element(node, in_heading=in_heading)
        # In place, since a merged tree shares this list with the document that it came from.
        parent.children[:] = filled
        for node in filled:
            if node.parent is not parent:
                parent.setup_child(node)

    def result(self, node: nodes.Element) -> Inline | None:
        citation = is_citation(node)
        if NUMBER not in node.attributes or not (
            citation or isinstance(node, nodes.footnote_reference)
        ):
            return None
        page = self.page_of(node[DOCUMENT])
        # What has no result stands in an `only` that is about to go.
        inline = page.inlines.get(node[NUMBER], Inline() if citation or page.takes_notes else None)
        return Inline(Wording(echo(inline))) if inline and ECHO in node else inline

    def element(self, node: nodes.Element, *, in_heading: bool) -> list[nodes.Node]:
        if isinstance(node, addnodes.start_of_file | nodes.document):
            self.document(node["docname"], node)
            # LaTeX labels a note by its number, which the text after a toctree may use again.
            return (
                [node, marked_up(NEW_NOTE_SCOPE)]
                if self.output.builder.format == "latex"
                else [node]
            )
        if isinstance(node, scholar_list | scholar_notes):
            self.output.location = node
            made = (
                self.listing(node)
                if isinstance(node, scholar_list)
                else self.placer.place_here(node)
            )
            made.update_basic_atts(node)
            node = made
        if not isinstance(node, scholar_markup):
            self.children(node, in_heading=in_heading or isinstance(node, _HEADINGS))
        return [node]

    def listing(self, node: scholar_list) -> nodes.Element:
        listing = self.page_of(node[DOCUMENT]).lists.get(node[NUMBER])
        if not (listing and listing.works):
            return nodes.container()
        classes = ["scholar-list", f"scholar-{listing.kind}"]
        role = "bibliography" if listing.kind == ListKind.BIBLIOGRAPHY else "glossary"
        heading = list(node.children)
        return self.output.block([*heading, *self.output.listing(listing)], classes, role)

    def prose(self, text: nodes.Text, parent: nodes.Element) -> list[nodes.Node]:
        """The author's text, with its Greek and Hebrew marked as such."""
        if text.isascii() or not self.output.knows_languages or isinstance(parent, _NOT_PROSE):
            return [text]
        pieces = list(by_script(text.astext()))
        if all(language in ("", self.own_language) for _, language in pieces):
            return [text]
        self.output.location = parent
        found: list[nodes.Node] = []
        for piece, language in pieces:
            run = Run(piece, Format(language=language))
            found += self.output.text(Wording((run,))) if language else [nodes.Text(piece)]
        return found


def _drop_space(filled: list[nodes.Node]) -> None:
    """reStructuredText needs a space before `[#]_`, which a raised mark does not want."""
    if isinstance(filled[-1], nodes.Text):
        kept = str(filled.pop()).rstrip(" \n\x00")
        filled += [nodes.Text(kept)] if kept else []
