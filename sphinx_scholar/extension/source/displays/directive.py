"""What the directives of this folder share: no mistake in an option takes their text away."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.util.docutils import SphinxDirective

from sphinx_scholar.database.problems import Topic, suggestion
from sphinx_scholar.extension.source.records import Message, leave_message

#: Set on a document that has one of them, so that no other book is searched for their nodes.
HAS_DISPLAYS = "scholar-has-displays"


class AnyOptions(dict[str, Callable[[str], Any]]):
    """Takes every option as text. docutils would drop the whole directive for an unknown one."""

    def __init__(self, *names: str) -> None:
        super().__init__(dict.fromkeys((*names, "class", "name"), directives.unchanged))

    def __missing__(self, name: str) -> Callable[[str], Any]:
        return directives.unchanged


class Display(SphinxDirective):
    has_content = True
    option_spec: ClassVar[dict[str, Any]]

    def tell(self, text: str, *, is_notice: bool = False, topic: Topic = Topic.OPTION) -> None:
        path, line = self.get_source_info()
        leave_message(self.state.document, path, line, Message(topic, text, is_notice))

    def option(self, name: str) -> str:
        """Return an option's value on one line. It is empty if there is none."""
        value = self.options.get(name)
        return "" if value is None else " ".join(str(value).split())

    def switch(self, name: str) -> bool:
        """Return whether an option that needs no value is given. Markdown may give it `true`."""
        return name in self.options and self.option(name).lower() not in ("false", "no")

    def prepare(self, node: nodes.Element) -> None:
        """Give the directive's node its place, classes and name, and report what is amiss."""
        for name in (each for each in self.options if each not in self.option_spec):
            hint = suggestion(name, self.option_spec, count=1)
            self.tell(f"{self.name} has no option '{name}'.{hint}")
        if not any(line.strip() for line in self.content):
            self.tell(f"this {self.name} has no text; is it indented?", topic=Topic.STRUCTURE)
        self.set_source_info(node)
        self.state.document[HAS_DISPLAYS] = True
        node["classes"] += filter(None, map(nodes.make_id, self.option("class").split()))
        if self.option("name"):
            self.options["name"] = self.option("name")
            self.add_name(node)
