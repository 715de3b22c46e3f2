"""Which documents a builder puts into one book, and which parts of them."""

from __future__ import annotations

from sphinx.builders import Builder
from sphinx.builders.singlehtml import SingleFileHTMLBuilder

from sphinx_scholar.extension.book.order import Volume
from sphinx_scholar.extension.source.records import Only
from sphinx_scholar.extension.sphinx_internals import toctrees

#: For each format that merges documents: its setting, and where `toctree_only` is in an entry.
_MERGING = {
    "latex": ("latex_documents", 5),
    "texinfo": ("texinfo_documents", 7),
    "man": ("man_pages", 5),
}


def merges(builder: Builder) -> bool:
    return builder.format in _MERGING or isinstance(builder, SingleFileHTMLBuilder)


def is_epub(builder: Builder) -> bool:
    return builder.name.startswith("epub")


def has_previews(builder: Builder) -> bool:
    return builder.format == "html" and not is_epub(builder)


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
        Volume(entry[0], appendices, len(entry) > flag and bool(entry[flag]))
        for entry in config[setting]
    ]


def includes(builder: Builder, part: Only) -> bool:
    """Whether an `only` or `ifconfig` directive keeps its content."""
    try:
        if not part.is_ifconfig:
            return builder.tags.eval_condition(part.expression)
        values = {option.name: option.value for option in builder.config}
        return bool(eval(part.expression, values | {"builder": builder.name}))
    except Exception:  # Sphinx reports it, and then keeps only the content of `only`
        return not part.is_ifconfig
