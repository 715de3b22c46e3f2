"""The directive `imprint`, which prints `scholar_publication` and then its own content."""

from __future__ import annotations

from docutils import nodes
from sphinx.util.docutils import SphinxDirective

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.extension.settings import Settings
from sphinx_scholar.extension.source.front_pages import scholar_imprint
from sphinx_scholar.text.rich import is_web_address


def imprint_for(settings: Settings) -> type[SphinxDirective]:
    class Imprint(SphinxDirective):
        has_content = True

        def run(self) -> list[nodes.Node]:
            page = scholar_imprint(classes=["scholar-imprint"])
            page += [_paragraph(line) for line in imprint_lines(settings)]
            for node in (page, *page.children):
                self.set_source_info(node)
            page += self.parse_content_to_nodes()
            if not page.children:
                message = "the imprint is empty; set scholar_publication in conf.py."
                warn(Topic.STRUCTURE, page, message)
            return [page] if page.children else []

    return Imprint


def imprint_lines(settings: Settings) -> list[str]:
    facts = settings.publication
    lines = (
        facts.series,
        _edition(settings),
        place_and_publisher(settings),
        facts.isbn and f"ISBN {facts.isbn}",
        facts.doi_address,
        facts.url,
        facts.licence,
    )
    return list(filter(None, lines))


def place_and_publisher(settings: Settings) -> str:
    """Return "Leeds: Tern, 2027", or as much of it as is given."""
    facts = settings.publication
    who = settings.colon.join(filter(None, (facts.place, facts.publisher)))
    return ", ".join(filter(None, (who, facts.year)))


def _edition(settings: Settings) -> str:
    """Return the edition in the author's words, or "2nd edition" for a bare number."""
    edition = settings.publication.edition
    if not edition.isdecimal():
        return edition
    return f"{settings.style.locale.ordinal(int(edition))} {settings.word('edition')}"


def _paragraph(line: str) -> nodes.paragraph:
    is_link = is_web_address(line) and " " not in line
    text = nodes.reference("", line, refuri=line) if is_link else nodes.Text(line)
    return nodes.paragraph("", "", text)
