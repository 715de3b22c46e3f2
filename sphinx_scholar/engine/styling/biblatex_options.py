"""Advice for the options of a LaTeX preamble that do not exist here."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple


class Counterpart(NamedTuple):
    """What to tell an author who sets one of biblatex's options that we lack.

    `advice` says what to do instead, and is empty for an option that means nothing outside TeX. The
    values in `harmless` ask for what happens anyway, and so need no advice.
    """

    advice: str = ""
    harmless: str = ""

    def advice_for(self, value: object) -> str:
        written = {"": "true", "1": "true", "0": "false"}.get(str(value), str(value).lower())
        return "" if written in self.harmless.split() else self.advice


def _each(table: Mapping[str, Counterpart]) -> dict[str, Counterpart]:
    return {name: found for names, found in table.items() for name in names.split()}


_NONE = "it has no counterpart, so remove it"
_SCOPE = "give a list the option :scope:"

PACKAGE_OPTIONS = _each({
    """backend hyperref natbib mcite bibencoding texencoding safeinputenc casechanger bibwarn debug
    loadfiles datamodel sortlocale sortcase sortupper langhook defernumbers defernums labelalpha
    labelnumber labeldateparts labelyear labeltitle labeltitleyear locallabelwidth maxalphanames
    minalphanames citecounter opcittracker loccittracker trackfloats singletitle uniquetitle
    uniquebaretitle uniquework uniqueprimaryauthor maxparens backrefstyle backrefsetstyle
    backreffloats alltimes labeltime time timezeros timezones seconds gregorianstart""":
        Counterpart(),
    "style bibstyle citestyle": Counterpart("set scholar_style in conf.py"),
    "citereset": Counterpart("set scholar_citereset in conf.py"),
    "refsection": Counterpart(f"set scholar_citereset in conf.py, and {_SCOPE}", "none"),
    "refsegment": Counterpart(_SCOPE, "none"),
    "notetype": Counterpart("set scholar_notes in conf.py", "foot+end footonly"),
    "language": Counterpart("set language in conf.py", "auto autobib autocite"),
    "autolang babel": Counterpart(
        "a book has one language, which is language in conf.py", "none hyphen"
    ),
    "abbreviate": Counterpart("give the long forms in scholar_strings", "true"),
    "alldates": Counterpart("set the options date and urldate"),
    "origdate eventdate": Counterpart("these dates follow the option date"),
    "maxsortnames minsortnames": Counterpart("the order follows maxbibnames and minbibnames"),
    "sortlos": Counterpart("abbreviations are sorted by their field sortshorthand", "los"),
    "skipbiblistseries": Counterpart("in the style sbl, set skipbiblistshortseries"),
    "pageref terseinits punctfont sortsets sortgiveninits sortfirstinits julian noroman "
    "strict pluralothers nohashothers nosortothers alldatesusetime dateusetime urldateusetime "
    "labeldateusetime dashed ibidpage": Counterpart(_NONE, "false"),
    "clearlang datezeros parentracker useeditora useeditorb useeditorc usenamea usenameb "
    "usenamec": Counterpart(_NONE, "true"),
    "block": Counterpart(_NONE, "none space ragged"),
    "minitems": Counterpart(_NONE, "true"),  # which is how 1 is read
    "mergedate": Counterpart(_NONE, "true compact basic"),
    "labeldate datelabel": Counterpart(_NONE, "year true"),
    "arxiv": Counterpart(_NONE, "abs"),
    # These belong to one style, and look like another's option that does something else.
    "shorthand sameauthor skipbiblistshortseries": Counterpart("only sbl has it"),
    "citepages": Counterpart("only sbl and sbl-v2 have it"),
    """shorthandformat usetitle usexref nametracker partsinvols nonlatintitle nonlatinbooktitle
    nonlatinmaintitle nonlatintitleformat nonlatinbooktitleformat nonlatinmaintitleformat""":
        Counterpart("only sbl-v2 has it"),
    "nodate": Counterpart("only philosophy-classic and philosophy-modern have it"),
    "ibidpages nurshorthand": Counterpart("only geschichtsfrkl has it"),
    "dateeraauto noinherit": Counterpart(_NONE),
})  # fmt: skip

LIST_OPTIONS = _each({
    "resetnumbers omitnumbers locallabelwidth block": Counterpart(),
    "heading": Counterpart("write the heading's words in :title:", "none"),
    "category": Counterpart("give the works a keyword, and use :keyword:"),
    "notcategory": Counterpart("give the works a keyword, and use :notkeyword:"),
    "filter check": Counterpart("choose the works by :keyword:, :type: and :subtype:"),
    "section segment": Counterpart("use :scope:"),
    "prenote postnote": Counterpart("write the words as a paragraph beside the list"),
    "env": Counterpart("use :class: and a stylesheet", "bibliography"),
    "label": Counterpart("put a label before a heading of your own"),
})  # fmt: skip


def not_ours(name: str, advice: str) -> str:
    return f"the option '{name}' does not exist here; {advice}."
