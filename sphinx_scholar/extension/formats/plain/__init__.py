"""The base of all formats, and those that need no more: text, man pages, Texinfo and the rest."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder

from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.extension.book.build import Build, build_of
from sphinx_scholar.extension.book.medium import Medium, Volume
from sphinx_scholar.extension.formats.one_file import OneFileBuilder
from sphinx_scholar.extension.formats.plain.content import (
    ManContent,
    PlainContent,
    TerminalContent,
    scholar_entries,
    visit_paragraphs,
)
from sphinx_scholar.extension.formats.plain.displays import PlainDisplays
from sphinx_scholar.extension.formats.plain.headings import MoveMarksBelowHeadings
from sphinx_scholar.extension.formats.plain.structure import PlainStructure
from sphinx_scholar.extension.formats.typed_html import replace_html
from sphinx_scholar.extension.settings import Settings
from sphinx_scholar.extension.sphinx_internals import toctrees

#: The name of our theme for HTML.
THEME = "scholar"


def register(app: Sphinx) -> None:
    app.add_post_transform(MoveMarksBelowHeadings)
    paragraphs = (visit_paragraphs, None)
    app.add_node(scholar_entries, text=paragraphs, man=paragraphs, texinfo=paragraphs)


class Format:
    """What a format does at each step of a build. The methods stand in the order of the steps."""

    content: type[PlainContent] = PlainContent
    #: Whether its writer would leave out raw HTML. A builder such as `linkcheck` writes no book.
    drops_html = False

    def __init__(self, builder: Builder, settings: Settings) -> None:
        self.builder, self.config, self.settings = builder, builder.config, settings
        self.medium = self.describe_medium()

    @property
    def build(self) -> Build:
        return build_of(self.builder.env)

    def describe_medium(self) -> Medium:
        return Medium(
            self.builder.name,
            prints_citations=self.builder.name != "gettext",
            # The theme needs them for its margin, and all formats of a book must count alike.
            needs_our_notes=self.config.html_theme == THEME,
        )

    def address_setting(self, name: str) -> str:
        """Return the name of a setting like `latex_show_urls`, if it asks for notes."""
        return name if self.config[name] == "footnote" else ""

    def start(self, app: Sphinx) -> None:
        """Adjust the builder, before anything is read."""

    def want_chapter(self, name: str) -> None:
        """Have only one chapter written."""
        if not isinstance(self.builder, OneFileBuilder):
            raise ScholarError(f"the builder {self.builder.name} cannot write a chapter alone.")
        self.builder.wanted_chapter = name

    def volumes(self) -> list[Volume]:
        """Return the books that this build makes. Each has its own notes and lists."""
        env, root = self.builder.env, self.config.root_doc
        if isinstance(self.builder, OneFileBuilder):
            return [Volume(root, offprint=self.builder.chapter)]
        if self.medium.is_one_file:
            return [Volume(root)]
        # Orphans follow the book, each with the documents below it.
        below = {name for names in toctrees(env).values() for name in names}
        return [Volume(root, tuple(sorted(env.found_docs, key=lambda name: (name in below, name))))]

    def prepare_writing(self) -> None:
        """Write the files that go with the book, once it is resolved."""

    def on_every_page(self) -> object:
        """Return what each written file shows of the whole book, so that a change rewrites all."""
        return None

    def remove(self, docname: str) -> None:
        """Remove what was written for a document that the author has deleted."""

    def convert_html(self, tree: nodes.document) -> None:
        """Turn the HTML that is typed in Markdown into nodes, unless the format can print it."""
        if self.drops_html:
            replace_html(tree)

    def render_content(self, tree: nodes.document, docname: str) -> None:
        """Give the citations, notes and lists of a tree their look."""
        self.content(self.build, docname).render(tree)

    def render_structure(self, tree: nodes.document, docname: str) -> None:
        """Give first pages, parts and quotations their look. This is the tree's last change."""
        PlainStructure(self.build, docname).render(tree)
        if self.build.has_displays:
            PlainDisplays(self.build, docname).render(tree)

    def finish(self) -> None:
        """Look at the written files, after a build that has succeeded."""

    def results(self) -> list[Path]:
        """Return the files that the author is to open, or else the folder that has them."""
        if isinstance(self.builder, OneFileBuilder):
            return [self.builder.result]
        return [Path(self.builder.outdir)]


def listed_volumes(documents: list[Any], appendices: list[str], flag: int) -> list[Volume]:
    """Read a setting such as `latex_documents`, whose entries have `toctree_only` at `flag`."""
    return [
        Volume(entry[0], tuple(appendices), only_toctrees=len(entry) > flag and bool(entry[flag]))
        for entry in documents
    ]


class TextFormat(Format):
    content = TerminalContent
    drops_html = True


class ManFormat(Format):
    content = ManContent
    drops_html = True

    def describe_medium(self) -> Medium:
        return replace(super().describe_medium(), is_one_file=True)

    def volumes(self) -> list[Volume]:
        return listed_volumes(self.config.man_pages, [], flag=5)


class TexinfoFormat(Format):
    content = TerminalContent
    drops_html = True

    def describe_medium(self) -> Medium:
        return replace(super().describe_medium(), is_one_file=True, sets_notes_itself=True)

    def volumes(self) -> list[Volume]:
        return listed_volumes(self.config.texinfo_documents, self.config.texinfo_appendices, flag=7)
