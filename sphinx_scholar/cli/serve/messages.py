"""All warnings of a book, though Sphinx gives only those of the documents that it works on.

A warning from reading a document is remembered until that document is read again. A document with
a warning from writing is written again by each build, since another file may hold the remedy.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Set
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from sphinx_scholar.cli.sphinx_runs import MessageKind
from sphinx_scholar.extension import cache, sphinx_internals

_PLACE = re.compile(r"(.+?)(?::\d*)?(?::\d+)?: ")


class BookMessages:
    def __init__(self, file: Path) -> None:
        self._file = file
        stored = cache.load(file)
        #: Whether the last build's are at hand. If not, all documents must be read again.
        self.are_known = stored is not None
        self._from_reading: dict[str, list[str]] = stored[0] if stored else {}
        self._to_write: set[str] = stored[1] if stored else set()
        self._given: list[tuple[MessageKind, str]] = []
        self._step_began = 0

    def follow(self, app: Sphinx) -> None:
        self._env = app.env
        app.connect("env-get-outdated", self._outdated)
        app.connect("env-purge-doc", self._forget)
        app.connect("env-get-updated", self._after_reading, priority=0)
        app.connect("env-get-updated", self._before_writing, priority=1000)

    def add(self, kind: MessageKind, text: str) -> None:
        if kind not in (MessageKind.DETAIL, MessageKind.PROGRESS):
            self._given.append((kind, text))

    def current(self) -> list[tuple[MessageKind, str]]:
        """Return the error, then the warnings, then the notices."""
        kept = ((MessageKind.WARNING, t) for own in self._from_reading.values() for t in own)
        found = dict.fromkeys((*kept, *self._given))
        return sorted(found, key=lambda message: list(MessageKind).index(message[0]))

    def save(self) -> None:
        """Store what the next build must know, once this one has succeeded."""
        self._to_write = {name for text in self._step_warnings() for name in self._owners(text)}
        self._store()

    def _store(self) -> None:
        cache.save(self._file, (self._from_reading, self._to_write))

    def _outdated(self, app: Sphinx, env: BuildEnvironment, *docnames: Set[str]) -> list[str]:
        """Return the documents whose warnings name a changed one, as of a label that both have."""
        _, changed, removed = docnames
        paths = [str(env.doc2path(name)) for name in changed | removed]
        warned = self._from_reading.items()
        found = {name for name, own in warned if any(p in "\n".join(own) for p in paths)}
        return sorted(found & env.found_docs)

    def _forget(self, app: Sphinx, env: BuildEnvironment, docname: str) -> None:
        self._from_reading.pop(docname, None)

    def _after_reading(self, app: Sphinx, env: BuildEnvironment) -> list[str]:
        for text in self._step_warnings():
            for name in self._owners(text):
                self._from_reading.setdefault(name, []).append(text)
        self._store()
        return []

    def _before_writing(self, app: Sphinx, env: BuildEnvironment) -> list[str]:
        self._step_began = len(self._given)  # those of the citations are given by every build
        return sorted(self._to_write & env.found_docs)

    def _step_warnings(self) -> Iterable[str]:
        given = self._given[self._step_began :]
        return [text for kind, text in given if kind is MessageKind.WARNING]

    def _owners(self, text: str) -> list[str]:
        """Return the document that a warning is about, or those that include its file."""
        if not (place := _PLACE.match(text)):
            return []
        path = Path(place[1]).resolve()
        included = sphinx_internals.included_files(self._env).items()
        found = [name for name, paths in included if path in paths]
        own = self._env.path2doc(path)
        return [own, *found] if own in self._env.found_docs else found
