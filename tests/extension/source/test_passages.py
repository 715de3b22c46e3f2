"""The role `passage`, and references that are found without it."""

import pytest

INDEX = "\n\n.. printindex:: passages"
LINES = ".scholar-index li > p"


def indexed(page):
    """Each line without its links."""
    for link in page.select(".scholar-index a"):
        link.decompose()
    return "|".join(page.texts(LINES))


@pytest.mark.parametrize(
    ("language", "typed", "printed"),
    [
        ("en", "Love (:passage:`I Cor. 10.31-11.1`) lasts.", "Love (1 Cor 10:31–11:1) lasts."),
        ("en", "So. :passage:`1 Cor 13` says it.", "So. First Corinthians 13 says it."),
        ("en", "Cf. :passage:`Romans 5` too.", "Cf. Rom 5 too."),
        ("en", ":passage:`Romans 5:12`.", "Rom 5:12."),
        ("en", "On :Passage:`Rom 5`, see above.", "On Romans 5, see above."),
        ("en", 'In :passage:`"v. 16" <John 3:16>`, he', "In “v. 16”, he"),
        ("en", "He loved :passage:`<John 3:16>` it.", "He loved it."),
        ("fr", "Voir :passage:`John 3:16; 1 Cor 13`.", "Voir Jn 3,16 ; 1 Co 13."),
        ("de", "Vgl. :passage:`John 3:16f.`.", "Vgl. Joh 3,16 f."),
    ],
)
def test_the_role_prints_the_usual_form(book, language, typed, printed):
    assert book.one_page(typed, language=language).paragraphs == [printed]


def test_markdown_has_the_role_and_finds_a_reference_across_lines(book):
    book.configure(extensions=["sphinx_scholar", "myst_parser"], scholar_find_passages=True)
    text = (
        "# T\n\n{passage}`Gn 1.1` and 1 Cor\n13:1, not `Rom 5:12`.\n\n```{printindex} passages\n```"
    )
    page = book.write("index.md", text).build().page()
    assert page.paragraphs == ["Genesis 1:1 and 1 Cor 13:1, not Rom 5:12."]
    assert indexed(page) == "Genesis|1:1|1 Corinthians|13:1"


def test_a_wrong_passage_warns_with_its_line_and_prints_as_typed(book):
    text = "First line,\nand :passage:`John 22:1` or\n:passage:`Jhon 3`."
    page = book.document("index", text + INDEX).build(warns=True).page()
    assert "index.rst:5: WARNING: the passage 'John 22:1': John has no chapter 22" in book.warnings
    assert "index.rst:6: WARNING: the passage 'Jhon 3': the Bible has no book" in book.warnings
    assert "[scholar.passage]" in book.warnings
    assert page.paragraphs == ["First line, and John 22:1 or Jhon 3."]
    assert not page.select(LINES)


PROSE = """
    Mark came at 10:30 with ``Rom 5:12`` and "I Cor. 13.1--3" :autocite:`dodd`. He read *Gen 1:1*
    :autocite:`dodd`, `Ps 23:1 <https://example.org>`_ and :passage:`Acts 2:1 <>`. [#]_

    .. [#] Jude 5. :cite:`dodd`.

    ::

       Exod 3:14

    .. Lev 1:1
    """


def test_found_references_are_indexed_and_change_no_word(book):
    plain = book.document("index", PROSE, after=INDEX).build().page()
    page = book.build(scholar_find_passages=True).page()
    assert (page.paragraphs, page.notes) == (plain.paragraphs, plain.notes)
    assert "“I Cor. 13.1–3.”" in page.paragraphs[0]
    assert not plain.select(LINES)
    assert indexed(page) == "Genesis|1:1|Psalms|23:1|1 Corinthians|13:1–3|Jude|5"


def test_a_reference_in_a_citation_stands_where_that_prints(book):
    text = """
        A :autocite:`[On Ps~2:7 see][12]{dodd}`. :textcite:`@meeks, 50, on Rom 5:12--14` agrees
        :parencite:`[on Jude 5]{nash}`.
        """
    book.chapters(a=text, z=INDEX).build()
    assert book.build(scholar_find_passages=True).page("z").texts(LINES)[1::2] == [
        "2:7 A n. 1",
        "5:12–14 A n. 2",
        "5 A",
    ]


def test_an_impossible_reference_in_prose_gets_a_notice(book):
    book.one_page("Words,\nand John 33:1." + INDEX, scholar_find_passages=True)
    assert "index.rst:5: what looks like a passage is not indexed: John has no" in book.status


def test_a_book_keeps_its_own_role_and_directive_of_these_names(book):
    with (book.source / "conf.py").open("a") as conf:
        conf.write(
            "from docutils import nodes\n"
            "from docutils.parsers.rst.directives.body import Rubric\n"
            "def setup(app):\n"
            "    app.add_generic_role('passage', nodes.emphasis)\n"
            "    app.add_directive('printindex', Rubric)\n"
        )
    text = "A :passage:`Gn 1`, :scholar:passage:`Gn 2`.\n\n.. printindex:: Mine\n\n"
    page = book.document("index", text + ".. scholar:printindex:: passages").build().page()
    assert page.paragraphs[:2] == ["A Gn 1, Gen 2.", "Mine"]
    assert indexed(page) == "Genesis|2"
