"""What EPUB Accessibility 1.1 asks a book to say of itself, as far as its pages show it.

It does not claim that the book conforms, since only a person who has checked it can.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import escape

from sphinx.locale import _
from sphinx.util import logging

from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.formats.epub.package import NAVIGATION, Package, address_of
from sphinx_scholar.extension.source.records import Matter
from sphinx_scholar.text.patterns import lazy_pattern

logger = logging.getLogger(__name__)

_PICTURE = lazy_pattern(r"<img\b[^>]*>")
#: Sphinx gives a picture without a description its address as one.
_UNDESCRIBED = lazy_pattern(r'<img\b(?![^>]*\balt=)|\balt="(?:\.\./)*_images/')
#: What may flash, move or sound.
_MOVING = lazy_pattern(r'<(?:video|audio|script|iframe|object|embed)\b|src="[^"]*\.gif"', re.I)
_INDEX = lazy_pattern(r'class="[^"]*\b(?:scholar-index|indextable)\b')
#: EPUB's name for a place in a book, and what shows that a page has it.
_PLACES = {
    "titlepage": re.compile(r'class="[^"]*\bscholar-title-page\b'),
    "glossary": re.compile('epub:type="glossary"'),
    "endnotes": re.compile(r'class="(?![^"]*scholar-at-end)[^"]*"[^>]*epub:type="endnotes"'),
    "bibliography": re.compile('epub:type="bibliography"'),
    "index": _INDEX,
}


def add_metadata(package: Package, build: Build) -> None:
    """Say in schema.org's terms how the book can be read. A template's own statements are kept."""
    given = set(re.findall('property="schema:(\\w+)"', package.content))
    lines = "".join(
        f'  <meta property="schema:{name}">{escape(value)}</meta>\n  '
        for name, value in _statements(package, build)
        if name not in given
    )
    package.content = package.content.replace("</metadata>", f"{lines}</metadata>")


def _statements(package: Package, build: Build) -> Iterator[tuple[str, str]]:
    pages = {name: text for name, text in package.pages().items() if "epub-cover" not in text}
    pictures = [(name, tag) for name, text in pages.items() for tag in _PICTURE.findall(text)]
    undescribed = dict.fromkeys(name for name, tag in pictures if _UNDESCRIBED.search(tag))
    for name in undescribed:
        message = "%s has a picture without :alt:, so the EPUB cannot say that all is there as text"
        logger.info(message, name.removesuffix(".xhtml"))
    everything = "".join(pages.values())
    features = {
        "tableOfContents": True,
        "readingOrder": True,
        "structuralNavigation": True,
        "displayTransformability": True,
        "alternativeText": bool(pictures) and not undescribed,
        "MathML": "<math" in everything,
        "index": bool(_INDEX.search(everything)),
    }
    yield from (("accessMode", mode) for mode in ("textual", "visual")[: 2 if pictures else 1])
    yield "accessModeSufficient", "textual,visual" if undescribed else "textual"
    yield from (("accessibilityFeature", name) for name, holds in features.items() if holds)
    yield "accessibilityHazard", "unknown" if _MOVING.search(everything) else "none"
    sentences = ["accesssummary", *(["accesspictures"] if undescribed else [])]
    yield "accessibilitySummary", " ".join(map(build.settings.word, sentences))


def add_landmarks(package: Package, build: Build) -> None:
    """Add the list by which an e-reader goes to the contents, the text, the index and the like."""
    text = package.texts[NAVIGATION]
    if 'epub:type="landmarks"' in text:
        return
    word = build.settings.word
    text = text.replace('<nav epub:type="toc">', '<nav epub:type="toc" role="doc-toc">')
    text = text.replace(">Table of Contents<", f">{escape(word('contentsname'))}<")
    lines = "".join(
        f'        <li><a epub:type="{kind}" href="{address_of(page)}">{escape(title)}</a></li>\n'
        for kind, page, title in _landmarks(package, build)
    )
    start = f'<nav epub:type="landmarks" aria-label="{escape(word("landmarks"))}" hidden="hidden">'
    own = f"  {start}\n      <ol>\n{lines}      </ol>\n    </nav>\n  "
    package.texts[NAVIGATION] = text.replace("</body>", f"{own}</body>")


def _landmarks(package: Package, build: Build) -> Iterator[tuple[str, str, str]]:
    """Yield the kind, the page and the title of each landmark."""
    env, pages = build.builder.env, package.pages()
    titles = {f"{n}.xhtml": title.astext() for n, title in sphinx_internals.titles(env).items()}
    root = env.config.root_doc
    if "toctree-wrapper" in pages.get(first := f"{root}.xhtml", ""):
        yield "toc", first, build.settings.word("contentsname")
    divisions = build.outline.divisions.get(root, ())
    main = [name for each in divisions if each.matter is Matter.MAIN for name in each.docnames]
    for name in (*main, *sphinx_internals.toctrees(env).get(root, ()), root):
        if (page := f"{name}.xhtml") in pages:
            yield "bodymatter", page, titles[page]
            break
    for kind, sign in _PLACES.items():
        found = [page for page, text in pages.items() if sign.search(text)]
        # Chapters may have lists of their own, and then the book's is the last.
        for page in found if kind == "index" else found[-1:]:
            yield kind, page, titles.get(page) or str(_("Index"))
