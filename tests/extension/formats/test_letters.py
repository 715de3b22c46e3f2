"""Each script has its language and a font, and no letter is lost without a warning."""

import re
import unicodedata

import pytest
from support import flat, needs_tex, run

WORDS = {
    "he": "בְּרֵאשִׁ֖ית",
    "syc": "ܡܠܬܐ",
    "ar": "الكلمة",
    "cop": "ϩⲛ ⲧⲉϩⲟⲩⲉⲓⲧⲉ",
    "gez": "ቀዳሚሁ ቃል",
    "hy": "սկզբանէ",
    "ru": "Бѣсы",
}
ALL = " x ".join(WORDS.values())
SAMARITAN = "\u0800"


def in_every_shape(book):
    book.write("works.bib", f"@book{{a, title = {{{ALL}}}}}")
    return book.chapters(a=f"{ALL}\n\n**{ALL}** *{ALL}* :autocite:`a`.\n\n{ALL}\n{'-' * 99}\n\nx")


def test_html_has_the_language_the_direction_and_a_font(book, browser):
    page = in_every_shape(book).build().page("a")
    browser.get((book.out / "a.html").as_uri())
    font = "return getComputedStyle(document.querySelector(arguments[0])).fontFamily"
    fonts = {browser.execute_script(font, "p")}
    for language, word in WORDS.items():
        direction = "[dir=rtl]" if language in ("he", "syc", "ar") else ":not([dir])"
        assert page.texts(f"span[lang={language}]{direction}") == [word] * 5
        fonts.add(browser.execute_script(font, f"span[lang={language}]"))
    assert len(fonts) == len(WORDS) + 1
    assert not re.search(r"url\(|@import", (book.out / "_static/scholar.css").read_text())


@pytest.mark.parametrize("engine", ["lualatex", "xelatex"])
def test_the_pdf_has_every_script_in_every_shape(book, engine):
    text = "".join(in_every_shape(book).pdf(latex_engine=engine))
    assert min(text.count(word) for word in ("ቀዳሚሁ", "սկզբանէ", "Бѣсы")) >= 6
    fonts = run("pdffonts", book.out / "book.pdf").stdout
    assert "NotoSansSyriac" in fonts
    assert "FreeSerifBold" in fonts


@pytest.mark.parametrize("engine", ["lualatex", "xelatex"])
def test_what_the_text_font_lacks_comes_from_another(book, engine):
    book.configure(latex_elements={"fontpkg": ""}).chapters(a="ἐν ἀρχῇ, Слово, ʾăḏōnāy, 𐤀, ℵ.")
    text = flat("".join(book.pdf(latex_engine=engine)))
    assert "ἐν ἀρχῇ, Слово" in unicodedata.normalize("NFC", text)


@pytest.mark.parametrize("engine", ["lualatex", "xelatex"])
def test_a_letter_that_no_font_has_is_named_with_its_place_and_remedy(book, engine):
    needs_tex()
    book.write("works.bib", "@book{a, title = {道}}")
    text = f"Fine: λ.\n\nNot {SAMARITAN}.\n\nCited :autocite:`a`.\n\n.. index:: 経\n\nEnd \u1c80."
    book.document("index", text).build("latex", warns=True, latex_engine=engine)
    found = re.findall(r"index.rst:(\d+): .* set '(.)' \((.*?)\);.*?(scholar\w+)", book.warnings)
    assert found == [
        ("6", SAMARITAN, "U+0800", "scholarfallbackfont"),
        ("8", "道", "U+9053", "scholar_fonts"),
        ("10", "経", "U+7D4C", "scholar_fonts"),
        ("12", "\u1c80", "U+1C80", "scholarcyrillicfont"),
    ]
    assert book.warnings.count("[scholar.latex]") == 4


def test_the_remedy_works(book):
    preamble = r"\renewcommand\scholarfallbackfont{\fontspec{Noto Sans Samaritan}}"
    book.configure(latex_elements={"preamble": preamble}).chapters(a=f"x {SAMARITAN} y")
    assert SAMARITAN in "".join(book.pdf(latex_engine="lualatex"))


def test_a_font_of_the_authors_own_is_used(book):
    preamble = r"\renewcommand\scholarhebrewfont{\fontspec{Noto Serif Hebrew}[Script=Hebrew]}"
    book.configure(latex_elements={"preamble": preamble}).chapters(a="x אב … גד y")
    book.pdf(latex_engine="xelatex")
    assert "NotoSerifHebrew" in run("pdffonts", book.out / "book.pdf").stdout


def test_pdflatex_sets_greek_and_cyrillic_anywhere(book):
    book.write("works.bib", "@book{a, author = {Достоевский, Фёдор}, title = {Бѣсы}}")
    title = "Ὁ λόγος, ᾠδή\n============"
    book.write("a.rst", f"{title}\n\nḥāḵām :autocite:`a`.\n\n.. index:: Örsy, λόγος")
    book.configure(
        scholar_options={"indexing": "true"},
        latex_documents=[("index", "book.tex", "Περὶ ψυχῆς", "Иван Петров", "manual")],
    )
    pages = book.document("index", toctree=["a"]).pdf()
    text = unicodedata.normalize("NFC", flat("".join(pages)))
    for expected in ("Иван Петров", "Фёдор Достоевский", "Достоевский, Фёдор, ", "Örsy, "):
        assert expected in text
    assert "ΛΟΓΟΣ" in unicodedata.normalize("NFD", text).replace("\u0301", "").upper()


def test_pdflatex_warns_of_the_rest_and_goes_on(book):
    needs_tex()
    book.chapters(a="Before\nדבר after.\n\nThen ⲧ and ħ.").build("latex", warns=True)
    assert re.search(r"a.rst:4: .*'ד' \(U\+05D3\).*lualatex.*\[scholar.latex\]", book.warnings)
    assert re.search(r"a.rst:7: .*'ⲧ' \(U\+2CA7\), 'ħ'.*lualatex", book.warnings)
    made = run("make", "-C", book.out, "LATEXMKOPTS=-halt-on-error", errors="replace")
    assert made.returncode == 0
    text = flat(run("pdftotext", book.out / "book.pdf", "-").stdout).replace(". . . ", "…")
    assert "Before […] after. Then […] and […]." in text


def test_without_tex_the_build_says_that_it_has_not_checked(book, monkeypatch):
    monkeypatch.setenv("PATH", "")
    book.chapters(a=SAMARITAN).build("latex", latex_engine="lualatex")
    assert "the fonts are not checked" in book.status


def test_hebrew_in_a_block_with_a_caption_warns(book):
    block = ".. code-block:: text\n   :caption: Title\n\n   אב גד"
    book.chapters(a=block).build("latex", warns=True, latex_engine="lualatex")
    assert re.search(r"a.rst:4: .*parsed-literal", book.warnings)


def test_pdflatex_stacks_accents_in_an_order_that_tex_can_set(book):
    book.chapters(a="ṝ ā\u0301").pdf()
    assert r"\d{\={r}} \scholarabove{\'{}}{\={a}}" in (book.out / "book.tex").read_text()
