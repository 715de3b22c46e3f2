"""HTML, for a browser."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import replace
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder
from sphinx.builders.singlehtml import SingleFileHTMLBuilder

from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.book.medium import Medium
from sphinx_scholar.extension.formats.assets import copy_into, write_if_changed
from sphinx_scholar.extension.formats.html import theme
from sphinx_scholar.extension.formats.html.captions import shape_captions
from sphinx_scholar.extension.formats.html.citing import SiteCiting
from sphinx_scholar.extension.formats.html.content import HtmlContent
from sphinx_scholar.extension.formats.html.displays import HtmlDisplays
from sphinx_scholar.extension.formats.html.formulas import use_mathml
from sphinx_scholar.extension.formats.html.own_nodes import register_nodes
from sphinx_scholar.extension.formats.html.permalinks import link_paragraphs
from sphinx_scholar.extension.formats.html.scripts import (
    HtmlMarker,
    mark_index,
    mark_navigation,
    state_page_language,
)
from sphinx_scholar.extension.formats.html.search import BookSearch
from sphinx_scholar.extension.formats.plain import Format
from sphinx_scholar.extension.formats.plain.structure import PlainStructure
from sphinx_scholar.extension.source.toctrees import lists_index
from sphinx_scholar.extension.tree.design import design_of
from sphinx_scholar.extension.tree.nodes import scholar_part
from sphinx_scholar.extension.tree.shapes import shaped

_STATIC = Path(__file__).with_name("static")
#: The words of a preview's button and link.
_WORDS = ("closepreview", "gotonote", "gotoentry")


def register(app: Sphinx) -> None:
    register_nodes(app)
    theme.register(app)
    app.connect("html-page-context", mark_index)
    app.connect("html-page-context", state_page_language)
    app.connect("html-page-context", shape_captions, priority=400)  # before furo reads the contents


class HtmlStructure(PlainStructure):
    def part(self, node: scholar_part) -> list[nodes.Node]:
        heading = shaped(node.division.part_heading)
        return [nodes.paragraph("", "", *heading, classes=["scholar-part"])]


class HtmlFormat(Format):
    content: type[HtmlContent] = HtmlContent

    def describe_medium(self) -> Medium:
        wants_margin = bool(self.config.html_theme_options.get("use_sidenotes"))
        return replace(
            super().describe_medium(),
            is_one_file=isinstance(self.builder, SingleFileHTMLBuilder),
            has_previews=True,
            has_margin=wants_margin and not self.settings.endnotes,
        )

    def start(self, app: Sphinx) -> None:
        app.add_css_file("scholar.css")
        if self.medium.has_previews:
            app.add_css_file("scholar-site.css")
            app.add_js_file("scholar.js", defer="defer")
            app.add_js_file("scholar-citing.js", defer="defer")
            self.search = BookSearch(app, self.build)
            self.citing = SiteCiting(app, self.build)
        if self.settings.editors:
            app.connect("html-page-context", self._add_byline)
        if theme.is_our_theme(self.build):
            use_mathml(app)

    def _add_byline(self, app: Sphinx, page: str, template: str, context: Any, _: Any) -> None:
        """Name the authors in a page's title, which a browser or an e-reader shows at its head."""
        byline = self.build.bylines.get(self.build.navigation(page).opening)
        if byline and "title" in context:
            context["scholar_byline"] = byline
            context["title"] = f"{escape(byline)} · {context['title']}"

    def prepare_writing(self) -> None:
        mark_navigation(self.builder.env, self.build.languages)
        static = Path(self.builder.outdir, "_static")
        if not self.medium.has_previews:
            copy_into(static, _STATIC / "scholar.css")
            return
        copy_into(static, *sorted(_STATIC.iterdir()))
        (results,) = self.build.volumes.values()
        words = json.dumps({name: self.settings.word(name) for name in _WORDS})
        # They are a script because a browser loads no JSON from a local file.
        script = f"window.scholarPreviews = {results.previews};\nwindow.scholarWords = {words};\n"
        write_if_changed(static / "scholar-previews.js", script.encode())
        self.search.prepare()
        self.citing.prepare()

    def on_every_page(self) -> object:
        """Return the titles and toctrees, since a theme shows the book's contents on every page."""
        env = self.builder.env
        titles = sorted(
            (name, each.astext()) for name, each in sphinx_internals.titles(env).items()
        )
        toctrees = sorted(sphinx_internals.toctrees(env).items())
        is_searched = self.medium.has_previews and self.search.is_ours
        has_index = theme.has_index(env), lists_index(env)
        titles += sorted([*self.build.languages.items(), *self.build.bylines.items()])
        citing = self.medium.has_previews and self.citing.on_every_page()
        indents_notes = design_of(self.settings).indents_notes
        return toctrees, titles, has_index, is_searched, indents_notes, citing

    def remove(self, docname: str) -> None:
        """Remove the page and the copy of its source, which would be published with the site."""
        if not isinstance(self.builder, StandaloneHTMLBuilder):
            return
        files = [Path(self.builder.get_outfilename(docname))]
        for suffix in self.config.source_suffix:
            ending = suffix.removesuffix(link := self.config.html_sourcelink_suffix) + link
            files.append(Path(self.builder.outdir, "_sources", docname + ending))
        for file in files:
            with suppress(OSError):
                file.unlink()

    def results(self) -> list[Path]:
        suffix = self.config.html_file_suffix or ".html"
        return [Path(self.builder.outdir, self.config.root_doc + suffix)]

    def render_structure(self, tree: nodes.document, docname: str) -> None:
        HtmlStructure(self.build, docname).render(tree)
        HtmlMarker(self.config.language).visit(tree)
        if self.build.has_displays:
            HtmlDisplays(self.build, docname).render(tree)
        if self.medium.has_previews:
            link_paragraphs(tree, self.settings.word("linktoparagraph"))
