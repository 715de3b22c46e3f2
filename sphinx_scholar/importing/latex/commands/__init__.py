"""What LaTeX's commands and environments mean for a book. Each module has a table of handlers."""

from __future__ import annotations

from pathlib import Path

from sphinx_scholar.importing.latex.commands import (
    bibliographies,
    citing,
    displays,
    floats,
    formulas,
    indexes,
    layout,
    lists,
    preamble,
    quoting,
    structure,
    tables,
    type_and_language,
    unknown,
)
from sphinx_scholar.importing.latex.engine.reducer import Reducer, Vocabulary
from sphinx_scholar.importing.model.manuscript import Manuscript

#: A later module's handler wins.
_MODULES = (
    layout, type_and_language, unknown, quoting, displays, lists, tables, floats, formulas, indexes,
    citing, bibliographies, structure, preamble,
)  # fmt: skip
_FIXED = frozenset(
    [
        *structure.HANDLERS,
        *"""begin end item caption includegraphics input include par \\ emph textit textbf textsc
        url href index tableofcontents listoffigures listoftables printbibliography bibliography
        printindex title author date usepackage""".split(),
        *(
            f"begin {name}"
            for name in """document quote quotation verse itemize enumerate description figure
            table tabular abstract titlepage thebibliography equation""".split()
        ),
    ]
)
_VOCABULARY = Vocabulary(
    {name: handler for module in _MODULES for name, handler in module.HANDLERS.items()},
    unknown.other_command,
    _FIXED,
)


def new_reducer(main: Path, manuscript: Manuscript) -> Reducer:
    return Reducer(main, manuscript, _VOCABULARY)
