"""Markdown's `*emphasis*` in the words around a key."""

from __future__ import annotations

import re

from sphinx_scholar.text.patterns import lazy_pattern

#: What looks like emphasis and is none: an address, a formula, a key, an escaped sign.
_PASSED = r"\\(?:url|href|[A-Za-z]{0,20}cite[a-z]{0,20})\*?\{[^{}]*\}|\$[^$]*\$|\w+://\S+|\\[A-Za-z]+\*?|\\."
_EMPHASIS = lazy_pattern(
    rf"{_PASSED}|(?<![\w*])(?P<mark>\*{{1,3}}|_{{1,2}})(?![\s*_])"
    r"(?P<words>.{1,500}?)(?<![\s\\*])(?P=mark)(?![\w*])"
)
_COMMANDS = {1: r"\emph{%s}", 2: r"\textbf{%s}", 3: r"\textbf{\emph{%s}}"}


def with_emphasis(source: str) -> str:
    """Rewrite Markdown's emphasis as TeX. A lone star, as in "*qatala" or "12*", stays."""
    if "*" not in source and "_" not in source:
        return source
    return _EMPHASIS.sub(_as_tex, source)


def _as_tex(match: re.Match[str]) -> str:
    if not match["mark"]:
        return match[0]
    return _COMMANDS[len(match["mark"])] % with_emphasis(match["words"])
