"""The builder `docx`. Only writing needs the libraries of the extra `word`."""

from __future__ import annotations

from docutils import nodes
from sphinx.util import logging
from sphinx.util.display import progress_message

from sphinx_scholar.extension.book.build import build_of
from sphinx_scholar.extension.formats.one_file import OneFileBuilder
from sphinx_scholar.extension.source.toctrees import lists_index

logger = logging.getLogger(__name__)


class WordBuilder(OneFileBuilder):
    name = "docx"
    format = "word"
    epilog = "The Word file is in %(outdir)s."
    supported_image_types = ["image/png", "image/jpeg", "image/gif", "image/svg+xml"]  # noqa: RUF012
    needs = ("pypandoc", "docx")
    lacking = (
        "a Word file needs the extra 'word'. Install it with: pip install "
        '"sphinx-scholar[word]", or install its two parts: pip install pypandoc-binary python-docx'
    )

    def write_book(self, tree: nodes.document) -> None:
        from sphinx_scholar.extension.formats.word.content import WordMarker
        from sphinx_scholar.extension.formats.word.index_pages import drop_repeated_pages
        from sphinx_scholar.extension.formats.word.pandoc import write_word_file

        if lists_index(self.env) and not self.chapter:
            logger.info(
                "the Word file does not have Sphinx's general index, which a toctree names; "
                "'printindex:: subjects' prints its entries in every format"
            )
        with progress_message(f"writing {self.result.name}"):
            drop_repeated_pages(tree)
            WordMarker(self.config.language).visit(tree)
            write_word_file(build_of(self.env), tree, self.result, self.chapter)
