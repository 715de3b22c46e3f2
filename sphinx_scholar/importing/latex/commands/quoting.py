"""The package csquotes, and the other commands that set quotation marks."""

from __future__ import annotations

import re
from functools import cache, partial
from itertools import product

from sphinx_scholar.importing.latex.commands.type_and_language import language_named, set_language
from sphinx_scholar.importing.latex.engine.reducer import Handler, Reducer, by_names
from sphinx_scholar.importing.latex.engine.tokens import (
    Cat,
    TexToken,
    Tokens,
    braced,
    bracketed,
    source_of,
    space,
)
from sphinx_scholar.importing.model.tree import Element, Sort
from sphinx_scholar.locales import Locale
from sphinx_scholar.text.languages.tags import FOREIGN_QUOTES, base_language

#: csquotes sets a quotation off if it has more than three lines, which is about so many words.
_LONGEST_IN_LINE = 40
#: The marks that an option of csquotes chooses, as in `german=guillemets`.
_VARIANTS = {
    ("german", "guillemets"): "»«›‹",
    ("german", "swiss"): "«»‹›",
    ("italian", "quotes"): "“”‘’",
    ("french", "quotes"): "“”‘’",
    ("english", "british"): "‘’“”",
    ("english", "american"): "“”‘’",
}
_CITE_COMMAND = "csquotes cite"


@cache
def _usual_marks(language: str) -> tuple[str, ...]:
    locale = Locale(language.replace("-", "_") or "en")
    outer = FOREIGN_QUOTES.get(language) if not locale.is_own or language == "de-CH" else None
    return (*outer, "“", "”") if outer else locale.conventions.quotes


def _marks(tex: Reducer, language: str) -> tuple[str, ...]:
    options = tex.preamble.packages.get("csquotes", {})
    for (name, variant), marks in _VARIANTS.items():
        if options.get(name) == variant and language_named(name) == base_language(language):
            return tuple(marks)
    return _usual_marks(language)


def _in_marks(
    tex: Reducer, words: Tokens, at: TexToken, *, foreign: str = "", is_inner: bool = False
) -> None:
    """Quote words. Those in a `foreign` language get its marks if the command's name says so."""
    has_own_marks = foreign and at.text.startswith("foreign")
    marks = _marks(tex, language_named(foreign) if has_own_marks else tex.language)
    level = 2 * ((tex.group.quotes + is_inner) % 2)
    tex.text(marks[level])
    tex.stream.push(lambda: tex.text(marks[level + 1]))
    tex.enter(words).quotes += 1 + is_inner
    if foreign:
        set_language(tex, foreign, at)


def _language(tex: Reducer, token: TexToken) -> str:
    is_named = re.match("foreign|hyphen|hybrid", token.text)
    return tex.text_of(tex.stream.argument()) if is_named else ""


def _enquote(tex: Reducer, token: TexToken) -> None:
    is_inner, foreign = tex.stream.sign(), _language(tex, token)
    _in_marks(tex, tex.stream.argument(), token, foreign=foreign, is_inner=is_inner)


def _source(tex: Reducer, token: TexToken) -> Tokens:
    """Take the arguments that name a quotation's source, and return the tokens that print it."""
    stream = tex.stream

    def text(characters: str) -> TexToken:
        return TexToken(Cat.TEXT, characters, token.place)

    if "cquote" not in token.text:
        typed = stream.optional()
        is_note = bool(typed and re.match(r"\\(?:foot|auto|paren|smart)", source_of(typed)))
        return typed or [] if is_note or not typed else [space(token), text("("), *typed, text(")")]
    command = _CITE_COMMAND if _CITE_COMMAND in tex.expander.macros.defined else "autocite"
    tokens = [space(token), TexToken(Cat.COMMAND, command, token.place)]
    while (note := stream.optional()) is not None:
        tokens += bracketed(braced(note, token), token)
    return tokens + braced(stream.argument(), token)


def _formal_quote(tex: Reducer, token: TexToken) -> None:
    is_inner, foreign = tex.stream.sign(), _language(tex, token)
    source, stop, words = _source(tex, token), tex.stream.optional() or [], tex.stream.argument()
    is_long = len(source_of(words).split()) > _LONGEST_IN_LINE
    if "block" in token.text and (is_long or any(each.cat is Cat.PARAGRAPH for each in words)):
        following = tex.stream.match(re.compile("[.,;:!?]+"))
        stop += [token._replace(cat=Cat.TEXT, text=following[0])] if following else []
        tex.add(quotation := Element(Sort.QUOTATION))
        tex.into(quotation, [*words, *stop, *source])
        if foreign:
            set_language(tex, foreign, token)
    else:
        tex.stream.push(source, stop)
        _in_marks(tex, words, token, foreign=foreign, is_inner=is_inner)


def _display_quote(tex: Reducer, token: TexToken) -> None:
    foreign, source, stop = _language(tex, token), _source(tex, token), tex.stream.optional() or []
    tex.add(quotation := Element(Sort.QUOTATION))
    tex.divert(quotation, tex.group)
    if foreign:
        set_language(tex, foreign, token)
    ending = tex.captured([*stop, *source])
    tex.group.on_close.append(lambda: tex.group.flow.go_on_with(ending))


def _omission(tex: Reducer, token: TexToken) -> None:
    is_after, words = tex.stream.sign(), tex.stream.argument()
    parts = ["…"] * (token.text == "textelp") + [tex.plain(words)] * bool(words)
    parts = [""] if token.text == "textdel" else parts[:: -1 if is_after else 1]
    tex.text(" ".join(f"[{each}]" for each in parts))


def _in_guillemets(tex: Reducer, token: TexToken) -> None:
    _in_marks(tex, tex.stream.arguments("soT"), token._replace(text="foreign"), foreign="french")


def _french_mark(is_opening: bool, tex: Reducer, token: TexToken) -> None:
    if is_opening:
        tex.stream.push([token._replace(cat=Cat.BUILT_IN, text="ignorespaces")])
    else:
        tex.group.flow.trim()
        tex.stream.push([token._replace(cat=Cat.BUILT_IN, text="xspace")])
    tex.text(_usual_marks("fr")[not is_opening])


def _quotation_sign(tex: Reducer, token: TexToken) -> None:
    if tex.text_of(tex.stream.argument()) == '"':
        tex.preamble.habits.has_shorthands = False


HANDLERS: dict[str, Handler] = {
    **{
        f"{language}{kind}{cited}quote": _formal_quote
        for language, kind, cited in product(
            ("", "foreign", "hyphen", "hybrid"), ("text", "block"), ("", "c")
        )
    },
    **{
        f"begin {language}display{cited}quote": _display_quote
        for language, cited in product(("", "foreign", "hyphen"), ("", "c"))
    },
    **by_names(
        {
            "enquote foreignquote hyphenquote mkbibquote say": _enquote,
            "frquote": _in_guillemets,
            "og": partial(_french_mark, True),
            "fg": partial(_french_mark, False),
            "textelp textins textdel": _omission,
            "MakeOuterQuote": _quotation_sign,
            "SetCiteCommand": lambda tex, _: tex.expander.macros.define(
                _CITE_COMMAND, tex.stream.argument()
            ),
        }
    ),
}
