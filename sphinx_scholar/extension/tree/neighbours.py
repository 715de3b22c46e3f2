"""What the formats with pages need to know of a block's neighbours."""

from __future__ import annotations

from collections.abc import Iterator

from docutils import nodes


def ancestors(node: nodes.Node) -> Iterator[nodes.Element]:
    """Yield the nodes around a node, the nearest first."""
    while node.parent is not None:
        yield (node := node.parent)


def block_before(node: nodes.Element) -> nodes.Node | None:
    """Return the nearest sibling before a node that prints, or `None`."""
    siblings = node.parent.children
    earlier = (siblings[place] for place in reversed(range(node.parent.index(node))))
    return next((each for each in earlier if not isinstance(each, nodes.Invisible)), None)


def put_before(node: nodes.Element, *new: nodes.Node) -> None:
    """Insert nodes before a block and before its labels, which must stay next to it."""
    siblings, place = node.parent.children, node.parent.index(node)
    while place and isinstance(siblings[place - 1], nodes.target):
        place -= 1
    node.parent[place:place] = list(new)


def put_after(node: nodes.Element, *new: nodes.Node) -> None:
    place = node.parent.index(node) + 1
    node.parent[place:place] = list(new)
