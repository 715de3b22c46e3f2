"""What a field or a variable is called in the author's file, and what kind it is."""

from __future__ import annotations

import re

from sphinx_scholar.database.cleaning.extra_lines import BOOKKEEPING_LABELS
from sphinx_scholar.database.csl.variables import VARIABLES, csl_name
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import (
    FIELD_ALIASES,
    NAME_FIELDS,
    SPARE_REMARK,
    STANDARD_FIELDS,
    UNPRINTED_FIELDS,
    is_standard,
)
from sphinx_scholar.database.problems import suggestion
from sphinx_scholar.text.languages.tags import stated_language

#: The fields and variables that no reader misses.
_BOOKKEEPING = (UNPRINTED_FIELDS - {"related", "xref"}).union(
    BOOKKEEPING_LABELS - {"eprint"},
    """isrn ismn isan iswc annotation annote entrysubtype gender pagination bookpagination
    relatedtype label citation-label keyword categories custom source page-first creationdate
    modificationdate readstatus ranking priority mrnumber biburl bibsource""".split(),
)
_OF_PROGRAMS = re.compile(r"bdsk-|mendeley-|citeulike-|comment-|.*\+an\b")
_VARIABLES = frozenset(map(csl_name, VARIABLES)) | {"note"}
_FIELDS = STANDARD_FIELDS.union(
    FIELD_ALIASES,
    UNPRINTED_FIELDS,
    "title subtitle shorttitle titleaddon booktitle booksubtitle maintitle journaltitle".split(),
)


class FieldName:
    def __init__(self, work: Entry, name: str) -> None:
        """Look up `name` among the work's fields, or else among its item's variables."""
        self._work, self._name = work, name
        found = work.fields.get(name)
        variable = found.variable if found else name
        self.is_variable = bool(variable)
        self.is_remark = name.startswith(SPARE_REMARK)
        #: As the author's file has it.
        self.own = variable or name.removeprefix(SPARE_REMARK)
        fields = (each for own, each in work.fields.items() if name in (own, each.variable))
        self.place = next((each.place for each in fields), work.place)

    def __str__(self) -> str:
        is_in_extra = self.is_remark or (self.is_variable and not self._work.item)
        return f"'{self.own}' of Zotero's Extra" if is_in_extra else f"'{self.own}'"

    @property
    def is_role(self) -> bool:
        """Whether it is `editortype` or one of its kin."""
        return self._name.endswith("type") and self._name.removesuffix("type") in NAME_FIELDS

    @property
    def is_bookkeeping(self) -> bool:
        work, own = self._work, self.own.lower()
        if own == "call-number":  # which for a manuscript is its shelfmark
            return work.type not in ("unpublished", "letter", "misc")
        if own == "language":  # which no style names where it is the book's
            return self.is_variable or stated_language(work.raw(own)) == work.book_language[:2]
        if self.is_remark:
            return own in BOOKKEEPING_LABELS
        return own in _BOOKKEEPING or bool(_OF_PROGRAMS.match(own))

    @property
    def is_unknown(self) -> bool:
        if self.is_remark or self.is_role or self.is_bookkeeping:
            return False
        return self.own not in _VARIABLES if self.is_variable else not is_standard(self.own)

    def suggestion(self) -> str:
        known = _VARIABLES if self.is_variable else _FIELDS
        alike = sorted(each for each in known if each[0] == self.own[:1])
        return suggestion(self.own, alike, count=1, cutoff=0.8)
