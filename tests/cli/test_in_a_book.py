"""`find`, `count`, and `check` and `preview` without files."""

import json

import pytest

from sphinx_scholar.cli import main
from sphinx_scholar.extension.formats.counting import Length, length_of

LIBRARY = r"""
    @book{kaesemann, author = {K{\"a}semann, Ernst}, title = {Jesu letzter Wille}, date = 1966,
      publisher = {Mohr}, abstract = {Docetism}}
    @book{logos, author = {Søren Łukasiewicz}, title = {Ὁ Λόγος und die Straße}, date = 1990,
      publisher = {Tern}}
    @article{marsh, author = {Marsh, Edith}, title = {On salt and the roads}, date = 1991,
      journaltitle = {Journal of Salt}, volume = 3, pages = {1--9}}
"""


@pytest.fixture
def command(book, capsys, monkeypatch):
    book.write("works.bib", LIBRARY).chapters(one="Text.")
    (book.source / "inner").mkdir()
    monkeypatch.chdir(book.source / "inner")

    def run(*arguments, status=0):
        assert main(arguments) == status
        return "".join(capsys.readouterr())

    return run


@pytest.mark.parametrize(
    ("words", "keys"),
    [
        ("KASEMANN", "kaesemann"),
        ("Kaesemann wille", "kaesemann"),
        ("Ka\u0308semann, 1966", "kaesemann"),
        ("λογοσ", "logos"),
        ("soren lukasiewicz STRASSE", "logos"),
        ("199", "logos marsh"),
        ("journal salt", "marsh"),
    ],
)
def test_find_ignores_case_and_accents(command, words, keys):
    lines = command("find", *words.split()).splitlines()
    assert [line.split()[0] for line in lines] == keys.split()


def test_find_says_which_work_it_is_or_that_there_is_none(command):
    assert command("find", "letzter") == "kaesemann  Käsemann, Jesu letzter Wille (1966)\n"
    for words in (["docetism"], ["marsh", "1966"], ["?"]):
        assert "No work" in command("find", *words, status=1)


def test_check_and_preview_have_the_books_settings(book, command):
    book.write("journals.csv", "Journal of Salt,JS").write("more.bib", "@book{logos, date = 2001}")
    book.configure(
        scholar_style="sbl-v2",
        scholar_options={"titlecase": True},
        scholar_abbreviations=["journals.csv"],
        scholar_amendments=["more.bib"],
    )
    assert "“On Salt and the Roads,” JS 3 (1991)" in command("preview", "marsh")
    assert "(Tern, 2001)" in command("preview")
    assert "On salt and" in command("preview", "--option", "titlecase=false", "marsh")
    assert "(Marsh 1991)" in command("preview", "marsh", "--style", "philosophy-classic")
    assert "Did you mean 'marsh'" in command("preview", "mrash", status=1)
    assert "no abbreviation" not in command("check")
    book.configure(scholar_abbreviations=[])
    assert "'Journal of Salt' has no abbreviation" in command("check")


def test_files_that_are_named_have_the_books_settings_only_if_asked(book, command):
    book.configure(scholar_style="philosophy-classic")
    assert "Marsh 1991" not in command("preview", "../works.bib", "marsh")
    assert "Marsh 1991" in command("preview", "../works.bib", "marsh", "--book", "..")


@pytest.mark.parametrize("arguments", [["check"], ["preview"], ["find", "x"], ["count"], ["serve"]])
def test_outside_a_book(tmp_path, monkeypatch, capsys, arguments):
    monkeypatch.chdir(tmp_path)
    assert main(arguments) == 2
    assert "there is no conf.py" in capsys.readouterr().err


def test_the_libraries_of_a_volume_count_too(book, command):
    own = "@book{marsh, author = {Roy, Bo}, title = {Mules}, date = {soon}, publisher = {Tern}}"
    book.configure(scholar_editors=["Eva Berg"]).write("roy.bib", own)
    book.write("one.rst", ":bibliography: roy.bib\n\nOne\n===\n")
    assert command("find", "mules") == "marsh  Roy, Mules  [in roy.bib]\n"
    assert all(title in command("preview", "marsh") for title in ("Mules", "On salt"))
    assert command("check", status=1).count("not a date") == 1


def counted(command):
    found = json.loads(command("count", "--json"))
    rows = {c["name"]: (c["text"]["words"], c["notes"]["words"]) for c in found["chapters"]}
    assert found["total"]["all"]["words"] == sum(map(sum, rows.values()))
    return rows


@pytest.mark.parametrize("notes", ["footnotes", "endnotes"])
def test_count_has_each_chapter_with_its_notes_as_they_print(book, command, notes):
    book.configure(scholar_notes=notes, scholar_style="sbl-v2")
    book.document("one", "Salt is *very* dear :autocite:`[3]{kaesemann}`.", toctree=["below"])
    book.document("below", "More.\\ [#]_\n\n.. [#] Two words.\n\n.. A comment.")
    book.document(
        "two",
        """
        .. quotation::
           :verse:
           :numbers: 1

           One line

        .. only:: html

           Not printed.

        .. only:: pdf

           Printed.

        .. printnotes::
        """,
    )
    book.document("works", ".. printbibliography::").write("away.rst", ":orphan:\n\nUnprinted.")
    book.document("index", toctree=["one", "two", "works"])
    note = "Ernst Käsemann, Jesu letzter Wille (Mohr, 1966), 3."
    assert counted(command) == {"one": (7, len(note.split()) + 2), "two": (4, 0)}
    assert counted(command) == counted(command)
    assert command("count").splitlines()[4].split() == "Total 11 10 21 50 61 111".split()


def test_a_citation_in_the_line_counts_as_text(book, command):
    book.configure(scholar_style="philosophy-classic").chapters(one="So :autocite:`marsh`.")
    assert counted(command) == {"one": (4, 0)}


@pytest.mark.parametrize(
    ("text", "length"),
    [
        ("a well-known  one\n– so", Length(4, 21, 17)),
        ("salt—dear", Length(2, 9, 9)),
        ("Ka\u0308se בְּרֵא", Length(2, 8, 7)),
        ("三峽 salt", Length(3, 7, 6)),
    ],
)
def test_words_and_characters(text, length):
    assert length_of(text) == length
