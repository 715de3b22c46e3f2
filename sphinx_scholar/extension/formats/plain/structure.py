"""The title page, dedication, matter and parts in a format that has no pages."""

from __future__ import annotations

from docutils import nodes

from sphinx_scholar.extension.formats.rendering import Renderer
from sphinx_scholar.extension.tree.nodes import STRUCTURE_NODES, scholar_matter, scholar_part


class PlainStructure(Renderer):
    """The look that each structure node has unless a format gives it another."""

    kinds = STRUCTURE_NODES

    def title_page(self, node: nodes.Element) -> list[nodes.Node]:
        return [nodes.container("", *node.children, **node.attributes)]

    def dedication(self, node: nodes.Element) -> list[nodes.Node]:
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
