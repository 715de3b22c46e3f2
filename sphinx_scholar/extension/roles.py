"""The roles. They only leave a placeholder; even their content is read later."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from docutils import nodes, utils
from docutils.parsers.rst.states import Inliner

from sphinx_scholar.engine.citations import COMMANDS, Command


@dataclass  # not frozen: docutils sets attributes on a role
class CitationRole:
    command: Command

    def __call__(
        self,
        name: str,
        rawtext: str,
        text: str,
        lineno: int,
        inliner: Inliner,
        /,
        options: Mapping[str, Any] | None = None,
        content: Sequence[str] = (),
    ) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        node = nodes.inline(rawtext)
        node["scholar-command"] = self.command.value
        node["scholar-content"] = utils.unescape(text, restore_backslashes=True)
        reporter: Any = inliner.reporter
        node.source, node.line = reporter.get_source_and_line(lineno)
        return [node], []


ROLES = {name: CitationRole(command) for name, command in COMMANDS.items()}
