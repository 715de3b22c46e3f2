"""Replacing each of the book's nodes by its look in one format."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, ClassVar

from docutils import nodes

from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.tree.lean import set_children
from sphinx_scholar.text.languages.scripts import runs_right_to_left


def language_for_runs(document: str, book: str) -> str:
    """Return the language around a style's text. Only a whole book runs from right to left."""
    return book if not document or runs_right_to_left(document) else document


class Renderer:
    """Renders one tree. For the node `scholar_note` it calls its own method `note`, and so on.

    Such a method is given the node, whose children are rendered already. It returns the nodes that
    take its place.
    """

    #: The classes of the nodes that it renders.
    kinds: ClassVar[tuple[type[nodes.Element], ...]]

    def __init__(self, build: Build, docname: str) -> None:
        self.build, self.docname = build, docname
        self.builder, self.settings = build.builder, build.settings
        #: The node that is being rendered, for a warning to name its line.
        self.location: nodes.Node | None = None
        #: The language of the text around that node. `settings` has the style in it.
        self.language: str = self.builder.config.language

    def render(self, tree: nodes.Element) -> None:
        methods = {
            kind: getattr(self, kind.__name__.removeprefix("scholar_")) for kind in self.kinds
        }
        self._render_children(tree, methods)

    def _speak(self, language: str) -> None:
        self.settings = self.build.settings.in_language(language)
        self.language = language_for_runs(language, self.builder.config.language)

    def _render_children(
        self, parent: nodes.Node, methods: dict[Any, Callable[[Any], list[nodes.Node]]]
    ) -> None:
        rendered: list[nodes.Node] = []
        has_changed = False
        for node in parent.children:
            if node.children:
                self._render_children(node, methods)
            if method := methods.get(type(node)):
                self.location, has_changed = node, True
                if self.build.languages:
                    self._speak(getattr(node, "language", ""))
                rendered += method(node)
            else:
                rendered.append(node)
        if has_changed:
            assert isinstance(parent, nodes.Element)
            set_children(parent, rendered)
