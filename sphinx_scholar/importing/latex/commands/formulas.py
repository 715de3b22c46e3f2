"""Formulas, which stay TeX, with the author's macros expanded."""

from __future__ import annotations

import re
from functools import partial

from sphinx_scholar.importing.latex.engine.reducer import Handler, Reducer
from sphinx_scholar.importing.latex.engine.tokens import Cat, TexToken, Tokens, braced, source_of
from sphinx_scholar.importing.model.tree import Element, Sort
from sphinx_scholar.text.tex.cite_commands import is_citation_command

#: Each environment with the one that does its work inside a formula.
_ENVIRONMENTS = {
    **dict.fromkeys(("equation", "displaymath", "math", "dmath"), ""),
    **dict.fromkeys(("align", "flalign", "alignat", "eqnarray"), "aligned"),
    **dict.fromkeys(("gather", "multline"), "gathered"),
}
_SILENT = (
    "nonumber",
    "notag",
    "ensuremath",
    "xspace",
    "relax",
    "qedhere",
    "begingroup",
    "endgroup",
)
#: What prints beside a formula, and not in it.
_BESIDE = ("label", "index", "footnote", "footnotemark", "ref", "eqref")
_RAISED_LETTERS = re.compile(r"\^(?:(\w)|\{(?:\\(?:text|mathrm|textrm|rm) ?)?\{?(\w+)\}?\})")


def _read(tex: Reducer, closer: str) -> tuple[Tokens, Tokens] | None:
    """Read a formula, and return it with what must follow it. If it has no end, read nothing."""
    stream, depth = tex.stream, 0
    read: Tokens = []
    formula: Tokens = []
    beside: Tokens = []
    tex.expander.conditions.switches["mmode"] = True
    try:
        while token := tex.expander.next():
            read.append(token)
            if token.name == "end" and closer[0].isalpha():
                read += (name := braced(stream.argument(), token))
                if source_of(name[1:-1]) == closer:
                    return formula, beside
                formula += [token, *name]
            elif not depth and token.text == closer and token.cat is not Cat.TEXT:
                if token.is_sign("$") or (token.name and closer != "$"):
                    return formula, beside
                formula.append(token)
            elif token.cat is Cat.PARAGRAPH and not closer[0].isalpha():
                break
            elif token.name in _BESIDE or is_citation_command(token.name):
                taken = [token]
                while (option := stream.optional()) is not None:
                    taken += tex.expander.tokens(f"[{source_of(option)}]", token)
                taken += braced(stream.argument(), token) if token.name != "footnotemark" else []
                read, beside = read + taken[1:], beside + taken
            elif token.name not in _SILENT:
                depth += token.is_sign("{") - token.is_sign("}")
                formula.append(token)
    finally:
        tex.expander.conditions.switches["mmode"] = False
    stream.push(read)
    return None


def _text(formula: Tokens) -> str:
    typed = re.sub(r"(\\[A-Za-z]+)(?=[-+=<>\d])", r"\1 ", source_of(formula))
    return " ".join(re.sub(r"(\\\\)|\\ ", lambda found: found[1] or r"\;", typed).split())


def _add_inline(tex: Reducer, text: str, at: TexToken) -> None:
    if raised := _RAISED_LETTERS.fullmatch(text):
        tex.group.flow.add_text(raised[1] or raised[2], tex.group.face.with_shape(Sort.SUPERSCRIPT))
    elif text in (r"^\circ", r"^{\circ}"):
        tex.text("°")
    elif text:
        tex.add(Element(Sort.FORMULA, text=text, place=str(at.place)))


def _formula(closer: str, tex: Reducer, token: TexToken, *, is_display: bool) -> None:
    found = _read(tex, closer)
    if found is None:
        tex.lose("a formula that is never closed, which is now text", token)
        return tex.text("$" * (closer == "$"))
    text, around = _text(found[0]), _ENVIRONMENTS.get(closer.rstrip("*"))
    if closer.startswith("eqnarray"):
        text = re.sub(r"&([^&]{0,20})&", r"&\1", text)
    if closer == "$" and is_display:
        tex.stream.sign("$")
    if closer[0].isalpha():
        tex.close(closer.rstrip("*"))
    if not (is_display and text):
        _add_inline(tex, text, token)
        return tex.stream.push(found[1])
    text = rf"\begin{{{around}}} {text} \end{{{around}}}" if around else text
    tex.add(display := Element(Sort.DISPLAY, text=text, place=str(token.place)))
    if sum(each.name == "label" for each in found[1]) > 1:
        tex.lose("formulas in several lines, which now share one number", token)
    tex.enter(found[1]).labelled = display
    return None


def _dollar(tex: Reducer, token: TexToken) -> None:
    following = tex.stream.peek()
    is_display = following is not None and following.is_sign("$") and tex.stream.sign("$")
    _formula("$", tex, token, is_display=is_display)


def _environment(tex: Reducer, token: TexToken) -> None:
    tex.stream.arguments("m" if token.text.startswith("alignat") else "")
    _formula(token.text, tex, token, is_display=token.text != "math")


def _ensured(tex: Reducer, token: TexToken) -> None:
    dollar = TexToken(Cat.SIGN, "$", token.place)
    tex.stream.push([*tex.stream.argument(), dollar])
    _formula("$", tex, token, is_display=False)


HANDLERS: dict[str, Handler] = {
    "sign $": _dollar,
    "(": partial(_formula, ")", is_display=False),
    "[": partial(_formula, "]", is_display=True),
    "ensuremath": _ensured,
    **{f"begin {name}": _environment for name in _ENVIRONMENTS},
}
