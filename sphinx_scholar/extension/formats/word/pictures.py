"""Pictures: the files that Pandoc is given, and what must be mended in the file that it writes."""

from __future__ import annotations

from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

from docutils import nodes
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from sphinx.util.images import get_image_size

from sphinx_scholar.database.problems import ScholarError, Topic
from sphinx_scholar.extension.formats.pictures import png_of
from sphinx_scholar.extension.formats.word import elements as el
from sphinx_scholar.extension.formats.word.elements import Element, element
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.text.patterns import lazy_pattern

_LENGTH = lazy_pattern(r"([\d.]+)\s*(\S*)")
#: Word 2016 and later show the SVG that this names, and other programs the PNG around it.
_SVG = (
    f'<a:extLst {nsdecls("a", "r")}><a:ext uri="{{{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}}}">'
    '<svgBlip xmlns="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="{}"/>'
    "</a:ext></a:extLst>"
)


class Pictures:
    def __init__(self, sources: Path, scratch: Path) -> None:
        """`sources` is the book's folder, and `scratch` one for the PNGs that stand for SVGs."""
        self._sources, self._scratch = sources, scratch
        self._pngs: dict[Path, Path] = {}

    def image(self, node: nodes.Element) -> list[Element]:
        """Return a picture, or its description in brackets if there is none to be had."""
        path = Path(self._sources, node["uri"])
        # Sphinx has warned of a missing file, for which Pandoc would go to the network.
        if not path.is_file() or (shown := self._file_for(path, node)) is None:
            return el.text(f"[{node.get('alt') or node['uri']}]")
        size = {name: node[name] for name in ("width", "height") if name in node}
        if "scale" in node and not size and (pixels := get_image_size(str(path))):
            size = {"width": str(pixels[0])}
        scaled = {name: _scaled(value, node.get("scale", 100)) for name, value in size.items()}
        words, address = el.text(node.get("alt", "")), quote(shown.as_posix(), "/:")
        return [element("Image", el.attributes(**scaled), words, [address, ""])]

    def _file_for(self, path: Path, node: nodes.Element) -> Path | None:
        if path.suffix.lower() not in (".svg", ".svgz"):
            return path
        if path not in self._pngs:
            png = self._scratch / f"{len(self._pngs)}.png"
            try:
                png.write_bytes(png_of(path))
            except ScholarError as error:
                warn(Topic.WORD, node, f"{path.name} cannot go into the Word file: {error}.")
                return None
            self._pngs[path] = png
        return self._pngs[path]

    def finish(self, root: Any, part: Any, main_part: Any) -> None:
        """Mend the pictures in `root`, which is the XML of `part`: the text or the notes."""
        pictures = list(root.iter(qn("pic:pic")))
        for blip in (each for picture in pictures for each in picture.iter(qn("a:blip"))):
            # Pandoc relates a note's picture to the text, where Word does not look for it.
            if (name := blip.get(qn("r:embed"))) not in part.rels and name in main_part.rels:
                part.load_rel(RELATIONSHIP_TYPE.IMAGE, main_part.rels[name].target_part, name)
        svgs = {png: svg for svg, png in self._pngs.items() if svg.suffix.lower() == ".svg"}
        for picture in pictures:
            # Pandoc describes a picture by its path, which tells of the author's computer.
            path = next(picture.iter(qn("pic:cNvPr"))).attrib.pop("descr", "")
            if svg := svgs.get(Path(unquote(path))):
                name = part.package.next_partname("/word/media/drawing%d.svg")
                own = Part(name, "image/svg+xml", svg.read_bytes(), part.package)
                relation = part.relate_to(own, RELATIONSHIP_TYPE.IMAGE)
                next(picture.iter(qn("a:blip"))).append(parse_xml(_SVG.format(relation)))


def _scaled(length: str, percent: float) -> str:
    match = _LENGTH.fullmatch(length.strip())
    return f"{float(match[1]) * percent / 100:g}{match[2] or 'px'}" if match else length
