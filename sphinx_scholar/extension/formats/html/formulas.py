"""Formulas as MathML, which a browser sets by itself. Sphinx would load MathJax from a network."""

from __future__ import annotations

from html import escape
from typing import Any
from xml.etree.ElementTree import tostring

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.math import get_node_equation_number

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension.formats.mathml import formulas_of
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.extension.sphinx_internals import math_renderers, replace_mathjax
from sphinx_scholar.text.tex.mathml import mathml_of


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
    translator.body.append(f"{start}{_mathml(node, node.astext())}</span>")
    raise nodes.SkipNode


def _visit_block(translator: Any, node: nodes.math_block) -> None:
    translator.body.append(translator.starttag(node, "div", CLASS="math"))
    if node.get("number"):
        number = get_node_equation_number(translator, node)
        translator.body.append(f'<span class="eqno">({number})</span>')
    translator.body += (_mathml(node, source) for source in formulas_of(node))
    translator.body.append("</div>\n")
    raise nodes.SkipNode


def _mathml(node: nodes.Element, source: str) -> str:
    formula = mathml_of(source, is_block=isinstance(node, nodes.math_block))
    if formula is not None:
        return tostring(formula, encoding="unicode", short_empty_elements=False)
    warn(
        Topic.TEX,
        node,
        "this formula cannot be read, and prints as typed; correct it, or add to extensions "
        "'sphinx.ext.mathjax' for the site, or 'sphinx.ext.imgmath' for the EPUB too.",
    )
    return f"<code>{escape(source)}</code>"
