"""A document, or some words, in another language than the book's."""

import re

import pytest
from pdf_files import latex_file, pdf, write_font
from support import CHICAGO, CSL_STYLES, STYLES, flat
from word_files import run_with, word

CHAPTER = """
The scholars' "freedom" :autocite:`[7]{dodd}`, and :autocite:`[see][chap. 2]{meeks}` in
:passage:`1 Cor 13:1`. Again [#]_.

.. [#] See :cite:`[8]{dodd}`, and n. :noteref:`@meeks`.

.. printbibliography::

.. printbiblist:: abbreviations

.. printindex:: passages

.. printindex:: authors
"""


def with_language(book, name, tag, text):
    return book.write(f"{name}.rst", f":lang: {tag}\n\n{name.title()}\n=====\n\n{text}\n")


def german_with(book, tag, text, **settings):
    book.configure(language="de", **settings).chapters(one='"Ja" :autocite:`[3]{dodd}`.', two="")
    return with_language(book, "two", tag, text)


@pytest.mark.parametrize(
    ("style", "own", "other"),
    list(
        zip(
            [*STYLES, *CSL_STYLES],
            ["de", "de", "en", "it", "es", "de", "de", "fr", "de"],
            ["en", "en-GB", "de", "fr", "en", "en", "en", "it", "es"],
            strict=True,
        )
    ),
)
def test_a_chapter_prints_as_it_would_in_a_book_of_its_language(book, style, own, other):
    book.configure(scholar_style=style, scholar_options={"backref": True}, language=other)
    alone = flat(book.chapters(one=CHAPTER).build(warns=None).page("one").body.get_text())
    with_language(book.configure(language=own), "one", other, CHAPTER).build(warns=None)
    in_other_book = flat(book.page("one").body.get_text())
    assert in_other_book == alone


def test_the_other_chapters_and_their_lists_keep_the_books_language(book):
    german_with(book, "en", "A :autocite:`[3]{dodd}`.", scholar_style="philosophy-verbose")
    book.document("one", '"Ja" :autocite:`[3]{dodd}`.\n\n.. printbibliography::').build()
    assert book.page("one").paragraphs == ["„Ja“.1"]
    assert book.page("one").notes[0].endswith("S. 3.")
    assert book.page("two").notes[0].endswith("p. 3.")


def test_markdown_has_the_field_in_its_front_matter(book):
    book.markdown(language="de", scholar_pandoc_syntax=True).document("index", toctree=["one"])
    book.write("one.md", '---\nlang: en_gb\n---\n# One\n\nThe scholars\' "word" [@dodd, 7].\n')
    page = book.build().page("one")
    assert page.paragraphs == ["The scholars’ “word”.1"]
    assert page.soup.html["lang"] == "en-GB"


@pytest.mark.parametrize(
    ("own", "options", "other", "printed"),
    [
        ("en", {}, "fr", "Word1."),
        ("fr", {"autopunct": False}, "en", "Word.1"),
        ("fr", {"autopunct": False}, "it", "Word1."),
        ("de", {"autopunct": False}, "en", "Word1."),
        ("en", {"autopunct": True}, "it", "Word.1"),
    ],
)
def test_the_marks_place(book, own, options, other, printed):
    book.configure(language=own, scholar_options=options).chapters(one="")
    with_language(book, "one", other, "Word :autocite:`dodd`.").build()
    assert book.page("one").paragraphs == [printed]


def test_the_books_language_may_have_a_hyphen(book):
    book.configure(language="en-GB").chapters(one="A.").build("latex")
    assert "british" in (book.out / "book.tex").read_text()


def test_the_finder_knows_each_chapters_names_and_the_index_has_its_own(book):
    german_with(book, "fr", "Voir Ésaïe 53,5.", scholar_find_passages=True)
    book.document("one", "Vgl. Jes 1,2.\n\n.. printindex:: passages").build()
    lines = book.page("one").texts(".scholar-index li > p")
    assert [line.split()[0] for line in lines] == ["Jesaja", "1,2", "53,5"]


@pytest.mark.parametrize("style", ["philosophy-classic", "apa.csl", "ieee.csl"])
def test_year_letters_and_numbers_are_the_same_in_every_language(book, style):
    works = "".join(
        f"@book{{{key}, author={{Lee, Ann}}, title={{{title}}}, date=1990, publisher={{P}}}}\n"
        for key, title in (("a", "Zeit"), ("b", "Äther"))
    )
    text = ":parencite:`a`\n\n:parencite:`b`"
    book.write("works.bib", works).configure(scholar_style=style, language="de")
    with_language(book.chapters(one=text, two=""), "two", "sv", text).build()
    assert len(set(book.page("one").paragraphs)) == 2
    assert book.page("two").paragraphs == book.page("one").paragraphs


def test_a_change_of_language_is_no_reset(book):
    german_with(book, "en", "A :autocite:`[4]{dodd}`.", scholar_citereset="none").build()
    assert book.page("two").notes[0].startswith("Dodd, ")


def test_the_authors_strings_stay_with_the_books_language(book):
    strings = {"page": "Seite", "pages": "Seiten"}
    text = "A :autocite:`[3]{dodd}`."
    german_with(book, "en", text, scholar_strings=strings, scholar_style="philosophy-verbose")
    assert book.build().page("one").notes[0].endswith("Seite 3.")
    assert book.page("two").notes[0].endswith("p. 3.")


def test_a_language_that_the_style_lacks_cites_in_the_books(book):
    german_with(book, "la", "A :autocite:`[3]{dodd}`.", scholar_style="philosophy-verbose").build()
    assert book.page("two").notes[0].endswith("S. 3.")
    assert "two.rst:1: the style has no words for 'la'" in book.status


@pytest.mark.parametrize(
    ("typed", "offered"),
    [("english", "en"), ("Deutsch", "de"), ("gr", "el"), ("en-UKK", "en"), ("frensh", "fr")],
)
def test_an_unknown_tag_warns_and_offers_the_nearest(book, typed, offered):
    german_with(book, typed, '"Ja"').build(warns=True)
    assert f"two.rst:1: WARNING: '{typed}' is not the tag of a language." in book.warnings
    assert f"Did you mean '{offered}'?" in book.warnings
    assert book.page("two").paragraphs == ["„Ja“"]


def test_quotation_marks_where_the_book_or_the_chapter_has_none_of_its_own(book):
    book.configure(language="ja").chapters(one='"a"', two="")
    with_language(book, "two", "de", '"a" Marx\' b').build()
    assert (book.page("one").paragraphs, book.page("two").paragraphs) == (['"a"'], ["„a“ Marx’ b"])
    assert german_with(book, "akk", '"a"').build().page("two").paragraphs == ["„a“"]


def test_changing_the_field_rebuilds_the_notes_that_print_elsewhere(book):
    german_with(book, "en", "A :autocite:`[3]{dodd}`.", scholar_notes="endnotes")
    book.configure(scholar_style="philosophy-verbose").document("notes", ".. printnotes::")
    book.document("index", toctree=["one", "two", "notes"]).build()
    assert [note.get("lang") for note in book.page("notes").select("aside")] == [None, "en"]
    with_language(book, "two", "it", "A :autocite:`[3]{dodd}`.").build()
    assert [note.get("lang") for note in book.page("notes").select("aside")] == [None, "it"]
    assert book.page("index").select("a span[lang]")[0]["lang"] == "it"
    assert book.document("two", "A :autocite:`[3]{dodd}`.").build().page("notes").notes[1][-5:] == (
        "S. 3."
    )


ROLES = "Das :lang:`מלכא! <arc>` שלום, :lang:`malka <arc>` und :lang:`freedom <en_GB>`."


def test_the_role_beats_the_guess_from_the_script(book):
    page = book.one_page(ROLES, language="de")
    innermost = [each for each in page.select("span[lang]") if not each.select("span[lang]")]
    assert [(each["lang"], each.text) for each in innermost] == [
        ("arc", "מלכא!"),
        ("arc", "malka"),
        ("en-GB", "freedom"),
    ]
    assert [(each["lang"], each.text) for each in page.select("[dir=rtl]")] == [
        ("he", "מלכא! שלום")
    ]
    assert [each["class"] for each in innermost[:2]] == [["scholar-hebrew"], ["scholar-latin"]]


@pytest.mark.parametrize("typed", ["Sitz im Leben", "Sitz im Leben <deutsch>", "Sitz im Leben <>"])
def test_a_role_without_a_good_tag_warns_and_prints(book, typed):
    book.document("index", f"One.\n\nA :lang:`{typed}`.").build(warns=True)
    assert "index.rst:6: WARNING" in book.warnings
    assert book.page().paragraphs[1] == "A Sitz im Leben."


def two_languages(book, **settings):
    english = "English :autocite:`dodd`.\n\n.. toctree::\n\n   sub\n\n.. printbibliography::"
    german_with(book, "en", english, **settings)
    return book.document("one", ROLES).document("sub", "Wieder :autocite:`nash`.")


def test_html_and_epub_record_the_languages(book):
    two_languages(book, html_theme="scholar").build()
    assert [book.page(name).soup.html["lang"] for name in ("one", "two")] == ["de", "en"]
    assert book.page("two").soup.select_one(".book-bar")["lang"] == "de"
    sections = book.build("singlehtml").page().select("section[lang]")
    assert [(each["id"], each["lang"]) for each in sections] == [("two", "en"), ("sub", "de")]
    assert book.build("epub").page("two").soup.html["xml:lang"] == "en"
    assert re.findall("<dc:language>(.*)<", (book.out / "content.opf").read_text()) == ["de", "en"]


@pytest.mark.slow
def test_word_records_the_languages(book):
    file = word(two_languages(book))

    def language(root, text):
        found = run_with(root, text).find("w:lang")
        return found and (found.get("w:val") or found["w:bidi"])

    texts = ("English", "Wieder", "Dodd, C. H.", "מלכא", "שלום", "freedom")
    assert [language(file.body, each) for each in texts] == ["en", None, "en", "arc", "he", "en-GB"]
    assert language(file.footnotes, "Dodd") == "en"
    assert language(file.footnotes, "Nash") in (None, "de")


@pytest.mark.slow
def test_the_pdf_records_the_languages(book):
    recorded = pdf(two_languages(book)).languages()
    assert {"de", "en", "en-GB", "arc"} <= recorded


@pytest.mark.slow
def test_the_pdf_hyphenates_each_chapter_in_its_language(book):
    text = " ".join(f"{'1' * (number % 11)} Information" for number in range(400))
    book.configure(language="de", scholar_paper="70mm x 200mm").chapters(one=text, two="")
    pages = "".join(pdf(with_language(book, "two", "en", text)).read("-raw"))
    german, english = (
        set(re.findall(r"(\w+)[-\xad]\n", n)) for n in pages.partition("One")[2].split("Two", 2)[1:]
    )
    assert (german - english, "Informa" in english) == ({"Informati"}, True)


#: In so narrow a box, TeX hyphenates wherever it can.
NARROW = "\n\n.. raw:: latex\n\n   \\par\\parbox{1pt}{\\hspace{0pt}Information}\\par\n\n"


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["lualatex", "pdflatex"])
def test_latex_hyphenates_spaces_and_records_each_chapter_in_its_language(book, engine):
    book.configure(language="fr", latex_engine=engine, scholar_style=CHICAGO)
    french = f"Oui: mot :autocite:`[3:16]{{dodd}}`{NARROW}"
    book.chapters(one=french, two="", three=french)
    file = latex_file(with_language(book, "two", "de", f"Ja: Wort{NARROW}"))
    one, two, three = (page for page in file.pages if "In- for-" in page)
    for page in (one, three):
        assert "Oui : mot1 In- for- ma- tion" in page
        assert "3:16" in page
    assert "Ja: Wort In- for- ma- ti- on" in two
    assert file.languages() == {"fr", "de"}


CHINESE = "道可道，非常道。「名可名」，非常名。" * 12


def letters_by_font(path):
    fonts = {}
    for sheet in range(len(path.pages)):
        for letter in path.letters(sheet):
            fonts.setdefault(letter.fontname.rpartition("+")[2], []).append(letter)
    return fonts


@pytest.mark.slow
@pytest.mark.parametrize("builder", ["pdf", "latex"])
def test_east_asian_text_breaks_into_lines_in_the_font_of_its_language(book, builder):
    for family in ("Han", "Kanji"):
        write_font(book.source / "fonts" / f"{family}.ttf", family, set(CHINESE + "の"))
    book.configure(scholar_fonts={"chinese": "Han", "japanese": "Kanji"}, scholar_paper="a5")
    book.chapters(one=f"{CHINESE}\n\n道の道\n\n:lang:`常常 <ja>`")
    file = pdf(book) if builder == "pdf" else latex_file(book)
    fonts = letters_by_font(file)
    assert "".join(each.get_text() for each in fonts["Han"]) == CHINESE
    assert "".join(each.get_text() for each in fonts["Kanji"]) == "道の道常常"
    assert max(each.x1 for each in fonts["Han"]) < 400
    starts = {round(each.y0): each.get_text() for each in reversed(fonts["Han"])}
    assert len(starts) > 3
    assert not set(starts.values()) & set("，。」")


@pytest.mark.slow
@pytest.mark.parametrize(("language", "use"), [("zh_CN", "chinese"), ("ja", "japanese")])
def test_latex_sets_a_whole_east_asian_book_with_the_font_alone(book, language, use):
    write_font(book.source / "fonts" / "Han.ttf", "Han", set(CHINESE + "目次"))
    book.configure(language=language, scholar_fonts={use: "Han"}, scholar_paper="a5")
    book.chapters(one=CHINESE)
    letters = letters_by_font(latex_file(book))["Han"]
    contents = "目次" if language == "ja" else ""
    assert "".join(each.get_text() for each in letters) == contents + CHINESE
    assert len({round(each.y0) for each in letters}) > 3


@pytest.mark.parametrize("suffix", ["rst", "md"])
@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("道可道，\n非常\n道\nいづれ", "道可道，非常道いづれ"),
        ("the\n道\n*名*\n道\nway", "the 道名道 way"),
        ("曰：\n“道”\n也", "曰：“道”也"),
        ("道\n“the way”", "道 “the way”"),
        ("나랏\n말", "나랏 말"),
        ("道 名", "道 名"),
    ],
)
def test_the_end_of_a_line_is_no_space_in_chinese(book, suffix, typed, printed):
    book.markdown().write(f"index.{suffix}", f"{typed}\n")
    assert book.build().page().texts("p") == [printed]


def test_lines_are_joined_in_an_included_file_and_not_in_code(book):
    book.write("part.txt", "道\n名\n\n::\n\n   道\n   名\n")
    page = book.one_page(".. include:: part.txt")
    assert (page.paragraphs, page.texts("pre")) == (["道名"], ["道 名"])


def test_an_apostrophe_is_not_confused_with_a_closing_mark_after_the_same_word(book):
    page = book.one_page("'Nach *a* Marx' *b* Marx' *c*", language="de")
    assert page.paragraphs == ["‚Nach a Marx‘ b Marx’ c"]
