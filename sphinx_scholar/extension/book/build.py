"""One builder's run: resolve the book once, and say which documents must be written again."""

from __future__ import annotations

import json
import pickle
from collections.abc import Mapping
from functools import cached_property, partial
from pathlib import Path
from typing import NamedTuple

from sphinx.builders import Builder
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.util.display import progress_message

from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import Problem
from sphinx_scholar.extension import cache, sphinx_internals
from sphinx_scholar.extension.book.order import ReadingOrder, Volume
from sphinx_scholar.extension.book.resolving import Resolution
from sphinx_scholar.extension.book.results import Navigation, Page
from sphinx_scholar.extension.book.volumes import has_previews, includes, merges, volumes_of
from sphinx_scholar.extension.settings import Settings
from sphinx_scholar.extension.source.domain import domain_of
from sphinx_scholar.extension.source.records import Record
from sphinx_scholar.extension.speed import collection_paused
from sphinx_scholar.registry import failures_of
from sphinx_scholar.text.runs import html

logger = logging.getLogger(__name__)


class Results(NamedTuple):
    """A resolved volume. A page stays pickled until its document is written."""

    pages: dict[str, bytes]
    digests: dict[str, str]
    navigation: dict[str, Navigation]
    #: The HTML of each preview by its id, as JSON.
    previews: str
    problems: list[Problem]


class Build:
    def __init__(self, builder: Builder, settings: Settings) -> None:
        self.builder, self.settings = builder, settings
        self.volumes: dict[str, Results] = {}
        name = f"{builder.name}-{cache.digest(str(builder.outdir))[:8]}"
        self._results_file = Path(builder.doctreedir, "scholar", f"{name}.results")
        self._written_file = self._results_file.with_suffix(".written")
        #: For each document, the digest of the results that its output has, and that it needs.
        self._written: dict[str, str] = {}
        self._needed: dict[str, str] = {}

    @cached_property
    def library(self) -> Library:
        """For the pybtex plugins. The book's own is let go once the book is resolved."""
        return self.settings.library()

    def resolve(self, records: Mapping[str, Record]) -> None:
        """Bring the results up to date."""
        volumes = volumes_of(self.builder)
        key = self._fingerprint(volumes, records)
        lines = cache.digest(repr([records[name].places for name in sorted(records)]))
        stored_key, stored_lines, self.volumes = cache.load(self._results_file) or ("", "", {})
        if key != stored_key or (self._problems() and lines != stored_lines):
            with collection_paused():
                self.volumes = self._resolve_anew(volumes, records)
            cache.save(self._results_file, (key, lines, self.volumes))
        for problem in self._problems():
            report(problem)

    def page(self, start: str, docname: str) -> Page:
        """A document's results, in the volume that is being written."""
        results = self.volumes.get(start) or next(iter(self.volumes.values()), None)
        if results is None or docname not in results.pages:
            return Page()
        page: Page = pickle.loads(results.pages[docname])
        return page

    def note_written(self, docname: str) -> None:
        if docname in self._needed:
            self._written[docname] = self._needed[docname]

    def finish(self) -> None:
        cache.save(self._written_file, self._written)

    def _problems(self) -> list[Problem]:
        return list(dict.fromkeys(p for each in self.volumes.values() for p in each.problems))

    def _fingerprint(self, volumes: list[Volume], records: Mapping[str, Record]) -> str:
        settings, config = self.settings, self.builder.config
        try:
            files = [
                cache.file_digest(path) for path in (*settings.bibfiles, *settings.style_files)
            ]
        except OSError:  # reading the library gives the message
            files = []
        conditions = []
        if "sphinx.ext.ifconfig" in config.extensions:
            conditions = [option for option in config if option.rebuild == "env"]
        digests = [(name, records[name].digest) for name in sorted(records)]
        tags = sorted(self.builder.tags)
        return cache.digest(repr((settings.written, files, volumes, digests, tags, conditions)))

    def _resolve_anew(
        self, volumes: list[Volume], records: Mapping[str, Record]
    ) -> dict[str, Results]:
        with progress_message("reading bibliography files"):
            library = self.settings.library()
        return {volume.start: self._resolved(volume, records, library) for volume in volumes}

    def _resolved(self, volume: Volume, records: Mapping[str, Record], library: Library) -> Results:
        builder = self.builder
        previews = has_previews(builder)
        with progress_message("resolving citations"), failures_of(self.settings.style):
            order = ReadingOrder(volume, records, self.settings, partial(includes, builder))
            done = Resolution(order, library, paged=builder.format == "latex", previews=previews)
        markup = {anchor: html(runs) for anchor, runs in done.previews.items()} if previews else {}
        return Results(
            {name: pickle.dumps(page) for name, page in done.pages.items()},
            {
                name: cache.digest(json.dumps(vars(page), default=str))
                for name, page in done.pages.items()
            },
            done.navigation(),
            json.dumps(markup, separators=(",", ":")),
            done.problems,
        )

    def outdated(self) -> list[str]:
        """The documents whose output lags behind the results."""
        if merges(self.builder):
            return []
        (results,) = self.volumes.values()
        headings = [
            (name, own.headings) for name, own in results.navigation.items() if own.headings
        ]
        shared = [repr(headings), cache.package_digest()]
        if self.builder.format == "html":
            shared.append(_outline(self.builder.env))
        common = cache.digest(repr(shared))
        self._needed = {name: common + digest for name, digest in results.digests.items()}
        written = cache.load(self._written_file) or {}
        self._written = {n: d for n, d in written.items() if self._needed.get(n) == d}
        self.finish()  # what is about to change counts as unwritten, should the build break off
        return sorted(self._needed.keys() - self._written.keys())


def build_of(env: BuildEnvironment) -> Build:
    build = domain_of(env).build
    assert isinstance(build, Build)
    return build


def _outline(env: BuildEnvironment) -> str:
    """What a theme shows of the book on every page."""
    titles = {name: title.astext() for name, title in sphinx_internals.titles(env).items()}
    return repr((sorted(sphinx_internals.toctrees(env).items()), sorted(titles.items())))


def report(problem: Problem) -> None:
    if problem.is_notice:
        logger.info("%s", problem)
    else:
        location = str(problem.place) if problem.place else None
        subtype = problem.topic.value
        logger.warning("%s", problem.message, location=location, type="scholar", subtype=subtype)
