"""What a DOI looks like, and the address that leads to its work."""

from __future__ import annotations

from urllib.parse import quote

from sphinx_scholar.text.patterns import lazy_pattern

DOI = lazy_pattern(r"10\.\d+/\S+")


def doi_address(doi: str) -> str:
    """A DOI that was copied from an address keeps the escapes that it has."""
    return f"https://doi.org/{quote(doi, safe='/:;()%')}"
