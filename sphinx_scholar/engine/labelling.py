"""The citations that share their year letters and numbers: a book's, or one contribution's."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from sphinx_scholar.database.library import Library
from sphinx_scholar.engine.citing.formatter import Formatter
from sphinx_scholar.engine.editing import edited
from sphinx_scholar.engine.positions import Occurrence
from sphinx_scholar.engine.styling.labels import Labels
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.engine.works import Works


class Editions:
    """The style in each language of the book, with the library as that style edits it."""

    def __init__(
        self, library: Library, style: Style, style_for: Callable[[str], Style] | None
    ) -> None:
        self.style, self._style_for = style, style_for
        self.library = library.edited(partial(edited, style=style))
        self._made = {"": (style, self.library)}

    def in_language(self, language: str) -> tuple[Style, Library]:
        """Return both for a language's tag. The book's own language has none."""
        if language not in self._made:
            own = self._style_for(language) if self._style_for else self.style
            self._made[language] = self._made[""]
            if own is not self.style:
                view = self.library.edited(partial(edited, style=own), own.locale.language)
                self._made[language] = own, view
        return self._made[language]


class LabelledWorks:
    """Some works with their labels, and the formatters that print them with those.

    The labels are those of the book's own language in every language.
    """

    def __init__(
        self,
        works: Works,
        citations: Iterable[tuple[Occurrence, Sequence[str]]],
        editions: Editions,
        *,
        paged: bool,
    ) -> None:
        """`citations` has each occurrence with its works' keys."""
        self.works, self.memory, self._editions, self._paged = works, works.memory, editions, paged
        self._labels = Labels(works, editions.style, citations)
        self._formatters: dict[tuple[int, str], Formatter] = {}
        self.formatter()  # first, since a CSL style makes its tables in the first language

    def forget_works(self) -> None:
        for formatter in self._formatters.values():
            formatter.style.forget_works()
            formatter.library.forget_decoded()

    def formatter(self, language: str = "", library: str = "") -> Formatter:
        """Return the formatter for a language, which looks a key up in that library first."""
        style, whole = self._editions.in_language(language)
        if (name := (id(style), library)) not in self._formatters:
            view = whole.seen_from(library)
            own = style.for_book(self._labels, view.macros)
            self._formatters[name] = Formatter(view, own, self._paged)
        return self._formatters[name]
