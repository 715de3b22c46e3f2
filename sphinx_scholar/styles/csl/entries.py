"""An entry's parts in the bibliography's layout, and pieces cut out of a printed work."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from sphinx_scholar.engine.styling.style import ListLayout, ListSpacing
from sphinx_scholar.styles.csl.elements.context import Tokens
from sphinx_scholar.styles.csl.elements.decoration import (
    DISPLAY,
    around,
    joined,
    literal,
    plain,
    shapes,
)
from sphinx_scholar.styles.csl.files.sheet import StyleArea
from sphinx_scholar.styles.csl.files.xml import XmlElement
from sphinx_scholar.text.rich import END, OPENERS, Kind, Token

_SEPARATORS = tuple(Token(Kind.PUNCTUATION, mark) for mark in ".,;")
_MOST_LINES = 3


class Parts(NamedTuple):
    heading: Tokens
    label: Tokens
    text: Tokens
    annotation: Tokens


class _Block(NamedTuple):
    display: str
    tokens: Tokens


def layout_of(section: StyleArea) -> ListLayout:
    displays = {element.get("display") for element in section.elements}
    first = section.reached(*section.layout.children[:1])
    if len(section.layout.children) > 1 and any(e.get("display") == "block" for e in first):
        return ListLayout.FLUSH_BLOCKS
    if section.options.get("second-field-align") or "left-margin" in displays:
        return ListLayout.NUMBERED
    return ListLayout.HANGING if section.is_on("hanging-indent") else ListLayout.FLUSH


def spacing_of(section: StyleArea) -> ListSpacing:
    lines, between = (section.options.get(f"{name}-spacing") for name in ("line", "entry"))
    return ListSpacing(
        lines=min(max(int(lines or 1), 1), _MOST_LINES),
        between_entries=min(int(between), _MOST_LINES) if between else None,
    )


def without_stop(tokens: Tokens) -> Tokens:
    """Remove the full stop or comma at a text's end. An abbreviation keeps its dot."""
    end = len(tokens)
    while end and (tokens[end - 1] == END or _only_separates(tokens[end - 1])):
        end -= 1
    return tokens[:end] + (END,) * tokens[end:].count(END)


def without_leading_mark(tokens: Tokens) -> Tokens:
    """Remove the comma that the style puts after an author who is left out."""
    opened: Tokens = ()
    for place, token in enumerate(tokens):
        if not isinstance(token, str) and token.kind in OPENERS:
            opened += (token,)
        elif not _only_separates(token):
            return (
                *opened,
                token.lstrip() if isinstance(token, str) else token,
                *tokens[place + 1 :],
            )
    return ()


def _only_separates(token: str | Token) -> bool:
    return token in _SEPARATORS or not str(token).strip()


def enclosed(tokens: Tokens, layout: XmlElement, *, affixes: bool = True) -> Tokens:
    """Apply a layout's affixes and shapes. Unlike any other element's, its shapes cover those."""
    if not tokens:
        return ()
    before, after = _enclosure(layout, affixes)
    return before + tokens + after


@lru_cache(maxsize=16)
def _enclosure(layout: XmlElement, has_affixes: bool) -> tuple[Tokens, Tokens]:
    before, after = around(layout.attributes, nests=True) if has_affixes else ((), ())
    opened = shapes(layout.attributes)
    return opened + before, after + (END,) * len(opened)


def parts_of(tokens: Tokens, section: StyleArea, layout: ListLayout) -> Parts:
    """Split a printed entry into heading, label, text and annotation, by the `display` of its
    parts.

    A block before all else is the heading, and any later one goes beneath the entry.
    """
    prefix, suffix = literal(section.layout.get("prefix")), literal(section.layout.get("suffix"))
    if not section.has_displays and plain(tokens).strip():
        return Parts((), (), enclosed(prefix + tokens + suffix, section.layout, affixes=False), ())
    blocks = list(_blocks(tokens))
    if not blocks:
        return Parts((), (), (), ())
    blocks[0] = blocks[0]._replace(tokens=prefix + blocks[0].tokens)
    blocks[-1] = blocks[-1]._replace(tokens=blocks[-1].tokens + suffix)

    def take(display: str) -> Tokens:
        return blocks.pop(0).tokens if blocks[1:] and blocks[0].display == display else ()

    heading = take("block") if layout is ListLayout.FLUSH_BLOCKS else ()
    label = take("left-margin") if layout.has_labels else ()
    later = (n for n, block in enumerate(blocks) if n and block.display in ("block", "indent"))
    end = next(later, len(blocks))
    text, annotation = (
        joined((" ",), (block.tokens for block in some)) for some in (blocks[:end], blocks[end:])
    )
    parts = (heading, label, text, annotation)
    return Parts(*(enclosed(part, section.layout, affixes=False) for part in parts))


def _blocks(tokens: Tokens) -> Iterator[_Block]:
    """Yield the parts with and without a `display`, each inside the shapes that were open there."""
    spans: list[Token] = []
    display, depth = "", 0
    run: list[str | Token] = []
    for token in tokens:
        if not isinstance(token, str):
            starts = not display and token.kind is Kind.ROLE and token.value.startswith(DISPLAY)
            if starts or (display and token.kind is Kind.END and len(spans) == depth):
                if plain(tuple(run)).strip():
                    yield _Block(display, (*run, *[END] * len(spans)))
                display, depth = token.value.removeprefix(DISPLAY), len(spans)
                run = list(spans)
                continue
            _follow(spans, token)
        run.append(token)
    if plain(tuple(run)).strip():
        yield _Block("", tuple(run))


def _follow(spans: list[Token], token: Token) -> None:
    if token.kind in OPENERS:
        spans.append(token)
    elif token.kind is Kind.END:
        spans.pop()


def excerpt(tokens: Tokens, opener: Token) -> Tokens:
    """Cut out the first span with this opener, with the shapes and quotation marks around it."""
    if opener not in tokens:
        return ()
    start = tokens.index(opener)
    spans: list[Token] = []
    for token in tokens[:start]:
        if not isinstance(token, str):
            _follow(spans, token)
    outer = tuple(spans)
    kept = tuple(span for span in outer if span.kind is not Kind.BRACKET)
    for end, token in enumerate(tokens[start:], start + 1):
        if not isinstance(token, str):
            _follow(spans, token)
            if len(spans) == len(outer):
                return kept + tokens[start:end] + (END,) * len(kept)
    return ()
