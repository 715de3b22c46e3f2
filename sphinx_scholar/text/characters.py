"""The control characters that come with pasted text, which no format can print."""

from __future__ import annotations

from sphinx_scholar.text.patterns import lazy_pattern

#: What XML forbids, and so EPUB and Word: all controls but the tab and the ends of a line.
CONTROL = lazy_pattern("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ufffe\uffff]")


def without_controls(text: str) -> str:
    """Replace each control character by a space. Word's line break, for one, is a vertical tab."""
    return CONTROL.sub(" ", text)
