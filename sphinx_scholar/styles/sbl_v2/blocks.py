"""The pieces of a note or an entry: names, titles, the imprint and addresses."""

from __future__ import annotations

from dataclasses import replace

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import PARTS
from sphinx_scholar.database.values.names import Name, means_others
from sphinx_scholar.database.values.ranges import integer
from sphinx_scholar.styles.sbl_v2.places import Places
from sphinx_scholar.styles.standard.fields import doi_address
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
    verbatim,
    words,
)
from sphinx_scholar.text.shortening import before_colon, without_article

#: From this year on, a book's place of publication is left out.
FIRST_MODERN_YEAR = 1900
_HETHITER = "http://hethiter.net/:%20"


class Blocks(Places):
    quoted_types = frozenset(
        """article inbook incollection inproceedings inreference inlexicon incommentary inseries
        online patent review seminarpaper conferencepaper suppperiodical thesis
        unpublished""".split()
    )
    plain_types = frozenset({"abbreviation", "series"})

    def name(self, work: Entry, name: Name, order: Order) -> Text:
        """With `postnominal` and `shortfamily`. SBL's ruling on modern authors' names."""
        if order is not Order.FAMILY_ONLY:
            return commas(super().name(work, name, order), name.postnominal)
        short = replace(name, family=name.short_family) if name.short_family else name
        if name.prefix and name.useprefix is None and not self.is_stated("useprefix", work):
            short = replace(short, useprefix=True)  # "De Geer", though it is listed under G
        return super().name(work, short, order)

    def head_role(self, work: Entry) -> str:
        role = super().head_role(work)
        # An unsigned chapter starts with its title, not with the book's editor.
        is_part = work.type in PARTS and work.has("booktitle", "maintitle")
        return "" if is_part and role == "editor" else role

    def head(self, work: Entry, names: Text = EMPTY) -> Text:
        """The authors, or the editors with "eds."; `names` stands in for the names themselves.
        SBLHS §§6.2.1–3 and §§6.2.6–8."""
        role = self.head_role(work)
        if not role or self.nameless:
            return EMPTY
        order = Order.FAMILY_FIRST if self.in_list else Order.GIVEN_FIRST
        joined = commas if self.in_list and not names else words
        people = joined(
            names or self.names(work, work.names(role), order), self.helpers(work, role)
        )
        return commas(people, self.role_of(work, role))

    def role_of(self, work: Entry, field: str) -> Text:
        if work.has(f"with{field}"):  # the helpers count for the plural
            work = work.with_fields(**{field: f"{work.raw(field)} and {work.raw(f'with{field}')}"})
        return super().role_of(work, field)

    def assisted(self, work: Entry, field: str, phrase: Text) -> Text:
        return words(phrase, self.helpers(work, field)) if phrase else EMPTY

    def level(self, work: Entry, role: str) -> str:
        """A translator whom a part names for itself, beside its book, translated only the part."""
        is_apart = work.type == "bookinbook" or (work.type in PARTS and work.has("crossref"))
        found = work.fields.get(role)
        if role == "translator" and is_apart and found and found.key == work.key:
            return ""
        return super().level(work, role)

    def with_translation(self, work: Entry, level: str, title: Text, translation: Text) -> Text:
        """A title with its translation in brackets. SBL's ruling on titles in other scripts."""

        def marked(text: Text) -> Text:
            return italic(text) if level else self.marked_title(work, text)

        is_plain = self.option(f"nonlatin{level}title", work)
        return words(title if is_plain else marked(title), brackets(marked(translation)))

    def title_of(self, work: Entry, level: str) -> Text:
        """The title of the work, or of its `book` or `main` level."""
        titles = (self.whole_title(work, prefix + level) for prefix in ("", "translated"))
        return self.with_translation(work, level, *titles)

    def title(self, work: Entry) -> Text:
        return self.title_of(work, "")

    def titled(self, work: Entry) -> Text:
        """The title with its language and addition, and an author who does not head the work."""
        language = EMPTY if work.has("translatedtitle") else brackets(self.written_in(work))
        title = self.units(words(self.title(work), language), work.text("titleaddon"))
        if work.has("author") and self.head_role(work) != "author":
            return self.units(title, words(self.term("by"), self.names(work, work.names("author"))))
        return title

    def shortened(self, work: Entry, field: str) -> Text:
        """A title without its subtitle and its article. SBL's ruling on later notes."""
        title = before_colon(work.text(field), keeps_numbers=False)
        is_english = field.startswith("translated") or work.language[:2] in ("", "en")
        return without_article(title) if is_english else title

    def leading_title(self, work: Entry) -> str:
        """The field with the title by which the work is known."""
        if work.type == "periodical" and work.has("issuetitle"):
            return "issuetitle"
        uses_title = work.has("title") and self.option("usetitle", work)
        return "title" if uses_title or not work.has("maintitle") else "maintitle"

    def label_title(self, work: Entry) -> Text:
        field = self.leading_title(work)
        own = EMPTY if field == "issuetitle" else work.text("shorttitle")
        return own or self.shortened(work, field)

    def short_title(self, work: Entry) -> Text:
        translation = work.text("translatedshorttitle") or self.shortened(work, "translatedtitle")
        return self.with_translation(work, "", self.label_title(work), translation)

    def abbreviation(self, work: Entry) -> Text:
        """Italic unless it stands for names, or for a series. SBLHS §8.4."""
        is_roman = self.option("shorthandformat", work) == "roman" or work.type in self.plain_types
        return work.text("shorthand") if is_roman else italic(work.text("shorthand"))

    def own_abbreviation(self, work: Entry) -> Text:
        """What a work is always cited by: its shorthand, or the series that it is."""
        is_series = work.type == "series" and not work.has("title")
        return self.shorthand(work) or (self.series_title(work) if is_series else EMPTY)

    def series(self, work: Entry) -> Text:
        """A number alone in `series` counts the series of a set, and prints with its volumes."""
        if work.has("volumes") and integer(work.raw("series")):
            return EMPTY
        if "-" in work.raw("number"):
            work = work.with_fields(number=str(self.with_dashes(work.raw("number"))))
        return super().series(work)

    def volumes(self, work: Entry) -> Text:
        """ "50 vols. in 84 parts", "28 vols. in 2 series". SBLHS §6.2.20."""
        volumes = EMPTY if work.has("volume") else super().volumes(work)
        if not volumes:
            return self.count(work, "parts", "parts")
        if work.has("parts") and self.option("partsinvols", work):
            volumes, within = self.count(work, "parts", "parts"), ("volumes", "involumes")
        else:
            within = ("series", "inseries") if integer(work.raw("series")) else ("parts", "inparts")
        return words(volumes, labelled(self.term("in"), self.count(work, *within)))

    def count(self, work: Entry, field: str, string: str) -> Text:
        return join("\u00a0", work.text(field), self.term(string)) if work.has(field) else EMPTY

    def printing(self, work: Entry) -> Text:
        """ "4th printing"."""
        if number := integer(work.raw("printing")):
            return join("\u00a0", self.locale.ordinal(number), self.term("printing"))
        return work.text("printing")

    def dated(self, work: Entry) -> Text:
        """ "released 24 February 2013"."""
        date = super().dated(work)
        return labelled(self.keyed(work, "datemodifier"), date)

    def publishers(self, work: Entry, prefix: str = "") -> Text:
        """Only a book from before 1900, or without a year, has its place. SBL's ruling of
        December 2025; for two publishers SBLHS §6.2.15."""
        fields = ("publisher", "institution", "organization") if not prefix else ("origpublisher",)
        names = [n for field in fields for n in work.items(field) if not means_others(str(n))]
        start = work.date(prefix).start
        is_published = self.template_name(work) not in ("misc", "unpublished")
        is_modern = is_published and start and start.year >= FIRST_MODERN_YEAR
        places = () if is_modern else work.items(f"{prefix}location")
        pairs = (join(": ", *places[n : n + 1], name) for n, name in enumerate(names))
        return join("; ", *pairs) or join("", *places[:1])

    def doi(self, work: Entry) -> Text:
        """As an address. SBL's ruling on DOIs."""
        doi = str(self.doi_link(work))
        return link(doi_address(doi), verbatim(f"https://doi.org/{doi}")) if doi else EMPTY

    def eprint(self, work: Entry) -> Text:
        """SBLHS §6.4.13."""
        kind, name = work.word("eprinttype"), work.address("eprint")
        if kind == "hethiter" and name and self.option("eprint", work):
            address = _HETHITER + name.replace(" ", "%20")
            return words(link(address, verbatim(address)), parens(work.text("eprintclass")))
        return EMPTY if kind == "ebook" else super().eprint(work)

    def addresses(self, work: Entry) -> Text:
        """Where the work is online. SBLHS §6.2.25 and §6.3.10."""
        numbers = (self.isbn(work), self.isbn(work, "issn"))
        return self.units(*numbers, self.doi(work), self.eprint(work), self.url(work))
