"""Mathematics as plain characters: the logic that stands in a title, not a displayed formula."""

from __future__ import annotations

import re
import unicodedata

from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import EMPTY, Kind, Text, Token, concat, span
from sphinx_scholar.text.tex.symbols import named

#: Each command with the words for its letters in Unicode's names.
ALPHABETS = {
    "mathbb": "DOUBLE-STRUCK", "Bbb": "DOUBLE-STRUCK", "mathds": "DOUBLE-STRUCK",
    "mathcal": "SCRIPT", "mathscr": "SCRIPT", "mathfrak": "FRAKTUR",
}  # fmt: skip

#: The operators that may also be a sign, as in "±1" and "∼p".
_SIGNS = frozenset("+-−±∓×÷·⋅∗∘∙∧∨∩∪⊕⊖⊗⊘⊙∖⊎⊓⊔⊻⊼∼")
#: Mathematical symbols that do not stand between two things.
_NO_OPERATORS = frozenset("¬∀∁∂∃∄∅∆∇∎∏∐∑√∛∜∞∠∡∢∫∬∭∮⊤⊥⋀⋁⋂⋃⋄⋮⋯⋰⋱◻◼⨀⨁⨂⨄⨆|℘~")
_OPENERS = "([{⟨⟦⌜⌈⌊,;"
_TYPED = lazy_pattern(r"((?<= )[-+=<>:](?![-=<>])|(?<![-:=<>])[-+=<>](?= ))")
_ABOVE_THE_LINE = {"∘": "°", "′": "′"}
_FRACTIONS = {unicodedata.normalize("NFKC", char): char for char in "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞↉"}


class _Operator(str):
    """A relation or operator whose spaces are not yet settled."""


def atom(symbol: str) -> str:
    """Return a command's symbol as a part of a formula, marked as an operator if it is one."""
    first = symbol[:1]
    between = first and (unicodedata.category(first) == "Sm" or "←" <= symbol[-1] <= "⇿")
    return (
        _Operator(symbol) if first in _SIGNS or (between and first not in _NO_OPERATORS) else symbol
    )


def atoms(typed: str, *, after_space: bool) -> list[str]:
    """Split typed characters into the parts of a formula.

    An operator that was typed without spaces stays so. `after_space` says that the command before
    them has swallowed one.
    """
    space = " " if after_space else ""
    pieces = _TYPED.split(space + typed.replace("'", "′").replace("~", "\u00a0"))
    pieces[0] = pieces[0].removeprefix(space)
    return [_Operator(piece) if n % 2 else piece for n, piece in enumerate(pieces) if piece]


def spaced(formula: Text) -> Text:
    """Return a formula with a space around each operator that stands between two things."""
    tokens: list[str | Token] = []
    has_operand = wants_space = False
    for token in formula.tokens:
        if isinstance(token, _Operator):
            tokens += [" ", str(token)] if has_operand or wants_space else [str(token)]
            wants_space, has_operand = has_operand or token[0] not in _SIGNS, False
        elif isinstance(token, str) and token.strip():
            tokens += [" ", token] if wants_space and token[0] not in ")]}," else [token]
            wants_space, has_operand = False, token.rstrip()[-1] not in _OPENERS
        else:
            tokens.append(token)
    return Text(tuple(tokens))


def unspaced(formula: Text) -> Text:
    return Text(tuple(str(each) if isinstance(each, str) else each for each in formula.tokens))


def script(formula: Text, *, raised: bool) -> Text:
    r"""Return what follows `^` or `_`, raised or lowered. `^\circ` is the degree sign."""
    if raised and str(formula) in _ABOVE_THE_LINE:
        return concat(_ABOVE_THE_LINE[str(formula)])
    return span(Kind.SHAPE, "superscript" if raised else "subscript", unspaced(formula))


def marked(relation: Text, above: Text) -> Text:
    """Return a relation with a remark beside it, which TeX would set over it."""
    return concat(" ", unspaced(relation), above, " ")


def fraction(above: Text, below: Text) -> Text:
    if vulgar := _FRACTIONS.get(f"{above}⁄{below}"):
        return concat(vulgar)
    return concat(_grouped(above), "/", _grouped(below))


def root(degree: Text, formula: Text) -> Text:
    sign = {"": "√", "2": "√", "3": "∛", "4": "∜"}.get(str(degree))
    return concat(EMPTY if sign else script(degree, raised=True), sign or "√", _grouped(formula))


def _grouped(formula: Text) -> Text:
    several = re.search(r".[-+−±/ ].", str(formula).strip())
    return concat("(", spaced(formula), ")") if several else unspaced(formula)


def in_alphabet(command: str, text: str) -> str:
    r"""Return a text in a mathematical alphabet, such as ℝ for `\mathbb{R}`."""
    return "".join(_variant(ALPHABETS[command], char) or char for char in text)


def _variant(alphabet: str, char: str) -> str | None:
    name = re.sub("LATIN |GREEK |LETTER ", "", unicodedata.name(char, ""))
    older = alphabet.replace("FRAKTUR", "BLACK-LETTER")
    return named(f"MATHEMATICAL {alphabet} {name}") or named(f"{older} {name}")
