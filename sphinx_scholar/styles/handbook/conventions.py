"""Signs that an entry was written for one SBL style, and so prints wrongly in the other."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import NAME_FIELDS
from sphinx_scholar.database.problems import Problem, Topic
from sphinx_scholar.text.tex.braces import key_values

_V2_FIELDS = """datemodifier definition printing translatedtitle translatedbooktitle
    translatedmaintitle website xrefstring""".split()
_V2_OPTIONS = """usetitle usexref partsinvols nonlatintitle nonlatinbooktitle nonlatinmaintitle
    nonlatintitleformat nonlatinbooktitleformat nonlatinmaintitleformat""".split()
_V2_SUBTYPES = {
    "ancienttext": ("inancientcollection", "inancientbook", "ancientbook"),
    "video": ("invideo",),
}
_OLD_TYPES = {
    "classictext": "@ancienttext, with its edition in xref",
    "lexicon": "@reference",
    "mvlexicon": "@mvreference",
    "inlexicon": "@inreference",
    "seminarpaper": "@incollection",
    "conferencepaper": "@unpublished, with type = {paper}",
    "journal": "@periodical",
}
_OLD_FIELDS = {
    "seriesseries": "number = {2/12}",
    "eprintdate": "date, with datemodifier = {released}",
    "journalxref": "journaltitle and shortjournal",
    "seriesxref": "series and shortseries",
}
_OLD_OPTIONS = """usefullcite useshorttitle useseries usevolume usecrossref usepubl shorthand
    skipbiblistshorthand skipbiblistshortseries fullbibrefs accessdate titleauthor""".split()
_OLD_SUBTYPES = "anrw chronicle churchfather cos inscription manuscript pgm rima".split()


class Sign(NamedTuple):
    what: str
    field: str = ""
    #: What the other style has in its place.
    counterpart: str = ""

    def problem(self, work: Entry, fitting: str, *, is_notice: bool = False) -> Problem:
        found = work.fields.get(self.field)
        rewritten = f"write {self.counterpart}" if self.counterpart else "rewrite the entry"
        message = (
            f"entry '{found.key if found else work.typed_key}': {self.what} belongs to a "
            f"database for the style '{fitting}'; choose that style, or {rewritten}"
        )
        return Problem(found.place if found else work.place, Topic.VERSION, message, is_notice)


def signs_of_v2(work: Entry) -> Iterator[Sign]:
    subtype = work.word("entrysubtype")
    if work.type in ("abbreviation", "inseries"):
        yield Sign(f"the type @{work.type}")
    if subtype in _V2_SUBTYPES.get(work.type, ()):
        yield Sign(f"the subtype '{subtype}'", "entrysubtype")
    if work.type == "ancienttext" and not (subtype or work.has("related", "crossref", "shorthand")):
        if work.has("text"):
            yield Sign("the field 'text'", "text", "part")
        if work.has("author") and work.has("xref"):
            yield Sign("an @ancienttext with an author and xref", counterpart="@classictext")
        elif "." in work.raw("shorttitle") or "\\citeshorthand" in work.raw("title"):
            yield Sign("an @ancienttext with an abbreviated title", counterpart="@classictext")
    if work.type == "incollection" and work.has("xref") and not work.has("crossref"):
        if work.parent and work.parent.has("shorthand"):
            yield Sign("an @incollection with an abbreviated xref", "xref", "@inreference")
    elif work.type == "series" and work.has("xref") and not work.has("title"):
        yield Sign("a @series with xref", "xref")
    yield from (Sign(f"the field '{name}'", name) for name in _V2_FIELDS if work.has(name))
    yield from (Sign(f"the option '{n}'", "options") for n in _V2_OPTIONS if n in work.options)
    for name, value in (("pagination", "subverbo"), ("relatedtype", "multivolarticle")):
        if work.word(name) == value:
            yield Sign(f"{name} = {{{value}}}", name)
    if "\\nocite" in work.raw("execute"):
        yield Sign("\\nocite in 'execute'", "execute")
    for name in sorted(NAME_FIELDS & work.fields.keys()):
        if "=" in work.raw(name) and any(n.postnominal or n.short_family for n in work.names(name)):
            yield Sign("a name with postnominal or shortfamily", name)


def signs_of_old(work: Entry) -> Iterator[Sign]:
    subtype = work.word("entrysubtype")
    if work.type in _OLD_TYPES and not work.item:  # CSL has no other name for a classic
        yield Sign(f"the type @{work.type}", counterpart=_OLD_TYPES[work.type])
    if subtype == "cos" and work.has("part"):
        yield Sign("an @ancienttext with 'part'", "part", "text")
    elif subtype in _OLD_SUBTYPES:
        yield Sign(f"the subtype '{subtype}'", "entrysubtype")
    if work.type == "ancienttext" and work.has("related"):
        yield Sign("an @ancienttext with 'related'", "related", "xref")
    for name, counterpart in _OLD_FIELDS.items():
        if work.has(name):
            yield Sign(f"the field '{name}'", name, counterpart)
    typed = key_values(work.raw("options"))  # linking adds options of its own
    yield from (Sign(f"the option '{name}'", "options") for name in _OLD_OPTIONS if name in typed)
    if work.type == "article" and " and " in work.raw("volume"):
        yield Sign("a list of volumes", "volume", "related, with relatedtype = {multivolarticle}")


def stands_for_names(work: Entry) -> bool:
    """Return whether a shorthand is its authors' surnames or their initials, as "BDB" is."""
    shorthand = work.plain("shorthand")
    surnames = [str(name.family) for name in work.names("author") or work.names("editor")]
    initials = sorted(surname[:1] for surname in surnames)
    is_initials = len(surnames) > 1 and sorted(shorthand) == initials
    return bool(surnames) and (is_initials or shorthand in (surnames[0], " and ".join(surnames)))
