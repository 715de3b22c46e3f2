"""What a work takes from its parent in this data model, where that differs from the usual."""

from __future__ import annotations

from dataclasses import replace

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.links.inheritance import inherited
from sphinx_scholar.database.model import ANCIENT_TYPES, NAME_FIELDS, PARTS, SETS, VOLUMES


def abbreviated_parent(work: Entry) -> Entry | None:
    """The dictionary or the like that a part names in `xref`, if that goes by a shorthand."""
    parent = work.parent
    is_xref = parent and work.type in PARTS and work.has("xref") and not work.has("crossref")
    return parent if parent and is_xref and parent.has("shorthand") else None


def with_inheritance(work: Entry) -> Entry:
    if work.type in ANCIENT_TYPES:
        return _ancient_text(work)
    if work.parent:
        taken = _taken(work, work.parent)
        if abbreviated_parent(work):
            return work.with_fields(**dict.fromkeys(taken))
        if work.options.get("noinherit") == "names":
            work = work.with_fields(**dict.fromkeys(taken & NAME_FIELDS))
        work = _by_level(work, work.parent, taken) if work.parent else work
    if work.type in PARTS and work.has("volume", "part") and not work.has("maintitle"):
        # The title is then the set's, as Zotero has it for an encyclopedia.
        work = _renamed(work, {n: n.replace("book", "main") for n in work.fields if "book" in n})
    if work.type in PARTS and work.has("maintitle") and not work.has("booktitle", "mainauthor"):
        work = _renamed(work, {"bookauthor": "mainauthor"})
    return work


def _taken(work: Entry, parent: Entry) -> set[str]:
    """The fields that the work has from its parent."""
    writers = {found.key for found in parent.fields.values()} - {work.typed_key}
    return {name for name, found in work.fields.items() if found.key in writers}


def _by_level(work: Entry, parent: Entry, taken: set[str]) -> Entry:
    """Keep the parent's people and translated titles with the parent's own title."""
    if parent.type in SETS and work.type in VOLUMES | PARTS:
        level = "main"
    elif parent.type in VOLUMES and work.type in PARTS:
        level = "book"
    else:
        return work
    names = {f"translated{n}": f"translated{level}{n}" for n in ("title", "subtitle")}
    names |= {"translatedshorttitle": "", "withauthor": ""}
    if level == "book" and parent.has("maintitle") and "editor" not in _inherited(parent):
        names |= {"editor": "bookeditor", "witheditor": "withbookeditor"}
    work = _renamed(work, {old: new for old, new in names.items() if old in taken})
    if work.type in VOLUMES and parent.has("author") and not work.has("mainauthor"):
        work = replace(work, fields={**work.fields, "mainauthor": parent.fields["author"]})
    for name, value in parent.options.items():
        if name.startswith("nonlatin") and "book" not in name:
            option = name.replace("nonlatintitle", f"nonlatin{level}title")
            work = replace(work, options={option: value, **work.options})
    return work


def _inherited(work: Entry) -> set[str]:
    return _taken(work, work.parent) if work.parent else set()


def _renamed(work: Entry, names: dict[str, str]) -> Entry:
    """Rename fields. An empty name drops one, and a field that has the new name already stays."""
    moved = {names[old]: found for old, found in work.fields.items() if names.get(old)}
    kept = {name: found for name, found in work.fields.items() if name not in names}
    return replace(work, fields=moved | kept) if len(kept) < len(work.fields) else work


def _ancient_text(work: Entry) -> Entry:
    """Give a text the author, translator and collection of the text that its `crossref` names."""
    model = work.collection
    if not (model and model.type in ANCIENT_TYPES and work.has("crossref")) or work.has("xref"):
        return work
    fields = inherited(model, work.type, work.fields) | dict(work.fields)
    return replace(work, fields=fields, related=model.related)
