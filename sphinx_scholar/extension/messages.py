"""Warnings, each under a topic that `suppress_warnings` can name, and the news of a long step."""

from __future__ import annotations

from docutils import nodes
from sphinx.util import logging

from sphinx_scholar.database.problems import Topic

#: The end of the name of the logger for `tell_progress`.
PROGRESS = ".progress"
logger = logging.getLogger(__name__)


def warn(topic: Topic, location: nodes.Node | str | None, message: str) -> None:
    logger.warning("%s", message, location=location, type="scholar", subtype=topic.value)


def notice(place: str | None, message: str) -> None:
    """Tell of a doubt, with its file and line. A notice never fails a build."""
    logger.info("%s", f"{place}: {message}" if place else message)


def tell_progress(message: str) -> None:
    logging.getLogger(__name__ + PROGRESS).info("%s", message)
