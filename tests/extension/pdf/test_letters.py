"""The PDF's text, scripts and fonts."""

import random
import re
import string

import pytest
from pdf_files import pdf, write_font

#: No font has it, since Unicode has not assigned it.
UNKNOWN = "\U00040000"


@pytest.mark.parametrize("seed", range(3))
def test_text_stays_text(book, seed):
    chance = random.Random(seed)
    pieces = [*"#$[]()*_`<>@=+/\\\"'~{}", "#panic()", "//", "/*", "*/", "\\u{41}", '")#x("', "--"]
    words = ["".join(chance.choices(pieces, k=4)) for _ in range(12)]
    typed = [re.sub(r"(\W|_)", r"\\\1", word) for word in words]
    book.configure(smartquotes=False, scholar_paper="500mm x 200mm", project=words[0])
    book.configure(author=words[1], scholar_publication={"series": words[2]})
    chapter = f"""
        a{typed[3]}
        {"=" * 200}

        a{typed[4]} *a{typed[5]}a* [#]_ :index:`w <a#panic()>`

        .. list-table:: a{typed[6]}

           * - a{typed[7]}

        .. code-block:: text

           {words[8]}

        .. [#] a{typed[9]}
    """
    book.write("one.rst", chapter).document("index", ".. imprint::", toctree=["one"])
    file = pdf(book)
    assert [word for word in [*words[:10], "a#panic()"] if word not in file.text] == []
    assert (file.facts()["Title"], file.facts()["Author"]) == (words[0], words[1])


def test_a_field_stays_text(book):
    book.write(
        "works.json", r'[{"id": "a", "type": "book", "title": "A \") #panic() \\ $x$ // B"}]'
    )
    book.configure(bibtex_bibfiles=["works.json"]).chapters(one=":citetitle:`a`")
    assert ") #panic() \\ $x$ // B" in pdf(book).text


@pytest.mark.parametrize(
    ("typed", "from_left"),
    [
        ("x אב גד, y", "xדגבא,y"),
        ("x בְּרֵאשִׁ֖ית 7 y", "xתיאר7y"),
        ("x [או]ר ויה[י] y", "xיהירואy"),
        ("x ܐܒ ܓܕ y", "xܕܓܒܐy"),
        ("x *אב* גד [#]_ y\n\n.. [#] Note.", "xדגבאy"),
    ],
)
def test_scripts_stand_in_their_order(book, typed, from_left):
    file = pdf(book.chapters(one=typed))
    line = file.letter(2, "x").y0
    letters = sorted((n for n in file.letters(2) if abs(n.y0 - line) < 8), key=lambda n: n.x0)
    found = "".join(n for each in letters for n in each.get_text() if n in from_left)
    assert re.sub(r"(.)\1+", r"\1", found).replace("ו", "") == from_left.replace("ו", "")


def test_a_hebrew_paragraph_is_flush_right(book):
    assert pdf(book.chapters(one="אב גד")).letter(2, "א").x1 == pytest.approx(540, abs=2)


def test_a_title_is_hyphenated_by_its_own_language(book):
    title = "Wirtschaftsgeschichtsschreibung " * 12
    book.write("works.bib", f"@book{{a, title = {{{title}}}, langid = {{ngerman}}}}")
    file = pdf(book.configure(scholar_paper="90mm x 200mm").chapters(one=":citetitle:`a`"))
    ends = set(re.findall(r"(\w+)[-\u00ad]\n", file.read("-layout")[2]))
    syllables = "Wirt-schafts-ge-schichts-schrei-bung".split("-")
    assert ends
    assert ends <= {"".join(syllables[:count]) for count in range(1, 6)}


def test_a_letter_that_no_font_has_is_reported_with_its_line(book):
    book.write("works.bib", f"@book{{a, title = {{Salt {UNKNOWN}}}}}")
    file = pdf(book.chapters(one=f"One\ntwo {UNKNOWN}.\n\nSee :autocite:`a`."), warns=True)
    assert re.findall(r"one.rst:(\d+): WARNING: no font has .*U\+40000", book.warnings) == [
        "5",
        "7",
    ]
    assert "two [?]." in file.text
    assert "does not meet" not in book.status


def test_fonts_for_the_text_the_headings_and_a_script(book):
    for family, letters in (("Own Text", "abc "), ("Own Head", "One"), ("Own Greek", "λογς")):
        write_font(book.source / "fonts" / f"{family}.ttf", family, letters)
    fonts = {"text": "own text", "headings": "Own Head", "greek": "Own Greek"}
    file = pdf(book.configure(scholar_fonts=fonts).chapters(one="abc z λογος :smallcaps:`ß`"))
    used = [file.letter(2, letter).fontname.partition("+")[2][:9] for letter in "aOλz"]
    assert used == ["OwnText", "OwnHead", "OwnGreek", "Libertinu"]


def test_a_font_in_the_folder_gives_the_letters_that_others_lack(book):
    write_font(book.source / "fonts" / "rare.ttf", "Rare", UNKNOWN)
    assert UNKNOWN in pdf(book.chapters(one=f"a {UNKNOWN}")).text


def test_small_capitals_are_made_where_a_font_has_none(book):
    write_font(book.source / "fonts" / "own.ttf", "Own", string.ascii_letters)
    book.configure(scholar_fonts={"text": "Own"}).chapters(
        one=":smallcaps:`Lord` :smallcaps:`θεός`"
    )
    file = pdf(book)
    assert "LORDΘΕΟΣ" in file.pages[2].replace(" ", "")
    assert file.letter(2, "R").size < 0.8 * file.letter(2, "L").size


def test_a_font_that_is_not_found_warns_and_names_those_that_are(book):
    write_font(book.source / "fonts" / "own.ttf", "Brill", "a")
    assert (
        "Salt"
        in pdf(book.configure(scholar_fonts={"text": "Bril"}).chapters(a="Salt"), warns=True).text
    )
    assert "the font 'Bril' is not found" in book.warnings
    assert re.search("These fonts are found: Brill, .*Libertinus Serif", book.warnings)


def test_nothing_runs_off_the_page(book):
    sums = " + ".join(f"x_{{{number}}}" for number in range(30))
    file = pdf(book.chapters(one=f"{'x' * 200}\n\n::\n\n   {'y' * 200}\n\n.. math:: {sums}"))
    assert max(each.x1 for each in file.letters(2)) < 545
    assert (file.pages[2].count("x"), file.pages[2].count("y")) == (200, 200)
