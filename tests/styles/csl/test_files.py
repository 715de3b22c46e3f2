"""A style file is input: where it is found, and what is said of a bad one."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from small_styles import style_source, work
from support import EXAMPLES, cite

from sphinx_scholar import ScholarError, format_citations
from sphinx_scholar.cli import main
from sphinx_scholar.styles.csl.files import collection

TITLE = '<text variable="title"/>'


def macros(count, body):
    """Each calls the next."""
    own = (f'<macro name="m{n}">{body.format(n + 1)}</macro>\n' for n in range(count))
    return "".join(own) + f'<macro name="m{count}">{TITLE}</macro>'


@pytest.mark.parametrize(
    ("source", "line", "message"),
    [
        ("", 1, "this is not XML"),
        (style_source("<group>\n"), 5, "mismatched tag; <group> of line 4 is still open"),
        ("<html>\n</html>", 1, "no CSL style"),
        ('<?xml version="1.0" encoding="klingon"?><style/>', 1, "encoding"),
        ("<style>\n</style>", 1, "no <citation>"),
        (style_source("<txet/>"), 4, "<txet> cannot stand in <layout>. Did you mean 'text'?"),
        (style_source("<text/>"), 4, "needs the attribute"),
        (style_source('<text value="" sufix="."/>'), 4, "Did you mean 'suffix'?"),
        (style_source('<text variable="publsher"/>'), 4, "Did you mean 'publisher'?"),
        (style_source('<group font-style="italics"/>'), 4, "it takes normal, italic, oblique"),
        (style_source(TITLE, citation='et-al-min="few"'), 3, "it takes a number"),
        (style_source('<text macro="m"/>', before=macros(0, "")), 4, "no macro 'm'. Did you mean"),
        (style_source(TITLE, before=macros(2, '<text macro="m0"/>')), 2, "calls itself: m0 → m0"),
        (style_source(TITLE, before=macros(40, '<text macro="m{0}"/>' * 2)), 0, "limit of 20,000"),
        (style_source(TITLE, before=macros(5000, '<text macro="m{0}"/>')), 0, "limit of 150"),
        (style_source("<group>" * 5000 + "</group>" * 5000), 4, "limit of 150"),
        (style_source(f'<text value="{"x" * 2_000_000}"/>'), 4, "limit of 20,000"),
        (style_source(f"<!--{'x' * 5_000_000}-->"), 1, "limit of 5,000,000 bytes"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_a_fault_has_its_file_and_line(tmp_path, source, line, message):
    path = tmp_path / "bad.csl"
    path.write_text(source, encoding="utf-8")
    with pytest.raises(ScholarError) as error:
        cite("dodd", style=str(path))
    assert str(error.value).startswith(f"{path}:{line or ''}")
    assert message in str(error.value)


def test_no_entity_is_read(tmp_path):
    secret, path = tmp_path / "secret.txt", tmp_path / "bad.csl"
    secret.write_text("secret")
    for declared in (f'[<!ENTITY e SYSTEM "{secret.as_uri()}">]', '[<!ENTITY e "x">]'):
        path.write_text(f"<!DOCTYPE style {declared}>" + style_source('<text value="&e;"/>'))
        with pytest.raises(ScholarError, match="entities are never read"):
            cite("dodd", style=str(path))


def dependent(parent, locale=""):
    link = f'<link rel="independent-parent" href="http://example.org/styles/{parent}"/>'
    return f'<style default-locale="{locale}"><info>\n{link}</info></style>'


def test_a_dependent_style_has_its_parents_rules_in_its_own_language(tmp_path):
    path = tmp_path / "press.csl"
    path.write_text(dependent("chicago-author-date", "de-DE"))
    assert cite("@dodd, chap. 3", style=str(path)) == ["(Dodd 1953, Kap. 3)"]
    path.write_text(dependent("gone"))
    with pytest.raises(ScholarError, match=r"press\.csl:2: the style depends on another.*gone"):
        cite("dodd", style=str(path))


def test_a_file_goes_before_the_collection(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "apa.csl").write_text(style_source('<text value="own"/>'))
    assert cite("dodd", style="apa.csl") == ["own"]


def test_an_earlier_name_still_works():
    old, new = "chicago-fullnote-bibliography.csl", "chicago-notes-bibliography.csl"
    assert cite("dodd", style=old) == cite("dodd", style=new)


@pytest.mark.parametrize(
    ("name", "offer"),
    [("mhra-ntoes.csl", "'mhra-notes.csl'"), ("chicago.csl", "'chicago-"), ("apa", "'apa.csl'")],
)
def test_an_unknown_name_offers_the_nearest(name, offer):
    with pytest.raises(ScholarError, match=f"Did you mean {offer}"):
        cite("dodd", style=name)


def test_without_the_extra_it_says_what_to_install(monkeypatch):
    monkeypatch.setattr(collection, "find_spec", lambda name: None)
    with pytest.raises(ScholarError, match=r"sphinx-scholar\[csl\]"):
        cite("dodd", style="apa.csl")


@pytest.mark.slow
def test_styles_finds_by_name_and_title(capsys):
    assert main(["styles", "Hart's", "notes"]) == 0
    assert "new-harts-rules-notes.csl  New Hart's Rules" in capsys.readouterr().out
    assert main(["styles", "sbl"]) == 0
    assert "sbl-v2  built in" in capsys.readouterr().out
    assert main(["styles", "qqqq"]) == 1
    assert "No style" in capsys.readouterr().err


def test_preview_and_check(csl, capsys):
    assert (
        main(["preview", str(EXAMPLES), "dodd", "--style", "mhra-notes.csl", "--language=de"]) == 0
    )
    out, errors = capsys.readouterr()
    assert "later note:   Dodd, Interpretation." in out
    assert "prints citations in 'en-GB', and not in 'de'" in errors
    items = str(csl.library(work("Abel, Ann", 2000, title="T", edition="1st ed")))
    for style, verdict in (("sbl", "1 thing to look at"), ("apa.csl", "no faults\n")):
        main(["check", items, "--style", style])
        assert verdict in capsys.readouterr().out


def test_init_takes_a_presss_file_along(tmp_path, csl):
    csl(TITLE, work(title="A"))
    assert main(["init", str(tmp_path / "new"), "--style", str(csl.path)]) == 0
    assert (tmp_path / "new/small.csl").read_text() == csl.path.read_text()
    assert 'scholar_style = "small.csl"' in (tmp_path / "new/conf.py").read_text()


def attributes(listed):
    return st.lists(st.sampled_from(listed.split("|")), max_size=3, unique_by=lambda a: a[:8]).map(
        " ".join
    )


LOOKS = attributes(
    'prefix=" ("|suffix=")."|quotes="true"|text-case="title"|strip-periods="true"|display="block"'
    '|font-style="italic"|display="left-margin"|delimiter="!"|suffix=": "'
)
LEAVES = st.sampled_from(
    """text variable="title"|text term="ibid"|text value=":"|number variable="volume" form="roman"
    |label variable="locator"|text variable="locator"|date variable="issued" form="text"
    |names variable="author"|text variable="citation-label"|text variable="year-suffix"
    |text variable="URL"|text variable="citation-number" """.split("|")
)
WRAPPERS = [
    "<group {0}>{1}</group>",
    '<names variable="editor" {0}><substitute>{1}</substitute></names>',
    '<choose><if disambiguate="true">{1}</if><else><text value="."/></else></choose>',
]
LAYOUTS = st.recursive(
    st.builds("<{} {}/>".format, LEAVES, LOOKS),
    lambda inside: st.builds(
        str.format, st.sampled_from(WRAPPERS), LOOKS, st.lists(inside, max_size=3).map("".join)
    ),
    max_leaves=8,
)


@given(LAYOUTS, LAYOUTS, st.sampled_from(["note", "in-text"]))
def test_any_sound_style_prints_balanced_markup(tmp_path_factory, first, second, kind):
    listed = (
        f'<bibliography second-field-align="flush"><layout>{second}{first}</layout></bibliography>'
    )
    citation = 'collapse="year-suffix-ranged" disambiguate-add-year-suffix="true"'
    path = tmp_path_factory.getbasetemp() / "any.csl"
    path.write_text(
        style_source(first + second, style=f'class="{kind}"', citation=citation, listed=listed)
    )
    roles = ["see @dodd, 3-4; @quine:word; @quine:dogmas", ":fullcite:`dodd`", ":citetitle:`dodd`"]
    result = format_citations(EXAMPLES, [*roles, ":textcite:`dodd`"], style=str(path))
    for each in (*result.citations, *result.bibliography):
        assert each.text.count("“") == each.text.count("”")
        assert each.html.count("<em>") == each.html.count("</em>")
