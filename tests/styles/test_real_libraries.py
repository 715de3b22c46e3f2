"""Facts that a real library has, as the styles print them."""

import json

import pytest
from support import CHICAGO, STYLES, cite, entries

from sphinx_scholar import format_citations

BOOK = "author = {Lee, Ann}, title = {T}, location = {Ulm}, date = {2000}"


@pytest.fixture
def item(bib):
    def write(**variables):
        named = {name.replace("_", "-"): value for name, value in variables.items()}
        return bib(json.dumps([{"id": "a", "type": "book", "title": "T"} | named]), "a.json")

    return write


@pytest.mark.parametrize("style", ["sbl", "sbl-v2", "philosophy-verbose", CHICAGO])
@pytest.mark.parametrize(
    ("variables", "words"),
    [
        ({"issued": {"date-parts": [[2001]], "season": "Spring/Summer"}}, "Spring/Summer 2001"),
        ({"issued": {"date-parts": [[1871]], "literal": "Lent 1871"}}, "Lent 1871"),
        ({"author": [{"family": "Mao", "given": "Ze", "static-ordering": True}]}, "Mao Ze"),
        ({"type": "broadcast", "host": [{"family": "Ott", "given": "Jo"}]}, "Jo Ott"),
        ({"type": "book", "note": "PUBLISHER: Tern"}, "Tern"),
        ({"volume": "107\\-609"}, "107-609"),
        ({"title": "Salt &amp; Tin"}, "Salt & Tin"),
    ],
)
def test_an_item_loses_nothing_in_any_style(item, style, variables, words):
    path = item(**{"type": "article-journal", "container_title": "J", "volume": 3} | variables)
    assert words in cite("a", bib=path, style=style)[0]


@pytest.mark.parametrize("style", [*STYLES, CHICAGO])
@pytest.mark.parametrize("name", ["森田, 花子", "森田 花子", "family=森田, given=花子"])
def test_an_east_asian_name_has_its_own_order(bib, style, name):
    path = bib(f"@book{{a, author = {{{name}}}, title = {{T}}}}")
    assert entries("a", bib=path, style=style)[0].startswith("森田花子")


@pytest.mark.parametrize("style", ["sbl", CHICAGO])
@pytest.mark.parametrize(
    "name",
    [
        '"van Inwagen", Peter',
        "``van Inwagen'', Peter",
        "{van Inwagen}, Peter",
        "Peter {van Inwagen}",
    ],
)
def test_a_protected_surname_stays_whole(bib, style, name):
    path = bib(f"@book{{a, author = {{{name}}}, title = {{T}}}}")
    assert entries("a", bib=path, style=style)[0].startswith("van Inwagen, Peter. T.")


@pytest.mark.parametrize(
    ("own", "options", "short"),
    [("", {}, "De Geer"), ("useprefix=false", {}, "Geer"), ("", {"useprefix": False}, "Geer")],
)
def test_sbl_v2_keeps_a_particle_in_a_short_note(bib, own, options, short):
    path = bib(f"@book{{a, author = {{de Geer, Ingrid}}, title = {{T}}, options = {{{own}}}}}")
    settings = {"bib": path, "style": "sbl-v2", "options": options}
    assert cite("a", "a", **settings)[1] == f"{short}, T."
    assert entries("a", **settings) == ["Geer, Ingrid de. T."]


@pytest.mark.parametrize("style", [CHICAGO, "apa.csl"])
def test_a_shorter_surname_comes_first(bib, style):
    names = ["García, Zoe", "García Martínez, Ana", "Garcías, Al"]
    path = bib("".join(f"@book{{k{n}, author = {{{each}}}}}" for n, each in enumerate(names)))
    listed = entries("k1", "k2", "k0", bib=path, style=style)
    assert [each.partition(",")[0] for each in listed] == ["García", "García Martínez", "Garcías"]


@pytest.mark.parametrize("style", STYLES)
def test_the_role_none_gives_the_name_alone(bib, style):
    path = bib(f"@book{{a, {BOOK}, editorb = {{Dave Johns}}, editorbtype = {{none}}}}")
    assert entries("a", bib=path, style=style)[0].partition("T")[2][1:].startswith(" Dave Johns")


@pytest.mark.parametrize("style", ["sbl", "geschichtsfrkl", CHICAGO])
def test_the_role_none_at_the_head(bib, style):
    path = bib("@book{a, title = {T}, editor = {Dave Johns}, editortype = {none}}")
    assert entries("a", bib=path, style=style)[0][:14] in ("Johns, Dave. T", "Johns, Dave: T")


@pytest.mark.parametrize(
    ("origdate", "words"), [("1781", "orig. ed. KrV, 1781"), ("2005", "trans. KrV, 2005")]
)
@pytest.mark.parametrize("style", STYLES[2:5])
def test_an_earlier_origdate_is_the_originals(bib, style, origdate, words):
    path = bib(f"@book{{a, {BOOK}, origtitle = {{KrV}}, origdate = {origdate}}}")
    assert words in entries("a", bib=path, style=style)[0]


@pytest.mark.parametrize(
    ("date", "era", "printed"),
    [
        ("-0026/0014", "secular", "27 BCE–14 CE"),
        ("-0026/0014", "christian", "27 BC–14 AD"),
        ("-0026/0014", "astronomical", "−26–14"),
        ("0014/0037", "secular", "14–37"),
    ],
)
def test_a_range_across_the_eras(bib, date, era, printed):
    path = bib(f"@book{{a, title = {{T}}, date = {{{date}}}}}")
    assert cite("a", bib=path, options={"dateera": era}) == [f"T ({printed})."]


@pytest.mark.parametrize(
    ("pages", "printed"),
    [("55--86,206--232", "55–86, 206–32"), ("3;9-12", "3; 9–12"), ("1,250", "1,250")],
)
def test_a_list_of_pages_in_a_csl_style(bib, pages, printed):
    path = bib(f"@article{{a, title={{T}}, journal={{J}}, volume=1, year=2000, pages={{{pages}}}}}")
    assert entries("a", bib=path, style=CHICAGO) == [f"“T.” J 1 (2000): {printed}."]


@pytest.mark.parametrize(
    "title",
    [
        "Beiträge aus dem Buch der Könige",
        "La pensée sauvage et le mythe",
        "Reading the Journal al-Hilal",
        "On at-Tabari, Al-Manar and Judah ha-Nasi",
    ],
)
def test_a_csl_style_leaves_foreign_words_their_case(bib, item, title):
    for path in (item(title=title), bib(f"@book{{a, title = {{{title}}}}}")):
        assert cite("a", bib=path, style=CHICAGO) == [f"{title} (n.d.)."]


def test_a_foreign_book_keeps_its_case_around_an_english_chapter(item):
    path = item(type="chapter", title="on salt", container_title="Studien zum Salz", language="en")
    assert cite("a", bib=path, style=CHICAGO) == ["“On Salt,” in Studien zum Salz (n.d.)."]


def test_an_obscure_symbol_with_an_argument_is_the_authors_command(bib):
    path = bib(r"@book{a, title = {\lat{Pascendi} \S{3} $\sum{x}$ \lat{}}}")
    result = format_citations(path, "a")
    assert result.citations[0].text == "Pascendi §3 ∑x ⪫."
    assert ["unknown command \\lat" in each for each in result.warnings] == [True]


def test_the_site_of_an_online_work_is_its_container(bib):
    path = bib("@online{a, author={Lee, Ann}, title={Salt}, titleaddon={Tin Blog}, date=2020}")
    assert cite("a", bib=path, style=CHICAGO) == ["Ann Lee, “Salt,” Tin Blog, 2020."]


def test_a_book_in_a_collection_is_in_italics(bib):
    path = bib("@bookinbook{a, title = {Salt}, booktitle = {Works}, date = 2000}")
    (printed,) = format_citations(path, "a", style=CHICAGO).citations
    assert printed.html == "<em>Salt</em>, in <em>Works</em> (2000)."


@pytest.mark.parametrize("style", ["sbl", "philosophy-verbose", CHICAGO])
@pytest.mark.parametrize(
    ("fields", "address"),
    [
        ("eprint = {2101.00001 [cs]}, eprinttype = {arxiv}", "https://arxiv.org/abs/2101.00001"),
        ("eprint = {arXiv:hep-th/9901001}", "https://arxiv.org/abs/hep-th/9901001"),
        ("url = {https://example.org/a b%20c|é%}", "https://example.org/a%20b%20c%7C%C3%A9%25"),
        ("url = {https://example.org/a https://example.org/b}", "https://example.org/a"),
    ],
)
def test_a_link_is_valid(bib, style, fields, address):
    path = bib(f"@online{{a, title = {{T}}, {fields}}}")
    assert f'href="{address}"' in format_citations(path, "a", style=style).bibliography[0].html
