"""Citations, notes and lists as docutils' own nodes, which every builder can write."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from docutils import nodes

from sphinx_scholar.engine.listing.indexes import IndexKind
from sphinx_scholar.engine.listing.lists import ListKind
from sphinx_scholar.engine.styling.style import ListLayout
from sphinx_scholar.extension.book.results import (
    IndexLine,
    ListedWork,
    NoteMark,
    PlacedList,
    PlacedNote,
    Wording,
    target_of,
)
from sphinx_scholar.extension.formats.markup import INDEX_LINE
from sphinx_scholar.extension.formats.plain.mentions import named
from sphinx_scholar.extension.formats.rendering import Renderer
from sphinx_scholar.extension.tree.nodes import (
    CONTENT_NODES,
    LANGUAGE,
    scholar_caption_list,
    scholar_citation,
    scholar_cited_names,
    scholar_index,
    scholar_index_mark,
    scholar_list_entry,
    scholar_note,
    scholar_note_list,
    scholar_note_mark,
    scholar_punctuation,
    scholar_work_list,
)
from sphinx_scholar.extension.tree.shapes import shaped
from sphinx_scholar.text.punctuation import THIN_SPACE, repeats_stop
from sphinx_scholar.text.rich import capitalised, is_web_address
from sphinx_scholar.text.runs import Run, Runs, by_link, plain, spaced, with_link


class PlainContent(Renderer):
    """The look that each content node has unless a format gives it another.

    The first methods are named after the nodes. The others are the pieces that those are made of,
    and a format mostly overrides these.
    """

    kinds = CONTENT_NODES
    #: What stands between a passage and its places in an index.
    gap = "\u2003"
    #: Whether a link to a note takes in the words before its number.
    links_words = True
    #: The list node for a bibliography without labels.
    list_class: type[nodes.bullet_list] = nodes.bullet_list

    def citation(self, node: scholar_citation) -> list[nodes.Node]:
        return self.text(node.wording, in_heading=node.in_heading)

    def punctuation(self, node: scholar_punctuation) -> list[nodes.Node]:
        return self.text(node.wording)

    def note_mark(self, node: scholar_note_mark) -> list[nodes.Node]:
        mark = self.copied_mark(node.mark) if node.is_copy else self.mark(node.mark, node.docname)
        if node.follows_mark:
            return [*self.between_marks(), mark]
        return [*self.text(Wording((Run(THIN_SPACE),))), mark] if node.has_space else [mark]

    def index_mark(self, node: scholar_index_mark) -> list[nodes.Node]:
        return self.anchor(node.anchor)

    def cited_names(self, node: scholar_cited_names) -> list[nodes.Node]:
        return []

    def note(self, node: scholar_note) -> list[nodes.Node]:
        body: list[nodes.Node] = node.children if node.note.source else [self.note_text(node.note)]
        made = self.footnote(node.note, body, at_end=node.at_end)
        if self.build.languages:  # it may print in a document of another language
            made[LANGUAGE] = node.language or self.builder.config.language
        return [made]

    def note_list(self, node: scholar_note_list) -> list[nodes.Node]:
        return _with_attributes_of(node, self.gathered(node.children, at_end=node.at_end))

    def list_entry(self, node: scholar_list_entry) -> list[nodes.Node]:
        work = node.work
        if node.layout is ListLayout.LABELLED:
            entry = self.paragraph(spaced(work.text.runs, self.back_references(work)))
            definition = nodes.definition("", entry, classes=["scholar-entry"])
            term = nodes.term("", "", *shaped(work.label))
            return [nodes.definition_list_item("", term, definition)]
        heading = [self.paragraph(work.heading)] if work.heading else []
        runs = spaced(work.label, work.text.runs, self.back_references(work), work.annotation)
        entry = self.paragraph(runs)
        entry["classes"].append("scholar-entry")
        return [nodes.list_item("", *heading, entry)]

    def work_list(self, node: scholar_work_list) -> list[nodes.Node]:
        listing, count = node.listing, len(node.listing.works)
        heading, entries = node.children[:-count], node.children[-count:]
        role = "bibliography" if listing.kind == ListKind.BIBLIOGRAPHY else "glossary"
        children = [*heading, *self.listed(listing, entries)]
        classes = ["scholar-list", f"scholar-{listing.kind}"]
        return _with_attributes_of(node, self.block(children, classes, role))

    def index(self, node: scholar_index) -> list[nodes.Node]:
        classes = ["scholar-list", f"scholar-{node.listing.kind}", "scholar-index"]
        # It has no role, since EPUB's name for an index asks for a markup of its own.
        made = self.block([*node.children, *self.index_body(node.listing)], classes, "")
        return _with_attributes_of(node, made)

    def caption_list(self, node: scholar_caption_list) -> list[nodes.Node]:
        items = (nodes.list_item("", self.caption_line(line)) for line in node.listing.lines)
        classes = ["scholar-list", "scholar-captions", f"scholar-{node.listing.kind}"]
        made = self.block([*node.children, *self.caption_lines(items)], classes, "")
        return _with_attributes_of(node, made)

    # The pieces

    def text(self, wording: Wording, *, in_heading: bool = False) -> list[nodes.Node]:
        """Return the inline nodes for any text that a style has made."""
        found: list[nodes.Node] = []
        for link, runs in by_link(wording.runs):
            group = tuple(runs)
            if is_web_address(link) and self.wants_link(link, group):
                found.append(nodes.reference("", "", *shaped(group), refuri=link))
            else:
                found += shaped(group)
        return found

    def wants_link(self, address: str, runs: Runs) -> bool:
        return True

    def paragraph(self, runs: Runs) -> nodes.paragraph:
        return nodes.paragraph("", "", *self.text(Wording(runs)))

    def anchor(self, name: str) -> list[nodes.Node]:
        """Return the target to which an index leads."""
        return []

    def mark(self, mark: NoteMark, docname: str) -> nodes.Element:
        ids = [mark.id] if mark.id else []
        return nodes.footnote_reference(
            "", mark.label, refid=mark.note_id, ids=ids, docname=docname
        )

    def copied_mark(self, mark: NoteMark) -> nodes.Element:
        """Return a mark for a copy of the text, which must not call the note a second time."""
        return nodes.superscript("", mark.label)

    def between_marks(self) -> list[nodes.Node]:
        return []

    def note_text(self, note: PlacedNote) -> nodes.paragraph:
        """Return the text of a note that a citation or a link has made."""
        anchor = self.anchor(note.anchor) if note.anchor else []
        return nodes.paragraph("", "", *anchor, *self.text(note.text or Wording()))

    def footnote(self, note: PlacedNote, body: list[nodes.Node], *, at_end: bool) -> nodes.Element:
        """Return a note with its label."""
        docname, mark = target_of(note.mark) or ("", "")
        return nodes.footnote(
            "",
            nodes.label("", note.label),
            *body,
            ids=[note.id],
            names=[note.label],
            backrefs=[mark] if mark else [],
            docname=docname,
        )

    def gathered(self, children: list[nodes.Node], *, at_end: bool) -> nodes.Element:
        """Return what holds the notes that print together, and their headings."""
        return nodes.container("", *children, classes=["scholar-notes"])

    def block(self, children: list[nodes.Node], classes: list[str], role: str) -> nodes.Element:
        """Return what holds a list. `role` is DPUB-ARIA's name for it, if there is one."""
        return nodes.container("", *children, classes=classes)

    def listed(self, listing: PlacedList, entries: list[nodes.Node]) -> list[nodes.Node]:
        """Return the list node around the rendered entries."""
        if listing.layout is ListLayout.LABELLED:
            return [nodes.definition_list("", *entries)]
        return [self.list_class("", *entries, bullet="*")]

    def back_references(self, work: ListedWork) -> Runs:
        """Return "Cited in ch. 2 n. 7.", or nothing."""
        if not work.cited:
            return ()
        places = named(work.cited, self.settings, links_words=self.links_words)
        stop = () if repeats_stop(plain(places), ".") else (Run("."),)
        return (Run(f"{capitalised(self.settings.style.term('backrefplace'))} "), *places, *stop)

    def index_body(self, listing: PlacedList) -> list[nodes.Node]:
        """Return lists within lists. The index of passages has headings between them."""
        if listing.kind != IndexKind.PASSAGES:
            return [self._index_lines(listing.lines, ", ")]
        made: list[nodes.Node] = []
        for group in listing.lines:
            made += [self.index_heading(group.text)] if group.text else []
            made.append(self._index_lines(group.below, self.gap))
        return made

    def _index_lines(self, lines: Sequence[IndexLine], gap: str, depth: int = 0) -> nodes.Element:
        def item(line: IndexLine) -> nodes.list_item:
            made = nodes.list_item("", self.index_line(line, gap, depth))
            if line.below:
                made += self._index_lines(line.below, gap, depth + 1)
            return made

        return self.index_list(map(item, lines))

    def index_heading(self, text: Runs) -> nodes.Element:
        return nodes.rubric("", "", *self.text(Wording(text), in_heading=True))

    def index_list(self, items: Iterable[nodes.list_item]) -> nodes.Element:
        return nodes.bullet_list("", *items, bullet="*", classes=["scholar-entries"])

    def index_line(self, line: IndexLine, gap: str, depth: int) -> nodes.Element:
        """Return one line of an index. `gap` stands between its text and its places."""
        places = named(line.mentions, self.settings, links_words=self.links_words)
        paragraph = self.paragraph((*line.text, Run(gap), *places) if places else line.text)
        paragraph[INDEX_LINE] = True
        return paragraph

    def caption_lines(self, items: Iterable[nodes.list_item]) -> list[nodes.Node]:
        return [self.list_class("", *items, bullet="*", classes=["scholar-entries"])]

    def caption_line(self, line: IndexLine) -> nodes.Element:
        """Return one line of a list of figures or tables, as a link to what it names."""
        runs = (Run(f"{line.label}{self.gap}"), *line.text) if line.label else line.text
        paragraph = self.paragraph(with_link(runs, line.mentions[0].link))
        paragraph[INDEX_LINE] = True
        return paragraph


def _with_attributes_of(node: nodes.Element, made: nodes.Element) -> list[nodes.Node]:
    """Hand on the labels and classes that the author gave the directive."""
    made.update_basic_atts(node)
    return [made]


class scholar_entries(nodes.bullet_list):
    """A bibliography, for the writers that would print a bullet before each entry."""


def visit_paragraphs(translator: Any, node: nodes.Element) -> None:
    # The man writer leaves no space before a first child, so each copy gets one before it.
    copies = (paragraph.deepcopy() for paragraph in node.findall(nodes.paragraph))
    for paragraph in nodes.container("", nodes.paragraph(), *copies).children[1:]:
        paragraph.walkabout(translator)
    raise nodes.SkipNode


class TerminalContent(PlainContent):
    list_class = scholar_entries


class ManContent(TerminalContent):
    def wants_link(self, address: str, runs: Runs) -> bool:
        """Refuse a link whose text is its address, since a man page prints the address after it."""
        return address != plain(runs)
