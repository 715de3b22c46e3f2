"""The files that Sphinx has written for an EPUB, and the list of them in `content.opf`.

Sphinx puts all that it finds in the build's folder into the book, and writes that list without
looking into the pages.
"""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterable, Iterator
from html import escape, unescape
from pathlib import Path
from urllib.parse import quote, unquote
from xml.parsers import expat

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension.formats.assets import write_if_changed
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.text.characters import without_controls
from sphinx_scholar.text.patterns import lazy_pattern

NAVIGATION = "nav.xhtml"
_CONTENT, _OLD_CONTENTS = "content.opf", "toc.ncx"
_ADDRESS = lazy_pattern(r"""\b(?:href|src|data|poster)=(["'])(.*?)\1""")
_ITEM = lazy_pattern(r'\s*<item id="(?P<id>[^"]*)" href="(?P<href>[^"]*)"[^>]*>')
_SPINE_ITEM = lazy_pattern(r'\s*<itemref idref="(?P<id>[^"]*)"[^>]*>')
#: What a page's item must declare, by the start of the tag that asks for it.
_PROPERTIES = {"mathml": "<math", "svg": "<svg", "scripted": "<script"}


class Package:
    def __init__(self, folder: Path, files: Iterable[str]) -> None:
        self.folder, self.files = folder, list(files)
        #: The text of each page and of the two lists, by its file's name. `save` writes them.
        self.texts = {
            name: without_controls((folder / name).read_text(encoding="utf-8"))
            for name in (*self.files, _CONTENT, _OLD_CONTENTS)
            if name.endswith((".xhtml", ".opf", ".ncx")) and (folder / name).is_file()
        }
        #: The pages in the order in which they are read, and then those that are only linked to.
        self.reading_order: list[str] = []

    @property
    def content(self) -> str:
        return self.texts[_CONTENT]

    @content.setter
    def content(self, text: str) -> None:
        self.texts[_CONTENT] = text

    def pages(self) -> dict[str, str]:
        return {name: self.texts[name] for name in self.reading_order}

    def keep_only(self, pages: set[str]) -> None:
        """Drop the pages and pictures of earlier builds: all that `pages` do not lead to."""
        guide = self.content.partition("<guide>")[2]
        cover = re.findall(r'<meta name="cover" content="([^"]*)"', self.content)
        waiting = [*pages, NAVIGATION, *_targets("", guide)]
        waiting += (name for item, name in self._items() if item["id"] in cover)
        waiting += (
            name for name in self.files if not name.endswith(".xhtml") and not _is_image(name)
        )
        kept: set[str] = set()
        while waiting:
            if (name := waiting.pop()) not in kept:
                kept.add(name)
                waiting += _targets(name, self.texts.get(name, ""))
        self.files = [name for name in self.files if name in kept]

    def mend(self, language: str) -> None:
        """List the files that are kept, with their properties, and state the language as a tag."""
        self._write_spine()
        for item, name in self._items():
            text = self.texts.get(name, "") if name.endswith(".xhtml") else ""
            new = item[0] if name in (*self.files, _OLD_CONTENTS) else ""
            if new and (found := [each for each, tag in _PROPERTIES.items() if tag in text]):
                new = re.sub(r"\s*/>", f' properties="{" ".join(found)}" />', new)
            self.content = self.content.replace(item[0], new)
        for name in (_CONTENT, NAVIGATION):
            stated = r'((?:<dc:language>|\blang="))[^"<]*'
            self.texts[name] = re.sub(stated, rf"\g<1>{escape(language)}", self.texts[name])
        for name, text in self.pages().items():
            _check(self.folder / name, text)

    def add_dublin_core(self, facts: Iterable[tuple[str, str]]) -> None:
        """Add what Sphinx's template has no place for. A book has one date, so that is replaced."""
        for name, value in facts:
            if name == "date":
                self.content = re.sub(r"\s*<dc:date>[^<]*</dc:date>", "", self.content)
            if f">{escape(value)}</dc:{name}>" not in self.content:
                line = f"  <dc:{name}>{escape(value)}</dc:{name}>\n  </metadata>"
                self.content = self.content.replace("</metadata>", line)

    def _items(self) -> list[tuple[re.Match[str], str]]:
        """Return each item of the manifest, with the name of its file."""
        return [(item, unquote(unescape(item["href"]))) for item in _ITEM.finditer(self.content)]

    def _write_spine(self) -> None:
        """List each page once. Sphinx has the index twice if a toctree has it."""
        names = {item["id"]: name for item, name in self._items() if name in self.files}
        listed: dict[str, str] = {}
        for line in _SPINE_ITEM.finditer(self.content):
            if line["id"] in names:
                listed.setdefault(names[line["id"]], line[0])
        self.reading_order = [name for name in listed if name in self.texts]
        before, *_, after = _SPINE_ITEM.split(self.content)
        self.content = "".join((before, *listed.values(), after))

    def save(self) -> list[str]:
        """Write what has changed, and return the names of the files that go into the archive."""
        for name, text in self.texts.items():
            write_if_changed(self.folder / name, text.encode())
        return self.files


def address_of(page: str) -> str:
    """Return the address of a page, ready for an attribute."""
    return escape(quote(page))


def _is_image(name: str) -> bool:
    return name.startswith("_images/")


def _targets(page: str, text: str) -> Iterator[str]:
    """Yield the names of the files to which a page links, or which it shows."""
    for _, address in _ADDRESS.findall(text):
        path = unescape(address).partition("#")[0].partition("?")[0]
        if path and "://" not in path:
            for name in (path, unquote(path)):  # an author's own link may not be escaped
                yield posixpath.normpath(posixpath.join(posixpath.dirname(page), name))


def _check(path: Path, text: str) -> None:
    try:
        expat.ParserCreate().Parse(text, True)
    except expat.ExpatError as error:
        warn(
            Topic.MARKUP,
            f"{path}:{error.lineno}",
            f"an e-reader will refuse this page ({expat.ErrorString(error.code)}); raw HTML in an "
            "EPUB must be XML, with <br/> for <br>. 'only:: not epub' leaves it out.",
        )
