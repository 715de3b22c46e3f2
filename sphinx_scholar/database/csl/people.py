"""An entry's names as CSL's variables, each under its role."""

from __future__ import annotations

from collections.abc import Container, Iterator

from sphinx_scholar.database.csl.markup import from_tex
from sphinx_scholar.database.csl.values import (
    People,
    Person,
    is_small,
    particle_length,
    spaced_particle,
)
from sphinx_scholar.database.csl.variables import variable_named
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import EDITORS, NO_ROLE
from sphinx_scholar.database.values.names import Name
from sphinx_scholar.text.rich import Text, concat, merged, words

_VARIABLES = {
    "author": "author", "translator": "translator", "bookauthor": "container-author",
    "serieseditor": "collection-editor", "revdauthor": "reviewed-author", "recipient": "recipient",
}  # fmt: skip
#: SBL's databases name those of the book and of the set apart.
_OF_THE_WHOLE = {role: (f"book{role}", f"main{role}") for role in ("editor", "translator")}


def people_of(work: Entry, wanted: Container[str]) -> dict[str, People]:
    found: dict[str, People] = {}
    for field, variable in _roles(work, wanted):
        if variable in wanted:
            own = people_in(work, field)
            if (earlier := found.get(variable)) is not None:
                added = tuple(person for person in own.people if person not in earlier.people)
                own = People(earlier.people + added, earlier.has_more or own.has_more)
            found[variable] = own
    for variable, fields in _OF_THE_WHOLE.items():
        if variable in wanted and variable not in found and work.has(*fields):
            found[variable] = people_in(work, next(filter(work.has, fields)))
    return found


def _roles(work: Entry, wanted: Container[str]) -> Iterator[tuple[str, str]]:
    """Yield each field of names with its variable.

    Those in `editor` may head the work, so they print as editors where the style lacks their role.
    """
    fields = work.fields
    yield from [(field, variable) for field, variable in _VARIABLES.items() if field in fields]
    for field in filter(fields.__contains__, EDITORS):
        role = work.word(f"{field}type").replace("collaborator", "contributor") or "editor"
        is_known = variable_named(role).is_name and role in wanted
        if field == "editor" and role == NO_ROLE and not work.has("author"):
            yield field, "author"  # the one role that has no label
        elif field == "editor" and (not is_known or role == "contributor"):
            yield field, "editor"
        elif is_known:
            yield field, role


def people_in(work: Entry, field: str) -> People:
    names, uses_prefix = work.names(field), work.options.get("useprefix") == "true"
    return People(tuple(_person(name, uses_prefix=uses_prefix) for name in names), names.others)


def _person(name: Name, *, uses_prefix: bool) -> Person:
    if name.prefix and not is_small(str(name.prefix)) and name.useprefix is None:
        # BibTeX ends a prefix at the last small word, even in "Pico della Mirandola".
        name = Name(merged(words(name.prefix, name.family)), name.given, suffix=name.suffix)
    prefix = str(name.prefix)
    is_kept = uses_prefix if name.useprefix is None else name.useprefix
    joined, family = _without_particle(name)
    return Person(
        family=from_tex(family),
        given=from_tex(name.given),
        dropping="" if is_kept else prefix,
        particle=(spaced_particle(prefix) if is_kept else "") + joined,
        suffix=str(name.suffix),
        is_family_first=name.is_family_first,
    )


def _without_particle(name: Name) -> tuple[str, Text]:
    """Split off the "al-" or "d’" that BibTeX leaves on a family name."""
    start, *rest = name.family.tokens
    if name.is_protected or not name.given or not isinstance(start, str) or start[0].isupper():
        return "", name.family
    length = particle_length(start)
    return start[:length], concat(start[length:], Text(tuple(rest))) if length else name.family
