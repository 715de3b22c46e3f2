"""A citation in one of the author's notes, and the capital that opens a note."""

import re

import pytest
from support import cite

SHORT = "Dodd, Interpretation, 21"
ROLE = ":autocite:`[21]{dodd}`"


def notes(book, *texts, **settings):
    marks = " ".join("b [#]_" for _ in texts)
    written = "\n".join(f".. [#] {text.replace('@@', ROLE)}" for text in texts)
    return book.one_page(f"A :footcite:`dodd` {marks}\n\n{written}", **settings).notes[1:]


def test_parentheses_only_where_nothing_introduces_it(book):
    expected = {
        "@@": "@@.",
        "@@.": "@@.",
        "@@, is clear.": "@@, is clear.",
        "See @@.": "See @@.",
        "Cf. @@.": "Cf. @@.",
        "*Cf.* @@.": "Cf. @@.",
        "But see also, e.g., @@.": "But see also, e.g., @@.",
        "For this, compare\n   especially @@.": "For this, compare especially @@.",
        "See @@; @@ and @@.": "See @@; @@ and @@.",
        "See :footcite:`[21]{dodd}`.": "See @@.",
        "A remark @@.": "A remark (@@).",
        "A remark @@; @@.": "A remark (@@); (@@).",
        "See @@. He errs @@.": "See @@. He errs (@@).",
        "As they foresee @@.": "As they foresee (@@).",
        "So the Holy See @@.": "So the Holy See (@@).",
        "See :parencite:`[21]{dodd}`.": "See (@@).",
        ":citeauthor:`dodd` @@ errs.": "Dodd (@@) errs.",
    }
    assert notes(book, *expected) == [text.replace("@@", SHORT) for text in expected.values()]


@pytest.mark.parametrize(
    ("language", "leads"),
    [
        ("de", ["Vgl.", "Siehe dazu auch", "Dazu s. z.B.", "Anders aber, vgl. u. a."]),
        ("fr", ["Voir", "Cf. aussi"]),
        ("it", ["Cfr.", "Si veda anche"]),
        ("es", ["Véase", "Cfr. también"]),
        ("en_GB", ["Cp."]),
    ],
)
def test_each_language_has_its_see(book, language, leads):
    found = notes(book, *(f"{lead} @@." for lead in leads), "Text @@.", language=language)
    assert ["(" in note for note in found] == [False] * len(leads) + [True]


def test_an_author_year_style(book):
    found = notes(book, "See @@.", "He errs @@.", scholar_style="philosophy-classic")
    assert found == ["See Dodd 1953, p. 21.", "He errs (Dodd 1953, p. 21)."]


def test_see_in_the_text_changes_nothing(book):
    page = book.one_page(f"See {ROLE}.", scholar_style="philosophy-classic")
    assert page.paragraphs == ["See (Dodd 1953, p. 21)."]


def test_pandocs_prenote_opens_a_note_with_a_capital(book):
    _, *later = cite(
        "dodd", "see @dodd, 21", "[see][21]{dodd}", "{see}dodd{21}", "@dodd; see @dodd"
    )
    assert later[:3] == [f"See {SHORT}.", f"see {SHORT}.", f"see {SHORT}."]
    assert "; see Dodd" in later[3]
    assert cite(":cite:`see @dodd`")[0].startswith("see C. H.")
    role = ":autocite:`see @dodd, 21`"
    assert notes(book, role, f"He errs {role}.") == [f"See {SHORT}.", f"He errs (see {SHORT})."]


PARABLES = "C. H. Dodd, The Parables of the Kingdom (Nisbet, 1935), 5"


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("A remark @@.", "A remark. See @@."),
        ("A remark @@", "A remark. See @@."),
        ("A remark. @@. More.", "A remark. See @@. More."),
        ("Is it so @@?", "Is it so? See @@."),
        ("So Smith et al. @@.", "So Smith et al. See @@."),
        ('He says "no" @@.', "He says “no.” See @@."),
        ('He says "*never*" @@.', "He says “never.” See @@."),
        ("He says *never* @@.", "He says never. See @@."),
        ("\"He says 'no'\" @@.", "“He says ‘no.’” See @@."),
        ("He says 'it's so' @@.", "He says ‘it’s so.’ See @@."),
        ("It is the Pharisees' @@.", "It is the Pharisees’. See @@."),
        ('He asks "why?" @@.', "He asks “why?” See @@."),
        ("Compare @@.", "Compare @@."),
        ("@@", "@@."),
        ("A remark @@, and more.", "A remark (##), and more."),
        ("Thus: @@.", "Thus: @@."),
    ],
)
def test_in_sbl_v2_a_full_citation_is_a_sentence(book, typed, printed):
    role = ":autocite:`[5]{dodd:parables}`"
    enclosed = PARABLES.replace("(", "[").replace(")", "]")
    assert notes(book, typed.replace("@@", role), scholar_style="sbl-v2") == [
        printed.replace("@@", PARABLES).replace("##", enclosed)
    ]


def test_in_sbl_v2_a_prenote_stands_for_see_and_the_short_keep_parentheses(book):
    typed = [
        '"No" :autocite:`[but cf.][5]{dodd:parables}`.',
        '"No" @@.',
        "A remark :autocite:`[9]{anet}`.",
    ]
    assert notes(book, *typed, scholar_style="sbl-v2") == [
        f"“No.” But cf. {PARABLES}.",
        f"“No” ({SHORT}).",
        "A remark (ANET, 9).",
    ]


@pytest.mark.parametrize(
    ("language", "start"), [("en_GB", "‘No’. See C. H."), ("de", "„No“. Siehe C. H.")]
)
def test_other_languages_keep_the_stop_outside(book, language, start):
    typed = '"No" :autocite:`dodd:parables`.'.replace('"', "'" if language == "en_GB" else '"')
    assert notes(book, typed, scholar_style="sbl-v2", language=language)[0].startswith(start)


def test_a_full_citation_is_a_sentence_in_markdown_too(book):
    book.configure(extensions=["myst_parser", "sphinx_scholar"], scholar_style="sbl-v2")
    book.write("index.md", '# T\n\nA.^[He says "no" [@dodd:parables, 5].]')
    assert book.configure(scholar_pandoc_syntax=True).build().page().notes == [
        f"He says “no.” See {PARABLES}."
    ]


def test_the_stop_is_in_the_preview_of_an_endnote_and_in_plain_text(book):
    book.configure(scholar_style="sbl-v2", scholar_notes="endnotes")
    book.chapters(a='A [#]_\n\n.. [#] "*No*" :autocite:`dodd:parables`.', b=".. printnotes::")
    previews = (book.build().out / "_static/scholar-previews.js").read_text(encoding="utf-8")
    assert re.search(r"No</em>\.(?:”|\\u201d) See", previews)
    assert '"*No*." See C. H. Dodd' in (book.build("text").out / "b.txt").read_text("utf-8")
