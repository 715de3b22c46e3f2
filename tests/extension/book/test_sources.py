"""Sigla, archives and the indexes that a philosopher, a historian and a biblical scholar need."""

import sys

import pytest
from sphinx.errors import ConfigError
from support import CHICAGO, STYLES, assert_links_are_alive, flat, run

WORKS = """
    @book{phaedo, entrysubtype = {classic}, author = {Plato}, title = {Phaedo}, date = 1900}
    @book{krv, entrysubtype = {classic}, shorthand = {KrV}, author = {Immanuel Kant},
      title = {Kritik der reinen Vernunft}, langid = {german}, date = 1998, keywords = {modern}}
    @book{st, shorthand = {ST}, author = {Aquinas, Thomas}, title = {Summa}, date = 1888}
    @lexicon{lsj, shorthand = {LSJ}, author = {Lee, Ann}, title = {Lexicon}, date = 1996}
    @book{origen, author = {Origen}, title = {On John}, date = 1989}
    @book{nyssa, author = {Gregory of Nyssa}, title = {Moses}, date = 1978}
    @book{modern, author = {Gregory, Marcus}, title = {Luke}, date = 2003}
    @ancienttext{ant, author = {Josephus}, title = {Antiquities}}
    """
SIGLA = {"scholar_style": CHICAGO, "scholar_options": {"sigla": True}}


def built(book, text, lists, **settings):
    book.write("works.bib", WORKS).configure(**settings)
    return book.chapters(a=text, z=lists).build()


def lines(book):
    """The lines of the indexes, without their places."""
    found = book.page("z").select(".scholar-index .rubric, .scholar-index li > p")
    texts = (each.get_text().split("\u2003")[0] for each in found)
    return [flat(text).split(", A n")[0].split(", A;")[0].removesuffix(", A") for text in texts]


def cites(*pairs):
    return " ".join(f"So :autocite:`@{key}, {place}`." for key, place in pairs)


@pytest.mark.parametrize("style", [CHICAGO, "mhra-notes.csl", "chicago-author-date.csl"])
def test_sigla_in_a_csl_style_are_cited_listed_and_indexed(book, style):
    text = cites(
        ("phaedo", "96a6-8"),
        *(("krv", place) for place in ("A189/B232", "Axii", "A 189 / B 232")),
        *(("st", place) for place in ("I-II, q. 94", "I, q. 2")),
        ("lsj", "5"),
    )
    lists = ".. printbiblist:: abbreviations\n\n.. printindex:: passages"
    page = built(book, text, lists, **SIGLA | {"scholar_style": style}).page("a")
    printed = " ".join(page.notes or page.paragraphs)
    for cited in ("Plato, Phaedo 96a6–8", "KrV A189/B232", "KrV Axii", "ST I-II, q. 94"):
        assert cited in printed
    assert page.texts("em, i")[:2] == ["Phaedo", "KrV"]
    assert book.page("z").texts("dt") == ["KrV", "LSJ", "Phaedo", "ST"]
    assert lines(book) == [
        *("Aquinas, Thomas", "Summa", "I, q. 2", "I-II, q. 94"),
        *("Kant, Immanuel", "Kritik der reinen Vernunft", "Axii", "A189/B232"),
        *("Plato", "Phaedo", "96a6–8"),
    ]
    assert_links_are_alive(book.out)


@pytest.mark.parametrize(
    ("style", "options"),
    [
        ("philosophy-verbose", {}),
        ("philosophy-classic", {"shorthandintro": True}),
        ("sbl", {"shorthand": "intro"}),
        (CHICAGO, {"sigla": True}),
    ],
)
def test_a_shorthand_is_introduced_once_and_moves_with_the_first_citation(book, style, options):
    def introductions():
        return [book.page(name).source.count("enceforth") for name in "abc"]

    book.write("works.bib", WORKS)
    book.configure(scholar_style=style, scholar_options=options | {"introduceonce": True})
    text = cites(("st", "5"), ("st", "6"))
    book.chapters(a="See :footfullcite:`st`.", b=text, c=text).build()
    assert introductions() == [0, 1, 0]
    book.document("b", "Nothing.").build()
    assert introductions() == [0, 0, 1]


def test_introduceonce_leaves_the_full_note_where_no_shorthand_follows(book):
    book.write("works.bib", WORKS)
    book.configure(scholar_style="geschichtsfrkl", scholar_options={"introduceonce": True})
    book.chapters(a=cites(("st", "5")), b=cites(("st", "5"))).build()
    assert book.page("a").notes == book.page("b").notes


def test_the_author_names_the_groups_of_a_book_of_philosophy(book):
    text, index = cites(("phaedo", "96a"), ("krv", "B1")), ".. printindex:: passages"
    built(book, text, index, scholar_style="philosophy-verbose")
    assert book.page("z").texts(".scholar-index .rubric") == []
    book.configure(scholar_source_groups={"modern": "Modern Philosophy"}).build()
    assert book.page("z").texts(".scholar-index .rubric") == ["Modern Philosophy", "Other Works"]


def test_the_handbooks_works_stand_in_their_groups_with_those_of_the_library(book):
    text = """In m. Ber. 1:1, 11Q19 56:12, 4Q174 1:10, 1QS 3:13, Rom 1:1, Jub. 4:17, 2 Bar. 3:1 and
        Josephus, *Ant.* 1.154 :autocite:`[1.27]{ant}`
        :autocite:`[Philo, \\emph{Mos.} 1.2][]{modern}`."""
    built(book, flat(text), ".. printindex:: passages", scholar_find_passages=["bible", "sbl"])
    assert lines(book) == [
        *("Old Testament Pseudepigrapha", "2 Baruch", "3:1", "Jubilees", "4:17"),
        *("Dead Sea Scrolls", "1QS", "3:13", "4Q174", "1:10", "11Q19", "56:12"),
        *("Ancient Jewish Writers", "Josephus", "Antiquities", "1.27", "1.154"),
        *("Philo", "De vita Mosis", "1.2"),
        *("New Testament", "Romans", "1:1", "Rabbinic Works", "m. Berakhot", "1:1"),
    ]
    assert_links_are_alive(book.out)


def test_a_table_of_the_authors_own_and_the_librarys_sigla_are_followed_in_a_rebuild(book):
    table = '[papyri]\nheading = "Papyri"\n[papyri.works]\n"Oxyrhynchus" = "{}"'
    book.write("mine.toml", table.format("P.Oxy."))
    text = "In P.Oxy. 654, *KrV* B132 and KU 5:20, but not LSJ 5."
    built(book, text, ".. printindex:: passages", scholar_find_passages=["mine.toml", "library"])
    kant = ["Other Ancient Sources", "Kant, Immanuel", "Kritik der reinen Vernunft"]
    assert lines(book) == ["Papyri", "Oxyrhynchus", "654", *kant, "B132"]
    book.write("mine.toml", table.format("POx")).write("works.bib", WORKS.replace("KrV", "KU"))
    assert lines(book.build()) == [*kant, "5:20"]


@pytest.mark.parametrize(
    ("sought", "table", "message"),
    [
        (["bibel"], "", "cannot have 'bibel'.*'bible'"),
        (["none.toml"], "", "cannot read the table of works"),
        (["t.toml"], "[a.works]\nJub. 4\n", "t.toml is no table of works.*line 2"),
        (["t.toml"], '[a.work]\n"J" = "J."', "group 'a': a group has no 'work'.*'works'"),
        (["t.toml"], '[a.works]\nP.Oxy = "P."', "a title needs quotation marks"),
    ],
)
def test_a_faulty_search_stops_the_build(book, sought, table, message):
    with pytest.raises(ConfigError, match=message):
        built(book.write("t.toml", table), "Text.", "", scholar_find_passages=sought)


def test_what_was_passed_over_is_listed_only_on_request(book):
    built(
        book,
        "Text.\nSo Cicero, *Phil.* 2.5.",
        ".. printindex:: passages",
        scholar_find_passages=True,
    )
    assert (lines(book), "passed over" in book.status) == ([], False)
    done = run(
        sys.executable, "-m", "sphinx_scholar.cli", "build", "html", "-v", "--book", book.source
    )
    assert "a.rst:5: the search for passages has passed over 'Phil. 2.5': it follows" in done.stdout


@pytest.mark.parametrize("style", [*STYLES, CHICAGO])
def test_names_has_everyone_and_authors_only_the_moderns(book, style):
    text = cites(*((key, "5") for key in ("origen", "nyssa", "modern", "ant")))
    text += " :person:`Cusanus <Kues, Nikolaus von>`, :person:`Marcus Gregory`, :person:`Origen`."
    built(book, text, ".. printindex:: authors\n\n.. printindex:: names", scholar_style=style)
    assert lines(book) == [
        "Gregory, Marcus",
        *("Gregory, Marcus", "Gregory of Nyssa", "Josephus", "Kues, Nikolaus von", "Origen"),
    ]
    assert "Cusanus, Marcus Gregory, Origen." in book.page("a").paragraphs[0]


def test_a_family_name_alone_joins_the_one_author_who_has_it(book):
    text = cites(("krv", "B1")) + "\n:person:`Kant` and :person:`Hume <>`."
    built(book, text, ".. printindex:: names", **SIGLA)
    assert lines(book) == ["Kant, Immanuel"]
    assert "a.rst:4: the index of names takes 'Kant' for 'Kant, Immanuel'" in book.status


@pytest.mark.parametrize(
    ("language", "order"), [("de", "Åbo Örebro Oslo Zug"), ("sv", "Oslo Zug Åbo Örebro")]
)
def test_places_sort_by_the_books_language(book, language, order):
    roles = " ".join(f"{{place}}`{name}`" for name in ("Zug", "Örebro", "Åbo", "Oslo"))
    book.markdown(language=language).write("a.md", f"# A\n\n{roles}")
    book.document("z", ".. printindex:: places").document("index", toctree=["a", "z"]).build()
    assert lines(book) == order.split()
    assert_links_are_alive(book.out)


def test_a_list_by_archive_has_headings_and_takes_zoteros_manuscripts(book):
    item = '[{"id": "z", "type": "manuscript", "archive": "Abbey", "archive_location": "MS 10"}]'
    book.write("z.json", item).configure(bibtex_bibfiles=["works.bib", "z.json"])
    book.write("works.bib", "@manuscript{b, library = {Abbey}, shelfmark = {MS 9}}" + WORKS)
    lists = ".. printbibliography::\n   :type: manuscript"
    page = book.chapters(a=":nocite:`*`", z=lists).build().page("z")
    assert page.texts(".scholar-list li > p") == ["Abbey", "MS 9.", "MS 10."]
