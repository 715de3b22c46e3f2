"""Logic and mathematics. Italic fonts and pdflatex lack most of these signs, so each comes with
a formula that LaTeX can set in its place."""

from __future__ import annotations

import unicodedata
from functools import cache

from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.tex.formulas import in_alphabet
from sphinx_scholar.text.tex.symbols import symbol

#: Arrows, operators, shapes, mathematical letters, and the second forms of Greek ones.
SIGNS = lazy_pattern("[ϑϕϖϰϱϵ\u2100-\u215f\u2190-\u2211\u2213-\u2bff\U0001d400-\U0001d7ff]")

#: Commands of LaTeX and of amssymb, which Sphinx loads.
_COMMANDS = """Box Diamond lozenge blacksquare blacklozenge diamond triangle bigcirc star bigstar
    forall exists nexists top bot wedge vee veebar barwedge bigwedge bigvee sim simeq approx cong
    equiv neq leq geq nleq ngeq ll gg prec succ preceq succeq propto in notin ni subset supset
    subseteq supseteq subsetneq supsetneq nsubseteq nsupseteq sqsubset sqsubseteq sqsupseteq cup cap
    sqcup sqcap bigcup bigcap setminus emptyset varnothing complement vdash dashv models vDash Vdash
    nvdash nvDash nVdash therefore because mid nmid parallel leftarrow rightarrow leftrightarrow
    uparrow downarrow Leftarrow Rightarrow Leftrightarrow longleftarrow longrightarrow
    longleftrightarrow Longleftarrow Longrightarrow Longleftrightarrow nrightarrow nRightarrow
    nleftrightarrow mapsto hookrightarrow rightsquigarrow multimap oplus otimes ominus odot circ ast
    mp infty partial nabla sum prod int surd angle aleph beth gimel wp ell hbar Re Im langle rangle
    lceil rceil lfloor rfloor ulcorner urcorner cdots flat natural sharp
    vartheta phi varpi varkappa varrho epsilon""".split()
_COMPOSED = {
    "⟦": r"[\![",
    "⟧": r"]\!]",
    "⥽": r"-\!\!\prec",
    "♠": r"\spadesuit",
    "♥": r"\heartsuit",
    "♦": r"\diamondsuit",
    "♣": r"\clubsuit",
    "⊄": r"\not\subset",
    "≢": r"\not\equiv",
}


@cache
def _formulas() -> dict[str, str]:
    found = {symbol(name) or "": f"\\{name}" for name in reversed(_COMMANDS)}
    for letter in "ABCDEFGHIJKLMNOPQRSTUVWXYZ":
        found |= {in_alphabet(n, letter): rf"\{n}{{{letter}}}" for n in ("mathbb", "mathcal")}
        for each in (letter, letter.lower()):
            found[in_alphabet("mathfrak", each)] = rf"\mathfrak{{{each}}}"
    return found | _COMPOSED


def with_formula(sign: str) -> str:
    """Return the LaTeX for a sign with its fallback formula, or nothing if there is no such
    formula.
    """
    above, slash, below = unicodedata.normalize("NFKC", sign).partition("⁄")
    formula = rf"\frac{{{above}}}{{{below}}}" if slash else _formulas().get(sign, "")
    return formula and rf"\scholarsign{{{sign}}}{{{formula}}}"
