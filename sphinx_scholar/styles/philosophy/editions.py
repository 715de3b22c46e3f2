"""What the philosophy styles add after a work: its translations, other editions and volumes."""

from __future__ import annotations

from abc import abstractmethod

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.styles.philosophy.blocks import PhilosophyBlocks
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    brackets,
    capitalised,
    commas,
    italic,
    join,
    labelled,
    parens,
    sentences,
    styled,
    words,
)

#: The fields of a translation or original edition, each under all its names.
_OTHER_EDITION = {
    "title": ("transtitle", "origtitle", "reprinttitle"),
    "booktitle": ("transbooktitle", "origbooktitle", "usera"),
    "note": ("transnote", "orignote", "userb"),
    "publisher": ("transpublisher", "origpublisher"),
    "location": ("translocation", "origlocation"),
    "pages": ("transpages", "origpages", "userc"),
}


class PhilosophyEditions(PhilosophyBlocks):
    @abstractmethod
    def plain_facts(self, work: Entry, position: Position) -> Text:
        """The work itself, by the template of its type."""

    def facts(self, work: Entry, position: Position) -> Text:
        """All that follows the author: the work, its translations, and where it is kept."""
        text = self.plain_facts(work, position)
        if work.word("relatedtype") == "multivolume":
            text = commas(text, self.volume_list(work))
        elif history := self.history(work):
            match self.option("relatedformat", work):
                case "parens":
                    text = words(text, parens(history))
                case "brackets":
                    text = words(text, brackets(history))
                case _:
                    text = join("; ", text, history)
        if work.has("library") and self.option("library", work):
            text = sentences(text, styled("library", work.text("library")))
        return text

    def history(self, work: Entry) -> Text:
        """Translations and other editions."""
        others = join("; ", *(self.relative(work, other) for other in self.relatives(work)))
        if work.word("relatedtype") != "bytranslator":
            others = labelled(self.related_string(work, "translationas"), others)
        return join("; ", self.other_edition(work), others)

    def relative(self, work: Entry, other: Entry) -> Text:
        publisher, place = (self.literal_list(other, f) for f in ("publisher", "location"))
        moved = other.plain("location") != work.plain("location")
        by = labelled(self.term("bypublisher"), commas(publisher, place if moved else EMPTY))
        match work.word("relatedtype"):
            case "origpubin":
                return words(self.year(other), by)
            case "origpubas":
                return words(self.title(other), by)
            case "bytranslator":
                imprint = self.imprint_of(publisher, place, self.year(other))
                return self.translated_as(other, imprint)
            case "reprintfrom":
                other = other.with_fields(title=None, subtitle=None, titleaddon=None)
        style = self if other.has("journaltitle") else self.using(year_at_end=True)
        other = other.with_options("useeditor=false,usetranslator=false")
        return join("; ", style.plain_facts(other, Position()), self.history(other))

    def volume_list(self, work: Entry) -> Text:
        return sentences(
            *(
                commas(
                    join(": ", capitalised(self.volume(other)), self.title(other)), self.year(other)
                )
                for other in self.relatives(work)
            )
        )

    def _follows_original(self, work: Entry) -> bool:
        """No translation is older than the work, so an earlier `origdate` is the original's."""
        own, other = work.date().first_year, work.date("orig").first_year
        is_earlier = own is not None and other is not None and other < own
        return is_earlier and not self.option("origed", work)

    def other_edition(self, work: Entry) -> Text:
        """The older way to give a translation or an original: `origtitle` and its kin."""
        mode = self.option("origfields", work)
        date = self.date(work, "trans") or self.date(work, "orig")
        if not date or mode in ("none", "false"):
            return EMPTY
        fields = {
            f: next(filter(None, map(work.raw, names)), "") for f, names in _OTHER_EDITION.items()
        }
        other = work.with_fields(**fields, subtitle=None, chapter=None)
        if work.has("reprinttitle") and not work.has("transtitle", "origtitle"):
            string = "reprint"
        elif mode == "original" or (mode in ("trans", "true") and self._follows_original(work)):
            string = "translationas" if self.date(work, "trans") else "originaledition"
        else:
            original = mode in ("origed", "edorig") or self.option("origed", work)
            string = "origpubas" if original else "translationas"
        publisher, place = (self.literal_list(other, f) for f in ("publisher", "location"))
        edition = commas(
            self.title(other),
            labelled(self.term("in"), italic(other.text("booktitle"))),
            other.text("note"),
            self.imprint_of(publisher, place, date),
            self.pages(other),
        )
        return words(self.term(string), edition)
