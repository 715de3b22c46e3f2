"""`sphinx-scholar check`: read every field of every entry, and report what that turns up."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from sphinx_scholar.cli.check.fields import field_notices
from sphinx_scholar.cli.check.spellings import two_spellings
from sphinx_scholar.cli.terminal import Look, Terminal
from sphinx_scholar.database.abbreviations import comparable, periodicals_of
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.model import (
    ADDRESS_FIELDS,
    DATE_PREFIXES,
    NAME_FIELDS,
    STEERING_FIELDS,
    is_standard,
)
from sphinx_scholar.database.problems import Problem, Topic
from sphinx_scholar.engine.parsing.nested import cited_in_field
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.formatting import sample
from sphinx_scholar.styles.handbook.conventions import signs_of_v2

_DATES = tuple(f"{prefix}date" for prefix in DATE_PREFIXES)


def check(
    library: Library, style: Style | None, out: Terminal, *, verbose: bool, reads_book: bool
) -> bool:
    """Print every fault and notice, and return whether there was no fault.

    `verbose` also names the bookkeeping that does not print. `reads_book` says that the library
    and the style have the settings of `conf.py`.
    """
    works = list(filter(None, map(library.get, library.keys())))
    pieces = {piece.key for work in works for piece in _pieces(work)}
    for work in works:
        _read_fields(library, work)
        for fields in _lacking(style, work) if style and work.key not in pieces else ():
            wanted = " or ".join(f"'{field}'" for field in fields)
            message = f"entry '{work.key}': the style needs {wanted} for a @{work.type}; add it"
            library.problems.add(Problem(work.place, Topic.FIELD, message))
    if style:
        sample(library, style, library.keys())
    found = [*library.problems, *_latent(library, works, style), *library.hidden_entries()]
    found += library.empty_files()
    if not works and all(problem.is_notice for problem in found):
        found.append(Problem(None, Topic.SYNTAX, "there is no entry that could be cited"))
    found += [*field_notices(works, style, verbose=verbose), *two_spellings(works)]
    if style and style.wants_periodicals_abbreviated():
        found += _unabbreviated(library, works, reads_book=reads_book)
    elif not style:
        found += _written_for_v2(works)
    if own := library.own_files:  # what is wrong in the book's library has been said before
        found = [each for each in found if each.place and each.place.path in own]
    for problem in sorted(found, key=lambda problem: problem.place or ("", 0)):
        out.problem(problem)
    faults = sum(not problem.is_notice for problem in found)
    entries = "1 entry" if len(works) == 1 else f"{len(works):,} entries"
    verdict = {0: "no faults", 1: "1 fault"}.get(faults, f"{faults:,} faults")
    notices = len(found) - faults
    verdict += {0: "", 1: ", 1 thing to look at"}.get(notices, f", {notices:,} things to look at")
    out.line(out.look(f"{entries}, {verdict}", Look.RED if faults else Look.GREEN))
    return not faults


def _latent(library: Library, works: Sequence[Entry], style: Style | None) -> list[Problem]:
    """Return the problems that only a check reports.

    A CSL style takes CSL-JSON as it is, so our guesses about such a file are then left out.
    """
    as_they_are = {work.place.path for work in works if work.item and style and style.csl_files}
    return [
        p for p in library.latent if not (p.is_notice and p.place and p.place.path in as_they_are)
    ]


def _read_fields(library: Library, work: Entry) -> None:
    for name in work.fields:
        if name in STEERING_FIELDS or not is_standard(name):
            continue
        if name in NAME_FIELDS:
            work.names(name)
        elif name in ADDRESS_FIELDS:
            work.address(name)
        elif name in _DATES:
            work.date(name.removesuffix("date"))
        else:
            work.text(name)
        list(cited_in_field(library, None, work, name))


def _unabbreviated(
    library: Library, works: Sequence[Entry], *, reads_book: bool
) -> Iterator[Problem]:
    """Yield a notice for each journal and series that lacks its abbreviation, at its first work."""
    found: dict[tuple[str, str], Problem] = {}
    for work in works:
        for name, short in periodicals_of(work):
            title, own = work.plain(name), work.plain(short)
            listed = library.abbreviations.find(name, title)
            wanted = str(work.decode(short, listed.raw)) if listed else own
            if own and own == wanted:
                continue
            fault = "has no abbreviation; add it to a list in scholar_abbreviations"
            if not (library.abbreviations or reads_book):
                fault += ", and name that list here with --abbreviations"
            if own:
                fault = f"prints as the entry's '{own}'; for '{wanted}', list '{own}' as a title"
            message = f"the {name.removesuffix('title')} '{title}' {fault}"
            notice = Problem(work.fields[name].place, Topic.FIELD, message, is_notice=True)
            found.setdefault((comparable(title), own), notice)
    return iter(found.values())


def _written_for_v2(works: Sequence[Entry]) -> Iterator[Problem]:
    """Yield one notice if the file seems written for sbl-v2, since the default style is sbl."""
    signs = ((sign, work) for work in works for sign in signs_of_v2(work))
    return (sign.problem(work, "sbl-v2", is_notice=True) for sign, work in islice(signs, 1))


def _pieces(work: Entry) -> Iterator[Entry]:
    """Yield the related entries that only complete each other, as a title and an imprint do."""
    for each in (work, *work.related) if work.related else ():
        has_imprint = each.has("date", "year", "publisher")
        if not (has_imprint if each.has("title") else each is work):
            yield each


def _lacking(style: Style, work: Entry) -> list[list[str]]:
    if work.members or style.option("skiplab", work):  # a set, or data for other entries
        return []
    needs = style.needed_fields(work)
    choices = (need.split("/") for need in needs.split())
    return [fields for fields in choices if not work.has(*fields)]
