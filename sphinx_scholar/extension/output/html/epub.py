"""What Sphinx would call "unknown" in an EPUB's metadata."""

from __future__ import annotations

from html import escape
from uuid import NAMESPACE_URL, uuid5

from sphinx.builders import Builder

from sphinx_scholar.extension.sphinx_internals import name_epub_contents


def identify_epub(builder: Builder) -> None:
    """The identifier stays the same from build to build, so that a reader keeps its bookmarks."""
    config = builder.config
    book = "\n".join((config.epub_title, config.epub_author, config.epub_language))
    defaults = {
        "epub_identifier": uuid5(NAMESPACE_URL, book).urn,
        "epub_description": config.epub_title,
        "epub_contributor": "sphinx-scholar",
    }
    for name, value in defaults.items():
        if config[name] == "unknown":
            config[name] = value
    name_epub_contents(builder, escape(config.epub_identifier))
