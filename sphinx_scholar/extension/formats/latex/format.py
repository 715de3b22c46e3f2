"""What is done for LaTeX at each step of a build."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx

from sphinx_scholar.extension.book.medium import Medium, Volume
from sphinx_scholar.extension.formats.assets import copy_into, write_if_changed
from sphinx_scholar.extension.formats.latex.book_design import tell_of_preamble
from sphinx_scholar.extension.formats.latex.content import LatexContent
from sphinx_scholar.extension.formats.latex.displays import LatexDisplays
from sphinx_scholar.extension.formats.latex.glyphs.fonts import LatexFonts
from sphinx_scholar.extension.formats.latex.glyphs.letters import UNKNOWN_LETTER
from sphinx_scholar.extension.formats.latex.glyphs.losses import LetterLog
from sphinx_scholar.extension.formats.latex.notes import (
    DeferNotes,
    KeepSpaces,
    NumberSymbols,
    PinFigures,
)
from sphinx_scholar.extension.formats.latex.numbers import CheckNumbers, set_numbers
from sphinx_scholar.extension.formats.latex.own_nodes import register_nodes
from sphinx_scholar.extension.formats.latex.pictures import DrawSvg
from sphinx_scholar.extension.formats.latex.quotations import set_quotations
from sphinx_scholar.extension.formats.latex.scripts import LatexMarker, mark_titles
from sphinx_scholar.extension.formats.latex.structure import LatexStructure, Template
from sphinx_scholar.extension.formats.latex.tables import size_columns
from sphinx_scholar.extension.formats.plain import Format, listed_volumes
from sphinx_scholar.extension.sphinx_internals import latex_context
from sphinx_scholar.text.languages.tags import bcp47

_TRANSFORMS = (CheckNumbers, DrawSvg, NumberSymbols, DeferNotes, KeepSpaces, PinFigures)
#: What Sphinx's files for the PDF lack: a word that shows if a file has it, and the line to add.
_ADDITIONS = {
    # Each "ibid." that changes may move a page break, so LaTeX can need more than five runs.
    "latexmkrc": (
        "$max_repeat",
        "$max_repeat = 30;  # for sphinx-scholar's notes that depend on the page",
    ),
    # Without this, the general index prints the pages 1 to 3 as "13".
    "sphinx.xdy": ("markup-range", r'(markup-range :sep "\textendash{}")'),
}


class LatexFormat(Format):
    drops_html = True

    def describe_medium(self) -> Medium:
        return replace(
            super().describe_medium(),
            has_pages=True,
            is_one_file=True,
            is_printed=True,
            sets_notes_itself=not self.settings.endnotes,
            address_setting=self.address_setting("latex_show_urls"),
        )

    def start(self, app: Sphinx) -> None:
        register_nodes(app)
        for transform in _TRANSFORMS:
            app.add_post_transform(transform)
        self.letter_log = LetterLog(self.builder)
        self.template = Template(self.build)
        mark_titles(self.config, self.letter_log)
        tell_of_preamble(self.config, self.settings)
        context, tag = latex_context(self.builder), bcp47(self.config.language)
        language = rf"\scholarbooklanguage{{{re.sub('[^A-Za-z0-9-]', '', tag)}}}"
        context["preamble"] = f"{language}\n{context['preamble']}"
        LatexFonts(self.builder, self.settings.fonts).add_to(context)

    def volumes(self) -> list[Volume]:
        documents = self.config.latex_documents
        volumes = listed_volumes(documents, self.config.latex_appendices, flag=5)
        return [
            volume._replace(appendices=()) if entry[4] == "howto" else volume
            for volume, entry in zip(volumes, documents, strict=True)
        ]

    def prepare_writing(self) -> None:
        copy_into(Path(self.builder.outdir), *Path(__file__).with_name("packages").glob("*.sty"))

    def render_content(self, tree: nodes.document, docname: str) -> None:
        LatexContent(self.build, docname, self.letter_log).render(tree)

    def render_structure(self, tree: nodes.document, docname: str) -> None:
        size_columns(self.builder, tree)
        LatexMarker(self.config, self.letter_log).mark(tree)
        if self.build.has_displays:
            LatexDisplays(self.build, docname, self.letter_log).render(tree)
        set_quotations(tree)
        set_numbers(self.build, tree, docname)
        LatexStructure(self.build, docname, self.template, self.letter_log).render(tree)

    def finish(self) -> None:
        folder = Path(self.builder.outdir)
        for name, (sign, addition) in _ADDITIONS.items():
            _change(folder / name, partial(_with_addition, sign, addition))
        for volume in self.config.latex_documents:  # in code, an address or a formula
            _change(folder / volume[1], lambda text: text.replace(UNKNOWN_LETTER, "?"))
        self.letter_log.report_losses()

    def results(self) -> list[Path]:
        return [Path(self.builder.outdir, volume[1]) for volume in self.config.latex_documents]


def _with_addition(sign: str, addition: str, text: str) -> str:
    return text if sign in text else f"{text}\n{addition}\n"


def _change(path: Path, change: Callable[[str], str]) -> None:
    if path.is_file():
        write_if_changed(path, change(path.read_bytes().decode()).encode())
