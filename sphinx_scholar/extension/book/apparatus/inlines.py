"""The text and the note mark that take the place of each role in a document."""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property

from sphinx_scholar.engine.book import FormattedBook, PrintedBatch
from sphinx_scholar.engine.citing.fitting import Printed
from sphinx_scholar.engine.citing.formatter import Formatted
from sphinx_scholar.engine.positions import Batch
from sphinx_scholar.extension.book.apparatus.links import Links
from sphinx_scholar.extension.book.order import ReadingOrder
from sphinx_scholar.extension.book.results import Inline, NoteMark, Wording, echo
from sphinx_scholar.extension.source.records import Pieces
from sphinx_scholar.text.punctuation import THIN_SPACE, with_stop
from sphinx_scholar.text.runs import Run, Runs, Shape, plain


class Inlines:
    """Makes the `Inline` for each placeholder of a document, when it is first asked for."""

    def __init__(
        self, order: ReadingOrder, book: FormattedBook, links: Links, *, paged: bool
    ) -> None:
        self.order, self.book, self.links, self.paged = order, book, links, paged
        #: The inlines that are made elsewhere, by their documents: passages and `noteref`.
        self.given: dict[str, dict[int, Inline]] = defaultdict(dict)
        self._batches: dict[str, list[tuple[Batch, PrintedBatch]]] = defaultdict(list)
        for batch, printed in zip(order.batches, book.batches, strict=True):
            self._batches[order.spots[batch.start].docname].append((batch, printed))
        self._made: dict[str, dict[int, Inline]] = {}
        self._plain: dict[Runs, Wording] = {}
        self._notes: dict[int, Wording] = {}

    def inputs(self, docname: str) -> object:
        """Return a cache key for `of` and `note_of`.

        It leaves out the document's record and its notes, which the caller adds.
        """
        batches, target = self._batches[docname], self.links.target
        links = [target(name, batch.start + n) for batch, own in batches for n, name in own.links]
        return [own.citations.stamp for _, own in batches], "\n".join(links), self.given[docname]

    def of(self, docname: str) -> dict[int, Inline]:
        """Return the document's inlines, by the numbers of their placeholders."""
        if docname not in self._made:
            self._made[docname] = self._make(docname)
        return self._made[docname]

    def note_of(self, docname: str, citation: int) -> Wording:
        """Return the text of the note that a citation makes."""
        self.of(docname)
        return self._notes[citation]

    def filled(self, docname: str, pieces: Pieces) -> Runs:
        """Return a heading or a note with its citations filled in, but without marks and links.

        That is how it reads in a table of contents or a preview.
        """
        runs: list[Run] = []
        for piece in pieces:
            if isinstance(piece, Run):
                runs.append(piece)
            elif inline := self.of(docname).get(piece):
                if inline.stop:
                    runs = self._stopped(docname, runs, inline.stop)
                runs += echo(inline)
        return tuple(runs)

    def _stopped(self, docname: str, runs: list[Run], stop: str) -> list[Run]:
        *before, last = [run for run in runs if run.text] or [Run("")]
        conventions = self.order.settings_of(docname).style.locale.conventions
        text = with_stop(last.text, stop, conventions, earlier=plain(tuple(before)))
        return [*before, last._replace(text=text)]

    def _make(self, docname: str) -> dict[int, Inline]:
        order, links, inlines = self.order, self.links, dict(self.given[docname])
        marks = {}
        for number, note in order.marks[docname].items():
            own = f"{links.note_id(note)}-mark" if note.mark.number == number else ""
            serial = note.note.serial if self.paged else 0
            marks[number] = NoteMark(note.note.number, own, links.to_note(note), serial)
        for role in order.unreadable.get(docname, ()):
            runs = (Run(role.around.space), Run(f"[{role.content}?]", Shape(role="missing")))
            inlines[role.number] = Inline(Wording(runs), after=role.around.punctuation)
        for batch, printed in self._batches[docname]:
            for index, citation in zip(batch.indexes, printed.citations.take(), strict=True):
                self._notes[index] = self._wording(index, citation, of_note=True)
                number = order.spots[index].number
                inlines[number] = Inline(
                    self._wording(index, citation, of_note=False),
                    mark=marks.pop(number, None),
                    after=citation.printed.after,
                    names=citation.names,
                    id=f"{links.stems[docname]}-index{number}" if citation.names else "",
                    stop=citation.printed.stop,
                )
        conventions = order.settings_of(docname).style.locale.conventions
        space = Wording((Run(THIN_SPACE),) if conventions.space_before_mark else ())
        return inlines | {number: Inline(space, mark) for number, mark in marks.items()}

    @cached_property
    def _followed(self) -> set[int]:
        citations = enumerate(self.book.citations if self.paged else ())
        return {index - each.follows for index, each in citations if each.follows is not None}

    def _wording(self, index: int, citation: Formatted, *, of_note: bool) -> Wording:
        def part(printed: Printed) -> Runs:
            return self.links.resolve(printed.note if of_note else printed.text, index)

        runs = part(citation.printed)
        if of_note != bool(citation.printed.note):  # mostly a full stop, which many can share
            return self._plain.get(runs) or self._plain.setdefault(runs, Wording(runs))
        if citation.on_new_page and citation.follows is not None:
            follows = str(index - citation.follows)
            return Wording(runs, str(index), follows, part(citation.on_new_page))
        return Wording(runs, str(index) if index in self._followed else "")
