"""Parsing a role's content, in any of its five forms."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from sphinx_scholar.engine.citations import Citation, Cite, Command, Locator, Manner, Role
from sphinx_scholar.text.affixes import starts_with_mark
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.tex.braces import group_end, split, unbraced
from sphinx_scholar.text.tex.cite_commands import IN_KEY
from sphinx_scholar.text.tex.emphasis import with_emphasis

FORMS = "`key`, `see @key, 12; @other`, `[See][12]{key}` or `{see}key{12}`"

_KEY = r"[^\s,{}\[\]]+"
_PANDOC_KEY = lazy_pattern(
    rf"(?<![\w\\])(-?)@(?:\{{([^{{}}]+)\}}|(\*|\w(?:{IN_KEY}|[:.#$%&+?<>~/'’-]+(?=\w))*))"
)
_LEADS_ON = lazy_pattern(r"(?:[^\W\d]{2}\.?:?,? |[(&] ?)$")
_ADDRESS = lazy_pattern(r"\\(?:url|href)\{[^{}]*\}")
_FIELD = lazy_pattern(r"(?:\[(?P<format>[A-Za-z][\w/-]*)\])? ?\{(?P<field>[A-Za-z][\w-]*)\}$")
#: One work with at most its pages, which is read in one step.
_USUAL = lazy_pattern(r"(?:\[(\d[\d:.–-]*)\])?\{([^\W_][^\s,{}\[\]()\\*_]*)\}")
_OWN_FORMS = (Command.LOC, Command.MANCITE, Command.CITEFIELD)


class CitationSyntaxError(ValueError):
    def __init__(self, content: str) -> None:
        super().__init__(f"cannot read the citation '{content[:200]}'; write it as {FORMS}")


_pages = lru_cache(maxsize=1024)(Locator)


def parse_citation(role: Role, content: str) -> Citation:
    command, manner = role
    if (usual := _USUAL.fullmatch(content)) and command not in _OWN_FORMS and not manner:
        return Citation(command, ((Cite(usual[2], "", _pages(usual[1] or "")),),))
    content = " ".join(filter(None, re.split(r"[ \t\n]", content)))
    if command is Command.LOC:
        bare = re.fullmatch(r"(?:\\loc)?\[(.*)\]", content)
        loc = f"\\loc[{bare[1] if bare else content}]"
        return Citation(command, postnote=loc, manner=manner)
    if command is Command.MANCITE:
        return Citation(command, postnote=with_emphasis(content), manner=manner)
    if Manner.NATBIB in manner and re.match(r"\* ?[\[{(]", content):
        content, manner = content[1:], manner | Manner.ALL_NAMES
    citation, fault = None, ""
    if Manner.VOLUME in manner:
        citation = _biblatex(command, content, volumes=True)
        fault = "" if citation else "no volume; write it as `[see]{2}[271]{key}`"
    elif command is Command.CITEFIELD:
        citation = _with_field(command, content)
        fault = "" if citation else "no field; write it as `{key}{field}`"
    citation = citation or _any_form(command, content)
    if citation is None:
        raise CitationSyntaxError(content)
    fault = fault and f"the citation '{content[:200]}' names {fault}"
    citation = replace(citation, manner=manner, fault=fault)
    return _emphasised(citation) if "*" in content or "_" in content else citation


def _any_form(command: Command, content: str) -> Citation | None:
    return _biblatex(command, content) or _pandoc(command, content) or _keys(command, content)


def _each_cite(citation: Citation, change: Callable[[Cite], Cite]) -> Citation:
    return replace(citation, groups=tuple(tuple(map(change, each)) for each in citation.groups))


def _with_field(command: Command, content: str) -> Citation | None:
    found = _FIELD.search(content)
    citation = found and _any_form(command, content[: found.start()].strip())
    if not (found and citation):
        return None
    field, form = found["field"].lower(), found["format"] or ""
    return _each_cite(citation, lambda cite: replace(cite, field=field, field_format=form))


def _emphasised(citation: Citation) -> Citation:
    def change(cite: Cite) -> Cite:
        locator = replace(cite.locator, raw=with_emphasis(cite.locator.raw))
        prenote, suffix = map(with_emphasis, (cite.prenote, cite.suffix))
        return replace(cite, prenote=prenote, locator=locator, suffix=suffix)

    prenote, postnote = map(with_emphasis, (citation.prenote, citation.postnote))
    return replace(_each_cite(citation, change), prenote=prenote, postnote=postnote)


def _take(content: str, place: int, opener: str, most: int) -> tuple[list[str], int]:
    """Read up to `most` groups that start with `opener`, and return them with their end."""
    groups: list[str] = []
    while len(groups) < most:
        if content.startswith(" ", place):
            place += 1
        end = group_end(content, place) if content.startswith(opener, place) else None
        if end is None:
            break
        groups.append(content[place + 1 : end - 1].strip())
        place = end
    return groups, place


def _biblatex(command: Command, content: str, *, volumes: bool = False) -> Citation | None:
    starred = content.startswith("*")
    outer, place = _take(content, int(starred), "(", 2)
    groups: list[tuple[Cite, ...]] = []
    while place < len(content):
        notes, place = _take(content, place, "[", 1 if volumes else 4)
        volume: list[str] = []
        if volumes:
            volume, place = _take(content, place, "{", 1)
            pages, place = _take(content, place, "[", 1)
            notes = ["".join(notes), "".join(pages)]
        braced, place = _take(content, place, "{", 1)
        keys = [key.strip() for listed in braced for key in listed.split(",") if key.strip()]
        if not keys or any("{" in key for key in keys):
            return None
        prenote, locator, suffix = _notes([unbraced(note) for note in notes])
        locator = locator.removeprefix(f"{volume[0]}:") if volume else locator
        cites = [Cite(key, starred=starred) for key in keys]
        cites[0] = replace(cites[0], prenote=prenote)
        cites[-1] = replace(cites[-1], locator=Locator(locator, "".join(volume)), suffix=suffix)
        groups.append(tuple(cites))
    prenote, postnote = ["", "", *outer][-2:]
    postnote = f", {postnote}" if postnote and not starts_with_mark(postnote) else postnote
    return Citation(command, tuple(groups), prenote, postnote) if groups else None


def _notes(notes: list[str]) -> tuple[str, str, str]:
    if len(notes) <= 2:
        prenote, locator = ["", "", *notes][-2:]
        return prenote, locator, ""
    prenote, inner, locator, suffix = ["", *notes][-4:]
    inner, locator = (f"\\loc[{n}]" if re.match(r"\w+=", n) else n for n in (inner, locator))
    suffix = f" {suffix}" if suffix and not starts_with_mark(suffix) else suffix
    return prenote, f"({{{inner}}}){locator}" if inner else locator, suffix


def _pandoc(command: Command, content: str) -> Citation | None:
    if content.startswith("[") and group_end(content, 0) == len(content):
        content = content[1:-1]
    if any(content.count(a) != content.count(b) for a, b in ("[]", "{}")):
        return None
    content = _without_brackets(content)
    pieces: list[list[str]] = []
    for piece in split(content, ";"):
        if _pandoc_keys(piece) or not pieces:
            pieces.append([])
        pieces[-1] += [piece] if piece else []
    groups: list[list[Cite]] = []
    for piece in map("; ".join, pieces):
        if not (cites := _pandoc_cites(piece)):
            return None
        for cite in cites:
            if groups and not (cite.prenote or cite.suffix or groups[-1][-1].suffix):
                groups[-1].append(cite)
            else:
                groups.append([cite])
    return Citation(command, tuple(map(tuple, groups)), is_pandoc=True)


def _pandoc_cites(piece: str) -> list[Cite]:
    """Parse the works between two semicolons.

    A key to which words lead from the one before, as in `@a, quoted by @b`, is cited in that one's
    suffix.
    """
    cites: list[Cite] = []
    keys = _pandoc_keys(piece)
    for key, following in zip(keys, [*keys[1:], None], strict=False):
        name, rest = key[2] or key[3], piece[key.end() : following.start() if following else None]
        if cites and _LEADS_ON.search(before := cites[-1].suffix):
            star = "*" if key[1] else ""
            nested = rf"{{\textcite{star}{{{name}}}}}"
            cites[-1] = replace(cites[-1], suffix=before + nested + rest)
        else:
            prenote = "" if cites else piece[: key.start()].strip()
            cites.append(Cite(name, prenote, suffix=rest, starred=bool(key[1])))
    return [replace(cite, suffix=cite.suffix.rstrip(", ")) for cite in cites]


def _pandoc_keys(content: str) -> list[re.Match[str]]:
    """Find the keys in Pandoc's form, passing over the `@` in an address."""
    return list(_PANDOC_KEY.finditer(_ADDRESS.sub(lambda match: " " * len(match[0]), content)))


def _without_brackets(content: str) -> str:
    """Rewrite Pandoc's form for a sentence, `@key [p. 4]`, as `@key, p. 4`."""
    pieces, done = [], 0
    for key in _pandoc_keys(content):
        inside, end = _take(content, key.end(), "[", 1) if key.start() >= done else ([], 0)
        if inside:
            pieces.append(f"{content[done : key.end()]}, {inside[0]}")
            done = end
    return "".join(pieces) + content[done:]


def _keys(command: Command, content: str) -> Citation | None:
    cites = []
    for piece in filter(None, split(content, ",")):
        before, place = _take(piece, 0, "{", 1)
        key = re.compile(rf" ?({_KEY})").match(piece, place)
        if key is None:
            return None
        after, place = _take(piece, key.end(), "{", 1)
        if place < len(piece) or key[1].startswith("("):
            return None
        cites.append(Cite(key[1], "".join(before), Locator("".join(after))))
    if any(cite.locator or cite.prenote for cite in cites):
        return Citation(command, tuple((cite,) for cite in cites))
    return Citation(command, (tuple(cites),)) if cites else None
