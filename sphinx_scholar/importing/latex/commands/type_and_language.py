"""Italics and other shapes, languages, accents and signs, links, and code."""

from __future__ import annotations

import re
from functools import partial

from sphinx_scholar.importing.latex.engine.reducer import Handler, Reducer, by_names
from sphinx_scholar.importing.latex.engine.tokens import (
    Cat,
    TexToken,
    Tokens,
    source_of,
    space,
)
from sphinx_scholar.importing.model.languages import NAMES, name_in
from sphinx_scholar.importing.model.pandoc import STRUCK_OUT, UNDERLINED
from sphinx_scholar.importing.model.tree import Element, Sort
from sphinx_scholar.locales import Locale
from sphinx_scholar.text.languages.tags import LANGUAGES, base_language, stated_language
from sphinx_scholar.text.rich import Kind
from sphinx_scholar.text.tex import commands, symbols
from sphinx_scholar.text.tex.reader import read_address, read_tex

_SHAPES = {
    "italic": Sort.EMPHASIS,
    "bold": Sort.STRONG,
    "smallcaps": Sort.SMALL_CAPITALS,
    "monospace": Sort.CODE,
    "superscript": Sort.SUPERSCRIPT,
    "ordinal": Sort.SUPERSCRIPT,
    "subscript": Sort.SUBSCRIPT,
}
_MORE_SPANS = {
    **dict.fromkeys(("bsc", "spacedlowsmallcaps", "spacedallcaps", "versal"), "smallcaps"),
    **dict.fromkeys(("fup", "ap"), "superscript"),
    "ped": "subscript",
}
#: babel's commands for French abbreviations, and other signs that a database does not need.
_SIGNS = {
    "no": "nº\u00a0", "No": "Nº\u00a0", "nos": "nᵒˢ\u00a0", "Nos": "Nᵒˢ\u00a0", "degres": "°",
    "primo": "1º ", "secundo": "2º ", "tertio": "3º ", "quarto": "4º ", "omissis": "[…]",
    "textellipsis": "…", "qed": "∎", "vin": "\u2003", "lq": "‘", "rq": "’", "dq": '"',
}  # fmt: skip
_ORDINALS = {"ier": "er", "iere": "re", "ieme": "e", "iers": "ers", "ieres": "res", "iemes": "es"}
_SAFE_UNIT = re.compile(r"(?:\{[\w.,+\-\\ ]*\w\}){1,3}", re.ASCII)


def _shape(shape: str, tex: Reducer, token: TexToken) -> None:
    face = tex.group.face
    if shape == "emphasis":
        face = face.with_shape(Sort.EMPHASIS, Sort.EMPHASIS not in face.shapes)
    elif shape == "upright":
        face = face.with_shape(Sort.EMPHASIS, False).with_shape(Sort.SMALL_CAPITALS, False)
    elif shape == "normal":
        face = face._replace(shapes=frozenset())
    else:
        face = face.with_shape(_SHAPES[shape])
    tex.group.face = face


def _span(shape: str, tex: Reducer, token: TexToken) -> None:
    tex.enter(tex.stream.argument())
    _shape(shape, tex, token)


def _decorated(tex: Reducer, token: TexToken) -> None:
    is_struck = token.text in ("sout", "st", "xout")
    tex.lose(STRUCK_OUT if is_struck else UNDERLINED, token)
    group = tex.enter(tex.stream.argument())
    group.face = group.face if is_struck else group.face.with_shape(Sort.EMPHASIS)


def _brackets(pair: str, tex: Reducer, token: TexToken) -> None:
    tex.text(pair[0])
    tex.stream.push(tex.stream.argument(), lambda: tex.text(pair[1]))


def _raised_ending(tex: Reducer, token: TexToken) -> None:
    tex.stream.push([token._replace(cat=Cat.BUILT_IN, text="xspace")])
    tex.enter([token._replace(cat=Cat.TEXT, text=_ORDINALS[token.text])])
    _shape("superscript", tex, token)


def language_named(name: str) -> str:
    """Return the tag for babel's or polyglossia's name of a language, or "" for any other word."""
    name = name.strip().partition(".")[0]
    is_tag = re.fullmatch("[a-z]{2,3}(?:-[A-Z]{2})?", name)
    return stated_language(name) or (name if is_tag else "")


def set_language(tex: Reducer, name: str, at: TexToken) -> None:
    if tag := language_named(name):
        own = "" if tag == tex.manuscript.language else tag
        tex.group.face = tex.group.face._replace(language=own)
    else:
        tex.lose(f"the unknown language {name[:30]}, whose text is kept", at)


def _select_language(tex: Reducer, token: TexToken) -> None:
    set_language(tex, tex.text_of(tex.stream.arguments("soT")), token)


def _foreign_words(tex: Reducer, token: TexToken) -> None:
    name = tex.text_of(tex.stream.arguments("oT"))
    tex.enter(tex.stream.argument())
    set_language(tex, name, token)


def words_in(name: str, tex: Reducer, token: TexToken) -> None:
    tex.enter(tex.stream.arguments("oT"))
    set_language(tex, name, token)


def _accent(tex: Reducer, token: TexToken) -> None:
    argument = tex.stream.argument()
    is_greek = base_language(tex.language) == "grc" and tex.preamble.habits.has_greek_in_latin
    if is_greek and token.text in "'`~\"" and argument:
        tex.stream.push([token._replace(cat=Cat.TEXT, text=token.text + source_of(argument))])
    else:
        tex.text(symbols.accented(token.text, tex.plain(argument)))


def _symbol(tex: Reducer, token: TexToken) -> None:
    """Print a space, a mark or one of biblatex's words. In a citation the style has those."""
    pieces = commands.SYMBOLS[token.text]
    if tex.group.in_citation and not (pieces and all(isinstance(each, str) for each in pieces)):
        return tex.add(f"\\{token.text}{{}}")
    for piece in pieces:
        if isinstance(piece, str) or piece.kind is Kind.PUNCTUATION:
            tex.text(piece if isinstance(piece, str) else piece.value)
        elif piece.kind in (Kind.TERM, Kind.LONG_TERM):
            tex.text(str(Locale(tex.language or "en").term(piece.value)))
    return None


def _as_in_a_field(letters: str, tex: Reducer, token: TexToken) -> None:
    """Print a command as it would print in a library, or in a citation leave it to the style."""
    arguments = tex.stream.optional() if letters == "o" else None
    typed = f"\\{token.text}" + (f"[{tex.text_of(arguments)}]" if arguments else "")
    typed += "".join(f"{{{tex.text_of(tex.stream.argument())}}}" for _ in letters.strip("o"))
    if tex.group.in_citation and "`" not in typed:
        tex.add(typed)
    elif token.text.endswith("string"):
        tex.text(str(Locale(tex.language or "en").term(typed.partition("{")[2][:-1])))
    elif token.text == "loc":
        tex.add(Element(Sort.ROLE, text=tex.text_of(arguments), options={"role": "loc"}))
    else:
        tex.text(str(read_tex(typed)) or typed.partition("{")[2][:-1])


def _character(tex: Reducer, token: TexToken) -> None:
    code = tex.stream.match(re.compile(r"""["']?[0-9A-F]{1,5}|`.?"""))
    if code and code[0][0] == "`":
        tex.text(code[0][1:] or source_of(tex.stream.argument())[-1:])
    elif code:
        tex.text(str(read_tex(f"\\char{code[0]}")).replace("char", ""))


def _recased(tex: Reducer, token: TexToken) -> None:
    change = str.upper if "pper" in token.text else str.lower
    tokens, depth, changed = tex.expander.expanded(tex.stream.argument()), 0, []
    for each in tokens:  # what is in braces may be a label or a key
        depth += each.is_sign("{") - each.is_sign("}")
        is_prose = each.cat is Cat.TEXT and not depth
        changed.append(each._replace(text=change(each.text)) if is_prose else each)
    tex.enter(changed)


def _initial(tex: Reducer, token: TexToken) -> None:
    tex.stream.push(tex.stream.arguments("oTT"))


def _quantity(count: int, tex: Reducer, token: TexToken) -> None:
    """Leave a number with its unit to Pandoc, which knows the package siunitx."""
    tex.stream.optional()
    arguments = [tex.expander.expanded(tex.stream.argument()) for _ in range(count)]
    typed = "".join(f"{{{source_of(each).strip()}}}" for each in arguments)
    names = {each.name for argument in arguments for each in argument if each.name}
    if _SAFE_UNIT.fullmatch(typed) and not tex.group.in_citation and names <= _UNITS:
        tex.add(f"\\{token.text}{typed}")
    else:
        tex.enter([each for argument in arguments for each in (space(token), *argument)][1:])


_UNITS = set(
    """kilo centi milli micro nano mega giga metre meter gram kilogram second minute hour day litre
    liter hectare tonne percent degree celsius degreeCelsius kelvin hertz watt volt ampere newton
    joule pascal per squared cubed""".split()
)


def _address(tex: Reducer, tokens: Tokens) -> str:
    return read_address(tex.text_of(tokens)).replace("\\", "")


def _link(tex: Reducer, token: TexToken) -> None:
    address = _address(tex, tex.stream.arguments("oT"))
    shown = [token._replace(cat=Cat.VERBATIM, text=address)]
    group = tex.enter(tex.stream.argument() if token.text == "href" else shown)
    prefix = {"doi": "https://doi.org/", "email": "mailto:"}.get(token.text, "")
    if token.text not in ("path", "nolinkurl"):
        group.face = group.face._replace(address=address if "://" in address else prefix + address)


def _code(tex: Reducer, token: TexToken) -> None:
    code = source_of(tex.stream.arguments("omT" if token.text == "mintinline" else "oT"))
    tex.group.flow.add_text(code, tex.group.face.with_shape(Sort.CODE))


def _name(tex: Reducer, token: TexToken) -> None:
    tex.text(name_in(tex.language, token.text.removesuffix("name")))


def _today(tex: Reducer, token: TexToken) -> None:
    tex.lose("\\today, which is left out; type the date", token)


_SPANS = {name: own.value for name, own in commands.SPANS.items() if own.kind is Kind.SHAPE}
HANDLERS: dict[str, Handler] = {
    **dict.fromkeys(symbols.ACCENTS, _accent),
    **{name: _symbol for name in commands.SYMBOLS if name not in ("\\", "newline", "par")},
    **{name: lambda tex, token: tex.text(_SIGNS[token.text]) for name in _SIGNS},
    **dict.fromkeys(_ORDINALS, _raised_ending),
    **{name: partial(_span, shape) for name, shape in (_SPANS | _MORE_SPANS).items()},
    **{name: partial(_shape, own.value) for name, own in commands.SWITCHES.items()},
    **{f"{name}name": _name for name in NAMES["en"]},
    **{f"text{name}": partial(words_in, name) for name in LANGUAGES},
    **dict.fromkeys(("begin otherlanguage", "selectlanguage"), _select_language),
    **by_names(
        {
            "underline uline ul uuline uwave sout st xout": _decorated,
            "mkbibparens parentext": partial(_brackets, "()"),
            "mkbibbrackets brackettext": partial(_brackets, "[]"),
            "foreignlanguage textlang": _foreign_words,
            "greektext": lambda tex, token: set_language(tex, "greek", token),
            "latintext": lambda tex, token: set_language(
                tex, tex.manuscript.language or "en", token
            ),
            "ensuregreek": partial(words_in, "greek"),
            "bibstring biblstring bibsstring bibcpstring mkbibordinal pnfmt RN Rn ding symbol "
            "textipa": partial(_as_in_a_field, "m"),
            "nicefrac sfrac": partial(_as_in_a_field, "mm"),
            "loc": partial(_as_in_a_field, "o"),
            "char": _character,
            "MakeUppercase MakeTextUppercase uppercase MakeLowercase MakeTextLowercase "
            "lowercase": _recased,
            "lettrine": _initial,
            "num si ang": partial(_quantity, 1),
            "SI qty numrange": partial(_quantity, 2),
            "SIrange qtyrange": partial(_quantity, 3),
            "url href nolinkurl path doi email": _link,
            "verb lstinline mintinline": _code,
            "today": _today,
        }
    ),
}
