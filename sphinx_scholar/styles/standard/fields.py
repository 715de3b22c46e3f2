"""Titles, editions, series and addresses."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.dois import doi_address
from sphinx_scholar.database.values.ranges import integer
from sphinx_scholar.styles.standard.names import done_by, enumerated
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    concat,
    join,
    link,
    parens,
    verbatim,
    words,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.standard import StandardStyle

ARCHIVES = {
    "arxiv": ("arXiv", "https://arxiv.org/abs/"),
    "googlebooks": ("Google Books", "https://books.google.com/books?id="),
    "jstor": ("JSTOR", "https://www.jstor.org/stable/"),
    "hdl": ("HDL", "https://hdl.handle.net/"),
    "pubmed": ("PMID", "https://pubmed.ncbi.nlm.nih.gov/"),
}
DOI_PREFIX = lazy_pattern(r"(?i)^(?:https?://(?:dx\.)?doi\.org/|doi:\s*)")
_LANGUAGES = {
    "en": ("english", "american", "british", "en", "eng", "en-us", "en-gb"),
    "de": ("german", "ngerman", "deutsch", "de", "ger"),
    "it": ("italian", "italiano", "it", "ita"),
    "fr": ("french", "français", "fr", "fre"),
    "es": ("spanish", "español", "es", "spa"),
}


def journal_series(style: StandardStyle, work: Entry) -> Text:
    """A journal's series, as in "3rd ser." and "new ser."."""
    rules = style._scholar
    raw, long = work.raw("series"), rules.spells_out()
    if number := integer(raw):
        return join("\u00a0", rules.locale.ordinal(number), style.term("jourser", long=long))
    return style.keyed(work, "series", long=long)


def volume_number(work: Entry) -> Text:
    """The volume and its part, as in "2.1"."""
    return dotted(work.text("volume"), work.text("part"))


def version(style: StandardStyle, work: Entry) -> Text:
    if "version" not in work.fields:
        return EMPTY
    return join("\u00a0", style.term("version"), work.text("version"))


def chapter(style: StandardStyle, work: Entry) -> Text:
    if "chapter" not in work.fields:
        return EMPTY
    return join("\u00a0", style.term("chapter"), work.text("chapter"))


def written_in(style: StandardStyle, work: Entry) -> Text:
    """The work's languages, unless it has only the book's."""
    rules = style._scholar
    if "language" not in work.fields:
        return EMPTY
    names = [str(item).removeprefix("lang") for item in work.items("language")]
    if len(names) == 1 and names[0].lower() in _LANGUAGES.get(rules.locale.language[:2], ()):
        return EMPTY
    # Zotero writes a code where biblatex has a name.
    names = [_LANGUAGES.get(name.partition("-")[0], (name,))[0] for name in names]
    return enumerated(
        style,
        [
            style.term(f"lang{name}") if rules.has_term(f"lang{name}") else item
            for name, item in zip(names, work.items("language"), strict=True)
        ],
    )


def countries(style: StandardStyle, work: Entry) -> Text:
    """Where a patent holds."""
    rules = style._scholar
    places = [
        style.term(str(place), long=rules.spells_out()) if rules.has_term(str(place)) else place
        for place in work.items("location")
    ]
    return join(", ", *places)


def doi_link(style: StandardStyle, work: Entry) -> Text:
    doi = DOI_PREFIX.sub("", work.address("doi")) if style.option("doi", work) else ""
    return link(doi_address(doi), verbatim(doi)) if doi else EMPTY


def url_link(style: StandardStyle, work: Entry) -> Text:
    url = work.address("url") if work.type == "online" or style.option("url", work) else ""
    if not url or (style.option("preferdoi", work) and style.prints_doi(work)):
        return EMPTY
    return link(url, verbatim(url))


def related_string(style: StandardStyle, work: Entry, default: str = "") -> Text:
    """What introduces the related entries: "repr. of"."""
    rules = style._scholar
    if work.has("relatedstring"):
        return style.keyed(work, "relatedstring")
    name = work.word("relatedtype") or default
    return style.term(name, long=rules.spells_out()) if rules.has_term(name) else EMPTY


def translated_as(style: StandardStyle, translation: Entry, imprint: Text) -> Text:
    """A translation of the work, as in "trans. by A as Title (imprint)"."""
    translated = done_by(style, translation, "bytranslator", translation.names("translator"))
    return words(translated, style.term("astitle"), style.title(translation), parens(imprint))


def relatives(style: StandardStyle, work: Entry) -> tuple[Entry, ...]:
    return work.related if work.related and style.option("related", work) else ()


def is_known_archive(work: Entry) -> bool:
    return work.word("eprinttype") in ARCHIVES


def dotted(volume: Text, part: Text) -> Text:
    """Two numbers with a dot between them, which `join` would take for a full stop."""
    return concat(volume, "." if volume and part else "", part)
