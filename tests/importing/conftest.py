import shutil
from itertools import count

import pytest
from imports import LIBRARY, Imported, latex, write_files


@pytest.fixture
def imported(tmp_path):
    """Imports the first of some files, which lie beside a library."""
    numbers = count()

    def run(files, *options):
        folder = tmp_path / f"import{next(numbers)}"
        source = write_files(folder / "old", files | {"works.bib": files.get("works.bib", LIBRARY)})
        return Imported(source, folder / "new", *options)

    return run


@pytest.fixture
def tex(imported):
    """Imports the text of one chapter in LaTeX."""
    return lambda body, preamble="", *options: imported({"a.tex": latex(body, preamble)}, *options)


@pytest.fixture
def built(book):
    """Builds an imported book, which must give no warning."""

    def run(result, builder="html"):
        shutil.rmtree(book.source)
        shutil.copytree(result.folder, book.source)
        book.build(builder)
        return book

    return run
