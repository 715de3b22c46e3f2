"""The options that every style has."""

from __future__ import annotations

from sphinx_scholar.engine.citations import Command
from sphinx_scholar.engine.styling.options import ENGINE_OPTIONS, Option, same_for

DATE_FORMS = ("comp", "long", "short", "terse", "year", "iso8601", "iso", "ymd")
#: The command that `autocite` stands for, by the value of the option of that name.
AUTOCITE = {"footnote": Command.FOOTCITE, "inline": Command.PARENCITE, "plain": Command.INLINECITE}

OPTIONS = (
    *ENGINE_OPTIONS,
    Option("giveninits", False, "Shorten given names to initials."),
    Option("firstinits", False, "Older name of giveninits.", sets=same_for("giveninits")),
    Option("maxitems", 3, "More places or publishers than this are cut to the first."),
    Option("date", "comp", "Form of dates; comp shortens ranges.", DATE_FORMS),
    Option("urldate", "short", "Form of access dates.", DATE_FORMS),
    Option("dateabbrev", True, "Abbreviate the names of months."),
    Option("datecirca", True, "Print “ca.” for a date marked with ~."),
    Option("dateuncertain", True, "Print “?” for a date marked with ?."),
    Option("dateera", "secular", "Years before 1: BCE, BC, or with a minus sign.",
           ("secular", "christian", "astronomical")),
    Option("rangedash", "", "The dash in page and date ranges, if not the language's."),
    Option("doi", True, "Print DOIs."),
    Option("url", True, "Print URLs. An online work always has its own."),
    Option("preferdoi", False, "A work whose DOI prints has no URL beside it."),
    Option("eprint", True, "Print references to electronic archives."),
    Option("isbn", True, "Print ISBNs and ISSNs."),
    Option("related", True, "Print related entries."),
    Option("autocite", "footnote", "What autocite makes: a note, parentheses or neither.",
           tuple(AUTOCITE)),
    Option("autopunct", True, "autocite moves the punctuation after it before the mark."),
)  # fmt: skip
