"""The first pages, matter and parts in a format that has no pages."""

from __future__ import annotations

from docutils import nodes

from sphinx_scholar.extension.formats.rendering import Renderer
from sphinx_scholar.extension.tree.nodes import STRUCTURE_NODES, scholar_matter, scholar_part


class PlainStructure(Renderer):
    """The look that each structure node has unless a format gives it another."""

    kinds = STRUCTURE_NODES

    def half_title(self, node: nodes.Element) -> list[nodes.Node]:
        """Return its own words alone, for without pages the book's title stands just above it."""
        blocks = [each for each in node.children if each.children]
        return [nodes.container("", *blocks, **node.attributes)] if blocks or node["ids"] else []

    def imprint(self, node: nodes.Element) -> list[nodes.Node]:
        return [nodes.container("", *node.children, **node.attributes)]

    def title_page(self, node: nodes.Element) -> list[nodes.Node]:
        return [nodes.container("", *node.children, **node.attributes)]

    def dedication(self, node: nodes.Element) -> list[nodes.Node]:
        return [nodes.container("", *node.children, **node.attributes)]

    def contribution(self, node: nodes.Element) -> list[nodes.Node]:
        return [nodes.container("", *node.children, **node.attributes)]

    def epigraph_page(self, node: nodes.Element) -> list[nodes.Node]:
        return node.children

    def running_head(self, node: nodes.Element) -> list[nodes.Node]:
        return []

    def contents(self, node: nodes.Element) -> list[nodes.Node]:
        return []

    def matter(self, node: scholar_matter) -> list[nodes.Node]:
        return []

    def part(self, node: scholar_part) -> list[nodes.Node]:
        return []
