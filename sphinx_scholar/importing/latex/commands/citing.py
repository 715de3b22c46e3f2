"""The commands of biblatex and natbib that cite."""

from __future__ import annotations

import re

from sphinx_scholar.engine.citations import COMMANDS, Command, Manner
from sphinx_scholar.importing.latex.engine.reducer import Handler, Reducer
from sphinx_scholar.importing.latex.engine.tokens import (
    TexToken,
    Tokens,
    braced,
    bracketed,
    source_of,
)
from sphinx_scholar.importing.model.tree import Element, Sort, role

#: The commands that have no role of their own name, with the role that does the same or nearly so.
_NEAREST = {
    alias: name
    for name, aliases in {
        "footcite": "footcitetext supercite headlessfootcite",
        "footcites": "footcitetexts supercites",
        "fvolcite": "ftvolcite",
        "fvolcites": "ftvolcites",
        "cite": "citeNP citeANP shortciteNP citenum headlesscite onlinecite nptextcite",
        "parencite": "shortcite citepalias brackettextcite",
        "textcite": "citeA citeN citeasnoun shortciteA citetalias gentextcite possessivecite",
        "citeyear": "citeyearNP",
        "fullcite": "bibentry",
    }.items()
    for alias in aliases.split()
}
#: What stands around a citation and its remark, where those are written as text.
_AROUND_REMARK = {
    "cite": ("", ""),
    **dict.fromkeys(("parencite", "citep"), ("(", ")")),
    **dict.fromkeys(("footcite", "autocite"), ("\\footnote{", ".}")),
}
_REMARK_WITH_REFERENCE = re.compile(
    r"(?s)(?:((?:(?!ref)[^,{}])*),)?\s*(.*\\(?!href)[A-Za-z]*ref\b.*)"
)
_ONLY_NOTES = {"notecite": "{}", "pnotecite": "({})", "fnotecite": "\\footnote{{{}}}"}


def _role_for(tex: Reducer, name: str) -> str:
    """Return a command's role. Without biblatex, `\\cite` has brackets."""
    if name == "cite" and tex.preamble.document_class and not tex.preamble.has_biblatex:
        return "citet" if tex.preamble.has_natbib_years() else "citep"
    return name


def _citation(tex: Reducer, token: TexToken, name: str = "") -> None:
    """Read a command's arguments, which a role has in the same order."""
    name, stream = _role_for(tex, name or token.text), tex.stream
    command, manner = COMMANDS[name]
    if name in _AROUND_REMARK and _moves_remark_out(tex, token._replace(text=name)):
        return
    beside: list[Element] = []
    keys: list[str] = []

    def note(tokens: Tokens, brackets: str = "[]") -> str:
        flow = tex.captured(tokens, in_citation=True)
        tex.manuscript.before.add_words(flow.plain_text())
        text = flow.role_text(beside)
        is_unsafe = (
            text.count(brackets[0]) != text.count(brackets[1])
            or brackets[1] in text.partition(brackets[0])[0]
        )
        return brackets[0] + (f"{{{text}}}" if is_unsafe else text) + brackets[1]

    def notes(brackets: str = "[]") -> str:
        return "".join(
            note(each, brackets) for each in iter(lambda: stream.optional(brackets), None)
        )

    is_plural = name.lower().endswith("cites")
    content = "*" * stream.sign() + (notes("()") if is_plural else "")
    while True:
        content += notes()
        if Manner.VOLUME in manner:
            content += "{" + note(stream.argument())[1:-1] + "}" + notes()
        own = re.findall(r"[^\s,{}]+", tex.text_of(stream.argument()).replace("\\_", "_"))
        keys += own
        content += "{" + ",".join(own) + "}"
        if not (own and is_plural and _has_more_works(tex)):
            break
    if command is Command.CITEFIELD:
        form = tex.text_of(stream.optional())
        content += f"[{form}]" * bool(form) + "{" + tex.text_of(stream.argument()) + "}"
    if own and "`" not in content:
        tex.manuscript.cites([key for key in keys if key != "*"], token.place)
        is_bare = re.fullmatch(r"\{[^{}\[\]()@;]*\}", content)
        citation = role(
            name, content[1:-1].replace(",", ", ") if is_bare else content, Sort.CITATION
        )
        is_early = tex.preamble.is_open and command is Command.NOCITE
        (tex.preamble.citations.append if is_early else tex.add)(citation)
    else:
        tex.lose("a citation without a key, whose other words are kept", token)
        tex.text(" ".join(re.findall(r"[^\[\]{}\\]+", content)))
    _add_beside(tex, beside, token)


def _moves_remark_out(tex: Reducer, token: TexToken) -> bool:
    r"""Rewrite a citation whose postnote has a `\ref`, which no role can hold, as running text."""
    stream, taken = tex.stream, list(iter(tex.stream.optional, None))
    *notes, postnote = [*map(source_of, taken)] or [""]
    remark = _REMARK_WITH_REFERENCE.fullmatch(postnote)
    if remark is None:
        stream.push(*(bracketed(braced(note, token), token) for note in taken))
        return False
    before, after = _AROUND_REMARK[token.text]
    brackets = "".join(f"[{{{each}}}]" for each in (*notes, remark[1] or ""))
    cited = rf"\inlinecite{brackets}{{{source_of(stream.argument())}}}"
    stream.push(tex.expander.tokens(f"{before}{cited}, {remark[2].rstrip('. ')}{after}", token))
    return True


def _has_more_works(tex: Reducer) -> bool:
    """Return whether a multicite goes on. Brackets that no key follows are the author's text."""
    stream = tex.stream
    if not (stream.sees("[") or stream.sees("{")):
        return False
    ahead = "".join(source_of([each]) for each, _ in zip(stream.ahead(), range(200), strict=False))
    return bool(
        re.match(
            r"\s*(?:\[(?:[^\[\]]|\[[^\[\]]*\])*\]\s*)*\{\s*[^\s{}\\]+(?:,\s*[^\s{}]+)*\s*\}", ahead
        )
    )


def _add_beside(tex: Reducer, elements: list[Element], at: TexToken) -> None:
    for element in elements:
        if element.sort not in (Sort.INDEX_ENTRY, Sort.ANCHOR, Sort.COMMENT):
            tex.lose("a reference or a note inside a citation, which now follows it", at)
            tex.text(" " * (element.sort is not Sort.NOTE))
        tex.add(element)


def nearest_command(hint: str, *, is_plural: bool) -> str:
    """Return the command that prints where a name or a wrapper suggests."""
    name = "footcite" if "foot" in hint else "parencite" if "paren" in hint else "cite"
    return name + "s" * is_plural


def other_citation(tex: Reducer, token: TexToken) -> bool:
    """Read an unknown command if its name says that it cites, and return whether it does."""
    name = token.text
    if is_citation := bool(re.search("(?i)cites?$|^cite", name)) and _has_more_works(tex):
        nearest = nearest_command(name, is_plural=name.endswith("cites"))
        tex.lose(f"the citation command \\{name[:40]}, which is now {nearest}", token)
        _citation(tex, token, nearest)
    return is_citation


def _near_citation(tex: Reducer, token: TexToken) -> None:
    name = _NEAREST[token.text]
    if "citetext" in token.text and tex.open_notes:  # it fills the note whose mark has been set
        tex.manuscript.before.notes += 1
        depth = len(tex.groups)
        tex.divert(tex.open_notes.pop(0), tex.open("note"))
        _citation(tex, token, name.replace("foot", ""))
        return tex.close_down_to(depth)
    tex.lose(f"the citation command \\{token.text}, which is now {name}", token)
    return _citation(tex, token, name)


def _only_notes(tex: Reducer, token: TexToken) -> None:
    notes = [source_of(each) for each in iter(tex.stream.optional, None) if each]
    source = _ONLY_NOTES[token.text.lower()].format(" ".join(notes)) + r"\nocite"
    tex.stream.push(tex.expander.tokens(source, token), braced(tex.stream.argument(), token))


def _citation_text(tex: Reducer, token: TexToken) -> None:
    tex.text("(")
    tex.stream.push(tex.stream.argument(), lambda: tex.text(")"))


HANDLERS: dict[str, Handler] = {
    **{
        name: _citation
        for name, (command, _) in COMMANDS.items()
        if command not in (Command.LOC, Command.MANCITE)
    },
    **dict.fromkeys(_NEAREST, _near_citation),
    **{spell(name): _only_notes for name in _ONLY_NOTES for spell in (str, str.capitalize)},
    "citetext": _citation_text,
}
