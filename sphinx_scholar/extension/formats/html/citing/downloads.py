"""Copying the PDF and the EPUB into the site, where they have been built beside it."""

from __future__ import annotations

import shutil
from pathlib import Path
from urllib.parse import quote

from sphinx.builders import Builder

from sphinx_scholar.extension.formats.one_file import file_stem

#: Sphinx's own folder for downloads, in which it makes only folders with names of hex digits.
_FOLDER = "_downloads/book"


def offer_downloads(builder: Builder, *, is_wanted: bool) -> dict[str, str]:
    """Bring the site's copies up to date, and return the address of each by its format."""
    config, site = builder.config, Path(builder.outdir)
    places = {
        "PDF": [f"{folder}/{file_stem(config)}.pdf" for folder in ("pdf", "latex")],
        "EPUB": [f"epub/{config.epub_basename}.epub"],
    }
    copies = {}
    for name, tried in places.items() if is_wanted else ():
        if built := [site.parent / each for each in tried if (site.parent / each).is_file()]:
            newest = max(built, key=_stamp)
            copy = copies[name] = site / _FOLDER / newest.name
            if not copy.is_file() or _stamp(copy) != _stamp(newest):
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy2(newest, copy)
    for old in set((site / _FOLDER).glob("*")) - set(copies.values()):
        old.unlink()
    return {name: quote(f"{_FOLDER}/{copy.name}") for name, copy in copies.items()}


def _stamp(path: Path) -> tuple[int, int]:
    return (stat := path.stat()).st_mtime_ns, stat.st_size
