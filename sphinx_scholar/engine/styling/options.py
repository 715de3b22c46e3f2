"""A style's options: declared once, and checked wherever they are set."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

from sphinx_scholar.database.model import (
    FIELD_ALIASES,
    STANDARD_FIELDS,
    UNPRINTED_FIELDS,
    is_standard,
)
from sphinx_scholar.database.problems import ScholarError, suggestion
from sphinx_scholar.engine.styling.biblatex_options import PACKAGE_OPTIONS, not_ours
from sphinx_scholar.text.tex.braces import truth

OptionValue: TypeAlias = bool | int | str
#: A hint is only for a slip of the pen: two options with like names may do unlike things.
_NEAR = 0.8


@dataclass(frozen=True)
class Option:
    """An option. Its default gives its type, unless it has `choices`.

    `sets` makes it another spelling: it turns the value into those of other options.
    `per_list` makes it an option of `printbibliography` too.
    `check` raises `ScholarError` for a text that it cannot take.
    """

    name: str
    default: OptionValue
    help: str
    choices: tuple[str, ...] = ()
    sets: Callable[[OptionValue], Mapping[str, OptionValue]] | None = None
    per_list: bool = False
    check: Callable[[str], object] | None = None

    @property
    def values(self) -> str:
        """The accepted values, in words."""
        if self.choices:
            return ", ".join(self.choices)
        return {bool: "true, false", int: "a number", str: "any text"}[type(self.default)]

    def read(self, value: object) -> OptionValue:
        written = str(value).lower() if isinstance(value, bool) else str(value)
        switch = truth(written or "true")
        if self.choices:
            for candidate in (written, written.lower(), str(switch).lower()):
                if candidate in self.choices:
                    return candidate
        elif isinstance(self.default, bool):
            if switch is not None:
                return switch
        elif isinstance(self.default, int):
            if written.isdecimal() and len(written) < 9 and int(written) > 0:
                return int(written)
        elif isinstance(value, str):
            if self.check:
                self.check(value)
            return value
        elif self.check and isinstance(value, list | tuple):
            return self.read(", ".join(map(str, value)))
        hint = suggestion(written, self.choices or ("true", "false"), count=1)
        raise ScholarError(
            f"the option '{self.name}' cannot be '{written}'; it takes {self.values}.{hint}"
        )


def read_options(
    declared: Mapping[str, Option], given: Mapping[str, object]
) -> dict[str, OptionValue]:
    """Check some options, and return their values in their types and under their main names."""
    implied: dict[str, OptionValue] = {}
    direct: dict[str, OptionValue] = {}
    refusals = []
    for name, value in given.items():
        option = declared.get(name)
        if option is None:
            refusals.append(_refusal(declared, str(name), value))
        elif option.sets:
            implied.update(option.sets(option.read(value)))
        else:
            direct[name] = option.read(value)
    if any(refusals):
        raise ScholarError(" ".join(filter(None, refusals)))
    return implied | direct


def _refusal(declared: Mapping[str, Option], name: str, value: object) -> str:
    """Return the message for an option that the style lacks, or "" if it can be passed over."""
    if name in PACKAGE_OPTIONS:
        advice = PACKAGE_OPTIONS[name].advice_for(value)
        return advice and not_ours(name, advice)
    hint = suggestion(name, [*declared, *PACKAGE_OPTIONS], count=1, cutoff=_NEAR)
    hint = hint or f" It has {', '.join(sorted(declared))}."
    return f"this style has no option '{name}'.{hint}"


def same_for(*names: str) -> Callable[[OptionValue], Mapping[str, OptionValue]]:
    return lambda value: dict.fromkeys(names, value)


@lru_cache(maxsize=256)
def omitted_fields(listed: str) -> frozenset[str]:
    """Parse the value of the option `omit`.

    Any name may be a field of the author's own, so only a near miss of a known one is refused.
    """
    names = {FIELD_ALIASES.get(name, name) for name in re.findall(r"[^\s,;]+", listed.lower())}
    for name in sorted(names):
        is_known = is_standard(name) or name in UNPRINTED_FIELDS or name == "annotation"
        if not is_known and (hint := suggestion(name, STANDARD_FIELDS, count=1, cutoff=0.75)):
            raise ScholarError(f"the option 'omit' names no field '{name}'.{hint}")
    return frozenset(names)


TRACKING = ("true", "false", "context", "strict", "constrict")
_UNIQUE_NAMES = ("false", "true", "init", "full", "allinit", "allfull", "mininit", "minfull")

#: What the engine itself reads, so every style has these.
ENGINE_OPTIONS = (
    Option("sorting", "nty", "Order of the bibliography, by name, title, year and volume.",
           ("nty", "nyt", "nyvt", "ynt", "ydnt", "none"), per_list=True),
    Option("sortcites", False, "Sort the works within one pair of braces."),
    Option("maxnames", 3, "Sets both maxcitenames and maxbibnames.",
           sets=same_for("maxcitenames", "maxbibnames")),
    Option("minnames", 1, "Sets both mincitenames and minbibnames.",
           sets=same_for("mincitenames", "minbibnames")),
    Option("maxcitenames", 3, "More names than this are cut short in citations."),
    Option("mincitenames", 1, "How many names then remain."),
    Option("maxbibnames", 3, "More names than this are cut short in lists."),
    Option("minbibnames", 1, "How many names then remain."),
    Option("useprefix", False, "“van” and “de” count as part of the family name."),
    Option("useauthor", True, "The author may head a work."),
    Option("useeditor", True, "The editor may head a work that has no author."),
    Option("usetranslator", False, "The translator may head a work that has neither."),
    Option("uniquename", "false", "Tell namesakes apart by initials or given names.",
           _UNIQUE_NAMES),
    Option("uniquelist", "false", "Show as many names as tell two lists apart.",
           ("false", "true", "minyear")),
    Option("citetracker", "true",
           "Whether a work counts as cited before; context keeps text and notes apart.", TRACKING),
    Option("ibidtracker", "false",
           "Use “ibid.”: context keeps text and notes apart, strict avoids it beside a citation "
           "of several works, constrict does both and looks back one note only.", TRACKING),
    Option("idemtracker", "false",
           "Use “idem”, in the same modes; citation looks back within one note only.",
           (*TRACKING, "citation")),
    Option("pagetracker", "true",
           "No “ibid.” or “idem” at the start of a page, or of a spread. In HTML a document is "
           "a page.", ("true", "false", "page", "spread")),
    Option("mincrossrefs", 2, "A work is listed once this many cited works name it in crossref."),
    Option("minxrefs", 2, "The same for xref."),
    Option("skipbib", False, "Leave the work out of the bibliography."),
    Option("skipbiblist", False, "Leave the work out of lists of abbreviations."),
    Option("skiplos", False, "Older name of skipbiblist.", sets=same_for("skipbiblist")),
    Option("skiplab", False, "Give the work no year letter."),
    Option("dataonly", False, "Sets skipbib, skipbiblist and skiplab.",
           sets=same_for("skipbib", "skipbiblist", "skiplab")),
    Option("titlecase", False, "English titles take headline case."),
    Option("omit", "", "Fields that never print, by comma. The lists of the book, a type and an "
           "entry add up; an empty one starts afresh.", check=omitted_fields),
    Option("yearonly", False, "Books, their parts, theses and articles with a volume or DOI are "
           "dated by the year alone."),
    Option("indexing", "false", "Put the names in citations, lists or both into Sphinx’s index.",
           ("false", "true", "cite", "bib")),
    Option("backref", False, "An entry of the bibliography says where the work is cited.",
           per_list=True),
    Option("introduceonce", False,
           "A shorthand is introduced once in the book, and not again in each chapter."),
    Option("ancient", "auto", "For an entry or a type: whether it belongs in the index of "
           "passages rather than that of authors.", ("auto", "true", "false")),
)  # fmt: skip
