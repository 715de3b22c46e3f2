"""Where a source is kept: its archive, its fonds and its shelfmark."""

from __future__ import annotations

from collections.abc import Container

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import PUBLISHED_TYPES, SPARE_VARIABLE
from sphinx_scholar.text.rich import Text, commas

#: biblatex has no field for an archive's town beside the place at which a work was made.
ARCHIVE_PLACE = SPARE_VARIABLE + "archive-place"
HOLDING_FIELDS = ("shelfmark", "library", "shortlibrary", "collection")
_PUBLISHED_IN = ("publisher", "booktitle", "maintitle", "journaltitle", "eventtitle")


def may_be_unprinted(kind: str, fields: Container[str]) -> bool:
    """Return whether neither an entry's type nor its fields show that it was published."""
    is_manuscript = kind == "manuscript" and "shelfmark" in fields
    return is_manuscript or not (kind in PUBLISHED_TYPES or any(n in fields for n in _PUBLISHED_IN))


def is_held(work: Entry) -> bool:
    """Return whether an entry says where the work is kept.

    A book or an article needs a shelfmark, for in biblatex its `library` may be any remark.
    """
    if work.fields.keys().isdisjoint(HOLDING_FIELDS):
        return False
    return work.has("shelfmark") or work.type not in PUBLISHED_TYPES


def is_unprinted(work: Entry) -> bool:
    """Return whether a work is cited as a document: a manuscript in an archive, or a letter."""
    return (is_held(work) or work.has("recipient")) and may_be_unprinted(work.type, work.fields)


def town_field(work: Entry) -> str:
    """Return the field that has the town of the work's archive, or "".

    `location` does only for a document. In Zotero it is where that was written.
    """
    if not is_held(work):
        return ""
    if work.has(ARCHIVE_PLACE):
        return ARCHIVE_PLACE
    archive = work.fields.get("library")
    is_typed = work.type in ("manuscript", "letter") and not work.csl_type
    is_zoteros = bool(work.item or (archive and archive.variable and not is_typed))
    return "location" if is_unprinted(work) and not is_zoteros else ""


def town(work: Entry) -> Text:
    """Return the town of the work's archive."""
    return commas(*work.items(town_field(work)))
