"""Bookmarks as the labels of headings, captions, notes and spots in the text."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from sphinx_scholar.importing.model.tree import Element, ReferenceForm, Sort, plain_text
from sphinx_scholar.importing.word.archive import W, Xml, remove
from sphinx_scholar.importing.word.runs import Marking, paragraph_of

#: The option of an anchor that stands for the note in which it is.
OF_NOTE = "of-note"


def mark_bookmarks(
    stories: Sequence[Xml],
    notes: Mapping[tuple[str, str], Xml],
    references: Sequence[Element],
    marking: Marking,
) -> None:
    wanted = {each.text for each in references}
    wanted |= {link.get(f"{W}anchor") for story in stories for link in story.iter(f"{W}hyperlink")}
    to_notes = {each.text for each in references if "NOTEREF" in each.options}
    labels = marking.manuscript.labels
    for start in [each for story in stories for each in story.iter(f"{W}bookmarkStart")]:
        name, paragraph = start.get(f"{W}name"), paragraph_of(start)
        if name and name in wanted and paragraph is not None:
            note = _note_after(start, notes) if name in to_notes else None
            own = marking.roles.get(paragraph) if note is None else None
            if own is None or own.sort not in (Sort.HEADING, Sort.CAPTION):
                own = Element(Sort.ANCHOR, options={} if note is None else {OF_NOTE: name})
                (paragraph if note is None else note).append(marking.run_for(own))
            labels[name] = own
        remove(start)
    for each in (each for each in references if "REF" in each.options and each.text in labels):
        _refine(each, labels[each.text])


def _note_after(start: Xml, notes: Mapping[tuple[str, str], Xml]) -> Xml:
    """Return the first paragraph of the note whose mark follows a bookmark's start, or `None`."""
    marks = (mark for run in start.itersiblings(f"{W}r") for mark in run)
    found = (notes.get((mark.tag, mark.get(f"{W}id"))) for mark in marks)
    return next((note.find(f"{W}p") for note in found if note is not None), None)


def _refine(reference: Element, target: Element) -> None:
    """Tell from what a reference printed whether it gives a title or a figure's number."""
    printed = plain_text(reference.children)
    if reference.options["form"] != ReferenceForm.OWN_WORDS:
        return
    if target.sort is Sort.HEADING:
        reference.options["form"] = ReferenceForm.TITLE
    elif target.sort is Sort.CAPTION and (
        found := re.fullmatch(r"(\S+ )?[\dA-Z][\d.\-–‑]*", printed)
    ):
        reference.options["form"] = ReferenceForm.NAMED if found[1] else ReferenceForm.NUMBER
