"""What a contribution says of itself, in each format."""

import re
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pdf_files import latex_file, pdf
from support import assert_valid_docx, assert_valid_epub, flat
from volumes import contribution, volume
from word_files import word

from sphinx_scholar.extension.contributors import read_names
from sphinx_scholar.extension.source.volume.fields import ContributionFields

ORCID = "0000-0002-1825-0097"
FIELDS = {
    "author": "A. Lee; O'Roy, Bo",
    "affiliation": "Leeds; Basel",
    "orcid": f"; https://orcid.org/{ORCID}",
    "abstract": 'On "salt" and *wine*.',
    "keywords": "salt, wine",
    "doi": "doi:10.1234/a",
}
OPENING = (
    f"A. Lee Leeds Bo O’Roy Basel https://orcid.org/{ORCID} Abstract On “salt” and wine. "
    "Keywords: salt, wine https://doi.org/10.1234/a"
)
BOTH = "A. Lee and Bo O’Roy"
LONG = "\n\n".join(["Words follow one another here. " * 30] * 14)


def opening(book, name="a"):
    return " ".join(book.build().page(name).texts(".scholar-contribution p"))


@pytest.fixture
def made(book):
    contribution(book, "a", f".. runninghead:: Short\n\n{LONG}", **FIELDS)
    contribution(book, "b", LONG)
    return volume(book, "a", "b", back="The end.")


def test_on_the_site(made):
    assert opening(made) == OPENING
    assert made.page().texts(".scholar-title-page") == ["Edited by Eva Berg and Tom Ito"]
    assert made.page().texts(".toctree-l1")[:2] == [f"A — {BOTH}", "B"]
    assert made.page("a").soup.title.text.startswith(f"{BOTH} · A")


def test_in_the_epub(made):
    (path,) = made.build("epub").out.glob("*.epub")
    with zipfile.ZipFile(path) as file:
        assert f">A — {BOTH}<" in file.read("nav.xhtml").decode()
        assert "<dc:contributor>Bo O’Roy" in file.read("content.opf").decode()
    assert " ".join(made.page("a").texts(".scholar-contribution p")) == OPENING
    assert_valid_epub(path)


@pytest.mark.parametrize("is_two_sided", [False, True])
@pytest.mark.parametrize("build", [pdf, latex_file])
def test_in_print(made, build, is_two_sided):
    file = build(made.configure(scholar_two_sided=is_two_sided, scholar_paper="a5"))
    first = file.sheet_with("Abstract")
    assert "Edited by Eva Berg and Tom Ito" in file.pages[0]
    assert re.search(f"A 1 {BOTH} B", file.pages[file.sheet_with("Contents")])
    assert OPENING in file.pages[first]
    heads = [page.partition(" Words")[0] for page in file.pages[first + 1 : first + 3]]
    assert all(BOTH in each and "Short" in each for each in heads) or is_two_sided
    assert (BOTH in heads[0], "Short" in heads[1]) == (True, True)
    assert BOTH not in " ".join(file.pages[file.sheet_with("B Words") :])


def test_in_the_heads_of_sphinxs_own_design(made):
    file = latex_file(made)
    assert file.pages[file.sheet_with("Abstract") + 1].count(BOTH) == 1


@pytest.mark.parametrize(
    ("is_two_sided", "heads"), [(False, {f"{BOTH} · Short"}), (True, {BOTH, "Short"})]
)
def test_in_word(made, is_two_sided, heads):
    file = word(made.configure(scholar_two_sided=is_two_sided))
    assert {("Author", "Edited by Eva Berg and Tom Ito"), ("toc 9", BOTH)} <= {*file.paragraphs()}
    assert OPENING in " ".join(text for _, text in file.paragraphs())
    assert f' TC "{BOTH}" \\l 9 \\n ' in [each.text for each in file.body("w:instrText")]
    parts = re.findall(r"word/(header\d+)\.xml ", " ".join([*file.files, ""]))
    assert {flat(file.part(name).get_text()) for name in parts} == {"", *heads}
    assert_valid_docx(file.path)


@pytest.mark.parametrize(
    ("language", "line"),
    [
        ("en", "Edited by Eva Berg, Tom Ito, and Ann Lee"),
        ("en_GB", "Edited by Eva Berg, Tom Ito and Ann Lee"),
        ("de", "Herausgegeben von Eva Berg, Tom Ito und Ann Lee"),
        ("fr", "Sous la direction d’Eva Berg, Tom Ito et Ann Lee"),
        ("it", "A cura di Eva Berg, Tom Ito e Ann Lee"),
    ],
)
def test_the_title_page_is_in_the_books_language(book, language, line):
    editors = ["Eva Berg", "Ito, Tom; Ann Lee"]
    page = book.one_page(".. titlepage::", scholar_editors=editors, language=language)
    assert page.texts(".scholar-title-page") == [line]


@pytest.mark.parametrize("language", ["en", "de"])
def test_markdown_with_a_language_of_its_own(book, language):
    book.write(
        "a.md",
        f"""
        ---
        lang: fr
        author:
        - name: Ann Lee
          orcid: {ORCID}
        - Bo Roy
        abstract: |
          Le *sel* [@dodd].

          Et <script>le vin</script>.
        keywords: [sel, "vin, rouge"]
        ---
        # A
        """,
    )
    volume(book.markdown(scholar_pandoc_syntax=True), "a", language=language)
    assert opening(book) == (
        f"Ann Lee https://orcid.org/{ORCID} Bo Roy Résumé Le sel1. Et <script>le vin</script>. "
        "Mots-clés : sel ; vin, rouge"
    )
    assert book.page().texts(".toctree-l1")[0] == "A — Ann Lee et Bo Roy"


def test_an_abstract_in_markdown_has_its_notes_and_its_lines(book):
    top = "author: Ann Lee\nabstract: |\n  Salt^[One.] and wine[^b].\n\n  Oil [@lost]."
    book.write("a.md", f"---\n{top}\n---\n# A\n\nText.^[Four.]\n\n[^b]: Two.\n")
    page = volume(book.markdown(scholar_pandoc_syntax=True), "a").build(warns=True).page("a")
    assert page.texts(".scholar-abstract p") == ["Abstract", "Salt1 and wine2.", "Oil.3"]
    assert page.notes == ["One.", "Two.", "[lost?].", "Four."]
    assert "a.md:6: WARNING: no entry has the key 'lost'" in book.warnings


@pytest.mark.parametrize(
    ("fields", "notice", "printed"),
    [
        ({"author": "Ann Lee, Bo Roy"}, "taken for one name", "Ann Lee, Bo Roy"),
        ({"orcid": "1234"}, "no valid ORCID", "1234"),
        ({"orcid": ORCID[:-1] + "8"}, "no valid ORCID", f"https://orcid.org/{ORCID[:-1]}8"),
        ({"doi": "to come"}, "is no DOI", "to come"),
        (
            {"orcid": ORCID, "author": "A; B"},
            "2 authors and 1",
            f"A and B https://orcid.org/{ORCID}",
        ),
    ],
)
def test_a_doubtful_field_prints_and_gets_a_notice(book, fields, notice, printed):
    volume(contribution(book, "a", "Text.", **fields), "a")
    assert opening(book) == printed
    assert re.search(f"a.rst:1: .*{notice}", book.status)


@pytest.mark.parametrize("doi", ["10.1/a<1>", "https://doi.org/10.1/a%3C1%3E"])
def test_the_signs_of_a_doi_are_escaped_once(book, doi):
    volume(contribution(book, "a", "Text.", doi=doi), "a")
    assert opening(book) == "https://doi.org/10.1/a%3C1%3E"


def test_without_editors_the_fields_do_not_print(book):
    contribution(book, "a", "Text.", author="Ann Lee", doi="10.1/a", bibliography="lost.bib")
    assert flat(book.document("index", toctree=["a"]).build().page("a").body.text) == "A¶ Text."


def test_other_pages_follow_a_change_of_author_or_of_a_word(made):
    made.document("index", toctree=["Other Title <a>", "b", "back"]).build()
    contribution(made, "a", "Text.", author="New Name", abstract="So.")
    assert made.build().page().texts(".toctree-l1")[0] == "Other Title — New Name"
    made.configure(scholar_strings={"abstractname": "Summary"})
    assert opening(made) == "New Name Summary So."


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("Gerhard von Rad", ("Gerhard von Rad", "Rad", "Gerhard", "von", "")),
        ("von Rad, Gerhard", ("Gerhard von Rad", "Rad", "Gerhard", "von", "")),
        ("Berg, A.B.", ("A.B. Berg", "Berg", "A.B.", "", "")),
        ("Ann Lee, Jr.", ("Ann Lee, Jr.", "Lee", "Ann", "", "Jr.")),
        ("Ana {Paz Soler}", ("Ana Paz Soler", "Paz Soler", "Ana", "", "")),
        ("The Salt Guild", ("The Salt Guild", "The Salt Guild", "", "", "")),
        ("{Law and Faith Unit}", ("Law and Faith Unit", "Law and Faith Unit", "", "", "")),
    ],
)
def test_names(typed, name):
    assert read_names([typed]) == (name,)


PIECES = ["Ann", "Lee", "von", "Jr.", " ", " ", ", ", ";", "{", "}", "\\", '"', "[", "]", "=", "- "]


@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_no_word_of_a_field_is_lost(typed):
    facts = ContributionFields({"author": typed, "affiliation": typed}, print).contribution()
    words = sorted(re.findall("Ann|Lee|von|Jr", typed))
    assert sorted(re.findall("Ann|Lee|von|Jr", str([a.name.shown for a in facts.authors]))) == words
    places = str([facts.unassigned, *(author.affiliations for author in facts.authors)])
    assert set(re.findall("Ann|Lee|von|Jr", places)) == set(words)
