"""`sphinx-scholar preview`: how works would be cited and listed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from sphinx_scholar.cli.terminal import Look, Terminal
from sphinx_scholar.database.keys import split_key
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import Problem, Topic
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.formatting import sample


def preview(
    libraries: Mapping[str, Library],
    style: Style,
    keys: Sequence[str],
    out: Terminal,
    errors: Terminal,
) -> bool:
    """Print each work's notes and entry, and return whether every key is known.

    In an edited volume, a key is looked up in the library of each contribution too.
    """
    first = next(iter(libraries.values()))
    unknown = [key for key in keys if not any(key in each for each in libraries.values())]
    for name, library in libraries.items():
        own = [key for key in keys if (work := library.get(key)) and work.library == name]
        _print(library, style, own if keys else library.keys(), out)
    hidden = first.hidden_entries() if unknown or not keys else ()
    missing = (Problem(None, Topic.KEY, first.unknown(key)) for key in unknown)
    for problem in (*first.problems, *hidden, *missing):
        errors.problem(problem)
    return not unknown


def _print(library: Library, style: Style, keys: Sequence[str], out: Terminal) -> None:
    full_keys = [library.meant_by(key) for key in keys]
    for key, forms in zip(full_keys, sample(library, style, full_keys), strict=True):
        typed, source = split_key(key)
        out.line(
            out.look(typed, Look.BOLD) + (out.look(f"  [in {source}]", Look.DIM) if source else "")
        )
        for label, runs in zip(("first note", "later note", "bibliography"), forms, strict=True):
            text = out.runs(runs) or out.look("(the style does not list it)", Look.DIM)
            out.line(f"  {out.look(f'{label}:'.ljust(13), Look.DIM)} {text}")
        out.line()
