import pytest

from sphinx_scholar.cli import main

START = 'extensions = ["sphinx_scholar"]\nbibtex_bibfiles = ["works.bib"]\n'
MISTAKES = [
    ("project = “Salt”", 3, "curly quotation mark"),
    ('project = "Salt”  # “so”', 3, "” is a curly"),
    ("project = „Salz“", 3, "„ is a curly"),
    ("project = 'Paul's Letters'", 3, "not closed"),
    ('project = "“Salt”" "', 3, "not closed"),
    ('exclude_patterns = ["a"\nnumfig = True', 3, "never closed"),
    ('exclude_patterns = ["a"}', 3, "bracket"),
    (" numfig = True", 3, "left edge"),
    ("numfig\u00a0= True", 3, "invisible"),
    ("numfig = true", 3, "write True"),
    ("scholar_paper = a4", 3, "needs quotation marks"),
    ("scholar_font_size = 12pt", 3, "put quotation marks"),
    ('scholar_options = {"titlecase" = True}', 3, "with a colon"),
    ('scholar_options = {\n"titlecase": True\n"omit": "isbn"}', 4, "comma"),
    ('scholar_options = {\n"titlecase": True,\n"ibidtraker": True}', 5, "'ibidtracker'"),
    (r'bibtex_bibfiles = ["C:\Users\me.bib"]', 3, "backslash"),
    ('bibtex_bibfiles = [\n"works.bib",\n"zotero.bib"]', 5, "does not exist"),
    ('bibtex_bibfiles = ["works.bib" "more.bib"]', 3, "comma missing"),
    ('scholar_style = "sbl2"', 3, "Did you mean"),
    ('scholar_paper = "a9"', 3, "it takes a4"),
    ('author = "M\udcfcller"', 3, "UTF-8"),
    ("author = Ann Lee", 3, 'name = "value"'),
    ("import nothing_of_the_kind", 3, "not installed"),
    ("version = 1 / 0", 3, "ZeroDivisionError"),
]
#: What only Sphinx itself stumbles over.
IN_A_BUILD = [
    ('extensions = "sphinx_scholar"', 3, "must be a list"),
    ('extensions = ["sphinx-scholar"]', 3, "'sphinx_scholar'"),
    ('exclude_patterns = "_build"', 3, "must be a list"),
    ('html_theme = "nope"', 3, 'html_theme = "scholar"'),
]


def said_by(command, book, capfd, typed):
    book.chapters(one="Text.")
    (book.source / "conf.py").write_bytes(f"{START}{typed}\n".encode(errors="surrogateescape"))
    status = main([*command, "--book", str(book.source)])
    return status, "".join(capfd.readouterr())


@pytest.mark.parametrize(
    ("command", "typed", "line", "remedy"),
    [(["check"], *each) for each in MISTAKES]
    + [(["build", "html"], *each) for each in IN_A_BUILD]
    + [(command, *MISTAKES[0]) for command in (["build"], ["count"], ["find", "x"], ["preview"])],
)
def test_a_mistake_gets_its_place_and_its_remedy(book, capfd, command, typed, line, remedy):
    status, said = said_by(command, book, capfd, typed)
    assert status == 1
    assert remedy in said.partition(f"sphinx-scholar: error: {book.source}/conf.py:{line}: ")[2]
    assert len(said.splitlines()) <= 4
    assert not any(word in said for word in ("Traceback", "report", "github"))


def test_a_misspelt_setting_gets_a_notice(book):
    book.configure(scholar_stlye="sbl-v2", scholar_of_mine=1).chapters(one="Text.").build()
    assert "conf.py:10: there is no setting 'scholar_stlye'" in book.status
    assert "Did you mean 'scholar_style'?" in book.status
    assert "scholar_of_mine" not in book.status
