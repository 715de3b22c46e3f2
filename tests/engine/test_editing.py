"""The options `titlecase`, `omit`, `yearonly` and `preferdoi`, and a title's language."""

import pytest
from support import STYLES, cite, entries, flat

from sphinx_scholar import ScholarError, format_citations

ARTICLE = """@article{a, author = {A}, title = {T}, journal = {J}, volume = 1, date = {2000-03-05},
    doi = {10.1/x}, url = {https://example.org}, urldate = {2020-01-02}, note = {Mine}, %s}"""


@pytest.mark.parametrize(
    ("title", "language", "printed"),
    [
        ("A history of time", "", "A History of Time"),
        ("Divine violence", "", "Divine violence"),
        ("Divine violence", "langid = {british}", "Divine Violence"),
        ("Divine violence", "language = {en-US}", "Divine Violence"),
        ("The end of history", "langid = {french}", "The end of history"),
        ("Essai sur le don", "", "Essai sur le don"),
        ("A history of time", "options = {titlecase=false}", "A history of time"),
    ],
)
@pytest.mark.parametrize("style", STYLES)
def test_only_english_titles_take_headline_case(bib, style, title, language, printed):
    path = bib(f"@book{{a, author = {{A}}, title = {{{title}}}, date = 2000, {language}}}")
    assert printed in entries("a", bib=path, style=style, options={"titlecase": True})[0]
    assert title in entries("a", bib=path, style=style)[0]


@pytest.mark.parametrize(
    ("note", "listed"),
    [("with a map", "With a map"), ("{with} a map", "with a map"), ("eBook", "eBook")],
)
def test_a_remark_takes_a_capital_after_a_full_stop(bib, note, listed):
    path = bib(f"@book{{a, title = {{Title}}, publisher = {{Brill}}, note = {{{note}}}}}")
    assert entries("a", bib=path, options={"titlecase": True}) == [f"Title. {listed}. Brill."]
    assert cite("a", bib=path, options={"titlecase": True}) == cite("a", bib=path)


def test_a_chapter_and_its_book_may_differ_in_language(bib):
    titles = "title = {Divine violence}, booktitle = {Studien zur neueren Geschichte}"
    path = bib(f"@incollection{{a, {titles}, langid = {{english}}}}")
    (note,) = cite("a", bib=path, options={"titlecase": True})
    assert note == "“Divine Violence,” in Studien zur neueren Geschichte."


def test_a_foreign_title_has_its_language_in_html(bib):
    path = bib("@book{a, title = {Sein und Zeit}, publisher = {P}, langid = {ngerman}}")
    assert '<span lang="de">' in format_citations(path, "a").citations[0].html
    assert "lang=" not in format_citations(path, "a", language="de").citations[0].html


@pytest.mark.parametrize("engine", ["pdflatex", "xelatex", "lualatex"])
def test_a_title_is_hyphenated_by_its_own_language(book, engine):
    words = {"ngerman": "Religionsgeschichte", "tlh": "interpretation"}
    source = (f"@book{{{k}, title = {{x {word}}}, langid = {{{k}}}}}" for k, word in words.items())
    roles = " ".join(f":citetitle:`{key}`" for key in words)
    narrow = r".. raw:: latex" "\n\n" r"   \par\begingroup\hsize1pt\hyphenpenalty-9999 "
    end = r".. raw:: latex" "\n\n" r"   \par\endgroup"
    book.write("works.bib", "\n".join(source)).configure(latex_engine=engine)
    book.document("index", f"{narrow}\n\nx {roles} understanding\n\n{end}")
    text = flat(" ".join(book.pdf()))
    assert "Re- li- gi- ons- ge- schichte" in text
    assert "x interpretation un- der- stand- ing" in text


@pytest.mark.parametrize("style", STYLES)
def test_omit_is_as_if_the_field_were_not_there(bib, style):
    without = (ARTICLE % "").replace("note =", "mine =").replace("url", "other")
    expected = format_citations(bib(without), "a", style=style)
    for own, settings in [
        ("", {"options": {"omit": "note, URL"}}),
        ("", {"options": {"omit": ["note"]}, "type_options": {"article": {"omit": "url"}}}),
        ("options = {omit={url}}", {"options": {"omit": "note"}}),
    ]:
        assert format_citations(bib(ARTICLE % own), "a", style=style, **settings) == expected


def test_an_empty_list_starts_afresh(bib):
    path = bib(ARTICLE % "options = {omit={}}")
    assert "Mine" in cite("a", bib=path, options={"omit": "note"})[0]


def test_a_misspelt_field_is_an_error(bib):
    with pytest.raises(ScholarError, match="Did you mean 'urldate'"):
        cite("a", bib=bib(ARTICLE % ""), options={"omit": "urldat"})


@pytest.mark.parametrize("style", STYLES)
def test_preferdoi_never_leaves_a_work_without_an_address(bib, style):
    def printed(source, **options):
        return entries("a", bib=bib(source), style=style, options=options)[0]

    source = (ARTICLE % "").replace("@article", "@misc")
    assert "example.org" in printed(source)
    assert "10.1/x" in printed(source, preferdoi=True)
    assert "example.org" not in printed(source, preferdoi=True)
    assert "example.org" in printed(source, preferdoi=True, omit="doi")


def test_yearonly_leaves_a_newspaper_its_day(bib):
    options = {"yearonly": True}
    assert "(2000)" in cite("a", bib=bib(ARTICLE % ""), options=options)[0]
    assert (
        "5 March" in cite("a", bib=bib(ARTICLE % "entrysubtype = {newspaper}"), options=options)[0]
    )
