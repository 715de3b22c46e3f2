"""biblatex's data model: the kinds of field, and BibTeX's older names."""

from __future__ import annotations

from sphinx_scholar.database.parsing import Field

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
IN_PERIODICALS = frozenset("article suppperiodical review".split())
STANDARD_TYPES = (SETS | VOLUMES | PARTS | IN_PERIODICALS).union(
    """booklet conferencepaper dataset journal manual misc online patent periodical report set
    software thesis unpublished""".split()
)

NAME_FIELDS = frozenset(
    """author editor editora editorb editorc translator commentator annotator introduction
    preface foreword afterword holder bookauthor bookeditor booktranslator mainauthor maineditor
    maintranslator revdauthor revdeditor shortauthor shorteditor sortname withauthor witheditor
    withtranslator withbookauthor withbookeditor withbooktranslator withmainauthor withmaineditor
    withmaintranslator""".split()
)
ADDRESS_FIELDS = frozenset("url doi eprint".split())
#: Fields that no style prints, so whatever they hold is no fault.
UNPRINTED_FIELDS = frozenset(
    """abstract file pdf keywords options relatedoptions langid langidopts ids crossref xref xdata
    related entryset execute indextitle indexsorttitle timestamp owner groups comment review
    rights copyright urldate-added date-added date-modified local-url extra""".split()
)


def is_prose(field: str) -> bool:
    """Whether a final dot in this field ends a sentence; in the others it abbreviates."""
    return field.endswith(("title", "addon")) or field in ("note", "addendum", "howpublished")


def modernise(entry_type: str, fields: dict[str, Field], source: Field) -> str:
    """Rename BibTeX's fields in place, and return the type's biblatex name."""
    for old in FIELD_ALIASES.keys() & fields.keys():
        fields.setdefault(FIELD_ALIASES[old], fields.pop(old))
    entry_type, implied = TYPE_ALIASES.get(entry_type, (entry_type, ""))
    if implied:
        fields.setdefault("type", source._replace(raw=implied))
    return entry_type
