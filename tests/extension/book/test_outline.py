"""Matter, parts and numbers, on the web and in print."""

import re
from itertools import count

import pytest
from support import assert_links_are_alive, assert_valid_epub, flat, run

TABLE = ".. _table-{0}:\n\n.. table:: Of {0}\n\n   = =\n   a b\n   = =\n"
DESIGN = {"preamble": r"\scholarbookdesign", "fncychap": "", "extraclassoptions": "oneside"}


def toctree(*docnames, **options):
    given = "".join(f"   :{name}: {value}\n" for name, value in options.items())
    return f".. toctree::\n{given}\n" + "".join(f"   {each}\n" for each in docnames) + "\n"


def chapter(book, name, text=""):
    title = name.capitalize()
    inner = f"In {name}\n----------------\n\n{TABLE.format(name)}"
    return book.write(f"{name}.rst", f".. _{name}:\n\n{title}\n========\n\n{text}\n\n{inner}")


@pytest.fixture
def parts(book):
    book.configure(numfig=True).document("oath", "I swear.").document("end", "Over.")
    refer = ", ".join(f":numref:`{each}`" for each in ("two", "extra", "table-two", "table-extra"))
    chapter(book, "preface")
    chapter(book, "one", f"See {refer}.")
    chapter(book, "two")
    chapter(book, "extra")
    return book.document(
        "index",
        ".. titlepage::\n   :subtitle: On *It*\n   :degree: For a degree\n\n   Read by N.\n\n"
        ".. dedication::\n\n   For you\n\n"
        + toctree("oath", matter="opening")
        + toctree("preface", matter="front")
        + toctree("one", part="First", numbered="")
        + toctree("two", part="Second", numbered="")
        + toctree("extra", matter="appendix", numbered="")
        + toctree("end", matter="back"),
    )


def headings(book, name):
    return [each.rstrip("¶") for each in book.page(name).texts("h1, h2")]


def test_chapters_run_on_through_the_parts_and_appendices_have_letters(parts):
    parts.build()
    assert parts.page().texts(".toctree-wrapper :is(p.caption, a)") == [
        *("Oath", "Preface", "In preface"),
        *("Part I. First", "1. One", "1.1. In one", "Part II. Second", "2. Two", "2.1. In two"),
        *("Appendix A. Extra", "A.1. In extra", "End"),
    ]
    assert headings(parts, "extra") == ["Appendix A. Extra", "A.1. In extra"]
    assert parts.page("two").texts(".scholar-part, .caption-number") == [
        "Part II. Second",
        "Table 2.1",
    ]
    assert parts.page("one").paragraphs == ["See Chapter 2, Appendix A, Table 2.1, Table A.1."]
    assert parts.page().texts(".scholar-title-page p") == [
        *("On It", "Author", "For a degree", "Read by N."),
    ]
    assert_links_are_alive(parts.out)


@pytest.mark.parametrize(
    ("engine", "elements"),
    [("pdflatex", DESIGN), ("xelatex", DESIGN), ("pdflatex", {"extraclassoptions": "oneside"})],
)
def test_the_pdf_has_the_same_numbers_and_its_pages_in_order(parts, engine, elements):
    pages = [flat(page) for page in parts.pdf(latex_engine=engine, latex_elements=elements)]
    title, dedication, oath, contents, preface, part, one, _, two, extra, end, _ = pages
    assert (title, dedication) == ("Book On It Author For a degree Read by N.", "For you")
    assert oath.endswith("I swear. iii")
    assert re.sub(r"( \.)+", "", contents).split(maxsplit=1)[1] == (
        "Preface v In preface v Part I. First 1 1 One 2 1.1 In one 2 Part II. Second 3 2 Two 4 "
        "2.1 In two 4 Appendix A. Extra 5 A.1 In extra 5 End 6 iv"
    )
    assert contents.lower().startswith("contents")
    assert "Table 1: Of preface" in preface
    assert part == "Part I First"
    assert "See Chapter 2, Appendix A, Table 2.1, Table A.1." in one
    assert "2.1 In two Table 2.1: Of two" in two
    assert extra.lower().startswith("appendix a extra a.1 in extra table a.1:")
    assert end.lower() == "end over. 6"


def test_on_both_sides_of_the_paper_page_one_is_a_recto_and_blank_pages_are_blank(parts):
    elements = DESIGN | {"extraclassoptions": "twoside"}
    pages = [flat(page) for page in parts.pdf(latex_elements=elements)]
    assert pages.index("Part I First") == 10
    assert set(pages[1::2]) == {""}


@pytest.mark.parametrize("builder", ["singlehtml", "text", "man", "texinfo", "xml", "gettext"])
def test_other_builders_take_it_all(parts, builder):
    parts.document("end", ".. runninghead:: Short\n\nOver.").build(builder)
    text = "".join(p.read_text() for p in parts.out.glob("*.*") if p.suffix not in (".inv", ".js"))
    assert "For you" in text
    assert ("Short" in text) == (builder == "gettext")


def test_the_epub_is_valid_and_has_an_identifier_that_lasts(parts):
    builds = count()

    def identifier():
        opf = (parts.build("epub", into=f"epub{next(builds)}").out / "content.opf").read_text()
        assert ">unknown<" not in opf
        return re.search("<dc:identifier[^>]*>(.*?)<", opf)[1]

    first = identifier()
    assert re.fullmatch("urn:uuid:[-0-9a-f]{36}", first)
    assert_valid_epub(parts.out / "Book.epub")
    parts.document("end", "Changed.")
    assert identifier() == first
    parts.configure(project="Other")
    assert identifier() != first
    parts.configure(epub_identifier="urn:isbn:9780521095174")
    assert identifier() == "urn:isbn:9780521095174"


def test_a_rebuild_renumbers_every_page(parts):
    parts.build()
    index = (parts.source / "index.rst").read_text()
    chapter(parts, "new").write("index.rst", index.replace("   one\n", "   one\n   new\n")).build()
    assert parts.page("one").paragraphs == ["See Chapter 3, Appendix A, Table 3.1, Table A.1."]
    assert headings(parts, "two")[0] == "3. Two"
    assert parts.build().written <= {"index"}
    parts.write("index.rst", index.replace("   :numbered: \n\n   one\n", "\n   one\n   new\n"))
    pages = {path.name: path.read_text() for path in parts.build().out.glob("*.html")}
    assert pages == {p.name: p.read_text() for p in parts.build(into="clean").out.glob("*.html")}


def test_without_our_options_sphinx_counts_as_ever_and_the_book_design_follows_it(book):
    chapter(book, "preface")
    chapter(book, "one", "See :numref:`two` and :numref:`table-two`.")
    chapter(book, "two")
    trees = toctree("preface") + toctree("one", numbered="") + toctree("two", numbered="")
    book.configure(numfig=True).document("index", trees).build()
    assert book.page("one").paragraphs == ["See Section 1 and Table 1.2."]
    text = flat(" ".join(book.pdf(latex_elements=DESIGN)))
    assert "Chapter 1 One See Section 1 and Table 1.2. 1.1 In one" in text
    assert "Chapter 1 Two" in text
    assert "Chapter 1 Preface" not in text


def test_without_numfig_the_pdf_counts_its_tables_through_and_says_so(book):
    chapter(chapter(book, "one"), "two").document("index", toctree("one", "two", numbered=""))
    text = flat(" ".join(book.pdf(latex_elements=DESIGN)))
    assert re.findall(r"Table (\S+):", text) == ["1", "2"]
    assert "set numfig = True" in book.status


def test_numref_to_a_heading_without_a_number_warns_in_print(book):
    chapter(book, "one", "See :numref:`one`.").document("index", toctree("one"))
    text = flat(" ".join(book.pdf(latex_elements=DESIGN, warns=True)))
    assert re.search(r"one\.rst:6: WARNING: 'one' has no number", book.warnings)
    assert "See One." in text


def test_the_words_are_those_of_the_language_or_the_authors(parts):
    parts.configure(language="de", numfig_format={"chapter": "Kap. %s"}).build()
    assert parts.page("one").paragraphs[0].startswith("See Kap. 2, Anhang A, ")
    parts.configure(scholar_strings={"partname": "Buch"}).build()
    assert parts.page().texts("p.caption") == ["Buch I. First", "Buch II. Second"]


def test_running_heads(book):
    pages = "\n\n.. raw:: latex\n\n   \\newpage\n\nMore." * 2
    book.document("long", f".. runninghead:: *Brief* λόγος\n\nText.{pages}")
    book.document("next", f"Text.{pages}")
    book.document("index", ".. runninghead:: Shorter\n\n" + toctree("long", "next", matter="main"))
    elements = DESIGN | {"extraclassoptions": "twoside,openany"}
    printed = map(flat, book.pdf(latex_elements=elements, latex_engine="lualatex"))
    assert [page.removesuffix(" More.") for page in printed if "More" in page] == [
        *("2 Shorter", "Brief λόγος 3", "Next 5", "6 Shorter"),
    ]


@pytest.mark.parametrize("elements", [DESIGN, {}])
def test_the_pdf_knows_its_title_and_author(book, elements):
    documents = [("index", "book.tex", r"Über \emph{Es}\\ und mehr", r"A \and B", "manual")]
    book.chapters(a="Text.").pdf(latex_elements=elements, latex_documents=documents)
    info = flat(run("pdfinfo", book.out / "book.pdf").stdout)
    assert re.search("Title: Über Es,? und mehr .*Author: A & B", info)


LISTS = """
    .. printbibliography::
       :title: *Old* Books
       :type: book

    .. printbibliography::
       :title: Nothing
       :type: patent

    .. printbibliography::
       :title: Articles
       :type: article
"""


@pytest.fixture
def lists(book):
    book.document("short", ".. printbiblist:: shorthand").document("works", LISTS)
    book.document("text", "A :autocite:`dodd, meeks`.")
    trees = toctree("short", matter="front") + toctree("text") + toctree("works", matter="back")
    return book.document("index", trees)


def test_the_parts_of_a_bibliography_are_in_the_contents_and_an_empty_list_is_not(lists):
    contents = ["Text", "Works", "Old Books", "Articles"]
    assert lists.build().page().texts(".toctree-wrapper a") == contents
    assert lists.page("text").soup.select_one("[rel=prev]")["href"] == "index.html"
    assert_links_are_alive(lists.out)
    pages = [flat(page) for page in lists.pdf(latex_elements=DESIGN)]
    assert re.findall(r"[A-Z][a-z]+(?: Books)?", pages[1]) == ["Contents", *contents]
    assert pages[2].startswith("Text")
    assert_valid_epub(lists.build("epub").out / "Book.epub")
    assert "short.xhtml" not in (lists.out / "nav.xhtml").read_text()


def test_a_list_comes_back_with_its_first_entry(lists):
    lists.build().write("works.bib", "@book{dodd, title={T}, shorthand={T}}@book{meeks, title={U}}")
    assert lists.build().page().texts(".toctree-wrapper a") == [
        "Short",
        "Text",
        "Works",
        "Old Books",
    ]
    assert lists.page("text").soup.select_one("[rel=prev]")["href"] == "short.html"


def test_a_released_book_keeps_its_lists_as_they_were(lists):
    lists.document("index", toctree("short", "text", "works")).build()
    assert lists.page().texts(".toctree-wrapper a") == ["Short", "Text", "Works"]
    assert lists.page("works").texts("p.rubric") == ["Old Books", "Articles"]


def test_a_lists_heading_takes_no_number(lists):
    lists.document("index", toctree("short", "text", "works", matter="main", numbered="")).build()
    assert headings(lists, "works") == ["3. Works", "Old Books", "Articles"]


@pytest.mark.parametrize(
    ("index", "text", "message"),
    [
        (toctree("a", matter="middle"), "", 'choose from "opening", "front"'),
        (toctree("a", matter="back", numbered=""), "", "back matter has no numbers"),
        (toctree("a", part="P", caption="C"), "", "a part's title is its caption"),
        (toctree(matter="back") + toctree("a"), "", "main matter cannot follow back matter"),
        (toctree("a"), toctree(part="P"), "work only in 'index'"),
        (toctree("a"), ".. titlepage::", "the title page belongs in 'index'"),
        (".. titlepage::\n\n" * 2 + toctree("a"), "", "a book has one title page"),
        (toctree("a"), ".. runninghead:: On :citetitle:`dodd`", "cannot hold a citation"),
    ],
)
def test_a_mistake_is_named_with_its_place(book, index, text, message):
    book.document("a", text).document("index", index).build(warns=True)
    assert message in book.warnings
    assert re.search(r"\.rst:\d+: ", book.warnings)


def test_a_books_own_directive_or_role_of_the_same_name_stays(book):
    own = """
        from docutils import nodes
        from docutils.parsers.rst import Directive
        class Mine(Directive):
            def run(self):
                return [nodes.paragraph("", "Mine")]
        def setup(app):
            app.add_directive("dedication", Mine)
            app.add_role("noteref", lambda *given: ([nodes.Text("mine")], []))
    """
    book.write("conf.py", "extensions = ['sphinx_scholar']\n" + re.sub("(?m)^ {8}", "", own))
    book.document("index", ".. dedication::\n\n:noteref:`a`")
    assert book.build().page().paragraphs == ["Mine", "mine"]


def test_an_article_has_sections_in_place_of_chapters(parts):
    pages = parts.pdf(latex_documents=[("index", "book.tex", "Book", "Author", "howto")])
    contents = flat(re.sub(r"( \.)+", "", next(page for page in pages if "Contents" in page)))
    assert re.search(r"2 Two \d 2\.1 In two \d A Extra", contents)
