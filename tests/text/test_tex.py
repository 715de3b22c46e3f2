import re

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from sphinx_scholar.text.html import html
from sphinx_scholar.text.punctuation import Conventions, typeset
from sphinx_scholar.text.runs import plain
from sphinx_scholar.text.tex.macros import read_macros
from sphinx_scholar.text.tex.reader import read_address, read_tex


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
        ("from $5 to $10", "from $5 to $10"),
        (r"Plato {\textbar} Stanford \[sic\]", "Plato | Stanford [sic]"),
        (
            r"\'{\=a} \d{\=r} \char65 \ding{43} \cyrchar\CYRYA",
            'ā́ ṝ A☞ <span lang="ru">Я</span>',
        ),
        (r"\textcolor{purple}{Red} \textcolor[rgb]{1,0,0}{a} {\color{red} b}", "Red a b"),
        (r"\raisebox{1ex}{a}\hspace{1em}\texorpdfstring{b}{c}\kern1pt d", "a bd"),
        (r"\begin{otherlanguage}{german}Wort\end{otherlanguage}", '<span lang="de">Wort</span>'),
        (r"\begin{otherlanguage*}{latin} a \end{otherlanguage*}!", '<span lang="la">a</span>!'),
        (r"\begin{em}a\end{em} b", "<em>a</em> b"),
        (r"\foreignquote{ngerman}{Geist}", '„<span lang="de">Geist</span>“'),
        (r'\foreignlanguage{german}{Ma"s}', '<span lang="de">Maß</span>'),
        (r"\textgerman{a דבר}", '<span lang="de">a </span><span lang="he" dir="rtl">דבר</span>'),
        ('L\'"essere" dell\'"io"—"altro"', "L’“essere” dell’“io”—“altro”"),
        ('"a "b" c" 12" ("\\emph{d}")', "“a “b” c” 12” (“<em>d</em>”)"),
        ("{Paul}'s and the apostles' '{{Gate}}'", "Paul’s and the apostles’ ‘Gate’"),
        (r"\enquote{a \textquotedblleft b\textquotedblright{} c}", "“a ‘b’ c”"),
        ('רש"י', '<span lang="he" dir="rtl">רש״י</span>'),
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


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r"$p \rightarrow q$, $\Box p$", "p → q, □p"),
        (r"\(p\to\Box q\)", "p → □q"),
        (r"$\neg\Diamond(p \wedge \sim q)$", "¬◇(p ∧ ∼q)"),
        (r"$\forall x (Fx\supset Gx)$", "∀x (Fx ⊃ Gx)"),
        (r"$\vdash p$, $x \not\in y$", "⊢ p, x ∉ y"),
        (r"$\alpha = \beta$, $1+1=2$", "α = β, 1+1=2"),
        (r"3$\times$4 $\rightarrow$ b", "3×4 → b"),
        (r"$\langle a, b\rangle \in \mathbb{R}$", "⟨a, b⟩ ∈ ℝ"),
        (r"$90^\circ$, $f'$, $2\frac{1}{3}$, $\frac{a+b}{c}$", "90°, f′, 2⅓, (a+b)/c"),
    ],
)
def test_logic(source, expected):
    assert str(read_tex(source)) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ('Stra"se, "`Wort"\'', "Straße, „Wort“"),
        ('"Uber M"uller und {"O}sterreich, gro"s', "Über Müller und Österreich, groß"),
        ('Zu"cker, Ur"-instinkt, Ein"= und/""oder ">a"<', "Zucker, Urinstinkt, Ein- und/oder »a«"),
        ('Der "Andere" im "Urteil"', "Der “Andere” im “Urteil”"),
        ('"Alte"-Form, „Faust"-Stoff, "Faust"s Ende', "“Alte”-Form, „Faust“-Stoff, “Faust”s Ende"),
        ('"Gro"se Stra"se", „Ma"s“', "“Große Straße”, „Maß“"),
        (r'M\"uller \url{http://a.org/"a}', 'Müller http://a.org/"a'),
    ],
)
def test_german_shorthands(source, expected):
    assert str(read_tex(source, german=True)) == expected


WORDS = st.from_regex(r"[AOUSBa-z][aousb]{1,5}", fullmatch=True)


@given(st.lists(st.tuples(WORDS, st.booleans()), min_size=1))
def test_plain_quotations_are_never_shorthands(words):
    source = " ".join(f'"{word}"' if is_quoted else word for word, is_quoted in words)
    assert read_tex(source, german=True) == read_tex(source)


@given(st.lists(st.from_regex(r"[ÄÖÜäB][äöüßbm]{1,5}", fullmatch=True), min_size=1).map(" ".join))
def test_every_german_letter_may_be_a_shorthand(text):
    source = text.translate({ord(a): f'"{b}' for a, b in zip("ÄÖÜäöüß", "AOUaous", strict=True)})
    assert str(read_tex(source, german=True)) == text


def test_an_unknown_environment_keeps_its_text():
    text, (fault,) = read(r"\begin{odd}kept\end{odd}")
    assert (text, "odd" in fault) == ("kept", True)


def test_a_word_that_only_looks_like_a_citation_command():
    text, (fault,) = read(r"\excitement here")
    assert (text, "unknown command" in fault) == ("excitement here", True)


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
        (r"\cite{a}" * 50_000 + " kept", ""),
    ],
    ids=["braces", "arguments", "recursion", "doubling", "citations"],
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
    \bibstring \addperiod \autocap \begin \end {german} \not \to \sqrt \char \textcolor \( \) \pnfmt
    \foreignquote \mathbb \volcite ' \unknown \\ \ { } [ ] $ ^ _ `` '' " „ ~ -- # a B 1 ² . ? λ ד"""


@given(st.lists(st.sampled_from([*PIECES.split(), " ", "\n"])).map("".join) | st.text())
@example("\\")
def test_any_input_gives_balanced_html(source):
    markup = read(source)[0]
    assert len(re.findall("<[a-z]", markup)) == markup.count("</")


@given(st.lists(st.text("aBä,.;:1", min_size=1)).map(" ".join), st.integers(0, 20))
def test_braces_change_nothing(text, depth):
    assert plain(typeset(read_tex("{" * depth + text + "}" * depth), Conventions())) == text
