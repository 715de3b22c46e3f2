"""A formula in TeX's notation as one of Typst's, by way of MathML.

Each sign is written by its number in Unicode, so no table of Typst's names for signs is needed.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable
from xml.etree.ElementTree import Element

from docutils import nodes

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension.formats.mathml import formulas_of
from sphinx_scholar.extension.formats.typst.origins import place_of
from sphinx_scholar.extension.formats.typst.parts import Attempt, Part, TextLook, literal
from sphinx_scholar.extension.formats.typst.writing.styled import words
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.text.tex.mathml import mathml_of

_VARIANTS = {
    "normal": "upright", "bold": "bold", "bold-italic": "bold", "italic": "italic",
    "double-struck": "bb", "script": "cal", "fraktur": "frak", "sans-serif": "sans",
    "monospace": "mono",
}  # fmt: skip
#: The combining form of each sign that MathML sets above a letter.
_ACCENTS = {
    "^": "\u0302", "ˆ": "\u0302", "~": "\u0303", "˜": "\u0303", "˙": "\u0307", "¨": "\u0308",
    "´": "\u0301", "`": "\u0300", "˘": "\u0306", "ˇ": "\u030c", "˚": "\u030a", "¯": "\u0304",
    "→": "\u20d7", "←": "\u20d6", "↔": "\u20e1",
}  # fmt: skip
_OVER = {"―": "overline", "‾": "overline", "⏞": "overbrace"}
_UNDER = {"―": "underline", "_": "underline", "⏟": "underbrace"}
#: The places of the children after the first, as Typst's `attach` names them.
_SCRIPTS = {
    "msub": "b", "msup": "t", "msubsup": "bt", "munder": "b", "mover": "t", "munderover": "bt",
}  # fmt: skip
_SPACES = {"negativethinmathspace": "-0.167em", "negativemediummathspace": "-0.222em"}
_WITH_LIMITS = ("lim", "max", "min", "sup", "inf")
_NOTHING = '""'


def formula(
    node: nodes.Element, look: TextLook, *, number: str = "", is_copy: bool = False
) -> list[Part]:
    """Return a formula, or its source if it cannot be read. The source is also its description."""
    is_block, source = isinstance(node, nodes.math_block), node.astext()
    as_typed: list[Part] = ["#code[", *words(source, look._replace(use="code"), node), "]"]
    if is_block:
        as_typed = ["#para(0, 0)[", *as_typed, *words(f" {number}", look, node), "]"]
    read = [mathml_of(each, is_block=is_block) for each in formulas_of(node)]
    if any(each is None for each in read):
        if not is_copy:
            message = "this formula cannot be read, and prints as typed; correct it."
            warn(Topic.TEX, place_of(node, "" if is_block else source), message)
        return as_typed
    body = r" \ ".join(_math(each) for each in read if each is not None)
    start = f"#formula({literal(number) if number else 'none'}, " if is_block else ""
    code = f"{start or '#formula-in-line('}{literal(' '.join(source.split()))}, ${body}$)"
    return [Attempt(code, as_typed, "this formula", node)] if read else []


def _math(element: Element) -> str:
    code = _bare(element) or _NOTHING
    variant = _VARIANTS.get(element.get("mathvariant", ""))
    return f"{variant}({code})" if variant else code


def _bare(element: Element) -> str:
    text, children = element.text or "", list(element)
    match element.tag, [_math(child) for child in children]:
        case "mtext", _:
            return literal(text)
        case (("mi" | "mo" | "mn"), _):
            return _token(element.tag, text)
        case "mspace", _:
            return r"\ " if element.get("linebreak") else _space(element.get("width", ""))
        case "mfrac", [above, below] if element.get("linethickness", "").startswith("0"):
            return f"mat(delim: #none, {above}; {below})"
        case "mfrac", [above, below]:
            return f"frac({above}, {below})"
        case "mroot", [base, degree]:
            return f"root({degree}, {base})"
        case "msqrt", inside:
            return f"sqrt({' '.join(inside) or _NOTHING})"
        case "mphantom", inside:
            return f"#hide(${' '.join(inside)}$)"
        case "menclose", inside:
            is_struck = "strike" in element.get("notation", "")
            start = "#math.cancel(" if is_struck else "#box(stroke: 0.4pt, inset: 0.25em, "
            return f"{start}${' '.join(inside)}$)"
        case "mtable", _:
            return _table(element)
        case tag, [base, *scripts] if len(scripts) == len(_SCRIPTS.get(tag, "")) > 0:
            return _scripted(tag, base, scripts, children[-1].text or "")
        case _, inside:
            return _row(children, inside)


def _token(tag: str, text: str) -> str:
    if len(text) > 1 and text.isalpha():
        return f"op({literal(text)}{', limits: #true' if text in _WITH_LIMITS else ''})"
    if tag == "mn" and text.replace(".", "", 1).isdecimal() and text.isascii():
        return text
    signs = (each for each in text if unicodedata.category(each) != "Cf")
    return " ".join(f"\\u{{{ord(each):x}}}" for each in signs)


def _space(width: str) -> str:
    number = _SPACES.get(width, width).removesuffix("em")
    return f"#h({float(number):.3f}em)" if number.lstrip("-").replace(".", "", 1).isdigit() else ""


def _scripted(tag: str, base: str, scripts: list[str], last_sign: str) -> str:
    if tag == "mover" and last_sign in _ACCENTS:
        return f"accent({base}, \\u{{{ord(_ACCENTS[last_sign]):x}}})"
    if name := {"mover": _OVER, "munder": _UNDER}.get(tag, {}).get(last_sign):
        return f"{name}({base})"
    if tag == "msup" and last_sign and last_sign in "′″‴":
        return f"attach({base}, tr: primes(#{'′″‴'.index(last_sign) + 1}))"
    places = ", ".join(f"{p}: {each}" for p, each in zip(_SCRIPTS[tag], scripts, strict=True))
    return f"attach({base if tag.startswith('ms') else f'limits({base})'}, {places})"


def _row(children: list[Element], inside: list[str]) -> str:
    """Return a row, whose brackets grow if they are TeX's `\\left` and `\\right`, or a matrix's."""
    for place, child in enumerate(children):
        is_tall = child.tag == "mtable" or child.get("linethickness", "").startswith("0")
        if is_tall and place and _is_bracket(children[place - 1]):
            end = place + 1 if any(map(_is_bracket, children[place + 1 : place + 2])) else place
            inside[place - 1], inside[end] = f"lr({inside[place - 1]}", f"{inside[end]})"
    is_fenced = bool(children) and "true" in (children[0].get("fence"), children[-1].get("fence"))
    return f"lr({' '.join(inside)})" if is_fenced else " ".join(inside)


def _is_bracket(element: Element) -> bool:
    return element.tag == "mo" and (element.text or " ") in tuple("()[]{}|‖∥")


def _table(table: Element) -> str:
    def rows(between: str) -> Iterable[str]:
        return (between.join(map(_math, row)) for row in table)

    if table.get("displaystyle") == "true":  # equations, one below the other
        return r" \ ".join(rows(" & "))
    is_flush = all(cell.get("columnalign") == "left" for row in table for cell in row)
    return f"mat(delim: #none, {'align: #left, ' if is_flush else ''}{'; '.join(rows(', '))})"
