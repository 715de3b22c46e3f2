"""What the TeX commands of real databases mean."""

from __future__ import annotations

from functools import cache
from typing import Any

from sphinx_scholar.text.rich import CAPITAL, FULL_STOP, Kind, Token


def _each(meanings: dict[str, Token]) -> dict[str, Token]:
    return {name: token for names, token in meanings.items() for name in names.split()}


LANGUAGES = {
    "greek": "grc", "ancientgreek": "grc", "polutonikogreek": "grc", "hebrew": "he",
    "aramaic": "he", "arabic": "ar", "syriac": "syc", "coptic": "cop", "latin": "la",
    "english": "en", "american": "en-US", "british": "en-GB", "german": "de", "ngerman": "de",
    "french": "fr", "italian": "it", "spanish": "es", "dutch": "nl", "russian": "ru",
    "portuguese": "pt", "polish": "pl", "swedish": "sv", "danish": "da", "ukrainian": "uk",
}  # fmt: skip

#: Commands whose argument becomes a span.
SPANS = _each(
    {
        "emph mkbibemph": Token(Kind.SHAPE, "emphasis"),
        "textit textsl mkbibitalic mathit": Token(Kind.SHAPE, "italic"),
        "textup": Token(Kind.SHAPE, "upright"),
        "textnormal": Token(Kind.SHAPE, "normal"),
        "textbf mkbibbold mathbf": Token(Kind.SHAPE, "bold"),
        "textsc mkbibacro": Token(Kind.SHAPE, "smallcaps"),
        "texttt mathtt": Token(Kind.SHAPE, "monospace"),
        "textsuperscript mkbibsuperscript high up": Token(Kind.SHAPE, "superscript"),
        "textsubscript low": Token(Kind.SHAPE, "subscript"),
        "sptext": Token(Kind.SHAPE, "ordinal"),
        "mkbibquote enquote quotation quote textquote": Token(Kind.QUOTE),
        "mkbibparens paren parentext": Token(Kind.BRACKET, "("),
        "mkbibbrackets brackettext": Token(Kind.BRACKET, "["),
        **{f"text{name}": Token(Kind.LANGUAGE, tag) for name, tag in LANGUAGES.items()},
    }
)

#: Commands that change the rest of their group.
SWITCHES = _each(
    {
        "em": Token(Kind.SHAPE, "emphasis"),
        "it itshape sl slshape": Token(Kind.SHAPE, "italic"),
        "upshape": Token(Kind.SHAPE, "upright"),
        "rm normalfont": Token(Kind.SHAPE, "normal"),
        "bf bfseries": Token(Kind.SHAPE, "bold"),
        "sc scshape": Token(Kind.SHAPE, "smallcaps"),
        "tt ttfamily": Token(Kind.SHAPE, "monospace"),
    }
)

ACCENTS = {
    "`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", "u": "\u0306",
    ".": "\u0307", '"': "\u0308", "h": "\u0309", "r": "\u030a", "H": "\u030b", "v": "\u030c",
    "d": "\u0323", "c": "\u0327", "k": "\u0328", "b": "\u0331", "t": "\u0361",
    "textsubdot": "\u0323", "textsubbar": "\u0331", "textsubbreve": "\u032e",
    "textcommabelow": "\u0326", "bar": "\u0304", "hat": "\u0302", "tilde": "\u0303",
    "vec": "\u20d7", "dot": "\u0307",
}  # fmt: skip

#: Commands that print nothing, with the number of arguments that go with them. The arguments of
#: those with none print as they are.
SILENT = {
    **dict.fromkeys(
        """relax protect mbox hbox text textrm textsf textmd mathrm mathsf mathcal mathbb
        operatorname NoCaseChange nocase MakeSentenceCase MakeCapital textnohyphenation underline
        uline hologo sf sffamily rmfamily mdseries small footnotesize scriptsize tiny large Large
        normalsize unskip ignorespaces nobreak allowbreak linebreak nolinebreak xspace isdot
        midsentence nopunct noindent frenchspacing unspace left right @ / - ! bibsentence
        nbhyphenation sloppy textcyrillic cyr""".split(),
        0,
    ),
    **dict.fromkeys(
        "noopsort noop sortnoop SortNoop index label selectlanguage hspace vspace phantom".split(),
        1,
    ),
}

SYMBOLS: dict[str, tuple[str | Token, ...]] = {
    **{char: (char,) for char in "&%$#_{}"},
    **dict.fromkeys(" |\\|space|addspace|newline|par|quad|qquad|;|:|\n".split("|"), (" ",)),
    **dict.fromkeys(("addabbrvspace", "addlowpenspace", "addhighpenspace", "enspace"), (" ",)),
    **dict.fromkeys(("addnbspace", "nobreakspace"), ("\u00a0",)),
    **dict.fromkeys((",", "thinspace", "addthinspace", "addnbthinspace"), ("\u202f",)),
    **dict.fromkeys(("hyphen", "nbhyphen"), ("-",)),
    **dict.fromkeys(("slash", "addslash"), ("/",)),
    **dict.fromkeys(("bibrangedash", "bibdatedash", "textendash", "endash"), ("–",)),
    **dict.fromkeys(("dots", "ldots", "textellipsis", "bibellipsis"), ("…",)),
    **{name: (name,) for name in ("TeX", "LaTeX", "BibTeX", "XeTeX", "XeLaTeX", "LuaTeX")},
    **{name: (name,) for name in ("LuaLaTeX", "ConTeXt", "METAFONT", "log", "sin", "cos")},
    "LaTeXe": ("LaTeX2e",),
    "ss": ("ß",),
    "i": ("ı",),
    "S": ("§",),
    "P": ("¶",),
    "No": ("№",),
    "glqq": (Token(Kind.TYPED_OPEN, "„"),),
    "grqq": (Token(Kind.TYPED_CLOSE, "“"),),
    "glq": ("‚",),
    "grq": ("‘",),
    "flqq": ("«",),
    "frqq": ("»",),
    "og": ("«\u202f",),
    "fg": ("\u202f»",),
    "textbackslash": ("\\",),
    "textasciitilde": ("~",),
    "bibleftbracket": ("[",),
    "bibrightbracket": ("]",),
    "adddot": (".",),
    "adddotspace": (". ",),
    "addperiod": (Token(Kind.PUNCTUATION, "."), FULL_STOP),
    "addcomma": (Token(Kind.PUNCTUATION, ","),),
    "btxcomma": (Token(Kind.PUNCTUATION, ","), " "),
    "addsemicolon": (Token(Kind.PUNCTUATION, ";"),),
    "addcolon": (Token(Kind.PUNCTUATION, ":"),),
    "autocap": (CAPITAL,),
    "psq": ("\u00a0", Token(Kind.TERM, "sequens")),
    "psqq": ("\u00a0", Token(Kind.TERM, "sequentes")),
    "pno": (Token(Kind.TERM, "page"),),
    "ppno": (Token(Kind.TERM, "pages"),),
    "nopp": (),
}


@cache
def _symbol_table() -> Any:
    # Few fields need it, and importing it takes longer than reading them all.
    from pylatexenc.latex2text import get_default_latex_context_db

    return get_default_latex_context_db()


@cache
def _encoded_characters() -> dict[str, str]:
    from pylatexenc.latexencode import get_builtin_uni2latex_dict

    return {tex.strip("{}"): chr(code) for code, tex in get_builtin_uni2latex_dict().items()}


@cache
def rare_symbol(name: str) -> str | None:
    """The character that a command without arguments stands for, if it is one."""
    replacement = getattr(_symbol_table().get_macro_spec(name), "simplify_repl", None)
    if isinstance(replacement, str) and 0 < len(replacement) <= 2 and "%" not in replacement:
        return replacement
    return _encoded_characters().get(f"\\{name}")
