"""A catalogue's edition statement, such as "2., durchges. Aufl", read for what it means."""

from __future__ import annotations

import re

from sphinx_scholar.database.draft import Draft
from sphinx_scholar.text.patterns import lazy_pattern

_ORDINALS = {
    word: number
    for words in (
        "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth",
        "erste zweite dritte vierte fünfte sechste siebte achte neunte zehnte elfte zwölfte",
        "première deuxième troisième quatrième cinquième sixième septième huitième neuvième",
        "prima seconda terza quarta quinta sesta settima ottava nona decima",
        "primera segunda tercera cuarta quinta sexta séptima octava novena décima",
    )
    for number, word in enumerate(words.split(), 1)
}
_NUMBER = lazy_pattern(r"(\d{1,3})(?:st|nd|rd|th|d|e|ème|re|ère|a|ª)?")
_NOUNS = frozenset("edition ed edn auflage aufl a ausgabe ausg édition éd edizione edición".split())
#: The words for "revised and enlarged", which Chicago and SBL leave out after a number.
_REVISIONS = {
    language: frozenset(words.split())
    for language, words in {
        "en": "and rev revised enl enlarged exp expanded corr corrected updated new fully",
        "de": """und u durchges durchgesehene erw erweiterte verb verbesserte überarb überarbeitete
            bearb bearbeitete neubearb neubearbeitete erg ergänzte korr korrigierte aktualisierte
            unveränd unveränderte veränd veränderte verm vermehrte rev revidierte völlig vollst
            vollständig neu""",
        "fr": "et rev revue corr corrigée augm augmentée",
        "it": "e riv riveduta rivista corr corretta ampl ampliata agg aggiornata",
        "es": "y rev revisada corr corregida aum aumentada ampl ampliada",
    }.items()
}
#: Zotero takes the final dot from a field, even where it abbreviates.
_CUT = lazy_pattern(r"(?i)\b(?:[eé]d|aufl|ausg|rev|enl|exp|corr|augm|aum|ampl|repr|nachdr|print)$")


def read_edition(draft: Draft, book_language: str) -> None:
    """Reduce an edition to its number, or tidy its words.

    Braces or a command show that a person has written the field, and keep it as it is.
    """
    raw = draft.exported("edition")
    if raw == "1":
        draft.doubt("edition", "a first edition is seldom named; amend it with edition = {}")
    if not raw or raw.isdecimal() or re.search(r"[{\\]", raw):
        return
    first, *words = re.findall(r"\w+", raw.lower()) or [""]
    digits = _NUMBER.fullmatch(first)
    number = int(digits[1]) if digits else _ORDINALS.get(first)
    more = set(words) - _NOUNS if _NOUNS.intersection(words) else set(words)
    languages = [language for language, known in _REVISIONS.items() if more <= known]
    keep = f"to print the words, write edition = {{{{{_with_dot(raw)}}}}}"
    if number == 1 and not more:
        draft.doubt("edition", f"'{raw}' is left out, as a first edition is; {keep}")
        draft.set("edition", "")
    elif number and not more:
        draft.set("edition", str(number))
    elif number and languages and book_language[:2] not in languages:
        draft.doubt("edition", f"'{raw}' is read as {number}; {keep}")
        draft.set("edition", str(number))
    else:
        # The style gives it a capital where it starts a sentence.
        is_adjective = first in _REVISIONS["en"] - {"new"} and words and raw[1:].islower()
        draft.set("edition", _with_dot(raw.lower() if is_adjective else raw))


def _with_dot(raw: str) -> str:
    return f"{raw}." if _CUT.search(raw) else raw
