"""Law 8: a rebuild equals a clean build, whatever has happened to the last one."""

import os
import shutil
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sphinx.errors import SphinxError
from support import Book, Page

from sphinx_scholar.database import files
from sphinx_scholar.engine.citing.formatter import Formatter
from sphinx_scholar.extension import cache

HOUSE = """
    from sphinx_scholar import SBL, words
    {top}

    class House(SBL):
        def imprint(self, work):
            {inside}
            return words(WORD, self.year(work))
"""
LIBRARY = "@book{{a, author = {{Lee, Ann}}, title = {{Salt}}, date = {}}}"


class Stopped(SphinxError):
    pass


def stop(*arguments):
    raise Stopped


def small(book):
    book.write("works.bib", LIBRARY.format(2001))
    return book.chapters(a='He said "so" :autocite:`a`.', b=".. printbibliography::")


def pages(book):
    return {name: (book.out / f"{name}.html").read_text() for name in ("index", "a", "b")}


class Mishaps:
    """Each method is one thing that may happen between two builds."""

    def __init__(self, book):
        self.book, self.count = small(book), 0
        book.write("house.py", HOUSE.format(top="from wording import WORD", inside=""))
        self.edit_the_helper()
        book.configure(scholar_style="house:House").build()

    def number(self):
        self.count += 1
        return 1900 + self.count

    def edit_the_helper(self):
        self.book.write("wording.py", f"WORD = 'W{self.number()}'")

    def edit_the_library(self):
        self.book.write("works.bib", LIBRARY.format(self.number()))

    def edit_a_chapter(self):
        self.book.document("a", f'In {self.number()} he said "so" :autocite:`[3]{{a}}`.')

    def build_text(self):
        self.book.build("text", doctrees="html")

    def cut_a_doctree(self):
        path = self.book.folder / "html-doctrees" / "a.doctree"
        path.write_bytes(path.read_bytes()[:200])

    def fail_to_write(self):
        self.edit_the_library()
        page = self.book.folder / "html" / "a.html"
        aside = page.rename(page.with_name("aside"))
        page.mkdir()
        self.book.build(warns=True)
        page.rmdir()
        aside.rename(page).touch()

    def stop_while_reading(self):
        with pytest.raises(Stopped):
            self.book.build("text", doctrees="html", fresh=True, on={"env-updated": stop})

    def stop_while_writing(self):
        self.edit_the_library()
        with pytest.raises(Stopped):
            self.book.build(on={"html-page-context": stop})


MISHAPS = [name for name in vars(Mishaps) if name != "number" and name[0] != "_"]


def assert_as_clean(book):
    rebuilt = pages(book.build())
    assert rebuilt == pages(book.build(into="clean"))


@pytest.mark.parametrize("mishap", MISHAPS)
def test_after_one_mishap(book, mishap):
    getattr(Mishaps(book), mishap)()
    assert_as_clean(book)


@settings(max_examples=10)
@given(st.lists(st.sampled_from(MISHAPS), min_size=2, max_size=4))
def test_after_several(tmp_path_factory, names):
    mishaps = Mishaps(Book(tmp_path_factory.mktemp("book")))
    for name in names:
        getattr(mishaps, name)()
    assert_as_clean(mishaps.book)


@pytest.mark.parametrize(
    ("top", "helper"),
    [
        ("from wording import WORD", "wording.py"),
        ("from press.wording import WORD", "press/wording.py"),
        ("from relay import WORD", "../elsewhere/far.py"),
        ("import importlib; WORD = importlib.import_module('by' + 'name').WORD", "byname.py"),
    ],
)
def test_an_edit_to_a_module_that_a_style_imports(book, monkeypatch, top, helper):
    monkeypatch.syspath_prepend(book.folder / "elsewhere")
    small(book).write("house.py", HOUSE.format(top=top, inside=""))
    book.write("relay.py", "from far import WORD").configure(scholar_style="house:House")
    for word in ("Old", "New"):
        book.write(helper, f"WORD = {word!r}")
        assert f"({word} 2001)" in book.build().page("a").notes[0]


def test_an_edit_to_a_module_that_only_a_method_imports(book, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join([str(book.folder / "elsewhere"), *sys.path]))
    small(book).write("house.py", HOUSE.format(top="", inside="from far import WORD"))
    book.configure(scholar_style="house:House")
    for word in ("Old", "Newer"):
        book.write("../elsewhere/far.py", f"WORD = {word!r}").command("-W").check_returncode()
        assert f"({word} 2001)" in Page(book.folder / "out" / "a.html").notes[0]


def test_a_fresh_environment_discards_what_we_have_kept(book, monkeypatch):
    small(book).build()
    formatted, citation = [], Formatter.citation
    monkeypatch.setattr(Formatter, "citation", lambda *a: formatted.append(1) or citation(*a))
    book.build()
    assert formatted == []
    book.build(fresh=True)
    assert formatted == [1]


def test_another_version_of_a_library_is_another_cache(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    digests = []
    for version in ("1", "2"):
        (folder := tmp_path / f"babel-{version}.dist-info").mkdir()
        digests.append(cache.package_digest.__wrapped__())
        shutil.rmtree(folder)
    assert digests[0] != digests[1]


def test_a_library_that_changes_while_it_is_read(book, monkeypatch):
    read = files._read_bytes

    def while_zotero_writes(path):
        data = read(path)
        path.write_text(LIBRARY.format(1999))
        return data

    with monkeypatch.context() as patched:
        patched.setattr(files, "_read_bytes", while_zotero_writes)
        assert "2001" in small(book).build().page("a").notes[0]
    assert "1999" in book.build().page("a").notes[0]


def test_html_after_text_has_curly_quotes(book):
    small(book).build("text", doctrees="html")
    assert "“so.”" in book.build().page("a").paragraphs[0]
    assert '"so' in (book.build("text", doctrees="html").out / "a.txt").read_text()


def test_a_damaged_doctree_is_named(book):
    Mishaps(book).cut_a_doctree()
    assert "damaged or unfinished, and are made anew: a\n" in book.build().status


@pytest.mark.parametrize(("encoding", "line"), [("cp1252", 4), ("utf-16", 1)])
def test_a_chapter_in_another_encoding_gets_a_warning_and_loses_nothing(book, encoding, line):
    small(book).document("b", "Ölberg")
    (book.source / "a.rst").write_bytes("A\n=\n\nFür “sie” :autocite:`a`.\n".encode(encoding))
    assert f"a.rst:{line}: WARNING: not UTF-8" in book.build(warns=True).warnings
    assert book.page("a").paragraphs[0].startswith("Für “sie")
    assert book.page("b").paragraphs == ["Ölberg"]
