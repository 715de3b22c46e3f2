"""A bibliography or a list of abbreviations in its place: its ids, links and previews."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from sphinx_scholar.database.keys import split_key
from sphinx_scholar.engine.listing.lists import Listing, ListRequest
from sphinx_scholar.extension.book.apparatus.links import Links
from sphinx_scholar.extension.book.results import ListedWork, Mention, PlacedList, Wording
from sphinx_scholar.text.runs import Runs

_ID_PREFIXES = {"entry": "bib", "abbreviation": "abbr"}


class BookList:
    def __init__(self, docname: str, request: ListRequest, listing: Listing, links: Links) -> None:
        """Give each entry its id.

        A list without a `docname` is not printed, and only gives previews.
        """
        self.request, self.listing, self.links = request, listing, links
        self._inside = min(request.citations) if request.citations else None
        self._cited: list[tuple[Mention, ...]] = []
        self.ids: list[str] = []
        # A chapter's own list must not move the ids in the book's.
        within = "" if request.citations is None else f" in {docname}"
        for slot in listing.slots:
            kind, _, name = slot.targets[0].partition(":")
            name = split_key(name)[0] if kind == "entry" else name
            self.ids.append(anchor := links.new_id(f"{_ID_PREFIXES[kind]} {name}{within}"))
            for target in slot.targets:
                if docname or target not in links:
                    links.offer(target, docname, anchor, request.citations)
        #: A cache key for `previews`.
        self.entries = ([slot.item.stamp for slot in listing.slots], " ".join(self.ids))

    def refer_back(self, mentions: Callable[[Iterable[str]], tuple[Mention, ...]]) -> None:
        """Look up the places at which each entry is cited. `mentions` finds them for some keys."""
        self._cited = [mentions(s.refers_back) if s.refers_back else () for s in self.listing.slots]

    def inputs(self) -> object:
        """Return a cache key that changes whenever the result of `placed` would."""
        listing, target = self.listing, self.links.target
        links = [target(name, self._inside) for slot in listing.slots for name in slot.links]
        cited = any(self._cited) and self._cited
        return self.request.kind, listing.layout, listing.spacing, self.entries, links, cited

    def previews(self) -> Iterable[tuple[str, Runs]]:
        return zip(self.ids, (item.standing_alone for item in self.listing.items), strict=True)

    def placed(self, *, tracked: bool) -> PlacedList:
        """Return the list with its ids and links.

        With `tracked`, an entry that has a dash for its author also gets a form with the name, for
        the top of a page.
        """
        items, ids, resolve, works = self.listing.items, self.ids, self.links.resolve, []
        for place, (item, cited) in enumerate(zip(items, self._cited, strict=True)):
            text = Wording(resolve(item.text, self._inside))
            if tracked and item.alone:
                text = Wording(text.runs, ids[place], ids[place - 1], resolve(item.alone))
            elif tracked and any(following.alone for following in items[place + 1 : place + 2]):
                text = text._replace(probe=ids[place])
            label, heading, annotation = (
                runs and resolve(runs, self._inside)
                for runs in (item.label, item.heading if item.starts_block else (), item.annotation)
            )
            works.append(
                ListedWork(
                    ids[place], text, label, heading, annotation, item.names, cited, item.coins
                )
            )
        layout, _, spacing = self.listing
        return PlacedList(self.request.kind.value, layout, tuple(works), spacing=spacing)
