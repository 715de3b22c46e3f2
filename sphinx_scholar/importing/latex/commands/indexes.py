"""Index entries, biblical references, abbreviations and glossaries, and their lists."""

from __future__ import annotations

import re
from functools import partial

from sphinx_scholar.importing.latex.commands.lists import HANDLERS as LISTS
from sphinx_scholar.importing.latex.commands.structure import heading_for, list_page
from sphinx_scholar.importing.latex.engine.reducer import Handler, Reducer, by_names
from sphinx_scholar.importing.latex.engine.tokens import (
    Cat,
    TexToken,
    Tokens,
    bracketed,
    source_of,
)
from sphinx_scholar.importing.model.tree import Element, Sort, directive, index_words, role
from sphinx_scholar.text.tex.braces import key_values, split

#: Our indexes, by what the name of an author's own may be.
_INDEXES = {"names": "nam|pers|auth|aut|nom", "places": "plac|ort|lieu|luog|geo"}
_SHORT, _LONG, _BOTH, _FIRST_BOTH = range(4)
_FORMS = {
    "gls glspl ac acp": _FIRST_BOTH,
    "acrshort acs acsp acsu acrshortpl glsentryshort glsname glstext glsentrytext "
    "glsxtrshort": _SHORT,
    "acrlong acl aclp aclu acrlongpl glsentrylong glsdesc glsxtrlong": _LONG,
    "acrfull acf acfp acfi glsfirst glsxtrfull": _BOTH,
}


def _index_of(name: str) -> str:
    return next(
        (own for own, start in _INDEXES.items() if re.match(start, name.lower())), "subjects"
    )


def _entry(tex: Reducer, token: TexToken) -> None:
    index = _index_of(tex.text_of(tex.stream.optional()))
    typed, *look = split(tex.text_of(tex.stream.argument()), r'(?<!")\|')

    def printed(source: str) -> str:
        return tex.plain(tex.expander.tokens(source, token)).replace(";", ",")

    levels = [printed(split(each, '(?<!")@')[-1]) for each in split(typed, '(?<!")!')]
    entry = index_words(levels)
    if not entry or "".join(look).startswith(")"):
        return
    if see := re.fullmatch(r"(see|seealso) ?\{(.*\S.*)\}", "".join(look)):
        target = printed(see[2].replace("!", ", ")) or entry.partition("; ")[0]
        tex.add(Element(Sort.INDEX_ENTRY, text=f"{see[1]}: {entry.replace(';', ',')}; {target}"))
    elif index == "subjects":
        chief = "! " * bool(re.search("bf|main", "".join(look)))
        tex.add(Element(Sort.INDEX_ENTRY, text=f"{chief}single: {entry}"))
    else:
        tex.add(role("person" if index == "names" else "place", f"<{re.sub('[<>]', '', entry)}>"))


def _make_index(tex: Reducer, token: TexToken) -> None:
    options = key_values(source_of(tex.stream.optional() or []))
    title = tex.expander.tokens(options.get("title", ""), token)
    tex.preamble.index_titles[options.get("name", "")] = tex.plain(title)


def _print_index(tex: Reducer, token: TexToken) -> None:
    name = tex.text_of(tex.stream.optional())
    title = tex.preamble.index_titles.get(name) or heading_for(tex, "index", token)
    index = "passages" if re.match("bib|scr|pass|stell|loc|sour", name.lower()) else _index_of(name)
    list_page(tex, title, directive("printindex", index))


def _list_of(kind: str, tex: Reducer, token: TexToken) -> None:
    tex.stream.sign()
    list_page(tex, heading_for(tex, f"list{kind}", token), directive(f"listof{kind}s"))


def _verse(tex: Reducer, token: TexToken) -> None:
    book, following = tex.plain(tex.stream.argument()), tex.stream.peek()
    is_next = following is not None and following.cat is Cat.TEXT
    place = tex.plain(tex.stream.optional("()") if is_next else None)
    book = re.sub(r"^(I{1,3})(?=[A-Z][a-z])", lambda found: f"{len(found[1])} ", book)
    place = re.sub(r":(?=[-–]|$)|(?<=:)[-–]", "", place).replace("–:", "–")
    if place:
        tex.add(role("passage", f"{book} {place}"))
    else:
        tex.text(book)


def _new_entry(tex: Reducer, token: TexToken) -> None:
    """Read a term whose forms are given as `name=…, description=…`."""
    key, fields = tex.text_of(tex.stream.argument()), key_values(source_of(tex.stream.argument()))
    short = fields.get("text") or fields.get("short") or fields.get("name", key)
    long = fields.get("long") or fields.get("description", "")
    tex.preamble.terms[key] = (tex.expander.tokens(short, token), tex.expander.tokens(long, token))
    if token.text == "newglossaryentry":
        tex.preamble.counters[f"uses of {key}"] = 1  # it is never spelled out


def _new_term(tex: Reducer, token: TexToken) -> None:
    """Read a term whose forms are arguments. Where the short one is left out, it is the key."""
    stream = tex.stream
    key = stream.arguments("oT")
    has_short = token.text in ("newacronym", "newabbreviation")
    short, long = (stream.argument() if has_short else stream.optional()) or key, stream.argument()
    tex.preamble.terms[tex.text_of(key)] = (short, long)
    if token.text == "acro":
        stream.push(_item(short, long, token))


def _item(short: Tokens, long: Tokens, at: TexToken) -> Tokens:
    return [TexToken(Cat.BUILT_IN, "item", at.place), *bracketed(short, at), *long]


def _term(form: int, tex: Reducer, token: TexToken) -> None:
    key = tex.text_of(tex.stream.arguments("soT"))
    if key not in tex.preamble.terms:
        tex.lose("an abbreviation or a term that is not defined, whose key is printed", token)
        return tex.text(key)
    short, long = (tex.plain(each) for each in tex.preamble.terms[key])
    if token.text.endswith(("p", "pl")):
        short, long = f"{short}s", f"{long}s"
    if form == _FIRST_BOTH:
        form = _SHORT if tex.preamble.counters[f"uses of {key}"] else _BOTH
        tex.preamble.counters[f"uses of {key}"] += 1
    text = (short, long, f"{long} ({short})")[form]
    return tex.text(text[:1].upper() + text[1:] if token.text[0].isupper() else text)


def _glossary(tex: Reducer, token: TexToken) -> None:
    title = key_values(tex.text_of(tex.stream.optional())).get("title", "")
    terms = [own for key, own in tex.preamble.terms.items() if key not in tex.preamble.listed_terms]
    tex.preamble.listed_terms.update(tex.preamble.terms)
    if terms:
        heading = tex.plain(tex.expander.tokens(title, token)) or heading_for(
            tex, "glossary", token
        )
        list_page(tex, heading)
        tex.lose("a glossary, which is now a typed list", token)
        items = [each for short, long in terms for each in _item(short, long, token)]
        start, end = (
            tex.expander.tokens(f"\\{each}{{description}}", token) for each in ("begin", "end")
        )
        tex.stream.push(start, items, end)


def _acronyms(tex: Reducer, token: TexToken) -> None:
    LISTS["begin description"](tex, token._replace(text="description"))


HANDLERS: dict[str, Handler] = {
    **{
        spelled: partial(_term, form)
        for names, form in _FORMS.items()
        for name in names.split()
        for spelled in (name, name.capitalize())
    },
    "begin acronym": _acronyms,
    **by_names(
        {
            "index sindex": _entry,
            "makeindex": _make_index,
            "printindex": _print_index,
            "listoffigures": partial(_list_of, "figure"),
            "listoftables": partial(_list_of, "table"),
            "bibleverse ibibleverse pbibleverse": _verse,
            "newglossaryentry DeclareAcronym": _new_entry,
            "newacronym newabbreviation acro acrodef newacro nomenclature": _new_term,
            "printglossary printglossaries printacronyms printnoidxglossaries "
            "printnoidxglossary printnomenclature": _glossary,
            "glslink glsdisp": lambda tex, _: tex.enter(tex.stream.arguments("omT")),
        }
    ),
}
