"""The `meta` tags that Google Scholar and Zotero's translator "Embedded Metadata" read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from html import escape

from sphinx_scholar.extension.formats.citable import Citable
from sphinx_scholar.extension.formats.publication import dublin_core
from sphinx_scholar.extension.source.records import Contributor
from sphinx_scholar.text.runs import plain


def meta_tags(work: Citable, pdf: str) -> str:
    """`pdf` is the address of the book's PDF, which is not the full text of a chapter."""
    facts, holder = work.publication, plain(work.book.title) if work.book else ""
    tags = [
        ("title", plain(work.title)),
        *_people("author", work.authors),
        *_people("editor", work.editors),
        ("publication_date", facts.year),
        # Google Scholar reads the first. Zotero takes the second as the sign of a chapter.
        ("inbook_title", holder),
        ("book_title", holder),
        ("dissertation_institution", work.institution),
        ("publisher", facts.publisher),
        ("series_title", facts.series),
        ("isbn", facts.isbn),
        ("doi", facts.doi),
        ("language", work.language),
        ("abstract", work.abstract),
        ("keywords", "; ".join(work.keywords)),
        ("public_url", facts.url),
        ("pdf_url", "" if work.book else pdf),
    ]
    named = [(f"citation_{name}", value) for name, value in tags if value]
    # These are the chapter's too, since Zotero would take the book's DOI for the chapter's.
    named += ((f"DC.{name}", value) for name, value in dublin_core(facts))
    if not (work.book or work.institution):  # or without an ISBN Zotero takes it for an article
        named.append(("DC.type", "book"))
    return "".join(f'<meta name="{name}" content="{escape(value)}" />\n' for name, value in named)


def _people(role: str, people: Sequence[Contributor]) -> Iterator[tuple[str, str]]:
    for (_, family, given, particle, _), affiliations, orcids in people:
        family = f"{particle} {family}".strip()
        # Zotero would divide a single "von Rad, Gerhard Otto" into two persons.
        is_at_risk = len(people) == 1 and " " in family and " " in given
        yield role, ", ".join(filter(None, (family, given))) + ";" * is_at_risk
        yield from ((f"{role}_institution", each.replace("*", "")) for each in affiliations)
        yield from ((f"{role}_orcid", each) for each in orcids)
