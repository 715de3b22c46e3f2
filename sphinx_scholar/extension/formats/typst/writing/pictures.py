"""Pictures, each under a name that is made from what its file holds."""

from __future__ import annotations

import re
from pathlib import Path

from docutils import nodes
from sphinx.builders import Builder

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension import cache
from sphinx_scholar.extension.formats.typst.origins import place_of
from sphinx_scholar.extension.formats.typst.parts import Attempt, Part, TextLook, literal
from sphinx_scholar.extension.formats.typst.units import (
    ACCESSIBLE,
    ARCHIVAL,
    Obstacle,
    Typescript,
)
from sphinx_scholar.extension.formats.typst.writing.styled import words
from sphinx_scholar.extension.messages import warn

_LENGTH = re.compile(r"(\d+\.?\d*|\.\d+)\s*([a-z%]*)")
#: Each of docutils' units as a multiple of one of Typst's.
_UNITS = {"": (0.75, "pt"), "px": (0.75, "pt"), "pc": (12, "pt"), "ex": (0.5, "em")} | {
    name: (1, name) for name in ("pt", "mm", "cm", "in", "em", "%")
}
_SIDES = {"left": "left", "right": "right"}
#: Typst tells any other kind of picture by what the file holds, which is safer than by its name.
_ENDINGS = {".svg": ".svg", ".svgz": ".svg", ".pdf": ".pdf"}


class PictureWriter:
    def __init__(self, builder: Builder, typescript: Typescript) -> None:
        self._folder, self._typescript = Path(builder.srcdir), typescript

    def in_line(self, node: nodes.Element, look: TextLook) -> list[Part]:
        return self._picture("#picture-in-line(", node, look)

    def block(self, node: nodes.Element, look: TextLook) -> list[Part]:
        side = _SIDES.get(node.get("align", ""), "center")
        return self._picture(f"#picture({side}, ", node, look)

    def _picture(self, start: str, node: nodes.Element, look: TextLook) -> list[Part]:
        """Return a picture, or its description in brackets if there is none to be had."""
        path, alt = self._folder / node["uri"], " ".join(node.get("alt", "").split())
        otherwise = words(f"[{alt or node['uri']}]", look, node)
        if "://" in node["uri"] or node["uri"].startswith("data:"):
            message = "the PDF takes only a picture that is a file; save it beside the book's text."
            warn(Topic.PDF, place_of(node), message)
            return otherwise
        if not path.is_file():  # Sphinx has warned of that
            return otherwise
        ending = _ENDINGS.get(path.suffix.lower(), "")
        name = f"pictures/{cache.digest(path.read_bytes())}{ending}"
        self._typescript.pictures[name] = path
        if not alt:
            advice = f"describe {path.name} with the option :alt:, or in Markdown in ![…]"
            self._typescript.obstacles.append(Obstacle((ACCESSIBLE,), node, advice))
        if ending == ".pdf":
            advice = f"save {path.name} as an SVG or a PNG"
            self._typescript.obstacles.append(Obstacle((ARCHIVAL, ACCESSIBLE), node, advice))
        sizes = (_length(str(node.get(side, ""))) for side in ("width", "height"))
        drawn = (
            f"(..size) => image({literal(name)}, alt: {literal(alt) if alt else 'none'}, ..size)"
        )
        code = f"{start}{', '.join((drawn, *sizes))}, {node.get('scale', 100) / 100 or 1})"
        return [Attempt(code, otherwise, f"the picture {path.name}", node)]


def _length(text: str) -> str:
    found = _LENGTH.fullmatch(text.strip())
    if not (found and found[2] in _UNITS and float(found[1])):
        return "auto"
    factor, unit = _UNITS[found[2]]
    return f"{float(found[1]) * factor:.3f}{unit}"
