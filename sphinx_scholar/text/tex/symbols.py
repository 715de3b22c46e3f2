"""The characters that TeX's commands stand for."""

from __future__ import annotations

import re
import tomllib
import unicodedata
from functools import cache
from pathlib import Path

from sphinx_scholar.text.patterns import lazy_pattern

#: Each accent with the combining marks that it puts on its argument, the innermost first.
ACCENTS = {
    name: marks
    for names, marks in {
        "` grave capitalgrave": "\u0300", "' acute capitalacute": "\u0301",
        "^ hat widehat capitalcircumflex": "\u0302", "~ tilde widetilde capitaltilde": "\u0303",
        "= bar capitalmacron": "\u0304", "overbar wideoverbar overline": "\u0305",
        "u breve widebreve capitalbreve": "\u0306", ". dot capitaldotaccent": "\u0307",
        '" ddot capitaldieresis': "\u0308", "h": "\u0309",
        "r mathring ocirc capitalring": "\u030a", "H capitalhungarumlaut": "\u030b",
        "v check widecheck capitalcaron": "\u030c", "textvbaraccent": "\u030d",
        "textdoublevbaraccent": "\u030e", "C textdoublegrave": "\u030f",
        "candra textdotbreve": "\u0310", "newtie textroundcap": "\u0311",
        "textcommaabove": "\u0312", "textsubgrave": "\u0316", "textsubacute": "\u0317",
        "textadvancing": "\u0318", "textretracting": "\u0319", "droang textcorner": "\u031a",
        "textsublhalfring": "\u031c", "textraising": "\u031d", "textlowering": "\u031e",
        "textsubplus": "\u031f", "d textsubdot": "\u0323", "textsubumlaut": "\u0324",
        "textsubring": "\u0325", "textcommabelow": "\u0326", "c capitalcedilla": "\u0327",
        "k capitalogonek textpolhook": "\u0328", "textsyllabic": "\u0329",
        "textsubbridge": "\u032a", "textsubwedge": "\u032c", "textsubcircum": "\u032d",
        "textsubbreve": "\u032e", "textsubarch": "\u032f",
        "textsubtilde utilde wideutilde": "\u0330", "b textsubbar underbar": "\u0331",
        "textsuperimposetilde": "\u0334", "not": "\u0338", "textsubrhalfring": "\u0339",
        "textinvsubbridge": "\u033a", "textsubsquare": "\u033b", "textseagull": "\u033c",
        "textovercross": "\u033d", "underleftrightarrow": "\u034d", "t": "\u0361",
        "vec": "\u20d7", "textcircled": "\u20dd",
        "textgravemacron": "\u0304\u0300", "textacutemacron": "\u0304\u0301",
        "textbrevemacron": "\u0304\u0306", "textringmacron": "\u0304\u030a",
        "textgravedot": "\u0300\u0307", "textdotacute": "\u0307\u0301",
        "textacutewedge": "\u030c\u0301", "textcircumdot": "\u0307\u0302",
        "texttildedot": "\u0307\u0303",
    }.items()
    for name in names.split()
}  # fmt: skip
#: What an accent prints over nothing, as in `\c{}`. Those that are signs print as themselves.
_LONE_ACCENTS = {"u": "˘", "r": "˚", "H": "˝", "v": "ˇ", "c": "¸", "k": "˛"}
_UNDER_ACCENTS = str.maketrans("ıȷϵ", "ijε")
#: The letters that stand for others in `\textipa`.
IPA = str.maketrans("ABCDEFGHIJKLMNOPQRSTUVWXYZ@", "ɑβɕðɛɸɣɦɪʝʁʎɱŋɔʔʕɾʃθʊʋɯχʏʒə")

_NUMBERS = "zero one two three four five six seven eight nine".split()
_ONE_COMMAND = lazy_pattern(r"(?:\\ensuremath|\\cyrchar)?\{?\\([A-Za-z]+|ding\{\d+\})\}?")


def accented(accent: str, base: str) -> str:
    """Put an accent on a text's first letter, above any that the letter has."""
    base = base.translate(_UNDER_ACCENTS)
    if not base.strip():
        return _LONE_ACCENTS.get(accent, "" if accent.isalpha() else accent)
    end = next((n for n, char in enumerate(base) if n and not unicodedata.combining(char)), None)
    letter, rest = (base[:end], base[end:]) if end else (base, "")
    return unicodedata.normalize("NFC", letter + ACCENTS[accent]) + rest


@cache
def symbol(name: str) -> str | None:
    """Return the character that a command without arguments stands for, or `None`."""
    return _own().get(name) or _letter(name) or _mathematical().get(name) or _others().get(name)


def is_obscure(name: str) -> bool:
    """Return whether only a library's tables have a symbol, under a name that may mean anything."""
    return not (name in _own() or _letter(name) or name.lower().startswith(("text", "cyr")))


@cache
def _own() -> dict[str, str]:
    return tomllib.loads(Path(__file__).with_name("symbols.toml").read_text(encoding="utf-8"))


def _letter(name: str) -> str | None:
    r"""Return the character for a command that spells its name: `\textalpha`, `\hebfinalkaf`."""
    if match := re.fullmatch(r"(?:text|mup)([A-Za-z][a-z]+)", name):
        case = "CAPITAL" if match[1][0].isupper() else "SMALL"
        return named(f"GREEK {case} LETTER {match[1].replace('ambda', 'amda')}")
    if match := re.fullmatch(r"heb(final)?([a-z]+)", name):
        return named(f"HEBREW LETTER {'FINAL ' if match[1] else ''}{match[2]}")
    if name.startswith("mbf") and name[3:] in _NUMBERS:
        return named(f"MATHEMATICAL BOLD DIGIT {name[3:]}")
    return None


def named(name: str) -> str | None:
    """Return the character of this name in Unicode, or `None`."""
    try:
        return unicodedata.lookup(name.upper())
    except KeyError:
        return None


# Few fields need these two, and importing them takes longer than reading all the others.


@cache
def _mathematical() -> dict[str, str]:
    from latex2mathml.symbols_parser import SYMBOLS

    return {name[1:]: chr(int(code, 16)) for name, code in SYMBOLS.items() if name[0] == "\\"}


@cache
def _others() -> dict[str, str]:
    from pylatexenc.latex2text import get_default_latex_context_db
    from pylatexenc.latexencode import get_builtin_conversion_rules

    found: dict[str, str] = {}
    for table in ("defaults", "unicode-xml"):
        for code, tex in get_builtin_conversion_rules(table)[0].rule.items():
            if command := _ONE_COMMAND.fullmatch(tex.strip()):
                found.setdefault(command[1], chr(code))
    for spec in get_default_latex_context_db().iter_macro_specs():
        text = spec.simplify_repl
        if isinstance(text, str) and 0 < len(text) <= 2 and "%" not in text:
            found.setdefault(spec.macroname, text)
    return found
