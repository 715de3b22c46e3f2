"""What every Markdown document gets: `[Lord]{.smallcaps}`, and a flag on the HTML typed in it."""

from __future__ import annotations

from collections.abc import Container
from functools import partial
from typing import TYPE_CHECKING, Any

from docutils import nodes

from sphinx_scholar.extension import myst_internals
from sphinx_scholar.extension.source.shapes import SMALL_CAPITALS
from sphinx_scholar.extension.source.volume.fields import NAMES
from sphinx_scholar.text.patterns import lazy_pattern

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_inline import StateInline

#: Set on HTML that stands among the author's words, and so belongs to the book in every format.
#: What the directive `raw` holds is meant for one format, and does not have it.
TYPED_HTML = "scholar-typed-html"
SMALL_CAPITALS_SPAN = r"\[([^\[\]]+)\]\{ *\.smallcaps *\}"
_SMALL_CAPITALS = lazy_pattern(SMALL_CAPITALS_SPAN)


def extend() -> None:
    myst_internals.extend_parsers(_plugin)


def _plugin(parser: MarkdownIt) -> None:
    parser.inline.ruler.push("scholar_small_capitals", _small_capitals)
    myst_internals.watch_html(parser, _flag)
    myst_internals.keep_fields_as_typed(parser, partial(_fields_of_contribution, parser))


def _fields_of_contribution(parser: MarkdownIt) -> Container[str]:
    """Return the names of the fields that we read, if the document is a contribution."""
    document: Any = myst_internals.document_of(parser)
    env = _is_our_book(parser) and document.settings.env
    return (
        NAMES if env and env.config.scholar_editors and env.docname != env.config.root_doc else ()
    )


def _is_our_book(parser: MarkdownIt) -> bool:
    """Return whether the project has this extension. Another in the same process may not."""
    document = myst_internals.document_of(parser)
    return document is not None and "scholar_style" in document.settings.env.config


def _flag(html: nodes.raw) -> None:
    html[TYPED_HTML] = True


def _small_capitals(state: StateInline, silent: bool) -> bool:
    """Read small capitals, as in `[Lord]{.smallcaps}`."""
    found = _SMALL_CAPITALS.match(state.src, state.pos, state.posMax)
    if silent or found is None or not _is_our_book(state.md):
        return False
    state.push("span_open", "span", 1).attrSet("class", SMALL_CAPITALS)
    limit, (state.pos, state.posMax) = state.posMax, found.span(1)
    state.md.inline.tokenize(state)
    state.push("span_close", "span", -1)
    state.pos, state.posMax = found.end(), limit
    return True
