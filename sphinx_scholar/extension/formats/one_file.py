"""What the builders share that write the whole book as one file of their own: Word and the PDF."""

from __future__ import annotations

from functools import cached_property
from importlib.util import find_spec
from pathlib import Path
from typing import Any, ClassVar

from docutils import nodes
from sphinx.builders import Builder
from sphinx.config import Config
from sphinx.errors import NoUri
from sphinx.util.display import progress_message

from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.extension.book.build import build_of
from sphinx_scholar.extension.formats.offprint import find_chapter, lists_after
from sphinx_scholar.extension.sphinx_internals import merged_tree
from sphinx_scholar.extension.stopping import stop


def file_stem(config: Config) -> str:
    """Return the name of the book's files without their endings. It is that of the LaTeX PDF."""
    names = (Path(each[1]).stem for each in config.latex_documents if each[0] == config.root_doc)
    return next(names, str(config.epub_basename))


class OneFileBuilder(Builder):
    #: The modules that writing needs, and the message for an author who lacks them.
    needs: ClassVar[tuple[str, ...]]
    lacking: ClassVar[str]
    #: The name of the chapter that is to be written alone, as the author has typed it.
    wanted_chapter = ""

    def init(self) -> None:
        if not all(map(find_spec, self.needs)):
            stop(ScholarError(self.lacking))
        self.docnames: set[str] = set()

    @property
    def result(self) -> Path:
        """The file that is written. That of a chapter has its name after the book's."""
        names = filter(None, (file_stem(self.config), *self.chapter.split("/")))
        return Path(self.outdir, f"{'-'.join(names)}.{self.name}")

    @cached_property
    def chapter(self) -> str:
        """The first document of the chapter that is written alone, or "" for the whole book."""
        return self.wanted_chapter and find_chapter(self, self.wanted_chapter)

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
            if self.chapter:
                tree += lists_after(build_of(self.env), self.chapter)
            self.env.resolve_references(tree, root, self)
            self.post_process_images(tree)
        try:
            self.write_book(tree)
        except ScholarError as error:
            stop(error)

    def write_book(self, tree: nodes.document) -> None:
        """Write `result` from the resolved tree of all documents."""
        raise NotImplementedError
