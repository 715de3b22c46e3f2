"""Citations, notes and lists as HTML."""

from __future__ import annotations

from html import escape

from docutils import nodes

from sphinx_scholar.engine.styling.style import ListLayout
from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.book.results import (
    ListedWork,
    NoteMark,
    PlacedList,
    PlacedNote,
    Wording,
    target_of,
)
from sphinx_scholar.extension.formats.html.margin import move_to_margin
from sphinx_scholar.extension.formats.html.own_nodes import (
    scholar_html_block,
    scholar_html_item,
    scholar_html_mark,
    scholar_html_note,
)
from sphinx_scholar.extension.formats.html.permalinks import permalink
from sphinx_scholar.extension.formats.html.theme import is_our_theme
from sphinx_scholar.extension.formats.markup import (
    LATIN_LETTER,
    finished,
    marked_up,
    moved_punctuation,
)
from sphinx_scholar.extension.formats.plain.content import PlainContent
from sphinx_scholar.extension.tree.design import design_of
from sphinx_scholar.extension.tree.lean import lean
from sphinx_scholar.extension.tree.nodes import (
    scholar_cited_names,
    scholar_list_entry,
    scholar_note,
    scholar_punctuation,
)
from sphinx_scholar.text.html import html, web_link
from sphinx_scholar.text.languages.scripts import FOREIGN, runs_right_to_left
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


def _coins(work: ListedWork) -> str:
    return "".join([f'<span class="Z3988" title="{escape(each)}"></span>' for each in work.coins])


class HtmlContent(PlainContent):
    def __init__(self, build: Build, docname: str) -> None:
        super().__init__(build, docname)
        self._has_our_theme = is_our_theme(build)
        #: The address of each document that a link has led to, as seen from this one.
        self._addresses = {docname: ""}
        self._first_marks: dict[str, nodes.Element] = {}
        self._notes_at_end: list[nodes.Element] = []
        self._has_one_direction = not (build.languages or runs_right_to_left(self.language))
        self._link_to_note = self.settings.word("linktonote")

    def render(self, tree: nodes.Element) -> None:
        super().render(tree)
        if self.build.medium.has_margin:
            for notes in self._notes_at_end:
                move_to_margin(notes, self._first_marks)

    def href(self, link: str) -> str:
        """Return the address for a link into the book."""
        return self._address(*target_of(link) or ("", ""))

    def _address(self, docname: str, anchor: str) -> str:
        if docname not in self._addresses:
            is_one_file = self.build.medium.is_one_file
            uri = "" if is_one_file else self.builder.get_relative_uri(self.docname, docname)
            self._addresses[docname] = escape(uri)
        return f"{self._addresses[docname]}#{anchor}"

    def linked(self, link: str, markup: str) -> str:
        target = target_of(link)
        if target is None:
            return web_link(link, markup)
        if not target[0]:
            return (
                f'<span class="scholar-link" tabindex="0" data-entry="{target[1]}">{markup}</span>'
            )
        name = _LINK_ROLES.get(target[1].partition("-")[0])  # a link to a figure has none
        role = f' role="doc-{name}"' if name else ""
        return f'<a class="scholar-link" href="{self._address(*target)}"{role}>{markup}</a>'

    def text(self, wording: Wording, *, in_heading: bool = False) -> list[nodes.Node]:
        if not (runs := wording.runs):
            return []
        # A heading may itself be a link, back to its table of contents.
        linked = (lambda _, inner: inner) if in_heading else self.linked

        def markup(is_reversed: bool) -> str:
            return html(runs, linked, self.language, is_reversed=is_reversed)

        return [finished(plain(runs), markup)]

    def punctuation(self, node: scholar_punctuation) -> list[nodes.Node]:
        return [moved_punctuation(node.astext())]

    def cited_names(self, node: scholar_cited_names) -> list[nodes.Node]:
        return self.anchor(node.anchor)

    def anchor(self, name: str) -> list[nodes.Node]:
        return [marked_up(f'<span id="{name}"></span>')]

    def mark_attributes(self) -> str:
        return 'role="doc-noteref"'

    def mark(self, mark: NoteMark, docname: str) -> nodes.Element:
        own = f' id="{mark.id}"' if mark.id else ""
        start = f'<a class="footnote-reference scholar-mark" href="{self.href(mark.note)}"{own}'
        before = f"{start} {self.mark_attributes()}>"
        node = lean(scholar_html_mark, mark.label, refid=mark.note_id, before=before, after="</a>")
        self._first_marks.setdefault(mark.note_id, node)
        return node

    def copied_mark(self, mark: NoteMark) -> nodes.Element:
        return self.mark(mark._replace(id=""), self.docname)

    def between_marks(self) -> list[nodes.Node]:
        return [marked_up('<span class="scholar-mark-comma"></span>')]

    def note(self, node: scholar_note) -> list[nodes.Node]:
        """Return one finished node where it can, since that is quicker than three.

        A later step needs all to move the text into the margin, or to turn it from right to left.
        """
        note, build = node.note, self.build
        runs = note.text.runs if note.text else ()
        if (
            build.medium.has_margin
            or build.languages
            or not LATIN_LETTER.search(text := plain(runs))
        ):
            return super().note(node)
        before, after = self._around_note(note, at_end=node.at_end)
        markup = (before, "<p>", html(runs, self.linked, self.language), "</p>\n", after)
        return [lean(scholar_html_note, text, ids=[note.id], backrefs=[], markup=markup)]

    def note_attributes(self, note: PlacedNote, *, is_endnote: bool) -> str:
        # Readers hide a "footnote" from the page, which would leave a chapter of notes empty.
        if is_endnote:
            return 'role="note"'
        if not self._has_our_theme:
            return 'role="doc-footnote"'
        # To what knows no DPUB role, an aside is a landmark, and each needs its own name.
        name = f"{self.settings.word('note')} {note.label}"
        return f'role="doc-footnote" aria-label="{escape(name)}"'

    def footnote(self, note: PlacedNote, body: list[nodes.Node], *, at_end: bool) -> nodes.Element:
        before, after = self._around_note(note, at_end=at_end)
        return lean(scholar_html_note, body, ids=[note.id], backrefs=[], before=before, after=after)

    def _around_note(self, note: PlacedNote, *, at_end: bool) -> tuple[str, str]:
        label = escape(note.label)
        if note.mark:
            label = f'<a role="doc-backlink" href="{self.href(note.mark)}">{label}</a>'
        classes = "footnote scholar-note" + ("" if note.label.isdigit() else " scholar-symbol")
        attributes = self.note_attributes(note, is_endnote=self._are_endnotes(at_end=at_end))
        before = (
            f'<aside class="{classes}" id="{note.id}" {attributes}>\n'
            f'<span class="label">{label}</span>\n'
        )
        link = ""
        if note.permalink and self.build.medium.has_previews:
            link = permalink(note.permalink, self._link_to_note, is_target=True)
        return before, f"{link}</aside>\n"

    def _are_endnotes(self, *, at_end: bool) -> bool:
        return self.settings.endnotes or not at_end

    def gathered(self, children: list[nodes.Node], *, at_end: bool) -> nodes.Element:
        classes = ["scholar-notes"]
        if children and design_of(self.settings).indents_notes:
            classes.append("scholar-indented")
        if at_end:
            classes.append("scholar-at-end")
        are_endnotes = bool(children) and self._are_endnotes(at_end=at_end)
        block = self.block(children, classes, "endnotes" if are_endnotes else "")
        if at_end:
            self._notes_at_end.append(block)
        return block

    def block(self, children: list[nodes.Node], classes: list[str], role: str) -> nodes.Element:
        attributes = {"role": f"doc-{role}"} if role else {}
        return lean(scholar_html_block, list(children), classes=classes, html=attributes)

    def listed(self, listing: PlacedList, entries: list[nodes.Node]) -> list[nodes.Node]:
        classes, (lines, between) = _LAYOUTS[listing.layout].split(), listing.spacing
        if lines > 1:
            classes.append(f"scholar-lines-{lines}")
        if between is not None:
            classes.append(f"scholar-apart-{between}")
        is_finished = any(isinstance(each, scholar_html_item) for each in entries)
        if is_finished and not any(work.heading for work in listing.works):
            classes.append("simple")  # as docutils would call it, if it could look inside
        kind = nodes.definition_list if listing.layout.has_labels else nodes.bullet_list
        return [kind("", *entries, classes=classes)]

    def list_entry(self, node: scholar_list_entry) -> list[nodes.Node]:
        return [self._row(node.work) if node.layout.has_labels else self._item(node.work)]

    def _entry(self, work: ListedWork) -> nodes.paragraph:
        entry = lean(nodes.paragraph, self.text(work.text))
        if work.cited:
            cited = self.text(Wording(self.back_references(work)))
            entry += [nodes.Text(" "), nodes.inline("", "", *cited, classes=["scholar-backref"])]
        if work.annotation:
            annotation = self.text(Wording(work.annotation))
            entry += [
                nodes.Text(" "),
                nodes.inline("", "", *annotation, classes=["scholar-annotation"]),
            ]
        if work.coins:
            entry += marked_up(_coins(work))
        return entry

    def _item(self, work: ListedWork) -> nodes.list_item:
        text, is_bare = plain(work.text.runs), not (work.heading or work.cited or work.annotation)
        if text and is_bare and self._has_one_direction and not FOREIGN.search(text):
            # One node in place of five, in the usual case in which no later step looks inside.
            start = f'<li><p class="scholar-entry" id="{work.id}">'
            inside = html(work.text.runs, self.linked, self.language)
            markup = (start, inside, _coins(work), "</p></li>\n")
            return lean(scholar_html_item, text, ids=[work.id], markup=markup)
        entry = self._entry(work)
        entry["ids"], entry["classes"] = [work.id], ["scholar-entry"]
        if not work.heading:
            return lean(nodes.list_item, [entry])
        heading = self.text(Wording(work.heading), in_heading=True)
        above = nodes.paragraph("", "", *heading, classes=["scholar-heading"])
        return lean(nodes.list_item, [above, entry])

    def _row(self, work: ListedWork) -> nodes.definition_list_item:
        def term(runs: Runs, name: str) -> nodes.term:
            return nodes.term("", "", *self.text(Wording(runs), in_heading=True), classes=[name])

        heading = [term(work.heading, "scholar-heading")] if work.heading else []
        entry = nodes.definition("", self._entry(work), ids=[work.id], classes=["scholar-entry"])
        return nodes.definition_list_item("", *heading, term(work.label, "scholar-label"), entry)
