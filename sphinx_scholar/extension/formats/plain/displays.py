"""Quotations, parallel texts and propositions as docutils' own nodes."""

from __future__ import annotations

from itertools import groupby

from docutils import nodes

from sphinx_scholar.extension.formats.rendering import Renderer
from sphinx_scholar.extension.source.displays.quotations import SPACE
from sphinx_scholar.extension.source.prose.permalinks import PERMALINK
from sphinx_scholar.extension.tree.nodes import DISPLAY_NODES, IS_FLUSH


def is_turned(line: nodes.Element) -> bool:
    """Return whether a marked paragraph runs from right to left as a whole."""
    return any(isinstance(each, nodes.Element) and each.get(IS_FLUSH) for each in line.children)


def first_block(node: nodes.Element) -> nodes.Node | None:
    """Return the first child that prints."""
    unseen = (nodes.Invisible, nodes.system_message)
    return next((each for each in node.children if not isinstance(each, unseen)), None)


def like(node: nodes.Element, made: nodes.Element) -> nodes.Element:
    """Hand on a node's ids, classes and line to the one that takes its place."""
    made.update_basic_atts(node)
    if PERMALINK in node.attributes:
        made[PERMALINK] = node[PERMALINK]
    made.source, made.line = node.source, node.line
    return made


class PlainDisplays(Renderer):
    """Their look without columns and margins, in which the texts of a row follow each other."""

    kinds = DISPLAY_NODES

    def quotation(self, node: nodes.Element) -> list[nodes.Node]:
        return [like(node, nodes.block_quote("", *_in_line_blocks(node.children)))]

    def quotation_title(self, node: nodes.Element) -> list[nodes.Node]:
        return [like(node, nodes.paragraph("", "", nodes.strong("", "", *node.children)))]

    def line(self, node: nodes.Element) -> list[nodes.Node]:
        number = [nodes.Text(f"{node['number']}\u00a0\u00a0")] if node["number"] else []
        if not node["hangs"]:
            return [like(node, nodes.paragraph("", "", *number, *node.children))]
        indent = nodes.Text("\u00a0" * round(node["indent"] / SPACE))
        made = like(node, nodes.line("", "", *number, indent, *node.children))
        return [nodes.line(), made] if node["has_gap"] else [made]

    def parallel(self, node: nodes.Element) -> list[nodes.Node]:
        return [like(node, nodes.block_quote("", *node.children))]

    def parallel_row(self, node: nodes.Element) -> list[nodes.Node]:
        return _in_line_blocks(node.children)

    def parallel_cell(self, node: nodes.Element) -> list[nodes.Node]:
        return [nodes.target(ids=node["ids"]), *node.children] if node["ids"] else node.children

    def proposition(self, node: nodes.Element) -> list[nodes.Node]:
        if isinstance(first := first_block(node), nodes.paragraph):
            first.insert(0, nodes.Text(f"{node['label']} "))
        else:
            node.insert(0, nodes.paragraph("", node["label"]))
        node[:0] = [nodes.target(ids=node["ids"])] if node["ids"] else []
        node["ids"] = []
        return [like(node, nodes.block_quote("", *node.children))]


def _in_line_blocks(blocks: list[nodes.Node]) -> list[nodes.Node]:
    found: list[nodes.Node] = []
    for are_lines, group in groupby(blocks, lambda each: isinstance(each, nodes.line)):
        some = list(group)
        found += [nodes.line_block("", *some)] if are_lines else some
    return found
