"""Two economies that concern the whole process rather than citations. Neither changes output."""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache

from sphinx.builders import Builder

from sphinx_scholar.extension.sphinx_internals import wrap_stemmer

_STEMS_KEPT = 100_000


@contextmanager
def collection_paused() -> Iterator[None]:
    """Resolving makes a great many small objects, which the collector would scan over and over."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def freeze_survivors() -> Callable[[], None]:
    """Collect what a pause has left, and spare the collector all else until the result is called.
    It would scan the whole book again for each few chapters that get their notes."""
    gc.collect(0)
    if gc.get_freeze_count():  # a program that runs Sphinx has plans of its own
        return lambda: None
    gc.freeze()
    return gc.unfreeze


def share_stems(builder: Builder) -> None:
    """Sphinx's search index stems each word anew in every document. In a book, whose chapters
    share their vocabulary, that is half of the build."""
    wrap_stemmer(builder, lru_cache(_STEMS_KEPT))
