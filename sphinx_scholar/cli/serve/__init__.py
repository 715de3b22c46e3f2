"""`sphinx-scholar serve`: the site in a browser, built again after each saved change.

This process watches the files and answers the browser. Each build runs in a process of its own,
which is started ahead and waits, so that nothing of a broken build outlives it.
"""

from __future__ import annotations

import signal
import threading
import time
import webbrowser
from collections.abc import Iterator, Set
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path
from queue import Empty, SimpleQueue

from sphinx_scholar.cli.children import show
from sphinx_scholar.cli.serve.builds import SITE, Outcome, WaitingBuild
from sphinx_scholar.cli.serve.server import SiteServer
from sphinx_scholar.cli.serve.watching import Watcher
from sphinx_scholar.cli.terminal import Look, Terminal

#: Seconds. On Windows, Ctrl+C is not noticed during a wait.
_LONGEST_WAIT = 0.5


def serve(
    book: Path, port: int | None, out: Terminal, errors: Terminal, *, opens_browser: bool
) -> None:
    """Serve a book until the author presses Ctrl+C, or the process is told to end."""
    with suppress(KeyboardInterrupt), _ending_on_signals(), ExitStack() as stack:
        server = stack.enter_context(SiteServer(book, book / "_build" / SITE, port))
        follower = stack.enter_context(_Follower(book, server, out, errors))
        out.line(out.look("Building the site …", Look.BOLD))
        follower.build()
        server.start()
        out.line(f"The book is at {out.look(server.address, Look.GREEN)}")
        out.line("The page follows each file that you save. Press Ctrl+C to stop.")
        if opens_browser:
            threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
        while True:
            follower.build_after_change()


@contextmanager
def _ending_on_signals() -> Iterator[None]:
    """Treat a closed terminal and a request to end as Ctrl+C, so that all is tidied up."""
    names = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")
    is_main = threading.current_thread() is threading.main_thread()
    numbers = [getattr(signal, name) for name in names if is_main and hasattr(signal, name)]
    before = {number: signal.signal(number, signal.default_int_handler) for number in numbers}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


class _Follower:
    """Builds the site whenever files have changed, and tells the page and the terminal."""

    def __init__(self, book: Path, server: SiteServer, out: Terminal, errors: Terminal) -> None:
        self._book, self._server, self._out, self._errors = book, server, out, errors
        #: The files that have changed. The end of a build adds none, and only ends the wait.
        self._events: SimpleQueue[Set[Path]] = SimpleQueue()
        self._wake = partial(self._events.put, frozenset())
        self._watcher = Watcher(book, self._events.put)
        self._next = WaitingBuild(book, self._wake)
        self._changed: set[Path] = set()
        self._last = Outcome()

    def __enter__(self) -> _Follower:
        return self

    def __exit__(self, *_: object) -> None:
        self._next.end()
        self._watcher.stop()

    def build_after_change(self) -> None:
        while not self._changed:
            self._wait()
        started = time.monotonic()
        self.build()
        if not self._last.has_failed:
            seconds = time.monotonic() - started
            said = f"{time.strftime('%H:%M:%S')} The page is up to date ({seconds:.1f} s)."
            self._out.line(self._out.look(said, Look.DIM))

    def build(self) -> None:
        self._server.begin_build()
        self._begin()
        while self._next.outcome is None:
            self._wait()
            if self._book / "conf.py" in self._changed:  # the last one may never come to an end
                self._begin()
        outcome = self._next.outcome
        self._server.finish_build(outcome)
        for message in outcome.messages:
            if message not in self._last.messages or outcome.has_failed:
                show(*message, self._out, self._errors)
        self._last = outcome
        self._watcher.also_watch(outcome.sources)
        self._renew()

    def _begin(self) -> None:
        """Let the waiting build go on, unless what it has read already may have changed."""
        is_text = all(map(self._last.is_read_by_each_build, self._changed))
        if self._changed and (self._last.has_failed or not (is_text and self._next.is_waiting)):
            self._renew()
        self._changed.clear()
        self._next.go()

    def _renew(self) -> None:
        self._next.end()
        self._next = WaitingBuild(self._book, self._wake)

    def _wait(self) -> None:
        """Wait a moment for changed files or for the end of a build, and note all changes."""
        with suppress(Empty):
            self._changed |= self._events.get(timeout=_LONGEST_WAIT)
            while True:
                self._changed |= self._events.get_nowait()
