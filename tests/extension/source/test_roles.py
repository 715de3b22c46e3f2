import pytest
from support import DODD, STYLES

from sphinx_scholar.engine.citations import COMMANDS


def test_autocite_makes_a_note_and_moves_the_punctuation(book):
    page = book.one_page("A riddle :autocite:`[127]{dodd}`. Is it :autocite:`[128]{dodd}`? Yes.")
    assert page.paragraphs == ["A riddle.1 Is it?2 Yes."]
    assert page.notes == [f"{DODD}, 127.", "Dodd, Interpretation, 128."]


def test_footcite_leaves_the_punctuation(book):
    assert book.one_page("A riddle\n:footcite:`dodd`, he said.").paragraphs == [
        "A riddle1, he said."
    ]


def test_an_ellipsis_stays_behind_the_mark(book):
    assert book.one_page("And so :autocite:`dodd`... on.").paragraphs == ["And so1… on."]


def test_a_full_stop_after_a_citation_is_set_with_it(book):
    page = book.one_page('Read :citetitle:`meeks`, and :citeauthor:`dodd`\'s ":citetitle:`dodd`".')
    assert page.paragraphs == ["Read “Man from Heaven,” and Dodd’s “Interpretation”."]


def test_authors_notes_share_the_sequence(book):
    page = book.one_page("""
        One [#b]_ two :autocite:`[2]{dodd}` three [7]_ star [*]_ four :autocite:`[4]{dodd}`.

        .. [7] Numbered by hand.
        .. [*] Starred.
        .. [#b] First: :autocite:`[1]{dodd}`.
    """)
    assert page.marks == ["1", "2", "3", "*", "4"]
    assert page.notes[0].startswith("First: C. H. Dodd,")
    assert page.notes[1:4] == ["Dodd, Interpretation, 2.", "Numbered by hand.", "Starred."]
    for mark, note in zip(page.select(".footnote-reference"), page.select("aside"), strict=True):
        assert mark["href"] == f"#{note['id']}"
        assert note.select_one(".label a")["href"] == f"#{mark['id']}"


def test_ibid_takes_a_capital_where_a_sentence_starts(book):
    page = book.one_page(
        """
        A :autocite:`dodd`. B [#]_

        .. [#] :cite:`[2]{dodd}`; cf. :cite:`[3]{dodd}`. :cite:`{dodd}`.
        """,
        scholar_options={"ibidtracker": True},
    )
    assert page.notes[1] == "Ibid., 2; cf. ibid., 3. Ibid."


def test_a_book_without_citations_keeps_sphinxs_notes(book):
    page = book.one_page("Text [5]_.\n\n.. [5] Mine.\n\nMore.")
    assert page.marks == ["[5]"]
    assert not page.select(".scholar-notes")


def test_a_link_to_an_authors_note_survives(book):
    page = book.one_page("A :autocite:`dodd` b [#mine]_, see mine_.\n\n.. [#mine] Mine.")
    target = page.select("a.reference.internal")[0]["href"]
    assert page.select(target)[0].find_parent("aside")


def test_substitutions_count_where_they_are_used(book):
    page = book.one_page(".. |d| replace:: :cite:`dodd`\n\nFirst |d|\n\nThen |d|")
    assert page.paragraphs == [f"First {DODD}", "Then Dodd, Interpretation"]


@pytest.mark.parametrize("style", STYLES)
def test_every_role_prints_in_every_style_and_in_markdown(book, style):
    names = sorted(COMMANDS)
    content = {"loc": "vol=2,p=271", "citeurl": "sinaiticus", "citeseries": "brown"}
    content |= {"citefield": "{dodd}{title}", "citename": "{dodd}{author}"}
    content |= {"citelist": "{dodd}{location}"}
    content |= {name: "{2}[3]{meeks}" for name in names if "vol" in name and name != "citevolume"}
    content |= {name: "[93]{gilgamesh}" for name in names if name.endswith("collection")}
    roles = [(name, content.get(name.lower(), "[3]{meeks}")) for name in names]
    book.configure(extensions=["myst_parser", "sphinx_scholar"], scholar_style=style)
    book.configure(suppress_warnings=["scholar.version"])
    book.chapters(a="\n\n".join(f"x :{n}:`{c}`" for n, c in roles), b="")
    book.document("b", "\n\n".join(f"x :scholar:{n}:`{c}`" for n, c in roles))
    book.write("c.md", "# C\n\n" + "\n\n".join(f"x {{{n}}}`{c}`" for n, c in roles))
    book.document("index", toctree="abc").build()
    first, *others = map(book.page, "abc")
    assert [name for name, text in zip(names, first.paragraphs, strict=True) if text == "x"] == [
        *("Nocite", "nocite")
    ]
    for page in others:
        assert (page.paragraphs, page.notes) == (first.paragraphs, first.notes)


def test_markdown_notes_and_directives(book):
    book.configure(extensions=["myst_parser", "sphinx_scholar"])
    book.write(
        "index.md",
        r"""
        # Title

        One[^a] two {autocite}`[\emph{See}][2]{dodd}`. Three[^9] {citejournal}`meeks`.

        [^9]: Nine.
        [^a]: In {cite}`dodd`.

        ```{printnotes}
        :title: The *notes*
        ```

        ```{printbiblist} abbreviations
        ```

        ```{printbibliography}
        :type: book
        :dashed: false
        ```
        """,
    )
    page = book.build().page()
    assert page.marks == ["1", "2", "3"]
    assert page.notes == [f"In {DODD}.", "See Dodd, Interpretation, 2.", "Nine."]
    assert [entry[:8] for entry in page.entries] == ["Journal ", "Dodd, C."]
    assert page.texts(".rubric em") == ["notes"]
    assert not page.select("hr")


def test_greek_and_hebrew_get_their_language(book):
    page = book.one_page("The word λόγος, and דבר יהוה :autocite:`delling`, but ``λ``.")
    assert page.texts("[lang=grc]") == ["λόγος", "ἀρχή"]
    assert page.texts("[lang=he][dir=rtl]") == ["דבר יהוה"]


def test_cited_names_enter_the_index(book):
    page = book.one_page("A :autocite:`dodd`.", scholar_options={"indexing": "cite"})
    link = book.page("genindex").body.find("a", string="Dodd, C. H.")
    assert page.select("#" + link["href"].partition("#")[2])
    book.configure(scholar_options={}).build()
    assert "Dodd" not in book.page("genindex").source


def test_a_capital_in_a_roles_name(book):
    book.write("works.bib", "@book{g, author = {van Gogh, V.}, date = 1890, options = {useprefix}}")
    book.configure(extensions=["myst_parser", "sphinx_scholar"], scholar_style="philosophy-classic")
    book.chapters(a="a :Cite:`g`, :scholar:Textcite:`g`, `g`:Citeauthor:, :cite:`g`")
    book.write("b.md", "# B\n\na {Cite}`g`, {scholar:Textcite}`g`, {Citeauthor}`g`, {cite}`g`")
    book.document("index", toctree="ab").build()
    for name in "ab":
        assert book.page(name).paragraphs == [
            "a Van Gogh 1890, Van Gogh (1890), Van Gogh, van Gogh 1890"
        ]


def test_smartcite_is_a_note_or_parentheses(book):
    page = book.one_page("A :smartcite:`dodd` b [#]_\n\n.. [#] He errs :smartcite:`[3]{dodd}`.")
    assert page.notes == [f"{DODD}.", "He errs (Dodd, Interpretation, 3)."]
