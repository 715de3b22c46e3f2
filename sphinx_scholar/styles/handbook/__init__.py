"""What the SBL Handbook has always asked for, and both its styles therefore share."""

from __future__ import annotations

import re
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import EDITORS, PARTS
from sphinx_scholar.engine.citations import NOWHERE, Command, Locator
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.engine.styling.options import Option
from sphinx_scholar.locales import read_data
from sphinx_scholar.styles.handbook.pages import HandbookPages
from sphinx_scholar.styles.standard import StandardStyle
from sphinx_scholar.styles.standard.names import CONTRIBUTORS, Order
from sphinx_scholar.text.rich import (
    EMPTY,
    Part,
    Text,
    abbreviation_link,
    capitalisable,
    commas,
    italic,
    join,
    labelled,
    sentences,
    starts_bracketed,
    verbatim,
    words,
)

_LACKS_ARTICLE = re.compile(
    r"(?!(?i:the|an?) )[^:’]*\b(?:Meeting|Conference|Congress|Convention|Symposium|Colloquium"
    r"|Consultation|Seminar|Workshop)\b"
)


class Handbook(HandbookPages):
    options: ClassVar[Sequence[Option]] = (
        Option("ibidpage", False, "“Ibid.” alone also means the same page."),
        Option("sblfootnotes", True, "A note starts indented, with its number and a full stop."),
    )
    defaults: ClassVar[Mapping[str, object]] = {
        "maxbibnames": 99,
        "minxrefs": 1,
        "dateabbrev": False,
        "isbn": False,
    }
    languages = read_data(Path(__file__).with_name("languages.toml"))
    note_commands = StandardStyle.note_commands | {Command.TEXTCITE}
    abbreviates_periodicals = True
    subtitle_separator = ": "

    @abstractmethod
    def abbreviation(self, work: Entry) -> Text:
        """The shorthand in italics or upright, without a link."""

    @abstractmethod
    def publishers(self, work: Entry, prefix: str = "") -> Text:
        """The publishers with their places, or with the prefix `orig` the first ones."""

    @abstractmethod
    def first_note(self, work: Entry, at: Locator, position: Position) -> Text:
        """A work's first note, in full."""

    @abstractmethod
    def addresses(self, work: Entry) -> Text:
        """Where the work is online."""

    @abstractmethod
    def history(self, work: Entry) -> Text:
        """The related works: "repr. of …; trans. of …"."""

    def head_role(self, work: Entry) -> str:
        role = super().head_role(work)
        # An unsigned article starts with its title, not with the dictionary's editor.
        return "" if role != "author" and work.type in ("inreference", "inlexicon") else role

    def units(self, *parts: Part) -> Text:
        """Commas in a note, full stops in the bibliography."""
        return (sentences if self.in_list else commas)(*parts)

    def clauses(self, *parts: Part) -> Text:
        """Semicolons in a note, full stops in the bibliography."""
        return join(". " if self.in_list else "; ", *parts)

    def spells_out(self) -> bool:
        return self.in_list

    def inverted(self, family: Text, given: Text, suffix: Text) -> Text:
        return commas(family, given, suffix)

    def name_list(self, names: Sequence[Text], order: Order, *, more: bool) -> Text:
        closes_inversion = order is Order.FAMILY_FIRST and len(names) + more == 2
        return self.enumerated(names, more=more, comma=closes_inversion)

    def shorthand(self, work: Entry) -> Text:
        """Italic where it stands for the title, upright where it stands for the authors."""
        return abbreviation_link(work.text("shorthand"), self.abbreviation(work))

    def journal(self, work: Entry) -> Text:
        short = work.text("shortjournal")
        return abbreviation_link(short, italic(short)) or super().journal(work)

    def series_title(self, work: Entry) -> Text:
        short = work.text("shortseries")
        return abbreviation_link(short, short) or work.text("series")

    def series(self, work: Entry) -> Text:
        """The series with the work's number in it. SBLHS §6.2.24."""
        if not work.has("series", "shortseries") or work.type == "report":
            return EMPTY
        number = join("/", self.keyed(work, "seriesseries"), work.text("number"))
        return words(self.series_title(work), number)

    def edition(self, work: Entry) -> Text:
        edition = super().edition(work)
        # context-sbl's databases leave the noun to the style: "rev. and enl."
        if re.fullmatch(r"(?:(?:rev|enl|exp|corr|abr)\.|and|,| )+", work.plain("edition")):
            return words(edition, self.term("edition"))
        return edition

    def volume(self, work: Entry) -> Text:
        """ "vol. 2, part 1"."""
        return commas(*(labelled(self.term(n), work.text(n), "\u00a0") for n in ("volume", "part")))

    def place_in(self, work: Entry, container: Text) -> Text:
        """ "in …", and in the bibliography "Pages 1–9 in …"."""
        where = commas(self.chapter(work), self.pages_in(work) if self.in_list else EMPTY)
        return words(where, labelled(self.term("in"), container))

    def level(self, work: Entry, role: str) -> str:
        """Which title an editor or translator belongs to: `main`, `book` or the work's own."""
        if role == "translator" and work.type == "classictext":
            return ""
        for level in ("main", "book") if work.type in PARTS else ("main",):
            if f"{level}title" in work.fields and f"{level}{role}" not in work.fields:
                return level
        return ""

    def credits_for(self, work: Entry, level: str) -> Text:
        """Those who edited and translated the title of that level."""
        phrases: list[Part] = []
        if level and work.has(f"{level}editor", f"{level}translator"):
            editors, translators = (work.names(level + role) for role in ("editor", "translator"))
            both = editors.same_as(translators)
            edited = self.by(work, "byeditortr" if both else "byeditor", editors)
            translated = EMPTY if both else self.by(work, "bytranslator", translators)
            phrases += [
                self.assisted(work, f"{level}editor", edited),
                self.assisted(work, f"{level}translator", translated),
            ]
        elsewhere = [role for role in ("editor", "translator") if self.level(work, role) != level]
        if self.level(work, "others") != level:
            elsewhere += [*EDITORS[1:], *CONTRIBUTORS]
        return self.units(*phrases, *self.credits(work, *elsewhere))

    def dated(self, work: Entry) -> Text:
        return commas(self.date(work), self.keyed(work, "pubstate", long=self.spells_out()))

    def electronic_edition(self, work: Entry) -> Text:
        """ "Kindle edition". SBLHS §6.2.25."""
        if work.word("eprinttype") != "ebook" or not self.option("eprint", work):
            return EMPTY
        return labelled(work.text("eprint"), self.term("edition", long=True))

    def acronym(self, name: str) -> Text:
        return words(name.upper())

    def kind(self, work: Entry) -> Text:
        name = work.raw("type")
        if name in self.locale.strings:
            return self.term(name, long=self.in_list)
        return capitalisable(work.text("type"))

    def presented(self, work: Entry, string: str = "paperpresented") -> Text:
        """SBLHS §6.3.8."""
        meeting = work.text("eventtitle")
        if self.locale.language.startswith("en") and _LACKS_ARTICLE.match(str(meeting)):
            meeting = words("the", meeting)
        event = labelled(self.term(string), meeting)
        where = work.text("venue") or self.literal_list(work, "location")
        return self.units(event, commas(where, self.date(work, "event") or self.date(work)))

    def imprint(self, work: Entry) -> Text:
        """Place, publisher and date, after those of the first printing. SBLHS §§6.2.17–18."""
        imprint = commas(self.publishers(work), self.dated(work))
        if not work.has("origdate", "origyear", "origpublisher", "origlocation"):
            return imprint
        original = commas(self.publishers(work, "orig"), self.date(work, "orig"))
        return self.clauses(original, labelled(self.term("reprint"), imprint, ", "))

    def whole_note(self, work: Entry, at: Locator, head: Text, body: Text) -> Text:
        """The names, what the work's type makes of the rest, its addresses and its history."""
        if not head and body == self.locator(work, at) and not self.addresses(work):
            head = verbatim(work.key)  # or nothing but the place would print
        untitled = starts_bracketed(body)
        note = commas((words if untitled else commas)(head, body), self.addresses(work))
        return self.clauses(note, self.history(work))

    def headless_entry(self, work: Entry) -> Text:
        body = self.template(work, "entry")(work)
        return sentences(body, self.addresses(work), self.history(work))

    def set_citation(self, work: Entry, at: Locator, position: Position, *, first: bool) -> Text:
        if not first:
            return self.citation(work.lead, at, position)
        members = (self.full_citation(member, NOWHERE, Position()) for member in work.members)
        return self.located(self.clauses(*members), self.locator(work, at))

    def ibidem(self, work: Entry, at: Locator, position: Position) -> Text:
        same = position.same_place and self.option("ibidpage", work)
        return self.located(self.term("ibidem"), EMPTY if same else self.locator(work, at))
