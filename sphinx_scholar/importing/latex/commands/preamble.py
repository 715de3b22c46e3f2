"""What a preamble declares: the class, packages, languages, the style and the title."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator, Sequence
from functools import partial

from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.importing.latex.commands.citing import nearest_command
from sphinx_scholar.importing.latex.commands.type_and_language import language_named
from sphinx_scholar.importing.latex.engine.flows import Flow
from sphinx_scholar.importing.latex.engine.reducer import Handler, Reducer, by_names
from sphinx_scholar.importing.latex.engine.tokens import (
    Cat,
    TexToken,
    Tokens,
    is_prose,
    source_of,
    space,
)
from sphinx_scholar.importing.model import tree
from sphinx_scholar.importing.model.attachments import add_library, library_file
from sphinx_scholar.text.languages.tags import base_language
from sphinx_scholar.text.tex.braces import key_values

_PREAMBLE = "the preamble"
#: The lines of the title page, by the commands that classes have for them.
_TITLE_COMMANDS = {
    "title": "title thesistitle titolo titel titre Title",
    "author": "author autore candidato candidata auteur Author",
    "subtitle": "subtitle sottotitolo untertitel soustitre",
    "date": "date degreedate",
    "institution": "institution institute university ateneo publishers",
    "degree": "degree",
    "dedication": "dedication",
}
TITLE_LINES = {
    command: line for line, names in _TITLE_COMMANDS.items() for command in names.split()
}
#: The further ones that count in a contribution to an edited volume.
CONTRIBUTIONS_LINES = {"affil": "institution", "affiliation": "institution", "keywords": "keywords"}
#: The name of a command that sets something up, and so has no words for the title page.
_SETS_UP = re.compile(
    "(?i)^(?:set|new|re(?:new|set|quire|def|move)|def(?!en[cs])|declare|use|add(?!ress)|at|pass|"
    "make|provide|process|load|if|on|every|pdf|hyphen|lst|tikz|pgf|cref|bib|babel|cite|fancy|ifoot|"
    "ofoot)|@|setup|style|format|font|colou?r|sep$|label|logo|path|option|hook|warning|info|error|"
    "spac|geometry|head|name$|mark|cmd$|to$|TeX|let$"
)
_ENCODINGS = {
    "applemac": "mac-roman",
    "ansinew": "cp1252",
    "latin1": "cp1252",
    "latin9": "iso8859-15",
}
_PAPERS = {"a4": "a4", "a5": "a5", "letter": "letter", "b5": "176mm x 250mm"}


def _document_class(tex: Reducer, token: TexToken) -> None:
    options, name = tex.text_of(tex.stream.optional()), tex.text_of(tex.stream.argument())
    if tex.preamble.document_class or tex.has_heading:
        return
    tex.preamble.document_class, tex.preamble.is_open = name or "unknown", True
    tex.preamble.packages[""] = key_values(options)
    tex.open(_PREAMBLE).flow = Flow()
    tex.expander.macros.define("jobname", [token._replace(cat=Cat.TEXT, text=tex.main.stem)])
    _main_language(tex, tex.preamble.packages[""])
    if name == "subfiles" and (main := tex.expander.find(options)):
        tex.package(main)
    elif path := tex.expander.find(f"{name}.cls"):
        tex.package(path)


def _document(tex: Reducer, token: TexToken) -> None:
    if tex.expander.macros.takes_simple_only:  # another file's, of which we want the preamble
        tex.expander.end_file()
    else:
        tex.close("document")
        tex.close(_PREAMBLE)
        tex.preamble.is_open = False


def _packages(tex: Reducer, token: TexToken) -> None:
    options, names = key_values(tex.text_of(tex.stream.optional())), tex.stream.argument()
    tex.stream.optional()
    for name in map(str.strip, tex.text_of(names).split(",")):
        is_new = name not in tex.preamble.loaded
        tex.preamble.loaded.add(name)
        own = tex.preamble.packages[name] = tex.preamble.packages.get(name, {}) | options
        if name.startswith("biblatex") or name in ("natbib", "apacite", "jurabib"):
            tex.manuscript.citing.place = str(token.place)
        tex.preamble.has_biblatex |= name.startswith("biblatex")
        if name == "babel":
            tex.preamble.habits.has_greek_in_latin = True
            _main_language(tex, own)
        elif name in ("german", "ngerman", "french"):
            _main_language(tex, {name: "true"})
        elif name == "inputenc":
            tex.expander.encoding = next(filter(None, map(_encoding, own)), "")
        elif name == "setspace":
            _spacing(tex, token._replace(text="".join(own)))
        elif is_new and (path := tex.expander.find(f"{name}.sty")):
            tex.package(path)


def _encoding(name: str) -> str:
    try:
        known = codecs.lookup(_ENCODINGS.get(name, name)).name
    except (LookupError, ValueError):
        return ""
    return known if re.match("cp|iso|mac|koi", known) else ""


def _passed_options(tex: Reducer, token: TexToken) -> None:
    options = key_values(tex.text_of(tex.stream.argument()))
    tex.preamble.packages.setdefault(tex.text_of(tex.stream.argument()), {}).update(options)


def _main_language(tex: Reducer, options: dict[str, str]) -> None:
    """Take the language that babel takes: the one marked `main`, or else the last."""
    names = [name for name, value in options.items() if value == "true" and len(name) > 4]
    tags = [tag for tag in map(language_named, [*names, options.get("main", "")]) if tag]
    tex.manuscript.language = tags[-1] if tags else tex.manuscript.language


def _polyglossia(tex: Reducer, token: TexToken) -> None:
    variant = key_values(tex.text_of(tex.stream.optional())).get("variant", "")
    tag = language_named(tex.text_of(tex.stream.argument()))
    finer = language_named({"uk": "british", "us": "american"}.get(variant, variant))
    tex.manuscript.language = finer if base_language(finer) == tag else tag


def _spacing(tex: Reducer, token: TexToken) -> None:
    spacing = re.search("onehalf|double", token.text.lower())
    if spacing and len(tex.groups) <= 3:
        tex.manuscript.settings.setdefault("scholar_line_spacing", spacing[0])


def title_line(tex: Reducer, token: TexToken) -> None:
    name = (TITLE_LINES | CONTRIBUTIONS_LINES)[token.text]
    words = tex.stream.arguments("oT")
    for own in (f"@{name}", f"the{name}"):
        tex.expander.macros.define(own, words)
    is_list = name == "author" and tex.manuscript.is_contribution
    for line in _between_ands(words) if is_list else [words]:
        if not tex.expander.macros.takes_simple_only:
            tex.into(tex.manuscript.new_title_line(name), line)


def _between_ands(tokens: Sequence[TexToken]) -> Iterator[list[TexToken]]:
    r"""Divide the authors at each `\and` that stands in no braces."""
    own: list[TexToken] = []
    depth = 0
    for token in tokens:
        depth += {"{": 1, "}": -1}.get(token.text, 0) if token.cat is Cat.SIGN else 0
        if not depth and token.cat is Cat.COMMAND and token.text.lower() == "and":
            yield own
            own = []
        else:
            own.append(token)
    yield own


def _pdf_settings(tex: Reducer, token: TexToken) -> None:
    settings = key_values(source_of(tex.stream.argument()))
    for name in (each for each in ("title", "author") if f"pdf{each}" in settings):
        if text := tex.plain(tex.expander.tokens(settings[f"pdf{name}"], token)):
            tex.manuscript.title_lines[f"{name} of the file"] = tree.words(text)


def _front_page(name: str, tex: Reducer, token: TexToken) -> None:
    tex.divert(tex.manuscript.new_title_line(name), tex.group)


def _all_arguments(tex: Reducer) -> list[Tokens]:
    """Take all that follows in brackets and braces, and return what stood in braces."""
    arguments: list[Tokens] = []
    tex.stream.sign()
    while tex.stream.optional() is not None or tex.stream.sees("{"):
        arguments += [tex.stream.argument()] if tex.stream.sees("{") else []
    return arguments


def other_declaration(tex: Reducer, token: TexToken) -> None:
    """Pass over a command of the preamble, unless it seems to give words for the title page."""
    arguments = _all_arguments(tex)
    if tex.expander.macros.takes_simple_only or _SETS_UP.search(token.text):
        return
    if words := [each for each in arguments if is_prose(each)]:
        kind = f"the unknown command \\{token.text[:40]}, whose words are now on the title page"
        tex.manuscript.losses.add(kind, token.place)
        line = tex.manuscript.new_title_line("page")
        tex.preamble.is_open = False
        tex.stream.push(lambda: setattr(tex.preamble, "is_open", True))
        tex.into(line, [each for argument in words for each in (*argument, space(token))])


def _bibliography_options(tex: Reducer, token: TexToken) -> None:
    types = re.findall(r"\w+", tex.text_of(tex.stream.optional()))
    options, citing = key_values(tex.text_of(tex.stream.argument())), tex.manuscript.citing
    for own in [citing.type_options.setdefault(name, {}) for name in types] or [citing.options]:
        own.update(options)


def _bibliography_strings(tex: Reducer, token: TexToken) -> None:
    language = base_language(language_named(tex.text_of(tex.stream.argument())))
    strings = tex.manuscript.citing.strings.setdefault(language, {})
    for name, value in key_values(source_of(tex.stream.argument())).items():
        flow = tex.captured(tex.expander.tokens(value, token), in_citation=True)
        strings[name] = flow.role_text([])


def _bibliography_style(tex: Reducer, token: TexToken) -> None:
    tex.preamble.bibtex_style = tex.text_of(tex.stream.argument())
    tex.manuscript.citing.place = str(token.place)


def _change_of_style(tex: Reducer, token: TexToken) -> None:
    kind = "a change to the style of citations, which is not carried over"
    tex.manuscript.losses.add(kind, token.place)
    _all_arguments(tex)


def _new_citation_command(tex: Reducer, token: TexToken) -> None:
    """Read a command that the author has made for citing as the nearest that we have."""
    name, wrapper = source_of(tex.stream.arguments("sT")).strip(" \\"), tex.stream.optional()
    nearest = nearest_command(source_of(wrapper or []), is_plural="Multi" in token.text)
    if name not in tex.handlers:
        tex.expander.macros.define(name, [token._replace(cat=Cat.BUILT_IN, text=nearest)])
    _change_of_style(tex, token)


def finish(tex: Reducer) -> None:
    """Give the manuscript its text, and all that the preamble has said."""
    preamble, manuscript = tex.preamble, tex.manuscript
    if preamble.is_open:
        raise ScholarError(f"{tex.main} has no \\begin{{document}}, so it has no text.")
    tex.finish()
    manuscript.blocks += preamble.citations
    for name, place in preamble.libraries.items():
        written = preamble.written_files.get(name) or preamble.written_files.get(f"{name}.bib")
        if written:
            add_library(manuscript, f"{name.removesuffix('.bib')}.bib", written.encode())
        else:
            library_file(manuscript, tex.expander.folder, name, str(place))
    if definitions := _macros_for_libraries(tex):
        add_library(manuscript, "macros.bib", definitions.encode())
    if preamble.typed_works:
        manuscript.typed_works += (text := "\n".join(preamble.typed_works))
        add_library(manuscript, "typed.bib", text.encode())
    if preamble.document_class:
        _name_style(tex)
        _set_page(tex)


def _macros_for_libraries(tex: Reducer) -> str:
    """Return a `@preamble` with those of the author's macros that the libraries use."""
    macros, files = tex.expander.macros.defined, tex.manuscript.files.contents
    data = b"".join(files.get(name, b"") for name in tex.manuscript.citing.libraries)
    used = sorted({each.decode() for each in re.findall(rb"\\([A-Za-z]+)", data)} & set(macros))
    lines = []
    for name in (each for each in used if each not in tex.handlers):
        body, parameters = macros[name]
        if all(each.kind == "m" for each in parameters):
            count = f"[{len(parameters)}]" * bool(parameters)
            lines.append(f'@preamble{{"\\newcommand{{\\{name}}}{count}{{{tex.text_of(body)}}}"}}\n')
    return "".join(lines)


def _name_style(tex: Reducer) -> None:
    packages, citing = tex.preamble.packages, tex.manuscript.citing
    options = packages.get("biblatex", {}) | packages.get("biblatex-chicago", {})
    style = options.pop("citestyle", "") or options.get("style", "")
    if "biblatex-chicago" in tex.preamble.loaded:
        style = "chicago-authordate" if any("authordate" in each for each in options) else "chicago"
    elif tex.preamble.has_biblatex:
        style = style or "numeric" * ("biblatex" in tex.preamble.loaded)
    elif tex.preamble.typed_works:
        style = "typed"
    elif tex.preamble.bibtex_style and not style:
        style = "authoryear" if tex.preamble.has_natbib_years() else tex.preamble.bibtex_style
    citing.style = citing.style or style
    citing.options = options | citing.options


def _set_page(tex: Reducer) -> None:
    packages, settings = tex.preamble.packages, tex.manuscript.settings
    options = packages[""] | packages.get("geometry", {})
    named = " ".join(name if value == "true" else value for name, value in options.items())
    if paper := re.search(rf"\b({'|'.join(_PAPERS)})(?:paper)?\b", named):
        settings["scholar_paper"] = _PAPERS[paper[1]]
    if size := re.fullmatch(
        "1[0-4]pt",
        options.get("fontsize") or next((each for each in options if each.endswith("pt")), ""),
    ):
        settings["scholar_font_size"] = size[0]
    if "twoside" in options or "oneside" in options:
        settings["scholar_two_sided"] = options.get("twoside", "false") != "false"
    counters = tex.preamble.counters
    if counters["section"] and not counters["chapter"]:  # whose sections become our chapters
        settings["scholar_note_numbers"] = "book"
    tex.manuscript.choose_notes(counters["footnotes"], counters["endnotes"], tex.main)


HANDLERS: dict[str, Handler] = {
    **{
        f"begin {name}": partial(_front_page, "page")
        for name in ("titlepage", "titlingpage", "frontespizio")
    },
    **{f"begin {name}": partial(_front_page, "dedication") for name in ("dedication", "dedica")},
    "begin document": _document,
    **by_names(
        {
            "documentclass": _document_class,
            "usepackage RequirePackage": _packages,
            "PassOptionsToPackage": _passed_options,
            "setmainlanguage setdefaultlanguage": _polyglossia,
            "onehalfspacing doublespacing OnehalfSpacing DoubleSpacing": _spacing,
            "hypersetup": _pdf_settings,
            "maketitle": lambda tex, _: tex.stream.optional(),
            "AtBeginDocument AtEndPreamble": lambda tex, _: tex.enter(tex.stream.argument()),
            "ExecuteBibliographyOptions": _bibliography_options,
            "DefineBibliographyStrings": _bibliography_strings,
            "bibliographystyle": _bibliography_style,
            "DeclareCiteCommand DeclareMultiCiteCommand": _new_citation_command,
            "renewbibmacro DeclareFieldFormat DeclareBibliographyDriver DeclareNameAlias "
            "DeclareNameFormat DeclareSourcemap DeclareSortingTemplate": _change_of_style,
        }
    ),
}
