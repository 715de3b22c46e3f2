"""The Markdown that Pandoc reads in a text of CSL YAML, as CSL's own tags."""

from __future__ import annotations

import re

from sphinx_scholar.text.patterns import lazy_pattern

_SIGNS = lazy_pattern(r"[\\*_\[^~]|--")
_ESCAPED = lazy_pattern(r"\\([!-/:-@\[-`{-~])")
_SPAN = lazy_pattern(r"\[([^][]{1,1000})\]\{\.(nocase|nodecor|smallcaps)\}")
_SPAN_TAGS = {"smallcaps": "small-caps"}
#: Each pair of signs with its tag. A sign that touches no word, as in "2 * 3", is no markup.
_PAIRS = (
    (re.compile(r"(?<![\w*])\*\*\*(?=[^\s*])([^*]{1,1000})(?<!\s)\*\*\*"), r"<b><i>\1</i></b>"),
    (re.compile(r"\*\*(?=[^\s*])(.{1,1000}?)(?<![\s*])\*\*"), r"<b>\1</b>"),
    (re.compile(r"\*(?=[^\s*])([^*]{1,1000})(?<!\s)\*(?!\w{2})"), r"<i>\1</i>"),
    (re.compile(r"(?<!\w)_(?=[^\s_])([^_]{1,1000})(?<!\s)_(?!\w)"), r"<i>\1</i>"),
    (re.compile(r"\^([^\s^]{1,100})\^"), r"<sup>\1</sup>"),
    (re.compile(r"~([^\s~/]{1,100})~"), r"<sub>\1</sub>"),
)


def with_tags(text: str) -> str:
    """Rewrite Markdown as tags. A sign without its partner, or after a backslash, stays text."""
    if not _SIGNS.search(text):
        return text
    # As an entity, such a sign is safe from the rules here, and every style still prints it.
    text = _ESCAPED.sub(lambda found: f"&#{ord(found[1])};", text)
    text = _SPAN.sub(lambda s: f'<span class="{_SPAN_TAGS.get(s[2], s[2])}">{s[1]}</span>', text)
    for pair, tagged in _PAIRS:
        text = pair.sub(tagged, text)
    return text.replace("---", "—").replace("--", "–")
