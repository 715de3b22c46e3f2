"""Works whose every fact is a word that no other has, and what a style prints of them."""

import io
import re
from contextlib import redirect_stdout

from support import flat

from sphinx_scholar import format_citations
from sphinx_scholar.cli import main
from sphinx_scholar.text.tex.reader import roman

TYPES = """book collection mvbook inbook incollection bookinbook inproceedings inreference article
    review thesis report online unpublished misc manuscript letter""".split()
#: What makes an entry of each type a usual one.
USUAL = {
    **dict.fromkeys(TYPES, "author title date"),
    **dict.fromkeys(("book", "mvbook"), "author title date location publisher"),
    "collection": "editor title date location publisher",
    **dict.fromkeys(TYPES[3:8], "author title date booktitle location publisher"),
    **dict.fromkeys(("article", "review"), "author title date journaltitle"),
    "thesis": "author title date institution type",
    "manuscript": "title date location library shelfmark",
    "letter": "author recipient date",
    "online": "author title date url",
}
_NAMES = """author editor editora translator annotator commentator introduction foreword afterword
    bookauthor holder recipient""".split()
_TEXTS = """title subtitle titleaddon shorttitle booktitle booksubtitle maintitle journaltitle
    shortjournal issuetitle series shortseries origtitle eventtitle venue location publisher
    origlocation origpublisher institution organization howpublished type note addendum pubstate
    library nameaddon shorthand language issue eid shortlibrary collection shelfmark""".split()
_NUMBERS = "volume volumes number part chapter edition version pages pagetotal".split()


def _word(number):
    return f"Q{chr(97 + number // 26)}{chr(97 + number % 26)}xo"


#: For each field, its value and what shows that it is printed.
FACTS = {
    **{name: (f"{_word(n)}, Ann", _word(n)) for n, name in enumerate(_NAMES)},
    **{name: (_word(n), _word(n)) for n, name in enumerate(_TEXTS, len(_NAMES))},
    **{name: (str(n), str(n)) for n, name in enumerate(_NUMBERS, 731)},
    "date": ("1911", "1911"),
    "origdate": ("1781", "1781"),
    "eventdate": ("1908", "1908"),
    "urldate": ("2019-03-04", "2019"),
    "url": ("https://example.org/qurl", "qurl"),
    "doi": ("10.1000/qdoi", "qdoi"),
    "eprint": ("qeprint", "qeprint"),
}


def entry(kind, fields, key="k"):
    return f"@{kind}{{{key},\n" + "".join(f"  {f} = {{{FACTS[f][0]}}},\n" for f in fields) + "}\n"


def printed(path, style, key="k"):
    """A first and a later citation, and the lists."""
    result = format_citations(path, [key, ":mancite:`x`", key], style=style)
    texts = (*result.citations[::2], *result.bibliography, *result.abbreviations)
    return [flat(each.text) for each in texts]


def checked(*arguments):
    """What `check` says."""
    with redirect_stdout(io.StringIO()) as out:
        main(["check", *map(str, arguments)])
    return out.getvalue()


def judged(path, style, fields):
    """The fields that are lost in silence, and those that are named though they print."""
    text = " ".join(printed(path, style)).casefold()
    named = set(re.findall(r"leaves out '(\w+)'", checked(path, "--style", style)))
    signs = {field: FACTS[field][1].casefold() for field in fields}
    shown = {f for f, sign in signs.items() if sign in text or roman(sign, upper=False) in text}
    return set(fields) - shown - named, shown & named
