"""The pieces of an SBL note or entry. Most differ between the two only in their punctuation."""

from __future__ import annotations

import re

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import PARTS
from sphinx_scholar.styles.sbl.pages import SblPages
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    brackets,
    commas,
    italic,
    join,
    labelled,
    link,
    parens,
    quoted,
    verbatim,
    words,
)
from sphinx_scholar.text.shortening import before_colon

_ARTICLE = re.compile(r"^(?:The|An?) (?=\S)")
_HOLDER_FIELDS = tuple(
    level + name
    for level in ("book", "main")
    for name in ("title", "author", "editor", "translator")
)
_PUBLICATION_FIELDS = """editor translator bookeditor booktranslator maineditor maintranslator
    edition volumes series shortseries location publisher institution organization date year
    origlocation origpublisher origdate origyear eventtitle venue eventdate
    doi eprint url""".split()


class SblBlocks(SblPages):
    quoted_types = frozenset(
        """article inbook incollection inproceedings inreference inlexicon incommentary online
        review seminarpaper conferencepaper suppbook suppcollection suppperiodical thesis
        unpublished""".split()
    )
    plain_types = frozenset({"patent", "series"})

    def head(self, work: Entry, names: Text | None = None) -> Text:
        """The authors, or the editors with "eds."; `names` stands in for the names themselves."""
        role = self.head_role(work)
        if not role or self.nameless:
            return EMPTY
        order = Order.FAMILY_FIRST if self.in_list else Order.GIVEN_FIRST
        names = names or self.names(work, work.names(role), order)
        return self.assisted(work, role, commas(names, self.role_of(work, role)))

    def abridged(self, work: Entry) -> Entry:
        """The work without what `usecrossref` and `usepubl` leave out."""
        dropped = () if self.option("usecrossref", work) else _HOLDER_FIELDS
        if not self.option("usepubl", work):
            dropped += tuple(name for name in _PUBLICATION_FIELDS if name != self.head_role(work))
        return work.with_fields(**dict.fromkeys(dropped)) if dropped else work

    def sort_title(self, work: Entry) -> str:
        return str(work.text("sorttitle")) or _ARTICLE.sub("", str(work.text("title")))

    def marked_title(self, work: Entry, title: Text) -> Text:
        if work.type == "ancienttext" and not self.in_list:
            subtype = work.word("entrysubtype")
            return title if subtype in ("chronicle", "inscription", "manuscript") else quoted(title)
        return super().marked_title(work, title)

    def short_title(self, work: Entry) -> Text:
        return self.marked_title(work, work.text("shorttitle") or before_colon(work.text("title")))

    def titled(self, work: Entry, title: Text | None = None) -> Text:
        """The title with its addition and language, and an author who does not head the work."""
        title = self.units(title or self.title(work), work.text("titleaddon"))
        if work.has("language"):
            title = words(title, brackets(labelled(self.term("in"), self.written_in(work))))
        if work.has("author") and self.head_role(work) != "author":
            how = self.keyed(work, "authortype") or self.term("by")
            title = commas(title, words(how, self.names(work, work.names("author"))))
        return title

    def abbreviation(self, work: Entry) -> Text:
        shorthand = work.text("shorthand")
        return italic(shorthand) if self.abbreviates_title(work) else shorthand

    def abbreviates_title(self, work: Entry) -> bool:
        return work.plain("shorthand") == work.plain("shorttitle")

    def container(self, work: Entry, level: str) -> Text:
        """The title of the book or set that holds the work, and whose book it is."""
        if f"{level}title" not in work.fields:
            return EMPTY
        title = self.units(italic(self.whole_title(work, level)), work.text(f"{level}titleaddon"))
        if level == "book" and work.type in PARTS:
            title = self.with_event(work, title)
        authors = work.names(f"{level}author")
        if not authors or authors.same_as(work.names("author")):
            return title
        by = words(self.term("by"), self.names(work, authors))
        return commas(title, self.assisted(work, f"{level}author", by))

    def with_event(self, work: Entry, text: Text) -> Text:
        if not work.has("eventtitle", "venue", "eventdate", "eventyear"):
            return text
        when = parens(commas(work.text("venue"), self.date(work, "event")))
        return words(self.units(text, work.text("eventtitle")), when)

    def publishers(self, work: Entry, prefix: str = "") -> Text:
        """Each place with its publisher; further places are left out. SBLHS §6.2.15."""
        places, names = work.items(f"{prefix}location"), work.items(f"{prefix}publisher")
        if not prefix and work.has("organization", "institution", "howpublished"):
            bodies = (self.literal_list(work, body) for body in ("organization", "institution"))
            first = commas(*bodies, *names[:1], work.text("howpublished"))
            names = (first, *names[1:])
        if names and not self.option("publisherlocation", work):
            places = ()
        pairs = (join(": ", *places[n : n + 1], name) for n, name in enumerate(names))
        return join("; ", *pairs) or join("", *places[:1])

    def doi(self, work: Entry) -> Text:
        return labelled(verbatim("doi:"), self.doi_link(work), "")

    def url(self, work: Entry) -> Text:
        address = self.url_link(work)
        if address and self.option("accessdate", work):
            return self.units(labelled(self.term("urlseen"), self.date(work, "url")), address)
        return address

    def eprint(self, work: Entry) -> Text:
        """SBLHS §§6.4.13–14."""
        kind, name = work.word("eprinttype"), work.address("eprint")
        released = labelled(self.term("released"), self.date(work, "eprint"))
        if kind == "ebook" or not self.option("eprint", work):
            return EMPTY
        if self.is_known_archive(work):
            return self.units(released, super().eprint(work))
        section = parens(work.text("eprintclass"))
        if kind == "hethiter":  # the Hethitologie Portal asks to be cited so
            address = verbatim(f"doi:hethiter/: {name.replace(' ', '')}")
            return self.units(released, words(address, section))
        address = words(link(name, verbatim(name)), section)
        return self.units(work.text("eprinttype"), released, address)

    def addresses(self, work: Entry) -> Text:
        """Where the work is online."""
        if not work.has("eprint", "eprintdate", "eprintyear", "doi", "url", "isbn", "issn"):
            return EMPTY
        numbers = (self.isbn(work), self.isbn(work, "issn"))
        return self.units(*numbers, self.eprint(work), self.doi(work), self.url(work))
