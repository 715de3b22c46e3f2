"""A build of the site, as the server sees it: a process that waits until it is told to go on."""

from __future__ import annotations

import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from sphinx_scholar.cli.children import reports_in, start_child

#: The folders in `_build`. They are its own, so that `build` can run at the same time.
SITE, DOCTREES = "serve", "serve-doctrees"
_VANISHED = "The build has ended without a result. The terminal may say why."


@dataclass(frozen=True)
class Outcome:
    #: The kind and the text of all that there is to say of the book as it is now.
    messages: tuple[tuple[str, str], ...] = ()
    #: The address of the first page, within the site.
    first_page: str = ""
    #: The files that the book is made from, some of which may lie outside its folder.
    sources: frozenset[Path] = frozenset()
    libraries: frozenset[Path] = frozenset()

    @property
    def has_failed(self) -> bool:
        return any(kind == "error" for kind, _ in self.messages)

    def is_read_by_each_build(self, path: Path) -> bool:
        """Return whether a file is read only once a build goes on, as a chapter is."""
        return path in self.libraries or path.suffix in (".md", ".rst")


class WaitingBuild:
    def __init__(self, book: Path, on_end: Callable[[], None]) -> None:
        self._process = start_child("serve.child", str(book))
        self._on_end, self._was_told = on_end, False
        self.outcome: Outcome | None = None
        self._listener = threading.Thread(target=self._listen, daemon=True)
        self._listener.start()

    @property
    def is_waiting(self) -> bool:
        return not self._was_told and self.outcome is None

    def go(self) -> None:
        assert self._process.stdin
        self._was_told = True
        with suppress(OSError):  # it has failed already
            print(file=self._process.stdin, flush=True)

    def end(self) -> None:
        assert self._process.stdin
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            self._process.stdin.close()

    def _listen(self) -> None:
        assert self._process.stdout
        outcome = Outcome((("error", _VANISHED),))
        with self._process.stdout as lines:
            for kind, value in reports_in(lines):
                if kind == "outcome":
                    outcome = Outcome(
                        messages=tuple(map(tuple, value["messages"])),
                        first_page=value["first_page"],
                        sources=frozenset(map(Path, value["sources"])),
                        libraries=frozenset(map(Path, value["libraries"])),
                    )
                    break
        self.outcome = outcome
        self._on_end()
