"""Economies that concern the whole process rather than citations. None changes the output."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache

from sphinx.application import Sphinx
from sphinx.builders import Builder

from sphinx_scholar.extension.sphinx_internals import wrap_stemmer

_STEMS_KEPT = 100_000
#: How many new objects there may be. Python's own number is 700 or 2,000.
BETWEEN_COLLECTIONS = 400_000


def collect_less_often(app: Sphinx) -> None:
    """Have Python collect garbage less often until the build ends.

    A book's notes are many small objects that live as long as the build does, and the collector
    would scan them over and over.
    """

    def restore(*_: object) -> None:
        gc.set_threshold(*before)
        app.disconnect(listener)

    before = gc.get_threshold()
    if 0 < before[0] < BETWEEN_COLLECTIONS:
        gc.set_threshold(BETWEEN_COLLECTIONS)
        listener = app.connect("build-finished", restore, priority=0)


@contextmanager
def collection_paused() -> Iterator[None]:
    """Turn the garbage collector off during work that makes many objects, but no cycles."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def release(*finished: object) -> None:
    """Free all that some objects hold, which must not be used again.

    They refer to one another, so otherwise only a search by the garbage collector would free them.
    """
    for each in finished:
        vars(each).clear()


def share_stems(builder: Builder) -> None:
    """Cache the stems of Sphinx's search index, which stems each word anew in every document.

    In a book, whose chapters share their vocabulary, that is half of the build.
    """
    wrap_stemmer(builder, lru_cache(_STEMS_KEPT))
