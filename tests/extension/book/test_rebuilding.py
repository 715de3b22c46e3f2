import random

import pytest
from support import CSL_STYLES, STYLES

KEYS = ["dodd", "dodd:parables", "meeks", "quine:dogmas", "quine:ontology", "bultmann", "anet"]


def output(book):
    """Every page of a document that exists, and the previews."""
    names = [f"{path.stem}.html" for path in book.source.glob("*.rst")]
    names += ["genindex.html", "_static/scholar-previews.js"]
    return {name: (book.out / name).read_text(encoding="utf-8") for name in names}


class Author:
    """Makes random edits."""

    def __init__(self, book, seed):
        self.book, self.random = book, random.Random(seed)
        self.order, self.count = [], 0
        lists = "notes::|biblist:: abbreviations|bibliography::|index:: passages|index:: authors"
        book.document("lists", "\n\n".join(f".. print{each}" for each in lists.split("|")))
        for _ in range(6):
            self.add()

    def paragraph(self):
        key, page = self.random.choice(KEYS), self.random.randint(1, 3)
        return self.random.choice(
            [
                f"Text :autocite:`[{page}]{{{key}}}`.",
                f"Text [#]_.\n\n.. [#] Note {page} :cite:`{key}`.",
                f'Text [#]_.\n\n.. [#] :citeauthor:`{key}` says "no" :autocite:`{key}`.',
                f"On :citeyear:`*{{{key}}}`\n{'-' * 40}",
                f".. only:: latex\n\n   Text :autocite:`{key}`.",
                ".. printbibliography::\n   :scope: chapter",
                f"As :passage:`Ruth {page}` has it :autocite:`[{page}.1]{{tacitus}}`.",
                f"Part {page}\n{'-' * 40}\n\nIn Isa 1:{page} [#]_.\n\n.. [#] See Rom {page}:1.",
            ]
        )

    def write(self, name):
        self.book.document(name, "\n\n".join(self.paragraph() for _ in range(5)))

    def contents(self):
        self.book.document("index", toctree=[*self.order, "lists"])

    def edit(self):
        self.write(self.random.choice(self.order))

    def add(self):
        self.count += 1
        self.order.insert(self.random.randint(0, len(self.order)), f"c{self.count}")
        self.write(f"c{self.count}")
        self.contents()

    def delete(self):
        (
            self.book.source / f"{self.order.pop(self.random.randrange(len(self.order)))}.rst"
        ).unlink()
        self.contents()

    def move(self):
        self.random.shuffle(self.order)
        self.contents()

    def change_database(self):
        path = self.book.source / "works.bib"
        old, new = self.random.choice(
            [("{1951}", "{1952}"), ("Dodd, ", "Dodds, "), ("{JBL", "{JBLL")]
        )
        path.write_text(path.read_text(encoding="utf-8").replace(old, new, 1), encoding="utf-8")

    def change_setting(self):
        name, values = self.random.choice(
            [
                ("scholar_style", STYLES),
                ("scholar_citereset", ["section", "document", "chapter", "none"]),
                ("scholar_notes", ["footnotes", "endnotes"]),
                ("scholar_options", [{}, {"ibidtracker": True}, {"indexing": True}]),
                ("scholar_options", [{}, {"backref": True}]),
                ("scholar_find_passages", [True, False]),
                ("scholar_canon", ["english", "hebrew"]),
            ]
        )
        self.book.configure(**{name: self.random.choice(values)})


@pytest.mark.parametrize("seed", range(4))
def test_a_rebuild_equals_a_clean_build_and_a_parallel_one(book, seed):
    author = Author(book, seed)
    book.configure(scholar_citereset="none", scholar_find_passages=True).build()
    edits = [author.edit, author.add, author.delete, author.move, author.change_database]
    for step in range(10):
        author.random.choice([*edits, author.edit, author.change_setting, author.change_setting])()
        rebuilt = output(book.build(parallel=2 * (step % 2)))
        assert rebuilt == output(book.build(into=f"clean{step}", parallel=2 * (1 - step % 2)))


@pytest.mark.parametrize("style", CSL_STYLES)
def test_the_same_in_a_csl_style(book, style):
    author = Author(book, style)
    book.configure(scholar_citereset="none", scholar_style=style).build()
    edits = [author.edit, author.move, author.change_database, author.delete, author.add]
    for step, edit in enumerate(edits):
        edit()
        assert output(book.build()) == output(book.build(into=f"clean{step}", parallel=2))


def three_chapters(book):
    book.configure(scholar_citereset="none")
    book.chapters(
        a="A.", b="B :autocite:`dodd`.", c="C :autocite:`nash`.", z=".. printbibliography::"
    )
    return book.build()


def test_only_documents_whose_output_changes_are_written(book):
    assert three_chapters(book).build().written == set()
    assert book.document("a", "More.").build().written == {"a", "index"}
    assert "resolving citations" not in book.status
    assert book.document("a", "More :autocite:`dodd`.").build().written == {"a", "b", "index"}
    assert "reading bibliography files... done" in book.status
    assert "resolving citations... done" in book.status
    path = book.source / "works.bib"
    path.write_text(path.read_text(encoding="utf-8").replace("{1950}", "{1951}"), encoding="utf-8")
    assert book.build().written == {"c", "z", "index"}
    assert book.configure(scholar_options={"dashed": False}).build().written == set()


def test_an_index_follows_an_edit_on_another_page(book):
    book.configure(scholar_find_passages=True)
    book.chapters(a="In Ruth 1:1.", b="In Isa 1:1.", z=".. printindex:: passages").build()
    assert book.document("a", "Words more in Ruth 1:1.").build().written == {"a", "index"}
    assert book.document("a", "In Ruth 2:1.").build().written == {"a", "z", "index"}
    assert book.configure(scholar_canon="hebrew").build().written == {"z", "index"}
    assert book.page("z").texts("li > p") == ["Isaiah", "1:1 B", "Ruth", "2:1 A"]


@pytest.mark.parametrize("damage", [b"", b"rubbish" * 20, None])
def test_a_damaged_cache_is_rebuilt_without_a_word(book, damage):
    before = output(three_chapters(book))
    caches = list((book.folder / "html-doctrees" / "scholar").iterdir())
    assert caches
    for path in caches:
        path.write_bytes(path.read_bytes()[:-9] + b"different" if damage is None else damage)
    assert output(book.build()) == before


def test_warnings_are_repeated_and_follow_their_line(book):
    book.document("index", "A :autocite:`gone`.").build(warns=True)
    assert "index.rst:4:" in book.build(warns=True).warnings
    book.document("index", "More.\n\nA :autocite:`gone`.")
    assert "index.rst:6:" in book.build(warns=True).warnings


def test_the_search_index_is_what_sphinx_alone_makes(book):
    book.chapters(a="Running readers read.", b="Readers ran, running.")
    with_extension = (book.build().out / "searchindex.js").read_text()
    book.configure(extensions=[]).build(into="alone")
    terms = (book.out / "searchindex.js").read_text().partition('"terms"')[2]
    assert with_extension.partition('"terms"')[2] == terms
    assert '"run"' in terms
