"""`noteref`: finding the note that is meant, and naming it from where the role stands."""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property

from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import Problem, Topic, suggestion
from sphinx_scholar.engine.book import FormattedBook
from sphinx_scholar.engine.positions import Note
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.extension.book.order import BookNote, NoteReference, ReadingOrder
from sphinx_scholar.extension.book.outline import Outline
from sphinx_scholar.text.punctuation import typeset
from sphinx_scholar.text.rich import EMPTY, Text, note_link, terminated, words
from sphinx_scholar.text.runs import Run, Runs, Shape


class _NoNoteError(Exception):
    pass


class NoteFinder:
    def __init__(
        self,
        order: ReadingOrder,
        book: FormattedBook,
        library: Library,
        outline: Outline,
        *,
        paged: bool,
    ) -> None:
        self.order, self.book, self.library, self.outline = order, book, library, outline
        # TeX would take the dot of "n." for the end of a sentence.
        self.space = "\xa0" if paged else " "

    def text_of(self, reference: NoteReference, docname: str) -> tuple[Runs, Problem | None]:
        """Return what a `noteref` prints, and a problem if its note is not found.

        The text includes the space before the role and the punctuation after it.
        """
        target, around = " ".join(reference.role.content.split()), reference.role.around
        space = (Run(self.space),) if around.space else ()
        try:
            if target.startswith("@"):
                note = self._citing(target[1:].removeprefix("{").removesuffix("}"), reference)
            else:
                note = self._labelled(target, docname)
        except _NoNoteError as error:
            runs = (Run(f"[{target}?]", Shape(role="missing")), Run(around.punctuation))
            return (*space, *runs), Problem(reference.place, Topic.NOTE, str(error))
        style = self.order.settings_of(docname).style
        text, marks = self._named(note, reference.chapter, style), around.punctuation
        text = terminated(text, marks) if marks in (".", ",") else text + marks
        conventions = style.locale.conventions
        return (*space, *typeset(text, conventions, lambda _: EMPTY, capital=False)), None

    def _named(self, note: Note, chapter: int, style: Style) -> Text:
        number = self.outline.chapters.get(self.order.chapters[note.chapter])
        if note.chapter == chapter or number is None:
            return style.note_reference(note, note._replace(chapter=chapter))
        where = style.term("inchapter" if number.isdigit() else "inappendix")
        return words(note_link(note.name, note.number), f"{where}{self.space}{number}")

    @cached_property
    def _by_label(self) -> dict[str, list[BookNote]]:
        found = defaultdict(list)
        for note in self.order.notes:
            if note.source is not None:
                for label in self.order.contents[note.mark.docname].notes[note.source].labels:
                    found[label].append(note)
        return found

    def _labelled(self, target: str, here: str) -> Note:
        """Find the note that has a label.

        Several documents may use a label, and `here` is preferred.
        """
        docname, _, label = target.rpartition("#")
        notes = self._by_label.get(label.removeprefix("^").casefold(), [])
        own = [note for note in notes if note.mark.docname == (docname.lstrip("/") or here)]
        found = own if own or docname else notes
        if not found:
            hint = suggestion(label, self._by_label) if not notes else ""
            if label in self.library:
                hint = f" For the note that cites that work, write '@{label}'."
            where = f" in '{docname}'" if docname else ""
            raise _NoNoteError(f"no note{where} has the label '{label}'.{hint}")
        if len(found) > 1:
            choices = " or ".join(f"'{note.mark.docname}#{label}'" for note in found)
            raise _NoNoteError(f"several notes have the label '{label}'; write {choices}.")
        return found[0].note

    @cached_property
    def _by_work(self) -> dict[str, list[int]]:
        """For each key, the citations that stand in a note and give the work in full."""
        found = defaultdict(list)
        for index, citation in enumerate(self.book.citations):
            for key in citation.in_full if self.order.occurrences[index].note else ():
                found[key].append(index)
        return found

    def _citing(self, key: str, reference: NoteReference) -> Note:
        """Find the note that cites a work in full.

        If there are several, take the first in the reference's scope, or else the nearest above it,
        or else the first in the book.
        """
        library = self.library.seen_from(reference.scope.library)
        if (work := library.get(key)) is None:
            raise _NoNoteError(library.unknown(key))
        found = self._by_work.get(work.key)
        if not found:
            raise _NoNoteError(f"no note cites '{key}' in full, so there is no number to give.")
        occurrences = self.order.occurrences
        near = [n for n in found if occurrences[n].scope.history == reference.scope.history]
        above = [index for index in found if index < reference.citations_before]
        note = occurrences[(near or above[-1:] or found)[0]].note
        assert note
        return note
