"""What the formats with pages need to know of a block's neighbours."""

from __future__ import annotations

from collections.abc import Iterator

from docutils import nodes


def ancestors(node: nodes.Node) -> Iterator[nodes.Element]:
    """The nearest first."""
    while node.parent is not None:
        yield (node := node.parent)


def block_before(node: nodes.Element) -> nodes.Node | None:
    """The last one that prints."""
    siblings = node.parent.children
    earlier = (siblings[place] for place in reversed(range(node.parent.index(node))))
    return next((each for each in earlier if not isinstance(each, nodes.Invisible)), None)


def put_before(node: nodes.Element, *new: nodes.Node) -> None:
    """The labels of a figure or a table stay next to it."""
    siblings, place = node.parent.children, node.parent.index(node)
    while place and isinstance(siblings[place - 1], nodes.target):
        place -= 1
    node.parent[place:place] = list(new)


def put_after(node: nodes.Element, *new: nodes.Node) -> None:
    place = node.parent.index(node) + 1
    node.parent[place:place] = list(new)
