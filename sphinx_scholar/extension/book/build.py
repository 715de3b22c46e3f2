"""One builder's run: the book is resolved once, from what the last run has kept."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from sphinx.builders import Builder
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.util.display import progress_message

from sphinx_scholar.database.files import Files
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import Problem
from sphinx_scholar.engine.memory import Memory, StoredMemory
from sphinx_scholar.extension import cache
from sphinx_scholar.extension.book.order import Medium, ReadingOrder, Volume
from sphinx_scholar.extension.book.outline import Outline
from sphinx_scholar.extension.book.resolving import Resolution
from sphinx_scholar.extension.book.results import DocumentResults, Navigation, VolumeResults
from sphinx_scholar.extension.book.volumes import (
    has_margin,
    has_our_theme,
    has_previews,
    is_word,
    merges,
    show_urls_setting,
    volumes_of,
)
from sphinx_scholar.extension.book.written import Written
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.extension.settings import Settings
from sphinx_scholar.extension.source.domain import domain_of
from sphinx_scholar.extension.source.records import DocumentRecord
from sphinx_scholar.extension.speed import collection_paused
from sphinx_scholar.registry import failures_of

logger = logging.getLogger(__name__)


class _Basis(NamedTuple):
    """The digests of what the results rest on."""

    #: The settings, the style and the environment. What was worked out under others is of no use.
    settled: str
    database: str
    documents: str


class Build:
    def __init__(self, builder: Builder, settings: Settings) -> None:
        self.builder, self.settings = builder, settings
        self.volumes: dict[str, VolumeResults] = {}
        self.outline = Outline()
        setting = show_urls_setting(builder)
        self.notes_addresses = bool(setting) and builder.config[setting] == "footnote"
        self.has_margin = has_margin(builder) and not settings.endnotes
        name = f"{builder.name}-{cache.digest(str(builder.outdir))[:8]}"
        self._results_file = Path(builder.doctreedir, "scholar", f"{name}.results")
        self._memory_file = self._results_file.with_suffix(".memory")
        self.written = Written(self.builder, self._results_file.with_suffix(".written"))
        #: For each place in the source, the characters that TeX may lack, with their LaTeX.
        self.letters: dict[str, dict[tuple[str, str], None]] = {}

    @cached_property
    def library(self) -> Library:
        """For the pybtex plugins. The book's own is let go once the book is resolved."""
        return self.settings.library()

    def resolve(self, records: Mapping[str, DocumentRecord], outline: Outline) -> None:
        """Bring the results up to date."""
        self.outline = outline
        volumes, medium = volumes_of(self.builder), self._medium(records)
        files = Files()
        database = [cache.digest(files.data(path)) for path in self.settings.library_files]
        generation = domain_of(self.builder.env).generation
        documents = ([(name, records[name].digest) for name in sorted(records)], volumes, outline)
        parts = ((self.settings.key, medium, generation), database, documents)
        basis = _Basis(*(cache.digest(repr(part)) for part in parts))
        lines = cache.digest(repr([records[name].places for name in sorted(records)]))
        stored_basis, stored_lines, self.volumes = cache.load(self._results_file) or ("", "", {})
        if basis != stored_basis or (lines != stored_lines and self._names_lines()):
            with collection_paused():
                self.volumes = self._resolve_anew(volumes, medium, records, basis, files)
            cache.save(self._results_file, (basis, lines, self.volumes))
        for problem in self._problems():
            report(problem)

    def results(self, start: str) -> VolumeResults:
        """Those of the volume that is being written."""
        return self.volumes.get(start) or next(iter(self.volumes.values()), VolumeResults())

    def page(self, start: str, docname: str) -> DocumentResults:
        page = self.results(start).pages.get(docname)
        return page.take() if page else DocumentResults()

    def navigation(self, docname: str, start: str = "") -> Navigation:
        return self.results(start).navigation.get(docname) or Navigation()

    def moved(self) -> Iterator[tuple[str, str, tuple[str, str]]]:
        """Each id that an endnote takes to another page: its document, and its new place."""
        for docname, own in self.results("").navigation.items():
            yield from ((docname, anchor, place) for anchor, place in own.moved.items())

    def _problems(self) -> list[Problem]:
        return list(dict.fromkeys(p for each in self.volumes.values() for p in each.problems))

    def _names_lines(self) -> bool:
        """Whether a message may name a line of a document, which an edit can move."""
        library = set(map(str, self.settings.library_files))
        return any(not (each.place and each.place.path in library) for each in self._problems())

    def _medium(self, records: Mapping[str, DocumentRecord]) -> Medium:
        conditions = {each for record in records.values() for each in record.conditions}
        return Medium(
            conditions=tuple(sorted(each for each in conditions if each.holds(self.builder))),
            notes_addresses=self.notes_addresses,
            has_margin=self.has_margin,
            takes_notes=is_word(self.builder) or has_our_theme(self.builder),
        )

    def _resolve_anew(
        self,
        volumes: list[Volume],
        medium: Medium,
        records: Mapping[str, DocumentRecord],
        basis: _Basis,
        files: Files,
    ) -> dict[str, VolumeResults]:
        with progress_message("reading bibliography files"):
            library = self.settings.library(files)
        stored = cache.load(self._memory_file)
        kept: dict[Volume, StoredMemory] = (
            stored[1] if stored and stored[0] == basis.settled else {}
        )
        resolved = {}
        for volume in volumes:
            with progress_message("resolving citations"), failures_of(self.settings.style):
                memory = Memory(library, kept.get(volume), basis.database)
                order = ReadingOrder(volume, records, self.settings, medium, memory)
                resolved[volume.start] = self._resolved(order)
                kept[volume] = memory.close()
        cache.save(self._memory_file, (basis.settled, {each: kept[each] for each in volumes}))
        return resolved

    def _resolved(self, order: ReadingOrder) -> VolumeResults:
        builder, last = self.builder, self.volumes.get(order.volume.start, VolumeResults())
        previews = builder.config.language if has_previews(builder) else None
        done = Resolution(order, self.outline, paged=builder.format == "latex", previews=previews)
        pages, navigation = done.pages, done.navigation()
        for docname, anchor, place in () if merges(builder) else done.notes.moved_anchors():
            navigation[docname].moved[anchor] = place
        digests = {name: last.digest_for(name, page) for name, page in pages.items()}
        return VolumeResults(
            pages, digests, navigation, done.previews, done.problems, done.takes_notes
        )

    def outdated(self) -> list[str]:
        """The documents whose output lags behind the results."""
        if merges(self.builder):
            return []
        (results,) = self.volumes.values()
        return self.written.outdated(results, self.outline)


def build_of(env: BuildEnvironment) -> Build:
    build = domain_of(env).build
    assert isinstance(build, Build)
    return build


def report(problem: Problem) -> None:
    if problem.is_notice:
        logger.info("%s", problem)
    else:
        warn(problem.topic, str(problem.place) if problem.place else None, problem.message)
