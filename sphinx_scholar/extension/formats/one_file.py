"""What the builders share that write the whole book as one file of their own: Word and the PDF."""

from __future__ import annotations

from importlib.util import find_spec
from pathlib import Path
from typing import Any, ClassVar

from docutils import nodes
from sphinx.builders import Builder
from sphinx.errors import NoUri
from sphinx.util.display import progress_message

from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.extension.sphinx_internals import merged_tree
from sphinx_scholar.extension.stopping import stop


class OneFileBuilder(Builder):
    #: The modules that writing needs, and the message for an author who lacks them.
    needs: ClassVar[tuple[str, ...]]
    lacking: ClassVar[str]

    def init(self) -> None:
        if not all(map(find_spec, self.needs)):
            stop(ScholarError(self.lacking))
        self.docnames: set[str] = set()

    @property
    def result(self) -> Path:
        """The file that is written. It has the name of the LaTeX PDF."""
        config = self.config
        names = (
            Path(each[1]).stem for each in config.latex_documents if each[0] == config.root_doc
        )
        return Path(self.outdir, f"{next(names, config.epub_basename)}.{self.name}")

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
        self.events.emit("write-started", self)
        root = self.config.root_doc
        with progress_message("assembling the book", nonl=False):
            tree, self.docnames = merged_tree(self, root)
            self.env.resolve_references(tree, root, self)
            self.post_process_images(tree)
        try:
            self.write_book(tree)
        except ScholarError as error:
            stop(error)

    def write_book(self, tree: nodes.document) -> None:
        """Write `result` from the resolved tree of all documents."""
        raise NotImplementedError
