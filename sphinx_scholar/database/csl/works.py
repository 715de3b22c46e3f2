"""Any work as a CSL style reads it, whatever file it came from."""

from __future__ import annotations

from collections.abc import Container
from dataclasses import replace

from sphinx_scholar.database.csl.mapped import mapped_variables
from sphinx_scholar.database.csl.markup import rich_text
from sphinx_scholar.database.csl.parsed import DateParts, NameParts, Parsed
from sphinx_scholar.database.csl.values import (
    People,
    Person,
    Variables,
    VariableValue,
    spaced_particle,
)
from sphinx_scholar.database.csl.variables import TYPES
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.text.rich import concat


def variables_of(work: Entry, wanted: Container[str], language: str) -> Variables:
    """Return the `wanted` variables of a work. No other is read, so its faults are not reported.

    `language` is that of a title in a `.bib` file that states none.
    """
    if (item := work.item) is None:
        kind, mapped = mapped_variables(work, wanted, language)
        # The type in Extra is the finer one, unless an amendment has set another.
        return Variables(work.csl_type if TYPES.get(work.csl_type) == work.type else kind, mapped)
    given = ((name, _value(name, each)) for name, each in item.variables.items() if name in wanted)
    values = {name: value for name, value in given if value}
    if (item.type, item.fields) == (work.type, work.fields):
        return Variables(item.csl_type, values)
    # Amendments, `omit` and lists of abbreviations change fields. They change the variables that
    # those fields would be, and no other.
    before, after = (
        mapped_variables(replace(work, type=each.type, fields=each.fields), wanted, language)
        for each in (item, work)
    )
    for name in before.values.keys() - after.values.keys():
        values.pop(name, None)
    values.update((n, v) for n, v in after.values.items() if v != before.values.get(n))
    return Variables(item.csl_type if before.type == after.type else after.type, values)


def _value(variable: str, parsed: Parsed) -> VariableValue:
    if isinstance(parsed, DateParts):
        literal, season = rich_text(parsed.literal), rich_text(parsed.season)
        return replace(parsed.date, literal=literal, literal_month=season)
    if not isinstance(parsed, str):
        return People(tuple(map(_person, parsed)))
    return concat(parsed.replace("&amp;", "&")) if variable in ("URL", "DOI") else rich_text(parsed)


def _person(parts: NameParts) -> Person:
    dropping, particle = (each.replace("'", "’") for each in (parts.dropping, parts.particle))
    if not parts.given:
        return Person(rich_text(spaced_particle(particle) + parts.family), suffix=parts.suffix)
    return Person(
        family=rich_text(parts.family),
        given=rich_text(parts.given),
        dropping=dropping,
        particle=spaced_particle(particle),
        suffix=parts.suffix,
        has_comma_before_suffix=parts.has_comma_before_suffix,
        is_family_first=parts.is_family_first,
    )
