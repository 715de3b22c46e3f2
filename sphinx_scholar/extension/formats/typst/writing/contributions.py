"""What stands below a contribution's title, and the line that names an offprint's source."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from docutils import nodes

from sphinx_scholar.extension.formats.offprint import source_line
from sphinx_scholar.extension.formats.typst.parts import Page, Paragraph, Part, TextLook
from sphinx_scholar.extension.formats.typst.writing.blocks import PdfBlockWriter
from sphinx_scholar.extension.formats.typst.writing.frames import DISPLAY, Frame
from sphinx_scholar.extension.formats.typst.writing.numerals import page_label
from sphinx_scholar.extension.source.volume.opening import opening_block_of


def contribution(blocks: PdfBlockWriter, opening: nodes.Element, frame: Frame) -> list[Part]:
    small = replace(frame, is_small=True).indented(2)
    frames = {"abstract": replace(small, first_line=1), "details": replace(small, first_line=0)}
    parts: list[Part] = ["#contribution["]
    node: Any
    for node in opening.children:
        name = opening_block_of(node)
        inside = blocks.children([node], frames.get(name, DISPLAY))
        parts += [f"#contribution-{name}[", *inside, "]"] if name else inside
    blocks.start_anew()
    return [*parts, "]"]


def offprint_line(blocks: PdfBlockWriter, first: Page, last: Page) -> list[Part]:
    style, labels = blocks.build.settings.style, dict.fromkeys(map(page_label, (first, last)))
    pages = f"{style.locale.term('pages' if len(labels) > 1 else 'page')}\u00a0"
    runs = source_line(blocks.build, pages + str(style.dash()).join(labels))
    return ["#offprint-line[", Paragraph(blocks.inlines.runs.alone(runs, TextLook(), None)), "]"]
