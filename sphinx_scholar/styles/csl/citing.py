"""The works of one role as one citation of the style."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from sphinx_scholar.database.csl.values import VariableValue
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.problems import Problem, Topic
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.positions import Cited, Note, Position
from sphinx_scholar.engine.styling.style import MISSING
from sphinx_scholar.styles.csl.collapsing import CollapsibleCite, collapsed
from sphinx_scholar.styles.csl.elements.context import Context, Tokens
from sphinx_scholar.styles.csl.elements.decoration import literal, plain
from sphinx_scholar.styles.csl.elements.variables import LOCATOR_LABEL
from sphinx_scholar.styles.csl.entries import without_leading_mark, without_stop
from sphinx_scholar.styles.csl.locators import Pinpoint, PinpointReader
from sphinx_scholar.styles.csl.processor import FIRST_NOTE, Processor, Rendering, Standing
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.styles.standard.part_roles import missing
from sphinx_scholar.text.affixes import as_suffix
from sphinx_scholar.text.rich import EMPTY, Text, commas, concat, entry_link


def unprintable(work: Entry) -> Text:
    """Warn of a work of which the style prints nothing, and return its names and title."""
    message = "the style prints nothing for it; give it an author, a title and a date"
    work.report("title", Topic.FIELD, message)
    authors = (concat(name.family) for name in work.names("author") or work.names("editor"))
    return commas(*authors, work.text("title")) or missing(work.typed_key)


class Citer(NamedTuple):
    processor: Processor
    pinpoints: PinpointReader
    note_reference: Callable[[Note, Note | None], Text]
    names_all: bool
    prenote_text: Callable[[str], Text]
    suffix_text: Callable[[str], Text]
    #: Gives a cite by its siglum, or nothing for a work that the style's file is to print.
    by_siglum: Callable[[Cited], Text]
    #: Gives the variables with which a work must be printed again to say where it is kept.
    fuller_holding: Callable[[Entry, Context], Mapping[str, VariableValue]]
    #: Gives what a printed cite lacks: where its work is kept, and the introduction of a siglum.
    additions: Callable[[Cited, Tokens, Context, Standing], tuple[Text, Text]]

    def citation(self, works: Sequence[Cited], *, in_full: bool = False) -> Tokens:
        """Return the works of one citation, joined, but without the affixes of the layout."""
        pieces = [self._piece(each, in_full, len(works) > 1) for each in works]
        return collapsed(pieces, self.processor.sheet.citation)

    def standing(self, cited: Cited, *, in_full: bool = False) -> Standing:
        work, cite, position = cited
        pinpoint = self.pinpoints.pinpoint(work, cite.locator) if cite.locator else Pinpoint()
        if position.first or in_full:
            return Standing(("first",), pinpoint, names_all=self.names_all)
        values: dict[str, VariableValue] = {}
        if position.first_note and FIRST_NOTE in self.processor.compiled.reader.wanted:
            values[FIRST_NOTE] = self.note_reference(position.first_note, position.note)
        return Standing(
            self._positions(work, cite.locator, position), pinpoint, values, self.names_all
        )

    def _positions(self, work: Entry, at: Locator, position: Position) -> tuple[str, ...]:
        positions, earlier = ["subsequent"], position.ibid_locator
        if position.ibid and (at or not earlier):
            own, other = (self.pinpoints.pinpoint(work, each) for each in (at, earlier))
            if at.volume == earlier.volume and own[:2] == other[:2] and (own.text or not earlier):
                positions.append("ibid")
            elif own.text or at.volume:
                positions += ["ibid", "ibid-with-locator"]
        if position.is_near:
            positions.append("near-note")
        return tuple(positions)

    def has_label(self, work: Entry, pinpoint: Pinpoint) -> bool:
        """Return whether a place is labelled, as all are but pages in a style without "p."."""
        if pinpoint.kind != "page":
            return True
        printed = self.processor.cite(work, Standing(("subsequent",), pinpoint)).context.printed
        return "locator" not in printed or LOCATOR_LABEL in printed

    def printed(self, cited: Cited, standing: Standing, *, hides_lead: bool) -> Rendering:
        """Print one cite, with the volume that `volcite` names.

        That volume becomes the work's own if the style prints one here, as in "2:271". Otherwise it
        joins the locator.
        """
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
        printed = self.processor.cite(work, standing, hides_lead=hides_lead)
        if self._repeats_volume(work, standing.pinpoint, printed):
            return self.processor.cite(work, standing, hides_lead=hides_lead, spent={"volume"})
        return printed

    def _repeats_volume(self, work: Entry, pinpoint: Pinpoint, printed: Rendering) -> bool:
        """Return whether the work's volume has printed directly before a place that names it too.

        Such places are "4:446" and "vol. 4, p. 446".
        """
        if "volume" not in printed.context.printed:
            return False
        volume = re.escape(str(self.processor.work(work).values.get("volume")))
        names_it = re.match(
            volume + (r"\b" if pinpoint.kind == "volume" else ":"), str(pinpoint.text)
        )
        twice = rf"\b{volume}[:,]\s?(?:[^\W\d]+\.?\s)?{volume}\b"
        return bool(names_it and re.search(twice, plain(printed.tokens)))

    def _never_empty(self, cited: Cited, standing: Standing) -> Rendering:
        """Print a cite, in the next fuller form if its own would be empty.

        A style's "ibid." may be the author's name or the page alone, and this cite may lack both.
        Only in the text can a name stand for all.
        """
        printed = self.printed(cited, standing, hides_lead=cited.cite.starred)
        for positions in (("subsequent",), ("first",)):
            if printed.tokens or (printed.context.lead and not self.processor.sheet.makes_notes):
                break
            fuller = standing._replace(positions=positions)
            printed = self.printed(cited, fuller, hides_lead=cited.cite.starred)
        return printed

    def _unprinted(self, work: Entry, standing: Standing, context: Context) -> Text:
        """Return the part of the place that the style has not printed, which must follow the cite.

        That is all of it where a style that has places lacks one for this kind of work. If its
        "ibid." leaves the place out, the author is warned.
        """
        pinpoint = standing.pinpoint
        has_places = "locator" in self.processor.sheet.citation.printed
        if not (pinpoint.text and has_places) or "locator" in context.printed:
            return pinpoint.remark
        if "ibid" not in standing.positions:
            return ", " + self.pinpoints.labelled(pinpoint)
        if "ibid-with-locator" in standing.positions:
            message = (
                f"this style's “ibid.” leaves out the place '{pinpoint.text}' in "
                f"'{work.typed_key}'; "
                'set "ibidtracker": False in scholar_options.'
            )
            work.problems.add(Problem(work.place, Topic.ROLE, message))
        return pinpoint.remark

    def _piece(self, cited: Cited, in_full: bool, among_several: bool) -> CollapsibleCite:
        work, cite, _ = cited
        tex, standing = self.pinpoints.tex, self.standing(cited, in_full=in_full)
        before = self.prenote_text(cite.prenote).tokens if cite.prenote else ()
        after = self.suffix_text(cite.suffix).tokens if cite.suffix else ()
        if work.type == MISSING:
            text = commas(
                missing(work.typed_key), tex(cite.locator.volume), tex(cite.locator.raw)
            ).tokens
            return CollapsibleCite(text, lambda: text, has_locator=True, before=before, after=after)
        if siglum := (EMPTY if in_full else self.by_siglum(cited)).tokens:
            return CollapsibleCite(
                siglum, lambda: siglum, has_locator=True, before=before, after=after
            )
        tokens, context, _ = self._never_empty(cited, standing)
        if "first" in standing.positions and (values := self.fuller_holding(work, context)):
            standing = standing._replace(values={**standing.values, **values})
            tokens, context, _ = self._never_empty(cited, standing)
        holding, introduction = self.additions(cited, tokens, context, standing)
        introduction = EMPTY if in_full else introduction
        if holding:  # the folio follows the shelfmark
            tokens, context, _ = self._never_empty(cited, standing._replace(pinpoint=Pinpoint()))
            has_label = self.has_label(work, standing.pinpoint)
            place = self.pinpoints.labelled(standing.pinpoint, has_label=has_label)
            tokens = with_place(commas(Text(without_stop(tokens)), holding), place).tokens
        elif unprinted := self._unprinted(work, standing, context):
            introduction = as_suffix(unprinted) + introduction
        tokens = without_leading_mark(tokens) if cite.starred else tokens
        after = introduction.tokens + after

        def linked(tokens: Tokens) -> Tokens:
            return entry_link(work.key, Text(without_stop(tokens) if after else tokens)).tokens

        piece = CollapsibleCite(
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
