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
from sphinx_scholar.text.runs import Runs, Shape, pieces_of, plain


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
    """`linked` puts a link around some markup, and `language` is the book's.
    `is_reversed` says that the text around the runs goes from right to left."""
    if not (is_reversed or FOREIGN.search(plain(runs))):
        done = inside = link = ""
        for text, form in runs:
            if form.link != link:
                done += linked(link, inside) if link else inside
                inside, link = "", form.link
            inside += _formatted(text, form)
        return done + (linked(link, inside) if link else inside)

    def leaf(piece: Piece[Shape]) -> list[str]:
        span = span_of(piece.path)
        parts = by_language(piece.text, piece.language, span.language if span else language)
        return [_formatted(text, piece.item._replace(language=own)) for text, own in parts]

    def wrap(path: tuple[Any, ...], inside: list[str]) -> list[str]:
        if isinstance(path[-1], Span):
            return [start_tag(path[-1].language, is_reversed=True), *inside, "</span>"]
        return [linked(path[-1], "".join(inside))]

    return "".join(fold(pieces_of(runs, language, is_reversed=is_reversed), leaf, wrap))


def html_alone(runs: Runs, language: str) -> str:
    """For runs that are a paragraph by themselves."""
    is_reversed = bool(FOREIGN.search(text := plain(runs))) and is_right_to_left(text)
    return html(runs, language=language, is_reversed=is_reversed)


def start_tag(language: str, *, is_reversed: bool = False, name: str = "") -> str:
    attributes = {"class": name, "lang": language, "dir": "rtl" * is_reversed}
    given = "".join(f' {key}="{escape(value)}"' for key, value in attributes.items() if value)
    return f"<span{given}>"


def _formatted(text: str, form: Shape) -> str:
    if "&" in text or "<" in text or ">" in text:
        text = escape(text, quote=False)
    return text.join(_tags(form))


@lru_cache(maxsize=1024)
def _tags(form: Shape) -> tuple[str, str]:
    before = after = ""
    for wanted, tag, attributes in (
        (form.position == "superscript", "sup", ""),
        (form.position == "subscript", "sub", ""),
        (form.position == "ordinal", "span", ' class="scholar-ordinal"'),
        (form.monospace, "span", ' class="scholar-monospace"'),
        (form.smallcaps, "span", ' class="scholar-smallcaps"'),
        (form.underline, "span", ' class="scholar-underline"'),
        (form.bold, "strong", ""),
        (form.italic, "em", ""),
        (form.language, "span", f' lang="{escape(form.language)}"'),
        (form.role, "span", f' class="scholar-{escape(form.role)}"'),
    ):
        if wanted:
            before, after = f"<{tag}{attributes}>{before}", f"{after}</{tag}>"
    return before, after
