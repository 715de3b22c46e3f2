"""Making and placing nodes cheaply. A book has thousands for its notes and entries."""

from __future__ import annotations

from typing import Any, TypeVar

from docutils import nodes

_Node = TypeVar("_Node", bound=nodes.Element)
_LISTS = frozenset(nodes.Element.list_attributes)


class _Attributes(dict[str, Any]):
    """A node's attributes, in which `ids`, `classes` and the other lists are made on demand."""

    def __missing__(self, name: str) -> Any:
        if name not in _LISTS:
            raise KeyError(name)
        return self.setdefault(name, [])

    def get(self, name: str, default: Any = None) -> Any:
        return self[name] if name in _LISTS or name in self else default

    def items(self) -> Any:
        """Return all attributes with every list among them, since a node's copy gets a plain
        `dict`.
        """
        return ({name: self[name] for name in _LISTS} | self).items()


def lean(kind: type[_Node], children: str | list[nodes.Node], **attributes: Any) -> _Node:
    """Make a node without its constructor, at half the cost in time and memory."""
    node = kind.__new__(kind)
    node.rawsource, node.tagname, node.attributes = "", kind.__name__, _Attributes(attributes)
    if isinstance(children, str):
        children = [nodes.Text(children)] if children else []
    node.children = children
    for child in children:
        child.parent = node
    return node


def set_children(parent: nodes.Element, children: list[nodes.Node]) -> None:
    """Replace all of a node's children at once, which is much quicker than one by one."""
    # The list itself stays, since a merged tree shares it with the document that it came from.
    parent.children[:] = children
    for child in children:
        child.parent = parent
