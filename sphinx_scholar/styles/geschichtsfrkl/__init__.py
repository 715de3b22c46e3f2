"""The style of the historians at Freiburg. It uses the public API and nothing else."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import Command, Locator
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.engine.styling.options import Option
from sphinx_scholar.styles.geschichtsfrkl.entries import FreiburgEntries
from sphinx_scholar.styles.geschichtsfrkl.options import OPTIONS
from sphinx_scholar.styles.standard import StandardStyle
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import EMPTY, Text, commas, join, parens, words

#: A locator that names a place, as "5", "S. 5" and "xii" do, and is no mere remark.
_PLACE = re.compile(r"(?:[^\W\d]+\.?\s?|§+\s?)?(?:\d|\b[ivxlc]+\b|\b[IVXLC]+\b)")


class Geschichtsfrkl(FreiburgEntries):
    """Notes and lists as the department of history at Freiburg asks for them."""

    options: ClassVar[Sequence[Option]] = OPTIONS
    defaults: ClassVar[Mapping[str, object]] = {
        "ibidtracker": "true",
        "idemtracker": "true",
    }
    note_commands = StandardStyle.note_commands | {Command.CITE}
    languages: ClassVar[Mapping[str, Mapping[str, object]]] = {
        "*": {"punctuation_in_quotes": False, "final_dot_abbreviates": True},
        "en": {
            "strings": {
                "dissertation": "Diss.",
                "fragment": "frg.",
                "lemma": "Art.",
                "reviewer": "rev.",
                "newprint": "repr.",
                "editedtranslated": "ed. and trans. by",
                "bysameeditor": "ed. by the same",
                "bysameeditors": "ed. by the same",
            }
        },
        "de": {
            "strings": {
                "byeditor": "hrsg. v.",
                "bytranslator": "übers. v.",
                "byeditortr": "hrsg. u. übers. v.",
                "reviewer": "Rez.",
                "newprint": "ND",
                "editedtranslated": "hrsg. u. übers. v.",
                "bysameeditor": "hrsg. v. dems.",
                "bysameeditors": "hrsg. v. dens.",
            }
        },
    }

    def locator(self, work: Entry, at: Locator) -> Text:
        if at.volume or (self.option("mits") and not self.is_ancient(work)):
            return super().locator(work, at)
        return super().locator(work.with_fields(pagination="none"), at)

    def after_ibid(self, work: Entry, at: Locator, position: Position) -> Text:
        same = position.same_place and not self.option("ibidpages")
        return EMPTY if same else self.locator(work, at)

    def ancient(self, work: Entry, at: Locator, position: Position) -> Text:
        source = self.shorthand(work) or commas(
            self.names(work, work.names("author")), self.titled(work)
        )
        if position.ibid and self.option("antikebd"):
            return words(self.term("ibidem"), self.after_ibid(work, at, position))
        return words(source, self.place_in_text(work, at))

    def place_in_text(self, work: Entry, at: Locator) -> Text:
        """A fragment's number is that of one edition."""
        if not self.is_ancient(work):
            return super().place_in_text(work, at)
        if not self.is_fragments(work):
            return self.locator(work, at)
        editors = work.names("shorteditor") or work.names("editor")
        edition = self.names(work, editors, Order.FAMILY_ONLY) if at else EMPTY
        fragment = self.term("fragment") if self.option("frg", work) else EMPTY
        return words(fragment, self.locator(work, at), edition)

    def citation(self, work: Entry, at: Locator, position: Position) -> Text:
        if self.is_ancient(work):
            return self.ancient(work, at, position)
        if position.first:
            return self.full_citation(work, at, position)
        if position.ibid:
            return commas(self.term("ibidem"), self.after_ibid(work, at, position))
        text = self.short_citation(work.lead, position)
        if self.option("fnverweise") and position.first_note and not self.option("urkunde", work):
            number = self.note_reference(position.first_note, position.note)
            text = words(text, parens(words(self.term("asinnote"), number)))
        return commas(text, self.locator(work, at))

    def short_citation(self, work: Entry, position: Position) -> Text:
        title = work.text("shorttitle") or self.titled(work)
        if self.option("nurshorthand", work) and work.has("shorthand"):
            return self.shorthand(work)
        if self.option("urkunde", work):
            return title
        head = self.short_head(work, position)
        names = self.head_names(work)
        single_name = names and not names.people[-1].given and not self.repeats_head(work, position)
        text = join(
            ", " if single_name and self.option("citeinit") else ": ", head, title
        ) or self.titled(work, "main")
        year = self.year(work) if self.option("mitjahr") else EMPTY
        return words(text or work.key, year if self.option("jahrkeineklammern") else parens(year))

    def full_citation(self, work: Entry, at: Locator, position: Position) -> Text:
        place = self.locator(work, at)
        points_into_range = work.has("pages") and not self.option("urkunde", work)
        if points_into_range and _PLACE.match(str(place)):
            place = words(self.term("here"), place)
        text = join("; ", *(self.described(each, position) for each in work.members or (work,)))
        return words(text, place) if work.has("note") else commas(text, place)

    def entry(self, work: Entry, position: Position) -> Text:
        return self.described(work, position)
