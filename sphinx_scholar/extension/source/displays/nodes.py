"""The nodes of quotations, parallel texts and propositions, and the names of their attributes."""

from __future__ import annotations

from docutils import nodes


class scholar_quotation(nodes.container):
    """A quoted text: any title, and then its lines or other blocks. It may state a language.

    `is_reversed` says that it runs from right to left. Its title and its cells have that too.
    """


class scholar_quotation_title(nodes.paragraph):
    """The line above a quotation, or above a column of parallel texts."""


class scholar_line(nodes.paragraph):
    """A line of verse, or a paragraph of prose that is counted like one.

    `indent` is in ems, `number` is empty unless it shows, `hangs` says that it is verse, and
    `has_gap` that a stanza or a paragraph ends above it.
    """


class scholar_parallel(nodes.container):
    """As many texts side by side as `columns` says. Its children are rows, in reading order."""


class scholar_parallel_row(nodes.container):
    """What stands on one level: a cell for each text.

    `has_gap` asks for room above it, and `is_kept` says that it stays with the next row.
    """


class scholar_parallel_cell(nodes.container):
    """One text's part of a row, which may be empty. It may state a language.

    `has_numbers` says that its column needs a margin for the numbers of lines.
    """


class scholar_proposition(nodes.container):
    """A claim or an example. `label` is its tag in brackets, or later on its number."""


#: These are the author's own words, even where they stand in a quotation.
IN_DOCUMENTS_LANGUAGE = (nodes.footnote, scholar_quotation_title)
