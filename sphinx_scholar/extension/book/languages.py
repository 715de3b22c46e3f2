"""The notices for documents whose citations do not follow their field `lang`."""

from __future__ import annotations

from collections.abc import Iterator

from sphinx_scholar.database.problems import Problem, Topic
from sphinx_scholar.extension.book.order import ReadingOrder, Spot
from sphinx_scholar.extension.source.records import LANGUAGE_FIELD


def language_notices(order: ReadingOrder) -> Iterator[Problem]:
    tags = {name: tag for name in order.contents if (tag := order.kept[name].language)}
    citing = {spot.docname for spot in (*order.spots, *order.lists)} if tags else set()
    for docname in (name for name in tags if name in citing):
        own, place = order.settings_of(docname), order.place_of(Spot(docname, LANGUAGE_FIELD))
        lacking = f"the style has no words for '{tags[docname]}', and cites in the book's language."
        for text in [lacking] if own is order.settings else own.style.notices():
            yield Problem(place, Topic.LANGUAGE, text, is_notice=True)
