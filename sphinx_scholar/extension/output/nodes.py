"""The nodes that hold finished output."""

from __future__ import annotations

from typing import Any

from docutils import nodes


class scholar_markup(nodes.Inline, nodes.TextElement):
    """Finished HTML or LaTeX in the attribute `markup`, over its plain text for searching."""


class scholar_mark(nodes.footnote_reference):
    """A note mark whose note may be on another page."""


class scholar_note(nodes.footnote):
    """A note that stays where it is put, and whose mark may be on another page."""


def marked_up(markup: str, text: str = "") -> scholar_markup:
    return scholar_markup("", text, markup=markup)


def visit_markup(translator: Any, node: nodes.Element) -> None:
    translator.body.append(node["markup"])
    raise nodes.SkipNode


def visit_wrapper(translator: Any, node: nodes.Element) -> None:
    translator.body.append(node["before"])


def depart_wrapper(translator: Any, node: nodes.Element) -> None:
    translator.body.append(node["after"])
