"""The commands and options that authors bring along from LaTeX."""

import pytest
from support import STYLES, cite, entries

from sphinx_scholar import ScholarError, format_citations
from sphinx_scholar.registry import BUILT_IN

WORKS = """
@book{g, author = {van Gogh, Vincent}, title = {Letters}, editor = {Ed One and Al Two},
  location = {London and Paris}, date = {1990-03-04}, options = {useprefix}}
@book{m, author = {Ann Lee and Bo Chen and Cy Diaz and Di Roy}, title = {Many}, date = 1991}
@incollection{c, author = {Cy Diaz}, title = {Part}, booktitle = {B}, pages = {100--120}}
"""


@pytest.mark.parametrize(
    ("role", "expected"),
    [
        (":Parencite:`[7]{g}`", "(Van Gogh 1990, p. 7)"),
        (":Cite:`[see][]{g}`", "See van Gogh 1990"),
        (":Footcite:`[see][]{g}`", "See van Gogh 1990."),
        (":citep:`[see][5]{m}`", "(see Lee et al. 1991, p. 5)"),
        (":citet:`*{m}`", "Lee, Chen, Diaz, and Roy (1991)"),
        (":citep:`-@m`", "(1991)"),
        (":citealt:`m`", "Lee et al. 1991"),
        (":citeyearpar:`[5]{m}`", "(1991, p. 5)"),
        (":tvolcite:`{2}[274]{g}`", "van Gogh (1990, vol. 2, p. 274)"),
        (":pvolcite:`{2}{g}`", "(van Gogh 1990, vol. 2)"),
        (
            ":volcites:`(See)(too){2}[5]{g}[cf.]{II}[the end]{m}`",
            "See van Gogh 1990, vol. 2, p. 5; cf. Lee et al. 1991, vol. II, the end, too",
        ),
        (":pfullcite:`m`", "(Ann Lee et al. [1991], Many)"),
        (":citefield:`[see][5]{g}{title}`", "see Letters, p. 5"),
        (":citefield:`{g}{year}`", "1990"),
        (":citefield:`{c}{pages}`", "100-120"),
        (":citefield:`{c}[title]{title}`", "“Part”"),
        (":citename:`{g}{editor}`", "Ed One and Al Two"),
        (":citename:`{g}[family]{editor}`", "One and Two"),
        (":citename:`{g}[family-given]{editor}`", "One, Ed and Two, Al"),
        (":citelist:`{g}{location}`", "London and Paris"),
    ],
)
def test_a_role_and_the_same_command_in_a_field(bib, role, expected):
    _, name, content = role.split(":", 2)
    arguments = content.strip("`")
    arguments = arguments if "{" in arguments else f"{{{arguments}}}"
    path = bib(WORKS + f"@misc{{f, note = {{x \\{name}{arguments} y}}}}")
    assert cite(role, bib=path, style="philosophy-classic") == [expected]
    if name != "Footcite" and "@" not in role:
        in_field = cite(":citefield:`{f}{note}`", bib=path, style="philosophy-classic")
        assert in_field == [f"x {expected} y"]


@pytest.mark.parametrize(
    ("style", "language", "end"),
    [
        ("sbl", "en", "(1991), 2:271–75."),
        ("philosophy-verbose", "it", "1991, vol. 2, p. 271-275."),
        ("geschichtsfrkl", "de", "1991, Bd. 2, S. 271–275."),
    ],
)
def test_a_volume_in_each_style(bib, style, language, end):
    (note,) = cite(":avolcite:`{2}[271-275]{m}`", bib=bib(WORKS), style=style, language=language)
    assert note.endswith(end)


def test_the_volume_is_never_lost(bib):
    roles = (":avolcite:`{1}[5]{m}`", ":avolcite:`{2}[5]{m}`", ":avolcite:`{2}[5]{m}`")
    options = {"ibidtracker": True, "ibidpage": True}
    assert cite(*roles, bib=bib(WORKS), options=options)[1:] == ["Ibid., 2:5.", "Ibid."]
    assert cite(":volcite:`{2}[110]{c}`", ":volcite:`{2}{c}`", bib=bib(WORKS)) == [
        "Cy Diaz, “Part,” in B, 100–120 (2:110)",
        "Diaz, “Part,” vol. 2",
    ]


def test_a_command_in_a_field_lists_its_works(bib):
    path = bib(
        WORKS + r"@misc{f, title = {F}, note = {\volcite{2}[5]{g}\nocite{m} \citefield{c}{title}}}"
    )
    assert len(entries("f", bib=path)) == 4


@pytest.mark.parametrize(
    ("role", "printed", "warning"),
    [
        (":volcite:`[5]{m}`", "Lee et al. 1991, p. 5", "names no volume"),
        (":citefield:`m`", "[m: field?]", "names no field"),
        (":citefield:`{m}{titel}`", "[m: titel?]", "no field 'titel'. Did you mean 'title'?"),
    ],
)
def test_a_role_that_lacks_something(bib, role, printed, warning):
    result = format_citations(bib(WORKS), role, style="philosophy-classic")
    assert result.citations[0].text.replace("\u00a0", " ") == printed
    assert warning in result.warnings[0]


def test_a_command_in_a_field_that_lacks_something(bib):
    path = bib(WORKS + r"@misc{f, note = {\citefield{m}{titel}, \volcite{m}}}")
    field, volume = format_citations(path, "f").warnings
    assert "field 'note': entry 'm' has no field 'titel'" in field
    assert "names no volume" in volume


@pytest.mark.parametrize("style", STYLES)
def test_options_that_mean_nothing_here(style):
    options = {"backend": "biber", "hyperref": True, "natbib": "", "bibencoding": "utf8"}
    options |= {"sortlocale": "de_DE", "autolang": "hyphen", "backref": False, "defernumbers": 1}
    assert cite("dodd", style=style, options=options) == cite("dodd", style=style)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"citereset": "chapter"}, "set scholar_citereset"),
        ({"refsegment": "chapter"}, ":scope:"),
        ({"style": "sbl", "alldates": "long"}, "scholar_style.*date and urldate"),
        ({"terseinits": True}, "no counterpart"),
        ({"citerest": "chapter"}, "Did you mean 'citereset'"),
    ],
)
def test_the_others_name_what_replaces_them(options, message):
    with pytest.raises(ScholarError, match=message):
        cite("dodd", options=options)


@pytest.mark.parametrize("style", BUILT_IN.values())
def test_another_styles_option_is_not_taken_for_a_slip(style):
    others = {name for each in BUILT_IN.values() for name in each.declared_options()}
    for name in others - set(style.declared_options()) - {"singletitle", "uniquework"}:
        with pytest.raises(ScholarError) as error:
            style(options={name: True})
        assert "Did you mean" not in str(error.value)
