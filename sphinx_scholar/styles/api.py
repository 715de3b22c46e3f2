"""The public names with which styles are written. `sphinx_scholar` offers them all."""

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.names import Name, Names
from sphinx_scholar.engine.citations import Command, Locator
from sphinx_scholar.engine.options import Option
from sphinx_scholar.engine.positions import Note, Position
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

__all__ = [
    "EMPTY", "Command", "Entry", "Locator", "Name", "Names", "Note", "Option", "Order",
    "Position", "StandardStyle", "Text", "bold", "brackets", "capitalised", "commas", "concat",
    "italic", "join", "labelled", "link", "parens", "quoted", "sentences", "smallcaps",
    "superscript", "words",
]  # fmt: skip
