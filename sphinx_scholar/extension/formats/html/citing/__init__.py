"""What lets a reader cite the site: "Cite this", the metadata of each page, and the downloads."""

from __future__ import annotations

from html import escape
from typing import Any

from sphinx.application import Sphinx
from sphinx.util.osutil import relative_uri

from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.design_settings import Publication
from sphinx_scholar.extension.formats.citable import Citable, Citables
from sphinx_scholar.extension.formats.html.citing.downloads import offer_downloads
from sphinx_scholar.extension.formats.html.citing.exports import as_bibtex, as_csl_json, in_style
from sphinx_scholar.extension.formats.html.citing.metadata import meta_tags
from sphinx_scholar.extension.formats.html.theme import is_our_theme
from sphinx_scholar.text.html import html_alone
from sphinx_scholar.text.languages.tags import bcp47


class SiteCiting:
    def __init__(self, app: Sphinx, build: Build) -> None:
        self._build, self._settings, settings = build, build.settings, build.settings
        #: Another theme's pages get nothing visible, unless the book is said to be a publication.
        self._is_shown = bool(
            is_our_theme(build) or settings.editors or settings.publication != Publication()
        )
        self._citables = Citables(build)
        #: The address in the site of each file that the reader can take away, by its format.
        self._downloads: dict[str, str] = {}
        self._forms: dict[str, str] = {}
        app.connect("html-page-context", self._on_page)

    def prepare(self) -> None:
        self._citables, self._forms = Citables(self._build), {}
        self._downloads = offer_downloads(self._build.builder, is_wanted=self._is_shown)

    def on_every_page(self) -> object:
        """Return what a page shows of other documents, of the settings and of other builds."""
        build, shown = self._build, self._is_shown and self._settings.key
        below = [n for n, own in build.results("").navigation.items() if own.opening != n]
        chapters = [self._citables.chapter_with(name) for name in below]
        return self._citables.book, chapters, self._downloads, shown

    def _on_page(self, app: Sphinx, page: str, template: str, context: Any, tree: Any) -> None:
        book = self._citables.book
        chapter = self._citables.chapter_with(page) if tree is not None else None
        pdf = self._downloads.get("PDF", "")
        if pdf and (site := app.config.html_baseurl):
            pdf = f"{site.rstrip('/')}/{pdf}"
        elif pdf:
            pdf = self._seen_from(page, pdf)
        words = " ".join(f'data-{name}="{self._word(name)}"' for name in ("copytext", "textcopied"))
        own = f'<meta name="scholar-words" content="" {words} />\n'
        context["metatags"] = context.get("metatags", "") + meta_tags(chapter or book, pdf) + own
        if self._is_shown and tree is not None:
            box = self._box(chapter, page)
            if is_our_theme(self._build):
                context["scholar_citing"] = box
            else:
                context["body"] += box

    def _seen_from(self, page: str, address: str) -> str:
        return relative_uri(self._build.builder.get_target_uri(page), address)

    def _box(self, chapter: Citable | None, page: str) -> str:
        word, works = self._word, [*filter(None, [chapter]), self._citables.book]
        links = (
            f'<a href="{escape(self._seen_from(page, address))}" download>{name}</a>'
            for name, address in self._downloads.items()
        )
        downloads = f"{word('downloadas')}{self._settings.colon}{' · '.join(links)}"
        return (
            f'<div class="scholar-citing no-search" lang="{bcp47(self._citables.book.language)}">\n'
            f'<details class="scholar-cite"><summary>{word("citethis")}</summary>\n'
            + "".join(map(self._work, works))
            + "</details>\n"
            + f'<p class="scholar-downloads">{downloads}</p>\n' * bool(self._downloads)
            + "</div>\n"
        )

    def _work(self, work: Citable) -> str:
        if work.docname not in self._forms:
            entry = html_alone(in_style(work, self._settings), self._citables.book.language)
            sources = (("BibTeX", as_bibtex(work)), ("CSL-JSON", as_csl_json(work)))
            self._forms[work.docname] = (
                f'<div class="scholar-cited">\n<p class="scholar-cited-name">'
                f"{self._word('thischapter' if work.book else 'wholebook')}</p>\n"
                f'<p class="scholar-copyable">{entry}</p>\n'
                + "".join(
                    f'<details><summary>{name}</summary><pre class="scholar-copyable" dir="ltr">'
                    f"{escape(text, quote=False)}</pre></details>\n"
                    for name, text in sources
                )
                + "</div>\n"
            )
        return self._forms[work.docname]

    def _word(self, name: str) -> str:
        return escape(self._settings.word(name))
