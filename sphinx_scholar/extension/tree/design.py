"""How the book is meant to look, whatever its format."""

from __future__ import annotations

from dataclasses import dataclass

from sphinx_scholar.engine.styling.style import ListLayout, ListSpacing
from sphinx_scholar.extension.settings import Paper, Settings, Spacing


@dataclass(frozen=True)
class Design:
    """What the settings and the style decide of the layout. Each format reads it from here."""

    #: `None` if the author has chosen none. A format then keeps its own, or takes `usual_paper`.
    paper: Paper | None
    #: The paper that readers of the book's language expect.
    usual_paper: Paper
    line_spacing: Spacing
    #: Whether a note starts indented, with its number and a full stop, as SBL has it.
    indents_notes: bool
    #: The layout and spacing of a bibliography, unless a list's own options say otherwise.
    list_layout: ListLayout
    list_spacing: ListSpacing


def design_of(settings: Settings) -> Design:
    style = settings.style
    return Design(
        paper=settings.paper,
        usual_paper=Paper.usual_for(style.asked_language),
        line_spacing=settings.line_spacing,
        indents_notes="sblfootnotes" in style.declared and bool(style.option("sblfootnotes")),
        list_layout=style.layout(),
        list_spacing=style.list_spacing(),
    )
