"""What the TeX commands of real databases mean. Those for one character are in `symbols.py`."""

from __future__ import annotations

from sphinx_scholar.text.languages.tags import LANGUAGES
from sphinx_scholar.text.rich import CAPITAL, FULL_STOP, Kind, Token


def _each(meanings: dict[str, Token]) -> dict[str, Token]:
    return {name: token for names, token in meanings.items() for name in names.split()}


#: Commands whose argument becomes a span.
SPANS = _each(
    {
        "emph mkbibemph": Token(Kind.SHAPE, "emphasis"),
        "textit textsl mkbibitalic mathit mathsfsl mathmit": Token(Kind.SHAPE, "italic"),
        "textup": Token(Kind.SHAPE, "upright"),
        "textnormal": Token(Kind.SHAPE, "normal"),
        "textbf mkbibbold mathbf boldsymbol bm mathsfbf mathsfbfsl mathbit": Token(
            Kind.SHAPE, "bold"
        ),
        "textsc mkbibacro": Token(Kind.SHAPE, "smallcaps"),
        "texttt mathtt": Token(Kind.SHAPE, "monospace"),
        "textsuperscript mkbibsuperscript high up": Token(Kind.SHAPE, "superscript"),
        "textsubscript low": Token(Kind.SHAPE, "subscript"),
        "sptext": Token(Kind.SHAPE, "ordinal"),
        "mkbibquote enquote quotation quote textquote blockquote say": Token(Kind.QUOTE),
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

#: Commands that print none of their arguments, or one. Each has a letter: `o` for an optional
#: one, `m` for one that does not print, `d` for a length without braces, and `T` for the text.
WRAPPERS = {
    name: arguments
    for names, arguments in {
        """relax protect MakeSentenceCase MakeTitleCase MakeCapital NoCaseChange nocase
        textnohyphenation underline uline hologo sf sffamily rmfamily mdseries small footnotesize
        scriptsize tiny large Large LARGE huge Huge normalsize selectfont normalcolor unskip
        ignorespaces nobreak allowbreak xspace isdot midsentence nopunct noindent frenchspacing
        unspace left right big Big bigl bigr Bigl Bigr displaystyle textstyle scriptstyle limits
        @ / - ! bibsentence nbhyphenation sloppy textcyrillic cyr cyrchar null leavevmode mathrm
        mathsf mathnormal mathbin mathrel mathop mathord operatorname nopnfmt""": "",
        "linebreak nolinebreak pagebreak": "o",
        """noopsort noop sortnoop SortNoop label selectlanguage vspace phantom vphantom
        fontfamily fontseries fontshape fontencoding hyphenation""": "m",
        "color index": "om",
        "fontspec": "omo",
        "fontsize setlength": "mm",
        "usefont": "mmmm",
        "kern mkern hskip mskip penalty": "d",
        "mbox hbox text textrm textsf textmd fbox rlap llap smash hl so sout nohyphens RL LR": "T",
        "textls": "oT",
        "makebox framebox": "ooT",
        "textcolor colorbox rotatebox": "omT",
        "fcolorbox resizebox": "ommT",
        "raisebox scalebox": "mooT",
        "parbox": "ooomT",
        "hyperlink hypertarget bibhyperlink bibhypertarget": "mT",
        "hyperref bibhyperref": "oT",
        "texorpdfstring": "Tm",
        "iffieldnum": "mTm",
        "discretionary": "mmT",
    }.items()
    for name in names.split()
}
#: Environments that print their text, with their other arguments in the same letters.
ENVIRONMENTS = {
    **dict.fromkeys("quote quotation center flushleft flushright sloppypar RTL LTR".split(), ""),
    "minipage": "ooom",
}

#: Commands whose argument the style puts into the book's language.
LOCALISED = {
    **dict.fromkeys(("bibstring", "bibsstring", "bibcpstring", "bibncpstring"), Kind.TERM),
    "biblstring": Kind.LONG_TERM,
    "mkbibordinal": Kind.ORDINAL,
}

#: Commands for spaces, punctuation and words.
SYMBOLS: dict[str, tuple[str | Token, ...]] = {
    **{char: (char,) for char in "&%$#_{}"},
    **dict.fromkeys(" |\\|space|addspace|newline|par|quad|qquad|;|:|>|\n".split("|"), (" ",)),
    **dict.fromkeys(
        ("addabbrvspace", "addlowpenspace", "addhighpenspace", "enspace", "enskip"), (" ",)
    ),
    **dict.fromkeys(("addnbspace", "nobreakspace"), ("\u00a0",)),
    **dict.fromkeys((",", "thinspace", "addthinspace", "addnbthinspace"), ("\u202f",)),
    **dict.fromkeys(("hyphen", "nbhyphen"), ("-",)),
    **dict.fromkeys(("slash", "addslash"), ("/",)),
    **dict.fromkeys(("bibrangedash", "bibdatedash", "endash"), ("–",)),
    **dict.fromkeys(("dots", "ldots", "bibellipsis"), ("…",)),
    **{name: (name,) for name in ("TeX", "LaTeX", "BibTeX", "XeTeX", "XeLaTeX", "LuaTeX")},
    **{name: (name,) for name in ("LuaLaTeX", "ConTeXt", "METAFONT")},
    **{name: (name,) for name in "log ln exp sin cos tan min max lim".split()},
    "LaTeXe": ("LaTeX2e",),
    "og": ("«\u202f",),
    "fg": ("\u202f»",),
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
    **{
        command: (Token(Kind.TERM, string),)
        for command, _, string in (
            pair.partition("=")
            for pair in """pno=page ppno=pages colno=column colsno=columns lno=line llno=lines
            sno=section ssno=sections sv=subverbo svv=subverbis obv=obverse rev=reverse
            multiseriesdelim=multiseriesdelim""".split()
        )
    },
    "lineno": (Token(Kind.LONG_TERM, "line"),),
    "linesno": (Token(Kind.LONG_TERM, "lines"),),
    "nopp": (),
}
