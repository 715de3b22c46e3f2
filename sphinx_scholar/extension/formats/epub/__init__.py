"""EPUB, which is HTML without scripts and with EPUB's own names for notes and lists."""

from __future__ import annotations

from html import escape
from uuid import NAMESPACE_URL, uuid5

from docutils import nodes
from sphinx.application import Sphinx

from sphinx_scholar.extension.book.medium import Medium
from sphinx_scholar.extension.book.results import PlacedNote
from sphinx_scholar.extension.formats.html import HtmlFormat
from sphinx_scholar.extension.formats.html.content import HtmlContent
from sphinx_scholar.extension.sphinx_internals import name_epub_contents


class EpubContent(HtmlContent):
    def mark_attributes(self) -> str:
        return f'{super().mark_attributes()} epub:type="noteref"'

    def note_attributes(self, note: PlacedNote, *, is_endnote: bool) -> str:
        kind = "endnote" if is_endnote else "footnote"
        return f'{super().note_attributes(note, is_endnote=is_endnote)} epub:type="{kind}"'

    def block(self, children: list[nodes.Node], classes: list[str], role: str) -> nodes.Element:
        block = super().block(children, classes, role)
        if role:
            block["html"]["epub:type"] = role
        return block


class EpubFormat(HtmlFormat):
    content = EpubContent

    def describe_medium(self) -> Medium:
        return Medium(self.builder.name, address_setting=self.address_setting("epub_show_urls"))

    def start(self, app: Sphinx) -> None:
        """Fill in what Sphinx would call "unknown" in the metadata."""
        super().start(app)
        config = self.config
        book = "\n".join((config.epub_title, config.epub_author, config.epub_language))
        defaults = {
            # It stays the same from build to build, so that a reader keeps its bookmarks.
            "epub_identifier": uuid5(NAMESPACE_URL, book).urn,
            "epub_description": config.epub_title,
            "epub_contributor": "sphinx-scholar",
        }
        for name, value in defaults.items():
            if config[name] == "unknown":
                config[name] = value
        name_epub_contents(self.builder, escape(config.epub_identifier))
