"""Headings and matter, notes, labels and references, counters, and included files."""

from __future__ import annotations

import re
from functools import partial
from pathlib import PurePosixPath

from sphinx_scholar.importing.latex.engine.reducer import Handler, Reducer, by_names
from sphinx_scholar.importing.latex.engine.tokens import Cat, TexToken, first_sentence
from sphinx_scholar.importing.model.tree import (
    CHAPTER,
    PART,
    TOP,
    Element,
    ReferenceForm,
    Sort,
    directive,
    reference,
    words,
)
from sphinx_scholar.text.tex.reader import numeral, roman

_LEVELS = "part chapter section subsection subsubsection paragraph subparagraph".split()
#: KOMA-Script's headings without a number.
_UNNUMBERED = {"addpart": PART, "addchap": CHAPTER, "addsec": CHAPTER + 1, "minisec": CHAPTER + 4}
#: The commands that print a counter, each with what it prints for 1.
NUMERALS = {"alph": "a", "Alph": "A", "roman": "i", "Roman": "I", "arabic": "1"}
_REFERENCES = {
    "ref subref vref labelcref": ReferenceForm.NUMBER,
    "autoref Autoref cref Cref Vref fref Fref fullref prettyref eqref footref": ReferenceForm.NAMED,
    "nameref titleref Nameref": ReferenceForm.TITLE,
    "pageref vpageref cpageref autopageref": ReferenceForm.PAGE,
}


def _heading(level: int, tex: Reducer, token: TexToken) -> None:
    counters, stream = tex.preamble.counters, tex.stream
    if tex.preamble.is_open:  # some classes begin the document themselves
        tex.handlers["begin document"](tex, token)
    if level <= CHAPTER or not (stream.sees("*") or level > CHAPTER + 1):
        tex.close_forgotten_environments(token)
    is_counted = not stream.sign() and token.text in _LEVELS and tex.matter in ("main", "appendix")
    depth = counters.get("secnumdepth", 2 if counters["chapter"] else 3)
    heading = Element(Sort.HEADING, place=str(token.place), level=level)
    heading.is_numbered = is_counted and level <= depth
    if heading.is_numbered:
        step(tex, token.text)
    while (short := stream.optional()) is not None:
        heading.options["short"] = tex.plain(short)
    tex.add(heading)
    tex.has_heading = True
    for group in tex.groups:
        group.labelled = heading
    tex.into(heading, stream.argument())


def heading_for(tex: Reducer, name: str, at: TexToken) -> str:
    r"""Return a heading that LaTeX supplies, and that an author changes as in `\bibname`."""
    return tex.plain([at._replace(cat=Cat.COMMAND, text=f"{name}name")])


def list_page(tex: Reducer, title: str, *content: Element) -> None:
    """Add a list that LaTeX gives a heading of its own, such as the bibliography."""
    tex.group.labelled = Element(Sort.HEADING, [words(title)], level=TOP)
    for each in (tex.group.labelled, *content):
        tex.add(each)


def _matter(name: str, tex: Reducer, token: TexToken) -> None:
    tex.matter = name
    tex.add(Element(Sort.MATTER, text=name))


def _page_numbers(tex: Reducer, token: TexToken) -> None:
    """Take the change from roman to arabic pages for the start of the main matter."""
    if tex.text_of(tex.stream.arguments("sT")) == "arabic" and tex.matter in ("front", "main"):
        _matter("main", tex, token)


def _contents(tex: Reducer, token: TexToken) -> None:
    tex.stream.sign()
    tex.add(Element(Sort.MATTER, text="contents"))


def _abstract(tex: Reducer, token: TexToken) -> None:
    tex.stream.optional()
    title = heading_for(tex, "abstract", token) if token.text.startswith("abstract") else ""
    list_page(tex, title or token.text.capitalize())
    if tex.manuscript.is_contribution:  # where its end matters, since it becomes a field
        tex.group.on_close.append(partial(tex.add, Element(Sort.MATTER, text="main")))
    tex.group.on_close.append(tex.new_paragraph)


def _note(tex: Reducer, token: TexToken) -> None:
    number = tex.plain(tex.stream.optional())
    tex.stream.optional()
    marks = [
        each for each in tex.open_notes if token.text.endswith("text") and each.text in (number, "")
    ]
    note = next(iter(marks), Element(Sort.NOTE))
    if marks:
        tex.open_notes.remove(note)
    elif tex.preamble.is_open:  # which can only be meant for the title page
        tex.manuscript.new_title_line("page").children.append(note)
    else:
        tex.add(note)
    if token.text.startswith(("margin", "graffito")):
        tex.lose("a note in the margin, which is now a footnote", token)
    tex.manuscript.before.notes += 1
    tex.preamble.counters["endnotes" if token.text.startswith("end") else "footnotes"] += 1
    tex.into(note, tex.stream.argument()).labelled = note
    tex.group.caption, tex.group.keeps_lines = None, False


def _mark(tex: Reducer, token: TexToken) -> None:
    number = tex.plain(tex.stream.optional())
    tex.open_notes.append(note := Element(Sort.NOTE, text=number, place=str(token.place)))
    tex.add(note)


def _print_notes(tex: Reducer, token: TexToken) -> None:
    tex.stream.optional()
    tex.add(directive("printnotes", title=heading_for(tex, "notes", token)))


def _label(tex: Reducer, token: TexToken) -> None:
    name = tex.text_of(tex.stream.arguments("oT"))
    target = tex.group.labelled if token.text == "label" else None
    if target is None:
        tex.add(target := Element(Sort.ANCHOR))
    if name:
        tex.manuscript.label(name, target, token.place)


def _reference(form: ReferenceForm, tex: Reducer, token: TexToken) -> None:
    names = tex.text_of(tex.stream.arguments("soT"))
    is_list = token.text.lower() in ("cref", "cpageref", "labelcref")
    for number, name in enumerate(names.split(",") if is_list else [names]):
        tex.text(", " * bool(number))
        tex.add(reference(name.strip(), form, str(token.place)))


def _range(tex: Reducer, token: TexToken) -> None:
    _reference(ReferenceForm.NAMED, tex, token)
    tex.text("–")
    _reference(ReferenceForm.NUMBER, tex, token)


def _link_inside(tex: Reducer, token: TexToken) -> None:
    name = tex.stream.optional() if token.text == "hyperref" else tex.stream.argument()
    text = tex.stream.argument()
    if any(each.name.endswith("ref") for each in text):  # which is a link already
        tex.enter(text)
    else:
        tex.add(link := reference(tex.text_of(name), ReferenceForm.OWN_WORDS, str(token.place)))
        tex.into(link, text)


def _target(tex: Reducer, token: TexToken) -> None:
    _label(tex, token)
    tex.stream.push(tex.stream.argument())


def step(tex: Reducer, name: str, *, is_labelled: bool = False) -> None:
    """Count one up. A label after a counter that `is_labelled` gives its present value."""
    tex.preamble.counters[name] += 1
    for inner, outer in tex.preamble.counted_within.items():
        if outer == name != inner:
            tex.preamble.counters[inner] = 0
    if is_labelled:
        tex.group.labelled = Element(Sort.ANCHOR, text=counter_text(tex, name))
        tex.add(tex.group.labelled)


def counter_text(tex: Reducer, name: str) -> str:
    """Return a counter's value after those that it is counted within, as in "2.1"."""
    counters, names = tex.preamble.counters, [name]
    while (outer := tex.preamble.counted_within.get(names[0])) and outer not in names:
        names.insert(0, outer)
    return ".".join(str(counters[each]) for each in names if counters[each] or each != "chapter")


def counter_value(tex: Reducer, token: TexToken) -> bool:
    r"""Print a counter if the command is its `\the…`, and return whether it was."""
    name = token.text.removeprefix("the")
    if is_counter := name != token.text and name in tex.preamble.counters:
        tex.lose("a counter's value, which is now typed", token)
        tex.text(counter_text(tex, name))
    return is_counter


def _counter(tex: Reducer, token: TexToken) -> None:
    name, counters = tex.text_of(tex.stream.argument()), tex.preamble.counters
    if token.text == "newcounter":
        counters[name] = 0
        if within := tex.text_of(tex.stream.optional()):
            tex.preamble.counted_within[name] = within
    elif token.text.endswith("stepcounter"):
        step(tex, name, is_labelled=token.text.startswith("ref"))
    elif re.fullmatch("-?[0-9]{1,6}", value := tex.text_of(tex.stream.argument())):
        if name in ("chapter", "section", "footnote", "figure", "table") and int(value):
            tex.manuscript.losses.add(
                f"a number set by hand for a {name}, which is ignored", token.place
            )
        counters[name] = int(value) + (counters[name] if token.text == "addtocounter" else 0)


def _count_through(tex: Reducer, token: TexToken) -> None:
    if tex.text_of(tex.stream.arguments("sTm")) == "footnote":
        tex.manuscript.settings["scholar_note_numbers"] = "book"


def _numeral(tex: Reducer, token: TexToken) -> None:
    value = tex.preamble.counters[tex.text_of(tex.stream.argument())]
    tex.lose("a counter's value, which is now typed", token)
    tex.text(numeral(value, NUMERALS[token.text]))


def _roman_numeral(tex: Reducer, token: TexToken) -> None:
    number = tex.stream.match(re.compile("[0-9]+"))
    tex.text(roman(number[0], upper=False) if number else "")


def _include(tex: Reducer, token: TexToken) -> None:
    stream, expander, base = tex.stream, tex.expander, None
    if token.text.endswith(("import", "from")):
        start = expander.bases[0] if token.text.startswith("sub") else ""
        base = str(PurePosixPath(start, tex.text_of(stream.arguments("sT"))))
    bare = None if stream.sees("{") else stream.match(re.compile(r"\S+"))
    name = bare[0] if bare else tex.text_of(stream.arguments("oT"))
    path = expander.included_file(name if base is None else f"{base}/{name}", token)
    if path is None:
        return
    expander.refuse_loop(path, token)
    if token.text == "subfile":
        base = str(path.parent.relative_to(expander.folder.shown))
    if token.text != "input":
        tex.new_paragraph()
    tokens = expander.open(path, base)
    names = [each.name for each in tokens[:50]]
    is_whole = "documentclass" in names and not first_sentence(
        tokens[: names.index("documentclass")]
    )
    if is_whole and not tex.preamble.is_open:
        # It can be set alone. Of its own preamble, the main file has all that counts.
        stream.drop(next((start + 4 for start in stream.starts_of("document")), 0))


HANDLERS: dict[str, Handler] = {
    **{name: partial(_heading, level) for level, name in enumerate(_LEVELS, PART)},
    **{name: partial(_heading, level) for name, level in _UNNUMBERED.items()},
    **{f"{name}matter": partial(_matter, name) for name in ("front", "main", "back")},
    **dict.fromkeys(
        ("appendix", "begin appendices", "begin appendix"), partial(_matter, "appendix")
    ),
    **{
        f"begin {name}": _abstract
        for name in """abstract abstracts acknowledgements acknowledgments declaration preface
        ringraziamenti remerciements sommario""".split()
    },
    **dict.fromkeys(NUMERALS, _numeral),
    **by_names({names: partial(_reference, form) for names, form in _REFERENCES.items()}),
    **by_names(
        {
            "pagenumbering": _page_numbers,
            "tableofcontents": _contents,
            "footnote footnotetext endnote endnotetext sidenote thanks tablefootnote pagenote "
            "marginpar marginnote marginline graffito footnoteA Afootnote Bfootnote": _note,
            "footnotemark endnotemark": _mark,
            "theendnotes printendnotes printpagenotes": _print_notes,
            "label": _label,
            "hypertarget": _target,
            "hyperref hyperlink": _link_inside,
            "crefrange Crefrange": _range,
            "newcounter stepcounter refstepcounter setcounter addtocounter": _counter,
            "counterwithout @removefromreset": _count_through,
            "romannumeral": _roman_numeral,
            "input include subfile subfileinclude import subimport inputfrom subinputfrom "
            "includefrom subincludefrom includestandalone loadglsentries": _include,
            "endinput": lambda tex, _: tex.pass_over(tex.expander.end_file()),
        }
    ),
}
