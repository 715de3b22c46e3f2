"""CSL's types and variables, and the biblatex fields that they are."""

from __future__ import annotations

from typing import NamedTuple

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
    field: str  # empty where biblatex has none of its own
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
        reviewed-author=revdauthor compiler= director= composer=author
        contributor= recipient=recipient interviewer= illustrator= narrator= original-author=
        chair= curator= executive-producer= guest= host= organizer= performer= producer=
        script-writer= series-creator=""",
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
#: The roles that go into `editora` and its kin, with their names in `editoratype`.
ROLES = {
    "editorial-director": "editor",
    **{
        role: role
        for role in """compiler composer director host illustrator interviewer narrator organizer
        performer producer""".split()
    },
}
_UNKNOWN = Variable("")


def csl_name(label: str) -> str:
    """Return a variable's name as styles spell it, however a file or Zotero's field Extra does."""
    name = label.lower().replace(" ", "-").replace("_", "-")
    return _SPELLINGS.get(name, name)


def variable_named(name: str) -> Variable:
    """Look a variable up. One that CSL does not know is text, and has no field."""
    return VARIABLES.get(name.lower().replace("_", "-"), _UNKNOWN)
