"""Runs as HTML."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from html import escape
from typing import Any

from sphinx_scholar.text.languages.bidi import is_right_to_left
from sphinx_scholar.text.languages.scripts import FOREIGN, by_language
from sphinx_scholar.text.languages.spans import Piece, Span, fold, span_of
from sphinx_scholar.text.rich import is_web_address
from sphinx_scholar.text.runs import PLAIN, Runs, Shape, pieces_of, plain


def web_link(link: str, markup: str) -> str:
    if not is_web_address(link):
        return markup
    return f'<a class="reference external" href="{escape(link)}">{markup}</a>'


def html(
    runs: Runs,
    linked: Callable[[str, str], str] = web_link,
    language: str = "",
    *,
    is_reversed: bool = False,
) -> str:
    """Return runs as HTML, for a book in `language`.

    `linked` puts a link around some markup. `is_reversed` says that the text around the runs goes
    from right to left.
    """
    if not (is_reversed or FOREIGN.search(plain(runs))):
        done = inside = link = ""
        for text, shape in runs:
            if shape.link != link:
                done += linked(link, inside) if link else inside
                inside, link = "", shape.link
            inside += _formatted(text, shape)
        return done + (linked(link, inside) if link else inside)

    def leaf(piece: Piece[Shape]) -> list[str]:
        span = span_of(piece.path)
        parts = by_language(piece.text, piece.language, span.language if span else language)
        return [_formatted(text, piece.item._replace(language=own)) for text, own in parts]

    def wrap(path: tuple[Any, ...], inside: list[str]) -> list[str]:
        if isinstance(path[-1], Span):
            return [start_tag(path[-1].language, direction="rtl"), *inside, "</span>"]
        return [linked(path[-1], "".join(inside))]

    return "".join(fold(pieces_of(runs, language, is_reversed=is_reversed), leaf, wrap))


def html_alone(runs: Runs, language: str) -> str:
    """Return the HTML for runs that are a paragraph by themselves, such as a preview."""
    is_reversed = bool(FOREIGN.search(text := plain(runs))) and is_right_to_left(text)
    return html(runs, language=language, is_reversed=is_reversed)


def start_tag(language: str, *, direction: str = "", name: str = "") -> str:
    attributes = {"class": name, "lang": language, "dir": direction}
    given = "".join(f' {key}="{escape(value)}"' for key, value in attributes.items() if value)
    return f"<span{given}>"


def _formatted(text: str, shape: Shape) -> str:
    if "&" in text or "<" in text or ">" in text:
        text = escape(text, quote=False)
    return text if shape is PLAIN else text.join(_tags(shape))


@lru_cache(maxsize=1024)
def _tags(shape: Shape) -> tuple[str, str]:
    before = after = ""
    for wanted, tag, attributes in (
        (shape.position == "superscript", "sup", ""),
        (shape.position == "subscript", "sub", ""),
        (shape.position == "ordinal", "span", ' class="scholar-ordinal"'),
        (shape.monospace, "span", ' class="scholar-monospace"'),
        (shape.smallcaps, "span", ' class="scholar-smallcaps"'),
        (shape.underline, "span", ' class="scholar-underline"'),
        (shape.bold, "strong", ""),
        (shape.italic, "em", ""),
        (shape.language, "span", f' lang="{escape(shape.language)}"'),
        (shape.role, "span", f' class="scholar-{escape(shape.role)}"'),
    ):
        if wanted:
            before, after = f"<{tag}{attributes}>{before}", f"{after}</{tag}>"
    return before, after
