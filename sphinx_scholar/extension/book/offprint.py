"""What a chapter needs beside itself when it is printed alone: its endnotes, and its works."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from sphinx_scholar.engine.listing.lists import Listing, ListKind, ListRequest
from sphinx_scholar.extension.book.order import ReadingOrder, Spot

#: The numbers by which the chapter's first document has these among its results.
NOTES = -2
LISTS = {ListKind.ABBREVIATIONS: -3, ListKind.BIBLIOGRAPHY: -4}


def prepare_offprint(order: ReadingOrder) -> dict[Spot, ListRequest]:
    """Fetch the chapter's endnotes from the book's end, and return the requests for its lists."""
    if not (first := order.volume.offprint):
        return {}
    chapter, chapter_of = order.chapter_of[first], order.chapter_of
    for note in order.notes:
        if chapter_of[note.mark.docname] == chapter != chapter_of[note.place.docname]:
            note.place = Spot(first, NOTES)
    cited = order.coverage.in_chapter[chapter]
    return {
        Spot(first, number): replace(
            order.coverage.request(ListRequest(kind), cited, first), is_in_book=False
        )
        for kind, number in LISTS.items()
    }


def is_needless(spot: Spot, listings: Mapping[Spot, Listing], order: ReadingOrder) -> bool:
    """Return whether a list is an offprint's, and the chapter's own lists have all its entries."""
    if spot in order.lists or not spot.docname:
        return False
    chapter = order.chapter_of[spot.docname]
    own = (listings[each] for each in order.lists if order.chapter_of[each.docname] == chapter)
    listed = {target for listing in own for slot in listing.slots for target in slot.targets}
    return all(slot.targets[0] in listed for slot in listings[spot].slots)
