"""How a citation bears on those around it, and on the author's sentence."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import ANCIENT_TYPES
from sphinx_scholar.engine.citations import Citation, Command, Manner
from sphinx_scholar.engine.positions import Cited
from sphinx_scholar.styles.sbl_v2.notes import Notes
from sphinx_scholar.text.rich import Text


class Neighbours(Notes):
    def body(self, command: Command, works: Sequence[Cited]) -> Text:
        """Within a citation, a surname stands only for a name that it has given in full."""
        items, named = [], set()
        for cited in works:
            names, position = self.head_names(cited.work).identity, cited.position
            is_within = self.option("idemtracker", cited.work) == "citation"
            is_new = position.idem and is_within and names not in named
            items.append(
                cited._replace(position=replace(position, idem=False)) if is_new else cited
            )
            if position.first and not (cited.cite.starred or cited.work.has("shorthand")):
                named.add(names)
        return super().body(command, items)

    def cited_with(self, citation: Citation, cited: Cited) -> Iterable[Entry]:
        """An essay's volume or a text's collection counts as cited once it has printed."""
        work, cite, position = cited
        is_full = Manner.FULL in citation.manner
        if citation.command.is_part:
            book = work.collection if citation.command is Command.CITECOLLECTION else None
        elif work.type in ANCIENT_TYPES:
            book = self.shown_collection(work, cite.locator, in_full=is_full)
        else:
            book = self.shared_book(work) if position.first or is_full else None
        return (book,) if book else ()

    def is_sentence(self, citation: Citation, works: Sequence[Cited]) -> bool:
        """In a note, a full citation is a sentence with "See", and a short one is in parentheses.
        SBL's ruling on the placement of citations."""
        if citation.command is not Command.AUTOCITE or not self.makes_note(citation.command):
            return False
        return Manner.FULL in citation.manner or any(self.is_long(citation, each) for each in works)

    def is_long(self, citation: Citation, cited: Cited) -> bool:
        work, _, position = cited
        if work.type not in ANCIENT_TYPES:
            return position.first and not self.own_abbreviation(work)
        return any(
            book.key not in position.seen and not self.own_abbreviation(book)
            for book in self.cited_with(citation, cited)
        )
