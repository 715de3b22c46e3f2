"""Formulas as MathML, which a browser sets by itself. Sphinx would load MathJax from a network."""

from __future__ import annotations

import re
from html import escape, unescape
from typing import Any
from xml.etree.ElementTree import tostring

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.math import get_node_equation_number

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.extension.sphinx_internals import math_renderers, replace_mathjax


def use_mathml(app: Sphinx) -> None:
    """Set formulas as MathML, unless the book has chosen another way.

    Sphinx always has MathJax, and prefers any second renderer to it.
    """
    has_chosen = app.config.html_math_renderer or "sphinx.ext.mathjax" in app.config.extensions
    if not has_chosen and math_renderers(app) <= {"mathjax"}:
        app.add_html_math_renderer("mathml", (_visit_inline, None), (_visit_block, None))


def use_mathml_for_mathjax(app: Sphinx) -> None:
    """Set formulas as MathML even if the book has MathJax, for a format without scripts."""
    replace_mathjax(app, _visit_inline, _visit_block)


def _visit_inline(translator: Any, node: nodes.math) -> None:
    start = translator.starttag(node, "span", "", CLASS="math")
    translator.body.append(f"{start}{_mathml(node, node.astext(), 'inline')}</span>")
    raise nodes.SkipNode


def _visit_block(translator: Any, node: nodes.math_block) -> None:
    translator.body.append(translator.starttag(node, "div", CLASS="math"))
    if node.get("number"):
        number = get_node_equation_number(translator, node)
        translator.body.append(f'<span class="eqno">({number})</span>')
    for source in filter(str.strip, node.astext().split("\n\n")):
        if "\\\\" in source and not source.lstrip().startswith("\\begin"):
            source = rf"\begin{{align*}}{source}\end{{align*}}"
        translator.body.append(_mathml(node, source, "block"))
    translator.body.append("</div>\n")
    raise nodes.SkipNode


def _converted(source: str, display: str) -> str | None:
    from latex2mathml.converter import convert_to_element  # slow to load, and seldom needed

    bare = re.sub(r"\\.", "", source)
    if bare.count("{") != bare.count("}"):
        return None
    try:
        formula = convert_to_element(source, display=display)
    except Exception:  # it has a class for each fault, and none for them all
        return None
    for part in formula.iter():
        part.text = part.text and unescape(part.text)  # it has some signs as entities
        if part.tag in ("mi", "mn", "mo", "mtext") and len(part):  # which may hold only text
            part.tag = "mstyle"
            part.attrib = {k: v for k, v in part.attrib.items() if k == "mathvariant"}
        elif part.tag == "mtext":
            part.text = re.sub(r"\\([&%_#$])", r"\1", part.text or "")
        elif re.match(r"\\\w", part.text or ""):  # an unknown command
            return None
    return tostring(formula, encoding="unicode", short_empty_elements=False)


def _mathml(node: nodes.Element, source: str, display: str) -> str:
    if markup := _converted(source, display):
        return markup
    warn(
        Topic.TEX,
        node,
        "this formula cannot be read, and prints as typed; correct it, or add to extensions "
        "'sphinx.ext.mathjax' for the site, or 'sphinx.ext.imgmath' for the EPUB too.",
    )
    return f"<code>{escape(source)}</code>"
