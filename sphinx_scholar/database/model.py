"""biblatex's data model: the kinds of field, and BibTeX's older names."""

from __future__ import annotations

FIELD_ALIASES = {
    "address": "location",
    "annote": "annotation",
    "archiveprefix": "eprinttype",
    "conference": "eventtitle",
    "hyphenation": "langid",
    "journal": "journaltitle",
    "key": "sortkey",
    "primaryclass": "eprintclass",
    "school": "institution",
}
#: Each old type with today's, and the `type` field that it implies.
TYPE_ALIASES = {
    "conference": ("inproceedings", ""),
    "electronic": ("online", ""),
    "www": ("online", ""),
    "mastersthesis": ("thesis", "mathesis"),
    "phdthesis": ("thesis", "phdthesis"),
    "techreport": ("report", "techreport"),
}

SETS = frozenset(
    "mvbook mvcollection mvproceedings mvreference mvcommentary mvlexicon series".split()
)
VOLUMES = frozenset("book collection proceedings reference commentary lexicon".split())
PARTS = frozenset(
    """inbook bookinbook suppbook incollection suppcollection inproceedings inreference
    incommentary inlexicon seminarpaper classictext ancienttext""".split()
)
ANCIENT_TYPES = ("ancienttext", "classictext")
REFERENCE_TYPES = frozenset(
    "reference mvreference lexicon mvlexicon abbreviation journal periodical series".split()
)
IN_PERIODICALS = frozenset("article suppperiodical review".split())
#: Those, and a whole issue.
OF_PERIODICALS = IN_PERIODICALS | {"periodical"}
STANDARD_TYPES = (SETS | VOLUMES | PARTS | IN_PERIODICALS).union(
    """abbreviation booklet conferencepaper dataset inseries journal letter manual manuscript misc
    online patent periodical report set software thesis unpublished video""".split()
)
PUBLISHED_TYPES = STANDARD_TYPES - {"letter", "manuscript", "misc", "unpublished"}

NAME_FIELDS = frozenset(
    """author editor editora editorb editorc translator commentator annotator introduction
    preface foreword afterword holder bookauthor bookeditor booktranslator mainauthor maineditor
    maintranslator revdauthor revdeditor serieseditor shortauthor shorteditor sortname withauthor
    witheditor withtranslator withbookauthor withbookeditor withbooktranslator withmainauthor
    withmaineditor withmaintranslator recipient""".split()
)
EDITORS = ("editor", "editora", "editorb", "editorc")
#: As an `editortype`, it asks for the names alone.
NO_ROLE = "none"
ADDRESS_FIELDS = frozenset("url doi eprint".split())
LIST_FIELDS = frozenset(
    """location publisher institution organization language origlocation origpublisher
    origlanguage translocation transpublisher""".split()
)
DATE_PREFIXES = ("", "orig", "event", "url", "eprint", "trans")
DATE_PARTS = ("date", "year", "month", "day")
#: The fields that hold keys.
LINK_FIELDS = frozenset("ids crossref xref xdata related entryset journalxref seriesxref".split())
#: The fields that say how a work is treated, and do not print.
STEERING_FIELDS = LINK_FIELDS | frozenset("keywords options relatedoptions langid".split())
#: Those, and the fields that reference managers keep for themselves.
UNPRINTED_FIELDS = STEERING_FIELDS | frozenset(
    """abstract file pdf langidopts execute indextitle indexsorttitle timestamp owner groups comment
    review rights copyright urldate-added date-added date-modified local-url extra""".split()
)
#: The fields that hold a number or a keyword, around which braces mean nothing.
BARE_FIELDS = (LINK_FIELDS - {"ids"}) | frozenset(
    """volume volumes number issue part chapter pages pagetotal edition version series
    seriesseries type authortype editortype editoratype editorbtype editorctype pubstate
    relatedstring presort sortyear date origdate eventdate urldate""".split()
)
_TEXT_FIELDS = frozenset(
    """addendum bookpagination eid entrysubtype eprintclass eprinttype gender howpublished isbn
    isrn issn label library nameaddon note orignote origpages pagination relatedtype shorthand
    shorthandintro shortjournal shortseries sortkey sortshorthand transnote transpages usera userb
    userc venue datemodifier definition parts printing text website xrefstring collection shelfmark
    shortlibrary archive""".split()
)
STANDARD_FIELDS = frozenset(
    {*NAME_FIELDS, *ADDRESS_FIELDS, *LIST_FIELDS, *STEERING_FIELDS, *BARE_FIELDS, *_TEXT_FIELDS}
    | {prefix + part for prefix in DATE_PREFIXES for part in DATE_PARTS}
)
#: What the names of spare fields start with. One kind holds a CSL variable for which biblatex has
#: no field, and the other a line of Zotero's field Extra that was taken for a catalogue's remark.
SPARE_VARIABLE, SPARE_REMARK = "csl:", "extra:"
#: The titles of the work itself, and those of what holds it.
OWN_TITLES = frozenset("title subtitle shorttitle revdtitle revdsubtitle revdshorttitle".split())
HOLDING_TITLES = frozenset("booktitle booksubtitle maintitle mainsubtitle".split())
#: Titles that are as often in another language as in the work's.
OTHER_TITLES = frozenset(
    "journaltitle journalsubtitle issuetitle issuesubtitle series origtitle transtitle".split()
)


def is_standard(field: str) -> bool:
    """Return whether the styles print or follow a field unless they are told otherwise.

    A fault in any other field, such as `abstract`, is reported only if a style asks for it.
    """
    field = FIELD_ALIASES.get(field, field)
    is_title = field.endswith(("title", "titleaddon")) and not field.startswith("index")
    return (is_title and ":" not in field) or field in STANDARD_FIELDS
