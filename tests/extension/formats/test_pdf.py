import re
import unicodedata

import pytest
from support import DODD, flat

ENGINES = ["pdflatex", "xelatex", "lualatex"]


@pytest.mark.parametrize("engine", ENGINES)
def test_notes_in_every_place_reach_the_pdf_once(book, engine):
    pages = book.copy_root("test-places").pdf(latex_engine=engine)
    found = re.findall(r", (9\d\d)\.", "".join(pages))
    assert found == [str(number) for number in (901, *range(903, 933), 902)]
    assert re.search(r"Chapter Title +3\n.*in a Heading[ .]+3\n", pages[2])
    heads = [flat(page) for page in pages if "iller" in page]
    assert heads[0].endswith(("Chapter Title", "in a Heading 5", "in a Heading 7"))
    assert "100% R&D, a_b #1" in flat("".join(pages))


def test_the_demo_has_greek_hebrew_and_indexes(book):
    options = {"ibidtracker": "constrict", "backref": True, "indexing": "cite"}
    pages = book.copy_root("demo").pdf(scholar_options=options)
    text = unicodedata.normalize("NFC", flat("".join(pages)))
    assert "1. Raymond E. Brown, The Gospel according to John (I–XII)" in text
    assert "AB 29 (Doubleday, 1966), 3–4. 2. Ibid., 18–23." in text
    assert "λόγος" in text
    assert re.search(r"Bultmann, Rudolf, \d, \d", text)
    assert re.search(r"Bultmann, Rudolf, \d+ n", text)
    assert re.search(r"24:8 \d", text)


def long_book(book, **settings):
    chapter = "\n\n".join(
        f"{'Words to fill the page. ' * (3 + n * 7 % 23)}End :autocite:`[{n}]{{dodd}}`."
        for n in range(1, 130)
    )
    return book.configure(**settings).chapters(a=chapter, b=chapter)


def notes_by_page(pages):
    found = (
        re.findall(r"(?m)^ *\d+\.? *(Ibid\.|Ebd\.|Dodd|C\. H\.)", page, re.I) for page in pages
    )
    return {number: notes for number, notes in enumerate(found, 1) if notes}


@pytest.mark.parametrize(
    ("engine", "settings"),
    [
        ("pdflatex", {"scholar_options": {"ibidtracker": "constrict"}}),
        ("lualatex", {"scholar_style": "geschichtsfrkl", "language": "de"}),
        ("xelatex", {"scholar_options": {"ibidtracker": "true"}, "scholar_notes": "endnotes"}),
    ],
)
def test_ibid_is_never_first_on_a_printed_page(book, engine, settings):
    pages = notes_by_page(long_book(book, latex_engine=engine, **settings).pdf())
    assert len(pages) >= 6
    assert sum(map(len, pages.values())) == 258
    for first, *later in pages.values():
        assert first not in ("Ibid.", "Ebd.")
        assert set(later) <= {"Ibid.", "Ebd."}


def test_on_a_spread_only_the_left_page_starts_afresh(book):
    options = {"ibidtracker": "true", "pagetracker": "spread"}
    pages = notes_by_page(long_book(book, scholar_options=options).pdf())
    starts = {(number % 2, notes[0]) for number, notes in pages.items() if notes[0] != "C. H."}
    assert starts == {(0, "Dodd"), (1, "Ibid.")}


def test_ders_is_never_first_on_a_page_of_the_list(book):
    works = (
        f"@book{{w{n}, author={{Borst, Arno}}, title={{Band {n}}}, year=1973}}\n"
        for n in range(100, 230)
    )
    book.write("works.bib", "".join(works)).configure(scholar_style="geschichtsfrkl", language="de")
    pages = book.chapters(a=":nocite:`*`\n\n.. printbibliography::").pdf()
    heads = [found for page in pages if (found := re.findall(r"(Ders\.|Arno): Band", page))]
    assert len(heads) >= 3
    assert all(first == "Arno" and set(later) <= {"Ders."} for first, *later in heads)


def test_no_command_gets_from_a_field_or_a_note_into_latex(book):
    book.write("secret.tex", "SECRET").write(
        "works.bib",
        r"""@online{x, title = {A \input{secret} \write18{touch pwned} ^^5cinput b},
            url = {https://example.org/\input{secret}^^5c}}""",
    )
    book.document("index", r"A :autocite:`[\input{secret}][\csname input\endcsname]{x}`.")
    tex = (
        (book.build("latex", warns=True).out / "book.tex")
        .read_text()
        .partition("begin{document}")[2]
    )
    assert not re.search(r"\\(input|write|csname)|\^\^", tex)


@pytest.mark.parametrize(("indented", "start"), [(True, "1. "), (False, "1 ")])
def test_sblfootnotes(book, indented, start):
    book.configure(scholar_options={"sblfootnotes": indented}).chapters(a="A :autocite:`dodd`.")
    assert start + DODD in flat("".join(book.pdf()))
    assert bool(book.build().page("a").select(".scholar-indented")) == indented


@pytest.mark.parametrize("engine", ["pdflatex", "lualatex"])
def test_modern_blocks_and_french_spacing(book, engine):
    book.configure(scholar_style="philosophy-modern", language="fr", latex_engine=engine)
    book.chapters(a="A :autocite:`quine:word, quine:dogmas, sinaiticus`.\n\n.. printbibliography::")
    text = "".join(book.pdf())
    assert re.search(r"Quine, W\. V\.\n+ +1951 +« ?Two Dogmas.*\n+ +1960 +Word and Object", text)
    assert "https://codexsinaiticus.org" in text


@pytest.mark.parametrize("engine", ["pdflatex", "lualatex", "xelatex"])
def test_logic_in_an_italic_title_and_in_a_heading(book, engine):
    title = r"$\Box p \rightarrow \forall x Fx$, $\vdash \phi \in \mathbb{R}$, $\frac{1}{3}$"
    book.write("works.bib", f"@book{{a, title = {{{title}}}}}")
    book.document("index", "On :citetitle:`a`\n------------------\n\nText :autocite:`a`.")
    assert "□p → ∀x" in flat(" ".join(book.pdf(latex_engine=engine)))
