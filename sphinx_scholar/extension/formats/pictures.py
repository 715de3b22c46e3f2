"""An SVG picture as a PNG, for formats that cannot show it. The extra `word` brings resvg."""

from __future__ import annotations

import struct
import zlib
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from sphinx_scholar.database.problems import ScholarError

#: An SVG's own pixels are CSS's, and the PNG has four for each in either direction.
_DOTS_PER_INCH, _FINENESS = 96, 4
#: In pixels. A larger picture is drawn less finely.
_LONGEST_SIDE = 6000
#: Where the signature and the header of a PNG end.
_AFTER_HEADER = 33
#: For each generic family, fonts of which every common system has one.
_FONTS = {
    "serif": ("Times New Roman", "Liberation Serif", "Noto Serif", "DejaVu Serif", "FreeSerif"),
    "sans_serif": ("Arial", "Liberation Sans", "Noto Sans", "DejaVu Sans", "FreeSans"),
    "monospace": ("Courier New", "Liberation Mono", "Noto Sans Mono", "DejaVu Sans Mono"),
}
_TRIAL = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><text y="16">{}</text></svg>'
)


def can_draw_svg() -> bool:
    return find_spec("resvg_py") is not None


def png_of(svg: Path) -> bytes:
    """Draw an SVG file. The PNG states its resolution, and so prints at the size of the SVG."""
    if not can_draw_svg():
        raise ScholarError("it needs resvg; run: pip install resvg-py")
    has_text = b"<text" in svg.read_bytes()
    if has_text and not _installed_fonts():
        raise ScholarError("no font for its text is installed; turn the text into paths")
    options = {"svg_path": str(svg), "resources_dir": str(svg.parent), "dpi": _DOTS_PER_INCH}
    fonts = _installed_fonts() if has_text else {}
    try:
        small = _drawn(**options, skip_system_fonts=True)
        width, height = struct.unpack(">II", small[16:24])
        zoom = max(1, min(_FINENESS, _LONGEST_SIDE // max(width, height)))
        png = _drawn(**options, **fonts, zoom=zoom)
    except ValueError as error:
        raise ScholarError(f"it is no valid SVG ({error})") from None
    dots_per_metre = round(zoom * _DOTS_PER_INCH / 0.0254)
    chunk = b"pHYs" + struct.pack(">IIB", dots_per_metre, dots_per_metre, 1)
    resolution = struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
    return png[:_AFTER_HEADER] + resolution + png[_AFTER_HEADER:]


def _drawn(**options: object) -> bytes:
    import resvg_py

    return bytes(resvg_py.svg_to_bytes(**options))  # type: ignore[arg-type]


@cache
def _installed_fonts() -> dict[str, str]:
    """Return resvg's options for the generic families, or nothing if no font is found.

    resvg leaves out a text whose font it lacks, and does not tell which it has. So each is tried.
    """
    blank = _drawn(svg_string=_TRIAL.format(""), skip_system_fonts=True)

    def is_installed(name: str) -> bool:
        return _drawn(svg_string=_TRIAL.format("H"), font_family=name, serif_family=name) != blank

    found = {kind: next(filter(is_installed, names), "") for kind, names in _FONTS.items()}
    if not (usual := next(filter(None, found.values()), "")):
        return {}
    return {"font_family": usual} | {f"{k}_family": name or usual for k, name in found.items()}
