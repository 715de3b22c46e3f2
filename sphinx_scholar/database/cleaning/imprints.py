"""Places and publishers as library catalogues write them."""

from __future__ import annotations

import re

from sphinx_scholar.database.draft import Draft
from sphinx_scholar.database.values.names import split_list
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.tex.braces import split, unbraced

_UNKNOWN = lazy_pattern(
    r"(?i)\[?(?:s\. ?[ln]\.?\]|(?:place of publication|publisher) not identified\]?"
    r"|(?:erscheinungsort|verlag) nicht ermittelbar\]?)"
)
_AND_OTHERS = lazy_pattern(r" ?\[(?:u\. ?a|etc|et al)\.?\]?$")
#: Zotero takes the final dot from a field, even where it abbreviates.
_CUT_PLACE = lazy_pattern(
    r", (?:[A-Z]\.[A-Z]|Ala|Ariz|Calif|Colo|Conn|Del|Eng|Fla|Ga|Ill|Ind|Kan|Ky|Mass|Md|Mich|Minn"
    r"|Mo|Neb|Okla|Ont|Or|Ore|Pa|Tenn|Tex|Va|Vt|Wash|Wis)$|\b(?:a\. ?M|i\. ?Br)$"
)
_CUT_FIRM = lazy_pattern(r"\..* (?:Co|Pub|Inc|Corp|Bros|Verl)$|-Verl$")
_PARTNER = lazy_pattern(r"(?:Co|Company|Sons?|Bros|Brothers)\b")
_WHOLE_FIRM = lazy_pattern(
    r"(?i)\b(?:press|books|publish\w*|publications|society|academy|museum|[eé]ditions)\b|verlag"
)


def read_imprint(draft: Draft) -> None:
    for prefix in ("", "orig"):
        place, publisher = f"{prefix}location", f"{prefix}publisher"
        typed_places = len(split_list(draft.raw(place)))
        # Only a person puts "and" between publishers, so this comes before the catalogue's lists.
        _read_partners(draft, publisher, typed_places)
        _read_list(draft, place, _CUT_PLACE)
        _read_list(draft, publisher, _CUT_FIRM)


def _read_list(draft: Draft, name: str, cut: re.Pattern[str]) -> None:
    """Rewrite a catalogue's list, such as `Leiden ; Boston`, with "and".

    Better BibTeX puts braces around the whole of it.
    """
    raw = draft.exported(name)
    if not raw or (raw.replace(" ", "").isalpha() and " not " not in raw and " nicht " not in raw):
        return
    inner = unbraced(raw)
    # A bare colon shows that the places and publishers are already paired in one field.
    pieces = [inner] if re.search(r"\S:", inner) else split(inner, r" [;:](?: |$)|(?<!\\); ")
    has_more = bool(_AND_OTHERS.search(pieces[-1]))
    items = [_AND_OTHERS.sub("", piece) for piece in pieces if not _UNKNOWN.fullmatch(piece)]
    items = [f"{item}." if cut.search(item[-100:]) else item for item in items if item]
    if items == [inner]:
        return
    if len(items) > 1 and " ;" not in inner and " :" not in inner:
        draft.doubt(name, f"'{inner}' is read as a list; if it is one name, write {{;}} in it")
    items = [f"{{{item}}}" for item in items] if inner != raw else items
    draft.set(name, " and ".join([*items, "others"] if has_more and items else items))


def _read_partners(draft: Draft, name: str, places: int) -> None:
    """Keep a firm with "and" in its name as one, which biblatex would read as two publishers."""
    raw = draft.exported(name)
    firms = split_list(raw) if " and " in raw else []
    if len(firms) != 2 or firms[1] == "others" or any(firm.startswith("{") for firm in firms):
        return
    is_sure = firms[0] == firms[1] or _PARTNER.match(firms[1])
    first_is_whole = _WHOLE_FIRM.search(firms[0]) or len(re.findall(r"\w{3,}", firms[0])) > 2
    if is_sure or (places == 1 and not first_is_whole):
        two = f"{name} = {{{{{firms[0]}}} and {{{firms[1]}}}}}"
        draft.doubt(name, f"'{raw}' is read as one publisher; {_one(name, raw)}, or {two} for two")
        draft.set(name, " {and} ".join(firms))
    elif places < 2:
        draft.doubt(name, f"'{raw}' is read as two publishers; {_one(name, raw)}")


def _one(name: str, raw: str) -> str:
    return f"amend it with {name} = {{{{{raw}}}}} for one"
