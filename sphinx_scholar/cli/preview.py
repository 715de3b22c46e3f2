"""`sphinx-scholar preview`: how works would be cited and listed."""

from __future__ import annotations

from collections.abc import Sequence

from sphinx_scholar.cli.terminal import Look, Terminal
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import Problem, Topic
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.formatting import sample


def preview(
    library: Library, style: Style, keys: Sequence[str], out: Terminal, errors: Terminal
) -> bool:
    """Print each work's notes and entry, and return whether every key is known."""
    unknown = [key for key in keys if library.get(key) is None]
    known = [key for key in keys or library.keys() if key not in unknown]
    for key, forms in zip(known, sample(library, style, known), strict=True):
        out.line(out.look(key, Look.BOLD))
        for label, runs in zip(("first note", "later note", "bibliography"), forms, strict=True):
            text = out.runs(runs) or out.look("(the style does not list it)", Look.DIM)
            out.line(f"  {out.look(f'{label}:'.ljust(13), Look.DIM)} {text}")
        out.line()
    hidden = library.hidden_entries() if unknown or not keys else ()
    missing = (Problem(None, Topic.KEY, library.unknown(key)) for key in unknown)
    for problem in (*library.problems, *hidden, *missing):
        errors.problem(problem)
    return not unknown
