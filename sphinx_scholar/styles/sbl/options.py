"""The options of the SBL style."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from sphinx_scholar.engine.styling.options import TRACKING, Option, OptionValue
from sphinx_scholar.styles.standard.options import DATE_FORMS


def _switches(name: str, on: str) -> Callable[[OptionValue], Mapping[str, OptionValue]]:
    return lambda value: {name: on if value else "false"}


OPTIONS = (
    Option("citepages", "sbl",
           "In the first note of an article or chapter: sbl prints its pages and drops the cited "
           "one, permit adds it, separate adds it with “esp.”, omit prints it alone.",
           ("sbl", "permit", "omit", "separate")),
    Option("idemtracker", "surname",
           "Use “idem” for a repeated author, in the modes of ibidtracker; citation does so within "
           "one note, and surname prints the surname there instead.",
           (*TRACKING, "citation", "surname")),
    Option("shorthand", "true",
           "Cite by shorthand always, never, after a full first note (short), or after one that "
           "introduces it (intro).", ("true", "false", "short", "intro")),
    Option("dashed", True, "A rule stands for a repeated author in the bibliography.",
           sets=lambda value: {"sameauthor": "rule" if value else "none"}, per_list=True),
    Option("sameauthor", "rule", "A repeated author is a rule, a gap, “idem”, or the name again.",
           ("rule", "empty", "ditto", "none"), per_list=True),
    Option("fullbibrefs", False, "List dictionary and commentary articles in full.", per_list=True),
    Option("accessdate", False, "Print the date on which a URL was read."),
    Option("eprintdate", "comp", "Form of release dates.", DATE_FORMS),
    Option("publisherlocation", True, "False leaves the place out where there is a publisher."),
    Option("usefullcite", True, "False gives the short form even the first time."),
    Option("useshorttitle", True, "False leaves the title out of short notes."),
    Option("useseries", True, "Name the series after a classical text's translator."),
    Option("usevolume", True, "False puts the volume before the page, as in 2:127."),
    Option("skipbiblistshorthand", False, "Leave the shorthand out of the abbreviations."),
    Option("skipbiblistshortseries", False, "Leave the series out of the abbreviations."),
    Option("usecrossref", True, "False leaves out the book or set that holds a work."),
    Option("usepubl", True, "False leaves out editors, edition, series, imprint and addresses."),
    Option("titleauthor", False, "The title comes first, before author and editor.",
           sets=lambda value: {"useauthor": False, "useeditor": False} if value else {}),
    Option("useibid", False, "context-sbl's name for ibidtracker=constrict.",
           sets=_switches("ibidtracker", "constrict")),
    Option("useidem", False, "context-sbl's name for idemtracker=constrict.",
           sets=_switches("idemtracker", "constrict")),
)  # fmt: skip
