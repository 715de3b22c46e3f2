"""The book's references to passages: what each role prints, and what each spot gives the index."""

from __future__ import annotations

from sphinx_scholar.database.problems import Problem, Topic
from sphinx_scholar.engine.citations import Citation
from sphinx_scholar.engine.positions import Batch
from sphinx_scholar.extension.book.order import ReadingOrder, Spot
from sphinx_scholar.extension.book.results import Inline, Wording
from sphinx_scholar.extension.cache import digest
from sphinx_scholar.extension.settings import Settings
from sphinx_scholar.extension.source.placeholders import PASSAGE, PASSAGE_MARK
from sphinx_scholar.extension.source.records import PassageHere, RoleHere
from sphinx_scholar.passages.canon import Passage
from sphinx_scholar.passages.found import Found, Stretch, WorkPlace
from sphinx_scholar.passages.printing import Printer
from sphinx_scholar.passages.reading import read_reference
from sphinx_scholar.passages.search import Finder
from sphinx_scholar.passages.usage import usage_of
from sphinx_scholar.passages.verses import PassageError
from sphinx_scholar.passages.works.tables import WorkTable
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.runs import Run, Runs

_ITALIC = lazy_pattern(r"\\(?:emph|textit|mkbibemph)\{([^{}]*)\}")


class BookPassages:
    def __init__(self, order: ReadingOrder, finder: Finder | None) -> None:
        self.order = order
        self._printers: dict[str, Printer] = {}
        self.inlines: dict[str, dict[int, Inline]] = {}
        self.at: dict[Spot, tuple[Passage, ...]] = {}
        self.in_other_works: list[tuple[WorkPlace, Spot]] = []
        self.table = finder.table if finder else WorkTable()
        self.problems: list[Problem] = []
        for spot, event in order.passages.items():
            if isinstance(event, RoleHere):
                self._role(spot, event)
            else:
                self._found(spot, event)
        if finder:
            self._search_citations(finder)

    def printer_for(self, settings: Settings) -> Printer:
        locale = settings.style.locale
        if locale.language not in self._printers:
            printer = Printer(usage_of(locale.language), locale.settings["range_dash"])
            self._printers[locale.language] = printer
        return self._printers[locale.language]

    def _search_citations(self, finder: Finder) -> None:
        shelf = self.order.memory.shelf("passages", digest(finder.stamp))
        for batch in self.order.batches:
            for offset, found in shelf.recall(batch.name, self._in_batch, finder, batch):
                self._found(self.order.spots[batch.start + offset], found)

    def _in_batch(self, finder: Finder, batch: Batch) -> list[tuple[int, Found]]:
        typed = (_around_keys(self.order.occurrences[index].citation) for index in batch.indexes)
        return [
            (offset, found)
            for offset, text in enumerate(typed)
            for found in finder.in_language(batch.scope.language).references(*text)
        ]

    def _found(self, spot: Spot, found: PassageHere | Found) -> None:
        self.at[spot] = self.at.get(spot, ()) + found.passages
        self.in_other_works += [(place, spot) for place in found.places]
        if isinstance(found, Found) and found.doubt:  # it may be none, so the build must not fail
            place = self.order.place_of(spot)
            self.problems.append(
                Problem(place, Topic.PASSAGE, found.message, True, found.is_passed_over)
            )

    def _role(self, spot: Spot, role: RoleHere) -> None:
        """Format a passage role and note it for the index.

        One that cannot be read prints as typed.
        """
        text, around = " ".join(role.content.split()), role.around
        printer = self.printer_for(settings := self.order.settings_of(spot.docname))
        try:
            items = read_reference(text, printer.usage)
        except PassageError as error:
            message = f"the passage '{text[:80]}': {error}"
            self.problems.append(Problem(self.order.place_of(spot), Topic.PASSAGE, message))
        else:
            in_full = around.starts_sentence or role.command != PASSAGE
            text = printer.reference(items, starts_sentence=in_full)
            if role.is_indexed:
                self.at[spot] = tuple(item.passage for item in items)
        runs: Runs = ()
        if role.command != PASSAGE_MARK:
            text = text.replace("; ", settings.style.locale.conventions.semicolon)
            runs = (Run(around.space), Run(text)) if around.space else (Run(text),)
        inline = Inline(Wording(runs), after=around.punctuation)
        self.inlines.setdefault(spot.docname, {})[spot.number] = inline


def _around_keys(citation: Citation) -> tuple[str, list[Stretch]]:
    """Return the notes that the author typed around a citation's keys, and what is italic there.

    `][` stands between the notes.
    """
    text, italics = "", []
    for number, piece in enumerate(_ITALIC.split("][".join(citation.typed).replace("~", " "))):
        italics += [Stretch(len(text), len(text) + len(piece))] if number % 2 else []
        text += piece
    return text, italics
