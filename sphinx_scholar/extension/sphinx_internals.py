"""All that the extension needs of Sphinx beyond its documented interface.

No other module touches these names, and each has a test that fails when Sphinx changes it.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from docutils import nodes
from sphinx.builders import Builder
from sphinx.builders.latex.nodes import footnotemark, footnotetext
from sphinx.environment import BuildEnvironment
from sphinx.util import logging, texescape

__all__ = ["footnotemark", "footnotetext"]

#: The type, the text, the id that it leads to, "main" or nothing, and the letter group.
IndexEntry: TypeAlias = tuple[str, str, str, str, str | None]
#: Sphinx's LaTeX labels a note by its number. After this, the numbers may be used again.
NEW_NOTE_SCOPE = "\\sphinxstepscope\n"


def toctrees(env: BuildEnvironment) -> Mapping[str, Sequence[str]]:
    """The documents directly below each document."""
    return env.toctree_includes


def titles(env: BuildEnvironment) -> Mapping[str, nodes.title]:
    return env.titles


def heading_copies(env: BuildEnvironment) -> list[dict[str, Any]]:
    """What tables of contents and links show of each document: its outline, and its title twice."""
    return [env.tocs, env.titles, env.longtitles]


def labels(env: BuildEnvironment) -> dict[str, tuple[str, str, str]]:
    """The document, the id and the text of each label that `:ref:` can name."""
    found: dict[str, tuple[str, str, str]] = env.domaindata["std"]["labels"]
    return found


def term_keys(env: BuildEnvironment, term: str) -> list[tuple[dict[Any, Any], object]]:
    """The tables in which `:term:` looks for a document and an id, with the term's key in each."""
    data = env.domaindata["std"]
    return [(data["objects"], ("term", term)), (data.setdefault("terms", {}), term.lower())]


def excuse_duplicates(is_unfinished: Callable[[Any], bool]) -> None:
    """Keep Sphinx from taking two terms for one while their texts are not whole."""
    logger = logging.getLogger("sphinx.domains.std").logger
    if not any(isinstance(each, _Excuse) for each in logger.filters):
        logger.addFilter(_Excuse(is_unfinished))


@dataclass
class _Excuse:
    is_unfinished: Callable[[Any], bool]

    def filter(self, record: Any) -> bool:
        place = getattr(record, "location", None)
        return not (isinstance(place, nodes.term) and any(place.findall(self.is_unfinished)))


def todos(env: BuildEnvironment, docname: str) -> list[nodes.Element]:
    found: list[nodes.Element] = env.domaindata.get("todo", {}).get("todos", {}).get(docname, [])
    return found


def is_fragment(tree: nodes.document) -> bool:
    """Whether the tree holds only a copy, which `todolist` has Sphinx resolve on its own."""
    return not tree.get("source")


def is_myst_anchor_link(link: nodes.reference) -> bool:
    return bool(link.get("id_link"))


def myst_slugs(env: BuildEnvironment, docname: str) -> dict[str, tuple[int, str, str]]:
    """The line, the id and the text of each heading that a Markdown link can name."""
    found: dict[str, tuple[int, str, str]] = env.metadata.get(docname, {}).get("myst_slugs", {})
    return found


def index_entries(env: BuildEnvironment) -> dict[str, list[IndexEntry]]:
    found: dict[str, list[IndexEntry]] = env.domaindata["index"].setdefault("entries", {})
    return found


def escape_tex(text: str, engine: str) -> str:
    return texescape.escape(text, engine)


def wrap_stemmer(builder: Builder, wrap: Callable[[Any], Any]) -> None:
    """Wrap the function that stems words for the search index, once."""
    language = getattr(getattr(builder, "indexer", None), "lang", None)
    if language is not None and "stem" not in vars(language):
        language.stem = wrap(language.stem)
