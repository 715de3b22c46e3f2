"""EPUB, which is HTML without scripts and with EPUB's own names for notes and lists."""

from __future__ import annotations

from dataclasses import replace
from html import escape
from pathlib import Path
from typing import Any
from uuid import NAMESPACE_URL, uuid5

from docutils import nodes
from sphinx.application import Sphinx

from sphinx_scholar.extension.book.changes import change
from sphinx_scholar.extension.book.medium import Medium
from sphinx_scholar.extension.book.results import PlacedNote
from sphinx_scholar.extension.formats.epub.accessibility import add_landmarks, add_metadata
from sphinx_scholar.extension.formats.epub.package import Package
from sphinx_scholar.extension.formats.epub.xhtml import is_valid_xhtml
from sphinx_scholar.extension.formats.html import HtmlFormat
from sphinx_scholar.extension.formats.html.content import HtmlContent
from sphinx_scholar.extension.formats.html.formulas import use_mathml_for_mathjax
from sphinx_scholar.extension.formats.html.theme import has_index
from sphinx_scholar.extension.formats.plain import Format
from sphinx_scholar.extension.formats.publication import dublin_core, identifiers
from sphinx_scholar.extension.formats.typed_html import replace_html, without_html
from sphinx_scholar.extension.sphinx_internals import (
    before_zipping_epub,
    heading_copies,
    is_set_by_author,
    name_epub_contents,
    unquote_epub_ids,
)
from sphinx_scholar.text.languages.tags import bcp47

_CAPTION = 'class="caption" role="heading"'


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
        return replace(
            Format.describe_medium(self), address_setting=self.address_setting("epub_show_urls")
        )

    def start(self, app: Sphinx) -> None:
        super().start(app)
        self._complete_metadata()
        # Sphinx leaves this file after a change of the settings, and would warn of it.
        self.config.epub_exclude_files = [*self.config.epub_exclude_files, ".buildinfo.bak"]
        use_mathml_for_mathjax(app)
        #: The pages of this build that are no documents, such as the index and the cover.
        self._made_pages: set[str] = set()
        app.connect("html-page-context", self._on_page)
        unquote_epub_ids(self.builder)
        before_zipping_epub(self.builder, self._finish_package)

    def _complete_metadata(self) -> None:
        """Fill in what Sphinx would call "unknown" in the metadata."""
        config = self.config
        book = "\n".join((config.epub_title, config.epub_author, config.epub_language))
        facts, named = self.settings.publication, identifiers(self.settings.publication)
        if facts.publisher and not is_set_by_author(config, "epub_publisher"):
            config.epub_publisher = facts.publisher
        if facts.licence and not is_set_by_author(config, "epub_copyright"):
            config.epub_copyright = facts.licence
        defaults = {
            # It stays the same from build to build, so that a reader keeps its bookmarks.
            "epub_identifier": named[0] if named else uuid5(NAMESPACE_URL, book).urn,
            "epub_description": config.epub_title,
            "epub_contributor": "sphinx-scholar",
        }
        for name, value in defaults.items():
            if config[name] == "unknown":
                config[name] = value
        name_epub_contents(self.builder, escape(config.epub_identifier))

    def prepare_writing(self) -> None:
        env = self.builder.env
        for copies in heading_copies(env):
            for docname, heading in copies.items():
                if converted := without_html(heading):
                    change(env, copies, docname, converted)
        super().prepare_writing()

    def convert_html(self, tree: nodes.document) -> None:
        replace_html(tree, may_stay=is_valid_xhtml)

    def results(self) -> list[Path]:
        return [Path(self.builder.outdir, f"{self.config.epub_basename}.epub")]

    def _on_page(self, app: Sphinx, page: str, template: str, context: Any, tree: Any) -> None:
        tag = escape(self.build.language_of(page) or bcp47(self.config.epub_language))
        if "lang=" not in (start := context.get("html_tag", "lang=")):
            context["html_tag"] = f'{start.removesuffix(">")} lang="{tag}" xml:lang="{tag}">'
        if "body" in context:  # a screen reader needs the level of a toctree's caption
            context["body"] = context["body"].replace(f"{_CAPTION}>", f'{_CAPTION} aria-level="2">')
        if tree is None and (page != "genindex" or has_index(app.env)):
            self._made_pages.add(page)

    def _finish_package(self, files: list[str]) -> list[str]:
        package = Package(Path(self.builder.outdir), files)
        docnames = (
            n for n in self.builder.env.found_docs if not self.build.navigation(n).is_left_out
        )
        package.keep_only({f"{name}.xhtml" for name in (*docnames, *self._made_pages)})
        package.mend(bcp47(self.config.epub_language))
        package.add_dublin_core(dublin_core(self.settings.publication))
        package.add_dublin_core(("language", tag) for tag in sorted(self.build.languages.values()))
        authors = (each for own in self.build.contributions.values() for each in own.authors)
        package.add_dublin_core(("contributor", each.name.shown) for each in authors)
        add_metadata(package, self.build)
        add_landmarks(package, self.build)
        return package.save()
