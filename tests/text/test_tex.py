import re

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from sphinx_scholar.text.punctuation import Conventions, typeset
from sphinx_scholar.text.runs import html, plain
from sphinx_scholar.text.tex import read_address, read_macros, read_tex


def read(source, preamble=""):
    faults = []
    text = read_tex(source, read_macros(preamble), faults.append)
    return html(typeset(text, Conventions())), [fault.message for fault in faults]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r"M{\"u}ller, \'Emile, \v{S}anda, Fran\c cois", "Müller, Émile, Šanda, François"),
        (r"na\"{\i}ve \d{h}esed \={o}", "naïve ḥesed ō"),
        (r"Stra{\ss}e \AE sop {\o} \L{}uk", "Straße Æsop ø Łuk"),
        (r"T\&T 5\% \S 3 \dots", "T&amp;T 5% §3 …"),
        ("1--2 a---b c~d", "1–2 a—b c\u00a0d"),
        (r"\emph{a} \textbf{b} {\it c} d", "<em>a</em> <strong>b</strong> <em>c</em> d"),
        (r"\emph{a \emph{b} c}", "<em>a </em>b<em> c</em>"),
        (r"{\sc a} 2\textsuperscript{e}", '<span class="scholar-smallcaps">a</span> 2<sup>e</sup>'),
        ("``a'' and \"b\" and Job's", "“a” and “b” and Job’s"),
        (r"\enquote{a \enquote{b} c}", "“a ‘b’ c”"),
        (r"H$_2$O, $x^{2}$, $\pm 1$", "H<sub>2</sub>O, x<sup>2</sup>, ±1"),
        ("only $5", "only $5"),
        (r"{\noopsort{Gogh}}van Gogh", "van Gogh"),
        (r"\RN{14}", "XIV"),
        (r"\textgreek{λόγος}", '<span lang="grc">λόγος</span>'),
        (r"\foreignlanguage{hebrew}{דבר}", '<span lang="he" dir="rtl">דבר</span>'),
        ("on דבר יהוה now", 'on <span lang="he" dir="rtl">דבר יהוה</span> now'),
        ("<script>x</script>", "&lt;script&gt;x&lt;/script&gt;"),
        (r"\href{javascript:alert(1)}{here}", "here"),
        (r"\href{https://a.org}{b}", '<a class="reference external" href="https://a.org">b</a>'),
    ],
)
def test_markup(source, expected):
    assert read(source) == (expected, [])


def test_commands_of_a_preamble():
    preamble = r"\newcommand{\NT}{New Testament} \newcommand\pair[2]{#2 and #1} \def\x#1{(#1)}"
    assert read(r"\NT{}: \pair{a}{b} \x{c}", preamble) == ("New Testament: b and a (c)", [])


def test_an_unknown_command_keeps_its_argument():
    text, (fault,) = read(r"a \fancy{b} c")
    assert text == "a b c"
    assert r"\fancy" in fault
    assert r"\newcommand" in fault


@pytest.mark.parametrize(
    ("source", "preamble"),
    [
        ("{" * 50_000 + "kept" + "}" * 50_000, ""),
        (r"\emph{" * 500 + "kept" + "}" * 500, ""),
        (r"\a kept", r"\def\a{\a}"),
        (r"\a{x} kept", r"\def\a#1{\a{#1#1}\a{#1#1}}"),
    ],
    ids=["braces", "arguments", "recursion", "doubling"],
)
def test_past_a_limit_the_bare_text_prints(source, preamble):
    text, (fault,) = read(source, preamble)
    assert text.endswith("kept")
    assert "more than" in fault


@pytest.mark.parametrize(
    "source", [r"https://a.org/\~b/c\_d\%20e", r"\url{https://a.org/{\textasciitilde}b/c{\_}d%20e}"]
)
def test_an_address_loses_its_escapes(source):
    assert read_address(source) == "https://a.org/~b/c_d%20e"


PIECES = r"""\emph \url \href \" \v \cite \loc \it \frac \RN \foreignlanguage \convertnumber
    \bibstring \addperiod \autocap \unknown \\ \ { } [ ] $ ^ _ `` '' " „ ~ -- # a B 1 ² . ? λ ד"""


@given(st.lists(st.sampled_from([*PIECES.split(), " ", "\n"])).map("".join) | st.text())
@example("\\")
def test_any_input_gives_balanced_html(source):
    markup = read(source)[0]
    assert len(re.findall("<[a-z]", markup)) == markup.count("</")


@given(st.lists(st.text("aBä,.;:1", min_size=1)).map(" ".join), st.integers(0, 20))
def test_braces_change_nothing(text, depth):
    assert plain(typeset(read_tex("{" * depth + text + "}" * depth), Conventions())) == text
