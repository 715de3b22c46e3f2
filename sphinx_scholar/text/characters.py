"""The control characters that come with pasted text, which no format can print."""

from __future__ import annotations

from sphinx_scholar.text.patterns import lazy_pattern

#: What XML forbids, and so EPUB and Word: all controls but the tab and the ends of a line.
_CONTROLS = (
    "".join(chr(code) for code in range(32) if chr(code) not in "\t\n\r") + "\x7f\ufffe\uffff"
)
CONTROL = lazy_pattern(f"[{_CONTROLS}]")
_LONG = 1000


def without_controls(text: str) -> str:
    """Replace each control character by a space. Word's line break, for one, is a vertical tab."""
    # In a whole library, a search for each in turn takes a third of the pattern's time.
    is_long = len(text) > _LONG
    return text if is_long and not any(c in text for c in _CONTROLS) else CONTROL.sub(" ", text)
