"""The notes and bibliography of the SBL Handbook of Style, second edition."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import ClassVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.links.context_sbl import ancestry
from sphinx_scholar.database.model import ANCIENT_TYPES, SETS, VOLUMES
from sphinx_scholar.engine.citations import NOWHERE, Locator
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.engine.styling.options import Option
from sphinx_scholar.engine.styling.style import Abbreviation
from sphinx_scholar.styles.handbook.conventions import signs_of_v2
from sphinx_scholar.styles.sbl.ancient import SblAncient, is_classical
from sphinx_scholar.styles.sbl.options import OPTIONS
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    commas,
    italic,
    labelled,
    parens,
    sentences,
    styled,
    verbatim,
    words,
)

_IN_REFERENCE_WORKS = ("inreference", "inlexicon", "incommentary")
#: For the names of the entry above, by `sameauthor`.
_STAND_INS = {"rule": words("———"), "empty": styled("gap", "\u2003")}


class SBL(SblAncient):
    """SBL Handbook of Style, notes and bibliography."""

    names_earlier_notes = False
    options: ClassVar[Sequence[Option]] = OPTIONS
    defaults: ClassVar[Mapping[str, object]] = {"urldate": "comp"}
    type_defaults: ClassVar[Mapping[str, Mapping[str, object]]] = {
        "ancienttext": {"skipbib": True},
        "classictext": {"skipbib": True},
        "series": {"useauthor": False, "useeditor": False},
    }
    templates: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys((*VOLUMES, *SETS, "booklet", "manual", "report"), "book"),
        **dict.fromkeys(
            ("inbook", "bookinbook", "incollection", "inproceedings", "seminarpaper"), "chapter"
        ),
        **dict.fromkeys(("suppbook", "suppcollection"), "supplement"),
        **dict.fromkeys(("article", "online", "suppperiodical"), "article"),
        **dict.fromkeys(_IN_REFERENCE_WORKS, "dictionary"),
        "journal": "periodical",
        "dataset": "software",
    }
    needs: ClassVar[Mapping[str, str]] = {
        "book": "title/maintitle date/year/pubstate/shorthand",
        "chapter": "author title booktitle/maintitle date/year/pubstate",
        "supplement": "author type/title booktitle date/year/pubstate",
        "dictionary": "title xref/crossref/booktitle/maintitle",
        "article": "title journaltitle/shortjournal date/year/pubstate/pages",
        "online": "title url/doi/eprint",
        "review": "author revdtitle journaltitle/shortjournal date/year",
        "thesis": "author title type institution date/year",
        "conferencepaper": "author title eventtitle",
        "ancienttext": "title",
        "classictext": "title",
    }

    def template_name(self, work: Entry) -> str:
        name = super().template_name(work)
        is_paper = work.type == "unpublished" and work.has("eventtitle")
        return "conferencepaper" if name == "misc" and is_paper else name

    def check_work(self, work: Entry) -> None:
        if sign := next(signs_of_v2(work), None):
            # A house style may well know what this one does not.
            work.problems.add(sign.problem(work, "sbl-v2", is_notice=type(self) is not SBL))

    def tracking(self, name: str, work: Entry) -> str:
        mode = super().tracking(name, work)
        return "citation" if mode == "surname" else mode

    def citation(self, work: Entry, at: Locator, position: Position) -> Text:
        first = position.first and bool(self.option("usefullcite", work))
        if work.members:
            return self.set_citation(work, at, position, first=first)
        if work.type in ANCIENT_TYPES:
            if position.ibid and not position.first and not at.divided()[0]:
                return self.ibidem(work, at, position)
            names = self.head(work, self.repeated(work, position)) if first else EMPTY
            names = names or self.short_names(work, position)
            return self.ancient_citation(work, at, names, first=first)
        mode = self.option("shorthand", work) if work.has("shorthand") else "false"
        if first and mode != "true":
            intro = self.shorthand_intro(work) if mode == "intro" else EMPTY
            return words(self.first_note(work, at, position), intro)
        if position.ibid and not position.first:
            return self.ibidem(work, at, position)
        if mode != "false":
            pages = self.pages(work, at) if first else self.locator(work, at)
            return self.after_abbreviation(self.shorthand(work), self.with_volume(work, pages))
        return self.short_note(work, at, position)

    def full_citation(self, work: Entry, at: Locator, position: Position) -> Text:
        if work.members:
            return self.set_citation(work, at, position, first=True)
        if work.type in ANCIENT_TYPES:
            return self.ancient_citation(work, at, self.head(work), first=True)
        return self.first_note(work, at, position)

    def repeated(self, work: Entry, position: Position) -> Text:
        """What stands for the names where the citation before had them too."""
        if not position.idem or self.nameless:
            return EMPTY
        if self.option("idemtracker", work) == "surname":
            return self.surnames(work)
        gender = f"idem{work.word('gender')}"
        return self.term(gender if gender in self.locale.strings else "idem")

    def short_names(self, work: Entry, position: Position) -> Text:
        return self.repeated(work, position) or self.surnames(work)

    def first_note(self, work: Entry, at: Locator, position: Position) -> Text:
        """A work's first note, in full."""
        work = self.abridged(work)
        head = self.with_holder(work, self.head(work, self.repeated(work, position)))
        return self.whole_note(work, at, head, self.template(work, "note")(work, at))

    def with_holder(self, work: Entry, head: Text) -> Text:
        return words(head, parens(self.names(work, work.names("holder"))))

    def with_volume(self, work: Entry, pages: Text) -> Text:
        """ "2:127", where the volume belongs to the place and not to the title."""
        if work.type in _IN_REFERENCE_WORKS:
            return self.in_volume(self.volume_number(work), pages) if pages else EMPTY
        if work.has("volume") and not self.option("usevolume", work):
            return self.in_volume(self.volume_number(work), pages)
        return pages

    def short_note(self, work: Entry, at: Locator, position: Position) -> Text:
        """A later note: surnames, short title and place."""
        names, place = self.short_names(work, position), self.locator(work, at)
        if work.type == "inlexicon" or (work.type == "incommentary" and work.has("volume")):
            return commas(names, self.in_reference_work(work, place))
        place = self.with_volume(work, place)
        if names and not self.option("useshorttitle", work):
            return self.after_abbreviation(names, place)
        title = self.short_title(work)
        if work.type == "review":
            title = commas(title, self.reviewed(work, short=True))
        elif self.template_name(work) == "supplement":
            title = self.supplement_kind(work)
        title = title or italic(work.text("maintitle"))
        return self.located(commas(names, title) or verbatim(work.key), place)

    def history(self, work: Entry) -> Text:
        """The related works: "repr. of …; trans. of …". SBLHS §6.2.5."""
        kind = work.word("relatedtype")
        if not work.related or kind == "reprint" or work.type in ANCIENT_TYPES:
            return EMPTY
        others = self.clauses(*(self.relative(work, other) for other in self.relatives(work)))
        return others if kind == "bytranslator" else labelled(self.related_string(work), others)

    def relative(self, work: Entry, other: Entry) -> Text:
        if work.word("relatedtype") == "bytranslator":
            return self.translated_as(other, self.imprint(other))
        same = self.head_names(other).same_as(self.head_names(work))
        if not self.in_list:
            return self.using(nameless=same).first_note(other, NOWHERE, Position())
        head = EMPTY if same else self.head(other, self.names(other, self.head_names(other)))
        return sentences(head, self.headless_entry(other))

    def headless_entry(self, work: Entry) -> Text:
        return super().headless_entry(self.abridged(work))

    def entry(self, work: Entry, position: Position) -> Text:
        mode = str(self.option("sameauthor", work)) if position.idem else ""
        stand_in = self.term("idem") if mode == "ditto" else _STAND_INS.get(mode)
        if stand_in and mode == "empty":
            return stand_in + sentences(
                self.role_of(work, self.head_role(work)), self.headless_entry(work)
            )
        return sentences(
            self.with_holder(work, self.head(work, stand_in)), self.headless_entry(work)
        )

    def in_bibliography(self, work: Entry) -> bool:
        if "skipbib" not in work.options:
            if work.type == "inlexicon" and work.parent:  # SBLHS §6.3.7 lists the lexicon alone
                return False
            if work.type == "ancienttext" and work.word("entrysubtype") == "anrw":
                return True
        return super().in_bibliography(work)

    def lists_too(self, work: Entry) -> Iterator[Entry]:
        if work.type in ANCIENT_TYPES:
            yield from work.related
            if work.parent and not work.related and not self.in_bibliography(work):
                yield work.parent
            return
        for other in self.relatives(work):  # for their abbreviations only
            yield other.with_options("skipbib,skiplab,skipbiblistshorthand")
        whole = self.reference_work(work) if work.type in _IN_REFERENCE_WORKS else None
        if whole and (work.type != "incommentary" or work.has("volume")):
            # An article's own entry and the abbreviation together say all there is to say.
            said = work.type != "inlexicon" and (whole.has("shorthand") or not work.has("volume"))
            yield whole.with_options("skipbib") if said else whole
            yield from (holder.with_options("dataonly") for holder in ancestry(work.parent))
        elif work.has("shorthand") and work.parent and work.parent.has("shorthand"):
            yield work.parent if work.has("xref") else work.parent.with_options("skipbib")

    def abbreviations(self, work: Entry, *, only_shorthand: bool) -> Iterable[Abbreviation]:
        if work.has("shorthand") and not self.option("skipbiblistshorthand", work):
            yield Abbreviation(self.expansion(work), self.abbreviation(work))
        if only_shorthand:
            return
        if is_classical(work) and work.has("shorttitle") and not work.has("shorthand"):
            yield Abbreviation(self.classical_expansion(work), self.short_title(work))
        elif work.has("shortjournal") and work.has("journaltitle"):
            journal = italic(self.whole_title(work, "journal"))
            yield Abbreviation(journal, italic(work.text("shortjournal")))
        elif work.type == "periodical" and work.has("shorttitle") and not work.has("shorthand"):
            yield Abbreviation(self.title(work), italic(work.text("shorttitle")))
        series = work.has("shortseries") and work.has("series")
        if series and not self.option("skipbiblistshortseries", work):
            yield Abbreviation(work.text("series"), work.text("shortseries"))

    def expansion(self, work: Entry) -> Text:
        """What a shorthand stands for. One that abbreviates the title has the title first."""
        if work.members or not self.abbreviates_title(work):
            return self.whole_entry(work, Position())
        if self.template_name(work) not in ("book", "misc") or not work.has("author"):
            return self.headless_entry(work.with_options("useeditor=false,usetranslator=false"))
        authors = self.names(work, work.names("author"))
        rest = work.with_fields(author=None, title=None, titleaddon=None, subtitle=None)
        title = sentences(self.title(work), work.text("titleaddon"))
        return sentences(title, authors, self.headless_entry(rest.with_options("useeditor=false")))
