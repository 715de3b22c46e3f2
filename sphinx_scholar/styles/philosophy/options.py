"""The options of the philosophy styles."""

from __future__ import annotations

from sphinx_scholar.engine.styling.options import Option, same_for

_FORMATS = ("semicolon", "parens", "brackets")
_NUMERALS = ("arabic", "roman", "romansc", "Roman")

SHARED = (
    Option("relatedformat", "semicolon", "How a translation or other related work is set off.",
           _FORMATS),
    Option("publocformat", "publocyear", "Order of publisher, place and year.",
           ("publocyear", "locpubyear", "loccolonpub")),
    Option("volnumformat", "plain", "A journal's “5, 8”, “vol. 5, no. 8” or “(5, 8)”.",
           ("plain", "strings", "parens")),
    Option("volumeformat", "arabic", "Numerals for volumes.", _NUMERALS),
    Option("editionformat", "arabic",
           "Numerals for editions; superscript, in philosophy-verbose, follows the year.",
           (*_NUMERALS, "superscript")),
    Option("scauthors", "false",
           "Small capitals for the names that head entries (bib), citations (cite) or citations "
           "in notes (citefn), or for all names.",
           ("false", "true", "bib", "cite", "bibcite", "citefn", "bibcitefn", "all")),
    Option("lowscauthors", False, "Those names have no large capitals at all."),
    Option("shorthandintro", True, "Introduce a shorthand in the first citation."),
    Option("inbeforejournal", False, "Put “in” before a journal's title."),
    Option("classical", False, "In Italian, double the plural: “pp.”, “voll.”."),
    Option("library", True, "Print the library field.", per_list=True),
    Option("annotation", False, "Print the annotation field in the bibliography.", per_list=True),
    Option("latinemph", False, "Italics for “et al.”, “ibidem”, “op. cit.” and “idem”."),
    Option("dashed", True, "A dash stands for a repeated author.", per_list=True),
    Option("volnumpunct", ", ", "What stands between a journal's volume and number."),
    Option("editorstrgdelim", " ", "What stands between a name and “(ed.)”."),
    Option("editorparens", True, "False takes the parentheses from “(ed.)”."),
    Option("origfields", "trans",
           "The orig… and trans… fields hold a translation, the original edition, or are left out. "
           "With original, orig… means what it does in Zotero, and needs no title.",
           ("trans", "true", "origed", "edorig", "original", "none", "false")),
    Option("origed", False, "They hold the original edition; meant for single entries."),
    Option("origfieldsformat", "semicolon", "Older name of relatedformat.", _FORMATS,
           sets=same_for("relatedformat")),
    Option("scauthorsbib", False, "Older way to say scauthors=bib."),
    Option("scauthorscite", False, "Older way to say scauthors=cite."),
)  # fmt: skip

AUTHOR_YEAR = (
    Option("square", False, "Brackets in place of parentheses."),
    Option("nodate", True, "Print “n.d.” for a work without a date.", per_list=True),
)

MODERN = (
    Option("yearleft", False, "Set the years flush left.", per_list=True),
    Option("restoreclassic", False, "Set a list as philosophy-classic does.", per_list=True),
)

VERBOSE = (
    Option("singletitle", False, "“op. cit.” stands for an author's only work."),
    Option("iviemph", False, "Italics for “ivi”."),
    Option("commacit", False, "A comma before “cit.”."),
    Option("ibidpage", True, "“Ibidem” alone also means the same page."),
)
