r"""Reading LaTeX without running TeX.

Pandoc alone drops a command that it does not know together with its text, stops at much that TeX
accepts, and cannot say where something stood. So `engine/` follows the includes and expands the
author's macros, and `commands/` reduces what is left to a plain LaTeX of paragraphs, fonts, lists
and tables, with markers for citations and the like. Pandoc makes the tree of that.
"""

from __future__ import annotations

from pathlib import Path

from sphinx_scholar.importing.latex.commands import new_reducer
from sphinx_scholar.importing.latex.commands.preamble import finish
from sphinx_scholar.importing.model.manuscript import Manuscript


def read_latex(path: Path, manuscript: Manuscript) -> None:
    reducer = new_reducer(path, manuscript)
    manuscript.blocks.append(reducer.document(path))
    finish(reducer)
