"""The start and the end of an environment, and what is done with a command that we do not know."""

from __future__ import annotations

import re

from sphinx_scholar.importing.latex.commands import citing, preamble, structure
from sphinx_scholar.importing.latex.commands.layout import as_paragraphs
from sphinx_scholar.importing.latex.commands.type_and_language import (
    language_named,
    set_language,
    words_in,
)
from sphinx_scholar.importing.latex.engine.reducer import Handler, Reducer
from sphinx_scholar.importing.latex.engine.stream import UNIT
from sphinx_scholar.importing.latex.engine.tokens import (
    Cat,
    TexToken,
    Tokens,
    braced,
    bracketed,
    source_of,
    space,
)
from sphinx_scholar.text.tex import symbols

#: An argument that is a length, a list of settings or a float's placement.
_SETTING = re.compile(
    rf"(?s)\s*(?:[-+]?[\d.,]+{UNIT}|[\d.,]*\s*\\\w*(?:width|height|skip|indent)|[\w .,/-]+=.*)\s*"
)
_PLACEMENT = re.compile("[!Hhtbpclr]{1,5}")
_ASSIGNMENT = re.compile(rf"=\s*[-+\d.]|[-+]?[\d.]+{UNIT}\b")


def _begin(tex: Reducer, token: TexToken) -> None:
    _start(tex, token._replace(text=tex.text_of(tex.stream.argument())))


def _start(tex: Reducer, token: TexToken) -> None:
    """Open the environment whose name is the token's text."""
    name = token.text.rstrip("*")
    tex.open(name)
    if handler := tex.handlers.get(f"begin {name}"):
        handler(tex, token)
    elif len(name) > 3 and language_named(name):
        tex.stream.optional()
        set_language(tex, name, token)
    elif name in tex.expander.macros.defined or (name in tex.handlers and name != "begin"):
        tex.stream.push([token._replace(cat=Cat.COMMAND, text=name)])
    else:
        tex.lose(f"the unknown environment {name[:40]}, whose text is kept", token)
        as_paragraphs(tex)
        tex.stream.push(_printed_arguments(tex, token))


def _end(tex: Reducer, token: TexToken) -> None:
    name = tex.text_of(tex.stream.argument()).rstrip("*")
    if name == "document":
        tex.pass_over(tex.expander.end_file())
    elif f"end{name}" in tex.expander.macros.defined:
        closer = token._replace(cat=Cat.COMMAND, text=f"end{name}")
        tex.stream.push([closer], lambda: tex.close(name))
    else:
        tex.close(name)


def other_command(tex: Reducer, token: TexToken) -> None:
    name, following = token.text, tex.stream.peek()
    has_argument = following is not None and following.is_sign("{")
    if tex.preamble.is_open:
        preamble.other_declaration(tex, token)
    elif f"begin {name}" in tex.handlers:  # as an author's environment may call one
        if has_argument and name in ("quote", "quotation", "verse", "poem", "abstract"):
            tex.stream.push(tex.stream.argument(), lambda: tex.close(name))
        _start(tex, token)
    elif name.startswith("end") and f"begin {name[3:]}" in tex.handlers:
        tex.close(name[3:])
    elif not name[:1].isalpha() and len(name) == 1:
        tex.text(name.strip("*+<>="))
    elif citing.other_citation(tex, token) or structure.counter_value(tex, token):
        pass
    elif name.startswith("text") and not symbols.symbol(name) and language_named(name[4:]):
        words_in(name[4:], tex, token)
    elif (sign := symbols.symbol(name)) and not (_has_words(tex) and symbols.is_obscure(name)):
        tex.text(sign)
    else:
        what = "whose text is kept" if has_argument else "which is left out"
        tex.lose(f"the unknown command \\{name[:40]}, {what}", token)
        if following and following.cat is Cat.TEXT and _ASSIGNMENT.match(following.text):
            tex.stream.skip_length()
        tex.stream.push(_printed_arguments(tex, token))


def _has_words(tex: Reducer) -> bool:
    """Return whether braces follow that are not empty."""
    ahead = tex.stream.pending[:-3:-1]
    return len(ahead) == 2 and ahead[0].is_sign("{") and not ahead[1].is_sign("}")


def _printed_arguments(tex: Reducer, at: TexToken) -> Tokens:
    """Take what directly follows in brackets and braces, and return all of it that may be text."""
    stream = tex.stream
    printed: Tokens = []
    if (following := stream.peek()) and following.text in ("*", "*["):
        stream.sign()
    while (following := stream.peek()) and following.text[:1] in ("{", "[") and not following.name:
        is_optional = following.text[0] == "["
        argument = stream.optional() if is_optional else stream.argument()
        if argument is None or following.cat is Cat.VERBATIM:
            return printed + (argument or [])
        typed = source_of(argument[:20])
        is_setting = _SETTING.fullmatch(typed) and len(argument) < 100 and not _is_prose(typed)
        if not (is_setting or (is_optional and _PLACEMENT.fullmatch(typed))):
            printed += [space(at)] if printed else []
            printed += bracketed(argument, at) if is_optional else braced(argument, at)
    return printed


def _is_prose(typed: str) -> bool:
    return bool(re.search(r"[^\W\d]{2} [^\W\d]+ [^\W\d]{2}", typed))


def _title_command(tex: Reducer, token: TexToken) -> None:
    """Read a line of the title page. Later in the text, such a name means something else."""
    has_words = tex.stream.sees("{") or tex.stream.sees("[")
    has_words &= token.text in preamble.TITLE_LINES or tex.manuscript.is_contribution
    if has_words and not (tex.has_heading and token.text not in ("title", "author", "date")):
        preamble.title_line(tex, token)
    else:
        other_command(tex, token)


HANDLERS: dict[str, Handler] = {
    "begin": _begin,
    "end": _end,
    **dict.fromkeys(preamble.TITLE_LINES | preamble.CONTRIBUTIONS_LINES, _title_command),
}
