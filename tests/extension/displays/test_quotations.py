"""The directives `quotation` and `parallel`."""

import random
import re
from itertools import count
from textwrap import indent

import pytest
from browsing import DESK, PHONE, box_of, visit
from pdf_files import PROSE, latex_file, pdf
from selenium.webdriver.common.by import By
from support import assert_valid_docx
from word_files import text_of, word


def quotation(text, **options):
    given = "".join(f"   :{name}: {value}".rstrip() + "\n" for name, value in options.items())
    return f".. quotation::\n{given}\n{indent(text, '   ')}\n\n"


def parallel(*texts, options=""):
    return f".. parallel::\n{options}\n{indent(''.join(texts), '   ')}\n"


def rows_of(page):
    cells = (row.select(".scholar-cell") for row in page.select(".scholar-row"))
    return [[" ".join(cell.text.split()) for cell in row] for row in cells]


POEM = "1. First *line*\n    - second\n\nthird: ``x``\n  fourth"


@pytest.mark.parametrize("syntax", ["rst", "md"])
def test_verse_keeps_its_lines_indents_and_stanzas(book, syntax):
    if syntax == "md":
        source = f"# T\n\n```{{quotation}}\n:verse:\n:numbers: 2\n:start: 9\n\n{POEM}\n```\n"
        book.markdown().write("index.md", source)
    else:
        book.document("index", quotation(POEM, verse="", numbers=2, start=9))
    lines = book.build().page().select("blockquote p")
    assert [each.text for each in lines] == ["1. First line", "- second", "third: x", "fourth"]
    assert [each.get("data-line") for each in lines] == [None, "10", None, "12"]
    assert [re.findall(r"[\d.]+", each.get("style", "")) for each in lines] == [
        [],
        ["1.2"],
        [],
        ["0.6"],
    ]
    assert ["scholar-apart" in each["class"] for each in lines] == [False, False, True, False]


@pytest.mark.parametrize("seed", range(3))
def test_any_typed_line_of_verse_is_one_line(book, seed):
    chance = random.Random(seed)
    starts = ["", "", "- ", "* ", "1. ", "> ", ">>> ", "# ", "+-- ", "(a) ", "| x ", "=== ", "... "]
    starts += [".. ", ".. [ . ] "]
    lines = [f"{chance.choice(starts)}w{number}" for number in range(60)]
    typed = "".join(chance.choice(["", "\n"]) + " " * chance.randrange(9) + f"{n}\n" for n in lines)
    book.markdown(smartquotes=False).chapters(one=quotation(typed, verse=""), two="")
    (book.source / "two.rst").unlink()
    book.write("two.md", f"# Two\n\n```{{quotation}}\n:verse:\n\n{typed}```\n").build()
    assert book.page("one").texts("blockquote p") == book.page("two").texts("blockquote p") == lines


def test_a_warning_names_the_line_of_verse(book):
    book.markdown().chapters(one=quotation("a\nb :autocite:`lost`", verse=""), two="")
    (book.source / "two.rst").unlink()
    book.write("two.md", "# Two\n\n```{quotation}\n:verse:\n\na\nb {autocite}`gone`\n```\n")
    book.build(warns=True)
    assert re.findall(r"(\w+\.\w+:\d+): WARNING", book.warnings) == ["one.rst:8", "two.md:7"]


def test_a_notes_text_among_the_stanzas_is_no_verse(book):
    page = book.one_page(quotation("a [#]_\n\n.. [#] The\n   note.\n\nb", verse="", numbers=1))
    assert [each["data-line"] for each in page.select("blockquote p")] == ["1", "2"]
    assert page.notes == ["The note."]


def test_a_quotation_has_its_languages_marks_and_its_title_and_notes_the_chapters(book):
    text = quotation('"Ja", Marx\' [#]_\n\n.. [#] "No"', lang="de", title='"So"')
    page = book.one_page(text + quotation('"a" b', lang="akk"), scholar_notes="endnotes")
    assert page.texts("blockquote p") == ["“So”", "„Ja“, Marx’1", "“a” b"]
    assert page.notes == ["“No”"]
    assert [each["lang"] for each in page.select("[lang]")] == ["de", "en", "akk"]


def test_a_text_from_right_to_left_has_all_its_lines_so_but_a_transliteration_none(book):
    text = quotation("מלכא KJV רבא\n[ ]", lang="arc", verse="")
    page = book.one_page(text + quotation("malka", lang="arc", verse=""))
    assert [each.get("dir") for each in page.select("blockquote p")] == ["rtl", "rtl", None]
    assert page.select("p > span")[0]["lang"] == "arc"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (quotation("kept", numbers="five"), ":numbers: cannot be 'five'"),
        (quotation("kept", verse="", numbers=0), ":numbers: cannot be '0'"),
        (quotation("kept", lang="latin"), "Did you mean 'la'?"),
        (quotation("kept", vers=""), "no option 'vers'. Did you mean 'verse'?"),
        (parallel(quotation("kept")), "takes two or three quotations, and not 1"),
        (parallel(*[quotation("a")] * 3, quotation("kept")), "and not 4"),
        (parallel(quotation("a"), "kept\n\n", quotation("b")), "can hold only quotations"),
    ],
)
def test_a_mistake_warns_and_loses_nothing(book, source, message):
    book.document("index", source).build(warns=True)
    assert "index.rst:4: WARNING" in book.warnings
    assert message in book.warnings
    assert "kept" in book.page().body.text


def test_notes_are_numbered_row_by_row_and_stacked_ones_text_by_text(book):
    texts = (
        quotation("a :autocite:`dodd`\nb [#]_", verse="", title="A"),
        quotation("c [#]_\nd :autocite:`[3]{dodd}`", verse=""),
    )
    notes = ".. [#] Of b.\n.. [#] Of c."
    page = book.one_page(parallel(*texts) + notes)
    assert rows_of(page) == [["A", ""], ["a1", "c2"], ["b3", "d4"]]
    assert page.notes[1:] == ["Of c.", "Of b.", "Dodd, Interpretation, 3."]
    page = book.one_page(parallel(*texts, options="   :stacked:\n") + notes)
    assert page.texts("blockquote p") == ["A", "a1", "b2", "c3", "d4"]


def test_the_authors_notes_go_row_by_row_in_a_book_without_citations(book):
    texts = quotation("a [#]_\n\nb [#]_"), quotation("c [#]_\n\nd")
    page = book.one_page(parallel(*texts) + ".. [#] A\n.. [#] B\n.. [#] C")
    assert (page.marks, page.notes) == (["1", "2", "3"], ["A", "C", "B"])


@pytest.mark.parametrize(
    ("texts", "rows", "notice"),
    [
        (
            [quotation("a\nb\n\nc", verse=""), quotation("d\n\ne", verse="")],
            [["a", "d"], ["b", ""], ["c", "e"]],
            "3 and 2 lines",
        ),
        (
            [quotation("a"), quotation("b\n\nc"), quotation("d\ne\n\nf", verse="")],
            [["a", "b", "d e"], ["", "c", "f"]],
            "1, 2 and 2 paragraphs",
        ),
    ],
)
def test_unequal_texts_give_a_notice_and_lose_nothing(book, texts, rows, notice):
    assert rows_of(book.one_page(parallel(*texts))) == rows
    assert f"index.rst:4: the texts have {notice}" in book.status


PSALM = parallel(
    quotation(f"Dominus regit me {'et nihil ' * 12}\nin loco", lang="la", verse="", numbers=1),
    quotation("יהוה רעי\nבנאות דשא", lang="he", verse="", numbers=2),
    quotation("The Lord\nHe maketh :autocite:`dodd`", verse=""),
)


@pytest.mark.slow
@pytest.mark.parametrize("theme", ["scholar", "furo"])
def test_in_a_browser_rows_are_level_and_on_a_phone_the_texts_are_stacked(book, browser, theme):
    book.configure(html_theme=theme).document("index", PSALM).build()

    def boxes():
        return [box_of(browser, n) for n in browser.find_elements(By.CSS_SELECTOR, ".scholar-line")]

    visit(browser, book.out / "index.html", DESK)
    assert len({round(each["y"]) for each in boxes()[3:]}) == 1
    assert boxes()[3]["right"] < boxes()[4]["left"] < boxes()[4]["right"] < boxes()[5]["left"]
    script = """const line = document.querySelector('.scholar-line'), all = getSelection();
        all.setBaseAndExtent(line, 0, line, line.childNodes.length - 1); // without its link
        return [all.toString(), [...all.getRangeAt(0).getClientRects()].map(box => box.x),
            getComputedStyle(line, '::before').content]"""
    copied, starts, number = browser.execute_script(script)
    assert (copied.split()[0], number) == ("Dominus", '"1"')
    assert starts[0] + 15 < starts[1] == starts[-1]
    visit(browser, book.out / "index.html", PHONE)
    assert sorted(range(6), key=lambda place: boxes()[place]["y"]) == [0, 3, 1, 4, 2, 5]
    assert browser.execute_script("return document.documentElement.scrollWidth") <= PHONE


@pytest.mark.slow
def test_in_word_rows_are_a_table_and_numbers_are_no_text(book):
    file = word(book.document("index", PSALM + quotation("a\n\n  b", verse="", start=4)))
    assert_valid_docx(file.path)
    (table,) = file.body("w:tbl")
    assert [text_of(cell) for cell in table("w:tr")[1]("w:tc")] == [
        "in loco",
        "בנאות דשא",
        "He maketh",
    ]
    assert [bool(each.find("w:bidi")) for each in table("w:tr")[1]("w:p")] == [False, True, False]
    starts = {n["w:numId"]: n.find("w:startOverride") for n in file.part("numbering")("w:num")}
    assert [starts[n["w:val"]]["w:val"] for n in file.body("w:numId")] == ["1", "2", "2", "5"]
    assert file.paragraphs()[-2:] == [("Quoted Verse", "a"), ("Quoted Verse", "b")]


def long_texts():
    """Each paragraph opens with `p` and its row. A word `m12` has the note `n12`."""
    chance, numbers, notes = random.Random(3), count(100), []

    def paragraph(row, length):
        words = [f"p{row}x"]
        for _ in range(length):
            words += chance.choices([*PROSE.split(), "*in italics*"], k=chance.randrange(10, 50))
            words.append(f"m{(number := next(numbers))}x [#n{number}]_")
            notes.append(f".. [#n{number}] n{number}x {PROSE * chance.choice([0, 1, 3])}")
        return " ".join(words)

    texts = ("\n\n".join(paragraph(*each) for each in enumerate([1, 9, 2, 5])) for _ in "ab")
    return parallel(*(quotation(text, lang="la") for text in texts)) + "\n".join(notes)


@pytest.mark.slow
@pytest.mark.parametrize("make", [pdf, latex_file])
def test_in_print_long_rows_stay_level_and_keep_their_notes_over_the_pages(book, make):
    source = long_texts()
    file = make(book.configure(scholar_paper="a5").chapters(one=source))
    pages = file.read("-raw")
    for page in pages:
        assert re.findall(r"m(\d+)x", page) == re.findall(r"n(\d+)x", page)
    assert sorted(re.findall(r"m\d+x", "".join(pages))) == sorted(re.findall(r"m\d+x", source))
    assert re.sub(r"[-\xad]\s*", "", "".join(pages)).count("italics") == source.count("italics")
    level = re.findall(r"p(\d)x .* p(\d)x", "".join(file.read("-layout")))
    assert level == [(row, row) for row in "0123"]
    assert sum("m1" in page for page in pages) > 3


@pytest.mark.slow
@pytest.mark.parametrize("make", [pdf, latex_file])
def test_in_print_a_line_hangs_and_its_number_is_in_the_margin(book, make):
    verse = quotation(f"Q {'word ' * 9}{'Z ' * 40}\n    Y", verse="", numbers=7, start=7)
    hebrew = quotation("א\n    ב", lang="he", verse="", numbers=8, start=8)
    claim = f".. proposition::\n   :tag: K\n\n   V {'W ' * 60}"
    file = make(book.configure(scholar_paper="a5").chapters(one=verse + hebrew + claim))
    letters = file.letters(file.sheet_with("word word"))

    def left(sign):
        return min(each.x0 for each in letters if each.get_text() == sign)

    assert left("7") + 8 < left("Q") < left("Y") - 8 < left("Z") - 8
    assert left("Z") + 100 < left("ב") < left("א") - 8 < left("8") - 16
    assert left("K") + 20 < left("V") == pytest.approx(left("W"), abs=1)
