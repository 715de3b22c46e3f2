"""The options of the style sbl-v2."""

from __future__ import annotations

from sphinx_scholar.engine.styling.options import TRACKING, Option, same_for

_NON_LATIN = (
    Option(name, False, about, sets=sets)
    for title in ("title", "booktitle", "maintitle")
    for name, about, sets in (
        (f"nonlatin{title}", f"The {title} has no italics or quotation marks.", None),
        (f"nonlatin{title}format", "The same.", same_for(f"nonlatin{title}")),
    )
)

OPTIONS = (
    Option("citepages", "omit",
           "In the first note of an article or chapter: omit prints the cited page alone, and "
           "separate all its pages and then “here” with the cited one.", ("omit", "separate")),
    Option("idemtracker", "citation",
           "A first note has the surname alone after a work by the same author: within one "
           "citation, or in the modes of ibidtracker.", (*TRACKING, "citation")),
    Option("nametracker", "context",
           "citeauthor gives a full name only once; context keeps text and notes apart.",
           ("true", "false", "context")),
    Option("uniquework", True,
           "A short note names the editor where two works have one author and short title."),
    Option("sorting", "nwty",
           "Order of the bibliography, by name, withauthor, title, year and volume.",
           ("nwty", "nty", "nyt", "nyvt", "ynt", "ydnt", "none"), per_list=True),
    Option("dashed", True, "A rule stands for a repeated author in the bibliography.",
           per_list=True),
    Option("shorthandformat", "italic",
           "A shorthand is italic if it stands for a title, and roman if for names.",
           ("italic", "roman")),
    Option("usetitle", True, "False puts the maintitle first, and the title after the volume."),
    Option("usexref", True, "False keeps an ancient text's collection out of its citations."),
    Option("partsinvols", False, "“2 parts in 3 vols.”, and not “3 vols. in 2 parts”."),
    *_NON_LATIN,
)  # fmt: skip
