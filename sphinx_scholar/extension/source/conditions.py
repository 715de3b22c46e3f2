"""Parts of a document that a reader may not get: `only`, `ifconfig` and `todo`."""

from __future__ import annotations

from typing import NamedTuple

from docutils import nodes
from sphinx.builders import Builder


class Condition(NamedTuple):
    expression: str
    #: Whether it asks about the builder's tags, rather than about the settings.
    of_tags: bool = False

    def holds(self, builder: Builder, builder_name: str) -> bool:
        """Evaluate the condition as Sphinx will."""
        try:
            if self.of_tags:
                return builder.tags.eval_condition(self.expression)
            values = {option.name: option.value for option in builder.config}
            return bool(eval(self.expression, values | {"builder": builder_name}))
        except Exception:  # Sphinx reports it, and then keeps only the content of `only`
            return self.of_tags


def condition_of(node: nodes.Element) -> Condition | None:
    match node.tagname:
        case "only":
            return Condition(node["expr"], of_tags=True)
        case "ifconfig":
            return Condition(node["expr"])
        case "todo_node":
            return Condition("todo_include_todos")
    return None
