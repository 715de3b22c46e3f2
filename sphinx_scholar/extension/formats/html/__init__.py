"""HTML, for a browser."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders.singlehtml import SingleFileHTMLBuilder

from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.book.medium import Medium
from sphinx_scholar.extension.formats.assets import copy_into, write_if_changed
from sphinx_scholar.extension.formats.html import theme
from sphinx_scholar.extension.formats.html.content import HtmlContent
from sphinx_scholar.extension.formats.html.formulas import use_mathml
from sphinx_scholar.extension.formats.html.own_nodes import register_nodes
from sphinx_scholar.extension.formats.html.scripts import HtmlMarker, mark_index, mark_navigation
from sphinx_scholar.extension.formats.plain import Format
from sphinx_scholar.extension.formats.plain.structure import PlainStructure
from sphinx_scholar.extension.tree.design import design_of
from sphinx_scholar.extension.tree.nodes import scholar_part

_FOLDER = Path(__file__).parent


def register(app: Sphinx) -> None:
    register_nodes(app)
    theme.register(app)
    app.connect("html-page-context", mark_index)


class HtmlStructure(PlainStructure):
    def part(self, node: scholar_part) -> list[nodes.Node]:
        return [nodes.paragraph("", node.division.part_heading, classes=["scholar-part"])]


class HtmlFormat(Format):
    content: type[HtmlContent] = HtmlContent

    def describe_medium(self) -> Medium:
        wants_margin = bool(self.config.html_theme_options.get("use_sidenotes"))
        return replace(
            super().describe_medium(),
            is_one_file=isinstance(self.builder, SingleFileHTMLBuilder),
            needs_our_notes=self.config.html_theme == theme.THEME,
            has_previews=True,
            has_margin=wants_margin and not self.settings.endnotes,
        )

    def start(self, app: Sphinx) -> None:
        app.add_css_file("scholar.css")
        if self.medium.has_previews:
            app.add_js_file("scholar.js", defer="defer")
        if theme.is_our_theme(self.build):
            use_mathml(app)

    def prepare_writing(self) -> None:
        mark_navigation(self.builder.env)
        static = Path(self.builder.outdir, "_static")
        copy_into(static, _FOLDER / "scholar.css")
        if self.medium.has_previews:
            copy_into(static, _FOLDER / "scholar.js")
            (results,) = self.build.volumes.values()
            # They are a script because a browser loads no JSON from a local file.
            script = f"window.scholarPreviews = {results.previews};\n"
            write_if_changed(static / "scholar-previews.js", script.encode())

    def on_every_page(self) -> object:
        """Return the titles and toctrees, since a theme shows the book's contents on every page."""
        env = self.builder.env
        titles = sorted(
            (name, each.astext()) for name, each in sphinx_internals.titles(env).items()
        )
        toctrees = sorted(sphinx_internals.toctrees(env).items())
        return toctrees, titles, theme.has_index(env), design_of(self.settings).indents_notes

    def render_structure(self, tree: nodes.document, docname: str) -> None:
        HtmlStructure(self.build, docname).render(tree)
        HtmlMarker(self.config.language).visit(tree)
