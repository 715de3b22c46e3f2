"""What both SBL styles share, since the SBL Handbook has always asked for it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import Command, Locator
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.engine.styling.options import Option
from sphinx_scholar.locales import read_data
from sphinx_scholar.styles.handbook.blocks import clauses
from sphinx_scholar.styles.handbook.pages import in_words
from sphinx_scholar.styles.handbook.rules import HandbookRules
from sphinx_scholar.styles.standard import StandardStyle
from sphinx_scholar.styles.standard.names import Order, enumerated
from sphinx_scholar.text.rich import (
    Text,
    abbreviation_link,
    commas,
    italic,
    labelled,
    words,
)


class Handbook(StandardStyle):
    """The hooks that `SBL` and `SBLv2` share."""

    __rules__ = HandbookRules
    _scholar: HandbookRules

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

    def first_note(self, work: Entry, at: Locator, position: Position) -> Text:
        """A work's first note, in full."""
        raise NotImplementedError

    def page_range(self, work: Entry) -> Text:
        raw = work.raw("pages")
        return in_words(self, raw) if ": " in raw else super().page_range(work)

    def head_role(self, work: Entry) -> str:
        role = super().head_role(work)
        # An unsigned article starts with its title, not with the dictionary's editor.
        return "" if role != "author" and work.type in ("inreference", "inlexicon") else role

    def name_list(self, names: Sequence[Text], order: Order, *, more: bool) -> Text:
        closes_inversion = order is Order.FAMILY_FIRST and len(names) == (1 if more else 2)
        return enumerated(self, names, more=more, comma=closes_inversion)

    def shorthand(self, work: Entry) -> Text:
        """The shorthand: italic where it stands for the title, upright where for the authors."""
        return abbreviation_link(work.text("shorthand"), self._scholar.abbreviation(work))

    def journal(self, work: Entry) -> Text:
        short = work.text("shortjournal")
        return abbreviation_link(short, italic(short)) or super().journal(work)

    def series_title(self, work: Entry) -> Text:
        short = work.text("shortseries")
        return abbreviation_link(short, short) or work.text("series")

    def edition(self, work: Entry) -> Text:
        edition = super().edition(work)
        # context-sbl's databases leave the noun to the style: "rev. and enl."
        if re.fullmatch(r"(?:(?:rev|enl|exp|corr|abr)\.|and|,| )+", work.plain("edition")):
            return words(edition, self.term("edition"))
        return edition

    def volume(self, work: Entry) -> Text:
        """The volume and its part, as in "vol. 2, part 1"."""
        return commas(*(labelled(self.term(n), work.text(n), "\u00a0") for n in ("volume", "part")))

    def imprint(self, work: Entry) -> Text:
        """Place, publisher and date, after those of the first printing. SBLHS §§6.2.17–18."""
        imprint = commas(self._scholar.publishers(work), self._scholar.dated(work))
        if not work.has("origdate", "origyear", "origpublisher", "origlocation"):
            return imprint
        original = commas(self._scholar.publishers(work, "orig"), self.date(work, "orig"))
        return clauses(self, original, labelled(self.term("reprint"), imprint, ", "))
