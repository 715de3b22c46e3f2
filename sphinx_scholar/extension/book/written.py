"""Which documents must be written again, because their output lags behind the results."""

from __future__ import annotations

import logging
import re
from pathlib import Path

from sphinx.environment import BuildEnvironment

from sphinx_scholar.extension import cache, sphinx_internals
from sphinx_scholar.extension.book.outline import Outline
from sphinx_scholar.extension.book.results import VolumeResults
from sphinx_scholar.extension.source.domain import domain_of


class _Failures(logging.Handler):
    """Notices that Sphinx could not write a file, of which it only warns before it goes on."""

    has_occurred = False

    def emit(self, record: logging.LogRecord) -> None:
        self.has_occurred |= bool(re.search(r"\[(?:Errno|WinError) \d", record.getMessage()))


class Written:
    def __init__(self, env: BuildEnvironment, file: Path) -> None:
        self._env, self._file = env, file
        #: For each document, the digest of the results that its output has, and that it needs.
        self._written: dict[str, str] = {}
        self._needed: dict[str, str] = {}
        #: The documents that an earlier build has written, and that are no longer there.
        self.gone: set[str] = set()
        self._failures = _Failures(logging.WARNING)

    def outdated(
        self, results: VolumeResults, outline: Outline, on_every_page: object
    ) -> list[str]:
        headings = [
            (name, own.headings, own.lists, own.is_left_out)
            for name, own in results.navigation.items()
            if own.headings or own.lists or own.is_left_out
        ]
        moved = [(name, own.moved) for name, own in results.navigation.items() if own.moved]
        common = cache.digest(repr((headings, moved, outline, _numbers(self._env), on_every_page)))
        self._needed = {name: common + digest for name, digest in results.digests.items()}
        everything = cache.digest(repr(results.digests))
        self._needed |= {
            n: common + everything for n, own in results.navigation.items() if own.has_copies
        }
        # Another builder, or a build that was stopped, may have read a document again.
        stamps = domain_of(self._env).doctrees[1]
        self._needed = {name: f"{own}{stamps.get(name)}" for name, own in self._needed.items()}
        written = cache.load(self._file) or {}
        self.gone = written.keys() - self._env.found_docs
        self._written = {n: d for n, d in written.items() if self._needed.get(n) == d}
        # What is about to change counts as unwritten, should the build break off.
        cache.save(self._file, self._written)
        logging.getLogger("sphinx").addHandler(self._failures)
        return sorted(self._needed.keys() - self._written.keys())

    def add(self, docname: str) -> None:
        if docname in self._needed:
            self._written[docname] = self._needed[docname]

    def save(self) -> None:
        """Store what has been written.

        After a failure nothing is stored, so that all is tried again.
        """
        logging.getLogger("sphinx").removeHandler(self._failures)
        if not self._failures.has_occurred:
            cache.save(self._file, self._written)


def _numbers(env: BuildEnvironment) -> str:
    """Return all numbers of sections and figures, which any document may show through `numref`."""
    tables = (sphinx_internals.section_numbers(env), sphinx_internals.figure_numbers(env))
    return repr([sorted(table.items()) for table in tables])
