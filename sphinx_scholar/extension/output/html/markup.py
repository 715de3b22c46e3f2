"""Results as HTML, for the browser and for EPUB."""

from __future__ import annotations

from html import escape

from docutils import nodes
from sphinx.builders import Builder

from sphinx_scholar.engine.styling.style import ListLayout
from sphinx_scholar.extension.book.build import build_of
from sphinx_scholar.extension.book.results import (
    Inline,
    ListedWork,
    NoteMark,
    PlacedList,
    PlacedNote,
    Wording,
    target_of,
)
from sphinx_scholar.extension.book.volumes import has_our_theme, is_epub, merges
from sphinx_scholar.extension.output.nodes import (
    LATIN_LETTER,
    finished,
    lean,
    marked_up,
    moved_punctuation,
    scholar_block,
    scholar_mark,
    scholar_note,
    scholar_paragraph,
)
from sphinx_scholar.extension.output.plain import Output
from sphinx_scholar.text.html import html, web_link
from sphinx_scholar.text.runs import Runs, plain

_LAYOUTS = {
    ListLayout.HANGING: "scholar-entries",
    ListLayout.FLUSH: "scholar-entries scholar-unindented",
    ListLayout.LABELLED: "scholar-rows scholar-labelled",
    ListLayout.NUMBERED: "scholar-rows scholar-numbered",
    ListLayout.BLOCKS: "scholar-rows scholar-blocks",
    ListLayout.FLUSH_BLOCKS: "scholar-rows scholar-blocks scholar-flush",
}
#: DPUB-ARIA's name for a link, by how the id that it leads to begins.
_LINK_ROLES = {"bib": "biblioref", "abbr": "glossref", "note": "noteref", "at": "backlink"}


class HtmlOutput(Output):
    def __init__(self, builder: Builder, docname: str, *, endnotes: bool) -> None:
        super().__init__(builder, docname, endnotes=endnotes)
        self._pages = {docname: ""}
        self._language, self._is_epub = builder.config.language, is_epub(builder)
        self._names_notes = has_our_theme(builder)
        self._has_margin = build_of(builder.env).has_margin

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
        role = _LINK_ROLES[target[1].partition("-")[0]]
        return f'<a class="scholar-link" href="{self.href(link)}" role="doc-{role}">{markup}</a>'

    def text(self, wording: Wording, *, in_heading: bool = False) -> list[nodes.Node]:
        if not (runs := wording.runs):
            return []
        # A heading may itself be a link, back to its table of contents.
        linked = (lambda _, inner: inner) if in_heading else self.linked

        def markup(is_reversed: bool) -> str:
            return html(runs, linked, self._language, is_reversed=is_reversed)

        return [finished(plain(runs), markup)]

    def punctuation(self, marks: str) -> list[nodes.Node]:
        return [moved_punctuation(marks)]

    def indexed(self, inline: Inline) -> list[nodes.Node]:
        return self.anchor(inline.id)

    def anchor(self, name: str) -> list[nodes.Node]:
        return [marked_up(f'<span id="{name}"></span>')]

    def _epub_type(self, name: str) -> str:
        return f' epub:type="{name}"' if self._is_epub else ""

    def mark(self, mark: NoteMark, docname: str) -> nodes.Element:
        own = f' id="{mark.id}"' if mark.id else ""
        start = f'<a class="footnote-reference scholar-mark" href="{self.href(mark.note)}"{own}'
        before = f'{start} role="doc-noteref"{self._epub_type("noteref")}>'
        return lean(scholar_mark, mark.label, refid=mark.note_id, before=before, after="</a>")

    def copied_mark(self, mark: NoteMark, docname: str) -> nodes.Element:
        return self.mark(mark._replace(id=""), docname)

    def between_marks(self) -> list[nodes.Node]:
        return [marked_up('<span class="scholar-mark-comma"></span>')]

    def paragraph(self, note: PlacedNote) -> nodes.paragraph:
        """One node in place of two. A later step needs both to move the text into the margin, or
        to turn it from right to left."""
        runs = note.text.runs if note.text else ()
        if self._has_margin or not LATIN_LETTER.search(text := plain(runs)):
            return super().paragraph(note)
        return lean(scholar_paragraph, text, markup=html(runs, self.linked, self._language))

    def note(self, note: PlacedNote, body: list[nodes.Node], *, at_end: bool) -> nodes.Element:
        # Readers hide a "footnote" from the page, which would leave a chapter of notes empty.
        role, kind = ("doc-footnote", "footnote")
        if self._are_endnotes(at_end=at_end):
            role, kind = ("note", "endnote")
        label = escape(note.label)
        if note.mark:
            label = f'<a role="doc-backlink" href="{self.href(note.mark)}">{label}</a>'
        classes = "footnote scholar-note" + " scholar-symbol" * (not note.label.isdigit())
        more = self._epub_type(kind)
        if kind == "footnote" and self._names_notes:
            # To what knows no DPUB role, an aside is a landmark, and each needs its own name.
            word = self.settings.word("note")
            more = f' aria-label="{escape(word)} {escape(note.label)}"'
        before = (
            f'<aside class="{classes}" id="{note.id}" role="{role}"{more}>\n'
            f'<span class="label">{label}</span>\n'
        )
        return lean(
            scholar_note, body, ids=[note.id], backrefs=[], before=before, after="</aside>\n"
        )

    def _are_endnotes(self, *, at_end: bool) -> bool:
        return self.endnotes or not at_end

    def notes(self, children: list[nodes.Node], *, indented: bool, at_end: bool) -> nodes.Element:
        classes = ["scholar-notes"] + ["scholar-indented"] * indented + ["scholar-at-end"] * at_end
        are_endnotes = bool(children) and self._are_endnotes(at_end=at_end)
        return self.block(children, classes, "endnotes" if are_endnotes else "")

    def block(self, children: list[nodes.Node], classes: list[str], role: str) -> nodes.Element:
        attributes = {"role": f"doc-{role}"} if role else {}
        if role and self._is_epub:
            attributes["epub:type"] = role
        return scholar_block("", *children, classes=classes, html=attributes)

    def listing(self, listing: PlacedList) -> list[nodes.Node]:
        classes, (lines, between) = _LAYOUTS[listing.layout].split(), listing.spacing
        classes += [f"scholar-lines-{lines}"] * (lines > 1)
        classes += [f"scholar-apart-{between}"] * (between is not None)
        if listing.layout.has_labels:
            return [nodes.definition_list("", *map(self._row, listing.works), classes=classes)]
        return [nodes.bullet_list("", *map(self._item, listing.works), classes=classes)]

    def _entry(self, work: ListedWork) -> nodes.paragraph:
        entry = lean(nodes.paragraph, self.text(work.text))
        if work.cited:
            cited = self.text(Wording(self._cited(work)))
            entry += [nodes.Text(" "), nodes.inline("", "", *cited, classes=["scholar-backref"])]
        if work.annotation:
            annotation = self.text(Wording(work.annotation))
            entry += [
                nodes.Text(" "),
                nodes.inline("", "", *annotation, classes=["scholar-annotation"]),
            ]
        return entry

    def _item(self, work: ListedWork) -> nodes.list_item:
        entry = self._entry(work)
        entry["ids"], entry["classes"] = [work.id], ["scholar-entry"]
        return lean(nodes.list_item, [entry])

    def _row(self, work: ListedWork) -> nodes.definition_list_item:
        def term(runs: Runs, name: str) -> nodes.term:
            return nodes.term("", "", *self.text(Wording(runs), in_heading=True), classes=[name])

        heading = [term(work.heading, "scholar-heading")] if work.heading else []
        entry = nodes.definition("", self._entry(work), ids=[work.id], classes=["scholar-entry"])
        return nodes.definition_list_item("", *heading, term(work.label, "scholar-label"), entry)
