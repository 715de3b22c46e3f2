"""A work as COinS: the OpenURL (Z39.88-2004) from which Zotero saves it off a web page."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from urllib.parse import quote_plus

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import ANCIENT_TYPES, IN_PERIODICALS, PARTS, SETS, VOLUMES
from sphinx_scholar.database.values.names import Name
from sphinx_scholar.text.patterns import lazy_pattern

#: Zotero's own names for the types that OpenURL lacks. It reads them from Dublin Core's `type`.
_ZOTERO_TYPES = {
    **dict.fromkeys(("manuscript", "unpublished"), "manuscript"),
    **dict.fromkeys(("conferencepaper", "performance"), "presentation"),
    **dict.fromkeys(("movie", "video"), "videoRecording"),
    **dict.fromkeys(("audio", "music"), "audioRecording"),
    "letter": "letter",
    "online": "webpage",
    "software": "computerProgram",
    "newsarticle": "newspaperArticle",
    "artwork": "artwork",
    "patent": "patent",
}
_BOOKS = SETS | VOLUMES | {"booklet", "manual", "report"}
_START = f"ctx_ver=Z39.88-2004&rft_val_fmt={quote_plus('info:ofi/fmt:kev:mtx:')}"
_RANGE = lazy_pattern(r"([0-9]++)--?([0-9]++)")
_UNSAFE = lazy_pattern(r"[^A-Za-z0-9_.~ -]")
_ESCAPES = [quote_plus(bytes([byte])) for byte in range(256)]


def coins_of(work: Entry) -> str:
    """Return the title of a span of the class `Z3988`. What is wrong in a field is not reported."""
    silent = work.without_reports()
    kind, own = _typed_facts(silent)
    pairs = [f"{name}={_encoded(value)}" for name, value in _facts(silent, own) if value]
    return "&".join((_START + kind, *pairs))


def _encoded(value: str) -> str:
    """Percent-encode a text, in a fraction of the time that `urllib` takes."""
    if _UNSAFE.search(value):
        return "".join([_ESCAPES[byte] for byte in value.encode(errors="replace")])
    return value.replace(" ", "+")


def _facts(work: Entry, own: Mapping[str, str]) -> list[tuple[str, str]]:
    facts = [(f"rft.{name}", value) for name, value in own.items() if value]
    facts += _people(work)
    facts += [("rft.date", _date(work)), ("rft.pages", _pages(work))]
    if work.has("isbn", "issn", "doi", "url"):
        facts += [(f"rft.{name}", work.plain(name)) for name in ("isbn", "issn")]
        doi = work.bare_doi()
        facts += [("rft_id", doi and f"info:doi/{doi}"), ("rft_id", work.address("url"))]
    return facts


def _pages(work: Entry) -> str:
    if usual := _RANGE.fullmatch(work.raw("pages")):
        return f"{usual[1]}-{usual[2]}"
    return work.plain("pages").replace("–", "-")


def _typed_facts(work: Entry) -> tuple[str, dict[str, str]]:
    """Return the name of OpenURL's format for a work, and the facts whose names depend on that."""
    title, kind = work.whole_title() or work.whole_title("main"), work.type
    subtype = work.word("entrysubtype")
    if kind in IN_PERIODICALS and subtype not in ("magazine", "newspaper"):
        return "journal", {
            "genre": "article",
            "atitle": title or work.whole_title("revd"),
            "jtitle": work.whole_title("journal"),
            "stitle": work.plain("shortjournal"),
            "volume": work.plain("volume"),
            "issue": work.plain("number"),
        }
    publisher = _listed(work, "publisher") or _listed(work, "institution")
    if kind == "thesis":
        return "dissertation", {
            "title": title,
            "inst": publisher,
            "place": _listed(work, "location"),
        }
    holder = work.whole_title("book") or work.whole_title("main")
    if kind in _BOOKS or kind in PARTS:
        is_part = kind in PARTS and (holder or kind not in ANCIENT_TYPES)
        genre = "report" if kind == "report" else "proceeding" if kind == "inproceedings" else ""
        return "book", {
            "genre": genre or ("bookitem" if is_part else "book"),
            "atitle": title if is_part else "",
            "btitle": holder if is_part else title,
            "place": _listed(work, "location"),
            "pub": publisher,
            "edition": work.plain("edition"),
            "series": work.plain("series"),
            "volume": work.plain("volume"),
        }
    own_type = f"{subtype}Article" if kind in IN_PERIODICALS else _ZOTERO_TYPES.get(kind)
    source = work.whole_title("journal") or holder
    return "dc", {
        "type": own_type or "document",
        "title": title,
        "source": source,
        "publisher": publisher,
    }


def _listed(work: Entry, name: str) -> str:
    return "; ".join(map(str, work.items(name))) if name in work.fields else ""


def _people(work: Entry) -> Iterator[tuple[str, str]]:
    """Yield the authors. COinS has no editors or translators, so those are "contributors"."""
    for number, name in enumerate(work.names("author")):
        family, given, prefix, _ = name.identity
        if not given:
            yield "rft.aucorp", family
        elif number:
            yield "rft.au", _inverted(name)
        else:
            yield from (("rft.aulast", f"{prefix} {family}".strip()), ("rft.aufirst", given))
    for role in filter(work.fields.__contains__, ("editor", "translator")):
        yield from (("rft.contributor", _inverted(name)) for name in work.names(role))


def _inverted(name: Name) -> str:
    family, given, prefix, _ = name.identity
    return f"{prefix} {family}, {given}".strip()


def _date(work: Entry) -> str:
    date = work.date()
    if (day := date.start) is None:
        return str(date.first_year or "")
    if day.year > 9 and not (day.month or day.day):
        return str(day.year)
    return "-".join(f"{number:02}" for number in (day.year, day.month, day.day) if number)
