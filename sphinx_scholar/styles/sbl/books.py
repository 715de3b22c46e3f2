"""Books, their parts, and what is cited like them. SBLHS §6.2.

A `_note` or `_entry` method gives what follows the authors, up to any online address.
"""

from __future__ import annotations

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.styles.sbl.blocks import SblBlocks
from sphinx_scholar.text.rich import (
    EMPTY,
    Part,
    Text,
    brackets,
    commas,
    labelled,
    parens,
    sentences,
    words,
)


class SblBooks(SblBlocks):
    def volume_goes_with_pages(self, work: Entry) -> bool:
        """Whether a note has "1.1:217" rather than "vol. 1, part 1". SBLHS §6.2.22."""
        if self.in_list or "volume" not in work.fields:
            return False
        return (work.has("part") and not work.has("volumes")) or not self.option("usevolume", work)

    def in_set(self, work: Entry) -> Text:
        """ "vol. 1 of The Set, ed. …". SBLHS §6.2.21."""
        if not work.has("volume", "part", "maintitle"):
            return EMPTY
        volume = EMPTY if self.volume_goes_with_pages(work) else self.volume(work)
        whole = self.container(work, "main")
        if volume and whole:
            whole = words(volume, self.term("of"), whole)
        return self.units(whole or volume, self.credits_for(work, "main"))

    def details(self, work: Entry) -> Text:
        """What stands between the titles and the imprint."""
        kind = self.kind(work) if work.has("type") and not work.has("booktitle") else EMPTY
        return self.units(
            self.edition(work),
            self.volumes(work),
            self.series(work),
            words(kind, work.text("number") if work.type == "report" else EMPTY),
            self.version(work),
            work.text("note"),
        )

    def reprints(self, work: Entry) -> Text:
        """ "repr., 4 vols. in 2 [Peabody, MA: Hendrickson, 2000]". SBLHS §6.2.17."""
        if work.word("relatedtype") != "reprint":
            return EMPTY
        own = self.keyed(work, "relatedstring")
        return self.clauses(
            *(
                labelled(own or self.term("reprint"), self.reprint(other), " " if own else ", ")
                for other in self.relatives(work)
            )
        )

    def reprint(self, work: Entry) -> Text:
        facts = self.units(self.title(work), self.credits_for(work, ""), self.details(work))
        if self.in_list or not facts:
            return sentences(facts, self.imprint(work))
        return words(facts, parens(self.imprint(work)))

    def published_note(self, work: Entry, at: Locator, *facts: Part, kind: Part = None) -> Text:
        imprint = self.clauses(commas(kind, self.imprint(work)), self.reprints(work))
        pages = self.pages(work, at)
        if self.volume_goes_with_pages(work):
            pages = self.in_volume(self.volume_number(work), pages)
        published = words(commas(*facts), parens(imprint))
        return self.located(
            commas(published, work.text("addendum"), self.electronic_edition(work)), pages
        )

    def published_entry(self, work: Entry, *facts: Part, kind: Part = None) -> Text:
        imprint = commas(kind, self.imprint(work))
        dates_the_note = work.has("note") and imprint == self.dated(work)
        return sentences(
            (commas if dates_the_note else sentences)(sentences(*facts), imprint),
            self.reprints(work),
            work.text("addendum"),
            self.electronic_edition(work),
        )

    def book_facts(self, work: Entry) -> Text:
        whole = self.in_set(work)
        in_whole = work.has("chapter") or (self.in_list and work.has("pages"))
        if in_whole or (whole and self.volume_goes_with_pages(work)):
            whole = self.place_in(work, whole)
        title = self.units(self.titled(work), self.credits_for(work, ""), whole)
        return self.units(self.with_event(work, title), self.details(work))

    def book_note(self, work: Entry, at: Locator) -> Text:
        """SBLHS §§6.2.1–10."""
        return self.published_note(work, at, self.book_facts(work))

    def book_entry(self, work: Entry) -> Text:
        return self.published_entry(work, self.book_facts(work))

    def commentary_note(self, work: Entry, at: Locator) -> Text:
        """A volume of a commentary goes by its own title. SBLHS §6.4.10.1."""
        return self.book_note(work.with_fields(maintitle=None, volume=None, part=None), at)

    def commentary_entry(self, work: Entry) -> Text:
        return self.book_entry(work)

    def holder(self, work: Entry) -> Text:
        """The book and the set in which a part stands."""
        book = self.units(self.container(work, "book"), self.credits_for(work, "book"))
        return self.units(book, self.in_set(work))

    def chapter_facts(self, work: Entry) -> Text:
        holder = self.holder(work)
        unlabelled = work.type == "seminarpaper" and not (self.in_list or work.has("chapter"))
        return self.units(
            self.titled(work),
            self.credits_for(work, ""),
            holder if unlabelled else self.place_in(work, holder),
            self.details(work),
        )

    def chapter_note(self, work: Entry, at: Locator) -> Text:
        """SBLHS §§6.2.12–13, and §6.4.11 for a seminar paper, which has no "in"."""
        return self.published_note(work, at, self.chapter_facts(work))

    def chapter_entry(self, work: Entry) -> Text:
        return self.published_entry(work, self.chapter_facts(work))

    def supplement_kind(self, work: Entry) -> Text:
        name = work.raw("type")
        if not name:
            return self.whole_title(work)
        return self.term(name, long=True) if name in self.locale.strings else self.kind(work)

    def supplement_facts(self, work: Entry) -> Text:
        if not work.has("type", "booktitle"):
            return self.chapter_facts(work)
        language = brackets(labelled(self.term("in"), self.written_in(work)))
        if not work.has("booktitle"):  # then the title is the book's
            work = work.with_fields(booktitle=work.raw("title"), booksubtitle=work.raw("subtitle"))
        book = labelled(self.term("to" if work.has("type") else "in"), self.container(work, "book"))
        whole = self.in_set(work)
        return self.units(
            words(self.supplement_kind(work), language, book),
            self.credits_for(work, "book" if work.has("booktitle") else ""),
            self.place_in(work, whole) if self.in_list and work.has("pages") else whole,
            self.details(work.with_fields(type=None)),
        )

    def supplement_note(self, work: Entry, at: Locator) -> Text:
        """An introduction, preface or foreword. SBLHS §6.2.14."""
        return self.published_note(work, at, self.supplement_facts(work))

    def supplement_entry(self, work: Entry) -> Text:
        return self.published_entry(work, self.supplement_facts(work))

    def thesis_note(self, work: Entry, at: Locator) -> Text:
        """SBLHS §6.3.5."""
        facts = (self.titled(work), self.chapter(work), work.text("note"))
        return self.published_note(work, at, *facts, kind=self.kind(work))

    def thesis_entry(self, work: Entry) -> Text:
        return self.published_entry(
            work, self.titled(work), work.text("note"), kind=self.kind(work)
        )

    def conferencepaper_note(self, work: Entry, at: Locator) -> Text:
        paper = words(commas(self.titled(work), work.text("note")), parens(self.presented(work)))
        return self.located(commas(paper, work.text("addendum")), self.locator(work, at))

    def conferencepaper_entry(self, work: Entry) -> Text:
        facts = (self.titled(work), work.text("note"), self.presented(work))
        return sentences(*facts, work.text("addendum"))

    def filed(self, work: Entry) -> Text:
        number = words(self.kind(work), work.text("number"), parens(self.countries(work)))
        date = labelled(self.term("patentfiled"), self.dated(work))
        return commas(number, self.version(work), date)

    def patent_note(self, work: Entry, at: Locator) -> Text:
        filed = parens(commas(self.filed(work), work.text("addendum")))
        patent = words(commas(self.titled(work), work.text("note")), filed)
        return self.located(patent, self.locator(work, at))

    def patent_entry(self, work: Entry) -> Text:
        facts = (self.titled(work), work.text("note"), self.filed(work))
        return sentences(*facts, work.text("addendum"))

    def misc_facts(self, work: Entry) -> Text:
        if work.has("booktitle"):
            return self.chapter_facts(work)
        title = self.units(self.titled(work), self.journal(work), *self.credits(work))
        return self.units(title, self.details(work))

    def misc_note(self, work: Entry, at: Locator) -> Text:
        """Any type that has no form of its own."""
        return self.published_note(work, at, self.misc_facts(work))

    def misc_entry(self, work: Entry) -> Text:
        return self.published_entry(work, self.misc_facts(work))

    def software_note(self, work: Entry, at: Locator) -> Text:
        facts = commas(self.misc_facts(work), self.imprint(work), work.text("addendum"))
        return self.located(facts, self.locator(work, at))

    def software_entry(self, work: Entry) -> Text:
        return self.misc_entry(work)
