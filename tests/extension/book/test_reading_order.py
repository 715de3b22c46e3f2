import pytest

CITE = "Text :autocite:`dodd`."


def fullness(page):
    return "".join("F" if note.startswith("C. H.") else "s" for note in page.notes)


@pytest.mark.parametrize(
    ("reset", "expected"),
    [
        ("section", "FsFs F F"),
        ("document", "Fsss F F"),
        ("chapter", "Fsss s F"),
        ("none", "Fsss s s"),
    ],
)
def test_citereset(book, reset, expected):
    text = f"{CITE} {CITE}\n\nSection\n-------\n\n{CITE}\n\nSubsection\n~~~~~~~~~~\n\n{CITE}"
    book.document("z", text, toctree=["y"]).document("y", CITE).document("a", CITE)
    book.document("index", toctree="za").build(scholar_citereset=reset)
    assert " ".join(fullness(book.page(name)) for name in "zya") == expected
    assert [book.page(name).marks[0] for name in "zya"] == ["1", "5", "1"]


def test_text_after_a_toctree_comes_after_its_documents(book):
    book.document("a", CITE).document("index", toctree="a", after=CITE)
    book.build(scholar_citereset="none")
    assert (fullness(book.page("a")), fullness(book.page())) == ("F", "s")


def test_a_document_remembers_its_citations_across_a_toctree(book):
    book.document("a", CITE).document("index", CITE, toctree="a", after=CITE).build()
    assert (fullness(book.page("a")), fullness(book.page())) == ("F", "Fs")


def test_include(book):
    book.write("part.txt", "Included :autocite:`[1]{dodd}`.\n\nAnd :autocite:`gone`.")
    book.document("index", f".. include:: part.txt\n\n{CITE}").build(warns=True)
    assert fullness(book.page()) == "Fss"
    assert "part.txt:3: WARNING" in book.warnings


def test_what_only_leaves_out_uses_up_nothing(book):
    text = f"""
        .. only:: latex

           Print :autocite:`[1]{{dodd}}` and :autocite:`nash`. [#]_

           .. [#] For print.

        .. ifconfig:: version == "2"

           Later :autocite:`dodd`.

        {CITE}

        .. printbibliography::
    """
    page = book.one_page(text, extensions=["sphinx.ext.ifconfig", "sphinx_scholar"])
    assert (fullness(page), page.marks, len(page.entries)) == ("F", ["1"], 1)
    tex = (book.build("latex").out / "book.tex").read_text()
    assert tex.count("Cambridge University Press, 1953)") == 1
    assert r"\begin{footnote}[4]" in tex


def test_orphans_follow_the_book_and_stay_out_of_print(book):
    book.write("a.rst", f":orphan:\n\nA\n=\n\n{CITE} :nocite:`nash`")
    book.chapters(b=f"{CITE}\n\n.. printbibliography::").build(scholar_citereset="none")
    assert (fullness(book.page("b")), fullness(book.page("a"))) == ("F", "s")
    assert len(book.page("b").entries) == 2
    assert "Nash" not in (book.build("latex").out / "book.tex").read_text()


def test_each_latex_document_is_a_book_of_its_own(book):
    documents = [(name, f"{name}.tex", "Title", "Author", "howto") for name in "ab"]
    book.configure(latex_documents=documents, scholar_citereset="none")
    book.chapters(a=CITE, b=CITE).build("latex")
    assert all("1953" in (book.out / f"{name}.tex").read_text() for name in "ab")


def test_a_document_is_a_page(book):
    book.configure(scholar_citereset="none", scholar_options={"ibidtracker": "true"})
    book.chapters(a=CITE, b=f"{CITE} {CITE}").build()
    assert book.page("b").notes == ["Dodd, Interpretation.", "Ibid."]
    book.configure(scholar_options={"ibidtracker": "true", "pagetracker": False}).build()
    assert book.page("b").notes == ["Ibid.", "Ibid."]
