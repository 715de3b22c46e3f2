"""Tracked changes and comments."""

from __future__ import annotations

from typing import NamedTuple

from sphinx_scholar.importing.model.tree import Element, Sort
from sphinx_scholar.importing.word.archive import W, WordArchive, Xml, remove, unwrap
from sphinx_scholar.importing.word.runs import Marking, words_in

ADDED = (f"{W}ins", f"{W}moveTo")
REMOVED = (f"{W}del", f"{W}moveFrom")
REFORMATTED = tuple(f"{W}{each}PrChange" for each in ("r", "p", "tbl", "tr", "tc", "sect"))
_ACCEPTED = "a tracked change, which was accepted"
#: The most of the commented words that a comment repeats.
_QUOTED = 60


class WordComment(NamedTuple):
    author: str
    text: str


def author_of(element: Xml) -> str:
    return " ".join(element.get(f"{W}author", "").split()) or "Unknown"


def comments_of(archive: WordArchive) -> dict[str, WordComment]:
    root = archive.xml(archive.part_named("comments"))
    return {
        each.get(f"{W}id"): WordComment(author_of(each), words_in([each]))
        for each in (() if root is None else root.iterfind(f"{W}comment"))
    }


def is_of_paragraph_end(change: Xml) -> bool:
    return bool(change.getparent().tag == f"{W}rPr")


def accept_changes(story: Xml, marking: Marking) -> None:
    """Accept all tracked changes. A move counts once, as do words with their paragraph's end."""
    changes = list(story.iter(*ADDED, *REMOVED, *REFORMATTED))
    for change in changes:
        is_end = change.tag not in REFORMATTED and is_of_paragraph_end(change)
        follows_text = (
            is_end and next(change.iterancestors(f"{W}p"), [change])[-1].tag == change.tag
        )
        if not (follows_text or change.tag == f"{W}moveFrom"):
            marking.lose(_ACCEPTED, change)
    for change in changes:
        parent = change.getparent()
        if change.tag in ADDED:
            unwrap(change)
        elif change.tag in REFORMATTED:
            remove(change)
        elif parent.tag == f"{W}trPr":
            remove(parent.getparent())
        elif is_of_paragraph_end(change):
            _join_to_next(parent.getparent().getparent())
        else:
            remove(change)


def _join_to_next(paragraph: Xml) -> None:
    following = paragraph.getnext()
    if paragraph.tag == f"{W}p" and following is not None and following.tag == f"{W}p":
        start = int(following.find(f"{W}pPr") is not None)
        following[start:start] = [each for each in paragraph if each.tag != f"{W}pPr"]
        remove(paragraph)


def mark_comments(story: Xml, comments: dict[str, WordComment], marking: Marking) -> None:
    """Put each comment where its mark is, and take it out of `comments`."""
    about: dict[str, str] = {}
    growing: set[str] = set()
    tags = ("t", "commentRangeStart", "commentRangeEnd", "commentReference")
    for each in list(story.iter(*(W + tag for tag in tags))) if comments else ():
        own = each.get(f"{W}id")
        if each.tag == f"{W}t":
            about |= {one: about.get(one, "") + (each.text or "") for one in growing}
            growing = {one for one in growing if len(about[one]) <= _QUOTED}
        elif each.tag == f"{W}commentRangeStart":
            growing.add(own)
        else:
            growing.discard(own)
            run = each.getparent()
            if run.tag == f"{W}r" and own in comments:
                kept = kept_comment(comments.pop(own), about.get(own, ""))
                marking.lose("a comment, which is kept as a comment", run)
                next(run.iterancestors(*REMOVED), run).addnext(marking.run_for(kept))


def kept_comment(comment: WordComment, about: str = "") -> Element:
    about = about.strip() if len(about) <= _QUOTED else f"{about[:_QUOTED].strip()}…"
    return Element(
        Sort.COMMENT, text=f"{comment.author}{f', on “{about}”' * bool(about)}: {comment.text}"
    )
