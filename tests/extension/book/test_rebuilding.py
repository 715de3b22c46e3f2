import gc
from pathlib import Path

import pytest

from sphinx_scholar.engine.citing.formatter import Formatter
from sphinx_scholar.styles.standard.rules import StandardRules


def output(book):
    """Every page of a document that exists, and the previews."""
    names = [f"{path.stem}.html" for path in book.source.glob("*.rst")]
    names += ["genindex.html", "_static/scholar-previews.js"]
    return {name: (book.out / name).read_text(encoding="utf-8") for name in names}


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


@pytest.mark.parametrize("builder", ["html", "dirhtml"])
def test_a_deleted_chapter_leaves_the_site(book, builder):
    def files_with_its_words():
        found = (each for each in book.out.rglob("*") if each.suffix in (".html", ".txt"))
        return [each for each in found if "Withdrawn" in each.read_text(encoding="utf-8")]

    book.configure(html_copy_source=True).chapters(a="A.", b="Withdrawn.").build(builder)
    assert len(files_with_its_words()) == 2
    (book.source / "b.rst").unlink()
    book.chapters(a="A.").build("text").build(builder)
    assert files_with_its_words() == []


@pytest.fixture
def formatted(monkeypatch):
    """The keys that citations and list entries were formatted for."""
    keys, cite, entry = [], Formatter.citation, StandardRules.list_entry

    def citation(self, tracker, occurrence):
        keys.extend(each.key for each in occurrence.citation.cites)
        return cite(self, tracker, occurrence)

    def list_entry(self, work, position):
        keys.append(f"entry {work.key}")
        return entry(self, work, position)

    monkeypatch.setattr(Formatter, "citation", citation)
    monkeypatch.setattr(StandardRules, "list_entry", list_entry)
    return keys


@pytest.mark.parametrize("reset", ["document", "none"])
def test_an_edit_formats_only_what_it_touches(book, formatted, reset):
    book.configure(scholar_citereset=reset, scholar_style="philosophy-verbose")
    texts = {name: f"Text :autocite:`{name}`." for name in ("bultmann", "dodd", "meeks", "nash")}
    book.chapters(**texts, z=".. printbibliography::").build()
    formatted.clear()
    book.document("bultmann", texts["bultmann"] * 2).build()
    assert formatted == ["bultmann"] * 2
    formatted.clear()
    path = book.source / "works.bib"
    path.write_text(path.read_text(encoding="utf-8").replace("{1950}", "{1951}"), encoding="utf-8")
    assert book.build().written == {"nash", "z", "index"}
    assert formatted == ["nash", "entry nash"]


def test_a_fault_is_still_reported_when_its_first_citation_goes(book):
    book.write("works.bib", "@book{a, author = {A, B}, title = {T}, date = {soon}}")
    book.chapters(a="A :autocite:`a`.", b="B :autocite:`a`.").build("text", warns=True)
    assert "works.bib:1:" in book.document("a", "A.").build("text", warns=True).warnings
    book.write("works.bib", "\n\n% new\n@book{a, author = {A, B}, title = {T}, date = {soon}}")
    assert "works.bib:2:" in book.build("text", warns=True).warnings
    book.document("b", "B.").build("text")


def test_the_garbage_collector_is_left_as_it_was(book):
    before = gc.get_threshold()
    three_chapters(book)
    assert (gc.get_threshold(), gc.isenabled()) == (before, True)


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
    caches = list(filter(Path.is_file, (book.folder / "html-doctrees" / "scholar").rglob("*")))
    assert caches
    for path in caches:
        path.write_bytes(path.read_bytes()[:-9] + b"different" if damage is None else damage)
    assert output(book.build()) == before


@pytest.mark.parametrize("damage", [Path.unlink, lambda path: path.write_bytes(b"rubbish")])
def test_a_large_result_has_a_file_of_its_own_that_is_checked_and_removed(book, damage):
    def large():
        return sorted((book.folder / "html-doctrees").glob("scholar/*.large/*"))

    many = "\n\n".join(f"So :autocite:`[{page}]{{dodd}}`." for page in range(1, 200))
    before = output(book.chapters(one=many, two=many).build())
    count = len(large())
    for path in large()[::2]:
        damage(path)
    assert output(book.document("one", f"{many}\n\n.. More").build()) == before
    book.document("two", f"First :autocite:`nash`.\n\n{many}").build()
    assert len(large()) == count > 2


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


def test_footnotes_become_endnotes_in_a_document_whose_results_stay_the_same(book):
    book.chapters(one="A :autocite:`dodd`.").build()
    assert book.configure(scholar_notes="endnotes").build().page("one").texts(".rubric") == [
        "Notes"
    ]
