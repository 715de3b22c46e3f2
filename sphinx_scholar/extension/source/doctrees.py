"""Which documents must be read again though their sources are unchanged.

All builders share one stored tree for each document. It is of no use if it was read in another
way, as the builder `text` reads without curly quotation marks, or if it is not the file that the
last finished reading left: a build may have been stopped, or a disk full.
"""

from __future__ import annotations

from pathlib import Path

from sphinx.application import Sphinx
from sphinx.util import logging

from sphinx_scholar.extension.cache import package_digest
from sphinx_scholar.extension.source.domain import domain_of

logger = logging.getLogger(__name__)

_DAMAGED = "The stored doctrees of these documents are damaged or unfinished, and are made anew: %s"


def unusable_doctrees(app: Sphinx, builder_name: str) -> list[str]:
    manner, stamps = domain_of(app.env).doctrees
    if manner != _manner(app, builder_name):
        return sorted(app.env.found_docs)
    found = [name for name, stamp in stamps.items() if stamp != _stamp(app, name)]
    if found := sorted(app.env.found_docs.intersection(found)):
        logger.info(_DAMAGED, ", ".join(found))
    return found


def note_doctrees(app: Sphinx, builder_name: str) -> None:
    """Note how the doctrees were read, and their sizes and times, in Sphinx's environment.

    Call it once all is read.
    """
    stamps: dict[str, object] = {name: _stamp(app, name) for name in app.env.found_docs}
    domain_of(app.env).doctrees = (_manner(app, builder_name), stamps)


def _manner(app: Sphinx, builder_name: str) -> tuple[object, ...]:
    excluded = app.config.smartquotes_excludes.get("builders", ())
    settings = domain_of(app.env).settings
    words = settings.key if settings.editors else ""  # such as "Abstract", which the trees hold
    return package_digest(), bool(app.config.smartquotes) and builder_name not in excluded, words


def _stamp(app: Sphinx, docname: str) -> tuple[int, int] | None:
    try:
        stat = Path(app.doctreedir, f"{docname}.doctree").stat()
    except OSError:
        return None
    return stat.st_size, stat.st_mtime_ns
