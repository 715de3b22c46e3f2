"""What kind of book a builder makes, and which documents it puts into one."""

from __future__ import annotations

from sphinx.builders import Builder
from sphinx.builders.singlehtml import SingleFileHTMLBuilder

from sphinx_scholar.extension.book.order import Volume
from sphinx_scholar.extension.sphinx_internals import toctrees

#: For each format that merges documents: its setting, and where `toctree_only` is in an entry.
_MERGING = {
    "latex": ("latex_documents", 5),
    "texinfo": ("texinfo_documents", 7),
    "man": ("man_pages", 5),
}


def merges(builder: Builder) -> bool:
    return (
        builder.format in _MERGING or is_word(builder) or isinstance(builder, SingleFileHTMLBuilder)
    )


def is_word(builder: Builder) -> bool:
    """Other extensions have a builder `docx` too, whose format has that name."""
    return builder.format == "word"


def is_epub(builder: Builder) -> bool:
    return builder.name.startswith("epub")


def has_previews(builder: Builder) -> bool:
    return builder.format == "html" and not is_epub(builder)


def show_urls_setting(builder: Builder) -> str:
    """The name of the setting that makes this builder print the addresses of links, if any."""
    if is_epub(builder):
        return "epub_show_urls"
    return "latex_show_urls" if builder.format == "latex" else ""


def has_margin(builder: Builder) -> bool:
    """Whether the theme is asked to set notes in the margin."""
    return has_previews(builder) and bool(builder.config.html_theme_options.get("use_sidenotes"))


def has_our_theme(builder: Builder) -> bool:
    return has_previews(builder) and builder.config.html_theme == "scholar"


def volumes_of(builder: Builder) -> list[Volume]:
    config, env = builder.config, builder.env
    if not merges(builder):
        # Orphans follow the book, each with the documents below it.
        below = {name for names in toctrees(env).values() for name in names}
        others = sorted(env.found_docs, key=lambda name: (name in below, name))
        return [Volume(config.root_doc, tuple(others))]
    if builder.format not in _MERGING:
        return [Volume(config.root_doc)]
    setting, flag = _MERGING[builder.format]
    appendices = tuple(getattr(config, f"{builder.format}_appendices", ()))
    return [
        Volume(
            start=entry[0],
            appendices=() if builder.format == "latex" and entry[4] == "howto" else appendices,
            only_toctrees=len(entry) > flag and bool(entry[flag]),
        )
        for entry in config[setting]
    ]
