import ast

import pytest
from support import PROJECT, cite, entries

import sphinx_scholar

GERMAN = {"style": "geschichtsfrkl", "language": "de"}


def test_full_short_and_ebd():
    assert cite("[3]{borst}", "[4]{borst}", "[290]{fried}", "[5]{borst}", **GERMAN) == [
        "Borst, Arno: Lebensformen im Mittelalter, Frankfurt / Berlin 1973, 3.",
        "Ebd., 4.",
        "Fried, Johannes: Papst Leo III. besucht Karl den Großen in Paderborn oder Einhards "
        "Schweigen, in: Historische Zeitschrift 272 (2001), 281–326, hier 290.",
        "Borst, A.: Lebensformen (1973), 5.",
    ]


def test_ders_and_dies(bib):
    people = {"a": "{Lee, Ann}, gender = {sf}", "b": "{Chen, Bo}", "c": "{Diaz, Cy and Roy, Di}"}
    works = {f"{key}{n}": author for key, author in people.items() for n in (1, 2)}
    path = bib("".join(f"@book{{{k}, author = {v}, title = {{{k}}}}}\n" for k, v in works.items()))
    assert cite(*works, bib=path, **GERMAN)[1::2] == ["Dies.: a2.", "Ders.: b2.", "Dies.: c2."]


def test_separators_and_the_font_of_names():
    options = {"orttrennzeichen": " – ", "autorentrennzeichen": "; "}
    borst, liddell = entries("borst", "lsj", **GERMAN, options=options)
    assert "Frankfurt – Berlin" in borst
    assert liddell.startswith("Liddell, Henry George; Scott, Robert; Jones")


def test_an_ancient_source_goes_by_its_shorthand():
    assert cite("[1,2]{annalen}", "[1,3]{annalen}", **GERMAN) == [
        "Tac. Ann. 1,2.",
        "Tac. Ann. 1,3.",
    ]


def test_it_is_written_with_public_names_alone():
    folder = PROJECT / "sphinx_scholar" / "styles" / "geschichtsfrkl"
    nodes = [node for path in folder.glob("*.py") for node in ast.walk(ast.parse(path.read_text()))]
    imported = {
        alias.name
        for node in nodes
        if isinstance(node, ast.ImportFrom) and node.module.startswith("sphinx_scholar")
        if "geschichtsfrkl" not in node.module
        for alias in node.names
    }
    # `credited` only calls the hook `credits`, where that is not a house style's own helper.
    assert imported - set(sphinx_scholar.__all__) == {"credited"}

    manual = (PROJECT / "docs" / "api.rst").read_text(encoding="utf-8")
    offered = (sphinx_scholar.StandardStyle, sphinx_scholar.Entry, sphinx_scholar.Names)
    named = (getattr(node, "attr", None) or getattr(node, "name", "") for node in nodes)
    used = {name for name in named if name and any(hasattr(kind, name) for kind in offered)}
    assert {name for name in used if f"``{name}" not in manual} == set()


@pytest.mark.parametrize(
    ("entry", "expected"),
    [
        (
            "@online{a, title = {Seite}, date = 2015, url = {https://a.org}",
            "Seite, 2015, url: https://a.org.",
        ),
        (
            """@online{a, author = {Lee, Ann}, editor = {Bo Chen}, title = {Seite},
            organization = {Archiv}, date = {2015-03-04}, doi = {10.1/x}""",
            "Lee, Ann: Seite, hrsg. v. Bo Chen, Archiv, 4. März 2015, doi: 10.1/x.",
        ),
        (
            "@thesis{a, title = {T}, institution = {Univ. Bonn}, location = {Bonn}, date = 2015",
            "T, Diss. Univ. Bonn, Bonn 2015.",
        ),
        (
            """@report{a, title = {T}, type = {Bericht}, number = 4, institution = {Institut},
            address = {Berlin}, date = {2015-03}""",
            "T, Bericht 4, Institut, Berlin, März 2015.",
        ),
        (
            "@misc{a, title = {T}, howpublished = {Brief}, addendum = {Kopie}, url = {http://a.org}",
            "T, Brief, url: http://a.org, Kopie.",
        ),
        ("@patent{a, title = {T}, location = {countryde}, date = 2015", "T, DE 2015."),
        ("@book{a, title = {T}, date = 2015, doi = {10.1/x}", "T, 2015."),
        ("@book{a, title = {T}, series = {R}, volume = 3, location = {Bonn}", "T (R 3), Bonn."),
        ("@book{a, maintitle = {W}, title = {T}, series = {R}, volume = 3", "W, Bd. 3: T (R)."),
        (
            "@incollection{a, title = {T}, booktitle = {B}, series = {R}, volume = 3",
            "T, in: B (R 3).",
        ),
        ("@book{a, title = {T}, location = {Bonn}, year = {1996/1997}", "T, Bonn 1996/1997."),
        (
            "@article{a, title = {T}, journal = {Zeitung}, date = {2015-03-04}",
            "T, in: Zeitung (4. März 2015).",
        ),
    ],
)
def test_entries_in_biblatexs_conventions(bib, entry, expected):
    path = bib(entry + "}")
    assert cite("a", bib=path, **GERMAN) == entries("a", bib=path, **GERMAN) == [expected]


@pytest.mark.parametrize(("options", "count"), [({}, 1), ({"doi": True}, 2), ({"doi": False}, 0)])
def test_a_books_doi_prints_only_when_asked_for(bib, options, count):
    path = bib("@book{a, title = {A}, doi = {10.1/a}} @misc{b, title = {B}, doi = {10.1/b}}")
    assert " ".join(entries("*", bib=path, options=options, **GERMAN)).count("doi:") == count


@pytest.mark.parametrize(
    ("place", "end"),
    [("S.~5", "326, hier S. 5."), ("xii", "326, hier xii."), ("mit Lit.", "326, mit Lit.")],
)
def test_hier_points_into_the_pages(place, end):
    assert cite(f"[{place}]{{fried}}", **GERMAN)[0].endswith(end)


@pytest.mark.parametrize("hook", ["year", "date"])
def test_a_house_styles_year_or_date_reaches_a_booklet(bib, hook):
    path = bib("@booklet{a, author = {Paine, Thomas}, title = {Common Sense}, date = 1776}")

    def in_roman(self, work, prefix=""):
        return sphinx_scholar.concat("" if prefix else "MDCCLXXVI")

    house = type("House", (sphinx_scholar.Geschichtsfrkl,), {hook: in_roman})
    assert cite("a", bib=path, style=house) == ["Paine, Thomas: Common Sense, MDCCLXXVI."]


@pytest.mark.parametrize(
    ("kind", "fields", "credits"),
    [
        ("book", "editor = {Jo Ott}", "hrsg. v. Jo Ott"),
        ("book", "translator = {Bo Uhl}", "übers. v. Bo Uhl"),
        ("book", "editor = {Jo Ott}, translator = {Jo Ott}", "hrsg. u. übers. v. Jo Ott"),
        ("book", "editor = {Jo Ott}, options = {antik}", "hrsg. v. Jo Ott"),
        ("book", "translator = {Bo Uhl}, options = {antik}", "hrsg. u. übers. v. Bo Uhl"),
        (
            "book",
            "editor = {Jo Ott}, translator = {Bo Uhl}, options = {antik}",
            "hrsg. v. Jo Ott, übers. v. Bo Uhl",
        ),
        (
            "inbook",
            "booktitle = {B}, editor = {Jo Ott}, editortype = {redactor}, translator = {Bo Uhl}",
            "in: B, bearb. von Jo Ott, übers. v. Bo Uhl",
        ),
    ],
)
def test_editors_and_translators_are_named_in_their_own_roles(bib, kind, fields, credits):
    path = bib(f"@{kind}{{a, author = {{Lee, Ann}}, title = {{T}}, date = 2000, {fields}}}")
    listed = entries("a", bib=path, style="geschichtsfrkl", language="de")
    assert listed == [f"Lee, Ann: T, {credits}, 2000."]


@pytest.mark.parametrize(
    ("fields", "date"),
    [
        ("journal = {Vorwärts}, number = 12", "28. Okt. 1911"),
        ("journal = {Vorwärts}, volume = 28, number = 253", "28. Okt. 1911"),
        ("journal = {Vorwärts}, volume = 28, entrysubtype = {newspaper}", "28. Okt. 1911"),
        ("journal = {Berliner Tageblatt}, volume = 40", "28. Okt. 1911"),
        ("journal = {Historische Zeitschrift}, volume = 107, number = 3", "1911"),
    ],
)
def test_a_newspaper_has_its_day(bib, fields, date):
    path = bib(f"@article{{a, title = {{T}}, date = {{1911-10-28}}, {fields}}}")
    assert entries("a", bib=path, style="geschichtsfrkl", language="de")[0].endswith(f"({date}).")
