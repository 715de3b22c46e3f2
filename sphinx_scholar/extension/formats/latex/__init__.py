"""LaTeX, for the PDF. The macros that it writes are defined in `packages/`."""

from __future__ import annotations

from sphinx.application import Sphinx

from sphinx_scholar.extension.formats.latex.book_design import apply_design
from sphinx_scholar.extension.settings import Settings, Spacing
from sphinx_scholar.extension.tree.design import design_of


def add_package(app: Sphinx, settings: Settings) -> None:
    """Have the preamble load `sphinxscholar.sty`, with the options that the book needs."""
    design = design_of(settings)
    options = {
        "indentednotes": design.indents_notes,
        "nameindex": settings.style.option("indexing") != "false",
        "spreads": settings.style.option("pagetracker") == "spread",
        design.line_spacing.value: design.line_spacing is not Spacing.SINGLE,
    }
    chosen = ",".join(name for name, wanted in options.items() if wanted)
    app.add_latex_package("sphinxscholar", chosen, after_hyperref=True)
    apply_design(app.config, settings, design)
