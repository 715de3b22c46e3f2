"""What only the whole book can tell: order, year letters, namesakes and who is listed."""

import pytest
from support import cite, entries

from sphinx_scholar import SBL, words

CLASSIC = "philosophy-classic"


def books(bib, *rows):
    return bib("".join(f"@book{{k{n}, {row}}}\n" for n, row in enumerate(rows)))


def order(path, **settings):
    return [
        entry.partition(",")[0].partition(".")[0] for entry in entries("*", bib=path, **settings)
    ]


def test_collation(bib):
    families = ["Zahn", "Öttli", "Ozanam", "abelard", "Éluard", "Oakes", "al-Farabi"]
    path = books(bib, *(f"author = {{{{{name}}}}}, title = {{T}}" for name in families))
    assert order(path) == ["abelard", "Éluard", "al-Farabi", "Oakes", "Öttli", "Ozanam", "Zahn"]


def test_an_authors_works_go_by_title_and_then_by_year(bib):
    works = [("Zeal", 1901), ("Études", 1904), ("Études", 1903), ("acts", 1902)]
    path = books(bib, *(f"author = {{Lee}}, title = {{{t}}}, year = {y}" for t, y in works))
    assert [entry[-5:-1] for entry in entries("*", bib=path)] == ["1902", "1903", "1904", "1901"]


def test_spanish_sorts_n_with_tilde_apart(bib):
    path = books(bib, "author = {Muñoz, A}", "author = {Munz, A}")
    assert (order(path), order(path, language="es")) == (["Muñoz", "Munz"], ["Munz", "Muñoz"])


@pytest.mark.parametrize(
    "field", ["sortname = {Aaron}", "sortkey = {Aaron}", "presort = {aa}", "key = {Aaron}"]
)
def test_fields_that_move_a_work(bib, field):
    assert order(books(bib, "author = {Lee}", f"author = {{Roy}}, {field}")) == ["Roy", "Lee"]


def test_a_prefix_counts_only_where_it_is_used(bib):
    path = books(bib, "author = {van Gogh, V}", "author = {Lee, A}")
    assert order(path) == ["Gogh", "Lee"]
    assert order(path, options={"useprefix": True}) == ["Lee", "Van Gogh"]


@pytest.mark.parametrize(
    ("scheme", "years"),
    [("nty", "1953 1935 1950"), ("ynt", "1935 1950 1953"), ("none", "1950 1953 1935")],
)
def test_sorting_schemes(scheme, years):
    found = entries("nash", "dodd", "dodd:parables", options={"sorting": scheme})
    assert [entry[-5:-1] for entry in found] == years.split()


def test_year_letters_follow_the_bibliography_and_citations_are_compressed():
    assert cite("quine:dogmas", "quine:word, quine:dogmas, quine:ontology", style=CLASSIC) == [
        "(Quine 1951b)",
        "(Quine 1951a,b, 1960)",
    ]
    assert cite("quine:dogmas", style=CLASSIC) == ["(Quine 1951)"]


def test_after_z_comes_aa(bib):
    path = books(bib, *(f"author = {{Lee}}, title = {{T{n:02}}}, year = 1990" for n in range(28)))
    assert cite(":nocite:`*`", "k27", bib=path, style=CLASSIC)[1] == "(Lee 1990ab)"


def test_namesakes(bib):
    people = ["Lee, Ann", "Lee, Bo", "Roy, Di", "Roy, Dan"]
    path = books(bib, *(f"author = {{{name}}}, year = 1990" for name in people))
    assert cite("k0", "k1", "k2", "k3", bib=path, style=CLASSIC) == [
        *("(A. Lee 1990)", "(B. Lee 1990)", "(Di Roy 1990)", "(Dan Roy 1990)")
    ]


def test_lists_of_names_are_told_apart(bib):
    path = books(bib, *(f"author = {{A and {n} and X and Y}}, year = 1990" for n in "BC"))
    assert cite("k0", "k1", bib=path, style=CLASSIC)[0] == "(A, B, et al. 1990)"


def test_a_parent_is_listed_once_enough_of_its_parts_are():
    assert len(entries("bultmann")) == 1
    assert len(entries("bultmann", options={"mincrossrefs": 1})) == 2


def test_a_work_cited_in_a_field_is_listed(bib):
    path = books(bib, r"title = {One}, note = {Against \cite{k1}}", "author = {Lee}, title = {Two}")
    assert entries("k0", bib=path) == ["Lee. Two.", "One. Against Lee, Two."]


def test_titles_that_cite_each_other_come_to_an_end(bib):
    path = books(bib, r"title = {On \citetitle{k1}}", r"title = {Against \citetitle{k0}}")
    assert cite("k0", bib=path)[0].startswith("On Against On")


def test_a_style_is_told_op_cit_and_loc_cit():
    class Latin(SBL):
        def short_note(self, work, at, position):
            return words("loc. cit." if position.loccit else "op. cit." if position.opcit else "no")

    citations = ("[1]{dodd}", "nash", "[1]{dodd}", "[2]{dodd}", "dodd:parables", "[2]{dodd}")
    notes = cite(*citations, style=Latin)
    assert (notes[2], notes[3], notes[5]) == ("loc. cit.", "op. cit.", "no.")
