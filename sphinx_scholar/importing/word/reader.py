"""The steps from a Word file to a manuscript."""

from __future__ import annotations

import re
from pathlib import Path

from sphinx_scholar.importing.model.citations import WAS_NOTE
from sphinx_scholar.importing.model.files import NONCHARACTERS
from sphinx_scholar.importing.model.manuscript import Manuscript
from sphinx_scholar.importing.model.pandoc import Json, PandocTree, parsed
from sphinx_scholar.importing.model.tree import Element, Sort, paragraph, plain_text, walk, words
from sphinx_scholar.importing.word import drawings, paragraphs, revisions
from sphinx_scholar.importing.word.archive import W, WordArchive, Xml
from sphinx_scholar.importing.word.bookmarks import OF_NOTE, mark_bookmarks
from sphinx_scholar.importing.word.fields import FieldReader, as_plain_fields, stored_text
from sphinx_scholar.importing.word.runs import Marking, words_in
from sphinx_scholar.importing.word.works import EmbeddedLibrary

_MARKS = (f"{W}footnoteReference", f"{W}endnoteReference")


def read_word(path: Path, manuscript: Manuscript, library: EmbeddedLibrary) -> None:
    archive = WordArchive(path)
    marking, properties = Marking(archive, manuscript), archive.properties("custom")
    fields, comments = FieldReader(marking, library), revisions.comments_of(archive)
    styles, notes = paragraphs.StyleSheet(archive), archive.notes()

    def prepare(story: Xml, part: str) -> None:
        for text in story.iter(f"{W}t"):
            text.text = NONCHARACTERS.sub("", text.text or "")
        drawings.choose_alternatives(story)
        drawings.open_text_boxes(story, marking)
        revisions.mark_comments(story, comments, marking)
        revisions.accept_changes(story, marking)
        as_plain_fields(story, properties)
        drawings.mend_grids(story)
        fields.read(story)
        drawings.mark_pictures(story, part, marking)
        paragraphs.hide_hidden_text(story, marking)

    prepare(archive.body, archive.main)
    marks = [(mark.tag, mark.get(f"{W}id")) for mark in archive.body.iter(*_MARKS)]
    stories = [archive.body]
    for tag, number in (mark for mark in dict.fromkeys(marks) if mark in notes):
        stories.append(notes[tag, number])
        prepare(stories[-1], archive.part_named("endnotes" if tag == _MARKS[1] else "footnotes"))
    manuscript.before.notes += len(marks)
    looks = paragraphs.languages_of(stories, styles)
    for story in stories:
        paragraphs.mark_paragraphs(story, styles, marking)
        manuscript.before.add_words(words_in([story]))
    paragraphs.mark_languages(looks, marking)
    mark_bookmarks(stories, notes, fields.references, marking)
    tree = _WordTree(manuscript, marking, fields.printed)
    manuscript.blocks += tree.all(parsed(archive.repacked(), "docx", path)["blocks"])
    manuscript.blocks += map(revisions.kept_comment, comments.values())
    _read_settings(archive, properties, manuscript, [tag for tag, _ in marks])
    if fields.printed:
        manuscript.wants_bibliography = True
        is_in_notes = 2 * tree.cited_in_notes > len(fields.printed)
        manuscript.citing.fallback = "verbose" if is_in_notes else "authoryear"


class _WordTree(PandocTree):
    def __init__(
        self, manuscript: Manuscript, marking: Marking, printed: dict[Element, str]
    ) -> None:
        super().__init__(manuscript, marking.held, marking.archive.path)
        self._printed, self.cited_in_notes, self._has_heading = printed, 0, False

    def all(self, items: Json) -> list[Element]:
        """Join the paragraphs of a quotation, which Word has one by one."""
        elements: list[Element] = []
        for each in super().all(items):
            is_part = each.sort in (Sort.QUOTATION, Sort.VERSE) and each.children
            if not (is_part and elements and elements[-1].sort is each.sort):
                elements.append(each)
            elif each.sort is Sort.VERSE and elements[-1].children:
                line = each.children[0].children
                elements[-1].children[-1].children += [Element(Sort.LINE_BREAK), *line]
            else:
                elements[-1].children += each.children
        return elements

    def one(self, tag: str, content: Json) -> Element:
        element = super().one(tag, content)
        first = next(iter(element.children), element)
        self._has_heading |= first.sort is Sort.HEADING
        if element.sort is Sort.PARAGRAPH and paragraphs.TAKES_PARAGRAPH in first.options:
            del first.options[paragraphs.TAKES_PARAGRAPH]
            first.children = [paragraph(*element.children[1:])]
            is_taken = self.manuscript.has_title_line(first.text)
            if first.sort is not Sort.GROUP or self._has_heading or is_taken:
                return first
            self.manuscript.new_title_line(first.text).children = first.children
            return Element(Sort.GROUP)
        return self._note(element) if element.sort is Sort.NOTE else element

    def _note(self, note: Element) -> Element:
        """Return a note, or if it has nothing but a citation, that."""
        inside = list(walk(note.children))
        citations = [each for each in inside if each in self._printed]
        self.cited_in_notes += len(citations)
        for anchor in (each for each in inside if OF_NOTE in each.options):
            self.manuscript.labels[anchor.options[OF_NOTE]] = note
        others = {each.sort for each in inside} - {Sort.PARAGRAPH, Sort.TEXT, Sort.CITATION}
        if len(citations) == 1 and not others and plain_text(note.children) in ("", "."):
            citations[0].options[WAS_NOTE] = ""
            return citations[0]
        for parent in inside:
            parent.children = self._with_stops(parent.children)
        return note

    def _with_stops(self, inlines: list[Element]) -> list[Element]:
        """Make each citation without brackets part of its sentence, and keep its full stop."""
        result = []
        for number, each in enumerate(inlines):
            result.append(each)
            printed = self._printed.get(each, "(")
            if not printed.startswith(("(", "[")):
                each.options["role"] = "inlinecite"
                following = plain_text(inlines[number + 1 : number + 2])[:1]
                goes_on = following.islower() or following in tuple(".,;:)")
                result += [words(".")] * bool(re.search(r"\.[”’]?$", printed) and not goes_on)
        return result


def _read_settings(
    archive: WordArchive, properties: dict[str, str], manuscript: Manuscript, marks: list[str]
) -> None:
    chosen = stored_text(properties, "ZOTERO_PREF") + stored_text(
        properties, "Mendeley Citation Style"
    )
    if (root := archive.xml(archive.part_named("settings"))) is not None:  # as on a Mac
        chosen += "".join(each.get(f"{W}val", "") for each in root.iter(f"{W}docVar"))
    if style := re.search(r"/styles/(?:\d+/)?([\w-]+)", chosen):
        manuscript.citing.style, manuscript.citing.place = f"{style[1]}.csl", str(archive.path)
    core = archive.properties("core")
    for name, own in (("title", "title"), ("author", "creator")):
        if core.get(own, "").strip():
            manuscript.title_lines.setdefault(f"{name} of the file", paragraph(words(core[own])))
    if marks and archive.body.find(f".//{W}numRestart") is None:
        manuscript.settings["scholar_note_numbers"] = "book"
    for kind, part in archive.relations(archive.main).values():
        root = archive.xml(part) if kind in ("header", "footer") else None
        if root is not None and any(map(str.isalpha, text := words_in([root]))):
            place = f"{archive.path}, at “{text[:30]}”"
            manuscript.losses.add("the text of a header or a footer, which is left out", place)
    endnotes = marks.count(_MARKS[1])
    manuscript.choose_notes(len(marks) - endnotes, endnotes, archive.path)
