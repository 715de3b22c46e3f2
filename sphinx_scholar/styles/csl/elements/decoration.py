"""What any element may do to its text: affixes, shapes, quotation marks and case."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import TypeAlias

from sphinx_scholar.database.csl.markup import with_superscripts
from sphinx_scholar.styles.csl.elements.case import recased
from sphinx_scholar.styles.csl.elements.context import Context, Tokens
from sphinx_scholar.text.rich import END, Kind, Text, Token

Decorate: TypeAlias = Callable[[Tokens, Context], Tokens]

#: Opens a part of an entry that has a place of its own; the attribute's value follows.
DISPLAY = "display "
_SHAPES = {
    "vertical-align": {"sup": "superscript", "sub": "subscript", "baseline": ""},
    "text-decoration": {"underline": "underline", "none": "not-underline"},
    "font-weight": {"bold": "bold", "normal": "not-bold", "light": "not-bold"},
    "font-variant": {"small-caps": "smallcaps", "normal": "not-smallcaps"},
    "font-style": {"italic": "emphasis", "oblique": "emphasis", "normal": "not-italic"},
}
_ATTRIBUTES = frozenset((*_SHAPES, *"prefix suffix quotes text-case strip-periods display".split()))


@lru_cache(maxsize=1024)
def literal(string: str) -> Tokens:
    """Return a style's own words as tokens. A mark at their start may merge with the one before."""
    string = re.sub(r"(?<=\w)'|'(?=\w)", "’", string) if string.count("'") == 1 else string
    if string and string[0] in ".,;:!?" and not string.startswith(".."):
        return (Token(Kind.PUNCTUATION, string[0]), *with_superscripts(string[1:]))
    return with_superscripts(string)


def joined(delimiter: Tokens, parts: Iterable[Tokens]) -> Tokens:
    whole: Tokens = ()
    for part in parts:
        if part:
            whole = whole + delimiter + part if whole else part
    return whole


def plain(tokens: Tokens) -> str:
    return str(Text(tokens))


def shapes(attributes: Mapping[str, str]) -> Tokens:
    """Return the tokens that open an element's shapes. Each needs its `END`."""
    return tuple(
        Token(Kind.SHAPE, values[attributes[name]])
        for name, values in _SHAPES.items()
        if name in attributes
    )


def undecorated(tokens: Tokens, context: Context) -> Tokens:
    return tokens


def around(attributes: Mapping[str, str], *, nests: bool) -> tuple[Tokens, Tokens]:
    """Return an element's prefix and suffix.

    With `nests`, parentheses in others become brackets.
    """
    prefix, suffix = attributes.get("prefix", ""), attributes.get("suffix", "")
    if nests and prefix.endswith("(") and suffix.startswith(")"):
        return (*literal(prefix[:-1]), Token(Kind.BRACKET, "(")), (END, *literal(suffix[1:]))
    return literal(prefix), literal(suffix)


def decoration(
    attributes: Mapping[str, str],
    *,
    affixes: bool = True,
    nests: bool = False,
    is_own: bool = False,
) -> Decorate:
    """Return the function that applies an element's affixes, shapes, quotation marks and case.

    `is_own` is for the style's words, whose case does not depend on the work's language.
    """
    if _ATTRIBUTES.isdisjoint(attributes):
        return undecorated
    get = attributes.get
    opened = shapes(attributes)
    if get("quotes") == "true":
        opened += (Token(Kind.QUOTE),)
    before, after = around(attributes, nests=nests) if affixes else ((), ())
    before, after = before + opened, (END,) * len(opened) + after
    if display := get("display"):
        before, after = (Token(Kind.ROLE, DISPLAY + display), *before), (*after, END)
    case, strips_periods = get("text-case"), get("strip-periods") == "true"

    def decorate(tokens: Tokens, context: Context) -> Tokens:
        if strips_periods:
            tokens = _without_periods(tokens)
        if case and tokens:
            is_english, language = (True, "") if is_own else (context.is_english, context.language)
            tokens = recased(tokens, case, is_english=is_english, language=language)
        return before + tokens + after if tokens else ()

    return decorate


def _without_periods(tokens: Tokens) -> Tokens:
    kept = (token.replace(".", "") if isinstance(token, str) else token for token in tokens)
    return tuple(token for token in kept if token and token != (Kind.PUNCTUATION, "."))
