import pytest
from support import DODD, EXAMPLES, cite, entries

from sphinx_scholar import format_citations

MEEKS = "Wayne A. Meeks, “The Man from Heaven in Johannine Sectarianism,” JBL 91 (1972): "


@pytest.mark.parametrize(
    ("citation", "note"),
    [
        (
            "[5]{hengel}",
            "Martin Hengel, Judaism and Hellenism, trans. John Bowden, 2 vols. "
            "(Philadelphia: Fortress, 1974), 5.",
        ),
        (
            "[5]{schweitzer}",
            "Albert Schweitzer, The Quest of the Historical Jesus "
            "(London: Black, 1910; repr., Mineola, NY: Dover, 2005), 5.",
        ),
        (
            "chomsky",
            "Noam Chomsky, review of Verbal Behavior, by B. F. Skinner, Language 35 (1959): 26–58.",
        ),
        ("nash", "John Nash, “Non-cooperative Games” (PhD diss., Princeton University, 1950)."),
        ("tobin", "Thomas H. Tobin, “Logos,” ABD 4:348–56."),
        ("[1057]{lsj}", "LSJ, 1057."),
        ("[5.4]{tacitus}", "Tacitus, Hist. 5.4 (Moore, LCL)."),
        ("[(46.3)178]{justin}", "Justin, 1 Apol. 46.3 (ANF 1:178)."),
        ("[93]{gilgamesh}", "“The Epic of Gilgamesh,” trans. E. A. Speiser (ANET, 93)."),
        ("[100--104, 321--328]{dodd}", f"{DODD}, 100–104, 321–28."),
        (r"[\loc[vol=2,pt=1,p=12,fig=3]]{dodd}", f"{DODD}, 2.1:12, fig. 3."),
    ],
)
def test_first_notes(citation, note):
    assert cite(citation) == [note]


@pytest.mark.parametrize(
    ("mode", "pages"),
    [
        ("sbl", "44–72."),
        ("permit", "44–72 (50)."),
        ("separate", "44–72 (esp. 50)."),
        ("omit", "50."),
    ],
)
def test_citepages(mode, pages):
    assert cite("[50]{meeks}", options={"citepages": mode}) == [MEEKS + pages]


def test_publisherlocation_keeps_a_place_that_stands_alone():
    dodd, borst = cite("dodd", "borst", options={"publisherlocation": False})
    assert dodd.endswith("Gospel (Cambridge University Press, 1953).")
    assert borst.endswith("(Frankfurt, 1973).")


@pytest.mark.parametrize(
    ("option", "later"),
    [("useibid", ["Ibid., 3.", "C. H. Dodd, The P"]), ("useidem", ["Idem, Interp", "Idem, The P"])],
)
def test_context_sbls_trackers(option, later):
    notes = cite("dodd", "[3]{dodd}", "dodd:parables", options={option: "yes"})[1:]
    assert [note[: len(start)] for note, start in zip(notes, later, strict=True)] == later


@pytest.mark.parametrize(
    ("mode", "head"),
    [("rule", "———. "), ("ditto", "Idem. "), ("empty", ""), ("none", "Dodd, C. H. ")],
)
def test_sameauthor(mode, head):
    second = entries("dodd", "dodd:parables", options={"sameauthor": mode})[1]
    assert second == f"{head}The Parables of the Kingdom. London: Nisbet, 1935."


@pytest.mark.parametrize(
    ("options", "note"),
    [
        (
            {"usepubl": False},
            "Rudolf Bultmann, “New Testament and Mythology,” in Kerygma and Myth: "
            "A Theological Debate, 1–44.",
        ),
        (
            {"usecrossref": False},
            "Rudolf Bultmann, “New Testament and Mythology,” ed. Hans Werner Bartsch "
            "(London: SPCK, 1953), 1–44.",
        ),
        (
            {"titleauthor": True},
            "“New Testament and Mythology,” by Rudolf Bultmann, in Kerygma and Myth: "
            "A Theological Debate, ed. Hans Werner Bartsch (London: SPCK, 1953), 1–44.",
        ),
        ({"usefullcite": False}, "Bultmann, “New Testament and Mythology.”"),
    ],
)
def test_options_that_leave_out_or_move_a_part(options, note):
    assert cite("bultmann", type_options={"incollection": options}) == [note]


def test_a_classical_short_title_is_an_abbreviation(bib):
    path = bib("""
        @classictext{philo, author = {Philo}, title = {On Dreams}, shorttitle = {Dreams}}
        @classictext{plato, author = {Plato}, title = {Timaeus}}
        @classictext{didache, title = {Didache}, shorttitle = {Did.}}
    """)
    result = format_citations(path, ["[12]{philo}", "[28]{plato}", "[7]{didache}"])
    assert [each.html for each in (*result.citations, *result.abbreviations)] == [
        "Philo, <em>Dreams</em> 12.",
        "Plato, <em>Timaeus</em>, 28.",
        "Did. 7.",
        "Did. Didache",
        "<em>Dreams</em> Philo, <em>On Dreams</em>",
    ]


def test_a_foreword_without_a_booktitle_has_the_books_title(bib):
    path = bib("""
        @suppbook{a, author = {Lee, Ann}, type = {foreword}, title = {Work}, bookauthor = {Bo Chen}}
    """)
    assert cite("a", bib=path) == ["Ann Lee, foreword to Work, by Bo Chen."]


def test_an_unsigned_dictionary_article_starts_with_its_title(bib):
    path = bib("@inreference{a, title = {Logos}, xref = {abd}, volume = 4, pages = {348-356}}")
    assert cite("a", bib=[path, EXAMPLES]) == ["“Logos,” ABD 4:348–56."]


def test_a_date_without_an_imprint_follows_a_stop_or_a_note(bib):
    path = bib("@book{a, title = {A}, date = 1990} @book{b, title = {B}, note = {MS}, date = 1991}")
    assert entries("a", "b", bib=path) == ["A. 1990.", "B. MS, 1991."]


def test_an_edition_stands_in_the_bibliography_for_its_text():
    result = format_citations(EXAMPLES, ["[(46.3)178]{justin}"])
    assert [each.text[:18] for each in result.bibliography] == ["Roberts, Alexander"]
    assert [each.text[:27] for each in result.abbreviations] == ["ANF The Ante-Nicene Fathers"]


def test_a_linked_database_prints_like_a_flat_one(bib):
    linked = bib("""
        @journal{jbl, title = {Journal of Biblical Literature}, shorthand = {JBL}}
        @series{ab, title = {Anchor Bible}, shorthand = {AB}}
        @article{meeks, author = {Meeks, Wayne A.}, journalxref = {jbl}, volume = 91, date = 1972,
          title = {The Man from Heaven in Johannine Sectarianism}, pages = {44-72}}
        @reference{brown, entrysubtype = {commentary}, author = {Brown, Raymond E.},
          title = {The Epistles of John}, seriesxref = {ab}, number = 30,
          location = {Garden City, NY}, publisher = {Doubleday}, date = 1982}
    """)
    citations = ["meeks", "[5]{brown}"]
    ours, flat = (format_citations(path, citations) for path in (linked, EXAMPLES))
    for part in ("citations", "bibliography", "abbreviations"):
        assert [e.html for e in getattr(ours, part)] == [e.html for e in getattr(flat, part)]


def test_helpers_and_access_dates(bib):
    path = bib("""
        @book{a, author = {Lee, Ann}, withauthor = {Chen, Bo}, title = {Work}, date = 2001,
          preface = {Diaz, Cy}, url = {https://example.org}, urldate = {2020-03-01}}
    """)
    (note,) = cite("a", bib=path)
    assert note.startswith("Ann Lee, with Bo Chen, Work, with preface by Cy Diaz (2001)")
    assert "2020" not in note
    assert "1 March 2020" in cite("a", bib=path, options={"accessdate": True})[0]


@pytest.mark.parametrize(
    ("citations", "last"),
    [
        (["mesha"], "“The Inscription of King Mesha,” trans. K. A. D. Smelik (COS 2.23:137–38)."),
        (["mesha", "[137]{mesha}"], "“The Inscription of King Mesha,” COS 2.23:137."),
        (["kurkh", "[(ii.91)23]{kurkh}"], "Kurkh Monolith, ii.91 (RIMA 3:23)."),
        (
            ["[(iii.12)237]{nabonidus}"],
            "Nabonidus Chronicle, iii.12 (Jean-Jacques Glassner, Mesopotamian Chronicles "
            "[Atlanta: Society of Biblical Literature, 2004], 237).",
        ),
        (["[(654)]{oxy}"], "P.Oxy. 654."),
        (["[(IV. 475--829)]{pgm}"], "PGM IV. 475–829."),
        (["borgen", "[100]{borgen}"], "Borgen, “Philo of Alexandria,” ANRW 21.1:100."),
    ],
)
def test_subtypes_of_ancient_texts(citations, last):
    assert cite(*citations, bib=[EXAMPLES, EXAMPLES.with_name("types.bib")])[-1] == last


@pytest.mark.parametrize(
    ("unit", "listed", "cited"),
    [
        ("page", "Pages 1–9", "pp. 5–7"),
        ("column", "Columns 1–9", "cols. 5–7"),
        ("section", "Sections 1–9", "§§ 5–7"),
        ("none", "1–9", "5–7"),
    ],
)
def test_pagination(bib, unit, listed, cited):
    path = bib(f"""
        @inbook{{a, title = {{A}}, booktitle = {{B}}, pages = {{1-9}}, pagination = {{{unit}}}}}
        @article{{b, title = {{A}}, journaltitle = {{J}}, eid = 3, pagination = {{{unit}}}}}
    """)
    assert entries("a", bib=path) == [f"“A.” {listed} in B."]
    assert cite("a", "b", "[5--7]{a}", "[5--7]{b}", bib=path)[2:] == ["“A,” 5–7.", f"“A,” {cited}."]
