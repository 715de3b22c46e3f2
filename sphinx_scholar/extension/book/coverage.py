"""Which citations each list covers. That is known only once the whole book has been walked."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import TypeAlias

from sphinx_scholar.engine.listing.lists import ListRequest
from sphinx_scholar.engine.positions import Scope
from sphinx_scholar.extension.book.occurrences import Spot
from sphinx_scholar.extension.source.records import DocumentRecord, ListHere

#: The indexes of some citations, which may still grow, or `None` for all.
Covered: TypeAlias = list[int] | None


class ListCoverage:
    def __init__(
        self, records: Mapping[str, DocumentRecord], scopes: Mapping[str, Scope], *, has_coins: bool
    ) -> None:
        """`scopes` comes to have the scope with which each document begins."""
        self._records, self._scopes, self._has_coins = records, scopes, has_coins
        self.in_chapter: dict[int, list[int]] = defaultdict(list)
        self._in_contribution: dict[str, list[int]] = defaultdict(list)
        self._lists: list[tuple[Spot, ListHere, ListRequest | None, Covered]] = []

    def add_citation(self, index: int, chapter: int, contribution: str) -> None:
        self.in_chapter[chapter].append(index)
        if contribution:
            self._in_contribution[contribution].append(index)

    def add_list(
        self, spot: Spot, event: ListHere, request: ListRequest | None, cited: Covered
    ) -> None:
        """An index has no `request`."""
        self._lists.append((spot, event, request, cited))

    def settled(self) -> tuple[dict[Spot, ListRequest], dict[Spot, ListHere]]:
        """Return the requests, and the lists of the whole book that can be sections.

        A list without `:scope:` is the book's, unless it stands in a contribution that cites.
        """
        requests, titled = {}, {}
        for spot, event, request, cited in self._lists:
            name = self._scopes[spot.docname].contribution
            own = self._in_contribution.get(name)
            if not event.scope and own and self._records[name].contribution:
                cited = own
            if request:
                requests[spot] = self.request(request, cited, spot.docname)
            if event.title and event.section and cited is None:
                titled[spot] = event
        return requests, titled

    def request(self, request: ListRequest, cited: Covered, docname: str) -> ListRequest:
        """Complete the request for a list that stands in a document and covers some citations."""
        language = self._scopes[docname].language
        request = replace(request, language=language, has_coins=self._has_coins)
        if cited is None:
            return request
        covered = frozenset(cited)
        holding = (name for name, own in self._in_contribution.items() if covered.issubset(own))
        return replace(request, citations=covered, contribution=next(holding, "") if cited else "")
