"""`Build` holds the book during one run of a builder, and reuses the last run's results."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from sphinx.builders import Builder
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.util.display import progress_message

from sphinx_scholar.database.files import Files
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import Problem
from sphinx_scholar.engine.memory import Memory, StoredMemory
from sphinx_scholar.extension import cache
from sphinx_scholar.extension.book.libraries import OwnLibraries
from sphinx_scholar.extension.book.medium import Medium, Volume
from sphinx_scholar.extension.book.order import ReadingOrder
from sphinx_scholar.extension.book.outline import Outline
from sphinx_scholar.extension.book.resolving import Resolution
from sphinx_scholar.extension.book.results import DocumentResults, Navigation, VolumeResults
from sphinx_scholar.extension.book.spill import Inventory, Spill
from sphinx_scholar.extension.book.written import Written
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.extension.settings import Settings
from sphinx_scholar.extension.source.domain import domain_of
from sphinx_scholar.extension.source.records import Contribution, DocumentRecord
from sphinx_scholar.extension.speed import collection_paused, release
from sphinx_scholar.registry import failures_of

logger = logging.getLogger(__name__)


class _Inputs(NamedTuple):
    """Digests of all that the results are made from."""

    #: The settings, the style, the medium and the environment. If it differs, nothing is reused.
    settings: str
    database: str
    documents: str


class Build:
    """The book as one builder gets it. `resolve` makes the results, and the tree looks them up."""

    def __init__(self, builder: Builder, settings: Settings, medium: Medium) -> None:
        self.builder, self.settings, self.medium = builder, settings, medium
        #: The results of each volume, by the name of its start document.
        self.volumes: dict[str, VolumeResults] = {}
        self.outline = Outline()
        #: The tag of each document's language, by its name, where that is not the book's.
        self.languages: Mapping[str, str] = {}
        #: Whether the book has a quotation, parallel texts or a proposition.
        self.has_displays = False
        #: What each contribution to an edited volume says of itself, by its document.
        self.contributions: Mapping[str, Contribution] = {}
        self._libraries = OwnLibraries({}, Path(), ())
        name = f"{medium.name}-{cache.digest(str(builder.outdir))[:8]}"
        self._results_file = Path(builder.doctreedir, "scholar", f"{name}.results")
        self._memory_file = self._results_file.with_suffix(".memory")
        self._outlines_file = self._results_file.with_suffix(".outlines")
        self._spill = Spill(self._results_file.with_suffix(".large"))
        self.written = Written(builder.env, self._results_file.with_suffix(".written"))

    @cached_property
    def library(self) -> Library:
        """A library for the pybtex plugins, since the book's own is freed once the book is
        resolved.
        """
        return self.settings.library()

    def resolve(
        self, records: Mapping[str, DocumentRecord], volumes: list[Volume], outline: Outline
    ) -> None:
        """Bring the results up to date, from the cache where the inputs are unchanged."""
        self.outline = outline
        self.languages = {name: each.language for name, each in records.items() if each.language}
        self.has_displays = any(each.has_displays for each in records.values())
        found = ((name, records[name].contribution) for name in sorted(records))
        self.contributions = {name: own for name, own in found if own}
        self._libraries = libraries = OwnLibraries(
            records, Path(self.builder.confdir), self.settings.bibfiles
        )
        medium = self._with_conditions(records)
        files = Files()
        database = [(path, cache.digest(files.data(path))) for path in self.library_files]
        generation = domain_of(self.builder.env).generation
        digests = [(name, records[name].digest) for name in sorted(records)]
        documents = (digests, volumes, outline, libraries.names, self.bylines)
        parts = ((self.settings.key, medium, generation), database, documents)
        inputs = _Inputs(*(cache.digest(repr(part)) for part in parts))
        lines = cache.digest(repr([records[name].places for name in sorted(records)]))
        stored_inputs, stored_lines, self.volumes = self._load(self._results_file) or ("", "", {})
        if inputs != stored_inputs or (lines != stored_lines and self._names_lines()):
            with collection_paused():
                self.volumes, large = self._resolve_anew(volumes, medium, records, inputs, files)
            cache.save(self._results_file, (large, (inputs, lines, self.volumes)))
        for problem in (*libraries.problems, *self._problems()):
            report(problem)

    def _load(self, file: Path) -> Any:
        """Return what a file of the cache holds, if the large results that it names are there."""
        large, stored = cache.load(file) or ({}, None)
        return stored if self._spill.has(large) else None

    @property
    def bylines(self) -> dict[str, str]:
        """The authors of each contribution that names any, by its document."""
        return {name: each.byline for name, each in self.contributions.items() if each.byline}

    @property
    def library_files(self) -> list[Path]:
        return [*self.settings.library_files, *self._libraries.paths]

    def language_of(self, docname: str) -> str:
        """Return the tag of a document's language, or "" if that is the book's."""
        return self.languages.get(docname, "")

    def results(self, start: str) -> VolumeResults:
        """Return the results of the volume that begins with the document `start`."""
        return self.volumes.get(start) or next(iter(self.volumes.values()), VolumeResults())

    def document(self, start: str, docname: str) -> DocumentResults:
        packed = self.results(start).documents.get(docname)
        return packed.take() if packed else DocumentResults()

    def navigation(self, docname: str, start: str = "") -> Navigation:
        return self.results(start).navigation.get(docname) or Navigation()

    def moved(self) -> Iterator[tuple[str, str, tuple[str, str]]]:
        """Yield each id that an endnote takes to another document, as in `Notes.moved_anchors`."""
        for docname, own in self.results("").navigation.items():
            yield from ((docname, anchor, place) for anchor, place in own.moved.items())

    def _problems(self) -> list[Problem]:
        return list(dict.fromkeys(p for each in self.volumes.values() for p in each.problems))

    def _names_lines(self) -> bool:
        """Return whether a stored message may name a line of a document, which an edit can move."""
        library = set(map(str, self.library_files))
        return any(not (each.place and each.place.path in library) for each in self._problems())

    def _with_conditions(self, records: Mapping[str, DocumentRecord]) -> Medium:
        conditions = {each for record in records.values() for each in record.conditions}
        holding = (each for each in conditions if each.holds(self.builder, self.medium.name))
        return replace(self.medium, conditions=tuple(sorted(holding)))

    def _resolve_anew(
        self,
        volumes: list[Volume],
        medium: Medium,
        records: Mapping[str, DocumentRecord],
        inputs: _Inputs,
        files: Files,
    ) -> tuple[dict[str, VolumeResults], Inventory]:
        library = self._read_library(files, inputs)
        stored = self._load(self._memory_file)
        kept: dict[Volume, StoredMemory] = (
            stored[1] if stored and stored[0] == inputs.settings else {}
        )
        resolved: dict[str, VolumeResults] = {}
        for volume in volumes:
            with progress_message("resolving citations"), failures_of(self.settings.style):
                memory = Memory(library, kept.get(volume), inputs.database)
                order = ReadingOrder(
                    volume, records, self.settings, medium, memory, self._libraries.names
                )
                resolved[volume.start] = self._resolved(order)
                kept[volume] = memory.close()
                self._spill.keep(kept[volume].shelves.values())
                release(order)
        large, kept = self._spill.close(), {each: kept[each] for each in volumes}
        cache.save(self._memory_file, (large, (inputs.settings, kept)))
        library.forget_all()
        return resolved, large

    def _read_library(self, files: Files, inputs: _Inputs) -> Library:
        """Read the library. If its files are unchanged, they need not be scanned again."""
        key = (inputs.database, self.settings.encoding)
        stored_key, outlines = cache.load(self._outlines_file) or (None, {})
        files.outlines = outlines if stored_key == key else {}
        with progress_message("reading bibliography files"):
            library = self.settings.library(files, self._libraries.files)
        if stored_key != key:
            cache.save(self._outlines_file, (key, files.outlines))
        return library

    def _resolved(self, order: ReadingOrder) -> VolumeResults:
        last = self.volumes.get(order.volume.start, VolumeResults())
        finder = domain_of(self.builder.env).finder
        done = Resolution(order, self.outline, self.builder.config.language, finder)
        documents, navigation = done.documents, done.navigation()
        if not self.medium.is_one_file:
            for docname, anchor, place in done.notes.moved_anchors():
                navigation[docname].moved[anchor] = place
        digests = {name: last.digest_for(name, each) for name, each in documents.items()}
        self._spill.keep(documents.values())
        for batch in done.book.batches:
            self._spill.keep(filter(None, (batch.citations, batch.cited_here)))
        results = VolumeResults(
            documents, digests, navigation, done.previews, done.problems, done.takes_notes
        )
        release(done.book, done.links, done.notes, done.inlines, done)
        return results

    def outdated(self, on_every_page: object) -> list[str]:
        """Return the documents that must be written again, though their sources are unchanged.

        `on_every_page` is what else the format shows in each file. If it changes, all are written.
        """
        if self.medium.is_one_file:
            return []
        (results,) = self.volumes.values()
        looks = (self.settings.note_kind, self.settings.strings)  # of results that stay the same
        return self.written.outdated(results, self.outline, (on_every_page, looks))


def build_of(env: BuildEnvironment) -> Build:
    build = domain_of(env).build
    assert isinstance(build, Build)
    return build


def report(problem: Problem) -> None:
    if problem.is_quiet:
        logger.verbose("%s", problem)
    elif problem.is_notice:
        logger.info("%s", problem)
    else:
        warn(problem.topic, str(problem.place) if problem.place else None, problem.message)
