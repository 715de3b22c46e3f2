"""The roles. They only leave a placeholder; even their content is read later."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from docutils import nodes, utils
from docutils.parsers.rst.states import Inliner

from sphinx_scholar.engine.citations import COMMANDS
from sphinx_scholar.extension.source.placeholders import NOTEREF, new_citation

#: docutils and Sphinx look a role up in small letters, so its capital is only in the raw text.
_TYPED_NAME = re.compile(r"\A:(?:\w+:)?(\w+):`|`:(?:\w+:)?(\w+):\Z")


@dataclass  # not frozen: docutils sets attributes on a role
class CitationRole:
    name: str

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
        typed = "".join(next(iter(_TYPED_NAME.findall(rawtext)), ()))
        capital = typed[:1].isupper() and typed.lower() == self.name != NOTEREF
        command = self.name.capitalize() if capital else self.name
        node = new_citation(command, utils.unescape(text, restore_backslashes=True), rawtext)
        reporter: Any = inliner.reporter
        node.source, node.line = reporter.get_source_and_line(lineno)
        return [node], []


ROLES = {name: CitationRole(name) for name in (*COMMANDS, NOTEREF) if name.islower()}
