"""The book's `Design` as Sphinx's settings for LaTeX."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from sphinx.config import Config
from sphinx.util import logging

from sphinx_scholar.extension.design_settings import PAPERS
from sphinx_scholar.extension.formats.latex.glyphs.letters import (
    UNICODE_ENGINES,
    Letters,
    names_east_asian_font,
)
from sphinx_scholar.extension.formats.publication import description
from sphinx_scholar.extension.settings import Settings
from sphinx_scholar.extension.sphinx_internals import is_set_by_author
from sphinx_scholar.extension.tree.design import Design
from sphinx_scholar.text.languages import east_asian

logger = logging.getLogger(__name__)

#: The sizes of type that LaTeX's classes have. Any other is made from the nearest.
_CLASS_SIZES = (10, 11, 12)
#: The papers for which Sphinx has margins of its own.
_SHEETS = {PAPERS[name]: f"{name}paper" for name in ("a4", "letter")}
_BOOK_DESIGN = {
    "sphinxsetup": "TitleColor=black, InnerLinkColor=black, OuterLinkColor=black",
    "fncychap": "",
    "preamble": r"\scholarbookdesign",
}


def has_book_design(config: Config) -> bool:
    """Return whether `latex_elements` asks for the design of `sphinxscholardesign.sty`.

    A file that it reads in is not searched.
    """
    asks = re.compile(r"^[^%\n]*\\scholarbookdesign", re.MULTILINE)
    return any(asks.search(str(value)) for value in config.latex_elements.values())


def apply_design(config: Config, settings: Settings, design: Design) -> None:
    """Put each design setting that the author has written into `latex_elements`, where it wins.

    A book that designs its page by our settings also gets the book design, lualatex, and the usual
    value of each other setting, so far as it does not say otherwise in Sphinx's own.
    """
    elements, is_designed = dict(config.latex_elements), _is_designed(settings)
    if is_designed:
        _choose_engine_and_name(config)
        elements = _BOOK_DESIGN | elements
    options = [each.strip() for each in elements.get("extraclassoptions", "").split(",")]
    others = [each for each in options if each not in ("oneside", "twoside")]
    if settings.is_two_sided is not None or (is_designed and others == options):
        sides = "twoside" if design.is_two_sided else "oneside"
        elements["extraclassoptions"] = ",".join([*filter(None, others), sides])
    if settings.is_two_sided:  # Sphinx would count the back of the title page as page i
        elements.setdefault("tableofcontents", r"\cleardoublepage\sphinxtableofcontents")
    if settings.font_size or (is_designed and "pointsize" not in elements):
        nearest = min(_CLASS_SIZES, key=lambda size: abs(size - design.font_size))
        elements["pointsize"] = f"{nearest}pt"
        if nearest != design.font_size:
            _add(elements, "preamble", rf"\scholarfontsize{{{design.font_size:g}}}")
    _set_page(elements, settings, design)
    if facts := description(settings):
        _add(elements, "preamble", rf"\hypersetup{{pdfsubject={{{Letters(config)(facts)}}}}}")
    config.latex_elements = elements


def tell_of_preamble(config: Config, settings: Settings) -> None:
    if _is_designed(settings) and not has_book_design(config):
        logger.info(
            r"latex_elements has a preamble, so the book design is off; \scholarbookdesign in it "
            "turns the design on"
        )


def _is_designed(settings: Settings) -> bool:
    """Return whether the book has a design setting, besides the size of an office's paper."""
    has_own_paper = settings.paper is not None and settings.paper not in _SHEETS
    has_type = settings.fonts or settings.font_size
    return bool(has_own_paper or has_type or settings.margins or settings.is_two_sided is not None)


def _choose_engine_and_name(config: Config) -> None:
    """Take the engine that sets every script, and give all formats' files the EPUB's name."""
    # For Chinese and Japanese, Sphinx picks an engine and packages that bring fonts of their own.
    has_own_font = east_asian.script_of_language(config.language) and names_east_asian_font(config)
    if not is_set_by_author(config, "latex_engine") and (
        config.latex_engine == "pdflatex" or has_own_font
    ):
        config.latex_engine = "lualatex"
    if config.latex_engine in UNICODE_ENGINES and not is_set_by_author(config, "latex_docclass"):
        config.latex_docclass = {}  # Sphinx's classes for Japanese run only with platex
    if is_set_by_author(config, "epub_basename") and not is_set_by_author(
        config, "latex_documents"
    ):
        name = f"{config.epub_basename}.tex"
        config.latex_documents = [(each[0], name, *each[2:]) for each in config.latex_documents]


def _set_page(elements: dict[str, str], settings: Settings, design: Design) -> None:
    owners = [name for name in ("geometry", "preamble") if _has_geometry(elements, name)]
    has_own_margins = bool(owners) or "margin" in elements.get("sphinxsetup", "")
    takes_paper = settings.paper or (
        _is_designed(settings) and not owners and "papersize" not in elements
    )
    options = list(_paper_options(design)) if takes_paper else []
    if takes_paper and design.paper in _SHEETS:
        elements["papersize"] = _SHEETS[design.paper]
    takes_all = _is_designed(settings) and not has_own_margins
    margins = design.margins._asdict() if takes_all else settings.margins
    options += (f"{side}={length:.3f}bp" for side, length in margins.items())
    if options and (owners or _is_designed(settings)):
        _add(elements, "preamble", rf"\ifdefined\geometry\geometry{{{','.join(options)}}}\fi")


def _paper_options(design: Design) -> Iterator[str]:
    if design.paper in _SHEETS:
        yield _SHEETS[design.paper]
    else:
        yield from (f"paper{side}={n:.3f}bp" for side, n in design.paper._asdict().items())


def _has_geometry(elements: Mapping[str, str], name: str) -> bool:
    return bool(re.search(r"\\geometry\b|\{geometry\}", elements.get(name, "")))


def _add(elements: dict[str, str], name: str, markup: str) -> None:
    elements[name] = f"{elements.get(name, '')}\n{markup}"
