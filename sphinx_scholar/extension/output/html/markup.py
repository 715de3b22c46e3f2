"""Results as HTML, for the browser and for EPUB."""

from __future__ import annotations

from html import escape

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
from sphinx_scholar.extension.book.volumes import is_epub, merges
from sphinx_scholar.extension.output.nodes import marked_up, scholar_mark, scholar_note
from sphinx_scholar.extension.output.plain import Output
from sphinx_scholar.text.runs import html, plain, spaced, web_link

_LAYOUTS = {
    Layout.LABELLED: "scholar-labelled",
    Layout.BLOCKS: "scholar-blocks",
    Layout.FLUSH_BLOCKS: "scholar-blocks scholar-flush",
}


class HtmlOutput(Output):
    knows_languages = True

    def __init__(self, builder: Builder, docname: str, *, endnotes: bool) -> None:
        super().__init__(builder, docname, endnotes=endnotes)
        self._pages = {docname: ""}

    def href(self, link: str) -> str:
        docname, anchor = target_of(link) or ("", "")
        if docname not in self._pages:
            one_page = merges(self.builder)
            uri = "" if one_page else self.builder.get_relative_uri(self.docname, docname)
            self._pages[docname] = escape(uri)
        return f"{self._pages[docname]}#{anchor}"

    def linked(self, link: str, markup: str) -> str:
        target = target_of(link)
        if target is None:
            return web_link(link, markup)
        if not target[0]:
            return (
                f'<span class="scholar-link" tabindex="0" data-entry="{target[1]}">{markup}</span>'
            )
        return f'<a class="scholar-link" href="{self.href(link)}">{markup}</a>'

    def text(self, wording: Wording, *, in_heading: bool = False) -> list[nodes.Node]:
        runs = wording.runs
        # A heading may itself be a link, back to its table of contents.
        markup = html(runs, (lambda _, inner: inner) if in_heading else self.linked)
        return [marked_up(markup, plain(runs))] if runs else []

    def indexed(self, inline: Inline) -> list[nodes.Node]:
        return [marked_up(f'<span id="{inline.id}"></span>')]

    def _epub_type(self, name: str) -> str:
        return f' epub:type="{name}"' if is_epub(self.builder) else ""

    def mark(self, mark: NoteMark, docname: str) -> nodes.Element:
        own = f' id="{mark.id}"' if mark.id else ""
        start = f'<a class="footnote-reference scholar-mark" href="{self.href(mark.note)}"{own}'
        before = f'{start} role="doc-noteref"{self._epub_type("noteref")}>'
        return scholar_mark("", mark.label, refid=mark.note_id, before=before, after="</a>")

    def between_marks(self) -> list[nodes.Node]:
        return [marked_up('<span class="scholar-mark-comma"></span>')]

    def note(self, note: PlacedNote, body: list[nodes.Node], *, at_end: bool) -> nodes.Element:
        # Readers hide a "footnote" from the page, which would leave a chapter of notes empty.
        kind = self._epub_type("footnote" if at_end else "endnote")
        label = escape(note.label)
        if note.mark:
            label = f'<a role="doc-backlink" href="{self.href(note.mark)}">{label}</a>'
        before = (
            f'<aside class="footnote scholar-note" id="{note.id}" role="doc-footnote"{kind}>\n'
            f'<span class="label">{label}</span>\n'
        )
        return scholar_note("", *body, ids=[note.id], before=before, after="</aside>\n")

    def notes(self, children: list[nodes.Node], *, indented: bool, at_end: bool) -> nodes.Element:
        node = super().notes(children, indented=indented, at_end=at_end)
        node["classes"] += ["scholar-indented"] * indented + ["scholar-at-end"] * at_end
        return node

    def listing(self, listing: PlacedList) -> list[nodes.Node]:
        if listing.layout is Layout.HANGING:
            markup = "".join(self._entry("p", work) for work in listing.works)
        else:
            rows = "".join(map(self._row, listing.works))
            markup = f'<dl class="scholar-rows {_LAYOUTS[listing.layout]}">\n{rows}</dl>\n'
        texts = (spaced(w.heading, w.label, w.text.runs, w.annotation) for w in listing.works)
        return [marked_up(markup, "\n".join(map(plain, texts)))]

    def _entry(self, tag: str, work: ListedWork) -> str:
        markup = html(work.text.runs, self.linked)
        if work.annotation:
            markup += (
                f' <span class="scholar-annotation">{html(work.annotation, self.linked)}</span>'
            )
        return f'<{tag} class="scholar-entry" id="{work.id}">{markup}</{tag}>\n'

    def _row(self, work: ListedWork) -> str:
        heading = f'<dt class="scholar-heading">{html(work.heading)}</dt>\n' if work.heading else ""
        return (
            f'{heading}<dt class="scholar-label">{html(work.label)}</dt>\n{self._entry("dd", work)}'
        )
