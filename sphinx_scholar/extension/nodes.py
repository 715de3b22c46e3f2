"""The nodes that stand for citations and lists, before and after the book is resolved."""

from __future__ import annotations

from typing import Any, TypeGuard

from docutils import nodes

#: The attributes by which a placeholder, a note mark or an author's note finds its result.
DOCUMENT, NUMBER = "scholar-document", "scholar-number"
#: Set on a placeholder's copy in a table of contents, which makes no note.
ECHO = "scholar-echo"


def is_citation(node: nodes.Node) -> TypeGuard[nodes.inline]:
    """A role's placeholder is a plain `inline`, since Sphinx copies headings into places where
    no transform looks."""
    return type(node) is nodes.inline and "scholar-command" in node.attributes


def block_around(node: nodes.Element) -> nodes.Element:
    """The paragraph, heading or the like in which an inline node stands."""
    block = node.parent
    while issubclass(type(block), nodes.Inline):
        block = block.parent
    return block


class scholar_list(nodes.General, nodes.Element):
    """Where `printbibliography` or `printbiblist` stands. Its child is the heading."""


class scholar_notes(nodes.General, nodes.Element):
    """Where `printnotes` stands. Its child is the heading."""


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
