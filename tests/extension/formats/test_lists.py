import pytest
from docutils import nodes


def authors(page):
    return [entry.split(",")[0] for entry in page.entries]


def test_a_list_may_stand_before_its_citations_and_is_linked(book):
    book.chapters(
        lists=".. printbiblist:: abbreviations\n\n.. printbibliography::",
        text="A :autocite:`meeks` b :autocite:`sinaiticus`.",
    ).build()
    lists = book.page("lists")
    assert lists.texts("dt") == ["JBL"]
    assert not lists.select(".rubric")
    targets = {a.get_text(): a["href"] for a in book.page("text").select("aside p a")}
    assert targets["https://codexsinaiticus.org"] == "https://codexsinaiticus.org"
    assert lists.texts(targets["JBL"].removeprefix("lists.html")) == [
        "Journal of Biblical Literature"
    ]
    entry = next(href for text, href in targets.items() if text.startswith("Wayne"))
    assert lists.texts(entry.removeprefix("lists.html"))[0].startswith("Meeks, Wayne")


@pytest.mark.parametrize(
    ("option", "expected"),
    [
        (":type: Article, thesis", ["Meeks", "Nash"]),
        (":type: phdthesis", ["Nash"]),
        (
            ":nottype: article, thesis",
            ["Dodd", "Tacitus. Annalen. Translated by Erich Heller. München"],
        ),
        (":keyword: QUELLE", ["Tacitus"]),
        (":notkeyword: quelle", ["Dodd", "Meeks", "Nash"]),
        (":subtype: none", []),
    ],
)
def test_filters(book, option, expected):
    page = book.one_page(
        f":nocite:`dodd, meeks, nash, annalen`\n\n.. printbibliography::\n   {option}"
    )
    assert [entry[:4] for entry in page.entries] == [name[:4] for name in expected]


def test_title_and_label(book):
    page = book.one_page("""
        :nocite:`*` See :ref:`the list <works>`.

        .. _works:

        .. printbibliography::
           :title: Works *cited*

        .. printbibliography::
           :title: Nothing
           :keyword: none
    """)
    assert page.texts(".rubric") == ["Works cited"]
    assert len(page.select("#works .scholar-entry")) > 25


@pytest.mark.parametrize("builder", ["html", "singlehtml"])
def test_chapters_have_their_own_lists_beside_the_books(book, builder):
    own = "\n\n.. printbibliography::\n   :scope: chapter"
    book.document("one", "A :autocite:`dodd`.", toctree=["below"], after=own)
    book.document("below", "B :autocite:`nash`.").document("works", ".. printbibliography::")
    book.document("two", "C :autocite:`dodd, meeks`." + own)
    book.document("index", toctree=["one", "two", "works"]).build(builder)
    if builder == "singlehtml":
        ids = [each["id"] for each in book.page().select("[id]")]
        assert len(ids) == len(set(ids))
        links = book.page().select("a.scholar-link, .scholar-mark")
        assert {link["href"][1:] for link in links} <= set(ids)
        return
    assert authors(book.page("one")) == ["Dodd", "Nash"]
    assert authors(book.page("two")) == ["Dodd", "Meeks"]
    assert authors(book.page("works")) == ["Dodd", "Meeks", "Nash"]
    assert book.page("below").select("a.scholar-link")[0]["href"].startswith("one.html#")
    assert book.page("two").select("a.scholar-link")[0]["href"].startswith("#")


def test_document_and_section_scope(book):
    book.chapters(
        a="X :autocite:`nash`.",
        b="""
        One
        ---

        A :autocite:`dodd`.

        Two
        ---

        .. printbibliography::
           :scope: section

        B :autocite:`meeks`.

        .. printbibliography::
           :scope: document
        """,
    ).build()
    assert authors(book.page("b")) == ["Meeks", "Dodd", "Meeks"]


def test_modern_blocks_and_options_of_one_list(book):
    text = ":nocite:`quine:dogmas, quine:ontology, quine:word`\n\n.. printbibliography::\n"
    page = book.one_page(text, scholar_style="philosophy-modern")
    assert page.texts("dt") == ["Quine, W. V.", "1951a", "1951b", "1960"]
    page = book.one_page(text + "   :restoreclassic:")
    assert not page.select("dt")
    assert page.entries[1].startswith("— (1951b)")
    assert len(book.one_page(text + "   :restoreclassic:", scholar_style="sbl").entries) == 3


def test_the_german_sample_keeps_sources_and_literature_apart(book):
    book.copy_root("freiburg").build()
    sources, literature = book.page("verzeichnisse").select(".scholar-list")
    assert [e.get_text()[:6] for e in sources.select(".scholar-entry")] == ["Einhar", "Sueton"]
    assert "Ders.: Papst Leo" in literature.get_text()
    page = book.page("kaiser")
    assert "(wie Anm. 4 in „Das Vorbild“), 115." in page.notes[-1]
    document, _, anchor = page.body.find("a", string="4", class_="scholar-link")["href"].partition(
        "#"
    )
    assert document == "vorbild.html"
    assert book.page("vorbild").texts(f"#{anchor} .label") == ["4"]


def test_biblatexs_options_on_a_list_name_what_replaces_them(book):
    listing = ":nocite:`dodd`\n\n.. printbibliography::\n"
    harmless = "   :heading: none\n   :resetnumbers:\n"
    assert len(book.one_page(listing + harmless).entries) == 1
    book.document("index", listing + "   :heading: bibintoc\n   :category: own\n").build(warns=True)
    category, heading = book.warnings.splitlines()
    assert ("index.rst:6" in heading, ":title:" in heading) == (True, True)
    assert ":keyword:" in category
    assert len(book.page().entries) == 1


@pytest.mark.parametrize("style", ["sbl", "philosophy-modern"])
@pytest.mark.parametrize("builder", ["html", "epub", "latex", "text", "man", "texinfo", "xml"])
def test_a_list_is_a_list_node_with_an_item_for_each_entry(book, builder, style):
    text = ":nocite:`dodd, meeks, nash, lsj`\n\n.. printbibliography::\n   :type: book, article"
    book.document("index", text + "\n\n.. printbiblist:: shorthand")
    tree = book.build(builder, scholar_style=style).trees["index"]
    kinds = (nodes.bullet_list, nodes.definition_list)
    works, shorthands = tree.findall(lambda node: isinstance(node, kinds))
    assert all(isinstance(item, nodes.list_item | nodes.definition_list_item) for item in works)
    assert [item.astext().split(",")[0].strip() for item in works][-2:] == ["Dodd", "Meeks"]
    assert [item.astext()[:3] for item in shorthands] == ["LSJ"]


def test_plain_text_has_no_bullets(book):
    book.document("index", ":nocite:`dodd`\n\n.. printbibliography::").build("text")
    assert "\nDodd, C. H." in (book.out / "index.txt").read_text()


@pytest.mark.parametrize(
    ("notes", "around", "note"),
    [("footnotes", None, "doc-footnote"), ("endnotes", "doc-endnotes", "note")],
)
def test_dpub_aria_roles(book, notes, around, note):
    lists = ".. printbiblist:: abbreviations\n\n.. printbibliography::"
    page = book.one_page(f"A :autocite:`meeks`.\n\n{lists}", scholar_notes=notes)
    roles = {
        ".scholar-mark": "doc-noteref",
        ".scholar-notes": around,
        ".scholar-note": note,
        ".label a": "doc-backlink",
        "[href='#bib-meeks']": "doc-biblioref",
        "[href='#abbr-jbl']": "doc-glossref",
        ".scholar-bibliography": "doc-bibliography",
        ".scholar-abbreviations": "doc-glossary",
    }
    assert {selector: page.select(selector)[0].get("role") for selector in roles} == roles
