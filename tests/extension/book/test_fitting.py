"""Where an author's prose meets a citation: one case of each kind that the laws generate."""

import pytest
from salt import MARSH, OKAFOR, chapter
from support import CHICAGO, CHICAGO_IBID, CSL_STYLES, STYLES


@pytest.mark.parametrize(
    ("style", "typed", "printed"),
    [
        ("sbl-v2", "See the table, and [@a, 3].", f"See the table, and {MARSH}, 3."),
        ("sbl-v2", "He errs [@a, 3].", f"He errs. See {MARSH}, 3."),
        ("geschichtsfrkl", "Zit. nach [@b, 4].", "Zit. nach Okafor, Paul: Brine, Lagos 1985, 4."),
        ("philosophy-classic", "Quoted in [@a, 3].", "Quoted in Marsh 1990, p. 3."),
        ("apa.csl", "He errs (see [@a, 3]).", "He errs (see Marsh, 1990, p. 3)."),
        (CHICAGO, "He errs ([@a]).", "He errs (Edith Marsh, Salt Roads [Tern, 1990])."),
        (CHICAGO, "He errs [@a].", "He errs (Edith Marsh, Salt Roads [Tern, 1990])."),
        (CHICAGO, "For surveys see @a; @b.", f"For surveys see {MARSH}; {OKAFOR}."),
        (CHICAGO, "[@a]", f"{MARSH}."),
    ],
)
def test_in_a_note_of_the_authors(book, style, typed, printed):
    language = "de" if style == "geschichtsfrkl" else "en"
    assert chapter(book, f"Text.^[{typed}]", style, language=language).notes == [printed]


@pytest.mark.parametrize(
    ("style", "typed", "printed"),
    [
        (CHICAGO, "[see @a: a fine study]", f"See {MARSH}: a fine study."),
        (CHICAGO, "[Some (notably @a) deny it]", f"Some (notably {MARSH}) deny it."),
        (CHICAGO, "[@a, 12 n. 3, 45]", f"{MARSH}, 12 n. 3, 45."),
        (CHICAGO, "[@a, 3, against @b]", f"{MARSH}, 3, against {OKAFOR}."),
        (CHICAGO, "{autocite}`[4:446]{v}`", "Immanuel Kant, Schriften (Reimer, 1911), 4:446."),
        (CHICAGO, "[@ba\u0308r]", "Ute Bär, Salz (Beck, 1999)."),
        (
            "infoclio-de.csl",
            "[@a, t. II, p. 13]",
            "Marsh, Edith: Salt roads, Leeds 1990, t. II, p. 13.",
        ),
        (
            "philosophy-verbose",
            "{autocite}`[514c]{a}`",
            "Edith Marsh, Salt Roads, Tern, Leeds 1990, 514c.",
        ),
    ],
)
def test_around_the_key(book, style, typed, printed):
    assert chapter(book, f"Text {typed}.", style).notes == [printed]


@pytest.mark.parametrize(
    ("style", "typed", "printed"),
    [
        (CHICAGO, "@a's study", "Marsh’s1 study"),
        (CHICAGO, "'Salt' is @c' word", "‘Salt’ is Reed and Ames’1 word"),
        (CHICAGO, "'so says @a' often", "‘so says Marsh1’ often"),
        ("apa.csl", "@a's study", "Marsh’s (1990) study"),
        ("nature.csl", "dear [@a] and", "dear1 and"),
        ("nature.csl", "{textcite}`[contra][]{a}`", "Marsh contra 1"),
        (CHICAGO, '"a white road" [@a].', "“a white road.”1"),
        (CHICAGO, "so\u00a0[@a].", "so.1"),
        (CHICAGO, "dear ([@a]).", "dear.1"),
        ("apa.csl", "dear ([@a, 3]).", "dear (Marsh, 1990, p. 3)."),
        ("philosophy-classic", "dear (see [@a, 3]).", "dear (see Marsh 1990, p. 3)."),
    ],
)
def test_in_the_text(book, style, typed, printed):
    assert chapter(book, typed, style).paragraphs == [printed]


@pytest.mark.parametrize("place", ["Tab. 2", "Nr. 4"])
def test_a_label_does_not_turn_english_where_csl_lacks_its_translation(book, place):
    page = chapter(book, f"Text [@a, {place}].", "infoclio-de.csl", language="de")
    assert page.notes[0].endswith(f"1990, {place}.")


def test_a_british_stop_stays_outside_the_quotation(book):
    page = chapter(book, '"a white road" [@a].', language="en_GB")
    assert page.paragraphs[0][-3:] in ("’.1", "”.1")


@pytest.mark.parametrize("style", [CHICAGO_IBID, "chicago-notes-bibliography-subsequent-ibid.csl"])
def test_a_remark_is_no_page_for_ibid(book, style):
    page = chapter(book, "One [@a, 3]. Two [@a, with a map].", style)
    assert page.notes[1] == "Marsh, Salt Roads, with a map."


@pytest.mark.parametrize("style", STYLES + CSL_STYLES)
def test_a_shorthand_keeps_its_place(book, style):
    assert chapter(book, "{citeshorthand}`[A189]{k}`", style).paragraphs[0] in (
        "KrV, A189",
        "KrV A189",
    )


def test_a_work_in_a_remark_is_cited_in_full_once(book):
    page = chapter(book, "One [@a, against @b]. Two [@b, 4].", CHICAGO_IBID)
    assert page.notes[1] == "Okafor, Brine, 4."


def test_a_style_whose_ibid_loses_the_page_is_reported(book):
    chapter(book, "One [@a, 3]. Two [@a, 4].", "gallia-prehistoire.csl", warns=True)
    assert "“ibid.” leaves out the place '4' in 'a'" in book.warnings


def test_a_note_that_no_mark_calls_does_not_count(book):
    page = chapter(book, "[^spare]: See [@a].\n\nText [@a, 3].", warns=None)
    assert page.notes[0] == f"{MARSH}, 3."


@pytest.mark.parametrize("style", [CHICAGO_IBID, "geschichtsfrkl", "philosophy-verbose"])
@pytest.mark.parametrize("typed", ["{mancite}`MS *Add.* 12`", "x^[{mancite}`MS *Add.* 12`]"])
def test_no_ibid_reaches_across_a_source_cited_by_hand(book, style, typed):
    page = chapter(book, f"One [@a, 3]. Two [@a, 4]. {typed}. Three [@a, 5].", style)
    assert "Marsh" not in page.notes[1]
    assert "Marsh" in page.notes[-1]
    assert "MS Add. 12" in page.body.get_text()
    assert "Add." in page.texts("em")


def test_mancite_in_restructuredtext(book):
    text = """
        One :autocite:`[3]{dodd}`. Two [#]_. Three :autocite:`[3]{dodd}`.

        .. [#] :autocite:`[4]{dodd}`; :mancite:`MS Add. 12`.
    """
    page = book.one_page(text, scholar_options={"ibidtracker": True})
    assert page.notes[1] == "Ibid., 4; MS Add. 12."
    assert page.notes[2].startswith("Dodd")
