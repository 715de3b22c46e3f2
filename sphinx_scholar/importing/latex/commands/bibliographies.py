"""Libraries, and the lists of works that a manuscript prints."""

from __future__ import annotations

import re
from functools import partial

from sphinx_scholar.importing.latex.commands.structure import heading_for, list_page
from sphinx_scholar.importing.latex.engine.macros import Parameter
from sphinx_scholar.importing.latex.engine.reducer import Handler, Reducer, by_names
from sphinx_scholar.importing.latex.engine.tokens import (
    Cat,
    TexToken,
    Tokens,
    bracketed,
    paragraph_end,
    source_of,
)
from sphinx_scholar.importing.model.tree import Sort, directive, role
from sphinx_scholar.text.tex.braces import key_values

_LIST_OPTIONS = ("keyword", "notkeyword", "type", "nottype", "subtype", "notsubtype")


def _print_list(tex: Reducer, token: TexToken) -> None:
    typed = source_of(tex.stream.optional() or [])
    options = key_values(typed)
    is_works = token.text == "printbibliography"
    tex.stream.arguments("m" if token.text == "printbiblist" else "")
    content = directive("printbibliography") if is_works else directive("printbiblist", "shorthand")
    for name in _LIST_OPTIONS:
        if values := re.findall(rf"\b{name} *= *\{{? *([^,{{}}]*[^\s,{{}}])", typed):
            content.options[name] = ", ".join(values)
    for name in {"category", "notcategory", "filter", "check"} & set(options):
        tex.lose(f"a list's option {name}; choose its works by :keyword: or :type:", token)
    if (
        "segment" in options
        or "section" in options
        or any(g.name in ("refsection", "refsegment") for g in tex.groups)
    ):
        content.options["scope"] = "chapter"
    title, heading = tex.expander.tokens(options.get("title", ""), token), options.get("heading")
    before, after = (
        _defined(tex, "note", options.get(each), token) for each in ("prenote", "postnote")
    )
    tex.stream.push(before, lambda: tex.add(content), after)
    if own := _defined(tex, "heading", heading or "bibliography", token):
        tex.stream.push(own[:1], bracketed(title, token) if title else [], own[1:])
    elif (heading or "").startswith("sub") or "scope" in content.options:
        content.options["title"] = tex.plain(title) or heading_for(tex, "ref", token)
    elif heading != "none":
        usual = heading_for(tex, "bib" if is_works else "shorthand", token)
        list_page(tex, tex.plain(title) or usual)


def _define(kind: str, tex: Reducer, token: TexToken) -> None:
    """Keep an author's own heading or note for a list, as a macro whose argument is the title."""
    name, default = tex.text_of(tex.stream.argument()), tex.stream.optional()
    usual = default or [token._replace(cat=Cat.COMMAND, text="bibname")]
    title = Parameter("o", "[]", tuple(usual))
    tex.expander.macros.define(f"{kind} {name}", tex.stream.argument(), title)


def _defined(tex: Reducer, kind: str, name: str | None, at: TexToken) -> Tokens:
    call = [
        TexToken(Cat.COMMAND, f"{kind} {name}", at.place),
        paragraph_end(at),
    ]
    return call * (call[0].text in tex.expander.macros.defined)


def _list_heading(tex: Reducer, token: TexToken) -> None:
    title = key_values(source_of(tex.stream.optional() or [])).get("title", "")
    heading = tex.plain(tex.expander.tokens(title, token)) or heading_for(tex, "bib", token)
    list_page(tex, heading)


def _libraries(tex: Reducer, token: TexToken) -> None:
    for name in tex.text_of(tex.stream.arguments("oT")).split(","):
        if name := re.sub(r"\\subfix|[{}\"]", "", name).strip():
            tex.preamble.libraries.setdefault(name, token.place)
    tex.preamble.has_biblatex |= token.text != "bibliography"
    if token.text == "bibliography" and not tex.preamble.is_open:
        list_page(tex, heading_for(tex, "bib", token), directive("printbibliography"))


def _typed_bibliography(tex: Reducer, token: TexToken) -> None:
    """Make an entry of a library of each `\\bibitem`, whose title is all that was typed."""
    tex.stream.argument()
    body = tex.stream.environment_body("thebibliography")
    starts = [number for number, each in enumerate(body) if each.name == "bibitem"]
    keys = []
    for start, end in zip(starts, [*starts[1:], len(body)], strict=False):
        tex.stream.push(body[start + 1 : end], lambda: None)
        label, key = tex.plain(tex.stream.optional()), tex.text_of(tex.stream.argument())
        flow = tex.captured(list(iter(tex.stream.take, None)), in_citation=True)
        tex.stream.pending.pop()
        tex.manuscript.before.add_words(flow.plain_text())
        fields = {"title": flow.role_text([]), "shorttitle": re.sub(r"\((.*)\).*", r" \1", label)}
        lines = "".join(f"  {name} = {{{{{text}}}}},\n" for name, text in fields.items() if text)
        tex.preamble.typed_works.append(f"@misc{{{key},\n{lines}}}\n")
        keys.append(key)
    kind = "a bibliography that is typed by hand; its entries are now in typed.bib"
    if tex.manuscript.is_contribution:
        kind += ", and print wrongly in the volume's style until you divide them into fields"
    tex.lose(kind, token)
    list_page(tex, heading_for(tex, "bib", token), directive("printbibliography"))
    if keys:
        tex.preamble.citations.append(role("nocite", ", ".join(keys), Sort.CITATION))


HANDLERS: dict[str, Handler] = {
    "begin thebibliography": _typed_bibliography,
    **by_names(
        {
            "printbibliography printshorthands printbiblist": _print_list,
            "printbibheading": _list_heading,
            "defbibheading": partial(_define, "heading"),
            "defbibnote": partial(_define, "note"),
            "addbibresource addglobalbib addsectionbib bibliography": _libraries,
        }
    ),
}
