"""Results as HTML, for the browser and for EPUB."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from docutils import nodes
from sphinx.builders import Builder

from sphinx_scholar.engine.style import Layout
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
    marked_up,
    moved_punctuation,
    scholar_block,
    scholar_mark,
    scholar_note,
)
from sphinx_scholar.extension.output.plain import Output
from sphinx_scholar.text.html import html, web_link
from sphinx_scholar.text.runs import Runs, plain

_LAYOUTS = {
    Layout.HANGING: "scholar-entries",
    Layout.FLUSH: "scholar-entries scholar-unindented",
    Layout.LABELLED: "scholar-rows scholar-labelled",
    Layout.NUMBERED: "scholar-rows scholar-numbered",
    Layout.BLOCKS: "scholar-rows scholar-blocks",
    Layout.FLUSH_BLOCKS: "scholar-rows scholar-blocks scholar-flush",
}
#: DPUB-ARIA's name for a link, by how the id that it leads to begins.
_LINK_ROLES = {"bib": "biblioref", "abbr": "glossref", "note": "noteref", "at": "backlink"}
_NOTE_END = "</aside>\n"


def _has_latin(wording: Wording) -> bool:
    """Any other may run from right to left, for which a later step needs its paragraph."""
    return any(LATIN_LETTER.search(run.text) for run in wording.runs)


class HtmlOutput(Output):
    def __init__(self, builder: Builder, docname: str, *, endnotes: bool) -> None:
        super().__init__(builder, docname, endnotes=endnotes)
        self._pages = {docname: ""}
        self._language, self._is_epub = builder.config.language, is_epub(builder)
        self._names_notes = has_our_theme(builder)
        # The EPUB builder and the margin both look for each note's node.
        self._finishes = not (self._is_epub or build_of(builder.env).has_margin)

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
        return scholar_mark("", mark.label, refid=mark.note_id, before=before, after="</a>")

    def copied_mark(self, mark: NoteMark, docname: str) -> nodes.Element:
        return self.mark(mark._replace(id=""), docname)

    def between_marks(self) -> list[nodes.Node]:
        return [marked_up('<span class="scholar-mark-comma"></span>')]

    def finishes(self, note: PlacedNote) -> bool:
        return bool(self._finishes and note.text and not note.heading and _has_latin(note.text))

    def finished_notes(self, notes: list[PlacedNote], *, at_end: bool) -> nodes.Element:
        markup, texts = [], []
        for note in notes:
            runs = note.text.runs if note.text else ()
            text = html(runs, self.linked, self._language)
            markup.append(f"{self._note_start(note, at_end=at_end)}<p>{text}</p>\n{_NOTE_END}")
            texts.append(plain(runs))
        return marked_up("".join(markup), "\n\n".join(texts))

    def note(self, note: PlacedNote, body: list[nodes.Node], *, at_end: bool) -> nodes.Element:
        before = self._note_start(note, at_end=at_end)
        return scholar_note("", *body, ids=[note.id], before=before, after=_NOTE_END)

    def _note_start(self, note: PlacedNote, *, at_end: bool) -> str:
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
        return (
            f'<aside class="{classes}" id="{note.id}" role="{role}"{more}>\n'
            f'<span class="label">{label}</span>\n'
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
        are_bare = all(_has_latin(w.text) and not (w.cited or w.annotation) for w in listing.works)
        if are_bare and self._finishes and self.builder.config.html_compact_lists:
            return [self._finished_entries(listing.works, classes)]
        return [nodes.bullet_list("", *map(self._item, listing.works), classes=classes)]

    def _finished_entries(self, works: Sequence[ListedWork], classes: list[str]) -> nodes.Element:
        """What docutils writes for such a list, without three nodes for each entry."""
        texts = (html(work.text.runs, self.linked, self._language) for work in works)
        items = "".join(
            f'<li><p class="scholar-entry" id="{work.id}">{text}</p></li>\n'
            for work, text in zip(works, texts, strict=True)
        )
        markup = f'<ul class="{" ".join(classes)} simple">\n{items}</ul>\n'
        return marked_up(markup, "\n\n".join(plain(work.text.runs) for work in works))

    def _entry(self, work: ListedWork) -> nodes.paragraph:
        entry = nodes.paragraph("", "", *self.text(work.text))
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
        return nodes.list_item("", entry)

    def _row(self, work: ListedWork) -> nodes.definition_list_item:
        def term(runs: Runs, name: str) -> nodes.term:
            return nodes.term("", "", *self.text(Wording(runs), in_heading=True), classes=[name])

        heading = [term(work.heading, "scholar-heading")] if work.heading else []
        entry = nodes.definition("", self._entry(work), ids=[work.id], classes=["scholar-entry"])
        return nodes.definition_list_item("", *heading, term(work.label, "scholar-label"), entry)
