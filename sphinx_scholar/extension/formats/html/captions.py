"""The italics of a part's title in the contents, where Sphinx has only a caption's bare words."""

from __future__ import annotations

import re
from html import unescape
from typing import Any

from sphinx.application import Sphinx

from sphinx_scholar.extension.book.build import build_of
from sphinx_scholar.text.html import html_alone
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.runs import PLAIN, plain

_CAPTION = lazy_pattern('(?<=<span class="caption-text">)[^<]+')


def shape_captions(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any
) -> None:
    """Shape the captions in a page's text, and in the contents that a theme sets beside it."""
    headings = (each.part_heading for each in build_of(app.env).outline.all_divisions())
    shaped = {plain(runs): runs for runs in headings if any(run.shape != PLAIN for run in runs)}
    if not shaped:
        return

    def caption(found: re.Match[str]) -> str:
        runs = shaped.get(unescape(found[0]))
        return html_alone(runs, app.config.language) if runs else found[0]

    if "body" in context:
        context["body"] = _CAPTION.sub(caption, context["body"])
    if own := context.get("toctree"):
        context["toctree"] = lambda **options: _CAPTION.sub(caption, own(**options))
