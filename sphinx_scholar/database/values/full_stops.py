"""Whether a field's final dot is an abbreviation's, which a comma may follow, or a full stop."""

from __future__ import annotations

import re

from sphinx_scholar.text.patterns import lazy_pattern

_LAST_WORD = lazy_pattern(r"([\w.]{1,30})\.$")
#: Abbreviations that their letters do not give away.
_KNOWN = frozenset(
    """ed eds rev trans comp enl exp corr repr pref intro introd annot comm vol vols ser no nos pt
    app fig chap sec col fol op cit al etc ca cent esp diss inc co corp bros esq sen jun prof dept
    univ inst assoc soc acad bibl lit hist phil philos theol rel eccl ant dial ep apol adv haer
    gen exod lev num deut josh judg sam chron neh esth prov isa jer lam ezek dan hos obad mic nah
    hab zeph hag zech mal matt rom cor gal eph thess tim philem heb jas
    matth joh luk cels eth nic metaph phys pol rhet conf civ trin lat germ engl amer brit
    jan feb mar apr aug sept oct nov dec
    aufl ausg abt anm bearb erg erw verb durchges übers nachdr neudr vorw einl hg jg jahrg jahrh
    usw geb gest kap komm trad cur prefaz ecc av éd préf réimpr coll sig siec ampl aum reimp
    pról""".split()
)
#: Consonants in which no whole word of our languages ends: "bibliogr.", "suppl.".
_CUT_SHORT = lazy_pattern(r"[bcdfgptv][lr]$")


def ends_in_full_stop(field: str, text: str) -> bool:
    """Return whether a field's final dot is a full stop, as it is only in titles and remarks.

    biblatex takes the dot of a `note` for an abbreviation's, and a short title abbreviates by its
    nature.
    """
    is_prose = field.endswith(("title", "addon")) or field in ("addendum", "howpublished")
    if not is_prose or "journal" in field or "short" in field:
        return False
    if not text.endswith(".") or text.endswith(".."):
        return False
    last = _LAST_WORD.search(text[-32:])
    if last and _abbreviates(last[1]):
        return False
    # One abbreviated word seldom comes alone: "Quaest. conviv.".
    return not re.search(r"(?:^| )[^\W\d]{2,6}\. [a-z]\w+\.$", text[-50:])


def _abbreviates(word: str) -> bool:
    if word.isdecimal():
        return len(word) < 3  # an ordinal, and no year
    small = word.lower()
    has_vowel = re.search(r"[aeiouy]|[^\x00-\x7f]", small)
    return bool(
        "." in word
        or len(word) == 1
        or word[-1].isupper()
        or small in _KNOWN
        or not has_vowel
        or (word.isascii() and _CUT_SHORT.search(small))
    )
