"""Every rebuild after a random edit is compared with a clean build. `SEEDS=40` tries more books."""

import os
import shutil

import pytest
from author import Author
from support import CSL_STYLES, STYLES

SEEDS = range(int(os.environ.get("SEEDS", 1)))
#: One names the note that first cited a work, and one puts a dash for a repeated author.
MORE_CSL = ["oscola.csl", "modern-language-association.csl"]
OWN_STYLE = """
    from sphinx_scholar import SBL, words

    class House(SBL):
        def short_note(self, work, at, position):
            first = position.first_note and position.first_note.number
            before = position.previous and self.title(position.previous)
            return words(super().short_note(work, at, position), first, before)
"""


def output(book):
    """What was written for the documents that exist, and the warnings about citations."""
    pages = [f"{path.stem}.html" for path in book.source.glob("*.rst")]
    names = [*pages, "genindex.html", "_static/scholar-previews.js"]
    names = ["book.tex"] if book.app.builder.format == "latex" else names
    warnings = {line for line in book.warnings.splitlines() if "[scholar." in line}
    return {name: (book.out / name).read_text(encoding="utf-8") for name in names}, warnings


def compare(author, steps, builder="html", parallel=0):
    book = author.book.build(builder, warns=None)
    for step in range(steps):
        edit = f"step {step}: {author.step()}"
        rebuilt = output(book.build(builder, warns=None, parallel=parallel * (step % 2)))
        book.build(builder, into="clean", warns=None, parallel=parallel * (1 - step % 2))
        assert rebuilt == output(book), edit
        for name in ("clean", "clean-doctrees"):
            shutil.rmtree(book.folder / name)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("style", [*STYLES, *CSL_STYLES, *MORE_CSL, "house:House"])
def test_in_each_style(book, style, seed):
    book.write("house.py", OWN_STYLE)
    compare(Author(book, f"{style} {seed}", style), 12)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("style", ["sbl-v2", "philosophy-verbose", "geschichtsfrkl"])
def test_where_latex_breaks_the_pages(book, style, seed):
    compare(Author(book, f"latex {style} {seed}", style), 12, "latex")


@pytest.mark.parametrize("seed", SEEDS)
def test_in_parallel_builds(book, seed):
    compare(Author(book, seed, "sbl"), 8, parallel=2)


def test_when_the_style_changes(book):
    Author(book, 0, "sbl")
    book.write("house.py", OWN_STYLE)
    for style in ("house:House", "apa.csl", "philosophy-classic", "house:House"):
        book.configure(scholar_style=style, scholar_options={}).build(warns=None)
    book.write("house.py", OWN_STYLE.replace("first, before", "before, first"))
    rebuilt = output(book.build(warns=None))
    assert rebuilt == output(book.build(into="clean", warns=None))
