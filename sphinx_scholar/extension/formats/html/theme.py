"""The theme `scholar`, whose files are in the folder of that name."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from sphinx_scholar.extension.book.build import Build, build_of
from sphinx_scholar.extension.formats.plain import THEME
from sphinx_scholar.extension.source.toctrees import lists_index
from sphinx_scholar.extension.sphinx_internals import index_entries

#: The words of its pages that Sphinx's own translations lack.
_WORDS = ("contentsname", "skiptotext", "darkmode", "wholenote", "citethis")


def register(app: Sphinx) -> None:
    app.add_html_theme(THEME, str(Path(__file__).with_name(THEME)))
    app.connect("html-page-context", _add_context)


def is_our_theme(build: Build) -> bool:
    """Return whether the pages use it. An EPUB, which has no previews, has a theme of its own."""
    return build.medium.has_previews and build.builder.config.html_theme == THEME


def has_index(env: BuildEnvironment) -> bool:
    return any(index_entries(env).values())


def _add_context(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    build = build_of(app.env)
    if not is_our_theme(build):
        return
    context["scholar_words"] = {name: build.settings.word(name) for name in _WORDS}
    is_wanted = app.config.html_use_index and not lists_index(app.env)
    context["scholar_has_index"] = is_wanted and has_index(app.env)
    # The first page has the contents in its text, unless they are hidden there.
    if page == app.config.root_doc:
        toctrees = app.env.get_doctree(page).findall(addnodes.toctree)
        context["scholar_hides_contents"] = any(each["hidden"] for each in toctrees)
