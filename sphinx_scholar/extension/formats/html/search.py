"""What `scholar-search.js` searches: each page's own text, as a script.

Sphinx's index has only the stems of a page's words, with their accents, and no places. And a
browser lets no page in a local folder fetch another, as Sphinx does for its excerpts.
"""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.cache import digest
from sphinx_scholar.extension.formats.assets import write_if_changed
from sphinx_scholar.extension.formats.html.theme import is_our_theme
from sphinx_scholar.text.patterns import lazy_pattern

#: The links of paragraphs and the COinS, which would only make the search slower to load.
_WORDLESS = lazy_pattern('<a class="scholar-permalink"[^>]*></a>|<span class="Z3988"[^>]*></span>')


class BookSearch:
    def __init__(self, app: Sphinx, build: Build) -> None:
        self._build = build
        self._folder = Path(build.builder.outdir, "_static", "scholar-pages")
        #: Whether the search page uses our search. It is known once all is read.
        self.is_ours = False
        #: The address of each page, by the name of the file that has its text.
        self._pages: dict[str, str] = {}
        app.connect("html-page-context", self._on_page)

    def prepare(self) -> None:
        """List the pages in reading order, and remove the texts of any others."""
        self.is_ours = self._suits_project()
        in_order = self._build.results("").navigation if self.is_ours else ()
        address = self._build.builder.get_target_uri
        self._pages = {self._file_of(n).name: address(n) for n in in_order if self._is_searched(n)}
        for file in self._folder.glob("*.js"):
            if file.name not in self._pages:
                file.unlink()

    def _suits_project(self) -> bool:
        """Return whether the project is a book, and not one that Sphinx's own search serves better.

        That finds documented functions by their names, and takes a project's own scores.
        """
        builder, config = self._build.builder, self._build.builder.config
        if builder.name not in ("html", "dirhtml") or config.html_search_scorer:
            return False
        objects = (each for domain in builder.env.domains.values() for each in domain.get_objects())
        return is_our_theme(self._build) or all(priority < 0 for *_, priority in objects)

    def _is_searched(self, docname: str) -> bool:
        is_hidden = self._build.builder.env.metadata[docname].keys() & {"nosearch", "no-search"}
        return not (is_hidden or self._build.navigation(docname).is_left_out)

    def _file_of(self, docname: str) -> Path:
        return self._folder / f"{digest(docname)[:16]}.js"

    def _on_page(self, app: Sphinx, page: str, template: str, context: Any, tree: Any) -> None:
        if not self.is_ours:
            return
        if tree is not None and self._is_searched(page):
            file = self._file_of(page)
            text = json.dumps(_WORDLESS.sub("", context["body"]), ensure_ascii=False)
            write_if_changed(file, f'window.scholarTexts["{file.name}"] = {text};\n'.encode())
        elif template == "search.html":
            pages = json.dumps(list(self._pages.items()))
            app.add_js_file(None, body=f"window.scholarPages = {pages};")
            for name in ("scholar-words.js", "scholar-search.js"):
                app.add_js_file(name, defer="defer")
