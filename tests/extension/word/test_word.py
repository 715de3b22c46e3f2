import re
import shutil
import zipfile

import docx
import pytest
from docx.enum.style import WD_STYLE_TYPE
from sphinx.errors import ConfigError
from support import DODD, PROJECT, flat, needs, run
from word_files import run_with, text_of, word

from sphinx_scholar.extension.formats import one_file


def test_notes_are_words_own_and_start_again_in_each_chapter(book):
    text = "A :autocite:`[1]{dodd}`. B. [#]_\n\n.. [#] Mine.\n\n   More."
    file = word(book.chapters(a=text, b="C :autocite:`[2]{dodd}`."))
    notes = file.notes()
    assert [flat(text_of(each)) for each in notes] == [f"{DODD}, 1.", "Mine.More.", f"{DODD}, 2."]
    assert all(len(each("w:footnoteRef")) == 1 for each in notes)
    assert {style.lower() for each in notes for style, _ in file.paragraphs(each)} == {
        "footnote text"
    }
    assert run_with(notes[0], "Interpretation").find("w:i")
    assert ("First Paragraph", "A. B.") in file.paragraphs()
    sections = file.body("w:sectPr")[:-2]  # the last two are empty, for LibreOffice
    assert [each.find("w:numRestart")["w:val"] for each in sections] == ["eachSect"] * 4
    pages = [each.find("w:pgNumType") for each in sections]
    assert [(each["w:fmt"], each.get("w:start")) for each in pages] == [
        *(("lowerRoman", "1"), ("lowerRoman", None), ("decimal", "1"), ("decimal", None)),
    ]
    assert docx.Document(str(file.path)).core_properties.author == "Author"


def test_a_notes_number_elsewhere_is_a_field_and_a_symbol_takes_none(book):
    text = """
        A [*]_ b [#x]_ c [#x]_ n. :noteref:`x`.

        .. [*] Starred.
        .. [#x] Outer. [#y]_
        .. [#y] Inner.
    """
    file = word(book.document("index", text))
    assert [flat(text_of(each)) for each in file.notes()] == ["* Starred.", "Outer.2", "Inner."]
    marks = file.body("w:footnoteReference")
    assert [each.get("w:customMarkFollows") for each in marks] == ["1", None, None]
    name = marks[1].find_previous("w:bookmarkStart")["w:name"]
    fields = [flat(each.get_text()) for each in file.body("w:instrText")]
    assert fields == [rf"NOTEREF {name} \f \h", rf"NOTEREF {name} \h"]


def test_notes_in_every_place_come_once_and_in_order(book):
    file = word(book.copy_root("test-places"))
    found = re.findall(r", (9\d\d)\.", "".join(map(text_of, file.notes())))
    assert found == [str(number) for number in (901, *range(903, 933), 902)]


def test_endnotes_are_words_own_too(book):
    book.configure(scholar_notes="endnotes")
    link = "A. [#]_\n\n.. [#] `Mine <https://example.org/>`_."
    file = word(book.chapters(a=link, b="B :autocite:`dodd`.", notes=".. printnotes::", z="End."))
    first, second = (file.paragraphs(each) for each in file.notes("endnote"))
    assert first == [("endnote text", "Mine."), ("Rubric", "B")]
    assert flat(second[0][1]) == f"{DODD}."
    assert not file.notes()
    assert b"example.org" in file.files["word/_rels/endnotes.xml.rels"]
    is_held_back = [bool(each.find("w:noEndnote")) for each in file.body("w:sectPr")]
    assert is_held_back == [True] * 4 + [False] * 2


def test_each_kind_of_paragraph_has_its_style(book):
    text = """
        .. epigraph::

           Motto.

           -- John

        One :nocite:`dodd`.

        Two:

           Quoted.

        On.

        Lower
        -----

        | Verse

        * Item

        .. printbibliography::
    """
    file = word(book.chapters(a=text))
    assert [(style, flat(text)[:12]) for style, text in file.paragraphs()] == [
        *(("Title", "Index"), ("Author", "Author"), ("TOC Heading", "Contents")),
        *(("toc 1", "A"), ("toc 2", "Lower"), ("heading 1", "A")),
        *(("Epigraph", "Motto."), ("Attribution", "—John")),
        *(("First Paragraph", "One."), ("Body Text", "Two:"), ("Quote", "Quoted.")),
        *(("First Paragraph", "On."), ("heading 2", "Lower"), ("Verse", "Verse")),
        *(("List Paragraph", "Item"), ("Bibliography", "Dodd, C. H. ")),
    ]
    assert file.styles["Bibliography"].find("w:ind")["w:hanging"] == "567"
    assert run_with(file.body, "Item").parent.find("w:numPr")


def test_a_first_document_without_a_title_and_a_toctree_in_a_container(book):
    book.document("a", "Text.").write("index.rst", ".. container::\n\n   .. toctree::\n\n      a")
    assert word(book).paragraphs() == [
        *(("Title", "Book"), ("Author", "Author"), ("TOC Heading", "Contents"), ("toc 1", "A")),
        *(("heading 1", "A"), ("First Paragraph", "Text.")),
    ]


def test_small_capitals_years_and_links_to_entries(book):
    book.configure(scholar_style="philosophy-modern", scholar_options={"scauthors": "all"})
    file = word(book.chapters(a="A :autocite:`quine:word`.\n\n.. printbibliography::"))
    assert run_with(file.body, "Quine").find("w:smallCaps")
    (_, name), (style, entry) = file.paragraphs()[-2:]
    assert (flat(name), style, entry[:9]) == ("Quine, W. V.", "Bibliography by Year", "1960\tWord")
    target = run_with(file.body, "1960").find_parent("w:hyperlink")["w:anchor"]
    assert text_of(file.body.find("w:bookmarkStart", {"w:name": target}).parent) == entry


def test_tables_figures_formulas_and_links(book):
    text = """
        See :numref:`t`, `this <https://example.org/?a&b>`_ and :math:`x^2`.

        .. table:: Spans
           :name: t

           +---+---+
           | Head  |
           +===+===+
           | a | b |
           +---+---+

        .. figure:: ädot%41.png
           :alt: A dot
           :width: 2in
           :scale: 50

           Dot
    """
    shutil.copy(PROJECT / "roots/test-places/dot.png", book.source / "ädot%41.png")
    file = word(book.configure(numfig=True).document("index", text))
    assert file.paragraphs()[2:] == [
        ("First Paragraph", "See Table 1, this and ."),
        *(("Table Caption", "Table 1. Spans"), ("Table Heading", "Head")),
        *(("Table Text", "a"), ("Table Text", "b"), ("Figure", "")),
        ("Image Caption", "Fig. 1. Dot"),
    ]
    assert file.body.find("w:gridSpan")["w:val"] == "2"
    assert file.body.find("w:tblHeader")
    assert file.body.find("m:sSup")
    assert file.body.find("wp:extent")["cx"] == "914400"
    assert file.body.find("wp:docPr")["descr"] == "A dot"
    assert b"https://example.org/?a&amp;b" in file.files["word/_rels/document.xml.rels"]


def test_text_from_right_to_left(book):
    text = "He says שלום 12 עולם, and λόγος.\n\nאור [#]_ חושך.\n\n.. [#] English."
    file = word(book.document("index", text))
    mixed, whole = file.body("w:p")[-2:]
    assert [text_of(r) for r in mixed("w:r") if r.find("w:rtl")] == ["שלום", "עולם"]
    assert run_with(mixed, "שלום").find("w:lang").attrs == {"w:bidi": "he"}
    assert run_with(mixed, "λόγος").find("w:lang").attrs == {"w:val": "grc"}
    assert not mixed.find("w:bidi")
    assert whole.find("w:bidi")
    assert not file.notes()[0](["rtl", "bidi"])


@pytest.fixture
def press(book):
    template = docx.Document()
    template.styles.add_style("Extract", WD_STYLE_TYPE.PARAGRAPH)
    template.styles["Heading 1"].style_id = "berschrift1"  # as a German Word has it
    template.styles["Heading 1"].font.name = "Press Sans"
    template.sections[0].header.paragraphs[0].text = "The Press"
    template.add_paragraph("Type here.")
    template.save(str(book.source / "plain.docx"))
    with (
        zipfile.ZipFile(book.source / "plain.docx") as old,
        zipfile.ZipFile(book.source / "press.dotx", "w") as new,
    ):
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b".document.main", b".template.main"))
    book.configure(scholar_word_template="press.dotx", scholar_word_styles={"Quote": "Extract"})
    return book.chapters(a="A :autocite:`dodd`.\n\n   One.\n\n   Two.")


def test_a_presss_template_supplies_what_it_has_and_we_the_rest(press):
    file = word(press)
    assert file.paragraphs()[-4:] == [
        *(("heading 1", "A"), ("First Paragraph", "A.")),
        *(("Extract", "One."), ("Quote Continued", "Two.")),
    ]
    assert file.styles["berschrift1"].find("w:rFonts")["w:ascii"] == "Press Sans"
    assert file.styles["QuoteContinued"].find("w:basedOn")["w:val"] == "Extract"
    assert file.styles["FootnoteReference"].find("w:vertAlign")
    headers = [each.header.paragraphs[0].text for each in docx.Document(str(file.path)).sections]
    assert headers == ["The Press"] * 5


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"scholar_word_template": "none.docx"}, "cannot read scholar_word_template, .*none.docx"),
        ({"scholar_word_template": "works.bib"}, "works.bib, cannot be read as a template"),
        ({"scholar_word_styles": {"Quote": "Extrakt"}}, "the template has no style 'Extrakt'. Did"),
        ({"scholar_word_styles": {"Qoute": "Extract"}}, "sphinx-scholar has no style 'Qoute'. Did"),
        ({"scholar_line_spacing": 1.5}, "it takes single, onehalf, double"),
        ({"scholar_paper": "leter"}, "Did you mean 'letter'"),
    ],
)
def test_a_wrong_setting(press, settings, message):
    with pytest.raises(ConfigError, match=message):
        press.configure(**settings).build("docx")


def test_paper_and_spacing(book):
    book.configure(scholar_paper="a4", scholar_line_spacing="double")
    file = word(book.document("index", "Text."))
    assert file.body.find("w:pgSz")["w:w"] == "11906"
    assert file.styles["BodyText"].find("w:spacing")["w:line"] == "480"
    assert not any("w:line=" in str(file.styles[name]) for name in ("Quote", "FootnoteText"))


def test_what_word_cannot_have_is_named(book):
    book.configure(extensions=["sphinx_scholar", "sphinx.ext.graphviz"])
    word(book.document("index", ":math:`\\nothing`\n\n.. graphviz::\n\n   digraph {}"), warns=True)
    assert re.search(r"index.rst:\d+: WARNING: Word has no form for 'graphviz'", book.warnings)
    assert re.search(r"Pandoc says: .*\\nothing", book.warnings)


def test_without_the_extra_it_says_what_to_install(book, monkeypatch):
    monkeypatch.setattr(one_file, "find_spec", lambda name: None)
    with pytest.raises(ConfigError, match=r"pip install .*\[word\]"):
        book.document("index").build("docx")


def test_libreoffice_counts_the_notes_as_we_do(book, tmp_path):
    needs("soffice", "pdftotext")
    file = word(book.copy_root("demo"))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    run("soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", tmp_path, file.path)
    text = flat(run("pdftotext", "-layout", tmp_path / "demo.pdf", "-").stdout)
    assert "misses the echo.1 What" in text
    assert "about the Baptist.2" in text
    assert "Ibid., 18–23." in text
    assert "Socrates among them.1" in text


def test_markdown_has_line_breaks_and_the_class_indent(book):
    book.configure(extensions=["sphinx_scholar", "myst_parser"])
    book.write("index.md", "# T\n\n> One\\\n> two\n\n```{rst-class} indent\n```\n\nAnew.")
    file = word(book)
    assert file.paragraphs()[2:] == [("Quote", "Onetwo"), ("Body Text", "Anew.")]
    assert len(file.body("w:br")) == 1


def test_an_index_gives_page_and_note_by_fields(book):
    book.configure(scholar_options={"backref": True})
    lists = ".. printbibliography::\n\n.. printindex:: passages\n\n.. printindex:: authors"
    file = word(book.chapters(a="In :passage:`John 1:1` :autocite:`dodd`.", z=lists))
    *_, entry, heading, name, place, author = [(s, flat(text)) for s, text in file.paragraphs()]
    assert entry[1].endswith("1953. Cited in A n. 1.")
    assert [heading, name, place, author] == [
        ("index heading", "New Testament"),
        ("index 1", "John"),
        ("index 2", "1:1 000"),
        ("index 1", "Dodd, C. H., 000 n. 1"),
    ]
    assert str(file.body).count("NOTEREF") == 2
    lines = [each.parent.parent for each in file.body("w:pStyle", {"w:val": ["Index1", "Index2"]})]
    assert [str(each).count("PAGEREF") for each in lines] == [0, 1, 1]
    assert [text_of(each.parent.parent) for each in file.body("w:keepNext")] == ["John"]


def test_every_index_has_a_page_for_each_paragraph_that_has_the_entry(book):
    once = ":person:`Ann`, :place:`Ulm`, :index:`salt`, :passage:`Ruth 1`"
    kinds = ("names", "places", "subjects", "passages")
    lists = "\n\n".join(f".. printindex:: {kind}" for kind in kinds)
    file = word(book.chapters(a=f"In {once}, {once}.\n\nIn {once}.", z=lists))
    lines = [
        each for each in file.body("w:p") if each.find("w:pStyle", {"w:val": ["Index1", "Index2"]})
    ]
    assert [str(each).count("PAGEREF") for each in lines] == [2, 2, 2, 0, 2]
