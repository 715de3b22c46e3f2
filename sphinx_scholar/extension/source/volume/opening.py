"""What stands below a contribution's title, and the title page that a volume always has."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx.transforms import SphinxTransform

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.database.values.dois import DOI, doi_address
from sphinx_scholar.extension.contributors import edited_by, in_words
from sphinx_scholar.extension.settings import Settings
from sphinx_scholar.extension.source.domain import domain_of
from sphinx_scholar.extension.source.front_pages import scholar_title_page, title_line
from sphinx_scholar.extension.source.languages.stated import own_language
from sphinx_scholar.extension.source.metadata import leading_fields, line_of
from sphinx_scholar.extension.source.records import Contribution, Message, leave_message
from sphinx_scholar.extension.source.shapes import with_italics
from sphinx_scholar.extension.source.volume.fields import NAMES, ORCID, ContributionFields
from sphinx_scholar.text.patterns import lazy_pattern

#: The attribute in which a document holds its `Contribution` until it is recorded.
CONTRIBUTION = "scholar-contribution"
#: The kinds of block below a contribution's title. Each has the class `scholar-NAME`.
OPENING_BLOCKS = ("byline", "affiliation", "abstract", "details")
_SHAPE_TAG = lazy_pattern(r"</?(?:i|em|b|strong|sub|sup|u|br ?/?)>\s*")


class scholar_contribution(nodes.container):
    """The authors, abstract and so on of a contribution. The attribute `byline` has the names."""


def opening_block_of(node: nodes.Element) -> str:
    return next((name for name in OPENING_BLOCKS if f"scholar-{name}" in node["classes"]), "")


def byline_of(section: nodes.Element) -> str:
    """Return the authors of the contribution that a section opens, or "" if it opens none."""
    openings = (each for each in section.children if isinstance(each, scholar_contribution))
    return next((str(each["byline"]) for each in openings), "")


class OpenContribution(SphinxTransform):
    default_priority = 335  # after the document's language, and before docutils takes the fields

    def apply(self, **kwargs: Any) -> None:
        settings = domain_of(self.env).settings
        if not settings.editors:
            return
        if self.env.docname == self.config.root_doc:
            if self.document.next_node(scholar_title_page) is None:
                line = title_line(
                    "author", [nodes.Text(edited_by(settings.editors, settings.locale))]
                )
                self._put_below_title(scholar_title_page("", line, classes=["scholar-title-page"]))
        elif fields := self._take_fields():
            self._open(fields, settings.in_language(own_language(self.document)))

    def _take_fields(self) -> dict[str, nodes.Element]:
        """Take a contribution's fields out of the document, and return their bodies by name."""
        found: dict[str, nodes.Element] = {}
        self._lines: dict[str, int] = {}
        for typed, field, body in leading_fields(self.document):
            if name := NAMES.get(typed):
                self._lines.setdefault(name, line_of(typed, self.document))
                if found.setdefault(name, body) is not body:
                    self._tell(name, f"'{name}' is given twice, and only the first is read", False)
                field.parent.remove(field)
                if not field.parent.children:
                    self.document.remove(field.parent)
        return found

    def _tell(self, field: str, text: str, is_notice: bool = True) -> None:
        message = Message(Topic.STRUCTURE, text, is_notice)
        leave_message(self.document, self.document["source"], self._lines.get(field, 1), message)

    def _open(self, fields: dict[str, nodes.Element], settings: Settings) -> None:
        abstract = fields.pop("abstract", nodes.field_body())
        typed = {name: body.rawsource or body.astext() for name, body in fields.items()}
        facts = ContributionFields(typed, self._tell).contribution()
        byline = in_words([author.name for author in facts.authors], settings.locale)
        self.document[CONTRIBUTION] = facts._replace(byline=byline), self._lines
        opening = scholar_contribution(classes=["scholar-contribution"], byline=byline)
        opening += list(_people(facts, byline))
        if abstract.children and abstract.rawsource.strip() not in ("", "null"):
            opening += _abstract(abstract, settings.word("abstractname"))
        if facts.keywords:
            semicolon = settings.locale.conventions.semicolon
            between = semicolon if any("," in each for each in facts.keywords) else ", "
            label = nodes.Text(settings.word("keywordsname") + settings.colon)
            opening += _line("details", label, *with_italics(between.join(facts.keywords)))
        if facts.doi:
            is_link = DOI.fullmatch(facts.doi)
            opening += _line("details", _link(doi_address(facts.doi)) if is_link else facts.doi)
        if opening.children:
            self._put_below_title(opening, min(self._lines.values()))

    def _put_below_title(self, node: nodes.Element, line: int = 1) -> None:
        for each in node.findall(nodes.Element):
            each.source, each.line = self.document["source"], each.line or line
        if section := self.document.next_node(nodes.section):
            section.insert(1, node)
        else:
            first = self.document.first_child_not_matching_class(nodes.field_list)
            self.document.insert(len(self.document) if first is None else first, node)


def _people(facts: Contribution, byline: str) -> Iterator[nodes.paragraph]:
    """Yield the authors in one line if nothing tells them apart, and else each with their own."""
    is_alike = len({author[1:] for author in facts.authors}) == 1
    for author in facts.authors[: 1 if is_alike else None]:
        yield _line("byline", byline if is_alike else author.name.shown)
        yield from map(_affiliation, (*author.affiliations, *author.orcids))
    yield from map(_affiliation, facts.unassigned)


def _affiliation(text: str) -> nodes.paragraph:
    if ORCID.fullmatch(text):
        return _line("affiliation", _link(f"https://orcid.org/{text}"))
    return _line("affiliation", *with_italics(text))


def _abstract(body: nodes.Element, heading: str) -> nodes.Element:
    """Return the abstract. Of any HTML in it, only the tags for shapes count as markup."""
    for html in list(body.findall(nodes.raw)):
        if "html" in html["format"] and not _SHAPE_TAG.fullmatch(text := html.astext()):
            is_block = not isinstance(html.parent, nodes.TextElement)
            html.parent.replace(html, nodes.paragraph("", text) if is_block else nodes.Text(text))
    title = nodes.rubric("", heading)
    return nodes.container("", title, *body.children, classes=["scholar-abstract"])


def _line(kind: str, *parts: nodes.Node | str) -> nodes.paragraph:
    children = (each if isinstance(each, nodes.Node) else nodes.Text(each) for each in parts)
    return nodes.paragraph("", "", *children, classes=[f"scholar-{kind}"])


def _link(address: str) -> nodes.reference:
    return nodes.reference("", address, refuri=address, support_smartquotes=False)
