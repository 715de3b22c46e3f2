"""Titles, editions, series and addresses."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import ClassVar
from urllib.parse import quote

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.ranges import integer
from sphinx_scholar.engine.styling.options import Option
from sphinx_scholar.styles.standard.locators import LocatorBlocks
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    abbreviation_link,
    brackets,
    capitalisable,
    concat,
    italic,
    join,
    labelled,
    link,
    parens,
    quoted,
    smallcaps,
    verbatim,
    words,
)

_ARCHIVES = {
    "arxiv": ("arXiv", "https://arxiv.org/abs/"),
    "googlebooks": ("Google Books", "https://books.google.com/books?id="),
    "jstor": ("JSTOR", "https://www.jstor.org/stable/"),
    "hdl": ("HDL", "https://hdl.handle.net/"),
    "pubmed": ("PMID", "https://pubmed.ncbi.nlm.nih.gov/"),
}
DOI_PREFIX = re.compile(r"(?i)^(?:https?://(?:dx\.)?doi\.org/|doi:\s*)")


class FieldBlocks(LocatorBlocks):
    options: ClassVar[Sequence[Option]] = (
        Option("doi", True, "Print DOIs."),
        Option("url", True, "Print URLs. An online work always has its own."),
        Option("preferdoi", False, "A work whose DOI prints has no URL beside it."),
        Option("eprint", True, "Print references to electronic archives."),
        Option("isbn", True, "Print ISBNs and ISSNs."),
        Option("related", True, "Print related entries."),
    )
    #: The types whose titles are quoted, and those whose titles are plain. The rest are italic.
    quoted_types: ClassVar[frozenset[str]] = frozenset()
    plain_types: ClassVar[frozenset[str]] = frozenset()
    #: What stands between a title and its subtitle.
    subtitle_separator: ClassVar[str] = ". "

    def whole_title(self, work: Entry, prefix: str = "") -> Text:
        """Title and subtitle without any markup; the prefix is `book`, `main` and so on."""
        title = work.text(f"{prefix}title")
        if f"{prefix}subtitle" not in work.fields:
            return title
        return join(self.subtitle_separator, title, work.text(f"{prefix}subtitle"))

    def marked_title(self, work: Entry, title: Text) -> Text:
        """A title in the italics or quotation marks of the work's type."""
        if work.type in self.quoted_types:
            return quoted(title)
        return title if work.type in self.plain_types else italic(title)

    def title(self, work: Entry) -> Text:
        """The work's own title in full."""
        return self.marked_title(work, self.whole_title(work))

    def indexed_title(self, work: Entry) -> Text:
        """Without an author it is upright."""
        title = self.whole_title(work) or self.whole_title(work, "main")
        return italic(title) if work.has("author") else title

    def short_title(self, work: Entry) -> Text:
        """The title in a short citation."""
        return self.marked_title(work, self.label_title(work))

    def shorthand(self, work: Entry) -> Text:
        """The shorthand, linked to its list."""
        return abbreviation_link(work.text("shorthand"), work.text("shorthand"))

    def shorthand_intro(self, work: Entry) -> Text:
        """ "(henceforth cited as …)"."""
        own = work.text("shorthandintro")
        return parens(own or labelled(self.term("citedas"), self.shorthand(work)))

    def journal(self, work: Entry) -> Text:
        """The journal's title."""
        return italic(self.whole_title(work, "journal") or work.text("shortjournal"))

    def series_title(self, work: Entry) -> Text:
        """The series without its number."""
        return work.text("series") or work.text("shortseries")

    def journal_series(self, work: Entry) -> Text:
        """ "3rd ser.", "new ser."."""
        raw, long = work.raw("series"), self.spells_out()
        if number := integer(raw):
            return join("\u00a0", self.locale.ordinal(number), self.term("jourser", long=long))
        return self.keyed(work, "series", long=long)

    def edition(self, work: Entry) -> Text:
        """ "2nd ed.", or the field's own words."""
        if number := integer(work.raw("edition")):
            return join("\u00a0", self.locale.ordinal(number), self.term("edition"))
        return capitalisable(work.text("edition"))

    @staticmethod
    def volume_number(work: Entry) -> Text:
        """ "2.1"."""
        return dotted(work.text("volume"), work.text("part"))

    def volumes(self, work: Entry) -> Text:
        """ "3 vols."."""
        count = work.text("volumes")
        return join("\u00a0", count, self.term("volumes")) if str(count).isalnum() else count

    def version(self, work: Entry) -> Text:
        if "version" not in work.fields:
            return EMPTY
        return join("\u00a0", self.term("version"), work.text("version"))

    def chapter(self, work: Entry) -> Text:
        if "chapter" not in work.fields:
            return EMPTY
        return join("\u00a0", self.term("chapter"), work.text("chapter"))

    def written_in(self, work: Entry) -> Text:
        """The work's languages, unless it has only the book's."""
        if "language" not in work.fields:
            return EMPTY
        names = [str(item).removeprefix("lang") for item in work.items("language")]
        if len(names) == 1 and names[0].lower() in _LANGUAGES.get(self.locale.language[:2], ()):
            return EMPTY
        # Zotero writes a code where biblatex has a name.
        names = [_LANGUAGES.get(name.partition("-")[0], (name,))[0] for name in names]
        return self.enumerated(
            [
                self.term(f"lang{name}") if f"lang{name}" in self.locale.strings else item
                for name, item in zip(names, work.items("language"), strict=True)
            ]
        )

    def countries(self, work: Entry) -> Text:
        """Where a patent holds."""
        places = [
            self.term(str(place), long=self.spells_out())
            if str(place) in self.locale.strings
            else place
            for place in work.items("location")
        ]
        return join(", ", *places)

    def isbn(self, work: Entry, field: str = "isbn") -> Text:
        if field not in work.fields or not self.option("isbn", work):
            return EMPTY
        return labelled(self.acronym(field), work.text(field), ": ")

    def acronym(self, name: str) -> Text:
        return smallcaps(name)

    def doi_link(self, work: Entry) -> Text:
        doi = DOI_PREFIX.sub("", work.address("doi")) if self.option("doi", work) else ""
        return link(doi_address(doi), verbatim(doi)) if doi else EMPTY

    def doi(self, work: Entry) -> Text:
        """The DOI, linked."""
        return labelled(self.acronym("doi"), self.doi_link(work), ": ")

    def url_link(self, work: Entry) -> Text:
        url = work.address("url") if work.type == "online" or self.option("url", work) else ""
        if not url or (self.option("preferdoi", work) and self.prints_doi(work)):
            return EMPTY
        return link(url, verbatim(url))

    def prints_doi(self, work: Entry) -> bool:
        return bool(self.doi(work))

    def url(self, work: Entry) -> Text:
        """The URL, linked, with its access date."""
        if not (address := self.url_link(work)):
            return EMPTY
        return words(address, parens(labelled(self.term("urlseen"), self.date(work, "url"))))

    def eprint(self, work: Entry) -> Text:
        """The work's place in an electronic archive."""
        name = work.address("eprint") if self.option("eprint", work) else ""
        if not name:
            return EMPTY
        archive, base = _ARCHIVES.get(work.word("eprinttype"), ("", ""))
        section = (brackets if archive == "arXiv" else parens)(work.text("eprintclass"))
        address = words(link(base + name, verbatim(name)), section)
        return join(": ", archive or work.text("eprinttype") or "eprint", address)

    def related_string(self, work: Entry, default: str = "") -> Text:
        """What introduces the related entries: "repr. of"."""
        if work.has("relatedstring"):
            return self.keyed(work, "relatedstring")
        name = work.word("relatedtype") or default
        return self.term(name, long=self.spells_out()) if name in self.locale.strings else EMPTY

    def translated_as(self, translation: Entry, imprint: Text) -> Text:
        """ "trans. by A as Title (imprint)"."""
        translated = self.by(translation, "bytranslator", translation.names("translator"))
        return words(translated, self.term("astitle"), self.title(translation), parens(imprint))

    def relatives(self, work: Entry) -> tuple[Entry, ...]:
        return work.related if work.related and self.option("related", work) else ()

    def is_known_archive(self, work: Entry) -> bool:
        return work.word("eprinttype") in _ARCHIVES


_LANGUAGES = {
    "en": ("english", "american", "british", "en", "eng", "en-us", "en-gb"),
    "de": ("german", "ngerman", "deutsch", "de", "ger"),
    "it": ("italian", "italiano", "it", "ita"),
    "fr": ("french", "français", "fr", "fre"),
    "es": ("spanish", "español", "es", "spa"),
}


def doi_address(doi: str) -> str:
    return f"https://doi.org/{quote(doi, safe='/:;()%')}"


def dotted(volume: Text, part: Text) -> Text:
    """Two numbers with a dot between them, which `join` would take for a full stop."""
    return concat(volume, "." if volume and part else "", part)
