"""What is set off from the text: quotations, verse, epigraphs, theorems, examples and code."""

from __future__ import annotations

import re
from functools import partial

from sphinx_scholar.importing.latex.commands.layout import as_paragraphs, line_break
from sphinx_scholar.importing.latex.commands.structure import counter_text, step
from sphinx_scholar.importing.latex.engine.reducer import Handler, Reducer, TexGroup, by_names
from sphinx_scholar.importing.latex.engine.tokens import (
    Cat,
    TexToken,
    Tokens,
    paragraph_end,
    source_of,
)
from sphinx_scholar.importing.model.files import read_text
from sphinx_scholar.importing.model.languages import name_in
from sphinx_scholar.importing.model.tree import Element, Sort, directive
from sphinx_scholar.text.tex.braces import key_values

_EXAMPLE = "example item"
_SIDE_BY_SIDE = (
    "texts side by side, which now stand one below the other; see the directive parallel"
)


def set_off(tex: Reducer, element: Element) -> TexGroup:
    """Make the text of the open environment the children of an element."""
    tex.add(element)
    return tex.divert(element, tex.group)


def _quotation(tex: Reducer, token: TexToken) -> None:
    if token.text == "quoting":
        tex.stream.optional()
    set_off(tex, Element(Sort.QUOTATION)).parts = {"item": lambda tex, _: tex.new_paragraph()}


def _verse(tex: Reducer, token: TexToken) -> None:
    if tex.stream.sees("[") and (peeked := tex.stream.pending[-2:-1]) and peeked[0].name:
        tex.stream.optional()  # the width of the longest line
    set_off(tex, Element(Sort.VERSE)).parts = {"\\": _end_of_verse}


def _end_of_verse(tex: Reducer, token: TexToken) -> None:
    if tex.stream.sign("!"):
        return tex.new_paragraph()
    tex.stream.sign(">")
    return line_break(tex, token)


def _epigraph(tex: Reducer, token: TexToken) -> None:
    if token.text == "dictum":
        source, words = tex.stream.optional() or [], tex.stream.argument()
    else:
        words, source = tex.stream.argument(), tex.stream.argument()
    tex.add(epigraph := directive("epigraph"))
    if source:
        epigraph.options["has-source"] = ""
    tex.into(epigraph, [*words, paragraph_end(token), *source])


def _line_of_its_own(tex: Reducer, token: TexToken) -> None:
    end = paragraph_end(token)
    tex.enter([end, *tex.stream.arguments("soT"), end])


def _side_by_side(letters: str, tex: Reducer, token: TexToken) -> None:
    tex.stream.arguments(letters)
    tex.lose(_SIDE_BY_SIDE, token)
    as_paragraphs(tex)


def _next_column(tex: Reducer, token: TexToken) -> None:
    tex.stream.arguments("os")
    tex.new_paragraph()


def _new_theorem(tex: Reducer, token: TexToken) -> None:
    stream = tex.stream
    is_numbered = not stream.sign()
    if token.text == "declaretheorem":
        options = stream.optional()
        name = tex.text_of(stream.argument())
        own = key_values(tex.text_of(options or stream.optional()))
        title = own.get("name") or own.get("title") or name.capitalize()
        shared, within = own.get("sibling", ""), own.get("numberwithin", own.get("parent", ""))
    else:
        name, shared = tex.text_of(stream.argument()), tex.text_of(stream.optional())
        title, within = tex.plain(stream.argument()), tex.text_of(stream.optional())
    if within:
        tex.preamble.counted_within[name] = within
    tex.handlers[f"begin {name}"] = partial(_theorem, title, (shared or name) * is_numbered)


def _theorem(title: str, counter: str, tex: Reducer, token: TexToken) -> None:
    """Begin a paragraph with a theorem's name and number, in bold type."""
    remark = tex.stream.optional()
    as_paragraphs(tex)
    if counter:
        step(tex, counter, is_labelled=True)
        title += f" {counter_text(tex, counter)}"
        tex.lose("a numbered theorem or the like, whose number is now typed", token)
    tex.group.flow.add_text(title + "." * (not remark), tex.group.face.with_shape(Sort.STRONG))
    tex.text(" (" if remark else " ")
    tex.stream.push(remark or [], lambda: tex.text("). " if remark else ""))


def _proof(tex: Reducer, token: TexToken) -> None:
    title = tex.plain(tex.stream.optional()) or name_in(tex.language, "proof")
    as_paragraphs(tex)
    tex.group.flow.add_text(f"{title}.", tex.group.face.with_shape(Sort.EMPHASIS))
    tex.text(" ")


def _examples(tex: Reducer, token: TexToken) -> None:
    tex.group.parts = {"ex": _example}


def _example(tex: Reducer, token: TexToken) -> None:
    """Begin an example of the package gb4e, which ends with the next one or with their list."""
    tex.close(_EXAMPLE)
    group = tex.open(_EXAMPLE)
    set_off(tex, proposition := directive("proposition"))
    group.labelled, group.parts = proposition, {"ex": _example}


def _paragraph_example(tex: Reducer, token: TexToken) -> None:
    """Read an example of the package linguex, which ends with its paragraph."""
    tex.stream.sign(".")
    ahead: Tokens = []
    for each in tex.stream.ahead():
        if each.cat is Cat.PARAGRAPH:
            break
        ahead.append(each)
    tex.add(proposition := directive("proposition"))
    group = tex.into(proposition, tex.stream.drop(len(ahead)))
    group.labelled, group.parts = proposition, dict.fromkeys("abcdefz", _sub_example)


def _sub_example(tex: Reducer, token: TexToken) -> None:
    if not tex.stream.sign("."):
        tex.handlers.get(token.text, _next_column)(tex, token)  # it is an accent
    elif token.text != "z":
        tex.new_paragraph()
        tex.text(f"{token.text}. ")


def _code_block(tex: Reducer, token: TexToken) -> None:
    code, language, options = source_of(tex.stream.argument()), "", {}
    head = re.match(r" *(?:\[((?:[^\[\]]|\[[^\[\]]*\])*)\])?(?: *\{(\w+)\})? *\n", code)
    if head and token.text != "verbatim verbatim":
        options, code = key_values(head[1] or ""), code[head.end() :]
        language = head[2] or options.get("language", "")
    _add_code(tex, code, language, options, token)


def _code_file(tex: Reducer, token: TexToken) -> None:
    options = key_values(source_of(tex.stream.optional() or []))
    language = tex.text_of(tex.stream.argument()) if token.text == "inputminted" else ""
    if path := tex.expander.included_file(tex.text_of(tex.stream.argument()), token):
        _add_code(tex, read_text(path), language or options.get("language", ""), options, token)


def _add_code(tex: Reducer, code: str, language: str, own: dict[str, str], at: TexToken) -> None:
    tex.add(anchor := Element(Sort.ANCHOR))
    if "label" in own:
        tex.manuscript.label(own["label"], anchor, at.place)
    tex.add(Element(Sort.CODE_BLOCK, text=code, options={"language": language.lower()}))
    tex.manuscript.before.add_words(code)
    if "caption" in own:
        tex.stream.push(tex.expander.tokens(own["caption"] + "\n\n", at))


def _file_contents(tex: Reducer, token: TexToken) -> None:
    found = re.match(r"(?s) *(?:\[[^\]]*\])? *\{([^\n}]*)\}(.*)", source_of(tex.stream.argument()))
    if found:
        name = tex.text_of(tex.expander.tokens(found[1], token))
        tex.preamble.written_files[name] = found[2].lstrip("\n")


def _comment(tex: Reducer, token: TexToken) -> None:
    is_environment = token.text.startswith("verbatim")
    tokens = tex.stream.arguments("oT")
    tex.lose("a remark for yourself, which is now a comment", token)
    tex.add(Element(Sort.COMMENT, text=source_of(tokens) if is_environment else tex.plain(tokens)))


HANDLERS: dict[str, Handler] = {
    **{
        f"verbatim {name}": _code_block
        for name in ("verbatim", "Verbatim", "BVerbatim", "lstlisting", "minted")
    },
    "verbatim comment": _comment,
    "verbatim filecontents": _file_contents,
    **{f"begin {name}": _quotation for name in ("quote", "quotation", "quoting", "citazione")},
    **{f"begin {name}": _verse for name in ("verse", "poem")},
    "begin paracol": partial(_side_by_side, "om"),
    "begin Parallel": partial(_side_by_side, "omm"),
    "begin pairs": partial(_side_by_side, ""),
    "begin proof": _proof,
    "begin exe": _examples,
    **by_names(
        {
            "epigraph dictum": _epigraph,
            "ParallelLText ParallelRText poemtitle attrib sourceatright legend "
            "chapterprecis": _line_of_its_own,
            "switchcolumn ParallelPar glt": _next_column,
            "newtheorem declaretheorem": _new_theorem,
            "ex": _paragraph_example,
            "lstinputlisting verbatiminput VerbatimInput inputminted": _code_file,
            "todo fxnote": _comment,
        }
    ),
}
