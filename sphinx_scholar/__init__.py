"""Notes, abbreviations and bibliographies for humanities books in Sphinx.

The names in `__all__` are the public API; every module below this one is private.
"""

from __future__ import annotations

from typing import Any

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.database.values.names import Name, Names
from sphinx_scholar.engine.citations import Command, Locator
from sphinx_scholar.engine.positions import Note, Position
from sphinx_scholar.engine.styling.options import Option
from sphinx_scholar.formatting import Rendered, Result, format_citations
from sphinx_scholar.styles.geschichtsfrkl import Geschichtsfrkl
from sphinx_scholar.styles.philosophy import PhilosophyClassic, PhilosophyModern, PhilosophyVerbose
from sphinx_scholar.styles.sbl import SBL
from sphinx_scholar.styles.sbl_v2 import SBLv2
from sphinx_scholar.styles.standard import StandardStyle
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    bold,
    brackets,
    capitalised,
    commas,
    concat,
    italic,
    join,
    labelled,
    link,
    parens,
    quoted,
    sentences,
    smallcaps,
    superscript,
    words,
)

__version__ = "0.1.0"
__all__ = [
    "EMPTY", "SBL", "Command", "Entry", "Geschichtsfrkl", "Locator", "Name", "Names", "Note",
    "Option", "Order", "PhilosophyClassic", "PhilosophyModern", "PhilosophyVerbose", "Position",
    "Rendered", "Result", "SBLv2", "ScholarError", "StandardStyle", "Text", "bold", "brackets",
    "capitalised", "commas", "concat", "format_citations", "italic", "join", "labelled", "link",
    "parens", "quoted", "sentences", "setup", "smallcaps", "superscript", "words",
]  # fmt: skip


def setup(app: Any) -> Any:
    """Sphinx's entry point. Importing the package alone does not import Sphinx."""
    from sphinx_scholar import extension

    return extension.setup(app, __version__)
