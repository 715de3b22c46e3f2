"""Warnings, each under a topic that `suppress_warnings` can name."""

from __future__ import annotations

from docutils import nodes
from sphinx.util import logging

from sphinx_scholar.database.problems import Topic

logger = logging.getLogger(__name__)


def warn(topic: Topic, location: nodes.Node | str | None, message: str) -> None:
    logger.warning("%s", message, location=location, type="scholar", subtype=topic.value)
