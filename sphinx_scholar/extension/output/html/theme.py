"""The theme `scholar`, whose files are in the folder of that name."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from sphinx import addnodes
from sphinx.application import Sphinx

from sphinx_scholar.extension.book.build import build_of
from sphinx_scholar.extension.book.volumes import has_our_theme
from sphinx_scholar.extension.book.written import has_index

#: Those that Sphinx's own translations lack.
_WORDS = ("contentsname", "skiptotext", "darkmode")


def register(app: Sphinx) -> None:
    app.add_html_theme("scholar", str(Path(__file__).with_name("scholar")))
    app.connect("html-page-context", _add_context)


def _add_context(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    if not has_our_theme(app.builder):
        return
    settings = build_of(app.env).settings
    context["scholar_words"] = {name: settings.word(name) for name in _WORDS}
    context["scholar_has_index"] = app.config.html_use_index and has_index(app.env)
    # The first page has the contents in its text, unless they are hidden there.
    if page == app.config.root_doc:
        toctrees = app.env.get_doctree(page).findall(addnodes.toctree)
        context["scholar_hides_contents"] = any(each["hidden"] for each in toctrees)
