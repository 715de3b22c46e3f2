"""The habits of library catalogues and of Zotero's exports, read for what they mean."""

from __future__ import annotations

import re

from sphinx_scholar.database.cleaning.editions import read_edition
from sphinx_scholar.database.cleaning.imprints import read_imprint
from sphinx_scholar.database.csl.fields import keyword
from sphinx_scholar.database.draft import Draft
from sphinx_scholar.database.holdings import ARCHIVE_PLACE
from sphinx_scholar.database.model import EDITORS, PUBLISHED_TYPES, SPARE_VARIABLE
from sphinx_scholar.text.languages.english import is_plainly_english
from sphinx_scholar.text.languages.tags import stated_language
from sphinx_scholar.text.patterns import lazy_pattern

_CODES = lazy_pattern(r"[a-z]{2,3}(?:[-_]\w+)?(?:[ ,;]+[a-z]{2,3})*")
_MEETING = lazy_pattern(
    r"(?i)meeting|conference|congress|sympos|colloqu|seminar|workshop|convention|consultation"
    r"|tagung|kongress|kolloq|congr[eè]s|convegno"
)
_TALK = lazy_pattern(
    r"(?i)presentation|lecture|talk|keynote|poster|vortrag|^(?:conference )?paper$"
)
_SENTENCE = lazy_pattern(r"(?i)\b(?:presented|read|given|delivered|paper|gehalten|vortrag)\b")
_PRINTED_IN = "booktitle maintitle publisher editor pages crossref xref xdata".split()
_HOLDING = {
    "archive": "library", "archive_collection": "collection", "archive_location": "shelfmark",
}  # fmt: skip
_REPOSITORY = lazy_pattern(
    r"(?i)archiv|arquiv|librar|bibliot|bibliothè|\bmus[eé]|record office|bodleian|college|kloster"
)
_ARXIV_NUMBER = lazy_pattern(r"(?i)(?:arxiv: ?)?(?P<number>[\w./-]+)(?: ?\[(?P<subject>[^][]+)\])?")
#: Fields that a reference manager fills in, and a person seldom does.
_TRACES = "isbn pagetotal langid file abstract keywords urldate doi extra annotation".split()


def read_habits(draft: Draft, book_language: str) -> None:
    _language(draft)
    _titles(draft)
    _volume_title(draft)
    _series_editor(draft)
    _presentation(draft)
    _archive(draft)
    _eprint(draft)
    read_edition(draft, book_language)
    read_imprint(draft)
    if draft.type == "thesis" and draft.exported("type").endswith("{Thesis}"):  # Zotero's BibTeX
        draft.set("type", keyword("type", draft.raw("type")))


def _language(draft: Draft) -> None:
    """Move a code in `language` to `langid`, unless the title seems to be a translation.

    Zotero's BibTeX has such a code for every work, and a style would print it as "[in Hebrew]".
    """
    raw = draft.exported("language")
    tag = stated_language(re.split("[ ,;]", raw)[0]) if _CODES.fullmatch(raw) else ""
    if tag and (tag.startswith("en") or not is_plainly_english(draft.raw("title"))):
        draft.move("language", "langid")


def _titles(draft: Draft) -> None:
    if draft.has("langid") and not stated_language(draft.raw("langid")).startswith("fr"):
        for name in ("title", "booktitle"):
            if " : " in draft.exported(name):
                draft.set(name, draft.raw(name).replace(" : ", ": "))
    if " ; " in (series := draft.exported("series")) and not draft.has("number"):
        title, _, number = series.rpartition(" ; ")
        if number[-1].isdigit() and "{" not in number and "}" not in number:
            draft.set("number", number, draft.fields["series"].place)
            draft.set("series", title)
    # Where a publisher gives no abbreviation, Zotero repeats the title.
    short = draft.exported("shortjournal")
    if " " in short and "." not in short and short.lower() == draft.raw("journaltitle").lower():
        draft.set("shortjournal", "")


def _volume_title(draft: Draft) -> None:
    """Rename the titles of a volume that has its own, since CSL's `title` is then the set's."""
    if draft.has("volumetitle") and not draft.has("maintitle"):
        whole = "booktitle" if draft.has("booktitle") else "title"
        draft.move(whole, "maintitle")
        draft.move("volumetitle", whole)


def _series_editor(draft: Draft) -> None:
    """Read a redactor as the series' editor where Zotero has exported one so.

    No built-in style names a series' editor.
    """
    for name in EDITORS:
        role = f"{name}type"
        if draft.exported(role) != "redactor" or not draft.exported(name):
            continue
        # Zotero itself keeps `editora` for contributors, even where there are none.
        is_zoteros = name == "editorb" and draft.raw("editoratype") in ("", "collaborator")
        is_zoteros &= draft.has("editoratype") or not draft.has("editora")
        is_exported = name != "editor" or (draft.has("author") and draft.has(*_TRACES))
        if is_zoteros or (is_exported and draft.has("series")):
            remedy = f"to print a redactor, write {role} = {{{{redactor}}}}"
            draft.doubt(role, f"'redactor' is read as the series' editor, and left out; {remedy}")
            draft.set(role, "")
            draft.move(name, "serieseditor")
        elif draft.has("series") or draft.has("isbn", "doi"):
            remedy = f"if so, amend it with {name} = {{}}"
            draft.doubt(role, f"'redactor' prints, but may be the series' editor; {remedy}")


def _presentation(draft: Draft) -> None:
    """Read a conference paper from Zotero, with its meeting in `note` and its kind twice."""
    kind, note = draft.exported("type"), draft.exported("note")
    is_repeated = bool(kind) and kind == draft.exported("howpublished")
    if draft.type == "unpublished":
        if note and not draft.has("eventtitle") and (is_repeated or not draft.has("howpublished")):
            names_meeting = _MEETING.search(note) and not _SENTENCE.search(note)
            if (is_repeated and _TALK.search(kind)) or (names_meeting and draft.has("location")):
                remedy = "if it is none, amend the entry with this note"
                draft.doubt("note", f"'{note[:80]}' is read as a paper's meeting; {remedy}")
                draft.move("note", "eventtitle")
        if is_repeated:
            draft.set("type", "")
    elif draft.type == "inproceedings" and draft.has("eventtitle") and not draft.has(*_PRINTED_IN):
        draft.type = "unpublished"


def _archive(draft: Draft) -> None:
    """Move `archive`, and CSL's variables for where a work is kept, into their fields.

    For a book or an article Zotero mostly has a database there, which stays unprinted.
    """
    archive = draft.raw(SPARE_VARIABLE + "archive")
    is_document = draft.type not in PUBLISHED_TYPES
    if (is_document or draft.has("shelfmark")) and not draft.has("library"):
        draft.move("archive", "library")
    is_copy = draft.has(SPARE_VARIABLE + "archive_location") and (
        draft.has(ARCHIVE_PLACE) or (_REPOSITORY.search(archive) and not draft.has("doi", "url"))
    )
    if not (is_document or is_copy):
        return
    is_numbered = archive and is_document and not draft.has(SPARE_VARIABLE + "archive_location")
    moves = _HOLDING | ({"call-number": "shelfmark"} if is_numbered else {})
    for variable, name in moves.items():
        if not (draft.has(name) or name in draft.settled):
            draft.move(SPARE_VARIABLE + variable, name)
    if draft.csl_type == "manuscript" and draft.has(*_HOLDING.values()):
        draft.type = "manuscript" if draft.type == "unpublished" else draft.type


def _eprint(draft: Draft) -> None:
    """Split arXiv's whole identifier, which Zotero gives as "arXiv:2101.00001 [cs]"."""
    raw = draft.raw("eprint")
    if raw.lower().startswith("arxiv:") and not draft.has("eprinttype"):
        draft.set("eprinttype", "arxiv")
    is_arxiv = raw and draft.raw("eprinttype").strip("{}").lower() == "arxiv"
    if is_arxiv and (found := _ARXIV_NUMBER.fullmatch(raw)):
        draft.set("eprint", found["number"])
        if found["subject"] and not draft.has("eprintclass"):
            draft.set("eprintclass", found["subject"], draft.fields["eprint"].place)
