"""The cited place, and the punctuation before it."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import cite, entries

from sphinx_scholar import format_citations
from sphinx_scholar.engine.parsing.locators import read_locator
from sphinx_scholar.locales import Locale

WORKS = r"""
@book{x, author = {Lee, Ann}, title = {T}, date = 1990}
@book{v, author = {Roy, Di}, title = {V}, date = 1991, pagination = {verse}}
@mvlexicon{gl, title = {Lexicon}, shorthand = {GL}}
@incollection{c, title = {C}, booktitle = {B}, pages = {581\psq}}
@report{r, title = {R}, type = {techreport}, number = 12, url = {https://a.org},
  urldate = {2019-01-26}}
"""


@pytest.mark.parametrize(
    ("content", "philosophy", "sbl"),
    [
        ("@x, pp. 133-135, and elsewhere", "pp. 133-135, and elsewhere", "133–35, and elsewhere"),
        ("@x [p. 4]", "p. 4", "4"),
        ("@x, 4 passim", "p. 4 passim", "4 passim"),
        ("@x, pp. 50 ff.", "pp. 50 ff.", "50 ff"),
        ("@x, 50f.", "p. 50f.", "50f"),
        ("@x, Chapters 3-4", "chaps. 3-4", "chs. 3–4"),
        ("@x, p. 12a", "p. 12a", "12a"),
        ("@x, pp. xi-xii, mild", "pp. xi-xii, mild", "xi–xii, mild"),
        ("@x, {pp. 3, 5}, and 7", "pp. 3, 5, and 7", "3, 5, and 7"),
        ("@x, 514a", "514a", "514a"),
        ("@x, s.v. gate", "s.v. gate", "s.v. gate"),
        ("@x, l. c. above", "l. c. above", "l. c. above"),
        ("@v, p. 4", "p. 4", "4"),
        ("@v, 4 and often", "v. 4 and often", "4 and often"),
        ("[4 and often]{x}", "4 and often", "4 and often"),
        (r"[see \pnfmt{123-124}, \pnfmt{7}]{v}", "see vv. 123-124, v. 7", "see 123–24, 7"),
        (r"[\pno~5a]{v}", "v. 5a", "p. 5a"),
    ],
)
def test_a_locator_and_its_remark(bib, content, philosophy, sbl):
    path = bib(WORKS)
    (text,) = cite(content, bib=path, style="philosophy-classic")
    assert text.partition(", ")[2] == f"{philosophy})"
    assert cite(content, bib=path)[0].partition("), ")[2] == f"{sbl}."


@pytest.mark.parametrize(
    ("language", "content", "place"),
    [
        ("it", "[50 sgg.]{x}", "p. 50 sgg."),
        ("it", "@x [50 sgg.]", "p. 50 sgg."),
        ("it", "@x, capitolo 3 e passim", "cap. 3 e passim"),
        ("it", r"[\loc[issue=3]]{x}", "fascicolo 3"),
        ("fr", r"[\loc[issue=3]]{x}", "numéro 3"),
        ("de", "@x, Seiten 12-14, Anm. 3", "S. 12-14, Anm. 3"),
        ("de", "@x, chap. 3", "Kap. 3"),
        ("de", "@x, n. 3", "n. 3"),
        ("es", "@x, pp. 3-4 y más", "págs. 3-4 y más"),
    ],
)
def test_a_locator_in_the_books_language(bib, language, content, place):
    found = cite(content, bib=bib(WORKS), style="philosophy-classic", language=language)
    assert found == [f"(Lee 1990, {place})"]


@given(st.lists(st.sampled_from([*"p. pp. chap. § 1 23 iv a - , ; { } ff. s. v.".split(), " "])))
def test_reading_a_locator_loses_only_its_label(pieces):
    raw = "".join(pieces)
    if reading := read_locator(raw, Locale("en")):
        typed, kept = (re.sub("[{}]", "", text) for text in (raw, reading.numbers + reading.remark))
        assert typed.endswith(kept)
        assert re.fullmatch(r"(?:[a-z]+\.?|§+)? *", typed.removesuffix(kept))


def test_emphasis_around_a_key(bib):

    (found,) = format_citations(bib(WORKS), "see *contra* @x", style="philosophy-classic").citations
    assert found.html == "(see <em>contra</em> Lee 1990)"


@pytest.mark.parametrize(
    ("place", "expected"),
    [
        ("s.v. “gate”", "GL, s.v. “gate.”"),
        ("no. 5", "GL, no. 5."),
        ("35, n. 2", "GL, 35, n. 2."),
        ("§441", "GL §441."),
        ("2:223", "GL 2:223."),
        ("1/1:209", "GL 1/1:209."),
    ],
)
def test_the_comma_after_a_shorthand(bib, place, expected):
    assert cite(f"[{place}]{{gl}}", bib=bib(WORKS)) == [expected]


@pytest.mark.parametrize(
    ("entry", "short"),
    [
        ("@book{a, title = {Judah in 587 B.C.}", "Judah in 587 B.C., 21."),
        ("@article{a, title = {Judah in 587 B.C.}", "“Judah in 587 B.C.,” 21."),
        ("@book{a, title = {Luther King Jr.}", "Luther King Jr., 21."),
        ("@book{a, title = {Heinrich IV.}", "Heinrich IV., 21."),
        ("@book{a, title = {Rom um 50 n. Chr.}", "Rom um 50 n. Chr., 21."),
        ("@book{a, title = {Long}, shorttitle = {Quaest.}", "Quaest., 21."),
        (r"@book{a, title = {De ver\adddot}", "De ver., 21."),
        ("@book{a, title = {A Study.}", "A Study. 21."),
        ("@book{a, title = {Blood : A Study}", "Blood, 21."),
        ("@article{a, title = {{Blood }}", "“Blood,” 21."),
    ],
)
def test_the_comma_after_a_title(bib, entry, short):
    assert cite("a", "[21]{a}", bib=bib(entry + "}"))[1] == short


def test_an_abbreviation_before_a_subtitle_or_a_publisher(bib):
    path = bib("""@book{a, title = {In 587 B.C.}, subtitle = {A Study}, note = {With a pref.},
        publisher = {Brill}}""")
    assert cite("a", bib=path) == ["In 587 B.C.: A Study, With a pref. (Brill)."]
    assert cite("a", bib=path, style="philosophy-verbose") == [
        "In 587 B.C. A Study, With a pref., Brill."
    ]


def test_pages_with_psq(bib):
    assert entries("c", bib=bib(WORKS)) == ["“C.” Pages 581 sq. in B."]
    assert entries("c", bib=bib(WORKS), style="philosophy-verbose") == ["“C”, in B, pp. 581 sq."]


def test_a_reports_number_and_a_spanish_date(bib):
    settings = {"style": "philosophy-verbose", "options": {"volnumformat": "strings"}}
    assert cite("r", bib=bib(WORKS), **settings)[0].startswith("R, tech. rep. no. 12,")
    assert cite("r", bib=bib(WORKS), language="es", **settings)[0].endswith("26-01-2019).")


def test_a_patents_number_takes_its_label_too(bib):
    path = bib("@patent{p, title = {T}, type = {patentus}, number = 123}")
    settings = {"style": "philosophy-verbose", "options": {"volnumformat": "strings"}}
    assert cite("p", bib=path, **settings) == ["“T”, U.S. pat. no. 123."]
