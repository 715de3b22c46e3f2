"""Noticing saved files: those in the book's folder, and its sources elsewhere."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Set
from pathlib import Path

import watchfiles

#: Milliseconds without a further change, after which a save counts as finished.
_QUIET = 20
#: What Word, LibreOffice and other editors keep beside an open file.
_SCRATCH = (".", "~$", "#")


class Watcher:
    def __init__(self, book: Path, on_change: Callable[[Set[Path]], None]) -> None:
        self._book, self._on_change = book, on_change
        self._is_no_scratch = watchfiles.DefaultFilter()
        self._stopped = threading.Event()
        self._threads: list[threading.Thread] = []
        self._outside: set[Path] = set()
        self._folders: set[Path] = set()
        self._watch(book)

    def also_watch(self, sources: Set[Path]) -> None:
        """Watch those of some files that lie elsewhere, such as the export that Zotero keeps."""
        self._outside |= {each for each in sources if not self._is_in_book(each)}
        # A program may replace a file by a new one, so it is the folder that is watched.
        for folder in {each.parent for each in self._outside} - self._folders:
            if folder.is_dir():
                self._folders.add(folder)
                self._watch(folder, is_recursive=False)

    def stop(self) -> None:
        self._stopped.set()
        for thread in self._threads:
            thread.join()

    def _is_in_book(self, path: Path) -> bool:
        if not path.is_relative_to(self._book):
            return False
        parts = path.relative_to(self._book).parts
        return parts[:1] != ("_build",) and not any(part.startswith(_SCRATCH) for part in parts)

    def _matters(self, change: watchfiles.Change, name: str) -> bool:
        path = Path(name)
        if path in self._outside:
            return True
        if change is watchfiles.Change.modified and path.is_dir():
            return False
        is_own = self._is_in_book(path) and path.suffix not in (".tmp", ".bak")
        return is_own and self._is_no_scratch(change, str(path.relative_to(self._book)))

    def _watch(self, folder: Path, *, is_recursive: bool = True) -> None:
        """Begin to watch a folder, and return once no later change can be missed."""
        is_watching = threading.Event()

        def follow(*, polls: bool | None) -> None:
            for changes in watchfiles.watch(
                folder,
                watch_filter=self._matters,
                step=_QUIET,
                stop_event=self._stopped,
                rust_timeout=100,
                yield_on_timeout=True,
                force_polling=polls,
                recursive=is_recursive,
                ignore_permission_denied=True,
            ):
                is_watching.set()
                if changes:
                    self._on_change({Path(os.path.normpath(name)) for _, name in changes})

        def run() -> None:
            try:
                follow(polls=None)
            except (OSError, RuntimeError):  # the system lets no more folders be watched
                follow(polls=True)
            finally:
                is_watching.set()

        self._threads.append(thread := threading.Thread(target=run, daemon=True))
        thread.start()
        is_watching.wait()
