"""The directives for the first pages of a book and for a running head, and their nodes.

These nodes need no result from the rest of the book, so the directives make them whole. They are
part of the vocabulary in `tree/nodes.py`.
"""

from __future__ import annotations

from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.util.docutils import SphinxDirective

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension.contributors import edited_by
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.extension.source.domain import domain_of
from sphinx_scholar.extension.source.placeholders import is_citation_or_mark
from sphinx_scholar.extension.source.toctrees import starts_book

#: The lines of a title page in their order. Each is a paragraph of the class `scholar-NAME`.
TITLE_LINES = ("subtitle", "author", "degree", "institution", "date")


class scholar_title_page(nodes.container):
    """The title page without the title: a paragraph for each of its lines, and then its content."""


class scholar_half_title(nodes.container):
    """The page before the title page. Its first child is a paragraph with the title."""


class scholar_imprint(nodes.container):
    """The publisher's page, which in print is the back of the title page."""


class scholar_dedication(nodes.container):
    """A dedication, which in print has a page of its own."""


class scholar_running_head(nodes.General, nodes.TextElement):
    """The short form of the heading above it."""


def title_line(name: str, text: list[nodes.Node], typed: str = "") -> nodes.paragraph:
    return nodes.paragraph(typed, "", *text, classes=[f"scholar-{name}"])


def title_line_of(node: nodes.Element) -> str:
    return next((name for name in TITLE_LINES if f"scholar-{name}" in node["classes"]), "")


class TitlePage(SphinxDirective):
    has_content = True
    option_spec: ClassVar[dict[str, Any]] = dict.fromkeys(TITLE_LINES, directives.unchanged)

    def run(self) -> list[nodes.Node]:
        fault = self._fault()
        page = nodes.container() if fault else scholar_title_page(classes=["scholar-title-page"])
        self.set_source_info(page)
        if fault:
            warn(Topic.STRUCTURE, page, fault)
        for name in TITLE_LINES:
            if name == "author" and name not in self.options:
                line: list[nodes.Node] = [nodes.Text(self._usual_author())]
            else:
                line, messages = self.parse_inline(self.options.get(name, ""), lineno=self.lineno)
                page += messages
            if line:
                page += title_line(name, line, self.options.get(name, ""))
                self.set_source_info(page[-1])
        page += self.parse_content_to_nodes()
        return [page]

    def _usual_author(self) -> str:
        settings = domain_of(self.env).settings
        editors = settings.editors
        return edited_by(editors, settings.locale) if editors else str(self.config.author)

    def _fault(self) -> str:
        """Return why this cannot be the book's title page. Its lines then print as paragraphs."""
        if not starts_book(self.env):
            return f"the title page belongs in '{self.config.root_doc}'; move it there."
        if self.env.new_serialno("scholar-title-page"):
            return "a book has one title page; take one of them out."
        return ""


class HalfTitle(SphinxDirective):
    optional_arguments = 1
    final_argument_whitespace = True
    has_content = True

    def run(self) -> list[nodes.Node]:
        """Without an argument, the first paragraph stays empty until the book is printed."""
        text, messages = self.parse_inline("".join(self.arguments), lineno=self.lineno)
        title = nodes.paragraph("", "", *text)
        page: nodes.Element = scholar_half_title(classes=["scholar-half-title"])
        self.set_source_info(title)
        if not starts_book(self.env):
            page = nodes.container()
            message = f"the half title belongs in '{self.config.root_doc}'; move it there."
            warn(Topic.STRUCTURE, title, message)
        self.set_source_info(page)
        page += [title, *self.parse_content_to_nodes(), *messages]
        return [page]


class Dedication(SphinxDirective):
    has_content = True

    def run(self) -> list[nodes.Node]:
        self.assert_has_content()
        page = scholar_dedication(
            "", *self.parse_content_to_nodes(), classes=["scholar-dedication"]
        )
        self.set_source_info(page)
        return [page]


class RunningHead(SphinxDirective):
    required_arguments = 1
    final_argument_whitespace = True

    def run(self) -> list[nodes.Node]:
        text, messages = self.parse_inline(self.arguments[0], lineno=self.lineno)
        head = scholar_running_head(self.arguments[0], "", *text)
        self.set_source_info(head)
        if head.next_node(is_citation_or_mark):
            warn(
                Topic.STRUCTURE,
                head,
                "a running head cannot hold a citation or a note; type its words.",
            )
        return [head, *messages]


DIRECTIVES = {
    "halftitle": HalfTitle,
    "titlepage": TitlePage,
    "dedication": Dedication,
    "runninghead": RunningHead,
}
