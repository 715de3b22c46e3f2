"""Finding the book that a command is meant for."""

from __future__ import annotations

from pathlib import Path

from sphinx_scholar.database.problems import ScholarError


def find_book(named: Path | None) -> Path:
    """Return the folder with `conf.py`: the one that is named, or else this one or one above it."""
    if named is not None:
        if not (named / "conf.py").is_file():
            raise ScholarError(f"{named} is no book, for it has no conf.py.")
        return named.resolve()
    here = Path.cwd()
    for folder in (here, *here.parents):
        if (folder / "conf.py").is_file():
            return folder
    raise ScholarError(
        "there is no conf.py in this folder or above it. Go to your book's folder, name it with "
        "--book, or start a book with: sphinx-scholar init"
    )
