"""How the book's nodes look in each format. Only code in this folder asks a builder what it is.

`plain/` has the base classes, whose output is docutils' own nodes and so suits any builder. Each
other folder overrides what it does otherwise. To add a format, subclass `Format` and add a line to
`format_for`.
"""

from __future__ import annotations

from typing import Any

from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.builders.epub3 import Epub3Builder
from sphinx.environment import BuildEnvironment
from sphinx.transforms.post_transforms import SphinxPostTransform

from sphinx_scholar.extension import myst_internals
from sphinx_scholar.extension.formats import html, latex, markup, plain
from sphinx_scholar.extension.formats.plain import Format
from sphinx_scholar.extension.formats.typst.builder import PdfBuilder
from sphinx_scholar.extension.formats.word.builder import WordBuilder
from sphinx_scholar.extension.settings import Settings
from sphinx_scholar.extension.source.domain import domain_of
from sphinx_scholar.extension.sphinx_internals import offer_builder

#: By the builder's own name for its format.
_FORMATS: dict[str, type[Format]] = {
    "html": html.HtmlFormat,
    "man": plain.ManFormat,
    "texinfo": plain.TexinfoFormat,
    "text": plain.TextFormat,
}


def register(app: Sphinx) -> None:
    """Register the builders, themes, nodes and transforms of all formats."""
    app.add_post_transform(RenderContent)
    markup.register(app)
    plain.register(app)
    html.register(app)
    offer_builder(app, PdfBuilder)
    offer_builder(app, WordBuilder)


def configure(app: Sphinx, settings: Settings) -> None:
    """Change the settings of Sphinx that it reads before there is a builder."""
    latex.add_package(app, settings)


def format_for(builder: Builder, settings: Settings) -> Format:
    """Return the builder's format. The large ones are imported only for their own builds."""
    if isinstance(builder, WordBuilder):  # other extensions have builders `docx` and `pdf` too
        from sphinx_scholar.extension.formats.word.format import WordFormat

        return WordFormat(builder, settings)
    if isinstance(builder, PdfBuilder):
        from sphinx_scholar.extension.formats.typst.format import TypstFormat

        return TypstFormat(builder, settings)
    if isinstance(builder, Epub3Builder):
        from sphinx_scholar.extension.formats.epub import EpubFormat

        return EpubFormat(builder, settings)
    if builder.format == "latex":
        from sphinx_scholar.extension.formats.latex.format import LatexFormat

        return LatexFormat(builder, settings)
    return _FORMATS.get(builder.format, Format)(builder, settings)


def format_of(env: BuildEnvironment) -> Format:
    """Return the format of the running build."""
    found = domain_of(env).output_format
    assert isinstance(found, Format)
    return found


class RenderContent(SphinxPostTransform):
    """Gives the citations, notes and lists their look."""

    default_priority = 0  # directly after `FillPlaceholders`, which is registered first

    def run(self, **kwargs: Any) -> None:
        output_format = format_of(self.env)
        if output_format.medium.prints_citations:
            if myst_internals.is_loaded():
                output_format.convert_html(self.document)
            output_format.render_content(self.document, self.env.docname)
