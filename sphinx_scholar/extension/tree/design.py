"""How the book is meant to look, whatever its format."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.engine.styling.style import ListLayout, ListSpacing
from sphinx_scholar.extension.design_settings import INCH, MILLIMETRE, Margins, Paper
from sphinx_scholar.extension.settings import Settings, Spacing

#: The margins of a book's page, as shares of its width and of its height.
_SIDE, _BINDING, _HEAD, _FOOT = 0.135, 0.015, 0.095, 0.1
_SMALLEST_TEXT = 40 * MILLIMETRE


@dataclass(frozen=True)
class Design:
    """What the settings and the style decide of the layout. Each format reads it from here.

    Lengths are in points. Each value is the author's, or else the usual one.
    """

    paper: Paper
    margins: Margins
    #: The family for `text`, `headings` and each script, where the author has named one.
    fonts: Mapping[str, str]
    font_size: float
    is_two_sided: bool
    line_spacing: Spacing
    #: Whether a note starts indented, with its number and a full stop, as SBL has it.
    indents_notes: bool
    #: The layout and spacing of a bibliography, unless a list's own options say otherwise.
    list_layout: ListLayout
    list_spacing: ListSpacing

    @property
    def text_width(self) -> float:
        return self.paper.width - self.margins.inner - self.margins.outer

    @property
    def text_height(self) -> float:
        return self.paper.height - self.margins.top - self.margins.bottom


def design_of(settings: Settings) -> Design:
    """Return the design. Margins that leave no room for the text raise `ScholarError`."""
    style, is_two_sided = settings.style, bool(settings.is_two_sided)
    paper = settings.paper or Paper.usual_for(style.asked_language)
    design = Design(
        paper=paper,
        margins=_usual_margins(paper, is_two_sided=is_two_sided)._replace(**settings.margins),
        fonts=settings.fonts,
        font_size=settings.font_size or (12 if paper.is_sheet else 11),
        is_two_sided=is_two_sided,
        line_spacing=settings.line_spacing,
        indents_notes="sblfootnotes" in style.declared and bool(style.option("sblfootnotes")),
        list_layout=style.layout(),
        list_spacing=style.list_spacing(),
    )
    if min(design.text_width, design.text_height) < _SMALLEST_TEXT:
        raise ScholarError(
            "scholar_margins leaves less than 40mm for the text; make the margins smaller, or "
            "scholar_paper larger."
        )
    return design


def _usual_margins(paper: Paper, *, is_two_sided: bool) -> Margins:
    if paper.is_sheet:
        return Margins(INCH, INCH, INCH, INCH)
    binding = _BINDING if is_two_sided else 0
    return Margins(
        inner=(_SIDE + binding) * paper.width,
        outer=(_SIDE - binding) * paper.width,
        top=_HEAD * paper.height,
        bottom=_FOOT * paper.height,
    )
