"""Pandoc's citations and inline notes in Markdown, for `scholar_pandoc_syntax`."""

from __future__ import annotations

from sphinx.application import Sphinx

from sphinx_scholar.extension import myst_internals
from sphinx_scholar.extension.source.pandoc.notes import OrderInlineNotes


def turn_on(app: Sphinx) -> None:
    if myst_internals.is_loaded():  # without it, the Markdown parser may not be installed
        from sphinx_scholar.extension.source.pandoc.rules import plugin

        myst_internals.extend_parsers(plugin)
        app.add_transform(OrderInlineNotes)
