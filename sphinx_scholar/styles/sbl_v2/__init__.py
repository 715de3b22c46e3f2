"""The SBL Handbook of Style with the rulings of SBL Press's blog, as biblatex-sbl 2.0 has them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import ANCIENT_TYPES, SETS, UNPRINTED_FIELDS, VOLUMES
from sphinx_scholar.database.problems import Topic
from sphinx_scholar.engine.citations import Citation, Command, Locator, Manner
from sphinx_scholar.engine.options import Option
from sphinx_scholar.engine.positions import Cited, Position
from sphinx_scholar.locales import read_data
from sphinx_scholar.styles.handbook.conventions import signs_of_old, stands_for_names
from sphinx_scholar.styles.sbl_v2.inheritance import abbreviated_parent, with_inheritance
from sphinx_scholar.styles.sbl_v2.options import OPTIONS
from sphinx_scholar.styles.sbl_v2.related import Related
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    commas,
    concat,
    entry_link,
    parens,
    sentences,
    starts_bracketed,
    verbatim,
    words,
)

_NOCITE = re.compile(r"\\nocite ?\{[^{}]*\}")
_OWN_FORMS = "article inseries online periodical review thesis unpublished video".split()
_CHAPTERS = "inbook bookinbook incollection incommentary inproceedings inreference".split()


class SBLv2(Related):
    """SBL Press's current rules for notes, abbreviations and bibliography."""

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
        if not head and body == self.locator(work, at) and not self.addresses(work):
            head = verbatim(work.key)  # or nothing but the place would print
        note = commas(
            (words if starts_bracketed(body) else commas)(head, body), self.addresses(work)
        )
        return self.clauses(note, self.history(work))

    def shared_book(self, work: Entry) -> Entry | None:
        """The volume that an essay has in common with others."""
        is_essay = self.template_name(work) == "chapter" and work.has("crossref", "xref")
        return work.parent if is_essay and work.parent and self.label_title(work.parent) else None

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
        title = self.short_title(work)
        if not (title and self.option("uniquework", work)):
            return title
        others = [each for each in self.labels.lookalikes(work) if each.type not in ANCIENT_TYPES]
        editors = self.telling_editors(work) if others or not self.head_names(work) else EMPTY
        for other in others:
            is_alike = self.short_title(other) == title and self.telling_editors(other) == editors
            if not is_alike or other.has("shorthand"):
                continue
            if not work.has("shorttitle") and self.title(other) != self.title(work):
                return self.title(work)
            if other.has("shorttitle") or self.title(other) == self.title(work):
                message = f"its short note reads like that of '{other.key}'; give one a shorttitle"
                work.report("title", Topic.FIELD, message, is_notice=True)
        return words(title, parens(editors))

    def telling_editors(self, work: Entry) -> Text:
        field = "bookeditor" if work.has("bookeditor") else "editor"
        is_head = field == self.head_role(work)
        return EMPTY if is_head else self.names(work, work.names(field), Order.FAMILY_ONLY)

    def short_note(self, work: Entry, at: Locator, position: Position) -> Text:
        """A later note. An article in a dictionary keeps its volume. SBLHS §6.3.6."""
        if at and abbreviated_parent(work):
            place = self.place_in_volume(work, at, self.volume_number(work))
        else:
            place = self.locator(work, at)
        return self.located(self.short_form(work), place)

    def headless_entry(self, work: Entry) -> Text:
        body = self.template(work, "entry")(work)
        return sentences(body, self.addresses(work), self.history(work))

    def entry(self, work: Entry, position: Position) -> Text:
        """A rule stands for the author of the entry before."""
        if not (position.idem and self.option("dashed", work)):
            return sentences(self.head(work), self.headless_entry(work))
        repeated = work.with_fields(authortype=None) if work.type == "video" else work
        return sentences(self.head(repeated, concat("———")), self.headless_entry(work))

    def body(self, command: Command, works: Sequence[Cited]) -> Text:
        """Within a citation, a surname stands only for a name that it has given in full."""
        items, named = [], set()
        for cited in works:
            names, position = self.head_names(cited.work).identity, cited.position
            is_within = self.option("idemtracker", cited.work) == "citation"
            is_new = position.idem and is_within and names not in named
            items.append(
                cited._replace(position=replace(position, idem=False)) if is_new else cited
            )
            if position.first and not (cited.cite.starred or cited.work.has("shorthand")):
                named.add(names)
        return super().body(command, items)

    def cited_with(self, citation: Citation, cited: Cited) -> Iterable[Entry]:
        work, cite, position = cited
        is_full = Manner.FULL in citation.manner
        if citation.command.is_part:
            book = work.collection if citation.command is Command.CITECOLLECTION else None
        elif work.type in ANCIENT_TYPES:
            book = self.shown_collection(work, cite.locator, in_full=is_full)
        else:
            book = self.shared_book(work) if position.first or is_full else None
        return (book,) if book else ()

    def is_sentence(self, citation: Citation, works: Sequence[Cited]) -> bool:
        """In a note, a full citation is a sentence with "See", and a short one is in parentheses.
        SBL's ruling on the placement of citations."""
        if citation.command is not Command.AUTOCITE or not self.makes_note(citation.command):
            return False
        return Manner.FULL in citation.manner or any(self.is_long(citation, each) for each in works)

    def is_long(self, citation: Citation, cited: Cited) -> bool:
        work, _, position = cited
        if work.type not in ANCIENT_TYPES:
            return position.first and not self.own_abbreviation(work)
        return any(
            book.key not in position.seen and not self.own_abbreviation(book)
            for book in self.cited_with(citation, cited)
        )
