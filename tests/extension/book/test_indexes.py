"""What the indexes hold, and how they name a place where there are no pages."""

import pytest
from sphinx.errors import ConfigError
from support import STYLES, assert_links_are_alive, assert_valid_epub, flat

LINES = ".scholar-index .rubric, .scholar-index li > p"


def index_of(book, kind, text, bib="", **settings):
    """The lines of an index for the chapter "A", without that name."""
    if bib:
        book.write("works.bib", bib)
    book.configure(**settings).chapters(a=text, z=f".. printindex:: {kind}").build()
    page = book.page("z")
    lines = [each.get_text() for each in page.select(LINES)]
    return [flat(line.split("\u2003")[0].split(", A n")[0]).removesuffix(", A") for line in lines]


SCRIPTURE = """
    In :passage:`1 Cor 10:1; 2:10, 9; 2; 2:9-11`, :passage:`Sir 24:8`, :passage:`Ruth 1`,
    :passage:`Ps 22:1 LXX`, :passage:`Ps 22:1`, :passage:`Isa 1:1` and :passage:`Gen 1:1`.
    """


def test_passages_stand_in_groups_and_in_order(book):
    cited = " :autocite:`[10.1; 2.5, 3]{tacitus}` :autocite:`[(1.4)]{gilgamesh}` :cite:`justin`"
    assert index_of(book, "passages", SCRIPTURE.rstrip() + cited) == [
        *("Hebrew Bible/Old Testament", "Genesis", "1:1", "Ruth", "1"),
        *("Psalms", "22:1", "22:1 LXX", "Isaiah", "1:1"),
        *("Deuterocanonical Books", "Sirach", "24:8"),
        *("New Testament", "1 Corinthians", "2", "2:9", "2:9–11", "2:10", "10:1"),
        *("Other Ancient Sources", "The Epic of Gilgamesh", "1.4"),
        *("Tacitus", "Histories", "2.3", "2.5", "10.1"),
    ]


def test_the_hebrew_canon_has_its_own_order(book):
    lines = index_of(book, "passages", SCRIPTURE, scholar_canon="hebrew")
    assert [line for line in lines if line.isalpha()][:4] == ["Genesis", "Isaiah", "Psalms", "Ruth"]
    with pytest.raises(ConfigError, match="scholar_canon"):
        book.build(scholar_canon="greek")


def test_a_german_book_has_german_names(book):
    lines = index_of(book, "passages", "In :passage:`1 Cor 2:9f.`.", language="de")
    assert lines == ["Neues Testament", "1. Korinther", "2,9 f."]


ANCIENT = """
    @classictext{ant, author = {Josephus}, title = {Antiquities}, keywords = {Jewish}}
    @book{rep, author = {Plato}, title = {Republic}, date = 1903, options = {ancient}}
    @book{com, author = {Cross, Ann}, title = {On Plato}, date = 1964}
    """


@pytest.mark.parametrize("style", STYLES)
def test_every_style_has_both_indexes(book, style):
    text = "A :autocite:`[1.27]{ant}` :autocite:`[514a]{rep}` :autocite:`[3]{com}`."
    book.write("works.bib", ANCIENT).chapters(
        a=text, z=".. printindex:: passages\n\n.. printindex:: authors"
    )
    book.configure(scholar_style=style, scholar_source_groups={"jewish": "Jewish Writers"})
    lines = book.build(suppress_warnings=["scholar"]).page("z").texts(LINES)
    others = "Other Works" if style.startswith("philosophy") else "Other"
    assert [line.partition(" A")[0] for line in lines] == [
        *("Jewish Writers", "Josephus", "Antiquities", "1.27"),
        *(others, "Plato", "Republic", "514a", "Cross,"),
    ]


@pytest.mark.parametrize(
    ("style", "fields", "place"),
    [
        ("geschichtsfrkl", "maintitle = {Annalen}, options = {antik}", "15,44"),
        ("philosophy-classic", "title = {Annalen}, entrysubtype = {classic}", "15.44"),
    ],
)
def test_a_style_knows_its_own_ancient_works(book, style, fields, place):
    bib = f"@book{{t, author = {{Tacitus}}, shorthand = {{Ann.}}, date = 1982, {fields}}}"
    lines = index_of(book, "passages", f"A :cite:`[{place}]{{t}}`.", bib, scholar_style=style)
    assert lines[-3:] == ["Tacitus", "Annalen", place]


PEOPLE = """
    @book{a, author = {Dodd, Charles Harold and von Rad, Gerhard}, title = {A}}
    @book{b, author = {Dodd, C. H.}, title = {B}}
    @collection{c, editor = {Öhler, Markus}, title = {C}}
    @book{d, author = {Бахтин, Михаил and Παπαδόπουλος, Νίκος and Zahn, Theodor}, title = {D}}
    @book{e, author = {Brown, Raymond and Brown, Ruth and Brown, R.}, title = {E}}
    @book{f, author = {Uncited, Una}, title = {F}}
    @classictext{g, author = {Philo}, title = {G}}
    """


def test_each_modern_author_stands_once_in_the_bibliographys_order(book):
    text = "A :cite:`{a, b, c, d, e, g}` :nocite:`f`."
    assert index_of(book, "authors", text, PEOPLE, suppress_warnings=["scholar.field"]) == [
        *("Brown, R.", "Brown, Raymond", "Brown, Ruth", "Dodd, Charles Harold", "Öhler, Markus"),
        *("Rad, Gerhard von", "Zahn, Theodor", "Παπαδόπουλος, Νίκος", "Бахтин, Михаил"),
    ]
    assert "takes 'Dodd, C. H.' for 'Dodd, Charles Harold'" in book.status


def test_two_authors_with_the_same_initials_get_their_names(book):
    bib = "@book{e, author = {Brown, Raymond and Brown, Ruth and Zahn, Theodor}, title = {E}}"
    settings = {"scholar_options": {"giveninits": True}, "suppress_warnings": ["scholar.field"]}
    lines = index_of(book, "authors", "A :cite:`e`.", bib, **settings)
    assert lines == ["Brown, Raymond", "Brown, Ruth", "Zahn, T."]


def test_a_hebrew_title_keeps_its_place_among_the_lines(book):
    bib = "@ancienttext{m, title = {משנה ברכות}}"
    assert index_of(book, "passages", "A :cite:`[(1:1)]{m}`.", bib)[1:] == ["משנה ברכות", "1:1"]
    line = book.page("z").select("li > p")[0]
    assert line.select("[dir=rtl]")
    assert not (line.get("dir") or line.get("class"))


def placed_book(book, **settings):
    book.configure(scholar_find_passages=True, scholar_options={"backref": True}, **settings)
    book.document("preface", "See John 1:1.")
    book.document(
        "one",
        """
        On John 1:1, and John 1:1 again :autocite:`dodd`. More. [#]_

        .. [#] John 1:1; :cite:`dodd`, and :cite:`[5]{dodd}`.

        Later
        -----

        So :textcite:`meeks` on :passage:`the verse <John 1:1>`.
        """,
    )
    book.document("z", ".. printbibliography::", after=".. printindex:: passages")
    book.document("y", ".. printindex:: authors")
    tree = ".. toctree::\n   :numbered: 1\n\n   one\n\n.. toctree::\n\n   y\n   z"
    return book.document("index", toctree=["preface"], after=tree)


@pytest.mark.parametrize("builder", ["html", "singlehtml"])
@pytest.mark.parametrize("notes", ["footnotes", "endnotes"])
def test_links_name_chapter_section_and_note(book, builder, notes):
    placed_book(book, scholar_notes=notes).build(builder)
    y, z = (book.page("index" if builder == "singlehtml" else name) for name in "yz")
    assert z.texts(".scholar-passages li > p")[1] == "1:1 Preface; ch. 1; ch. 1 n. 2; ch. 1 (Later)"
    assert y.texts(".scholar-authors li > p") == [
        "Dodd, C. H., ch. 1 nn. 1, 2",
        "Meeks, Wayne A., ch. 1 (Later); ch. 1 n. 3",
    ]
    assert z.entries[0].endswith("1953. Cited in ch. 1 nn. 1, 2.")
    assert_links_are_alive(book.out)


def test_a_link_lands_on_the_spot(book):
    links = placed_book(book).build().page("z").select(".scholar-passages a")
    one = book.page("one")
    text, note, later = (one.select(f"#{each['href'].split('#')[1]}")[0] for each in links[1:])
    assert text.next_sibling.startswith("John 1:1, and")
    assert "John 1:1; Dodd" in flat(note.get_text())
    assert later.find_next(string=True) == "the verse"


def test_the_epub_is_valid(book):
    placed_book(book).build("epub")
    assert book.page("y").texts("li > p")[0] == "Dodd, C. H., ch. 1 nn. 1, 2"
    assert_valid_epub(next(book.out.glob("*.epub")))


def test_a_chapters_bibliography_refers_back_to_that_chapter(book):
    text = "A :autocite:`dodd`.\n\n.. printbibliography::\n   :scope: chapter\n   :backref:"
    book.chapters(a=text, b=text, z=".. printbibliography::").build()
    assert [book.page(name).texts(".scholar-backref") for name in "abz"] == [
        ["Cited in A n. 1."],
        ["Cited in B n. 1."],
        [],
    ]


def test_an_unknown_index_warns(book):
    book.document("index", ".. printindex:: author").build(warns=True)
    assert "index.rst:4: WARNING: there is no index 'author'" in book.warnings
    assert "Did you mean 'authors'" in book.warnings
