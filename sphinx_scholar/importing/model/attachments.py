"""Taking a manuscript's pictures and libraries into the book."""

from __future__ import annotations

import tempfile
from collections.abc import Sequence
from html import escape
from importlib.util import find_spec
from pathlib import Path, PurePosixPath

from sphinx_scholar.database.files import MAX_FILE_BYTES
from sphinx_scholar.importing.model.files import MEGABYTE, ManuscriptFolder, read_bytes
from sphinx_scholar.importing.model.manuscript import Manuscript
from sphinx_scholar.importing.model.tree import Element, Sort

PICTURES = "pictures/"
#: The kinds of picture that every format of the book can show, and then those to look for.
_SHOWN = (".svg", ".png", ".jpg", ".jpeg", ".gif")
_SUFFIXES = (*_SHOWN, ".pdf", ".eps")
_LARGEST_PICTURE = 250 * MEGABYTE
_FRAME = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="320" height="80"><title>{}</title>'
    '<path d="M1 1H319V79H1ZM1 1L319 79M1 79L319 1" fill="none" stroke="gray"/></svg>\n'
)


def picture_file(
    manuscript: Manuscript, folder: ManuscriptFolder, name: str, paths: Sequence[str], place: str
) -> Element:
    """Return the picture of this name from any of the paths. Its name may lack the ending."""
    stem = name[: -len(".pdf")] if name.lower().endswith((".pdf", ".eps")) else name
    names = [name] * name.lower().endswith(_SHOWN) + [stem + end for end in _SUFFIXES] + [name]
    found = folder.find(str(PurePosixPath(path, each)) for each in names for path in paths)
    if found is None:
        why = "is outside the manuscript's folder" if folder.is_outside(name) else "was not found"
        return empty_frame(manuscript, name, f"a picture that {why}", place)
    return picture(manuscript, found.name, read_bytes(found, _LARGEST_PICTURE), place)


def picture(manuscript: Manuscript, name: str, content: bytes, place: str) -> Element:
    path = PurePosixPath(name)
    if path.suffix.lower() == ".pdf" and (drawn := _pdf_as_svg(content)):
        manuscript.files.add(name, content, PICTURES)
        path, content = path.with_suffix(".svg"), drawn
    own = manuscript.files.add(path.name, content, PICTURES)
    if path.suffix.lower() not in _SHOWN:
        kind = f"a picture in the format {path.suffix}, which is copied but must be saved as PNG"
        return empty_frame(manuscript, own, kind, place)
    return Element(Sort.PICTURE, text=own, place=place)


def empty_frame(manuscript: Manuscript, name: str, kind: str, place: str) -> Element:
    """Return a crossed frame in place of a picture, so that its figure keeps caption and number."""
    manuscript.losses.add(f"{kind}; a crossed frame stands in its place", place)
    frame = _FRAME.format(escape(name)).encode()
    own = manuscript.files.add(f"missing-{PurePosixPath(name).stem}.svg", frame, PICTURES)
    return Element(Sort.PICTURE, text=own, options={"alt": name}, place=place)


def _pdf_as_svg(content: bytes) -> bytes:
    """Return a PDF's first page as SVG, or nothing if the extra `pdf` is not there to do it."""
    if find_spec("typst") is None:
        return b""
    import typst

    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "picture.pdf").write_bytes(content)
        source = Path(folder, "picture.typ")
        source.write_text(
            '#set page(width: auto, height: auto, margin: 0pt)\n#image("picture.pdf")'
        )
        try:
            return typst.compile(source, format="svg", ignore_system_fonts=True)
        except RuntimeError:
            return b""


def library_file(manuscript: Manuscript, folder: ManuscriptFolder, name: str, place: str) -> None:
    """Copy a library. One from another computer is looked for beside the manuscript."""
    beside = PurePosixPath(name.replace("\\", "/")).name
    if found := folder.find(each + end for each in (name, beside) for end in ("", ".bib")):
        add_library(manuscript, found.name, read_bytes(found, MAX_FILE_BYTES))
    else:
        manuscript.losses.add(
            f"the library {name} is not in the manuscript's folder; copy it into the book, and add "
            "its name to bibtex_bibfiles in conf.py",
            place,
        )


def add_library(manuscript: Manuscript, name: str, content: bytes) -> None:
    if (own := manuscript.files.add(name, content)) not in manuscript.citing.libraries:
        manuscript.citing.libraries.append(own)
