"""Tables, which Pandoc gets as a plain `tabular` with the right number of columns."""

from __future__ import annotations

import re

from sphinx_scholar.importing.latex.commands import floats
from sphinx_scholar.importing.latex.commands.displays import set_off
from sphinx_scholar.importing.latex.commands.layout import line_break, skip_break_options
from sphinx_scholar.importing.latex.engine.flows import Flow
from sphinx_scholar.importing.latex.engine.reducer import Handler, Reducer, by_names
from sphinx_scholar.importing.latex.engine.tokens import TexToken
from sphinx_scholar.importing.model.pandoc import MERGED_CELLS
from sphinx_scholar.importing.model.tree import Element, Sort

#: Each environment with its arguments, in the letters of `layout.toml`.
_ARGUMENTS = {
    **dict.fromkeys("tabular longtable supertabular xtabular tblr longtblr array".split(), "om"),
    **dict.fromkeys(("tabular*", "tabularx", "tabulary", "xltabular"), "omom"),
    **dict.fromkeys(("tabu", "longtabu"), "dom"),
    "tabbing": "",
}
#: The tables that have their caption inside them.
_LONG = ("longtable", "xltabular", "longtabu")


class _OpenTable:
    def __init__(self, tex: Reducer) -> None:
        self.group, self.face = tex.group, tex.group.face
        self.pieces = tex.group.flow.pieces
        self.pieces.append("")  # the table's start, once the columns are counted
        self.row_start, self.rows, self.column, self.columns, self.skipped = 1, 0, 1, 1, 0

    def next_cell(self, tex: Reducer, token: TexToken) -> None:
        if tex.group is not self.group:
            return tex.text(" & " if token.text == "&" else " ")
        self._end_cell(1)
        return None

    def _end_cell(self, more: int) -> None:
        self.pieces.append(" & " * (self.skipped + more))
        self.column += self.skipped + more
        self.skipped, self.columns, self.group.face = 0, max(self.columns, self.column), self.face

    def next_row(self, tex: Reducer, token: TexToken) -> None:
        if tex.group is not self.group:
            return line_break(tex, token)
        skip_break_options(tex)
        return self._end_row()

    def _end_row(self) -> None:
        self._end_cell(0)
        if not Flow(self.pieces[self.row_start :]).is_blank():
            self.pieces.append(" \\\\{}\n")
            self.rows += 1
        else:
            del self.pieces[self.row_start :]
        self.row_start, self.column = len(self.pieces), 1

    def discard_row(self, tex: Reducer, token: TexToken) -> None:
        del self.pieces[self.row_start :]
        self.column = 1

    def rule(self, tex: Reducer, token: TexToken) -> None:
        """A rule below the first row makes that the head."""
        tex.stream.arguments("o" if token.text == "midrule" else "")
        if self.rows == 1:
            self.pieces[self.row_start - 1] = " \\\\ \\hline\n"

    def wide_cell(self, tex: Reducer, token: TexToken) -> None:
        width = re.fullmatch("[0-9]{1,2}", tex.text_of(tex.stream.argument()))
        self.skipped = max(int(width[0]) - 1, 0) if width else 0
        if self.skipped:
            tex.lose(MERGED_CELLS, token)
        tex.enter(tex.stream.arguments("mT"))

    def repeated_rows(self, tex: Reducer, token: TexToken) -> None:
        """Pass over the head and the foot that a long table repeats on its other pages."""
        last = 0
        for count, each in enumerate(tex.stream.ahead(), 1):
            last = count if each.name in ("endhead", "endfoot") else last
            if each.name in ("end", "endlastfoot"):
                break
        tex.stream.drop(last)

    def end(self) -> None:
        self._end_row()
        if self.rows:
            self.pieces[0] = f"\\begin{{tabular}}{{{'l' * self.columns}}}\n"
            self.pieces[-1] = "\n\\end{tabular}"


def _table(tex: Reducer, token: TexToken) -> None:
    name = token.text if token.text in _ARGUMENTS else token.text.rstrip("*")
    tex.stream.arguments(_ARGUMENTS[name])
    if name in _LONG:
        floats.start_float(tex, "table")
    around = tex.group.flow
    group = set_off(tex, Element(Sort.GROUP))
    table = _OpenTable(tex)
    group.on_close.append(table.end)
    group.parts = {"sign &": table.next_cell} | by_names(
        {
            "\\ tabularnewline cr": table.next_row,
            "hline midrule": table.rule,
            "multicolumn": table.wide_cell,
            "endfirsthead endhead endfoot endlastfoot": table.repeated_rows,
            "kill": table.discard_row,
            "= >" * (name == "tabbing"): table.next_cell,
            "caption" * (name in _LONG): lambda tex, at: floats.caption(tex, at, around),
        }
    )


def _tall_cell(tex: Reducer, token: TexToken) -> None:
    tex.lose(MERGED_CELLS, token)
    tex.enter(tex.stream.arguments("omomoT")).parts = {}


HANDLERS: dict[str, Handler] = {
    **{f"begin {name}": _table for name in _ARGUMENTS},
    "multirow": _tall_cell,
    "multicolumn": lambda tex, _: tex.enter(tex.stream.arguments("mmT")),
}
