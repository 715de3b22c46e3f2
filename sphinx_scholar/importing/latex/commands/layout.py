"""Groups, spaces and breaks, and the commands that only change the look of a page."""

from __future__ import annotations

import re
from functools import partial
from pathlib import Path

from sphinx_scholar.importing.latex.engine.reducer import BRACES, Handler, Reducer, by_names
from sphinx_scholar.importing.latex.engine.tokens import Cat, TexToken, source_of
from sphinx_scholar.importing.model.tree import Element, Sort
from sphinx_scholar.locales import read_data
from sphinx_scholar.text.tex import commands

_TABLES = read_data(Path(__file__).with_name("layout.toml"))
_SKIP = re.compile(r"\[ *-?(?:[\d.,]+ ?[a-z]{2}|[\d.,]*$)")


def _passed(letters: str, tex: Reducer, token: TexToken) -> None:
    if printed := tex.stream.arguments(letters):
        tex.enter(printed).parts = {}


def _passed_environment(letters: str, tex: Reducer, token: TexToken) -> None:
    tex.stream.arguments(letters)
    as_paragraphs(tex)


def as_paragraphs(tex: Reducer) -> None:
    """Set the open environment apart from the text before and after it."""
    tex.new_paragraph()
    tex.group.on_close.append(tex.new_paragraph)


def skip_break_options(tex: Reducer) -> None:
    r"""Take the star and the length after `\\`. Other brackets, as in "[sic]", are text."""
    tex.stream.sign()
    if (token := tex.stream.following()) and _SKIP.match(token.text):
        tex.stream.optional()


def line_break(tex: Reducer, token: TexToken) -> None:
    skip_break_options(tex)
    tex.add(Element(Sort.LINE_BREAK))


def _space(letters: str, tex: Reducer, token: TexToken) -> None:
    tex.stream.arguments(letters)
    tex.text(" ")


def _horizontal_space(tex: Reducer, token: TexToken) -> None:
    tex.stream.sign()
    tex.text("" if re.fullmatch(r"-.*|[0.]+[a-z]+", source_of(tex.stream.argument())) else " ")


def _space_unless_mark(tex: Reducer, token: TexToken) -> None:
    """Give back the space that TeX takes after a macro's name, as the package xspace does."""
    following = tex.stream.peek()
    if following is None or following.is_sign("}") or re.match("foot|end|[ /]", following.name):
        return
    if following.cat is not Cat.TEXT or following.text[0] not in ".,;:!?'’”»)]/-–—~":
        tex.text(" ")


def _keep_lines(tex: Reducer, token: TexToken) -> None:
    tex.group.keeps_lines = True


def _table(kind: str) -> dict[str, str]:
    return {name: letters for letters, names in _TABLES[kind].items() for name in names.split()}


HANDLERS: dict[str, Handler] = {
    **{name: partial(_passed, own) for name, own in commands.WRAPPERS.items()},
    **{name: partial(_passed, own) for name, own in _table("commands").items()},
    **{
        f"begin {name}": partial(_passed_environment, own)
        for name, own in _table("environments").items()
    },
    **dict.fromkeys(("sign {", "bgroup"), lambda tex, _: tex.open(BRACES)),
    **dict.fromkeys(("sign }", "egroup"), lambda tex, _: tex.close(BRACES)),
    **{f"sign {sign}": lambda tex, token: tex.text(token.text) for sign in "&#^_"},
    **by_names(
        {
            "begingroup": lambda tex, _: tex.open("group"),
            "endgroup": lambda tex, _: tex.close("group"),
            "par endgraf newpage clearpage cleardoublepage cleartorecto cleartoverso bigskip "
            "medskip smallskip vfill vfil bigbreak medbreak smallbreak eject pstart pend "
            "cleardoubleemptypage columnbreak": lambda tex, _: tex.new_paragraph(),
            "\\ newline tabularnewline and And AND": line_break,
            "hfill hfil break hline": partial(_space, ""),
            "hphantom": partial(_space, "m"),
            "linebreak": partial(_space, "o"),
            "hskip": partial(_space, "d"),
            "hspace": _horizontal_space,
            "xspace": _space_unless_mark,
            "ignorespaces": lambda tex, _: tex.stream.skip_spaces(),
            "unskip": lambda tex, _: tex.group.flow.trim(),
            "obeylines": _keep_lines,
        }
    ),
}
