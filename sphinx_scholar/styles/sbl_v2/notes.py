"""A work's first note and its later ones."""

from __future__ import annotations

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import ANCIENT_TYPES
from sphinx_scholar.database.problems import Topic
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.doubts import SHARED_SHORT_FORM
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.styles.sbl_v2.inheritance import abbreviated_parent
from sphinx_scholar.styles.sbl_v2.related import Related
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    commas,
    entry_link,
    parens,
    verbatim,
    words,
)


class Notes(Related):
    def first_note(self, work: Entry, at: Locator, position: Position) -> Text:
        """A work's first note, in full. After another work of theirs the authors have only their
        surnames: SBL's ruling on "idem"."""
        head = self.head(work, self.surnames(work) if position.idem else EMPTY)
        book = self.shared_book(work)
        if book and book.key in position.seen:
            cited = self.shorthand(book) or self.using(nameless=False).short_form(book)
            body = self.chapter_of_cited_book(work, at, entry_link(book.key, cited))
        else:
            body = self.template(work, "note")(work, at)
        return self.whole_note(work, at, head, body)

    def shared_book(self, work: Entry) -> Entry | None:
        """The volume that an essay has in common with others."""
        is_essay = self.template_name(work) == "chapter" and work.has("crossref", "xref")
        return work.parent if is_essay and work.parent and self.label_title(work.parent) else None

    def short_note(self, work: Entry, at: Locator, position: Position) -> Text:
        """A later note. An article in a dictionary keeps its volume. SBLHS §6.3.6."""
        if at and abbreviated_parent(work):
            place = self.place_in_volume(work, at, self.volume_number(work))
        else:
            place = self.locator(work, at)
        return self.located(self.short_form(work), place)

    def short_form(self, work: Entry) -> Text:
        """Surnames and short title. SBLHS §6.2.1."""
        if self.template_name(work) == "supplement":
            title = self.supplement_kind(work)
        else:
            title = self.distinct_title(work) or self.reviewed(work, short=True)
        title = title or self.website(work) or self.kind(work) or self.journal(work)
        return commas(EMPTY if self.nameless else self.surnames(work), title) or verbatim(work.key)

    def distinct_title(self, work: Entry) -> Text:
        """The short title, and the editor where another work has the same author and short title:
        SBL's ruling on a reprinted essay. Failing that, the subtitle may tell them apart."""
        short = self.short_title(work)
        if not (short and self.option("uniquework", work)):
            return short
        title = self._told_apart(work, short)
        rivals = (other for other in self._lookalikes(work) if not other.has("shorthand"))
        twins = (each for each in rivals if self._told_apart(each, self.short_title(each)) == title)
        if twin := next(twins, None):
            message = f"its short note reads like that of '{twin.key}'; give one a shorttitle"
            subject = (SHARED_SHORT_FORM, work.key)
            work.report("title", Topic.FIELD, message, once_for=subject, is_notice=True)
        return title

    def _lookalikes(self, work: Entry) -> list[Entry]:
        return [each for each in self.labels.lookalikes(work) if each.type not in ANCIENT_TYPES]

    def _told_apart(self, work: Entry, title: Text) -> Text:
        others = self._lookalikes(work)
        editors = self.telling_editors(work) if others or not self.head_names(work) else EMPTY
        for other in () if work.has("shorttitle") else others:
            is_alike = self.short_title(other) == title and self.telling_editors(other) == editors
            if is_alike and not other.has("shorthand") and self.title(other) != self.title(work):
                return self.title(work)
        return words(title, parens(editors))

    def telling_editors(self, work: Entry) -> Text:
        field = "bookeditor" if work.has("bookeditor") else "editor"
        is_head = field == self.head_role(work)
        return EMPTY if is_head else self.names(work, work.names(field), Order.FAMILY_ONLY)
