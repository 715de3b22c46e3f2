"""Whether HTML that an author has typed may stand in an EPUB, whose pages are XML."""

from __future__ import annotations

from collections.abc import Sequence
from xml.etree import ElementTree

from docutils import nodes

from sphinx_scholar.extension.formats.typed_html.parsing import is_typed_html

#: What browsers still show, but HTML 5 no longer has.
_OLD_TAGS = frozenset("acronym big center font strike tt".split())
_OLD_ATTRIBUTES = frozenset("align bgcolor border cellpadding cellspacing name valign".split())
_WITH_WIDTH = frozenset("canvas embed iframe img object video".split())


def is_valid_xhtml(row: Sequence[nodes.Node]) -> bool:
    """Return whether the HTML among some nodes is well-formed, and has nothing obsolete."""
    source = "".join(node.astext() for node in row if is_typed_html(node))
    try:
        root = ElementTree.fromstring(f'<p xmlns:epub="epub">{source}</p>')
    except ElementTree.ParseError:
        return False
    return not any(map(_is_obsolete, root.iter()))


def _is_obsolete(element: ElementTree.Element) -> bool:
    if element.tag.startswith("{"):  # SVG or MathML
        return False
    has_odd_width = "width" in element.attrib and element.tag not in _WITH_WIDTH
    is_old = element.tag in _OLD_TAGS or not _OLD_ATTRIBUTES.isdisjoint(element.attrib)
    return is_old or has_odd_width or not element.tag.islower()
