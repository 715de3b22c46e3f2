"""Every symbol that LaTeX's kernel, Zotero and Better BibTeX have, against their own tables."""

import json
import os
import re
import unicodedata
from pathlib import Path

import pytest
from support import missing, needs, run

from sphinx_scholar.text.tex.reader import read_tex


def read(source):
    """The characters, or None if there is a warning."""
    faults = []
    text = str(read_tex(f"x{{{source}}}x", report=faults.append))[1:-1]
    return None if faults else unicodedata.normalize("NFC", text)


def wrong(table):
    found = {tex: read(tex) for tex in table}
    return {t: got for t, got in found.items() if got != unicodedata.normalize("NFC", table[t])}


@pytest.fixture(scope="module")
def kernel():
    needs("kpsewhich")
    return Path(run("kpsewhich", "tuenc.def").stdout.strip()).read_text(encoding="utf-8")


def test_the_kernels_symbols(kernel):
    declared = (
        r'\\DeclareUnicode(?:Symbol|Command)\{?(\\text\w+|\\\w+(?=\}\s*\{"))\}?\s*[^"\n]*"(\w{4})'
    )
    table = {tex: chr(int(code, 16)) for tex, code in re.findall(declared, kernel)}
    assert len(table) > 130
    assert wrong(table) == {}


def test_the_kernels_accented_letters(kernel):
    found = re.findall(
        r'\\DeclareUnicodeComposite\{(\\\w+|\\.)\}\s*\{?(\\?\w+)\}?\s*\{"(\w+)', kernel
    )
    table = {f"{accent}{{{letter}}}": chr(int(code, 16)) for accent, letter, code in found}
    assert len(table) > 150
    assert wrong(table) == {}


#: What Zotero's translators write for a character, besides the kernel's names for it.
ZOTERO = r"""
    | {\textbar}  < {\textless}  > {\textgreater}  ~ {\textasciitilde}  ^ {\textasciicircum}
    \ {\textbackslash}  { \{  } \}  # \#  $ \$  % \%  & \&  _ \_  ~ \~{}
    # $\#$  %< $\%<$  ∞ $\infty$  ī {\=\i}
    Γ $\Gamma$  Δ $\Delta$  Θ $\Theta$  Λ $\Lambda$  Ξ $\Xi$  Π $\Pi$  Σ $\Sigma$  Φ $\Phi$
    Ψ $\Psi$  Ω $\Omega$  α $\alpha$  β $\beta$  γ $\gamma$  δ $\delta$  ε $\varepsilon$  ζ $\zeta$
    η $\eta$  θ $\theta$  ι $\iota$  κ $\kappa$  λ $\lambda$  μ $\mu$  ν $\nu$  ξ $\xi$  π $\pi$
    ρ $\rho$  ς $\varsigma$  σ $\sigma$  τ $\tau$  υ $\upsilon$  φ $\varphi$  χ $\chi$  ψ $\psi$
    ω $\omega$  ϑ $\vartheta$  Υ $\Upsilon$  ϕ $\phi$  ϖ $\varpi$  ϱ $\varrho$  ϵ $\epsilon$
""".split()


def test_zoteros_symbols():
    table = dict(zip(ZOTERO[1::2], ZOTERO[::2], strict=True))
    assert wrong(table | {r"{\c\ }": "¸", r"{\L }": "Ł", r"{\b b}": "ḇ", r"{\r A}": "Å"}) == {}


#: Characters for which Better BibTeX writes the command of one that only looks alike, or nothing
#: that prints.
STAND_INS = set(
    "ƪɛɣˆˋ˜ΊΪΌΎΫΏ‟⅀⅟∙∺≭≾≿⋅⌆○✩⟂⧵⩮⩽⫽〈〉〔〕ɸ˙ɒ∹⌅⟋⟍╲ࡱἐ⊊⊋≨≩ῐ\u035a\u3008\u3009\u00ad\u200b\u200c\u2060"
)
#: Commands that no package has, or only for one font. They warn.
UNKNOWN = ("Pisymbol", "apid", "mathchar", "dbend", "reflectbox", "textrevscripta", "arabic")


def letters(text):
    """Without what only the type shows: raised, bold, or the width of a space."""
    return re.sub(r"[\s\u200b]", "", unicodedata.normalize("NFKD", text)).replace("⁄", "/")


def better_bibtexs_table():
    if "UNICODE2LATEX" not in os.environ:
        missing("the npm package unicode2latex")
    for name in ("biblatex", "bibtex", "minimal"):
        path = Path(os.environ["UNICODE2LATEX"], "dist", "tables", f"{name}.json")
        tables = json.loads(path.read_text(encoding="utf-8"))
        for table in (tables["base"], *tables["package"].values()):
            for char, forms in table.items():
                written = (forms.get("text", ""), f"${forms.get('math', '')}$")
                yield from ((unicodedata.normalize("NFC", char), t) for t in written if "\\" in t)


def is_right(char, tex):
    is_accent = unicodedata.category(char[0]) in ("Mn", "Me") and "cyr" not in tex
    got = read(re.sub(r"\$?$", r"{o}\g<0>", tex, count=1) if is_accent else tex)
    if got is None:
        return any(name in tex for name in UNKNOWN)
    if is_accent:
        return set(letters(char)) <= set(letters(got)) or tex in (r"\textdotbreve", r"$\underline$")
    # The Greek letters of the mathematical alphabets are written with Latin ones.
    stands_in = char.strip()[:1] in STAND_INS or ord(char[0]) in range(0x1D6A4, 0x1D7CC)
    return letters(got) == letters(char) or stands_in or (tex, got) == (r"\t{ia}", "i͡a")


def test_better_bibtexs_symbols():
    rows = set(better_bibtexs_table())
    assert len(rows) > 4000
    assert [row for row in sorted(rows) if not is_right(*row)] == []
