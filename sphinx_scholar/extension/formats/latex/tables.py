"""The widths of a table's columns in the book design.

Sphinx shares the line out without regard to the words, so a narrow column spills into the next,
and a long table's lines do not break at all. Here TeX is given each column's longest words and
lines to measure, and shares the line out as a browser would.
"""

from __future__ import annotations

from heapq import nlargest

from docutils import nodes
from sphinx import addnodes
from sphinx.builders import Builder

from sphinx_scholar.extension.formats.columns import columns_of
from sphinx_scholar.extension.formats.latex.book_design import has_book_design
from sphinx_scholar.extension.formats.latex.glyphs.letters import Letters
from sphinx_scholar.extension.formats.markup import marked_up
from sphinx_scholar.extension.tree.neighbours import ancestors, block_before, put_before

#: The most letters need not make the widest text, so several are measured.
_MEASURED = 3


def size_columns(builder: Builder, tree: nodes.document) -> None:
    if not has_book_design(builder.config):
        return
    letters = Letters(builder.config)

    def measured(texts: list[str]) -> str:
        return "".join(rf"\do{{{letters(each)}}}" for each in nlargest(_MEASURED, texts, key=len))

    for table in [each for each in tree.findall(nodes.table) if _is_left_to_us(each)]:
        markup = spec = ""
        for number, (share, words, lines) in enumerate(columns_of(table)):
            markup += rf"\scholarcolumn{{{share:.4f}}}{{{measured(words)}}}{{{measured(lines)}}}"
            spec += rf">{{\scholarcell}}p{{\scholarwidth{{{number + 1}}}}}"
        sizes = marked_up(f"\n\\scholarcolumns{{{markup}}}\n")
        put_before(table, sizes, addnodes.tabular_col_spec(spec=spec))


def _is_left_to_us(table: nodes.table) -> bool:
    """Return whether we size a table: not if it has `tabularcolumns`, is nested or nests one."""
    is_nested = any(
        isinstance(n, nodes.table) for n in (*ancestors(table), table.next_node(nodes.table))
    )
    return not (is_nested or isinstance(block_before(table), addnodes.tabular_col_spec))
