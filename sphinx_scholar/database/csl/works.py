"""Any work as a CSL style reads it, whatever file it came from."""

from __future__ import annotations

from collections.abc import Container
from dataclasses import replace

from sphinx_scholar.database.csl.exported import exported_variables, noted_variables, value_of
from sphinx_scholar.database.csl.mapped import mapped_variables
from sphinx_scholar.database.csl.values import Variables
from sphinx_scholar.database.csl.variables import TYPES, has_no_field
from sphinx_scholar.database.entry import Entry


def variables_of(work: Entry, wanted: Container[str], language: str) -> Variables:
    """Only the wanted ones are read, so a fault in any other says nothing. `language` is that of
    a title in a `.bib` file that states none."""
    if not work.csl:
        return _with_extra(work, mapped_variables(work, wanted, language), wanted)
    item, exported = exported_variables(work.csl, wanted), work.unamended
    if exported is None or (exported.type, exported.fields) == (work.type, work.fields):
        return item
    # Amendments, `omit` and lists of abbreviations change fields. They change the variables that
    # those fields would be, and no other.
    before, after = (
        mapped_variables(replace(work, type=each.type, fields=each.fields), wanted, language)
        for each in (exported, work)
    )
    values = dict(item.values)
    for name in before.values.keys() - after.values.keys():
        values.pop(name, None)
    values.update((n, v) for n, v in after.values.items() if v != before.values.get(n))
    return Variables(item.type if before.type == after.type else after.type, values)


def _with_extra(work: Entry, item: Variables, wanted: Container[str]) -> Variables:
    """Zotero's field Extra may have variables for which biblatex has no field."""
    if not work.has("extra"):
        return item
    extra = work.fields["extra"]
    lines = (str(work.decode("extra", line)) for line in (extra.lines or extra.raw).splitlines())
    noted = noted_variables("\n".join(lines))[0]
    added = ((n, value_of(n, raw)) for n, raw in noted.items() if n in wanted and has_no_field(n))
    values = {name: value for name, value in added if value}
    # The type in Extra is the finer one, unless an amendment has set another.
    kind = noted["type"] if TYPES.get(noted.get("type", "")) == work.type else item.type
    return Variables(kind, {**values, **item.values})
