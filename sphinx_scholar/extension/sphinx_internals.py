"""All that the extension needs of Sphinx beyond its documented interface.

No other module touches these names, and each has a test that fails when Sphinx changes it.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

from docutils import nodes
from sphinx.builders import Builder
from sphinx.builders.latex.nodes import footnotemark, footnotetext
from sphinx.environment import BuildEnvironment
from sphinx.util import texescape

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


def heading_copies(env: BuildEnvironment, docname: str) -> list[nodes.Element]:
    """What tables of contents and links show of a document."""
    return [env.tocs[docname], env.titles[docname], env.longtitles[docname]]


def labels(env: BuildEnvironment) -> dict[str, tuple[str, str, str]]:
    """The document, the id and the text of each label that `:ref:` can name."""
    found: dict[str, tuple[str, str, str]] = env.domaindata["std"]["labels"]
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
