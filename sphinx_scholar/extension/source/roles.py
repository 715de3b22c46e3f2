"""The roles. Those that cite only leave a placeholder; even their content is read later."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from docutils import nodes, utils
from docutils.parsers.rst.states import Inliner
from sphinx.util.docutils import SphinxRole
from sphinx.util.typing import RoleFunction

from sphinx_scholar.engine.citations import COMMANDS
from sphinx_scholar.engine.listing.indexes import IndexKind
from sphinx_scholar.engine.surroundings import Surroundings
from sphinx_scholar.extension.source.languages.stated import LanguageRole
from sphinx_scholar.extension.source.placeholders import (
    AS_TYPED,
    NAMED,
    NOTEREF,
    PASSAGE,
    PASSAGE_MARK,
    new_citation,
)
from sphinx_scholar.extension.source.shapes import SMALL_CAPITALS
from sphinx_scholar.text.patterns import lazy_pattern

#: docutils and Sphinx look a role up in small letters, so its capital is only in the raw text.
_TYPED_NAME = lazy_pattern(r"\A:(?:\w+:)?(\w+):`|`:(?:\w+:)?(\w+):\Z")
_OTHER_WORDS = lazy_pattern(r"([^<>]*)<([^<>]*)>\s*")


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
        is_small = rawtext.startswith(f":{self.name}:`")
        typed = "" if is_small else "".join(next(iter(_TYPED_NAME.findall(rawtext)), ()))
        capital = typed[:1].isupper() and typed.lower() == self.name != NOTEREF
        command = self.name.capitalize() if capital else self.name
        node = new_citation(command, utils.unescape(text, restore_backslashes=True), rawtext)
        reporter: Any = inliner.reporter
        node.source, node.line = reporter.get_source_and_line(lineno)
        other = _OTHER_WORDS.fullmatch(text) if self.name == PASSAGE else None
        return (_with_words(node, *other.groups()) if other else [node]), []


def _with_words(node: nodes.inline, words: str, reference: str) -> list[nodes.Node]:
    """Return the nodes for `words <John 3:16>`: a mark for the index, and the words as plain text.

    As the author's own text, they get its quotation marks and dashes.
    """
    node["scholar-command"], node["scholar-content"] = PASSAGE_MARK, reference
    if words.strip():
        node["scholar-surroundings"] = Surroundings()
    typed = nodes.inline(words, words.strip())
    typed[AS_TYPED] = True
    return [each for each, text in ((node, reference), (typed, words)) if text.strip()]


class SmallCapitalsRole(SphinxRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        return [nodes.inline(self.rawtext, self.text, classes=[SMALL_CAPITALS])], []


class NameRole(SphinxRole):
    """Prints its words, and enters them in an index. `Cusanus <Kues, Nikolaus von>` has both."""

    def __init__(self, index: IndexKind) -> None:
        self.index = index

    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        other = _OTHER_WORDS.fullmatch(self.text)
        words, entry = other.groups() if other else (self.text, "")
        node = nodes.inline(self.rawtext, words.strip())
        self.set_source_info(node)
        if not other or entry.strip():
            node[NAMED] = (self.index, entry)
        return [node], []


ROLES: dict[str, RoleFunction] = {
    **{name: CitationRole(name) for name in (*COMMANDS, NOTEREF, PASSAGE) if name.islower()},
    "smallcaps": SmallCapitalsRole(),
    "lang": LanguageRole(),
    "person": NameRole(IndexKind.NAMES),
    "place": NameRole(IndexKind.PLACES),
}
