"""The SBL Handbook of Style with the rulings of SBL Press's blog, as biblatex-sbl 2.0 has them."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import ANCIENT_TYPES, SETS, UNPRINTED_FIELDS, VOLUMES
from sphinx_scholar.database.problems import Topic
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.engine.styling.options import Option
from sphinx_scholar.locales import read_data
from sphinx_scholar.styles.handbook.conventions import signs_of_old, stands_for_names
from sphinx_scholar.styles.sbl_v2.inheritance import abbreviated_parent, with_inheritance
from sphinx_scholar.styles.sbl_v2.neighbours import Neighbours
from sphinx_scholar.styles.sbl_v2.options import OPTIONS
from sphinx_scholar.text.rich import Text, concat, sentences

_NOCITE = re.compile(r"\\nocite ?\{[^{}]*\}")
_OWN_FORMS = "article inseries online periodical review thesis unpublished video".split()
_CHAPTERS = "inbook bookinbook incollection incommentary inproceedings inreference".split()


class SBLv2(Neighbours):
    """SBL Press's current rules for notes, abbreviations and bibliography."""

    names_earlier_notes = False
    options: ClassVar[Sequence[Option]] = OPTIONS
    defaults: ClassVar[Mapping[str, object]] = {"citetracker": "context"}
    languages = read_data(Path(__file__).with_name("languages.toml"))
    unread_fields = UNPRINTED_FIELDS - {"execute"}
    templates: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys((*VOLUMES, *SETS, "manual"), "book"),
        **dict.fromkeys((*_CHAPTERS, "inlexicon", "seminarpaper"), "chapter"),
        **dict.fromkeys(("suppbook", "suppcollection"), "supplement"),
        **dict.fromkeys(ANCIENT_TYPES, "ancienttext"),
        **{name: name for name in _OWN_FORMS},
        "suppperiodical": "article",
        "conferencepaper": "unpublished",
        "journal": "periodical",
    }
    needs: ClassVar[Mapping[str, str]] = {
        "book": "title/maintitle date/year/pubstate/shorthand",
        "reference": "title",
        "series": "title/series",
        "chapter": "author title booktitle/maintitle date/year/pubstate",
        "supplement": "author type/title booktitle date/year/pubstate",
        "dictionary": "title",
        "article": "title journaltitle/shortjournal date/year/pubstate",
        "inseries": "title series/shortseries date/year",
        "online": "title/website/type url/doi/eprint/type",
        "review": "author revdtitle journaltitle/shortjournal/website date/year",
        "thesis": "author title type institution date/year",
        "video": "title date/year",
        "ancienttext": "title",
        "abbreviation": "shorthand definition/description",
    }

    def understood(self, work: Entry) -> Entry:
        return with_inheritance(work)

    def check_work(self, work: Entry) -> None:
        if sign := next(signs_of_old(work), None):
            work.problems.add(sign.problem(work, "sbl", is_notice=type(self) is not SBLv2))
        is_italic = self.settings_of("shorthandformat", work) == ["italic"]
        if work.has("shorthand") and is_italic and stands_for_names(work):
            work.report(
                "shorthand",
                Topic.VERSION,
                "it seems to stand for names, yet is italic unless the style is 'sbl'; "
                "add options = {shorthandformat=roman}, or =italic if that is right",
            )
        if _NOCITE.sub("", work.raw("execute")).strip(" %"):
            work.report("execute", Topic.TEX, "only \\nocite{…} is followed here; remove the rest")

    def term(self, name: str, *, long: bool = False) -> Text:
        if name == "multiseriesdelim" and self.in_list:
            return concat("; ")
        return super().term(name, long=long)

    def template_name(self, work: Entry) -> str:
        name = super().template_name(work)
        if name == "chapter" and abbreviated_parent(work):
            return "dictionary"
        is_in_series = work.has("series", "shortseries") and not work.has("booktitle", "maintitle")
        return "inseries" if name == "chapter" and is_in_series else name

    def citation(self, work: Entry, at: Locator, position: Position) -> Text:
        """A work with an abbreviation goes by that from the start. SBLHS §8.4."""
        if work.members:
            return self.set_citation(work, at, position, first=position.first)
        if work.type in ANCIENT_TYPES:
            return self.ancient_citation(work, at, position)
        if label := self.own_abbreviation(work):
            return self.after_abbreviation(work.with_fields(pages=None), label, at)
        if position.first:
            return self.first_note(work, at, position)
        return (self.ibidem if position.ibid else self.short_note)(work, at, position)

    def full_citation(self, work: Entry, at: Locator, position: Position) -> Text:
        if work.members:
            return self.set_citation(work, at, position, first=True)
        if work.type in ANCIENT_TYPES:
            return self.ancient_citation(work, at, Position(), in_full=True)
        return self.first_note(work, at, Position())

    def entry(self, work: Entry, position: Position) -> Text:
        """A rule stands for the author of the entry before."""
        if not (position.idem and self.option("dashed", work)):
            return sentences(self.head(work), self.headless_entry(work))
        repeated = work.with_fields(authortype=None) if work.type == "video" else work
        return sentences(self.head(repeated, concat("———")), self.headless_entry(work))
