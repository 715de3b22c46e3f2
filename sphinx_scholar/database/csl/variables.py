"""CSL's types and variables, and the biblatex fields that they are."""

from __future__ import annotations

import re
from typing import NamedTuple

from sphinx_scholar.database.dates import parse_date
from sphinx_scholar.database.draft import Draft
from sphinx_scholar.database.model import IN_PERIODICALS, PARTS
from sphinx_scholar.database.problems import Place

TYPES = {
    csl: kind
    for kind, listed in {
        "article": "article-journal article-magazine article-newspaper",
        "artwork": "graphic figure",
        "audio": "song",
        "book": "book musical_score",
        "booklet": "pamphlet",
        "classictext": "classic",
        "dataset": "dataset",
        "incollection": "chapter",
        "inproceedings": "paper-conference",
        "inreference": "entry entry-dictionary entry-encyclopedia",
        "jurisdiction": "legal_case hearing",
        "legislation": "legislation bill regulation treaty",
        "letter": "personal_communication",
        "misc": "article broadcast collection document event interview map performance standard",
        "online": "webpage post post-weblog",
        "patent": "patent",
        "periodical": "periodical",
        "report": "report",
        "review": "review review-book",
        "software": "software",
        "thesis": "thesis",
        "unpublished": "manuscript speech",
        "video": "motion_picture",
    }.items()
    for csl in listed.split()
}


class Variable(NamedTuple):
    field: str  # empty where biblatex has none
    is_name: bool = False
    is_date: bool = False


def _variables(listed: str, **kind: bool) -> dict[str, Variable]:
    pairs = (each.partition("=") for each in listed.split())
    return {name: Variable(field, **kind) for name, _, field in pairs}


#: By their names in small letters, with hyphens. Of two for one field, the earlier counts.
VARIABLES = {
    **_variables(
        """author=author editor=editor translator=translator editor-translator=editor
        editorial-director=editor container-author=bookauthor collection-editor=serieseditor
        reviewed-author=revdauthor compiler=editora director=editorb composer=author
        contributor= recipient= interviewer= illustrator= narrator= original-author= chair=
        curator= executive-producer= guest= host= organizer= performer= producer= script-writer=
        series-creator=""",
        is_name=True,
    ),
    **_variables(
        """issued=date original-date=origdate event-date=eventdate accessed=urldate
        available-date= submitted=""",
        is_date=True,
    ),
    **_variables(
        """title=title title-short=shorttitle shorttitle=shorttitle container-title=booktitle
        container-title-short=shortbooktitle journalabbreviation=shortbooktitle
        collection-title=series collection-title-short=shortseries issue=number
        collection-number=number number=number volume=volume number-of-volumes=volumes
        part-number=part chapter-number=chapter page=pages number-of-pages=pagetotal
        edition=edition version=version publisher=publisher publisher-place=location
        original-title=origtitle original-publisher=origpublisher
        original-publisher-place=origlocation event-title=eventtitle event=eventtitle
        event-place=venue reviewed-title=revdtitle volume-title=volumetitle genre=type
        medium=howpublished authority=institution status=pubstate language=langid doi=doi url=url
        isbn=isbn issn=issn abstract=abstract annote=annotation keyword=keywords
        citation-label=label archive= archive-collection= archive-location= archive-place=
        call-number= dimensions=
        division= event-location= jurisdiction= page-first= part-title= printing-number=
        references= reviewed-genre= scale= section= supplement-number= volume-title-short="""
    ),
}
_SPELLINGS = {
    **{name.lower(): name for name in "DOI URL ISBN ISSN PMID PMCID".split()},
    "archive-collection": "archive_collection",
    "archive-location": "archive_location",
    "event": "event-title",
    "journalabbreviation": "container-title-short",
    "shorttitle": "title-short",
}
_IN_JOURNAL = {
    "booktitle": "journaltitle", "shortbooktitle": "shortjournal", "publisher": "", "location": "",
    "type": "", "howpublished": "",
}  # fmt: skip
#: Where a type has another field for a variable, or none.
_BY_TYPE = {
    **dict.fromkeys((*IN_PERIODICALS, "periodical", "jurisdiction", "legislation"), _IN_JOURNAL),
    **dict.fromkeys(PARTS, {"howpublished": ""}),  # noqa: RUF024
    "book": {"booktitle": "maintitle", "howpublished": ""},
    "online": {"booktitle": "organization", "publisher": "organization", "shortbooktitle": ""},
    "report": {"publisher": "institution"},
    "thesis": {"publisher": "institution"},
    "unpublished": {"type": "howpublished"},
}
_ROLES = {"compiler": "compiler", "director": "dir.", "editorial-director": "editor"}
_KEYWORDS = {
    "type": {
        r"(?:ph\.? ?d|doctoral)\.?(?: (?:diss\.?|dissertation|thesis))?": "phdthesis",
        r"(?:master[’']?s?|m\.?a\.?)(?: thesis)?": "mathesis",
    },
    "pubstate": {"forthcoming": "forthcoming", "in press": "inpress", "submitted": "submitted"},
}
_BODIES = ("publisher", "origpublisher", "institution", "organization")
_SUFFIX = re.compile(r",!? *([^,]+)$")
_PARTICLE = re.compile(r"(?: (?:[a-z]{2,5}|d[’']))+$")


def csl_name(label: str) -> str:
    """A variable as styles spell it, however a file or Zotero's field Extra does."""
    name = re.sub("[ _]", "-", label.lower())
    return _SPELLINGS.get(name, name)


def has_no_field(variable: str) -> bool:
    known = VARIABLES.get(variable.lower().replace("_", "-"))
    return known is not None and not known.field


def set_variable(draft: Draft, variable: str, raw: str, place: Place | None = None) -> None:
    """Give the draft the field for a variable, unless it has that. `raw` is TeX."""
    name, _, is_date = VARIABLES[variable]
    name = _BY_TYPE.get(draft.type, {}).get(name, name)
    if is_date and name and not parse_date(raw):
        name = name.removesuffix("date") + "year"
    elif variable == "issue" and not any(map(str.isdigit, raw)):
        name = "issue"  # "Spring"
    elif variable == "number" and draft.type in IN_PERIODICALS and draft.has("volume"):
        name = "eid"
    elif name in _BODIES:
        raw = re.sub(r"(?i)(?<= )and(?= )", r"{\g<0>}", raw)  # CSL has room for one only
    elif name != "type" or draft.type == "thesis":
        raw = keyword(name, raw)
    if name and raw and not draft.has(name):
        draft.set(name, raw, place)
        if variable in _ROLES:
            draft.set(f"{name}type", _ROLES[variable], place)
        elif variable == "editor-translator" and not draft.has("translator"):
            draft.set("translator", raw, place)


def mark_original(draft: Draft) -> None:
    """CSL's `original-date` is that of the first edition. To the philosophy styles, `origdate`
    would be that of a translation."""
    draft.set("options", f"origfields=original,{draft.raw('options')}")


def keyword(name: str, raw: str) -> str:
    """biblatex's keyword for the words in a field, so that each style can print its own."""
    words, known = re.sub("[{}]", "", raw).lower(), _KEYWORDS.get(name, {})
    return next((key for pattern, key in known.items() if re.fullmatch(pattern, words)), raw)


def name_as_tex(
    family: str, given: str = "", *, dropping: str = "", kept: str = "", suffix: str = ""
) -> str:
    """A name in biblatex's extended form. `dropping` and `kept` are CSL's two particles, which
    Zotero's users type into the given name and the family name."""
    if not suffix and (found := _SUFFIX.search(given[-100:])):
        given, suffix = given.removesuffix(found[0]), found[1]
    if not dropping and (found := _PARTICLE.search(given[-100:])):
        given, dropping = given.removesuffix(found[0]), found[0].strip()
    if dropping and kept:
        given, dropping = f"{given} {dropping}", ""
    parts = {"family": family, "given": given, "prefix": kept or dropping, "suffix": suffix}
    written = [f"{name}={{{value}}}" for name, value in parts.items() if value]
    if kept:
        written.append("useprefix=true")
    return ", ".join(written) if family or given else ""
