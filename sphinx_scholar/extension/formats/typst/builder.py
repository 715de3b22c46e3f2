"""The builder `pdf`. Only writing needs the library of the extra `pdf`."""

from __future__ import annotations

from docutils import nodes

from sphinx_scholar.extension.book.build import build_of
from sphinx_scholar.extension.formats.one_file import OneFileBuilder


class PdfBuilder(OneFileBuilder):
    name = "pdf"
    format = "typst"
    epilog = "The PDF is in %(outdir)s."
    supported_image_types = [  # noqa: RUF012
        "image/svg+xml",
        "image/png",
        "image/jpeg",
        "image/gif",
        "image/webp",
        "application/pdf",  # last, since a PDF with another in it meets no standard
    ]
    needs = ("typst",)
    lacking = (
        "a PDF without TeX needs the extra 'pdf'. Install it with: pip install "
        '"sphinx-scholar[pdf]", or install its one part: pip install "typst==0.15.*"'
    )

    def write_book(self, tree: nodes.document) -> None:
        from sphinx_scholar.extension.formats.typst.content import TypstMarker
        from sphinx_scholar.extension.formats.typst.setting.typesetter import Typesetter
        from sphinx_scholar.extension.formats.typst.writing.layout import PdfLayout

        build = build_of(self.env)
        TypstMarker(self.config.language).visit(tree)
        Typesetter(build, PdfLayout(build, tree, self.chapter).typescript).write(self.result)
