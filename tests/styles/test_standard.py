import re
import sys

import pytest
from support import EXAMPLES, LANGUAGES, STYLES, cite, flat, other_than_version, run

from sphinx_scholar import (
    SBL,
    Option,
    ScholarError,
    StandardStyle,
    commas,
    format_citations,
    italic,
    parens,
    sentences,
    words,
)
from sphinx_scholar.engine.parsing.locators import LOCATOR_KINDS
from sphinx_scholar.registry import BUILT_IN, configure

KEYS = re.findall(r"(?m)^@\w+\{(.+),$", EXAMPLES.read_text(encoding="utf-8"))
SLIP = re.compile(r"[\\{}]|\.\.|,,|, [,.]|\(\)|  | [,.]|^[ ,.;]")


def printed(**settings):
    result = format_citations(EXAMPLES, [f"[5]{{{key}}}" for key in KEYS * 2], **settings)
    assert other_than_version(result.warnings, settings.get("style")) == []
    return [each.text for each in (*result.citations, *result.bibliography, *result.abbreviations)]


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("style", STYLES)
def test_every_style_works_in_every_language(style, language):
    lines = printed(style=style, language=language)
    assert [line for line in lines if not line or SLIP.search(line)] == []


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.slow
def test_every_value_of_every_option_gives_clean_text(style):
    for name, option in BUILT_IN[style].declared_options().items():
        switch = [not option.default] if isinstance(option.default, bool) else []
        for value in option.choices or switch:
            lines = printed(style=style, options={name: value})
            assert [line for line in lines if not line or SLIP.search(line)] == [], (name, value)


@pytest.mark.parametrize(
    ("language", "text"),
    [("en", "vol. 2, p. 12, figs. 3-4"), ("de", "Bd. 2, S. 12, Abb. 3-4")],
)
def test_locators_are_localised(language, text):
    assert cite(":loc:`vol=2,p=12,fig=3-4`", style="philosophy-classic", language=language) == [
        text
    ]


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_kind_of_locator_has_its_strings(language):
    kinds = set(LOCATOR_KINDS.values())
    wanted = {f"{kind}{plural}" for kind in kinds for plural in ("", "s")}
    assert wanted - configure(SBL, language).locale.strings.keys() == set()


@pytest.mark.parametrize(
    ("date", "options", "printed"),
    [
        ("1998-03-25", {}, "25 March 1998"),
        ("1998-03-25/1998-03-27", {}, "25–27 March 1998"),
        ("1964/1976", {}, "1964–1976"),
        ("1964/", {}, "1964–"),
        ("2001-22", {}, "Summer 2001"),
        ("1450~", {}, "ca. 1450"),
        ("1450~", {"datecirca": False}, "1450"),
        ("1450?", {}, "1450?"),
        ("1450?", {"dateuncertain": False}, "1450"),
        ("-0043", {}, "44 BCE"),
        ("-0043", {"dateera": "christian"}, "44 BC"),
        ("-0043", {"dateera": "astronomical"}, "−43"),
        ("2013-11-05", {}, "5 November 2013"),
        ("2013-11-05", {"dateabbrev": True}, "5 Nov. 2013"),
    ],
)
def test_dates(bib, date, options, printed):
    path = bib(f"@misc{{a, title = {{Work}}, date = {{{date}}}}}")
    assert cite(":citedate:`a`", bib=path, options=options) == [printed]


@pytest.mark.parametrize("style", STYLES)
def test_a_work_with_nothing_to_print_shows_its_key(bib, style):
    path = bib("@statute{bare, paragraph = {3}} @book{other, title = {Other}}")
    first, _, later = cite("[5]{bare}", "other", "[6]{bare}", bib=path, style=style)
    assert "bare" in first
    assert "bare" in later


@pytest.mark.parametrize("style", STYLES)
def test_a_type_is_never_taken_for_a_method_that_is_no_template(bib, style):
    methods = [
        name for name in dir(BUILT_IN[style]) if name.endswith(("_note", "_entry", "_facts"))
    ]
    for kind in {name.rpartition("_")[0] for name in methods}:
        path = bib(f"@{kind}{{a, title = {{Title}}, date = 1990, options = {{skipbib=false}}}}")
        result = format_citations(path, ["a"], style=style)
        assert "Title" in result.citations[0].text, kind
        assert "Title" in result.bibliography[0].text, kind


def test_formatting_gives_text_and_safe_html(bib):
    path = bib(r"@book{a, author = {Lee, Ann}, title = {<script> \& Co}, date = 2001}")
    (note,) = format_citations(path, ["[3]{a}"]).citations
    assert str(note) == note.text == "Ann Lee, <script> & Co (2001), 3."
    assert note.html == "Ann Lee, <em>&lt;script&gt; &amp; Co</em> (2001), 3."


def test_formatting_reports_faults():
    assert "Did you mean 'dodd'" in format_citations(EXAMPLES, ["dod"]).warnings[0]
    with pytest.raises(ScholarError, match="Did you mean 'textcite'"):
        format_citations(EXAMPLES, [":textcit:`dodd`"])


def test_formatting_needs_no_sphinx():
    script = (
        "import sys, sphinx_scholar; sphinx_scholar.format_citations(sys.argv[1], ['dodd']);"
        "print({'sphinx', 'docutils'} & sys.modules.keys())"
    )
    assert run(sys.executable, "-c", script, EXAMPLES).stdout == "set()\n"


def test_a_style_adds_a_type_a_field_an_option_and_a_language(bib):
    class Archive(SBL):
        options = [Option("shelfmarks", True, "Print shelfmarks.")]
        languages = {"nl": {"strings": {"and": "en"}}}

        def letter_note(self, work, at):
            mark = parens(work.text("shelfmark")) if self.option("shelfmarks", work) else None
            return words(self.names(work, work.names("recipient")), mark)

    path = bib("@letter{a, author = {Ann Lee}, recipient = {Bo and Cy}, shelfmark = {MS 5}}")
    assert cite("a", bib=path, style=Archive, language="nl") == ["Ann Lee, Bo en Cy (MS 5)."]
    assert cite("a", bib=path, style=Archive, options={"shelfmarks": False}) == [
        "Ann Lee, Bo and Cy."
    ]


def test_a_style_from_nothing_needs_three_methods():
    class Bare(StandardStyle):
        def full_citation(self, work, at, position):
            return commas(self.surnames(work), italic(work.text("title")), self.locator(work, at))

        def citation(self, work, at, position):
            return self.full_citation(work, at, position) if position.first else self.surnames(work)

        def entry(self, work, position):
            return sentences(self.surnames(work), self.year(work))

    result = format_citations(EXAMPLES, ["[3]{quine:word}", "quine:word"], style=Bare)
    assert [flat(each.text) for each in (*result.citations, *result.bibliography)] == [
        "Quine, Word and Object, p. 3.",
        "Quine.",
        "Quine. 1960.",
    ]


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize(
    ("fields", "printed"), [("volume = 2, part = 1", "2.1"), ("volume = 2", "2"), ("part = 1", "")]
)
def test_citevolume(bib, style, fields, printed):
    path = bib(f"@book{{a, title = {{Work}}, {fields}}}")
    assert cite(":citevolume:`a`", bib=path, style=style) == [printed]
