"""Figures and tables with their captions, pictures, and drawings."""

from __future__ import annotations

import re
from functools import partial

from sphinx_scholar.importing.latex.commands.displays import set_off
from sphinx_scholar.importing.latex.commands.layout import as_paragraphs
from sphinx_scholar.importing.latex.engine.flows import Flow
from sphinx_scholar.importing.latex.engine.reducer import Handler, Reducer, by_names
from sphinx_scholar.importing.latex.engine.tokens import (
    TexToken,
    paragraph_end,
    source_of,
)
from sphinx_scholar.importing.model.attachments import PICTURES, empty_frame, picture_file
from sphinx_scholar.importing.model.tree import Element, Sort
from sphinx_scholar.text.tex.braces import key_values

#: Each environment with its arguments, in the letters of `layout.toml`.
_FLOATS = {"{}": "o", "sideways{}": "o", "SC{}": "oo", "margin{}": "o", "wrap{}": "omom"}
_PART_OF_FIGURE = "a part of a figure; a reference to it gives the number of the whole figure"
_OF_THE_LINE = re.compile(r"([0-9]*\.?[0-9]*) *\\(?:text|line|column)width")
_DRAWINGS = "tikzpicture picture pspicture forest tikzcd circuitikz".split()
_WORDS_IN_DRAWING = re.compile(r"(?:node|put|box)\b[^{};]{0,200}\{((?:[^{}]|\{[^{}]*\})*)\}")


def start_float(tex: Reducer, kind: str) -> None:
    """Begin a figure or a table. Its caption is made now, since a label may stand before it."""
    group = set_off(tex, Element(Sort.FLOAT))
    group.labelled = group.caption = Element(Sort.CAPTION, text=kind)


def _float(kind: str, letters: str, tex: Reducer, token: TexToken) -> None:
    tex.stream.arguments(letters)
    start_float(tex, kind)


def caption(tex: Reducer, token: TexToken, flow: Flow | None = None) -> None:
    """Read a caption. It stands in `flow`, if that is not the present one."""
    is_plain, waiting = tex.stream.sign(), tex.group.caption
    kind = tex.text_of(tex.stream.argument()) if token.text == "captionof" else ""
    if tex.stream.optional():
        tex.lose("the short form of a caption, which is left out", token)
    words = tex.stream.argument()
    if is_plain or not (kind or waiting):
        own = Element(Sort.PARAGRAPH)
    else:
        own = waiting if waiting and not waiting.place else Element(Sort.CAPTION)
        own.text, own.place = kind or (waiting or own).text, str(token.place)
        for group in tex.groups:
            if group is tex.group or (waiting and group.caption is waiting):
                group.labelled = own
    (flow or tex.group.flow).pieces.append(own)
    tex.into(own, words)


def _part_environment(tex: Reducer, token: TexToken) -> None:
    tex.stream.arguments("ooom")
    tex.lose(_PART_OF_FIGURE, token)
    tex.group.caption = None
    as_paragraphs(tex)


def _part_command(tex: Reducer, token: TexToken) -> None:
    stream, end = tex.stream, paragraph_end(token)
    if token.text.startswith("subcaption"):
        words = stream.arguments("soToo")
    else:
        first = stream.optional() or []
        words = stream.optional() or first
    tex.lose(_PART_OF_FIGURE, token)
    tex.enter([end, *(stream.argument() if token.text != "subcaption" else ()), end, *words, end])


def _picture(tex: Reducer, token: TexToken) -> None:
    tex.stream.sign()
    options = key_values(tex.text_of(tex.stream.optional()))
    name = re.sub('[{}"]', "", tex.text_of(tex.stream.argument())).replace("\\_", "_")
    if tex.preamble.is_open:
        return
    bases = tex.expander.bases
    paths = [
        *bases,
        *(f"{base or '.'}/{own}" for base in bases for own in tex.preamble.picture_paths),
    ]
    picture = picture_file(tex.manuscript, tex.expander.folder, name, paths, str(token.place))
    width = options.get("width", "")
    if (share := _OF_THE_LINE.fullmatch(width)) and share[1] != ".":
        picture.options["width"] = f"{min(max(round(100 * float(share[1] or 1)), 1), 100)}%"
    elif re.fullmatch(r"[0-9]+(?:\.[0-9]+)?(?:cm|mm|in|pt|em)", width):
        picture.options["width"] = width
    if token.text == "includepdf":
        tex.lose("an included PDF, of which the first page is now a picture", token)
    tex.add(picture)


def _picture_paths(tex: Reducer, token: TexToken) -> None:
    tex.preamble.picture_paths = re.findall(r"[^{}\s][^{}]*", tex.text_of(tex.stream.argument()))


def _drawing(tex: Reducer, token: TexToken) -> None:
    """Keep a drawing's source in a file, and its words as the description of a frame."""
    body = source_of(tex.stream.environment_body(token.text.rstrip("*")))
    if tex.preamble.is_open:
        return
    source = f"\\begin{{{token.text}}}{body}\\end{{{token.text}}}\n"
    name = tex.manuscript.files.add("drawing.tex", source.encode(), PICTURES)
    kind = "a drawing that only TeX can make, whose source is now a file among the pictures"
    frame = empty_frame(tex.manuscript, name, kind, str(token.place))
    labels = re.sub(r"\\[A-Za-z]+|[\\{}$]", " ", " ".join(_WORDS_IN_DRAWING.findall(body)))
    frame.options["alt"] = " ".join(labels.split()) or name
    tex.add(frame)


HANDLERS: dict[str, Handler] = {
    **{
        f"begin {form.format(kind)}": partial(_float, kind, letters)
        for form, letters in _FLOATS.items()
        for kind in ("figure", "table")
    },
    **{f"begin {name}": _drawing for name in _DRAWINGS},
    **dict.fromkeys(("begin subfigure", "begin subtable"), _part_environment),
    **by_names(
        {
            "caption captionof captionabove captionbelow": caption,
            "subfloat subfigure subtable subcaptionbox subcaption subbottom": _part_command,
            "includegraphics includesvg includepdf": _picture,
            "graphicspath": _picture_paths,
        }
    ),
}
