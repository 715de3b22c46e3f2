"""`sphinx-scholar styles`: the styles whose names or titles have some words."""

from __future__ import annotations

from collections.abc import Sequence

from sphinx_scholar.cli.terminal import Look, Terminal
from sphinx_scholar.registry import BUILT_IN
from sphinx_scholar.styles.csl.files.collection import search


def styles(words: Sequence[str], out: Terminal, errors: Terminal) -> bool:
    """Print the styles that match, and return whether there is any."""
    own = [name for name in BUILT_IN if all(word.casefold() in name for word in words)]
    for name in own:
        out.line(f"{out.look(name, Look.BOLD)}  built in")
    found = list(search(words))
    for name, title in found:
        out.line(f"{out.look(name, Look.BOLD)}  {out.look(title)}")
    if not (own or found):
        errors.line(errors.look(f"No style has '{' '.join(words)}' in its name or title."))
    return bool(own or found)
