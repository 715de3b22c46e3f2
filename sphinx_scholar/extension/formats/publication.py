"""`scholar_publication` as the metadata of a file."""

from __future__ import annotations

from sphinx_scholar.extension.design_settings import Publication
from sphinx_scholar.extension.settings import Settings
from sphinx_scholar.extension.source.imprint import imprint_lines


def identifiers(facts: Publication) -> list[str]:
    """Return the book's ISBN, DOI and address, each as a URI."""
    isbn = "".join(sign for sign in facts.isbn if sign.isalnum())
    return list(filter(None, (isbn and f"urn:isbn:{isbn}", facts.doi_address, facts.url)))


def dublin_core(facts: Publication) -> list[tuple[str, str]]:
    """Return the facts that Dublin Core has a name for, each with that name."""
    found = [
        ("publisher", facts.publisher),
        ("date", facts.year if facts.year.isdecimal() else ""),
        *(("identifier", each) for each in identifiers(facts)),
        ("relation", facts.series),
        ("rights", facts.licence),
    ]
    return [(name, value) for name, value in found if value]


def description(settings: Settings) -> str:
    """Return all facts in one line, for a format that has no field for each."""
    return "; ".join(imprint_lines(settings))
