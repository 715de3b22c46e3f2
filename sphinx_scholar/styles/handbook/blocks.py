"""The pieces of a note or an entry that both SBL styles print alike."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import EDITORS, PARTS
from sphinx_scholar.engine.citations import NOWHERE, Locator
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.styles.standard import archives
from sphinx_scholar.styles.standard.fields import chapter
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.styles.standard.names import CONTRIBUTORS, credited, done_by
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import (
    EMPTY,
    Part,
    Text,
    capitalisable,
    commas,
    join,
    labelled,
    sentences,
    starts_bracketed,
    verbatim,
    words,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.handbook import Handbook

_LACKS_ARTICLE = lazy_pattern(
    r"(?!(?i:the|an?) )[^:’]*\b(?:Meeting|Conference|Congress|Convention|Symposium|Colloquium"
    r"|Consultation|Seminar|Workshop)\b"
)


def units(style: Handbook, *parts: Part) -> Text:
    """Join parts with commas in a note, and with full stops in the bibliography."""
    return (sentences if style.in_list else commas)(*parts)


def clauses(style: Handbook, *parts: Part) -> Text:
    """Join parts with semicolons in a note, and with full stops in the bibliography."""
    return join(". " if style.in_list else "; ", *parts)


def place_in(style: Handbook, work: Entry, container: Text) -> Text:
    """What holds a work: "in …", and in the bibliography "Pages 1–9 in …"."""
    where = commas(chapter(style, work), style._scholar.pages_in(work) if style.in_list else EMPTY)
    return words(where, labelled(style.term("in"), container))


def level(style: Handbook, work: Entry, role: str) -> str:
    """Return which title an editor or translator belongs to: `main`, `book`, or "" for its own."""
    if role == "translator" and work.type == "classictext":
        return ""
    for level in ("main", "book") if work.type in PARTS else ("main",):
        if f"{level}title" in work.fields and f"{level}{role}" not in work.fields:
            return level
    return ""


def credits_for(style: Handbook, work: Entry, level: str) -> Text:
    """Those who edited and translated the title of that level."""
    rules = style._scholar
    phrases: list[Part] = []
    if level and work.has(f"{level}editor", f"{level}translator"):
        editors, translators = (work.names(level + role) for role in ("editor", "translator"))
        both = editors.same_as(translators)
        edited = done_by(style, work, "byeditortr" if both else "byeditor", editors)
        translated = EMPTY if both else done_by(style, work, "bytranslator", translators)
        phrases += [
            rules.assisted(work, f"{level}editor", edited),
            rules.assisted(work, f"{level}translator", translated),
        ]
    elsewhere = [role for role in ("editor", "translator") if rules.level(work, role) != level]
    if rules.level(work, "others") != level:
        elsewhere += [*EDITORS[1:], *CONTRIBUTORS]
    return units(style, *phrases, *credited(style, work, *elsewhere))


def electronic_edition(style: Handbook, work: Entry) -> Text:
    """The kind of e-book, as in "Kindle edition". SBLHS §6.2.25."""
    if work.word("eprinttype") != "ebook" or not style.option("eprint", work):
        return EMPTY
    return labelled(work.text("eprint"), style.term("edition", long=True))


def kind_of_work(style: Handbook, work: Entry) -> Text:
    name = work.raw("type")
    if style._scholar.has_term(name):
        return style.term(name, long=style.in_list)
    return capitalisable(work.text("type"))


def paper_presented(style: Handbook, work: Entry, string: str = "paperpresented") -> Text:
    """The meeting at which a paper was presented, with its place and date. SBLHS §6.3.8."""
    meeting = work.text("eventtitle")
    if style._scholar.locale.language.startswith("en") and _LACKS_ARTICLE.match(str(meeting)):
        meeting = words("the", meeting)
    event = labelled(style.term(string), meeting)
    where = work.text("venue") or style.literal_list(work, "location")
    return units(style, event, commas(where, style.date(work, "event") or style.date(work)))


def whole_note(style: Handbook, work: Entry, at: Locator, head: Text, body: Text) -> Text:
    """A first note: the names, the `body` that the work's type makes, its addresses and history."""
    rules = style._scholar
    if not head and body == style.locator(work, at) and not rules.addresses(work):
        head = verbatim(work.typed_key)  # or nothing but the place would print
    untitled = starts_bracketed(body)
    note = commas((words if untitled else commas)(head, body), rules.addresses(work))
    return clauses(style, note, rules.history(work), archives.holding_of_copy(style, work))


def set_citation(
    style: Handbook, work: Entry, at: Locator, position: Position, *, first: bool
) -> Text:
    if not first:
        return style.citation(work.lead, at, position)
    members = (style.full_citation(member, NOWHERE, Position()) for member in work.members)
    return with_place(clauses(style, *members), style.locator(work, at))


def ibidem(style: Handbook, work: Entry, at: Locator, position: Position) -> Text:
    same = position.same_place and style.option("ibidpage", work)
    return with_place(style.term("ibidem"), EMPTY if same else style.locator(work, at))


def document_entry(style: Handbook, work: Entry) -> Text:
    """An unprinted source: what it is, and then where it is kept."""
    kept = commas(style.kept_at(work), style.page_range(work))
    remarks = (work.text("note"), work.text("addendum"))
    return sentences(archives.description(style, work), kept, *remarks)


def document_note(style: Handbook, work: Entry, at: Locator) -> Text:
    """The same in a note, where the folio follows the shelfmark."""
    facts = commas(archives.description(style, work), work.text("note"), work.text("addendum"))
    place = style.locator(work, at) or style.page_range(work)
    return with_place(commas(facts, style.kept_at(work)), place)
