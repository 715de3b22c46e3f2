"""In an edited volume, a contribution prints as it would alone, and a rebuild as a clean build."""

import os
import random
import re

import pytest
from author import KEYS, Author
from support import CSL_STYLES, STYLES, Book
from volumes import LIST, contribution, volume

SEEDS = range(int(os.environ.get("SEEDS", 1)))


def library(author):
    """One with the usual keys, which mean other works each time."""
    works = ((key, *author.work(key)) for key in KEYS)
    return "@string{press = {Brill}}\n" + "".join(
        f"@{kind}{{{key},\n" + "".join(f"{n} = {v},\n" for n, v in fields.items()) + "}\n"
        for key, kind, fields in works
    )


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("style", [*STYLES, *CSL_STYLES])
def test_a_contribution_prints_as_it_would_alone(tmp_path, style, seed):
    author, chance = Author(Book(tmp_path / "draft"), f"{style} {seed}", style), random.Random(seed)
    whole = Book(tmp_path / "volume").write("works.bib", library(author))
    alone = {}
    for name in "abc":
        cited = "\n\n".join(f"Text :autocite:`[2]{{{chance.choice(KEYS)}}}`." for _ in range(15))
        text, own = f"{cited}\n\n{LIST}", library(author)
        contribution(whole, name, text, own)
        book = Book(tmp_path / name).write("works.bib", own).configure(scholar_style=style)
        alone[name] = book.chapters(a=text).build(warns=None).page("a")
    volume(whole, *alone, scholar_style=style, scholar_citereset="none").build(warns=None)
    for name, page in alone.items():
        own = whole.page(name)
        assert (own.paragraphs, own.notes, own.entries) == (
            page.paragraphs,
            page.notes,
            page.entries,
        )
    assert "\xa0(a.bib)" not in whole.warnings + whole.status + whole.page("back").source


class Editor(Author):
    """An author whose chapters have other authors, and libraries with some of the book's keys."""

    def __init__(self, book, *arguments):
        super().__init__(book.configure(scholar_editors=["Eva Berg"]), *arguments)
        for _ in range(4):
            self.change_contribution()
        self.save()

    def step(self):
        if self.random.random() < 0.5:
            return super().step()
        self.change_contribution()
        self.save()
        return "change_contribution"

    def change_contribution(self):
        name, file = self.pick(list(self.texts)), self.pick(["one.bib", "two.bib"])
        books = re.split("(?m)^(?=@)", self.written["works.bib"])[1:]
        others = re.split("(?m)^(?=@)", library(self))[2:]
        entries = self.random.sample(books, 4) + self.random.sample(others, 4)
        self.book.write(file, "".join(entries))
        fields = [f":author: {self.people()}\n", f":bibliography: {file}\n", ":lang: de\n"]
        self.languages[name] = "".join(self.random.sample(fields, 2)) + "\n"


def output(book):
    pages = {
        path.name: (book.out / f"{path.stem}.html").read_text()
        for path in book.source.glob("*.rst")
    }
    said = (book.warnings + book.status).replace("... ", "\n").splitlines()
    return pages, {line for line in said if "[scholar." in line or "entry '" in line}


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("style", ["sbl-v2", "philosophy-classic", "apa.csl", "ieee.csl"])
def test_a_rebuild_equals_a_clean_build(book, style, seed):
    editor = Editor(book, f"volume {style} {seed}", style)
    book.build(warns=None)
    for step in range(10):
        edit = f"step {step}: {editor.step()}"
        rebuilt = output(book.build(warns=None))
        assert rebuilt == output(book.build(into=f"clean{step}", warns=None)), edit
