"""Reading a formula in TeX's notation, for the formats that have no TeX to set it."""

from __future__ import annotations

import re
from html import unescape
from xml.etree.ElementTree import Element


def mathml_of(source: str, *, is_block: bool) -> Element | None:
    """Return a formula as MathML, or `None` if it cannot be read."""
    from latex2mathml.converter import convert_to_element  # slow to load, and seldom needed

    bare = re.sub(r"\\.", "", source)
    if bare.count("{") != bare.count("}"):
        return None
    try:
        formula = convert_to_element(source, display="block" if is_block else "inline")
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
    return formula
