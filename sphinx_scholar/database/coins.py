"""A work as COinS: the OpenURL (Z39.88-2004) from which Zotero saves it off a web page."""

from __future__ import annotations

from collections.abc import Iterator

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
_UNSAFE = lazy_pattern(r"[^A-Za-z0-9_.~ -]+")


def coins_of(work: Entry) -> str:
    """Return the title of a span of the class `Z3988`. What is wrong in a field is not reported."""
    silent = work.without_reports()
    pairs = (f"{name}={_encoded(value)}" for name, value in _facts(silent) if value)
    return "&".join(("ctx_ver=Z39.88-2004", *pairs))


def _encoded(value: str) -> str:
    """Percent-encode a text, in a fraction of the time that `urllib` takes."""
    escaped = _UNSAFE.sub(
        lambda found: "%" + found[0].encode(errors="replace").hex("%").upper(), value
    )
    return escaped.replace(" ", "+")


def _facts(work: Entry) -> Iterator[tuple[str, str]]:
    kind, own = _typed_facts(work)
    yield "rft_val_fmt", f"info:ofi/fmt:kev:mtx:{kind}"
    yield from ((f"rft.{name}", value) for name, value in own.items())
    yield from _people(work)
    yield "rft.date", _date(work)
    if work.has("pages"):
        yield "rft.pages", work.plain("pages").replace("–", "-")
    yield from ((f"rft.{name}", work.plain(name)) for name in ("isbn", "issn") if work.has(name))
    if doi := work.bare_doi():
        yield "rft_id", f"info:doi/{doi}"
    yield "rft_id", work.address("url")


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
            **{name: work.plain(name) for name in ("edition", "series", "volume")},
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
    return "; ".join(map(str, work.items(name)))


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
    for role in ("editor", "translator"):
        yield from (("rft.contributor", _inverted(name)) for name in work.names(role))


def _inverted(name: Name) -> str:
    family, given, prefix, _ = name.identity
    return f"{prefix} {family}, {given}".strip()


def _date(work: Entry) -> str:
    date = work.date()
    if (day := date.start) is None:
        return str(date.first_year or "")
    return "-".join(f"{number:02}" for number in (day.year, day.month, day.day) if number)
