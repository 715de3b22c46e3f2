"""The styles as pybtex plugins, for sphinxcontrib-bibtex's `:style:`."""

from __future__ import annotations

from collections.abc import Iterable
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any, ClassVar

from pybtex import richtext
from pybtex.style import FormattedEntry
from pybtex.style.formatting import BaseStyle

from sphinx_scholar.database.library import Library
from sphinx_scholar.engine.book import FormattedBook
from sphinx_scholar.engine.citations import Citation, Cite, Command
from sphinx_scholar.engine.listing.lists import ListItem, ListRequest
from sphinx_scholar.engine.positions import Occurrence
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.extension.tree.shapes import shaped
from sphinx_scholar.registry import BUILT_IN, configure
from sphinx_scholar.text.rich import is_web_address
from sphinx_scholar.text.runs import Run, Shape, spaced

if TYPE_CHECKING:
    from sphinx_scholar.extension.book.build import Build

#: The Sphinx project, whose files and settings pybtex has no way to hand to a plugin.
PROJECT: ContextVar[Build | None] = ContextVar("project", default=None)


class _Plugin(BaseStyle):  # type: ignore[misc]
    style_name: ClassVar[str]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.sort = self._sort
        self._items: dict[str, ListItem] = {}

    def _sort(self, entries: Iterable[Any]) -> list[Any]:
        """Format and sort the whole list, which pybtex shows a style only when it asks for the
        order.
        """
        entries = list(entries)
        self._items = self._formatted(entries)
        order = {key: place for place, key in enumerate(self._items)}
        return sorted(entries, key=lambda entry: order.get(entry.key, len(order)))

    def format_entry(self, label: str, entry: Any, bib_data: Any = None) -> Any:
        item = self._items.get(entry.key) or self._formatted([entry])[entry.key]
        # Each entry has a label of its own here, so none leans on the one before.
        runs = spaced(item.standing_alone, item.annotation)
        return FormattedEntry(entry.key, richtext.Text(*map(_rich, runs)), label)

    def _style(self) -> Style:
        project, kind = PROJECT.get(), BUILT_IN[self.style_name]
        if project and project.settings.style.style_class is kind:
            return project.settings.style
        return configure(kind, project.builder.config.language if project else "en")

    def _formatted(self, entries: list[Any]) -> dict[str, ListItem]:
        project = PROJECT.get()
        library = project.library if project else Library()
        if not all(library.get(entry.key) for entry in entries):
            library = Library(language=library.language)
            library.add("\n".join(map(_source, entries)), "bibliography")
        cites = tuple(Cite(entry.key) for entry in entries)
        occurrences = [Occurrence(Citation(Command.NOCITE, (cites,)))]
        request = ListRequest(only=tuple(cite.key for cite in cites))
        (listing,) = FormattedBook(library, self._style(), occurrences, [request]).lists
        return {item.targets[0].removeprefix("entry:"): item for item in listing.items}


def _source(entry: Any) -> str:
    names = {role: " and ".join(map(str, people)) for role, people in entry.persons.items()}
    fields = "".join(
        f"{name} = {{{value}}},\n" for name, value in {**entry.fields, **names}.items()
    )
    return f"@{entry.type}{{{entry.key},\n{fields}}}"


class _Smallcaps(richtext.Tag):  # type: ignore[misc]
    """Small capitals, which pybtex lacks. Only its backend for docutils prints them."""

    def render(self, backend: Any) -> Any:
        if getattr(backend, "name", "") == "docutils":
            return shaped([Run(str(self), Shape(smallcaps=True))])
        return backend.format_str(str(self))


def _rich(run: Run) -> Any:
    shape = run.shape
    text = _Smallcaps("sc", run.text) if shape.smallcaps else richtext.String(run.text)
    raised = shape.position in ("superscript", "ordinal")
    for tag, wanted in (("sup", raised), ("strong", shape.bold), ("em", shape.italic)):
        text = richtext.Tag(tag, text) if wanted else text
    return richtext.HRef(shape.link, text) if is_web_address(shape.link) else text


class SblPlugin(_Plugin):
    style_name = "sbl"


class SblV2Plugin(_Plugin):
    style_name = "sbl-v2"


class PhilosophyClassicPlugin(_Plugin):
    style_name = "philosophy-classic"


class PhilosophyModernPlugin(_Plugin):
    style_name = "philosophy-modern"


class PhilosophyVerbosePlugin(_Plugin):
    style_name = "philosophy-verbose"


class GeschichtsfrklPlugin(_Plugin):
    style_name = "geschichtsfrkl"
