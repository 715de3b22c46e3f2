"""Which works are listed where, and the list of abbreviations. SBLHS §§8.3–4."""

from __future__ import annotations

from collections.abc import Iterator

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import ANCIENT_TYPES
from sphinx_scholar.database.values.names import NO_NAMES, Names
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.engine.styling.style import Abbreviation
from sphinx_scholar.styles.sbl_v2.ancient import has_abbreviated_title
from sphinx_scholar.styles.sbl_v2.part_roles import Parts
from sphinx_scholar.text.rich import Kind, commas, italic, terminated
from sphinx_scholar.text.shortening import without_article

_UNLISTED_TYPES = (*ANCIENT_TYPES, "abbreviation", "series", "journal")


class Lists(Parts):
    def in_bibliography(self, work: Entry) -> bool:
        """Not what has a shorthand, nor ancient texts, blogs and comments, unless `skipbib` is
        false for the work or its type. SBLHS §6.4.15."""
        if len(self.settings_of("skipbib", work)) > 1:
            return super().in_bibliography(work)
        is_fleeting = work.type == "online" and work.word("entrysubtype") in ("blog", "comment")
        is_journal = work.type == "periodical" and not work.has("issuetitle", "volume", "number")
        is_unlisted = work.type in _UNLISTED_TYPES or work.has("shorthand")
        return super().in_bibliography(work) and not (is_unlisted or is_fleeting or is_journal)

    def lists_too(self, work: Entry) -> Iterator[Entry]:
        if work.type in ANCIENT_TYPES and (book := work.collection):
            yield book
            if book.parent and book.parent.has("shorthand"):
                yield book.parent

    def indexed_names(self, work: Entry) -> Names:
        """The index is of modern authors."""
        return NO_NAMES if work.type in ANCIENT_TYPES else super().indexed_names(work)

    def sort_title(self, work: Entry) -> str:
        """An article at the start does not count."""
        fields = ("sorttitle", self.leading_title(work), "revdtitle", "website")
        field = next(filter(work.has, fields), "title")
        title = work.text(field) if field == "sorttitle" else without_article(work.text(field))
        # The "See also" that leads from one name to another is a string of the style's.
        strings = (t for t in title.tokens if not isinstance(t, str) and t.kind is Kind.LONG_TERM)
        return "".join(str(self.term(string.value)) for string in strings) + str(title)

    def abbreviations(self, work: Entry, *, only_shorthand: bool) -> Iterator[Abbreviation]:
        if work.type == "abbreviation":
            meaning = work.text("definition") or work.text("description")
            yield Abbreviation(meaning, self.abbreviation(work))
        elif work.has("shorthand"):
            entry = terminated(self.whole_entry(work, Position()))
            yield Abbreviation(entry, self.abbreviation(work), rank=self.sort_title(work))
        if only_shorthand:
            return
        if work.type in ANCIENT_TYPES:
            yield from self.ancient_abbreviations(work)
        else:
            yield from self.periodical_abbreviations(work)

    def ancient_abbreviations(self, work: Entry) -> Iterator[Abbreviation]:
        """Works with one abbreviation share its line. SBL's ruling on lists of abbreviations."""
        authors = self.names(work, self.head_names(work))
        titles = [("shorttitle", self.title(work))] if has_abbreviated_title(work) else []
        if work.has("shortmaintitle") and work.has("maintitle"):
            titles.append(("shortmaintitle", self.marked_title(work, work.text("maintitle"))))
        for field, title in titles:
            text, label = commas(authors, title), self.marked_title(work, work.text(field))
            yield Abbreviation(text, label, rank=str(text), kind="ancient", shares_line=True)

    def periodical_abbreviations(self, work: Entry) -> Iterator[Abbreviation]:
        """Those of the work's journal and series, and of the related works that print with it."""
        is_journal = work.type == "periodical" and not work.has("journaltitle")
        title = self.whole_title(work, "" if is_journal else "journal")
        short = work.text("shortjournal") or (work.text("shorttitle") if is_journal else None)
        if title and short:
            yield Abbreviation(italic(title), italic(short), rank=str(title), kind="journal")
        if work.has("series") and work.has("shortseries"):
            series = work.text("series")
            yield Abbreviation(series, work.text("shortseries"), rank=str(series), kind="series")
        for other in self.relatives(work):
            yield from self.periodical_abbreviations(other)
