"""The works of one role as one citation of the style."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from sphinx_scholar.database.csl.values import Value
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.problems import Topic
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.positions import Cited, Note, Position
from sphinx_scholar.engine.style import MISSING
from sphinx_scholar.styles.csl.collapsing import Piece, collapsed
from sphinx_scholar.styles.csl.context import Tokens
from sphinx_scholar.styles.csl.decoration import literal, plain
from sphinx_scholar.styles.csl.entries import without_stop
from sphinx_scholar.styles.csl.locators import Pinpoint, PinpointReader
from sphinx_scholar.styles.csl.processor import FIRST_NOTE, Processor, Rendering, Standing
from sphinx_scholar.styles.csl.variables import LOCATOR_LABEL
from sphinx_scholar.styles.standard.parts import missing
from sphinx_scholar.text.rich import FORCED_CAPITAL, Text, commas, entry_link

#: A sentence, and no abbreviation such as "cf." or "see e.g.".
_SENTENCE = re.compile(r"\s\w{3,}[.!?][”’\"]?$")


def unprintable(work: Entry) -> Text:
    message = "the style prints nothing for it; give it an author, a title and a date"
    work.report("title", Topic.FIELD, message)
    return missing(work.key)


def after_text(text: Text, separator: str = ", ") -> Tokens:
    """The author's words after a cite, which may bring a mark or a space of their own."""
    first = text.tokens[0] if text else ""
    if isinstance(first, str) and first[:1] in tuple(",;:. "):
        return literal(first) + text.tokens[1:]
    return literal(separator) + text.tokens if text else ()


def before_text(text: Text) -> Tokens:
    """The author's words before a cite. After a whole sentence, the cite starts the next."""
    if not text:
        return ()
    capital = (FORCED_CAPITAL,) if _SENTENCE.search(str(text)[-100:]) else ()
    return (*after_text(text, ""), " ", *capital)


class Citer(NamedTuple):
    processor: Processor
    pinpoints: PinpointReader
    note_reference: Callable[[Note, Note | None], Text]
    names_all: bool

    def citation(self, works: Sequence[Cited], *, in_full: bool = False) -> Tokens:
        """Without the affixes of the layout."""
        pieces = [self._piece(each, in_full, len(works) > 1) for each in works]
        return collapsed(pieces, self.processor.sheet.citation)

    def standing(self, cited: Cited, *, in_full: bool = False) -> Standing:
        work, cite, position = cited
        pinpoint = self.pinpoints.pinpoint(work, cite.locator) if cite.locator else Pinpoint()
        if position.first or in_full:
            return Standing(("first",), pinpoint, names_all=self.names_all)
        values: dict[str, Value] = {}
        if position.first_note and FIRST_NOTE in self.processor.compiled.reader.wanted:
            values[FIRST_NOTE] = self.note_reference(position.first_note, position.note)
        return Standing(
            self._positions(work, cite.locator, position), pinpoint, values, self.names_all
        )

    def _positions(self, work: Entry, at: Locator, position: Position) -> tuple[str, ...]:
        positions = ["subsequent"]
        if position.ibid and (at or not position.ibid_locator):
            places = (at, position.ibid_locator)
            is_same = (
                len({(each.volume, self.pinpoints.pinpoint(work, each)[:2]) for each in places})
                == 1
            )
            positions += ["ibid"] if is_same else ["ibid", "ibid-with-locator"]
        if position.is_near:
            positions.append("near-note")
        return tuple(positions)

    def has_label(self, work: Entry, pinpoint: Pinpoint) -> bool:
        """False for a page, if the style cites this work's pages without "p."."""
        if pinpoint.kind != "page":
            return True
        printed = self.processor.cite(work, Standing(("subsequent",), pinpoint)).context.printed
        return "locator" not in printed or LOCATOR_LABEL in printed

    def printed(self, cited: Cited, standing: Standing, *, hides_lead: bool) -> Rendering:
        """The volume of `volcite` is the work's, if the style prints that here: "2:271"."""
        work, volume = cited.work, cited.cite.locator.volume
        if volume and "ibid" in standing.positions and cited.position.ibid_locator.volume == volume:
            printed = self.processor.cite(work, standing, hides_lead=hides_lead)
            if printed.context.printed <= {"locator", LOCATOR_LABEL} and standing.pinpoint.text:
                return printed  # "Ibid., 272" is in the same volume
        if volume:
            own, values = self.pinpoints.tex(volume), self.processor.work(work).values
            if str(values.get("volume", own)) == str(own):
                in_volume = standing._replace(values={**standing.values, "volume": own})
                printed = self.processor.cite(work, in_volume, hides_lead=hides_lead)
                if "volume" in printed.context.printed:
                    return printed
            has_label = self.has_label(work, standing.pinpoint)
            pinpoint = self.pinpoints.in_volume(volume, standing.pinpoint, has_label=has_label)
            standing = standing._replace(pinpoint=pinpoint)
        return self.processor.cite(work, standing, hides_lead=hides_lead)

    def _piece(self, cited: Cited, in_full: bool, among_several: bool) -> Piece:
        work, cite, _ = cited
        tex, standing = self.pinpoints.tex, self.standing(cited, in_full=in_full)
        before, after = before_text(tex(cite.prenote)), after_text(tex(cite.afterword), " ")
        if work.type == MISSING:
            text = commas(missing(work.key), tex(cite.locator.volume), tex(cite.locator.raw)).tokens
            return Piece(text, lambda: text, has_locator=True, before=before, after=after)
        after = after_text(standing.pinpoint.remark, "") + after

        def linked(tokens: Tokens) -> Tokens:
            return entry_link(work.key, Text(without_stop(tokens) if after else tokens)).tokens

        tokens, context, _ = self.printed(cited, standing, hides_lead=cite.starred)
        piece = Piece(
            whole=linked(tokens if tokens or context.lead else unprintable(work).tokens),
            without_lead=lambda: linked(self.printed(cited, standing, hides_lead=True).tokens),
            has_locator="locator" in context.printed or bool(cite.locator.volume),
            before=before,
            after=after,
        )
        if not among_several:
            return piece
        distinction = self.processor.distinction(work)
        return piece._replace(
            suffix=linked(literal(distinction.suffix)),
            number=self.processor.number(work) if self.processor.compiled.is_numbered else 0,
            letter=distinction.letter,
            lead=plain(context.lead.whole) if context.lead else "",
        )
