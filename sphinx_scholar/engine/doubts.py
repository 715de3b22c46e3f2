"""Notices about cited works that a reader could not identify: one without a date or a title, and
two whose short citations read alike."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from hashlib import blake2b
from typing import Any, TypeVar

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.holdings import is_held, is_unprinted
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import Problem, Topic
from sphinx_scholar.engine.citations import Citation, Cite, Command
from sphinx_scholar.engine.listing.lists import Typeset
from sphinx_scholar.engine.memory import Memory
from sphinx_scholar.engine.positions import Cited, Note, Position
from sphinx_scholar.engine.styling.labels import label_date
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import Text, concat
from sphinx_scholar.text.runs import plain

T = TypeVar("T")
#: With a key, the subject of a style's own notice of this kind, which we then do not repeat.
SHARED_SHORT_FORM = "shared short form"
_LETTERS = lazy_pattern(r"\w+")
_LATER_NOTE = Note(99, "99")
_TITLES = "title maintitle revdtitle issuetitle".split()
#: What is no single publication, and so has no date.
_TIMELESS = ("abbreviation", "journal", "periodical", "series")
_REMEDIES = {"date": "add one, or write year = {n.d.} if it has none", "title": "add one"}


def cited_alone(work: Entry, style: Style, first_note: int = 0) -> Text:
    """Return what `autocite` prints for a work without a locator, before it is typeset.

    With `first_note`, the number of the note that first cited the work, that is the short form.
    """
    cite, earlier = Cite(work.key), Note(first_note, str(first_note)) if first_note else None
    position = Position(first=earlier is None, note=_LATER_NOTE, first_note=earlier)
    citation = Citation(Command.AUTOCITE, ((cite,),))
    return concat(*style.cite(citation, [Cited(work, cite, position)]))


class Doubts:
    """Finds the notices. Its findings are cached without their lines, which any edit may move."""

    def __init__(
        self, keys: Iterable[str], library: Library, style: Style, memory: Memory, typeset: Typeset
    ) -> None:
        """Prepare to look at the cited works, whose keys are `keys`."""
        self._keys = list(dict.fromkeys(keys))
        self._stamp = blake2b("\0".join(sorted(self._keys)).encode(errors="replace")).digest()
        self._library, self._style, self._memory = library, style, memory
        self._typeset = typeset

    def incomplete_works(self) -> Iterator[Problem]:
        lacking = self._of_all(
            "lacking", self._lacking, lambda rows: {k: v for k, v in rows.items() if v}
        )
        for key in filter(lacking.__contains__, self._keys):
            for what in lacking[key]:
                yield self._notice(key, f"it is cited, and has no {what}; {_REMEDIES[what]}")

    def shared_short_forms(self) -> Iterator[Problem]:
        alike_in_words = self._of_all("short forms", self._words_of_short_form, _with_shared_values)
        shelf, suspects = (
            self._memory.shelf("whole short forms"),
            filter(alike_in_words.__contains__, self._keys),
        )
        forms = {key: shelf.recall(key, self._short_form, key) for key in suspects}
        told = {report.once_for for report in self._library.problems.reports}
        for alike in _groups(filter(forms.get, forms), forms.get):
            if len(alike) == 2 and any((SHARED_SHORT_FORM, key) in told for key in alike):
                continue
            groups = [alike]
            if forms[alike[0]] != self._short_form(alike[0], 2):  # "Smith (n 4)"
                groups = _groups(alike, self._style.labels.first_notes.get)
            for first, *others in groups:
                named = " and ".join(f"'{self._work(key).typed_key}'" for key in others)
                yield self._notice(
                    first,
                    f"its short note reads like that of {named}, for they have the short form "
                    f"'{forms[first].rstrip('.')}'; give one a shorttitle",
                )

    def other_year_letters(self, volume: Style) -> Iterator[Problem]:
        """Yield the works that a contribution cites otherwise than the volume's list has them."""
        for key in self._keys:
            if (here := self._style.given_letter(key)) != (there := volume.given_letter(key)):
                year = label_date(self._work(key)).first_year or ""
                yield self._notice(
                    key,
                    f"a contribution cites it as {year}{here}, but the volume's bibliography has "
                    f"it as {year}{there}; give that contribution a list of its own",
                )

    def _of_all(
        self, name: str, row: Callable[[str], Any], summary: Callable[[dict[str, Any]], T]
    ) -> T:
        """Return a summary of what `row` finds out about each work, by its key."""

        def make() -> T:
            rows = self._memory.shelf(name, "rows")
            return summary({key: rows.recall_part(key, row, key) for key in self._keys})

        found = self._memory.shelf(name).recall(self._stamp, make)
        self._memory.spare(name, "rows")
        return found

    def _work(self, key: str) -> Entry:
        work = self._library.get(key)
        assert work
        return work

    def _notice(self, key: str, message: str) -> Problem:
        work = self._work(key)
        message = f"entry '{work.typed_key}': {message}"
        return Problem(work.place, Topic.FIELD, message, is_notice=True)

    def _words_of_short_form(self, key: str) -> str:
        """Return the letters and digits of a short note, which are often quicker to come by."""
        text = self._style.known_short_form(self._work(key)) or self._short_form(key)
        return "".join(_LETTERS.findall(text.casefold()))

    def _short_form(self, key: str, first_note: int = 1) -> str:
        text = cited_alone(self._work(key).without_reports(), self._style, first_note)
        return " ".join(plain(self._typeset(self._style, text, True)).split())

    def _lacking(self, key: str) -> tuple[str, ...]:
        """Return which of "date" and "title" a work lacks. A related entry's count as its own."""
        work = self._work(key).lead
        if self._style.counts_as_ancient(work) or work.type in _TIMELESS:
            return ()
        parts = [each for each in (work, *work.related, work.parent) if each]
        dates = ["date", "year", "eventdate", "pubstate"]
        if work.type == "online":
            dates.append("urldate")
        has = {
            "date": any(each.has(*dates) for each in parts),
            "title": work.type == "review" or any(w.has(*_TITLES) for w in (work, *work.related)),
        }
        if is_unprinted(work):  # its shelfmark or its recipient identifies it
            has = {"date": has["date"] or (is_held(work) and not work.has("recipient"))}
        return tuple(name for name, is_there in has.items() if not is_there)


def _with_shared_values(values: dict[str, Any]) -> set[str]:
    return {key for group in _groups(values, values.get) for key in group}


def _groups(keys: Iterable[str], value_of: Callable[[str], object]) -> list[list[str]]:
    """Group the keys by their values, and return the groups of more than one."""
    found = defaultdict(list)
    for key in keys:
        found[value_of(key)].append(key)
    return [group for group in found.values() if group[1:]]
