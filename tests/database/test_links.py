"""What an entry takes from others."""

from support import cite, entries

from sphinx_scholar.database.library import Library


def library(text):
    found = Library()
    found.add(text, "test.bib")
    return found


def test_old_names():
    work = library("@phdthesis{a, school = {S}, address = {L}, year = 1990, month = mar}").get("a")
    assert (work.type, work.raw("type")) == ("thesis", "phdthesis")
    assert (work.raw("institution"), work.raw("location")) == ("S", "L")
    assert work.date().start.month == 3


def test_titles_move_up_a_level_with_each_crossref():
    work = library("""
        @mvbook{set, author = {A}, title = {Set}, shorthand = {S}, publisher = {P}, date = 1900}
        @book{volume, crossref = {set}, title = {Volume}, shorttitle = {V}, date = 1901}
        @inbook{part, crossref = {volume}, title = {Part}}
    """).get("part")
    assert [work.raw(name) for name in ("title", "booktitle", "maintitle", "bookauthor")] == [
        *("Part", "Volume", "Set", "A")
    ]
    assert (work.raw("publisher"), work.date().start.year) == ("P", 1901)
    assert not work.has("shorthand", "shorttitle")


def test_xdata_and_ids():
    found = library("""
        @xdata{place, location = {Tübingen}}
        @xdata{mohr, xdata = {place}, publisher = {Mohr}}
        @book{new, ids = {old, older}, xdata = {mohr}}
    """)
    assert found.get("older") is found.get("new")
    assert (found.get("new").raw("location"), found.keys()) == ("Tübingen", ["new"])


def test_a_linked_database_prints_like_a_flat_one(bib):
    flat = bib("""
        @article{a, author = {Lee, Ann}, title = {One}, journaltitle = {Novum Testamentum},
          shortjournal = {NovT}, volume = 3, date = 1990, pages = {1--9}}
        @incollection{b, author = {Roy, Di}, title = {Two}, booktitle = {Essays}, pages = {5--7},
          editor = {Chen, Bo}, series = {Studies}, shortseries = {St}, number = 4,
          location = {Leiden}, publisher = {Brill}, date = 1991}
    """)
    linked = bib(
        """
        @journal{novt, title = {Novum Testamentum}, shorthand = {NovT}}
        @series{st, title = {Studies}, shorthand = {St}}
        @article{a, author = {Lee, Ann}, title = {One}, journalxref = {novt}, volume = 3,
          date = 1990, pages = {1--9}}
        @collection{c, title = {Essays}, editor = {Chen, Bo}, seriesxref = {st}, number = 4,
          location = {Leiden}, publisher = {Brill}, date = 1991}
        @incollection{b, author = {Roy, Di}, title = {Two}, crossref = {c}, pages = {5--7}}
        """,
        "linked.bib",
    )
    assert cite("a", "b", bib=linked) == cite("a", "b", bib=flat)
    assert entries("a", "b", bib=linked) == entries("a", "b", bib=flat)
    assert cite("b", bib=linked) == [
        "Di Roy, “Two,” in Essays, ed. Bo Chen, St 4 (Leiden: Brill, 1991), 5–7."
    ]


def test_xdata_replaces_the_entrys_own_fields_as_in_biber():
    work = library("""
        @xdata{one, publisher = {One}, location = {Bonn}, year = 1900}
        @xdata{two, publisher = {Two}}
        @book{a, xdata = {one, two}, publisher = {Own}, location = {Rome}, date = {2000-05}}
    """).get("a")
    assert (work.raw("publisher"), work.raw("location")) == ("Two", "Bonn")
    assert (work.date().start.year, work.date().start.month) == (1900, None)


def test_a_single_field_from_xdata():
    found = library("""
        @xdata{my-data, location = {Bonn and Rome}, note = {Words}}
        @book{a, title = {xdata=my-data-note}, location = {Oslo and xdata=my-data-location-2},
          note = {xdata=gone-note}}
    """)
    work = found.get("a")
    assert (work.raw("title"), work.raw("location")) == ("Words", "Oslo and Rome")
    (problem,) = found.problems
    assert "'xdata=gone-note' names nothing" in problem.message
