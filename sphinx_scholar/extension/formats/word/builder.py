"""The builder `docx`. Only writing needs the libraries of the extra `word`."""

from __future__ import annotations

from importlib.util import find_spec
from pathlib import Path
from typing import Any

from sphinx.builders import Builder
from sphinx.errors import NoUri
from sphinx.util import logging
from sphinx.util.display import progress_message

from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.extension.book.build import build_of
from sphinx_scholar.extension.formats.word.content import WordMarker
from sphinx_scholar.extension.source.toctrees import lists_index
from sphinx_scholar.extension.sphinx_internals import merged_tree
from sphinx_scholar.extension.stopping import stop

logger = logging.getLogger(__name__)

_LACKING = (
    "a Word file needs the extra 'word'. Install it with: pip install \"sphinx-scholar[word]\", "
    "or install its two parts: pip install pypandoc-binary python-docx"
)


class WordBuilder(Builder):
    name = "docx"
    format = "word"
    epilog = "The Word file is in %(outdir)s."
    supported_image_types = ["image/png", "image/jpeg", "image/gif", "image/svg+xml"]  # noqa: RUF012

    def init(self) -> None:
        if not all(map(find_spec, ("pypandoc", "docx"))):
            stop(ScholarError(_LACKING))
        self.docnames: set[str] = set()

    def get_outdated_docs(self) -> str:
        return "all documents"

    def get_target_uri(self, docname: str, typ: str | None = None) -> str:
        if docname not in self.docnames:
            raise NoUri(docname, typ)
        return f"%{docname}"

    def get_relative_uri(self, from_: str, to: str, typ: str | None = None) -> str:
        return self.get_target_uri(to, typ)

    # Sphinx 7 has no other method for a builder that writes all documents as one.
    def write(self, *changed: Any) -> None:  # type: ignore[misc]
        from sphinx_scholar.extension.formats.word.pandoc import write_word_file

        self.events.emit("write-started", self)
        if lists_index(self.env):
            logger.info("the Word file does not have Sphinx's general index, which a toctree names")
        root = self.config.root_doc
        # It has the name of the PDF.
        names = (Path(each[1]).stem for each in self.config.latex_documents if each[0] == root)
        path = Path(self.outdir, f"{next(names, self.config.epub_basename)}.docx")
        with progress_message("assembling the book", nonl=False):
            tree, self.docnames = merged_tree(self, root)
            self.env.resolve_references(tree, root, self)
            self.post_process_images(tree)
            WordMarker(self.config.language).visit(tree)
        try:
            with progress_message(f"writing {path.name}"):
                write_word_file(build_of(self.env), tree, path)
        except ScholarError as error:
            stop(error)
